// The steps and guards of the raycasts: rays that graze, and shapes that are empty, unbounded, tiny or huge.
#ifndef XFM_SHAPES_DETAIL_HITS_HPP
#define XFM_SHAPES_DETAIL_HITS_HPP

#include "extents.hpp"

namespace xfm::detail::inline XFM_ISA {

// A hit where `found` holds, if t is ahead and a T can hold it.
template <floating T, class Condition>
XFM_FN XFM_INLINE maybe<T> hitAt(const as_double<T>& t, const Condition& found) noexcept {
    const auto ahead = allOf(isFinite(t), t <= largest<T>, t >= 0, found);
    return maybeIf(ahead, static_cast<T>(blend(ahead, abs(t), 0)));
}

// The hit of a ray that is inside from one time to the other.
template <floating T>
XFM_FN XFM_INLINE maybe<T> firstBetween(const T& enter, const T& leave) noexcept {
    return maybeIf(enter <= leave, blend(enter <= leave, enter, 0));
}

// The hit at t = way / speed. At no speed, there is one only if there is no way to go.
template <floating T, class Number, class Condition = bool>
XFM_FN XFM_INLINE maybe<T> hitAtRatio(const Number& way, const Number& speed, const Condition& wanted = true) noexcept {
    const auto above = static_cast<as_double<T>>(way);
    const auto below = static_cast<as_double<T>>(speed);
    return hitAt<T>(above / orOne(below != 0, below), (below != 0 || above == 0) && wanted);
}

template <floating T>
XFM_FN XFM_FORCE_INLINE T sumOfMagnitudes(const vec<T, 3>& v) noexcept {
    return abs(v.x) + abs(v.y) + abs(v.z);
}

// dot(a, b) + c, with 25 bits to spare. Doubles are cut on one grid, so that the large parts add up exactly.
template <floating T>
XFM_FN XFM_INLINE as_double<T> finerDot(const vec<T, 3>& a, const vec<T, 3>& b, const T& c) noexcept {
    if constexpr (of_floats<T>) {
        const as_dvec<T> terms = as_dvec<T>(a) * as_dvec<T>(b);
        return (terms.x + terms.y) + (terms.z + c);
    } else {
        const auto large = [](const vec<T, 3>& v) XFM_INLINE_LAMBDA {
            const T grid = sumOfMagnitudes(v) * 0x1p28;
            return roundedTo<T>(roundedTo<T>(v + grid) - grid);
        };
        const vec<T, 3> u = large(a);
        const vec<T, 3> v = large(b);
        return opaque(opaque(dot(u, v)) + c) + opaque(dot(roundedTo<T>(a - u), b) + dot(u, roundedTo<T>(b - v)));
    }
}

// The result is the origin's height above the plane, and the rate at which the ray climbs. Floats need no test.
template <class T>
struct raycast_plane_guard {};

template <class T>
    requires(!of_floats<T>)
struct raycast_plane_guard<T> : result_guard<T> {
    XFM_FN static bool_for<T> isCertain(const vec<T, 2>& found, const basic_ray<T>& r,
                                        const basic_plane<T>& p) noexcept {
        const T noise = sumOfMagnitudes(p.normal) * 0x1p-20;
        return abs(found.x) > noise * sumOfMagnitudes(r.origin) + 1 / safeLimit<T> &&
               abs(found.y) > noise * sumOfMagnitudes(r.direction) + 1 / safeLimit<T>;
    }

    XFM_FN static vec<T, 2> careful(basic_ray<T> r, basic_plane<T> p) noexcept {
        const auto n = toPrecise(vec<T, 4>(p.normal, p.d) * unitScale(largestMagnitude(p.normal)));
        const auto o = toPrecise(r.origin);
        return {(n.x * o.x + n.y * o.y) + (n.z * o.z + n.w), dot(n.xyz(), toPrecise(r.direction))};
    }
};

// The result is when the ray enters the box, and when it leaves. Where those are within rounding, it grazes.
template <class T>
struct raycast_box_guard {
    XFM_FN static bool_for<T> isOrdinary(const basic_ray<T>& r, const basic_aabb<T>& box) noexcept {
        const vec<T, 3> slack =
            abs(r.direction) * 0x1p60F - maxUnchecked(abs(box.lower - r.origin), abs(box.upper - r.origin));
        return slack.x > 0 && slack.y > 0 && slack.z > 0 && isOrdered(box.lower, box.upper);
    }

    XFM_FN static bool_for<T> isCertain(const vec<T, 2>& times, const auto&... /*rayAndBox*/) noexcept {
        return abs(times.y / 2 - times.x / 2) > 4 * epsilon<T> * times.x;
    }

