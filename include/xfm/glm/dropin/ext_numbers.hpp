// GLM's common, reciprocal and ulp extensions.
#ifndef XFM_GLM_DROPIN_EXT_NUMBERS_HPP
#define XFM_GLM_DROPIN_EXT_NUMBERS_HPP

#include "glsl_core.hpp"

#include "../constants.hpp"

namespace glm::inline XFM_GLM_SPACE {

XFM_UNARY_OF(const T&, iround, int, x + T(0.5))
XFM_UNARY_OF(const T&, uround, uint, x + T(0.5))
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
    template <class T> \
    XFM_FN XFM_INLINE T(name)(T a, T b, T c) noexcept { \
        return (glm::name)((glm::name)(a, b), c); \
    } \
    template <class T> \
    XFM_FN XFM_INLINE T(name)(T a, T b, T c, T d) noexcept { \
        return (glm::name)((glm::name)(a, b), (glm::name)(c, d)); \
    } \
    XFM_EACH(name, (XFM_V a, XFM_V b, XFM_V c), a, b, c) \
    XFM_EACH(name, (XFM_V a, XFM_V b, XFM_V c, XFM_V d), a, b, c, d)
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
XFM_UNARY_OF(const T&, clamp, T, glm::clamp(x, T(0), T(1)))
XFM_UNARY_OF(const T&, repeat, T, glm::fract(x))
XFM_UNARY_OF(const T&, mirrorClamp, T, glm::fract(glm::abs(x)))
XFM_UNARY_OF(const T&, mirrorRepeat, T, 1 - glm::abs(glm::mod(glm::abs(x), T(2)) - 1))
XFM_OF_NAMED_VECTOR(clamp)
XFM_OF_NAMED_VECTOR(repeat)
XFM_OF_NAMED_VECTOR(mirrorClamp)

/// The next float upward, and the next towards the least positive normal one, as in GLM; and the steps between two.
#define XFM_STEPS(name, towards) \
    template <detail::real T> \
    XFM_FN T name(T x, int steps) noexcept { \
        for (; steps > 0; --steps) x = std::nextafter(x, detail::towards<T>); \
        return x; \
    } \
    XFM_UNARY(name, T, glm::name(x, 1)) \
    XFM_EACH(name, (XFM_V v, int steps), v, steps) \
    XFM_EACH(name, (XFM_V v, const XFM_V_OF(int) & steps), v, steps)
XFM_STEPS(nextFloat, highestOf)
XFM_STEPS(next_float, highestOf)
XFM_STEPS(prevFloat, leastOf)
XFM_STEPS(prev_float, leastOf)
#undef XFM_STEPS

#define XFM_DISTANCE(name) \
    XFM_FN XFM_FORCE_INLINE int name(float a, float b) noexcept { \
        return glm::abs(floatBitsToInt(a) - floatBitsToInt(b)); \
    } \
    XFM_FN XFM_FORCE_INLINE int64 name(double a, double b) noexcept { \
        return glm::abs(__builtin_bit_cast(int64, a) - __builtin_bit_cast(int64, b)); \
    } \
    XFM_EACH_LQ(name, (XFM_V a, XFM_V b), a, b)
XFM_DISTANCE(floatDistance)
XFM_DISTANCE(float_distance)
#undef XFM_DISTANCE

} // namespace glm::inline XFM_GLM_SPACE

#endif
