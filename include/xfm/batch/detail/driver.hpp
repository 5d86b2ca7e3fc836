// The one driver of every array function: it picks the path, walks the views a block at a time, and sees to the tail.
//
// A job is called as job(type_tag<L>, count, views...), where L has the lanes of the path. It may read whole blocks
// beyond `count`. It returns `count`, or the index of the first element that it refuses, and then has written none of
// its block.
#ifndef XFM_BATCH_DETAIL_DRIVER_HPP
#define XFM_BATCH_DETAIL_DRIVER_HPP

#include "elements.hpp"

namespace xfm::detail::inline XFM_ISA {

// Fills `count` places from `available` elements, with the last one in those that are left.
template <std::size_t Size>
XFM_NOINLINE void copyElements(std::byte* to, std::size_t toStride, std::size_t count, const std::byte* from,
                               std::size_t fromStride, std::size_t available) noexcept {
    for (std::size_t i = 0; i < count; ++i)
        XFM_BUILTIN(memcpy)(to + i * toStride, from + (i < available ? i : available - 1) * fromStride, Size);
}

// A copy of the last elements of a view. Copies of the very last fill it up to a block, so that the spare lanes raise
// no floating-point flag of their own.
template <class View>
struct padded_tail {
    using cursor = std::remove_reference_t<decltype(cursorOf(std::declval<View&>()))>;
    static constexpr std::size_t size = sizeof(element_of<cursor>);

    std::byte bytes[mostLanes * size];
    View copy;
    cursor original;

    padded_tail(const View& view, std::size_t first, std::size_t count, std::size_t width) noexcept
        : copy(view), original(cursorOf(view)) {
        original.first += first * original.stride;
        original.count = count;
        cursorOf(copy).first = bytes;
        cursorOf(copy).stride = size;
        if constexpr (view_traits<View>::reads)
            copyElements<size>(bytes, size, width, original.first, original.stride, count);
    }

