// The steps and the guard of a ray against a sphere.
#ifndef XFM_SHAPES_DETAIL_SPHERE_HITS_HPP
#define XFM_SHAPES_DETAIL_SPHERE_HITS_HPP

#include "hits.hpp"

namespace xfm::detail::inline XFM_ISA {

// Most rays miss, and this tells so in T's own precision.
template <floating T>
XFM_FN XFM_INLINE bool_for<T> surelyMisses(const basic_ray<T>& r, const basic_sphere<T>& s) noexcept {
    const vec<T, 3> toCenter = s.center - r.origin;
    const T distance = dot(toCenter, toCenter);
    const T speed = dot(r.direction, r.direction);
    const T approach = maxUnchecked(dot(toCenter, r.direction), T(0));
    const T radius = minUnchecked(T(0x1p60F), s.radius);
    return approach * approach < speed * (distance * (1 - 32 * epsilon<T>)-radius * radius) &&
           inSafeRange(speed * distance) && minUnchecked(speed, distance) > 1 / safeLimit<T> && s.radius < 0x1p60F;
}

// The lesser root of |t d - toCenter|^2 = radius^2 in twice the precision, at any scale.
template <floating T>
XFM_FN XFM_INLINE maybe<T> preciseHit(const basic_ray<T>& r, const basic_sphere<T>& s) noexcept {
    using D = as_double<T>;
    using P = precise<T>;
    const T bounded = minUnchecked(T(quarterOfRange<T>), s.radius);
    const D size = rangeScale<T>(largestMagnitude(vec<D, 4>(vec<D, 3>(s.center) - vec<D, 3>(r.origin), bounded)));
    const D speed = rangeScale<T>(largestMagnitude(r.direction));
    const vec<P, 3> toCenter = (toPrecise(s.center) - toPrecise(r.origin)) * P(size);
    const vec<P, 3> d(vec<D, 3>(r.direction) * speed);
    const P radius = bounded * size;
    const auto b = static_cast<D>(dot(toCenter, d));
    const auto c = static_cast<D>(dot(toCenter, toCenter) - radius * radius);
    const auto discriminant = static_cast<D>(dot(d, d) * radius * radius - dot(cross(toCenter, d), cross(toCenter, d)));
    const auto enters = c > 0 && b > 0 && discriminant >= 0;
    const auto startsInside = c <= 0 && isFinite(b);
    const D t = detail::select(enters, c / orOne(enters, b + sqrt(abs(discriminant))), D(0));
    return hitAt<T>(opaque(t / size) * speed, (enters || startsInside) && s.radius >= 0);
}

// target - pointAt(r, t) of doubles, for a t of 26 bits. Little is lost, however much cancels.
template <class T>
XFM_FN XFM_INLINE vec<T, 3> stepFrom(const basic_ray<T>& r, const T& t, const vec<T, 3>& target) noexcept {
    const auto rest = [&t](const T& to, const T& from, const T& speed) XFM_INLINE_LAMBDA {
        const double_double<T> way = exactSum(to, -from);
        return opaque(opaque(way.high - t * upperHalf(speed)) - t * opaque(speed - upperHalf(speed))) + way.low;
    };
    return byComponent(rest, target, r.origin, r.direction);
}

// For doubles. The result is when the ray's line enters the sphere, and when it leaves. One that passes by leaves
// first.
template <class T>
struct raycast_sphere_guard {
    XFM_FN static bool_for<T> isOrdinary(const basic_ray<T>& r, const basic_sphere<T>& s) noexcept {
        return inSafeRange<200>(dot(r.direction, r.direction)) && inSafeRange<200>(s.radius);
    }

    // The square of the chord may be off by `noise`. That must change no sign, and hardly the time of entering.
    XFM_FN static bool_for<T> isCertain(const vec<T, 2>& times, const basic_ray<T>& r,
                                        const basic_sphere<T>& s) noexcept {
        const auto& [enter, leave] = times;
        const T speed = dot(r.direction, r.direction);
        const T chord = leave - enter;
        const T noise = (s.radius * s.radius + speed * enter * enter * 0x1p-46) * (4 * epsilon<T>);
        const T nearest = minUnchecked(detail::select(enter > 0, enter * (2 * epsilon<T>), -enter / 4), abs(leave) / 4);
        return speed * abs(chord) * detail::select(chord > 0, minUnchecked(nearest, chord / 16), -chord / 16) > noise;
    }

    XFM_FN XFM_INLINE static vec<T, 2> careful(basic_ray<T> r, basic_sphere<T> s) noexcept {
        const maybe<T> hit = preciseHit(r, s);
        return hit ? vec<T, 2>(hit.value) : vec<T, 2>(1, 0);
    }
};

} // namespace xfm::detail::inline XFM_ISA

#endif
