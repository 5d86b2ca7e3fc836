// GLM's component_wise, normal, polar_coordinates, vector_angle and matrix_transform_2d.
#ifndef XFM_DROPIN_GTX_GEOMETRY_HPP
#define XFM_DROPIN_GTX_GEOMETRY_HPP

#include "usual.hpp"

namespace glm::inline XFM_GLM_SPACE {

#define XFM_OVER_COMPONENTS(name, ...) \
    template <length_t L, class T, qualifier Q> \
    XFM_HOT T name(const vec<L, T, Q>& v) noexcept { \
        T a = v.x; \
        for (length_t i = 1; i < L; ++i) a = static_cast<T>(__VA_ARGS__); \
        return a; \
    }
XFM_OVER_COMPONENTS(compAdd, a + v[i])
XFM_OVER_COMPONENTS(compMul, v[i] * a)
XFM_OVER_COMPONENTS(compMin, (glm::min)(a, v[i]))
XFM_OVER_COMPONENTS(compMax, (glm::max)(a, v[i]))
XFM_OVER_COMPONENTS(fcompMin, glm::fmin(a, v[i]))
XFM_OVER_COMPONENTS(fcompMax, glm::fmax(a, v[i]))
#undef XFM_OVER_COMPONENTS

/// The whole range of an integer as 0 to 1, or as -1 to 1 if it is signed; and back. Floats stay as they are.
template <class F, length_t L, class T, qualifier Q>
XFM_FN vec<L, F, Q> compNormalize(const vec<L, T, Q>& v) noexcept {
    if constexpr (detail::integer<T>) {
        const auto least = static_cast<F>((std::numeric_limits<T>::min)());
        const vec<L, F, Q> share =
            (vec<L, F, Q>(v) - least) / (static_cast<F>((std::numeric_limits<T>::max)()) - least);
        return least < 0 ? share * F(2) - F(1) : share;
    } else {
        return vec<L, F, Q>(v);
    }
}

template <class T, length_t L, class F, qualifier Q>
XFM_FN vec<L, T, Q> compScale(const vec<L, F, Q>& v) noexcept {
    constexpr auto half = std::numeric_limits<T>::is_signed ? F(0.5) : F(0);
    if constexpr (detail::integer<T>)
        return vec<L, T, Q>(v * (static_cast<F>((std::numeric_limits<T>::max)()) + half) - half);
    else return vec<L, T, Q>(v);
}

template <class T, qualifier Q>
XFM_FN vec<3, T, Q> triangleNormal(const vec<3, T, Q>& a, const vec<3, T, Q>& b, const vec<3, T, Q>& c) noexcept {
    return glm::normalize(glm::cross(a - b, a - c));
}

/// Latitude from the xz plane, longitude from +z towards +x, and the unit direction's distance from the y axis; and
/// back.
template <class T, qualifier Q>
[[nodiscard]] vec<3, T, Q> polar(const vec<3, T, Q>& v) noexcept {
    const vec<3, T, Q> unit = v / glm::length(v);
    return {std::asin(unit.y), std::atan2(unit.x, unit.z), glm::length(vec<2, T, Q>(unit.x, unit.z))};
}

template <class T, qualifier Q>
[[nodiscard]] vec<3, T, Q> euclidean(const vec<2, T, Q>& angles) noexcept {
    return {std::cos(angles.x) * std::sin(angles.y), std::sin(angles.x), std::cos(angles.x) * std::cos(angles.y)};
}

/// Between unit vectors. The oriented one is positive if it turns anticlockwise, as seen from `reference`.
template <class X>
    requires(detail::real<X> || xfm::detail::dropin::any_vector<X>)
[[nodiscard]] auto angle(const X& a, const X& b) noexcept {
    using T = decltype(glm::dot(a, b));
    return std::acos(glm::clamp(glm::dot(a, b), T(-1), T(1)));
}

template <class T, qualifier Q>
[[nodiscard]] T orientedAngle(const vec<2, T, Q>& a, const vec<2, T, Q>& b) noexcept {
    return a.x * b.y - b.x * a.y > 0 ? glm::angle(a, b) : -glm::angle(a, b);
}

template <class T, qualifier Q>
[[nodiscard]] T orientedAngle(const vec<3, T, Q>& a, const vec<3, T, Q>& b, const vec<3, T, Q>& reference) noexcept {
    return glm::dot(reference, glm::cross(a, b)) < 0 ? -glm::angle(a, b) : glm::angle(a, b);
}

/// m times a transform of the plane.
template <class T, qualifier Q>
XFM_HOT mat<3, 3, T, Q> translate(const mat<3, 3, T, Q>& m, const vec<2, T, Q>& t) noexcept {
    return xfm::translate(detail::own(m), detail::own(t));
}

template <class T, qualifier Q>
XFM_HOT mat<3, 3, T, Q> rotate(const mat<3, 3, T, Q>& m, detail::non_deduced<T> turn) noexcept {
    return detail::own(m) * xfm::rotate<T>(turn);
}

template <class T, qualifier Q>
XFM_HOT mat<3, 3, T, Q> scale(const mat<3, 3, T, Q>& m, const vec<2, T, Q>& k) noexcept {
    return xfm::scale(detail::own(m), detail::own(k));
}

template <class T, qualifier Q>
XFM_HOT mat<3, 3, T, Q> shearX(const mat<3, 3, T, Q>& m, detail::non_deduced<T> intoY) noexcept {
    return {m[0] + m[1] * intoY, m[1], m[2]};
}

template <class T, qualifier Q>
XFM_HOT mat<3, 3, T, Q> shearY(const mat<3, 3, T, Q>& m, detail::non_deduced<T> intoX) noexcept {
    return {m[0], m[1] + m[0] * intoX, m[2]};
}

} // namespace glm::inline XFM_GLM_SPACE

#endif
