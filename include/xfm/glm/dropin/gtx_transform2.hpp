// GLM's transform2. Each function of m gives m times a transform.
#ifndef XFM_GLM_DROPIN_GTX_TRANSFORM2_HPP
#define XFM_GLM_DROPIN_GTX_TRANSFORM2_HPP

#include "gtc_matrix_transform.hpp"

namespace glm::inline XFM_GLM_SPACE {

namespace detail {

// Moves a point by `times` its signed distance from a plane, or in two dimensions a line, against the unit normal.
template <length_t N, class T, qualifier Q>
XFM_FN mat<N + 1, N + 1, T, Q> againstNormal(const vec<N, T, Q>& normal, type_identity_t<T> d,
                                             type_identity_t<T> times) noexcept {
    using V = vec<N + 1, T, Q>;
    return mat<N + 1, N + 1, T, Q>(1) - glm::outerProduct(V(normal * times, 0), V(normal, d));
}

} // namespace detail

#define XFM_TIMES(N, name, parameters, ...) \
    template <class T, qualifier Q> \
    XFM_FN mat<N, N, T, Q> name parameters noexcept { \
        return __VA_ARGS__; \
    }
#define XFM_M(N) const mat<N, N, T, Q>& m

/// In two dimensions, the named axis gains so much of the other. In three, the others gain so much of the named one.
XFM_TIMES(3, shearX2D, (XFM_M(3), T k), {m[0], m[0] * k + m[1], m[2]})
XFM_TIMES(3, shearY2D, (XFM_M(3), T k), {m[0] + m[1] * k, m[1], m[2]})
XFM_TIMES(4, shearX3D, (XFM_M(4), T y, T z), {m[0] + m[1] * y + m[2] * z, m[1], m[2], m[3]})
XFM_TIMES(4, shearY3D, (XFM_M(4), T x, T z), {m[0], m[0] * x + m[1] + m[2] * z, m[2], m[3]})
XFM_TIMES(4, shearZ3D, (XFM_M(4), T x, T y), {m[0], m[1], m[0] * x + m[1] * y + m[2], m[3]})

/// The mirror in dot(normal, p) + d = 0, and the projection onto dot(normal, p) = 0.
XFM_TIMES(3, reflect2D, (XFM_M(3), const vec<2, T, Q>& normal, T d), m* detail::againstNormal(normal, d, 2))
XFM_TIMES(4, reflect3D, (XFM_M(4), const vec<3, T, Q>& normal, T d), m* detail::againstNormal(normal, d, 2))
XFM_TIMES(3, proj2D, (XFM_M(3), const vec<3, T, Q>& normal), m* detail::againstNormal(vec<2, T, Q>(normal), 0, 1))
XFM_TIMES(4, proj3D, (XFM_M(4), const vec<3, T, Q>& normal), m* detail::againstNormal(normal, 0, 1))

/// p * k + bias on each axis.
XFM_TIMES(4, scaleBias, (T k, T bias), {{k, 0, 0, 0}, {0, k, 0, 0}, {0, 0, k, 0}, {bias, bias, bias, 1}})
XFM_TIMES(4, scaleBias, (XFM_M(4), T k, T bias), m* glm::scaleBias<T, Q>(k, bias))

#undef XFM_M
#undef XFM_TIMES

} // namespace glm::inline XFM_GLM_SPACE

#endif
