// The rest of extensions.hpp: the instructions that vector extensions cannot ask for. Clang's portable builtins are
// preferred, since it retires those of an instruction set. GCC keeps its own.
#ifndef XFM_DETAIL_LANES_BUILTINS_HPP
#define XFM_DETAIL_LANES_BUILTINS_HPP

#include "extensions.hpp"

#if XFM_LANES == 1

namespace xfm::detail::inline XFM_ISA::op {

template <class L, int Bytes>
concept reals_in = floating<L> && register_of<L, Bytes>;

#if defined(__SSE2__) || defined(__aarch64__)
template <reals_in<16> L>
XFM_FORCE_INLINE void inRegister(hide, L& r, const L& a) noexcept {
    vector_of<L> v = reg<L>(a).v;
#if defined(__SSE2__)
    __asm__("" : "+x"(v));
#else
    __asm__("" : "+w"(v));
#endif
    reg<L>(r).v = v;
}
#endif

#if defined(__clang__) && __has_builtin(__builtin_elementwise_sqrt)

template <one_register L>
XFM_FORCE_INLINE void inRegister(sqrt, L& r, const L& a) noexcept {
    reg<L>(r).v = __builtin_elementwise_sqrt(reg<L>(a).v);
}

template <one_register L>
#if defined(__SSE2__) && !defined(__SSE4_1__)
    requires(register_traits<L>::bytes > 16)
#endif
XFM_FORCE_INLINE void inRegister(floor, L& r, const L& a) noexcept {
    reg<L>(r).v = __builtin_elementwise_floor(reg<L>(a).v);
}

#if !defined(__OPTIMIZE__)
template <class L, int... K>
XFM_FORCE_INLINE unsigned placedBits(const L& a, index_sequence<K...>) noexcept {
    return static_cast<unsigned>(__builtin_reduce_or(reg<L>(a).v & vector_of<L>{1 << K...}));
}
#endif

template <one_register L>
XFM_FORCE_INLINE void inRegister(signs, unsigned& r, const L& a) noexcept {
#if defined(__OPTIMIZE__)
    using flags = bool __attribute__((ext_vector_type(widthOf<L>)));
    using bits = conditional_t<(widthOf<L> > 8), unsigned short, unsigned char>;
    r = __builtin_bit_cast(bits, __builtin_convertvector(reg<L>(a).v < 0, flags)) & ((1U << widthOf<L>)-1);
#else
    r = placedBits(a, indicesBelow<widthOf<L>>);
#endif
}

#elif defined(__SSE2__)

// The last argument ends the names of the builtins.
#define XFM_REGISTER(bytes, target, ...) \
    template <reals_in<bytes> L> \
    target XFM_FORCE_INLINE void inRegister(sqrt, L& r, const L& a) noexcept { \
        if constexpr (of_floats<L>) reg<L>(r).v = __builtin_ia32_sqrtps##__VA_ARGS__(reg<L>(a).v); \
        else reg<L>(r).v = __builtin_ia32_sqrtpd##__VA_ARGS__(reg<L>(a).v); \
    } \
    template <bool Least, register_of<bytes> L> \
        requires floating<L> \
    target XFM_FORCE_INLINE void inRegister(extreme<Least>, L& r, const L& a, const L& b) noexcept { \
        if constexpr (of_floats<L> && Least) \
            reg<L>(r).v = __builtin_ia32_minps##__VA_ARGS__(reg<L>(a).v, reg<L>(b).v); \
        else if constexpr (of_floats<L>) reg<L>(r).v = __builtin_ia32_maxps##__VA_ARGS__(reg<L>(a).v, reg<L>(b).v); \
        else if constexpr (Least) reg<L>(r).v = __builtin_ia32_minpd##__VA_ARGS__(reg<L>(a).v, reg<L>(b).v); \
        else reg<L>(r).v = __builtin_ia32_maxpd##__VA_ARGS__(reg<L>(a).v, reg<L>(b).v); \
    } \
    template <register_of<bytes> L> \
    target XFM_FORCE_INLINE void inRegister(signs, unsigned& r, const L& a) noexcept { \
        const auto real = \
            reinterpret_cast<vector_of<rebind<conditional_t<sizeof(a[0]) == 4, float, double>, L>>>(reg<L>(a).v); \
        if constexpr (sizeof(a[0]) == 4) r = static_cast<unsigned>(__builtin_ia32_movmskps##__VA_ARGS__(real)); \
        else r = static_cast<unsigned>(__builtin_ia32_movmskpd##__VA_ARGS__(real)); \
    }

XFM_REGISTER(16, [[maybe_unused]])
#if !defined(__clang__)
XFM_REGISTER(32, XFM_TARGET("avx2"), 256)

template <reals_in<32> L>
XFM_TARGET("avx2")
XFM_FORCE_INLINE void inRegister(floor, L& r, const L& a) noexcept {
    if constexpr (of_floats<L>) reg<L>(r).v = __builtin_ia32_roundps256(reg<L>(a).v, 9);
    else reg<L>(r).v = __builtin_ia32_roundpd256(reg<L>(a).v, 9);
}

// GCC would shuffle, where this one instruction inserts straight from memory.
template <one_register L>
    requires reals_in<L, 32>
XFM_TARGET("avx2")
XFM_FORCE_INLINE void inRegister(join, L& r, const half_of<L>& a, const half_of<L>& b) noexcept {
    if constexpr (of_floats<L>)
        reg<L>(r).v =
            __builtin_ia32_vinsertf128_ps256(__builtin_ia32_ps256_ps(reg<half_of<L>>(a).v), reg<half_of<L>>(b).v, 1);
    else
        reg<L>(r).v =
            __builtin_ia32_vinsertf128_pd256(__builtin_ia32_pd256_pd(reg<half_of<L>>(a).v), reg<half_of<L>>(b).v, 1);
}

template <int K, one_register L>
    requires(reals_in<L, 32> && K == 1)
XFM_TARGET("avx2")
XFM_FORCE_INLINE void inRegister(half<K>, half_of<L>& r, const L& a) noexcept {
    if constexpr (of_floats<L>) reg<half_of<L>>(r).v = __builtin_ia32_vextractf128_ps256(reg<L>(a).v, 1);
    else reg<half_of<L>>(r).v = __builtin_ia32_vextractf128_pd256(reg<L>(a).v, 1);
}

template <reals_in<64> L>
XFM_TARGET("avx512f")
XFM_FORCE_INLINE void inRegister(sqrt, L& r, const L& a) noexcept {
    if constexpr (of_floats<L>) reg<L>(r).v = __builtin_ia32_sqrtps512_mask(reg<L>(a).v, reg<L>(a).v, -1, 4);
    else reg<L>(r).v = __builtin_ia32_sqrtpd512_mask(reg<L>(a).v, reg<L>(a).v, -1, 4);
}

template <register_of<64> L>
XFM_TARGET("avx512f,avx512dq")
XFM_FORCE_INLINE void inRegister(signs, unsigned& r, const L& a) noexcept {
    if constexpr (sizeof(a[0]) == 4) r = __builtin_ia32_cvtd2mask512(reg<L>(a).v);
    else r = __builtin_ia32_cvtq2mask512(reg<L>(a).v);
}
#endif
#undef XFM_REGISTER

#elif defined(__aarch64__) && !defined(__clang__)

template <reals_in<16> L>
XFM_FORCE_INLINE void inRegister(sqrt, L& r, const L& a) noexcept {
    if constexpr (of_floats<L>) reg<L>(r).v = __builtin_aarch64_sqrtv4sf(reg<L>(a).v);
    else reg<L>(r).v = __builtin_aarch64_sqrtv2df(reg<L>(a).v);
}

#endif

} // namespace xfm::detail::inline XFM_ISA::op

#endif

#endif
