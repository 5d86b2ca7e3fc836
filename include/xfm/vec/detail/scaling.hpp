// Keeping vectors where their squares and products neither overflow, underflow nor cancel.
#ifndef XFM_VEC_DETAIL_SCALING_HPP
#define XFM_VEC_DETAIL_SCALING_HPP

#include "../../detail/numbers/precise.hpp"
#include "../../scalar.hpp"
#include "components.hpp"

namespace xfm::detail::inline XFM_ISA {

template <class T, int N>
XFM_FN XFM_FORCE_INLINE bool_for<T> isZero(const vec<T, N>& v) noexcept {
    return v == vec<T, N>{};
}

// As in a node that is hidden by a scale of zero.
template <class T>
XFM_FN XFM_FORCE_INLINE bool_for<T> isZero(const mat<T, 3, 3>& m) noexcept {
    return isZero(m.columns[0]) && isZero(m.columns[1]) && isZero(m.columns[2]);
}

// For a formula that also gets an x of zero right. That costs nothing if all lanes are in range.
template <floating T, class X>
XFM_FN XFM_FORCE_INLINE bool_for<T> inRangeOrZero(const T& squared, const X& x) noexcept {
    const bool_for<T> inRange = inSafeRange(squared);
    return detail::all(inRange) ? inRange : inRange || isZero(x);
}

template <floating T, int N>
XFM_FN XFM_FORCE_INLINE T largestMagnitude(const vec<T, N>& v) noexcept {
    T size = (max)(detail::abs(v.x), detail::abs(v.y));
    if constexpr (N > 2) size = (max)(size, detail::abs(v.z));
    if constexpr (N > 3) size = (max)(size, detail::abs(v.w));
    return size;
}

template <floating T, int N>
XFM_FN XFM_INLINE bool_for<T> allFinite(const vec<T, N>& v) noexcept {
    bool_for<T> finite = isFinite(v.x) && isFinite(v.y);
    if constexpr (N > 2) finite = finite && isFinite(v.z);
    if constexpr (N > 3) finite = finite && isFinite(v.w);
    return finite;
}

// v in the number type U, with each component rounded as it stands, whatever the compiler may reorder.
template <class U, class T, int N>
XFM_FN XFM_FORCE_INLINE vec<U, N> roundedTo(const vec<T, N>& v) noexcept {
    if constexpr (N == 2) return {opaque(v.x), opaque(v.y)};
    else if constexpr (N == 3) return {opaque(v.x), opaque(v.y), opaque(v.z)};
    else return {opaque(v.x), opaque(v.y), opaque(v.z), opaque(v.w)};
}

// The same direction, exactly, with its largest component near 1.
template <floating T, int N>
XFM_FN XFM_INLINE vec<T, N> rescaled(const vec<T, N>& v) noexcept {
    return roundedTo<T>(v * unitScale(largestMagnitude(v)));
}

// By component. As for numbers, b where either is NaN.
template <floating T, int N>
XFM_FN XFM_FORCE_INLINE vec<T, N> minUnchecked(const vec<T, N>& a, const vec<T, N>& b) noexcept {
    if constexpr (usesRegisters<T> && N == 4)
        if (!XFM_CONSTANT()) return toVector(minUnchecked(toLanes(a), toLanes(b)));
    return byComponent([](const T& p, const T& q) XFM_INLINE_LAMBDA { return minUnchecked(p, q); }, a, b);
}

template <floating T, int N>
XFM_FN XFM_FORCE_INLINE vec<T, N> maxUnchecked(const vec<T, N>& a, const vec<T, N>& b) noexcept {
    if constexpr (usesRegisters<T> && N == 4)
        if (!XFM_CONSTANT()) return toVector(maxUnchecked(toLanes(a), toLanes(b)));
    return byComponent([](const T& p, const T& q) XFM_INLINE_LAMBDA { return maxUnchecked(p, q); }, a, b);
}

template <floating T, int N>
XFM_FN XFM_FORCE_INLINE vec<T, N> clampMagnitude(const vec<T, N>& v, scalar_of<T> limit = quarterOfRange<T>) noexcept {
    if constexpr (usesRegisters<T> && N > 2)
        if (!XFM_CONSTANT())
            return vec<T, N>(toVector(clampMagnitude(four<T>(v.x, v.y, v.z, member<N - 1>(v)), limit)));
    return byComponent([limit](const T& x) XFM_INLINE_LAMBDA { return clampMagnitude(x, limit); }, v);
}

template <floating T, int N>
XFM_FN XFM_FORCE_INLINE vec<precise<T>, N> toPrecise(const vec<T, N>& v) noexcept {
    return vec<precise<T>, N>(v);
}

// The same direction, precisely, and at a length where products of a few such stay in range.
template <floating T, int N>
XFM_FN XFM_INLINE vec<precise<T>, N> preciseDirection(const vec<T, N>& v) noexcept {
    if constexpr (of_floats<T>) return toPrecise(v);
    else return toPrecise(rescaled(v));
}

// Of unit length in the precision P; v must be in range and not zero.
template <class P, int N>
XFM_FN vec<P, N> unitVector(const vec<P, N>& v) noexcept {
    return v * (P(1) / sqrt(dot(v, v)));
}

} // namespace xfm::detail::inline XFM_ISA

#endif
