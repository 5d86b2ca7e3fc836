// The elements that a job has in its lanes at one time. The last block may have fewer, and runs through the same code.
#ifndef XFM_BATCH_DETAIL_BLOCK_HPP
#define XFM_BATCH_DETAIL_BLOCK_HPP

#include "tails.hpp"

namespace xfm::detail::inline XFM_ISA {

// As many of the `count` elements from `first` on as there are lanes. The spare lanes repeat the last, so that they
// raise no floating-point flag of their own, and are never written.
template <class L>
struct block {
    static constexpr std::size_t width = widthOf<L>;
    using whole_register = wide<float, pathBytes<L> / 4, pathBytes<L>>;

    template <class X>
    static constexpr auto registersOf = indicesBelow<int{width * sizeof(X)} / int{sizeof(whole_register)}>;

    std::size_t first, count;
    std::size_t before;   // the elements that the loop has done
    unsigned leftOut = 0; // a bit for each element that has a bad index

    [[nodiscard]] XFM_INLINE unsigned present() const noexcept {
        return ((1U << (count < width ? count : width)) - 1) & ~leftOut;
    }

    [[nodiscard]] XFM_INLINE rebind<std::uint32_t, L> read(const counting_view& /*view*/) const noexcept {
        const auto lane =
            minUnchecked(laneNumbers(indicesBelow<width>), static_cast<int>(count < width ? count : width) - 1);
        return lane + static_cast<std::uint32_t>(first);
    }

    template <class View, class X = element_of<View>>
    [[nodiscard]] XFM_INLINE_LAMBDA lanes_of<X, L> read(const View& view) const noexcept {
        alignas(sizeof(whole_register)) std::byte padded[width * sizeof(X)];
        plain_view<View, const X> from(view.at(first), width, view.stride);
        // A copy of the last elements stalls each load that spans several of its stores, so small ones take other ways.
        if constexpr (view_traits<View>::dense && sizeof(X) <= 16 && !narrow<X> && loads_part<whole_register>) {
            if (count < width) [[unlikely]] {
                loadFirst(padded, from.first, registersOf<X>);
                from = {padded, width};
            }
            lanes_of<X, L> x = readLanes<L>(from);
            if (count < width) [[unlikely]]
                x = detail::select(laneNumbers(indicesBelow<width>) < static_cast<int>(count), x,
                                   inLanes(loadAt<X>(view.at(first + count - 1)), x));
            return x;
        } else if constexpr (small_element<X> && width != 1) {
            lanes_of<X, L> x = zeroed<lanes_of<X, L>>();
            if (count < width) [[unlikely]] {
                const tail_job<X> job{from.first, from.stride, padded};
                compiledFor<rebind<float, L>, tail_job<X>>()(&job, 0, count);
                x = loadParts<lanes_of<X, L>>(padded);
            } else {
                x = readEither(from);
            }
            return x;
        } else {
            if (count < width) [[unlikely]] {
                copyElements<sizeof(X)>(padded, sizeof(X), width, from.first, from.stride, count);
                from = {padded, width, sizeof(X)};
            }
            return readEither(from);
        }
    }

    template <class View, class X = element_of<View>>
    XFM_INLINE_LAMBDA void write(const View& view, const lanes_of<X, L>& lanes) const noexcept {
        alignas(sizeof(whole_register)) std::byte padded[width * sizeof(X)];
        // Hidden, or the compiler would keep the addresses that it read from, in vector registers if need be.
        plain_view<View, X> to(view_traits<View>::dense ? view.at(first) : hiddenBits(view.at(first)), width,
                               view.stride);
        if constexpr (!view_traits<View>::dense && small_element<X>) {
            if (count >= width) [[likely]]
                return writeEither<view_traits<View>::reads>(to, lanes);
            storeParts(padded, lanes);
            writeTail<sizeof(X)>(to.first, to.stride, count, padded, width);
        } else {
            if (count < width) [[unlikely]]
                to = {padded, width, sizeof(X)};
            writeEither<view_traits<View>::reads>(to, lanes);
            if (count < width) [[unlikely]]
                copyFirst<X>(view, padded);
        }
    }

