// Lengths, directions and angles of vectors that are zero, tiny, huge or nearly parallel.
#ifndef XFM_DETAIL_CAREFUL_DIRECTIONS_HPP
#define XFM_DETAIL_CAREFUL_DIRECTIONS_HPP

#include "../numbers/precise.hpp"
#include "../numbers/trigonometry.hpp"

namespace xfm::detail::inline XFM_ISA {

template <real T, int N>
XFM_RARE T carefulLength(vec<T, N> v) noexcept {
    const vec<T, N> u = rescaled(v);
    return opaque(sqrt(dot(u, u))) * unitScale(unitScale(largestMagnitude(v)));
}

template <real T, int N>
XFM_RARE vec<T, N> carefulNormalize(vec<T, N> v) noexcept {
    if (isZero(v)) return v;
    const vec<T, N> u = rescaled(v);
    return u / sqrt(dot(u, u));
}

// A vector as long as the area of the parallelogram of a and b, in any dimension.
template <class D, class P, int N>
XFM_HOT vec<D, 3> areaVector(const vec<P, N>& a, const vec<P, N>& b) noexcept {
    if constexpr (N == 2) return {a.x * b.y - a.y * b.x, 0, 0};
    else if constexpr (N == 3) return vec<D, 3>(cross(a, b));
    else return {length(vec<D, 3>(cross(a.xyz(), b.xyz()))), length(vec<D, 3>(a.xyz() * b.w - b.xyz() * a.w)), 0};
}

template <real T, int N>
XFM_RARE T carefulAngle(vec<T, N> a, vec<T, N> b) noexcept {
    const vec<T, N> u = rescaled(a);
    const vec<T, N> v = rescaled(b);
    const double sine = length(areaVector<as_double<T>>(toPrecise(u), toPrecise(v)));
    return static_cast<T>(arcTangent<T>(sine, dot(as_dvec<T, N>(u), as_dvec<T, N>(v))));
}

// Near the critical angle, where k cancels.
template <real T, int N>
XFM_RARE vec<T, N> carefulRefract(vec<T, N> incident, vec<T, N> normal, T eta) noexcept {
    using P = precise<T>;
    const P cosine = dot(toPrecise(normal), toPrecise(incident));
    const P k = P(1) - P(eta) * P(eta) * (P(1) - cosine * cosine);
    if (static_cast<double>(k) < 0) return {};
    return vec<T, N>(toPrecise(incident) * P(eta) - toPrecise(normal) * (P(eta) * cosine + sqrt(k)));
}

// A unit vector perpendicular to v, as close to a world axis as it can be: x if v is mostly along y or z.
template <real T>
XFM_FN vec<T, 3> perpendicular(const vec<T, 3>& v) noexcept {
    const bool useX = abs(v.x) <= (max)(abs(v.y), abs(v.z));
    return unitVector(cross(cross(v, vec<T, 3>(useX ? 1 : 0, useX ? 0 : 1, 0)), v));
}

// The view of a camera that looks nearly or exactly along `up`, or nowhere, at any scale.
template <real T>
XFM_RARE mat<T, 4, 4> carefulView(vec<T, 3> eye, vec<T, 3> to, vec<T, 3> up, T forwardZ) noexcept {
    using P = precise<T>;
    vec<T, 3> from = eye;
    if (isZero(up)) up.y = 1;
    if constexpr (same_as<T, double>) {
        up = rescaled(up);
        if ((max)(largestMagnitude(from), largestMagnitude(to)) > quarterOfRange<T>) {
            from *= 0.25;
            to *= 0.25;
        }
    }
    const vec<P, 3> step = toPrecise(to) - toPrecise(from);
    const double size = unitScale(largestMagnitude(as_dvec<T>(step)));
    as_dvec<T> d = roundedTo<double>(as_dvec<T>(step) * size);
    as_dvec<T> side(cross(step * P(size), toPrecise(up)));
    if (isZero(d)) {
        d.z = forwardZ;
        side.x = -forwardZ;
    } else if (largestMagnitude(side) < double{epsilon<T> / 16} * largestMagnitude(up)) {
        side = perpendicular(d) * -forwardZ;
    }
    const auto axes =
        as_dmat<T, 3>::fromRows(normalize(side) * -forwardZ, normalize(cross(side, d)), normalize(d) * forwardZ);
    return withOriginAt(mat<T, 3, 3>(axes), eye);
}

} // namespace xfm::detail::inline XFM_ISA

#endif
