// `wide`, which is W numbers that are worked on at once, and the `mask` that comparing them gives.
//
// Both are plain arrays, so that they pass safely between functions with different instruction sets. `Register` is 0,
// except inside an array kernel: there it is the size of the registers that the CPU was found to have.
#ifndef XFM_DETAIL_LANES_LANE_TYPES_HPP
#define XFM_DETAIL_LANES_LANE_TYPES_HPP

#include "../base/check.hpp"
#include "builtins.hpp"
#include "neon.hpp"
#include "x86.hpp"

#if defined(__AVX2__)
#include "avx.hpp"
#endif

// A namespace of their own, so that argument-dependent lookup finds nothing internal.
namespace xfm::detail::lanes {

template <class T, int W, int Register>
struct wide {
    static_assert(number<T> && (sizeof(T) == 4 || sizeof(T) == 8) && W >= 1 && W <= 32,
                  "a wide holds 1 to 32 floats, doubles or 32-bit integers");
    using value_type = T;

    // For GCC, which would keep a const variable in memory, and copy the numbers of a bare array one by one.
    union {
        mutable T lanes[static_cast<unsigned>(W)];
    };

    wide() = default;

    template <number S>
    XFM_TAG XFM_INLINE XFM_DEVICE wide(S all) noexcept {
        detail::run(op::fill{}, *this, static_cast<T>(all));
    }

    template <number X, number... S>
        requires(sizeof...(S) == W - 1 && W > 1)
    XFM_TAG XFM_INLINE XFM_DEVICE wide(X first, S... rest) noexcept {
        const T numbers[] = {static_cast<T>(first), static_cast<T>(rest)...};
        detail::run(op::assemble{}, *this, reinterpret_cast<const wide&>(numbers));
    }

    // As one number converts to another.
    template <class U>
    XFM_TAG XFM_INLINE XFM_DEVICE wide(const wide<U, W, Register>& other) noexcept {
        detail::run(op::convert{}, *this, other);
    }

    // As a bool converts: 1 or 0.
    template <class Bits>
    XFM_TAG XFM_INLINE XFM_DEVICE wide(const mask<Bits, W, Register>& condition) noexcept : wide(condition.bits & 1) {}

    template <misuse M = misuse::read_only>
    void operator=(const wide&) const {
        static_cast<void>(refusal_of<M>::value);
    }

    template <number S, misuse M = same_as<S, bool> ? misuse::branch : misuse::cast>
    explicit operator S() const noexcept {
        return refusal_of<M>::value;
    }

    // To size_t and ptrdiff_t, and to nothing that a function of xfm takes as a plain argument.
    template <integer S, misuse M = misuse::subscript>
        requires(integer<T> && sizeof(S) == 8)
    operator S() const noexcept {
        return refusal_of<M>::value;
    }

    [[nodiscard]] XFM_MEMBER static int size() noexcept { return W; }

    template <subscript Index>
    [[nodiscard]] XFM_MEMBER const T& operator[](Index i) const noexcept {
        XFM_CHECK(isBelow(i, W), "wide::operator[]: the index is out of range; it must be from 0 to W - 1");
        return lanes[checked(i, W)];
    }

    template <subscript Index>
    [[nodiscard]] XFM_MEMBER T& operator[](Index i) noexcept {
        return const_cast<T&>(static_cast<const wide&>(*this)[i]);
    }
};

template <class Bits, int W, int Register>
struct mask {
    wide<Bits, W, Register> bits; // all set or all clear in each lane

    mask() = default;
    template <same_as<bool> B>
    XFM_TAG XFM_INLINE mask(B all) noexcept : bits(-int{all}) {}
    template <class T>
    XFM_TAG XFM_INLINE explicit mask(const wide<T, W, Register>& numbers) noexcept : mask(numbers != 0) {}
    template <class Other>
    XFM_TAG XFM_INLINE mask(const mask<Other, W, Register>& other) noexcept : bits(other.bits) {}

