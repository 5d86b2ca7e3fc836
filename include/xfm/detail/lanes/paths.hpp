// The choice of instruction set at run time.
#ifndef XFM_DETAIL_LANES_PATHS_HPP
#define XFM_DETAIL_LANES_PATHS_HPP

#include "cpu.hpp"

#if !defined(__GNUC__) && !defined(__clang__)
#include <atomic> // which takes longer to compile than all of xfm.hpp
#endif

namespace xfm::batch {

/// The instruction sets that the array functions can run on.
enum class path { scalar, sse2, avx2, avx512, neon, wasm };

} // namespace xfm::batch

namespace xfm::detail {

// The chosen path, or -1. One for the whole program, whatever flags each file has. GCC would make an inline variable a
// unique symbol, and a library that has one can never be unloaded.
#if defined(__ELF__) && defined(__GNUC__) && !defined(__clang__)
__attribute__((weak)) int chosenPath = -1;
#else
inline int chosenPath = -1;
#endif

} // namespace xfm::detail

namespace xfm::detail::inline XFM_ISA {

// The path of the four-lane kernels on this target.
inline constexpr batch::path basePath = !hasRegisters ? batch::path::scalar
                                        : onX64       ? batch::path::sse2
                                        : onWasm      ? batch::path::wasm
                                                      : batch::path::neon;

// The most floats that a path of this build takes at once.
#if defined(XFM_MAX_LANES)
inline constexpr int mostLanes = XFM_MAX_LANES < XFM_WIDEST ? XFM_MAX_LANES : XFM_WIDEST;
#else
inline constexpr int mostLanes = XFM_WIDEST;
#endif

// Whether the path is compiled in, and both the CPU and the operating system can run it.
inline bool canRun(batch::path wanted) noexcept {
    if (wanted == batch::path::avx512) return mostLanes >= 16 && usableWidth() >= 16;
    if (wanted == batch::path::avx2) return mostLanes >= 8 && usableWidth() >= 8;
    return wanted == basePath || wanted == batch::path::scalar;
}

#if defined(__GNUC__) || defined(__clang__)
XFM_INLINE int getChosenPath() noexcept { return __atomic_load_n(&chosenPath, __ATOMIC_RELAXED); }
inline void setChosenPath(int path) noexcept { __atomic_store_n(&chosenPath, path, __ATOMIC_RELAXED); }
inline void setFirstChoice(int path, int none = -1) noexcept {
    __atomic_compare_exchange_n(&chosenPath, &none, path, false, __ATOMIC_RELAXED, __ATOMIC_RELAXED);
}
#else
XFM_INLINE int getChosenPath() noexcept { return std::atomic_ref(chosenPath).load(std::memory_order_relaxed); }
inline void setChosenPath(int path) noexcept { std::atomic_ref(chosenPath).store(path, std::memory_order_relaxed); }
inline void setFirstChoice(int path, int none = -1) noexcept {
    std::atomic_ref(chosenPath).compare_exchange_strong(none, path);
}
#endif

XFM_NOINLINE inline int choosePath() noexcept {
    const int width = usableWidth();
    setFirstChoice(static_cast<int>(width == 16 ? batch::path::avx512 : width == 8 ? batch::path::avx2 : basePath));
    return getChosenPath();
}

// The program's choice, or the widest below it that this file has.
XFM_INLINE batch::path activePath() noexcept {
    int chosen = getChosenPath();
    if (mostLanes == 4) return chosen == static_cast<int>(batch::path::scalar) ? batch::path::scalar : basePath;
    if (chosen < 0) [[unlikely]]
        chosen = choosePath();
    const auto on = static_cast<batch::path>(chosen);
    return mostLanes == 8 && on == batch::path::avx512 ? batch::path::avx2 : on;
}

// The registers of the widest and of the narrowest path that jobs are compiled for. None is narrower than the flags
// allow everywhere. Unoptimised, GCC cannot inline across instruction sets, which makes the wider paths 60 times as
// slow as four lanes. Under AddressSanitizer it inlines nothing anyway, and every path should be checked.
#if defined(__GNUC__) && !defined(__clang__) && !defined(__OPTIMIZE__) && !defined(__SANITIZE_ADDRESS__)
inline constexpr int widestBytes = 16;
#else
inline constexpr int widestBytes = 4 * mostLanes;
#endif
inline constexpr int narrowestBytes = bytesByFlags < widestBytes ? bytesByFlags : widestBytes;

// As many T as fill such a register, and at least four. The plain back end has one.
template <class T, int Bytes>
using path_lanes = wide<T,
                        !hasRegisters ? 1
                        : Bytes <= 16 ? 4
                                      : Bytes / int{sizeof(T)},
                        Bytes>;

template <class T>
using narrowest_lanes = path_lanes<T, narrowestBytes>;

// A job as it was compiled for a path, or for the nearest that there is. `Users` says that it runs a user's code.
template <class T, class Job, bool Users>
XFM_INLINE compiled_job forPath([[maybe_unused]] batch::path on, [[maybe_unused]] std::size_t count) noexcept {
    // A short array would leave too many of 16 lanes idle.
    if constexpr (narrowestBytes < 64 && widestBytes == 64 && (!Users || usersGetAvx512))
        if (on == batch::path::avx512 && count >= 32 && avx512RoundsAlike<Users>())
            return compiledFor<path_lanes<T, 64>, Job>();
    if constexpr (narrowestBytes < 32 && widestBytes >= 32)
        if (on == batch::path::avx2 || on == batch::path::avx512) return compiledFor<path_lanes<T, 32>, Job>();
    return compiledFor<narrowest_lanes<T>, Job>();
}

} // namespace xfm::detail::inline XFM_ISA

#endif
