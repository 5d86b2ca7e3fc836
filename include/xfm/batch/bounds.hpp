// Arrays of bounding volumes: carrying them, culling them and finding them.
#ifndef XFM_BATCH_BOUNDS_HPP
#define XFM_BATCH_BOUNDS_HPP

#include "../detail/batch/paths.hpp"

#include "../detail/batch/count.inl"

namespace xfm::batch::inline XFM_ISA {

/// out[i] = transform(ms[i], spheres[i]): the bounds of each node in the world, ready for `cull`.
XFM_INLINE std::size_t transformSpheres(strided<const mat4> ms, strided<const sphere> spheres,
                                        strided<sphere> out) noexcept {
    XFM_COUNT_BOTH("batch::transformSpheres", ms, spheres, out);
    return detail::onActivePath(detail::spheres_job{}, count, ms, spheres, out);
}

/// out[i] = transform(ms[i], boxes[i]). Empty stays empty, and a side without a bound stays so.
XFM_INLINE std::size_t transformBoxes(strided<const mat4> ms, strided<const aabb> boxes, strided<aabb> out) noexcept {
    XFM_COUNT_BOTH("batch::transformBoxes", ms, boxes, out);
    return detail::upTo256Bits(detail::boxes_job{}, count, ms, boxes, out);
}

/// Writes, in ascending order, the index of each shape that `intersects` the volume.
XFM_INLINE std::size_t cull(const view_volume& volume, strided<const sphere> spheres,
                            std::span<std::uint32_t> visibleIndices) noexcept {
    return detail::cull(volume, spheres, visibleIndices);
}

XFM_INLINE std::size_t cull(const view_volume& volume, strided<const aabb> boxes,
                            std::span<std::uint32_t> visibleIndices) noexcept {
    return detail::cull(volume, boxes, visibleIndices);
}

/// The smallest box around the points; aabb::empty() for none.
[[nodiscard]] inline aabb bounds(strided<const vec3> points) noexcept {
    aabb box = aabb::empty();
    if (detail::onActivePath(detail::bounds_job{box}, points.count, points) == points.count) return box;
    for (std::size_t i = 0; i < points.count; ++i) box = merge(box, detail::readAs<vec3>(points.at(i)));
    return box;
}

} // namespace xfm::batch::inline XFM_ISA

#undef XFM_COUNT
#undef XFM_COUNT_BOTH

#endif