    [[nodiscard]] XFM_TAG XFM_INLINE static mask fromBits(const wide<Bits, W, Register>& allOrNone) noexcept {
        mask condition;
        condition.bits = allOrNone;
        return condition;
    }

    template <subscript Index>
    [[nodiscard]] XFM_MEMBER bool operator[](Index i) const noexcept {
        return bits[i] != 0;
    }

    template <number S, misuse M = same_as<S, bool> ? misuse::branch : misuse::cast>
    explicit operator S() const noexcept {
        return refusal_of<M>::value;
    }
};

// Two operands, of which one may be a plain number. They are converted as C++ converts numbers.
template <class A, class B>
concept operands = arithmetic<A> && arithmetic<B> && (in_lanes<A> || in_lanes<B>);
template <class A, class B>
struct promotion {};
template <class A, class B>
    requires operands<A, B>
struct promotion<A, B> {
    using type = rebind<decltype(scalar_of<A>() + scalar_of<B>()), conditional_t<in_lanes<A>, A, B>>;
};
template <class A, class B>
using promoted = typename promotion<A, B>::type;

template <class M>
inline constexpr bool isMask = false;
template <class Bits, int W, int Register>
inline constexpr bool isMask<mask<Bits, W, Register>> = true;

template <class A, class B>
concept conditions = (isMask<A> && (isMask<B> || same_as<B, bool>)) || (same_as<A, bool> && isMask<B>);

inline namespace XFM_ISA {

// `select` works out both sides, so no operation on integers may trap or be undefined. As in WGSL, sums and products
// wrap around, and a divisor of 0 counts as 1, as does -1 where the quotient would overflow.
template <class Op, integral L>
XFM_INLINE L onIntegers(Op operation, const L& a, const L& b) noexcept {
    using T = scalar_of<L>;
    constexpr bool isSigned = static_cast<T>(-1) < 1;
    if constexpr (same_as<Op, op::divide> || same_as<Op, op::remainder>) {
        auto traps = b == 0;
        if constexpr (isSigned) traps = traps || (b == -1 && a == static_cast<T>(signBit<T>));
        return computed<L>(operation, a, computed<L>(op::select{}, traps.bits, L(1), b));
    } else if constexpr (isSigned && op::computes<Op>) {
        return bitCast<L>(computed<bits_of<L>>(operation, bitCast<bits_of<L>>(a), bitCast<bits_of<L>>(b)));
    } else {
        return computed<L>(operation, a, b);
    }
}

// Two of a kind go straight to their instruction, for the sake of debug builds. Otherwise b is taken by value, so that
// a lambda need not capture a constant to use it.
#define XFM_OPERATOR(symbol, name, kind) \
    template <kind T, int W, int Register> \
    [[nodiscard]] XFM_INLINE wide<T, W, Register> operator symbol(const wide<T, W, Register>& a, \
                                                                  const wide<T, W, Register>& b) noexcept { \
        wide<T, W, Register> r; \
        if constexpr (integer<T> && !op::moves_bits<op::name>) r = onIntegers(op::name{}, a, b); \
        else if constexpr (requires { inRegister(op::name{}, r, a, b); }) inRegister(op::name{}, r, a, b); \
        else detail::run(op::name{}, r, a, b); \
        return r; \
    } \
    template <kind A, kind B> \
        requires(!same_as<A, B> && operands<A, B>) \
    [[nodiscard]] XFM_INLINE promoted<A, B> operator symbol(const A & a, B b) noexcept { \
        using R = promoted<A, B>; \
        if constexpr (integral<R>) return onIntegers(op::name{}, static_cast<const R&>(a), static_cast<const R&>(b)); \
        else return computed<R>(op::name{}, static_cast<const R&>(a), static_cast<const R&>(b)); \
    } \
    template <class T, int W, int Register, kind B> \
    XFM_INLINE wide<T, W, Register>& operator symbol##=(wide<T, W, Register>& a, B b) noexcept { \
        return a = a symbol b; \
    }
XFM_OPERATOR(+, add, arithmetic)
XFM_OPERATOR(-, subtract, arithmetic)
XFM_OPERATOR(*, multiply, arithmetic)
XFM_OPERATOR(/, divide, arithmetic)
XFM_OPERATOR(%, remainder, integral)
XFM_OPERATOR(&, bit_and, integral)
XFM_OPERATOR(|, bit_or, integral)
XFM_OPERATOR(^, bit_xor, integral)
#undef XFM_OPERATOR

// A shift has the type of what is shifted. Its count wraps around at that type's bits, where CPUs would disagree.
#define XFM_OPERATOR(symbol, name) \
    template <integral A, integral B, class R = rebind<decltype(+scalar_of<A>()), promoted<A, B>>> \
        requires operands<A, B> \
    [[nodiscard]] XFM_INLINE R operator symbol(A a, B b) noexcept { \
        const auto count = static_cast<rebind<scalar_of<R>, B>>(b) & scalar_of<R>{8 * sizeof(scalar_of<R>) - 1}; \
        return computed<R>(op::name{}, static_cast<const R&>(a), static_cast<const R&>(count)); \
    } \
    template <class T, int W, int Register, integral B> \
    XFM_INLINE wide<T, W, Register>& operator symbol##=(wide<T, W, Register>& a, B b) noexcept { \
        return a = a symbol b; \
    }
