// The rest of sections 8.5 and 8.6 of GLSL 4.60: geometry in one dimension, and two products of matrices.
#ifndef XFM_GLSL_GEOMETRIC_HPP
#define XFM_GLSL_GEOMETRIC_HPP

#include "../mat.hpp"

namespace xfm::inline XFM_ISA {

/// For scalars, as vectors of one component. Zero normalises to zero.
template <detail::floating T>
XFM_FN XFM_FORCE_INLINE T length(T x) noexcept {
    return xfm::abs(x);
}

template <detail::floating T>
XFM_FN XFM_FORCE_INLINE T distance(T a, T b) noexcept {
    return xfm::abs(a - b);
}

template <detail::floating T>
XFM_FN XFM_FORCE_INLINE T dot(T a, T b) noexcept {
    return a * b;
}

template <detail::floating T>
XFM_FN XFM_FORCE_INLINE T normalize(T x) noexcept {
    return xfm::sign(x);
}

template <detail::floating T>
XFM_FN XFM_FORCE_INLINE T reflect(T incident, T normal) noexcept {
    return incident - normal * (2 * normal * incident);
}

template <detail::floating T, detail::fits<T> S>
XFM_FN XFM_INLINE T refract(T incident, T normal, S eta) noexcept {
    return refract(vec<T, 2>(incident, 0), vec<T, 2>(normal, 0), eta).x;
}

/// `normal` if `incident` runs against `reference`, and otherwise its negative.
template <detail::floating T>
XFM_FN XFM_FORCE_INLINE T faceforward(T normal, T incident, T reference) noexcept {
    return detail::select(reference * incident < 0, normal, -normal);
}

template <detail::floating T, int N>
XFM_FN XFM_INLINE vec<T, N> faceforward(const vec<T, N>& normal, const vec<T, N>& incident,
                                        const vec<T, N>& reference) noexcept {
    return normal * (2 * detail::oneIf<T>(dot(reference, incident) < 0) - 1);
}

/// The product by element.
template <class T, int C, int R>
XFM_FN XFM_INLINE mat<T, C, R> matrixCompMult(const mat<T, C, R>& a, const mat<T, C, R>& b) noexcept {
    return detail::byColumn<mat<T, C, R>>(
        [](const vec<T, R>& u, const vec<T, R>& v) XFM_INLINE_LAMBDA { return u * v; }, a, b);
}

/// The column c times the row r.
template <detail::floating T, int R, int C>
XFM_FN XFM_INLINE mat<T, C, R> outerProduct(const vec<T, R>& c, const vec<T, C>& r) noexcept {
    if constexpr (C == 2) return {c * r.x, c * r.y};
    else if constexpr (C == 3) return {c * r.x, c * r.y, c * r.z};
    else return {c * r.x, c * r.y, c * r.z, c * r.w};
}

} // namespace xfm::inline XFM_ISA

#endif
