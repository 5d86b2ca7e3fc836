// The steps that the functions of rotations, curves and poses share.
#ifndef XFM_DETAIL_STEPS_LAYERING_HPP
#define XFM_DETAIL_STEPS_LAYERING_HPP

#include "../numerics/precise.hpp"

namespace xfm::detail::inline XFM_ISA {

// conjugate(p) * q, the shorter way, as (x, y, z, w), worked out in the precision P.
template <class D, class P>
XFM_HOT vec<D, 4> shorterTurn(const vec<P, 4>& p, const vec<P, 4>& q) noexcept {
    const vec<D, 4> turn(vec<D, 3>(q.xyz() * p.w - p.xyz() * q.w - cross(p.xyz(), q.xyz())), dot(p, q));
    return turn * copysign(1., turn.w);
}

// It cancels for two rotations that are near each other.
template <real T, class D = as_double<T>>
XFM_HOT vec<D, 4> turnBetween(const basic_quat<T>& a, const basic_quat<T>& b) noexcept {
    const vec<D, 4> turn = shorterTurn<D>(vec<D, 4>(asVector(a)), vec<D, 4>(asVector(b)));
    if (same<T, float> || turn.w < 0.95) [[likely]]
        return turn;
    return shorterTurn<D>(toPrecise(asVector(a)), toPrecise(asVector(b)));
}

// The cubic Hermite basis at t, on numbers, vectors or quaternions. In factors, so that each end is exact.
template <class X, floating T>
XFM_HOT X hermiteSum(const X& p0, const X& m0, const X& p1, const X& m1, const T& t) noexcept {
    const T s = 1 - t;
    return (p0 * (s * s * (1 + 2 * t)) + p1 * (t * t * (1 + 2 * s))) + (m0 * s - m1 * t) * (s * t);
}

// q as it looks from the other side of the mirrors in `scale`: M q M, where M holds the scale's signs.
template <floating T>
XFM_HOT basic_quat<T> throughMirrors(const basic_quat<T>& q, const vec<T, 3>& scale) noexcept {
    const bool_for<T> x = scale.x < 0;
    const bool_for<T> y = scale.y < 0;
    const bool_for<T> z = scale.z < 0;
    return basic_quat<T>::xyzw(detail::select(y != z, -q.x, q.x), detail::select(z != x, -q.y, q.y),
                               detail::select(x != y, -q.z, q.z), q.w);
}

// v / scale, and 0 on an axis whose scale is 0.
template <floating T>
XFM_HOT vec<T, 3> unscaled(const vec<T, 3>& v, const vec<T, 3>& scale) noexcept {
    return byComponent(
        [](const T& x, const T& k) XFM_LAMBDA { return detail::select(k == 0, T(0), x / orOne(k != 0, k)); }, v, scale);
}

} // namespace xfm::detail::inline XFM_ISA

#endif
