// Each raycast gives the least t >= 0 at which origin + t * direction is on or in the shape, or nothing.
// So a ray that starts inside hits at 0, a zero direction hits only there, and NaN misses.
#ifndef XFM_SHAPES_RAYCAST_HPP
#define XFM_SHAPES_RAYCAST_HPP

#include "primitives.hpp"

namespace xfm::inline XFM_ISA {

/// Against a plane, from either side.
template <detail::floating T>
XFM_HOT maybe<T> raycast(const basic_ray<T>& r, const basic_plane<T>& p) noexcept {
    using P = detail::precise<T>;
    if constexpr (!detail::of_floats<T>)
        if (detail::all(detail::surelyMisses(r, p))) return {};
    const auto scale = detail::rangeScale<T>(detail::largestMagnitude(p.normal));
    const vec<P, 3> normal(detail::as_dvec<T>(p.normal) * scale);
    const vec<P, 3> heights = normal * detail::toPrecise(r.origin);
    const P height = (heights.x + heights.y) + (heights.z + P(p.d * scale));
    return detail::planeHit<T>(height, dot(normal, detail::toPrecise(r.direction)));
}

/// Against a solid sphere.
template <detail::floating T>
XFM_HOT maybe<T> raycast(const basic_ray<T>& r, const basic_sphere<T>& s) noexcept {
    using D = detail::as_double<T>;
    using P = detail::precise<T>;
    if (detail::all(detail::surelyMisses(r, s))) return {};
    const T bounded = detail::minUnchecked(T(detail::quarterOfRange<T>), s.radius);
    const D size =
        detail::rangeScale<T>(detail::largestMagnitude(vec<D, 4>(vec<D, 3>(s.center) - vec<D, 3>(r.origin), bounded)));
    const D speed = detail::rangeScale<T>(detail::largestMagnitude(r.direction));
    const vec<P, 3> toCenter = (detail::toPrecise(s.center) - detail::toPrecise(r.origin)) * P(size);
    const vec<P, 3> d(vec<D, 3>(r.direction) * speed);
    const P radius = bounded * size;

    // The discriminant comes from the distance at closest approach, which stays accurate for a small, far sphere.
    const auto outside = static_cast<D>(dot(toCenter, toCenter) - radius * radius);
    const auto approach = static_cast<D>(dot(toCenter, d));
    const auto discriminant = static_cast<D>(dot(d, d) * radius * radius - dot(cross(toCenter, d), cross(toCenter, d)));
    const auto enters = outside > 0 && approach > 0 && discriminant >= 0;
    const D t = detail::select(enters, outside / detail::orOne(enters, approach + sqrt(abs(discriminant))), D(0));
    return detail::hitAt<T>(detail::opaque(t / size) * speed,
                            (enters || (outside <= 0 && detail::isFinite(approach))) && s.radius >= 0);
}

/// Against a solid box. A ray that lies in a face hits it.
template <detail::floating T>
XFM_HOT maybe<T> raycast(const basic_ray<T>& r, const basic_aabb<T>& box) noexcept {
    // The ray is in the box from when it has entered the last of three slabs until it leaves the first.
    const basic_ray<T> sight = detail::zeroIfOverflowing<2>(r);
    const vec<T, 3> below = box.lower - sight.origin;
    const vec<T, 3> above = box.upper - sight.origin;
    const vec<T, 3> slack = abs(sight.direction) * 0x1p60F - detail::maxUnchecked(abs(below), abs(above));
    const auto crosses = slack.x > 0 && slack.y > 0 && slack.z > 0 && detail::isOrdered(box.lower, box.upper);
    const vec<T, 4> d(detail::select(crosses, sight.direction, vec<T, 3>(1)), 1); // four divisions are one instruction
    const vec<T, 4> enters = detail::minUnchecked(vec<T, 4>(below, 0) / d, vec<T, 4>(above, 0) / d);
    const vec<T, 4> leaves = detail::maxUnchecked(vec<T, 4>(below, 0) / d, vec<T, 4>(above, 0) / d);
    const T enter =
        detail::maxUnchecked(detail::maxUnchecked(detail::maxUnchecked(enters.x, enters.y), enters.z), T(0));
    const T leave = detail::minUnchecked(detail::minUnchecked(leaves.x, leaves.y), leaves.z);
    const maybe<T> hit = detail::maybeIf(enter < leave, detail::select(enter < leave, enter, T(0)));
    return detail::orCareful(crosses && abs(leave / 2 - enter / 2) > 4 * detail::epsilon<T> * enter, hit,
                             detail::carefulRaycast, r, box);
}

/// Against the triangle abc, from either side, edges included. No ray slips between two that share an edge.
template <detail::floating T>
XFM_HOT maybe<T> raycast(const basic_ray<T>& r, const vec<T, 3>& a, const vec<T, 3>& b, const vec<T, 3>& c) noexcept {
    // The line is inside where the three weights of Moller and Trumbore (1997), before their division, have one sign.
    const auto [origin, direction] = detail::zeroIfOverflowing<8>(r);
    const mat<T, 3, 3> corners = detail::zeroIfOverflowing<8>(mat<T, 3, 3>(a, b, c));
    const vec<T, 3> ab = corners.columns[1] - corners.columns[0];
    const vec<T, 3> ac = corners.columns[2] - corners.columns[0];
    const vec<T, 3> toOrigin = origin - corners.columns[0];
    const vec<T, 3> moment = cross(toOrigin, direction);
    const T u = dot(ac, moment);
    const T v = -dot(ab, moment);
    const T w = dot(cross(ac, ab), direction) - u - v;
    const T outside = detail::minUnchecked(-detail::minUnchecked(detail::minUnchecked(u, v), w),
                                           detail::maxUnchecked(detail::maxUnchecked(u, v), w));

    // That is certain if it is more than rounding could change.
    const T edges = dot(ab, ab) + dot(ac, ac);
    const T speed = dot(direction, direction);
    const T noise =
        edges * speed * (dot(toOrigin, toOrigin) + edges) * (1024 * detail::epsilon<T> * detail::epsilon<T>);
    const auto certain = outside * outside > noise && detail::inSafeRange(noise) &&
                         detail::minUnchecked(edges, speed) > 1 / detail::safeLimit<T>;
    maybe<T> hit{};
    if (detail::any(certain && outside < 0)) {
        // The hit on its plane, which cancels for a slanting ray.
        const auto first = detail::toPrecise(a);
        const auto normal = cross(detail::toPrecise(b) - first, detail::toPrecise(c) - first);
        hit = detail::planeHit<T>(dot(normal, detail::toPrecise(r.origin) - first),
                                  dot(normal, detail::toPrecise(r.direction)), certain && outside < 0);
    }
    return detail::orCareful(certain, hit, detail::carefulRaycast, r, a, b, c);
}

} // namespace xfm::inline XFM_ISA

#endif