    XFM_FN static vec<T, 2> careful(basic_ray<T> r, basic_aabb<T> box) noexcept {
        const vec<T, 2> never(1, 0);
        if (isEmpty(box)) return never;
        const auto timeFor = [](double distance, double speed) {
            const bool overflows = abs(speed) < 1 && abs(distance) > largest<double> * abs(speed);
            return overflows ? infinityLike<double>(timesSign(distance, speed)) : distance / speed;
        };
        double enter = 0;
        double leave = largest<double>;
        for (int i = 0; i < 3; ++i) {
            const double below = static_cast<double>(box.lower[i]) - r.origin[i];
            const double above = static_cast<double>(box.upper[i]) - r.origin[i];
            if (r.direction[i] == 0) {
                if (!(below <= 0 && above >= 0)) return never;
            } else {
                enter = (max)(enter, timeFor(r.direction[i] > 0 ? below : above, r.direction[i]));
                leave = (min)(leave, timeFor(r.direction[i] > 0 ? above : below, r.direction[i]));
            }
        }
        const maybe<T> hit = hitAt<T>(enter, enter <= leave);
        return hit ? vec<T, 2>(hit.value) : never;
    }
};

// Negative where the three have one sign, by the smallest of them.
template <floating T>
XFM_FN XFM_INLINE T signMargin(const T& u, const T& v, const T& w) noexcept {
    return minUnchecked(-minUnchecked(minUnchecked(u, v), w), maxUnchecked(maxUnchecked(u, v), w));
}

// Where the corners, projected along the ray, lie on one line with it: the nearest crossing of an edge.
template <real T>
XFM_FN T edgeOnHit(const vec<T, 3> (&corners)[3]) noexcept {
    const vec<T, 3> spread = abs(corners[0]) + abs(corners[1]) + abs(corners[2]);
    const int across = spread.x < spread.y ? 1 : 0;
    T first = largest<T>;
    T last = -1;
    for (int i = 0; i < 3; ++i) {
        const vec<T, 3>& a = corners[i];
        const vec<T, 3>& b = corners[(i + 1) % 3];
        if (a[across] != 0 && timesSign(b[across], a[across]) >= 0) continue;
        const T z = a[across] == 0 ? a.z : mix(a, b, a[across] / (a[across] - b[across])).z;
        first = (min)(first, z);
        last = (max)(last, z);
    }
    return last < 0 ? -1 : (max)(first, T(0));
}

// Whether the line passes inside or outside by more than rounding could change.
template <class T>
struct raycast_triangle_guard {
    XFM_FN static bool_for<T> isOrdinary(const basic_ray<T>& r, const vec<T, 3>& a, const vec<T, 3>& b,
                                         const vec<T, 3>& c) noexcept {
        const vec<T, 3> moment = cross(r.origin - a, r.direction);
        const T u = dot(c - a, moment);
        const T v = -dot(b - a, moment);
        const T margin = signMargin(u, v, dot(cross(c - a, b - a), r.direction) - u - v);
        const T edges = dot(b - a, b - a) + dot(c - a, c - a);
        const T speed = dot(r.direction, r.direction);
        const T noise = edges * speed * (dot(r.origin - a, r.origin - a) + edges) * (1024 * epsilon<T> * epsilon<T>);
        return margin * margin > noise && inSafeRange(noise) && minUnchecked(edges, speed) > 1 / safeLimit<T>;
    }

    // As Woop, Benthin and Wald (2013): shear each corner until the ray is the z axis, where the side of an edge that
    // it passes is an exact sign.
    XFM_FN static maybe<T> careful(basic_ray<T> r, vec<T, 3> a, vec<T, 3> b, vec<T, 3> c) noexcept {
        using P = precise<T>;
        const bool still = isZero(r.direction);
        const double speed = rangeScale<T>(largestMagnitude(r.direction));
        const as_dvec<T> d = still ? as_dvec<T>(0, 0, 1) : roundedTo<double>(as_dvec<T>(r.direction) * speed);
        const as_dvec<T> reach = abs(d);
        const int z = reach.x > reach.y && reach.x > reach.z ? 0 : reach.y > reach.z ? 1 : 2;
        const double size = rangeScale<T>(largestMagnitude(mat<T, 3, 3>(a - r.origin, b - r.origin, c - r.origin)));
        const auto shear = [&](const vec<T, 3>& corner) {
            const vec<P, 3> p = roundedTo<P>((toPrecise(corner) - toPrecise(r.origin)) * P(size));
            const auto side = [&](int i) { return opaque(opaque(p[i] * P(d[z])) - opaque(p[z] * P(d[i]))); };
            return as_dvec<T>(side((z + 1) % 3), side((z + 2) % 3), static_cast<double>(p[z]) / d[z]);
        };
        const as_dvec<T> p[3] = {shear(a), shear(b), shear(c)};
        const auto area = [](const as_dvec<T>& u, const as_dvec<T>& v) { return exactDifference(u.x, v.y, u.y, v.x); };
        const as_dvec<T> weights(area(p[1], p[2]), area(p[2], p[0]), area(p[0], p[1]));
        if ((weights.x < 0 || weights.y < 0 || weights.z < 0) && (weights.x > 0 || weights.y > 0 || weights.z > 0))
            return {};
        const double t = isZero(weights)
                             ? edgeOnHit(p)
                             : dot(weights, as_dvec<T>(p[0].z, p[1].z, p[2].z)) / (weights.x + weights.y + weights.z);
        return hitAt<T>(opaque(t / size) * speed, !still || t == 0);
    }
};

} // namespace xfm::detail::inline XFM_ISA

#endif
