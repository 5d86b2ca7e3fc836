// What the CPU and its operating system can run, and how to run a function on its widest registers.
#ifndef XFM_DETAIL_LANES_CPU_HPP
#define XFM_DETAIL_LANES_CPU_HPP

#include "masked.hpp"

#include <cstddef>

namespace xfm::detail::inline XFM_ISA {

// body(arguments...), with the body inlined. GCC does that from the functions below, and Clang only for the call that
// it is told to.
template <class Body, class... A>
#if defined(__clang__) && defined(__OPTIMIZE__)
__attribute__((flatten))
#endif
XFM_INLINE_LAMBDA inline decltype(auto)
callInlined(Body& body, A&... arguments) {
    return body(arguments...);
}

inline constexpr bool hasRegisters = XFM_LANES != 0;
#if defined(__SSE2__) || XFM_LANES == 2
inline constexpr bool onX64 = true;
#else
inline constexpr bool onX64 = false;
#endif
#if defined(__wasm__)
inline constexpr bool onWasm = true;
#else
inline constexpr bool onWasm = false;
#endif

#if XFM_WIDEST > 4
// The registers eax, ebx, ecx and edx that a leaf of CPUID gives.
struct cpu_leaf {
    int at[4];

    explicit cpu_leaf(int leaf) noexcept {
#if defined(__GNUC__) || defined(__clang__)
        __asm__("cpuid" : "=a"(at[0]), "=b"(at[1]), "=c"(at[2]), "=d"(at[3]) : "a"(leaf), "c"(0));
#else
        __cpuidex(at, leaf, 0);
#endif
    }

    [[nodiscard]] bool has(int in, unsigned bits) const noexcept {
        return (static_cast<unsigned>(at[in]) & bits) == bits;
    }
};
#endif

// The most floats that this CPU can work on at once: 16 with AVX-512, 8 with AVX2, or else 4.
inline int usableWidth() noexcept {
#if XFM_WIDEST > 4
    constexpr unsigned saveAndAvx = 1U << 27 | 1U << 28;
    constexpr unsigned avx2 = 1U << 5;
    constexpr unsigned avx512FDqAndVl = 1U << 16 | 1U << 17 | 1U << 31;
    const cpu_leaf extended(7);
    if (!cpu_leaf(1).has(2, saveAndAvx) || !extended.has(1, avx2)) return 4;

    // The registers that the operating system saves.
#if defined(__GNUC__) || defined(__clang__)
    unsigned saved = 0;
    __asm__ volatile("xgetbv" : "=a"(saved) : "c"(0) : "edx");
#else
    const auto saved = _xgetbv(0);
#endif
    if (extended.has(1, avx512FDqAndVl) && (saved & 0xE6) == 0xE6) return 16;
    if ((saved & 6) == 6) return 8;
#endif
    return 4;
}

template <class L>
struct type_tag {};

// Each of these is job(lanes, begin, end, tags...), compiled for one instruction set with all that it calls. `lanes`
// only names the type L. None is inlined, so an element rounds alike wherever in an array it lies. None may fuse a
// product with a sum unless the file's own flags have FMA, or results would depend on the CPU.
template <class L, class Job, class... Tag>
#if defined(__GNUC__) && !defined(__clang__) && !defined(__SANITIZE_ADDRESS__)
[[gnu::flatten]] XFM_INLINE_LAMBDA
#endif
XFM_NOINLINE std::size_t
withBaseRegisters(const void* job, std::size_t begin, std::size_t end) {
    return (*static_cast<const Job*>(job))(type_tag<L>{}, begin, end, Tag{}...);
}

#if XFM_WIDEST > 4
template <class L, class Job, class... Tag>
#if defined(__GNUC__) && !defined(__clang__) && defined(__OPTIMIZE__) && !defined(__SANITIZE_ADDRESS__)
[[gnu::flatten]]
#endif
XFM_TARGET("avx2") XFM_NOINLINE std::size_t withAvx2(const void* job, std::size_t begin, std::size_t end) {
    const std::size_t result = (*static_cast<const Job*>(job))(type_tag<L>{}, begin, end, Tag{}...);
#if XFM_WIDEST == 8 && !defined(__GNUC__) && !defined(__clang__)
    _mm256_zeroupper(); // or the caller's SSE2 code would be slow
#endif
    return result;
}

// AVX-512 always brings FMA. GCC can be told not to use it, though its vectoriser of version 12 does not listen.
template <class L, class Job, class... Tag>
#if defined(__clang__)
[[clang::min_vector_width(512)]]
#elif defined(__GNUC__) && defined(__OPTIMIZE__) && !defined(__SANITIZE_ADDRESS__)
[[gnu::flatten]]
#endif
#if defined(__GNUC__) && !defined(__clang__) && defined(__OPTIMIZE__) && XFM_MODE % 2 == 0
__attribute__((optimize("fp-contract=off", "no-tree-slp-vectorize")))
#endif
XFM_TARGET("avx2,avx512f,avx512dq,avx512vl") XFM_NOINLINE std::size_t
    withAvx512(const void* job, std::size_t begin, std::size_t end) {
    return (*static_cast<const Job*>(job))(type_tag<L>{}, begin, end, Tag{}...);
}
#endif

using compiled_job = std::size_t (*)(const void* job, std::size_t begin, std::size_t end);

// The bytes in a register of the path that L belongs to.
template <class L>
inline constexpr int pathBytes = 0;
template <class T, int W, int Register>
inline constexpr int pathBytes<wide<T, W, Register>> = Register;

template <class L, class Job, class... Tag>
XFM_INLINE compiled_job compiledFor() noexcept {
#if XFM_WIDEST > 4
    if constexpr (pathBytes<L> == 64) return withAvx512<L, Job, Tag...>;
    else if constexpr (pathBytes<L> == 32) return withAvx2<L, Job, Tag...>;
    else
#endif
        return withBaseRegisters<L, Job, Tag...>;
}

// Clang cannot be told, and no macro says what it may fuse, so this tries it out on x = 1 + 2^-12, whose square rounds.
// By default it fuses only within one expression, which a user's body may have in plain numbers, as in 1 - drag * dt.
// A kernel has none: each operator of lanes is an expression of its own.
#if XFM_WIDEST == 16 && defined(__clang__) && XFM_MODE % 2 == 0
template <bool UsersBody>
XFM_TARGET("avx512f")
XFM_NOINLINE bool avx512RoundsAlike() noexcept {
    const float x = throughMemory(1 + 0x1p-12F);
    const float square = x * x;
    const float rest = UsersBody ? x * x - (1 + 0x1p-11F) : square - (1 + 0x1p-11F);
    return throughMemory(rest) == 0;
}

inline constexpr bool avx512MayFuse = true;
#else
template <bool UsersBody>
constexpr bool avx512RoundsAlike() noexcept {
    return true;
}
inline constexpr bool avx512MayFuse = false;
#endif

// Where it may, users' bodies are compiled for AVX-512 only if a macro asks for it. XFM_SAME_BITS is not part of
// XFM_ISA, so no type may depend on this.
#if defined(XFM_MAX_LANES) || defined(XFM_SAME_BITS)
inline constexpr bool usersGetAvx512 = true;
#else
inline constexpr bool usersGetAvx512 = !avx512MayFuse;
#endif

} // namespace xfm::detail::inline XFM_ISA

#endif
