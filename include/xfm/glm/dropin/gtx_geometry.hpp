// GLM's normal, polar_coordinates, vector_angle and matrix_transform_2d.
#ifndef XFM_GLM_DROPIN_GTX_GEOMETRY_HPP
#define XFM_GLM_DROPIN_GTX_GEOMETRY_HPP

#include "extensions_3d.hpp"

namespace glm::inline XFM_GLM_SPACE {

template <class T, qualifier Q>
XFM_FN vec<3, T, Q> triangleNormal(const vec<3, T, Q>& a, const vec<3, T, Q>& b, const vec<3, T, Q>& c) noexcept {
    return glm::normalize(glm::cross(a - b, a - c));
}

/// Latitude from the xz plane, longitude from +z towards +x, and the unit direction's distance from the y axis; and
/// back.
template <class T, qualifier Q>
[[nodiscard]] XFM_DEVICE vec<3, T, Q> polar(const vec<3, T, Q>& v) noexcept {
    const vec<3, T, Q> unit = v / glm::length(v);
    return {std::asin(unit.y), std::atan2(unit.x, unit.z), glm::length(vec<2, T, Q>(unit.x, unit.z))};
}

template <class T, qualifier Q>
[[nodiscard]] XFM_DEVICE vec<3, T, Q> euclidean(const vec<2, T, Q>& angles) noexcept {
    return {std::cos(angles.x) * std::sin(angles.y), std::sin(angles.x), std::cos(angles.x) * std::cos(angles.y)};
}

/// Between unit vectors. The oriented one is positive if it turns anticlockwise, as seen from `reference`.
template <length_t L, class T, qualifier Q>
[[nodiscard]] XFM_DEVICE T angle(const vec<L, T, Q>& a, const vec<L, T, Q>& b) noexcept {
    return std::acos(glm::clamp(glm::dot(a, b), T(-1), T(1)));
}

template <detail::real T>
[[nodiscard]] XFM_DEVICE T angle(const T& a, const T& b) noexcept {
    return glm::angle(vec<1, T>(a), vec<1, T>(b));
}

template <class T, qualifier Q>
[[nodiscard]] XFM_DEVICE T orientedAngle(const vec<2, T, Q>& a, const vec<2, T, Q>& b) noexcept {
    return a.x * b.y - b.x * a.y > 0 ? glm::angle(a, b) : -glm::angle(a, b);
}

template <class T, qualifier Q>
[[nodiscard]] XFM_DEVICE T orientedAngle(const vec<3, T, Q>& a, const vec<3, T, Q>& b,
                                         const vec<3, T, Q>& reference) noexcept {
    return glm::dot(reference, glm::cross(a, b)) < 0 ? -glm::angle(a, b) : glm::angle(a, b);
}

/// m times a transform of the plane.
template <class T, qualifier Q>
XFM_FN XFM_INLINE mat<3, 3, T, Q> translate(const mat<3, 3, T, Q>& m, const vec<2, T, Q>& t) noexcept {
    return xfm::translate(detail::own(m), detail::own(t));
}

template <class T, qualifier Q>
XFM_FN XFM_INLINE mat<3, 3, T, Q> rotate(const mat<3, 3, T, Q>& m, detail::type_identity_t<T> turn) noexcept {
    return detail::own(m) * xfm::rotate<T>(turn);
}

template <class T, qualifier Q>
XFM_FN XFM_INLINE mat<3, 3, T, Q> scale(const mat<3, 3, T, Q>& m, const vec<2, T, Q>& k) noexcept {
    return xfm::scale(detail::own(m), detail::own(k));
}

template <class T, qualifier Q>
XFM_FN XFM_INLINE mat<3, 3, T, Q> shearX(const mat<3, 3, T, Q>& m, detail::type_identity_t<T> intoY) noexcept {
    return {m[0] + m[1] * intoY, m[1], m[2]};
}

template <class T, qualifier Q>
XFM_FN XFM_INLINE mat<3, 3, T, Q> shearY(const mat<3, 3, T, Q>& m, detail::type_identity_t<T> intoX) noexcept {
    return {m[0], m[1] + m[0] * intoX, m[2]};
}

} // namespace glm::inline XFM_GLM_SPACE

#endif
