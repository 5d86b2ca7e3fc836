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

template <one_register L>
XFM_FORCE_INLINE void inRegister(signs, unsigned& r, const L& a) noexcept {
    using flags = bool __attribute__((ext_vector_type(widthOf<L>)));
    using bits = conditional_t<(widthOf<L> > 8), unsigned short, unsigned char>;
    r = __builtin_bit_cast(bits, __builtin_convertvector(reg<L>(a).v < 0, flags)) & ((1U << widthOf<L>)-1);
}

#elif defined(__SSE2__)

// The last argument ends the names of the builtins. avx.hpp uses this too.
#define XFM_BUILTIN_REGISTER(bytes, target, ...) \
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

XFM_BUILTIN_REGISTER(16, [[maybe_unused]])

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
