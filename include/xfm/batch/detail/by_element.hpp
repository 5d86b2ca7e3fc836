// The jobs that take one element at a time, across registers. They have so little arithmetic that bringing elements
// into lanes and back would cost a third more.
#ifndef XFM_BATCH_DETAIL_BY_ELEMENT_HPP
#define XFM_BATCH_DETAIL_BY_ELEMENT_HPP

#include "../../affine.hpp"
#include "driver.hpp"

namespace xfm::detail::inline XFM_ISA {

// The left factor of products, in the registers of the path whose lanes are L.
template <class M, class L>
struct left_factor {
    using columns_in = resized<L, (of_floats<L> && widthOf<L> > 4 ? widthOf<L> : 4)>;
    four_columns<columns_in> columns;

    XFM_INLINE explicit left_factor(const void* m) noexcept : columns(leftFactor<columns_in>(m)) {}
    XFM_INLINE void times(const void* right, void* out) const noexcept {
        // The columns go one after the other, so an `out` that starts inside `right` would spoil the later ones.
        std::byte copy[sizeof(M)];
        if (reinterpret_cast<std::uintptr_t>(out) - reinterpret_cast<std::uintptr_t>(right) - 1 < sizeof(M) - 1)
            [[unlikely]]
            right = XFM_BUILTIN(memcpy)(copy, right, sizeof copy);
        multiplyInto(columns, right, out);
    }
};

template <class L>
struct left_factor<affine, L> {
    using column = resized<L, 4>;
    four_columns<column> columns;

    // It reads the pieces that were stored, so that a child need not wait for its parent to reach the cache.
    XFM_INLINE explicit left_factor(const void* m) noexcept {
        const column a = loadAt<column>(m);
        const column b = loadAt<column>(static_cast<const char*>(m) + 16);
        const column c = loadAt<column>(static_cast<const char*>(m) + 32);
        columns = {a, shuffle<0, 2, 1, 1>(shuffle<3, 3, 0, 0>(a, b), b), shuffle<2, 3, 0, 0>(b, c),
                   permute<1, 2, 3, 3>(c)};
    }

    XFM_INLINE column timesColumn(const std::byte* p) const noexcept {
        return columns.x * loadAt<float>(p) + columns.y * loadAt<float>(p + 4) + columns.z * loadAt<float>(p + 8);
    }

    XFM_INLINE void times(const std::byte* right, void* out) const noexcept {
        storeColumns<affine>(out, timesColumn(right), timesColumn(right + 12), timesColumn(right + 24),
                             timesColumn(right + 36) + columns.w);
    }
};

// job(type_tag<L>, begin, end, views...) on the elements from `first` on. Returns how many it did. Such a job is a
// plain loop that reads all of an element before it writes any of it, so its views may overlap in any way.
template <class T, class Job, class... View>
XFM_INLINE std::size_t runByElement(const Job& job, std::size_t first, const View&... views) noexcept {
    const auto withViews = [job, views...]<class L>(type_tag<L> lanes, std::size_t begin, std::size_t end)
                               XFM_INLINE_LAMBDA { return job(lanes, begin, end, views...); };
    const std::size_t count = shortestOf(views...);
    return first < count
               ? forPath<T, decltype(withViews), false>(activePath(), SIZE_MAX)(&withViews, first, count) - first
               : 0;
}

template <class M>
struct shared_product_job {
    const M& left;

    template <class L>
    XFM_INLINE std::size_t operator()(type_tag<L>, std::size_t begin, std::size_t end, batch::strided<const M> bs,
                                      batch::strided<M> out) const noexcept {
        const left_factor<M, L> a(&left);
        for (std::size_t i = begin; i < end; ++i) a.times(bs.at(i), out.at(i));
        return end;
    }
};

struct product_job {
    template <class L, class M>
    XFM_INLINE std::size_t operator()(type_tag<L>, std::size_t begin, std::size_t end, batch::strided<const M> as,
                                      batch::strided<const M> bs, batch::strided<M> out) const noexcept {
        for (std::size_t i = begin; i < end; ++i) left_factor<M, L>(as.at(i)).times(bs.at(i), out.at(i));
        return end;
    }
};

struct propagate_job {
    template <class L, class M>
    XFM_INLINE std::size_t operator()(type_tag<L>, std::size_t begin, std::size_t end,
                                      batch::strided<const std::int32_t> parents, batch::strided<const M> locals,
                                      batch::strided<M> worlds) const noexcept {
        using piece = resized < L, sizeof(M) == sizeof(affine) || widthOf<L><4 ? 4 : widthOf<L>>;
        for (std::size_t i = begin; i < end; ++i) {
            const auto parent = loadAt<std::int32_t>(parents.at(i));
            if (static_cast<std::size_t>(parent) < i)
                left_factor<M, L>(worlds.at(static_cast<std::size_t>(parent))).times(locals.at(i), worlds.at(i));
            else if (parent == -1) copy<piece, sizeof(M)>(locals.at(i), worlds.at(i));
            else return i;
        }
        return end;
    }

