// x to the power y, as 2^(y log2 x). The exponent multiplies the logarithm's error by up to a thousand, so both steps
// keep more digits than T has. That also gives the exact result where there is one, as for pow(10, 2).
#ifndef XFM_GLSL_DETAIL_RAISING_HPP
#define XFM_GLSL_DETAIL_RAISING_HPP

#include "exponents.hpp"

namespace xfm::detail::inline XFM_ISA {

// Floats are worked out in double.
template <of_floats T, class D = as_double<T>>
XFM_FN XFM_INLINE D preciseLog2(const binary<T>& x) noexcept {
    const auto fraction = static_cast<D>(x.fraction);
    const D s = (fraction - 1) / (fraction + 1);
    const D series = polynomial(s * s, 2 / ln2, 0.666666665535 / ln2, 0.400001226337 / ln2, 0.285507308448 / ln2,
                                0.233329128044 / ln2);
    return static_cast<D>(x.exponent) + s * series;
}

template <of_floats T, class D>
XFM_FN XFM_INLINE T exp2OfProduct(const T& y, const D& logarithm) noexcept {
    const D x = clampMagnitude(static_cast<D>(y) * logarithm, exponentLimit<T>);
    const D whole = nearestWhole(x);
    const auto power = bitCast<D>(bitCast<bits_of<D>>(whole + (roundingShift<D> + exponentBias<D>)) << mantissaBits<D>);
    return static_cast<T>(smallExp<T>(opaque(x - whole) * ln2) * power);
}

// Doubles are sums of a high part, with so few bits that products of such are exact, and a low one.
template <int Bits = 26, class D>
XFM_FN XFM_INLINE D highBits(const D& x) noexcept {
    return bitCast<D>(bitCast<bits_of<D>>(x) & ~0ULL << (53 - Bits));
}

template <int Bits = 26, class D>
XFM_FN XFM_INLINE double_double<D> splitSum(const D& greater, const D& lesser) noexcept {
    const D high = highBits<Bits>(greater + lesser);
    return {high, opaque(opaque(greater - high) + lesser)};
}

template <floating D>
    requires(!of_floats<D>)
XFM_FN XFM_INLINE double_double<D> preciseLog2(const binary<D>& x) noexcept {
    // s = (x - 1) / (x + 1), where the cube of its high part is exact.
    const D f = opaque(x.fraction - 1);
    const D reciprocal = opaque(1 / (x.fraction + 1));
    const D s = f * reciprocal;
    const D high = highBits<17>(s);
    const D low =
        opaque(opaque(opaque(f - 2 * high) - high * highBits(f)) - high * opaque(f - highBits(f))) * reciprocal;

    // 3/2 of the natural logarithm is 3 s + s^3 + 3/5 s^5 + ...
    const D z = opaque(high * high) + low * (high + s);
    const D cube = opaque(high * high * high);
    const D first = opaque(3 * high + cube);
    const D series = polynomial(z, 0.60000000000000042, 0.42857142857006075, 0.33333333407415333, 0.27272712247093839,
                                0.23078371235442477, 0.19928635971791203, 0.1937413276976);
    const D rest =
        opaque(opaque(3 * high - first) + cube) + opaque(low * (3 + z + high * (s + high)) + s * z * z * series);
    const double_double<D> sum = splitSum(first, opaque(rest));

    // Times 2 / (3 ln 2), in two parts.
    const D greater = opaque(sum.high * 0x1.ec709ep-1);
    const D lesser = opaque(sum.high * -0x1.e2fe0145b01f5p-28 + sum.low * (2 / (3 * ln2)));
    const D total = highBits(x.exponent + (greater + lesser));
    return {total, opaque(opaque(x.exponent - total) + greater) + lesser};
}

template <class D>
XFM_FN XFM_INLINE D exp2OfProduct(const D& y, const double_double<D>& logarithm) noexcept {
    // From this size on, y makes zero or infinity of any number but 1.
    const D power = clampMagnitude(y, 0x1p70);
    const D greater = clampMagnitude(highBits(power) * logarithm.high, exponentLimit<D>);
    const D lesser = clampMagnitude(opaque(power - highBits(power)) * logarithm.high + power * logarithm.low, 1);
    const D whole = nearestWhole(greater);
    const double_double<D> rest = splitSum(opaque(greater - whole), lesser);

    const D high = opaque(rest.high * ln2High<D>);
    const D low = opaque(rest.high * ln2Low<D> + rest.low * ln2);
    const D x = high + low;
    const D first = opaque(1 + high);
    return timesTwoToThe(first + opaque(opaque(opaque(1 - first) + high) + opaque(low + x * x * expSeries<D>(x))),
                         whole);
}

// For an x that is not negative.
template <class T>
struct power_guard {
    XFM_FN static bool_for<T> isOrdinary(const T& x, const T& y) noexcept {
        return binary_guard<T>::isOrdinary(x) && isFinite(y);
    }
    XFM_FN static bool_for<T> isDegenerate(const T& x, const T& y) noexcept { return magnitudeBits(x) == 0U && y > 0; }
    XFM_FN static T degenerate(const T& /*x*/, const T& /*y*/) noexcept { return 0; }

    XFM_FN static T careful(T x, T y) noexcept {
        if (magnitudeBits(y) == 0 || magnitudeBits(x) == magnitudeBits(T(1))) return 1;
        if (magnitudeBits(x) > infinityBits<T> || magnitudeBits(y) > infinityBits<T>) return notANumber<T>();
        if (magnitudeBits(x) == 0 || !isFinite(x) || !isFinite(y)) return (x > 1) == (y > 0) ? infinityLike<T>(1) : 0;
        return exp2OfProduct(y, preciseLog2(binary_guard<T>::careful(x)));
    }
};

// x^y from |x|^y. An odd power keeps the sign, and only a whole power of a negative number exists.
template <floating T>
XFM_FN XFM_INLINE T withSignOfPower(const T& size, const T& x, const T& y) noexcept {
    if (!detail::any(bitCast<rebind<signed_like<scalar_of<T>>, T>>(x) < 0)) [[likely]]
        return size;
    const T half = opaque(y / 2);
    const auto whole = floor(y) == y;
    const T result = detail::select(whole && floor(half) != half, timesSign(size, x), size);
    return detail::select(!whole && x < 0 && isFinite(x), notANumber<T>(), result);
}

} // namespace xfm::detail::inline XFM_ISA

#endif
