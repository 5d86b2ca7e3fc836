#include "../support/check.hpp"

namespace {

// -1 for a miss.
template <class T, class... Shape>
T hit(const v3<T>& origin, const v3<T>& direction, const Shape&... shape) {
    return raycast(basic_ray<T>{origin, direction}, shape...).valueOr(-1);
}

} // namespace

REAL_TEST("an empty box merges to nothing, stays empty and is never hit") {
    using T = TestType;
    using box = basic_aabb<T>;
    const box none = box::empty();
    const box some{{0, 0, 0}, {1, 2, 3}};
    CHECK((isEmpty(none) && isEmpty(box{{0, 1, 0}, {1, 0, 1}}) && !isEmpty(box{})));
    CHECK(merge(none, some) == some);
    CHECK(merge(some, box{{9, 9, 9}, {8, 9, 9}}) == some);
    CHECK(merge(merge(none, v3<T>(1, 0, 3)), v3<T>(0, 2, 0)) == some);
    CHECK(isEmpty(transform(rotateY(T(1)), none)));
    CHECK(isEmpty(transform(scale(v3<T>(0)), none)));
    CHECK(hit<T>({0, 0, 0}, {1, 0, 0}, none) == -1);
    CHECK(transform(scale(v3<T>(-1, 2, 1)), some) == box{{-1, 0, 0}, {0, 4, 3}});
}

REAL_TEST("a transformed shape holds the images of its points") {
    using T = TestType;
    test::random<T> r;
    for (int i = 0; i < 100; ++i) {
        const m4<T> m = r.model();
        const v3<T> p = r.vector();
        const v3<T> n = r.direction();

        const basic_ray<T> line = transform(basic_affine<T>(m), basic_ray<T>{p, n});
        REQUIRE(off(line.origin + line.direction * 2, moved(m, ref::vector(p) + n * 2), 40) <= 4);

        const basic_plane<T> sheet = transform(m, basic_plane<T>{n * 3, -3 * dot(n, p)});
        REQUIRE(off(length(sheet.normal), 1) <= 2);
        REQUIRE(off(signedDistance(sheet, rounded<T>(moved(m, ref::vector(p) + cross(ref::vector(n), r.vector())))), 0,
                    40) <= 4);
        REQUIRE(signedDistance(sheet, transformPoint(m, p + n)) > 0);

        const basic_sphere<T> ball = transform(m, basic_sphere<T>{p, 2});
        for (int k = 0; k < 20; ++k)
            REQUIRE(distance(transformPoint(m, p + r.direction() * 2), ball.center) <= ball.radius * T(1.00001));

        auto around = basic_aabb<T>::empty();
        for (int k = 0; k < 8; ++k) around = merge(around, rounded<T>(moved(m, ref::vector(k & 1, k & 2, k & 4))));
        const basic_aabb<T> box = transform(m, basic_aabb<T>{{0, 0, 0}, {1, 2, 4}});
        REQUIRE(std::max(off(box.lower, around.lower, 40), off(box.upper, around.upper, 40)) <= 4);
    }
    for (const T k : extremes<T>())
        CHECK(off(transform(scale(r.rigid(), v3<T>(1, -3, 2) * k), basic_sphere<T>{{}, 2}).radius, ref::real(6) * k) <=
              8);
}

REAL_TEST("a ray meets each shape at the least t, in units of its direction, at any scale") {
    using T = TestType;
    using V = v3<T>;
    for (const T k : extremes<T>()) {
        CAPTURE(k);
        const V from = V(1, 1, 9) * k;
        const auto hits = [&](const V& d) {
            return v4<T>(hit(from, d, basic_plane<T>{{0, 0, 2}, -2 * k}),
                         hit(from, d, basic_sphere<T>{V(1, 4, -3) * k, 5 * k}),
                         hit(from, d, basic_aabb<T>{V(-2 * k), V(2, 2, 1) * k}),
                         hit(from, d, V(0, 0, k), V(4, 0, 1) * k, V(0, 4, 1) * k));
        };
        CHECK(off(hits(V(0, 0, -2) * k), {4, 4, 4, 4}) <= 4);
        CHECK(off(hits(V(0, 0, -1)), ref::vector(8, 8, 8, 8) * k) <= 4);
        for (const V& away : {V(0, 0, 1), V(1, 0, 0), V(0), V(test::nan<T>)}) CHECK(hits(away) == v4<T>(-1));
    }
}

