// The derivation at the top of projection.hpp, and the way back from the window.
#ifndef XFM_DETAIL_STEPS_DEPTH_HPP
#define XFM_DETAIL_STEPS_DEPTH_HPP

#include "../../clip_space.hpp"
#include "../fast/registers.hpp"
#include "../numbers/ranges.hpp"

namespace xfm::detail::inline XFM_ISA {

// The third row of a perspective is (0, 0, x, y).
template <real T>
XFM_HOT vec<T, 2> perspectiveDepth(T n, T f, clip_space clip) noexcept {
    // n / (f - n), f / (f - n) and n f / (f - n), or their limits for a plane as good as infinite.
    T overNear = 0;
    T overFar = 1;
    T product = n;
    if (n >= safeLimit<T>) [[unlikely]] {
        overNear = -1;
        overFar = 0;
        product = -f;
    } else if (!(f >= safeLimit<T>)) [[likely]] {
        overNear = n / (f - n);
        overFar = f / (f - n);
        product = n * overFar;
    }
    // Choices and not products with p and q, so that a constant convention folds away completely.
    const T sum = clip.isZeroToOne ? (clip.isReversedZ ? overNear : overFar) : overFar + overNear;
    const T twice = clip.isZeroToOne ? product : product + product;
    return {clip.isReversedZ == clip.isLeftHanded ? -sum : sum, clip.isReversedZ ? twice : -twice};
}

// The perspective with x_ndc = scale.x * x / D - shift.x, and y likewise.
template <real T>
XFM_HOT mat<T, 4, 4> offCentrePerspective(const vec<T, 2>& scale, const vec<T, 2>& shift, T n, T f,
                                          clip_space clip) noexcept {
    const auto [a, b] = perspectiveDepth(n, f, clip);
    const T x = scale.x;
    const T y = clip.isYDown ? -scale.y : scale.y;
    const T dx = clip.isLeftHanded ? 0 - shift.x : shift.x;
    const T dy = clip.isLeftHanded == clip.isYDown ? shift.y : 0 - shift.y;
    const T w = clip.isLeftHanded ? 1 : -1;
    // clang-format off
    return byRows<T>(x, 0, dx, 0,
                     0, y, dy, 0,
                     0, 0, a,  b,
                     0, 0, w,  0);
    // clang-format on
}

// An empty window has no extent to divide by. It gets `otherwise`.
template <real T>
XFM_LEAF T extentOr(T extent, type_identity_t<T> otherwise) noexcept {
    if (extent == 0) [[unlikely]]
        return otherwise;
    return extent;
}

template <real T>
XFM_HOT vec<T, 4> extentsOr(const vec<T, 4>& extents, type_identity_t<T> otherwise) noexcept {
    if constexpr (fast::suits<T>) {
        if (!XFM_CONSTANT()) {
            const fast::four<T> all = fast::toLanes(extents);
            return fast::toVector(detail::select(all == 0, fast::four<T>(otherwise), all));
        }
    }
    return byComponent([otherwise](T extent) { return extentOr(extent, otherwise); }, extents);
}

// The sum of the magnitudes of the elements that are 0 unless a projection is oblique, skewed or has a view in it.
template <real T>
XFM_LEAF T skewOf(const mat<T, 4, 4>& proj) noexcept {
    const auto& [a, b, c, d] = proj.columns;
    return (abs(a.y) + abs(a.z) + abs(a.w)) + (abs(b.x) + abs(b.z) + abs(b.w));
}

// False for anything but a plain perspective, which may be off centre.
template <real T>
XFM_LEAF bool invertPerspective(const mat<T, 4, 4>& proj, mat<T, 4, 4>& result) noexcept {
    const auto& [a, b, c, d] = proj.columns;
    if (skewOf(proj) + (abs(d.x) + abs(d.y) + abs(d.w)) != 0 || abs(c.w) != 1 || a.x * b.y * d.z == 0) return false;
    const T x = 1 / a.x;
    const T y = 1 / b.y;
    const T w = 1 / d.z;
    // clang-format off
    result = byRows<T>(x, 0, 0, 0 - c.x * c.w * x,
                       0, y, 0, 0 - c.y * c.w * y,
                       0, 0, 0, c.w,
                       0, 0, w, 0 - c.z * c.w * w);
    // clang-format on
    return true;
}

// The inverse of `viewport` on x and y, subtracting first so that the centre is exact.
template <class W, real T>
XFM_LEAF vec<W, 2> pixelToNdc(const vec<T, 2>& pixel, const vec<T, 4>& rect, clip_space clip) noexcept {
    const W x = (2 * (W{pixel.x} - rect.x) - rect.z) / extentOr(rect.z, 1);
    const W y = (2 * (W{pixel.y} - rect.y) - rect.w) / extentOr(rect.w, 1);
    return {x, clip.isYDown == clip.isTopLeft ? y : -y};
}

// Eye-space z at a window depth, as x / y, under a projection that is not oblique. The constant terms go first,
// because they may cancel exactly.
template <class W, real T>
XFM_LEAF vec<W, 2> depthFraction(T depth, const mat<T, 4, 4>& proj, clip_space clip) noexcept {
    const vec<W, 4> z = proj.columns[2];
    const vec<W, 4> w = proj.columns[3];
    if (clip.isZeroToOne) return {w.z - depth * w.w, depth * z.w - z.z};
    return {opaque(w.z + w.w) - 2 * depth * w.w, 2 * depth * z.w - opaque(z.w + z.z)};
}

// The eye-space point at a place in the window. False for a projection that is oblique or has a view in it, and at
// or beyond infinity.
template <real T>
XFM_LEAF bool eyePoint(const vec<T, 3>& window, const mat<T, 4, 4>& proj, const vec<T, 4>& rect, clip_space clip,
                       vec<T, 3>& eye) noexcept {
    const auto& [a, b, c, d] = proj.columns;
    const vec<T, 2> depth = depthFraction<T>(window.z, proj, clip);
    if (!(skewOf(proj) == 0 && a.x * b.y != 0 && abs(depth.x) < abs(depth.y) * T(0x1p60))) return false;
    const T z = depth.x / depth.y;
    const T w = c.w * z + d.w;
    eye = {(pixelToNdc<T>(window.xy(), rect, clip) * w - (c.xy() * z + d.xy())) / vec<T, 2>(a.x, b.y), z};
    return w > 0;
}

} // namespace xfm::detail::inline XFM_ISA

#endif
