// Forced in front of each file, this takes Clang on Linux down the path that clang-cl takes through xfm, or with
// XFM_AS_MSVC down MSVC's own, which needs -mavx2. The system's headers need to know the compiler, so they are read
// first, and its macros come back afterwards.
#pragma once

#include <algorithm>
#include <atomic>
#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <immintrin.h>
#include <initializer_list>
#include <math.h> // NOLINT(modernize-deprecated-headers)
#include <span>
#include <stdio.h>  // NOLINT(modernize-deprecated-headers)
#include <stdlib.h> // NOLINT(modernize-deprecated-headers)
#include <string.h> // NOLINT(modernize-deprecated-headers)
#include <type_traits>

#pragma clang diagnostic push
#pragma clang diagnostic ignored "-Wbuiltin-macro-redefined"
#pragma push_macro("__GNUC__")
#pragma push_macro("__clang__")
#undef __GNUC__

#if defined(XFM_AS_MSVC)
// What xfm takes from Microsoft's compiler. <intrin.h> must be found, and may be empty.
#define __forceinline inline
#define __cpuidex(at, leaf, part) \
    __asm__("cpuid" : "=a"(at[0]), "=b"(at[1]), "=c"(at[2]), "=d"(at[3]) : "a"(leaf), "c"(part))
#define _BitScanForward(index, bits) \
    (*(index) = __builtin_ffs(static_cast<int>(bits)) - 1, static_cast<unsigned>(bits) != 0)
#define _MSC_VER 1940
#undef __clang__
#endif

#include <xfm/batch.hpp>

#undef _MSC_VER
#pragma pop_macro("__clang__")
#pragma pop_macro("__GNUC__")
#pragma clang diagnostic pop

static_assert(XFM_LANES == 2, "this is meant to be the path of x86 intrinsics");
