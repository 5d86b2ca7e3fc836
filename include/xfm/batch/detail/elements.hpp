// Elements of an array into lanes and back, one element to a lane, touching no byte that is not theirs.
//
// Every instruction set shuffles quickly within 16 bytes. So a register is put together from groups of 16 bytes, each
// from another element, and then the groups of a few registers are transposed.
#ifndef XFM_BATCH_DETAIL_ELEMENTS_HPP
#define XFM_BATCH_DETAIL_ELEMENTS_HPP

#include "views.hpp"

namespace xfm::detail::inline XFM_ISA {

// Numbers are moved as floats or doubles, whose shuffles every back end has.
template <class L>
using moved_as = rebind<conditional_t<sizeof(scalar_of<L>) == 4, float, double>, L>;

// The lanes in a group.
template <class L>
inline constexpr int groupOf = 16 / sizeof(scalar_of<L>);

// Where the elements of a block are. The compiler is kept from seeing how every fourth address comes about, or it would
// work out all their offsets before the loop, and run out of registers.
template <class View>
struct scattered {
    const View& view;

    [[nodiscard]] XFM_INLINE auto* at(std::size_t i) const noexcept {
        if constexpr (gathered<View>) return view.at(i);
        else return hiddenBits(hiddenBits(view.first) + i / 4 * 4 * view.stride) + i % 4 * view.stride;
    }
};

template <class View>
struct packed_tight {
    const View& view;

