// What a trs does by itself, beside an affine and a mat4, and in 2D.

#include "../support/check.hpp"

namespace {

template <class T>
ref::matrix exactMatrix(const basic_trs<T>& t) {
    return times(ref::translation(t.translation), times(ref::rotation(t.rotation), ref::scaling(t.scale)));
}

template <class T>
v3<T> signs(int bits) {
    return {(bits & 1) != 0 ? -1 : 1, (bits & 2) != 0 ? -1 : 1, (bits & 4) != 0 ? -1 : 1};
}

} // namespace

REAL_TEST("a trs times a trs is the product of their matrices, under every mirror") {
    using T = TestType;
    test::random<T> from;
    for (int i = 0; i < 64; ++i) {
        basic_trs<T> a = from.pose();
        basic_trs<T> b = from.pose();
        b.scale *= signs<T>(i / 8);
        a.scale *= signs<T>(i);
        const ref::matrix sheared = times(exactMatrix(a), exactMatrix(b));
        CHECK(off((a * b).translation, sheared.column(3).withW(0), 40) <= 4);
        CHECK(off(toMat4(toAffine(a) * b), sheared, 40) <= 4);
        const basic_trs<T> unturned{b.translation, basic_quat<T>::identity(), b.scale};
        CHECK(off(toMat4(a * unturned), times(exactMatrix(a), exactMatrix(unturned)), 40) <= 4);
        a.scale = signs<T>(i) * 1.5;
        CHECK(test::inEps<T>(error(linear(exactMatrix(a * b)), linear(times(exactMatrix(a), exactMatrix(b))))) <= 4);
    }
}

REAL_TEST("a trs times a trs is exact wherever the product has no shear, and continuous elsewhere") {
    using T = TestType;
    test::random<T> from;
    for (int i = 0; i < 512; ++i) {
        // Quarter turns, which take axes to axes, under a stretch with every mirror.
        const basic_trs<T> a{from.vector(), from.rotation(), v3<T>(2, 0.001, 30) * signs<T>(i)};
        const v3<T> quarters(i / 8 % 4, i / 32 % 4, i / 128);
        const basic_trs<T> b{from.vector(), fromEuler(quarters * (pi<T> / 2), euler_order::xyz), from.scales()};
        REQUIRE(off(toMat4(a * b), times(exactMatrix(a), exactMatrix(b)), 120) <= 4);
        REQUIRE(off(relativeTo(a * b, a).scale, b.scale) <= 4);
    }
    const basic_trs<T> stretch{.scale = {2, 1, 1}};
    const auto turnedBy = [](double degrees) { return basic_trs<T>{{}, angleAxis<T>(radians(degrees), {0, 0, 1})}; };
    CHECK(off(transformPoint(stretch * turnedBy(90), {1, 0, 0}), {0, 1, 0}) <= 4);
    CHECK(off((stretch * turnedBy(30)).scale, {1.75, 1.25, 1}) <= 4);
    CHECK((basic_trs<T>{.scale = {3, -3, 3}} * turnedBy(30)).scale == v3<T>(3, -3, 3));
}

REAL_TEST("relativeTo undoes the product under a stretched or mirrored parent, and gives 0 under a hidden one") {
    using T = TestType;
    test::random<T> from;
    for (int i = 0; i < 64; ++i) {
        basic_trs<T> parent = from.pose();
        parent.scale *= signs<T>(i);
        const basic_trs<T> child = from.pose();
        const basic_trs<T> again = parent * relativeTo(child, parent);
        CHECK(off(again.translation, child.translation, 40) <= 4);
        CHECK(off(again.rotation, child.rotation) <= 4);
        CHECK(off(again.scale, child.scale) <= 2);
    }
    const basic_trs<T> flat{.translation = {1, 1, 1}, .scale = {2, 0, -4}};
    CHECK(relativeTo(basic_trs<T>{.translation = {5, 5, 5}}, flat) ==
          basic_trs<T>{.translation = {2, 0, -1}, .scale = {0.5, 0, -0.25}});
    CHECK(inverseTransformVector(flat, {4, 4, 4}) == v3<T>(2, 0, -1));
}

