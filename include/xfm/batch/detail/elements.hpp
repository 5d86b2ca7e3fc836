// A whole block of elements into lanes and back, one element to a lane, touching no byte that is not theirs.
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

// Where the elements of a view are. The compiler is kept from seeing how every fourth address comes about, or it would
// work out all their offsets before the loop, and run out of registers.
template <class View>
struct addresses {
    const View& view;

    [[nodiscard]] XFM_INLINE auto* at(std::size_t i) const noexcept {
        if constexpr (view_traits<View>::dense || gathered<View>) return view.at(i);
        else
            return hiddenBits(hiddenBits(hiddenBits(view.first) + i / 4 * 4 * view.stride) +
                              i % 4 / 2 * 2 * view.stride) +
                   i % 2 * view.stride;
    }
};

inline constexpr std::size_t elementsAhead = 128; // a round of the stage

// Asks for a later block. AMD's CPUs do not foresee accesses under a mask, and few do well with those that jump about
// or come in bursts.
template <int Width, class X>
XFM_INLINE void fetchAhead(const batch::strided<X>& view) noexcept {
    const batch::strided<X> later(view.at(elementsAhead), Width, view.stride);
    [&later]<int... K>(index_sequence<K...>)
        XFM_INLINE_LAMBDA { (prefetch(addresses<batch::strided<X>>{later}.at(K)), ...); }(indicesBelow<Width>);
}

// Each group from `offset` bytes into an element: from element i, and from each one that is a group's lanes further on.
// A group has this many bytes of it. With eight, it has as many of the next element too.
template <class L, int Bytes = 16, class Places>
XFM_INLINE L readGroups(const Places& places, std::size_t i, std::size_t offset) noexcept {
    L r;
    if constexpr (sizeof(L) > 16) {
        r = joined(readGroups<half_of<L>, Bytes>(places, i, offset),
                   readGroups<half_of<L>, Bytes>(places, i + widthOf<L> / 2, offset));
    } else if constexpr (Bytes == 8) {
        r = reinterpreted<L>(
            wide<double, 2>(loadAt<double>(places.at(i) + offset), loadAt<double>(places.at(i + 1) + offset)));
    } else if constexpr (Bytes == 12) {
        inRegister(op::load_first{}, r, places.at(i) + offset, 3);
    } else {
        r = loadAt<L>(places.at(i) + offset);
    }
    return r;
}

template <int Bytes = 16, class L, class Places>
XFM_INLINE void writeGroups(const Places& places, std::size_t i, std::size_t offset, const L& groups) noexcept {
    if constexpr (sizeof(L) > 16) {
        writeGroups<Bytes>(places, i, offset, halfOf<0>(groups));
        writeGroups<Bytes>(places, i + widthOf<L> / 2, offset, halfOf<1>(groups));
    } else if constexpr (Bytes == 8) {
        const auto pairs = takenApart(reinterpreted<wide<double, 2>>(groups));
        storeAt(places.at(i) + offset, pairs.lanes[0]);
        storeAt(places.at(i + 1) + offset, pairs.lanes[1]);
    } else if constexpr (Bytes == 12) {
        inRegister(op::store_first{}, places.at(i) + offset, groups, 3);
    } else {
        storeAt(places.at(i) + offset, groups);
    }
}

// Parts from At on of elements that fill a group. The last group ends with the element, and may repeat a few.
template <int At, class L, unsigned Parts, class Places>
XFM_INLINE void readLarge(const Places& places, L (&part)[Parts]) noexcept {
    constexpr int k = At + groupOf<L> <= int{Parts} ? At : int{Parts} - groupOf<L>;
    constexpr std::size_t offset = k * sizeof(scalar_of<L>);
    const L a = readGroups<L>(places, 0, offset);
    const L b = readGroups<L>(places, 1, offset);
    if constexpr (of_floats<L>) {
        part[k] = a;
        part[k + 1] = b;
        part[k + 2] = readGroups<L>(places, 2, offset);
        part[k + 3] = readGroups<L>(places, 3, offset);
        transposeFours(part[k], part[k + 1], part[k + 2], part[k + 3]);
    } else {
        part[k] = pairOf<0, 0>(a, b);
        part[k + 1] = pairOf<1, 1>(a, b);
    }
    if constexpr (k + groupOf<L> < int{Parts}) readLarge<k + groupOf<L>>(places, part);
}

template <int Bytes, class L, class Places>
XFM_INLINE void writeTransposed(const Places& places, std::size_t offset, const L& x, const L& y, const L& z,
                                const L& w) noexcept {
    L rows[] = {x, y, z, w};
    transposeFours(rows[0], rows[1], rows[2], rows[3]);
    writeGroups<Bytes>(places, 0, offset, rows[0]);
    writeGroups<Bytes>(places, 1, offset, rows[1]);
    writeGroups<Bytes>(places, 2, offset, rows[2]);
    writeGroups<Bytes>(places, 3, offset, rows[3]);
}

