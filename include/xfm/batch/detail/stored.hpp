// Elements whose bytes are not those of their lanes: integers of 8 and 16 bits, which a body sees as int, and matrices
// with gaps between their columns.
#ifndef XFM_BATCH_DETAIL_STORED_HPP
#define XFM_BATCH_DETAIL_STORED_HPP

#include "elements.hpp"

namespace xfm::detail {

// Each column has `Pitch` numbers. Those after the rows are written as zero.
template <class T, int Cols, int Rows, int Pitch>
struct gapped_mat {
    using whole = mat<T, Cols, Pitch>;
    T numbers[static_cast<unsigned>(Cols * Pitch)];
};
template <class T, int Cols, int Rows, int Pitch>
struct shape_of<gapped_mat<T, Cols, Rows, Pitch>> : shape_of<mat<T, Cols, Rows>> {};

} // namespace xfm::detail

namespace xfm::detail::inline XFM_ISA {

template <class X>
concept narrow = sizeof(number_in<X>) < 4;

// What one lane holds of an X.
template <class X>
using seen_as = single_lane<lanes_of<X, wide<float, 1>>>;

template <class X>
concept converted = !same_as<seen_as<X>, X>;

// Which of the stored numbers part k of the lanes is.
template <class X>
constexpr int storedPart(int k) noexcept {
    if constexpr (requires { typename X::whole; }) {
        constexpr int rows = partsIn<typename seen_as<X>::column_type>;
        return k / rows * partsIn<typename X::whole::column_type> + k % rows;
    } else {
        return k;
    }
}

// One element.
template <class X>
XFM_INLINE seen_as<X> loadSeen(const std::byte* from) noexcept {
    using T = number_in<X>;
    number_in<seen_as<X>> numbers[partsIn<seen_as<X>>];
    // NOLINTNEXTLINE(bugprone-signed-char-misuse): it is a number
    for (int k = 0; k < partsIn<seen_as<X>>; ++k) numbers[k] = loadAt<T>(from + storedPart<X>(k) * int{sizeof(T)});
    return loadAt<seen_as<X>>(numbers);
}

template <class X>
XFM_INLINE void storeSeen(std::byte* to, const seen_as<X>& x) noexcept {
    using T = number_in<X>;
    using Seen = number_in<seen_as<X>>;
    T numbers[partsIn<X>]{};
    for (int k = 0; k < partsIn<seen_as<X>>; ++k)
        numbers[storedPart<X>(k)] = static_cast<T>(loadAt<Seen>(reinterpret_cast<const Seen*>(&x) + k));
    storeAt(to, numbers);
}

// Adds lane i of x to one element. Integers wrap around.
template <class X, class Lanes>
XFM_INLINE void addLane(std::byte* element, const Lanes& x, std::size_t i) noexcept {
    using T = number_in<X>;
    using Sum = conditional_t<real<T>, T, unsigned>;
    const auto add = [](std::byte* to, auto number) XFM_INLINE_LAMBDA {
        storeAt(to, static_cast<T>(static_cast<Sum>(loadAt<T>(to)) + static_cast<Sum>(number)));
    };
    [&]<int... K>(index_sequence<K...>) XFM_INLINE_LAMBDA {
        (add(element + storedPart<X>(K) * int{sizeof(T)}, partOf<K>(x).lanes[i]), ...);
    }(indicesBelow<partsIn<Lanes>>);
}

// The same bytes as elements of another type of that size.
template <class Y, class View>
XFM_INLINE auto retyped(const View& view) noexcept {
    if constexpr (gathered<View>)
        return indexed_block<decltype(retyped<Y>(view.table))>{retyped<Y>(view.table), view.indices};
    else
        return plain_view<View, conditional_t<view_traits<View>::writes, Y, const Y>>(view.first, view.count,
                                                                                      view.stride);
}

// Narrow numbers move together as 32-bit words, where they fill those, or where a back end can widen a row of elements.
template <class X>
using words_of = conditional_t<sizeof(X) == 8, vec<unsigned, 2>, unsigned>;

template <class View, class L, class X = element_of<View>>
concept moves_in_words = sizeof(X) % 4 == 0 || (view_traits<View>::dense && requires(rebind<unsigned, L> words) {
                             inRegister(op::load_narrow<sizeof(X)>{}, words, &words);
                         });

template <class L, class View, int... K, int... Lane, class X = element_of<View>, class T = number_in<X>>
XFM_INLINE lanes_of<X, L> readNarrow(const View& view, index_sequence<K...>, index_sequence<Lane...>) noexcept {
    using Int = rebind<int, L>;
    if constexpr (moves_in_words<View, L>) {
        constexpr int bits = 8 * sizeof(T);
        lanes_of<words_of<X>, L> words;
        if constexpr (sizeof(X) % 4 == 0) words = readLanes<L>(retyped<words_of<X>>(view));
        else inRegister(op::load_narrow<sizeof(X)>{}, words, view.first);
        const auto number = [](const Int& word, int at) XFM_INLINE_LAMBDA {
            if constexpr (static_cast<T>(-1) < 1) return word << (32 - bits - at) >> (32 - bits);
            else return word >> at & ((1 << bits) - 1);
        };
        return lanes_of<X, L>(number(partOf<K * bits / 32>(words), K * bits % 32)...);
    } else {
        const addresses<View> places{view};
        const auto number = [&](std::size_t at) XFM_INLINE_LAMBDA { return Int(loadAt<T>(places.at(Lane) + at)...); };
        return lanes_of<X, L>(number(K * sizeof(T))...);
    }
}

template <class View, class Lanes, int... K, int... Lane, class X = element_of<View>, class T = number_in<X>>
XFM_INLINE void writeNarrow(const View& view, const Lanes& x, index_sequence<K...>, index_sequence<Lane...>) noexcept {
    using Int = number_in<Lanes>;
    if constexpr (moves_in_words<View, Int>) {
        constexpr int bits = 8 * sizeof(T);
        const auto field = [](const Int& number) XFM_INLINE_LAMBDA -> rebind<unsigned, Int> {
            if constexpr (same_as<T, bool>) return number != 0;
            else return number & ((1 << bits) - 1);
        };
        auto words = zeroed<lanes_of<words_of<X>, Int>>();
        ((partOf<K * bits / 32>(words) |= field(partOf<K>(x)) << K * bits % 32), ...);
        if constexpr (sizeof(X) % 4 == 0) writeLanes(retyped<words_of<X>>(view), words);
        else inRegister(op::store_narrow<sizeof(X)>{}, view.first, words);
    } else {
        const addresses<View> places{view};
        const auto store = [&](const Int& number, std::size_t at) XFM_INLINE_LAMBDA {
            (storeAt(places.at(Lane) + at, static_cast<T>(number.lanes[Lane])), ...);
        };
        (store(takenApart(partOf<K>(x)), K * sizeof(T)), ...);
    }
}

template <class L, class View, class X = lanes_of<element_of<View>, L>>
    requires converted<element_of<View>>
XFM_INLINE_LAMBDA inline X readLanes(const View& view) noexcept {
    using Stored = element_of<View>;
    if constexpr (widthOf<L> == 1) return inLanes(loadSeen<Stored>(view.at(0)), L{});
    else if constexpr (narrow<Stored>) return readNarrow<L>(view, indicesBelow<partsIn<X>>, indicesBelow<widthOf<L>>);
    else return X(readLanes<L>(retyped<typename Stored::whole>(view)));
}

template <class View, class X>
    requires converted<element_of<View>>
XFM_INLINE_LAMBDA inline void writeLanes(const View& view, const X& x) noexcept {
    using Stored = element_of<View>;
    using L = number_in<X>;
    if constexpr (widthOf<L> == 1) {
        storeSeen<Stored>(view.at(0), laneOf(x, 0));
    } else if constexpr (narrow<Stored>) {
        writeNarrow(view, x, indicesBelow<partsIn<X>>, indicesBelow<widthOf<L>>);
    } else {
        auto whole = zeroed<lanes_of<typename Stored::whole, L>>();
        [&]<int... K>(index_sequence<K...>) XFM_INLINE_LAMBDA {
            ((partOf<storedPart<Stored>(K)>(whole) = partOf<K>(x)), ...);
        }(indicesBelow<partsIn<X>>);
        writeLanes(retyped<typename Stored::whole>(view), whole);
    }
}

} // namespace xfm::detail::inline XFM_ISA

#endif
