// forEach, filter and minimum against plain loops over the same bodies, on every path, layout and length.
// It is compiled with contraction off.

#include "../support/check.hpp"
#include "../support/lanes.hpp"
#include "../support/paths.hpp"

#include <xfm/spaces.hpp>

#include <cfenv>
#include <numeric>
#include <utility>

using test::onEveryPath;

namespace {

// Elements at an odd address with `gap` bytes between them, in a block that ends with the last one.
template <class X>
struct laid_out {
    std::size_t count, stride;
    std::vector<std::byte> bytes;

    laid_out(std::size_t elements, std::size_t gap)
        : count(elements), stride(sizeof(X) + gap),
          bytes(1 + count * stride - (count == 0 ? 0 : gap), std::byte{0xA5}) {
        using T = detail::number_in<X>;
        for (std::size_t i = 0; i < count * sizeof(X); i += sizeof(T)) {
            const std::size_t number = i / sizeof(T) + gap;
            detail::storeAt(view().at(i / sizeof(X)) + i % sizeof(X), static_cast<T>(number));
        }
    }

    batch::strided<X> view() { return {bytes.data() + 1, count, stride}; }
};

template <class X, class Body>
void checkLayouts(const Body& body) {
    onEveryPath([&] {
        for (std::size_t count = 0; count <= 35; ++count) {
            for (std::size_t gaps = 0; gaps < 4; ++gaps) {
                laid_out<X> in(count, gaps % 2 * 5);
                laid_out<X> out(count, gaps / 2 * 4);
                laid_out<X> expected = out;
                for (std::size_t i = 0; i < count; ++i) {
                    auto x = detail::loadAt<X>(expected.view().at(i));
                    body(detail::loadAt<X>(in.view().at(i)), x);
                    detail::storeAt(expected.view().at(i), x);
                }
                CAPTURE(count, gaps);
                REQUIRE(batch::forEach(in.view(), batch::writable(out.view()), body) == count);
                REQUIRE(out.bytes == expected.bytes);
            }
        }
    });
}

struct particle {
    vec3 position;
    int bounces;
    vec3 velocity;
    double age;
};

std::vector<particle> particles(std::size_t count) {
    test::random<float> r;
    std::vector<particle> all(count);
    for (particle& p : all)
        p = {{r.between(-1, 1), r.between(-1, 1), r.between(-1, 1)}, 0, {1, r.between(-1, 1), 0}, 0.5};
    for (std::size_t i = 0; i < count; i += 7) all[i].position = vec3(i % 2 == 0 ? 0 : 1e-30F);
    return all;
}

template <class V>
[[gnu::noinline]] V towards(V from, const vec3& goal) {
    return normalize(goal - from);
}

} // namespace

TEMPLATE_TEST_CASE("forEach moves every size of element, and no other byte", "", float, vec2, vec3, vec4, mat3, double,
                   dvec3, std::int32_t, uvec3) {
    checkLayouts<TestType>([](const auto& in, auto& out) { out = in * 3 - out; });
}

TEST_CASE("forEach moves shapes and poses") {
    checkLayouts<aabb>([](const auto& in, auto& out) { out.upper = in.lower + out.upper; });
    checkLayouts<trs>([](const auto& in, auto& out) { out = {in.scale, in.rotation + out.rotation, out.translation}; });
}

TEST_CASE("a body on fields of mixed scalars gives the bits of the plain loop") {
    const vec3 goal{};
    constexpr float dt = 0.25F; // which needs no capture, as on plain values
    const auto body = [goal](auto& p, auto& v, auto& bounces, auto& age) {
        v += towards(p, goal) * dt;
        p += v * dt;
        const auto below = p.y < 0.F;
        v.y = select(below, abs(v.y), v.y);
        bounces += select(below && age > 0, 1, 0);
        age += p.x * dt + select(below, dt, 0);
    };
    onEveryPath([&] {
        std::vector<particle> all = particles(101);
        std::vector<particle> expected = all;
        for (particle& p : expected) body(p.position, p.velocity, p.bounces, p.age);
        const auto field = [&](auto member) { return batch::writable(batch::strided(all, member)); };
        REQUIRE(batch::forEach(field(&particle::position), field(&particle::velocity), field(&particle::bounces),
                               field(&particle::age), body) == 101);
        for (std::size_t i = 0; i < all.size(); ++i) {
            REQUIRE((test::sameBits(all[i].position, expected[i].position) &&
                     test::sameBits(all[i].velocity, expected[i].velocity)));
            REQUIRE((all[i].bounces == expected[i].bounces && all[i].age == expected[i].age));
        }
    });
}