  private:
    template <class X, class View, std::size_t Size>
    XFM_INLINE void copyFirst(const View& to, const std::byte (&from)[Size]) const noexcept {
        if constexpr (!view_traits<View>::dense || narrow<X>)
            copyElements<sizeof(X)>(to.at(first), to.stride, count, from, sizeof(X), count);
        else if constexpr (stores_part<whole_register> && sizeof(X) <= 16)
            storeFirst(to.at(first), from, registersOf<X>);
        else if constexpr (Size <= 32) copyUnder32(to.at(first), from, count * sizeof(X) % Size);
        else copyShort(to.at(first), from, count * sizeof(X));
    }

    template <int... Lane>
    XFM_INLINE static auto laneNumbers(index_sequence<Lane...>) noexcept {
        return rebind<int, L>(Lane...);
    }

    template <std::size_t Size, int... K>
    XFM_INLINE void loadFirst(std::byte (&to)[Size], const std::byte* from, index_sequence<K...>) const noexcept {
        const int floats = static_cast<int>(hiddenBits(count) * (Size / width / 4));
        (storeAt(to + K * sizeof(whole_register),
                 computed<whole_register>(op::load_first{}, from + K * sizeof(whole_register),
                                          floats - K * widthOf<whole_register>)),
         ...);
    }

    template <std::size_t Size, int... K>
    XFM_INLINE void storeFirst(std::byte* to, const std::byte (&from)[Size], index_sequence<K...>) const noexcept {
        const int floats = static_cast<int>(hiddenBits(count) * (Size / width / 4));
        (inRegister(op::store_first{}, to + K * sizeof(whole_register),
                    loadAt<whole_register>(from + K * sizeof(whole_register)), floats - K * widthOf<whole_register>),
         ...);
    }

    // Those that move under a mask, or are far apart in a wide block.
    template <class View, class X = element_of<View>>
    static constexpr bool needsFetching = sizeof(X) > 16 ? width == 16
                                                         : sizeof(X) == 12 && !view_traits<View>::dense && width >= 8;

    // Small elements move in another way if they turn out to have no gaps.
    template <class View, class X = element_of<View>>
    XFM_INLINE_LAMBDA static lanes_of<X, L> readEither(const View& view) noexcept {
        if constexpr (!view_traits<View>::dense && sizeof(X) < 16)
            if (isDense(view)) return readLanes<L>(dense_view<const X>(view.first, width));
        if constexpr (needsFetching<View>) fetchAhead<width>(view);
        return readLanes<L>(view);
    }

    template <bool WasRead, class View, class X = element_of<View>>
    XFM_INLINE_LAMBDA static void writeEither(const View& view, const lanes_of<X, L>& lanes) noexcept {
        if constexpr (!view_traits<View>::dense && sizeof(X) < 16)
            if (isDense(view)) return writeLanes(dense_view<X>(view.first, width), lanes);
        if constexpr (needsFetching<View> && !WasRead) fetchAhead<width>(view);
        writeLanes(view, lanes);
    }
};

// The one loop of every job on lanes. A step that meets bad data lowers its block's count, and that ends the loop.
// Returns where it ended.
template <class L, class Step>
XFM_INLINE_LAMBDA inline std::size_t eachBlock(std::size_t begin, std::size_t end, const Step& step) {
    if (begin == end) return end;
    for (std::size_t i = begin;; i += widthOf<L>) {
        block<L> next{i, end - i, i - begin};
        step(next);
        if (next.count <= widthOf<L>) [[unlikely]]
            return i + next.count;
    }
}

} // namespace xfm::detail::inline XFM_ISA

#endif