REAL_TEST("a ray that starts on or in a shape hits at 0, and one that grazes it hits") {
    using T = TestType;
    using V = v3<T>;
    const basic_aabb<T> box{{0, 0, 0}, {1, 1, 1}};
    const basic_sphere<T> ball{{0, 0, 0}, 1};
    for (const V& d : {V(1, 2, 3), V(1, 0, 0), V(0)}) {
        CHECK(v4<T>(hit(V(0.5), d, box), hit(V(0.5), d, ball), hit(V(1, 1, 0), d, basic_plane<T>{{0, 0, 1}, 0}),
                    hit(V(1, 1, 0), d, V(0), V(4, 0, 0), V(0, 4, 0))) == v4<T>(0));
    }
    CHECK(hit<T>({-2, 1, 0.5}, {1, 0, 0}, box) == 2);
    CHECK(hit<T>({-2, 0, 0}, {1, -0., 0}, box) == 2);
    CHECK(hit<T>({-2, 1.001, 0.5}, {1, 0, 0}, box) == -1);
    CHECK(hit<T>({-2, 1, 0}, {1, 0, 0}, ball) == 2);
    CHECK(hit<T>({-2, 1, 0}, {1, 0, 0}, V(0), V(4, 0, 0), V(0, 4, 0)) == 2);
    CHECK(hit<T>({1, 1, -3}, {0, 0, 1}, V(0), V(4, 0, 0), V(0, 4, 0)) == 3);
    CHECK(hit<T>({3, 3, -3}, {0, 0, 1}, V(0), V(4, 0, 0), V(0, 4, 0)) == -1);
    CHECK(off(hit<T>({0, 0, 0}, {0, 0, 1}, basic_sphere<T>{{0, 0.0625, 1e6}, 0.125}),
              1e6 - ref::sqrt(0.125 * 0.125 - 0.0625 * 0.0625)) <= 2);
}

REAL_TEST("no ray slips between triangles that share an edge") {
    using T = TestType;
    test::random<T> r;
    for (int i = 0; i < 1000; ++i) {
        const v3<T> a = v3<T>(-2, 0, 0) + r.vector(0.3);
        const v3<T> b = v3<T>(2, 0, 0) + r.vector(0.3);
        const v3<T> from = v3<T>(0, 0, 9) + r.vector();
        const v3<T> d = mix(a, b, r.between(0.1, 0.9)) - from;
        REQUIRE(off(std::max(hit(from, d, a, b, v3<T>(0, 3, 0)), hit(from, d, b, a, v3<T>(0, -3, 0))), 1) <= 4);
    }
}

REAL_TEST("a side or a radius without bound stays so") {
    using T = TestType;
    for (const T endless : {std::numeric_limits<T>::max(), test::infinity<T>}) {
        const basic_aabb<T> strip{{-1, -1, -endless}, {1, 1, 2}};
        const m4<T> m = fromBasis<T>({0, 2, 0}, {0, 0, 2}, {-2, 0, 0}, {1, 1, 1});
        CHECK(transform(m, strip) == basic_aabb<T>{{-3, -1, -1}, {endless, 3, 3}});
        CHECK(transform(m, basic_sphere<T>{{}, endless}).radius == endless);
        CHECK(hit<T>({0.5, 0.5, 4}, {0.01, 0.01, -0.5}, strip) == 4);
        CHECK(hit<T>({0.5, 0.5, 4}, {0, 1, 0}, basic_sphere<T>{{}, endless}) == 0);
    }
    const T huge = extremes<T>().back();
    CHECK(off(transform(scale(rotateZ(T(1)), {huge, huge, 1}), basic_sphere<T>{{}, 1}).radius, huge) <= 4);
}

