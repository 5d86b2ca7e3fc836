// What a program can ask GLM about its compiler and its system, as it holds for the drop-in. Undefined, any two of
// these would be equal in an #if.
#ifndef XFM_GLM_DETAIL_PLATFORM_HPP
#define XFM_GLM_DETAIL_PLATFORM_HPP

#define GLM_PLATFORM_WINDOWS 0x10000
#define GLM_PLATFORM_LINUX 0x20000
#define GLM_PLATFORM_APPLE 0x40000
#define GLM_PLATFORM_ANDROID 0x100000
#define GLM_PLATFORM_UNIX 0x400000
#if defined(_WIN32)
#define GLM_PLATFORM GLM_PLATFORM_WINDOWS
#elif defined(__APPLE__)
#define GLM_PLATFORM GLM_PLATFORM_APPLE
#elif defined(__ANDROID__)
#define GLM_PLATFORM GLM_PLATFORM_ANDROID
#elif defined(__linux__)
#define GLM_PLATFORM GLM_PLATFORM_LINUX
#else
#define GLM_PLATFORM GLM_PLATFORM_UNIX
#endif

// The family, as in `GLM_COMPILER & GLM_COMPILER_GCC`. The low bits stand for a version later than any that GLM names.
#define GLM_COMPILER_VC 0x1000000
#define GLM_COMPILER_GCC 0x2000000
#define GLM_COMPILER_CUDA 0x10000000
#define GLM_COMPILER_CLANG 0x20000000
#if defined(__CUDACC__)
#define GLM_COMPILER (GLM_COMPILER_CUDA | 0xFFFF)
#elif defined(__clang__)
#define GLM_COMPILER (GLM_COMPILER_CLANG | 0xFFFF)
#elif defined(_MSC_VER)
#define GLM_COMPILER (GLM_COMPILER_VC | 0xFFFF)
#else
#define GLM_COMPILER (GLM_COMPILER_GCC | 0xFFFF)
#endif

// None of the bits for intrinsics, since GLM's simd/ is not here.
#define GLM_ARCH_NEON_BIT 0x1
#define GLM_ARCH_ARMV8_BIT 0x1000000
#define GLM_ARCH_SSE2_BIT 0x4
#define GLM_ARCH_SSE3_BIT 0x8
#define GLM_ARCH_SSSE3_BIT 0x10
#define GLM_ARCH_SSE41_BIT 0x20
#define GLM_ARCH_SSE42_BIT 0x40
#define GLM_ARCH_AVX_BIT 0x80
#define GLM_ARCH_AVX2_BIT 0x100
#define GLM_ARCH_SIMD_BIT 0x1000
#define GLM_ARCH_ARM_BIT 0x40000000
#define GLM_ARCH_X86_BIT 0x80000000
#if defined(__aarch64__) || defined(__arm__) || defined(_M_ARM64)
#define GLM_ARCH GLM_ARCH_ARM_BIT
#else
#define GLM_ARCH GLM_ARCH_X86_BIT
#endif

#define GLM_LANG_CXX11_FLAG 16
#define GLM_LANG_CXX14_FLAG 32
#define GLM_LANG_CXX17_FLAG 64
#define GLM_LANG_CXX20_FLAG 128
#define GLM_LANG 254

#define GLM_HAS_ALIGNOF 1
#define GLM_HAS_ASSIGNABLE 1
#define GLM_HAS_CONSTEXPR 1
#define GLM_HAS_CXX11_STL 1
#define GLM_HAS_DEFAULTED_FUNCTIONS 1
#define GLM_HAS_EXPLICIT_CONVERSION_OPERATORS 1
#define GLM_HAS_EXTENDED_INTEGER_TYPE 1
#define GLM_HAS_IF_CONSTEXPR 1
#define GLM_HAS_INITIALIZER_LISTS 1
#define GLM_HAS_MAKE_SIGNED 1
#define GLM_HAS_NOEXCEPT 1
#define GLM_HAS_RANGE_FOR 1
#define GLM_HAS_RVALUE_REFERENCES 1
#define GLM_HAS_STATIC_ASSERT 1
#define GLM_HAS_TEMPLATE_ALIASES 1
#define GLM_HAS_TRIVIAL_QUERIES 1
#define GLM_HAS_UNRESTRICTED_UNIONS 1
#define GLM_FUNC_DECL XFM_DEVICE
#define GLM_FUNC_DISCARD_DECL XFM_DEVICE
#define GLM_FUNC_QUALIFIER XFM_DEVICE inline
#define GLM_INLINE inline
#define GLM_CONSTEXPR constexpr
#define GLM_IF_CONSTEXPR if constexpr
#define GLM_NODISCARD [[nodiscard]]
#define GLM_NOEXCEPT noexcept
#define GLM_NULLPTR nullptr
#define GLM_STATIC_ASSERT(condition, message) static_assert(condition, message)
#define GLM_COUNTOF(array) glm::countof(array)
#define GLM_MESSAGES GLM_DISABLE
#define GLM_DEPRECATED [[deprecated]]
#define GLM_NEVER_INLINE XFM_NOINLINE
#define GLM_DEFAULT = default
#if defined(_MSC_VER) && !defined(__clang__)
#define GLM_ALIGNED_TYPEDEF(type, name, alignment) typedef __declspec(align(alignment)) type name
#else
#define GLM_ALIGNED_TYPEDEF(type, name, alignment) typedef type name __attribute__((aligned(alignment)))
#endif

#endif
