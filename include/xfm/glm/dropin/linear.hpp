// GLM's geometry of vectors, with its bare formulas, and its functions of matrices.
#ifndef XFM_GLM_DROPIN_LINEAR_HPP
#define XFM_GLM_DROPIN_LINEAR_HPP

#include "mat_type.hpp"
#include "numbers.hpp"

namespace glm::inline XFM_GLM_SPACE {

template <length_t L, class T, qualifier Q>
XFM_FN XFM_FORCE_INLINE T dot(const vec<L, T, Q>& a, const vec<L, T, Q>& b) noexcept {
    if constexpr (L == 1) return a.x * b.x;
    else if constexpr (L == 2) return a.x * b.x + a.y * b.y;
    else if constexpr (L == 3) return a.x * b.x + a.y * b.y + a.z * b.z;
    else return (a.x * b.x + a.y * b.y) + (a.z * b.z + a.w * b.w);
}

template <detail::real T>
XFM_FN XFM_FORCE_INLINE T dot(T a, T b) noexcept {
    return a * b;
}

template <class T, qualifier Q>
XFM_FN XFM_FORCE_INLINE vec<3, T, Q> cross(const vec<3, T, Q>& a, const vec<3, T, Q>& b) noexcept {
    return {a.y * b.z - b.y * a.z, a.z * b.x - b.z * a.x, a.x * b.y - b.x * a.y};
}

template <detail::real T>
XFM_FN XFM_FORCE_INLINE T length(T x) noexcept {
    return xfm::abs(x);
}

template <length_t L, class T, qualifier Q>
XFM_FN XFM_FORCE_INLINE T length(const vec<L, T, Q>& v) noexcept {
    if constexpr (detail::real<T>) return xfm::sqrt(glm::dot(v, v));
    else return static_cast<T>(std::sqrt(glm::dot(v, v)));
}

template <length_t L, class T, qualifier Q>
XFM_FN XFM_FORCE_INLINE vec<L, T, Q> normalize(const vec<L, T, Q>& v) noexcept {
    return v * (1 / glm::length(v));
}

template <detail::real T>
XFM_FN XFM_FORCE_INLINE T distance(const T& a, const T& b) noexcept {
    return xfm::abs(b - a);
}

template <length_t L, class T, qualifier Q>
XFM_FN XFM_FORCE_INLINE T distance(const vec<L, T, Q>& a, const vec<L, T, Q>& b) noexcept {
    return glm::length(b - a);
}

template <length_t L, class T, qualifier Q>
XFM_FN XFM_INLINE vec<L, T, Q> faceforward(const vec<L, T, Q>& normal, const vec<L, T, Q>& incident,
                                           const vec<L, T, Q>& reference) noexcept {
    return glm::dot(reference, incident) < 0 ? normal : -normal;
}

template <length_t L, class T, qualifier Q>
XFM_FN XFM_INLINE vec<L, T, Q> reflect(const vec<L, T, Q>& incident, const vec<L, T, Q>& normal) noexcept {
    return incident - normal * (2 * glm::dot(normal, incident));
}

template <length_t L, class T, qualifier Q>
XFM_FN XFM_INLINE vec<L, T, Q> refract(const vec<L, T, Q>& incident, const vec<L, T, Q>& normal, T eta) noexcept {
    const T cosine = glm::dot(normal, incident);
    const T k = 1 - eta * eta * (1 - cosine * cosine);
    return k >= 0 ? incident * eta - normal * (eta * cosine + xfm::sqrt(k)) : vec<L, T, Q>(0);
}

template <detail::real T>
XFM_FN T faceforward(const T& normal, const T& incident, const T& reference) noexcept {
    return xfm::faceforward(normal, incident, reference);
}

template <detail::real T>
XFM_FN T reflect(const T& incident, const T& normal) noexcept {
    return xfm::reflect(incident, normal);
}
XFM_OF_NAMED_VECTOR(reflect)

template <detail::real T>
XFM_FN T refract(const T& incident, const T& normal, T eta) noexcept {
    return glm::refract(vec<1, T>(incident), vec<1, T>(normal), eta).x;
}

template <length_t C, length_t R, class T, qualifier Q>
XFM_FN XFM_INLINE mat<R, C, T, Q> transpose(const mat<C, R, T, Q>& m) noexcept {
    if constexpr (detail::real<T>) return xfm::transpose(detail::own(m));
    else return detail::byColumn<mat<R, C, T, Q>>([&m](length_t r) { return detail::rowOf(m, r); });
}

/// That of integers is exact as far as a double is.
template <length_t C, length_t R, class T, qualifier Q>
    requires(C == R)
XFM_FN XFM_INLINE T determinant(const mat<C, R, T, Q>& m) noexcept {
    if constexpr (detail::real<T>) return xfm::determinant(detail::own(m));
    else return static_cast<T>(static_cast<int64>(xfm::round(glm::determinant(mat<C, R, double, Q>(m)))));
}

template <length_t C, length_t R, class T, qualifier Q>
XFM_FN XFM_INLINE mat<C, R, T, Q> matrixCompMult(const mat<C, R, T, Q>& a, const mat<C, R, T, Q>& b) noexcept {
    return detail::byColumn<mat<C, R, T, Q>>([&](length_t c) { return a[c] * b[c]; });
}

template <length_t R, length_t C, class T, qualifier Q>
XFM_FN XFM_INLINE mat<C, R, T, Q> outerProduct(const vec<R, T, Q>& down, const vec<C, T, Q>& across) noexcept {
    return detail::byColumn<mat<C, R, T, Q>>([&](length_t c) { return down * across[c]; });
}

template <length_t C, length_t R, class T, qualifier Q>
XFM_FN mat<C, R, T, Q> abs(const mat<C, R, T, Q>& m) noexcept {
    return detail::byColumn<mat<C, R, T, Q>>([&](length_t c) { return glm::abs(m[c]); });
}

template <length_t C, length_t R, class T, class U, qualifier Q>
XFM_FN mat<C, R, T, Q> mix(const mat<C, R, T, Q>& a, const mat<C, R, T, Q>& b, const mat<C, R, U, Q>& t) noexcept {
    return detail::byColumn<mat<C, R, T, Q>>([&](length_t c) { return glm::mix(a[c], b[c], t[c]); });
}

template <length_t C, length_t R, class T, detail::number U, qualifier Q>
XFM_FN mat<C, R, T, Q> mix(const mat<C, R, T, Q>& a, const mat<C, R, T, Q>& b, U t) noexcept {
    return detail::byColumn<mat<C, R, T, Q>>([&](length_t c) { return glm::mix(a[c], b[c], t); });
}

} // namespace glm::inline XFM_GLM_SPACE

#endif
