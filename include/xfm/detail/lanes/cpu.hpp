// What the CPU and its operating system can run, for the array kernels' choice at run time.
#ifndef XFM_DETAIL_LANES_CPU_HPP
#define XFM_DETAIL_LANES_CPU_HPP

#include "lanes.hpp"

#if XFM_LANES == 2 && XFM_WIDEST > 4
#include <immintrin.h>
#endif
#if !defined(__GNUC__) && !defined(__clang__)
#include <intrin.h>
#endif

namespace xfm::detail::inline XFM_ISA {

inline constexpr bool hasRegisters = XFM_LANES != 0;
inline constexpr bool onX64 = XFM_X64 != 0;
#if defined(__wasm__)
inline constexpr bool onWasm = true;
#else
inline constexpr bool onWasm = false;
#endif

// The most floats that this build can work on at once here: 16 with AVX-512, 8 with AVX2 and FMA, or else 4.
inline int usableWidth() noexcept {
#if XFM_WIDEST > 4
    int basic[4];
    int more[4];
#if defined(__GNUC__) || defined(__clang__)
    __asm__("cpuid" : "=a"(basic[0]), "=b"(basic[1]), "=c"(basic[2]), "=d"(basic[3]) : "a"(1), "c"(0));
    __asm__("cpuid" : "=a"(more[0]), "=b"(more[1]), "=c"(more[2]), "=d"(more[3]) : "a"(7), "c"(0));
#else
    __cpuid(basic, 1);
    __cpuidex(more, 7, 0);
#endif
    constexpr int fmaSaveAvx = 1 << 12 | 1 << 27 | 1 << 28;
    if ((basic[2] & fmaSaveAvx) != fmaSaveAvx || (more[1] & 1 << 5) == 0) return 4;

    // The registers that the operating system saves.
#if defined(__GNUC__) || defined(__clang__)
    unsigned saved = 0;
    __asm__ volatile("xgetbv" : "=a"(saved) : "c"(0) : "edx");
#else
    const auto saved = _xgetbv(0);
#endif
    if (XFM_WIDEST == 16 && (more[1] & 1 << 16) != 0 && (saved & 0xE6) == 0xE6) return 16;
    if ((saved & 6) == 6) return 8;
#endif
    return 4;
}

// Only x86.inl has anything to do after 256-bit code.
XFM_FORCED void leaveWideRegisters() noexcept {}

// For bits that are not all zero.
XFM_FORCED unsigned lowestBit(unsigned long long bits) noexcept {
#if defined(__GNUC__) || defined(__clang__)
    return static_cast<unsigned>(__builtin_ctzll(bits));
#else
    unsigned long index = 0;
    if (_BitScanForward(&index, static_cast<unsigned long>(bits)) != 0) return index; // 32-bit Windows has no other
    _BitScanForward(&index, static_cast<unsigned long>(bits >> 32));
    return index + 32;
#endif
}

} // namespace xfm::detail::inline XFM_ISA

#endif
