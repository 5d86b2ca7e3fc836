// Measuring, limiting and splitting rotations. Angles are in radians, and axes may have any length.
#ifndef XFM_ROTATIONS_HPP
#define XFM_ROTATIONS_HPP

#include "detail/steps/layering.hpp"
#include "quat.hpp"

namespace xfm {

/// A rotation as swing * twist.
template <class T>
struct basic_swing_twist {
    using value_type = T;

    basic_quat<T> swing;
    basic_quat<T> twist;
};

inline namespace XFM_ISA {

/// The angle of the smallest turn from one rotation to the other, from 0 to pi.
template <detail::real T>
XFM_HOT T angle(const basic_quat<T>& a, const basic_quat<T>& b) noexcept {
    const detail::as_dvec<T, 4> turn = detail::turnBetween(a, b);
    return static_cast<T>(2 * detail::arcTangent<T>(length(turn.xyz()), turn.w));
}

/// `from` turned by at most maxAngle on the shorter way to `to`, and `to` itself once that is in reach.
/// A negative maxAngle turns away, until the two are half a turn apart. A step is never so small that it rounds away.
template <detail::real T, detail::number A>
XFM_FN basic_quat<T> rotateTowards(const basic_quat<T>& from, const basic_quat<T>& to, A maxAngle) noexcept {
    const basic_quat<T> start = detail::atUnitLength(from);
    const basic_quat<T> goal = detail::atUnitLength(to);
    const T apart = angle(start, goal);
    const T wanted = static_cast<T>(maxAngle);
    const T reach = wanted == 0 ? wanted : detail::copysign((max)(abs(wanted), T(detail::leastTurn<T>)), wanted);
    if (apart <= reach) return to;
    const vec<T, 3> about(detail::turnBetween(start, goal).xyz());
    return normalize(start * xfm::angleAxis((max)(reach, apart - pi<T>), about));
}

/// The angle from a to b, from -pi to pi, positive as from +x to +y. Pi if they are opposite, and 0 if either is zero.
template <detail::real T = float>
XFM_HOT T signedAngle(const vec<T, 2>& a, const vec<T, 2>& b) noexcept {
    if constexpr (detail::same_as<T, double>) {
        // Far from parallel and in range, doubles need no more digits.
        const T sine = cross(detail::zeroIfOverflowing<2>(a), detail::zeroIfOverflowing<2>(b));
        const T cosine = dot(detail::zeroIfOverflowing<2>(a), detail::zeroIfOverflowing<2>(b));
        if (detail::inSafeRange(abs(sine)) && abs(cosine) / 4 < abs(sine)) [[likely]]
            return static_cast<T>(detail::arcTangent<T>(sine, cosine));
    }
    const auto u = detail::preciseDirection(a);
    const auto v = detail::preciseDirection(b);
    return static_cast<T>(detail::arcTangent<T>(static_cast<double>(cross(u, v)), static_cast<double>(dot(u, v))));
}

/// The same about `axis`, by the right-hand rule, between the parts of a and b across it. 0 if either has none.
template <detail::real T = float>
XFM_FN T signedAngle(const vec<T, 3>& a, const vec<T, 3>& b, const vec<T, 3>& axis) noexcept {
    const auto n = detail::preciseDirection(axis);
    const auto u = cross(n, detail::preciseDirection(a));
    const auto v = cross(n, detail::preciseDirection(b));
    const double cosine = static_cast<double>(dot(u, v)) * length(detail::as_dvec<T>(n));
    return static_cast<T>(detail::arcTangent<T>(static_cast<double>(dot(cross(u, v), n)), cosine));
}

/// q as a twist about `axis`, and then a swing about a perpendicular. The twist goes the shorter way. It is the
/// identity for a zero axis, and for a swing of half a turn, where any would do.
template <detail::real T>
XFM_FN basic_swing_twist<T> swingTwist(const basic_quat<T>& q, const vec<T, 3>& axis) noexcept {
    if (detail::isZero(axis)) return {q, basic_quat<T>::identity()};
    const auto n = detail::preciseDirection(axis);
    const auto along = detail::as_dvec<T>(n * (dot(detail::toPrecise(q.xyz()), n) / dot(n, n)));
    const basic_quat<T> twist(normalize(detail::asQuat(detail::as_dvec<T, 4>(along, q.w) * (q.w < 0 ? -1 : 1))));
    return {q * conjugate(twist), twist};
}

/// The axis of q times its angle, the shorter way, so at most pi long. Over a time, it is an angular velocity.
template <detail::floating T>
XFM_HOT vec<T, 3> rotationVector(const basic_quat<T>& q) noexcept {
    const detail::as_dvec<T> v = q.xyz();
    const auto sine = length(v);
    const auto half = detail::arcTangent<T>(sine, abs(q.w)) * (1 - 2 * detail::oneIf<T>(q.w < 0));
    return vec<T, 3>(v * detail::opaque(2 * half / detail::orOne(sine != 0, sine)));
}

/// The turn about v by its length. The identity for zero.
template <detail::floating T = float>
XFM_HOT basic_quat<T> fromRotationVector(const vec<T, 3>& v) noexcept {
    const detail::as_dvec<T> axis = v;
    const auto size = length(axis);
    const auto half = detail::sinCos<T>(size / 2);
    return detail::asQuat(
        vec<T, 4>(vec<T, 3>(axis * detail::opaque(half.sin / detail::orOne(size != 0, size))), half.cos));
}

/// A rotation whose z column is the direction of n (Duff and others, 2017). The identity for zero.
template <detail::floating T = float>
XFM_HOT mat<T, 3, 3> orthonormalBasis(const vec<T, 3>& n) noexcept {
    const auto [x, y, z] = normalize(detail::as_dvec<T>(detail::select(detail::isZero(n), vec<T, 3>(0, 0, 1), n)));
    const auto side = detail::copysign(detail::as_double<T>(1), z);
    const auto k = -1 / (side + z);
    return {{1 + side * x * x * k, side * x * y * k, -side * x}, {x * y * k, side + y * y * k, -y}, {x, y, z}};
}

} // namespace XFM_ISA
} // namespace xfm

#endif
