// The operations of many_numbers.hpp on one number. They work in constant expressions and without <cmath>, which is
// slow to compile.
#ifndef XFM_DETAIL_LANES_ONE_NUMBER_HPP
#define XFM_DETAIL_LANES_ONE_NUMBER_HPP

#include "../base/bits.hpp"
#include "system.hpp"

namespace xfm::detail::inline XFM_ISA {

XFM_FN XFM_FORCE_INLINE bool any(bool condition) noexcept { return condition; }
XFM_FN XFM_FORCE_INLINE bool all(bool condition) noexcept { return condition; }

template <class X>
XFM_FN XFM_FORCE_INLINE X select(bool condition, const X& a, const type_identity_t<X>& b) noexcept {
    if (condition) return a;
    return b;
}

// 1 or 0, with no branch.
template <number T>
XFM_FN XFM_FORCE_INLINE T oneIf(bool condition) noexcept {
    return static_cast<T>(int{condition});
}

template <class To, number From>
XFM_FN XFM_FORCE_INLINE To bitCast(From x) noexcept {
    return __builtin_bit_cast(To, x);
}

// One instruction each, which gives b if either is NaN.
template <number T>
XFM_FN XFM_FORCE_INLINE T minUnchecked(T a, type_identity_t<T> b) noexcept {
    return a < b ? a : b;
}

template <number T>
XFM_FN XFM_FORCE_INLINE T maxUnchecked(T a, type_identity_t<T> b) noexcept {
    return a > b ? a : b;
}

template <real T>
XFM_FN XFM_FORCE_INLINE T abs(T x) noexcept {
    if (XFM_CONSTANT()) return bitCast<T>(bitCast<bits_of<T>>(x) & ~signBit<T>);
    if constexpr (same_as<T, float>) return XFM_BUILTIN(fabsf)(x);
    else return XFM_BUILTIN(fabs)(x);
}

template <real T>
XFM_FN XFM_FORCE_INLINE T copysign(T size, type_identity_t<T> sign) noexcept {
    if (XFM_CONSTANT()) return bitCast<T>(bitCast<bits_of<T>>(abs(size)) | (bitCast<bits_of<T>>(sign) & signBit<T>));
    if constexpr (same_as<T, float>) return XFM_BUILTIN(copysignf)(size, sign);
    else return XFM_BUILTIN(copysign)(size, sign);
}

// Hides a value from the optimiser, which may otherwise fuse, reorder or widen away a rounding that the code
// counts on. Every such place has one, in every mode.
template <real T>
XFM_FN XFM_FORCE_INLINE T opaque(T x) noexcept {
    if (XFM_CONSTANT()) return x;
#if defined(__CUDACC__) || !(defined(__GNUC__) || defined(__clang__))
    x = throughMemory(x);
#elif defined(__aarch64__) || defined(_M_ARM64EC)
    if (!__builtin_constant_p(x)) __asm__("" : "+w"(x));
#elif defined(__SSE2_MATH__)
    if (!__builtin_constant_p(x)) __asm__("" : "+x"(x));
#else
    x = bitCast<T>(hiddenBits(bitCast<bits_of<T>>(x)));
#endif
    return x;
}

template <class To, class T, int W, int Register>
XFM_FORCE_INLINE To bitCast(const wide<T, W, Register>& x) noexcept;
template <class T, int W, int Register>
XFM_INLINE wide<T, W, Register> opaque(const wide<T, W, Register>& x) noexcept;

// Exactly a * b - product, where product is a * b rounded. D is a double or lanes of them.
template <class D>
XFM_FN XFM_INLINE D productError(const D& a, const D& b, const D& product) noexcept {
#if XFM_MODE % 2 == 1
    // Hidden, because fast math splits an FMA, or cancels it against what it knows of the product.
    if constexpr (real<D>)
        if (!XFM_CONSTANT()) return opaque(XFM_BUILTIN(fma)(a, b, opaque(-product)));
#endif
    // Halves of 26 bits multiply exactly. Splitting by bits cannot overflow or be contracted.
    const auto a1 = bitCast<D>((bitCast<bits_of<D>>(a) + (1ULL << 26)) & ~0ULL << 27);
    const auto b1 = bitCast<D>((bitCast<bits_of<D>>(b) + (1ULL << 26)) & ~0ULL << 27);
    const D a2 = opaque(a - a1);
    const D b2 = opaque(b - b1);
    return opaque(opaque(opaque(opaque(a1 * b1 - product) + a1 * b2) + a2 * b1) + a2 * b2);
}

template <same_as<double> D>
XFM_FN D constantSqrt(D x) noexcept {
    const auto bits = bitCast<bits_of<D>>(x);
    if (x == 0 || bits == infinityBits<D>) return x;
    if (bits > infinityBits<D>) return notANumber<D>();
    if (x < 0x1p-500) return constantSqrt(x * 0x1p600) * 0x1p-300;
    if (x > 0x1p500) return constantSqrt(x * 0x1p-600) * 0x1p300;
    // Halving the exponent is within 7%; Newton's steps do the rest, the last on the exact residual.
    auto y = bitCast<D>((bits >> 1) + (1023ULL << 51));
    for (int i = 0; i < 4; ++i) y = (y + x / y) / 2;
    y += ((x - y * y) - productError(y, y, y * y)) / (2 * y);
    // That step can land on a tie just above the root. Tuckerman's test settles it.
    const auto below = bitCast<D>(bitCast<bits_of<D>>(y) - 1);
    return x - y * below <= productError(y, below, y * below) ? below : y;
}

// The instruction alone, where the builtin would also test for a negative number and set errno.
template <real T>
XFM_FN XFM_FORCE_INLINE T sqrt(T x) noexcept {
    if (XFM_CONSTANT()) return static_cast<T>(constantSqrt<as_double<T>>(x));
#if defined(__clang__) && !defined(__CUDACC__)
#if __has_builtin(__builtin_elementwise_sqrt)
    return __builtin_elementwise_sqrt(x);
#endif
#endif
#if defined(__GNUC__) && !defined(__clang__) && !defined(__CUDACC__) && defined(__SSE2_MATH__) && \
    !defined(__NO_MATH_ERRNO__)
    if (!__builtin_constant_p(x)) {
        if constexpr (same_as<T, float>) __asm__("%vsqrtss {%0, %d0|%d0, %0}" : "+x"(x));
        else __asm__("%vsqrtsd {%0, %d0|%d0, %0}" : "+x"(x));
        return x;
    }
#endif
    if constexpr (same_as<T, float>) return XFM_BUILTIN(sqrtf)(x);
    else return XFM_BUILTIN(sqrt)(x);
}

template <real T>
XFM_FN XFM_FORCE_INLINE T floor(T x) noexcept {
    // Without SSE4.1, Clang's own is a call, and slower than what follows.
#if !defined(__clang__) || !defined(__SSE2__) || defined(__SSE4_1__)
    if (!XFM_CONSTANT()) {
        if constexpr (same_as<T, float>) return XFM_BUILTIN(floorf)(x);
        else return XFM_BUILTIN(floor)(x);
    }
#endif
    if (!(abs(x) < 1 / epsilon<T>)) return x;
    const auto whole = static_cast<signed_like<T>>(x);
    return copysign(static_cast<T>(whole - (static_cast<T>(whole) > x ? 1 : 0)), x);
}

// For bits that are not all zero.
XFM_INLINE unsigned lowestBit(unsigned long long bits) noexcept {
#if defined(__GNUC__) || defined(__clang__)
    return static_cast<unsigned>(__builtin_ctzll(bits));
#else
    unsigned long index = 0;
    if (_BitScanForward(&index, static_cast<unsigned long>(bits)) != 0) return index; // 32-bit Windows has no other
    _BitScanForward(&index, static_cast<unsigned long>(bits >> 32));
    return index + 32;
#endif
}

} // namespace xfm::detail::inline XFM_ISA

#endif
