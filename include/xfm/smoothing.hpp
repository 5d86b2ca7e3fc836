// Values that follow a target, and angles that do not jump.
#ifndef XFM_SMOOTHING_HPP
#define XFM_SMOOTHING_HPP

#include "euler.hpp"
#include "rotations.hpp"
#include "smoothing/detail/spring.hpp"

namespace xfm::inline XFM_ISA {

/// `from` moved by at most maxDistance towards `to`, and exactly `to` once that is in reach. For a rotation the
/// distance is an angle, as in rotateTowards. A negative maxDistance moves away. A step that would round to nothing
/// moves by the least amount, so it always arrives.
template <detail::floating_or_deduced T = void, detail::arithmetic A, detail::arithmetic B, detail::arithmetic C,
          class S = detail::result_of<detail::no_narrower<T, A>, A, B, C>>
XFM_FN XFM_INLINE S moveTowards(A from, B to, C maxDistance) noexcept {
    const S gap = static_cast<S>(to) - static_cast<S>(from);
    const S reach = static_cast<S>(maxDistance);
    const auto arrives = abs(gap) <= reach;
    const S step = sign(gap) * detail::select(arrives, S(1), reach);
    return detail::select(arrives, static_cast<S>(to), detail::stepped(static_cast<S>(from), step));
}

template <detail::floating T, int N, detail::fits<T> S>
XFM_FN XFM_INLINE vec<T, N> moveTowards(const vec<T, N>& from, const detail::type_identity_t<vec<T, N>>& to,
                                        S maxDistance) noexcept {
    const T reach = static_cast<T>(maxDistance);
    const auto arrives = distance(from, to) <= reach;
    const vec<T, N> step = normalize(to - from) * detail::select(arrives, T(1), reach);
    return detail::select(arrives, to, detail::stepped(from, step));
}

template <detail::real T, detail::number S>
XFM_FN basic_quat<T> moveTowards(const basic_quat<T>& from, const basic_quat<T>& to, S maxDistance) noexcept {
    return rotateTowards(from, to, maxDistance);
}

/// `current` after a time dt on a critically damped spring to `target`, of frequency 2 / smoothTime. It updates
/// `velocity`, which starts at zero. The step is exact, so the path to a target at rest does not depend on the frame
/// rate. A step towards it that would round to nothing moves by the least amount, so it ends exactly there. A dt of 0
/// or less changes nothing. Otherwise a smoothTime of 0 or less arrives at once.
template <detail::floating T, detail::fits<T> A, detail::fits<T> B>
XFM_FN XFM_INLINE T smoothDamp(const detail::type_identity_t<T>& current, const detail::type_identity_t<T>& target,
                               T& velocity, A smoothTime, B dt) noexcept {
    return detail::spring_step<T>(static_cast<T>(smoothTime), static_cast<T>(dt))(current, target, velocity);
}

/// The same for a double, which stays one beside a float velocity.
template <detail::floating D, detail::floating T, detail::fits<T> A, detail::fits<T> B>
    requires(detail::of_floats<T> && detail::same_as<D, detail::as_double<T>>)
XFM_FN XFM_INLINE D smoothDamp(const D& current, const detail::type_identity_t<D>& target, T& velocity, A smoothTime,
                               B dt) noexcept {
    D speed = velocity;
    const D next = smoothDamp(current, target, speed, smoothTime, dt);
    velocity = static_cast<T>(speed);
    return next;
}

/// The same by component.
template <detail::floating T, int N, detail::fits<T> A, detail::fits<T> B>
XFM_FN XFM_INLINE vec<T, N> smoothDamp(const detail::type_identity_t<vec<T, N>>& current,
                                       const detail::type_identity_t<vec<T, N>>& target, vec<T, N>& velocity,
                                       A smoothTime, B dt) noexcept {
    return detail::byComponent(detail::spring_step<T>(static_cast<T>(smoothTime), static_cast<T>(dt)), current, target,
                               velocity);
}

/// The same for a rotation, the shorter way. `velocity` is in radians for each unit of time, about the world's axes.
template <detail::floating T, detail::fits<T> A, detail::fits<T> B>
XFM_FN XFM_INLINE basic_quat<T> smoothDamp(const detail::type_identity_t<basic_quat<T>>& current,
                                           const detail::type_identity_t<basic_quat<T>>& target, vec<T, 3>& velocity,
                                           A smoothTime, B dt) noexcept {
    // The spring acts on the turn from the target. In double, so that a small one keeps its digits.
    using D = detail::as_double<T>;
    const basic_quat<D> goal = detail::atUnitLength(target);
    vec<D, 3> spin = velocity;
    const vec<D, 3> before = rotationVector(basic_quat<D>(detail::atUnitLength(current)) * conjugate(goal));
    const vec<D, 3> exact = smoothDamp(before, {}, spin, static_cast<T>(smoothTime), static_cast<T>(dt));
    const auto stuck = distance(before, exact) < detail::leastTurn<T> && dot(before, spin) <= 0;
    const vec<D, 3> after = detail::select(stuck, moveTowards(before, {}, detail::leastTurn<T>), exact);
    const basic_quat<T> turned(fromRotationVector(after) * goal);
    const auto waits = static_cast<T>(dt) <= 0;
    const auto arrives = !waits && length(after) + length(spin) * static_cast<T>(smoothTime) < 64 * detail::epsilon<T>;
    velocity = detail::select(arrives, vec<T, 3>{}, vec<T, 3>(spin));
    return detail::select(waits, current, detail::select(arrives, target, turned));
}

/// The same direction as an angle from -pi to pi, for an angle of any size. One in that range is unchanged.
template <detail::floating_or_deduced T = void, detail::arithmetic A, class S = detail::result_of<T, A>>
XFM_FN XFM_INLINE S wrapAngle(A angle) noexcept {
    const S given = static_cast<S>(angle);
    const auto inRange = abs(given) <= pi<detail::scalar_of<S>>;
    if (detail::all(inRange)) return given;
    const auto [sin, cos] = detail::sinCos<S>(given);
    return detail::select(inRange, given, static_cast<S>(detail::arcTangent<S>(sin, cos)));
}

/// Of all the angles that fromEuler turns into the rotation q, those nearest to `previous`. They may lie outside
/// toEuler's ranges, so that a curve or an inspector does not jump by a half or a whole turn, even through gimbal lock.
template <detail::real T>
XFM_FN vec<T, 3> toEulerNear(const basic_quat<T>& q, euler_order order,
                             const detail::type_identity_t<vec<T, 3>>& previous) noexcept {
    using D = detail::as_dvec<T>;
    const detail::euler_axes axes = detail::axesOf(static_cast<int>(order));
    const D before = previous;
    const D usual = toEuler(basic_quat<detail::as_double<T>>(q), order);
    // Plus `extra` half turns, and the whole ones that bring them nearest, with one rounding.
    const auto unwrapped = [&before](const D& angles, const D& extra) {
        const D halfTurns = round(((before - angles) / pi<double> - extra) / 2) * 2 + extra;
        return detail::roundedTo<detail::as_double<T>>(angles + halfTurns * (2 * detail::halfPiRemainder)) +
               halfTurns * pi<double>;
    };

    // Near the lock the outer axes nearly agree or are nearly opposite, so one angle can grow by what the other gives
    // up. They trade only as much as q's rounding hides.
    const auto [sin, cos] = detail::sinCos<double>(usual.y);
    const double alignment = (axes.repeats ? cos : sin * axes.parity) < 0 ? -1 : 1;
    const double apart = abs(axes.repeats ? sin : cos);
    const double most = apart > 0.1 ? 0 : 4 * detail::epsilon<T> / (max)(apart, 1e-30);
    const auto nearest = [&](const D& angles, const D& extra) {
        const D close = unwrapped(angles, extra);
        const double drift = wrapAngle((close.x - before.x) + alignment * (close.z - before.z));
        const double trade = clamp(wrapAngle(before.x + drift / 2 - close.x), -most, most);
        return unwrapped(close + D(trade, 0, -alignment * trade), {});
    };
    const D first = nearest(usual, {});
    const D second = nearest({usual.x, -usual.y, usual.z}, {1, axes.repeats ? 0 : 1, 1});
    return vec<T, 3>(distance(second, before) < distance(first, before) ? second : first);
}

} // namespace xfm::inline XFM_ISA

#endif
