// Elements that a body sees as another type, and conversions in a body, against plain loops.

#include "../support/check.hpp"
#include "../support/lanes.hpp"
#include "../support/lengths.hpp"

#include <xfm/spaces.hpp>

using test::atEveryLength;

TEMPLATE_TEST_CASE("a body sees small integers as int, and they go back with no other byte", "", std::uint8_t,
                   std::int16_t, (vec<std::int8_t, 2>), (vec<std::uint8_t, 3>), u8vec4, (vec<std::int16_t, 4>)) {
    using T = detail::number_in<TestType>;
    atEveryLength([](std::size_t count) {
        for (const std::size_t stride : {sizeof(TestType), sizeof(TestType) + 3}) {
            std::vector<std::uint8_t> bytes(1 + count * stride);
            for (std::size_t i = 0; i < bytes.size(); ++i) bytes[i] = static_cast<std::uint8_t>(i * 73);
            std::vector<std::uint8_t> expected = bytes;
            const auto halved = [](const auto& x) { return (convertTo<int>(x) * 5 - 300) / 2; };
            for (std::size_t i = 0; i < count; ++i) {
                std::uint8_t* const element = &expected[1 + i * stride];
                detail::storeAt(element, convertTo<T>(halved(detail::loadAt<TestType>(element))));
            }
            const auto body = [=](auto& x) { x = halved(x); };
            if (stride == sizeof(TestType) && count % 2 == 0) {
                std::vector<TestType> dense(count);
                std::copy(bytes.begin() + 1, bytes.end(), reinterpret_cast<std::uint8_t*>(dense.data()));
                batch::forEach(batch::writable(dense), body);
                REQUIRE(
                    std::equal(expected.begin() + 1, expected.end(), reinterpret_cast<std::uint8_t*>(dense.data())));
            }
            batch::forEach(batch::writable(batch::strided<TestType>(bytes.data() + 1, count, stride)), body);
            REQUIRE(bytes == expected);
        }
    });
}

TEST_CASE("small integers go by index, share their bytes, and may be bools") {
    const u16vec4 table[] = {{1, 2, 3, 65535}, {5, 6, 7, 8}};
    atEveryLength([&](std::size_t count) {
        std::vector<std::uint8_t> indices(count);
        for (std::size_t i = 0; i < count; ++i) indices[i] = i % 3 == 0 ? 1 : 0;
        std::vector<u8vec4> got(count, {0, 9, 0, 0});
        bool flags[401]{};
        batch::forEach(batch::indexed(table, indices), batch::writable(got),
                       batch::writable(batch::strided(got, &u8vec4::y)), batch::output(flags),
                       [](auto& in, auto& all, auto& y, auto& flag) {
                           y += 1;
                           all += in;
                           flag = in.w & 256;
                       });
        for (std::size_t i = 0; i < count; ++i)
            REQUIRE((got[i] == u8vec4(table[indices[i]] + u16vec4(0, 10, 0, 0)) && flags[i] == (indices[i] == 0)));
    });
}

TEST_CASE("a body sees the twins as their plain types") {
    struct instance {
        std430::vec3 place;
        std140::mat3x2 texture;
    };
    atEveryLength([](std::size_t count) {
        std::vector<instance> all(count);
        std::vector<std430::mat3> got(count);
        for (std::size_t i = 0; i < count; ++i) all[i] = {vec3(i, 1, 2), mat3x2(vec2(1, i), vec2(2, 3), vec2(i, 4))};
        const std::vector<instance> before = all;
        batch::forEach(batch::writable(batch::strided(all, &instance::place)), batch::strided(all, &instance::texture),
                       batch::output(got), [](auto& p, auto& texture, auto& m) {
                           p = vec(texture * p, 1);
                           m = outerProduct(p, vec3(1, 2, 3));
                       });
        for (std::size_t i = 0; i < count; ++i) {
            const vec3 p(mat3x2(before[i].texture) * before[i].place, 1);
            REQUIRE((all[i].place == p && mat3(got[i]) == outerProduct(p, vec3(1, 2, 3))));
            REQUIRE(batch::lookup(got, i) == mat3(got[i]));
        }
    });
    std140::array<float, 3> weights(1, 2, 3);
    batch::forEach(batch::writable(weights), [](auto& w) { w *= w; });
    CHECK((weights[2] == 9 && batch::sum(weights, [](auto& w) { return w; }) == 14));
}

TEST_CASE("convertTo is a cast by component") {
    const wide<float, 4> x(-1.75F, 0, 0.5F, 300.5F);
    const auto lanes = [](const auto& w) { return ivec4(w[0], w[1], w[2], w[3]); };
    CHECK(lanes(convertTo<int>(x)) == ivec4(-1, 0, 0, 300));
    CHECK(lanes(convertTo<bool>(x)) == ivec4(1, 0, 1, 1));
    CHECK(lanes(convertTo<double>(x > 0)) == ivec4(0, 0, 1, 1));
    CHECK(lanes(convertTo<std::uint8_t>(convertTo<int>(x))) == ivec4(255, 0, 0, 44));
    CHECK(lanes(convertTo<std::int8_t>(convertTo<int>(vec(x, x * 3))).y) == ivec4(-5, 0, 1, -123));
    CHECK(convertTo<float>(convertTo<unsigned>(x * x * 4e4F))[3] == 300.5F * 300.5F * 4e4F);
    STATIC_REQUIRE(convertTo<int>(vec3(1.5F, -2.5F, 0)) == ivec3(1, -2, 0));
    STATIC_REQUIRE(convertTo<float>(true) == 1);

    vec<wide<int, 4>, 2> bytes = u8vec4(1, 2, 3, 4).xy();
    bytes = convertTo<unsigned>(bytes * 2);
    CHECK(bytes.y[0] == 4);
}

TEST_CASE("&, | and ^ of conditions are conditions") {
    const wide<float, 4> x(0, 1, 2, 3);
    const auto odd = x == 1 || x == 3;
    const auto lanes = [](const wide_mask<float, 4>& m) { return ivec4(m[0], m[1], m[2], m[3]); };
    CHECK(lanes(odd & (x > 1)) == ivec4(0, 0, 0, 1));
    CHECK(lanes(odd | (x > 1)) == ivec4(0, 1, 1, 1));
    CHECK(lanes((odd ^ (x > 1)) != 0) == ivec4(0, 1, 1, 0));
    CHECK((-(odd & true))[1] == -1);
    auto m = odd;
    m ^= true;
    m |= x > 2;
    m &= x > 0;
    CHECK(lanes(m) == ivec4(0, 0, 1, 1));
}

TEST_CASE("shapes keep their spaces in a loop") {
    const mapping<space::object, space::world> toWorld(translate(vec3(0, 0, -9)));
    const auto seen = viewVolume(mapping<space::world, space::clip>(perspective(1, 1, 1, 99)), clip_space{});
    const ray_in<space::world> sight{{{0, 0, 0}, {0, 0, -1}}};
    std::vector<sphere_in<space::object>> balls(20, {{{0, 0, 20}, 1}});
    balls[3] = {{{0, 0, 0}, 1}};
    balls[17] = {{{0, 0, 2}, 1}};
    CHECK(batch::count(balls, [&](auto& b) { return intersects(seen, toWorld * b); }) == 2);
    CHECK(batch::minimum(balls, [&](auto& b) { return raycast(sight, toWorld * b).valueOr(99); })->index == 17);
}
