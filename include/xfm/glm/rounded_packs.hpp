// The packing functions of GLM's core.
#ifndef XFM_GLM_ROUNDED_PACKS_HPP
#define XFM_GLM_ROUNDED_PACKS_HPP

#include "detail/chosen.hpp"

namespace glm::inline XFM_GLM_SPACE {

/// Ties go away from zero, where xfm's go to the even step.
template <class T = float>
XFM_FN unsigned packUnorm2x16(const vec2& v) noexcept {
    return detail::packFixed<16, false>(xfm::vec<T, 2>(v.x, v.y));
}

template <class T = float>
XFM_FN unsigned packSnorm2x16(const vec2& v) noexcept {
    return detail::packFixed<16, true>(xfm::vec<T, 2>(v.x, v.y));
}

template <class T = float>
XFM_FN unsigned packUnorm4x8(const vec4& v) noexcept {
    return detail::packFixed<8, false>(xfm::vec<T, 4>(v.x, v.y, v.z, v.w));
}

template <class T = float>
XFM_FN unsigned packSnorm4x8(const vec4& v) noexcept {
    return detail::packFixed<8, true>(xfm::vec<T, 4>(v.x, v.y, v.z, v.w));
}

template <class T = float>
XFM_FN unsigned packHalf2x16(const vec2& v) noexcept {
    const xfm::vec<T, 2> given(v.x, v.y);
    return xfm::packHalf2x16(xfm::mix(xfm::uintBitsToFloat(xfm::floatBitsToUint(given) | 1), given, xfm::isinf(given)));
}

} // namespace glm::inline XFM_GLM_SPACE

#endif
