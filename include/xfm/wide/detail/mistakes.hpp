// Assignments that a loop's body cannot make. Each gets an error that says what to write, and not a list of candidates.
#ifndef XFM_WIDE_DETAIL_MISTAKES_HPP
#define XFM_WIDE_DETAIL_MISTAKES_HPP

#include "mixing.hpp"

#include <type_traits>

// Here argument-dependent lookup finds them, for bare lanes and for all that is made of lanes.
namespace xfm::detail::lanes::inline XFM_ISA {

#define XFM_OPERATOR(op) \
    template <class A, class B, misuse M = misuse::read_only> \
        requires(has_lanes<std::remove_cvref_t<A>> && !same_as<A, std::remove_cvref_t<A>&>) \
    bool operator op(A&&, const B&) { \
        return refusal_of<M>::value; \
    } \
    template <class A, class B, misuse M = misuse::plain_variable> \
        requires((number<std::remove_const_t<A>> || plain_compound<std::remove_const_t<A>>) && \
                 (has_lanes<B> || isMask<B>)) \
    bool operator op(A&, const B&) { \
        return refusal_of<M>::value; \
    }
XFM_OPERATOR(+=)
XFM_OPERATOR(-=)
XFM_OPERATOR(*=)
XFM_OPERATOR(/=)
#undef XFM_OPERATOR

} // namespace xfm::detail::lanes::inline XFM_ISA

#endif
