// The compiler's own headers that the back end needs. A module must include them before its own code.
#ifndef XFM_DETAIL_LANES_SYSTEM_HPP
#define XFM_DETAIL_LANES_SYSTEM_HPP

#include "../base/config.hpp"

#if XFM_LANES == 2 && XFM_WIDEST > 4 && defined(__AVX2__)
#include <immintrin.h>
#elif XFM_LANES == 2
#include <emmintrin.h>
#elif XFM_LANES == 3
#include <arm_neon.h>
#endif

#if !defined(__GNUC__) && !defined(__clang__)
#include <intrin.h>
#include <math.h>
#include <string.h>
#endif

#endif