REAL_TEST("a trs applies and inverts as its matrix does") {
    using T = TestType;
    test::random<T> from;
    for (int i = 0; i < 64; ++i) {
        basic_trs<T> t = from.pose();
        t.scale *= signs<T>(i);
        const v3<T> v = from.vector();
        const ref::matrix m = exactMatrix(t);
        CHECK(off(transformPoint(t, v), moved(m, v), 12) <= 4);
        CHECK(off(transformVector(t, v), apply(m, v), 4) <= 4);
        CHECK(off(transformNormal(t, v), unit(apply(transposed(linear(inverted(m))), v)), 4) <= 4);
        CHECK(off(inverseTransformPoint(t, v), moved(inverted(m), v), 40) <= 4);
        CHECK(off(toMat4(inverse(t)), inverted(m), 40) <= 4);
        CHECK(off(normalMatrix(t), transposed(linear(inverted(m))), 4) <= 4);
        CHECK(off(determinant(t), ref::real(t.scale.x) * t.scale.y * t.scale.z) <= 8);
        CHECK(off(toMat4(toTrs(toAffine(t))), m, 10) <= 4);
        CHECK(transform(t, basic_sphere<T>{v, 2}) == transform(toMat4(t), basic_sphere<T>{v, 2}));
    }
    const basic_trs<T> hidden{.scale = {1, 0, 1}};
    CHECK(hasNan(inverse(hidden)[0]));
    CHECK_FALSE(tryInverse(hidden));
    CHECK(transformNormal(hidden, {0, 1, 0}) == v3<T>(0, 1, 0));
    for (const T size : extremes<T>())
        CHECK(off((*tryInverse(basic_trs<T>{.scale = {size, 1, 1 / size}}))[0].x, 1 / ref::real(size)) <= 1);
}

REAL_TEST("a product of two kinds is of the more general one, in the same order") {
    using T = TestType;
    test::random<T> from;
    const basic_trs<T> t = from.pose(1);
    const basic_affine<T> a = toAffine(from.pose(1));
    const m4<T> m = from.matrix();
    STATIC_REQUIRE(std::is_same_v<decltype(t * a), basic_affine<T>> &&
                   std::is_same_v<decltype(a * t), basic_affine<T>>);
    const auto agrees = [](const m4<T>& got, const ref::matrix& x, const ref::matrix& y) {
        return off(got, times(x, y), 4) <= 4;
    };
    CHECK(agrees(m * a, m, toMat4(a)));
    CHECK(agrees(a * m, toMat4(a), m));
    CHECK(agrees(m * t, m, exactMatrix(t)));
    CHECK(agrees(t * m, exactMatrix(t), m));
    CHECK(agrees(toMat4(a * t), toMat4(a), exactMatrix(t)));
    CHECK(agrees(toMat4(t * a), exactMatrix(t), toMat4(a)));
    auto [m2, a2, t2] = std::tuple(m, a, t);
    CHECK((m2 *= t) == m * t);
    CHECK((a2 *= t) == a * t);
    CHECK((t2 *= t) == t * t);
}

TEST_CASE("a trs and the shapes convert between float and double, and load takes either") {
    STATIC_REQUIRE(trs(dtrs{.translation = {0.1, 2, 3}}) == trs{.translation = {0.1F, 2, 3}});
    STATIC_REQUIRE(dsphere(sphere{{1, 2, 3}, 4}) == dsphere{{1, 2, 3}, 4} &&
                   plane(dplane{{0, 1, 0}, 2}) == plane{{0, 1, 0}, 2});
    STATIC_REQUIRE(dray(ray{{1, 2, 3}, {4, 5, 6}}) == dray{{1, 2, 3}, {4, 5, 6}});
    STATIC_REQUIRE(aabb(daabb::empty()) == aabb::empty() && daabb(aabb::empty()) == daabb::empty());
    STATIC_REQUIRE(std::is_aggregate_v<trs> && !std::is_convertible_v<dtrs, trs>);
    const std::vector<double> numbers{0.1, 2, 3, 4};
    CHECK(load<quat>(numbers.data()) == quat::xyzw(0.1F, 2, 3, 4));
    CHECK(loadRowMajor<mat2>(numbers.data()) == mat2(0.1F, 3, 2, 4));
    CHECK(load<dvec2>(vec2(1, 2).data()) == dvec2(1, 2));
}

