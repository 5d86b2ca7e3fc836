// GLM's gtx/type_aligned: the usual types, under names that ask the compiler to align them.
#ifndef XFM_GLM_DROPIN_GTX_TYPE_ALIGNED_HPP
#define XFM_GLM_DROPIN_GTX_TYPE_ALIGNED_HPP

#include "gtc_quaternion.hpp"

#define XFM_ALIGNED(name, bytes) GLM_ALIGNED_TYPEDEF(name, aligned_##name, bytes)
#define XFM_VECTORS(prefix, bytes) \
    XFM_ALIGNED(prefix##1, bytes); \
    XFM_ALIGNED(prefix##2, 2 * (bytes)); \
    XFM_ALIGNED(prefix##3, 4 * (bytes)); \
    XFM_ALIGNED(prefix##4, 4 * (bytes))
#define XFM_PRECISIONS(name, bytes) \
    XFM_ALIGNED(name, bytes); \
    XFM_ALIGNED(lowp_##name, bytes); \
    XFM_ALIGNED(mediump_##name, bytes); \
    XFM_ALIGNED(highp_##name, bytes)
#define XFM_SIZED(letters, name, bytes) \
    XFM_PRECISIONS(letters, bytes); \
    XFM_PRECISIONS(name, bytes); \
    XFM_PRECISIONS(name##_t, bytes); \
    XFM_VECTORS(letters##vec, bytes)
#define XFM_SHAPES(prefix, bytes) \
    XFM_ALIGNED(prefix, bytes); \
    XFM_ALIGNED(prefix##x2, bytes); \
    XFM_ALIGNED(prefix##x3, bytes); \
    XFM_ALIGNED(prefix##x4, bytes)
#define XFM_MATRICES(mats, quats, bytes) \
    XFM_SHAPES(mats##2, bytes); \
    XFM_SHAPES(mats##3, bytes); \
    XFM_SHAPES(mats##4, bytes); \
    XFM_ALIGNED(quats, bytes)

namespace glm {

XFM_SIZED(i8, int8, 1);
XFM_SIZED(i16, int16, 2);
XFM_SIZED(i32, int32, 4);
XFM_SIZED(i64, int64, 8);
XFM_SIZED(u8, uint8, 1);
XFM_SIZED(u16, uint16, 2);
XFM_SIZED(u32, uint32, 4);
XFM_SIZED(u64, uint64, 8);
XFM_SIZED(f32, float32, 4);
XFM_SIZED(f64, float64, 8);
XFM_VECTORS(ivec, 4);
XFM_VECTORS(uvec, 4);
XFM_VECTORS(vec, 4);
XFM_VECTORS(fvec, 4);
XFM_VECTORS(dvec, 8);
XFM_MATRICES(mat, quat, 16);
XFM_MATRICES(fmat, fquat, 16);
XFM_MATRICES(f32mat, f32quat, 16);
XFM_MATRICES(f64mat, f64quat, 32);
XFM_ALIGNED(dquat, 32);

} // namespace glm

#undef XFM_MATRICES
#undef XFM_SHAPES
#undef XFM_SIZED
#undef XFM_PRECISIONS
#undef XFM_VECTORS
#undef XFM_ALIGNED

#endif
