// Planes, rays, spheres and boxes.
// Each converts to the other scalar type when asked, as in dsphere(s).
#ifndef XFM_SHAPES_PRIMITIVES_HPP
#define XFM_SHAPES_PRIMITIVES_HPP

#include "../mat.hpp"
#include "detail/extents.hpp"

namespace xfm {

/// The points where dot(normal, p) + d is zero. With a unit normal, that is the signed distance.
template <class T>
struct basic_plane {
    using value_type = T;
    vec<T, 3> normal;
    T d;

    template <detail::floating U>
    XFM_MEMBER explicit(!detail::fills<T, U>) operator basic_plane<U>() const noexcept {
        return {vec<U, 3>(normal), detail::narrowed<U>(d)};
    }
};

/// The points origin + t * direction for t >= 0. The direction may have any length.
template <class T>
struct basic_ray {
    using value_type = T;
    vec<T, 3> origin;
    vec<T, 3> direction;

    template <detail::floating U>
    XFM_MEMBER explicit(!detail::fills<T, U>) operator basic_ray<U>() const noexcept {
        return {vec<U, 3>(origin), vec<U, 3>(direction)};
    }
};

/// A solid ball. It is empty if its radius is negative.
template <class T>
struct basic_sphere {
    using value_type = T;
    vec<T, 3> center;
    T radius;

    template <detail::floating U>
    XFM_MEMBER explicit(!detail::fills<T, U>) operator basic_sphere<U>() const noexcept {
        const U size = detail::narrowed<U>(radius);
        return {vec<U, 3>(center), detail::select(size == 0 && radius < 0, U(-1), size)};
    }
};

/// A solid box along the axes, faces included. It is empty if lower exceeds upper on any axis.
template <class T>
struct basic_aabb {
    using value_type = T;
    vec<T, 3> lower;
    vec<T, 3> upper;

    /// The box to start merging into. It intersects nothing.
    [[nodiscard]] XFM_MEMBER static basic_aabb empty() noexcept {
        return {vec<T, 3>(detail::largest<T>), vec<T, 3>(-detail::largest<T>)};
    }

