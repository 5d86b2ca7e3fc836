// GLM's closest_point, projection, perpendicular and vector_query.
#ifndef XFM_GLM_DROPIN_GTX_VECTORS_HPP
#define XFM_GLM_DROPIN_GTX_VECTORS_HPP

#include "glsl_core.hpp"

namespace glm::inline XFM_GLM_SPACE {

/// The point of the segment from a to b that is nearest to p.
#define XFM_CLOSEST(N) \
    template <class T, qualifier Q> \
    XFM_FN vec<N, T, Q> closestPointOnLine(const vec<N, T, Q>& p, const vec<N, T, Q>& a, \
                                           const vec<N, T, Q>& b) noexcept { \
        const T size = glm::distance(a, b); \
        const vec<N, T, Q> along = (b - a) / (size == 0 ? 1 : size); \
        const T way = glm::dot(p - a, along); \
        return way <= 0 ? a : way >= size ? b : a + along * way; \
    }
XFM_CLOSEST(2)
XFM_CLOSEST(3)
#undef XFM_CLOSEST

/// The part of v along `onto`, which may have any length, and the part across it.
template <class V>
XFM_FN V proj(const V& v, const V& onto) noexcept {
    return glm::dot(v, onto) / glm::dot(onto, onto) * onto;
}

template <class V>
XFM_FN V perp(const V& v, const V& onto) noexcept {
    return v - glm::proj(v, onto);
}

/// Tests within a tolerance. As in GLM, areCollinear ignores a fourth component, and isNormalized allows twice as much.
#define XFM_QUERY(name, parameters, ...) \
    template <length_t L, class T, qualifier Q> \
    XFM_FN auto name parameters noexcept { \
        return __VA_ARGS__; \
    }
XFM_QUERY(isNull, (XFM_V v, const T& tolerance), glm::length(v) <= tolerance)
XFM_QUERY(isCompNull, (XFM_V v, const T& tolerance), glm::lessThan(glm::abs(v), XFM_V_OF(T)(tolerance)))
XFM_QUERY(isNormalized, (XFM_V v, const T& tolerance), xfm::abs(glm::length(v) - 1) <= 2 * tolerance)
XFM_QUERY(areCollinear, (XFM_V a, XFM_V b, const T& tolerance),
          glm::length(glm::cross(vec<3, T, Q>(a.x, a.y, L > 2 ? a[2 % L] : 0),
                                 vec<3, T, Q>(b.x, b.y, L > 2 ? b[2 % L] : 0))) < tolerance)
XFM_QUERY(areOrthogonal, (XFM_V a, XFM_V b, const T& tolerance),
          xfm::abs(glm::dot(a, b)) <= (glm::max)(T(1), glm::length(a)) * (glm::max)(T(1), glm::length(b)) * tolerance)
XFM_QUERY(areOrthonormal, (XFM_V a, XFM_V b, const T& tolerance),
          glm::isNormalized(a, tolerance) && glm::isNormalized(b, tolerance) && xfm::abs(glm::dot(a, b)) <= tolerance)
#undef XFM_QUERY

/// For a call that names the scalar.
template <class T, qualifier Q, length_t L>
XFM_FN vec<L, bool, Q> isCompNull(const vec<L, detail::type_identity_t<T>, Q>& v,
                                  const detail::type_identity_t<T>& tolerance) noexcept {
    return glm::isCompNull(v, tolerance);
}

} // namespace glm::inline XFM_GLM_SPACE

#endif
