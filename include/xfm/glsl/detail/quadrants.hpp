// From any angle to the range of a series, and from a series to any angle.
#ifndef XFM_GLSL_DETAIL_QUADRANTS_HPP
#define XFM_GLSL_DETAIL_QUADRANTS_HPP

#include "series.hpp"

namespace xfm::detail::inline XFM_ISA {

template <class T>
struct float_angle_guard {
    XFM_FN static bool_for<T> isOrdinary(const T& angle) noexcept { return abs(angle) < 8192; }

    XFM_FN static sines<T> careful(T angle) noexcept {
        const sines<as_double<T>> exact = large_angle_guard<T>::careful(angle);
        return {static_cast<T>(exact.sin), static_cast<T>(exact.cos)};
    }
};

// Each is right to a few of its own last digits, also near its zeros. Floats are worked out in float, which is twice as
// many to a register. Rotations need the digits that sinCos has beyond that.
template <floating T>
XFM_FN XFM_INLINE sines<T> sinesOf(const T& angle) noexcept {
    if constexpr (of_floats<T>) {
        // pi/2 is taken off in pieces short enough that their multiples are exact.
        const auto formula = [](const T& x) {
            const T quarters = opaque(opaque(x * static_cast<float>(1 / halfPi)) + roundingShift<T>);
            const T k = opaque(quarters - roundingShift<T>);
            const T rest = opaque(opaque(opaque(x - k * 0x1.92p0F) - k * 0x1.fb4p-12F) - k * 0x1.444p-24F);
            return afterQuarterTurns(smallSinCosOfFloats(opaque(rest - k * 0x1.68c234p-39F)),
                                     bitCast<bits_of<T>>(quarters));
        };
        return guarded<float_angle_guard<T>>(formula, angle);
    } else {
        return sinCos<T>(angle);
    }
}

// The arc sine of |x|, or where that is `steep`, the arc cosine. The series needs no sine above 1/2: half of the arc
// cosine has the sine sqrt((1 - |x|) / 2).
template <floating T>
XFM_FN XFM_INLINE T smallerArc(const T& x, const bool_for<T>& steep) noexcept {
    const T square = detail::select(steep, opaque(1 - abs(x)) / 2, x * x);
    return smallAsin(detail::select(steep, sqrt(square), abs(x)), square) * (1 + oneIf<T>(steep));
}

// pi/2 - angle.
template <floating T>
XFM_FN XFM_INLINE T complement(const T& angle) noexcept {
    constexpr auto high = static_cast<scalar_of<T>>(halfPi);
    return high - opaque(angle - static_cast<scalar_of<T>>(halfPi - static_cast<double>(high) + halfPiRemainder));
}

// As C's atan2: on the x axis the signs of zeros choose the side.
template <floating T>
XFM_FN XFM_INLINE T angleOfPoint(const T& y, const T& x) noexcept {
    return copysign(static_cast<T>(arcTangent<T>(abs(y), detail::select(y == 0, copysign(T(1), x), x))), y);
}

// An infinity outweighs all else.
template <class T>
struct atan_guard {
    XFM_FN static bool_for<T> isOrdinary(const T& y, const T& x) noexcept { return isFinite(y) && isFinite(x); }

    XFM_FN static T careful(T y, T x) noexcept {
        if (magnitudeBits(y) > infinityBits<T> || magnitudeBits(x) > infinityBits<T>) return notANumber<T>();
        return angleOfPoint(copysign(T(isFinite(y) ? 0 : 1), y), copysign(T(isFinite(x) ? 0 : 1), x));
    }
};

} // namespace xfm::detail::inline XFM_ISA

#endif