template <int At, class L, unsigned Parts, class Places>
XFM_INLINE void writeLarge(const Places& places, const L (&part)[Parts]) noexcept {
    constexpr int k = At + groupOf<L> <= int{Parts} ? At : int{Parts} - groupOf<L>;
    constexpr std::size_t offset = k * sizeof(scalar_of<L>);
    if constexpr (of_floats<L>) {
        writeTransposed<16>(places, offset, part[k], part[k + 1], part[k + 2], part[k + 3]);
    } else {
        writeGroups(places, 0, offset, pairOf<0, 0>(part[k], part[k + 1]));
        writeGroups(places, 1, offset, pairOf<1, 1>(part[k], part[k + 1]));
    }
    if constexpr (k + groupOf<L> < int{Parts}) writeLarge<k + groupOf<L>>(places, part);
}

// Two floats of each element.
template <class L, class Places>
XFM_INLINE void readTwo(const Places& places, std::size_t offset, L& x, L& y) noexcept {
    const L a = readGroups<L, 8>(places, 0, offset);
    const L b = readGroups<L, 8>(places, 2, offset);
    x = shuffle<0, 2, 0, 2>(a, b);
    y = shuffle<1, 3, 1, 3>(a, b);
}

template <class L, class Places>
XFM_INLINE void writeTwo(const Places& places, std::size_t offset, const L& x, const L& y) noexcept {
    writeGroups<8>(places, 0, offset, zip<0>(x, y));
    writeGroups<8>(places, 2, offset, zip<2>(x, y));
}

// Elements of one, two or three numbers with no gaps. Four of them fill as many groups.
template <class L, unsigned Parts, class Places>
XFM_INLINE void readPacked(const Places& places, L (&part)[Parts]) noexcept {
    if constexpr (Parts == 1) {
        part[0] = loadAt<L>(places.at(0));
    } else if constexpr (Parts == 2) {
        const L a = readGroups<L>(places, 0, 0);
        const L b = readGroups<L>(places, 0, 16);
        part[0] = shuffle<0, 2, 0, 2>(a, b);
        part[1] = shuffle<1, 3, 1, 3>(a, b);
    } else {
        const L a = readGroups<L>(places, 0, 0);  // x0 y0 z0 x1
        const L b = readGroups<L>(places, 0, 16); // y1 z1 x2 y2
        const L c = readGroups<L>(places, 0, 32); // z2 x3 y3 z3
        const L xy = shuffle<2, 3, 1, 2>(b, c);
        const L yz = shuffle<1, 2, 0, 1>(a, b);
        part[0] = shuffle<0, 3, 0, 2>(a, xy);
        part[1] = shuffle<0, 2, 1, 3>(yz, xy);
        part[2] = shuffle<1, 3, 0, 3>(yz, c);
    }
}

template <class L, unsigned Parts, class Places>
XFM_INLINE void writePacked(const Places& places, const L (&part)[Parts]) noexcept {
    if constexpr (Parts == 1) {
        storeAt(places.at(0), part[0]);
    } else if constexpr (Parts == 2) {
        writeGroups(places, 0, 0, zip<0>(part[0], part[1]));
        writeGroups(places, 0, 16, zip<2>(part[0], part[1]));
    } else {
        const L xy = shuffle<0, 2, 0, 2>(part[0], part[1]);
        const L yz = shuffle<1, 3, 1, 3>(part[1], part[2]);
        const L zx = shuffle<0, 2, 1, 3>(part[2], part[0]);
        writeGroups(places, 0, 0, shuffle<0, 2, 0, 2>(xy, zx));
        writeGroups(places, 0, 16, shuffle<0, 2, 1, 3>(yz, xy));
        writeGroups(places, 0, 32, shuffle<1, 3, 1, 3>(zx, yz));
    }
}

// The same with gaps, which belong to someone else.
template <class L, unsigned Parts, class Places, int... Lane>
XFM_INLINE void readSmall(const Places& places, L (&part)[Parts], index_sequence<Lane...>) noexcept {
    if constexpr (Parts == 1) {
        part[0] = L(loadAt<scalar_of<L>>(places.at(Lane))...);
    } else if constexpr (Parts == 3 && loads_part<resized<L, 4>>) {
        L unused = readGroups<L, 12>(places, 3, 0);
        part[0] = readGroups<L, 12>(places, 0, 0);
        part[1] = readGroups<L, 12>(places, 1, 0);
        part[2] = readGroups<L, 12>(places, 2, 0);
        transposeFours(part[0], part[1], part[2], unused);
    } else {
        if constexpr (Parts == 3) readTwo(places, 4, part[1], part[2]);
        readTwo(places, 0, part[0], part[1]);
    }
}

template <class L, unsigned Parts, class Places, int... Lane>
XFM_INLINE void writeSmall(const Places& places, const L (&part)[Parts], index_sequence<Lane...>) noexcept {
    if constexpr (Parts == 1) {
        const L each = takenApart(part[0]);
        (storeAt(places.at(Lane), each.lanes[Lane]), ...);
    } else if constexpr (Parts == 3 && stores_part<resized<L, 4>>) {
        writeTransposed<12>(places, 0, part[0], part[1], part[2], part[2]);
    } else {
        writeTwo(places, 0, part[0], part[1]);
        if constexpr (Parts == 3) writeTwo(places, 4, part[1], part[2]);
    }
}

