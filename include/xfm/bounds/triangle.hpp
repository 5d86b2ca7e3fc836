// Places in a triangle.
#ifndef XFM_BOUNDS_TRIANGLE_HPP
#define XFM_BOUNDS_TRIANGLE_HPP

#include "../detail/careful/slivers.hpp"
#include "../vec.hpp"

namespace xfm::inline XFM_ISA {

/// The weights, which sum to 1, for which a * x + b * y + c * z is p, or its shadow on the triangle's plane. They are
/// negative outside. A triangle with no area gives the weights of the nearest point on its longest edge.
template <detail::floating T = float>
XFM_HOT vec<T, 3> barycentric(const vec<T, 3>& p, const vec<T, 3>& a, const vec<T, 3>& b, const vec<T, 3>& c) noexcept {
    // Each weight is the share of the area that lies opposite its corner. A sliver's areas cancel, so they take twice
    // the precision.
    using D = detail::as_double<T>;
    using detail::toPrecise;
    const D unitB = detail::rangeScale<T>(detail::largestMagnitude(vec<D, 3>(b) - vec<D, 3>(a)));
    const D unitC = detail::rangeScale<T>(detail::largestMagnitude(vec<D, 3>(c) - vec<D, 3>(a)));
    const auto ab = (toPrecise(b) - toPrecise(a)) * detail::precise<T>(unitB);
    const auto ac = (toPrecise(c) - toPrecise(a)) * detail::precise<T>(unitC);
    const auto ap = toPrecise(p) - toPrecise(a);
    const auto area = cross(ab, ac);
    const auto whole = static_cast<D>(dot(area, area));
    const auto ordinary =
        whole > static_cast<D>(dot(ab, ab) * dot(ac, ac)) * (detail::of_floats<T> ? 0x1p-96 : 0x1p-192);
    const D y = static_cast<D>(dot(cross(ap, ac), area)) * unitB / detail::orOne(ordinary, whole);
    const D z = static_cast<D>(dot(cross(ab, ap), area)) * unitC / detail::orOne(ordinary, whole);
    return detail::orCareful(ordinary, vec<T, 3>(1 - y - z, y, z), detail::carefulBarycentric, p, a, b, c);
}

} // namespace xfm::inline XFM_ISA

#endif
