// What <glm/glm.hpp> leads to under xfm::dropin: GLSL's types and functions.
//
// The names of an extension come only with its header, as in GLM. A program that says `using namespace glm` may have a
// `pi`, a `yaw` or a `rotation` of its own.
#ifndef XFM_GLM_DROPIN_GLSL_CORE_HPP
#define XFM_GLM_DROPIN_GLSL_CORE_HPP

#include "float_bits.hpp"
#include "integers.hpp"
#include "linear.hpp"

#include "../rounded_packs.hpp"

namespace glm::inline XFM_GLM_SPACE {

XFM_FN XFM_FORCE_INLINE vec2 unpackUnorm2x16(uint bits) noexcept { return xfm::unpackUnorm2x16(bits); }
XFM_FN XFM_FORCE_INLINE vec2 unpackSnorm2x16(uint bits) noexcept { return xfm::unpackSnorm2x16(bits); }
XFM_FN XFM_FORCE_INLINE vec4 unpackUnorm4x8(uint bits) noexcept { return xfm::unpackUnorm4x8(bits); }
XFM_FN XFM_FORCE_INLINE vec4 unpackSnorm4x8(uint bits) noexcept { return xfm::unpackSnorm4x8(bits); }
XFM_FN XFM_FORCE_INLINE vec2 unpackHalf2x16(uint bits) noexcept { return xfm::unpackHalf2x16(bits); }
XFM_FN XFM_FORCE_INLINE uvec2 unpackDouble2x32(double x) noexcept { return xfm::unpackDouble2x32(x); }
XFM_FN XFM_FORCE_INLINE double packDouble2x32(const uvec2& v) noexcept { return xfm::packDouble2x32(detail::own(v)); }

/// One component in each, and vectors of three and of four from each other.
#define XFM_SPLAT(name, c) \
    template <length_t L, class T, qualifier Q> \
    XFM_FN XFM_FORCE_INLINE vec<L, T, Q> name(const vec<L, T, Q>& v) noexcept { \
        return vec<L, T, Q>(v[(c) < L ? (c) : 0]); \
    }
#define XFM_RESIZED(To, name, From, ...) \
    template <class T, qualifier Q> \
    XFM_FN XFM_FORCE_INLINE vec<To, T, Q> name(const vec<From, T, Q>& v) noexcept { \
        return vec<To, T, Q>(__VA_ARGS__); \
    }
XFM_SPLAT(splatX, 0)
XFM_SPLAT(splatY, 1)
XFM_SPLAT(splatZ, 2)
XFM_SPLAT(splatW, 3)
XFM_RESIZED(4, xyz0, 3, v, 0)
XFM_RESIZED(4, xyz1, 3, v, 1)
XFM_RESIZED(4, xyzz, 3, v, v.z)
XFM_RESIZED(3, xyz, 4, v)
#undef XFM_RESIZED
#undef XFM_SPLAT

using std::size_t;

template <class T, size_t N>
XFM_FN size_t countof(const T (& /*array*/)[N]) noexcept {
    return N;
}

} // namespace glm::inline XFM_GLM_SPACE

#endif