TEST_CASE("spare lanes raise no floating-point flag") {
    onEveryPath([] {
        std::vector<float> numbers = {1, 2, 4};
        std::feclearexcept(FE_ALL_EXCEPT);
        batch::forEach(batch::writable(numbers), [](auto& x) { x = 4 / x; });
        CHECK(std::fetestexcept(FE_ALL_EXCEPT) == 0);
        CHECK(numbers == std::vector<float>{4, 2, 1});
    });
}

TEMPLATE_TEST_CASE("an indexed range gathers, and forEach stops at a bad index", "", std::uint16_t, std::int32_t) {
    const std::vector<vec3> table = {{0, 1, 2}, {3, 4, 5}, {6, 7, 8}};
    const auto same = [](const auto& p, auto& out) { out = p; };
    onEveryPath([&] {
        for (std::size_t bad = 0; bad <= 37; ++bad) {
            std::vector<TestType> indices(37);
            for (std::size_t i = 0; i < indices.size(); ++i)
                indices[i] = static_cast<TestType>(i != bad ? i * i % 3 + i % 2 : bad % 2 == 0 ? 3 : SIZE_MAX);
            std::vector<vec3> out(37, vec3(-1));
            const auto range = batch::indexed(table, indices);
            REQUIRE(batch::forEach(range, batch::writable(out), same) == bad);
            for (std::size_t i = 0; i < out.size(); ++i)
                REQUIRE(out[i] == (i < bad ? table[static_cast<std::size_t>(indices[i])] : vec3(-1)));
        }
    });
}

TEST_CASE("filter and minimum leave out only the elements that have a bad index") {
    test::random<float> r;
    std::vector<float> costs(50);
    for (float& cost : costs) cost = r.between(0, 1);
    onEveryPath([&] {
        // From a few bad ones to whole blocks of them, and then all.
        for (const int share : {1, 10, 19, 20}) {
            std::vector<std::int32_t> first(203);
            std::vector<std::uint16_t> second(203);
            std::vector<std::uint32_t> expected;
            maybe<batch::indexed_value<float>> least{};
            for (std::uint32_t i = 0; i < first.size(); ++i) {
                first[i] = r.below(20) < share ? -1 : r.below(50);
                second[i] = static_cast<std::uint16_t>(r.below(52));
                if (first[i] < 0 || second[i] >= 50) continue;
                const float gap = costs[static_cast<std::size_t>(first[i])] - costs[second[i]];
                if (gap < 0) expected.push_back(i);
                if (!least || gap < least->value) least = batch::indexed_value<float>{i, gap};
            }
            const auto a = batch::indexed(costs, first);
            const auto b = batch::indexed(costs, second);
            std::vector<std::uint32_t> got(203);
            got.resize(batch::filter(a, b, got, [](const auto& x, const auto& y) { return x - y < 0; }));
            REQUIRE(got == expected);
            const auto found = batch::minimum(a, b, [](const auto& x, const auto& y) { return x - y; });
            REQUIRE((found.present == least.present && found.value.index == least.value.index));
        }
    });
}

TEST_CASE("a component of a vector, and a member of a base, are fields too") {
    struct fast : particle {
        float boost;
    };
    std::vector<uvec3> triangles = {{0, 1, 2}, {2, 0, 1}};
    std::vector<fast> all(2);
    const vec3 corners[] = {vec3(1), vec3(2), vec3(3)};
    batch::forEach(batch::indexed(corners, batch::strided(std::as_const(triangles), &uvec3::x)),
                   batch::writable(batch::strided(all, &fast::position)),
                   batch::writable(batch::strided(triangles, &uvec3::z)), [](auto& corner, auto& p, auto& last) {
                       p = corner;
                       last += 5;
                   });
    CHECK((all[1].position == vec3(3) && triangles == std::vector<uvec3>{{0, 1, 7}, {2, 0, 6}}));
    CHECK(batch::bounds({all, &fast::position}) == aabb{vec3(1), vec3(3)});
}

