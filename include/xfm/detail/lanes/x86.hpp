// The back end on x86 intrinsics, for MSVC and clang-cl. See operations.hpp. avx.hpp adds the 256-bit registers.
#ifndef XFM_DETAIL_LANES_X86_HPP
#define XFM_DETAIL_LANES_X86_HPP

#include "operations.hpp"

#if XFM_LANES == 2

// All that goes lane by lane in a register of T. `mm` and `p` are the two ends of the intrinsics' names, and the
// last three arguments compare the registers x and y.
#define XFM_X86_REGISTER(T, bytes, inlined, mm, p, isLess, isAtMost, isEqual) \
    template <class L> \
        requires(register_of<L, bytes> && sizeof(scalar_of<L>) == sizeof(T)) \
    inlined void inRegister(load, L& r, const void* from) noexcept { \
        mm##_storeu_##p(as<T>(r), mm##_loadu_##p(static_cast<const T*>(from))); \
    } \
    template <class Op, class R, class L, class... Rest> \
        requires(register_of<L, bytes> && sizeof(scalar_of<L>) == sizeof(T) && hasIntrinsic<Op, L>) \
    inlined void inRegister(Op, R& r, const L& a, const Rest&... rest) noexcept { \
        const T* const operands[] = {as<T>(a), as<T>(rest)...}; \
        auto x = mm##_loadu_##p(operands[0]); \
        [[maybe_unused]] const auto y = mm##_loadu_##p(operands[sizeof...(rest) > 0 ? 1 : 0]); \
        [[maybe_unused]] const auto z = mm##_loadu_##p(operands[sizeof...(rest)]); \
        if constexpr (same_as<Op, add>) x = mm##_add_##p(x, y); \
        if constexpr (same_as<Op, subtract>) x = mm##_sub_##p(x, y); \
        if constexpr (same_as<Op, multiply>) x = mm##_mul_##p(x, y); \
        if constexpr (same_as<Op, divide>) x = mm##_div_##p(x, y); \
        if constexpr (same_as<Op, bit_and>) x = mm##_and_##p(x, y); \
        if constexpr (same_as<Op, bit_or>) x = mm##_or_##p(x, y); \
        if constexpr (same_as<Op, bit_xor>) x = mm##_xor_##p(x, y); \
        if constexpr (same_as<Op, compare<relation::less>>) x = isLess; \
        if constexpr (same_as<Op, compare<relation::at_most>>) x = isAtMost; \
        if constexpr (same_as<Op, compare<relation::equal>>) x = isEqual; \
        if constexpr (same_as<Op, select>) x = mm##_or_##p(mm##_and_##p(x, y), mm##_andnot_##p(x, z)); \
        if constexpr (same_as<Op, extreme<true>>) x = mm##_min_##p(x, y); \
        if constexpr (same_as<Op, extreme<false>>) x = mm##_max_##p(x, y); \
        if constexpr (same_as<Op, sqrt>) x = mm##_sqrt_##p(x); \
        if constexpr (same_as<Op, zip<0>> || same_as<Op, pair<0, 0>>) x = mm##_unpacklo_##p(x, y); \
        else if constexpr (same_as<Op, zip<2>> || same_as<Op, pair<1, 1>>) x = mm##_unpackhi_##p(x, y); \
        else if constexpr (rearranging<Op>) x = mm##_shuffle_##p(x, y, (immediate<Op, widthOf<L>>)); \
        if constexpr (same_as<Op, signs>) r = static_cast<unsigned>(mm##_movemask_##p(x)); \
        else mm##_storeu_##p(as<T>(r), x); \
    } \
    template <register_of<bytes> L> \
        requires same_as<scalar_of<L>, T> \
    inlined void inRegister(fill, L& r, const T& a) noexcept { \
        mm##_storeu_##p(as<T>(r), mm##_set1_##p(a)); \
    }

namespace xfm::detail::inline XFM_ISA::op {

template <class T, class L>
XFM_INLINE T* as(const L& x) noexcept {
    return reinterpret_cast<T*>(const_cast<L*>(&x));
}

// The operand of the instruction that shuffles floats in fours, or doubles in twos.
template <class Op, int W>
inline constexpr int immediate = -1;
template <int A, int B, int C, int D, int W>
inline constexpr int immediate<shuffle<A, B, C, D>, W> = A | B << 2 | C << 4 | D << 6;
template <int A, int B, int W>
inline constexpr int immediate<pair<A, B>, W> = (A | B << 1) * (W == 2 ? 1 : 5);

template <class Op, class L>
inline constexpr bool hasIntrinsic =
    moves_bits<Op> || (floating<L> && (computes<Op> || fills_group<Op, 16 / sizeof(scalar_of<L>)>));

XFM_X86_REGISTER(float, 16, XFM_INLINE, _mm, ps, _mm_cmplt_ps(x, y), _mm_cmple_ps(x, y), _mm_cmpeq_ps(x, y))
XFM_X86_REGISTER(double, 16, XFM_INLINE, _mm, pd, _mm_cmplt_pd(x, y), _mm_cmple_pd(x, y), _mm_cmpeq_pd(x, y))

template <register_of<16> L>
    requires floating<L>
XFM_INLINE void inRegister(assemble, L& r, const L& a) noexcept {
    const scalar_of<L>* const each = numbersIn(a);
    if constexpr (of_floats<L>) _mm_storeu_ps(as<float>(r), _mm_setr_ps(each[0], each[1], each[2], each[3]));
    else _mm_storeu_pd(as<double>(r), _mm_setr_pd(each[0], each[1]));
}

} // namespace xfm::detail::inline XFM_ISA::op

#endif

#endif
