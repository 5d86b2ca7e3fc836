// Sine, cosine and arc tangent, from xfm's own polynomials: constexpr, and with the same bits on every system.
// Zeros keep their signs, and infinities and NaN give what C gives.
#ifndef XFM_GLSL_ANGLES_HPP
#define XFM_GLSL_ANGLES_HPP

#include "../vec.hpp"

namespace xfm::inline XFM_ISA {

/// `sin` and `cos` of an angle in radians, of any size.
template <detail::floating T>
XFM_HOT T sin(T x) noexcept {
    return detail::sineOrCosine<true>(x);
}

template <detail::floating T>
XFM_HOT T cos(T x) noexcept {
    return detail::sineOrCosine<false>(x);
}

template <detail::floating T, int N>
XFM_HOT vec<T, N> sin(const vec<T, N>& x) noexcept {
    return detail::byComponent([](const T& c) XFM_LAMBDA { return xfm::sin(c); }, x);
}

template <detail::floating T, int N>
XFM_HOT vec<T, N> cos(const vec<T, N>& x) noexcept {
    return detail::byComponent([](const T& c) XFM_LAMBDA { return xfm::cos(c); }, x);
}

/// The angle of the point (x, y), from -pi to pi. With one argument, the angle that has this tangent.
template <detail::arithmetic A, detail::arithmetic B,
          class T = detail::result_of<detail::no_narrower<void, A, B>, A, B>>
XFM_HOT T atan(A y, B x) noexcept {
    return detail::angleOfPoint(static_cast<T>(y), static_cast<T>(x));
}

template <detail::floating T>
XFM_HOT T atan(T x) noexcept {
    return xfm::atan(x, T(1));
}

template <detail::floating T, int N>
XFM_HOT vec<T, N> atan(const vec<T, N>& y, const vec<T, N>& x) noexcept {
    return detail::byComponent([](const T& a, const T& b) XFM_LAMBDA { return xfm::atan(a, b); }, y, x);
}

template <detail::floating T, int N>
XFM_HOT vec<T, N> atan(const vec<T, N>& x) noexcept {
    return xfm::atan(x, vec<T, N>(1));
}

} // namespace xfm::inline XFM_ISA

#endif
