// The steps that the tests of shapes share.
#ifndef XFM_DETAIL_STEPS_HITS_HPP
#define XFM_DETAIL_STEPS_HITS_HPP

#include "../../maybe.hpp"
#include "../numbers/precise.hpp"

namespace xfm::detail::inline XFM_ISA {

// Neither empty nor NaN.
template <floating T>
XFM_LEAF bool_for<T> isOrdered(const vec<T, 3>& lower, const vec<T, 3>& upper) noexcept {
    return lower.x <= upper.x && lower.y <= upper.y && lower.z <= upper.z;
}

// By component. As for numbers, b where either is NaN.
template <floating T, int N>
XFM_LEAF vec<T, N> minUnchecked(const vec<T, N>& a, const vec<T, N>& b) noexcept {
    if constexpr (fast::fillsRegister<T, N>)
        if (!XFM_CONSTANT()) return fast::toVector(minUnchecked(fast::toLanes(a), fast::toLanes(b)));
    return byComponent([](const T& p, const T& q) XFM_LAMBDA { return minUnchecked(p, q); }, a, b);
}

template <floating T, int N>
XFM_LEAF vec<T, N> maxUnchecked(const vec<T, N>& a, const vec<T, N>& b) noexcept {
    if constexpr (fast::fillsRegister<T, N>)
        if (!XFM_CONSTANT()) return fast::toVector(maxUnchecked(fast::toLanes(a), fast::toLanes(b)));
    return byComponent([](const T& p, const T& q) XFM_LAMBDA { return maxUnchecked(p, q); }, a, b);
}

// Half of a corner of a box, where infinity counts as the largest number.
template <floating T>
XFM_HOT vec<T, 3> finiteHalf(const vec<T, 3>& corner) noexcept {
    return clampMagnitude(vec<T, 4>(corner, 0) * 0.5F, largest<T> / 2).xyz();
}

// Gershgorin's bound on the square of the most that three columns stretch anything. The longest column alone is too
// small under shear.
template <floating T>
XFM_HOT T squaredStretch(const mat<T, 3, 3>& m) noexcept {
    const auto& [a, b, c] = m.columns;
    const T ab = abs(dot(a, b));
    const T bc = abs(dot(b, c));
    const T ca = abs(dot(c, a));
    const vec<T, 3> rows(dot(a, a) + ca + ab, dot(b, b) + ab + bc, dot(c, c) + bc + ca);
    // The last is never the greatest, but it keeps the NaN of an overflow, which spoils two of the three.
    return maxUnchecked(maxUnchecked(maxUnchecked(rows.x, rows.y), rows.z), (rows.x + rows.y) * 0.25F);
}

// A hit where `found` holds, if t is ahead and a T can hold it.
template <floating T, class Condition>
XFM_HOT maybe<T> hitAt(const as_double<T>& t, const Condition& found) noexcept {
    const auto ahead = isFinite(t) && abs(t) <= largest<T> && t >= 0 && found;
    return maybeIf(ahead, static_cast<T>(detail::select(ahead, abs(t), as_double<T>(0))));
}

// Where a ray that starts at this height above a plane, and climbs at this rate, meets it.
template <floating T, class Condition = bool>
XFM_HOT maybe<T> planeHit(const precise<T>& height, const precise<T>& rate, const Condition& wanted = true) noexcept {
    const auto above = static_cast<as_double<T>>(height);
    const auto speed = static_cast<as_double<T>>(rate);
    return hitAt<T>(-above / orOne(speed != 0, speed), (speed != 0 || above == 0) && wanted);
}

// Whether a sum of these terms, and perhaps of one more, has a sign that rounding cannot change.
template <floating T>
XFM_HOT bool_for<T> hasCertainSign(const T& sum, const vec<T, 3>& terms) noexcept {
    const T noise = (abs(terms.x) + abs(terms.y) + abs(terms.z)) * (8 * epsilon<T>);
    return inSafeRange(abs(sum)) && noise < abs(sum);
}

// These two tell most misses in T's own precision, and spare them the precise formula. A constant
// expression has the time, and may not overflow.
template <floating T>
XFM_HOT bool_for<T> surelyMisses(const basic_ray<T>& r, const basic_plane<T>& p) noexcept {
    if (XFM_CONSTANT()) return false;
    const vec<T, 3> heights = p.normal * r.origin;
    const vec<T, 3> rates = p.normal * r.direction;
    const T height = (heights.x + heights.y) + (heights.z + p.d);
    const T rate = rates.x + rates.y + rates.z;
    return (height > 0) == (rate > 0) && hasCertainSign(height, heights) && hasCertainSign(rate, rates);
}

template <floating T>
XFM_HOT bool_for<T> surelyMisses(const basic_ray<T>& r, const basic_sphere<T>& s) noexcept {
    if (XFM_CONSTANT()) return false;
    const vec<T, 3> toCenter = s.center - r.origin;
    const T distance = dot(toCenter, toCenter);
    const T speed = dot(r.direction, r.direction);
    const T approach = maxUnchecked(dot(toCenter, r.direction), T(0));
    const T radius = minUnchecked(T(0x1p60F), s.radius);
    return approach * approach < speed * (distance * (1 - 32 * epsilon<T>)-radius * radius) &&
           inSafeRange(speed * distance) && minUnchecked(speed, distance) > 1 / safeLimit<T> && s.radius < 0x1p60F;
}

} // namespace xfm::detail::inline XFM_ISA

#endif
