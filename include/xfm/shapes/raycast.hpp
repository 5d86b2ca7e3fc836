// Each raycast gives the least t >= 0 at which origin + t * direction is on or in the shape, or nothing.
// So a ray that starts inside hits at 0, a zero direction hits only there, and NaN misses.
#ifndef XFM_SHAPES_RAYCAST_HPP
#define XFM_SHAPES_RAYCAST_HPP

#include "detail/sphere_hits.hpp"
#include "primitives.hpp"

namespace xfm::inline XFM_ISA {

/// Against a plane, from either side.
template <detail::floating T>
XFM_FN XFM_INLINE maybe<T> raycast(const basic_ray<T>& r, const basic_plane<T>& p) noexcept {
    // The origin's height above the plane, over the rate at which the ray climbs.
    const auto formula = [](const basic_ray<T>& sight, const basic_plane<T>& flat) {
        return detail::as_dvec<T, 2>(detail::finerDot(flat.normal, sight.origin, flat.d),
                                     detail::finerDot(flat.normal, sight.direction, T(0)));
    };
    const auto [height, rate] = detail::guarded<detail::raycast_plane_guard<T>>(formula, r, p);
    return detail::hitAtRatio<T>(-height, rate);
}

/// Against a solid sphere.
template <detail::floating T>
XFM_FN XFM_INLINE maybe<T> raycast(const basic_ray<T>& r, const basic_sphere<T>& s) noexcept {
    if (!XFM_CONSTANT() && detail::all(detail::surelyMisses(r, s))) return {};
    if constexpr (detail::of_floats<T>) {
        return detail::preciseHit(r, s); // which for floats is the quickest way too
    } else {
        // The roots of |rest - t d|^2 = radius^2, counted from where the ray passes the centre, so that little cancels.
        const auto formula = [](const basic_ray<T>& sight, const basic_sphere<T>& ball) {
            const vec<T, 3>& d = sight.direction;
            const T slowness = 1 / dot(d, d);
            const T passing = detail::upperHalf(dot(ball.center - sight.origin, d) * slowness);
            const vec<T, 3> rest = detail::stepFrom(sight, passing, ball.center);
            const T middle = dot(rest, d) * slowness;
            const T squared = (ball.radius * ball.radius - dot(rest, rest)) * slowness + middle * middle;
            const T half = detail::timesSign(sqrt(abs(squared)), squared);
            return vec<T, 2>(passing + (middle - half), passing + (middle + half));
        };
        const auto [enter, leave] = detail::guarded<detail::raycast_sphere_guard<T>>(formula, r, s);
        return detail::firstBetween(detail::maxUnchecked(T(0), enter), leave);
    }
}

/// Against a solid box. A ray that lies in a face hits it.
template <detail::floating T>
XFM_FN XFM_INLINE maybe<T> raycast(const basic_ray<T>& r, const basic_aabb<T>& box) noexcept {
    // The ray is in the box from when it has entered the last of three slabs until it leaves the first.
    const auto formula = [](const basic_ray<T>& sight, const basic_aabb<T>& b) {
        using detail::maxUnchecked, detail::minUnchecked;
        const vec<T, 4> d(sight.direction, 1); // four divisions are one instruction
        const vec<T, 4> toLower = vec<T, 4>(b.lower - sight.origin, 0) / d;
        const vec<T, 4> toUpper = vec<T, 4>(b.upper - sight.origin, 0) / d;
        const vec<T, 4> in = minUnchecked(toLower, toUpper);
        const vec<T, 4> out = maxUnchecked(toLower, toUpper);
        return vec<T, 2>(maxUnchecked(maxUnchecked(maxUnchecked(in.x, in.y), in.z), T(0)),
                         minUnchecked(minUnchecked(out.x, out.y), out.z));
    };
    const auto [enter, leave] = detail::guarded<detail::raycast_box_guard<T>>(formula, r, box);
    return detail::firstBetween(enter, leave);
}

/// Against the triangle abc, from either side, edges included. No ray slips between two that share an edge.
template <detail::floating T>
XFM_FN XFM_INLINE maybe<T> raycast(const basic_ray<T>& r, const vec<T, 3>& a, const vec<T, 3>& b,
                                   const vec<T, 3>& c) noexcept {
    // The line is inside where the three weights of Moller and Trumbore (1997), before their division, have one sign.
    const auto formula = [](const basic_ray<T>& sight, const vec<T, 3>& p0, const vec<T, 3>& p1, const vec<T, 3>& p2) {
        const vec<T, 3> moment = cross(sight.origin - p0, sight.direction);
        const T u = dot(p2 - p0, moment);
        const T v = -dot(p1 - p0, moment);
        const T w = dot(cross(p2 - p0, p1 - p0), sight.direction) - u - v;
        const auto inside = detail::signMargin(u, v, w) < 0;
        if (!detail::any(inside)) return maybe<T>{};
        // The hit on its plane, which cancels for a slanting ray.
        using detail::toPrecise;
        const auto normal = cross(toPrecise(p1) - toPrecise(p0), toPrecise(p2) - toPrecise(p0));
        const auto height = dot(normal, toPrecise(sight.origin) - toPrecise(p0));
        return detail::hitAtRatio<T>(-height, dot(normal, toPrecise(sight.direction)), inside);
    };
    return detail::guarded<detail::raycast_triangle_guard<T>>(formula, r, a, b, c);
}

} // namespace xfm::inline XFM_ISA

#endif
