// GLM's core on xfm's types. Where xfm's result differs, a wrapper gives GLM's. Each is more specialised than xfm's
// function, and so wins where a call finds both.
#ifndef XFM_GLM_CORE_HPP
#define XFM_GLM_CORE_HPP

#include "../glsl.hpp"
#include "detail/type_names.hpp"

namespace glm::inline XFM_GLM_SPACE {

namespace detail {

// What the shared functions ask of the types: that of a size, and the value as xfm's type.
using extent = int;

template <class X>
XFM_FN XFM_FORCE_INLINE const X& own(const X& x) noexcept {
    return x; // NOLINT(bugprone-return-const-ref-from-parameter): it is only ever an argument of the next call
}

} // namespace detail

// xfm's own, where they do what GLM's do.
using xfm::angle, xfm::axis, xfm::conjugate, xfm::rotate, xfm::slerp, xfm::toMat3, xfm::toMat4, xfm::inverseTranspose,
    xfm::orthonormalize, xfm::scale, xfm::translate, xfm::row;

// As in GLM, a scalar of any type goes to the standard library.
using std::sin, std::cos, std::tan, std::asin, std::acos, std::atan, std::sinh, std::cosh, std::tanh, std::asinh,
    std::acosh, std::atanh, std::pow, std::exp, std::log, std::exp2, std::log2, std::sqrt, std::floor, std::ceil,
    std::round, std::trunc, std::fma, std::isnan, std::isinf;

using xfm::sin, xfm::cos, xfm::tan, xfm::asin, xfm::acos, xfm::atan, xfm::sinh, xfm::cosh, xfm::tanh, xfm::asinh,
    xfm::acosh, xfm::atanh, xfm::pow, xfm::exp, xfm::log, xfm::exp2, xfm::log2, xfm::sqrt, xfm::floor, xfm::ceil,
    xfm::round, xfm::trunc, xfm::fma, xfm::isnan, xfm::isinf, xfm::radians, xfm::degrees, xfm::inversesqrt, xfm::abs,
    xfm::sign, xfm::roundEven, xfm::fract, xfm::modf, xfm::min, xfm::max, xfm::clamp, xfm::mix, xfm::step,
    xfm::smoothstep, xfm::floatBitsToInt, xfm::floatBitsToUint, xfm::intBitsToFloat, xfm::uintBitsToFloat, xfm::frexp,
    xfm::ldexp, xfm::unpackUnorm2x16, xfm::unpackSnorm2x16, xfm::unpackUnorm4x8, xfm::unpackSnorm4x8,
    xfm::unpackHalf2x16, xfm::packDouble2x32, xfm::unpackDouble2x32, xfm::length, xfm::distance, xfm::dot, xfm::cross,
    xfm::normalize, xfm::faceforward, xfm::reflect, xfm::refract, xfm::matrixCompMult, xfm::outerProduct,
    xfm::transpose, xfm::determinant, xfm::inverse, xfm::lessThan, xfm::lessThanEqual, xfm::greaterThan,
    xfm::greaterThanEqual, xfm::equal, xfm::notEqual, xfm::any, xfm::all, xfm::not_, xfm::uaddCarry, xfm::umulExtended,
    xfm::imulExtended, xfm::bitfieldInsert, xfm::bitfieldReverse, xfm::bitCount, xfm::findLSB;

/// x - y * floor(x / y), rounded at each step: mod(1.0, 0.1) is 0, where xfm's is nearly 0.1.
template <detail::real T>
XFM_FN XFM_FORCE_INLINE T mod(T x, T y) noexcept {
    return x - y * xfm::floor(x / y);
}

template <detail::real T, int N>
XFM_FN XFM_FORCE_INLINE vec<N, T> mod(const vec<N, T>& x, const vec<N, T>& y) noexcept {
    return x - y * xfm::floor(x / y);
}

template <detail::real T, int N>
XFM_FN XFM_FORCE_INLINE vec<N, T> mod(const vec<N, T>& x, T y) noexcept {
    return glm::mod(x, vec<N, T>(y));
}

/// The result has the type of a and b, integers too, and a bool selects.
template <detail::number T, detail::number U>
XFM_FN XFM_FORCE_INLINE T mix(T a, T b, U t) noexcept {
    if constexpr (detail::same_as<U, bool>) return t ? b : a;
    else return static_cast<T>(xfm::mix<xfm::detail::conditional_t<detail::real<T>, T, U>>(a, b, t));
}

template <class T, int N, detail::same_as<bool> B>
    requires(!detail::real<T>)
XFM_FN XFM_FORCE_INLINE vec<N, T> mix(const vec<N, T>& a, const vec<N, T>& b, B second) noexcept {
    return second ? b : a;
}

template <detail::real T, int N>
XFM_FN XFM_FORCE_INLINE vec<N, T> mix(const vec<N, T>& a, const vec<N, T>& b, bool second) noexcept {
    return second ? b : a;
}

template <detail::integer T, int N, detail::real U>
XFM_FN XFM_FORCE_INLINE vec<N, T> mix(const vec<N, T>& a, const vec<N, T>& b, U t) noexcept {
    return vec<N, T>(xfm::mix(vec<N, U>(a), vec<N, U>(b), t));
}

/// GLM reads a negative number as unsigned here, against GLSL.
using xfm::bitfieldExtract, xfm::findMSB;

template <detail::integer T>
    requires(!xfm::detail::word<T>)
XFM_FN XFM_FORCE_INLINE int findMSB(T x) noexcept {
    return detail::highestBit(detail::bitsIn(x));
}

XFM_FN XFM_FORCE_INLINE int findMSB(int x) noexcept { return xfm::findMSB(static_cast<unsigned>(x)); }

template <int N>
XFM_FN vec<N, int> findMSB(const vec<N, int>& x) noexcept {
    return xfm::findMSB(vec<N, unsigned>(x));
}

template <detail::same_as<int> T = int>
XFM_FN int bitfieldExtract(int x, int offset, int bits) noexcept {
    return static_cast<T>(xfm::bitfieldExtract(static_cast<unsigned>(x), offset, bits));
}

template <detail::integer T>
    requires(!xfm::detail::word<T>)
XFM_FN T bitfieldExtract(T x, int offset, int bits) noexcept {
    const unsigned long long mask = bits >= 64 ? ~0ULL : (1ULL << bits) - 1;
    return static_cast<T>(static_cast<unsigned long long>(x >> (offset & 63)) & mask);
}

template <int N>
XFM_FN vec<N, int> bitfieldExtract(const vec<N, int>& x, int offset, int bits) noexcept {
    return vec<N, int>(xfm::bitfieldExtract(vec<N, unsigned>(x), offset, bits));
}

/// GLM's gives y - x, and programs may have made up for that. Unqualified, this makes the call ambiguous.
template <int N>
void usubBorrow(const vec<N, uint>& x, const vec<N, uint>& y, vec<N, uint>& borrow)
    XFM_REFUSED("call xfm::usubBorrow, which gives x - y");

} // namespace glm::inline XFM_GLM_SPACE

// So that an unqualified call with a vector finds them too, as in GLM.
namespace xfm::detail::storage {
using glm::mod, glm::mix, glm::findMSB, glm::bitfieldExtract, glm::usubBorrow;
} // namespace xfm::detail::storage

#endif
