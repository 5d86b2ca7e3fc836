// The array kernels compiled once for each instruction set, and the choice between them at run time.
#ifndef XFM_DETAIL_BATCH_PATHS_HPP
#define XFM_DETAIL_BATCH_PATHS_HPP

#include "jobs.hpp"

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

#define XFM_PRAGMA(...) _Pragma(#__VA_ARGS__)
#if defined(__clang__)
#define XFM_BEGIN_TARGET(features) \
    XFM_PRAGMA(clang attribute push(__attribute__((target(features))), apply_to = function))
#define XFM_END_TARGET XFM_PRAGMA(clang attribute pop)
#elif defined(__GNUC__)
#define XFM_BEGIN_TARGET(features) XFM_PRAGMA(GCC push_options) XFM_PRAGMA(GCC target(features))
#define XFM_END_TARGET XFM_PRAGMA(GCC pop_options)
#else
#define XFM_BEGIN_TARGET(features)
#define XFM_END_TARGET
#endif

// clang-format off
namespace x4 {
#include "each_path.inl"
} // namespace x4

#if XFM_WIDEST >= 8
XFM_BEGIN_TARGET("avx2,fma")
namespace x8 {
#define XFM_GROUPS 2
#include "../lanes/registers.inl"
#include "each_path.inl" // NOLINT(readability-duplicate-include)
#undef XFM_GROUPS
} // namespace x8
XFM_END_TARGET
#else
namespace x8 = x4;
#endif

#if XFM_WIDEST >= 16
XFM_BEGIN_TARGET("avx2,fma,avx512f")
namespace x16 {
#define XFM_GROUPS 4
#include "../lanes/registers.inl" // NOLINT(readability-duplicate-include)
#include "each_path.inl"          // NOLINT(readability-duplicate-include)
#undef XFM_GROUPS
} // namespace x16
XFM_END_TARGET
#else
namespace x16 = x8;
#endif
// clang-format on

#undef XFM_PRAGMA
#undef XFM_BEGIN_TARGET
#undef XFM_END_TARGET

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

inline batch::path choosePath() noexcept {
    const int width = usableWidth();
    const batch::path best = width == 16 ? batch::path::avx512 : width == 8 ? batch::path::avx2 : basePath;
    int chosen = -1;
    return chosenPath.compare_exchange_strong(chosen, static_cast<int>(best), std::memory_order_relaxed)
               ? best
               : static_cast<batch::path>(chosen);
}

XFM_FORCED batch::path activePath() noexcept {
    const int chosen = chosenPath.load(std::memory_order_relaxed);
    if (chosen < 0) [[unlikely]]
        return choosePath();
    return static_cast<batch::path>(chosen);
}

// Each plain lane is code of its own, and GCC would not fuse the same products in all of them.
template <class Job, class... T>
#if defined(__GNUC__) && !defined(__clang__) && !defined(__CUDACC__)
__attribute__((optimize("fp-contract=off"), noinline))
#endif
std::size_t
runScalar(const Job& job, std::size_t count, const batch::strided<T>&... views) noexcept {
    x4::kernel<plain<float>, Job> work(job);
    return x4::drive(work, count, views...);
}

// For the kernels that have no form for 512 bits. They run their AVX2 form on that path.
template <class Job, class... T>
XFM_FORCED std::size_t upTo256Bits(const Job& job, std::size_t count, const batch::strided<T>&... views) noexcept {
    const batch::path on = activePath();
    if (on == batch::path::avx512 || on == batch::path::avx2) return x8::run<x8::widest>(job, count, views...);
    if (on == batch::path::scalar) return runScalar(job, count, views...);
    return x4::run<x4::widest>(job, count, views...);
}

template <class Job, class... T>
XFM_FORCED std::size_t onActivePath(const Job& job, std::size_t count, const batch::strided<T>&... views) noexcept {
    // 512 bits do not pay for a short array, nor for gathering elements that are smaller than a group.
    const bool wide = count >= 16 && ((sizeof(T) != sizeof(vec3) || views.stride == sizeof(T)) && ...);
    if (wide && activePath() == batch::path::avx512) return x16::run<x16::widest>(job, count, views...);
    return upTo256Bits(job, count, views...);
}

// Beyond its ends an arc needs real sines, and so the single call.
template <class X>
std::size_t blendAll(const batch::strided<const X>& as, const batch::strided<const X>& bs, float t,
                     const batch::strided<X>& out, std::size_t count) noexcept {
    if (magnitudeBits(t) <= magnitudeBits(1.F) && t >= 0) return upTo256Bits(blend_job<X>{t}, count, as, bs, out);
    for (std::size_t i = 0; i < count; ++i)
        writeTo(out.at(i), beyondTheEnds(readAs<X>(as.at(i)), readAs<X>(bs.at(i)), t));
    return count;
}

// For the check of compose.
inline bool allRotate(const batch::strided<const trs>& poses) noexcept {
    for (std::size_t i = 0; i < poses.count; ++i) {
        const trs pose = readAs<trs>(poses.at(i));
        if (!isRotation(pose.rotation) && !isZero(pose.scale)) return false;
    }
    return true;
}

template <class Shape>
std::size_t cull(const view_volume& volume, batch::strided<const Shape> shapes,
                 std::span<std::uint32_t> visible) noexcept {
    XFM_CHECK(visible.size() >= shapes.count,
              "batch::cull: visibleIndices is too short; it must have room for every shape");
    XFM_CHECK(shapes.count == (shapes.count & UINT32_MAX),
              "batch::cull: there are too many shapes for 32-bit indices; cull them in parts");
    const std::size_t count = least(shapes.count, std::size_t{UINT32_MAX});
    const bool separate = apart(shapes, batch::strided<std::uint32_t>(visible), count);
    XFM_CHECK(separate, "batch::cull: the shapes and visibleIndices overlap; they must be apart");
    return separate ? onActivePath(cull_job<Shape>{volume, visible}, count, shapes) : 0;
}

} // namespace xfm::detail::inline XFM_ISA

#endif
