// The job of a loop that adds to tables. Two lanes may have the same index, so the additions go one after the other.
//
// They keep the CPU's stores busy and little else. So the loop gathers with no stage, and makes each block's additions
// while the next block is still being worked out.
#ifndef XFM_BATCH_DETAIL_SCATTERING_HPP
#define XFM_BATCH_DETAIL_SCATTERING_HPP

#include "driver.hpp"

namespace xfm::detail::inline XFM_ISA {

template <class Target>
XFM_NOINLINE std::size_t goodBefore(const Target target, std::size_t count) noexcept {
    const auto isGood = [&, limit = target.limit()](std::size_t i)
                            XFM_INLINE_LAMBDA { return target.index(i) < limit; };
    std::size_t i = 0;
    while (count - i >= 4 && isGood(i) && isGood(i + 1) && isGood(i + 2) && isGood(i + 3)) i += 4;
    while (i < count && isGood(i)) ++i;
    return i;
}

// Whether a loop that reads this view stops at each bad index of the target anyway.
template <class View, class Target>
XFM_INLINE bool vouchesFor([[maybe_unused]] const View& view, [[maybe_unused]] const Target& target) noexcept {
    if constexpr (!requires { requires same_as<decltype(view.indices), decltype(target.indices)>; }) return false;
    else
        return view.indices.first == target.indices.first && view.indices.stride == target.indices.stride &&
               view.table.count <= target.table.count;
}

// How many of `count` elements a loop over all these views may start on, for the sake of one of them.
template <class One, class... View>
XFM_INLINE std::size_t safeCount(const One& one, std::size_t count, [[maybe_unused]] const View&... all) noexcept {
    if constexpr (scattered<One>) return (vouchesFor(all, one.target) || ...) ? count : goodBefore(one.target, count);
    else return hasEmptyTable(one) ? 0 : count;
}

template <class View>
XFM_INLINE auto unstaged(const View& view) noexcept {
    if constexpr (gathered<View>) return unstaged_view<View>{view};
    else return view;
}

// What view K of a loop has to add for one block.
template <int K, class View, class L>
struct addends {
    XFM_INLINE void keep(const auto& /*lanes*/) noexcept {}
    XFM_INLINE void add(View& /*view*/, std::size_t /*group*/, std::size_t /*i*/) const noexcept {}
};

template <int K, scattered View, class L>
struct addends<K, View, L> {
    using X = element_of<View>;
    using N = number_in<lanes_of<X, L>>;
    static constexpr int parts = partsIn<lanes_of<X, L>>;

    // Two to four floats are transposed, and then added in one step.
    static constexpr bool inRows =
        same_as<number_in<X>, float> && !converted<X> && parts > 1 && parts <= 4 && widthOf<L> > 1;

    alignas(sizeof(N) < 64 ? sizeof(N) : 64) N kept[unsigned{inRows ? 4 : parts}];

    XFM_INLINE void keep(const lanes_of<X, L>& x) noexcept {
        if constexpr (inRows) {
            vec<N, 4> rows(partOf<0>(x), partOf<1>(x), partOf<2 % parts>(x), partOf<3 % parts>(x));
            transposeFours(rows.x, rows.y, rows.z, rows.w);
            storeParts(kept, rows);
        } else {
            storeParts(kept, x);
        }
    }

    // Adds lane group + i, where i is below four, to the view's first element, and moves the view on.
    XFM_INLINE void add(View& view, std::size_t group, std::size_t i) const noexcept {
        auto& indices = view.target.indices;
        std::byte* const element = view.target.table.at(view.target.index(0));
        indices.first = hiddenBits(indices.first) + indices.stride;
        if constexpr (inRows) addFloats(element, loadAt<resized<N, 4>>(kept[i].lanes + group));
        else addLane<X>(element, reinterpret_cast<const lanes_of<X, L>&>(kept), group + i);
    }

  private:
    // In pieces that are the same each time, so that a load can take them straight from the last addition's stores.
    template <class Four>
    XFM_INLINE static void addFloats(std::byte* element, const Four& x) noexcept {
        using Two = resized<rebind<double, Four>, 2>;
        if constexpr (parts == 4) {
            storeAt(element, loadAt<Four>(element) + x);
        } else {
            auto sum = reinterpreted<Four>(Two(loadAt<double>(element), 0));
            if constexpr (parts == 3) sum = shuffle<0, 1, 0, 1>(sum, Four(loadAt<float>(element + 8), 0, 0, 0));
            sum += x;
            storeAt(element, takenApart(reinterpreted<Two>(sum)).lanes[0]);
            if constexpr (parts == 3) storeAt(element + 8, takenApart(sum).lanes[2]);
        }
    }
};

template <class... Addends>
struct all_addends : Addends... {};

template <class View>
XFM_INLINE View startingAt(View view, [[maybe_unused]] std::size_t i) noexcept {
    if constexpr (scattered<View>) view.target.indices.first = view.target.indices.at(i);
    return view;
}

// The indices of the views that add must start at `begin`.
template <class L, class Body, int... K, class... View>
XFM_INLINE_LAMBDA inline std::size_t addInLanes(std::size_t begin, std::size_t end, const Body& body,
                                                index_sequence<K...> each, View... views) {
    constexpr std::size_t width = widthOf<L>;
    using kept = all_addends<addends<K, View, L>...>;
    kept room[2];
    kept* filled = hiddenBits(+room);
    kept* spare = filled + 1;
    const auto add = [&](const kept* from, std::size_t group, std::size_t i) XFM_INLINE_LAMBDA {
        (static_cast<const addends<K, View, L>*>(from)->add(views, group, i), ...);
    };
    const auto step = [&](block<L>& next, auto&... lanes) XFM_INLINE_LAMBDA {
        if (next.leftOut != 0) [[unlikely]] {
            next.count = lowestBit(next.leftOut);
            if (next.count == 0) return;
        }
        callInlined(body, lanes...);
        (static_cast<addends<K, View, L>*>(spare)->keep(lanes), ...);
        for (std::size_t group = 0; group < width && next.before != 0; group += 4)
            [&]<int... Lane>(index_sequence<Lane...>)
                XFM_INLINE_LAMBDA { (add(filled, group, Lane), ...); }(indicesBelow<(width < 4 ? width : 4)>);
        kept* const done = filled;
        filled = spare;
        spare = done;
    };
    const std::size_t done = eachInLanes<L, bad_index::stops>(begin, end, step, each, unstaged(views)...);
    for (std::size_t i = 0; done != begin && i <= (done - begin - 1) % width; ++i) add(filled, i / 4 * 4, i % 4);
    return done;
}

// As runBody, for a user's body.
template <class Body, class... View>
XFM_INLINE_LAMBDA inline std::size_t runAdding(const Body& body, const View&... views) {
    constexpr auto each = indicesBelow<sizeof...(View)>;
    const auto job = [&body, each, views...]<class L>(type_tag<L>, std::size_t begin, std::size_t end)
                         XFM_INLINE_LAMBDA {
                             held<Body> own = body;
                             return addInLanes<L>(begin, end, own, each, startingAt(views, begin)...);
                         };
    using T = number_for<View...>;
    std::size_t count = shortestOf(views...);
    if (!canStreamAll(count, views...)) [[unlikely]]
        return runWithAliases<narrowest_lanes<T>>(body, count, each, views...);
    ((count = safeCount(views, count, views...)), ...);
    return drive<T, job_of::user>(job, count, true);
}

} // namespace xfm::detail::inline XFM_ISA

#endif
