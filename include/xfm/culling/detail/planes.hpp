// How far a shape is inside the six planes of a view volume, and what rounding does to them.
#ifndef XFM_CULLING_DETAIL_PLANES_HPP
#define XFM_CULLING_DETAIL_PLANES_HPP

#include "../../clip_space.hpp"
#include "../../shapes.hpp"

namespace xfm::detail::inline XFM_ISA {

// How far outside a plane rounding may put a point, per unit of the sum of its coordinates.
template <class T>
inline constexpr auto cullSlack = 3 * epsilon<T>;

// Of pointFor(normal) above a plane. An infinite far plane is brought in, so that the sum stays finite.
template <class L, class PointFor>
XFM_FN XFM_INLINE L heightAbove(const vec<L, 3>& normal, const L& d, const PointFor& pointFor) noexcept {
    const auto p = pointFor(normal);
    return normal.x * p.x + (normal.y * p.y + (normal.z * p.z + minUnchecked(L(2 * quarterOfRange<L>), d)));
}

// A second form: four planes from `p` on, one to a lane.
template <class T, class PointFor>
XFM_INLINE four<T> heightsAbove(const basic_plane<T>* p, const PointFor& pointFor) noexcept {
    using L = four<T>;
    four_columns<L> c{loadAt<L>(p), loadAt<L>(p + 1), loadAt<L>(p + 2), loadAt<L>(p + 3)};
    transposeFours(c.x, c.y, c.z, c.w);
    return heightAbove(vec<L, 3>(c.x, c.y, c.z), c.w, pointFor);
}

template <class T, class PointFor, int... K>
XFM_FN XFM_INLINE T lowestOfPlanes(const basic_plane<T>* p, T lowest, const PointFor& pointFor,
                                   index_sequence<K...>) noexcept {
    ((lowest = minUnchecked(heightAbove(p[K].normal, p[K].d, pointFor), lowest)), ...);
    return lowest;
}

// The least of `start` and the six heights. A height that is NaN does not count.
template <class T, class PointFor>
XFM_FN XFM_INLINE T lowestHeight(const basic_view_volume<T>& volume, const T& start,
                                 const PointFor& pointFor) noexcept {
    if constexpr (usesRegisters<T>) {
        if (!XFM_CONSTANT()) {
            four<T> h = minUnchecked(heightsAbove(volume.planes, pointFor),
                                     minUnchecked(heightsAbove(volume.planes + 2, pointFor), start));
            h = minUnchecked(h, permute<2, 3, 0, 1>(h));
            return toVector(minUnchecked(h, permute<1, 0, 3, 2>(h))).x;
        }
    }
    return lowestOfPlanes(volume.planes, start, pointFor, index_sequence<0, 1, 2, 3, 4, 5>{});
}

// The far plane of m, moved outward by all that rounding m to T may have moved it inward. With standard
// depth it is the difference of two nearly equal rows. A zero normal means that it hides nothing.
template <real T>
XFM_FN as_dvec<T, 4> farPlane(const as_dmat<T>& m, clip_space clip) noexcept {
    const as_dvec<T, 4> z = row(m, 2);
    const as_dvec<T, 4> w = row(m, 3);
    as_dvec<T, 4> plane = (w * clip.farDepth() - z) * (clip.isReversedZ ? -1 : 1);
    if (isZero(w.xyz())) return plane; // orthographic: nothing cancels
    const auto sides = mat<as_double<T>, 4, 3>::fromRows(row(m, 0), row(m, 1), w);
    const auto edges = tryInverse(as_dmat<T, 3>(sides)); // from clip x, y and w to a step from the eye
    if (!edges) return plane;

    // A visible point is at most w * reach from the eye on each axis.
    const as_dvec<T> reach = abs((*edges)[0]) + abs((*edges)[1]) + abs((*edges)[2]);
    const double doubt = 2 * epsilon<T> * dot(abs(z.xyz()), reach);
    const double offset = 2 * epsilon<T> * dot(abs(z.xyz()), abs(*edges * sides[3]));
    plane = roundedTo<double>(plane) + roundedTo<double>(w * doubt + as_dvec<T, 4>(0, 0, 0, 2 * offset));
    const as_dvec<T> slope = plane.xyz() * *edges;
    return slope.z >= abs(slope.x) + abs(slope.y) ? as_dvec<T, 4>{} : plane;
}

} // namespace xfm::detail::inline XFM_ISA

#endif
