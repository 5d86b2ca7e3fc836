// Elements by index into lanes.
#ifndef XFM_BATCH_DETAIL_GATHERING_HPP
#define XFM_BATCH_DETAIL_GATHERING_HPP

#include "block.hpp"

namespace xfm::detail::inline XFM_ISA {

// For a block that is not whole, or has an index that is not below the limit. Returns a bit for each such index. Those
// lanes, and the spare ones, get the last good index.
template <class Index>
XFM_NOINLINE unsigned goodIndices(Index* to, std::size_t width, const std::byte* first, std::size_t stride,
                                  std::size_t count, std::uint32_t limit) noexcept {
    unsigned bad = 0;
    Index good = 0;
    for (std::size_t i = 0; i < count && i < width; ++i) {
        to[i] = loadAt<Index>(first + i * stride);
        if (static_cast<std::uint32_t>(to[i]) < limit) good = to[i];
        else bad |= 1U << i;
    }
    for (std::size_t i = 0; i < width; ++i)
        if (i >= count || (bad >> i & 1) != 0) to[i] = good;
    return bad;
}

// A block of a view whose table is not empty. It sets a bit of `bad` for each index that is.
template <class L, class Table, class Indices, int... Lane>
XFM_INLINE_LAMBDA inline auto gatherBlock(const indexed_view<Table, Indices>& view, const block<L>& next, unsigned& bad,
                                          index_sequence<Lane...>) noexcept {
    using Index = element_of<Indices>;
    const std::uint32_t limit = view.limit();
    Indices given(view.indices.at(next.first), widthOf<L>, view.indices.stride);
    const auto index = [&given](std::size_t i) XFM_INLINE_LAMBDA {
        return static_cast<std::uint32_t>(loadAt<Index>(addresses<Indices>{given}.at(i)));
    };
    const auto areGood = [&]() XFM_INLINE_LAMBDA {
        if constexpr (view_traits<Indices>::dense && sizeof(Index) == 4)
            return detail::all(loadAt<rebind<std::uint32_t, L>>(given.first) < limit);
        else return ((index(Lane) < limit) && ...);
    };
    Index good[widthOf<L>];
    if (next.count < widthOf<L> || !areGood()) [[unlikely]] {
        bad |= goodIndices(good, widthOf<L>, given.first, given.stride, next.count, limit);
        given = {reinterpret_cast<const std::byte*>(good), widthOf<L>, sizeof(Index)};
    }
    given.first = hiddenBits(given.first); // since loading the indices again costs less than keeping them
    // A table that is too large for the nearer caches is mostly walked in order.
    if (limit > 16384) ((Lane % 4 == 0 ? prefetch(view.table.at(index(Lane) + elementsAhead)) : void()), ...);
    const std::uint32_t indices[] = {index(Lane)...};
    return readLanes<L>(indexed_block<Table>{view.table, indices});
}

// The job that puts a view's elements in lanes, `pitch` bytes apart for each. It notes for each block which of its
// indices are bad.
template <class View>
struct gather_job {
    View view;
    std::byte* lanes;
    std::size_t pitch;
    unsigned* bad;

    template <class L>
    XFM_INLINE_LAMBDA std::size_t operator()(type_tag<L>, std::size_t begin, std::size_t end) const noexcept {
        const gather_job own = *this;
        return eachBlock<L>(begin, end, [&own](const block<L>& next) XFM_INLINE_LAMBDA {
            storeParts(own.lanes + next.before * own.pitch,
                       gatherBlock(own.view, next, own.bad[next.before / widthOf<L>], indicesBelow<widthOf<L>>));
        });
    }
};

template <class View>
XFM_INLINE bool hasEmptyTable([[maybe_unused]] const View& view) noexcept {
    if constexpr (gathered<View>) return view.table.count == 0;
    else return false;
}

} // namespace xfm::detail::inline XFM_ISA

#endif
