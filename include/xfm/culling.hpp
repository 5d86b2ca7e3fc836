// The six planes of a view volume, and tests against them that never reject something visible.
#ifndef XFM_CULLING_HPP
#define XFM_CULLING_HPP

#include "clip_space.hpp"
#include "detail/careful/camera.hpp"
#include "shapes.hpp"

namespace xfm {

/// Left, right, bottom, top, near and far, with unit normals that point inward. Bottom and top are the
/// screen's. An infinite far plane has the largest finite d.
template <class T>
struct basic_view_volume {
    basic_plane<T> planes[6];
};

} // namespace xfm

namespace xfm::inline XFM_ISA {

/// What the camera sees, in world space. The far plane moves outward by the uncertainty of the matrix,
/// to infinity if need be; reversed depth from 0 to 1 keeps it exact.
template <class T>
XFM_FN basic_view_volume<T> viewVolume(const mat<T, 4, 4>& view, const mat<T, 4, 4>& proj, clip_space clip) noexcept {
    return detail::volumeOf<T>(proj, clip,
                               [toEye = detail::as_dmat<T>(view)](const auto& plane) { return plane * toEye; });
}

template <detail::deduced..., detail::placement View, class T = typename View::value_type>
XFM_FN basic_view_volume<T> viewVolume(const View& view, const detail::given<mat<T, 4, 4>>& proj,
                                       clip_space clip) noexcept {
    return viewVolume(toMat4(view), proj, clip);
}

/// The same from proj * view, which is less precise. For a model-view-projection it is in model space.
template <class T>
XFM_FN basic_view_volume<T> viewVolume(const mat<T, 4, 4>& viewProj, clip_space clip) noexcept {
    return detail::volumeOf<T>(viewProj, clip, [](const auto& plane) { return plane; });
}

/// False only if the sphere is empty or wholly outside one plane, so it may be true just beyond an edge. True for NaN.
template <class T>
XFM_HOT bool intersects(const basic_view_volume<T>& volume, const basic_sphere<T>& s) noexcept {
    return !(s.radius < 0) && !XFM_ON_LANES(T, sphereOutside, volume, s);
}

/// False only if the box is empty or wholly outside one plane. A NaN never counts as outside.
template <class T>
XFM_HOT bool intersects(const basic_view_volume<T>& volume, const basic_aabb<T>& box) noexcept {
    return !XFM_ON_LANES(T, boxOutside, volume, box);
}

/// Whether the point is inside the volume or on its boundary, to within rounding. True for NaN.
template <class T>
XFM_HOT bool contains(const basic_view_volume<T>& volume, const vec<T, 3>& point) noexcept {
    return intersects(volume, basic_sphere<T>{point, 0});
}

} // namespace xfm::inline XFM_ISA

#endif
