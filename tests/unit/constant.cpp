#include "../support/check.hpp"
#include "everywhere.hpp"

REAL_TEST("constant evaluation and the SIMD path at run time agree on every function") {
    using T = TestType;
    static constexpr test::results<T> early = test::callEverything(T(1.125));
    const volatile T hidden = 1.125;
    const test::results<T> late = test::callEverything<T>(hidden);
    for (int i = 0, start = 0; i < early.count; start = early.ends[i++]) {
        INFO(early.calls[i]);
        T size = 1;
        for (int k = start; k < early.ends[i]; ++k) size = std::max(size, std::abs(early.scalars[k]));
        // The arguments are themselves results, so errors add up.
        for (int k = start; k < early.ends[i]; ++k) CHECK(off(late.scalars[k], early.scalars[k], size) <= 16);
    }
}

REAL_TEST("NaN in gives NaN out, a miss or no culling, and never an assertion") {
    using T = TestType;
    const test::results<T> r = test::callEverything(test::nan<T>);
    for (int i = 0, start = 0; i < r.count; start = r.ends[i++]) {
        INFO(r.calls[i]);
        if (i < r.firstAnswer)
            CHECK(std::any_of(r.scalars + start, r.scalars + r.ends[i], [](T x) { return std::isnan(x); }));
        else CHECK(r.scalars[start] == -1);
    }
}

TEST_CASE("degenerate input is a constant expression too") {
    STATIC_REQUIRE(normalize(vec3(0)) == vec3(0) && normalize(quat{}) == quat::identity() &&
                   rotate(1, {0, 0, 0}) == mat4(1));
    STATIC_REQUIRE(approxEqual(length(dvec2(3e300, 4e300)), 5e300, 1e285) &&
                   approxEqual(normalize({3e-25, 4e-25, 0}), {0.6, 0.8, 0}, 1e-7));
    STATIC_REQUIRE(!tryInverse(scale({1, 0, 1})) && approxEqual(inverse(scale(vec3(1e-13)))[0].x, 1e13, 2e6));
    STATIC_REQUIRE(transformNormal(scale({2, 3, 0}), {0, 0, 1}) == vec3(0, 0, 1));
    STATIC_REQUIRE(transformPoint(lookAt({0, 10, 0}, {0, 0, 0}, {0, 1, 0}), {0, 0, 0}) == vec3(0, 0, -10));
    STATIC_REQUIRE(noexcept(perspective(1, 1, 1, 2) * lookAt({}, {}, {}) * inverse(rotateY(1.F))));
}

TEST_CASE("so is input whose squares overflow") {
    constexpr vec3 huge(3e30, 4e30, 0);
    STATIC_REQUIRE(approxEqual(length(huge), 5e30, 1e24) && approxEqual(normalize(huge), {0.6, 0.8, 0}, 1e-7));
    STATIC_REQUIRE(approxEqual(inverse(scale(vec3(1e13F)))[0].x, 1e-13, 2e-20));
    STATIC_REQUIRE(determinant(scale(vec3(1e13F))) > 3e38F);
    STATIC_REQUIRE(approxEqual(normalMatrix(scale(vec3(1e20F)))[1].y, 1e-20, 2e-27));
    STATIC_REQUIRE(approxEqual(transformNormal(scale(vec3(1e-20F)), huge), {0.6, 0.8, 0}, 1e-7));
    STATIC_REQUIRE(approxEqual(row(lookAt(huge, {}, {0, 0, 1}), 2).xyz(), {0.6, 0.8, 0}, 1e-7));
    STATIC_REQUIRE(approxEqual(rotate(1, {0, 0, 1e30}), rotateZ(1), 2e-7));
    STATIC_REQUIRE(quat::xyzw(0, 0, 1e30, 0) * vec3(1, 2, 3) == vec3(-1, -2, 3));
    STATIC_REQUIRE(approxEqual(*raycast(ray{{}, huge}, sphere{huge * 2, 5e30F}), 1, 1e-6));
    STATIC_REQUIRE(*raycast(ray{{}, {1e30, 1e30, 1e30}}, aabb{vec3(2e30), vec3(3e30)}) == 2);
    STATIC_REQUIRE(*raycast(ray{{0, 0, -1}, {0, 0, 1}}, {-1e30, -1e30, 0}, {1e30, -1e30, 0}, {0, 1e30, 0}) == 1);
}

TEST_CASE("an overflow spoils nothing later in the same constant expression") {
    constexpr auto after = [](float size) {
        const mat3 m = toMat3(quat::xyzw(1, 1, 1, 1) * size);
        const vec4 tangent = transformTangent(m * size, vec4(size, 0, 0, 1));
        return inverse(m * size) * (m * (transformNormal(m / size, vec3(size, 0, 0)) + tangent.xyz())) * size;
    };
    STATIC_REQUIRE(approxEqual(after(1e30F) + after(2), {0, 4, 0}, 1e-6));
}
