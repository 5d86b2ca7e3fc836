// GLM's type_ptr extension.
#ifndef XFM_GLM_POINTERS_HPP
#define XFM_GLM_POINTERS_HPP

#include "detail/chosen.hpp"

namespace glm::inline XFM_GLM_SPACE {

/// The first scalar of a vector, a matrix or a quaternion. The rest follow it.
template <detail::has_scalars X>
XFM_FN XFM_FORCE_INLINE const typename X::value_type* value_ptr(const X& x) noexcept {
    if constexpr (requires { x.data(); }) return x.data();
    else if constexpr (requires { x[0][0]; }) return &x[0][0];
    else return &x[0];
}

template <detail::has_scalars X>
XFM_FN XFM_FORCE_INLINE typename X::value_type* value_ptr(X& x) noexcept {
    return const_cast<typename X::value_type*>(glm::value_ptr(static_cast<const X&>(x)));
}

#define XFM_MAKE(name, ...) \
    template <detail::number T> \
    XFM_FN auto make_##name(const T* scalars) noexcept { \
        return detail::readAs<__VA_ARGS__, name>(scalars); \
    }

/// From scalars in storage order. What is read from doubles is a double type that also converts to its float twin.
XFM_MAKE(vec2, vec<2, T>)
XFM_MAKE(vec3, vec<3, T>)
XFM_MAKE(vec4, vec<4, T>)
XFM_MAKE(quat, qua<T>)
XFM_MAKE(mat2, mat<2, 2, T>)
XFM_MAKE(mat3, mat<3, 3, T>)
XFM_MAKE(mat4, mat<4, 4, T>)
XFM_MAKE(mat2x2, mat<2, 2, T>)
XFM_MAKE(mat2x3, mat<2, 3, T>)
XFM_MAKE(mat2x4, mat<2, 4, T>)
XFM_MAKE(mat3x2, mat<3, 2, T>)
XFM_MAKE(mat3x3, mat<3, 3, T>)
XFM_MAKE(mat3x4, mat<3, 4, T>)
XFM_MAKE(mat4x2, mat<4, 2, T>)
XFM_MAKE(mat4x3, mat<4, 3, T>)
XFM_MAKE(mat4x4, mat<4, 4, T>)

#undef XFM_MAKE

} // namespace glm::inline XFM_GLM_SPACE

#endif
