// precise<T>, with twice the precision of T: a double for a float, and a pair of doubles for a double.
#ifndef XFM_DETAIL_NUMBERS_PRECISE_HPP
#define XFM_DETAIL_NUMBERS_PRECISE_HPP

#include "ranges.hpp"

namespace xfm::detail::inline XFM_ISA {

// The unevaluated sum high + low: about 104 bits, in double's range. D is a double or lanes of them.
template <class D>
struct double_double {
    D high, low;

    double_double() = default;
    template <arithmetic S>
    XFM_MEMBER double_double(const S& h, const D& l = 0) noexcept : high(static_cast<D>(h)), low(l) {}
    XFM_FN XFM_FORCE_INLINE explicit operator D() const noexcept { return high; }
};

template <floating T>
using precise = conditional_t<of_floats<T>, as_double<T>, double_double<as_double<T>>>;

// The first 26 bits of a double. The product of two such is exact.
template <class D>
XFM_FN XFM_FORCE_INLINE D upperHalf(const D& x) noexcept {
    return bitCast<D>(bitCast<bits_of<D>>(x) & ~0ULL << 27);
}

template <class D>
XFM_FN XFM_INLINE double_double<D> exactSum(const D& a, const D& b) noexcept {
    const D sum = opaque(opaque(a) + opaque(b));
    const D fromB = opaque(sum - a);
    return {sum, opaque(opaque(a - opaque(sum - fromB)) + opaque(b - fromB))};
}

template <class D>
XFM_FN XFM_FORCE_INLINE double_double<D> operator-(const double_double<D>& a) noexcept {
    return {-a.high, -a.low};
}

template <class D>
XFM_FN double_double<D> operator+(const double_double<D>& a, const double_double<D>& b) noexcept {
    const double_double<D> sum = exactSum(a.high, b.high);
    return exactSum(sum.high, sum.low + opaque(a.low + b.low));
}

template <class D>
XFM_FN XFM_FORCE_INLINE double_double<D> operator-(const double_double<D>& a, const double_double<D>& b) noexcept {
    return a + -b;
}

template <class D>
XFM_FN double_double<D> operator*(const double_double<D>& a, const double_double<D>& b) noexcept {
    const D x = opaque(a.high);
    const D y = opaque(b.high);
    const D product = opaque(x * y);
    const D low = opaque(productError(x, y, product) + (x * b.low + a.low * y));
    const D high = opaque(product + low);
    return {high, opaque(low - opaque(high - product))};
}

template <class D>
XFM_FN double_double<D> operator/(const double_double<D>& a, const double_double<D>& b) noexcept {
    const D quotient = opaque(a.high / b.high);
    return exactSum(quotient, (a - b * double_double<D>(quotient)).high / b.high);
}

template <real D>
XFM_FN double_double<D> sqrt(const double_double<D>& a) noexcept {
    const double_double<D> y = opaque(sqrt(a.high));
    return y.high > 0 ? exactSum(y.high, (a - y * y).high / (2 * y.high)) : y;
}

template <class D>
XFM_FN XFM_FORCE_INLINE double_double<D> opaque(const double_double<D>& a) noexcept {
    return a;
}

// a * b - c * d with the right sign, however much cancels.
template <class D>
XFM_FN D exactDifference(D a, D b, D c, D d) noexcept {
    const D ab = opaque(a * b);
    const D cd = opaque(c * d);
    return opaque(ab - cd) + opaque(productError(a, b, ab) - productError(c, d, cd));
}

} // namespace xfm::detail::inline XFM_ISA

#endif
