// The headers that the choice at run time needs beyond those of system.hpp. They are slow to compile.
#ifndef XFM_DETAIL_LANES_CPU_SYSTEM_HPP
#define XFM_DETAIL_LANES_CPU_SYSTEM_HPP

#include "system.hpp"

#if XFM_LANES == 2 && XFM_WIDEST > 4
#include <immintrin.h>
#endif
#if !defined(__GNUC__) && !defined(__clang__)
#include <intrin.h>
#endif

#endif
