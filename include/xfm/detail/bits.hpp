// What the bits of a float or a double say. Tests of bits survive fast math, which removes tests of values.
#ifndef XFM_DETAIL_BITS_HPP
#define XFM_DETAIL_BITS_HPP

#include "traits.hpp"

namespace xfm::detail::inline XFM_ISA {

template <class T>
inline constexpr int mantissaBits = same<T, float> ? 23 : 52;
template <class T>
inline constexpr int exponentBias = same<T, float> ? 127 : 1023;
template <class T>
inline constexpr T epsilon = static_cast<T>(same<T, float> ? 0x1p-23 : 0x1p-52);
template <class T>
inline constexpr T largest = static_cast<T>(same<T, float> ? 0x1.fffffep127 : 0x1.fffffffffffffp1023);
template <class T>
inline constexpr bits_of<T> infinityBits = bits_of<T>{2 * exponentBias<T> + 1} << mantissaBits<T>;
template <class T>
inline constexpr bits_of<T> signBit = ~(~bits_of<T>{} >> 1);

// A quarter of the range: sums of a few such numbers stay finite.
template <class T>
inline constexpr T vast = static_cast<T>(same<T, float> ? 0x1p126 : 0x1p1022);

// Between the reciprocal of this and this, a squared length can be used as it is.
template <class T>
inline constexpr T safeLimit = static_cast<T>(same<T, float> ? 0x1p100 : 0x1p900);

// Told that there is no infinity and no NaN, a compiler folds even a test of their bits, and takes code that
// makes one for unreachable. It cannot see through this.
template <class Bits>
XFM_LEAF Bits hiddenBits(Bits bits) noexcept {
#if (defined(__GNUC__) || defined(__clang__)) && !defined(__CUDACC__)
    if (!XFM_CONSTANT()) __asm__("" : "+r"(bits));
#endif
    return bits;
}

template <real T>
XFM_LEAF bits_of<T> magnitudeBits(T x) noexcept {
    return __builtin_bit_cast(bits_of<T>, x) & ~signBit<T>;
}

template <real T>
XFM_LEAF bool isFinite(T x) noexcept {
    return magnitudeBits(x) < hiddenBits(infinityBits<T>);
}

template <real T>
XFM_LEAF T infinityLike(double sign) noexcept {
    return __builtin_bit_cast(T, hiddenBits(infinityBits<T> | (sign < 0 ? signBit<T> : 0)));
}

template <real T>
XFM_LEAF T notANumber() noexcept {
    return __builtin_bit_cast(T, hiddenBits(infinityBits<T> | bits_of<T>{1} << (mantissaBits<T> - 1)));
}

// False for NaN and for negative numbers too.
template <real T>
XFM_LEAF bool inSafeRange(T squared) noexcept {
    constexpr auto lowest = __builtin_bit_cast(bits_of<T>, 1 / safeLimit<T>);
    constexpr auto range = __builtin_bit_cast(bits_of<T>, T{safeLimit<T>}) - lowest;
    return __builtin_bit_cast(bits_of<T>, squared) - lowest < range;
}

template <real T>
XFM_LEAF int exponentOf(T x) noexcept {
    return static_cast<int>(magnitudeBits(x) >> mantissaBits<T>) - exponentBias<T>;
}

// For the exponents of normal numbers.
template <real T>
XFM_LEAF T powerOfTwo(int exponent) noexcept {
    return __builtin_bit_cast(T, static_cast<bits_of<T>>(exponent + exponentBias<T>) << mantissaBits<T>);
}

// The power of two that brings x nearest to [1, 2). Multiplying by it rounds nothing.
template <real T>
XFM_LEAF T unitScale(T x) noexcept {
    constexpr int reach = exponentBias<T> - 1;
    const int exponent = exponentOf(x);
    return powerOfTwo<T>(exponent < -reach ? reach : exponent > reach ? -reach : -exponent);
}

// Overflow is an error in a constant expression, so a formula that would notice it afterwards must ask first:
// could a product of Degree scalars from each argument overflow? True for NaN.
template <int Degree, class X, class... Rest>
XFM_FN bool mayOverflow(const X& first, const Rest&... rest) noexcept {
    const auto reach = []<class Y>(const Y& y) {
        const auto scalars = __builtin_bit_cast(scalars_of<Y>, y);
        int most = 0;
        for (const auto scalar : scalars.at) most = exponentOf(scalar) < most ? most : exponentOf(scalar) + 1;
        return most;
    };
    return Degree * (reach(first) + ... + reach(rest)) > exponentBias<typename X::value_type> - 2 * Degree - 4;
}

// For default member values. An implicit constructor cannot carry XFM_TAG, so every file shares one copy, and
// at -O0 that must use no float register. GCC manages that with the function, and Clang with the constant.
template <class X, int... Value>
struct zeros_and_ones {
    XFM_FORCED XFM_DEVICE constexpr static X make() noexcept {
        using T = typename X::value_type;
        bits_of<T> bits[] = {bits_of<T>{Value * exponentBias<T>} << mantissaBits<T>...};
        return __builtin_bit_cast(X, bits);
    }
    using used = decltype(make()); // or GCC 12 crashes when the first use is in nested braces
};
#if defined(__clang__) && !defined(__CUDACC__)
template <class X, int... Value>
inline constexpr X zerosAndOnes = zeros_and_ones<X, Value...>::make();
#define XFM_ZEROS_AND_ONES(...) ::xfm::detail::zerosAndOnes<__VA_ARGS__>
#else
#define XFM_ZEROS_AND_ONES(...) ::xfm::detail::zeros_and_ones<__VA_ARGS__>::make()
#endif

} // namespace xfm::detail::inline XFM_ISA

#endif
