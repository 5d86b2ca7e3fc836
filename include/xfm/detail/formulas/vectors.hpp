// Small formulas on vectors, and the unit vector of four lanes.
#ifndef XFM_DETAIL_FORMULAS_VECTORS_HPP
#define XFM_DETAIL_FORMULAS_VECTORS_HPP

#include "numbers.hpp"
#include "shared.hpp"

namespace xfm::detail::inline XFM_ISA {

// A plain cross product is trusted for two vectors at least 1/sqrt(frameRatio) radians from parallel.
inline constexpr float frameRatio = 16;

// The vector of F(v.c...) for each component c.
template <class T, int N, auto F, class... V>
XFM_LEAF vec<T, N> each(const V&... v) noexcept {
    if constexpr (N == 2) return {F(v.x...), F(v.y...)};
    else if constexpr (N == 3) return {F(v.x...), F(v.y...), F(v.z...)};
    else return {F(v.x...), F(v.y...), F(v.z...), F(v.w...)};
}

template <class T, int N>
XFM_LEAF bool isZero(const vec<T, N>& v) noexcept {
    return v == vec<T, N>{};
}

template <real T, int N>
XFM_LEAF T largestMagnitude(const vec<T, N>& v) noexcept {
    T size = most(magnitude(v.x), magnitude(v.y));
    if constexpr (N > 2) size = most(size, magnitude(v.z));
    if constexpr (N > 3) size = most(size, magnitude(v.w));
    return size;
}

template <real T, int C, int R>
XFM_FN T largestMagnitude(const mat<T, C, R>& m) noexcept {
    T size = 0;
    for (const vec<T, R>& column : m.columns) size = most(size, largestMagnitude(column));
    return size;
}

// A vector as long as the area of the parallelogram of a and b, in any dimension.
template <class W, int N>
XFM_LEAF vec<as_double<W>, 3> areas(const vec<W, N>& a, const vec<W, N>& b) noexcept {
    if constexpr (N == 2) return {a.x * b.y - a.y * b.x, 0, 0};
    else if constexpr (N == 3) return as_dvec<W>(cross(a, b));
    else return {length(as_dvec<W>(cross(a.xyz(), b.xyz()))), length(as_dvec<W>(a.xyz() * b.w - b.xyz() * a.w)), 0};
}

// A vec4 or a quaternion.
template <class X, class L>
XFM_LEAF X fromLanes(const L& v) noexcept {
    X result;
    store(result, v);
    return result;
}

// The root of each component, or one over it. A compiler will not put its own roots into one register.
template <class L, real T, int N>
XFM_LEAF vec<T, N> rootsOf(const vec<T, N>& v, bool inverted) noexcept {
    L r = root(L{v.x, v.y, member<2 % N>(v), member<3 % N>(v)});
    if (inverted) r = T(1) / r;
    if constexpr (N == 2) return {r[0], r[1]};
    else if constexpr (N == 3) return {r[0], r[1], r[2]};
    else return fromLanes<vec<T, N>>(r);
}

// The sum of the lanes, in each lane, in the order of `dot`.
template <class L>
XFM_LEAF L sum4(const L& v) noexcept {
    const L pairs = v + permute<2, 3, 0, 1>(v);
    return pairs + permute<1, 0, 3, 2>(pairs);
}

template <class L>
XFM_LEAF L yzx(const L& v) noexcept {
    return permute<1, 2, 0, 3>(v);
}

template <class L>
XFM_LEAF L zxy(const L& v) noexcept {
    return permute<2, 0, 1, 3>(v);
}

// For a vec4 or a quaternion. False where the squared length is out of the safe range.
template <class L, class X>
XFM_LEAF bool normalizeFour(const X& x, X& result) noexcept {
    if (XFM_CONSTANT() && mayOverflow<2>(x)) return false;
    const L v = load<L>(x);
    const L squared = sum4(v * v);
    if (!inSafeRange(squared[0])) [[unlikely]]
        return false;
    store(result, v / root(squared));
    return true;
}

// Three unit axes: x along `first`, y towards `second`, and z = x cross y. False where the two are too
// nearly parallel, too long or too short for the plain cross product.
template <real T>
XFM_LEAF bool frameOf(const vec<T, 3>& first, const vec<T, 3>& second, mat<T, 3, 3>& axes) noexcept {
    if (XFM_CONSTANT() && mayOverflow<2>(first, first, second)) return false;
    const vec<T, 3> z = cross(first, second);
    const vec<T, 3> y = cross(z, first);
    const T a = dot(first, first);
    const T b = dot(second, second);
    if (!(a * b < frameRatio * dot(z, z) && inSafeRange(a) && inSafeRange(b) && inSafeRange(dot(y, y)))) return false;
    axes = {first * (1 / root(a)), y * (1 / root(dot(y, y))), z * (1 / root(dot(z, z)))};
    return true;
}

} // namespace xfm::detail::inline XFM_ISA

#endif
