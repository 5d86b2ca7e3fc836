// Building shapes, whether they meet, and where they are nearest.

#include "../support/check.hpp"

REAL_TEST("a plane from points faces the side from which they run counter-clockwise, at any size") {
    using T = TestType;
    using P = basic_plane<T>;
    for (const T size : extremes<T>()) {
        CHECK(off(planeFromPoints<T>({0, 0, size}, {size, 0, size}, {0, size, size}).normal, {0, 0, 1}) <= 1);
        CHECK(off(planeFromPoints<T>({0, 0, size}, {0, size, size}, {size, 0, size}).d, size) <= 2);
        CHECK(off(planeFromNormal<T>({0, 3 * size, 4 * size}, {9, 5, 5}).d, -7) <= 4);
        CHECK(off(normalize(P{{0, 3 * size, 4 * size}, 10 * size}).d, 2) <= 4);
    }
    // A needle, from its tip, as a constant too; and one whose squares overflow.
    constexpr v3<T> tip(0.1, 0.2, 0.3);
    constexpr v3<T> left(7.1, 3.3, 1.7);
    constexpr v3<T> right(7.1, 3.301, 1.7);
    constexpr P needle = planeFromPoints(tip, left, right);
    constexpr P huge =
        planeFromPoints(tip * std::numeric_limits<T>::max() / 8, left / 8 * std::numeric_limits<T>::max(),
                        right / 8 * std::numeric_limits<T>::max());
    const ref::vector across =
        unit(cross(ref::vector(left) - ref::vector(right), ref::vector(right) - ref::vector(tip)));
    CHECK(off(needle.normal, across) <= 2);
    CHECK(off(planeFromPoints(tip, left, right).normal, across) <= 2);
    CHECK(dot(huge.normal, needle.normal) > T(0.999));
    CHECK(planeFromPoints<T>({1, 2, 3}, {2, 4, 6}, {4, 8, 12}) == P{});
    CHECK(planeFromPoints<T>({1, 2, 3}, {1, 2, 3}, {4, 0, 1}) == P{});
    CHECK(planeFromNormal<T>({}, {1, 2, 3}) == P{});
    CHECK(normalize(P{{}, 3}) == P{{}, 3});
}

REAL_TEST("a box has a centre and a half size, also when empty or unbounded") {
    using T = TestType;
    using box = basic_aabb<T>;
    const T most = std::numeric_limits<T>::max();
    CHECK(centerOf(box{{1, 2, 3}, {3, 6, 3}}) == v3<T>(2, 4, 3));
    CHECK(halfSizeOf(box{{1, 2, 3}, {3, 6, 3}}) == v3<T>(1, 2, 0));
    CHECK((centerOf(box{{1, 5, 1}, {2, 4, 2}}) == v3<T>(0) && halfSizeOf(box::empty()) == v3<T>(0)));
    const box all{v3<T>(-test::infinity<T>), v3<T>(test::infinity<T>)};
    CHECK((centerOf(all) == v3<T>(0) && halfSizeOf(all) == v3<T>(most)));
    CHECK(centerOf(box{v3<T>(most), v3<T>(most)}) == v3<T>(most));
    CHECK(pointAt(basic_ray<T>{{1, 2, 3}, {0, 2, 0}}, -2) == v3<T>(1, -2, 3));
}

REAL_TEST("touching counts, and what is empty meets nothing") {
    using T = TestType;
    using box = basic_aabb<T>;
    using ball = basic_sphere<T>;
    const box unit{v3<T>(0), v3<T>(1)};
    const T beyond = 1 + 4 * test::eps<T>;
    for (int axis = 0; axis < 3; ++axis) {
        v3<T> step{};
        step[axis] = 1;
        CHECK((contains(unit, step) && !contains(unit, step * beyond) && !contains(unit, -step)));
        CHECK((intersects(unit, {step, v3<T>(2)}) && intersects(box{step, v3<T>(2)}, unit)));
        CHECK((!intersects(unit, {step * beyond, v3<T>(2)}) && !intersects(box{step * beyond, v3<T>(2)}, unit)));
        const box inverted{step * 0.75, v3<T>(0.25)};
        CHECK((!intersects(unit, inverted) && !intersects(inverted, unit) && !intersects(inverted, ball{{}, 9})));
    }
    for (const T size : {T(0x1p-100), T(1), T(0x1p100)}) {
        const v3<T> p = v3<T>(3, 4, 0) * size;
        CHECK((contains(ball{{}, 5 * size}, p) && !contains(ball{{}, 5 * size}, p * beyond)));
        CHECK((intersects(ball{{}, 2 * size}, ball{p, 3 * size}) &&
               !intersects(ball{{}, 2 * size}, ball{p * beyond, 3 * size})));
        CHECK((intersects(ball{p, 5 * size}, box{v3<T>(-1), {}}) &&
               !intersects(ball{p * beyond, 5 * size}, box{v3<T>(-1), {}})));
    }
    CHECK((!contains(ball{{}, -1}, {}) && !intersects(ball{{}, -1}, ball{{}, 9}) && !intersects(unit, ball{{}, -1})));
    CHECK(intersects(ball{{}, test::infinity<T>}, ball{{1e30, 0, 0}, 0}));
}

