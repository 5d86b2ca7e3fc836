// The operations of lanes.hpp on one number, and the few that only numbers have. They work in constant
// expressions and without <cmath>, which is slow to compile.
#ifndef XFM_DETAIL_LANES_SCALAR_HPP
#define XFM_DETAIL_LANES_SCALAR_HPP

#include "../bits.hpp"
#include "system.hpp"

namespace xfm::detail::inline XFM_ISA {

template <class T>
XFM_DEVICE T throughMemory(T x) noexcept {
    const volatile T stored = x;
    return stored;
}

// Hides a value from the optimiser, which may otherwise fuse, reorder or widen away a rounding that the code
// counts on. Every such place has one, in every mode.
template <real T>
XFM_LEAF T opaque(T x) noexcept {
    if (XFM_CONSTANT()) return x;
#if defined(__CUDACC__) || !(defined(__GNUC__) || defined(__clang__))
    x = throughMemory(x);
#elif defined(__aarch64__) || defined(_M_ARM64EC)
    if (!__builtin_constant_p(x)) __asm__("" : "+w"(x));
#elif defined(__SSE2_MATH__)
    if (!__builtin_constant_p(x)) __asm__("" : "+x"(x));
#elif defined(__wasm__)
    __asm__("" : "+r"(x));
#else
    __asm__("" : "+m"(x));
#endif
    return x;
}

template <real T>
XFM_LEAF T lesser(T a, T b) noexcept {
    return a < b ? a : b;
}

template <real T>
XFM_LEAF T greater(T a, T b) noexcept {
    return a > b ? a : b;
}

template <real T>
XFM_LEAF T whereLess(T a, T b, T then, T otherwise) noexcept {
    return a < b ? then : otherwise;
}

template <real T>
XFM_LEAF T timesSign(T a, T b) noexcept {
    return __builtin_bit_cast(T, __builtin_bit_cast(bits_of<T>, a) ^ (__builtin_bit_cast(bits_of<T>, b) & signBit<T>));
}

template <real T>
XFM_LEAF T magnitude(T x) noexcept {
    if (XFM_CONSTANT()) return __builtin_bit_cast(T, magnitudeBits(x));
    if constexpr (same<T, float>) return XFM_BUILTIN(fabsf)(x);
    else return XFM_BUILTIN(fabs)(x);
}

// The magnitude of a with the sign of b.
template <real T>
XFM_LEAF T withSign(T a, T b) noexcept {
    if (XFM_CONSTANT()) return timesSign(magnitude(a), b);
    if constexpr (same<T, float>) return XFM_BUILTIN(copysignf)(a, b);
    else return XFM_BUILTIN(copysign)(a, b);
}

XFM_LEAF double negatedIfOdd(double x, double lowestBit) noexcept {
    return timesSign(x, __builtin_bit_cast(double, __builtin_bit_cast(bits_of<double>, lowestBit) << 63));
}

// Exactly a * b - product, where product is a * b rounded.
XFM_FN double productError(double a, double b, double product) noexcept {
#if XFM_MODE % 2 == 1
    // Hidden, because fast math splits an FMA, or cancels it against what it knows of the product.
    if (!XFM_CONSTANT()) return opaque(XFM_BUILTIN(fma)(a, b, opaque(-product)));
#endif
    // Halves of 26 bits multiply exactly. Splitting by bits cannot overflow or be contracted.
    using bits = bits_of<double>;
    const auto a1 = __builtin_bit_cast(double, (__builtin_bit_cast(bits, a) + (1U << 26)) >> 27 << 27);
    const auto b1 = __builtin_bit_cast(double, (__builtin_bit_cast(bits, b) + (1U << 26)) >> 27 << 27);
    const double a2 = opaque(a - a1);
    const double b2 = opaque(b - b1);
    return opaque(opaque(opaque(opaque(a1 * b1 - product) + a1 * b2) + a2 * b1) + a2 * b2);
}

XFM_FN double constantRoot(double x) noexcept {
    if (magnitudeBits(x) > infinityBits<double> || x < 0) return notANumber<double>();
    if (x == 0 || !isFinite(x)) return x;
    if (x < 0x1p-500) return constantRoot(x * 0x1p600) * 0x1p-300;
    if (x > 0x1p500) return constantRoot(x * 0x1p-600) * 0x1p300;
    // Halving the exponent is within 7%; Newton's steps do the rest, the last on the exact residual.
    auto y = __builtin_bit_cast(double, (__builtin_bit_cast(bits_of<double>, x) >> 1) + (1023ULL << 51));
    for (int i = 0; i < 4; ++i) y = (y + x / y) / 2;
    y += ((x - y * y) - productError(y, y, y * y)) / (2 * y);
    // That step can land on a tie just above the root. Tuckerman's test settles it.
    const auto below = __builtin_bit_cast(double, __builtin_bit_cast(bits_of<double>, y) - 1);
    return x - y * below <= productError(y, below, y * below) ? below : y;
}

// The instruction alone, where the builtin would also test for a negative number and set errno.
template <real T>
XFM_LEAF T root(T x) noexcept {
    if (XFM_CONSTANT()) return static_cast<T>(constantRoot(x));
#if defined(__clang__) && __clang_major__ >= 18 && !defined(__CUDACC__)
    return __builtin_elementwise_sqrt(x);
#else
#if defined(__GNUC__) && !defined(__clang__) && !defined(__CUDACC__) && defined(__SSE2_MATH__) && \
    !defined(__NO_MATH_ERRNO__)
    if (!__builtin_constant_p(x)) {
        if constexpr (same<T, float>) __asm__("%vsqrtss {%0, %d0|%d0, %0}" : "+x"(x));
        else __asm__("%vsqrtsd {%0, %d0|%d0, %0}" : "+x"(x));
        return x;
    }
#endif
    if constexpr (same<T, float>) return XFM_BUILTIN(sqrtf)(x);
    else return XFM_BUILTIN(sqrt)(x);
#endif
}

// Returns the compiler's own rounding of x at run time. Without SSE4.1, Clang's is a call, and slower than what
// follows.
#if defined(__clang__) && XFM_X64 && !defined(__SSE4_1__)
#define XFM_RETURN_ROUNDED(name)
#else
#define XFM_RETURN_ROUNDED(name) \
    if (!XFM_CONSTANT()) { \
        if constexpr (same<T, float>) return XFM_BUILTIN(name##f)(x); \
        else return XFM_BUILTIN(name)(x); \
    }
#endif

template <real T>
XFM_LEAF T roundedDown(T x) noexcept {
    XFM_RETURN_ROUNDED(floor)
    if (!(magnitude(x) < 1 / epsilon<T>)) return x;
    const auto whole = static_cast<either<same<T, float>, int, long long>>(x);
    return withSign(static_cast<T>(whole - (static_cast<T>(whole) > x ? 1 : 0)), x);
}

template <real T>
XFM_LEAF T roundedUp(T x) noexcept {
    XFM_RETURN_ROUNDED(ceil)
    return -roundedDown(-x);
}

template <real T>
XFM_LEAF T roundedToZero(T x) noexcept {
    XFM_RETURN_ROUNDED(trunc)
    return withSign(roundedDown(magnitude(x)), x);
}

#undef XFM_RETURN_ROUNDED

} // namespace xfm::detail::inline XFM_ISA

#endif
