// Calls whose arguments are partly lanes and partly plain, and calls of functions that take no lanes.
#ifndef XFM_WIDE_DETAIL_MIXING_HPP
#define XFM_WIDE_DETAIL_MIXING_HPP

#include "../../xfm.hpp"

namespace xfm::detail::inline XFM_ISA {

// Lanes, or a vector, matrix or shape of them.
template <class X>
concept has_lanes = in_lanes<number_in<X>>;

template <class... X>
concept some_lanes = (has_lanes<X> || ...);

template <class... X>
using lanes_among = typename first_lanes<number_in<X>...>::type;

// A vector, matrix, quaternion or shape of plain numbers, as opposed to one number or a convention.
template <class X>
concept plain_compound =
    number<number_in<X>> && (familyOf<X> != family::foreign || same_as<X, basic_view_volume<number_in<X>>>) &&
    familyOf<X> != family::twin;

// An argument in as many lanes as L has, if it is a plain compound, or with Numbers also if it is a plain number.
template <class L, bool Numbers = false, class X>
XFM_INLINE decltype(auto) widened(const X& x) noexcept {
    if constexpr (plain_compound<X> || (Numbers && number<X>)) return inLanes(x, L{});
    else return (x);
}

template <class A, class B>
concept mixed_operands = (has_lanes<A> && plain_compound<B>) || (plain_compound<A> && has_lanes<B>);

// What the result of a plain call is for lanes.
template <class R, class L>
using lanes_for = conditional_t<same_as<R, bool>, bool_for<L>, lanes_of<R, L>>;

template <class Call, class... A>
XFM_NOINLINE auto laneByLane(const A&... arguments) noexcept {
    using L = lanes_among<A...>;
    using One = decltype(Call::on(laneOf(arguments, 0)...));
    static_assert(same_as<One, bool> || (number<number_in<One>> && sizeof(number_in<One>) >= 4),
                  "lanes cannot hold this result: call the function on each component");
    lanes_for<One, L> result;
    for (int i = 0; i < widthOf<L>; ++i) setLane(result, i, Call::on(laneOf(arguments, i)...));
    return result;
}

// Call::on is a public function as the other headers declare it. Its formula runs on lanes if it can.
template <class Call, class... A, class L = lanes_among<A...>>
XFM_INLINE auto onLanes(const A&... arguments) noexcept {
    if constexpr (requires { Call::on(widened<L>(arguments)...); }) return Call::on(widened<L>(arguments)...);
    else if constexpr (requires { Call::on(widened<L, true>(arguments)...); })
        return Call::on(widened<L, true>(arguments)...);
    else if constexpr (requires { Call::on(laneOf(arguments, 0)...); })
        return copied(laneByLane<Call>(copied(arguments)...));
    else static_assert(!in_lanes<L>, "the function takes no such arguments, in lanes or plain: see docs/reference.md");
}

// What `select` gives: the type of both, that of two numbers together, or the one that has lanes.
template <class A, class B>
struct select_result {};
template <class A>
struct select_result<A, A> {
    using type = A;
};
template <arithmetic A, arithmetic B>
    requires(!same_as<A, B>)
struct select_result<A, B> {
    using type = common_number<A, B>;
};
template <class A, class B>
    requires(mixed_operands<A, B> && same_as<single_lane<A>, single_lane<B>>)
struct select_result<A, B> {
    using type = conditional_t<has_lanes<A>, A, B>;
};

template <class C>
concept condition = lanes::isMask<C> || integral<C>;

} // namespace xfm::detail::inline XFM_ISA

#endif
