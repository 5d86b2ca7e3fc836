// The functions of GLM's core and of its ext that go by component, with GLM's bare formulas, so that loops vectorise as
// they did.
#ifndef XFM_DROPIN_NUMBERS_HPP
#define XFM_DROPIN_NUMBERS_HPP

#include "../detail/glm/each.hpp"

namespace glm::inline XFM_GLM_SPACE {

// As in GLM, a scalar of any type goes to the standard library.
using std::sin, std::cos, std::tan, std::asin, std::acos, std::atan, std::sinh, std::cosh, std::tanh, std::asinh,
    std::acosh, std::atanh, std::exp, std::log, std::exp2, std::log2, std::sqrt, std::trunc, std::round, std::isnan,
    std::isinf, std::pow, std::floor, std::ceil, std::fma, std::fmin, std::fmax;

// clang-format off
#define XFM_OF_VECTORS(name) XFM_EACH(name, (XFM_V v), v)
XFM_OF_VECTORS(sin) XFM_OF_VECTORS(cos) XFM_OF_VECTORS(tan) XFM_OF_VECTORS(asin) XFM_OF_VECTORS(acos)
XFM_OF_VECTORS(atan) XFM_OF_VECTORS(sinh) XFM_OF_VECTORS(cosh) XFM_OF_VECTORS(tanh) XFM_OF_VECTORS(asinh)
XFM_OF_VECTORS(acosh) XFM_OF_VECTORS(atanh) XFM_OF_VECTORS(exp) XFM_OF_VECTORS(log) XFM_OF_VECTORS(exp2)
XFM_OF_VECTORS(sqrt) XFM_OF_VECTORS(trunc) XFM_OF_VECTORS(round) XFM_OF_VECTORS(isnan)
XFM_OF_VECTORS(isinf) XFM_OF_VECTORS(floor) XFM_OF_VECTORS(ceil)
#undef XFM_OF_VECTORS
    // clang-format on

