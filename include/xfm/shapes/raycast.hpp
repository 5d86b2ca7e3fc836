// Each raycast gives the least t >= 0 at which origin + t * direction is on or in the shape, or nothing.
// So a ray that starts inside hits at 0, a zero direction hits only there, and NaN misses.
#ifndef XFM_SHAPES_RAYCAST_HPP
#define XFM_SHAPES_RAYCAST_HPP

#include "detail/hits.hpp"
#include "primitives.hpp"

namespace xfm::inline XFM_ISA {

/// Against a plane, from either side.
template <detail::floating T>
XFM_FN XFM_INLINE maybe<T> raycast(const basic_ray<T>& r, const basic_plane<T>& p) noexcept {
    // The origin's height above the plane, over the rate at which the ray climbs.
    const auto formula = [](const basic_ray<T>& sight, const basic_plane<T>& flat) {
        const auto n = detail::precisePlane(flat);
        const auto o = detail::toPrecise(sight.origin);
        const auto height = (n.x * o.x + n.y * o.y) + (n.z * o.z + n.w);
        return detail::hitAtRatio<T>(-height, dot(n.xyz(), detail::toPrecise(sight.direction)));
    };
    return detail::guarded<detail::raycast_plane_guard<T>>(formula, r, p);
}

/// Against a solid sphere.
template <detail::floating T>
XFM_FN XFM_INLINE maybe<T> raycast(const basic_ray<T>& r, const basic_sphere<T>& s) noexcept {
    // The lesser root of |t d - toCenter|^2 = radius^2, in forms that stay accurate for a small, far sphere.
    const auto formula = [](const basic_ray<T>& sight, const basic_sphere<T>& ball) {
        using D = detail::as_double<T>;
        const auto [size, speed, toCenter, d, radius] = detail::sphere_from_ray<T>(sight, ball);
        const auto b = static_cast<D>(dot(toCenter, d));
        const auto c = static_cast<D>(dot(toCenter, toCenter) - radius * radius);
        const auto discriminant =
            static_cast<D>(dot(d, d) * radius * radius - dot(cross(toCenter, d), cross(toCenter, d)));
        const auto enters = c > 0 && b > 0 && discriminant >= 0;
        const auto startsInside = c <= 0 && detail::isFinite(b);
        const D t = detail::select(enters, c / detail::orOne(enters, b + sqrt(abs(discriminant))), D(0));
        return detail::hitAt<T>(detail::opaque(t / size) * speed, (enters || startsInside) && ball.radius >= 0);
    };
    return detail::guarded<detail::raycast_sphere_guard<T>>(formula, r, s);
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
    return detail::maybeIf(enter <= leave, detail::select(enter <= leave, enter, T(0)));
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
