// The jobs that ask about a whole array: what is visible, and what box holds it.
#ifndef XFM_DETAIL_BATCH_QUERIES_HPP
#define XFM_DETAIL_BATCH_QUERIES_HPP

#include "../../culling.hpp"
#include "driver.hpp"

namespace xfm::detail::inline XFM_ISA {

template <class Shape>
std::size_t cull(const view_volume& volume, batch::strided<const Shape> shapes,
                 std::span<std::uint32_t> visible) noexcept {
    XFM_CHECK(visible.size() >= shapes.count,
              "batch::cull: visibleIndices is too short; it must have room for every shape");
    XFM_CHECK(shapes.count == (shapes.count & UINT32_MAX),
              "batch::cull: there are too many shapes for 32-bit indices; cull them in parts");
    XFM_CHECK(isApartFrom(shapes, visible, shapes.count),
              "batch::cull: the shapes and visibleIndices overlap; they must be apart");
    return runFilter([volume](const auto& shape) XFM_LAMBDA { return intersects(inLanes(volume, shape), shape); },
                     visible, shapes);
}

// The least or the greatest of all lanes, by component.
template <bool Least, class L>
XFM_INLINE vec<scalar_of<L>, 3> extremesOf(const vec<L, 3>& v) noexcept {
    if constexpr (widthOf<L> == 1) {
        return {v.x.lanes[0], v.y.lanes[0], v.z.lanes[0]};
    } else {
        const vec<half_of<L>, 3> a(halfOf<0>(v.x), halfOf<0>(v.y), halfOf<0>(v.z));
        const vec<half_of<L>, 3> b(halfOf<1>(v.x), halfOf<1>(v.y), halfOf<1>(v.z));
        return extremesOf<Least>(Least ? minUnchecked(a, b) : maxUnchecked(a, b));
    }
}

// Grows a box around the points. It refuses them all if one is infinite or NaN, which the bare comparisons would lose.
template <class T>
struct bounds_job {
    basic_aabb<T>& box;

    template <class L, class View>
    XFM_INLINE std::size_t operator()(type_tag<L>, std::size_t count, const View& points) const noexcept {
        vec<L, 3> low{L(largest<T>)};
        vec<L, 3> high{L(-largest<T>)};
        L sum = 0;
        eachBlock<L>(
            count,
            [&](std::size_t, const vec<L, 3>& p) XFM_LAMBDA {
                low = minUnchecked(low, p);
                high = maxUnchecked(high, p);
                sum += p.x + p.y + p.z;
                return 0U;
            },
            points);
        if (!detail::all(isFinite(sum))) return 0;
        // Adding 0 makes -0 and 0 one, whichever came first.
        box = {minUnchecked(box.lower, extremesOf<true>(low)) + 0,
               maxUnchecked(box.upper, extremesOf<false>(high)) + 0};
        return count;
    }
};

} // namespace xfm::detail::inline XFM_ISA

#endif
