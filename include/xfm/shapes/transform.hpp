// How a matrix moves a shape.
#ifndef XFM_SHAPES_TRANSFORM_HPP
#define XFM_SHAPES_TRANSFORM_HPP

#include "../affine.hpp"
#include "types.hpp"

namespace xfm::inline XFM_ISA {

/// The ray after m, with the same t for each point: the direction is not renormalised.
template <class T>
XFM_HOT basic_ray<T> transform(const mat<T, 4, 4>& m, const basic_ray<T>& r) noexcept {
    XFM_CHECK(detail::isAffine(m), "transform: m has perspective; a ray needs its last row to be (0, 0, 0, 1)");
    return {transformPoint(m, r.origin), transformVector(m, r.direction)};
}

/// The plane after m, with a unit normal that points to the image of the same side. A zero normal stays zero.
template <class T>
XFM_FN basic_plane<T> transform(const mat<T, 4, 4>& m, const basic_plane<T>& p) noexcept {
    XFM_CHECK(detail::isAffine(m), "transform: m has perspective; a plane needs its last row to be (0, 0, 0, 1)");
    if (detail::isZero(p.normal)) return p;
    const detail::as_dmat<T> wide = m;
    const detail::as_dvec<T> before = p.normal;
    const detail::as_dvec<T> normal = transformNormal(wide, before);
    // The distance is multiplied last, so that the largest finite one stays finite.
    const double stretch = dot(normal, transformVector(wide, normalize(before))) / length(before);
    return {vec<T, 3>(normal), detail::keptFinite<T>(p.d * stretch - dot(normal, wide[3].xyz()))};
}

/// A sphere around the image of s. It is the smallest one unless m has shear.
/// Empty stays empty, and a radius at infinity or at the largest number stays there.
template <class T>
XFM_HOT basic_sphere<T> transform(const mat<T, 4, 4>& m, const basic_sphere<T>& s) noexcept {
    XFM_CHECK(detail::isAffine(m), "transform: m has perspective; a sphere needs its last row to be (0, 0, 0, 1)");
    T stretch;
    if (!XFM_ON_LANES(T, stretchUnder, m, stretch)) stretch = detail::carefulStretch(mat<T, 3, 3>(m));
    return {transformPoint(m, s.center), detail::stretched<T>(s.radius, stretch)};
}

/// The smallest box around the image of `box`. Empty stays empty, and a side at infinity or at the
/// largest number stays there.
template <class T>
XFM_HOT basic_aabb<T> transform(const mat<T, 4, 4>& m, const basic_aabb<T>& box) noexcept {
    XFM_CHECK(detail::isAffine(m), "transform: m has perspective; a box needs its last row to be (0, 0, 0, 1)");
    basic_aabb<T> result;
    if (!XFM_ON_LANES(T, movedBox, m, box, result)) result = detail::carefulMovedBox(m, box);
    return result;
}

/// Any of the above through an affine or a trs.
template <class T, class Shape>
    requires requires(mat<T, 4, 4> m, Shape shape) { transform(m, shape); }
XFM_HOT Shape transform(const basic_affine<T>& a, const Shape& shape) noexcept {
    return transform(toMat4(a), shape);
}

template <class T, class Shape>
    requires requires(mat<T, 4, 4> m, Shape shape) { transform(m, shape); }
XFM_HOT Shape transform(const basic_trs<T>& t, const Shape& shape) noexcept {
    return transform(toMat4(t), shape);
}

// Any call that exists is more specialised than this. It stands on one line, which GCC quotes.
// clang-format off
template <detail::deduced..., detail::transformer M, detail::movable X>
    requires(!detail::same_scalar<M, X> || detail::sortOf<X> == detail::sort::vector || detail::sortOf<M> != detail::sort::placement)
X transform(const M&, const X&) XFM_REFUSED("it takes a mat4, an affine or a trs, and a shape of that scalar: convert, as in toMat4(q) or dmat4(m)");
// clang-format on

} // namespace xfm::inline XFM_ISA

#endif
