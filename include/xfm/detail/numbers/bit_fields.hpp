// Numbers in a few bits: fixed point, halves and fields.
#ifndef XFM_DETAIL_NUMBERS_BIT_FIELDS_HPP
#define XFM_DETAIL_NUMBERS_BIT_FIELDS_HPP

#include "ranges.hpp"

namespace xfm::detail::inline XFM_ISA {

template <class T>
concept word = same_as<T, int> || same_as<T, unsigned>;

// Lanes compare ints in one step, and unsigned ones in two.
template <of_floats T>
XFM_FN XFM_FORCE_INLINE rebind<int, T> magnitudeAsInt(const T& x) noexcept {
    return bitCast<rebind<int, T>>(magnitudeBits(x));
}

// Whether to work out a special case. One number branches. Lanes would mispredict, and so always do.
template <class Condition>
XFM_FN XFM_FORCE_INLINE bool mayHold([[maybe_unused]] const Condition& condition) noexcept {
    if constexpr (same_as<Condition, bool>) return condition;
    else return true;
}

// c, limited to [lowest, 1], in `Bits` bits of fixed point, with ties to the even step. NaN gives 0.
template <int Bits, bool Signed, of_floats T>
XFM_FN XFM_FORCE_INLINE bits_of<T> toFixed(const T& c) noexcept {
    constexpr float most = (1 << (Bits - Signed)) - 1;
    // The limit of 2 keeps the product finite. The true one parts it from the sum, which an FMA would round with it.
    const T given = detail::select(magnitudeAsInt(c) > int{infinityBits<T>}, T(0), c);
    const T steps = minUnchecked(minUnchecked(maxUnchecked(given, Signed ? -1.F : 0.F), 2.F) * most, most);
    return bitCast<bits_of<T>>(steps + 0x1.8p23F) & ((1U << Bits) - 1); // a sum this large has no fraction
}

// Of the low `Bits` bits.
template <int Bits, bool Signed, integral U, class T = rebind<float, U>>
XFM_FN XFM_FORCE_INLINE T fromFixed(const U& bits) noexcept {
    using Int = rebind<int, U>;
    constexpr float most = (1 << (Bits - Signed)) - 1;
    if constexpr (Signed)
        return maxUnchecked(static_cast<T>(static_cast<Int>(bits << (32 - Bits)) >> (32 - Bits)) / most, -1.F);
    else return static_cast<T>(static_cast<Int>(bits & ((1U << Bits) - 1))) / most;
}

// The components of v side by side, with x lowest. Each has `Bits` bits, except that a fourth has those that are left.
template <int Bits, bool Signed, of_floats T, int N>
XFM_FN XFM_FORCE_INLINE bits_of<T> toFields(const vec<T, N>& v) noexcept {
    const bits_of<T> low = toFixed<Bits, Signed>(v.x) | toFixed<Bits, Signed>(v.y) << Bits;
    if constexpr (N == 2) return low;
    else return low | toFixed<Bits, Signed>(v.z) << 2 * Bits | toFixed<32 - 3 * Bits, Signed>(v.w) << 3 * Bits;
}

template <int Bits, bool Signed, integral U, class V = vec<rebind<float, U>, Bits == 16 ? 2 : 4>>
XFM_FN XFM_FORCE_INLINE V fromFields(const U& bits) noexcept {
    if constexpr (Bits == 16) return {fromFixed<Bits, Signed>(bits), fromFixed<Bits, Signed>(bits >> Bits)};
    else
        return {fromFixed<Bits, Signed>(bits), fromFixed<Bits, Signed>(bits >> Bits),
                fromFixed<Bits, Signed>(bits >> 2 * Bits), fromFixed<32 - 3 * Bits, Signed>(bits >> 3 * Bits)};
}

inline constexpr int halfBias = (127 - 15) << 23; // between the exponents of a float and of a half

// The nearest half, with ties to the even one. A NaN comes out quiet.
template <of_floats T>
XFM_FN XFM_FORCE_INLINE bits_of<T> toHalf(const T& x) noexcept {
    using Int = rebind<int, T>;
    const Int size = magnitudeAsInt(x);
    Int half = (size - halfBias + 0xFFF + (size >> 13 & 1)) >> 13; // a carry out of the digits raises the exponent
    // A subnormal half counts in units of 2^-24, as the floats from 0.5 on do.
    if (const auto tiny = size < magnitudeAsInt(0x1p-14F); mayHold(tiny))
        half = detail::select(tiny, magnitudeAsInt(abs(x) + 0.5F) & 0x7FF, half);
    if (const auto huge = size > magnitudeAsInt(65520.F) - 1; mayHold(huge))
        half = detail::select(
            huge, detail::select(size > int{infinityBits<T>}, 0x7E00 | (size >> 13 & 0x3FF), Int(0x7C00)), half);
    return static_cast<bits_of<T>>(half) | (bitCast<bits_of<T>>(x) >> 16 & 0x8000U);
}

// Of the low 16 bits, exactly.
template <integral U, class T = rebind<float, U>>
XFM_FN XFM_FORCE_INLINE T fromHalf(const U& half) noexcept {
    using Int = rebind<int, U>;
    const auto size = static_cast<Int>(half & 0x7FFFU);
    Int bits = (size << 13) + halfBias;
    if (const auto huge = size > 0x7BFF; mayHold(huge))
        bits = detail::select(huge, bits | detail::select(size > 0x7C00, Int(0x7FC00000), Int(0x7F800000)), bits);
    if (const auto tiny = size < 0x400; mayHold(tiny))
        bits = detail::select(tiny, bitCast<Int>(static_cast<T>(size) * 0x1p-24F), bits);
    return bitCast<T>(static_cast<U>(bits) | (half & 0x8000U) << 16);
}

// `bits` ones from bit `offset` up.
XFM_FN XFM_FORCE_INLINE unsigned fieldMask(int offset, int bits) noexcept {
    return static_cast<unsigned>(((1ULL << (bits & 63)) - 1) << (offset & 63));
}

} // namespace xfm::detail::inline XFM_ISA

// Lanes of bits unpack to lanes. The using-declaration lets such a call find the function with no `xfm::` before it.
#define XFM_UNPACKS_LANES(name) \
    namespace xfm::inline XFM_ISA { \
    template <detail::real T = float, detail::in_lanes Bits> \
        requires detail::integral<Bits> \
    XFM_FN XFM_INLINE auto name(const Bits& bits) noexcept { \
        return name<detail::rebind<T, Bits>>(detail::rebind<unsigned, Bits>(bits)); \
    } \
    } \
    namespace xfm::detail::lanes { \
    using xfm::name; \
    }

#endif
