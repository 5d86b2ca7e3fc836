// How far a shape is inside the six planes of a view volume.
#ifndef XFM_CULLING_DETAIL_HEIGHTS_HPP
#define XFM_CULLING_DETAIL_HEIGHTS_HPP

#include "../../detail/fast/registers.hpp"

namespace xfm::detail::inline XFM_ISA {

// How far outside a plane rounding may put a point, per unit of the sum of its coordinates.
template <class T>
inline constexpr auto cullSlack = 3 * epsilon<T>;

// Of pointFor(normal) above a plane. An infinite far plane is brought in, so that the sum stays finite.
template <class L, class PointFor>
XFM_HOT L heightAbove(const vec<L, 3>& normal, const L& d, const PointFor& pointFor) noexcept {
    const auto p = pointFor(normal);
    return normal.x * p.x + (normal.y * p.y + (normal.z * p.z + minUnchecked(L(2 * quarterOfRange<L>), d)));
}

// The rows "intersects a sphere" and "intersects a box": four planes from `p` on, one to a lane.
template <class T, class PointFor>
XFM_INLINE fast::four<T> heightsAbove(const basic_plane<T>* p, const PointFor& pointFor) noexcept {
    using L = fast::four<T>;
    fast::columns<L> c{loadAt<L>(p), loadAt<L>(p + 1), loadAt<L>(p + 2), loadAt<L>(p + 3)};
    transposeFours(c.x, c.y, c.z, c.w);
    return heightAbove(vec<L, 3>(c.x, c.y, c.z), c.w, pointFor);
}

template <class T, class PointFor, int... K>
XFM_HOT T lowestOfPlanes(const basic_plane<T>* p, T lowest, const PointFor& pointFor, index_sequence<K...>) noexcept {
    ((lowest = minUnchecked(heightAbove(p[K].normal, p[K].d, pointFor), lowest)), ...);
    return lowest;
}

// The least of `start` and the six heights. A height that is NaN does not count.
template <class T, class PointFor>
XFM_HOT T lowestHeight(const basic_view_volume<T>& volume, const T& start, const PointFor& pointFor) noexcept {
    if constexpr (fast::suits<T>) {
        if (!XFM_CONSTANT()) {
            fast::four<T> h = minUnchecked(heightsAbove(volume.planes, pointFor),
                                           minUnchecked(heightsAbove(volume.planes + 2, pointFor), start));
            h = minUnchecked(h, permute<2, 3, 0, 1>(h));
            return fast::toVector(minUnchecked(h, permute<1, 0, 3, 2>(h))).x;
        }
    }
    return lowestOfPlanes(volume.planes, start, pointFor, index_sequence<0, 1, 2, 3, 4, 5>{});
}

} // namespace xfm::detail::inline XFM_ISA

#endif
