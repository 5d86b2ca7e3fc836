// Assignments that a loop's body cannot make. Each gets an error that says what to write, and not a list of candidates.
#ifndef XFM_DETAIL_WIDE_MISTAKES_HPP
#define XFM_DETAIL_WIDE_MISTAKES_HPP

#include "mixing.hpp"

// Here argument-dependent lookup finds them, for bare lanes and for all that is made of lanes.
namespace xfm::detail::lanes::inline XFM_ISA {

#define XFM_OPERATOR(op) \
    template <has_lanes A, class B, misuse M = misuse::read_only> \
    bool operator op(const A&, const B&) { \
        return refusal_of<M>::value; \
    } \
    template <class A, has_lanes B, misuse M = misuse::plain_variable> \
        requires(number<A> || plain_compound<A>) \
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
