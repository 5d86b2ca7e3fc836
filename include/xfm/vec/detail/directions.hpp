// The guards of lengths, directions and angles: vectors that are zero, tiny, huge or nearly parallel.
#ifndef XFM_VEC_DETAIL_DIRECTIONS_HPP
#define XFM_VEC_DETAIL_DIRECTIONS_HPP

#include "../../detail/numbers/trigonometry.hpp"
#include "scaling.hpp"

namespace xfm::detail::inline XFM_ISA {

template <class T>
struct length_guard : result_guard<T> {
    XFM_FN static bool_for<T> isCertain(const T& /*length*/, const auto& v) noexcept {
        return inRangeOrZero(dot(v, v), v);
    }

    template <int N>
    XFM_FN static T careful(vec<T, N> v) noexcept {
        const vec<T, N> u = rescaled(v);
        return opaque(sqrt(dot(u, u))) * unitScale(unitScale(largestMagnitude(v)));
    }
};

template <class T>
struct normalize_guard {
    XFM_FN static bool_for<T> isOrdinary(const auto& v) noexcept { return inSafeRange(dot(v, v)); }
    XFM_FN static bool_for<T> isDegenerate(const auto& v) noexcept { return isZero(v); }
    XFM_FN static auto degenerate(const auto& v) noexcept { return v; }

    template <int N>
    XFM_FN static vec<T, N> careful(vec<T, N> v) noexcept {
        const vec<T, N> u = rescaled(v);
        return u / sqrt(dot(u, u));
    }
};

// A vector as long as the area of the parallelogram of a and b, in any dimension.
template <class D, class P, int N>
XFM_FN XFM_INLINE vec<D, 3> areaVector(const vec<P, N>& a, const vec<P, N>& b) noexcept {
    if constexpr (N == 2) return {a.x * b.y - a.y * b.x, 0, 0};
    else if constexpr (N == 3) return vec<D, 3>(cross(a, b));
    else return {length(vec<D, 3>(cross(a.xyz(), b.xyz()))), length(vec<D, 3>(a.xyz() * b.w - b.xyz() * a.w)), 0};
}

// Double holds products of floats exactly. Doubles must be far from parallel, and in range.
template <class T>
struct angle_guard {
    XFM_FN static bool_for<T> isOrdinary(const auto& a, const auto& b) noexcept
        requires(!of_floats<T>)
    {
        const vec<T, 3> area = areaVector<T>(a, b);
        const T cosine = dot(a, b);
        return (cosine < 0 || cosine * cosine < 4 * dot(area, area)) && inSafeRange(dot(area, area) + cosine * cosine);
    }

    template <int N>
    XFM_FN static T careful(vec<T, N> a, vec<T, N> b) noexcept {
        const vec<T, N> u = rescaled(a);
        const vec<T, N> v = rescaled(b);
        const double sine = length(areaVector<as_double<T>>(toPrecise(u), toPrecise(v)));
        return static_cast<T>(arcTangent<T>(sine, dot(as_dvec<T, N>(u), as_dvec<T, N>(v))));
    }
};

// Near the critical angle, k cancels.
template <class T>
struct refract_guard {
    XFM_FN static bool_for<T> isOrdinary(const auto& incident, const auto& normal, const T& eta) noexcept {
        const T cosine = dot(normal, incident);
        return abs(1 - eta * eta * (1 - cosine * cosine)) > eta * eta / 16;
    }

    template <int N>
    XFM_FN static vec<T, N> careful(vec<T, N> incident, vec<T, N> normal, T eta) noexcept {
        using P = precise<T>;
        const P cosine = dot(toPrecise(normal), toPrecise(incident));
        const P k = P(1) - P(eta) * P(eta) * (P(1) - cosine * cosine);
        if (static_cast<double>(k) < 0) return {};
        return vec<T, N>(toPrecise(incident) * P(eta) - toPrecise(normal) * (P(eta) * cosine + sqrt(k)));
    }
};

// A unit vector perpendicular to v, as close to a world axis as it can be: x if v is mostly along y or z.
template <real T>
XFM_FN vec<T, 3> perpendicular(const vec<T, 3>& v) noexcept {
    const bool useX = abs(v.x) <= (max)(abs(v.y), abs(v.z));
    return unitVector(cross(cross(v, vec<T, 3>(useX ? 1 : 0, useX ? 0 : 1, 0)), v));
}

// A turn about an axis whose squared length is in the safe range.
template <class T>
struct axis_angle {
    vec<T, 3> axis;
    T squaredLength, angle;
};

template <class T>
struct axis_guard {
    XFM_FN static bool_for<T> isOrdinary(const vec<T, 3>& axis, const T& /*angle*/) noexcept {
        return inSafeRange(dot(axis, axis));
    }

    XFM_FN static axis_angle<T> careful(vec<T, 3> axis, T angle) noexcept {
        if (isZero(axis)) return {{0, 0, 1}, 1, 0};
        const vec<T, 3> u = rescaled(axis);
        return {u, dot(u, u), angle};
    }
};

// The same turn, with a tiny or huge axis scaled. About no axis, it is no turn.
template <floating T>
XFM_FN XFM_INLINE axis_angle<T> axisInRange(const vec<T, 3>& axis, const T& angle) noexcept {
    const auto formula = [](const vec<T, 3>& u, const T& turn) { return axis_angle<T>{u, dot(u, u), turn}; };
    return guarded<axis_guard<T>>(formula, axis, angle);
}

} // namespace xfm::detail::inline XFM_ISA

#endif
