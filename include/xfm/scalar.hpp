// Constants, angles and GLSL's common functions for scalars. NaN in gives NaN out.
//
// min and max are declared in parentheses because <windows.h> makes them macros. The overloads for one
// type have the signatures of the standard ones, so `using namespace std` stays unambiguous.
#ifndef XFM_SCALAR_HPP
#define XFM_SCALAR_HPP

#include "detail/careful/numbers.hpp"

namespace xfm {

/// Half a turn in radians, as in `pi<float>`.
template <detail::real T>
inline constexpr T pi = static_cast<T>(3.141592653589793);

inline namespace XFM_ISA {

/// Degrees to radians.
template <detail::real_or_deduced T = void, detail::number A>
XFM_LEAF detail::pick<T, A> radians(A angle) noexcept {
    using S = detail::pick<T, A>;
    return static_cast<S>(angle) * static_cast<S>(pi<double> / 180);
}

/// Radians to degrees.
template <detail::real_or_deduced T = void, detail::number A>
XFM_LEAF detail::pick<T, A> degrees(A angle) noexcept {
    using S = detail::pick<T, A>;
    return static_cast<S>(angle) * static_cast<S>(180 / pi<double>);
}

/// The magnitude of x.
template <detail::number T>
XFM_LEAF T abs(T x) noexcept {
    if constexpr (detail::real<T>) return detail::magnitude(x);
    else if constexpr (static_cast<T>(-1) > T(0)) return x;
    else return x < T(0) ? static_cast<T>(-x) : x;
}

/// The smaller of a and b.
template <detail::number T>
XFM_LEAF T(min)(const T& a, const T& b) noexcept {
    return detail::least(a, b);
}

/// The larger of a and b.
template <detail::number T>
XFM_LEAF T(max)(const T& a, const T& b) noexcept {
    return detail::most(a, b);
}

/// x limited to [low, high]; high if the two cross.
template <detail::number T>
XFM_LEAF T clamp(const T& x, const T& low, const T& high) noexcept {
    return detail::least(detail::most(x, low), high);
}

/// The same three for a mix of types, as in `clamp(x, 0, 1)`.
template <detail::number A, detail::number B>
    requires(!detail::same<A, B> && (detail::real<A> || detail::real<B>))
XFM_LEAF detail::pick<void, A, B>(min)(A a, B b) noexcept {
    using T = detail::pick<void, A, B>;
    return (xfm::min)(static_cast<T>(a), static_cast<T>(b));
}

template <detail::number A, detail::number B>
    requires(!detail::same<A, B> && (detail::real<A> || detail::real<B>))
XFM_LEAF detail::pick<void, A, B>(max)(A a, B b) noexcept {
    using T = detail::pick<void, A, B>;
    return (xfm::max)(static_cast<T>(a), static_cast<T>(b));
}

template <detail::number A, detail::number B, detail::number C>
    requires(!(detail::same<A, B> && detail::same<A, C>) && (detail::real<A> || detail::real<B> || detail::real<C>))
XFM_LEAF detail::pick<void, A, B, C> clamp(A x, B low, C high) noexcept {
    using T = detail::pick<void, A, B, C>;
    return xfm::clamp(static_cast<T>(x), static_cast<T>(low), static_cast<T>(high));
}

/// -1, 0 or 1.
template <detail::number T>
XFM_LEAF T sign(T x) noexcept {
    if (XFM_CONSTANT() && detail::isNan(x)) return x;
    return static_cast<T>(static_cast<T>(int{T(0) < x} - int{x < T(0)}) - detail::nanOf(x));
}

/// The square root; NaN for a negative x.
template <detail::real T>
XFM_LEAF T sqrt(T x) noexcept {
    return detail::root(x);
}

/// The nearest whole number at or below x.
template <detail::real T>
XFM_LEAF T floor(T x) noexcept {
    return detail::roundedDown(x);
}

/// The nearest whole number at or above x.
template <detail::real T>
XFM_LEAF T ceil(T x) noexcept {
    return detail::roundedUp(x);
}

/// The nearest whole number; halves go away from zero.
template <detail::real T>
XFM_LEAF T round(T x) noexcept {
    if (XFM_CONSTANT() && !detail::isFinite(x)) return x;
    const T below = detail::roundedDown(detail::magnitude(x));
    return detail::withSign(below + static_cast<T>(int{detail::magnitude(x) - below >= T(0.5)}), x);
}

/// x - floor(x). As in GLSL, a tiny negative x rounds to 1.
template <detail::real T>
XFM_LEAF T fract(T x) noexcept {
    return x - detail::roundedDown(x);
}

/// x - y * floor(x / y), rounded once at any size, so that it is from 0 to y. NaN for y = 0.
template <detail::real_or_deduced T = void, detail::number A, detail::number B, class S = detail::pick<T, A, B>>
XFM_HOT S mod(A x, B y) noexcept {
    const auto value = static_cast<S>(x);
    const auto period = static_cast<S>(y);
    const S size = detail::magnitude(period);
    if (detail::magnitude(value) * S(0x1p-22) < size && size < detail::vast<S>) [[likely]] {
        // Below 0 after a negative number of turns, and where the quotient has rounded up to a whole number.
        const S turned = detail::timesSign(value, period);
        const double rest = detail::afterTurns(turned, size, static_cast<int>(turned / size));
        if (rest < size) [[likely]]
            return detail::withSign(static_cast<S>(rest + double{size} * int{rest < 0}), period);
    }
    return detail::carefulMod(value, period);
}

/// Exactly a at t = 0 and b at t = 1, and the line through them elsewhere.
template <detail::real_or_deduced T = void, detail::number A, detail::number B, detail::number C,
          class S = detail::pick<T, A, B, C>>
XFM_LEAF S mix(A a, B b, C t) noexcept {
    return static_cast<S>(a) * (1 - static_cast<S>(t)) + static_cast<S>(b) * static_cast<S>(t);
}

/// 0 if x < edge, otherwise 1.
template <detail::real_or_deduced T = void, detail::number A, detail::number B, class S = detail::pick<T, A, B>>
XFM_LEAF S step(A edge, B x) noexcept {
    const auto from = static_cast<S>(edge);
    const auto at = static_cast<S>(x);
    if (XFM_CONSTANT() && (detail::isNan(at) || detail::isNan(from))) return detail::notANumber<S>();
    return static_cast<S>(int{at >= from}) - (detail::nanOf(at) + detail::nanOf(from));
}

/// A smooth rise from 0 at x = from to 1 at x = to; `step` if the two are equal.
template <detail::real_or_deduced T = void, detail::number A, detail::number B, detail::number C,
          class S = detail::pick<T, A, B, C>>
XFM_LEAF S smoothstep(A from, B to, C x) noexcept {
    const S width = static_cast<S>(to) - static_cast<S>(from);
    if (width == 0) [[unlikely]]
        return step<S>(from, x);
    const S t = xfm::clamp((static_cast<S>(x) - static_cast<S>(from)) / width, S(0), S(1));
    return t * t * (3 - 2 * t);
}

/// Whether |a - b| <= tolerance. False for NaN.
template <detail::number A, detail::number B, detail::number C>
XFM_LEAF bool approxEqual(A a, B b, C tolerance) noexcept {
    const auto x = static_cast<double>(a);
    const auto y = static_cast<double>(b);
    return x == y || detail::magnitude(x - y) <= static_cast<double>(tolerance);
}

} // namespace XFM_ISA
} // namespace xfm

#endif
