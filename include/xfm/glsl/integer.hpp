// Section 8.8 of GLSL 4.60: the bits of 32-bit integers. Bit 0 is the lowest.
#ifndef XFM_GLSL_INTEGER_HPP
#define XFM_GLSL_INTEGER_HPP

#include "../detail/numbers/bit_fields.hpp"
#include "../vec.hpp"

namespace xfm {

/// GLSL's name for unsigned.
using uint = unsigned;

} // namespace xfm

namespace xfm::inline XFM_ISA {

/// a + b modulo 2^32. `carry` becomes 1 if it wrapped, and otherwise 0.
XFM_INLINE XFM_DEVICE constexpr unsigned uaddCarry(unsigned a, unsigned b, unsigned& carry) noexcept {
    carry = a + b < a ? 1 : 0;
    return a + b;
}

template <int N>
XFM_INLINE XFM_DEVICE constexpr vec<unsigned, N> uaddCarry(const vec<unsigned, N>& a, const vec<unsigned, N>& b,
                                                           vec<unsigned, N>& carry) noexcept {
    return detail::byComponent([](unsigned p, unsigned q, unsigned& c) { return uaddCarry(p, q, c); }, a, b, carry);
}

/// a - b modulo 2^32. `borrow` becomes 1 if it wrapped, and otherwise 0.
XFM_INLINE XFM_DEVICE constexpr unsigned usubBorrow(unsigned a, unsigned b, unsigned& borrow) noexcept {
    borrow = a < b ? 1 : 0;
    return a - b;
}

template <int N>
XFM_INLINE XFM_DEVICE constexpr vec<unsigned, N> usubBorrow(const vec<unsigned, N>& a, const vec<unsigned, N>& b,
                                                            vec<unsigned, N>& borrow) noexcept {
    return detail::byComponent([](unsigned p, unsigned q, unsigned& c) { return usubBorrow(p, q, c); }, a, b, borrow);
}

#define XFM_MULTIPLY_EXTENDED(name, T, Wide) \
    XFM_INLINE XFM_DEVICE constexpr void name(T a, T b, T& high, T& low) noexcept { \
        const Wide product = static_cast<Wide>(a) * b; \
        high = static_cast<T>(product >> 32); \
        low = static_cast<T>(product); \
    } \
    template <int N> \
    XFM_INLINE XFM_DEVICE constexpr void name(const vec<T, N>& a, const vec<T, N>& b, vec<T, N>& high, \
                                              vec<T, N>& low) noexcept { \
        const vec<Wide, N> product = vec<Wide, N>(a) * vec<Wide, N>(b); \
        high = vec<T, N>(product >> 32); \
        low = vec<T, N>(product); \
    }

/// The two halves of the 64-bit product.
XFM_MULTIPLY_EXTENDED(umulExtended, unsigned, unsigned long long)
XFM_MULTIPLY_EXTENDED(imulExtended, int, long long)

#undef XFM_MULTIPLY_EXTENDED

/// `bits` bits of x from bit `offset` up, with their sign if T has one. 0 for no bits.
template <detail::word T>
XFM_FN XFM_FORCE_INLINE T bitfieldExtract(T x, int offset, int bits) noexcept {
    XFM_CHECK(offset >= 0 && bits >= 0 && bits <= 32 - offset,
              "bitfieldExtract: offset and bits must stay within 32 bits");
    const unsigned mask = detail::fieldMask(0, bits);
    const unsigned top = detail::same_as<T, int> ? mask ^ mask >> 1 : 0;
    return static_cast<T>(((static_cast<unsigned>(x) >> (offset & 31) & mask) ^ top) - top);
}

template <detail::word T, int N>
XFM_FN XFM_INLINE vec<T, N> bitfieldExtract(const vec<T, N>& x, int offset, int bits) noexcept {
    return detail::byComponent([=](T c) { return xfm::bitfieldExtract(c, offset, bits); }, x);
}

/// `base`, with the lowest `bits` bits of `insert` in place of its own from bit `offset` up.
template <detail::word T>
XFM_FN XFM_FORCE_INLINE T bitfieldInsert(T base, detail::type_identity_t<T> insert, int offset, int bits) noexcept {
    XFM_CHECK(offset >= 0 && bits >= 0 && bits <= 32 - offset,
              "bitfieldInsert: offset and bits must stay within 32 bits");
    const unsigned mask = detail::fieldMask(offset, bits);
    return static_cast<T>((static_cast<unsigned>(base) & ~mask) |
                          (static_cast<unsigned>(insert) << (offset & 31) & mask));
}

template <detail::word T, int N>
XFM_FN XFM_INLINE vec<T, N> bitfieldInsert(const vec<T, N>& base, const vec<T, N>& insert, int offset,
                                           int bits) noexcept {
    return detail::byComponent([=](T p, T q) { return xfm::bitfieldInsert(p, q, offset, bits); }, base, insert);
}

/// The 32 bits in the opposite order.
template <detail::word T>
XFM_FN XFM_FORCE_INLINE T bitfieldReverse(T x) noexcept {
    auto u = static_cast<unsigned>(x);
    u = u >> 24 | (u >> 8 & 0xFF00U) | (u << 8 & 0xFF0000U) | u << 24;
    u = (u >> 4 & 0x0F0F0F0FU) | (u & 0x0F0F0F0FU) << 4;
    u = (u >> 2 & 0x33333333U) | (u & 0x33333333U) << 2;
    return static_cast<T>((u >> 1 & 0x55555555U) | (u & 0x55555555U) << 1);
}

template <detail::word T, int N>
XFM_FN XFM_INLINE vec<T, N> bitfieldReverse(const vec<T, N>& x) noexcept {
    return detail::byComponent([](T c) { return xfm::bitfieldReverse(c); }, x);
}

/// How many bits are set.
template <detail::word T>
XFM_FN XFM_FORCE_INLINE int bitCount(T x) noexcept {
    auto u = static_cast<unsigned>(x);
    u -= u >> 1 & 0x55555555U;
    u = (u & 0x33333333U) + (u >> 2 & 0x33333333U);
    u = (u + (u >> 4)) & 0x0F0F0F0FU;
    u += u >> 8;
    return static_cast<int>((u + (u >> 16)) & 63U);
}

template <detail::word T, int N>
XFM_FN XFM_INLINE vec<int, N> bitCount(const vec<T, N>& x) noexcept {
    return detail::byComponent([](T c) { return xfm::bitCount(c); }, x);
}

/// The highest bit that is set, or for a negative x the highest that is not. -1 for 0 and for -1.
template <detail::word T>
XFM_FN XFM_FORCE_INLINE int findMSB(T x) noexcept {
    const long long whole = x;
    return detail::exponentOf(static_cast<double>(whole ^ whole >> 63) + 0.5);
}

template <detail::word T, int N>
XFM_FN XFM_INLINE vec<int, N> findMSB(const vec<T, N>& x) noexcept {
    return detail::byComponent([](T c) { return xfm::findMSB(c); }, x);
}

/// The lowest bit that is set. -1 for 0.
template <detail::word T>
XFM_FN XFM_FORCE_INLINE int findLSB(T x) noexcept {
    // A float holds one bit exactly, and 0 has the exponent -127.
    const auto lowest = static_cast<int>(static_cast<unsigned>(x) & (0 - static_cast<unsigned>(x)));
    const int exponent = static_cast<int>(detail::magnitudeBits(static_cast<float>(lowest)) >> 23) - 127;
    return exponent | exponent >> 31;
}

template <detail::word T, int N>
XFM_FN XFM_INLINE vec<int, N> findLSB(const vec<T, N>& x) noexcept {
    return detail::byComponent([](T c) { return xfm::findLSB(c); }, x);
}

} // namespace xfm::inline XFM_ISA

#endif
