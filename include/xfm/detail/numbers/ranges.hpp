// Keeping numbers where their squares and products neither overflow nor underflow.
#ifndef XFM_DETAIL_NUMBERS_RANGES_HPP
#define XFM_DETAIL_NUMBERS_RANGES_HPP

#include "../lanes/guarded.hpp"

namespace xfm::detail::inline XFM_ISA {

// Whether a squared length can be used as it is: it is within 2^Exponent of 1, or by default within safeLimit. False
// for NaN and for negative numbers too.
template <int Exponent = 0, floating T>
XFM_FN XFM_FORCE_INLINE bool_for<T> inSafeRange(const T& squared) noexcept {
    constexpr auto limit = Exponent == 0 ? safeLimit<T> : powerOfTwo<scalar_of<T>>(Exponent);
    if constexpr (in_lanes<T>) {
        return squared >= 1 / limit && squared < limit;
    } else {
        constexpr auto lowest = bitCast<bits_of<T>>(1 / limit);
        return bitCast<bits_of<T>>(squared) - lowest < bitCast<bits_of<T>>(limit) - lowest;
    }
}

// For a margin that is a power of two.
template <floating T>
XFM_FN XFM_FORCE_INLINE bool_for<T> isNearOne(const T& x, scalar_of<T> margin) noexcept {
    if constexpr (in_lanes<T>) {
        return abs(x - 1) <= margin;
    } else {
        const auto lowest = bitCast<bits_of<T>>(1 - margin);
        return bitCast<bits_of<T>>(x) - lowest <= bitCast<bits_of<T>>(1 + margin) - lowest;
    }
}

// The power of two that brings x nearest to [1, 2). Multiplying by it rounds nothing.
template <floating T>
XFM_FN XFM_FORCE_INLINE T unitScale(const T& x) noexcept {
    const auto power = bitCast<T>(bitCast<bits_of<T>>(x) & infinityBits<T>);
    const T normal = maxUnchecked(minUnchecked(power, quarterOfRange<T>), 1 / quarterOfRange<T>);
    return bitCast<T>(2 * bitCast<unsigned_like<scalar_of<T>>>(scalar_of<T>{1}) - bitCast<bits_of<T>>(normal));
}

// The power of two that keeps products of a few numbers of this size in double's range. Floats need none.
template <floating T>
XFM_FN XFM_FORCE_INLINE as_double<T> rangeScale(const as_double<T>& size) noexcept {
    if constexpr (of_floats<T>) return 1;
    else return unitScale(size);
}

// x, limited to [-limit, limit]. NaN stays NaN.
template <floating T>
XFM_FN XFM_FORCE_INLINE T clampMagnitude(const T& x, scalar_of<T> limit = quarterOfRange<T>) noexcept {
    return maxUnchecked(T(-limit), minUnchecked(T(limit), x));
}

// x as a T. Overflow gives infinity, where a cast would not be a constant expression.
template <floating T>
XFM_FN XFM_INLINE T saturated(const as_double<T>& x) noexcept {
    const auto overflows = abs(x) > largest<T>;
    if constexpr (in_lanes<T>) return detail::select(overflows, copysign(T(infinityLike<scalar_of<T>>(1)), T(x)), T(x));
    else return overflows ? infinityLike<T>(x) : static_cast<T>(x);
}

// x, limited to the finite values of T.
template <floating T>
XFM_FN XFM_INLINE T clampToFinite(const as_double<T>& x) noexcept {
    return static_cast<T>(clampMagnitude(x, largest<T>));
}

// x as a U, where the largest number, which stands for no bound, stays the largest.
template <floating U, floating T>
XFM_FN XFM_INLINE U narrowed(const T& x) noexcept {
    if constexpr (same_as<scalar_of<U>, scalar_of<T>> || in_lanes<T>) return static_cast<U>(x);
    else return abs(x) == largest<T> ? copysign(largest<U>, x < 0 ? -1 : 1) : saturated<scalar_of<U>>(x);
}

} // namespace xfm::detail::inline XFM_ISA

#endif
