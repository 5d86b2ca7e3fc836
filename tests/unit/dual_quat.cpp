#include "../support/check.hpp"

#include <xfm/hash.hpp>

REAL_TEST("a dual quaternion rotates and then translates, and multiplies and inverts as its matrix does") {
    using T = TestType;
    test::random<T> r;
    for (int i = 0; i < 100; ++i) {
        const basic_trs<T> poses[] = {r.pose(1), r.pose(1)};
        const auto a = toDualQuat(poses[0].rotation, poses[0].translation);
        const auto b = toDualQuat(poses[1].rotation, poses[1].translation);
        const ref::matrix m = times(ref::translation(poses[0].translation), ref::rotation(poses[0].rotation));
        const v3<T> p = r.vector();
        const auto exact = [](const basic_dual_quat<T>& d) { return ref::screw(d.real, d.dual); };
        REQUIRE(off(toMat4(a), m, 2) <= 4);
        REQUIRE(off(translationOf(a), poses[0].translation, 2) <= 4);
        REQUIRE(off(transformPoint(a, p), moved(m, p), 3) <= 4);
        REQUIRE(off(transformVector(a, p), apply(linear(m), p), 2) <= 4);
        REQUIRE(test::inEps<T>(error(exact(a * b), times(m, exact(b)), 3)) <= 4);
        REQUIRE(test::inEps<T>(error(exact(inverse(a)), inverted(m), 2)) <= 4);
    }
}

REAL_TEST("normalize and inverse take a dual quaternion of any length, and zero is the identity or NaN") {
    using T = TestType;
    using D = basic_dual_quat<T>;
    const D d = toDualQuat(angleAxis<T>(1, {1, 2, 3}), {1, 0, -1});
    for (const T k : extremes<T>()) {
        const D drifted{d.real * k, (d.dual + d.real / 4) * k};
        CHECK(approxEqual(normalize(drifted), d, 4 * test::eps<T>));
        CHECK(approxEqual(drifted * inverse(drifted), D::identity(), 4 * test::eps<T>));
    }
    CHECK(normalize(D{}) == D::identity());
    CHECK(hasNan(inverse(D{})));
}

REAL_TEST("a mix of dual quaternions turns about their common axis, the shorter way") {
    using T = TestType;
    using D = basic_dual_quat<T>;
    // Two radians about the line x = 1, y = 0.
    const basic_quat<T> turn = angleAxis<T>(2, {0, 0, 1});
    const D b = toDualQuat(turn, v3<T>(1, 0, 0) - turn * v3<T>(1, 0, 0));
    for (const D& to : {b, D{-b.real, -b.dual}})
        CHECK(off(transformPoint(mix(D::identity(), to, 0.5), {2, 0, 0}), {1 + ref::cos(1), ref::sin(1), 0}, 2) <= 4);
}

TEST_CASE("a dual quaternion is eight plain numbers that print, hash and convert") {
    constexpr dual_quat d = toDualQuat(quat::identity(), {2, 4, 6});
    STATIC_REQUIRE(sizeof d == 32 && alignof(dual_quat) == 4 && std::is_trivially_copyable_v<dual_quat>);
    STATIC_REQUIRE(dual_quat(ddual_quat(d)) == d && d != dual_quat::identity());
    STATIC_REQUIRE(std::is_same_v<u8vec4, vec<std::uint8_t, 4>> && std::is_same_v<u16vec4, vec<std::uint16_t, 4>>);
    CHECK((std::ostringstream() << d).str() == "dual_quat{real: xyzw(0, 0, 0, 1), dual: xyzw(1, 2, 3, 0)}");
    CHECK(std::hash<dual_quat>()(d) != std::hash<dual_quat>()(dual_quat::identity()));
}