    [[nodiscard]] XFM_INLINE auto* at(std::size_t i) const noexcept {
        return view.at(0) + i * sizeof(element_of<View>);
    }
};

// Each group from `offset` bytes into an element: from element i, and from each one that is a group's lanes further on.
// Where the groups are Pairs, they hold two floats of that element and two of the next.
template <class L, bool Pairs = false, class View>
XFM_INLINE L readGroups(const View& view, std::size_t i, std::size_t offset) noexcept {
    if constexpr (sizeof(L) > 16)
        return joined(readGroups<half_of<L>, Pairs>(view, i, offset),
                      readGroups<half_of<L>, Pairs>(view, i + widthOf<L> / 2, offset));
    else if constexpr (Pairs)
        return reinterpreted<L>(
            wide<double, 2>(loadAt<double>(view.at(i) + offset), loadAt<double>(view.at(i + 1) + offset)));
    else return loadAt<L>(view.at(i) + offset);
}

template <bool Pairs = false, class L, class View>
XFM_INLINE void writeGroups(const View& view, std::size_t i, std::size_t offset, const L& groups) noexcept {
    if constexpr (sizeof(L) > 16) {
        writeGroups<Pairs>(view, i, offset, halfOf<0>(groups));
        writeGroups<Pairs>(view, i + widthOf<L> / 2, offset, halfOf<1>(groups));
    } else if constexpr (Pairs) {
        const auto pairs = takenApart(reinterpreted<wide<double, 2>>(groups));
        storeAt(view.at(i) + offset, pairs.lanes[0]);
        storeAt(view.at(i + 1) + offset, pairs.lanes[1]);
    } else {
        storeAt(view.at(i) + offset, groups);
    }
}

template <class View>
XFM_INLINE bool isDense(const View& view) noexcept {
    if constexpr (gathered<View>) return false;
    else return view.stride == sizeof(element_of<View>);
}

// Parts from At on of elements that fill a group. The last group ends with the element, and may repeat a few.
template <int At, class L, unsigned Parts, class View>
XFM_INLINE void readLarge(const View& view, L (&part)[Parts]) noexcept {
    constexpr int k = At + groupOf<L> <= int{Parts} ? At : int{Parts} - groupOf<L>;
    constexpr std::size_t offset = k * sizeof(scalar_of<L>);
    const L a = readGroups<L>(view, 0, offset);
    const L b = readGroups<L>(view, 1, offset);
    if constexpr (of_floats<L>) {
        part[k] = a;
        part[k + 1] = b;
        part[k + 2] = readGroups<L>(view, 2, offset);
        part[k + 3] = readGroups<L>(view, 3, offset);
        transposeFours(part[k], part[k + 1], part[k + 2], part[k + 3]);
    } else {
        part[k] = pairOf<0, 0>(a, b);
        part[k + 1] = pairOf<1, 1>(a, b);
    }
    if constexpr (k + groupOf<L> < int{Parts}) readLarge<k + groupOf<L>>(view, part);
}

template <int At, class L, unsigned Parts, class View>
XFM_INLINE void writeLarge(const View& view, const L (&part)[Parts]) noexcept {
    constexpr int k = At + groupOf<L> <= int{Parts} ? At : int{Parts} - groupOf<L>;
    constexpr std::size_t offset = k * sizeof(scalar_of<L>);
    if constexpr (of_floats<L>) {
        L rows[] = {part[k], part[k + 1], part[k + 2], part[k + 3]};
        transposeFours(rows[0], rows[1], rows[2], rows[3]);
        writeGroups(view, 0, offset, rows[0]);
        writeGroups(view, 1, offset, rows[1]);
        writeGroups(view, 2, offset, rows[2]);
        writeGroups(view, 3, offset, rows[3]);
    } else {
        writeGroups(view, 0, offset, pairOf<0, 0>(part[k], part[k + 1]));
        writeGroups(view, 1, offset, pairOf<1, 1>(part[k], part[k + 1]));
    }
    if constexpr (k + groupOf<L> < int{Parts}) writeLarge<k + groupOf<L>>(view, part);
}

// Two floats of each element.
template <class L, class View>
XFM_INLINE void readTwo(const View& view, std::size_t offset, L& x, L& y) noexcept {
    const L a = readGroups<L, true>(view, 0, offset);
    const L b = readGroups<L, true>(view, 2, offset);
    x = shuffle<0, 2, 0, 2>(a, b);
    y = shuffle<1, 3, 1, 3>(a, b);
}

template <class L, class View>
XFM_INLINE void writeTwo(const View& view, std::size_t offset, const L& x, const L& y) noexcept {
    writeGroups<true>(view, 0, offset, zip<0>(x, y));
    writeGroups<true>(view, 2, offset, zip<2>(x, y));
}

// Elements of one, two or three numbers with no gaps. Four of them fill as many groups.
template <class L, unsigned Parts, class View>
XFM_INLINE void readPacked(const View& view, L (&part)[Parts]) noexcept {
    if constexpr (Parts == 1) {
        part[0] = loadAt<L>(view.at(0));
    } else if constexpr (Parts == 2) {
        const L a = readGroups<L>(view, 0, 0);
        const L b = readGroups<L>(view, 0, 16);
        part[0] = shuffle<0, 2, 0, 2>(a, b);
        part[1] = shuffle<1, 3, 1, 3>(a, b);
    } else {
        const L a = readGroups<L>(view, 0, 0);  // x0 y0 z0 x1
        const L b = readGroups<L>(view, 0, 16); // y1 z1 x2 y2
        const L c = readGroups<L>(view, 0, 32); // z2 x3 y3 z3
        const L xy = shuffle<2, 3, 1, 2>(b, c);
        const L yz = shuffle<1, 2, 0, 1>(a, b);
        part[0] = shuffle<0, 3, 0, 2>(a, xy);
        part[1] = shuffle<0, 2, 1, 3>(yz, xy);
        part[2] = shuffle<1, 3, 0, 3>(yz, c);
    }
}

template <class L, unsigned Parts, class View>
XFM_INLINE void writePacked(const View& view, const L (&part)[Parts]) noexcept {
    if constexpr (Parts == 1) {
        storeAt(view.at(0), part[0]);
    } else if constexpr (Parts == 2) {
        writeGroups(view, 0, 0, zip<0>(part[0], part[1]));
        writeGroups(view, 0, 16, zip<2>(part[0], part[1]));
    } else {
        const L xy = shuffle<0, 2, 0, 2>(part[0], part[1]);
        const L yz = shuffle<1, 3, 1, 3>(part[1], part[2]);
        const L zx = shuffle<0, 2, 1, 3>(part[2], part[0]);
        writeGroups(view, 0, 0, shuffle<0, 2, 0, 2>(xy, zx));
        writeGroups(view, 0, 16, shuffle<0, 2, 1, 3>(yz, xy));
        writeGroups(view, 0, 32, shuffle<1, 3, 1, 3>(zx, yz));
    }
}

// The same with gaps, which belong to someone else.
template <class L, unsigned Parts, class View, int... Lane>
XFM_INLINE void readSmall(const View& view, L (&part)[Parts], index_sequence<Lane...>) noexcept {
    if constexpr (Parts == 1) part[0] = L(loadAt<scalar_of<L>>(view.at(Lane))...);
    if constexpr (Parts == 3) readTwo(view, 4, part[1], part[2]);
    if constexpr (Parts > 1) readTwo(view, 0, part[0], part[1]);
}

template <class L, unsigned Parts, class View, int... Lane>
XFM_INLINE void writeSmall(const View& view, const L (&part)[Parts], index_sequence<Lane...>) noexcept {
    if constexpr (Parts == 1) {
        const L each = takenApart(part[0]);
        (storeAt(view.at(Lane), each.lanes[Lane]), ...);
    }
    if constexpr (Parts > 1) writeTwo(view, 0, part[0], part[1]);
    if constexpr (Parts == 3) writeTwo(view, 4, part[1], part[2]);
}

template <class X, class View, int... K>
XFM_INLINE void readParts(const View& view, X& x, index_sequence<K...>) noexcept {
    using L = number_in<X>;
    moved_as<L> part[sizeof...(K)];
    if constexpr (int{sizeof...(K)} >= groupOf<L>) readLarge<0>(scattered<View>{view}, part);
    else if (isDense(view)) readPacked(packed_tight<View>{view}, part);
    else readSmall(scattered<View>{view}, part, indicesBelow<widthOf<L>>);
    ((partOf<K>(x) = bitCast<L>(part[K])), ...);
}

template <class X, class View, int... K>
XFM_INLINE void writeParts(const View& view, const X& x, index_sequence<K...>) noexcept {
    using L = number_in<X>;
    const moved_as<L> part[] = {bitCast<moved_as<L>>(partOf<K>(x))...};
    if constexpr (int{sizeof...(K)} >= groupOf<L>) writeLarge<0>(scattered<View>{view}, part);
    else if (isDense(view)) writePacked(packed_tight<View>{view}, part);
    else writeSmall(scattered<View>{view}, part, indicesBelow<widthOf<L>>);
}

// The first elements of a view, as many as L has lanes. Those of a view that is only written are zero.
template <class L, class View, class X = lanes_of<element_of<View>, L>>
XFM_INLINE X readLanes(const View& view) noexcept {
    X x;
    if constexpr (!view_traits<View>::reads) x = inLanes(element_of<View>{}, L{});
    else if constexpr (widthOf<L> == 1) x = loadAt<X>(view.at(0));
    else readParts(view, x, indicesBelow<partsIn<X>>);
    return x;
}

template <class L, class View, class X = lanes_of<element_of<View>, L>>
    requires hasSharedConstructor<X>
XFM_INLINE X readLanes(const View& view) noexcept {
    const unsigned char zero[sizeof(X)]{};
    X x = loadAt<X>(zero);
    if constexpr (view_traits<View>::reads && widthOf<L> == 1) x = loadAt<X>(view.at(0));
    else if constexpr (view_traits<View>::reads) readParts(view, x, indicesBelow<partsIn<X>>);
    return x;
}

template <class View, class X>
XFM_INLINE void writeLanes(const View& view, const X& x) noexcept {
    if constexpr (view_traits<View>::writes && widthOf<number_in<X>> == 1) storeAt(view.at(0), x);
    else if constexpr (view_traits<View>::writes) writeParts(view, x, indicesBelow<partsIn<X>>);
}

} // namespace xfm::detail::inline XFM_ISA

#endif
