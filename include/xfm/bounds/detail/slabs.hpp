// The solid that the half axes of one or two boxes span, as the slabs between its parallel faces.
//
// A point that is outside the solid's extent along any direction is outside the solid. So a direction that rounding has
// spoilt, such as the cross product of two parallel edges, can never reject a point wrongly.
#ifndef XFM_BOUNDS_DETAIL_SLABS_HPP
#define XFM_BOUNDS_DETAIL_SLABS_HPP

#include "endless.hpp"

namespace xfm::detail::inline XFM_ISA {

// Half the extent along each of the world's axes, and along a direction of any length.
template <floating T>
XFM_FN XFM_INLINE vec<T, 3> halfExtents(const mat<T, 3, 3>& halfAxes) noexcept {
    return abs(halfAxes.columns[0]) + abs(halfAxes.columns[1]) + abs(halfAxes.columns[2]);
}

template <floating T>
XFM_FN XFM_INLINE T radiusAlong(const vec<T, 3>& direction, const mat<T, 3, 3>& halfAxes) noexcept {
    return abs(dot(direction, halfAxes.columns[0])) + abs(dot(direction, halfAxes.columns[1])) +
           abs(dot(direction, halfAxes.columns[2]));
}

// For axes that are scaled to about 1 at most.
template <floating T>
XFM_FN XFM_INLINE bool_for<T> isThick(const mat<T, 3, 3>& halfAxes) noexcept {
    return abs(dot(cross(halfAxes.columns[0], halfAxes.columns[1]), halfAxes.columns[2])) > 0x1p-12F;
}

// visit(normal) for each slab: those across each two of the axes. A flat solid lacks some, so there the world's axes
// join in, as if it had a little thickness. Lanes that are thick get their first slab again.
template <class Visit, floating T, class... More>
XFM_INLINE XFM_DEVICE constexpr void forEachSlab(const Visit& visit, const mat<T, 3, 3>& first,
                                                 const More&... more) noexcept {
    const mat<T, 3, 3> all[] = {first, more...};
    constexpr int count = 3 + 3 * static_cast<int>(sizeof...(More));
    for (int i = 0; i < count; ++i) {
        for (int k = 0; k < i; ++k) visit(cross(all[i / 3].columns[i % 3], all[k / 3].columns[k % 3]));
    }
    const bool_for<T> thick = (isThick(first) || ... || isThick(more));
    if (detail::all(thick)) return;
    const vec<T, 3> again = cross(first.columns[1], first.columns[0]);
    for (const vec<T, 3>& world : mat<T, 3, 3>(1).columns) {
        for (int i = 0; i <= count; ++i)
            visit(detail::select(thick, again, i == count ? world : cross(world, all[i / 3].columns[i % 3])));
    }
}

// Whether the solid around `center` holds the point at `offset` from there, to within the rounding of their
// coordinates.
template <floating T, class... Axes>
XFM_FN XFM_INLINE bool_for<T> finiteSpanHolds(const vec<T, 3>& offset, const vec<T, 3>& center,
                                              const Axes&... halfAxes) noexcept {
    const vec<T, 3> reach = (halfExtents(halfAxes) + ...);
    const vec<T, 3> slack = (abs(center) + reach) * (4 * epsilon<T>);
    const vec<T, 3> spare = reach + slack - abs(offset);
    bool_for<T> holds = spare.x >= 0 && spare.y >= 0 && spare.z >= 0;
    if (!detail::any(holds)) return holds;
    // Scaled so that products of two axes stay in range, at any size.
    const T unit = unitScale(largestMagnitude(reach));
    const auto test = [&](const vec<T, 3>& normal) XFM_INLINE_LAMBDA {
        holds = holds && abs(dot(normal, offset)) <= (radiusAlong(normal, halfAxes) + ...) + dot(abs(normal), slack);
    };
    forEachSlab(test, halfAxes * unit...);
    return holds;
}

// The same for the point p, and axes that may have no bound. Where those are cut short, so is the way to a point that
// is farther still.
template <floating T, class... Axes>
XFM_FN XFM_INLINE bool_for<T> spanHolds(const vec<T, 3>& p, const vec<T, 3>& center, const Axes&... halfAxes) noexcept {
    vec<T, 3> offset = p - center;
    const bool_for<T> endless = (hasEndless(halfAxes) || ...);
    if (detail::any(endless)) [[unlikely]]
        offset = detail::select(endless, clampMagnitude(offset, largest<T> * 0x1p-14F), offset);
    return finiteSpanHolds(offset, center, finiteAxes(halfAxes)...);
}

} // namespace xfm::detail::inline XFM_ISA

#endif
