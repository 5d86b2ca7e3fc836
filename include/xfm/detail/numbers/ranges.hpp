// Keeping numbers where their squares and products neither overflow nor underflow.
#ifndef XFM_DETAIL_NUMBERS_RANGES_HPP
#define XFM_DETAIL_NUMBERS_RANGES_HPP

#include "../../scalar.hpp"
#include "../fast/registers.hpp"

namespace xfm::detail::inline XFM_ISA {

// Whether a squared length can be used as it is: it is within 2^Exponent of 1, or by default within safeLimit. False
// for NaN and for negative numbers too.
template <int Exponent = 0, floating T>
XFM_LEAF bool_for<T> inSafeRange(const T& squared) noexcept {
    constexpr auto limit = Exponent == 0 ? safeLimit<T> : powerOfTwo<scalar_of<T>>(Exponent);
    if constexpr (in_lanes<T>) {
        return squared >= 1 / limit && squared < limit;
    } else {
        constexpr auto lowest = bitCast<bits_of<T>>(1 / limit);
        return bitCast<bits_of<T>>(squared) - lowest < bitCast<bits_of<T>>(limit) - lowest;
    }
}

template <class T, int N>
XFM_LEAF bool_for<T> isZero(const vec<T, N>& v) noexcept {
    return v == vec<T, N>{};
}

// As in a node that is hidden by a scale of zero.
template <class T>
XFM_LEAF bool_for<T> isZero(const mat<T, 3, 3>& m) noexcept {
    return isZero(m.columns[0]) && isZero(m.columns[1]) && isZero(m.columns[2]);
}

// `ordinary`, or true where v is zero, for a formula that gets zero right. It costs nothing if all lanes are ordinary.
template <class Condition, class X>
XFM_LEAF Condition orZero(const Condition& ordinary, const X& v) noexcept {
    if (detail::all(ordinary)) [[likely]]
        return ordinary;
    return ordinary || isZero(v);
}

template <floating T, int N>
XFM_LEAF T largestMagnitude(const vec<T, N>& v) noexcept {
    T size = (max)(detail::abs(v.x), detail::abs(v.y));
    if constexpr (N > 2) size = (max)(size, detail::abs(v.z));
    if constexpr (N > 3) size = (max)(size, detail::abs(v.w));
    return size;
}

template <real T, int C, int R>
XFM_FN T largestMagnitude(const mat<T, C, R>& m) noexcept {
    T size = 0;
    for (const vec<T, R>& column : m.columns) size = (max)(size, largestMagnitude(column));
    return size;
}

template <floating T, int N>
XFM_HOT bool_for<T> allFinite(const vec<T, N>& v) noexcept {
    bool_for<T> finite = isFinite(v.x) && isFinite(v.y);
    if constexpr (N > 2) finite = finite && isFinite(v.z);
    if constexpr (N > 3) finite = finite && isFinite(v.w);
    return finite;
}

// The power of two that brings x nearest to [1, 2). Multiplying by it rounds nothing.
template <floating T>
XFM_LEAF T unitScale(const T& x) noexcept {
    const auto power = bitCast<T>(bitCast<bits_of<T>>(x) & infinityBits<T>);
    const T normal = maxUnchecked(minUnchecked(power, quarterOfRange<T>), 1 / quarterOfRange<T>);
    return bitCast<T>(2 * bitCast<unsigned_like<scalar_of<T>>>(scalar_of<T>{1}) - bitCast<bits_of<T>>(normal));
}

// The power of two that keeps products of a few numbers of this size in double's range. Floats need none.
template <floating T>
XFM_LEAF as_double<T> rangeScale(const as_double<T>& size) noexcept {
    if constexpr (of_floats<T>) return 1;
    else return unitScale(size);
}

// v in the number type U, with each component rounded as it stands, whatever the compiler may reorder.
template <class U, class T, int N>
XFM_LEAF vec<U, N> roundedTo(const vec<T, N>& v) noexcept {
    if constexpr (N == 2) return {opaque(v.x), opaque(v.y)};
    else if constexpr (N == 3) return {opaque(v.x), opaque(v.y), opaque(v.z)};
    else return {opaque(v.x), opaque(v.y), opaque(v.z), opaque(v.w)};
}

// The same direction, exactly, with its largest component near 1.
template <floating T, int N>
XFM_HOT vec<T, N> rescaled(const vec<T, N>& v) noexcept {
    return roundedTo<T>(v * unitScale(largestMagnitude(v)));
}

// x, limited to [-limit, limit]. NaN stays NaN.
template <floating T>
XFM_LEAF T clampMagnitude(const T& x, scalar_of<T> limit = quarterOfRange<T>) noexcept {
    return maxUnchecked(T(-limit), minUnchecked(T(limit), x));
}

template <floating T, int N>
XFM_LEAF vec<T, N> clampMagnitude(const vec<T, N>& v, scalar_of<T> limit = quarterOfRange<T>) noexcept {
    if constexpr (fast::suits<T> && N > 2)
        if (!XFM_CONSTANT())
            return vec<T, N>(fast::toVector(clampMagnitude(fast::four<T>(v.x, v.y, v.z, member<N - 1>(v)), limit)));
    return byComponent([limit](const T& x) XFM_LAMBDA { return clampMagnitude(x, limit); }, v);
}

// x as a T. Overflow gives infinity, where a cast would not be a constant expression.
template <real T>
XFM_FN T saturated(double x) noexcept {
    return abs(x) > largest<T> ? infinityLike<T>(x) : static_cast<T>(x);
}

// x, limited to the finite values of T.
template <floating T>
XFM_HOT T clampToFinite(const as_double<T>& x) noexcept {
    return static_cast<T>(clampMagnitude(x, largest<T>));
}

// x as a U, where the largest number, which stands for no bound, stays the largest.
template <floating U, floating T>
XFM_HOT U narrowed(const T& x) noexcept {
    if constexpr (same_as<scalar_of<U>, scalar_of<T>> || in_lanes<T>) return static_cast<U>(x);
    else return abs(x) == largest<T> ? copysign(largest<U>, x < 0 ? -1 : 1) : saturated<scalar_of<U>>(x);
}

} // namespace xfm::detail::inline XFM_ISA

#endif
