// The jobs that ask about a whole array: what is visible, and what box holds it.
#ifndef XFM_BATCH_DETAIL_QUERIES_HPP
#define XFM_BATCH_DETAIL_QUERIES_HPP

#include "../../culling.hpp"
#include "filtering.hpp"

namespace xfm::detail::inline XFM_ISA {

template <class Shape>
std::size_t cull(const view_volume& volume, batch::strided<const Shape> shapes,
                 std::span<std::uint32_t> visible) noexcept {
    XFM_CHECK(visible.size() >= shapes.count,
              "batch::cull: visibleIndices is too short; it must have room for every shape");
    XFM_CHECK(shapes.count == (shapes.count & UINT32_MAX),
              "batch::cull: there are too many shapes for 32-bit indices; cull them in parts");
    return runFilter<false>([volume](const auto& shape)
                                XFM_INLINE_LAMBDA { return intersects(inLanes(volume, shape), shape); },
                            visible, shapes);
}

// Grows a box around the points. It refuses them all if one is infinite or NaN, which the bare comparisons would lose.
template <class T>
struct bounds_job {
    basic_aabb<T>& box;

    template <class L, class View>
    XFM_INLINE std::size_t operator()(type_tag<L>, std::size_t count, View points) const noexcept {
        vec<L, 3> low{L(largest<T>)};
        vec<L, 3> high{L(-largest<T>)};
        L sum = 0;
        // Points with no gaps are left as they lie: three registers hold a whole number, so a lane keeps to one axis.
        const bool asTheyLie = isDense(points);
        for (std::size_t i = 0; i < count; i += widthOf<L>, points.first += widthOf<L> * points.stride) {
            const std::byte* const at = points.first;
            const vec<L, 3> p = asTheyLie
                                    ? vec<L, 3>(loadAt<L>(at), loadAt<L>(at + sizeof(L)), loadAt<L>(at + 2 * sizeof(L)))
                                    : readLanes<L>(points);
            low = minUnchecked(low, p);
            high = maxUnchecked(high, p);
            sum += p.x + p.y + p.z;
        }
        if (!detail::all(isFinite(sum))) return 0;
        vec<T, 3> corners[2][widthOf<L>];
        const auto keep = [asTheyLie](vec<T, 3>* to, const vec<L, 3>& v) XFM_INLINE_LAMBDA {
            if (asTheyLie) storeAt(to, copied(v));
            else writeLanes(batch::strided<vec<T, 3>>(to, widthOf<L>), v);
        };
        keep(corners[0], low);
        keep(corners[1], high);
        // Adding 0 makes -0 and 0 one, whichever came first.
        for (int i = 0; i < widthOf<L>; ++i)
            box = {minUnchecked(box.lower, corners[0][i]) + 0, maxUnchecked(box.upper, corners[1][i]) + 0};
        return count;
    }
};

} // namespace xfm::detail::inline XFM_ISA

#endif
