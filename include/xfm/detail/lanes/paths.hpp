// The choice of instruction set at run time.
#ifndef XFM_DETAIL_LANES_PATHS_HPP
#define XFM_DETAIL_LANES_PATHS_HPP

#include "cpu.hpp"

#include <atomic>

namespace xfm::batch {

/// The instruction sets that the array functions can run on.
enum class path { scalar, sse2, avx2, avx512, neon, wasm };

} // namespace xfm::batch

namespace xfm::detail {

// The chosen path, or -1. One for the whole program, whatever flags each file has. GCC would make an inline variable a
// unique symbol, and a library that has one can never be unloaded.
#if defined(__ELF__) && defined(__GNUC__) && !defined(__clang__)
__attribute__((weak)) std::atomic<int> chosenPath{-1};
#else
inline std::atomic<int> chosenPath{-1};
#endif

} // namespace xfm::detail

namespace xfm::detail::inline XFM_ISA {

// The path of the four-lane kernels on this target.
inline constexpr batch::path basePath = !hasRegisters ? batch::path::scalar
                                        : onX64       ? batch::path::sse2
                                        : onWasm      ? batch::path::wasm
                                                      : batch::path::neon;

// Whether the path is compiled in, and both the CPU and the operating system can run it.
inline bool canRun(batch::path wanted) noexcept {
    if (wanted == batch::path::avx512) return usableWidth() >= 16;
    if (wanted == batch::path::avx2) return usableWidth() >= 8;
    return wanted == basePath || wanted == batch::path::scalar;
}

XFM_NOINLINE inline batch::path choosePath() noexcept {
    const int width = usableWidth();
    const batch::path best = width == 16 ? batch::path::avx512 : width == 8 ? batch::path::avx2 : basePath;
    int chosen = -1;
    return chosenPath.compare_exchange_strong(chosen, static_cast<int>(best), std::memory_order_relaxed)
               ? best
               : static_cast<batch::path>(chosen);
}

XFM_INLINE batch::path activePath() noexcept {
    const int chosen = chosenPath.load(std::memory_order_relaxed);
    if (chosen < 0) [[unlikely]]
        return choosePath();
    return static_cast<batch::path>(chosen);
}

// A job as it was compiled for one path, and the lanes of T that it has there.
template <class Job, class... A>
struct compiled_job {
    std::size_t (*run)(const Job&, const A&...);
    std::size_t width;
};

inline constexpr std::size_t mostLanes = 16;

// Unoptimised, GCC cannot inline across instruction sets, which makes the wider paths 60 times as slow as four lanes.
// Under AddressSanitizer it inlines nothing anyway, and every path should be checked.
#if defined(__GNUC__) && !defined(__clang__) && !defined(__OPTIMIZE__) && !defined(__SANITIZE_ADDRESS__)
inline constexpr bool widerPays = false;
#else
inline constexpr bool widerPays = true;
#endif

// How many elements a job may take at once. Ranges that overlap must go one by one, as in a plain loop, and 512 bits
// do not always pay.
enum class block_size { one, up_to_256_bits, any };

// Whether a job runs a user's code.
template <class Job>
concept users_job = Job::isUsers;

template <class T, class Job, class... A>
XFM_INLINE compiled_job<Job, A...> forActivePath(block_size allowed) noexcept {
    const batch::path on = allowed == block_size::one ? batch::path::scalar : activePath();
#if XFM_WIDEST == 16
    if constexpr (widerPays)
        if (on == batch::path::avx512 && allowed == block_size::any && avx512RoundsAlike<users_job<Job>>())
            return {withAvx512<T, Job, A...>, 64 / sizeof(T)};
#endif
#if XFM_WIDEST > 4
    if constexpr (widerPays)
        if (on == batch::path::avx2 || on == batch::path::avx512) return {withAvx2<T, Job, A...>, 32 / sizeof(T)};
#endif
    if constexpr (hasRegisters)
        if (on != batch::path::scalar) return {withBaseRegisters<T, 4, Job, A...>, 4};
    return {withBaseRegisters<T, 1, Job, A...>, 1};
}

} // namespace xfm::detail::inline XFM_ISA

#endif
