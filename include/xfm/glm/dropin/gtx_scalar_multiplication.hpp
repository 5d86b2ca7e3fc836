// GLM's scalar_multiplication: vectors and matrices of floats, times and over a scalar of any other type.
#ifndef XFM_GLM_DROPIN_GTX_SCALAR_MULTIPLICATION_HPP
#define XFM_GLM_DROPIN_GTX_SCALAR_MULTIPLICATION_HPP

#include "glsl_core.hpp"

namespace glm::inline XFM_GLM_SPACE {

namespace detail {

template <class S>
concept other_than_float = std::is_arithmetic_v<S> && !same_as<S, float>;

} // namespace detail

// X is not deduced, so as in GLM an ivec2 or a dvec2 converts to it.
#define XFM_SCALED(X) \
    template <detail::other_than_float S> \
    XFM_FN XFM_FORCE_INLINE X operator*(const S& s, X x) noexcept { \
        return x * static_cast<float>(s); \
    } \
    template <detail::other_than_float S> \
    XFM_FN XFM_FORCE_INLINE X operator*(X x, const S& s) noexcept { \
        return x * static_cast<float>(s); \
    } \
    template <detail::other_than_float S> \
    XFM_FN XFM_FORCE_INLINE X operator/(X x, const S& s) noexcept { \
        return x * (1 / static_cast<float>(s)); \
    }
#define XFM_OF_SIZE(N) XFM_SCALED(vec##N) XFM_SCALED(mat##N##x2) XFM_SCALED(mat##N##x3) XFM_SCALED(mat##N##x4)
XFM_OF_SIZE(2)
XFM_OF_SIZE(3)
XFM_OF_SIZE(4)
#undef XFM_OF_SIZE
#undef XFM_SCALED

} // namespace glm::inline XFM_GLM_SPACE

#endif
