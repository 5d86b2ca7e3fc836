// Quaternions that are not of unit length, and rotations with scale, stand for their plain rotations.

#include "../support/check.hpp"

#include <xfm/animation.hpp>
#include <xfm/smoothing.hpp>

namespace {

template <class T>
std::vector<T> lengths() {
    std::vector<T> all = extremes<T>();
    all.insert(all.end(), {T(1.0001), T(0.7), 2, -3, 255, 32767});
    return all;
}

} // namespace

REAL_TEST("a quaternion of any length turns as the unit one does") {
    using T = TestType;
    test::random<T> r;
    for (const T size : lengths<T>()) {
        CAPTURE(size);
        for (int i = 0; i < 20; ++i) {
            const basic_quat<T> q = r.rotation() * size;
            const ref::matrix turn = ref::rotation(unit(ref::vector(q)));
            const v3<T> v = r.vector() * extremes<T>()[static_cast<std::size_t>(i % 6)];
            REQUIRE(off(q * v, apply(turn, v), length(ref::vector(v))) <= 4);
            REQUIRE(off(m4<T>(toMat3(q)), turn) <= 4);
            REQUIRE(off(toMat4(q), turn) <= 4);
            const basic_trs<T> pose{r.vector(), q, r.scales()};
            const ref::matrix whole = times(ref::translation(pose.translation), times(turn, ref::scaling(pose.scale)));
            REQUIRE(off(toMat4(pose), whole, 2) <= 4);
            REQUIRE(off(compose(basic_decomposition<T>{pose.translation, q, pose.scale, {}}), whole, 2) <= 4);
            REQUIRE(off(toMat4(inverse(pose)), inverted(whole), 4) <= 4);
            const basic_trs<T> child{r.vector(), r.rotation() * size};
            const basic_trs<T> parent{pose.translation, q};
            REQUIRE(off(toMat4(parent * child), ref::times(toMat4(parent), toMat4(child)), 4) <= 4);
            REQUIRE(off(toMat4(parent * relativeTo(child, parent)), toMat4(child), 4) <= 4);
            REQUIRE(off(toMat4(addPose(parent, poseDelta(child, parent))), toMat4(child), 4) <= 4);
        }
    }
    constexpr auto twice = basic_quat<T>::xyzw(0, 0, 2, 2);
    STATIC_REQUIRE(twice * v3<T>(1, 0, 0) == v3<T>(0, 1, 0) && toMat3(twice * T(1e30))[0].y > T(0.9999));
}

REAL_TEST("a length that is off by a few roundings does not show in the matrix") {
    using T = TestType;
    test::random<T> r;
    for (int roundings = -6; roundings <= 6; ++roundings) {
        for (int i = 0; i < 200; ++i) {
            const basic_quat<T> q =
                r.rotation() * (1 + static_cast<T>(roundings) * std::numeric_limits<T>::epsilon() / 2);
            REQUIRE(off(toMat4(q), ref::rotation(unit(ref::vector(q)))) <= 4);
        }
    }
}