TEST_CASE("filter writes the indices that pass, in order, and nothing after them") {
    const auto test = [](const auto& p, const auto& age) { return p.x < 0.3F && age > 0; };
    onEveryPath([&] {
        for (const std::size_t count : {0U, 1U, 15U, 63U, 64U, 65U, 203U}) {
            const std::vector<particle> all = particles(count);
            std::vector<std::uint32_t> expected;
            for (std::uint32_t i = 0; i < count; ++i) {
                if (test(all[i].position, all[i].age)) expected.push_back(i);
            }
            std::vector<std::uint32_t> got(count, 999);
            REQUIRE(batch::filter(batch::strided(all, &particle::position), batch::strided(all, &particle::age), got,
                                  test) == expected.size());
            expected.resize(count, 999);
            REQUIRE(got == expected);
        }
    });
}

TEST_CASE("minimum finds the first of the least, and never an infinity or a NaN") {
    const auto itself = [](const auto& x) { return x; };
    onEveryPath([&] {
        std::vector<float> costs(41, test::infinity<float>);
        costs[3] = test::nan<float>;
        costs[20] = -test::infinity<float>;
        CHECK_FALSE(batch::minimum(costs, itself));
        CHECK_FALSE(batch::minimum(std::span(costs).first(0), itself));
        for (const std::size_t at : {40U, 33U, 32U, 9U, 0U}) {
            costs[at] = std::numeric_limits<float>::max();
            const auto least = batch::minimum(costs, itself);
            REQUIRE((least && least->index == at && least->value == costs[at]));
        }
        std::vector<int> falling(41);
        std::iota(falling.rbegin(), falling.rend(), 5);
        CHECK(batch::minimum(falling, itself)->index == 40);
        CHECK(batch::minimum(falling, [](const auto& x) { return (xfm::max)(x, 25); })->index == 20);
    });
}

TEST_CASE("batch::as views a program's own types") {
    struct Vec3 {
        float x, y, z;
    };
    struct Vertex {
        float uv[2];
        Vec3 position;
    };
    std::vector<Vertex> vertices(9, {{1, 2}, {3, 4, 5}});
    const std::vector<Vec3> points(9, {1, 2, 3});
    CHECK(batch::transformPoints(translate(vec3(1)), batch::as<vec3>(points),
                                 batch::as<vec3>(vertices, &Vertex::position)) == 9);
    batch::forEach(batch::writable(batch::as<vec2>(vertices, &Vertex::uv)),
                   batch::as<vec3>(vertices, &Vertex::position), [](auto& uv, const auto& p) { uv += p.xy(); });
    CHECK(vec4(vertices[8].uv[0], vertices[8].uv[1], vertices[8].position.x, vertices[8].position.z) ==
          vec4(3, 5, 2, 4));
}

TEST_CASE("arrays of typed points go through the kernels and through forEach") {
    const mapping<space::object, space::world> model(translate(vec3(1)));
    const std::vector local(9, point_in<space::object>(1, 2, 3));
    std::vector<point_in<space::world>> byKernel(9);
    std::vector<point_in<space::world>> byLoop(9);
    batch::transformPoints(model.value, batch::as<vec3>(local), batch::as<vec3>(byKernel));
    batch::forEach(local, batch::writable(byLoop),
                   [&](const auto& p, auto& out) { out = model * p + model * (p - p) * 2; });
    CHECK((byKernel == byLoop && byLoop[8] == point_in<space::world>(2, 3, 4)));
}

TEST_CASE("lanes work by themselves, for data that is kept in packets") {
    using eight = wide<float, 8>;
    vec<eight, 3> packet(eight(0, 1, 2, 3, 4, 5, 6, 7), 0, 1);
    packet += vec3(0, 1, 0);
    packet = transformPoint(rotate(eight(0), {0, 0, 1}), packet);
    const wide_mask<float, 8> outside = lengthSquared(packet) > 11;
    CHECK((any(outside) && !all(outside) && !outside[3] && outside[4]));
    CHECK((angleAxis(eight(0), {0, 0, 1}) * packet).x[7] == 7);
    std::ostringstream text;
    text << outside << vec(wide<int, 2>(1, 2), 3);
    CHECK(text.str() == "<0, 0, 0, 0, 1, 1, 1, 1><(1, 3), (2, 3)>");
    const basic_aabb<eight> boxes = aabb::empty();
    CHECK(all(isEmpty(boxes)));
    STATIC_REQUIRE((std::is_trivially_copyable_v<vec<eight, 3>> && sizeof packet == 96 && alignof(eight) == 4));
}
