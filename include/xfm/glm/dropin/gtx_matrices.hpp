// GLM's matrix_operation and matrix_major_storage.
#ifndef XFM_GLM_DROPIN_GTX_MATRICES_HPP
#define XFM_GLM_DROPIN_GTX_MATRICES_HPP

#include "glsl_core.hpp"

namespace glm::inline XFM_GLM_SPACE {

/// The matrix with this diagonal, and zeros elsewhere.
#define XFM_DIAGONAL(C, R, N) \
    template <class T, qualifier Q> \
    XFM_FN mat<C, R, T, Q> diagonal##C##x##R(const vec<N, T, Q>& v) noexcept { \
        mat<C, R, T, Q> m(T(0)); \
        for (length_t i = 0; i < N; ++i) m[i][i] = v[i]; \
        return m; \
    }
XFM_DIAGONAL(2, 2, 2)
XFM_DIAGONAL(2, 3, 2)
XFM_DIAGONAL(2, 4, 2)
XFM_DIAGONAL(3, 2, 2)
XFM_DIAGONAL(3, 3, 3)
XFM_DIAGONAL(3, 4, 3)
XFM_DIAGONAL(4, 2, 2)
XFM_DIAGONAL(4, 3, 3)
XFM_DIAGONAL(4, 4, 4)
#undef XFM_DIAGONAL

/// A matrix from its rows or its columns; and `adjugate`, the inverse times the determinant.
#define XFM_SQUARE(N, parameters, ...) \
    template <class T, qualifier Q> \
    XFM_FN mat<N, N, T, Q> colMajor##N parameters noexcept { \
        return {__VA_ARGS__}; \
    } \
    template <class T, qualifier Q> \
    XFM_FN mat<N, N, T, Q> rowMajor##N parameters noexcept { \
        return glm::transpose(glm::colMajor##N(__VA_ARGS__)); \
    } \
    template <class T, qualifier Q> \
    XFM_FN mat<N, N, T, Q> colMajor##N(const mat<N, N, T, Q>& m) noexcept { \
        return m; \
    } \
    template <class T, qualifier Q> \
    XFM_FN mat<N, N, T, Q> rowMajor##N(const mat<N, N, T, Q>& m) noexcept { \
        return glm::transpose(m); \
    } \
    template <class T, qualifier Q> \
    XFM_FN mat<N, N, T, Q> adjugate(const mat<N, N, T, Q>& m) noexcept { \
        return xfm::detail::adjugate(detail::own(m)); \
    }
XFM_SQUARE(2, (const vec<2, T, Q>& a, const vec<2, T, Q>& b), a, b)
XFM_SQUARE(3, (const vec<3, T, Q>& a, const vec<3, T, Q>& b, const vec<3, T, Q>& c), a, b, c)
XFM_SQUARE(4, (const vec<4, T, Q>& a, const vec<4, T, Q>& b, const vec<4, T, Q>& c, const vec<4, T, Q>& d), a, b, c, d)
#undef XFM_SQUARE

} // namespace glm::inline XFM_GLM_SPACE

#endif
