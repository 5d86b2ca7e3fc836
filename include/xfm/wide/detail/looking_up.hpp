// Elements of a table, at indices that a body has worked out.
#ifndef XFM_WIDE_DETAIL_LOOKING_UP_HPP
#define XFM_WIDE_DETAIL_LOOKING_UP_HPP

#include "../../batch/detail/stored.hpp"

#include <limits>

namespace xfm::detail::inline XFM_ISA {

// Of the scalar, so that it fails once for all paths.
template <class T>
constexpr int noIndex() noexcept {
    static_assert(integer<T>, "batch::lookup: the index must be an integer: write convertTo<int>(x)");
    return 0;
}

// The nearest of the indices from 0 to `last`.
template <integral Index>
XFM_INLINE Index clampedIndex(const Index& index, std::size_t last) noexcept {
    using T = scalar_of<Index>;
    constexpr T most = (std::numeric_limits<T>::max)();
    return maxUnchecked(minUnchecked(index, last < static_cast<unsigned long long>(most) ? static_cast<T>(last) : most),
                        T{0});
}

template <class Table, integer Index, class X = element_of<Table>>
XFM_INLINE auto lookedUp(const Table& table, Index index) noexcept {
    static constexpr std::byte zero[sizeof(X)]{};
    const std::byte* const element =
        table.count == 0 ? zero : table.at(static_cast<std::size_t>(clampedIndex(index, table.count - 1)));
    if constexpr (narrow<X>) return loadAt<X>(element);
    else return loadSeen<X>(element);
}

template <class Table, in_lanes Index, class X = lanes_of<element_of<Table>, Index>>
XFM_INLINE_LAMBDA inline X lookedUp(const Table& table, const Index& index) noexcept {
    constexpr int width = widthOf<Index>;
    if (table.count == 0) [[unlikely]]
        return zeroed<X>();
    const Index inside = clampedIndex(index, table.count - 1);
    if constexpr (sizeof(scalar_of<Index>) == 4 && (width == 4 || width == 8 || width == 16)) {
        std::uint32_t indices[unsigned{width}];
        storeAt(indices, inside);
        // Hidden, since loading each index from memory is quicker than taking it out of a register.
        return readLanes<Index>(indexed_block<Table>{table, hiddenBits(+indices)});
    } else {
        X x = zeroed<X>();
        for (int i = 0; i < width; ++i)
            setLane(x, i, loadSeen<element_of<Table>>(table.at(static_cast<std::size_t>(inside.lanes[i]))));
        return x;
    }
}

} // namespace xfm::detail::inline XFM_ISA

#endif
