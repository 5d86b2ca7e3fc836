// GLM's functions of bits, for integers of any size.
#ifndef XFM_GLM_DROPIN_INTEGERS_HPP
#define XFM_GLM_DROPIN_INTEGERS_HPP

#include "numbers.hpp"

namespace glm::inline XFM_GLM_SPACE {

// A negative number counts by its bits, as in GLM.
XFM_UNARY(bitCount, int,
          xfm::bitCount(static_cast<uint>(detail::bitsIn(x))) +
              xfm::bitCount(static_cast<uint>(detail::bitsIn(x) >> 32)))
XFM_UNARY(findLSB, int, detail::highestBit(detail::bitsIn(x) & (0 - detail::bitsIn(x))))
XFM_UNARY(findMSB, int, detail::highestBit(detail::bitsIn(x)))
XFM_UNARY(bitfieldReverse, T,
          (uint64{xfm::bitfieldReverse(static_cast<uint>(x))} << 32 |
           xfm::bitfieldReverse(static_cast<uint>(detail::bitsIn(x) >> 32))) >>
              (64 - 8 * sizeof(T)))

template <detail::integer T>
XFM_FN T bitfieldExtract(T x, int offset, int bits) noexcept {
    return static_cast<T>(static_cast<uint64>(x >> (offset & 63)) & (bits >= 64 ? ~0ULL : (1ULL << bits) - 1));
}
XFM_EACH(bitfieldExtract, (XFM_V a, int b, int c), a, b, c)

template <detail::integer T>
XFM_FN T bitfieldInsert(const T& base, const T& insert, int offset, int bits) noexcept {
    const auto field = (bits >= 64 ? ~0ULL : (1ULL << bits) - 1) << (offset & 63);
    return static_cast<T>((detail::bitsIn(base) & ~field) | (detail::bitsIn(insert) << (offset & 63) & field));
}
XFM_EACH(bitfieldInsert, (XFM_V a, XFM_V b, int c, int d), a, b, c, d)

XFM_FN XFM_FORCE_INLINE uint uaddCarry(const uint& x, const uint& y, uint& carry) noexcept {
    return xfm::uaddCarry(x, y, carry);
}
XFM_EACH_LQ(uaddCarry, (XFM_V x, XFM_V y, XFM_V_OF(T) & carry), x, y, carry)

/// x - y, as in GLSL and GLM 1.0.3. Earlier versions gave y - x.
XFM_FN XFM_FORCE_INLINE uint usubBorrow(const uint& x, const uint& y, uint& borrow) noexcept {
    return xfm::usubBorrow(x, y, borrow);
}
XFM_EACH_LQ(usubBorrow, (XFM_V x, XFM_V y, XFM_V_OF(T) & borrow), x, y, borrow)

#define XFM_MULTIPLY_EXTENDED(name, T, Factor) \
    XFM_DEVICE constexpr void name(Factor x, Factor y, T& high, T& low) noexcept { xfm::name(x, y, high, low); } \
    template <length_t L, qualifier Q> \
    XFM_DEVICE constexpr void name(const vec<L, T, Q>& x, const vec<L, T, Q>& y, vec<L, T, Q>& high, \
                                   vec<L, T, Q>& low) noexcept { \
        for (length_t i = 0; i < L; ++i) xfm::name(x[i], y[i], high[i], low[i]); \
    }
XFM_MULTIPLY_EXTENDED(umulExtended, uint, const uint&)
XFM_MULTIPLY_EXTENDED(imulExtended, int, int)
#undef XFM_MULTIPLY_EXTENDED

} // namespace glm::inline XFM_GLM_SPACE

#endif
