// Trigonometry, from xfm's own polynomials: constexpr, and with the same bits on every system.
// Zeros keep their signs, and infinities and NaN give what C gives.
#ifndef XFM_GLSL_ANGLES_HPP
#define XFM_GLSL_ANGLES_HPP

#include "detail/quadrants.hpp"

namespace xfm::inline XFM_ISA {

/// `sin`, `cos` and `tan` of an angle in radians, of any size.
template <detail::floating T>
XFM_FN XFM_INLINE T sin(T x) noexcept {
    return detail::select(x == 0, x, detail::sinesOf(x).sin);
}
XFM_ALSO_OF_VECTORS(sin)

template <detail::floating T>
XFM_FN XFM_INLINE T cos(T x) noexcept {
    return detail::sinesOf(x).cos;
}
XFM_ALSO_OF_VECTORS(cos)

template <detail::floating T>
XFM_FN XFM_INLINE T tan(T x) noexcept {
    const detail::sines<T> both = detail::sinesOf(x);
    return detail::select(x == 0, x, both.sin / both.cos);
}
XFM_ALSO_OF_VECTORS(tan)

/// The angle, in radians, that has this sine or cosine. Beyond -1 and 1 it is NaN.
template <detail::floating T>
XFM_FN XFM_INLINE T asin(T x) noexcept {
    const auto steep = 2 * abs(x) > 1;
    const T arc = detail::smallerArc(x, steep);
    return detail::copysign(detail::select(steep, detail::complement(arc), arc), x);
}
XFM_ALSO_OF_VECTORS(asin)

template <detail::floating T>
XFM_FN XFM_INLINE T acos(T x) noexcept {
    const auto steep = 2 * abs(x) > 1;
    const T arc = detail::smallerArc(x, steep);
    return detail::select(steep, detail::select(x < 0, pi<detail::scalar_of<T>> - arc, arc),
                          detail::complement(detail::copysign(arc, x)));
}
XFM_ALSO_OF_VECTORS(acos)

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
