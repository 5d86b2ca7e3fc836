// GLM's gtc/packing.
#ifndef XFM_GLM_DROPIN_GTC_PACKING_HPP
#define XFM_GLM_DROPIN_GTC_PACKING_HPP

#include "ext_numbers.hpp"

namespace glm::inline XFM_GLM_SPACE {

namespace detail {

// Fields of these widths from bit 0 up. A signed V reads each as two's complement.
template <class Word, int... Bits, class V>
XFM_FN Word joinFields(const V& v) noexcept {
    uint64 word = 0;
    int at = 0;
    length_t i = 0;
    ((word |= (static_cast<uint64>(v[i++]) & ~0ULL >> (64 - Bits)) << at, at += Bits), ...);
    return static_cast<Word>(word);
}

template <class V, int... Bits, class Word>
XFM_FN V splitFields(Word word) noexcept {
    using T = typename V::value_type;
    using Wide = xfm::detail::conditional_t<(static_cast<T>(-1) < 0), int64, uint64>;
    V v;
    int end = 0;
    length_t i = 0;
    ((end += Bits, v[i++] = static_cast<T>(static_cast<Wide>(static_cast<uint64>(word) << (64 - end)) >> (64 - Bits))),
     ...);
    return v;
}

// The steps in each field of numbers from 0, or from -1, to 1.
template <bool Signed, int... Bits>
XFM_FN XFM_FORCE_INLINE auto stepsOf() noexcept {
    return vec<sizeof...(Bits), float>(static_cast<float>((1 << (Bits - Signed)) - 1)...);
}

template <length_t L>
XFM_FN auto asScalarIfOne(const vec<L, float>& v) noexcept {
    if constexpr (L == 1) return v.x;
    else return v;
}

// From and to a float with no sign, 5 bits of exponent and Bits of mantissa. It is cut short, and has no subnormals.
template <int Bits>
XFM_FN uint toSmallFloat(float x) noexcept {
    if (x == 0) return 0;
    if (!xfm::detail::isFinite(x)) return xfm::isnan(x) ? ~0U : 31U << Bits;
    return (floatBitsToUint(x) - 0x38000000U) >> (23 - Bits);
}

template <int Bits>
XFM_FN float fromSmallFloat(uint bits) noexcept {
    return bits == 0 ? 0 : uintBitsToFloat((bits << (23 - Bits)) + 0x38000000U);
}

} // namespace detail

#define XFM_INTEGERS(name, Word, V, ...) \
    XFM_FN Word pack##name(const V& v) noexcept { return detail::joinFields<Word, __VA_ARGS__>(v); } \
    XFM_FN V unpack##name(Word word) noexcept { return detail::splitFields<V, __VA_ARGS__>(word); }
XFM_INTEGERS(I3x10_1x2, uint32, ivec4, 10, 10, 10, 2)
XFM_INTEGERS(U3x10_1x2, uint32, uvec4, 10, 10, 10, 2)
XFM_INTEGERS(Int2x8, int16, i8vec2, 8, 8)
XFM_INTEGERS(Int4x8, int32, i8vec4, 8, 8, 8, 8)
XFM_INTEGERS(Int2x16, int32, i16vec2, 16, 16)
XFM_INTEGERS(Int4x16, int64, i16vec4, 16, 16, 16, 16)
XFM_INTEGERS(Int2x32, int64, i32vec2, 32, 32)
XFM_INTEGERS(Uint2x8, uint16, u8vec2, 8, 8)
XFM_INTEGERS(Uint4x8, uint32, u8vec4, 8, 8, 8, 8)
XFM_INTEGERS(Uint2x16, uint32, u16vec2, 16, 16)
XFM_INTEGERS(Uint4x16, uint64, u16vec4, 16, 16, 16, 16)
XFM_INTEGERS(Uint2x32, uint64, u32vec2, 32, 32)
#undef XFM_INTEGERS

#define XFM_FRACTIONS(name, Word, V, isSigned, ...) \
    [[nodiscard]] XFM_DEVICE inline Word pack##name(const V& v) noexcept { \
        const auto steps = detail::stepsOf<isSigned, __VA_ARGS__>(); \
        return detail::joinFields<Word, __VA_ARGS__>( \
            vec<decltype(steps)::length(), int>(glm::round(glm::clamp(v, -float{isSigned}, 1.F) * steps))); \
    } \
    [[nodiscard]] XFM_DEVICE inline V unpack##name(Word word) noexcept { \
        using fields = \
            vec<detail::stepsOf<isSigned, __VA_ARGS__>().length(), xfm::detail::conditional_t<isSigned, int, uint>>; \
        auto fractions = detail::stepsOf<isSigned, __VA_ARGS__>(); \
        fractions = \
            (glm::max)(decltype(fractions)(detail::splitFields<fields, __VA_ARGS__>(word)) * (1.F / fractions), -1.F); \
        return detail::asScalarIfOne(fractions); \
    }
