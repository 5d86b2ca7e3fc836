// Ends what cuda_begin.hpp began.
#ifndef XFM_DETAIL_BASE_CUDA_END_HPP
#define XFM_DETAIL_BASE_CUDA_END_HPP

#if defined(__NVCC__)
#pragma nv_diagnostic pop
#endif

#endif
