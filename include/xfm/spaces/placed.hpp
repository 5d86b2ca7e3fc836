// Shapes that know their space. Each is the plain shape too, so every function of that takes it.
#ifndef XFM_SPACES_PLACED_HPP
#define XFM_SPACES_PLACED_HPP

#include "mappings.hpp"

namespace xfm {

/// A ray, a sphere, a box and a view volume that remember their space. Each derives from the plain shape, and is
/// made from one, as in `sphere_in<space::object>{bounds}`.
template <class Space, class T>
struct ray_in : basic_ray<T> {};
template <class Space, class T>
struct sphere_in : basic_sphere<T> {};
template <class Space, class T>
struct aabb_in : basic_aabb<T> {};
template <class Space, class T>
struct view_volume_in : basic_view_volume<T> {};

inline namespace XFM_ISA {

/// A ray, a sphere or a box in the mapping's other space, as `transform` moves the plain one. So a ray keeps its t for
/// each point, and the mapping must have no perspective. `m * shape` is the same.
template <class From, class To, class M, detail::carried_from<From> Shape>
    requires(!detail::same_as<To, space::clip>)
XFM_FN XFM_INLINE auto transform(const mapping<From, To, M>& m, const Shape& shape) noexcept {
    return detail::placedLike<Shape, To>(transform(m.value, detail::plainOf(shape)));
}

template <class From, class To, class M, detail::carried_from<From> Shape>
    requires(!detail::same_as<To, space::clip>)
XFM_FN XFM_INLINE auto operator*(const mapping<From, To, M>& m, const Shape& shape) noexcept {
    return transform(m, shape);
}

/// pickRay, pointAt, viewVolume, raycast, intersects, contains, closestPoint, centerOf and merge, within one space.
template <class S, class Eye, class M, class T>
XFM_FN XFM_FORCE_INLINE ray_in<S, T> pickRay(const detail::type_identity_t<vec<T, 2>>& pixel,
                                             const mapping<S, Eye, M>& view,
                                             const mapping<Eye, space::clip, mat<T, 4, 4>>& proj,
                                             const detail::type_identity_t<vec<T, 4>>& rect, clip_space clip) noexcept {
    return {pickRay(pixel, view.value, proj.value, rect, clip)};
}

template <class S, class T, detail::arithmetic K>
XFM_FN XFM_FORCE_INLINE auto pointAt(const ray_in<S, T>& r, K t) noexcept {
    return detail::withValue<point_in<S>>(pointAt(detail::plainOf(r), t));
}

template <class S, class Eye, class M, class T>
XFM_FN XFM_FORCE_INLINE view_volume_in<S, T> viewVolume(const mapping<S, Eye, M>& view,
                                                        const mapping<Eye, space::clip, mat<T, 4, 4>>& proj,
                                                        clip_space clip) noexcept {
    return {viewVolume(view.value, proj.value, clip)};
}

template <class S, class T>
XFM_FN XFM_FORCE_INLINE view_volume_in<S, T> viewVolume(const mapping<S, space::clip, mat<T, 4, 4>>& viewProj,
                                                        clip_space clip) noexcept {
    return {viewVolume(viewProj.value, clip)};
}

template <class S, class T, detail::placed_in<S> Shape>
XFM_FN XFM_INLINE auto raycast(const ray_in<S, T>& r, const Shape& target) noexcept {
    return raycast(detail::plainOf(r), detail::plainOf(target));
}

template <class S, class T, class U>
XFM_FN XFM_INLINE auto raycast(const ray_in<S, T>& r, const point_in<S, U>& a, const point_in<S, U>& b,
                               const point_in<S, U>& c) noexcept {
    return raycast(detail::plainOf(r), a.value, b.value, c.value);
}

template <detail::placed A, detail::placed_in<detail::space_of<A>> B>
XFM_FN XFM_INLINE auto intersects(const A& a, const B& b) noexcept {
    return intersects(detail::plainOf(a), detail::plainOf(b));
}

template <class S, class T, detail::placed_in<S> Shape>
XFM_FN XFM_INLINE auto contains(const Shape& shape, const point_in<S, T>& p) noexcept {
    return contains(detail::plainOf(shape), p.value);
}

template <class S, class T, detail::placed_in<S> Shape>
XFM_FN XFM_INLINE auto closestPoint(const Shape& shape, const point_in<S, T>& p) noexcept {
    return detail::withValue<point_in<S>>(closestPoint(detail::plainOf(shape), p.value));
}

template <class S, class T>
XFM_FN XFM_INLINE point_in<S, T> centerOf(const aabb_in<S, T>& box) noexcept {
    return point_in<S, T>(centerOf(detail::plainOf(box)));
}

template <detail::placed A, detail::placed_in<detail::space_of<A>> B>
XFM_FN XFM_INLINE auto merge(const A& a, const B& b) noexcept {
    return detail::placedLike<A>(merge(detail::plainOf(a), detail::plainOf(b)));
}

template <class S, class T, class U>
XFM_FN XFM_INLINE auto merge(const aabb_in<S, T>& box, const point_in<S, U>& p) noexcept {
    return detail::placedLike<aabb_in<S, T>>(merge(detail::plainOf(box), p.value));
}

} // namespace XFM_ISA
} // namespace xfm

#endif
