// GLM's norm extension.
#ifndef XFM_GLM_NORMS_HPP
#define XFM_GLM_NORMS_HPP

#include "detail/chosen.hpp"

namespace glm::inline XFM_GLM_SPACE {

/// Squared lengths and distances, and other norms.
template <detail::real T>
XFM_FN XFM_FORCE_INLINE T length2(T x) noexcept {
    return x * x;
}

template <detail::extent N, detail::real T, qualifier Q = defaultp>
XFM_FN XFM_FORCE_INLINE T length2(const vec<N, T, Q>& v) noexcept {
    return glm::dot(v, v);
}

template <detail::real T, qualifier Q = defaultp>
XFM_FN XFM_FORCE_INLINE T length2(const qua<T, Q>& q) noexcept {
    return glm::dot(q, q);
}

template <detail::real T>
XFM_FN XFM_FORCE_INLINE T distance2(T a, T b) noexcept {
    return glm::length2(b - a);
}

template <detail::extent N, detail::real T, qualifier Q = defaultp>
XFM_FN XFM_FORCE_INLINE T distance2(const vec<N, T, Q>& a, const vec<N, T, Q>& b) noexcept {
    return glm::length2(b - a);
}

#define XFM_NORM(name, ...) \
    template <detail::real T, qualifier Q = defaultp> \
    XFM_FN T name(const vec<3, T, Q>& v) noexcept { \
        return __VA_ARGS__; \
    } \
    template <detail::real T, qualifier Q = defaultp> \
    XFM_FN T name(const vec<3, T, Q>& a, const vec<3, T, Q>& b) noexcept { \
        return glm::name(b - a); \
    }
XFM_NORM(l1Norm, glm::dot(glm::abs(v), vec<3, T, Q>(1)))
XFM_NORM(l2Norm, glm::length(v))
XFM_NORM(lMaxNorm, xfm::detail::largestMagnitude(detail::own(v)))
#undef XFM_NORM

} // namespace glm::inline XFM_GLM_SPACE

#endif
