// GLM's common, reciprocal and ulp extensions.
#ifndef XFM_GLM_DROPIN_EXT_NUMBERS_HPP
#define XFM_GLM_DROPIN_EXT_NUMBERS_HPP

#include "glsl_core.hpp"

#include "../constants.hpp"

namespace glm::inline XFM_GLM_SPACE {

XFM_UNARY(iround, int, x + T(0.5))
XFM_UNARY(uround, uint, x + T(0.5))
XFM_UNARY(sec, T, 1 / std::cos(x))
XFM_UNARY(csc, T, 1 / std::sin(x))
XFM_UNARY(cot, T, std::tan(static_cast<T>(xfm::pi<double> / 2) - x))
XFM_UNARY(asec, T, std::acos(1 / x))
XFM_UNARY(acsc, T, std::asin(1 / x))
XFM_UNARY(acot, T, static_cast<T>(xfm::pi<double> / 2) - std::atan(x))
XFM_UNARY(sech, T, 1 / std::cosh(x))
XFM_UNARY(csch, T, 1 / std::sinh(x))
XFM_UNARY(coth, T, 1 / std::tanh(x))
XFM_UNARY(asech, T, std::acosh(1 / x))
XFM_UNARY(acsch, T, std::asinh(1 / x))
XFM_UNARY(acoth, T, std::atanh(1 / x))

/// With a NaN, these give the argument that is a number.
using std::fmin, std::fmax;
XFM_EACH(fmin, (XFM_V a, XFM_V b), a, b)
XFM_EACH(fmin, (XFM_V a, T b), a, b)
XFM_EACH(fmax, (XFM_V a, XFM_V b), a, b)
XFM_EACH(fmax, (XFM_V a, T b), a, b)

#define XFM_OF_MORE(name) \
    template <class X> \
    XFM_FN XFM_INLINE X(name)(X a, X b, X c) noexcept { \
        return (glm::name)((glm::name)(a, b), c); \
    } \
    template <class X> \
    XFM_FN XFM_INLINE X(name)(X a, X b, X c, X d) noexcept { \
        return (glm::name)((glm::name)(a, b), (glm::name)(c, d)); \
    }
XFM_OF_MORE(min)
XFM_OF_MORE(max)
XFM_OF_MORE(fmin)
XFM_OF_MORE(fmax)
#undef XFM_OF_MORE

template <detail::real T>
XFM_FN XFM_INLINE T fclamp(T x, T low, T high) noexcept {
    return glm::fmin(glm::fmax(x, low), high);
}
XFM_EACH(fclamp, (XFM_V a, T b, T c), a, b, c)
XFM_EACH(fclamp, (XFM_V a, XFM_V b, XFM_V c), a, b, c)

/// Ways to bring a texture coordinate to the range from 0 to 1.
XFM_UNARY(clamp, T, glm::clamp(x, T(0), T(1)))
XFM_UNARY(repeat, T, glm::fract(x))
XFM_UNARY(mirrorClamp, T, glm::fract(glm::abs(x)))
XFM_UNARY(mirrorRepeat, T, 1 - glm::abs(glm::mod(glm::abs(x), T(2)) - 1))

/// The next float upward, and the next towards the least positive normal one, as in GLM; and the steps between two.
#define XFM_STEPS(name, towards) \
    template <detail::real T> \
    XFM_FN T name(T x, int steps = 1) noexcept { \
        for (; steps > 0; --steps) x = std::nextafter(x, detail::towards<T>); \
        return x; \
    } \
    XFM_EACH(name, (XFM_V v, int steps = 1), v, steps) \
    XFM_EACH(name, (XFM_V v, const XFM_V_OF(int) & steps), v, steps)
XFM_STEPS(nextFloat, highestOf)
XFM_STEPS(next_float, highestOf)
XFM_STEPS(prevFloat, leastOf)
XFM_STEPS(prev_float, leastOf)
#undef XFM_STEPS

XFM_FN XFM_FORCE_INLINE int floatDistance(float a, float b) noexcept {
    return glm::abs(floatBitsToInt(a) - floatBitsToInt(b));
}
XFM_FN XFM_FORCE_INLINE int64 floatDistance(double a, double b) noexcept {
    return glm::abs(__builtin_bit_cast(int64, a) - __builtin_bit_cast(int64, b));
}
XFM_EACH(floatDistance, (XFM_V a, XFM_V b), a, b)

template <class X>
XFM_FN auto float_distance(X a, X b) noexcept {
    return glm::floatDistance(a, b);
}

} // namespace glm::inline XFM_GLM_SPACE

#endif
