// nvcc warns wherever a formula, which is for host and device, meets lanes, which are for the host alone.
// xfm.hpp turns that off for the formulas, from here to cuda_end.hpp.
#ifndef XFM_DETAIL_BASE_CUDA_BEGIN_HPP
#define XFM_DETAIL_BASE_CUDA_BEGIN_HPP

#if defined(__NVCC__)
#pragma nv_diagnostic push
#pragma nv_diag_suppress 20011, 20014
#endif

#endif
