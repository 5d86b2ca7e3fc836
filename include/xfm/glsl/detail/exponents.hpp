// Taking a number apart into a power of two and the rest, and putting it together again.
#ifndef XFM_GLSL_DETAIL_EXPONENTS_HPP
#define XFM_GLSL_DETAIL_EXPONENTS_HPP

#include "series.hpp"

namespace xfm::detail::inline XFM_ISA {

inline constexpr double ln2 = 0x1.62e42fefa39efp-1;

// ln(2) in two parts, of which the first is so short that its product with an exponent is exact.
template <class T>
inline constexpr auto ln2High = byType<T>(0x1.62ep-1, 0x1.62e42f8p-1);
template <class T>
inline constexpr auto ln2Low = byType<T>(0x1.0bfbe8p-15, 0x1.be8e7bcd5e4f2p-27);

// Beyond this, a power of 2 is zero or infinite.
template <class T>
inline constexpr auto exponentLimit = byType<T>(160, 1100);

// fraction * 2^exponent, where the fraction is from sqrt(1/2) to sqrt(2).
template <class T>
struct binary {
    T fraction, exponent;
};

template <floating T>
XFM_FN XFM_INLINE T nearestWhole(const T& x) noexcept {
    return opaque(opaque(opaque(x) + roundingShift<T>) - roundingShift<T>);
}

// In two steps, so that it overflows and underflows as a product does.
template <floating T>
XFM_FN XFM_INLINE T timesTwoToThe(const T& x, const T& exponent) noexcept {
    const auto both = bitCast<bits_of<T>>(exponent + (roundingShift<T> + 2 * exponentBias<T>));
    const bits_of<T> half = both >> 1;
    return opaque(x * bitCast<T>(half << mantissaBits<T>)) * bitCast<T>((both - half) << mantissaBits<T>);
}

// For a positive, normal x.
template <floating T>
XFM_FN XFM_INLINE binary<T> normalInBinary(const T& x) noexcept {
    using S = scalar_of<T>;
    constexpr auto lowest = bitCast<bits_of<S>>(static_cast<S>(0.7071067811865476));
    const bits_of<T> biased = (bitCast<bits_of<T>>(x) + (bitCast<bits_of<S>>(S{1}) - lowest)) >> mantissaBits<T>;
    return {bitCast<T>(bitCast<bits_of<T>>(x) + bitCast<bits_of<S>>(S{1}) - (biased << mantissaBits<T>)),
            opaque(bitCast<T>(biased + bitCast<bits_of<S>>(roundingShift<T>)) - (roundingShift<T> + exponentBias<T>))};
}

// The exponent is what a logarithm gives: minus infinity for zero, and NaN for a negative number.
template <class T>
struct binary_guard {
    using S = scalar_of<T>;

    XFM_FN static bool_for<T> isOrdinary(const T& x) noexcept { return inSafeRange<exponentBias<T> - 1>(x); }
    XFM_FN static bool_for<T> isDegenerate(const T& x) noexcept { return magnitudeBits(x) == 0U; }
    XFM_FN static binary<T> degenerate(const T& /*x*/) noexcept { return {1, infinityLike<S>(-1)}; }

    XFM_FN static binary<T> careful(T x) noexcept {
        if (bitCast<bits_of<T>>(x) > infinityBits<T>) return {1, notANumber<T>()};
        if (!isFinite(x)) return {1, x};
        if (x > 1) return normalInBinary(x);
        // A subnormal number is its bits times the least one. That holds also where the CPU is set to read it as zero.
        const binary<T> whole = normalInBinary(static_cast<T>(bitCast<bits_of<T>>(x)));
        return {whole.fraction, whole.exponent - (exponentBias<T> - 1 + mantissaBits<T>)};
    }
};

template <floating T>
XFM_FN XFM_INLINE binary<T> inBinary(const T& x) noexcept {
    return guarded<binary_guard<T>>([](const T& normal) { return normalInBinary(normal); }, x);
}

} // namespace xfm::detail::inline XFM_ISA

#endif