REAL_TEST("two spheres merge into the smallest around both") {
    using T = TestType;
    using ball = basic_sphere<T>;
    const ball big{{1, 0, 0}, 5};
    CHECK(merge(ball{{0, 0, 0}, 1}, ball{{6, 0, 0}, 3}) == ball{{4, 0, 0}, 5});
    CHECK((merge(big, {{2, 1, 0}, 1}) == big && merge(ball{{2, 1, 0}, 1}, big) == big && merge(big, big) == big));
    CHECK((merge(big, {{99, 0, 0}, -1}) == big && merge(ball{{99, 0, 0}, -1}, big) == big));
    test::random<T> from;
    for (int i = 0; i < 200; ++i) {
        const ball a{from.vector() + 1000, from.between(0, 1)};
        const ball b{from.vector() + 1000, from.between(0, 1)};
        const ball both = merge(a, b);
        for (const ball& s : {a, b})
            CHECK(length(ref::vector(s.center) - both.center) + s.radius <=
                  both.radius * (1 + ref::real(2 * test::eps<T>)));
    }
}

REAL_TEST("the closest point of each shape") {
    using T = TestType;
    const v3<T> p(3, 4, -12);
    CHECK(closestPoint(basic_aabb<T>{{-1, 0, 0}, {1, 9, 1}}, p) == v3<T>(1, 4, 0));
    CHECK(off(closestPoint(basic_sphere<T>{{0, 0, -12}, 2.5}, p), {1.5, 2, -12}) <= 1);
    CHECK(off(closestPoint(basic_plane<T>{{0, 2, 0}, -2}, p), {3, 1, -12}) <= 1);
    CHECK(off(closestPoint(basic_ray<T>{{1, 1, 1}, {1e-25, 0, 0}}, p), {3, 1, 1}) <= 2);
    CHECK(closestPoint(basic_ray<T>{{1, 1, 1}, {0, 0, 1}}, p) == v3<T>(1));
    CHECK(closestPoint(basic_ray<T>{{1, 1, 1}, {}}, p) == v3<T>(1));
    CHECK((closestPoint(basic_sphere<T>{{}, 14}, p) == p && closestPoint(basic_sphere<T>{{}, -1}, p) == p));
    CHECK((closestPoint(basic_aabb<T>::empty(), p) == p && closestPoint(basic_plane<T>{{}, 1}, p) == p));
}

REAL_TEST("closestOnLine gives the line's own t, of either sign, and nothing for parallel lines") {
    using T = TestType;
    using line = basic_ray<T>;
    for (const T size : extremes<T>()) {
        CHECK(off(*closestOnLine(line{{size, 0, 0}, {2 * size, 0, 0}}, {v3<T>(-7, 5, 2) * size, {1, 0, -1}}), -3) <= 4);
        CHECK(off(*closestOnLine(line{{}, {1, 0, 0}}, {{size, 1, 1}, {0, 0, size}}), size) <= 4);
    }
    const v3<T> d(0.1, 0.2, 0.7);
    CHECK_FALSE(closestOnLine(line{{}, d}, {{1, 0, 0}, d * -3}));
    CHECK_FALSE(closestOnLine(line{{}, {}}, {{1, 0, 0}, d}));
    CHECK_FALSE(closestOnLine(line{{}, d}, {{1, 0, 0}, {}}));
    CHECK(off(*closestOnLine(line{{}, {1, 0, 0}}, {{0, 1, 0}, {1, -0x1p-16, 0}}), 65536) <= 1);
}

TEST_CASE("a thin triangle of doubles keeps its normal, on both sides of the guard") {
    test::random<double> r;
    double worst = 0;
    for (int i = 0; i < 50000; ++i) {
        const dvec3 a = r.vector() * 0.37;
        const dvec3 b = a + r.direction();
        const dvec3 c = a + (b - a) * r.between(3, 7) + normalize(cross(b - a, r.direction()));
        const ref::vector expected = unit(cross(ref::vector(b) - ref::vector(a), ref::vector(c) - ref::vector(a)));
        worst = std::max(worst, off(planeFromPoints(a, b, c).normal, expected, 1));
    }
    CHECK(worst <= 4);
}

TEST_CASE("a ray of floats finds its closest point across the whole range") {
    CHECK(closestPoint(ray{{-3e38F, 0, 0}, {1, 0, 0}}, vec3(3e38F, 1, 0)) == vec3(3e38F, 0, 0));
}
