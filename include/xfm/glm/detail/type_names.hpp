// GLM's names for its scalars, and for vec, mat and qua of each.
#ifndef XFM_GLM_DETAIL_TYPE_NAMES_HPP
#define XFM_GLM_DETAIL_TYPE_NAMES_HPP

#include "formulas.hpp"

// GLM includes these, and its users count on that.
#include <cassert>
#include <cfloat>
#include <climits>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <initializer_list>
#include <limits>

#define XFM_VECTORS(prefix, ...) \
    using prefix##1 = vec<1, __VA_ARGS__>; \
    using prefix##2 = vec<2, __VA_ARGS__>; \
    using prefix##3 = vec<3, __VA_ARGS__>; \
    using prefix##4 = vec<4, __VA_ARGS__>
#define XFM_SHAPE(prefix, cols, ...) \
    using prefix##cols = mat<cols, cols, __VA_ARGS__>; \
    using prefix##cols##x2 = mat<cols, 2, __VA_ARGS__>; \
    using prefix##cols##x3 = mat<cols, 3, __VA_ARGS__>; \
    using prefix##cols##x4 = mat<cols, 4, __VA_ARGS__>
// The three names come whole, because MSVC warns about an empty argument.
#define XFM_FAMILY(vecs, mats, quats, ...) \
    XFM_VECTORS(vecs, __VA_ARGS__); \
    XFM_SHAPE(mats, 2, __VA_ARGS__); \
    XFM_SHAPE(mats, 3, __VA_ARGS__); \
    XFM_SHAPE(mats, 4, __VA_ARGS__); \
    using quats = qua<__VA_ARGS__>
#define XFM_PRECISIONS(vecs, mats, quats, T) \
    XFM_FAMILY(vecs, mats, quats, T, defaultp); \
    XFM_FAMILY(highp_##vecs, highp_##mats, highp_##quats, T, highp); \
    XFM_FAMILY(mediump_##vecs, mediump_##mats, mediump_##quats, T, mediump); \
    XFM_FAMILY(lowp_##vecs, lowp_##mats, lowp_##quats, T, lowp)
#define XFM_SCALAR(name, T) \
    using name = T; \
    using highp_##name = T; \
    using mediump_##name = T; \
    using lowp_##name = T
#define XFM_SIZED(letters, name, T) \
    XFM_SCALAR(letters, T); \
    XFM_SCALAR(name, T); \
    XFM_SCALAR(name##_t, T); \
    XFM_PRECISIONS(letters##vec, letters##mat, letters##quat, T)
#define XFM_TEMPLATES(n) \
    template <class T, qualifier Q = defaultp> \
    using tvec##n = vec<n, T, Q>; \
    template <class T, qualifier Q = defaultp> \
    using tmat##n##x2 = mat<n, 2, T, Q>; \
    template <class T, qualifier Q = defaultp> \
    using tmat##n##x3 = mat<n, 3, T, Q>; \
    template <class T, qualifier Q = defaultp> \
    using tmat##n##x4 = mat<n, 4, T, Q>

namespace glm {

#if defined(XFM_DROPIN)
template <length_t L, class T, qualifier Q = defaultp>
struct vec;
template <length_t C, length_t R, class T, qualifier Q = defaultp>
struct mat;
template <class T, qualifier Q = defaultp>
struct qua;
#else
/// xfm's types, with GLM's order of arguments.
template <int N, class T, qualifier = defaultp>
using vec = xfm::vec<T, N>;
template <int Cols, int Rows, class T, qualifier = defaultp>
using mat = xfm::mat<T, Cols, Rows>;
template <class T, qualifier = defaultp>
using qua = xfm::basic_quat<T>;
#endif

using uint = unsigned;
XFM_PRECISIONS(vec, mat, quat, float);
XFM_PRECISIONS(fvec, fmat, fquat, float);
XFM_PRECISIONS(dvec, dmat, dquat, double);
XFM_PRECISIONS(ivec, imat, iquat, int);
XFM_PRECISIONS(uvec, umat, uquat, unsigned);
XFM_PRECISIONS(bvec, bmat, bquat, bool);
XFM_SIZED(f32, float32, float);
XFM_SIZED(f64, float64, double);
XFM_SIZED(i8, int8, std::int8_t);
XFM_SIZED(i16, int16, std::int16_t);
XFM_SIZED(i32, int32, std::int32_t);
XFM_SIZED(i64, int64, std::int64_t);
XFM_SIZED(u8, uint8, std::uint8_t);
XFM_SIZED(u16, uint16, std::uint16_t);
XFM_SIZED(u32, uint32, std::uint32_t);
XFM_SIZED(u64, uint64, std::uint64_t);
XFM_TEMPLATES(1);
XFM_TEMPLATES(2);
XFM_TEMPLATES(3);
XFM_TEMPLATES(4);
template <class T, qualifier Q = defaultp>
using tquat = qua<T, Q>;

namespace aligned_names {
#if GLM_CONFIG_ALIGNED_GENTYPES == GLM_ENABLE
#define XFM_LAYOUT(as, vecs, mats, quats, T) \
    XFM_FAMILY(as##_##vecs, as##_##mats, as##_##quats, T, as##_highp); \
    XFM_FAMILY(as##_highp_##vecs, as##_highp_##mats, as##_highp_##quats, T, as##_highp); \
    XFM_FAMILY(as##_mediump_##vecs, as##_mediump_##mats, as##_mediump_##quats, T, as##_mediump); \
    XFM_FAMILY(as##_lowp_##vecs, as##_lowp_##mats, as##_lowp_##quats, T, as##_lowp)
#define XFM_LAYOUTS(vecs, mats, quats, T) \
    XFM_LAYOUT(aligned, vecs, mats, quats, T); \
    XFM_LAYOUT(packed, vecs, mats, quats, T)
XFM_LAYOUTS(vec, mat, quat, float);
XFM_LAYOUTS(dvec, dmat, dquat, double);
XFM_LAYOUTS(ivec, imat, iquat, int);
XFM_LAYOUTS(uvec, umat, uquat, unsigned);
XFM_LAYOUTS(bvec, bmat, bquat, bool);
#undef XFM_LAYOUTS
#undef XFM_LAYOUT
#endif
} // namespace aligned_names

} // namespace glm

#undef XFM_VECTORS
#undef XFM_SHAPE
#undef XFM_FAMILY
#undef XFM_PRECISIONS
#undef XFM_SCALAR
#undef XFM_SIZED
#undef XFM_TEMPLATES

#endif
