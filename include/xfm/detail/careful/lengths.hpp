// Quaternions of any length, as the rotations that they stand for. Zero stands for none.
#ifndef XFM_DETAIL_CAREFUL_LENGTHS_HPP
#define XFM_DETAIL_CAREFUL_LENGTHS_HPP

#include "turns.hpp"

namespace xfm::detail::inline XFM_ISA {

// Whether a quaternion of this squared length may multiply a tiny or a huge vector twice.
template <floating T>
XFM_LEAF bool_for<T> isModerate(const T& squared) noexcept {
    return inSafeRange<16>(squared);
}

// For a margin that is a power of two.
template <floating T>
XFM_LEAF bool_for<T> isNearOne(const T& x, scalar_of<T> margin) noexcept {
    if constexpr (in_lanes<T>) {
        return abs(x - 1) <= margin;
    } else {
        const auto lowest = bitCast<bits_of<T>>(1 - margin);
        return bitCast<bits_of<T>>(x) - lowest <= bitCast<bits_of<T>>(1 + margin) - lowest;
    }
}

// Whether a squared length is as near to 1 as that of a quaternion which has just been normalised.
template <floating T>
XFM_LEAF bool_for<T> isUnit(const T& squared) noexcept {
    return isNearOne(squared, 4 * epsilon<T>);
}

// The factor 2 / |q|^2 in a rotation's formulas. Within a rounding of unit length it takes a branch, so that they need
// not wait for a division. A wider margin would show in their results, at twice its size.
template <floating T>
XFM_LEAF T twoOver(const T& squared) noexcept {
    const auto unit = isNearOne(squared, epsilon<T>);
    if (detail::all(unit)) [[likely]]
        return 2;
    return 2 / detail::select(unit, T(1), squared);
}

// Those formulas hold for zero too, which is worth asking only of lanes.
template <floating T>
XFM_LEAF bool_for<T> orZeroLanes(const bool_for<T>& ordinary, const basic_quat<T>& q) noexcept {
    if constexpr (in_lanes<T>) return orZero(ordinary, asVector(q));
    else return ordinary;
}

// For a finite q.
template <real T>
XFM_FN basic_quat<T> moderated(const basic_quat<T>& q) noexcept {
    if (isZero(asVector(q))) return basic_quat<T>::identity();
    return asQuat(rescaled(rescaled(asVector(q)))); // once is not enough for a subnormal
}

template <real T>
XFM_RARE vec<T, 3> carefulTurned(basic_quat<T> q, vec<T, 3> v) noexcept {
    if (!allFinite(asVector(q))) return vec<T, 3>(notANumber<T>());
    const basic_quat<T> u = moderated(q);
    const vec<T, 3> t = cross(u.xyz(), v);
    return v + (t * u.w + cross(u.xyz(), t)) * (2 / dot(u, u));
}

template <real T>
XFM_RARE mat<T, 3, 3> carefulMatrixOf(basic_quat<T> q) noexcept {
    return {carefulTurned(q, {1, 0, 0}), carefulTurned(q, {0, 1, 0}), carefulTurned(q, {0, 0, 1})};
}

template <real T>
XFM_RARE mat<T, 4, 4> carefulComposed(vec<T, 3> t, basic_quat<T> q, vec<T, 3> k) noexcept {
    const mat<T, 4, 4> turn(carefulMatrixOf(q));
    return {turn.columns[0] * k.x, turn.columns[1] * k.y, turn.columns[2] * k.z, {t, 1}};
}

template <real T>
XFM_RARE vec<T, 3> carefulTranslation(basic_dual_quat<T> d) noexcept {
    if (isZero(asVector(d.real))) return {};
    const T scale = unitScale(largestMagnitude(asVector(d.real)));
    return (asQuat(roundedTo<T>(asVector(d.dual) * scale)) * inverse(asQuat(rescaled(asVector(d.real))))).xyz() * 2;
}

// The same rotation, at a length where a double holds products of its components. A float's is as it stands.
template <real T>
XFM_HOT basic_quat<T> inDoublesRange(const basic_quat<T>& q) noexcept {
    if constexpr (of_floats<T>) return q;
    const basic_quat<T> u = zeroIfOverflowing<2>(q);
    return isModerate(dot(u, u)) ? q : moderated(q);
}

template <real T>
XFM_RARE basic_quat<T> carefulTurnAfter(basic_quat<T> a, basic_quat<T> b) noexcept {
    return carefulNormalize(a) * carefulNormalize(b);
}

// The rotation a * b, also where one is zero or their product would leave the range.
template <floating T>
XFM_HOT basic_quat<T> turnAfter(const basic_quat<T>& a, const basic_quat<T>& b) noexcept {
    const basic_quat<T> product = zeroIfOverflowing<4>(a) * zeroIfOverflowing<4>(b);
    return orCareful(isModerate(dot(product, product)), product, carefulTurnAfter, a, b);
}

// isUnit of the squared length of a quaternion, or of a dual one.
template <floating T>
XFM_LEAF bool_for<T> isUnit(const basic_quat<T>& q) noexcept {
    const basic_quat<T> u = zeroIfOverflowing<2>(q);
    return isUnit(dot(u, u));
}

template <floating T>
XFM_LEAF bool_for<T> isUnit(const basic_dual_quat<T>& d) noexcept {
    return isUnit(d.real);
}

template <class X>
XFM_RARE X carefulUnit(X x) noexcept {
    return normalize(x);
}

// As normalize, but one that has unit length already keeps its bits. Keys that were stored in few bits are all a little
// off, so lanes normalise them together.
template <class X>
XFM_LEAF X atUnitLength(const X& x) noexcept {
    const auto unit = isUnit(x);
    if (detail::all(unit)) [[likely]]
        return x;
    if constexpr (same_as<decltype(unit), const bool>) return copied(carefulUnit(x));
    else return detail::select(unit, x, normalize(x));
}

} // namespace xfm::detail::inline XFM_ISA

#endif
