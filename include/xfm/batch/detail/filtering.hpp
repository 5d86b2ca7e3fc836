// The job that lists the elements which pass a test, for batch::filter and batch::cull.
#ifndef XFM_BATCH_DETAIL_FILTERING_HPP
#define XFM_BATCH_DETAIL_FILTERING_HPP

#include "driver.hpp"

namespace xfm::detail::inline XFM_ISA {

// Writes the index of each element that passes, while there is room.
template <class Test, bool Users>
struct filter_job {
    static constexpr bool isUsers = Users;
    const Test& test;
    std::size_t& seen;
    std::span<std::uint32_t>& room;

    template <class L, class... View>
    XFM_INLINE std::size_t operator()(type_tag<L>, std::size_t count, const View&... views) const {
        // In runs of 64, so that the loop over those that passed mispredicts once a run. One lane writes at once,
        // because the indices may lie over what it reads next.
        held<Test> own = test;
        std::size_t run = 0;
        unsigned long long passed = 0;
        const auto step = [&](std::size_t i, unsigned absent, const auto&... lanes) XFM_INLINE_LAMBDA {
            if (i - run >= 64) {
                keep(seen + run, passed);
                run = i;
            }
            const unsigned holds = setLanes(bool_for<L>(truthOf(callInlined(own, lanes...))));
            passed |= static_cast<unsigned long long>(holds & ~absent) << (i - run);
            if constexpr (widthOf<L> == 1) keep(seen + run, passed);
            return 0U;
        };
        eachBlock<L, bad_index::is_left_out>(count, step, views...);
        if (count - run < 64) passed &= (1ULL << (count - run)) - 1;
        keep(seen + run, passed);
        seen += count;
        return count;
    }

    XFM_INLINE void keep(std::size_t first, unsigned long long& passed) const noexcept {
        std::uint32_t* next = room.data();
        std::uint32_t* const end = next + room.size();
        for (; passed != 0 && next != end; passed &= passed - 1)
            *next++ = static_cast<std::uint32_t>(first + lowestBit(passed));
        room = {next, static_cast<std::size_t>(end - next)};
    }
};

// Returns how many indices it wrote.
template <bool Users, class Test, class... View>
XFM_INLINE std::size_t runFilter(const Test& test, std::span<std::uint32_t> indices, const View&... views) {
    const std::size_t count = shortestOf(views...) < UINT32_MAX ? shortestOf(views...) : UINT32_MAX;
    std::size_t seen = 0;
    std::span<std::uint32_t> room = indices;
    drive(filter_job<Test, Users>{test, seen, room}, count,
          blocksFor((isApartFrom(views, indices, count) && ...), true), views...);
    return indices.size() - room.size();
}

} // namespace xfm::detail::inline XFM_ISA

#endif