XFM_OPERATOR(<<, shift_left)
XFM_OPERATOR(>>, shift_right)
#undef XFM_OPERATOR

template <in_lanes L>
[[nodiscard]] XFM_INLINE L operator+(const L& a) noexcept {
    return a;
}

template <in_lanes L>
[[nodiscard]] XFM_INLINE L operator-(const L& a) noexcept {
    // The sign bit is made as an integer, because fast math does not tell -0 from 0.
    if constexpr (floating<L>) return bitCast<L>(bitCast<bits_of<L>>(a) ^ signBit<L>);
    else return 0 - a;
}

template <in_lanes L>
    requires integral<L>
[[nodiscard]] XFM_INLINE L operator~(const L& a) noexcept {
    return a ^ ~scalar_of<L>{};
}

template <class Bits, int W, int Register>
[[nodiscard]] XFM_INLINE mask<Bits, W, Register> operator!(const mask<Bits, W, Register>& a) noexcept {
    return mask<Bits, W, Register>::fromBits(~a.bits);
}

#define XFM_OPERATOR(symbol, holds, first, second, ...) \
    template <class A, class B> \
        requires operands<A, B> \
    [[nodiscard]] XFM_INLINE bool_for<promoted<A, B>> operator symbol(const A & a, B b) noexcept { \
        using R = promoted<A, B>; \
        return __VA_ARGS__ bool_for<R>::fromBits(computed<decltype(bool_for<R>::bits)>( \
            op::compare<op::relation::holds>{}, static_cast<const R&>(first), static_cast<const R&>(second))); \
    }
XFM_OPERATOR(<, less, a, b)
XFM_OPERATOR(>, less, b, a)
XFM_OPERATOR(<=, at_most, a, b)
XFM_OPERATOR(>=, at_most, b, a)
XFM_OPERATOR(==, equal, a, b)
XFM_OPERATOR(!=, equal, a, b, !)
#undef XFM_OPERATOR

// Unlike those of bools, these evaluate both sides.
#define XFM_OPERATOR(symbol, onBits, ...) \
    template <class A, class B, class M = conditional_t<isMask<A>, A, B>> \
        requires conditions<A, B> \
    [[nodiscard]] XFM_INLINE M operator symbol(const A& a, const B& b) noexcept { \
        return __VA_ARGS__ M::fromBits(static_cast<const M&>(a).bits onBits static_cast<const M&>(b).bits); \
    }
XFM_OPERATOR(&&, &)
XFM_OPERATOR(||, |)
XFM_OPERATOR(!=, ^)
XFM_OPERATOR(==, ^, !)
#undef XFM_OPERATOR

} // namespace XFM_ISA
} // namespace xfm::detail::lanes

#endif
