// Masks as numbers and numbers as conditions, as C++ has it for a bool: `n += h > 0`, and `!(flags & 1U)`.
#ifndef XFM_WIDE_DETAIL_COUNTING_HPP
#define XFM_WIDE_DETAIL_COUNTING_HPP

#include "../../detail/lanes/many_numbers.hpp"

// Here argument-dependent lookup finds them.
namespace xfm::detail::lanes::inline XFM_ISA {

// A mask as the int that a bool is in arithmetic, and anything else as it is.
template <class X>
XFM_INLINE auto counted(const X& x) noexcept {
    if constexpr (isMask<X>) return rebind<int, decltype(X::bits)>(x);
    else return x;
}

template <class A, class B>
concept with_mask = isMask<A> || isMask<B>;

#define XFM_OPERATOR(op) \
    template <class A, class B> \
        requires with_mask<A, B> \
    [[nodiscard]] XFM_INLINE auto operator op(A a, B b) noexcept { \
        return counted(a) op counted(b); \
    } \
    template <class A, class Bits, int W, int Register> \
        requires(in_lanes<number_in<A>> && !same_as<A, const A>) \
    XFM_INLINE A& operator op##=(A & a, const mask<Bits, W, Register>& b) noexcept { \
        return a op## = counted(b); \
    }
XFM_OPERATOR(+)
XFM_OPERATOR(-)
XFM_OPERATOR(*)
XFM_OPERATOR(&)
XFM_OPERATOR(|)
XFM_OPERATOR(^)
#undef XFM_OPERATOR

// Two conditions make a condition again.
#define XFM_OPERATOR(op, meaning) \
    template <class A, class B> \
        requires with_mask<A, B> && conditions<A, B> \
    [[nodiscard]] XFM_INLINE auto operator op(A a, B b) noexcept { \
        return a meaning b; \
    } \
    template <class Bits, int W, int Register, class B> \
    XFM_INLINE mask<Bits, W, Register>& operator op##=(mask<Bits, W, Register>& a, const B & b) noexcept { \
        return a = truthOf(a op b); \
    }
XFM_OPERATOR(&, &&)
XFM_OPERATOR(|, ||)
XFM_OPERATOR(^, !=)
#undef XFM_OPERATOR

// As in `(a & b) != 0`.
#define XFM_OPERATOR(op) \
    template <class A, class B> \
        requires((isMask<A> && arithmetic<B> && !same_as<B, bool>) || \
                 (isMask<B> && arithmetic<A> && !same_as<A, bool>)) \
    [[nodiscard]] XFM_INLINE auto operator op(const A& a, const B& b) noexcept { \
        return counted(a) op counted(b); \
    }
XFM_OPERATOR(==)
XFM_OPERATOR(!=)
#undef XFM_OPERATOR

template <class Bits, int W, int Register>
[[nodiscard]] XFM_INLINE auto operator-(const mask<Bits, W, Register>& a) noexcept {
    return -counted(a);
}

// Only with a count, since a stream's << takes masks too.
template <class Bits, int W, int Register, integral B>
[[nodiscard]] XFM_INLINE auto operator<<(const mask<Bits, W, Register>& a, B count) noexcept {
    return counted(a) << count;
}

template <in_lanes L>
[[nodiscard]] XFM_INLINE bool_for<L> operator!(const L& a) noexcept {
    return a == 0;
}

#define XFM_OPERATOR(op) \
    template <class A, class B> \
        requires(in_lanes<A> || in_lanes<B> || ((isMask<A> || isMask<B>) && !conditions<A, B>)) \
    [[nodiscard]] XFM_INLINE auto operator op(A a, B b) noexcept { \
        return truthOf(a) op truthOf(b); \
    }
XFM_OPERATOR(&&)
XFM_OPERATOR(||)
#undef XFM_OPERATOR

} // namespace xfm::detail::lanes::inline XFM_ISA

#endif
