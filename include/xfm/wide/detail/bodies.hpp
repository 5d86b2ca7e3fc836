// From a user's ranges and body to the driver's views and jobs, with short errors on the way.
#ifndef XFM_WIDE_DETAIL_BODIES_HPP
#define XFM_WIDE_DETAIL_BODIES_HPP

#include "../../batch/detail/filtering.hpp"
#include "signatures.hpp"

namespace xfm::batch {

/// What `minimum` finds.
template <class T>
struct indexed_value {
    std::size_t index;
    T value;
};

} // namespace xfm::batch

template <class T>
struct xfm::detail::labels<xfm::batch::indexed_value<T>> {
    static constexpr const char* of[] = {"indexed_value", "index", "value"};
};

namespace xfm::detail::inline XFM_ISA {

template <class R>
concept strided_range = requires(R& range) {
    range.stride;
    range.at(0);
};

template <class R>
concept array_like = strided_range<R> || requires(R& range) { std::span(range); };

// A container, a span or a view, as a strided that may write if it may. That of a container or a span is dense.
template <array_like R>
XFM_INLINE auto toStrided(R&& range) noexcept {
    if constexpr (strided_range<R>) {
        return []<class X>(const batch::strided<X>& view) { return view; }(range);
    } else {
        using X = typename decltype(std::span(static_cast<R&&>(range)))::element_type;
        return dense_view<X>(batch::strided<X>(std::data(range), std::size(range)).first, std::size(range));
    }
}

template <class R>
XFM_INLINE auto toReadOnly(const R& range) noexcept {
    const auto view = toStrided(range);
    using View = decltype(toStrided(range));
    return plain_view<View, const element_of<View>>(view.first, view.count, view.stride);
}

template <class R>
XFM_INLINE auto toView(const R& range) noexcept {
    if constexpr (requires { requires view_traits<R>::reads; }) return range;
    else return toReadOnly(range);
}

// Argument K.
template <int K, class First, class... Rest>
XFM_INLINE auto& nth(First& first, Rest&... rest) noexcept {
    if constexpr (K == 0) return first;
    else return nth<K - 1>(rest...);
}

// The length of the ranges that are only read, which the others must have room for.
template <class... View>
XFM_INLINE bool haveOneLength(const View&... views) noexcept {
    constexpr bool allWrite = (view_traits<View>::writes && ...);
    const std::size_t count = shortestOf(views...);
    return ((views.size() == count || (view_traits<View>::writes && !allWrite)) && ...);
}

template <class Body, class... View>
XFM_INLINE_LAMBDA inline std::size_t forEachIn(Body& body, const View&... views) {
    XFM_CHECK(
        haveOneLength(views...),
        "batch::forEach: the ranges must have the same length, or a writable one be longer than those that are read");
    if constexpr (isLoopBody<Body, View...>()) return runBody<job_of::user>(body, views...);
    else return 0;
}

template <class Test, class... View>
XFM_INLINE std::size_t filterIn(Test& test, std::span<std::uint32_t> indices, const View&... views) {
    static_assert((!view_traits<View>::writes && ...),
                  "batch::filter only reads its ranges: leave out batch::writable");
    XFM_CHECK(haveOneLength(views...), "batch::filter: the ranges must have the same length");
    XFM_CHECK(indices.size() >= shortestOf(views...),
              "batch::filter: indices is too short; it must have room for every element");
    XFM_CHECK(shortestOf(views...) == (shortestOf(views...) & UINT32_MAX),
              "batch::filter: there are too many elements for 32-bit indices; filter them in parts");
    if constexpr (canRunOnLanes<Test, View...>()) return runFilter<job_of::user>(test, indices, views...);
    else return 0;
}

// Looks through a block that may hold a new least cost, and returns the least so far.
template <class T, class Costs>
XFM_NOINLINE T takeLeast(maybe<batch::indexed_value<T>>& least, std::size_t first, unsigned present,
                         const Costs& costs) noexcept {
    for (int k = 0; k < widthOf<Costs>; ++k) {
        if ((present >> k & 1) == 0) continue;
        if constexpr (real<T>)
            if (!isFinite(costs.lanes[k])) continue;
        if (!least || costs.lanes[k] < least.value.value)
            least = batch::indexed_value<T>{first + static_cast<std::size_t>(k), costs.lanes[k]};
    }
    return least.value.value;
}

template <class Cost, class... View>
XFM_INLINE auto minimumIn(Cost& cost, const View&... views) {
    static_assert((!view_traits<View>::writes && ...),
                  "batch::minimum only reads its ranges: leave out batch::writable");
    XFM_CHECK(haveOneLength(views...), "batch::minimum: the ranges must have the same length");
    if constexpr (canRunOnLanes<Cost, View...>()) {
        using T =
            scalar_of<std::remove_cvref_t<std::invoke_result_t<const Cost&, parameter_for<View, wide<float, 4>>...>>>;
        static_assert(number<T> && !same_as<T, bool>,
                      "batch::minimum: the cost must be a number; for a maybe, write hit.valueOr(INFINITY)");
        maybe<batch::indexed_value<T>> least{};
        if constexpr (real<T>) least.value.value = infinityLike<T>(1);
        const auto job = [&cost, &least, views...]<class L>(type_tag<L>, std::size_t begin,
                                                            std::size_t end) XFM_INLINE_LAMBDA {
            // A block seldom holds a new least, so the lanes are only compared with the least so far.
            held<std::remove_const_t<Cost>> own = cost;
            rebind<T, L> bound = least.value.value;
            const auto step = [&](const block<L>& next, const auto&... lanes) XFM_INLINE_LAMBDA {
                const auto costs = static_cast<rebind<T, L>>(callInlined(own, lanes...));
                if (detail::any(costs < bound) || (integer<T> && !least)) [[unlikely]]
                    bound = takeLeast(least, next.first, next.present(), copied(costs));
            };
            return eachInLanes<L, bad_index::is_left_out>(begin, end, step, indicesBelow<sizeof...(View)>, views...);
        };
        drive<number_for<View...>, job_of::user>(job, shortestOf(views...), true);
        return least ? least : maybe<batch::indexed_value<T>>{};
    }
}

} // namespace xfm::detail::inline XFM_ISA

#endif
