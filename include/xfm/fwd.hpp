// The names of the types, for headers that only pass them around.
#ifndef XFM_FWD_HPP
#define XFM_FWD_HPP

namespace xfm {

template <class T, int N>
struct vec;
template <class T, int Cols, int Rows>
struct mat;
template <class T>
struct maybe;
struct clip_space;
struct axis_system;

/// Vectors of float, double, int and unsigned, and the two that hold the joint indices of a vertex.
using vec2 = vec<float, 2>;
using vec3 = vec<float, 3>;
using vec4 = vec<float, 4>;
using dvec2 = vec<double, 2>;
using dvec3 = vec<double, 3>;
using dvec4 = vec<double, 4>;
using ivec2 = vec<int, 2>;
using ivec3 = vec<int, 3>;
using ivec4 = vec<int, 4>;
using uvec2 = vec<unsigned, 2>;
using uvec3 = vec<unsigned, 3>;
using uvec4 = vec<unsigned, 4>;
using u8vec4 = vec<unsigned char, 4>;
using u16vec4 = vec<unsigned short, 4>;

#define XFM_MATRIX_NAMES(prefix, matrix, T) \
    using prefix##2 = matrix<T, 2, 2>; \
    using prefix##3 = matrix<T, 3, 3>; \
    using prefix##4 = matrix<T, 4, 4>; \
    using prefix##2x2 = matrix<T, 2, 2>; \
    using prefix##2x3 = matrix<T, 2, 3>; \
    using prefix##2x4 = matrix<T, 2, 4>; \
    using prefix##3x2 = matrix<T, 3, 2>; \
    using prefix##3x3 = matrix<T, 3, 3>; \
    using prefix##3x4 = matrix<T, 3, 4>; \
    using prefix##4x2 = matrix<T, 4, 2>; \
    using prefix##4x3 = matrix<T, 4, 3>; \
    using prefix##4x4 = matrix<T, 4, 4>
/// As in GLSL, matCxR has C columns and R rows.
XFM_MATRIX_NAMES(mat, mat, float);
XFM_MATRIX_NAMES(dmat, mat, double);
#undef XFM_MATRIX_NAMES

#define XFM_DECLARE(name) \
    template <class T> \
    struct basic_##name; \
    using name = basic_##name<float>; \
    using d##name = basic_##name<double>
/// `basic_name<T>` is `name` for float and `dname` for double.
XFM_DECLARE(quat);
XFM_DECLARE(dual_quat);
XFM_DECLARE(affine);
XFM_DECLARE(trs);
XFM_DECLARE(decomposition);
XFM_DECLARE(decomposition2d);
XFM_DECLARE(swing_twist);
XFM_DECLARE(plane);
XFM_DECLARE(ray);
XFM_DECLARE(sphere);
XFM_DECLARE(aabb);
XFM_DECLARE(corners);
XFM_DECLARE(view_volume);
XFM_DECLARE(clipped_line);
XFM_DECLARE(clipped_vertex);
XFM_DECLARE(clipped_polygon);
#undef XFM_DECLARE

} // namespace xfm

#endif
