// From a user's body to the driver's jobs, with short errors on the way.
#ifndef XFM_WIDE_DETAIL_BODIES_HPP
#define XFM_WIDE_DETAIL_BODIES_HPP

#include "../../batch/detail/filtering.hpp"
#include "../../batch/detail/scattering.hpp"
#include "signatures.hpp"
#include "viewing.hpp"

namespace xfm::detail::inline XFM_ISA {

template <class Body, class... View>
XFM_INLINE_LAMBDA inline std::size_t forEachIn(Body& body, const View&... views) {
    XFM_CHECK(
        haveOneLength(views...),
        "batch::forEach: the ranges must have the same length, or a writable one be longer than those that are read");
    if constexpr (!isLoopBody<Body, View...>()) return 0;
    else if constexpr ((scattered<View> || ...)) return runAdding(body, views...);
    else return runBody<job_of::user>(body, views...);
}

template <class Test, class... View>
XFM_INLINE std::size_t filterIn(Test& test, std::span<std::uint32_t> indices, const View&... views) {
    static_assert((!view_traits<View>::writes && ...),
                  "batch::filter only reads its ranges: leave out batch::writable, output and addTo");
    XFM_CHECK(haveOneLength(views...), "batch::filter: the ranges must have the same length");
    XFM_CHECK(indices.size() >= shortestOf(views...),
              "batch::filter: indices is too short; it must have room for every element");
    XFM_CHECK(shortestOf(views...) == (shortestOf(views...) & UINT32_MAX),
              "batch::filter: there are too many elements for 32-bit indices; filter them in parts");
    if constexpr (canRunOnLanes<Test, View...>()) return runFilter<job_of::user>(test, indices, views...);
    else return 0;
}

} // namespace xfm::detail::inline XFM_ISA

#endif
