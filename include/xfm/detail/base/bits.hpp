// The layout of a float and of a double. Each constant is that of T's scalar, so T may be lanes.
#ifndef XFM_DETAIL_BASE_BITS_HPP
#define XFM_DETAIL_BASE_BITS_HPP

#include "traits.hpp"

namespace xfm::detail::inline XFM_ISA {

template <class T>
inline constexpr int mantissaBits = of_floats<T> ? 23 : 52;
template <class T>
inline constexpr int exponentBias = of_floats<T> ? 127 : 1023;
template <class T>
inline constexpr auto infinityBits = unsigned_like<scalar_of<T>>{2 * exponentBias<T> + 1} << mantissaBits<T>;
template <class T>
inline constexpr auto signBit = ~(~unsigned_like<scalar_of<T>>{} >> 1);

// A constant that differs between float and double.
template <class T>
consteval scalar_of<T> byType(double ofFloat, double ofDouble) noexcept {
    return static_cast<scalar_of<T>>(of_floats<T> ? ofFloat : ofDouble);
}

template <class T>
inline constexpr auto epsilon = byType<T>(0x1p-23, 0x1p-52);
template <class T>
inline constexpr auto largest = byType<T>(0x1.fffffep127, 0x1.fffffffffffffp1023);

// A quarter of the largest number. Sums of a few numbers up to this stay finite.
template <class T>
inline constexpr auto quarterOfRange = byType<T>(0x1p126, 0x1p1022);

// Between the reciprocal of this and this, a squared length can be used as it is.
template <class T>
inline constexpr auto safeLimit = byType<T>(0x1p100, 0x1p900);

template <class T>
XFM_DEVICE T throughMemory(T x) noexcept {
    const volatile T stored = x;
    return stored;
}

// Told that there is no infinity and no NaN, a compiler folds even a test of their bits, and takes code that
// makes one for unreachable. It cannot see through this. An address is hidden only for speed, which a trip
// through memory would cost.
template <class Bits>
XFM_FN XFM_FORCE_INLINE Bits hiddenBits(Bits bits) noexcept {
#if (defined(__GNUC__) || defined(__clang__)) && !defined(__CUDACC__)
    if (!XFM_CONSTANT()) __asm__("" : "+r"(bits));
#elif !defined(__CUDACC__)
    if constexpr (integer<Bits>)
        if (!XFM_CONSTANT()) return throughMemory(bits);
#endif
    return bits;
}

template <real T>
XFM_FN XFM_FORCE_INLINE T infinityLike(double sign) noexcept {
    return __builtin_bit_cast(T, hiddenBits(infinityBits<T> | (sign < 0 ? signBit<T> : 0)));
}

template <floating T>
XFM_FN XFM_FORCE_INLINE T notANumber() noexcept {
    return __builtin_bit_cast(scalar_of<T>, hiddenBits(infinityBits<T> | infinityBits<T> >> 1));
}

template <real T>
XFM_FN XFM_FORCE_INLINE int exponentOf(T x) noexcept {
    return static_cast<int>((__builtin_bit_cast(bits_of<T>, x) & ~signBit<T>) >> mantissaBits<T>) - exponentBias<T>;
}

// For the exponents of normal numbers.
template <real T>
XFM_FN XFM_FORCE_INLINE T powerOfTwo(int exponent) noexcept {
    return __builtin_bit_cast(T, static_cast<bits_of<T>>(exponent + exponentBias<T>) << mantissaBits<T>);
}

} // namespace xfm::detail::inline XFM_ISA

#endif
