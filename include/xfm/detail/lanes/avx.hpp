// The 256-bit registers of x86.hpp. They stand apart because <immintrin.h> is slow to compile.
#ifndef XFM_DETAIL_LANES_AVX_HPP
#define XFM_DETAIL_LANES_AVX_HPP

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

#endif

#endif