    template <detail::floating U>
    XFM_MEMBER explicit(!detail::fills<T, U>) operator basic_aabb<U>() const noexcept {
        const basic_aabb<U> box{
            {detail::narrowed<U>(lower.x), detail::narrowed<U>(lower.y), detail::narrowed<U>(lower.z)},
            {detail::narrowed<U>(upper.x), detail::narrowed<U>(upper.y), detail::narrowed<U>(upper.z)}};
        if constexpr (detail::lossless<T, U>) return box;
        else return detail::select(!isEmpty(box) && isEmpty(*this), basic_aabb<U>::empty(), box);
    }
};

inline namespace XFM_ISA {

/// Comparison by member.
template <class T>
XFM_FN XFM_INLINE detail::bool_for<T> operator==(const basic_plane<T>& a, const basic_plane<T>& b) noexcept {
    return a.normal == b.normal && a.d == b.d;
}

template <class T>
XFM_FN XFM_INLINE detail::bool_for<T> operator==(const basic_ray<T>& a, const basic_ray<T>& b) noexcept {
    return a.origin == b.origin && a.direction == b.direction;
}

template <class T>
XFM_FN XFM_INLINE detail::bool_for<T> operator==(const basic_sphere<T>& a, const basic_sphere<T>& b) noexcept {
    return a.center == b.center && a.radius == b.radius;
}

template <class T>
XFM_FN XFM_INLINE detail::bool_for<T> operator==(const basic_aabb<T>& a, const basic_aabb<T>& b) noexcept {
    return a.lower == b.lower && a.upper == b.upper;
}

/// The plane through `point` with this normal, made unit. A zero normal stays zero.
template <detail::floating T = float>
XFM_FN XFM_INLINE basic_plane<T> planeFromNormal(const vec<T, 3>& normal, const vec<T, 3>& point) noexcept {
    const vec<T, 3> n = normalize(normal);
    return {n, -dot(n, point)};
}

/// The plane through three points, which run counter-clockwise as seen from where its unit normal points.
/// Points on one line give a zero normal and d.
template <detail::floating T = float>
XFM_FN XFM_INLINE basic_plane<T> planeFromPoints(const vec<T, 3>& a, const vec<T, 3>& b, const vec<T, 3>& c) noexcept {
    const auto formula = [](const detail::as_dvec<T>& p, const detail::as_dvec<T>& q, const detail::as_dvec<T>& r) {
        const auto area = cross(q - p, r - p);
        return vec<T, 3>(area * (1 / sqrt(dot(area, area))));
    };
    vec<T, 3> n = detail::guarded<detail::triangle_normal_guard<T>>(formula, a, b, c);
    return {n, -dot(n, a)};
}

/// The same plane with a unit normal. One with a zero normal stays as it is.
template <detail::real T>
XFM_FN basic_plane<T> normalize(const basic_plane<T>& p) noexcept {
    if (detail::isZero(p.normal)) return p;
    return {normalize(p.normal), detail::clampToFinite<T>(p.d / length(detail::as_dvec<T>(p.normal)))};
}

/// origin + t * direction.
template <detail::floating T, detail::fits<T> S>
XFM_FN XFM_INLINE vec<T, 3> pointAt(const basic_ray<T>& r, S t) noexcept {
    return r.origin + r.direction * t;
}

/// dot(normal, point) + d: positive on the side that the normal points to.
template <detail::floating T>
XFM_FN XFM_INLINE T signedDistance(const basic_plane<T>& p, const vec<T, 3>& point) noexcept {
    return dot(p.normal, point) + p.d;
}

/// Whether the box holds no point. A box of one point is not empty.
template <detail::floating T>
XFM_FN XFM_INLINE detail::bool_for<T> isEmpty(const basic_aabb<T>& box) noexcept {
    return box.lower.x > box.upper.x || box.lower.y > box.upper.y || box.lower.z > box.upper.z;
}

/// The middle of a box, and for halfSizeOf the distance from there to its faces. Both are zero for an empty one.
/// A side at infinity counts as at the largest number.
template <detail::floating T>
XFM_FN XFM_INLINE vec<T, 3> centerOf(const basic_aabb<T>& box) noexcept {
    const auto formula = [](const basic_aabb<T>& b) { return b.upper / 2 + b.lower / 2; };
    return detail::guarded<detail::center_guard<T>>(formula, box);
}

template <detail::floating T>
XFM_FN XFM_INLINE vec<T, 3> halfSizeOf(const basic_aabb<T>& box) noexcept {
    const auto formula = [](const basic_aabb<T>& b) { return b.upper / 2 - b.lower / 2; };
    return detail::guarded<detail::half_size_guard<T>>(formula, box);
}

/// The smallest box around both. An empty box adds nothing.
template <detail::floating T>
XFM_FN XFM_INLINE basic_aabb<T> merge(const basic_aabb<T>& a, const basic_aabb<T>& b) noexcept {
    const auto formula = [](const basic_aabb<T>& p, const basic_aabb<T>& q) {
        return basic_aabb<T>{detail::minUnchecked(p.lower, q.lower), detail::maxUnchecked(p.upper, q.upper)};
    };
    return detail::guarded<detail::merge_guard<T>>(formula, a, b);
}

template <detail::floating T, class U = T>
    requires detail::same_as<T, U>
XFM_FN XFM_INLINE basic_aabb<T> merge(const basic_aabb<T>& box, const vec<U, 3>& point) noexcept {
    // Small enough to stay inline, so that a box that grows in a loop stays in registers.
    if (detail::all(detail::isOrdered(box.lower, box.upper))) [[likely]]
        return {detail::minUnchecked(box.lower, point), detail::maxUnchecked(box.upper, point)};
    return detail::select(isEmpty(box), basic_aabb<T>{point, point},
                          {(min)(box.lower, point), (max)(box.upper, point)});
}

/// The smallest sphere around both: the outer one itself if they are nested. An empty one adds nothing.
/// It `contains` both centres.
template <detail::real T>
XFM_FN basic_sphere<T> merge(const basic_sphere<T>& a, const basic_sphere<T>& b) noexcept {
    const detail::as_dvec<T> from = a.center;
    const detail::as_dvec<T> to = b.center;
    const double apart = distance(from, to);
    if (a.radius < 0 || b.radius < 0) return a.radius < 0 ? b : a;
    // `contains` measures in T, and must find both centres inside whichever way that rounds.
    const T measured = distance(a.center, b.center);
    if (apart + b.radius <= a.radius && measured <= a.radius) return a;
    if (apart + a.radius <= b.radius && measured <= b.radius) return b;
    const vec<T, 3> center(from + (to - from) * (0.5 + (double{b.radius} - a.radius) / (2 * apart)));
    // From the centre as it was rounded, so that both are still inside.
    const detail::as_dvec<T> middle = detail::roundedTo<T>(center);
    const auto reachOf = [&middle](const basic_sphere<T>& s) {
        const double away = distance(middle, detail::as_dvec<T>(s.center));
        return away + (max)(double{s.radius}, away * (2 * detail::epsilon<T>));
    };
    const double reach = (max)(reachOf(a), reachOf(b));
    const T radius = detail::opaque(detail::clampToFinite<T>(reach));
    return {center, radius < reach ? detail::clampToFinite<T>(reach * (1 + detail::epsilon<T>)) : radius};
}

} // namespace XFM_ISA
} // namespace xfm

#endif