REAL_TEST("it is blended, measured and followed as the unit one is") {
    using T = TestType;
    test::random<T> r;
    for (const T size : lengths<T>()) {
        CAPTURE(size);
        const basic_quat<T> a = r.rotation();
        const basic_quat<T> b = r.rotation();
        const ref::vector halfway = ref::slerp(a, b, 0.5);
        CHECK(off(slerp(a * size, b * 3, 0.25), ref::slerp(a, b, 0.25)) <= 4);
        CHECK(off(nlerp(a * size, b, 0.5), halfway) <= 4);
        CHECK(off(angle(a * size, b * size), angle(a, b), 4) <= 4);
        CHECK(off(rotateTowards(a * size, b * size, angle(a, b) / 2), halfway) <= 4);
        CHECK(off(fromEuler(toEuler(a * size, euler_order::zyx), euler_order::zyx), a) <= 5);
        v3<T> spin{};
        v3<T> unitSpin{};
        CHECK(off(smoothDamp(a * size, b * size, spin, 1, 0.5), smoothDamp(a, b, unitSpin, 1, 0.5)) <= 4);

        const v3<T> shift = r.vector();
        const basic_dual_quat<T> d = toDualQuat(a, shift);
        const basic_dual_quat<T> multiple{d.real * size, d.dual * size};
        const ref::matrix rigid = times(ref::translation(shift), ref::rotation(a));
        CHECK(off(toMat4(multiple), rigid) <= 4);
        CHECK(off(transformPoint(multiple, {1, 0, 0}), moved(rigid, {1, 0, 0}), 2) <= 4);
        CHECK(off(toMat4(toDualQuat(a * size, shift)), rigid) <= 4);
        CHECK(off(mix(multiple, toDualQuat(b, shift), 0.5).real, halfway) <= 4);
    }
}

REAL_TEST("the zero quaternion is no turn") {
    using T = TestType;
    constexpr basic_quat<T> zero{};
    const basic_trs<T> turned{{1, 2, 3}, basic_quat<T>::xyzw(0.5, 0.5, 0.5, 0.5)};
    CHECK((zero * v3<T>(1, 2, 3) == v3<T>(1, 2, 3) && toMat4(zero) == m4<T>(1) && toMat3(zero) == m3<T>(1)));
    CHECK((basic_trs<T>{{}, zero} * turned == turned && toMat4(basic_dual_quat<T>{}) == m4<T>(1)));
    CHECK(translationOf(toDualQuat(zero, {1, 2, 3})) == v3<T>(1, 2, 3));
}

TEST_CASE("the kernels take rotations of any length too") {
    test::random<float> r;
    std::vector<trs> units;
    std::vector<trs> poses;
    for (const float size : lengths<float>()) {
        units.push_back(r.pose(1));
        poses.push_back({units.back().translation, units.back().rotation * size, units.back().scale});
    }
    const std::vector<trs> rest(poses.size());
    std::vector<mat4> matrices(poses.size());
    std::vector<trs> mixed = rest;
    std::vector<trs> blended = rest;
    batch::compose(poses, matrices);
    batch::mix(poses, rest, 0.5F, mixed);
    batch::blend({{poses, 0.5F}}, rest, blended);
    for (std::size_t i = 0; i < poses.size(); ++i) {
        const ref::vector halfway = ref::slerp(units[i].rotation, {0, 0, 0, 1}, 0.5);
        CHECK(off(matrices[i], toMat4(units[i]), 2) <= 4);
        CHECK(std::max(off(mixed[i].rotation, halfway), off(blended[i].rotation, halfway)) <= 4);
    }
}

REAL_TEST("toQuat finds the rotation under any scale, and that of decompose under shear or a mirror") {
    using T = TestType;
    test::random<T> r;
    for (const T size : lengths<T>()) {
        CAPTURE(size);
        const basic_quat<T> q = r.rotation();
        CHECK(off(toQuat(toMat3(q) * std::abs(size)), q) <= 4);
        CHECK(off(toQuat(basic_trs<T>{{}, q, r.scales() * std::abs(size)}), q) <= 4);
        const m4<T> model = scale(r.model(), v3<T>(size));
        CHECK(off(toQuat(model), decompose(model).rotation) <= 1);
    }
    CHECK(toQuat(m3<T>{}) == basic_quat<T>::identity());
    CHECK(hasNan(toQuat(m3<T>(test::nan<T>))));
    STATIC_REQUIRE(approxEqual(toQuat(rotateZ<T>(1) * T(0.01)), angleAxis<T>(1, {0, 0, 1}), 1e-6));
    const basic_trs<T> grown{{1, 2, 3}, r.rotation(), {2, 2, 2}};
    CHECK(off(toMat4(rigidInverse(grown)), ref::inverted(toMat4(grown)), 2) <= 4);
}
