// What differs between compilers and targets, as macros for the rest of the library.
#ifndef XFM_DETAIL_BASE_CONFIG_HPP
#define XFM_DETAIL_BASE_CONFIG_HPP

#include "version.hpp"

#if (defined(_MSVC_LANG) && _MSVC_LANG <= 201703L) || (!defined(_MSVC_LANG) && __cplusplus <= 201703L)
#error "xfm needs C++20: compile with -std=c++20 or /std:c++20"
#include <xfm-needs-C++20> // a missing file ends the compilation, where #error would let it go on
#endif

// ARM64EC defines x64's macros and has none of its instructions.
#if (defined(__x86_64__) || defined(_M_X64)) && !defined(_M_ARM64EC)
#define XFM_X64 1
#else
#define XFM_X64 0
#endif

#define XFM_JOIN_TOKENS(a, b, c) a##_##b##c
#define XFM_JOIN(a, b, c) XFM_JOIN_TOKENS(a, b, c)

// The back end in lanes/: 0 is plain, 1 vector extensions, 2 x86 intrinsics and 3 NEON intrinsics.
// XFM_BACKEND, the user's switch, is one of the three words below.
#define XFM_ASKS_plain_ 1
#define XFM_ASKS_extensions_ 2
#define XFM_ASKS_intrinsics_ 3
#if defined(XFM_BACKEND) && XFM_JOIN(XFM_ASKS, XFM_BACKEND, _) == 0
#error "XFM_BACKEND must be plain, extensions or intrinsics"
#elif (defined(XFM_BACKEND) && XFM_JOIN(XFM_ASKS, XFM_BACKEND, _) == 1) || defined(__CUDACC__)
#define XFM_LANES 0
#elif !(defined(XFM_BACKEND) && XFM_JOIN(XFM_ASKS, XFM_BACKEND, _) == 3) && defined(__GNUC__) && \
    (defined(__clang__) || __GNUC__ >= 12) && (XFM_X64 || defined(__ARM_NEON) || defined(__wasm_simd128__))
#define XFM_LANES 1
#elif XFM_X64
#define XFM_LANES 2
#elif defined(__aarch64__) || defined(_M_ARM64) || defined(_M_ARM64EC)
#define XFM_LANES 3
#else
#define XFM_LANES 0
#endif
#undef XFM_ASKS_plain_
#undef XFM_ASKS_extensions_
#undef XFM_ASKS_intrinsics_

// The most floats in a register, on any CPU that the program may meet. GCC for Windows cannot align the stack
// for 256-bit spills (GCC bug 54412), and clang-cl before 19 declares no intrinsic that its flags leave out.
#if XFM_LANES == 0 || !XFM_X64 || (defined(_WIN32) && defined(__GNUC__) && !defined(__clang__)) || \
    (defined(_MSC_VER) && defined(__clang__) && __clang_major__ < 19 && !defined(__AVX2__))
#define XFM_WIDEST 4
#elif XFM_LANES == 2
#define XFM_WIDEST 8
#else
#define XFM_WIDEST 16
#endif
#undef XFM_X64

// Functions live in an inline namespace named for the flags that they were compiled with, and members
// carry the same name as an ABI tag. Otherwise the linker could give a file built for plain SSE2 the
// copy of a function from a file built with -mavx2 or -ffast-math. Types stay outside, so that both
// files can exchange them.
#if defined(__AVX512VL__)
#define XFM_LEVEL avx512vl
#elif defined(__AVX512F__)
#define XFM_LEVEL avx512
#elif defined(__AVX2__) && defined(__BMI2__)
#define XFM_LEVEL avx2bmi
#elif defined(__AVX2__)
#define XFM_LEVEL avx2
#elif defined(__AVX__)
#define XFM_LEVEL avx
#elif defined(__SSE4_2__)
#define XFM_LEVEL sse42
#elif defined(__SSE4_1__)
#define XFM_LEVEL sse41
#elif defined(__SSSE3__)
#define XFM_LEVEL ssse3
#elif defined(__SSE3__)
#define XFM_LEVEL sse3
#elif defined(__ARM_FEATURE_SVE)
#define XFM_LEVEL sve
#else
#define XFM_LEVEL base
#endif

// 1 for FMA instructions, plus 2 for fast math. That is for the name alone: no macro tells every mode, so no
// code may depend on knowing it.
#if defined(__FMA__) || defined(__FP_FAST_FMA) || defined(__ARM_FEATURE_FMA) || defined(__CUDA_ARCH__) || \
    (defined(_MSC_VER) && !defined(__clang__) && defined(__AVX2__))
#if defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(_M_FP_FAST)
#define XFM_MODE 3
#else
#define XFM_MODE 1
#endif
#elif defined(__FAST_MATH__) || defined(__ASSOCIATIVE_MATH__) || defined(_M_FP_FAST)
#define XFM_MODE 2
#else
#define XFM_MODE 0
#endif

// XFM_MAX_LANES, the user's switch, leaves out the array paths that take more floats at once.
#if !defined(XFM_MAX_LANES)
#define XFM_ISA XFM_JOIN(XFM_LEVEL, XFM_LANES, XFM_MODE)
#elif XFM_MAX_LANES == 4 || XFM_MAX_LANES == 8 || XFM_MAX_LANES == 16
#define XFM_ISA XFM_JOIN(XFM_JOIN(XFM_LEVEL, XFM_LANES, XFM_MODE), max, XFM_MAX_LANES)
#else
#error "XFM_MAX_LANES must be 4, 8 or 16"
#endif

