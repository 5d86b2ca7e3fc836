// GLM's bitfield: masks, rotations and Morton codes.
#ifndef XFM_GLM_DROPIN_GTC_BITFIELD_HPP
#define XFM_GLM_DROPIN_GTC_BITFIELD_HPP

#include "glsl_core.hpp"

namespace glm::inline XFM_GLM_SPACE {

namespace detail {

// Runs of `width` ones, with one at every `stride` places of that width.
XFM_FN uint64 runsOfOnes(int width, int stride) noexcept {
    uint64 ones = 0;
    for (int i = 0; i < 64; ++i) ones |= uint64{i / width % stride == 0} << i;
    return ones;
}

// Bit i of a number of twice Width bits goes to place Stride * i, by halving the runs; and back.
template <int Stride, int Width>
XFM_FN XFM_INLINE uint64 spreadBits(uint64 x) noexcept {
    constexpr uint64 kept = runsOfOnes(Width, Stride);
    const uint64 halved = (x | x << Width * (Stride - 1)) & kept;
    if constexpr (Width == 1) return halved;
    else return spreadBits<Stride, Width / 2>(halved);
}

template <int Width>
XFM_FN XFM_INLINE uint64 evenBits(uint64 x) noexcept {
    constexpr uint64 kept = runsOfOnes(Width, 2);
    if constexpr (Width == 1) return x & kept;
    else return (evenBits<Width / 2>(x) | evenBits<Width / 2>(x) >> Width / 2) & kept;
}

template <class Result, class T, class... Rest>
XFM_FN XFM_INLINE Result interleaved(T first, Rest... rest) noexcept {
    constexpr int stride = 1 + sizeof...(Rest);
    uint64 code = spreadBits<stride, 4 * sizeof(T)>(bitsIn(first));
    int place = 0;
    ((code |= spreadBits<stride, 4 * sizeof(T)>(bitsIn(rest)) << ++place), ...);
    return static_cast<Result>(code);
}

} // namespace detail

/// That many low bits set.
XFM_UNARY(mask, T, detail::bitsIn(x) >= 64 ? ~0ULL : (1ULL << x) - 1)

/// As in GLM, `Right` turns towards the high bits and `Left` towards the low ones.
#define XFM_ROTATE(name, first, second) \
    template <detail::integer T> \
    XFM_FN T name(T x, int places) noexcept { \
        constexpr int bits = 8 * sizeof(T); \
        return static_cast<T>(x first(places & (bits - 1)) | x second(-places & (bits - 1))); \
    } \
    XFM_EACH(name, (XFM_V v, int places), v, places)
XFM_ROTATE(bitfieldRotateRight, <<, >>)
XFM_ROTATE(bitfieldRotateLeft, >>, <<)
#undef XFM_ROTATE

/// x with `count` bits, from bit `first` up, set or cleared.
#define XFM_FILL(name, ones) \
    template <detail::integer T> \
    XFM_FN T name(T x, int first, int count) noexcept { \
        return glm::bitfieldInsert(x, static_cast<T>(ones), first, count); \
    } \
    XFM_EACH(name, (XFM_V v, int first, int count), v, first, count)
XFM_FILL(bitfieldFillOne, -1)
XFM_FILL(bitfieldFillZero, 0)
#undef XFM_FILL

/// The Morton code, whose bits come from each number in turn, x first; and the two numbers of a code.
#define XFM_CODE(N, bits, codeBits, parameters, ...) \
    XFM_FN int##codeBits bitfieldInterleave(parameters(int##bits)) noexcept { \
        return detail::interleaved<int##codeBits>(__VA_ARGS__); \
    } \
    XFM_FN uint##codeBits bitfieldInterleave(parameters(uint##bits)) noexcept { \
        return detail::interleaved<uint##codeBits>(__VA_ARGS__); \
    } \
    XFM_FN uint##codeBits bitfieldInterleave(const u##bits##vec##N& v) noexcept { \
        const auto [x, y, z, w] = xfm::vec<uint##bits, 4>(v.x, v.y, v[2 % N], v[3 % N]); \
        return detail::interleaved<uint##codeBits>(__VA_ARGS__); \
    }
#define XFM_TWO(T) T x, T y
#define XFM_THREE(T) T x, T y, T z
#define XFM_FOUR(T) T x, T y, T z, T w
#define XFM_PAIRS(bits, codeBits) \
    XFM_CODE(2, bits, codeBits, XFM_TWO, x, y) \
    XFM_FN u##bits##vec2 bitfieldDeinterleave(uint##codeBits code) noexcept { \
        return {detail::evenBits<bits>(code), detail::evenBits<bits>(code >> 1U)}; \
    }
XFM_PAIRS(8, 16)
XFM_PAIRS(16, 32)
XFM_PAIRS(32, 64)
XFM_CODE(3, 8, 32, XFM_THREE, x, y, z)
XFM_CODE(3, 16, 64, XFM_THREE, x, y, z)
XFM_CODE(3, 32, 64, XFM_THREE, x, y, z)
XFM_CODE(4, 8, 32, XFM_FOUR, x, y, z, w)
XFM_CODE(4, 16, 64, XFM_FOUR, x, y, z, w)
#undef XFM_PAIRS
#undef XFM_FOUR
#undef XFM_THREE
#undef XFM_TWO
#undef XFM_CODE

} // namespace glm::inline XFM_GLM_SPACE

#endif
