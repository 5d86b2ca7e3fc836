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
    return runFilter<job_of::xfm>([volume](const auto& shape)
                                      XFM_INLINE_LAMBDA { return intersects(inLanes(volume, shape), shape); },
                                  visible, shapes);
}

// Grows a box around the points. It refuses them all if one is infinite or NaN, which the bare comparisons would lose.
template <class T>
struct bounds_job {
    basic_aabb<T>& box;
    batch::strided<const vec<T, 3>> all;

    template <class L>
    XFM_INLINE std::size_t operator()(type_tag<L>, std::size_t begin, std::size_t end) const noexcept {
        const auto points = all;
        vec<L, 3> low{L(largest<T>)};
        vec<L, 3> high{L(-largest<T>)};
        L sum = 0;
        // Points with no gaps are left as they lie: three registers hold a whole number, so a lane keeps to one axis.
        // The last block then ends with the array, and may repeat a few.
        const bool asTheyLie = isDense(points) && end - begin >= widthOf<L>;
        eachBlock<L>(begin, end, [&](const block<L>& next) XFM_INLINE_LAMBDA {
            const vec<L, 3> p =
                asTheyLie ? loadParts<vec<L, 3>>(points.at((min)(next.first, end - widthOf<L>))) : next.read(points);
            low = minUnchecked(low, p);
            high = maxUnchecked(high, p);
            sum += p.x + p.y + p.z;
        });
        if (!detail::all(isFinite(sum))) return begin;
        vec<T, 3> corners[2][widthOf<L>];
        const auto keep = [asTheyLie](vec<T, 3>* to, const vec<L, 3>& v) XFM_INLINE_LAMBDA {
            if (asTheyLie) storeAt(to, copied(v));
            else writeLanes(dense_view<vec<T, 3>>(reinterpret_cast<std::byte*>(to), widthOf<L>), v);
        };
        keep(corners[0], low);
        keep(corners[1], high);
        // Adding 0 makes -0 and 0 one, whichever came first.
        for (int i = 0; i < widthOf<L>; ++i)
            box = {minUnchecked(box.lower, corners[0][i]) + 0, maxUnchecked(box.upper, corners[1][i]) + 0};
        return end;
    }
};

} // namespace xfm::detail::inline XFM_ISA

#endif
