// Rotations from axes, directions and quaternions that are zero, tiny, huge or nearly opposite.
#ifndef XFM_DETAIL_CAREFUL_TURNS_HPP
#define XFM_DETAIL_CAREFUL_TURNS_HPP

#include "directions.hpp"

namespace xfm::detail::inline XFM_ISA {

// A turn about an axis whose squared length is in the safe range.
template <class T>
struct axis_angle {
    vec<T, 3> axis;
    T squared, angle;
};

// About no axis, it is no turn.
template <real T>
XFM_RARE axis_angle<T> carefulAxisAngle(vec<T, 3> axis, T angle) noexcept {
    if (isZero(axis)) return {{0, 0, 1}, 1, 0};
    const vec<T, 3> u = rescaled(axis);
    return {u, dot(u, u), angle};
}

template <floating T>
XFM_HOT axis_angle<T> usableTurn(const vec<T, 3>& axis, const T& angle) noexcept {
    const vec<T, 3> u = zeroIfOverflowing<2>(axis);
    const T squared = dot(u, u);
    return orCareful(inSafeRange(squared), axis_angle<T>{u, squared, angle}, carefulAxisAngle, axis, angle);
}

template <real T>
XFM_RARE basic_quat<T> carefulNormalize(basic_quat<T> q) noexcept {
    return isZero(asVector(q)) ? basic_quat<T>::identity() : asQuat(carefulNormalize(asVector(q)));
}

template <real T>
XFM_RARE basic_quat<T> carefulInverse(basic_quat<T> q) noexcept {
    const vec<T, 4> v(-q.x, -q.y, -q.z, q.w);
    if (isZero(v)) return asQuat(vec<T, 4>(notANumber<T>()));
    const vec<T, 4> u = rescaled(v);
    return asQuat(roundedTo<T>(u / dot(u, u)) * unitScale(largestMagnitude(v)));
}

// A float beyond the ends of the arc takes the formula of a double.
template <real T>
XFM_RARE basic_quat<T> carefulSlerp(basic_quat<T> a, basic_quat<T> b, T t) noexcept {
    return basic_quat<T>(slerp(basic_quat<as_double<T>>(a), basic_quat<as_double<T>>(b), t));
}

template <real T>
XFM_RARE basic_quat<T> carefulRotationBetween(vec<T, 3> from, vec<T, 3> to) noexcept {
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

// Where the keys cancel. Taken from the middle of the curve, their sum and their difference keep their digits.
template <real T>
XFM_RARE basic_quat<T> carefulHermite(basic_quat<T> p0, basic_quat<T> m0, basic_quat<T> p1, basic_quat<T> m1,
                                      T t) noexcept {
    const T u = 2 * t - 1;
    const basic_quat<T> sum =
        (p0 + p1) / 2 + (p1 - p0) * (u * (3 - u * u) / 4) + (m0 * (1 - t) - m1 * t) * (t * (1 - t));
    return sum != basic_quat<T>{} ? sum : u <= 0 ? p0 : p1;
}

} // namespace xfm::detail::inline XFM_ISA

#endif
