#include "../support/check.hpp"

TEST_CASE("scalar arguments choose float unless all the floating-point ones are double") {
    STATIC_REQUIRE(std::is_same_v<decltype(radians(90)), float>);
    STATIC_REQUIRE(std::is_same_v<decltype(radians(90.)), double>);
    STATIC_REQUIRE(std::is_same_v<decltype(translate({1, 2, 3})), mat4>);
    STATIC_REQUIRE(std::is_same_v<decltype(translate({1., 2., 3.})), mat4>);
    STATIC_REQUIRE(std::is_same_v<decltype(rotate(0.5, {0, 0, 1})), mat4>);
    STATIC_REQUIRE(std::is_same_v<decltype(rotate(0.5F, dvec3(0, 0, 1))), dmat4>);
    STATIC_REQUIRE(std::is_same_v<decltype(ortho(0, 800, 0, 600, -1, 1)), mat4>);
    STATIC_REQUIRE(std::is_same_v<decltype(perspective(1.F, 16.0 / 9, 0.1, 100)), mat4>);
    STATIC_REQUIRE(std::is_same_v<decltype(perspective(1., 16.0 / 9, 0.1, 100)), dmat4>);
    STATIC_REQUIRE(std::is_same_v<decltype(perspective<double>(1.F, 1, 1, 2)), dmat4>);
    STATIC_REQUIRE(std::is_same_v<decltype(rotateY(0.5)), dmat4>);
    STATIC_REQUIRE(std::is_same_v<decltype(rotateY(mat4(1), 0.5)), mat4>);
    STATIC_REQUIRE(std::is_same_v<decltype(vec3(1) * 2.5), vec3>);
}

REAL_TEST("radians and degrees convert by 180 to pi") {
    using T = TestType;
    CHECK(off(pi<T>, ref::pi) <= 0.5);
    CHECK(radians(T(180)) == pi<T>);
    CHECK(off(radians(T(37)), ref::pi * 37 / 180) <= 1);
    CHECK(off(degrees(T(2)), 360 / ref::pi) <= 1);
}

REAL_TEST("rounding and roots equal the standard library's") {
    using T = TestType;
    test::random<T> r;
    std::vector<T> values{0,
                          0.5,
                          1.5,
                          2.5,
                          std::nextafter(T(0.5), T(0)),
                          1 / test::eps<T> + 1,
                          std::numeric_limits<T>::max(),
                          test::infinity<T>};
    for (int i = 0; i < 500; ++i) values.push_back(r.power(-10, 60));
    for (const T size : values) {
        REQUIRE(xfm::sqrt(size) == std::sqrt(size));
        for (const T x : {size, -size}) {
            // Not std::round, which in MinGW takes the number below 0.5 up.
            const T nearest = size < T(1e17) ? std::trunc(2 * x) - std::trunc(x) : x;
            REQUIRE(v4<T>(xfm::floor(x), xfm::ceil(x), xfm::round(x), xfm::abs(x)) ==
                    v4<T>(std::floor(x), std::ceil(x), nearest, size));
        }
    }
}

REAL_TEST("the common functions follow GLSL") {
    using T = TestType;
    CHECK(fract(T(-1.25)) == T(0.75));
    CHECK(v3<T>(mod(T(-1), T(3)), mod(T(1), T(-3)), mod(T(6), T(3))) == v3<T>(2, -2, 0));
    CHECK(mod(T(1e6), T(0.1)) == std::fmod(T(1e6), T(0.1)));
    CHECK(v3<T>(sign(T(-2)), sign(T(0)), sign(T(1e-30))) == v3<T>(-1, 0, 1));
    CHECK(v3<T>(step(T(1), T(0.5)), step(T(1), T(1)), smoothstep(T(1), T(1), T(2))) == v3<T>(0, 1, 1));
    CHECK(v3<T>(smoothstep(T(1), T(5), T(0)), smoothstep(T(1), T(5), T(2)), smoothstep(T(1), T(5), T(9))) ==
          v3<T>(0, 0.15625, 1));
    CHECK(v3<T>(mix(T(1e20), T(1), T(1)), mix(T(1), T(1e20), T(0)), mix(T(2), T(4), T(1.5))) == v3<T>(1, 1, 5));
    CHECK(v3<T>(xfm::clamp(T(7), 0, 1), xfm::min(T(0.5), 2), xfm::max(T(0.5), 2)) == v3<T>(1, 0.5, 2));
    CHECK(approxEqual(T(1), 1.25, 0.25));
    CHECK_FALSE(approxEqual(T(1), 1.5, 0.25));
}