    void writeBack() const noexcept {
        if constexpr (view_traits<View>::writes)
            copyElements<size>(original.first, original.stride, original.count, bytes, size, original.count);
    }
};

template <class Compiled, class Job, class... View>
std::size_t runOnTail(Compiled compiled, const Job& job, std::size_t count, const padded_tail<View>&... tails) {
    const std::size_t done = compiled.run(job, count, tails.copy...);
    if (done == count) (tails.writeBack(), ...);
    return done;
}

// The elements from `first` to `end`, which are less than a block. Returns where it ended.
template <class Compiled, class Job, class... View>
XFM_NOINLINE std::size_t finishTail(Compiled compiled, const Job& job, std::size_t first, std::size_t end,
                                    const View&... views) {
    while (first < end) {
        const std::size_t done =
            runOnTail(compiled, job, end - first, padded_tail<View>(views, first, end - first, compiled.width)...);
        if (first + done == end) break;
        end = first + done;
    }
    return end;
}

// Runs a job on the first `count` elements. Returns how many it did.
template <class Job, class... View>
XFM_INLINE std::size_t drive(const Job& job, std::size_t count, block_size allowed, const View&... views) {
    using T = conditional_t<((sizeof(number_in<element_of<View>>) == 8) && ...), double, float>;
    if (allowed == block_size::any && count < mostLanes) allowed = block_size::up_to_256_bits;
    const auto compiled = forActivePath<T, Job, std::size_t, View...>(allowed);
    const std::size_t inBlocks = count & ~(compiled.width - 1);
    const std::size_t done = inBlocks == 0 ? 0 : compiled.run(job, inBlocks, views...);
    if (done == count) return count;
    return finishTail(compiled, job, done & ~(compiled.width - 1), done < inBlocks ? done : count, views...);
}

// The block at the start of a view. A negative index becomes one that is too large.
template <class L, class View, int... Lane>
XFM_INLINE auto blockOf(const View& view, index_sequence<Lane...>) noexcept {
    if constexpr (gathered<View>) {
        using Index = element_of<decltype(view.indices)>;
        using U = rebind<std::uint32_t, L>;
        const scattered<decltype(view.indices)> each{view.indices};
        const U indices = sizeof(Index) == 4 && isDense(view.indices) ? loadAt<U>(view.indices.first)
                                                                      : U(loadAt<Index>(each.at(Lane))...);
        return indexed_block<element_of<View>, U>{view.table, indices};
    } else {
        return view;
    }
}

// Bit i is set where lane i has an index outside its table.
template <class Block>
XFM_INLINE unsigned badIndices([[maybe_unused]] const Block& block) noexcept {
    if constexpr (gathered<Block>)
        return setLanes(block.indices >=
                        static_cast<std::uint32_t>(block.table.count < INT32_MAX ? block.table.count : INT32_MAX));
    else return 0;
}

// What a body gets of a view.
template <class View, class L, class X = lanes_of<element_of<View>, L>>
using parameter_for = conditional_t<view_traits<View>::writes, X&, const X&>;

// Gives the lanes in `bad` the index of a good one.
template <class Block>
XFM_INLINE void replaceIndices([[maybe_unused]] Block& block, [[maybe_unused]] unsigned bad) noexcept {
    if constexpr (gathered<Block>) {
        const std::uint32_t good = block.indices.lanes[lowestBit(~bad)];
        for (; bad != 0; bad &= bad - 1) block.indices.lanes[lowestBit(bad)] = good;
    }
}

// The lanes for a body to work on. One element by itself is changed where it lies, so that two writable ranges which
// share bytes see each other's changes.
template <class View, class X>
XFM_INLINE X& workingCopy([[maybe_unused]] const View& view, X&& lanes) noexcept {
    if constexpr (widthOf<number_in<X>> == 1 && view_traits<View>::reads && view_traits<View>::writes)
        if (reinterpret_cast<std::uintptr_t>(view.first) % alignof(X) == 0) return *reinterpret_cast<X*>(view.first);
    X& own = lanes; // C++23 would return the parameter as an rvalue
    return own;
}

// What becomes of an element whose index is outside its table.
enum class bad_index { stops, is_left_out };

// The loop of a job. step(i, absent, lanes...) gets the block from element i on, where the lanes in `absent` are left
// out and repeat another. It returns a bit for each lane that it refuses.
template <class L, bad_index Rule, class Step, class... View>
XFM_INLINE std::size_t eachBlock(std::size_t count, const Step& step, View... views) {
    const auto visit = [&](std::size_t i, unsigned absent, lanes_of<element_of<View>, L>&... lanes) XFM_INLINE_LAMBDA {
        const unsigned refused = step(i, absent, static_cast<parameter_for<View, L>>(lanes)...);
        if (refused == 0) (writeLanes(views, lanes), ...);
        return refused;
    };
    const auto checkAndVisit = [&](std::size_t i, auto&&... blocks) XFM_INLINE_LAMBDA {
        const unsigned bad = (badIndices(blocks) | ...);
        if (bad != 0) [[unlikely]] {
            if (Rule == bad_index::stops) return bad;
            if (bad == (1U << widthOf<L>)-1) return 0U;
            (replaceIndices(blocks, bad), ...);
        }
        return visit(i, bad, workingCopy(blocks, readLanes<L>(blocks))...);
    };
    for (std::size_t i = 0; i < count; i += widthOf<L>) {
        const unsigned refused = checkAndVisit(i, blockOf<L>(views, indicesBelow<widthOf<L>>)...);
        if (refused != 0) [[unlikely]]
            return i + lowestBit(refused);
        ((cursorOf(views).first += widthOf<L> * cursorOf(views).stride), ...);
    }
    return count;
}

// How a job holds its body while it runs. What a copy has captured cannot be changed by a store to the arrays, and so
// may stay in registers.
template <class Body>
using held =
    conditional_t<std::is_trivially_copy_constructible_v<Body> && sizeof(Body) <= 1024, const Body, const Body&>;

// What a body returns if it can meet bad data: a bit for each lane that has some.
struct refusal {
    unsigned lanes;
};

// body(lanes...) on each block. It gets the lanes of the views that are written as references to fill.
template <class Body, bool Users = false>
struct for_each_job {
    static constexpr bool isUsers = Users;
    const Body& body;

