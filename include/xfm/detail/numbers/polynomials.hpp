// The polynomials behind xfm's trigonometry, each for a limited range. D is a double or lanes of them.
// tools/fit.py fits those that are not Taylor's.
#ifndef XFM_DETAIL_NUMBERS_POLYNOMIALS_HPP
#define XFM_DETAIL_NUMBERS_POLYNOMIALS_HPP

#include "../lanes/guarded.hpp"

namespace xfm::detail::inline XFM_ISA {

inline constexpr double halfPi = 0x1.921fb54442d18p0;
inline constexpr double halfPiRemainder = 0x1.1a62633145c07p-54;

// Adding this to a T rounds it to a whole number, which then stands in the lowest bits.
template <class T>
inline constexpr auto roundingShift = byType<T>(0x1.8p23, 0x1.8p52);

template <class D>
struct sines {
    D sin, cos;
};

// sin(pi x) to 1e-10.
template <class D>
XFM_FN XFM_INLINE D sinPi(const D& halfTurns) noexcept {
    const D settled = opaque(halfTurns);
    const D whole = opaque(settled + roundingShift<D>);
    const D x = settled - opaque(whole - roundingShift<D>);
    const D z = x * x;
    const D tail = (2.5501638671 - z * 0.59925899373) + z * z * (0.082083717736 - z * 0.0070844887332);
    return timesSign(x * ((2 * halfPi - z * 5.1677127792) + z * z * tail),
                     bitCast<D>(bitCast<bits_of<D>>(whole) << 63));
}

// For |x| <= pi/4.
template <class D>
XFM_FN XFM_INLINE sines<D> smallSinCos(const D& x) noexcept {
    const D z = x * x;
    const D zz = z * z;
    const D s = -1. / 5040 + z * (1. / 362880) +
                zz * (-1. / 39916800 + z * (1. / 6227020800) + zz * (-1. / 1307674368000 + z * (1. / 355687428096000)));
    const D v = 1. / 720 - z * (1. / 40320) +
                zz * (1. / 3628800 - z * (1. / 479001600) + zz * (1. / 87178291200 - z * (1. / 20922789888000)));
    return {x + opaque(x * z * (-1. / 6 + z * (1. / 120) + zz * s)), 1 - opaque(z * (1. / 2 - z * (1. / 24) + zz * v))};
}

// An odd number of quarter turns swaps the two, and two negate them. By bits, because a branch is unpredictable here.
template <class D>
XFM_FN XFM_INLINE sines<D> afterQuarterTurns(const sines<D>& a, const bits_of<D>& quarters) noexcept {
    const auto sin = bitCast<bits_of<D>>(a.sin);
    const auto cos = bitCast<bits_of<D>>(a.cos);
    const bits_of<D> swap = (sin ^ cos) & (0 - (quarters & 1U));
    constexpr int toSign = of_floats<D> ? 30 : 62;
    return {timesSign(bitCast<D>(sin ^ swap), bitCast<D>(quarters << toSign)),
            timesSign(bitCast<D>(cos ^ swap), bitCast<D>((quarters + 1U) << toSign))};
}

// For |angle| < 1e5: pi/2 is taken off in pieces short enough that their multiples are exact.
template <class D>
XFM_FN XFM_INLINE sines<D> fullSinCos(const D& angle) noexcept {
    const D quarters = opaque(opaque(angle * (1 / halfPi)) + roundingShift<D>);
    const D k = opaque(quarters - roundingShift<D>);
    const D rest = opaque(opaque(angle - k * 0x1.921fb544p0) - k * 0x1.0b4611a6p-34);
    return afterQuarterTurns(smallSinCos(opaque(rest - k * 0x1.3198a2e037073p-69)), bitCast<bits_of<D>>(quarters));
}

// The multiple of an eighth that is at or below t, and its arc tangent.
template <class D>
struct tabulated {
    D tangent, angle;
};

template <class D>
XFM_FN XFM_INLINE tabulated<D> eighthBelow(const D& t) noexcept {
    tabulated<D> entry;
    if constexpr (in_lanes<D>) {
        for (int i = 0; i < widthOf<D>; ++i) setLane(entry, i, eighthBelow(t[i]));
    } else {
        [[maybe_unused]] const double angles[9] = {0,
                                                   0.12435499454676144,
                                                   0.24497866312686414,
                                                   0.35877067027057225,
                                                   0.4636476090008061,
                                                   0.5585993153435624,
                                                   0.6435011087932844,
                                                   0.7188299996216245,
                                                   halfPi / 2};
        const int k = magnitudeBits(t) < magnitudeBits(1.125) ? static_cast<int>(t * 8) : 0;
        entry = {k * 0.125, angles[k]};
    }
    return entry;
}

// For 0 <= t <= 1, to the precision of T.
template <floating T, class D>
XFM_FN XFM_INLINE D smallAtan(const D& t) noexcept {
    if constexpr (of_floats<T>) {
        const D z = t * t;
        const D zz = z * z;
        const D tail =
            (-0.08656880426 + z * 0.06250169438) + zz * ((-0.03587153892 + z * 0.0135077714) - zz * 0.00238699731);
        return t + t * z * ((-0.3333333173 + z * 0.1999973933) + zz * ((-0.1427856875 + z * 0.1103376411) + zz * tail));
    } else {
        // The tabulated angle below it, plus a short series for what is left.
        const tabulated<D> below = eighthBelow(t);
        const D u = opaque(t - below.tangent) / (1 + t * below.tangent);
        const D z = u * u;
        const D zz = z * z;
        const D tail = 1. / 7 - z * (1. / 9) + zz * (1. / 11 - z * (1. / 13) + zz * (1. / 15 - z * (1. / 17)));
        return below.angle + opaque(u - u * z * (1. / 3 - z * (1. / 5) + zz * tail));
    }
}

// The last two are in float, for slerp. The square of the angle, up to a right one, whose cosine is 1 - x. Unlike the
// angle itself it is smooth in x, so equal ends are no special case.
template <class T>
XFM_FN XFM_INLINE T squaredAngle(const T& x) noexcept {
    const T xx = x * x;
    const T tail = (0.0209522032F - x * 0.00991156647F) + xx * 0.00898615454F;
    return x * ((2.00000047F + x * 0.333287736F) + xx * ((0.0896019434F + x * 0.0244833323F) + xx * tail));
}

// sin(s angle) / angle, for s from 0 to 1.
template <class T>
XFM_FN XFM_INLINE T sineOverAngle(const T& s, const T& angleSquared) noexcept {
    const T z = s * s * angleSquared;
    return s + s * z * ((z * 0.00833324214F - 0.16666666F) + z * z * (z * 2.63475639e-06F - 0.000198227395F));
}

} // namespace xfm::detail::inline XFM_ISA

#endif
