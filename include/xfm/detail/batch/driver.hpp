// The one driver of every array function: it picks the path, walks the views a block at a time, and sees to the tail.
//
// A job is called as job(type_tag<L>, count, views...), where L has the lanes of the path. It may read whole blocks
// beyond `count`. It returns `count`, or the index of the first element that it refuses, and then has written none of
// its block.
#ifndef XFM_DETAIL_BATCH_DRIVER_HPP
#define XFM_DETAIL_BATCH_DRIVER_HPP

#include "elements.hpp"
#include "paths.hpp"

namespace xfm::detail::inline XFM_ISA {

// Fills `count` places from `available` elements, with the last one in those that are left.
template <std::size_t Size>
XFM_APART void copyElements(std::byte* to, std::size_t toStride, std::size_t count, const std::byte* from,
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
XFM_APART std::size_t finishTail(Compiled compiled, const Job& job, std::size_t first, std::size_t end,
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
XFM_INLINE std::size_t drive(const Job& job, std::size_t count, bool widestPays, const View&... views) {
    using T = either<((sizeof(number_in<element_of<View>>) == 8) && ...), double, float>;
    const auto compiled = forActivePath<T, Job, std::size_t, View...>(widestPays && count >= mostLanes);
    const std::size_t inBlocks = count & ~(compiled.width - 1);
    const std::size_t done = inBlocks == 0 ? 0 : compiled.run(job, inBlocks, views...);
    if (done == count) return count;
    return finishTail(compiled, job, done & ~(compiled.width - 1), done < inBlocks ? done : count, views...);
}

// The block at the start of a view. A negative index becomes one that is too large.
template <class L, class View, int... Lane>
XFM_INLINE auto blockOf(const View& view, sequence<Lane...>) noexcept {
    if constexpr (gathered<View>) {
        using Index = element_of<decltype(view.indices)>;
        using U = as_many<std::uint32_t, L>;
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
using parameter_for = either<view_traits<View>::writes, X&, const X&>;

template <class Body, class L, class... View>
concept takes = requires(Body& body, parameter_for<View, L>... lanes) { body(lanes...); };

// The loop of a job. step(i, lanes...) gets the block from element i on, and returns a bit for each lane that it
// refuses.
template <class L, class Step, class... View>
XFM_INLINE std::size_t eachBlock(std::size_t count, const Step& step, View... views) {
    const auto visit = [&](std::size_t i, lanes_of<element_of<View>, L>&&... lanes) XFM_LAMBDA {
        const unsigned refused = step(i, static_cast<parameter_for<View, L>>(lanes)...);
        if (refused == 0) (writeLanes(views, lanes), ...);
        return refused;
    };
    const auto checkAndVisit = [&](std::size_t i, const auto&... blocks) XFM_LAMBDA {
        const unsigned bad = (badIndices(blocks) | ...);
        if (bad != 0) [[unlikely]]
            return bad;
        return visit(i, readLanes<L>(blocks)...);
    };
    for (std::size_t i = 0; i < count; i += widthOf<L>) {
        const unsigned refused = checkAndVisit(i, blockOf<L>(views, upTo<widthOf<L>>)...);
        if (refused != 0) [[unlikely]]
            return i + lowestBit(refused);
        ((cursorOf(views).first += widthOf<L> * cursorOf(views).stride), ...);
    }
    return count;
}

// How a job holds its body while it runs. What a copy has captured cannot be changed by a store to the arrays, and so
// may stay in registers. A body that changes itself is not copied.
template <class Body, class L, class... View>
using held =
    either<std::is_trivially_copy_constructible_v<Body> && sizeof(Body) <= 1024 && takes<const Body, L, View...>,
           const Body, Body&>;

// What a body returns if it can meet bad data: a bit for each lane that has some.
struct refusal {
    unsigned lanes;
};

// body(lanes...) on each block. It gets the lanes of the views that are written as references to fill.
template <class Body>
struct for_each_job {
    Body& body;

    template <class L, class... View>
    XFM_INLINE std::size_t operator()(type_tag<L>, std::size_t count, const View&... views) const {
        held<Body, L, View...> own = body;
        const auto step = [&](std::size_t, auto&... lanes) XFM_LAMBDA {
            if constexpr (same<decltype(own(lanes...)), refusal>) {
                return callInlined(own, lanes...).lanes;
            } else {
                static_cast<void>(callInlined(own, lanes...));
                return 0U;
            }
        };
        return eachBlock<L>(count, step, views...);
    }
};

// What a kernel is made of. 512 bits do not pay where a light body must gather elements that are smaller than a group.
template <class Body, class... View>
XFM_INLINE std::size_t runKernel(const Body& body, const View&... views) noexcept {
    const bool widestPays = ((sizeof(element_of<View>) != 12 || isDense(views)) && ...);
    return drive(for_each_job<const Body>{body}, usableCount(views...), widestPays, views...);
}

// Writes the index of each element that passes a test, while there is room.
template <class Test>
struct filter_job {
    Test& test;
    std::size_t& seen;
    std::span<std::uint32_t>& room;

    template <class L, class... View>
    XFM_INLINE std::size_t operator()(type_tag<L>, std::size_t count, const View&... views) const {
        // In runs of 64, so that the loop over those that passed mispredicts once a run.
        held<Test, L, View...> own = test;
        unsigned long long passed = 0;
        const auto step = [&](std::size_t i, const auto&... lanes) XFM_LAMBDA {
            const auto holds = callInlined(own, lanes...);
            passed |= static_cast<unsigned long long>(setLanes(static_cast<bool_for<L>>(holds))) << i % 64;
            if ((i + widthOf<L>) % 64 == 0) keep(seen + i / 64 * 64, passed);
            return 0U;
        };
        const std::size_t done = eachBlock<L>(count, step, views...);
        // The driver comes back with the elements of a refused block that can be done.
        const std::size_t kept = done == count ? count : done - done % widthOf<L>;
        passed &= (1ULL << kept % 64) - 1;
        keep(seen + kept / 64 * 64, passed);
        seen += kept;
        return done;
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
template <class Test, class... View>
XFM_INLINE std::size_t runFilter(Test&& test, std::span<std::uint32_t> indices, const View&... views) {
    const std::size_t count = shortestOf(views...) < UINT32_MAX ? shortestOf(views...) : UINT32_MAX;
    if (!(isApartFrom(views, indices, count) && ...)) return 0;
    std::size_t seen = 0;
    std::span<std::uint32_t> room = indices;
    drive(filter_job<std::remove_reference_t<Test>>{test, seen, room}, count, true, views...);
    return indices.size() - room.size();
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
template <class Body>
XFM_INLINE std::size_t runOnBlocks(std::size_t count, const Body& body) noexcept {
    const auto job = [&body]<class L>(type_tag<L>, std::size_t end) XFM_LAMBDA {
        const Body own = body;
        for (std::size_t i = 0; i < end; i += widthOf<L>) {
            open_block<L> block{i, end - i < widthOf<L> ? end - i : widthOf<L>};
            own(block);
            if (block.count < widthOf<L>) return i + block.count;
        }
        return end;
    };
    return forActivePath<float, decltype(job), std::size_t>(count >= mostLanes).run(job, count);
}

// For a kernel that spreads one element across registers: job(type_tag<L>, count, views...), with no blocks.
template <class T, class Job, class... View>
XFM_INLINE std::size_t runByElement(const Job& job, const View&... views) noexcept {
    return forActivePath<T, Job, std::size_t, View...>(true).run(job, usableCount(views...), views...);
}

} // namespace xfm::detail::inline XFM_ISA

#endif
