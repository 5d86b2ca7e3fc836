// addTo, output, iota and lookup against plain loops.

#include "../support/check.hpp"
#include "../support/lanes.hpp"
#include "../support/lengths.hpp"

#include <algorithm>
#include <numeric>

using test::atEveryLength;

namespace {

struct net {
    std::vector<vec3> points, forces;
    std::vector<uvec2> springs;
    std::vector<float> lengths;

    // Few points, so that indices repeat within each block.
    explicit net(std::size_t count) : points(7), forces(7, vec3(0.1F)), springs(count), lengths(count) {
        test::random<float> r;
        for (vec3& p : points) p = {r.between(-1, 1), r.between(-1, 1), r.between(-1, 1)};
        for (uvec2& s : springs) s = uvec2(r.below(7), r.below(7));
        for (float& length : lengths) length = r.between(0, 99);
    }

    [[nodiscard]] auto from() const { return batch::strided(springs, &uvec2::x); }
    [[nodiscard]] auto to() const { return batch::strided(springs, &uvec2::y); }
};

const auto pull = [](const auto& p, const auto& q, auto& rest, auto& onP, auto& onQ) {
    onP += (q - p) * rest * 0.01F;
    onQ = p * 0.001F - onP;
    rest += 1;
};

std::size_t onLanes(net& n, std::span<vec3> target) {
    return batch::forEach(batch::indexed(n.points, n.from()), batch::indexed(n.points, n.to()),
                          batch::writable(n.lengths), batch::addTo(target, n.from()), batch::addTo(target, n.to()),
                          pull);
}

std::size_t inPlainLoop(net& n, std::span<vec3> target) {
    for (std::size_t i = 0; i < n.springs.size(); ++i) {
        const auto [a, b] = n.springs[i];
        if (std::max(a, b) >= std::min(n.points.size(), target.size())) return i;
        vec3 onP{};
        vec3 onQ{};
        pull(n.points[a], n.points[b], n.lengths[i], onP, onQ);
        target[a] += onP;
        target[b] += onQ;
    }
    return n.springs.size();
}

template <class Target>
void compare(net got, const Target& target) {
    net expected = got;
    REQUIRE(onLanes(got, target(got)) == inPlainLoop(expected, target(expected)));
    REQUIRE((got.forces == expected.forces && got.points == expected.points && got.lengths == expected.lengths));
}

} // namespace

TEST_CASE("addTo gives a plain loop's bits, also where it adds to what the loop reads") {
    atEveryLength([](std::size_t count) {
        compare(net(count), [](net& n) { return std::span(n.forces); });
        compare(net(count), [](net& n) { return std::span(n.points); });
    });
}

TEST_CASE("a bad index stops a loop that adds, before that element has any effect") {
    atEveryLength([](std::size_t count) {
        for (std::size_t at = count % 3; at < count; at += 1 + count / 4) {
            net broken(count);
            broken.springs[at][at % 2] = at % 4 < 2 ? 7 : ~0U;
            compare(broken, [](net& n) { return std::span(n.forces); });
            compare(broken, [](net& n) { return std::span(n.points); });
        }
        compare(net(count), [](net& n) { return std::span(n.forces).first(6); });
        compare(net(count), [](net&) { return std::span<vec3>(); });
    });
}

TEMPLATE_TEST_CASE("addTo takes every kind of element", "", float, vec2, vec4, dvec3, mat3, int, u8vec4) {
    using T = detail::number_in<TestType>;
    atEveryLength([](std::size_t count) {
        std::vector<std::uint8_t> bins(count);
        std::vector<TestType> terms(count);
        std::vector<TestType> got(5, TestType(1));
        std::vector<TestType> expected = got;
        for (std::size_t i = 0; i < count; ++i) {
            bins[i] = static_cast<std::uint8_t>(i * i % 5);
            for (std::size_t at = 0; at < sizeof(TestType); at += sizeof(T))
                detail::storeAt(reinterpret_cast<char*>(&terms[i]) + at,
                                static_cast<T>(static_cast<double>(i + at) / 3));
            expected[bins[i]] += terms[i];
        }
        REQUIRE(batch::forEach(terms, batch::addTo(got, bins), [](auto& x, auto& sum) { sum = x; }) == count);
        REQUIRE(got == expected);
    });
}

TEST_CASE("addTo follows indices that the loop changes") {
    atEveryLength([](std::size_t count) {
        std::vector<unsigned> got(count);
        for (std::size_t i = 0; i < count; ++i) got[i] = static_cast<unsigned>((i + 1) % count);
        std::vector<unsigned> expected = got;
        std::size_t done = 0;
        for (; done < count && expected[done] < count; ++done) ++expected[expected[done]];
        REQUIRE(batch::forEach(batch::addTo(got, got), [](auto& n) { n = 1; }) == done);
        REQUIRE(got == expected);
    });
}

TEST_CASE("an output starts as zero, and iota counts") {
    atEveryLength([](std::size_t count) {
        std::vector<uvec3> got(count + 1, uvec3(9));
        std::vector<uvec3> expected = got;
        for (std::size_t i = 0; i < count; ++i) expected[i] = uvec3(i, 0, i);
        const auto body = [count](auto& i, auto& out, auto& z) {
            CHECK(all(i < count)); // in the spare lanes too
            out.x += i;
            out.z += 5;
            z += i;
        };
        REQUIRE(batch::forEach(batch::iota(count), batch::output(got), batch::output(batch::strided(got, &uvec3::z)),
                               body) == count);
        REQUIRE(got == expected);
        REQUIRE(batch::forEach(batch::iota(count), batch::output(got), [](auto& i, auto& out) { out.y += i; }) ==
                count);
        for (std::size_t i = 0; i < count; ++i) expected[i] = uvec3(0, i, 0);
        REQUIRE(got == expected);
    });
}

TEST_CASE("lookup clamps its index, on lanes and plain") {
    const std::vector<vec3> palette{{1, 2, 3}, {4, 5, 6}, {7, 8, 9}};
    const std::int8_t bytes[] = {-1, 2, -3, 4};
    const auto body = [&](auto& i, auto& out) {
        out = vec(batch::lookup(palette, i) + batch::lookup(std::span<const vec3>(), i),
                  batch::lookup(bytes, convertTo<unsigned>(i)));
    };
    atEveryLength([&](std::size_t count) {
        std::vector<int> indices(count);
        for (std::size_t i = 0; i < count; ++i) indices[i] = static_cast<int>(i % 7) - 2 + (i % 11 == 0 ? 1 << 30 : 0);
        std::vector<vec4> got(count);
        batch::forEach(indices, batch::output(got), body);
        for (std::size_t i = 0; i < count; ++i) {
            const vec4 expected(palette[static_cast<std::size_t>(std::clamp(indices[i], 0, 2))],
                                bytes[std::min(static_cast<unsigned>(indices[i]), 3U)]);
            vec4 plain;
            body(indices[i], plain);
            REQUIRE((got[i] == expected && plain == expected));
        }
    });
    CHECK(batch::lookup(palette, ~0ULL) == palette[2]);
    CHECK(batch::lookup(palette, wide<int, 3>(-5, 1, 9)).y[2] == 8);
}
