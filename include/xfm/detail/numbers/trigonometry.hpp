// Sine, cosine and arc tangent: constexpr, inline, and the same on every system, which the C library's are not.
// They compute in double, to the precision of T.
#ifndef XFM_DETAIL_NUMBERS_TRIGONOMETRY_HPP
#define XFM_DETAIL_NUMBERS_TRIGONOMETRY_HPP

#include "../careful/large_angles.hpp"
#include "../fast/registers.hpp"

namespace xfm::detail::inline XFM_ISA {

// A second form, with both in one register: the row "rotateX".
template <class D>
XFM_WHOLE sines<D> sinCosPiAtOnce(D halfTurns) noexcept {
    const wide<D, 2> both = takenApart(sinPi(halfTurns + wide<D, 2>(-0., 0.5)));
    return {both.lanes[0], both.lanes[1]};
}

// For an angle of any size.
template <floating T, class D = as_double<T>>
XFM_HOT sines<D> sinCos(const type_identity_t<D>& angle) noexcept {
    const auto ordinary = abs(angle) < (of_floats<T> ? 1024. : 1e5);
    if constexpr (of_floats<T>) {
        // Both as sines, so that no quadrant needs choosing.
        const D halfTurns = orOne(ordinary, angle) * (0.5 / halfPi);
        if constexpr (fast::suits<T>)
            if (!XFM_CONSTANT()) return orCareful(ordinary, sinCosPiAtOnce(halfTurns), carefulSinCos, angle);
        return orCareful(ordinary, sines<D>{sinPi(halfTurns), sinPi(halfTurns + 0.5)}, carefulSinCos, angle);
    } else {
        return orCareful(ordinary, fullSinCos(orOne(ordinary, angle)), carefulSinCos, angle);
    }
}

// One of the two, so that lanes need not work out the other.
template <bool Sine, floating T>
XFM_HOT T sineOrCosine(const T& angle) noexcept {
    using D = as_double<T>;
    const auto ordinary = abs(angle) < (of_floats<T> ? 1024 : 100000);
    const D usable = orOne(ordinary, angle);
    T result;
    if constexpr (of_floats<T>)
        result = static_cast<T>(sinPi(Sine ? usable * (0.5 / halfPi) : usable * (0.5 / halfPi) + 0.5));
    else result = Sine ? fullSinCos(usable).sin : fullSinCos(usable).cos;
    if constexpr (Sine) result = detail::select(angle == 0, angle, result);
    return orCareful(ordinary, result, carefulSineOrCosine<Sine>, angle);
}

// The angle of (x, y), in (-pi, pi]; 0 for the origin.
template <floating T, class D = as_double<T>>
XFM_HOT D arcTangent(const type_identity_t<D>& y, const type_identity_t<D>& x) noexcept {
    const D across = abs(x);
    const D up = abs(y);
    const D longer = maxUnchecked(up, across);
    const D a = smallAtan<T>(minUnchecked(across, up) / orOne(longer != 0, longer));
    // From the first eighth of the circle to the right one, with no branch.
    const D steep = oneIf<D>(across < up);
    const D behind = oneIf<D>(x < 0);
    const D quarters = steep + 2 * behind * (1 - steep);
    const D angle = quarters * halfPi + ((1 - 2 * steep) * (1 - 2 * behind) * a + quarters * halfPiRemainder);
    return angle * (1 - 2 * oneIf<D>(y < 0));
}

// As C's atan2: on the negative x axis the signs of zeros choose the side, and an infinity outweighs all else.
template <floating T>
XFM_HOT T angleOfPoint(const T& y, const T& x) noexcept;

template <real T>
XFM_RARE T carefulAngleOfPoint(T y, T x) noexcept {
    if (magnitudeBits(y) > infinityBits<T> || magnitudeBits(x) > infinityBits<T>) return notANumber<T>();
    return angleOfPoint(copysign(T(isFinite(y) ? 0 : 1), y), copysign(T(isFinite(x) ? 0 : 1), x));
}

template <floating T>
XFM_HOT T angleOfPoint(const T& y, const T& x) noexcept {
    const auto finite = isFinite(y) && isFinite(x);
    const T across = orOne(finite, detail::select(y == 0, copysign(T(1), x), x));
    const T angle = static_cast<T>(arcTangent<T>(abs(orOne(finite, y)), across));
    return orCareful(finite, copysign(angle, y), carefulAngleOfPoint, y, x);
}

// (sin, cos, 1 - cos), the last without cancellation.
template <floating T>
XFM_HOT vec<T, 3> sinCosVersine(const T& angle) noexcept {
    if constexpr (of_floats<T>) {
        const auto [sin, cos] = sinCos<T>(angle * 0.5);
        return {2 * sin * cos, 1 - 2 * sin * sin, 2 * sin * sin};
    } else {
        const auto [sin, cos] = sinCos<T>(angle);
        const T slight = oneIf<T>(cos > 0.5);
        return {sin, cos, slight * (sin * sin / (1 + abs(cos))) + (1 - slight) * (1 - cos)};
    }
}

} // namespace xfm::detail::inline XFM_ISA

#endif
