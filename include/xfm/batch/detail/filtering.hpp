// The job that lists the elements which pass a test, for batch::filter and batch::cull.
#ifndef XFM_BATCH_DETAIL_FILTERING_HPP
#define XFM_BATCH_DETAIL_FILTERING_HPP

#include "driver.hpp"

namespace xfm::detail::inline XFM_ISA {

// Writes the index of each bit, counted from `first`, while there is room.
XFM_INLINE void listPassed(std::size_t first, unsigned long long passed, std::span<std::uint32_t>& room) noexcept {
    std::uint32_t* next = room.data();
    std::uint32_t* const end = next + room.size();
    for (; passed != 0 && next != end; passed &= passed - 1)
        *next++ = static_cast<std::uint32_t>(first + lowestBit(passed));
    room = {next, static_cast<std::size_t>(end - next)};
}

// Returns how many indices it wrote.
template <job_of Kind, class Test, class... View>
XFM_INLINE std::size_t runFilter(const Test& test, std::span<std::uint32_t> indices, const View&... views) {
    std::span<std::uint32_t> room = indices;
    const auto job = [&test, &room, views...]<class L>(type_tag<L>, std::size_t begin,
                                                       std::size_t end) XFM_INLINE_LAMBDA {
        // In runs of 64, so that the loop over those that passed mispredicts once a run.
        held<Test> own = test;
        std::size_t run = begin;
        unsigned long long passed = 0;
        const auto step = [&](const block<L>& next, const auto&... lanes) XFM_INLINE_LAMBDA {
            if (next.first - run >= 64) {
                listPassed(run, passed, room);
                run = next.first;
                passed = 0;
            }
            const unsigned holds = setLanes(bool_for<L>(truthOf(callInlined(own, lanes...))));
            passed |= static_cast<unsigned long long>(holds & ~next.leftOut) << (next.first - run);
        };
        eachInLanes<L, bad_index::is_left_out>(begin, end, step, indicesBelow<sizeof...(View)>, views...);
        listPassed(run, end - run < 64 ? passed & ((1ULL << (end - run)) - 1) : passed, room);
        return end;
    };
    const std::size_t count = shortestOf(views...) < UINT32_MAX ? shortestOf(views...) : UINT32_MAX;
    drive<number_for<View...>, Kind>(job, count, (isApartFrom(views, indices, count) && ...));
    return indices.size() - room.size();
}

} // namespace xfm::detail::inline XFM_ISA

#endif
