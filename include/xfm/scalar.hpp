// Constants, angles and GLSL's common functions for scalars. NaN in gives NaN out.
//
// min and max are declared in parentheses because <windows.h> makes them macros. The overloads for one
// type have the signatures of the standard ones, so `using namespace std` stays unambiguous.
#ifndef XFM_SCALAR_HPP
#define XFM_SCALAR_HPP

#include "detail/careful/remainders.hpp"

namespace xfm {

/// Half a turn in radians, as in `pi<float>`.
template <detail::real T>
XFM_UNSHARED inline constexpr T pi = static_cast<T>(3.141592653589793);
#undef XFM_UNSHARED

inline namespace XFM_ISA {

/// Degrees to radians.
template <detail::floating_or_deduced T = void, detail::arithmetic A>
XFM_LEAF detail::result_of<T, A> radians(A angle) noexcept {
    using S = detail::result_of<T, A>;
    return static_cast<S>(angle) * static_cast<S>(pi<double> / 180);
}

/// Radians to degrees.
template <detail::floating_or_deduced T = void, detail::arithmetic A>
XFM_LEAF detail::result_of<T, A> degrees(A angle) noexcept {
    using S = detail::result_of<T, A>;
    return static_cast<S>(angle) * static_cast<S>(180 / pi<double>);
}

/// The magnitude of x.
template <detail::arithmetic T>
XFM_LEAF T abs(T x) noexcept {
    if constexpr (detail::floating<T>) return detail::abs(x);
    else if constexpr (static_cast<detail::scalar_of<T>>(-1) > 0) return x;
    else return detail::select(x < T(0), static_cast<T>(-x), x);
}

/// The smaller of a and b.
template <detail::arithmetic T>
XFM_LEAF T(min)(const T& a, const T& b) noexcept {
    if (detail::isConstantNan(a, b)) return detail::isConstantNan(a) ? a : b;
    return static_cast<T>(detail::minUnchecked(b, a) - detail::nanOf(b));
}

/// The larger of a and b.
template <detail::arithmetic T>
XFM_LEAF T(max)(const T& a, const T& b) noexcept {
    if (detail::isConstantNan(a, b)) return detail::isConstantNan(a) ? a : b;
    return static_cast<T>(detail::maxUnchecked(b, a) - detail::nanOf(b));
}

/// x limited to [low, high]; high if the two cross.
template <detail::arithmetic T>
XFM_LEAF T clamp(const T& x, const T& low, const T& high) noexcept {
    return (xfm::min)((xfm::max)(x, low), high);
}

/// The same three for a mix of types, as in `clamp(x, 0, 1)`. min and max give the wider of the two types, and clamp
/// gives a double for a double x.
template <detail::arithmetic A, detail::arithmetic B>
    requires(!detail::same_as<A, B> && (detail::floating<A> || detail::floating<B>))
XFM_LEAF detail::common_number<A, B>(min)(A a, B b) noexcept {
    using T = detail::common_number<A, B>;
    return (xfm::min)(static_cast<T>(a), static_cast<T>(b));
}

template <detail::arithmetic A, detail::arithmetic B>
    requires(!detail::same_as<A, B> && (detail::floating<A> || detail::floating<B>))
XFM_LEAF detail::common_number<A, B>(max)(A a, B b) noexcept {
    using T = detail::common_number<A, B>;
    return (xfm::max)(static_cast<T>(a), static_cast<T>(b));
}

template <detail::arithmetic A, detail::arithmetic B, detail::arithmetic C>
    requires(!(detail::same_as<A, B> && detail::same_as<A, C>) &&
             (detail::floating<A> || detail::floating<B> || detail::floating<C>))
XFM_LEAF detail::result_of<detail::no_narrower<void, A>, A, B, C> clamp(A x, B low, C high) noexcept {
    using T = detail::result_of<detail::no_narrower<void, A>, A, B, C>;
    return xfm::clamp(static_cast<T>(x), static_cast<T>(low), static_cast<T>(high));
}

/// -1, 0 or 1.
template <detail::arithmetic T>
XFM_LEAF T sign(T x) noexcept {
    if (detail::isConstantNan(x)) return x;
    return static_cast<T>(detail::oneIf<T>(T(0) < x) - detail::oneIf<T>(x < T(0)) - detail::nanOf(x));
}

/// The square root; NaN for a negative x.
template <detail::floating T>
XFM_LEAF T sqrt(T x) noexcept {
    return detail::sqrt(x);
}

/// The nearest whole number at or below x.
template <detail::floating T>
XFM_LEAF T floor(T x) noexcept {
    return detail::floor(x);
}

/// The nearest whole number at or above x.
template <detail::floating T>
XFM_LEAF T ceil(T x) noexcept {
    return -detail::floor(-x);
}

/// The nearest whole number; halves go away from zero.
template <detail::floating T>
XFM_LEAF T round(T x) noexcept {
    if (detail::isConstantNan(x)) return x;
    // The number just below a half, so that the sum cannot round up to the next whole one.
    return detail::copysign(detail::floor(detail::abs(x) + (0.5F - detail::epsilon<T> / 4)), x);
}

/// x - floor(x). As in GLSL, a tiny negative x rounds to 1.
template <detail::floating T>
XFM_LEAF T fract(T x) noexcept {
    return x - detail::floor(x);
}

/// x - y * floor(x / y), rounded once at any size, so that it is from 0 to y. NaN for y = 0.
template <detail::floating_or_deduced T = void, detail::arithmetic A, detail::arithmetic B,
          class S = detail::result_of<detail::no_narrower<T, A>, A, B>>
XFM_HOT S mod(A x, B y) noexcept {
    using D = detail::as_double<S>;
    const auto value = static_cast<S>(x);
    const auto period = static_cast<S>(y);
    const auto few =
        detail::abs(value) * 0x1p-22F < detail::abs(period) && detail::abs(period) < detail::quarterOfRange<S>;
    const S size = detail::orOne(few, detail::abs(period));
    const S turned = detail::orOne(few, detail::timesSign(value, period));
    // Below 0 after a negative number of turns, and where the quotient has rounded up to a whole number.
    const D rest = detail::afterTurns(turned, size, static_cast<D>(static_cast<detail::rebind<int, S>>(turned / size)));
    const auto wrapped = static_cast<S>(rest + size * detail::oneIf<D>(rest < 0));
    return detail::orCareful(few && rest < size, detail::copysign(wrapped, period), detail::carefulMod, value, period);
}

/// Exactly a at t = 0 and b at t = 1, and the line through them elsewhere.
template <detail::floating_or_deduced T = void, detail::arithmetic A, detail::arithmetic B, detail::arithmetic C,
          class S = detail::result_of<detail::no_narrower<T, A, B>, A, B, C>>
XFM_LEAF S mix(A a, B b, C t) noexcept {
    return static_cast<S>(a) * (1 - static_cast<S>(t)) + static_cast<S>(b) * static_cast<S>(t);
}

/// 0 if x < edge, otherwise 1.
template <detail::floating_or_deduced T = void, detail::arithmetic A, detail::arithmetic B,
          class S = detail::result_of<detail::no_narrower<T, B>, A, B>>
XFM_LEAF S step(A edge, B x) noexcept {
    const auto from = static_cast<S>(edge);
    const auto at = static_cast<S>(x);
    if (detail::isConstantNan(at, from)) return detail::notANumber<S>();
    return detail::oneIf<S>(at >= from) - (detail::nanOf(at) + detail::nanOf(from));
}

/// A smooth rise from 0 at x = from to 1 at x = to; `step` if the two are equal.
template <detail::floating_or_deduced T = void, detail::arithmetic A, detail::arithmetic B, detail::arithmetic C,
          class S = detail::result_of<detail::no_narrower<T, C>, A, B, C>>
XFM_LEAF S smoothstep(A from, B to, C x) noexcept {
    const auto start = static_cast<S>(from);
    const auto at = static_cast<S>(x);
    const S width = static_cast<S>(to) - start;
    const S t = xfm::clamp((at - start) / detail::orOne(width != 0, width), S(0), S(1));
    return detail::orCareful(width != 0, t * t * (3 - 2 * t), xfm::step<detail::scalar_of<S>>, start, at);
}

/// Whether |a - b| <= tolerance. False for NaN.
template <detail::number A, detail::number B, detail::number C>
XFM_LEAF bool approxEqual(A a, B b, C tolerance) noexcept {
    const auto x = static_cast<double>(a);
    const auto y = static_cast<double>(b);
    return x == y || abs(x - y) <= static_cast<double>(tolerance);
}

} // namespace XFM_ISA
} // namespace xfm

#endif