// AVX-512 takes any lanes from two registers, so there small elements with no gaps move as whole registers.
template <class L, unsigned Parts>
concept moves_whole = register_of<L, 64> && Parts > 1 && Parts <= 4;

// One step on the way to register To of the other layout: it brings in the lanes that register From has for it.
template <int Parts, bool ToParts, int To, int From>
struct regrouping {
    static constexpr int group = 1;
    static constexpr int source(int i, int w) noexcept {
        const int at = ToParts ? i * Parts + To : (To * w + i) % Parts * w + (To * w + i) / Parts;
        return at / w == From ? w + at % w : From == 1 ? at % w : i;
    }
};

template <bool ToParts, int To, class L, unsigned Parts, int... Later>
XFM_INLINE L regrouped(const L (&from)[Parts], index_sequence<Later...>) noexcept {
    L r = from[0];
    ((r = fromAnyLanes<regrouping<int{Parts}, ToParts, To, Later + 1>>(r, from[Later + 1])), ...);
    return r;
}

template <class X, class View, int... K>
XFM_INLINE void readParts(const View& view, X& x, index_sequence<K...>) noexcept {
    using L = moved_as<number_in<X>>;
    L part[sizeof...(K)];
    if constexpr (view_traits<View>::dense && moves_whole<L, sizeof...(K)>) {
        // Opaque, or GCC would load a register again for each instruction that uses it.
        const L whole[] = {opaque(loadAt<L>(view.first + K * sizeof(L)))...};
        ((part[K] = regrouped<true, K>(whole, indicesBelow<sizeof...(K) - 1>)), ...);
    } else if constexpr (int{sizeof...(K)} >= groupOf<L>) {
        readLarge<0>(addresses<View>{view}, part);
    } else if constexpr (view_traits<View>::dense) {
        readPacked(view, part);
    } else {
        readSmall(addresses<View>{view}, part, indicesBelow<widthOf<L>>);
    }
    ((partOf<K>(x) = bitCast<number_in<X>>(part[K])), ...);
}

template <class X, class View, int... K>
XFM_INLINE void writeParts(const View& view, const X& x, index_sequence<K...>) noexcept {
    using L = moved_as<number_in<X>>;
    const L part[] = {bitCast<L>(partOf<K>(x))...};
    if constexpr (view_traits<View>::dense && moves_whole<L, sizeof...(K)>)
        (storeAt(view.first + K * sizeof(L), regrouped<false, K>(part, indicesBelow<sizeof...(K) - 1>)), ...);
    else if constexpr (int{sizeof...(K)} >= groupOf<L>) writeLarge<0>(addresses<View>{view}, part);
    else if constexpr (view_traits<View>::dense) writePacked(view, part);
    else writeSmall(addresses<View>{view}, part, indicesBelow<widthOf<L>>);
}

template <class X>
XFM_INLINE X zeroed() noexcept {
    const unsigned char zero[sizeof(X)]{};
    if constexpr (hasSharedConstructor<X>) return loadAt<X>(zero);
    else return inLanes(loadAt<single_lane<X>>(zero), number_in<X>{});
}

// Lanes as they lie in memory, register by register. GCC would copy a whole X in pieces of 16 bytes.
template <class X>
XFM_INLINE X loadParts(const void* from) noexcept {
    if constexpr (hasSharedConstructor<X>) return loadAt<X>(from);
    else
        return [p = static_cast<const std::byte*>(from)]<int... K>(index_sequence<K...>) XFM_INLINE_LAMBDA {
            X x;
            ((partOf<K>(x) = loadAt<number_in<X>>(p + K * sizeof(number_in<X>))), ...);
            return x;
        }(indicesBelow<partsIn<X>>);
}

template <class X>
XFM_INLINE void storeParts(void* to, const X& x) noexcept {
    [p = static_cast<std::byte*>(to), &x]<int... K>(index_sequence<K...>)
        XFM_INLINE_LAMBDA { (storeAt(p + K * sizeof(number_in<X>), partOf<K>(x)), ...); }(indicesBelow<partsIn<X>>);
}

// The first elements of a view, as many as L has lanes.
template <class L, class View, class X = lanes_of<element_of<View>, L>>
XFM_INLINE_LAMBDA inline X readLanes(const View& view) noexcept {
    if constexpr (widthOf<L> == 1) {
        return loadAt<X>(addresses<View>{view}.at(0));
    } else if constexpr (hasSharedConstructor<X>) {
        X x = zeroed<X>();
        readParts(view, x, indicesBelow<partsIn<X>>);
        return x;
    } else {
        X x;
        readParts(view, x, indicesBelow<partsIn<X>>);
        return x;
    }
}

template <class View, class X>
XFM_INLINE_LAMBDA inline void writeLanes(const View& view, const X& x) noexcept {
    if constexpr (widthOf<number_in<X>> == 1) storeAt(view.at(0), x);
    else writeParts(view, x, indicesBelow<partsIn<X>>);
}

} // namespace xfm::detail::inline XFM_ISA

#endif