REAL_TEST("rotateAround leaves its pivot, and a tangent's sign follows a mirror at any scale") {
    using T = TestType;
    const m4<T> m = rotateAround(v3<T>(1, 2, 3), pi<T> / 2, {0, 0, 5});
    CHECK(off(transformPoint(m, {2, 2, 7}), {1, 3, 7}) <= 1);
    CHECK(rotateAround(m, {1, 0, 0}, 1, {0, 1, 0}) == m * rotateAround<T>({1, 0, 0}, 1, {0, 1, 0}));
    CHECK(rotateAround<T>({1, 2, 3}, 1, {}) == m4<T>(1));
    for (const T size : extremes<T>()) {
        const basic_trs<T> mirrored{.scale = v3<T>(-3, 4, 1) * size};
        CHECK(off(transformTangent(mirrored, {1, 1, 0, 1}), {-0.6L, 0.8L, 0, -1}) <= 2);
        CHECK(transformTangent(basic_affine<T>(scale(v3<T>(-size, -size, size))), {0, 0, 2, -1}).w == -1);
    }
    CHECK(transformTangent(scale(v3<T>(0, -1, 1)), {1, 0, 0, 1}) == v4<T>(0, 0, 0, 1));
}

REAL_TEST("2D transforms compose, come apart and embed") {
    using T = TestType;
    using v2 = vec<T, 2>;
    CHECK(cross(v2(2, 0), {1, 3}) == 6);
    const m3<T> m = compose(v2(1, 2), 0.5, {-3, 4});
    const ref::matrix exact =
        times(ref::translation({1, 2}), times(ref::rotation(0.5, {0, 0, 1}), ref::scaling({-3, 4, 1})));
    CHECK(off(embed2d(m), exact) <= 2);
    CHECK(embed2d(m3<T>(1, 2, 3, 4, 5, 6, 7, 8, 9)) == m4<T>(1, 2, 0, 3, 4, 5, 0, 6, 0, 0, 1, 0, 7, 8, 0, 9));

    const auto parts = decompose2d(translate(v2(1, 2)) * rotate<T>(0.5) * shear<T>(0.25, 0) * scale(v2(-3, 4)));
    CHECK(off(v4<T>(parts.angle, parts.scale.x, parts.scale.y, parts.shear), {0.5, -3, 4, 0.25}) <= 2);
    CHECK(parts.translation == v2(1, 2));
    for (const T size : extremes<T>()) {
        for (const v4<T>& c :
             {v4<T>(0, 0, 3, -4), v4<T>(-3, 4, 0, 0), v4<T>(1, 2, -2, -4), v4<T>(0), v4<T>(1, 2, 3, 4)}) {
            const m3<T> flat({c.x * size, c.y * size, 0}, {c.z * size, c.w * size, 0}, {0, 0, 1});
            CHECK(off(mat<T, 2, 2>(compose(decompose2d(flat))), mat<T, 2, 2>(flat), 5 * size) <= 4);
        }
    }
}

REAL_TEST("each form of a rigid transform converts to each other one") {
    using T = TestType;
    const basic_quat<T> q = basic_quat<T>::xyzw(0.5, 0.5, 0.5, 0.5);
    const m3<T> turn(0, 1, 0, 0, 0, 1, 1, 0, 0);
    const auto check = [&](const auto& x, const v3<T>& translation) {
        const m4<T> whole = translate(translation) * m4<T>(turn);
        CHECK((m4<T>(x) == whole && toMat4(x) == whole && m3<T>(x) == turn && toMat3(x) == turn));
        CHECK((toMat4(basic_affine<T>(x)) == whole && toMat4(toAffine(x)) == whole && toMat4(toTrs(x)) == whole));
        if constexpr (!std::is_same_v<decltype(x), const basic_quat<T>&>) CHECK(toMat3(toQuat(x)) == turn);
    };
    const basic_trs<T> pose{{1, 2, 3}, q};
    check(q, {});
    check(turn, {});
    check(pose, {1, 2, 3});
    check(toAffine(pose), {1, 2, 3});
    check(toMat4(pose), {1, 2, 3});
    check(toDualQuat(q, {1, 2, 3}), {1, 2, 3});
}
