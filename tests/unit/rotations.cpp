#include "../support/check.hpp"

REAL_TEST("the angle between two rotations is the shorter one, and keeps its digits when tiny") {
    using T = TestType;
    const basic_quat<T> q = angleAxis(1, v3<T>(1, 2, 3));
    CHECK(angle(q, -q) == 0);
    const basic_quat<T> beside = q * angleAxis(1e-5, v3<T>(0, 1, 0));
    const ref::vector turn = hamilton(ref::vector(conjugate(q)), beside);
    CHECK(off(angle(q, beside), 2 * ref::atan2(length(turn.withW(0)), turn[3])) <= 4);
    CHECK(off(angle(q, q * angleAxis(5, v3<T>(0, 1, 0))), 2 * ref::pi - 5) <= 4);
    CHECK(off(angle(basic_quat<T>::identity(), basic_quat<T>::xyzw(0, 1e-25, 0, 1)), 2 * ref::real(T(1e-25))) <= 1);
}

REAL_TEST("rotateTowards takes steps of the given size, and arrives exactly") {
    using T = TestType;
    const v3<T> axis(1, 2, 2);
    const basic_quat<T> goal = -angleAxis(1, axis);
    basic_quat<T> q = basic_quat<T>::identity();
    for (int step = 1; step <= 2; ++step) {
        q = rotateTowards(q, goal, 0.375);
        CHECK(off(q, ref::turn(0.375 * step, axis)) <= 4);
    }
    CHECK(rotateTowards(q, goal, 0.375) == goal);
    CHECK(rotateTowards(q, goal, test::infinity<T>) == goal);
    CHECK(off(rotateTowards(q, goal, -0.25), ref::turn(0.5, axis)) <= 4);
    CHECK(off(rotateTowards(goal, goal, -1), goal) <= 1);
    CHECK(off(rotateTowards(basic_quat<T>::identity(), basic_quat<T>::xyzw(1, 0, 0, 0), 1), ref::turn(1, {1, 0, 0})) <=
          2);
}

REAL_TEST("a signed angle follows the right-hand rule, and is 0 where there is none") {
    using T = TestType;
    using v2 = vec<T, 2>;
    for (const T size : extremes<T>()) {
        CHECK(off(signedAngle(v2(size, 0), v2(size, -size)), -ref::pi / 4) <= 2);
        CHECK(off(signedAngle(v3<T>(1, 0, 7) * size, v3<T>(0, 1, -2) * size, v3<T>(0, 0, size)), ref::pi / 2) <= 2);
        CHECK(off(signedAngle(v3<T>(1, 0, 7) * size, {0, 1, -2}, {0, 0, -3}), -ref::pi / 2) <= 2);
    }
    CHECK(signedAngle(v2(-1, 0), v2(2, 0)) == pi<T>);
    CHECK(signedAngle(v2(0), v2(-1, -1)) == 0);
    const v3<T> axis(0.1, 0.2, 0.7);
    CHECK(signedAngle({1, 0, 0}, axis * 2, axis) == 0);
    CHECK(signedAngle(axis, {1, 0, 0}, axis) == 0);
    CHECK(signedAngle(axis, {1, 0, 0}, {}) == 0);
}

REAL_TEST("swingTwist finds the two turns that made a rotation") {
    using T = TestType;
    test::random<T> from;
    for (int i = 0; i < 100; ++i) {
        const v3<T> axis = from.vector();
        const ref::vector swing = ref::turn(from.between(0, 2), cross(ref::vector(axis), from.vector()));
        const ref::vector twist = ref::turn(from.between(-3, 3), axis);
        const ref::vector q = hamilton(swing, twist);
        const auto parts = swingTwist(basic_quat<T>::xyzw(T(q[0]), T(q[1]), T(q[2]), T(q[3])), axis);
        CHECK(off(parts.swing, swing) <= 4);
        CHECK(off(parts.twist, twist) <= 4);
    }
    const auto halfTurn = basic_quat<T>::xyzw(1, 0, 0, 0);
    for (const v3<T>& axis : {v3<T>(0, 3, 0), v3<T>(0)}) {
        CHECK(swingTwist(halfTurn, axis).swing == halfTurn);
        CHECK(swingTwist(halfTurn, axis).twist == basic_quat<T>::identity());
    }
}

REAL_TEST("a rotation vector is axis times angle, the shorter way") {
    using T = TestType;
    CHECK(off(rotationVector(angleAxis(5, v3<T>(0, 2, 0))), {0, 5 - 2 * ref::pi, 0}) <= 4);
    CHECK(off(fromRotationVector(v3<T>(0, 3, 4)), ref::turn(5, {0, 3, 4})) <= 2);
    CHECK(off(rotationVector(fromRotationVector(v3<T>(1e-30, 0, 0))), {T(1e-30), 0, 0}) <= 2);
    CHECK(rotationVector(-basic_quat<T>::identity()) == v3<T>(0));
    CHECK(fromRotationVector(v3<T>(0)) == basic_quat<T>::identity());
}

REAL_TEST("a quaternion whose length overflows, or is subnormal, is still its rotation") {
    using T = TestType;
    const ref::real half = std::atan2(std::sqrt(34.L), 2.L);
    for (const T size : {std::numeric_limits<T>::max() / 4, std::numeric_limits<T>::denorm_min()}) {
        const auto q = basic_quat<T>::xyzw(3, -3, 4, 2) * size;
        const ref::real k = 2 * half / std::sqrt(34.L);
        CHECK(off(angle(q), 2 * half) <= 2);
        CHECK(off(rotationVector(q), {3 * k, -3 * k, 4 * k}) <= 2);
        CHECK(off(swingTwist(q, v3<T>(0, 1, 0)).twist, ref::turn(2 * std::atan2(3.L, 2.L), {0, -1, 0})) <= 2);
    }
}

REAL_TEST("orthonormalBasis is a rotation that takes z to n") {
    using T = TestType;
    for (const T size : extremes<T>()) {
        for (const v3<T>& n : {v3<T>(0, 0, -1), v3<T>(1e-5, 0, -1), v3<T>(1, 0, -0.), v3<T>(1, -2, 3)}) {
            CHECK(offRotation(orthonormalBasis(n * size)) <= 4);
            CHECK(off(orthonormalBasis(n * size)[2], unit(ref::vector(n))) <= 2);
        }
    }
    CHECK(orthonormalBasis(v3<T>(0)) == m3<T>(1));
    CHECK(orthonormalBasis(v3<T>(0, 0, 2)) == m3<T>(1));
}

REAL_TEST("the twist goes the shorter way, whichever sign the quaternion has") {
    using T = TestType;
    for (const T turn : {T(0.5), T(-0.5), T(3), T(4)}) {
        const basic_quat<T> q = angleAxis<T>(0.3, {1, 0, 0}) * angleAxis<T>(turn, {0, 1, 0});
        for (const basic_quat<T>& either : {q, -q}) {
            const auto [swing, twist] = swingTwist(either, {0, 1, 0});
            CHECK(off(angle(twist), ref::abs(turn < 3.2 ? turn : 2 * 3.14159265358979323846L - turn)) <= 4);
            CHECK(approxEqual(swing * twist, either, 4 * test::eps<T>));
        }
    }
}
