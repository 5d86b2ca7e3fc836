// The back end on NEON intrinsics, for MSVC and clang-cl on ARM64. See operations.hpp.
#ifndef XFM_DETAIL_LANES_NEON_HPP
#define XFM_DETAIL_LANES_NEON_HPP

#include "operations.hpp"

#if XFM_LANES == 3

namespace xfm::detail::inline XFM_ISA::op {

template <class L>
XFM_INLINE uint8x16_t bytesOf(const L& x) noexcept {
    return vld1q_u8(reinterpret_cast<const unsigned char*>(&x));
}

template <class L>
XFM_INLINE void setBytes(L& x, uint8x16_t bytes) noexcept {
    vst1q_u8(reinterpret_cast<unsigned char*>(&x), bytes);
}

template <moves_bits Op, register_of<16> R, class L, class... Rest>
XFM_INLINE void inRegister(Op, R& r, const L& a, const Rest&... rest) noexcept {
    const uint8x16_t x[] = {bytesOf(a), bytesOf(rest)...};
    if constexpr (same_as<Op, bit_and>) setBytes(r, vandq_u8(x[0], x[1]));
    if constexpr (same_as<Op, bit_or>) setBytes(r, vorrq_u8(x[0], x[1]));
    if constexpr (same_as<Op, bit_xor>) setBytes(r, veorq_u8(x[0], x[1]));
    if constexpr (same_as<Op, select>) setBytes(r, vbslq_u8(x[0], x[1], x[2]));
    if constexpr (same_as<Op, bit_cast>) setBytes(r, x[0]);
}

// `f` and `u` end the intrinsics' names. NEON's own minimum treats NaN otherwise than the other back ends do.
#define XFM_REGISTER(T, f, u) \
    template <computes Op, class R, register_of<16> L, class... Rest> \
        requires same_as<scalar_of<L>, T> \
    XFM_INLINE void inRegister(Op, R& r, const L& a, const Rest&... rest) noexcept { \
        const T* const operands[] = {numbersIn(a), numbersIn(rest)...}; \
        auto x = vld1q_##f(operands[0]); \
        [[maybe_unused]] const auto y = vld1q_##f(operands[sizeof...(rest)]); \
        if constexpr (same_as<Op, add>) x = vaddq_##f(x, y); \
        if constexpr (same_as<Op, subtract>) x = vsubq_##f(x, y); \
        if constexpr (same_as<Op, multiply>) x = vmulq_##f(x, y); \
        if constexpr (same_as<Op, divide>) x = vdivq_##f(x, y); \
        if constexpr (same_as<Op, sqrt>) x = vsqrtq_##f(x); \
        if constexpr (same_as<Op, extreme<true>>) x = vbslq_##f(vcltq_##f(x, y), x, y); \
        if constexpr (same_as<Op, extreme<false>>) x = vbslq_##f(vcltq_##f(y, x), x, y); \
        if constexpr (same_as<Op, compare<relation::less>>) x = vreinterpretq_##f##_##u(vcltq_##f(x, y)); \
        if constexpr (same_as<Op, compare<relation::at_most>>) x = vreinterpretq_##f##_##u(vcleq_##f(x, y)); \
        if constexpr (same_as<Op, compare<relation::equal>>) x = vreinterpretq_##f##_##u(vceqq_##f(x, y)); \
        setBytes(r, vreinterpretq_u8_##f(x)); \
    } \
    template <register_of<16> L> \
        requires same_as<scalar_of<L>, T> \
    XFM_INLINE void inRegister(fill, L& r, const T& a) noexcept { \
        vst1q_##f(numbersIn(r), vdupq_n_##f(a)); \
    }
XFM_REGISTER(float, f32, u32)
XFM_REGISTER(double, f64, u64)
#undef XFM_REGISTER

// Any rearrangement is one lookup of bytes in the two registers.
template <class Op, class L, int... Byte>
XFM_INLINE void rearrange(L& r, const L& a, const L& b, index_sequence<Byte...>) noexcept {
    constexpr int size = sizeof(scalar_of<L>);
    constexpr unsigned char from[] = {
        static_cast<unsigned char>(Op::source(Byte / size, 16 / size) * size + Byte % size)...};
    uint8x16x2_t both;
    both.val[0] = bytesOf(a);
    both.val[1] = bytesOf(b);
    setBytes(r, vqtbl2q_u8(both, vld1q_u8(from)));
}

template <rearranging Op, register_of<16> L>
XFM_INLINE void inRegister(Op, L& r, const L& a, const L& b) noexcept {
    rearrange<Op>(r, a, b, indicesBelow<16>);
}

} // namespace xfm::detail::inline XFM_ISA::op

#endif

#endif
