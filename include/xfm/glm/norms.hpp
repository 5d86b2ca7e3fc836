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

template <detail::real T, detail::extent N, qualifier Q = defaultp>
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

template <detail::real T, detail::extent N, qualifier Q = defaultp>
XFM_FN XFM_FORCE_INLINE T distance2(const vec<N, T, Q>& a, const vec<N, T, Q>& b) noexcept {
    return glm::length2(b - a);
}

template <detail::real T, qualifier Q = defaultp>
XFM_FN T l1Norm(const vec<3, T, Q>& a, const vec<3, T, Q>& b = vec<3, T, Q>(0)) noexcept {
    return glm::dot(glm::abs(a - b), vec<3, T, Q>(1));
}

template <detail::real T, qualifier Q = defaultp>
XFM_FN T l2Norm(const vec<3, T, Q>& a, const vec<3, T, Q>& b = vec<3, T, Q>(0)) noexcept {
    return glm::distance(a, b);
}

template <detail::real T, qualifier Q = defaultp>
XFM_FN T lMaxNorm(const vec<3, T, Q>& a, const vec<3, T, Q>& b = vec<3, T, Q>(0)) noexcept {
    return xfm::detail::largestMagnitude(detail::own(a - b));
}

} // namespace glm::inline XFM_GLM_SPACE

#endif