    // In pieces that a child's loads fit into.
    template <class Piece, std::size_t Bytes>
    XFM_INLINE static void copy(const std::byte* from, std::byte* to) noexcept {
        const auto piece = loadAt<Piece>(from);
        if constexpr (Bytes > sizeof(Piece))
            copy<Piece, Bytes - sizeof(Piece)>(from + sizeof(Piece), to + sizeof(Piece));
        storeAt(to, piece);
    }
};

// m * vec4(p, 1), or the first three of that.
template <class T>
struct point_job {
    const mat<T, 4, 4>& m;

    template <class L, int N>
    XFM_INLINE std::size_t operator()(type_tag<L>, std::size_t begin, std::size_t end,
                                      batch::strided<const vec<T, 3>> in,
                                      batch::strided<vec<T, N>> out) const noexcept {
        const auto c = leftFactor<resized<L, 4>>(&m);
        for (std::size_t i = begin; i < end; ++i) {
            const std::byte* const p = in.at(i);
            const auto carried =
                timesVector(c, loadAt<T>(p), loadAt<T>(p + sizeof(T)), loadAt<T>(p + 2 * sizeof(T)), T(1));
            if constexpr (N == 4) {
                storeAt(out.at(i), carried);
            } else {
                storeAt(out.at(i), halfOf<0>(carried));
                storeAt(out.at(i) + 2 * sizeof(T), takenApart(halfOf<1>(carried)).lanes[0]);
            }
        }
        return end;
    }
};

template <class T>
struct rebase_job {
    const vec<T, 3>& origin;

    // Four points with no gaps fill three registers, through which the origin repeats.
    template <class L, class Four = resized<L, 4>, class Narrow = rebind<float, Four>>
    XFM_INLINE std::size_t operator()(type_tag<L>, std::size_t begin, std::size_t end, batch::strided<const dvec3> in,
                                      batch::strided<vec3> out) const noexcept {
        const vec<T, 3> o = origin;
        const bool inFours = widthOf<L> != 1 && isDense(in) && isDense(out) && apart(in, out, end);
        std::size_t i = begin;
        for (; inFours && i + 4 <= end; i += 4) {
            storeAt(out.at(i), Narrow(loadAt<Four>(in.at(i)) - Four(o.x, o.y, o.z, o.x)));
            storeAt(out.at(i) + 16, Narrow(loadAt<Four>(in.at(i) + 32) - Four(o.y, o.z, o.x, o.y)));
            storeAt(out.at(i) + 32, Narrow(loadAt<Four>(in.at(i) + 64) - Four(o.z, o.x, o.y, o.z)));
        }
        for (; i < end; ++i) storeAt(out.at(i), vec3(loadAt<vec<T, 3>>(in.at(i)) - o));
        return end;
    }

    template <class L, class Four = resized<L, 4>>
    XFM_INLINE std::size_t operator()(type_tag<L>, std::size_t begin, std::size_t end, batch::strided<const dmat4> in,
                                      batch::strided<mat4> out) const noexcept {
        const Four shift(origin.x, origin.y, origin.z, 0);
        for (std::size_t i = begin; i < end; ++i) {
            const four_columns<Four> c = leftFactor<Four>(in.at(i));
            storeColumns<mat4, rebind<float, Four>>(out.at(i), c.x, c.y, c.z, c.w - shift);
        }
        return end;
    }
};

} // namespace xfm::detail::inline XFM_ISA

#endif
