// The guards of slerp and rotationBetween.
#ifndef XFM_QUAT_DETAIL_ARCS_HPP
#define XFM_QUAT_DETAIL_ARCS_HPP

#include "any_length.hpp"

namespace xfm::detail::inline XFM_ISA {

// slerp of unit quaternions, for t in [0, 1]. The three sines share a register.
template <class T>
XFM_INLINE four<T> slerpOfUnits(const four<T>& a, const four<T>& b, T t) noexcept {
    const four<T> cosine = sumOf(a * b);
    const four<T> sines =
        sineOverAngle(four<T>(-1, 1, 0, 0) * t + four<T>(1, -0.F, 1, 1), squaredAngle(1 - abs(cosine)));
    const four<T> weights = sines / spread<2>(sines);
    return a * spread<0>(weights) + b * timesSign(spread<1>(weights), cosine);
}

// The formula of floats holds from t = 0 to 1. That of doubles needs two different ends.
template <class T>
struct slerp_guard {
    using Q = basic_quat<T>;

    XFM_FN XFM_INLINE static Q prepared(const Q& q) noexcept { return atUnitLength(q); }
    XFM_FN XFM_INLINE static T prepared(const T& t) noexcept { return t; }

    XFM_FN static bool_for<T> isOrdinary(const Q& a, const Q& b, const T& t) noexcept {
        if constexpr (of_floats<T>) return t >= 0 && t <= 1;
        const Q gap = b * timesSign(T(1), dot(a, b) + 0) - a;
        return dot(gap, gap) != 0;
    }

    XFM_FN static Q careful(Q a, Q b, T t) noexcept {
        if constexpr (of_floats<T>) return Q(slerp(basic_quat<as_double<T>>(a), basic_quat<as_double<T>>(b), t));
        else return a * orNan(T(1), t);
    }

    // Both lengths share a register.
    XFM_LONG_FORM static Q inRegisters(const Q& from, const Q& to, T t) noexcept
        requires of_floats<T>
    {
        const auto a = loadAt<four<T>>(&from);
        const auto b = loadAt<four<T>>(&to);
        const four<T> pairs = shuffle<0, 1, 0, 1>(a * a, b * b) + shuffle<2, 3, 2, 3>(a * a, b * b);
        const bool between = bitCast<bits_of<T>>(t) <= bitCast<bits_of<T>>(T(1));
        const bool ordinary = between && detail::all(isUnit(pairs + permute<1, 0, 3, 2>(pairs)));
        return asQuat(toVector(ordinary ? slerpOfUnits(a, b, t) : toLanes(atAnyLength(from, to, t))));
    }

    XFM_FN XFM_NOINLINE static Q atAnyLength(const Q& from, const Q& to, T t) noexcept {
        const Q a = atUnitLength(from);
        const Q b = atUnitLength(to);
        return t >= 0 && t <= 1 ? asQuat(toVector(slerpOfUnits(toLanes(a), toLanes(b), t)))
                                : carefully<slerp_guard>(a, b, t);
    }
};

// Near parallel or opposite, the cross product of doubles cancels. Floats in double may come within 1e-6 of opposite.
template <class T>
struct rotation_between_guard {
    XFM_FN static bool_for<as_double<T>> isOrdinary(const as_dvec<T>& a, const as_dvec<T>& b) noexcept {
        const auto squares = dot(a, a) * dot(b, b);
        const auto signedSquare = dot(a, b) * abs(dot(a, b));
        if constexpr (of_floats<T>) return signedSquare > squares * (2e-12 - 1) && squares > 1e-36 && squares < 1e36;
        return signedSquare > squares * -0.97 && signedSquare < squares * 0.998001 && inSafeRange(dot(a, a)) &&
               inSafeRange(dot(b, b)) && inSafeRange<400>(squares);
    }

    XFM_FN static basic_quat<T> careful(vec<T, 3> from, vec<T, 3> to) noexcept {
        if (isZero(from) || isZero(to)) return basic_quat<T>::identity();
        const as_dvec<T> a = rescaled(from);
        const as_dvec<T> b = rescaled(to);
        const as_dvec<T> axis(cross(vec<precise<T>, 3>(a), vec<precise<T>, 3>(b)));
        const double cosine = dot(a, b);
        const double lengths = sqrt(dot(a, a) * dot(b, b));
        if (cosine < 0 && isZero(axis)) return asQuat(vec<T, 4>(perpendicular(a), 0));
        // Towards a half turn, lengths + cosine cancels, and this equal form does not.
        const double w = cosine < 0 ? dot(axis, axis) / (lengths - cosine) : lengths + cosine;
        return asQuat(vec<T, 4>(normalize(as_dvec<T, 4>(axis, w))));
    }
};

} // namespace xfm::detail::inline XFM_ISA

#endif
