// Section 8.4 of GLSL 4.60: vectors in 32 bits. The first component takes the lowest bits.
#ifndef XFM_GLSL_PACK_HPP
#define XFM_GLSL_PACK_HPP

#include "../detail/numbers/bit_fields.hpp"
#include "../vec.hpp"

namespace xfm::inline XFM_ISA {

/// Components from 0 to 1 in 16 bits each, and unpackUnorm2x16 back. It clamps, takes ties to the even step and NaN to
/// 0.
template <detail::same_as<float> T = float>
XFM_FN XFM_INLINE unsigned packUnorm2x16(const vec<T, 2>& v) noexcept {
    return detail::toFixed<16, false>(v.x) | detail::toFixed<16, false>(v.y) << 16;
}

template <detail::same_as<float> T = float>
XFM_FN XFM_INLINE vec<T, 2> unpackUnorm2x16(unsigned bits) noexcept {
    return {detail::fromFixed<16, false>(bits), detail::fromFixed<16, false>(bits >> 16)};
}

/// The same in 8 bits each, and unpackUnorm4x8 back.
template <detail::same_as<float> T = float>
XFM_FN XFM_INLINE unsigned packUnorm4x8(const vec<T, 4>& v) noexcept {
    return detail::toFixed<8, false>(v.x) | detail::toFixed<8, false>(v.y) << 8 | detail::toFixed<8, false>(v.z) << 16 |
           detail::toFixed<8, false>(v.w) << 24;
}

template <detail::same_as<float> T = float>
XFM_FN XFM_INLINE vec<T, 4> unpackUnorm4x8(unsigned bits) noexcept {
    return {detail::fromFixed<8, false>(bits), detail::fromFixed<8, false>(bits >> 8),
            detail::fromFixed<8, false>(bits >> 16), detail::fromFixed<8, false>(bits >> 24)};
}

/// The same from -1 to 1 in 16 bits each. unpackSnorm2x16 takes the lowest step to -1 too.
template <detail::same_as<float> T = float>
XFM_FN XFM_INLINE unsigned packSnorm2x16(const vec<T, 2>& v) noexcept {
    return detail::toFixed<16, true>(v.x) | detail::toFixed<16, true>(v.y) << 16;
}

template <detail::same_as<float> T = float>
XFM_FN XFM_INLINE vec<T, 2> unpackSnorm2x16(unsigned bits) noexcept {
    return {detail::fromFixed<16, true>(bits), detail::fromFixed<16, true>(bits >> 16)};
}

/// The same in 8 bits each, and unpackSnorm4x8 back.
template <detail::same_as<float> T = float>
XFM_FN XFM_INLINE unsigned packSnorm4x8(const vec<T, 4>& v) noexcept {
    return detail::toFixed<8, true>(v.x) | detail::toFixed<8, true>(v.y) << 8 | detail::toFixed<8, true>(v.z) << 16 |
           detail::toFixed<8, true>(v.w) << 24;
}

template <detail::same_as<float> T = float>
XFM_FN XFM_INLINE vec<T, 4> unpackSnorm4x8(unsigned bits) noexcept {
    return {detail::fromFixed<8, true>(bits), detail::fromFixed<8, true>(bits >> 8),
            detail::fromFixed<8, true>(bits >> 16), detail::fromFixed<8, true>(bits >> 24)};
}

/// To 16-bit floats, with ties to the even one and 65520 or more to infinity. unpackHalf2x16 is exact.
template <detail::same_as<float> T = float>
XFM_FN XFM_INLINE unsigned packHalf2x16(const vec<T, 2>& v) noexcept {
    return detail::toHalf(v.x) | detail::toHalf(v.y) << 16;
}

template <detail::same_as<float> T = float>
XFM_FN XFM_INLINE vec<T, 2> unpackHalf2x16(unsigned bits) noexcept {
    return {detail::fromHalf(bits), detail::fromHalf(bits >> 16)};
}

/// The double with these two halves of its bits, and unpackDouble2x32 back.
XFM_FN XFM_FORCE_INLINE double packDouble2x32(const uvec2& v) noexcept {
    return __builtin_bit_cast(double, static_cast<unsigned long long>(v.y) << 32 | v.x);
}

XFM_FN XFM_FORCE_INLINE uvec2 unpackDouble2x32(double x) noexcept {
    const auto bits = __builtin_bit_cast(unsigned long long, x);
    return {bits, bits >> 32};
}

} // namespace xfm::inline XFM_ISA

#endif