REAL_TEST("a NaN comes out of merge from either side") {
    using T = TestType;
    const basic_aabb<T> box{{0, 0, 0}, {1, 1, 1}};
    const v3<T> bad(0, test::nan<T>, 0);
    CHECK((hasNan(merge(box, bad)) && hasNan(merge(merge(box, bad), v3<T>(2))) && hasNan(merge(box, {bad, v3<T>(1)}))));
}

REAL_TEST("rays of any direction meet each shape where the exact formulas say") {
    using T = TestType;
    using V = ref::vector;
    test::random<T> r;
    int hits[4] = {};
    const auto compare = [&hits](int shape, T got, bool meets, ref::real t) {
        CAPTURE(shape);
        REQUIRE((got >= 0) == (meets && t >= 0));
        if (got >= 0) REQUIRE(off(got, t) <= 4);
        hits[shape] += got > 0 ? 1 : 0;
    };
    for (int i = 0; i < 2000; ++i) {
        const v3<T> o = r.vector(5);
        const v3<T> d = (r.vector() - o) * r.power(-3, 3);
        const v3<T> a = r.vector(2);
        const v3<T> b = r.vector(2);
        const v3<T> c = r.vector(2);
        compare(0, hit(o, d, basic_plane<T>{a, b.x}), true, -(dot(V(a), o) + b.x) / dot(V(a), d));

        const ref::real approach = dot(V(a) - o, d);
        const ref::real outside = dot(V(a) - o, V(a) - o) - 1;
        const ref::real squared = approach * approach - dot(V(d), d) * outside;
        compare(1, hit(o, d, basic_sphere<T>{a, 1}), squared >= 0,
                outside < 0 ? 0 : outside / (approach + ref::sqrt(ref::abs(squared))));

        ref::real enter = 0;
        ref::real leave = 1e30;
        for (int k = 0; k < 3; ++k) {
            const auto [first, last] = std::minmax({(V(a)[k] - o[k]) / d[k], (V(b)[k] - o[k]) / d[k]});
            enter = std::max(enter, first);
            leave = std::min(leave, last);
        }
        compare(2, hit(o, d, basic_aabb<T>{min(a, b), max(a, b)}), enter <= leave, enter);

        const V solved =
            apply(inverted(transposed(ref::matrix(V(b) - a, V(c) - a, V(d) * -1, {0, 0, 0, 1}))), V(o) - a);
        compare(3, hit(o, d, a, b, c), solved[0] >= 0 && solved[1] >= 0 && solved[0] + solved[1] <= 1, solved[2]);
    }
    for (const int count : hits) CHECK(count > 100);
}

REAL_TEST("a slanting ray that only touches an edge of a box hits it") {
    using T = TestType;
    CHECK(raycast(basic_ray<T>{{0, 2, 0.5}, {1, -1, 0.125}}, basic_aabb<T>{{1, 1, 0}, {2, 2, 1}}).valueOr(-1) == 1);
}

REAL_TEST("a plane at the largest distance stays there under a scale") {
    using T = TestType;
    const T most = std::numeric_limits<T>::max();
    CHECK(transform(scale(v3<T>(4)), basic_plane<T>{{0, 0, 1}, most}).d == most);
}

REAL_TEST("merged spheres contain the points that went into them") {
    using T = TestType;
    test::random<T> r;
    int lost = 0;
    for (int i = 0; i < 20000; ++i) {
        const basic_sphere<T> point{r.vector(9), 0};
        basic_sphere<T> other{r.vector(9), i % 3 == 0 ? 0 : r.between(0, 9)};
        if (i % 5 == 0) other.radius = distance(other.center, point.center) * (1 - test::eps<T> * T(i % 2));
        for (const basic_sphere<T>& both : {merge(other, point), merge(point, other)})
            lost += contains(both, point.center) && contains(both, other.center) ? 0 : 1;
    }
    CHECK(lost == 0);
}