    template <length_t L, detail::real T, qualifier Q>
    XFM_HOT vec<L, T, Q> log2(const vec<L, T, Q>& v) noexcept {
    return detail::each<L, Q>([](T c) { return std::log2(c); }, v);
}

template <detail::real T>
XFM_HOT T atan(T y, T x) noexcept {
    return xfm::atan(y, x);
}
XFM_EACH(atan, (XFM_V a, XFM_V b), a, b)
XFM_EACH(pow, (XFM_V a, XFM_V b), a, b)

XFM_UNARY(radians, T, x* static_cast<T>(xfm::pi<double> / 180))
XFM_UNARY(degrees, T, x* static_cast<T>(180 / xfm::pi<double>))
XFM_UNARY(inversesqrt, T, 1 / std::sqrt(x))
XFM_UNARY(abs, T, xfm::abs(x))
XFM_UNARY(sign, T, int{T(0) < x} - int{x < T(0)})
XFM_UNARY(fract, T, x - std::floor(x))
XFM_UNARY(roundEven, T, xfm::roundEven(x))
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

XFM_LEAF int floatBitsToInt(float x) noexcept { return xfm::floatBitsToInt(x); }
XFM_LEAF uint floatBitsToUint(float x) noexcept { return xfm::floatBitsToUint(x); }
XFM_LEAF float intBitsToFloat(int x) noexcept { return xfm::intBitsToFloat(x); }
XFM_LEAF float uintBitsToFloat(uint x) noexcept { return xfm::uintBitsToFloat(x); }
XFM_EACH(floatBitsToInt, (XFM_V a), a)
XFM_EACH(floatBitsToUint, (XFM_V a), a)
XFM_EACH(intBitsToFloat, (XFM_V a), a)
XFM_EACH(uintBitsToFloat, (XFM_V a), a)

// Of two, three or four. With a NaN, min and max give the first argument, and fmin and fmax the one that is a number.
#define XFM_EXTREME(name, f, op) \
    template <class T> \
    XFM_LEAF T(name)(T a, T b) noexcept { \
        return b op a ? b : a; \
    } \
    XFM_EACH(name, (XFM_V a, XFM_V b), a, b) \
    XFM_EACH(name, (XFM_V a, T b), a, b) \
    XFM_EACH(f, (XFM_V a, XFM_V b), a, b) \
    XFM_EACH(f, (XFM_V a, T b), a, b) \
    XFM_OF_MORE(name) \
    XFM_OF_MORE(f)
#define XFM_OF_MORE(name) \
    template <class X> \
    XFM_HOT X(name)(X a, X b, X c) noexcept { \
        return (glm::name)((glm::name)(a, b), c); \
    } \
    template <class X> \
    XFM_HOT X(name)(X a, X b, X c, X d) noexcept { \
        return (glm::name)((glm::name)(a, b), (glm::name)(c, d)); \
    }
XFM_EXTREME(min, fmin, <)
XFM_EXTREME(max, fmax, >)
#undef XFM_OF_MORE
#undef XFM_EXTREME

template <class T>
XFM_LEAF T clamp(T x, T low, T high) noexcept {
    return (glm::min)((glm::max)(x, low), high);
}
XFM_EACH(clamp, (XFM_V a, T b, T c), a, b, c)
XFM_EACH(clamp, (XFM_V a, XFM_V b, XFM_V c), a, b, c)

template <detail::real T>
XFM_HOT T fclamp(T x, T low, T high) noexcept {
    return glm::fmin(glm::fmax(x, low), high);
}
XFM_EACH(fclamp, (XFM_V a, T b, T c), a, b, c)
XFM_EACH(fclamp, (XFM_V a, XFM_V b, XFM_V c), a, b, c)

template <detail::real T>
XFM_LEAF T mod(T x, T y) noexcept {
    return x - y * xfm::floor(x / y);
}
XFM_EACH(mod, (XFM_V a, T b), a, b)
XFM_EACH(mod, (XFM_V a, XFM_V b), a, b)

/// Ways to bring a texture coordinate to the range from 0 to 1.
XFM_UNARY(clamp, T, glm::clamp(x, T(0), T(1)))
XFM_UNARY(repeat, T, glm::fract(x))
XFM_UNARY(mirrorClamp, T, glm::fract(glm::abs(x)))
XFM_UNARY(mirrorRepeat, T, 1 - glm::abs(glm::mod(glm::abs(x), T(2)) - 1))

/// The result has the type of a and b, integers too, and a bool selects.
template <class T, class U>
    requires(!xfm::detail::dropin::any_vector<T> && (detail::number<U> || detail::number<T>))
XFM_LEAF T mix(T a, T b, U t) noexcept {
    if constexpr (detail::same<U, bool>) return t ? b : a;
    else if constexpr (detail::number<T>) return static_cast<T>(static_cast<U>(a) * (U(1) - t) + static_cast<U>(b) * t);
    else return a * (U(1) - t) + b * t;
}

template <length_t L, class T, class U, qualifier Q>
XFM_HOT vec<L, T, Q> mix(const vec<L, T, Q>& a, const vec<L, T, Q>& b, U t) noexcept {
    return detail::each<L, Q>([](auto... c) XFM_LAMBDA { return glm::mix(c...); }, a, b, t);
}

template <class T>
XFM_LEAF T step(T edge, T x) noexcept {
    return x < edge ? T(0) : T(1);
}
XFM_EACH(step, (T a, XFM_V b), a, b)
XFM_EACH(step, (XFM_V a, XFM_V b), a, b)

template <class T>
XFM_LEAF T smoothstep(T from, T to, T x) noexcept {
    const T t = glm::clamp((x - from) / (to - from), T(0), T(1));
    return t * t * (3 - 2 * t);
}
XFM_EACH(smoothstep, (T a, T b, XFM_V c), a, b, c)
XFM_EACH(smoothstep, (XFM_V a, XFM_V b, XFM_V c), a, b, c)

template <length_t L, class T, qualifier Q>
XFM_LEAF vec<L, T, Q> fma(const vec<L, T, Q>& a, const vec<L, T, Q>& b, const vec<L, T, Q>& c) noexcept {
    return a * b + c;
}

using xfm::modf, xfm::frexp, xfm::ldexp;
XFM_EACH(modf, (XFM_V x, XFM_V_OF(T) & whole), x, whole)
XFM_EACH(frexp, (XFM_V x, XFM_V_OF(int) & exponent), x, exponent)
XFM_EACH(ldexp, (XFM_V a, const XFM_V_OF(int) & b), a, b)

/// The next float upward, and the next towards the least positive normal one, as in GLM; and the steps between two.
#define XFM_STEPS(name, towards) \
    template <detail::real T> \
    XFM_FN T name(T x, int steps = 1) noexcept { \
        for (; steps > 0; --steps) x = std::nextafter(x, (std::numeric_limits<T>::towards)()); \
        return x; \
    } \
    XFM_EACH(name, (XFM_V v, int steps = 1), v, steps) \
    XFM_EACH(name, (XFM_V v, const XFM_V_OF(int) & steps), v, steps)
XFM_STEPS(nextFloat, max)
XFM_STEPS(next_float, max)
XFM_STEPS(prevFloat, min)
XFM_STEPS(prev_float, min)
#undef XFM_STEPS

XFM_LEAF int floatDistance(float a, float b) noexcept { return glm::abs(floatBitsToInt(a) - floatBitsToInt(b)); }
XFM_LEAF int64 floatDistance(double a, double b) noexcept {
    return glm::abs(__builtin_bit_cast(int64, a) - __builtin_bit_cast(int64, b));
}
XFM_EACH(floatDistance, (XFM_V a, XFM_V b), a, b)

template <class X>
XFM_FN auto float_distance(X a, X b) noexcept {
    return glm::floatDistance(a, b);
}

#define XFM_COMPARISON(name, op) \
    template <length_t L, class T, qualifier Q> \
    XFM_HOT vec<L, bool, Q> name(const vec<L, T, Q>& a, const vec<L, T, Q>& b) noexcept { \
        return detail::each<L, Q>([](T p, T q) XFM_LAMBDA { return p op q; }, a, b); \
    } \
    template <class T, qualifier Q> \
    XFM_HOT vec<4, bool, Q> name(const qua<T, Q>& a, const qua<T, Q>& b) noexcept { \
        return {a[0] op b[0], a[1] op b[1], a[2] op b[2], a[3] op b[3]}; \
    }
XFM_COMPARISON(lessThan, <)
XFM_COMPARISON(lessThanEqual, <=)
XFM_COMPARISON(greaterThan, >)
XFM_COMPARISON(greaterThanEqual, >=)
XFM_COMPARISON(equal, ==)
XFM_COMPARISON(notEqual, !=)
#undef XFM_COMPARISON

template <length_t L, qualifier Q>
XFM_LEAF bool any(const vec<L, bool, Q>& v) noexcept {
    return v != vec<L, bool, Q>(false);
}

template <length_t L, qualifier Q>
XFM_LEAF bool all(const vec<L, bool, Q>& v) noexcept {
    return v == vec<L, bool, Q>(true);
}

template <length_t L, qualifier Q>
XFM_LEAF vec<L, bool, Q> not_(const vec<L, bool, Q>& v) noexcept {
    return v ^ true;
}

} // namespace glm::inline XFM_GLM_SPACE

#endif
