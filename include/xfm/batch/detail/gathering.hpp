// Elements by index into lanes.
#ifndef XFM_BATCH_DETAIL_GATHERING_HPP
#define XFM_BATCH_DETAIL_GATHERING_HPP

#include "block.hpp"

namespace xfm::detail::inline XFM_ISA {

// For a block that is not whole, or has an index that is not below the limit. Returns a bit for each such index. Those
// lanes, and the spare ones, get the last good index.
template <class Index>
XFM_NOINLINE unsigned goodIndices(std::uint32_t* to, std::size_t width, const std::byte* first, std::size_t stride,
                                  std::size_t count, std::uint32_t limit) noexcept {
    unsigned bad = 0;
    std::uint32_t good = 0;
    for (std::size_t i = 0; i < width; ++i) {
        to[i] = i < count ? static_cast<std::uint32_t>(loadAt<Index>(first + i * stride)) : limit;
        if (to[i] < limit) good = to[i];
        else if (i < count) bad |= 1U << i;
    }
    for (std::size_t i = 0; i < width; ++i) to[i] = to[i] < limit ? to[i] : good;
    return bad;
}

// The job that puts a view's elements in lanes, `pitch` bytes apart for each. It notes for each block which of its
// indices are bad. A negative one counts as too large.
template <class Table, class Indices>
struct gather_job {
    using Index = element_of<Indices>;

    indexed_view<Table, Indices> view;
    std::byte* lanes;
    std::size_t pitch;
    unsigned* bad;

    template <class L>
    XFM_INLINE_LAMBDA std::size_t operator()(type_tag<L>, std::size_t begin, std::size_t end) const noexcept {
        const gather_job own = *this;
        return eachBlock<L>(
            begin, end, [&own](const block<L>& next) XFM_INLINE_LAMBDA { own.gather(next, indicesBelow<widthOf<L>>); });
    }

    template <class L, int... Lane>
    XFM_INLINE_LAMBDA void gather(const block<L>& next, index_sequence<Lane...>) const noexcept {
        const auto limit = static_cast<std::uint32_t>(view.table.count < INT32_MAX ? view.table.count : INT32_MAX);
        const std::byte* const first = view.indices.at(next.first);
        std::uint32_t good[widthOf<L>];
        const auto replace = [&]() XFM_INLINE_LAMBDA {
            bad[next.before / widthOf<L>] |=
                goodIndices<Index>(good, widthOf<L>, first, view.indices.stride, next.count, limit);
        };
        const auto load = [&](const std::uint32_t* indices) XFM_INLINE_LAMBDA {
            if (limit == 0) return;
            // A table that is too large for the nearer caches is mostly walked in order.
            if (limit > 16384) ((Lane % 4 == 0 ? prefetch(view.table.at(indices[Lane] + elementsAhead)) : void()), ...);
            storeParts(lanes + next.before * pitch, readLanes<L>(indexed_block<Table>{view.table, indices}));
        };
        if constexpr (view_traits<Indices>::dense && sizeof(Index) == 4) {
            const bool asTheyLie =
                next.count >= widthOf<L> && detail::all(loadAt<rebind<std::uint32_t, L>>(first) < limit);
            if (!asTheyLie) [[unlikely]]
                replace();
            load(hiddenBits(asTheyLie ? reinterpret_cast<const std::uint32_t*>(first) : good));
        } else {
            std::uint32_t indices[widthOf<L>];
            const Indices given(first, widthOf<L>, view.indices.stride);
            const auto take = [&](std::size_t i) XFM_INLINE_LAMBDA {
                return indices[i] =
                           hiddenBits(static_cast<std::uint32_t>(loadAt<Index>(addresses<Indices>{given}.at(i))));
            };
            if (next.count < widthOf<L> || ((take(Lane) >= limit) || ...)) [[unlikely]] {
                replace();
                ((indices[Lane] = good[Lane]), ...);
            }
            load(indices);
        }
    }
};

} // namespace xfm::detail::inline XFM_ISA

#endif