REAL_TEST("a NaN on either side comes out of the common functions") {
    using T = TestType;
    const T x = test::nan<T>;
    const T one = 1;
    for (const T result : {xfm::min(x, one), xfm::min(one, x), xfm::max(x, one), xfm::max(one, x),
                           xfm::clamp(x, one, one), sign(x), step(x, one), step(one, x), smoothstep(0, one, x),
                           xfm::round(x), fract(x), mod(x, one), mod(one, x), mix(one, one, x)}) {
        CHECK(std::isnan(result));
    }
    CHECK_FALSE(approxEqual(x, x, 1));
}

REAL_TEST("the sine and cosine hold for angles of any size") {
    using T = TestType;
    test::random<T> r;
    for (int i = 0; i < 2000; ++i) {
        const T a =
            i % 2 == 0 ? r.between(-7, 7) : r.power(-40, i % 4 == 1 ? 20 : std::numeric_limits<T>::max_exponent - 1);
        CAPTURE(a);
#if defined(_WIN32)
        if (a > 1000) continue; // the C library, which is the reference, reduces larger angles poorly
#endif
        REQUIRE(off(rotateZ(a)[0].xy(), {ref::cos(a), ref::sin(a)}) <= 2);
    }
}

REAL_TEST("mod is exact at any size, and from 0 to y") {
    using T = TestType;
    CHECK(vec2(mod(1e17F, 3.F), mod(1e20F, 3.F)) == vec2(1, 2));
    STATIC_REQUIRE(mod(1e17F, 3.F) == 1 && mod(-1e20F, 3.F) == 1);
    test::random<T> r;
    const int reach = std::numeric_limits<T>::max_exponent - 1;
    for (int i = 0; i < 3000; ++i) {
        const T y = (i % 3 == 0 ? r.power(-reach + 1, reach) * T(i % 2 == 0 ? 1e-5 : 1) : r.power(-5, 5)) * r.sign();
        const T x = (i % 3 == 2   ? y * T(r.below(1000))
                     : i % 3 == 0 ? r.power(-reach + 1, reach)
                                  : r.power(-10, 70)) *
                    r.sign();
        const T rest = std::fmod(x, y); // exact, by the C standard
        CAPTURE(x, y);
        REQUIRE(mod(x, y) == (rest != 0 && (rest < 0) != (y < 0) ? rest + y : rest));
    }
    CHECK(mod(T(5), test::infinity<T>) == 5);
    CHECK((std::isnan(mod(T(1), T(0))) && std::isnan(mod(test::infinity<T>, T(1)))));
}

TEST_CASE("a root in a constant expression is correctly rounded, just above and below a tie too") {
    static constexpr double squares[] = {2, 1 + 0x1p-52, 1 - 0x1p-53, 4 - 0x1p-51, 1 + 0x3p-52, 1e-310, 1e308};
    static constexpr auto roots = [] {
        std::array<double, std::size(squares)> all{};
        for (std::size_t i = 0; i < all.size(); ++i) all[i] = xfm::sqrt(squares[i]);
        return all;
    }();
    for (std::size_t i = 0; i < roots.size(); ++i) CHECK(roots[i] == std::sqrt(squares[i]));
}

REAL_TEST("mod of a huge multiple is zero, whatever the signs") {
    using T = TestType;
    CHECK(mod(T(-0x3p100), T(3)) == 0);
    CHECK(mod(T(0x3p100), T(-3)) == 0);
}

TEST_CASE("a function that returns a number is never narrower than the value that it works on") {
    constexpr double x = 6378137.125;
    STATIC_REQUIRE(mix(x, x + 0.25, 0.5F) == x + 0.125 && mix(0.F, x, 1) == x && hermite(x, 0.F, x, 0.F, 0.5F) == x);
    STATIC_REQUIRE((xfm::max)(x, 0.F) == x && (xfm::max)(0.F, x) == x && (xfm::min)(1e9F, x) == x);
    STATIC_REQUIRE(xfm::clamp(x, 0.F, 1e9F) == x && mod(x, 1.F) == 0.125 && step(6378137.F, x - 0.25) == 0);
    STATIC_REQUIRE(smoothstep(6378137.F, 6378137.5F, x + 0.125) == 0.5);
    // Limits and shares that are written as doubles do not widen a float.
    STATIC_REQUIRE(sizeof(xfm::clamp(1.F, 0.0, 2.0)) + sizeof(mix(0.F, 1.F, 0.5)) + sizeof(mod(1.F, 2.0)) == 12);
}
