// GLM's integer and round extensions: powers of two and multiples.
#ifndef XFM_GLM_DROPIN_EXT_INTEGERS_HPP
#define XFM_GLM_DROPIN_EXT_INTEGERS_HPP

#include "glsl_core.hpp"

namespace glm::inline XFM_GLM_SPACE {

template <length_t L, detail::integer T, qualifier Q>
XFM_FN vec<L, T, Q> log2(const vec<L, T, Q>& v) noexcept {
    return vec<L, T, Q>(glm::findMSB(v));
}

// Not a template, which would tie with the standard library's.
#define XFM_LOG2(T) \
    XFM_FN XFM_FORCE_INLINE T log2(T x) noexcept { return static_cast<T>(glm::findMSB(x)); } \
    XFM_FN XFM_FORCE_INLINE unsigned T log2(unsigned T x) noexcept { return static_cast<unsigned T>(glm::findMSB(x)); }
XFM_LOG2(short)
XFM_LOG2(int)
XFM_LOG2(long)
XFM_LOG2(long long)
#undef XFM_LOG2

/// Where the n-th lowest bit that is set lies, or -1.
template <detail::integer T>
XFM_FN int findNSB(T x, int n) noexcept {
    auto bits = detail::bitsIn(x);
    for (; n > 1; --n) bits &= bits - 1;
    return glm::findLSB(bits);
}
XFM_EACH(findNSB, (XFM_V a, XFM_V_OF(int) b), a, b)

/// Zero counts as a power of two, and the next one keeps its sign.
XFM_UNARY(isPowerOfTwo, bool, glm::bitCount(glm::abs(x)) <= 1)
XFM_UNARY(nextPowerOfTwo, T,
          glm::sign(x) *
              static_cast<T>(x == 0 ? 0 : 1ULL << (detail::highestBit(detail::bitsIn(glm::abs(x)) - 1) + 1) % 64))
XFM_UNARY(prevPowerOfTwo, T, glm::isPowerOfTwo(x) ? x : static_cast<T>(1ULL << glm::findMSB(x)))
XFM_UNARY(ceilPowerOfTwo, T, glm::nextPowerOfTwo(x))
XFM_UNARY(floorPowerOfTwo, T, glm::prevPowerOfTwo(x))
XFM_UNARY(roundPowerOfTwo, T,
          glm::nextPowerOfTwo(x) - x < x - glm::prevPowerOfTwo(x) ? glm::nextPowerOfTwo(x) : glm::prevPowerOfTwo(x))

namespace detail {

template <number T>
XFM_FN T remainderOf(T x, T step) noexcept {
    if constexpr (integer<T>) return static_cast<T>(x % step);
    else return std::fmod(x, step);
}

// A float that is a multiple already moves on to the next one away from zero, as in GLM. An integer stays.
template <number T>
XFM_FN T multipleBeside(T x, T step, bool above) noexcept {
    const T rest = remainderOf(x, step);
    const bool outward = (above ? x > 0 : x < 0) && (rest != 0 || !integer<T>);
    return static_cast<T>(x - rest + (!outward ? 0 : above ? step : 0 - step));
}

} // namespace detail

#define XFM_MULTIPLE(name, Result, ...) \
    template <detail::number T> \
    XFM_FN Result name(T x, T multiple) noexcept { \
        return __VA_ARGS__; \
    } \
    XFM_EACH(name, (XFM_V v, T multiple), v, multiple) \
    XFM_EACH(name, (XFM_V v, XFM_V multiples), v, multiples)
XFM_MULTIPLE(isMultiple, bool, detail::remainderOf(x, multiple) == 0)
XFM_MULTIPLE(nextMultiple, T, detail::multipleBeside(x, multiple, true))
XFM_MULTIPLE(prevMultiple, T, detail::multipleBeside(x, multiple, false))
XFM_MULTIPLE(ceilMultiple, T, detail::multipleBeside(x, multiple, true))
XFM_MULTIPLE(floorMultiple, T, detail::multipleBeside(x, multiple, false))
// GLM's rounds down too.
XFM_MULTIPLE(roundMultiple, T,
             x < 0 && !detail::integer<T> ? static_cast<T>(x + 1 - detail::remainderOf<T>(x + 1, multiple) - multiple)
                                          : detail::multipleBeside(x, multiple, false))
#undef XFM_MULTIPLE

} // namespace glm::inline XFM_GLM_SPACE

#endif
