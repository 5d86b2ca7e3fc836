// Assignments that a loop's body cannot make. Each gets an error that says what to write, and not a list of candidates.
#ifndef XFM_DETAIL_WIDE_MISTAKES_HPP
#define XFM_DETAIL_WIDE_MISTAKES_HPP

#include "mixing.hpp"

// Here argument-dependent lookup finds them, for bare lanes and for all that is made of lanes.
namespace xfm::detail::lanes::inline XFM_ISA {

// GCC quotes the line of the declaration, so each stands on one line with its message.
// clang-format off
#define XFM_OPERATOR(op) \
    template <has_lanes A, class B> \
    void operator op(const A&, const B&) XFM_REFUSED("this range is read-only: pass it as batch::writable(range)"); \
    template <class A, has_lanes B> requires(number<A> || plain_compound<A>) \
    void operator op(A&, const B&) XFM_REFUSED("a plain variable cannot hold lanes: write to a batch::writable(range), or make it from a parameter, as in `auto sum = p * 0`");
// clang-format on
XFM_OPERATOR(+=)
XFM_OPERATOR(-=)
XFM_OPERATOR(*=)
XFM_OPERATOR(/=)
#undef XFM_OPERATOR

} // namespace xfm::detail::lanes::inline XFM_ISA

#endif
