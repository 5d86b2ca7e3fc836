// Steps of the packed directions.
#ifndef XFM_DETAIL_STEPS_OCTAHEDRON_HPP
#define XFM_DETAIL_STEPS_OCTAHEDRON_HPP

#include "../numerics/ranges.hpp"

namespace xfm::detail::inline XFM_ISA {

// v at unit length in double, or `otherwise` if it has no direction.
template <real T, int N>
XFM_FN as_dvec<T, N> directionOr(const vec<T, N>& v, const as_dvec<T, N>& otherwise) noexcept {
    return allFinite(v) && !isZero(v) ? normalize(as_dvec<T, N>(v)) : otherwise;
}

// The lower half of an octahedron, seen from above, unfolded into the corners of the square; and back.
template <real T>
XFM_FN vec<T, 2> folded(const vec<T, 2>& p) noexcept {
    return {(1 - abs(p.y)) * (p.x < 0 ? -1 : 1), (1 - abs(p.x)) * (p.y < 0 ? -1 : 1)};
}

} // namespace xfm::detail::inline XFM_ISA

#endif
