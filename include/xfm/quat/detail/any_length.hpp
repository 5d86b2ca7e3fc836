// Quaternions of any length, as the rotations that they stand for. Zero stands for none.
#ifndef XFM_QUAT_DETAIL_ANY_LENGTH_HPP
#define XFM_QUAT_DETAIL_ANY_LENGTH_HPP

#include "../../mat.hpp"

namespace xfm::detail::inline XFM_ISA {

template <class T>
XFM_FN XFM_FORCE_INLINE vec<T, 4> asVector(const basic_quat<T>& q) noexcept {
    return {q.x, q.y, q.z, q.w};
}

template <class T>
XFM_FN XFM_FORCE_INLINE basic_quat<T> asQuat(const vec<T, 4>& v) noexcept {
    return basic_quat<T>::xyzw(v.x, v.y, v.z, v.w);
}

// Whether a quaternion of this squared length may multiply a tiny or a huge vector twice.
template <floating T>
XFM_FN XFM_FORCE_INLINE bool_for<T> isModerate(const T& squared) noexcept {
    return inSafeRange<16>(squared);
}

// Whether a squared length is as near to 1 as that of a quaternion which has just been normalised.
template <floating T>
XFM_FN XFM_FORCE_INLINE bool_for<T> isUnit(const T& squared) noexcept {
    return isNearOne(squared, 4 * epsilon<T>);
}

// The factor 2 / |q|^2 in a rotation's formulas. Within a rounding of unit length it takes a branch, so that they need
// not wait for a division. A wider margin would show in their results, at twice its size.
template <floating T>
XFM_FN XFM_FORCE_INLINE T twoOver(const T& squared) noexcept {
    const auto unit = isNearOne(squared, epsilon<T>);
    if (detail::all(unit)) [[likely]]
        return 2;
    return 2 / detail::select(unit, T(1), squared);
}

// For a finite q.
template <real T>
XFM_FN basic_quat<T> moderated(const basic_quat<T>& q) noexcept {
    if (isZero(asVector(q))) return basic_quat<T>::identity();
    return asQuat(rescaled(rescaled(asVector(q)))); // once is not enough for a subnormal
}

template <class T>
struct normalize_quat_guard {
    XFM_FN static bool_for<T> isOrdinary(const basic_quat<T>& q) noexcept { return inSafeRange(dot(q, q)); }

    XFM_FN static basic_quat<T> careful(basic_quat<T> q) noexcept {
        return isZero(asVector(q)) ? basic_quat<T>::identity() : asQuat(carefully<normalize_guard<T>>(asVector(q)));
    }
};

template <class T>
struct inverse_quat_guard : normalize_quat_guard<T> {
    XFM_FN static basic_quat<T> careful(basic_quat<T> q) noexcept {
        const vec<T, 4> v(-q.x, -q.y, -q.z, q.w);
        if (isZero(v)) return asQuat(vec<T, 4>(notANumber<T>()));
        const vec<T, 4> u = rescaled(v);
        return asQuat(roundedTo<T>(u / dot(u, u)) * unitScale(largestMagnitude(v)));
    }
};

// For a formula of q and whatever follows it, which divides by q's squared length.
template <class T>
struct moderate_quat_guard {
    XFM_FN static bool_for<T> isOrdinary(const basic_quat<T>& q, const auto&... /*rest*/) noexcept {
        return isModerate(dot(q, q));
    }
    XFM_FN static bool_for<T> isDegenerate(const basic_quat<T>& q, const auto&... /*rest*/) noexcept {
        return isZero(asVector(q));
    }
};

template <class T>
struct range_guard : moderate_quat_guard<T> {
    XFM_FN static basic_quat<T> degenerate(const basic_quat<T>& /*q*/) noexcept { return basic_quat<T>::identity(); }
    XFM_FN static basic_quat<T> careful(basic_quat<T> q) noexcept { return moderated(q); }
};

// The same rotation, at a length where T holds products of its components.
template <floating T>
XFM_FN XFM_INLINE basic_quat<T> atModerateLength(const basic_quat<T>& q) noexcept {
    return guarded<range_guard<T>>([](const basic_quat<T>& inRange) { return inRange; }, q);
}

// The same where a double is to hold them, which it does for any float.
template <real T>
XFM_FN XFM_INLINE basic_quat<T> inDoublesRange(const basic_quat<T>& q) noexcept {
    if constexpr (of_floats<T>) return q;
    else return atModerateLength(q);
}

template <class T>
struct unit_guard {
    XFM_FN XFM_INLINE static bool_for<T> isOrdinary(const basic_quat<T>& q) noexcept { return isUnit(dot(q, q)); }
    XFM_FN XFM_INLINE static bool_for<T> isOrdinary(const basic_dual_quat<T>& d) noexcept {
        return isUnit(dot(d.real, d.real));
    }
    XFM_FN static auto careful(auto x) noexcept { return normalize(x); }
};

// As normalize, but one that has unit length already keeps its bits. Keys that were stored in few bits are all a little
// off, so lanes normalise them together.
template <class X, class T = number_in<X>>
XFM_FN XFM_FORCE_INLINE X atUnitLength(const X& x) noexcept {
    if constexpr (in_lanes<T>) {
        const bool_for<T> unit = unit_guard<T>::isOrdinary(x);
        if (detail::all(unit)) [[likely]]
            return x;
        return detail::select(unit, x, normalize(x));
    } else {
        return guarded<unit_guard<T>>([](const X& unit) { return unit; }, x);
    }
}

} // namespace xfm::detail::inline XFM_ISA

#endif
