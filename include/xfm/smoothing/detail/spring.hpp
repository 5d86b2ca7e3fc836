// Steps that always get somewhere, and one exact step of a critically damped spring.
#ifndef XFM_SMOOTHING_DETAIL_SPRING_HPP
#define XFM_SMOOTHING_DETAIL_SPRING_HPP

#include "../../vec.hpp"

namespace xfm::detail::inline XFM_ISA {

// A step that takes x to its neighbour on either side: more than half of the gap, and less than one and a half.
template <floating T>
XFM_FN XFM_INLINE T leastStep(const T& x) noexcept {
    return maxUnchecked(abs(x) * (0.625F * epsilon<T>), T(1 / quarterOfRange<T>));
}

// x + step, which differs from x unless the step is 0.
template <floating T>
XFM_FN XFM_INLINE T stepped(const T& x, const T& step) noexcept {
    return x + detail::select(step == 0, step, copysign(maxUnchecked(leastStep(x), abs(step)), step));
}

template <floating T, int N>
XFM_FN XFM_INLINE vec<T, N> stepped(const vec<T, N>& x, const vec<T, N>& step) noexcept {
    if constexpr (usesRegisters<T>)
        if (!XFM_CONSTANT()) return vec<T, N>(toVector(stepped(fillingFour(x), fillingFour(step))));
    return byComponent([](const T& one, const T& by) XFM_INLINE_LAMBDA { return stepped(one, by); }, x, step);
}

// e to the power -x, for x from 0 to 700. Not the C library's, which differs between systems and is not constexpr.
template <floating D>
XFM_FN XFM_INLINE D decayOver(const D& x) noexcept {
    const D shifted = opaque(x * 1.4426950408889634 + roundingShift<D>);
    const D halvings = opaque(shifted - roundingShift<D>);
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
        const D time = clampMagnitude(D(detail::select(waits, T(0), dt)), 1e300);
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
        // Only a step towards the target is lengthened, or the spring would never come to rest.
        constexpr auto leastNormal = 1 / quarterOfRange<T>;
        const T least = leastStep(current);
        const auto stuck = next == current && timesSign(nextVelocity, gap) <= 0;
        const T closer = detail::select(abs(gap) <= least, target, current - copysign(least, static_cast<T>(gap)));
        const auto rests = abs(nextGap) < leastNormal && abs(nextVelocity) < leastNormal;
        velocity = detail::select(waits, velocity, detail::select(rests, T(0), static_cast<T>(nextVelocity)));
        return detail::select(waits, current, detail::select(rests, target, detail::select(stuck, closer, next)));
    }
};

} // namespace xfm::detail::inline XFM_ISA

#endif
