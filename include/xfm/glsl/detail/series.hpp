// The polynomials behind the functions of glsl.hpp, each for a limited range and to the precision of T. tools/fit.py
// fits them.
#ifndef XFM_GLSL_DETAIL_SERIES_HPP
#define XFM_GLSL_DETAIL_SERIES_HPP

#include "../../vec.hpp"

namespace xfm::detail::inline XFM_ISA {

// From the constant term up, in pairs, which halves the chain of operations that wait for each other.
template <floating T, class... Higher>
XFM_FN XFM_INLINE T polynomial(const T& x, scalar_of<T> constant, scalar_of<T> linear, Higher... higher) noexcept {
    if constexpr (sizeof...(Higher) == 0) return constant + x * linear;
    else if constexpr (sizeof...(Higher) == 1) return (constant + x * linear) + x * x * (higher, ...);
    else return (constant + x * linear) + x * x * polynomial(x, higher...);
}

// (exp(x) - 1 - x) / x^2, for |x| <= ln(2) / 2. X may have more precision than T.
template <floating T, floating X>
XFM_FN XFM_INLINE X expSeries(const X& x) noexcept {
    if constexpr (of_floats<T>) return polynomial(x, 0.5F, 0.166665766F, 0.0416665541F, 0.00836324667F, 0.00139262681F);
    else
        return polynomial(x, 0.5, 0.16666666666666671, 0.041666666666666671, 0.0083333333333260699,
                          0.0013888888888883703, 0.00019841269875048905, 2.4801587325710759e-05, 2.7557255110978891e-06,
                          2.7557273436570488e-07, 2.5105337244665209e-08, 2.0914772832248089e-09);
}

template <floating T, floating X>
XFM_FN XFM_INLINE X smallExp(const X& x) noexcept {
    return 1 + opaque(x + x * x * expSeries<T>(x));
}

// For x from sqrt(1/2) to sqrt(2), as a series in s = (x - 1) / (x + 1). Its first term, 2 s, is f - s f.
template <floating T>
XFM_FN XFM_INLINE T smallLog(const T& x) noexcept {
    const T f = opaque(x - 1);
    const T s = f / (x + 1);
    const T z = s * s;
    if constexpr (of_floats<T>) return f - s * (f - z * polynomial(z, 0.666666852F, 0.399887318F, 0.295821589F));
    else
        return f - s * (f - z * polynomial(z, 0.66666666666666696, 0.39999999999898189, 0.28571428626570206,
                                           0.22222211037816589, 0.18182896183483085, 0.15331487235865734,
                                           0.14619343453512615));
}

// For |x| <= 1/2, where z is its square.
template <floating T>
XFM_FN XFM_INLINE T smallAsin(const T& x, const T& z) noexcept {
    if constexpr (of_floats<T>)
        return x + x * z * polynomial(z, 0.166666724F, 0.0749885507F, 0.0450013801F, 0.0265545422F, 0.0380850236F);
    else
        return x + x * z *
                       polynomial(z, 0.16666666666666649, 0.075000000000207637, 0.044642857103423646,
                                  0.03038194736709848, 0.02237204763174451, 0.017355259955786323, 0.013929652902326634,
                                  0.011875494382636921, 0.0078029494773533296, 0.01603551434914878,
                                  -0.010749050339697728, 0.028169218060881348);
}

// For |x| <= pi/4. Doubles have smallSinCos.
template <of_floats T>
XFM_FN XFM_INLINE sines<T> smallSinCosOfFloats(const T& x) noexcept {
    const T z = x * x;
    return {x + opaque(x * z * polynomial(z, -0.166666647F, 0.0083327461F, -0.000195874216F)),
            1 - opaque(z * polynomial(z, 0.5F, -0.0416666646F, 0.00138883009F, -2.45474718e-05F))};
}

// f(a.c, rest.c...) for each component c. A series takes no longer in a register than on one number.
template <class F, class T, int N, class... Rest>
XFM_FN XFM_INLINE vec<T, N> onAllComponents(F f, const vec<T, N>& a, const Rest&... rest) noexcept {
    if constexpr (usesRegisters<T>)
        if (!XFM_CONSTANT()) return vec<T, N>(toVector(f(fillingFour(a), fillingFour(rest)...)));
    return byComponent(f, a, rest...);
}

} // namespace xfm::detail::inline XFM_ISA

// The vector form of a function that is built on a series.
#define XFM_ALSO_OF_VECTORS(name) \
    template <detail::floating T, int N> \
    XFM_FN XFM_INLINE vec<T, N> name(const vec<T, N>& x) noexcept { \
        return detail::onAllComponents([](const auto& c) XFM_INLINE_LAMBDA { return xfm::name(c); }, x); \
    }

#endif
