// Points at infinity, oblique planes, and far planes that rounding has blurred. All in double.
#ifndef XFM_DETAIL_CAREFUL_FAR_POINTS_HPP
#define XFM_DETAIL_CAREFUL_FAR_POINTS_HPP

#include "../steps/depth.hpp"

namespace xfm::detail::inline XFM_ISA {

template <real T>
XFM_RARE mat<T, 4, 4> carefulInverseProjection(mat<T, 4, 4> proj) noexcept {
    const as_dmat<T> p = proj;
    if (p[1].x != 0 || p[0].y != 0 || p[0].w != 0 || p[1].w != 0 || p[0].x == 0 || p[1].y == 0) return inverse(proj);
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

// The point xyz / w. At infinity, or beyond it by rounding, it is one far along xyz whose square a T still holds.
template <real T>
XFM_FN as_dvec<T> finitePoint(const as_dvec<T, 4>& p, bool mayBeBehind) noexcept {
    const double size = largestMagnitude(p.xyz());
    const bool endless = (mayBeBehind ? abs(p.w) : p.w) <= size * (4 / quarterOfRange<T>);
    return endless && size > 0 ? p.xyz() / size * (same_as<T, float> ? 0x1p60 : 0x1p500) : p.xyz() / p.w;
}

template <real T>
XFM_RARE vec<T, 3> carefulUnproject(vec<T, 3> window, mat<T, 4, 4> view, mat<T, 4, 4> proj, vec<T, 4> rect,
                                    clip_space clip) noexcept {
    // Inverted apart: the product of the two has already lost the precision of distant points.
    const as_dvec<T, 4> ndc(pixelToNdc<as_double<T>>(window.xy(), rect, clip),
                            clip.isZeroToOne ? window.z : 2. * window.z - 1, 1);
    const as_dvec<T, 4> world = inverse(as_dmat<T>(view)) * (inverseProjection(as_dmat<T>(proj)) * ndc);
    return vec<T, 3>(finitePoint<T>(world, window.z < 0 || window.z > 1));
}

// What obliqueNearPlane makes of a plane.
template <real T>
struct oblique_cut {
    mat<T, 4, 4> proj;
    bool useful;

    XFM_DEVICE constexpr oblique_cut(const mat<T, 4, 4>& original, const as_dvec<T, 4>& cut, clip_space clip) noexcept
        : proj(original) {
        const as_dvec<T, 4> inClipSpace = cut * inverseProjection(as_dmat<T>(original));
        const int range = clip.farDepth() - clip.nearDepth();
        const double sides = abs(inClipSpace.x) + abs(inClipSpace.y) + inClipSpace.w;
        const double farthest = sides + inClipSpace.z * clip.farDepth();
        const double noise = largestMagnitude(inClipSpace) * epsilon<T>;
        const bool facesAway = !(inClipSpace.z * range <= 0);
        useful = facesAway && !(farthest <= noise);
        if (!facesAway) return;
        // Where nothing is left to see, any scale will do.
        const double reach = useful ? farthest : largestMagnitude(inClipSpace);
        for (int c = 0; c < 4; ++c) proj[c].z = T(clip.nearDepth() * double{proj[c].w} + range * cut[c] / reach);
    }
};

// The far plane of m, moved outward by all that rounding m to T may have moved it inward. With standard
// depth it is the difference of two nearly equal rows. A zero normal means that it hides nothing.
template <real T>
XFM_FN as_dvec<T, 4> farPlane(const as_dmat<T>& m, clip_space clip) noexcept {
    const as_dvec<T, 4> z = row(m, 2);
    const as_dvec<T, 4> w = row(m, 3);
    as_dvec<T, 4> plane = (w * clip.farDepth() - z) * (clip.isReversedZ ? -1 : 1);
    if (isZero(w.xyz())) return plane; // orthographic: nothing cancels
    const auto sides = mat<as_double<T>, 4, 3>::fromRows(row(m, 0), row(m, 1), w);
    const auto edges = tryInverse(as_dmat<T, 3>(sides)); // from clip x, y and w to a step from the eye
    if (!edges) return plane;

    // A visible point is at most w * reach from the eye on each axis.
    const as_dvec<T> reach = abs((*edges)[0]) + abs((*edges)[1]) + abs((*edges)[2]);
    const double doubt = 2 * epsilon<T> * dot(abs(z.xyz()), reach);
    const double offset = 2 * epsilon<T> * dot(abs(z.xyz()), abs(*edges * sides[3]));
    plane = roundedTo<double>(plane) + roundedTo<double>(w * doubt + as_dvec<T, 4>(0, 0, 0, 2 * offset));
    const as_dvec<T> slope = plane.xyz() * *edges;
    return slope.z >= abs(slope.x) + abs(slope.y) ? as_dvec<T, 4>{} : plane;
}

// The planes of `proj`, each taken to the world by toWorld.
template <real T, class ToWorld>
XFM_FN basic_view_volume<T> volumeOf(const as_dmat<T>& proj, clip_space clip, ToWorld toWorld) noexcept {
    const as_dvec<T, 4> x = row(proj, 0);
    const as_dvec<T, 4> y = row(proj, 1) * clip.topY();
    const as_dvec<T, 4> w = row(proj, 3);
    const as_dvec<T, 4> nearPlane = (row(proj, 2) - w * clip.nearDepth()) * (clip.isReversedZ ? -1 : 1);
    const as_dvec<T, 4> planes[6] = {w + x, w - x, w + y, w - y, nearPlane, farPlane<T>(proj, clip)};
    basic_view_volume<T> volume{};
    for (int i = 0; i < 6; ++i) {
        const as_dvec<T, 4> p = toWorld(planes[i]);
        const double size = length(p.xyz());
        if (size == 0) volume.planes[i] = {-volume.planes[4].normal, largest<T>};
        else volume.planes[i] = {vec<T, 3>(p.xyz() / size), clampToFinite<T>(p.w / size)};
    }
    return volume;
}

} // namespace xfm::detail::inline XFM_ISA

#endif