#if defined(__CUDACC__)
#define XFM_DEVICE __host__ __device__
#define XFM_TAG
#elif defined(__GNUC__)
#define XFM_QUOTE_TOKEN(token) #token
#define XFM_QUOTE(token) XFM_QUOTE_TOKEN(token)
#define XFM_DEVICE
#define XFM_TAG __attribute__((abi_tag(XFM_QUOTE(XFM_ISA))))
#else
#define XFM_DEVICE
#define XFM_TAG
#endif

// XFM_FN starts a function without side effects, and XFM_MEMBER a small member. XFM_INLINE is for a function that is
// short or takes lanes, which must be inlined into a kernel to get that kernel's instructions. XFM_FORCE_INLINE is for
// one so small that a call costs more than its work even in a debug build.
//
// GCC is never forced, because that is an error where a function was passed by name, or where its caller has a target
// of its own. There a function inlines all that it calls, and a debug build optimises it. Under AddressSanitizer
// nothing is inlined, which would take minutes.
#if defined(__GNUC__) || defined(__clang__)
#define XFM_NOINLINE __attribute__((noinline))
#define XFM_BUILTIN(name) __builtin_##name
#else
#define XFM_NOINLINE __declspec(noinline)
#define XFM_BUILTIN(name) ::name
#endif

#if defined(__clang__) && !defined(__SANITIZE_ADDRESS__)
#if __has_feature(address_sanitizer)
#define XFM_FORCE_INLINE inline
#else
#define XFM_FORCE_INLINE __attribute__((always_inline)) inline
#endif
#elif defined(__SANITIZE_ADDRESS__) || (defined(__CUDACC__) && defined(__GNUC__))
#define XFM_FORCE_INLINE inline
#elif !defined(__GNUC__)
#define XFM_FORCE_INLINE __forceinline
#elif defined(__OPTIMIZE__)
#define XFM_FORCE_INLINE __attribute__((flatten)) inline
#else
#define XFM_FORCE_INLINE __attribute__((flatten, optimize("O1", "inline"))) inline
#endif

#if defined(__clang__) && !defined(__OPTIMIZE__)
#define XFM_INLINE inline
#else
#define XFM_INLINE XFM_FORCE_INLINE
#endif

// For a long second form. GCC would inline it, and take seconds over the debug information of each file that calls it
// often.
#if defined(__clang__)
#define XFM_LONG_FORM XFM_INLINE
#elif defined(__GNUC__)
#define XFM_LONG_FORM __attribute__((noinline)) XFM_INLINE
#else
#define XFM_LONG_FORM inline
#endif

#define XFM_FN [[nodiscard]] XFM_DEVICE constexpr
#define XFM_MEMBER XFM_TAG XFM_FORCE_INLINE XFM_DEVICE constexpr

// After the parameters of a lambda that takes lanes, which Clang must be told to inline as well. The layers of the
// array driver have it too: with XFM_INLINE, GCC would optimise a loop's whole body anew in each of them. In a debug
// build it inlines only what is marked as optimised.
#if defined(__clang__) && !defined(__SANITIZE_ADDRESS__)
#define XFM_INLINE_LAMBDA __attribute__((always_inline))
#elif defined(__GNUC__) && !defined(__OPTIMIZE__) && !defined(__SANITIZE_ADDRESS__) && !defined(__CUDACC__)
#define XFM_INLINE_LAMBDA __attribute__((optimize("O1", "inline")))
#else
#define XFM_INLINE_LAMBDA
#endif

// A function that may use the instructions of an array path, whatever the flags. MSVC lets any function use them.
#if defined(__GNUC__) || defined(__clang__)
#define XFM_TARGET(features) __attribute__((target(features)))
#else
#define XFM_TARGET(features)
#endif

// Ends the declaration of a function whose call is an error. Clang would list every overload after a deleted one.
#if defined(__clang__)
#define XFM_REFUSED(message) __attribute__((unavailable(message)))
#else
#define XFM_REFUSED(message) = delete
#endif

// The assignment to a temporary vec or mat. GCC warns of memcpy into a type unless this is trivial, and MSVC refuses a
// second defaulted one.
#if !defined(_MSC_VER)
#define XFM_WARN_ON_TEMPORARY(X, message) [[deprecated(message)]] X& operator=(const X&)&& = default;
#else
#define XFM_WARN_ON_TEMPORARY(X, message) \
    template <int = 0> \
    [[deprecated(message)]] XFM_MEMBER X& operator=(const X& x)&& noexcept { \
        return *this = x; \
    }
#endif

// For a constant that may be passed by reference. GCC would make it a unique symbol, which keeps a library from being
// unloaded.
#if defined(__ELF__) && defined(__GNUC__) && !defined(__clang__)
#define XFM_UNSHARED __attribute__((visibility("hidden")))
#else
#define XFM_UNSHARED
#endif

// The builtin, because std::is_constant_evaluated is a real call at -O0.
// nvcc warns where a function that is not constexpr asks, so there it stands in one that is.
#if defined(__CUDACC__)
namespace xfm::detail {
XFM_DEVICE constexpr bool isConstant() noexcept { return __builtin_is_constant_evaluated(); }
}
#define XFM_CONSTANT() ::xfm::detail::isConstant()
#else
#define XFM_CONSTANT() __builtin_is_constant_evaluated()
#endif

#endif
