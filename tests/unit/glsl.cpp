// What needs no driver. tests/drivers/glsl.cpp runs every function on Mesa.

#include "../support/check.hpp"

#include <xfm/glsl.hpp>

namespace {

// By IEEE 754's definition.
double valueOfHalf(unsigned bits) {
    const int exponent = static_cast<int>(bits >> 10 & 31);
    const double size = exponent == 0 ? std::ldexp(bits & 1023, -24) : std::ldexp((bits & 1023) + 1024, exponent - 25);
    return (bits & 0x8000) != 0 ? -size : size;
}

} // namespace

TEST_CASE("every half unpacks exactly, and floats round to the nearest with ties to even") {
    unsigned wrong = 0;
    for (unsigned h = 0; h < 0x10000; ++h) {
        const float x = unpackHalf2x16(h << 16).y;
        const unsigned size = h & 0x7FFF;
        if (size >= 0x7C00) {
            wrong += (size == 0x7C00 ? std::isinf(x) : std::isnan(x)) &&
                             packHalf2x16({x, 0}) == (size == 0x7C00 ? h : h | 0x200)
                         ? 0U
                         : 1U;
            continue;
        }
        // After the largest half, 65536 stands for infinity.
        const auto tie = static_cast<float>((valueOfHalf(h) + valueOfHalf(h + 1)) / 2);
        const bool right =
            x == valueOfHalf(h) && packHalf2x16({x, tie}) == (h | (h + h % 2) << 16) &&
            packHalf2x16({std::nextafter(tie, 0.F), std::nextafter(tie, 2 * tie)}) == (h | (h + 1) << 16);
        wrong += right ? 0U : 1U;
    }
    CHECK(wrong == 0);
    STATIC_REQUIRE(packHalf2x16({1e30F, -1e-30F}) == 0x80007C00 && unpackHalf2x16(0x3C00C000) == vec2(-2, 1));
}

TEST_CASE("fixed point clamps, takes ties to even and NaN to zero, and survives a round trip") {
    CHECK(packUnorm4x8({-1, 0.3F, test::nan<float>, test::infinity<float>}) == 0xFF004C00); // 0.3F * 255 rounds to 76.5
    CHECK(packSnorm2x16({-2, test::nan<float>}) == 0x8001);
    CHECK(unpackSnorm4x8(0x007F8180) == vec4(-1, -1, 1, 0));
    unsigned wrong = 0;
    for (unsigned k = 0; k < 0x10000; ++k) {
        wrong += packUnorm2x16(unpackUnorm2x16(k << 16 | 5)) == (k << 16 | 5) ? 0U : 1U;
        wrong += k == 0x8000 || packSnorm2x16(unpackSnorm2x16(k)) == k ? 0U : 1U;
        // Beside a tie, where an FMA would round the other way.
        const auto between = static_cast<float>((k + 0.5) / 65535);
        const double step = std::nearbyint(static_cast<float>(std::fmin(between, 1.) * 65535));
        wrong += packUnorm2x16({between, 0}) == step ? 0U : 1U;
    }
    CHECK(wrong == 0);
}

REAL_TEST("the elementary functions are within 4 eps of long double, by component") {
    using T = TestType;
    test::random<T> r;
    for (int n = 0; n < 200; ++n) {
        const v3<T> x = r.vector(0.99);
        const v3<T> y = r.scales() + 1;
        const long double a = x.z;
        const long double b = y.z;
        const std::pair<v3<T>, long double> cases[] = {{sin(x), std::sin(a)},
                                                       {cos(x), std::cos(a)},
                                                       {tan(x), std::tan(a)},
                                                       {asin(x), std::asin(a)},
                                                       {acos(x), std::acos(a)},
                                                       {atan(x), std::atan(a)},
                                                       {atan(y, x), std::atan2(b, a)},
                                                       {sinh(x), std::sinh(a)},
                                                       {cosh(x), std::cosh(a)},
                                                       {tanh(x), std::tanh(a)},
                                                       {asinh(x), std::asinh(a)},
                                                       {acosh(y), std::acosh(b)},
                                                       {atanh(x), std::atanh(a)},
                                                       {pow(y, x), std::pow(b, a)},
                                                       {exp(x), std::exp(a)},
                                                       {log(y), std::log(b)},
                                                       {exp2(x), std::exp2(a)},
                                                       {log2(y), std::log2(b)},
                                                       {inversesqrt(y), 1 / std::sqrt(b)}};
        double worst = 0;
        for (const auto& [got, exact] : cases) worst = std::max(worst, off(got.z, static_cast<ref::real>(exact)));
        REQUIRE(worst <= 4);
    }
}

REAL_TEST("rounding keeps the sign of zero, and leaves whole numbers, infinity and NaN alone") {
    using T = TestType;
    const T whole = 1 / test::eps<T>;
    for (const T size :
         {T(0), T(0.25), T(0.5), T(1.5), T(2.5), whole - T(0.5), whole + 1, T(1e30), test::infinity<T>}) {
        for (const T x : {size, -size}) {
            T ours = 0;
            T theirs = 0;
            const v4<T> got(xfm::trunc(x), roundEven(x), xfm::modf(x, ours), 0);
            const v4<T> expected(std::trunc(x), std::nearbyint(x), std::modf(x, &theirs), 0);
            CHECK((got == expected && ours == theirs && std::signbit(got.x) == std::signbit(x) &&
                   std::signbit(got.y) == std::signbit(x)));
        }
    }
    CHECK(all(isnan(v3<T>(xfm::trunc(test::nan<T>), roundEven(test::nan<T>), xfm::sin(test::nan<T>)))));
}

TEST_CASE("the integer functions hold at the ends of their ranges, as constants too") {
    STATIC_REQUIRE(findMSB(ivec4(0, -1, INT32_MIN, INT32_MAX)) == ivec4(-1, -1, 30, 30) && findMSB(~0U) == 31);
    STATIC_REQUIRE(findLSB(ivec3(0, INT32_MIN, 12)) == ivec3(-1, 31, 2) && bitCount(-1) == 32 &&
                   bitfieldReverse(1) == INT32_MIN);
    STATIC_REQUIRE(bitfieldExtract(-5, 0, 32) == -5 && bitfieldExtract(-5, 32, 0) == 0 &&
                   bitfieldExtract(0xF0, 4, 4) == -1);
    STATIC_REQUIRE(bitfieldInsert(7U, 9, 0, 32) == 9 && bitfieldInsert(7U, 9, 32, 0) == 7);
}
