// One exact step of a critically damped spring.
#ifndef XFM_DETAIL_STEPS_SPRING_HPP
#define XFM_DETAIL_STEPS_SPRING_HPP

#include "../numerics/polynomials.hpp"
#include "../numerics/ranges.hpp"

namespace xfm::detail::inline XFM_ISA {

// e to the power -x, for x from 0 to 700. Not the C library's, which differs between systems and is not constexpr.
template <floating D>
XFM_HOT D decayOver(const D& x) noexcept {
    const D shifted = opaque(x * 1.4426950408889634 + roundingShift);
    const D halvings = opaque(shifted - roundingShift);
    const D rest = opaque(halvings * 0x1.62e42feep-1 - x) + halvings * 0x1.a39ef35793c76p-33; // ln 2 in two parts
    D series = 1;
    for (int n = 13; n > 0; --n) series = 1 + series * (rest * (1. / n));
    return series * bitCast<D>(bitCast<unsigned long long>(1.) - (bitCast<bits_of<D>>(shifted) << 52));
}

// With x = 2 dt / smoothTime, a spring that is `gap` from its target is next at (gap (1 + x) + velocity dt) e^-x.
template <floating T, class D = as_double<T>>
struct spring_step {
    D gapFromGap, gapFromVelocity, velocityFromGap, velocityFromVelocity;
    bool_for<T> waits;

    XFM_MEMBER spring_step(const T& smoothTime, const T& dt) noexcept : waits(dt <= 0) {
        const D time = limited(D(detail::select(waits, T(0), dt)), 1e300);
        const auto moves = !(D(smoothTime) <= time / 300);
        const D frequency = 2 / orOne(moves, D(smoothTime));
        const D x = detail::select(moves, frequency * time, D(0));
        const D decay = decayOver(x) * oneIf<D>(moves);
        gapFromGap = (1 + x) * decay;
        gapFromVelocity = time * decay;
        velocityFromGap = -frequency * x * decay;
        velocityFromVelocity = (1 - x) * decay;
    }

    XFM_MEMBER T operator()(const T& current, const T& target, T& velocity) const noexcept {
        const D gap = D(current) - target;
        const D nextGap = gap * gapFromGap + velocity * gapFromVelocity;
        const D nextVelocity = gap * velocityFromGap + velocity * velocityFromVelocity;
        const T next = static_cast<T>(target + nextGap);
        // The last steps would be too small to change a rounded number, so each is at least one rounding.
        constexpr auto leastNormal = 1 / quarterOfRange<T>;
        const T rounding = maxUnchecked(abs(target) * epsilon<T>, T(leastNormal));
        const auto stuck = next == current && abs(gap) <= 1024 * rounding;
        const T closer =
            detail::select(abs(gap) <= rounding, target, current - copysign(rounding, static_cast<T>(gap)));
        const auto rests = abs(nextGap) < leastNormal && abs(nextVelocity) < leastNormal;
        velocity = detail::select(waits, velocity, detail::select(rests, T(0), static_cast<T>(nextVelocity)));
        return detail::select(waits, current, detail::select(rests, target, detail::select(stuck, closer, next)));
    }
};

} // namespace xfm::detail::inline XFM_ISA

#endif
