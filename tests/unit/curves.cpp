#include "../support/check.hpp"

REAL_TEST("a Hermite curve meets its ends exactly, and is the cubic that has their slopes") {
    using T = TestType;
    test::random<T> r;
    for (int i = 0; i < 50; ++i) {
        const v3<T> p[] = {r.vector(1e6), r.vector(), r.vector(1e-3), r.vector()};
        REQUIRE((hermite(p[0], p[1], p[2], p[3], 0) == p[0] && hermite(p[0], p[1], p[2], p[3], 1) == p[2]));
    }
    // t^3 - 2 t + 5
    for (const T t : {T(0.25), T(0.5), T(-1), T(2)}) CHECK(hermite(5, -2, 4, 1, t) == t * t * t - 2 * t + 5);
    STATIC_REQUIRE(std::is_same_v<decltype(hermite(0, 1, 2, 3, T(0.5))), T>);
    CHECK(hermite({0, 0, 0}, {1, 1, 1}, {1, 1, 1}, {1, 1, 1}, 0.5) == vec3(0.5));
}

REAL_TEST("a Hermite curve of rotations has unit length, keeps its signs, and is a key at zero") {
    using Q = basic_quat<TestType>;
    const Q from = Q::identity();
    const Q to = Q::xyzw(0, 0, 0.6, -0.8);
    CHECK(off(hermite(from, {}, to, {}, 0.5), unit(ref::vector(0, 0, 0.6, 0.2))) <= 4);
    CHECK(hermite(Q{}, {}, Q{}, {}, 0.5) == Q::identity());
}

REAL_TEST("a Hermite curve from q to -q stays that rotation") {
    using T = TestType;
    test::random<T> r;
    for (int i = 0; i < 50; ++i) {
        const basic_quat<T> q = r.rotation();
        for (const T t : {T(0.5), T(0.5) + test::eps<T>, T(0.499), T(0.55), r.between(0, 1)})
            REQUIRE(off(hermite(q, {}, -q, {}, t), ref::vector(q.x, q.y, q.z, q.w)) <= 4);
    }
}
