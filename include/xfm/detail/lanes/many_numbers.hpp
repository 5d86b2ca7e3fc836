// The operations of one_number.hpp on lanes, with the same bits in each lane.
#ifndef XFM_DETAIL_LANES_MANY_NUMBERS_HPP
#define XFM_DETAIL_LANES_MANY_NUMBERS_HPP

#include "lane_types.hpp"

namespace xfm::detail::inline XFM_ISA {

// Bit i is set where lane i is.
template <class Bits, int W, int Register>
XFM_INLINE unsigned setLanes(const mask<Bits, W, Register>& condition) noexcept {
    unsigned set = 0;
    if constexpr (requires { inRegister(op::signs{}, set, condition.bits); }) {
        inRegister(op::signs{}, set, condition.bits);
    } else if constexpr (sizeof condition > 16 && W % 2 == 0) {
        using half = mask<Bits, W / 2, Register>;
        set = setLanes(half::fromBits(computed<decltype(half::bits)>(op::bit_cast{}, halfIn<0>(condition.bits)))) |
              setLanes(half::fromBits(computed<decltype(half::bits)>(op::bit_cast{}, halfIn<1>(condition.bits))))
                  << W / 2;
    } else {
        for (int i = 0; i < W; ++i) set |= static_cast<unsigned>(condition.bits.lanes[i]) & 1U << i;
    }
    return set;
}

// The other way round.
template <class L, int... K>
XFM_INLINE bool_for<L> maskOf(unsigned set, index_sequence<K...>) noexcept {
    return (rebind<unsigned, L>(1U << K...) & set) != 0U;
}

template <class Bits, int W, int Register>
[[nodiscard]] XFM_INLINE bool any(const mask<Bits, W, Register>& condition) noexcept {
    return setLanes(condition) != 0;
}

template <class Bits, int W, int Register>
[[nodiscard]] XFM_INLINE bool all(const mask<Bits, W, Register>& condition) noexcept {
    return setLanes(condition) == ~0U >> (32 - W);
}

// The lanes that make up a vector, a matrix or a shape. It is only ever read by a back end, which may alias anything.
template <int K, class X>
XFM_FORCE_INLINE number_in<X>& partOf(const X& x) noexcept {
    return reinterpret_cast<number_in<X>*>(const_cast<X*>(&x))[K];
}

// GCC warns of a constant reference to what is still to be filled.
template <int K, class X>
XFM_FORCE_INLINE number_in<X>& partOf(X& x) noexcept {
    return reinterpret_cast<number_in<X>*>(&x)[K];
}

template <class X>
inline constexpr int partsIn = sizeof(X) / sizeof(number_in<X>); // NOLINT(bugprone-sizeof-expression): a number has one

template <class X, int... K>
XFM_INLINE X selectParts(const bool_for<number_in<X>>& condition, const X& a, const X& b,
                         index_sequence<K...>) noexcept {
    X r;
    (detail::run(op::select{}, partOf<K>(r), condition.bits, partOf<K>(a), partOf<K>(b)), ...);
    return r;
}

template <class Bits, int W, int Register, class X>
XFM_INLINE X select(const mask<Bits, W, Register>& condition, const X& a, const type_identity_t<X>& b) noexcept {
    return selectParts(condition, a, b, indicesBelow<partsIn<X>>);
}

template <class R, class X, int... K>
XFM_INLINE R fillParts(const X& x, index_sequence<K...>) noexcept {
    R r;
    (detail::run(op::fill{}, partOf<K>(r), partOf<K>(x)), ...);
    return r;
}

// A plain number, vector, matrix or shape, in every lane of as many as `like` has.
template <class X, class Like, class R = lanes_of<X, number_in<Like>>>
XFM_INLINE R inLanes(const X& x, const Like& /*like*/) noexcept {
    return fillParts<R>(x, indicesBelow<partsIn<X>>);
}

template <class To, class T, int W, int Register>
XFM_FORCE_INLINE To bitCast(const wide<T, W, Register>& x) noexcept {
    return computed<To>(op::bit_cast{}, x);
}

template <in_lanes L>
XFM_INLINE L oneIf(const bool_for<L>& condition) noexcept {
    return bitCast<L>(condition.bits & bitCast<signed_like<scalar_of<L>>>(scalar_of<L>{1}));
}

template <class T, int W, int Register>
XFM_INLINE wide<T, W, Register> minUnchecked(const wide<T, W, Register>& a,
                                             const type_identity_t<wide<T, W, Register>>& b) noexcept {
    return computed<wide<T, W, Register>>(op::extreme<true>{}, a, b);
}

template <class T, int W, int Register>
XFM_INLINE wide<T, W, Register> maxUnchecked(const wide<T, W, Register>& a,
                                             const type_identity_t<wide<T, W, Register>>& b) noexcept {
    return computed<wide<T, W, Register>>(op::extreme<false>{}, a, b);
}

template <real T, int W, int Register, class L = wide<T, W, Register>>
XFM_INLINE L abs(const wide<T, W, Register>& x) noexcept {
    return bitCast<L>(bitCast<bits_of<L>>(x) & ~signBit<T>);
}

template <real T, int W, int Register, class L = wide<T, W, Register>>
XFM_INLINE L copysign(const wide<T, W, Register>& size, const type_identity_t<L>& sign) noexcept {
    return bitCast<L>((bitCast<bits_of<L>>(size) & ~signBit<T>) | (bitCast<bits_of<L>>(sign) & signBit<T>));
}

template <class T, int W, int Register>
XFM_INLINE wide<T, W, Register> opaque(const wide<T, W, Register>& x) noexcept {
    using L = wide<T, W, Register>;
    if constexpr (requires(L r) { inRegister(op::hide{}, r, x); }) {
        L r;
        inRegister(op::hide{}, r, x);
        return r;
    } else {
        return bitCast<L>(bitCast<bits_of<L>>(x) ^ hiddenBits(unsigned_like<T>{}));
    }
}

template <real T, int W, int Register, class L = wide<T, W, Register>>
XFM_INLINE L sqrt(const wide<T, W, Register>& x) noexcept {
    return computed<L>(op::sqrt{}, x);
}

template <real T, int W, int Register, class L = wide<T, W, Register>>
XFM_INLINE L floor(const wide<T, W, Register>& x) noexcept {
    if constexpr (requires(L r) { inRegister(op::floor{}, r, x); }) {
        return computed<L>(op::floor{}, x);
    } else {
        constexpr T whole = 1 / epsilon<T>; // from here on there is no fraction, so adding it rounds
        const L size = minUnchecked(detail::abs(x), whole);
        const L nearest = detail::copysign(opaque(opaque(size + whole) - whole), x);
        return detail::select(size < whole, nearest - oneIf<L>(x < nearest), x);
    }
}

// What says whether a maybe<X> holds a value.
template <class X>
using presence = conditional_t<in_lanes<number_in<X>>, bool_for<number_in<X>>,
                               conditional_t<alignof(X) == 8, unsigned long long, unsigned>>;

// The caller has made `value` zero where it is not present.
template <class Condition, class X>
XFM_FN XFM_FORCE_INLINE maybe<X> maybeIf(const Condition& present, const X& value) noexcept {
    maybe<X> result = value;
    result.present = present;
    return result;
}

// From here on, the same for one number and for lanes.

// What `if (x)` would make of a condition, a number or a maybe: a bool, or a mask.
template <class X>
XFM_FN XFM_FORCE_INLINE auto truthOf(const X& x) noexcept {
    if constexpr (lanes::isMask<X>) return x;
    else if constexpr (in_lanes<X>) return x != 0;
    else if constexpr (requires { x.present; }) return truthOf(x.present);
    else return static_cast<bool>(x);
}

template <floating T>
XFM_FN XFM_FORCE_INLINE bits_of<T> magnitudeBits(const T& x) noexcept {
    return bitCast<bits_of<T>>(x) & ~signBit<T>;
}

// By its bits, because fast math removes a test of the value.
template <floating T>
XFM_FN XFM_FORCE_INLINE bool_for<T> isFinite(const T& x) noexcept {
    using signed_bits = rebind<signed_like<scalar_of<T>>, T>;
    return bitCast<signed_bits>(magnitudeBits(x)) < static_cast<scalar_of<signed_bits>>(hiddenBits(infinityBits<T>));
}

// a, negated where b has its sign bit set.
template <floating T>
XFM_FN XFM_FORCE_INLINE T timesSign(const T& a, const type_identity_t<T>& b) noexcept {
    return bitCast<T>(bitCast<bits_of<T>>(a) ^ (bitCast<bits_of<T>>(b) & signBit<T>));
}

// A constant expression may not compute with a NaN.
template <class T>
XFM_FN XFM_FORCE_INLINE bool isConstantNan([[maybe_unused]] const T& x) noexcept {
    if constexpr (number<T>) return XFM_CONSTANT() && x != x; // NOLINT(misc-redundant-expression)
    else return false;
}

// x, or NaN if y is. It has no branch, so that a compiler can vectorise around it.
template <arithmetic T>
XFM_FN XFM_FORCE_INLINE T orNan(const T& x, const T& y) noexcept {
    if (XFM_CONSTANT()) return isConstantNan(y) ? y : x;
    if constexpr (floating<T>) return x - minUnchecked(T(0), detail::abs(y));
    else return detail::select(y == y, x, y); // NOLINT(misc-redundant-expression)
}

// As select, with no branch, for a condition that no CPU could foresee.
template <class Condition, floating T>
XFM_FN XFM_FORCE_INLINE T blend(const Condition& condition, const T& a, const type_identity_t<T>& b) noexcept {
    if constexpr (in_lanes<T>) {
        return detail::select(condition, a, b);
    } else {
        const bits_of<T> ofA = 0 - bits_of<T>{condition};
        return bitCast<T>((bitCast<bits_of<T>>(a) & ofA) | (bitCast<bits_of<T>>(b) & ~ofA));
    }
}

// As &&, with no branch.
template <class First, class... Rest>
XFM_FN XFM_FORCE_INLINE First allOf(const First& first, const Rest&... rest) noexcept {
    if constexpr (same_as<First, bool>) return (int{first} & ... & int{rest}) != 0;
    else return (first && ... && rest);
}

// select(condition, a(), b()), where a side is worked out only if some lane needs it.
template <class A, class B>
XFM_FN auto oneOf(bool condition, const A& a, const B& b) noexcept {
    return condition ? a() : b();
}

template <class Bits, int W, int Register, class A, class B>
XFM_INLINE auto oneOf(const mask<Bits, W, Register>& condition, const A& a, const B& b) noexcept {
    decltype(a()) result{};
    if (!detail::all(condition)) result = b();
    if (detail::any(condition)) result = detail::select(condition, a(), result);
    return result;
}

// x where the condition holds. Elsewhere 1, which is safe to divide by.
template <class Condition, class T>
XFM_FN XFM_FORCE_INLINE T orOne(const Condition& condition, const T& x) noexcept {
    if (detail::all(condition)) [[likely]]
        return x;
    return detail::select(condition, x, T(1));
}

} // namespace xfm::detail::inline XFM_ISA

#endif
