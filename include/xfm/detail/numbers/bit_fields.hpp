// Numbers in a few bits: fixed point, halves and fields.
#ifndef XFM_DETAIL_NUMBERS_BIT_FIELDS_HPP
#define XFM_DETAIL_NUMBERS_BIT_FIELDS_HPP

#include "ranges.hpp"

namespace xfm::detail::inline XFM_ISA {

template <class T>
concept word = same_as<T, int> || same_as<T, unsigned>;

// The whole number nearest to x, with halves to the even one, as the low bits of the result. For |x| < 2^22.
XFM_FN XFM_FORCE_INLINE unsigned nearestBits(float x) noexcept { return __builtin_bit_cast(unsigned, x + 0x1.8p23F); }

// c, limited to [lowest, 1], in `Bits` bits of fixed point. NaN gives 0.
template <int Bits, bool Signed>
XFM_FN XFM_FORCE_INLINE unsigned toFixed(float c) noexcept {
    constexpr float most = (1 << (Bits - Signed)) - 1;
    // The limit of 2 keeps the product finite. The true one parts it from the sum, which an FMA would round with it.
    const float held =
        magnitudeBits(c) > infinityBits<float> ? 0 : minUnchecked(maxUnchecked(c, Signed ? -1.F : 0.F), 2.F);
    return nearestBits(minUnchecked(held * most, most)) & ((1U << Bits) - 1);
}

// Of the low `Bits` bits.
template <int Bits, bool Signed>
XFM_FN XFM_FORCE_INLINE float fromFixed(unsigned bits) noexcept {
    constexpr float most = (1 << (Bits - Signed)) - 1;
    if constexpr (Signed)
        return maxUnchecked(static_cast<float>(static_cast<int>(bits << (32 - Bits)) >> (32 - Bits)) / most, -1.F);
    else return static_cast<float>(static_cast<int>(bits & ((1U << Bits) - 1))) / most;
}

// The nearest half, with ties to the even one. A NaN comes out quiet.
XFM_FN XFM_FORCE_INLINE unsigned toHalf(float x) noexcept {
    const unsigned size = magnitudeBits(x);
    const unsigned sign = (__builtin_bit_cast(unsigned, x) ^ size) >> 16;
    if (size >= magnitudeBits(65520.F)) [[unlikely]]
        return sign | 0x7C00U | (size > infinityBits<float> ? 0x200U | (size >> 13 & 0x3FFU) : 0);
    // A subnormal half counts in units of 2^-24. A carry out of a normal one's digits raises its exponent.
    if (size < magnitudeBits(0x1p-14F)) return sign | (nearestBits(abs(x) * 0x1p24F) & 0x7FFU);
    return sign | (size - ((127U - 15U) << 23) + 0xFFFU + (size >> 13 & 1U)) >> 13;
}

// Of the low 16 bits, exactly.
XFM_FN XFM_FORCE_INLINE float fromHalf(unsigned half) noexcept {
    const unsigned size = half & 0x7FFFU;
    unsigned bits = (size << 13) + ((127U - 15U) << 23);
    if (size >= 0x7C00U) [[unlikely]]
        bits |= infinityBits<float> | (size > 0x7C00U ? 1U << 22 : 0);
    if (size < 0x400U) bits = magnitudeBits(static_cast<float>(static_cast<int>(size)) * 0x1p-24F);
    return __builtin_bit_cast(float, bits | (half & 0x8000U) << 16);
}

// `bits` ones from bit `offset` up.
XFM_FN XFM_FORCE_INLINE unsigned fieldMask(int offset, int bits) noexcept {
    return static_cast<unsigned>(((1ULL << (bits & 63)) - 1) << (offset & 63));
}

} // namespace xfm::detail::inline XFM_ISA

#endif
