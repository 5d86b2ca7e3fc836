// Whether the plain formula for an inverse or a frame can be trusted. Each test fails where cancellation or the range
// of the numbers would cost accuracy, and for NaN.
#ifndef XFM_MAT_DETAIL_CONDITIONING_HPP
#define XFM_MAT_DETAIL_CONDITIONING_HPP

#include "columns.hpp"

namespace xfm::detail::inline XFM_ISA {

// Cofactors are trusted while the determinant is at least 1 / trustRatio of what its terms could make it.
inline constexpr float trustRatio = 64;

// A cross product is trusted for two vectors at least 1 / sqrt(frameRatio) radians from parallel.
inline constexpr float frameRatio = 16;

// A quick test that nearly every 3x3 of a scene passes: the determinant is a fair part of the cube of `row`, the sum
// of the magnitudes in a row.
template <floating T>
XFM_FN XFM_INLINE bool_for<T> fillsCube(const T& row, const T& det) noexcept {
    return row * row * row + byType<T>(0x1p-80, 0x1p-700) < abs(det) * (trustRatio / 2);
}

// One of the three terms of the determinant dot(cross(a, b), c): `area` is a component of that cross product,
// `product` one of the two that it is the difference of, and `element` that component of c. `size` is the sum of the
// magnitudes in a row. Nothing is squared: a right angle leaves elements of 4e-8, and products of many would be
// subnormal, which is slow. The floors fail a matrix that is too small.
template <floating T>
XFM_FN XFM_INLINE bool_for<T> isTrustedTerm(const T& area, const T& product, const T& element, const T& size,
                                            const T& det) noexcept {
    constexpr auto reach = byType<T>(0x1p30, 0x1p250);
    const T span = (abs(element) + 1 / reach) * (abs(area) + abs(product) + byType<T>(0x1p-50, 0x1p-450));
    return span < abs(det) * trustRatio && size < reach;
}

template <floating T>
XFM_FN XFM_INLINE bool_for<T> isTrusted(const mat<T, 3, 3>& m, const T& det) noexcept {
    const auto& [a, b, c] = m.columns;
    const vec<T, 3> rows = abs(a) + abs(b) + abs(c);
    const bool_for<T> plainly = fillsCube(maxUnchecked(maxUnchecked(rows.x, rows.y), rows.z), det);
    if (detail::all(plainly)) [[likely]]
        return plainly;
    const vec<T, 3> ab = cross(a, b);
    return plainly ||
           (isTrustedTerm(ab.x, a.y * b.z, c.x, rows.x, det) && isTrustedTerm(ab.y, a.z * b.x, c.y, rows.y, det) &&
            isTrustedTerm(ab.z, a.x * b.y, c.z, rows.z, det));
}

template <floating T>
XFM_FN XFM_INLINE bool_for<T> isTrusted(const mat<T, 2, 2>& m, const T& det) noexcept {
    const T product = m.columns[0].x * m.columns[1].y;
    return inSafeRange(det * det) && abs(product) < abs(det) * trustRatio;
}

// The squared lengths of a 4x4's columns without their last row. That is measured apart, so that a long translation is
// not taken for cancellation.
template <floating T>
XFM_FN XFM_INLINE vec<T, 4> squaredColumns(const mat<T, 4, 4>& m) noexcept {
    const auto& [a, b, c, d] = m.columns;
    const auto squared = [](const vec<T, 4>& v) XFM_INLINE_LAMBDA { return v.x * v.x + v.y * v.y + v.z * v.z; };
    return {squared(a), squared(b), squared(c), squared(d)};
}

// Whether `limit` is above the square of what each element of the last row could span with the other three columns.
template <floating T>
XFM_FN XFM_INLINE bool_for<T> exceedsSpans(const mat<T, 4, 4>& m, const T& limit) noexcept {
    const auto& [a, b, c, d] = m.columns;
    const vec<T, 4> n = squaredColumns(m);
    return (a.w * a.w * n.y) * (n.w * n.z) < limit && (b.w * b.w * n.x) * (n.z * n.w) < limit &&
           (c.w * c.w * n.w) * (n.y * n.x) < limit && (d.w * d.w * n.z) * (n.x * n.y) < limit;
}

// `adjugate` is the inverse times the determinant.
template <floating T>
XFM_FN XFM_INLINE bool_for<T> isTrusted(const mat<T, 4, 4>& m, const T& det, const mat<T, 4, 4>& adjugate) noexcept {
    const T limit = det * det * (trustRatio * trustRatio);
    const bool_for<T> plainly = exceedsSpans(m, limit);
    if (detail::all(plainly)) [[likely]]
        return plainly;
    // A view-projection cancels more, but by less than its condition number, which no method can beat.
    const auto& [x, y, z, w] = adjugate.columns;
    const vec<T, 4> ones(1);
    const T condition = dot(squaredColumns(m), ones) * dot(x * x + y * y + z * z + w * w, ones);
    return plainly || exceedsSpans(m, minUnchecked(limit * (trustRatio * trustRatio), condition));
}

// Whether cross products make a frame of a direction and an `up`.
template <floating T>
XFM_FN XFM_INLINE bool_for<T> isTrustedFrame(const vec<T, 3>& direction, const vec<T, 3>& up) noexcept {
    const vec<T, 3> side = cross(direction, up);
    const vec<T, 3> top = cross(side, direction);
    return dot(direction, direction) * dot(up, up) < dot(side, side) * frameRatio &&
           dot(top, top) * dot(up, up) < 0x1p126F && dot(direction, direction) > 0x1p-40F && dot(up, up) > 0x1p-40F;
}

} // namespace xfm::detail::inline XFM_ISA

#endif
