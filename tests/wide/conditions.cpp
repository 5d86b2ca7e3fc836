// Numbers as conditions, conditions as numbers, and the side of a `select` that is not taken.

#include "../support/check.hpp"
#include "../support/paths.hpp"

#include <xfm/wide.hpp>

#include <climits>

using test::onEveryPath;

TEMPLATE_TEST_CASE("to filter, a number is true unless it is zero", "", std::uint32_t, double) {
    const std::vector<TestType> numbers = {1, 0, 3, 2, 0, 0, 4, 1, 0};
    onEveryPath([&] {
        std::vector<std::uint32_t> found(numbers.size());
        found.resize(batch::filter(numbers, found, [](auto& x) { return x; }));
        CHECK(found == std::vector<std::uint32_t>{0, 2, 3, 6, 7});
    });
}

TEST_CASE("flags and hits are conditions, as in a plain loop") {
    using four = wide<unsigned, 4>;
    const four flags(1, 0, 3, 2);
    const auto lanesOf = [](const wide<int, 4>& n) { return ivec4(n[0], n[1], n[2], n[3]); };
    CHECK(lanesOf(select(flags & 1U, 7, 9)) == ivec4(7, 9, 7, 9));
    CHECK(lanesOf(wide_mask<int, 4>(flags)) == ivec4(1, 0, 1, 1));
    CHECK(lanesOf((flags & 2U) && !(flags & 1U)) == ivec4(0, 0, 0, 1));
    CHECK((any(flags) && !all(flags) && all(flags + 1) && !any(flags & 4U)));

    const sphere targets[] = {{{0, 0, 5}, 1}, {{9, 0, 5}, 1}, {{0, 0, 8}, 2}};
    const ray sight{{0, 0, 0}, {0, 0, 1}};
    onEveryPath([&] {
        std::uint32_t found[3]{};
        CHECK((batch::filter(targets, found, [&](auto& s) { return raycast(sight, s); }) == 2 && found[1] == 2));
    });
    const auto hit = raycast(sight, basic_sphere{vec(wide<float, 4>(0, 9, 0, 9), 0, 5), 1.F});
    CHECK(lanesOf(select(hit.present, *hit, -1)) == ivec4(4, -1, 4, -1));
}

TEST_CASE("a mask counts as 1 or 0") {
    const auto body = [](auto& h, auto& n, auto& v) {
        n += h > 0;
        n = n * 4 + (h > 1) + (h < 3) - ((h > 2) << 1);
        n |= h == 0;
        v = v * (h > 0) + (h < 0);
        v *= h < 4;
    };
    const std::vector<double> heights = {-1, 0, 0.5, 1.5, 2.5, 3.5, 4.5};
    onEveryPath([&] {
        std::vector<int> counts(7, 1);
        std::vector<vec2> steps(7, {2, 3});
        batch::forEach(heights, batch::writable(counts), batch::writable(steps), body);
        CHECK(counts == std::vector{5, 5, 9, 10, 8, 7, 7});
        CHECK(steps == std::vector<vec2>{{1, 1}, {0, 0}, {2, 3}, {2, 3}, {2, 3}, {2, 3}, {0, 0}});
    });
}

TEST_CASE("no operation on integers traps") {
    const std::vector<ivec2> pairs = {{7, 2}, {7, 0}, {INT_MIN, -1}, {-7, -1}, {INT_MAX, 33}};
    onEveryPath([&] {
        std::vector<ivec4> got(pairs.size());
        batch::forEach(pairs, batch::writable(got),
                       [](auto& p, auto& out) { out = vec(p.x / p.y, p.x % p.y, p.x * p.y + p.x, 1 << p.y); });
        CHECK(got == std::vector<ivec4>{{3, 1, 21, 4},
                                        {7, 0, 7, 1},
                                        {INT_MIN, 0, 0, INT_MIN},
                                        {7, 0, 0, INT_MIN},
                                        {INT_MAX / 33, INT_MAX % 33, -34, 2}});
    });
    const wide<unsigned, 4> k(0, 1, 2, UINT_MAX);
    CHECK(all(select(k != 0, 6U / k, 0U) == wide<unsigned, 4>(0, 6, 3, 0)));
    CHECK(all(k % k[0] == 0U && -wide<int, 4>(INT_MIN) == INT_MIN));
}

TEST_CASE("select gives the wider of its two numbers, and lanes of doubles stay doubles") {
    constexpr double x = 6378137.125;
    const wide<double, 4> lanes = x;
    CHECK(
        (select(true, x, INFINITY) == x && select(lanes < 0, 0.F, x)[0] == x && select(lanes > 0, lanes, 0.F)[1] == x));
    CHECK(all((xfm::max)(lanes, 0.F) == x && xfm::clamp(lanes, 0.F, 1e9F) == x && mix(lanes, lanes, 0.5F) == x));
}
