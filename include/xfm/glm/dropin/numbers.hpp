// The functions of GLM's core that go by component, with GLM's bare formulas, so that loops vectorise as they did.
#ifndef XFM_GLM_DROPIN_NUMBERS_HPP
#define XFM_GLM_DROPIN_NUMBERS_HPP

#include "../detail/each.hpp"

namespace glm::inline XFM_GLM_SPACE {

// As in GLM, a scalar of any type goes to the standard library.
using std::sin, std::cos, std::tan, std::asin, std::acos, std::atan, std::sinh, std::cosh, std::tanh, std::asinh,
    std::acosh, std::atanh, std::exp, std::log, std::exp2, std::log2, std::sqrt, std::trunc, std::round, std::isnan,
    std::isinf, std::pow, std::floor, std::ceil, std::fma;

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
    XFM_FN XFM_INLINE vec<L, T, Q> log2(const vec<L, T, Q>& v) noexcept {
    return detail::each<L, Q>([](T c) { return std::log2(c); }, v);
}

template <detail::real T>
XFM_FN XFM_INLINE T log2(T x) noexcept {
    return std::log2(x);
}

template <detail::real T>
XFM_FN XFM_INLINE T atan(T y, T x) noexcept {
    return xfm::atan(y, x);
}
XFM_EACH(atan, (XFM_V a, XFM_V b), a, b)
XFM_EACH(pow, (XFM_V a, XFM_V b), a, b)

XFM_UNARY(radians, T, x* static_cast<T>(xfm::pi<double> / 180))
XFM_UNARY(degrees, T, x* static_cast<T>(180 / xfm::pi<double>))
XFM_UNARY(inversesqrt, T, 1 / std::sqrt(x))
XFM_OF_NAMED_VECTOR(inversesqrt)
XFM_UNARY(abs, T, xfm::abs(x))
XFM_UNARY(sign, T, int{T(0) < x} - int{x != T(0) && x <= T(0)})
XFM_UNARY(fract, T, x - std::floor(x))
XFM_UNARY(roundEven, T, xfm::roundEven(x))

XFM_FN XFM_FORCE_INLINE int floatBitsToInt(float x) noexcept { return xfm::floatBitsToInt(x); }
XFM_FN XFM_FORCE_INLINE uint floatBitsToUint(float x) noexcept { return xfm::floatBitsToUint(x); }
XFM_FN XFM_FORCE_INLINE float intBitsToFloat(int x) noexcept { return xfm::intBitsToFloat(x); }
XFM_FN XFM_FORCE_INLINE float uintBitsToFloat(uint x) noexcept { return xfm::uintBitsToFloat(x); }
XFM_EACH_LQ(floatBitsToInt, (XFM_V a), a)
XFM_EACH_LQ(floatBitsToUint, (XFM_V a), a)
XFM_EACH_LQ(intBitsToFloat, (XFM_V a), a)
XFM_EACH_LQ(uintBitsToFloat, (XFM_V a), a)

// With a NaN, min and max give the first argument.
#define XFM_EXTREME(name, op) \
    template <class T> \
    XFM_FN XFM_FORCE_INLINE T(name)(T a, T b) noexcept { \
        return b op a ? b : a; \
    } \
    XFM_EACH(name, (XFM_V a, XFM_V b), a, b) \
    XFM_EACH(name, (XFM_V a, T b), a, b)
XFM_EXTREME(min, <)
XFM_EXTREME(max, >)
#undef XFM_EXTREME

template <class T>
XFM_FN XFM_FORCE_INLINE T clamp(T x, T low, T high) noexcept {
    return (glm::min)((glm::max)(x, low), high);
}
XFM_EACH(clamp, (XFM_V a, T b, T c), a, b, c)
XFM_EACH(clamp, (XFM_V a, XFM_V b, XFM_V c), a, b, c)

template <detail::real T>
XFM_FN XFM_FORCE_INLINE T mod(T x, T y) noexcept {
    return x - y * xfm::floor(x / y);
}
XFM_EACH(mod, (XFM_V a, T b), a, b)
XFM_EACH(mod, (XFM_V a, XFM_V b), a, b)

/// The result has the type of a and b, integers too, and a bool selects.
template <class T, class U>
    requires(!xfm::detail::dropin::any_vector<T> && (detail::number<U> || detail::number<T>))
XFM_FN XFM_FORCE_INLINE T mix(T a, T b, U t) noexcept {
    if constexpr (detail::same_as<U, bool>) return t ? b : a;
    else if constexpr (detail::number<T>) return static_cast<T>(static_cast<U>(a) * (U(1) - t) + static_cast<U>(b) * t);
    else return a * (U(1) - t) + b * t;
}

template <length_t L, class T, class U, qualifier Q>
XFM_FN XFM_INLINE vec<L, T, Q> mix(const vec<L, T, Q>& a, const vec<L, T, Q>& b, U t) noexcept {
    return detail::each<L, Q>([](auto... c) XFM_INLINE_LAMBDA { return glm::mix(c...); }, a, b, t);
}

template <length_t L, class T, class U, qualifier Q>
XFM_FN XFM_INLINE vec<L, T, Q> mix(const vec<L, T, Q>& a, const vec<L, T, Q>& b, const vec<L, U, Q>& t) noexcept {
    return detail::each<L, Q>([](auto... c) XFM_INLINE_LAMBDA { return glm::mix(c...); }, a, b, t);
}

template <class T>
XFM_FN XFM_FORCE_INLINE T step(T edge, T x) noexcept {
    return x < edge ? T(0) : T(1);
}
XFM_EACH(step, (T a, XFM_V b), a, b)
XFM_EACH(step, (XFM_V a, XFM_V b), a, b)

template <class T>
XFM_FN XFM_FORCE_INLINE T smoothstep(T from, T to, T x) noexcept {
    const T t = glm::clamp((x - from) / (to - from), T(0), T(1));
    return t * t * (3 - 2 * t);
}
XFM_EACH(smoothstep, (T a, T b, XFM_V c), a, b, c)
XFM_EACH(smoothstep, (XFM_V a, XFM_V b, XFM_V c), a, b, c)

template <length_t L, class T, qualifier Q>
XFM_FN XFM_FORCE_INLINE vec<L, T, Q> fma(const vec<L, T, Q>& a, const vec<L, T, Q>& b, const vec<L, T, Q>& c) noexcept {
    return a * b + c;
}

template <detail::real T>
XFM_FN XFM_FORCE_INLINE T ldexp(const T& x, const int& exponent) noexcept {
    return xfm::ldexp(x, exponent);
}

template <detail::real T>
XFM_FN XFM_FORCE_INLINE T modf(T x, T& whole) noexcept {
    return xfm::modf(x, whole);
}

using xfm::frexp;
XFM_EACH_TQ(modf, (XFM_V x, XFM_V_OF(T) & whole), x, whole)
XFM_EACH(frexp, (XFM_V x, XFM_V_OF(int) & exponent), x, exponent)
XFM_EACH(ldexp, (XFM_V a, const XFM_V_OF(int) & b), a, b)

#define XFM_COMPARISON(name, op) \
    template <length_t L, class T, qualifier Q> \
    XFM_FN XFM_INLINE vec<L, bool, Q> name(const vec<L, T, Q>& a, const vec<L, T, Q>& b) noexcept { \
        return detail::each<L, Q>([](T p, T q) XFM_INLINE_LAMBDA { return p op q; }, a, b); \
    } \
    template <class T, qualifier Q> \
    XFM_FN XFM_INLINE vec<4, bool, Q> name(const qua<T, Q>& a, const qua<T, Q>& b) noexcept { \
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
XFM_FN XFM_FORCE_INLINE bool any(const vec<L, bool, Q>& v) noexcept {
    return v != vec<L, bool, Q>(false);
}

template <length_t L, qualifier Q>
XFM_FN XFM_FORCE_INLINE bool all(const vec<L, bool, Q>& v) noexcept {
    return v == vec<L, bool, Q>(true);
}

template <length_t L, qualifier Q>
XFM_FN XFM_FORCE_INLINE vec<L, bool, Q> not_(const vec<L, bool, Q>& v) noexcept {
    return v ^ true;
}

} // namespace glm::inline XFM_GLM_SPACE

#endif
