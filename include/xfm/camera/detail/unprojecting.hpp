// The way back from the window, also for oblique projections and points at infinity.
#ifndef XFM_CAMERA_DETAIL_UNPROJECTING_HPP
#define XFM_CAMERA_DETAIL_UNPROJECTING_HPP

#include "../../projection.hpp"

namespace xfm::detail::inline XFM_ISA {

// The sum of the magnitudes of the elements that are 0 unless a projection is oblique, skewed or has a view in it.
template <real T>
XFM_FN XFM_FORCE_INLINE T skewOf(const mat<T, 4, 4>& proj) noexcept {
    const auto& [a, b, c, d] = proj.columns;
    return (abs(a.y) + abs(a.z) + abs(a.w)) + (abs(b.x) + abs(b.z) + abs(b.w));
}

// The formula is that of a plain perspective, which may be off centre.
template <class T>
struct inverse_projection_guard {
    XFM_FN static bool isOrdinary(const mat<T, 4, 4>& proj) noexcept {
        const auto& [a, b, c, d] = proj.columns;
        return skewOf(proj) + (abs(d.x) + abs(d.y) + abs(d.w)) == 0 && abs(c.w) == 1 && a.x * b.y * d.z != 0;
    }

    XFM_FN static mat<T, 4, 4> careful(mat<T, 4, 4> proj) noexcept {
        const as_dmat<T> p = proj;
        if (p[1].x != 0 || p[0].y != 0 || p[0].w != 0 || p[1].w != 0 || p[0].x == 0 || p[1].y == 0)
            return inverse(proj);
        // Taking x and y out of the depth row leaves a 2x2 system in z and w.
        const as_dvec<T, 2> tilt(p[0].z / p[0].x, p[1].z / p[1].y);
        const double a = p[2].z - dot(tilt, p[2].xy());
        const double b = p[3].z - dot(tilt, p[3].xy());
        const double det = a * p[3].w - b * p[2].w;
        if (det == 0) return inverse(proj);
        const as_dvec<T, 4> depth(-tilt, 1, 0);
        const as_dvec<T, 4> z = (depth * p[3].w - as_dvec<T, 4>(0, 0, 0, b)) / det;
        const as_dvec<T, 4> w = (as_dvec<T, 4>(0, 0, 0, a) - depth * p[2].w) / det;
        const as_dvec<T, 4> x = (as_dvec<T, 4>(1, 0, 0, 0) - z * p[2].x - w * p[3].x) / p[0].x;
        const as_dvec<T, 4> y = (as_dvec<T, 4>(0, 1, 0, 0) - z * p[2].y - w * p[3].y) / p[1].y;
        return mat<T, 4, 4>(as_dmat<T>::fromRows(x, y, z, w));
    }
};

// The inverse of `viewport` on x and y, subtracting first so that the centre is exact.
template <class W, real T>
XFM_FN XFM_FORCE_INLINE vec<W, 2> pixelToNdc(const vec<T, 2>& pixel, const vec<T, 4>& rect, clip_space clip) noexcept {
    const W x = (2 * (W{pixel.x} - rect.x) - rect.z) / extentOr(rect.z, 1);
    const W y = (2 * (W{pixel.y} - rect.y) - rect.w) / extentOr(rect.w, 1);
    return {x, clip.isYDown == clip.isTopLeft ? y : -y};
}

// Eye-space z at a window depth, as x / y, under a projection that is not oblique. The constant terms go first,
// because they may cancel exactly.
template <class W, floating T>
XFM_FN XFM_FORCE_INLINE vec<W, 2> depthFraction(T depth, const mat<T, 4, 4>& proj, clip_space clip) noexcept {
    const vec<W, 4> z = proj.columns[2];
    const vec<W, 4> w = proj.columns[3];
    if (clip.isZeroToOne) return {w.z - depth * w.w, depth * z.w - z.z};
    return {opaque(w.z + w.w) - 2 * depth * w.w, 2 * depth * z.w - opaque(z.w + z.z)};
}

// The point xyz / w. At infinity, or beyond it by rounding, it is one far along xyz whose square a T still holds.
template <real T>
XFM_FN as_dvec<T> finitePoint(const as_dvec<T, 4>& p, bool mayBeBehind) noexcept {
    const double size = largestMagnitude(p.xyz());
    const bool endless = (mayBeBehind ? abs(p.w) : p.w) <= size * (4 / quarterOfRange<T>);
    return endless && size > 0 ? p.xyz() / size * (same_as<T, float> ? 0x1p60 : 0x1p500) : p.xyz() / p.w;
}

// The formula needs an affine view, a projection that is not oblique and has no view in it, and a depth short of
// infinity.
template <class T>
struct unproject_guard {
    XFM_FN static bool isOrdinary(const vec<T, 3>& window, const mat<T, 4, 4>& view, const mat<T, 4, 4>& proj,
                                  const vec<T, 4>& /*rect*/, clip_space clip) noexcept {
        const auto& [a, b, c, d] = proj.columns;
        const auto [above, below] = depthFraction<T>(window.z, proj, clip);
        return skewOf(proj) == 0 && a.x * b.y != 0 && abs(above) < abs(below) * T(0x1p60) &&
               timesSign(c.w * above + d.w * below, below) > 0 && row(view, 3) == vec<T, 4>(0, 0, 0, 1);
    }

    XFM_FN static vec<T, 3> careful(vec<T, 3> window, mat<T, 4, 4> view, mat<T, 4, 4> proj, vec<T, 4> rect,
                                    clip_space clip) noexcept {
        // Inverted apart: the product of the two has already lost the precision of distant points.
        const as_dvec<T, 4> ndc(pixelToNdc<as_double<T>>(window.xy(), rect, clip),
                                clip.isZeroToOne ? window.z : 2. * window.z - 1, 1);
        const as_dvec<T, 4> world = inverse(as_dmat<T>(view)) * (inverseProjection(as_dmat<T>(proj)) * ndc);
        return vec<T, 3>(finitePoint<T>(world, window.z < 0 || window.z > 1));
    }
};

} // namespace xfm::detail::inline XFM_ISA

#endif
