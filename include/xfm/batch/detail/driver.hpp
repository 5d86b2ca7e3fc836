// The one driver of every array function: it picks the path, and runs a job on all elements or on one after the other.
//
// A job is called as job(type_tag<L>, begin, end), where L has the lanes of the path. It returns `end`, or the index of
// the first element that it refuses. It reads all of an element before it writes any of it.
#ifndef XFM_BATCH_DETAIL_DRIVER_HPP
#define XFM_BATCH_DETAIL_DRIVER_HPP

#include "aliases.hpp"
#include "overlaps.hpp"
#include "stage.hpp"

namespace xfm::detail::inline XFM_ISA {

XFM_NOINLINE inline std::size_t oneByOne(compiled_job run, const void* job, std::size_t count) {
    std::size_t done = 0;
    while (done < count && run(job, done, done + 1) != done) ++done;
    return done;
}

// A user's body may have plain numbers, which Clang could fuse.
enum class job_of { xfm, user };

// Runs a job on `count` elements, in lanes of T. `streams` says that its arrays do not get in each
// other's way. Returns how many it did.
template <class T, job_of Kind = job_of::xfm, class Job>
XFM_INLINE std::size_t drive(const Job& job, std::size_t count, bool streams) {
    constexpr bool isUsers = Kind != job_of::xfm;
    if (count == 0) return 0;
    const batch::path on = activePath();
    if (!streams || (hasRegisters && on == batch::path::scalar)) [[unlikely]]
        return oneByOne(compiledFor<narrowest_lanes<T>, Job>(), &job, count);
    return forPath<T, Job, isUsers>(on, count)(&job, 0, count);
}

// Lanes of double only pay if all the views have them.
template <class... View>
using number_for = conditional_t<((sizeof(number_in<element_of<View>>) == 8) && ...), double, float>;

// What becomes of an element whose index is outside its table.
enum class bad_index { stops, is_left_out };

// step(block, lanes...) on each block of the views. It gets the lanes of those that are written as references, which
// are zero if the view is not read.
template <class L, bad_index Rule, class Step, int... K, class... View>
XFM_INLINE_LAMBDA inline std::size_t eachInLanes(std::size_t begin, std::size_t end, const Step& step,
                                                 index_sequence<K...>, const View... views) {
    if ((hasEmptyTable(views) || ...)) return begin;
    constexpr staging when = smallMoves<View...> >= 4 ? staging::where_it_pays : staging::never;
    stage_room<L, when, View...> room;
    stage<L, when, View...> fields(room, end - begin, views...);
    const auto onBlock = [&](block<L>& next) XFM_INLINE_LAMBDA {
        if constexpr ((gathered<View> || ...)) {
            if (const unsigned bad = fields.badIndices(next); bad != 0) [[unlikely]] {
                if constexpr (Rule == bad_index::stops) next.count = lowestBit(bad);
                else next.leftOut = bad;
                if (next.present() == 0) return;
            }
        }
        [&](lanes_of<element_of<View>, L>&&... lanes) XFM_INLINE_LAMBDA {
            step(next, static_cast<parameter_for<View, L>>(lanes)...);
            (fields.write(K, next, views, lanes), ...);
        }(fields.read(K, next, views)...);
    };
    return fields.template eachRound<true>(
        begin, end,
        [&](std::size_t start, std::size_t stop) XFM_INLINE_LAMBDA { return eachBlock<L>(start, stop, onBlock); },
        views...);
}

// How a job holds its body while it runs. What a copy has captured cannot be changed by a store to the arrays, and so
// may stay in registers.
template <class Body>
using held =
    conditional_t<std::is_trivially_copy_constructible_v<Body> && sizeof(Body) <= 1024, const Body, const Body&>;

// body(lanes...) on every element of the views. Returns how many it did.
template <job_of Kind, class Body, class... View>
XFM_INLINE_LAMBDA inline std::size_t runBody(const Body& body, const View&... views) {
    const auto job = [&body, views...]<class L>(type_tag<L>, std::size_t begin, std::size_t end) XFM_INLINE_LAMBDA {
        held<Body> own = body;
        const auto step = [&](const block<L>&, auto&... lanes) XFM_INLINE_LAMBDA { callInlined(own, lanes...); };
        return eachInLanes<L, bad_index::stops>(begin, end, step, indicesBelow<sizeof...(View)>, views...);
    };
    using T = number_for<View...>;
    const std::size_t count = shortestOf(views...);
    const bool streams = canStreamAll(count, views...);
    if constexpr ((int{view_traits<View>::writes} + ...) > 1)
        if (!streams) [[unlikely]]
            return runWithAliases<narrowest_lanes<T>>(body, count, indicesBelow<sizeof...(View)>, views...);
    return drive<T, Kind>(job, count, streams);
}

// What most kernels are made of.
template <class Body, class... View>
XFM_INLINE std::size_t runKernel(const Body& body, const View&... views) noexcept {
    return runBody<job_of::xfm>(body, views...);
}

// For a kernel whose views are known only at run time, such as any number of layers: body(block) reads and writes them
// as it likes.
template <class Body>
XFM_INLINE std::size_t runOnBlocks(std::size_t count, bool streams, const Body& body) noexcept {
    const auto job = [&body]<class L>(type_tag<L>, std::size_t begin, std::size_t end) XFM_INLINE_LAMBDA {
        const Body own = body;
        return eachBlock<L>(begin, end, own);
    };
    return drive<float>(job, count, streams);
}

} // namespace xfm::detail::inline XFM_ISA

#endif