    template <class L, class... View>
    XFM_INLINE std::size_t operator()(type_tag<L>, std::size_t count, const View&... views) const {
        held<Body> own = body;
        const auto step = [&](std::size_t, unsigned, auto&... lanes) XFM_INLINE_LAMBDA {
            if constexpr (same_as<decltype(own(lanes...)), refusal>) {
                return callInlined(own, lanes...).lanes;
            } else {
                callInlined(own, lanes...);
                return 0U;
            }
        };
        return eachBlock<L, bad_index::stops>(count, step, views...);
    }
};

// What a kernel is made of. 512 bits do not pay where a light body must gather elements that are smaller than a group.
template <class Body, class... View>
XFM_INLINE std::size_t runKernel(const Body& body, const View&... views) noexcept {
    const std::size_t count = shortestOf(views...);
    const bool widestPays = ((sizeof(element_of<View>) != 12 || isDense(views)) && ...);
    return drive(for_each_job<Body>{body}, count, blocksFor(canStreamAll(count, views...), widestPays), views...);
}

// For a kernel whose views are known only at run time, such as any number of layers: a block that it reads and writes
// as it likes. In one that is not whole, the spare lanes repeat the last element.
template <class L>
struct open_block {
    std::size_t first, count;

    template <class X>
    [[nodiscard]] XFM_INLINE lanes_of<X, L> read(batch::strided<const X> view) const noexcept {
        std::byte padded[widthOf<L> * sizeof(X)];
        view.first = view.at(first);
        if (count < widthOf<L>) [[unlikely]] {
            copyElements<sizeof(X)>(padded, sizeof(X), widthOf<L>, view.first, view.stride, count);
            view = {padded, count, sizeof(X)};
        }
        return readLanes<L>(view);
    }

    template <class X>
    XFM_INLINE void write(const batch::strided<X>& view, const lanes_of<X, L>& lanes) const noexcept {
        std::byte padded[widthOf<L> * sizeof(X)];
        const bool whole = count == widthOf<L>;
        writeLanes(batch::strided<X>(whole ? view.at(first) : padded, count, whole ? view.stride : sizeof(X)), lanes);
        if (!whole) [[unlikely]]
            copyElements<sizeof(X)>(view.at(first), view.stride, count, padded, sizeof(X), count);
    }
};

// body(block) on each open_block. A body that meets bad data lowers the block's count, and that ends the run.
// `streams` says that its arrays do not get in each other's way.
template <class Body>
XFM_INLINE std::size_t runOnBlocks(std::size_t count, bool streams, const Body& body) noexcept {
    const auto job = [&body]<class L>(type_tag<L>, std::size_t end) XFM_INLINE_LAMBDA {
        const Body own = body;
        for (std::size_t i = 0; i < end; i += widthOf<L>) {
            open_block<L> block{i, end - i < widthOf<L> ? end - i : widthOf<L>};
            own(block);
            if (block.count < widthOf<L>) return i + block.count;
        }
        return end;
    };
    return forActivePath<float, decltype(job), std::size_t>(blocksFor(streams, count >= mostLanes)).run(job, count);
}

// For a kernel that spreads one element across registers: job(type_tag<L>, count, views...), with no blocks.
// Where L is one lane, the views may overlap, so it must read all of an element before it writes any.
template <class T, class Job, class... View>
XFM_INLINE std::size_t runByElement(const Job& job, const View&... views) noexcept {
    const std::size_t count = shortestOf(views...);
    const block_size allowed = blocksFor(canStreamAll(count, views...), true);
    return forActivePath<T, Job, std::size_t, View...>(allowed).run(job, count, views...);
}

} // namespace xfm::detail::inline XFM_ISA

#endif
