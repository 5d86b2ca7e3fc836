// Small formulas on one number.
#ifndef XFM_DETAIL_FORMULAS_NUMBERS_HPP
#define XFM_DETAIL_FORMULAS_NUMBERS_HPP

#include "../lanes/scalar.hpp"

namespace xfm::detail::inline XFM_ISA {

template <number T>
XFM_LEAF bool isNan(T x) noexcept {
    return x != x; // NOLINT(misc-redundant-expression)
}

// 0, or NaN if x is. Subtracting it passes a NaN on with no branch, so that a compiler can vectorise around it.
template <number T>
XFM_LEAF T nanOf(T x) noexcept {
    if constexpr (real<T>) return lesser(T(0), magnitude(x));
    else return isNan(x) ? x : T(0);
}

// NaN if either is. A constant expression may not compute with one.
template <number T>
XFM_LEAF T least(T a, T b) noexcept {
    if (XFM_CONSTANT() && (isNan(a) || isNan(b))) return isNan(a) ? a : b;
    return static_cast<T>((b < a ? b : a) - nanOf(b));
}

template <number T>
XFM_LEAF T most(T a, T b) noexcept {
    if (XFM_CONSTANT() && (isNan(a) || isNan(b))) return isNan(a) ? a : b;
    return static_cast<T>((a < b ? b : a) - nanOf(b));
}

// The cubic Hermite basis at t, on numbers or vectors. In factors, so that each end is exact.
template <class X, real T>
XFM_LEAF X hermiteSum(const X& p0, const X& m0, const X& p1, const X& m1, T t) noexcept {
    const T s = 1 - t;
    return (p0 * (s * s * (1 + 2 * t)) + p1 * (t * t * (1 + 2 * s))) + (m0 * s - m1 * t) * (s * t);
}

// x as a T. Overflow gives infinity, where a cast would not be a constant expression.
template <real T>
XFM_FN T saturated(double x) noexcept {
    return magnitude(x) > largest<T> ? infinityLike<T>(x) : static_cast<T>(x);
}

// x, limited to the finite values of T.
template <real T>
XFM_FN T keptFinite(double x) noexcept {
    return static_cast<T>(x > largest<T> ? largest<T> : x < -largest<T> ? -largest<T> : x);
}

// x as a U, where the largest number, which stands for no bound, stays the largest.
template <real U, real T>
XFM_FN U narrowed(T x) noexcept {
    return magnitude(x) == largest<T> ? withSign(largest<U>, U(x < 0 ? -1 : 1)) : saturated<U>(x);
}

// x - y * turns, exactly, for |turns| < 2^26 and x that far from 0.
template <real T>
XFM_LEAF double afterTurns(T x, T y, double turns) noexcept {
    if (same<T, float>) return x - y * turns;
    const auto high = __builtin_bit_cast(double, __builtin_bit_cast(bits_of<double>, double{y}) >> 27 << 27);
    return opaque(x - high * turns) - opaque(y - high) * turns;
}

} // namespace xfm::detail::inline XFM_ISA

#endif
