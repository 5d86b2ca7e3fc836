// The choice of instruction set at run time.
#ifndef XFM_DETAIL_BATCH_PATHS_HPP
#define XFM_DETAIL_BATCH_PATHS_HPP

#include "../lanes/cpu.hpp"

#include <atomic>

namespace xfm::batch {

/// The instruction sets that the array functions can run on.
enum class path { scalar, sse2, avx2, avx512, neon, wasm };

} // namespace xfm::batch

namespace xfm::detail {

// The chosen path, or -1. One for the whole program, whatever flags each file has.
inline std::atomic<int> chosenPath{-1};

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

XFM_APART inline batch::path choosePath() noexcept {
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

// Of 512-bit registers only half is used, unless `widestPays`.
template <class T, class Job, class... A>
XFM_INLINE compiled_job<Job, A...> forActivePath([[maybe_unused]] bool widestPays) noexcept {
    const batch::path on = activePath();
#if XFM_WIDEST == 16
    if constexpr (widerPays)
        if (on == batch::path::avx512 && widestPays) return {withAvx512<T, Job, A...>, 64 / sizeof(T)};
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
