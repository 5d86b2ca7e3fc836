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
