// GLM's gtx/integer, which turns some calls from double into integer functions.
#ifndef XFM_GLM_DROPIN_GTX_INTEGER_HPP
#define XFM_GLM_DROPIN_GTX_INTEGER_HPP

#include "ext_integers.hpp"
#include "ext_numbers.hpp"

namespace glm::inline XFM_GLM_SPACE {

using sint = int;

XFM_DEVICE inline int sqrt(int x) noexcept { return x < 2 ? x : static_cast<int>(xfm::sqrt<double>(x)); }
XFM_DEVICE inline uint sqrt(uint x) noexcept { return static_cast<uint>(xfm::sqrt<double>(x)); }

XFM_FN uint pow(uint x, uint y) noexcept { return y == 0 ? 1 : glm::pow(x * x, y / 2) * (y % 2 == 0 ? 1 : x); }
XFM_FN int pow(int x, uint y) noexcept {
    return y == 0 && x < 0 ? -1 : static_cast<int>(glm::pow(static_cast<uint>(x), y));
}

XFM_FN int mod(int x, int y) noexcept { return (x % y + y) % y; }
XFM_FN uint mod(uint x, uint y) noexcept { return x % y; }

/// The number of zeros above the highest bit that is set.
XFM_FN uint nlz(uint x) noexcept { return static_cast<uint>(31 - glm::findMSB(x)); }

template <detail::number T>
XFM_FN T factorial(const T& x) noexcept {
    T product = 1;
    for (T factor = x; factor > 1; --factor) product = static_cast<T>(product * factor);
    return product;
}
XFM_EACH_TQ(factorial, (XFM_V v), v)

} // namespace glm::inline XFM_GLM_SPACE

#endif
