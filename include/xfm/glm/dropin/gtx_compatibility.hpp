// GLM's compatibility: the names of Cg and HLSL.
#ifndef XFM_GLM_DROPIN_GTX_COMPATIBILITY_HPP
#define XFM_GLM_DROPIN_GTX_COMPATIBILITY_HPP

#include "gtc_quaternion.hpp"

namespace glm::inline XFM_GLM_SPACE {

template <detail::number T>
XFM_FN XFM_FORCE_INLINE T lerp(T a, T b, T t) noexcept {
    return glm::mix(a, b, t);
}
XFM_EACH_TQ(lerp, (XFM_V a, XFM_V b, T c), a, b, c)
XFM_EACH_TQ(lerp, (XFM_V a, XFM_V b, XFM_V c), a, b, c)

template <detail::number T>
XFM_FN XFM_FORCE_INLINE T saturate(T x) noexcept {
    return glm::clamp(x, T(0), T(1));
}
XFM_EACH_TQ(saturate, (XFM_V a), a)

template <detail::real T>
XFM_FN XFM_INLINE T atan2(T y, T x) noexcept {
    return glm::atan(y, x);
}
XFM_EACH_TQ(atan2, (XFM_V a, XFM_V b), a, b)

template <class T>
    requires std::is_arithmetic_v<T>
[[nodiscard]] XFM_DEVICE bool isfinite(const T& x) noexcept {
    return std::isfinite(x);
}
XFM_EACH_TQ(isfinite, (XFM_V a), a)

template <class T, qualifier Q>
XFM_FN vec<4, bool, Q> isfinite(const qua<T, Q>& q) noexcept {
    return glm::isfinite(vec<4, T, Q>(q.x, q.y, q.z, q.w));
}

#define XFM_ROWS(T, n) \
    using T##n = vec<n, T, highp>; \
    using T##n##x2 = mat<n, 2, T, highp>; \
    using T##n##x3 = mat<n, 3, T, highp>; \
    using T##n##x4 = mat<n, 4, T, highp>
#define XFM_NAMES(T) \
    using T##1 = T; \
    using T##1x1 = T; \
    XFM_ROWS(T, 2); \
    XFM_ROWS(T, 3); \
    XFM_ROWS(T, 4)
XFM_NAMES(bool);
XFM_NAMES(int);
XFM_NAMES(float);
XFM_NAMES(double);
#undef XFM_NAMES
#undef XFM_ROWS

} // namespace glm::inline XFM_GLM_SPACE

#endif
