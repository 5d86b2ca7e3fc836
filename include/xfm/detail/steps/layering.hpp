// The steps that the functions of rotations, curves and poses share.
#ifndef XFM_DETAIL_STEPS_LAYERING_HPP
#define XFM_DETAIL_STEPS_LAYERING_HPP

#include "../careful/lengths.hpp"

namespace xfm::detail::inline XFM_ISA {

// The least angle that is sure to change a rounded quaternion.
template <class T>
inline constexpr auto leastTurn = 2 * epsilon<T>;

// conjugate(p) * q, the shorter way, as (x, y, z, w), worked out in the precision P.
template <class D, class P>
XFM_HOT vec<D, 4> shorterTurn(const vec<P, 4>& p, const vec<P, 4>& q) noexcept {
    const vec<D, 4> turn(vec<D, 3>(q.xyz() * p.w - p.xyz() * q.w - cross(p.xyz(), q.xyz())), dot(p, q));
    return turn * copysign(1., turn.w);
}

// It cancels for two rotations that are near each other.
template <real T, class D = as_double<T>>
XFM_HOT vec<D, 4> turnBetween(const basic_quat<T>& a, const basic_quat<T>& b) noexcept {
    const vec<T, 4> p = asVector(inDoublesRange(a));
    const vec<T, 4> q = asVector(inDoublesRange(b));
    const vec<D, 4> turn = shorterTurn<D>(vec<D, 4>(p), vec<D, 4>(q));
    if (same_as<T, float> || turn.w * turn.w < 9 * dot(turn.xyz(), turn.xyz())) [[likely]]
        return turn;
    return shorterTurn<D>(toPrecise(p), toPrecise(q));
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

// What `scale` does along each axis of a frame that is turned by q: the diagonal of R^T |S| R, with the signs of
// `scale`. Scales of one magnitude stay exactly as they are.
template <floating T>
XFM_HOT vec<T, 3> scaleAlongAxes(const vec<T, 3>& scale, const basic_quat<T>& q) noexcept {
    const vec<T, 3> size = abs(scale);
    const auto uniform = size.x == size.y && size.y == size.z;
    if (detail::all(uniform)) return scale;
    const mat<T, 4, 4> rows = toMat4(conjugate(q));
    const auto& [x, y, z, unused] = rows.columns;
    const vec<T, 3> k = (x * x * size.x + y * y * size.y + z * z * size.z).xyz() / (x * x + y * y + z * z).xyz();
    return detail::select(uniform, scale,
                          {timesSign(k.x, scale.x + 0), timesSign(k.y, scale.y + 0), timesSign(k.z, scale.z + 0)});
}

// v / scale, and 0 on an axis whose scale is 0.
template <floating T>
XFM_HOT vec<T, 3> unscaled(const vec<T, 3>& v, const vec<T, 3>& scale) noexcept {
    return byComponent(
        [](const T& x, const T& k) XFM_LAMBDA { return detail::select(k == 0, T(0), x / orOne(k != 0, k)); }, v, scale);
}

} // namespace xfm::detail::inline XFM_ISA

#endif