XFM_FRACTIONS(Unorm1x8, uint8, float, false, 8)
XFM_FRACTIONS(Unorm2x8, uint16, vec2, false, 8, 8)
XFM_FRACTIONS(Unorm1x16, uint16, float, false, 16)
XFM_FRACTIONS(Unorm4x16, uint64, vec4, false, 16, 16, 16, 16)
XFM_FRACTIONS(Snorm1x8, uint8, float, true, 8)
XFM_FRACTIONS(Snorm2x8, uint16, vec2, true, 8, 8)
XFM_FRACTIONS(Snorm1x16, uint16, float, true, 16)
XFM_FRACTIONS(Snorm4x16, uint64, vec4, true, 16, 16, 16, 16)
XFM_FRACTIONS(Unorm3x10_1x2, uint32, vec4, false, 10, 10, 10, 2)
XFM_FRACTIONS(Snorm3x10_1x2, uint32, vec4, true, 10, 10, 10, 2)
XFM_FRACTIONS(Unorm2x4, uint8, vec2, false, 4, 4)
XFM_FRACTIONS(Unorm4x4, uint16, vec4, false, 4, 4, 4, 4)
XFM_FRACTIONS(Unorm1x5_1x6_1x5, uint16, vec3, false, 5, 6, 5)
XFM_FRACTIONS(Unorm3x5_1x1, uint16, vec4, false, 5, 5, 5, 1)
XFM_FRACTIONS(Unorm2x3_1x2, uint8, vec3, false, 3, 3, 2)
#undef XFM_FRACTIONS

// The same with one integer for each component.
#define XFM_FRACTIONS(name, least) \
    template <class Whole, length_t L, class T, qualifier Q> \
    [[nodiscard]] XFM_DEVICE vec<L, Whole, Q> pack##name(const vec<L, T, Q>& v) noexcept { \
        return vec<L, Whole, Q>(glm::round(glm::clamp(v, T(least), T(1)) * static_cast<T>(detail::highestOf<Whole>))); \
    } \
    template <class T, length_t L, class Whole, qualifier Q> \
    XFM_FN vec<L, T, Q> unpack##name(const vec<L, Whole, Q>& v) noexcept { \
        return (glm::max)(vec<L, T, Q>(v) * (1 / static_cast<T>(detail::highestOf<Whole>)), T(least)); \
    }
XFM_FRACTIONS(Unorm, 0)
XFM_FRACTIONS(Snorm, -1)
#undef XFM_FRACTIONS

XFM_FN uint16 packHalf1x16(float x) noexcept { return static_cast<uint16>(glm::packHalf2x16({x, 0})); }
XFM_FN float unpackHalf1x16(uint16 bits) noexcept { return glm::unpackHalf2x16(bits).x; }

template <length_t L, qualifier Q>
XFM_FN vec<L, uint16, Q> packHalf(const vec<L, float, Q>& v) noexcept {
    return detail::each<L, Q>(packHalf1x16, v);
}

template <length_t L, qualifier Q>
XFM_FN vec<L, float, Q> unpackHalf(const vec<L, uint16, Q>& v) noexcept {
    return detail::each<L, Q>(unpackHalf1x16, v);
}

XFM_FN uint64 packHalf4x16(const vec4& v) noexcept { return packUint4x16(packHalf(v)); }
XFM_FN vec4 unpackHalf4x16(uint64 bits) noexcept { return unpackHalf(unpackUint4x16(bits)); }

XFM_FN uint32 packF2x11_1x10(const vec3& v) noexcept {
    return detail::joinFields<uint32, 11, 11, 10>(
        uvec3(detail::toSmallFloat<6>(v.x), detail::toSmallFloat<6>(v.y), detail::toSmallFloat<5>(v.z)));
}

XFM_FN vec3 unpackF2x11_1x10(uint32 bits) noexcept {
    const auto v = detail::splitFields<uvec3, 11, 11, 10>(bits);
    return {detail::fromSmallFloat<6>(v.x), detail::fromSmallFloat<6>(v.y), detail::fromSmallFloat<5>(v.z)};
}

/// Three mantissas of 9 bits and the exponent that they share, as in OpenGL's RGB9_E5, up to 32768.
[[nodiscard]] XFM_DEVICE inline uint32 packF3x9_E1x5(const vec3& v) noexcept {
    const vec3 colour = glm::clamp(v, 0.F, 32768.F);
    const float brightest = (glm::max)(colour.x, colour.y, colour.z);
    int exponent = (glm::max)(-16, brightest > 0 ? std::ilogb(brightest) : -16) + 16;
    if (std::ldexp(brightest, 24 - exponent) >= 511.5F) ++exponent;
    return detail::joinFields<uint32, 9, 9, 9, 5>(
        ivec4(glm::floor(colour * std::ldexp(1.F, 24 - exponent) + 0.5F), exponent));
}

[[nodiscard]] XFM_DEVICE inline vec3 unpackF3x9_E1x5(uint32 bits) noexcept {
    const auto v = detail::splitFields<uvec4, 9, 9, 9, 5>(bits);
    return vec3(v) * std::ldexp(1.F, static_cast<int>(v.w) - 24);
}

/// A colour up to 6, as one up to 1 and a multiplier in steps of 1/255.
template <class T, qualifier Q>
[[nodiscard]] XFM_DEVICE vec<4, T, Q> packRGBM(const vec<3, T, Q>& colour) noexcept {
    const vec<3, T, Q> sixth = colour * static_cast<T>(1. / 6);
    const T multiplier = std::ceil(glm::clamp((glm::max)(sixth.x, sixth.y, sixth.z), T(1e-6), T(1)) * 255) / 255;
    return {sixth / multiplier, multiplier};
}

template <class T, qualifier Q>
XFM_FN vec<3, T, Q> unpackRGBM(const vec<4, T, Q>& packedColour) noexcept {
    return vec<3, T, Q>(packedColour) * packedColour.w * T(6);
}

} // namespace glm::inline XFM_GLM_SPACE

#endif
