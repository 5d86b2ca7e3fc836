// Whether a user's body means on lanes what it would in a plain loop. If not, it gets one short error with the cure.
#ifndef XFM_WIDE_DETAIL_SIGNATURES_HPP
#define XFM_WIDE_DETAIL_SIGNATURES_HPP

#include "../../batch/detail/driver.hpp"
#include "mixing.hpp"

namespace xfm::detail::inline XFM_ISA {

template <class X>
concept lane_element =
    (real<number_in<X>> || (integer<number_in<X>> && sizeof(number_in<X>) <= 4)) && !requires(X x) { x.present; };

// The argument that a body is tried with.
template <class View>
using argument_for = parameter_for<View, wide<float, 4>>;

template <class Body, class... View>
concept takes = requires(Body& body, argument_for<View>... lanes) { body(lanes...); };

template <class Body, class... View>
constexpr bool canRunOnLanes() noexcept {
    if constexpr (!(lane_element<element_of<View>> && ...)) {
        static_assert(
            !same_as<Body, Body>,
            "elements are float, double, integers of up to 32 bits or xfm's types of them: pass each field of a "
            "struct as batch::strided(range, &Struct::field), and another library's type through batch::as");
        return false;
    } else if constexpr (!takes<Body, View...>) {
        static_assert(!same_as<Body, Body>, "the body must have one parameter for each range, and each must be auto, "
                                            "const auto& or auto&, not a plain type such as vec3");
        return false;
    } else if constexpr (!takes<const Body, View...>) {
        static_assert(!same_as<Body, Body>, "the body is called once for a block of elements, so it cannot keep state: "
                                            "remove `mutable`, and keep a value for each element in a batch::writable");
        return false;
    } else {
        return true;
    }
}

// A generic lambda does not show its parameters, but overloading tells a copy from a reference. Beside the body stands
// a rival, which takes one argument as const volatile. Any reference binds that better. A copy ties, and then the rival
// wins for being no template.
struct rival_won {};
template <class Body, class... Parameter>
struct with_rival : Body {
    using Body::operator();
    rival_won operator()(Parameter...) const;
};

template <class Body, int At, class... View, int... K>
constexpr bool copiesArgument(index_sequence<K...>) noexcept {
    using both = with_rival<
        std::remove_const_t<Body>,
        conditional_t<K == At, const volatile std::remove_reference_t<argument_for<View>>&, argument_for<View>>...>;
    return requires(const both& body, argument_for<View>... lanes) {
        { body(lanes...) } -> same_as<rival_won>;
    };
}

template <class Body, class... View, int... K>
constexpr bool copiesWritable(index_sequence<K...>) noexcept {
    if constexpr (std::is_final_v<Body>) return false;
    else return ((view_traits<View>::writes && copiesArgument<Body, K, View...>(index_sequence<K...>{})) || ...);
}

// For forEach, whose only results are what the body writes.
template <class Body, class... View>
constexpr bool isLoopBody() noexcept {
    if constexpr (!canRunOnLanes<Body, View...>()) {
        return false;
    } else if constexpr (copiesWritable<Body, View...>(indicesBelow<sizeof...(View)>)) {
        static_assert(!same_as<Body, Body>,
                      "the body takes a copy of a writable element, so its changes would be lost: "
                      "write auto&");
        return false;
    } else if constexpr (!same_as<std::invoke_result_t<const Body&, argument_for<View>...>, void>) {
        static_assert(!same_as<Body, Body>,
                      "what the body of forEach returns would be lost: assign it to the auto& of a "
                      "batch::writable(range)");
        return false;
    } else {
        return true;
    }
}

} // namespace xfm::detail::inline XFM_ISA

#endif
