// The registers of 256 and 512 bits. They stand apart because <immintrin.h>, and to GCC the first function with a
// target of its own, are slow to compile.
#ifndef XFM_DETAIL_LANES_AVX_HPP
#define XFM_DETAIL_LANES_AVX_HPP

#include "builtins.hpp"
#include "x86.hpp"

#if XFM_LANES == 2 && XFM_WIDEST > 4

#include <immintrin.h>

namespace xfm::detail::inline XFM_ISA::op {

XFM_X86_REGISTER(float, 32, XFM_TARGET("avx2") inline, _mm256, ps, _mm256_cmp_ps(x, y, _CMP_LT_OQ),
                 _mm256_cmp_ps(x, y, _CMP_LE_OQ), _mm256_cmp_ps(x, y, _CMP_EQ_OQ))
XFM_X86_REGISTER(double, 32, XFM_TARGET("avx2") inline, _mm256, pd, _mm256_cmp_pd(x, y, _CMP_LT_OQ),
                 _mm256_cmp_pd(x, y, _CMP_LE_OQ), _mm256_cmp_pd(x, y, _CMP_EQ_OQ))

template <register_of<32> L>
XFM_TARGET("avx2")
inline void inRegister(join, L& r, const half_of<L>& a, const half_of<L>& b) noexcept {
    const __m256 low = _mm256_castps128_ps256(_mm_loadu_ps(as<float>(a)));
    _mm256_storeu_ps(as<float>(r), _mm256_insertf128_ps(low, _mm_loadu_ps(as<float>(b)), 1));
}

} // namespace xfm::detail::inline XFM_ISA::op

#elif XFM_LANES == 1

namespace xfm::detail::inline XFM_ISA::op {

#if defined(__clang__)
XFM_VECTOR_REGISTER(32)
XFM_VECTOR_REGISTER(64)
#elif defined(__SSE2__)
XFM_VECTOR_REGISTER(32, XFM_TARGET("avx2"))
XFM_VECTOR_REGISTER(64, XFM_TARGET("avx512f,avx512dq"))
XFM_BUILTIN_REGISTER(32, XFM_TARGET("avx2"), 256)

template <reals_in<32> L>
XFM_TARGET("avx2")
XFM_FORCE_INLINE void inRegister(floor, L& r, const L& a) noexcept {
    if constexpr (of_floats<L>) reg<L>(r).v = __builtin_ia32_roundps256(reg<L>(a).v, 9);
    else reg<L>(r).v = __builtin_ia32_roundpd256(reg<L>(a).v, 9);
}

// The mask of a builtin, whose sign differs from one to the next.
struct every_lane {
    template <integer Mask>
    XFM_FORCE_INLINE constexpr operator Mask() const noexcept {
        return static_cast<Mask>(-1);
    }
};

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

template <one_register L>
    requires(reals_in<L, 64> && of_floats<L>)
XFM_TARGET("avx512f,avx512dq")
XFM_FORCE_INLINE void inRegister(join, L& r, const half_of<L>& a, const half_of<L>& b) noexcept {
    const vector_of<L> low = __builtin_ia32_ps512_256ps(reg<half_of<L>>(a).v);
    reg<L>(r).v = __builtin_ia32_insertf32x8_mask(low, reg<half_of<L>>(b).v, 1, low, every_lane{});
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
    if constexpr (of_floats<L>) reg<L>(r).v = __builtin_ia32_sqrtps512_mask(reg<L>(a).v, reg<L>(a).v, every_lane{}, 4);
    else reg<L>(r).v = __builtin_ia32_sqrtpd512_mask(reg<L>(a).v, reg<L>(a).v, every_lane{}, 4);
}

template <bool Least, register_of<64> L>
    requires floating<L>
XFM_TARGET("avx512f")
XFM_FORCE_INLINE void inRegister(extreme<Least>, L& r, const L& a, const L& b) noexcept {
    const vector_of<L> x = reg<L>(a).v;
    const vector_of<L> y = reg<L>(b).v;
    if constexpr (of_floats<L> && Least) reg<L>(r).v = __builtin_ia32_minps512_mask(x, y, x, every_lane{}, 4);
    else if constexpr (of_floats<L>) reg<L>(r).v = __builtin_ia32_maxps512_mask(x, y, x, every_lane{}, 4);
    else if constexpr (Least) reg<L>(r).v = __builtin_ia32_minpd512_mask(x, y, x, every_lane{}, 4);
    else reg<L>(r).v = __builtin_ia32_maxpd512_mask(x, y, x, every_lane{}, 4);
}

template <register_of<64> L>
XFM_TARGET("avx512f,avx512dq")
XFM_FORCE_INLINE void inRegister(signs, unsigned& r, const L& a) noexcept {
    if constexpr (sizeof(a[0]) == 4) r = __builtin_ia32_cvtd2mask512(reg<L>(a).v);
    else r = __builtin_ia32_cvtq2mask512(reg<L>(a).v);
}
#endif

#if defined(__SSE2__)
template <reals_in<32> L>
XFM_TARGET("avx2")
inline void inRegister(hide, L& r, const L& a) noexcept {
    vector_of<L> v = reg<L>(a).v;
    __asm__("" : "+x"(v));
    reg<L>(r).v = v;
}

template <reals_in<64> L>
XFM_TARGET("avx512f")
inline void inRegister(hide, L& r, const L& a) noexcept {
    vector_of<L> v = reg<L>(a).v;
    __asm__("" : "+v"(v));
    reg<L>(r).v = v;
}
#endif

} // namespace xfm::detail::inline XFM_ISA::op

#endif

#endif
