// The derivation at the top of projection.hpp.
#ifndef XFM_PROJECTION_DETAIL_DEPTH_HPP
#define XFM_PROJECTION_DETAIL_DEPTH_HPP

#include "../../clip_space.hpp"
#include "../../mat.hpp"

namespace xfm::detail::inline XFM_ISA {

// The third row of a perspective is (0, 0, x, y).
template <real T>
XFM_FN XFM_INLINE vec<T, 2> perspectiveDepth(T n, T f, clip_space clip) noexcept {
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
XFM_FN XFM_INLINE mat<T, 4, 4> offCentrePerspective(const vec<T, 2>& scale, const vec<T, 2>& shift, T n, T f,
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
XFM_FN XFM_FORCE_INLINE T extentOr(T extent, type_identity_t<T> otherwise) noexcept {
    if (extent == 0) [[unlikely]]
        return otherwise;
    return extent;
}

template <real T>
XFM_FN XFM_INLINE vec<T, 4> extentsOr(const vec<T, 4>& extents, type_identity_t<T> otherwise) noexcept {
    if constexpr (usesRegisters<T>) {
        if (!XFM_CONSTANT()) {
            const four<T> all = toLanes(extents);
            return toVector(detail::select(all == 0, four<T>(otherwise), all));
        }
    }
    return byComponent([otherwise](T extent) { return extentOr(extent, otherwise); }, extents);
}

} // namespace xfm::detail::inline XFM_ISA

#endif
