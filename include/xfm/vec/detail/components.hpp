// The members of a vec, the ways to name them, and the ways to take a vector or a matrix apart.
#ifndef XFM_VEC_DETAIL_COMPONENTS_HPP
#define XFM_VEC_DETAIL_COMPONENTS_HPP

#include "../../detail/base/traits.hpp"

// A namespace of its own, so that argument-dependent lookup through this base finds nothing internal.
namespace xfm::detail::storage {

template <class T, int N>
struct components;
template <class T>
struct components<T, 2> {
    T x, y;
};
template <class T>
struct components<T, 3> {
    T x, y, z;
};
template <class T>
struct components<T, 4> {
    T x, y, z, w;
};

} // namespace xfm::detail::storage

namespace xfm::detail::inline XFM_ISA {

// The components that an argument of a constructor brings. More than any vector has, if it is of another type.
template <class X>
inline constexpr int componentsIn = arithmetic<X> ? 1 : 5;
template <class T, int N>
inline constexpr int componentsIn<vec<T, N>> = N;

template <class X, class T>
inline constexpr bool keepsDigits = true;
template <class U, int N, class T>
inline constexpr bool keepsDigits<vec<U, N>, T> = lossless<U, T>;

template <int At, class V>
XFM_LEAF auto& member(V& v) noexcept {
    if constexpr (At == 0) return v.x;
    else if constexpr (At == 1) return v.y;
    else if constexpr (At == 2) return v.z;
    else return v.w;
}

// Component At of vectors and scalars that stand in a row.
template <class T, int At, class First, class... Rest>
XFM_LEAF T componentOf(const First& first, const Rest&... rest) noexcept {
    if constexpr (At >= componentsIn<First>) return componentOf<T, At - componentsIn<First>>(rest...);
    else if constexpr (arithmetic<First>) return static_cast<T>(first);
    else return static_cast<T>(member<At>(first));
}

// The vector of f(first.c, rest.c...) for each component c.
template <class F, class T, int N, class... Rest>
XFM_LEAF auto byComponent(F f, const vec<T, N>& first, Rest&&... rest) noexcept {
    using R = vec<decltype(f(first.x, rest.x...)), N>;
    if constexpr (N == 2) return R{f(first.x, rest.x...), f(first.y, rest.y...)};
    else if constexpr (N == 3) return R{f(first.x, rest.x...), f(first.y, rest.y...), f(first.z, rest.z...)};
    else return R{f(first.x, rest.x...), f(first.y, rest.y...), f(first.z, rest.z...), f(first.w, rest.w...)};
}

// The matrix whose column c is f(x[c]...).
template <class M, class F, class... X>
XFM_LEAF M byColumn(F f, const X&... x) noexcept {
    M m;
    m.columns[0] = f(x.columns[0]...);
    m.columns[1] = f(x.columns[1]...);
    if constexpr (sizeof m.columns > 2 * sizeof m.columns[0]) m.columns[2] = f(x.columns[2]...);
    if constexpr (sizeof m.columns > 3 * sizeof m.columns[0]) m.columns[3] = f(x.columns[3]...);
    return m;
}

template <class T>
XFM_LEAF vec<T, 4> asVector(const basic_quat<T>& q) noexcept {
    return {q.x, q.y, q.z, q.w};
}

template <class T>
XFM_LEAF basic_quat<T> asQuat(const vec<T, 4>& v) noexcept {
    return basic_quat<T>::xyzw(v.x, v.y, v.z, v.w);
}

// The upper left 3x3 of a mat4, an affine or a mat3.
template <class M, class T = typename M::value_type>
XFM_LEAF mat<T, 3, 3> linearPart(const M& m) noexcept {
    return {m.columns[0].xyz(), m.columns[1].xyz(), m.columns[2].xyz()};
}

// A mat4 or an affine, without a look at its last row.
template <class M, class T = typename M::value_type>
XFM_LEAF basic_affine<T> topRows(const M& m) noexcept {
    return {m.columns[0].xyz(), m.columns[1].xyz(), m.columns[2].xyz(), m.columns[3].xyz()};
}

// The cross product in four dimensions: its dot product with v is the determinant of the columns v, a, b and c.
template <class T>
XFM_HOT vec<T, 4> cross4(const vec<T, 4>& a, const vec<T, 4>& b, const vec<T, 4>& c) noexcept {
    // The 2x2 minors of the last two rows, and of the first two.
    const storage::components<T, 3> zw{b.z * c.w - c.z * b.w, c.z * a.w - a.z * c.w, a.z * b.w - b.z * a.w};
    const storage::components<T, 3> xy{b.x * c.y - c.x * b.y, c.x * a.y - a.x * c.y, a.x * b.y - b.x * a.y};
    return {a.y * zw.x + b.y * zw.y + c.y * zw.z, -(a.x * zw.x + b.x * zw.y + c.x * zw.z),
            a.w * xy.x + b.w * xy.y + c.w * xy.z, -(a.z * xy.x + b.z * xy.y + c.z * xy.z)};
}

// The transform with this linear part that takes `origin` to zero.
template <class T, int N>
XFM_HOT mat<T, N + 1, N + 1> withOriginAt(const mat<T, N, N>& linear, const vec<T, N>& origin) noexcept {
    mat<T, N + 1, N + 1> result(linear);
    result.columns[N] = {T(0) - linear * origin, 1};
    return result;
}

} // namespace xfm::detail::inline XFM_ISA

#endif
