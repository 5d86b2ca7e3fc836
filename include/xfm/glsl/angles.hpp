// Sine, cosine and arc tangent, from xfm's own polynomials: constexpr, and with the same bits on every system.
// Zeros keep their signs, and infinities and NaN give what C gives.
#ifndef XFM_GLSL_ANGLES_HPP
#define XFM_GLSL_ANGLES_HPP

#include "../vec.hpp"

namespace xfm::detail::inline XFM_ISA {

// As C's atan2: on the x axis the signs of zeros choose the side.
template <floating T>
XFM_FN XFM_INLINE T angleOfPoint(const T& y, const T& x) noexcept {
    return copysign(static_cast<T>(arcTangent<T>(abs(y), detail::select(y == 0, copysign(T(1), x), x))), y);
}

// An infinity outweighs all else.
template <class T>
struct atan_guard {
    XFM_FN static bool_for<T> isOrdinary(const T& y, const T& x) noexcept { return isFinite(y) && isFinite(x); }

    XFM_FN static T careful(T y, T x) noexcept {
        if (magnitudeBits(y) > infinityBits<T> || magnitudeBits(x) > infinityBits<T>) return notANumber<T>();
        return angleOfPoint(copysign(T(isFinite(y) ? 0 : 1), y), copysign(T(isFinite(x) ? 0 : 1), x));
    }
};

} // namespace xfm::detail::inline XFM_ISA

namespace xfm::inline XFM_ISA {

/// `sin` and `cos` of an angle in radians, of any size.
template <detail::floating T>
XFM_FN XFM_INLINE T sin(T x) noexcept {
    return detail::select(x == 0, x, static_cast<T>(detail::sinCos<T, detail::large_angle_guard<T>>(x).sin));
}

template <detail::floating T>
XFM_FN XFM_INLINE T cos(T x) noexcept {
    return static_cast<T>(detail::sinCos<T, detail::large_angle_guard<T>>(x).cos);
}

template <detail::floating T, int N>
XFM_FN XFM_INLINE vec<T, N> sin(const vec<T, N>& x) noexcept {
    return detail::byComponent([](const T& c) XFM_INLINE_LAMBDA { return xfm::sin(c); }, x);
}

template <detail::floating T, int N>
XFM_FN XFM_INLINE vec<T, N> cos(const vec<T, N>& x) noexcept {
    return detail::byComponent([](const T& c) XFM_INLINE_LAMBDA { return xfm::cos(c); }, x);
}

/// The angle of the point (x, y), from -pi to pi. With one argument, the angle that has this tangent.
template <detail::arithmetic A, detail::arithmetic B,
          class T = detail::result_of<detail::no_narrower<void, A, B>, A, B>>
XFM_FN XFM_INLINE T atan(A y, B x) noexcept {
    return detail::guarded<detail::atan_guard<T>>(
        [](const T& up, const T& across) { return detail::angleOfPoint(up, across); }, static_cast<T>(y),
        static_cast<T>(x));
}

template <detail::floating T>
XFM_FN XFM_INLINE T atan(T x) noexcept {
    return xfm::atan(x, T(1));
}

template <detail::floating T, int N>
XFM_FN XFM_INLINE vec<T, N> atan(const vec<T, N>& y, const vec<T, N>& x) noexcept {
    return detail::byComponent([](const T& a, const T& b) XFM_INLINE_LAMBDA { return xfm::atan(a, b); }, y, x);
}

template <detail::floating T, int N>
XFM_FN XFM_INLINE vec<T, N> atan(const vec<T, N>& x) noexcept {
    return xfm::atan(x, vec<T, N>(1));
}

} // namespace xfm::inline XFM_ISA

#endif
