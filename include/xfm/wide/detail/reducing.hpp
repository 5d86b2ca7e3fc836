// The loops that make one result of all elements: count, sum, minimum and maximum.
#ifndef XFM_WIDE_DETAIL_REDUCING_HPP
#define XFM_WIDE_DETAIL_REDUCING_HPP

#include "../../glsl/integer.hpp"
#include "counting.hpp"
#include "running_sum.hpp"
#include "signatures.hpp"
#include "viewing.hpp"

namespace xfm::batch {

/// What `minimum` and `maximum` find.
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

// Each kind has a class template `of` the body's result in one lane. Its run<L>(eachValue) calls eachValue(step), and
// so gets step(block, values) for each block that has a good index. It leaves what it has found in `result`.

struct counting {
    template <class Value>
    struct of {
        std::size_t result = 0;

        template <class L>
        XFM_INLINE_LAMBDA void run(const auto& eachValue) {
            std::size_t passed = 0;
            eachValue([&passed](const block<L>& next, const auto& test) XFM_INLINE_LAMBDA {
                passed += static_cast<std::size_t>(bitCount(setLanes(bool_for<L>(truthOf(test))) & next.present()));
            });
            result = passed;
        }
    };
};

struct summing {
    template <class Value, class Term = seen_as<Value>>
    struct of {
        static_assert(
            requires(Term a) { a += a; }, "batch::sum: the term must be a number, a vector, a matrix or a "
                                          "quaternion; for a maybe, write hit.valueOr(0)");
        Term result = laneOf(zeroed<lanes_of<Term, wide<float, 1>>>(), 0);

        template <class L, class X = lanes_of<Term, L>>
        XFM_INLINE_LAMBDA void run(const auto& eachValue) {
            typename running_sum<X>::totals_type totals{};
            running_sum<X> sum(totals);
            eachValue([&sum](const block<L>& next, const auto& given) XFM_INLINE_LAMBDA {
                X term = widened<L, true>(lanes::counted(given));
                if (next.count < widthOf<L> || next.leftOut != 0) [[unlikely]]
                    term = detail::select(maskOf<L>(next.present(), indicesBelow<widthOf<L>>), term, zeroed<X>());
                sum.add(next.first, term);
            });
            result = sum.result();
        }
    };
};

template <bool Least>
struct finding {
    template <class T>
    struct of {
        static_assert(
            number<T> && !same_as<T, bool>,
            "the cost of batch::minimum or maximum must be a number; for a maybe, write hit.valueOr(INFINITY)");
        maybe<batch::indexed_value<T>> result{};

        XFM_INLINE static auto beats(const auto& a, const auto& b) noexcept { return Least ? a < b : b < a; }

        // Looks through a block that may hold a new best cost, and returns the best so far.
        template <class Costs>
        XFM_NOINLINE Costs take(std::size_t first, unsigned present, const Costs& costs, const Costs& bound) noexcept {
            for (int k = 0; k < widthOf<Costs>; ++k) {
                if ((present >> k & 1) == 0) continue;
                if constexpr (real<T>)
                    if (!isFinite(costs.lanes[k])) continue;
                if (!result || beats(costs.lanes[k], result.value.value))
                    result =
                        batch::indexed_value<T>{first + static_cast<std::size_t>(k), static_cast<T>(costs.lanes[k])};
            }
            return result ? result.value.value : bound;
        }

        // A block seldom holds a new best, so the lanes are only compared with the best so far.
        template <class L>
        XFM_INLINE_LAMBDA void run(const auto& eachValue) {
            rebind<T, L> bound = 0;
            if constexpr (real<T>) bound = infinityLike<T>(Least ? 1 : -1);
            eachValue([&](const block<L>& next, const auto& given) XFM_INLINE_LAMBDA {
                const auto costs = static_cast<rebind<T, L>>(given);
                if (detail::any(beats(costs, bound)) || (integer<T> && !result)) [[unlikely]]
                    bound = take(next.first, next.present(), copied(costs), copied(bound));
            });
        }
    };
};

template <class Kind, class Body, class... View>
XFM_INLINE auto reduceViews(Body& body, const View&... views) {
    static_assert((!view_traits<View>::writes && ...),
                  "only batch::forEach writes to its ranges: leave out batch::writable, output and addTo");
    XFM_CHECK(haveOneLength(views...), "batch::count, sum, minimum or maximum: the ranges must have the same length");
    if constexpr (canRunOnLanes<Body, View...>()) {
        using Lanes = std::remove_cvref_t<std::invoke_result_t<const Body&, argument_for<View>...>>;
        typename Kind::template of<conditional_t<lanes::isMask<Lanes>, bool, single_lane<Lanes>>> reducer;
        const auto job = [&body, &reducer, views...]<class L>(type_tag<L>, std::size_t begin,
                                                              std::size_t end) XFM_INLINE_LAMBDA {
            held<std::remove_const_t<Body>> own = body;
            reducer.template run<L>([&](const auto& step) XFM_INLINE_LAMBDA {
                const auto onLanes = [&](const block<L>& next, const auto&... lanes)
                                         XFM_INLINE_LAMBDA { step(next, callInlined(own, lanes...)); };
                eachInLanes<L, bad_index::is_left_out>(begin, end, onLanes, indicesBelow<sizeof...(View)>, views...);
            });
            return end;
        };
        // Nothing is written, so one call can do all, even on the scalar path.
        if (const std::size_t count = shortestOf(views...); count != 0)
            forPath<number_for<View...>, std::remove_const_t<decltype(job)>, true>(activePath(), count)(&job, 0, count);
        return reducer.result;
    } else {
        return 0U;
    }
}

template <class Kind, int... K, class... Arguments>
XFM_INLINE auto reduce(index_sequence<K...>, Arguments&... rangesAndBody) {
    return reduceViews<Kind>(nth<sizeof...(K)>(rangesAndBody...), toView(nth<K>(rangesAndBody...))...);
}

} // namespace xfm::detail::inline XFM_ISA

#endif
