// The jobs that take one matrix at a time, with its columns across registers. Bringing a matrix into lanes and back
// costs more than such a job's arithmetic: see the rows "array: a * bs", "array: propagate" and "array: rebase, dmat4".
#ifndef XFM_DETAIL_BATCH_WHOLE_MATRICES_HPP
#define XFM_DETAIL_BATCH_WHOLE_MATRICES_HPP

#include "../../affine.hpp"
#include "../fast/products.hpp"
#include "driver.hpp"

namespace xfm::detail::inline XFM_ISA {

// The left factor of products, in the registers of the path whose lanes are L.
template <class M, class L>
struct left_factor {
    using columns_in = resized<L, (of_floats<L> && widthOf<L> > 4 ? widthOf<L> : 4)>;
    fast::columns<columns_in> columns;

    XFM_INLINE explicit left_factor(const void* m) noexcept : columns(fast::leftFactor<columns_in>(m)) {}
    XFM_INLINE void times(const void* right, void* out) const noexcept { fast::multiplyInto(columns, right, out); }
};

template <class L>
struct left_factor<affine, L> {
    using four = resized<L, 4>;
    fast::columns<four> columns;

    // It reads the pieces that were stored, so that a child need not wait for its parent to reach the cache.
    XFM_INLINE explicit left_factor(const void* m) noexcept {
        const four a = loadAt<four>(m);
        const four b = loadAt<four>(static_cast<const char*>(m) + 16);
        const four c = loadAt<four>(static_cast<const char*>(m) + 32);
        columns = {a, shuffle<0, 2, 1, 1>(shuffle<3, 3, 0, 0>(a, b), b), shuffle<2, 3, 0, 0>(b, c),
                   permute<1, 2, 3, 3>(c)};
    }

    XFM_INLINE four timesColumn(const std::byte* p) const noexcept {
        return columns.x * loadAt<float>(p) + columns.y * loadAt<float>(p + 4) + columns.z * loadAt<float>(p + 8);
    }

    XFM_INLINE void times(const std::byte* right, void* out) const noexcept {
        fast::storeColumns<affine>(out, timesColumn(right), timesColumn(right + 12), timesColumn(right + 24),
                                   timesColumn(right + 36) + columns.w);
    }
};

template <class M>
struct shared_product_job {
    const M& left;

    template <class L>
    XFM_INLINE std::size_t operator()(type_tag<L>, std::size_t count, batch::strided<const M> bs,
                                      batch::strided<M> out) const noexcept {
        const left_factor<M, L> a(&left);
        for (std::size_t i = 0; i < count; ++i) a.times(bs.at(i), out.at(i));
        return count;
    }
};

struct product_job {
    template <class L, class M>
    XFM_INLINE std::size_t operator()(type_tag<L>, std::size_t count, batch::strided<const M> as,
                                      batch::strided<const M> bs, batch::strided<M> out) const noexcept {
        for (std::size_t i = 0; i < count; ++i) left_factor<M, L>(as.at(i)).times(bs.at(i), out.at(i));
        return count;
    }
};

struct propagate_job {
    std::size_t first;

    template <class L, class M>
    XFM_INLINE std::size_t operator()(type_tag<L>, std::size_t count, batch::strided<const std::int32_t> parents,
                                      batch::strided<const M> locals, batch::strided<M> worlds) const noexcept {
        std::size_t i = first;
        for (; i < count; ++i) {
            const auto parent = loadAt<std::int32_t>(parents.at(i));
            if (static_cast<std::size_t>(parent) < i)
                left_factor<M, L>(worlds.at(static_cast<std::size_t>(parent))).times(locals.at(i), worlds.at(i));
            else if (parent == -1)
                copy < resized<L, sizeof(M) == sizeof(affine) || widthOf<L><4 ? 4 : widthOf<L>>, sizeof(M)>(
                           locals.at(i), worlds.at(i));
            else break;
        }
        return i - first;
    }

    // In pieces that a child's loads fit into.
    template <class Piece, std::size_t Bytes>
    XFM_INLINE static void copy(const std::byte* from, std::byte* to) noexcept {
        storeAt(to, loadAt<Piece>(from));
        if constexpr (Bytes > sizeof(Piece))
            copy<Piece, Bytes - sizeof(Piece)>(from + sizeof(Piece), to + sizeof(Piece));
    }
};

// For the check of batch::compose.
template <class T>
bool allRotate(const batch::strided<const basic_trs<T>>& poses) noexcept {
    for (std::size_t i = 0; i < poses.count; ++i) {
        const auto pose = loadAt<basic_trs<T>>(poses.at(i));
        if (!isRotation(pose.rotation, pose.scale)) return false;
    }
    return true;
}

template <class T>
struct rebase_job {
    const vec<T, 3>& origin;

    template <class L>
    XFM_INLINE std::size_t operator()(type_tag<L>, std::size_t count, batch::strided<const dmat4> in,
                                      batch::strided<mat4> out) const noexcept {
        using column = resized<L, 4>;
        using narrow = as_many<float, column>;
        const column shift(origin.x, origin.y, origin.z, 0);
        for (std::size_t i = 0; i < count; ++i) {
            const fast::columns<column> c = fast::leftFactor<column>(in.at(i));
            fast::storeColumns<mat4, narrow>(out.at(i), c.x, c.y, c.z, c.w - shift);
        }
        return count;
    }
};

} // namespace xfm::detail::inline XFM_ISA

#endif
