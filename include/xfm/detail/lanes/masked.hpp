// Moves that only AVX has: loads and stores that leave out a part of a register, and touch none of that part's bytes,
// shuffles across a whole one, and the prefetch that such loads need.
#ifndef XFM_DETAIL_LANES_MASKED_HPP
#define XFM_DETAIL_LANES_MASKED_HPP

#include "avx.hpp"
#include "memory.hpp"

namespace xfm::detail::inline XFM_ISA::op {

// The first `count` floats, which may be none or more than there are lanes. A load makes the others zero.
struct load_first {};
struct store_first {};

// The same for the floats whose bits are set.
struct load_some {};
struct store_some {};

// See fromAnyLanes.
template <class Op>
struct any_lanes : Op {};

#if XFM_LANES == 1 && XFM_WIDEST > 4

template <of_floats L>
    requires(one_register<L> && sizeof(L) <= 32 && register_traits<L>::bytes >= 32)
XFM_TARGET("avx2")
inline void inRegister(load_first, L& r, const void* p, int count) noexcept {
    using numbers = vector_of<rebind<int, L>>;
    const auto* const from = static_cast<const vector_of<L>*>(p);
    if constexpr (sizeof(L) == 16) reg<L>(r).v = __builtin_ia32_maskloadps(from, numbers{0, 1, 2, 3} < count);
    else reg<L>(r).v = __builtin_ia32_maskloadps256(from, numbers{0, 1, 2, 3, 4, 5, 6, 7} < count);
}

XFM_INLINE unsigned short firstOfSixteen(int count) noexcept {
    return static_cast<unsigned short>((1U << (count < 0 ? 0 : count < 16 ? count : 16)) - 1);
}

template <class L>
concept masked_register = of_floats<L> && one_register<L> && register_traits<L>::bytes == 64;

template <masked_register L>
XFM_TARGET("avx512f,avx512vl")
inline void inRegister(load_some, L& r, const void* p, unsigned short wanted) noexcept {
    vector_of<L> v;
    __asm__("{vmovups %1, %0%{%2%}%{z%}|vmovups %0%{%2%}%{z%}, %1}"
            : "=v"(v)
            : "m"(*static_cast<const char(*)[sizeof(L)]>(p)), "Yk"(wanted));
    reg<L>(r).v = v;
}

// From the builtin, GCC 12 makes a masked extraction to memory, which faults on the bytes that it leaves out. AVX2's
// own masked store is slower on AMD's CPUs than copying the pieces.
template <masked_register L>
XFM_TARGET("avx512f,avx512vl")
inline void inRegister(store_some, void* p, const L& a, unsigned short wanted) noexcept {
    __asm__("{vmovups %1, %0%{%2%}|vmovups %0%{%2%}, %1}"
            : "+m"(*static_cast<char(*)[sizeof(L)]>(p))
            : "v"(reg<L>(a).v), "Yk"(wanted));
}

template <register_of<64> L>
XFM_TARGET("avx512f,avx512vl")
inline void inRegister(load_first, L& r, const void* p, int count) noexcept {
    inRegister(load_some{}, r, p, firstOfSixteen(count));
}

template <masked_register L>
XFM_TARGET("avx512f,avx512vl")
inline void inRegister(store_first, void* p, const L& a, int count) noexcept {
    inRegister(store_some{}, p, a, firstOfSixteen(count));
}

#if !defined(__clang__)
// GCC would take two such shuffles in a row apart, number by number.
template <class Op, class L, int... K>
XFM_TARGET("avx512f")
inline void inRegister(any_lanes<Op>, L& r, const L& a, const L& b, index_sequence<K...>) noexcept {
    const vector_of<rebind<signed_like<scalar_of<L>>, L>> from{Op::source(K, widthOf<L>)...};
    if constexpr (of_floats<L>)
        reg<L>(r).v = __builtin_ia32_vpermt2varps512_mask(from, reg<L>(a).v, reg<L>(b).v, 0xFFFF);
    else reg<L>(r).v = __builtin_ia32_vpermt2varpd512_mask(from, reg<L>(a).v, reg<L>(b).v, 0xFF);
}
#endif

#elif XFM_LANES == 2 && XFM_WIDEST > 4

template <of_floats L>
    requires(one_register<L> && register_traits<L>::bytes >= 32)
XFM_TARGET("avx2")
inline void inRegister(load_first, L& r, const void* p, int count) noexcept {
    const __m256i wanted = _mm256_cmpgt_epi32(_mm256_set1_epi32(count), _mm256_setr_epi32(0, 1, 2, 3, 4, 5, 6, 7));
    const auto* const from = static_cast<const float*>(p);
    if constexpr (sizeof(L) == 16) _mm_storeu_ps(as<float>(r), _mm_maskload_ps(from, _mm256_castsi256_si128(wanted)));
    else _mm256_storeu_ps(as<float>(r), _mm256_maskload_ps(from, wanted));
}

#endif

} // namespace xfm::detail::inline XFM_ISA::op

namespace xfm::detail::inline XFM_ISA {

template <class L>
concept loads_part = requires(L r) { inRegister(op::load_first{}, r, &r, 0); };
template <class L>
concept stores_part = requires(L r) { inRegister(op::store_first{}, &r, r, 0); };

// Starts to bring an address into the cache. Any will do, even one that is not mapped.
XFM_INLINE void prefetch([[maybe_unused]] const void* p) noexcept {
#if defined(__GNUC__) || defined(__clang__)
    __builtin_prefetch(p);
    __asm__ volatile(""); // or GCC takes this for a function that does nothing
#elif XFM_LANES == 2 && XFM_WIDEST > 4
    _mm_prefetch(static_cast<const char*>(p), _MM_HINT_T0);
#endif
}

// A rearranging Op that reaches across the whole register.
template <class Op, class L>
XFM_INLINE L fromAnyLanes(const L& a, const L& b) noexcept {
    constexpr auto each = indicesBelow<widthOf<L>>;
    if constexpr (requires(L r) { inRegister(op::any_lanes<Op>{}, r, a, b, each); })
        return computed<L>(op::any_lanes<Op>{}, a, b, each);
    else return computed<L>(op::any_lanes<Op>{}, a, b);
}

} // namespace xfm::detail::inline XFM_ISA

#endif
