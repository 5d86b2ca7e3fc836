// What <glm/glm.hpp> leads to under xfm::dropin: GLSL's types and functions.
//
// The names of an extension come only with its header, as in GLM. A program that says `using namespace glm` may have a
// `pi`, a `yaw` or a `rotation` of its own.
#ifndef XFM_GLM_DROPIN_GLSL_CORE_HPP
#define XFM_GLM_DROPIN_GLSL_CORE_HPP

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

using std::size_t;

template <class T, size_t N>
XFM_FN size_t countof(const T (& /*array*/)[N]) noexcept {
    return N;
}

} // namespace glm::inline XFM_GLM_SPACE

#endif
