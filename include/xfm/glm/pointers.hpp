// GLM's type_ptr and matrix_access extensions.
#ifndef XFM_GLM_POINTERS_HPP
#define XFM_GLM_POINTERS_HPP

#include "core.hpp"

namespace glm::inline XFM_GLM_SPACE {

/// The first scalar of a vector, a matrix or a quaternion. The rest follow it.
template <xfm::detail::packed X>
XFM_LEAF const typename X::value_type* value_ptr(const X& x) noexcept {
    return x.data();
}

template <xfm::detail::packed X>
XFM_LEAF typename X::value_type* value_ptr(X& x) noexcept {
    return x.data();
}

#define XFM_MAKE(name, ...) \
    template <detail::number T> \
    XFM_FN auto make_##name(const T* scalars) noexcept { \
        return detail::as_read<__VA_ARGS__, name>(xfm::load<__VA_ARGS__>(scalars)); \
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

using xfm::row;

/// Column i of m, and a copy of m with another row or column i.
template <class T, int C, int R, xfm::detail::subscript Index>
XFM_FN vec<R, T> column(const mat<C, R, T>& m, Index i) noexcept {
    return m[i];
}

template <class T, int C, int R, xfm::detail::subscript Index>
XFM_FN mat<C, R, T> column(mat<C, R, T> m, Index i, const detail::non_deduced<vec<R, T>>& values) noexcept {
    m[i] = values;
    return m;
}

template <class T, int C, int R, xfm::detail::subscript Index>
XFM_FN mat<C, R, T> row(mat<C, R, T> m, Index i, const detail::non_deduced<vec<C, T>>& values) noexcept {
    for (int c = 0; c < C; ++c) m[c][i] = values[c];
    return m;
}

} // namespace glm::inline XFM_GLM_SPACE

// So that an unqualified call with a vector finds them too, as in GLM.
namespace xfm::detail::storage {
using glm::row;
} // namespace xfm::detail::storage

// The same with a matrix or a quaternion. xfm has none of these names, so none of its calls changes.
namespace xfm {
using glm::value_ptr, glm::column;
} // namespace xfm

#endif
