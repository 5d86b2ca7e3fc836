// Your own loops, in the namespace `batch`. The last argument is a generic lambda, with one parameter for each range.
// It is called with a block of elements in lanes, so it should do nothing but compute, and cannot be `mutable`. Spare
// lanes repeat the last element.
//
// Elements are float, double, 32-bit integers or xfm's types of them, at any alignment. The ranges have one length,
// though a writable one may be longer: a debug build asserts that, and a release build does what fits. Ranges that
// overlap give the result of a plain loop in ascending order. There, one that is only read gives the body its element
// as it was before the call.
#ifndef XFM_WIDE_LOOPS_HPP
#define XFM_WIDE_LOOPS_HPP

#include "detail/bodies.hpp"

namespace xfm::batch::inline XFM_ISA {

/// forEach(ranges..., body) runs the body on each element, and returns how many it did. The body takes a writable
/// element by reference, and returns nothing.
template <class... Arguments>
    requires(sizeof...(Arguments) > 1)
XFM_INLINE std::size_t forEach(Arguments&&... rangesAndBody) {
    return [&]<int... K>(detail::index_sequence<K...>) XFM_INLINE_LAMBDA {
        return detail::forEachIn(detail::nth<sizeof...(K)>(rangesAndBody...),
                                 detail::toView(detail::nth<K>(rangesAndBody...))...);
    }(detail::indicesBelow<sizeof...(Arguments) - 1>);
}

/// filter(ranges..., indices, test) writes the index of each element that passes the test, in ascending order, and
/// returns how many. The test gives a condition, a number that is true unless it is zero, or a `maybe`. `indices` holds
/// uint32_t, and has room for every element.
template <class... Arguments>
    requires(sizeof...(Arguments) > 2)
XFM_INLINE std::size_t filter(Arguments&&... rangesIndicesAndTest) {
    return [&]<int... K>(detail::index_sequence<K...>) XFM_INLINE_LAMBDA {
        return detail::filterIn(detail::nth<sizeof...(K) + 1>(rangesIndicesAndTest...),
                                detail::nth<sizeof...(K)>(rangesIndicesAndTest...),
                                detail::toView(detail::nth<K>(rangesIndicesAndTest...))...);
    }(detail::indicesBelow<sizeof...(Arguments) - 2>);
}

/// minimum(ranges..., cost) gives a `maybe` of the first element that has the least cost, as an `indexed_value`.
/// Infinity and NaN never count, so it is empty if there is no other cost.
template <class... Arguments>
    requires(sizeof...(Arguments) > 1)
[[nodiscard]] XFM_INLINE auto minimum(Arguments&&... rangesAndCost) {
    return [&]<int... K>(detail::index_sequence<K...>) XFM_INLINE_LAMBDA {
        return detail::minimumIn(detail::nth<sizeof...(K)>(rangesAndCost...),
                                 detail::toView(detail::nth<K>(rangesAndCost...))...);
    }(detail::indicesBelow<sizeof...(Arguments) - 1>);
}

} // namespace xfm::batch::inline XFM_ISA

#endif
