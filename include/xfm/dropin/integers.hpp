// GLM's functions of bits, powers of two and multiples, for integers of any size.
#ifndef XFM_DROPIN_INTEGERS_HPP
#define XFM_DROPIN_INTEGERS_HPP

#include "numbers.hpp"

#include <bit>

namespace glm::inline XFM_GLM_SPACE {

// A negative number counts by its bits, as in GLM.
XFM_UNARY(bitCount, int, std::popcount(detail::bitsIn(x)))
XFM_UNARY(findLSB, int, x == 0 ? -1 : std::countr_zero(detail::bitsIn(x)))
XFM_UNARY(findMSB, int, 63 - std::countl_zero(detail::bitsIn(x)))
XFM_UNARY(bitfieldReverse, T,
          (uint64{xfm::bitfieldReverse(static_cast<uint>(x))} << 32 |
           xfm::bitfieldReverse(static_cast<uint>(detail::bitsIn(x) >> 32))) >>
              (64 - 8 * sizeof(T)))

template <length_t L, detail::integer T, qualifier Q>
XFM_FN vec<L, T, Q> log2(const vec<L, T, Q>& v) noexcept {
    return vec<L, T, Q>(glm::findMSB(v));
}

/// Where the n-th lowest bit that is set lies, or -1.
template <detail::integer T>
XFM_FN int findNSB(T x, int n) noexcept {
    auto bits = detail::bitsIn(x);
    for (; n > 1; --n) bits &= bits - 1;
    return glm::findLSB(bits);
}
XFM_EACH(findNSB, (XFM_V a, const XFM_V_OF(int) & b), a, b)

template <detail::integer T>
XFM_FN T bitfieldExtract(T x, int offset, int bits) noexcept {
    return static_cast<T>(static_cast<uint64>(x >> (offset & 63)) & (bits >= 64 ? ~0ULL : (1ULL << bits) - 1));
}
XFM_EACH(bitfieldExtract, (XFM_V a, int b, int c), a, b, c)

template <detail::integer T>
XFM_FN T bitfieldInsert(T base, T insert, int offset, int bits) noexcept {
    const auto field = (bits >= 64 ? ~0ULL : (1ULL << bits) - 1) << (offset & 63);
    return static_cast<T>((detail::bitsIn(base) & ~field) | (detail::bitsIn(insert) << (offset & 63) & field));
}
XFM_EACH(bitfieldInsert, (XFM_V a, XFM_V b, int c, int d), a, b, c, d)

XFM_LEAF uint uaddCarry(uint x, uint y, uint& carry) noexcept { return xfm::uaddCarry(x, y, carry); }
XFM_EACH(uaddCarry, (XFM_V x, XFM_V y, XFM_V_OF(T) & carry), x, y, carry)

/// x - y, as in GLSL and GLM 1.0.3. Earlier versions gave y - x.
XFM_LEAF uint usubBorrow(uint x, uint y, uint& borrow) noexcept { return xfm::usubBorrow(x, y, borrow); }
XFM_EACH(usubBorrow, (XFM_V x, XFM_V y, XFM_V_OF(T) & borrow), x, y, borrow)

#define XFM_MULTIPLY_EXTENDED(name, T) \
    XFM_DEVICE constexpr void name(T x, T y, T& high, T& low) noexcept { xfm::name(x, y, high, low); } \
    template <length_t L, qualifier Q> \
    XFM_DEVICE constexpr void name(const vec<L, T, Q>& x, const vec<L, T, Q>& y, vec<L, T, Q>& high, \
                                   vec<L, T, Q>& low) noexcept { \
        for (length_t i = 0; i < L; ++i) xfm::name(x[i], y[i], high[i], low[i]); \
    }
XFM_MULTIPLY_EXTENDED(umulExtended, uint)
XFM_MULTIPLY_EXTENDED(imulExtended, int)
#undef XFM_MULTIPLY_EXTENDED

/// Zero counts as a power of two, and the next one keeps its sign.
XFM_UNARY(isPowerOfTwo, bool, glm::bitCount(glm::abs(x)) <= 1)
XFM_UNARY(nextPowerOfTwo, T, glm::sign(x) * static_cast<T>(std::bit_ceil(detail::bitsIn(glm::abs(x)))))
XFM_UNARY(prevPowerOfTwo, T, glm::isPowerOfTwo(x) ? x : static_cast<T>(std::bit_floor(detail::bitsIn(x))))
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
             detail::multipleBeside(x < 0 && !detail::integer<T> ? static_cast<T>(x + 1) : x, multiple, false))
#undef XFM_MULTIPLE

} // namespace glm::inline XFM_GLM_SPACE

#endif
