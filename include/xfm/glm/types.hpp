// GLM's names for xfm's types.
#ifndef XFM_GLM_TYPES_HPP
#define XFM_GLM_TYPES_HPP

#include "../detail/glm/formulas.hpp"

// GLM includes these, and its users count on that.
#include <cassert>
#include <cfloat>
#include <climits>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <limits>

namespace glm::inline XFM_GLM_SPACE {

/// GLM's qualifiers of precision, which change nothing here.
enum qualifier {
    packed_highp = 0,
    packed_mediump = 1,
    packed_lowp = 2,
    highp = packed_highp,
    mediump = packed_mediump,
    lowp = packed_lowp,
    defaultp = highp
};
using precision = qualifier;

/// xfm's types, with GLM's order of arguments.
template <int N, class T, qualifier = defaultp>
using vec = xfm::vec<T, N>;
template <int Cols, int Rows, class T, qualifier = defaultp>
using mat = xfm::mat<T, Cols, Rows>;
template <class T, qualifier = defaultp>
using qua = xfm::basic_quat<T>;
template <class T, qualifier = defaultp>
using tquat = qua<T>;

using xfm::uint;
using int8 = std::int8_t;
using int16 = std::int16_t;
using int32 = std::int32_t;
using int64 = std::int64_t;
using uint8 = std::uint8_t;
using uint16 = std::uint16_t;
using uint32 = std::uint32_t;
using uint64 = std::uint64_t;
using float32 = float;
using float64 = double;

#define XFM_VECTORS(prefix, T) \
    using prefix##2 = vec<2, T>; \
    using prefix##3 = vec<3, T>; \
    using prefix##4 = vec<4, T>
#define XFM_SIZED(name, T) \
    using name = T; \
    XFM_VECTORS(name##vec, T)
#define XFM_SHAPE(prefix, T, cols) \
    using prefix##cols = mat<cols, cols, T>; \
    using prefix##cols##x2 = mat<cols, 2, T>; \
    using prefix##cols##x3 = mat<cols, 3, T>; \
    using prefix##cols##x4 = mat<cols, 4, T>
#define XFM_REALS(prefix, T) \
    XFM_VECTORS(prefix##vec, T); \
    XFM_SHAPE(prefix##mat, T, 2); \
    XFM_SHAPE(prefix##mat, T, 3); \
    XFM_SHAPE(prefix##mat, T, 4); \
    using prefix##quat = qua<T>
#define XFM_FAMILY(prefix) \
    XFM_REALS(prefix, float); \
    XFM_REALS(prefix##d, double); \
    XFM_VECTORS(prefix##ivec, int); \
    XFM_VECTORS(prefix##uvec, unsigned); \
    XFM_VECTORS(prefix##bvec, bool)
#define XFM_TEMPLATES(n) \
    template <class T, qualifier = defaultp> \
    using tvec##n = vec<n, T>; \
    template <class T, qualifier = defaultp> \
    using tmat##n##x##n = mat<n, n, T>

XFM_VECTORS(ivec, int);
XFM_VECTORS(uvec, unsigned);
XFM_VECTORS(bvec, bool);
XFM_VECTORS(vec, float);
XFM_SHAPE(mat, float, 2);
XFM_SHAPE(mat, float, 3);
XFM_SHAPE(mat, float, 4);
using quat = qua<float>;
XFM_REALS(d, double);
XFM_FAMILY(highp_);
XFM_FAMILY(mediump_);
XFM_FAMILY(lowp_);
XFM_REALS(f, float);
XFM_REALS(f32, float);
XFM_REALS(f64, double);
using f32 = float;
using f64 = double;
XFM_SIZED(i8, int8);
XFM_SIZED(i16, int16);
XFM_SIZED(i32, int32);
XFM_SIZED(i64, int64);
XFM_SIZED(u8, uint8);
XFM_SIZED(u16, uint16);
XFM_SIZED(u32, uint32);
XFM_SIZED(u64, uint64);
XFM_TEMPLATES(2);
XFM_TEMPLATES(3);
XFM_TEMPLATES(4);

#undef XFM_VECTORS
#undef XFM_SIZED
#undef XFM_SHAPE
#undef XFM_REALS
#undef XFM_FAMILY
#undef XFM_TEMPLATES

} // namespace glm::inline XFM_GLM_SPACE

#endif
