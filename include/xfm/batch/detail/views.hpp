// Where the elements of an array are, and whether two arrays get in each other's way.
#ifndef XFM_BATCH_DETAIL_VIEWS_HPP
#define XFM_BATCH_DETAIL_VIEWS_HPP

#include "../../detail/lanes/paths.hpp"
#include "../../strided.hpp"

namespace xfm::detail::inline XFM_ISA {

// An input that chooses among overloads. Unlike a strided, it takes {pointer, count, stride} only for a pointer to X.
template <class X>
struct view_of : batch::strided<const X> {
    using base = batch::strided<const X>;

    template <class Range>
        requires std::is_convertible_v<Range, base>
    XFM_TAG view_of(Range&& range) noexcept
        : base(static_cast<Range&&>(range)) {} // NOLINT(bugprone-forwarding-reference-overload)

    template <class Range, class Vertex>
    XFM_TAG view_of(const Range& vertices, X Vertex::* field) noexcept : base(vertices, field) {}

    XFM_TAG view_of(const X* start, std::size_t elements, std::size_t bytesApart = sizeof(X)) noexcept
        : base(start, elements, bytesApart) {}
};

// The driver reads a strided<const X>, writes a strided<X>, and reads and then writes one of these.
template <class X>
struct writable_view : batch::strided<X> {};

// Element i is table[indices[i]].
template <class X, class Index>
struct indexed_view {
    batch::strided<const X> table;
    batch::strided<const Index> indices;

    [[nodiscard]] XFM_INLINE std::size_t size() const noexcept { return indices.count; }
};

// A block of those: lane i of `indices` says which element of the table is its element i.
template <class X, class Indices>
struct indexed_block {
    batch::strided<const X> table;
    Indices indices;

    // Through a hidden pointer, so that each index is read from memory and not shuffled out of its register.
    [[nodiscard]] XFM_INLINE const std::byte* at(std::size_t i) const noexcept {
        return table.at(hiddenBits(&indices)->lanes[i]);
    }
};

template <class View>
struct view_traits {};
template <class X>
struct view_traits<batch::strided<X>> {
    using element = std::remove_const_t<X>;
    static constexpr bool reads = std::is_const_v<X>, writes = !reads;
};
template <class X>
struct view_traits<writable_view<X>> {
    using element = X;
    static constexpr bool reads = true, writes = true;
};
template <class X, class Index>
struct view_traits<indexed_view<X, Index>> : view_traits<batch::strided<const X>> {};
template <class X, class Indices>
struct view_traits<indexed_block<X, Indices>> : view_traits<batch::strided<const X>> {};

template <class View>
using element_of = typename view_traits<View>::element;

template <class View>
concept gathered = requires(View view) { view.indices; };

// What moves on from one block of elements to the next.
template <class View>
XFM_INLINE auto& cursorOf(View& view) noexcept {
    if constexpr (gathered<View>) return view.indices;
    else return view;
}

template <class... View>
XFM_INLINE std::size_t shortestOf(const View&... views) noexcept {
    std::size_t count = SIZE_MAX;
    ((count = views.size() < count ? views.size() : count), ...);
    return count;
}

// Whether the first `count` elements of one view lie wholly before or after those of the other.
template <class A, class B>
XFM_INLINE bool apart(const batch::strided<A>& a, const batch::strided<B>& b, std::size_t count) noexcept {
    const std::size_t aCount = count < a.count ? count : a.count;
    const std::size_t bCount = count < b.count ? count : b.count;
    const auto aFirst = reinterpret_cast<std::uintptr_t>(a.first);
    const auto bFirst = reinterpret_cast<std::uintptr_t>(b.first);
    return aCount == 0 || bCount == 0 || aFirst + (aCount - 1) * a.stride + sizeof(A) <= bFirst ||
           bFirst + (bCount - 1) * b.stride + sizeof(B) <= aFirst;
}

// Whether writing the first `count` elements of `out` leaves alone each element of `in` that is still to be
// read: they are apart, the same elements, or different fields of the same vertices.
template <class A, class B>
XFM_INLINE bool canStream(const batch::strided<A>& in, const batch::strided<B>& out, std::size_t count) noexcept {
    const auto a = reinterpret_cast<std::uintptr_t>(in.first);
    const auto b = reinterpret_cast<std::uintptr_t>(out.first);
    if (count > 1 && out.stride < sizeof(B)) return false;
    if (apart(in, out, count)) return true;
    if (a == b && count == 1) return true;
    if (in.stride != out.stride || in.stride < sizeof(A)) return false;
    if (a == b) return true;
    const std::size_t gap = a < b ? (b - a) % in.stride : in.stride - (a - b) % in.stride;
    return gap >= sizeof(A) && gap + sizeof(B) <= in.stride;
}

// Whether the two share no byte: they are apart, or different fields of the same vertices.
template <class A, class B>
XFM_INLINE bool areSeparate(const batch::strided<A>& a, const batch::strided<B>& out, std::size_t count) noexcept {
    return a.count == 0 || count == 0 || (a.first != out.first && canStream(a, out, count));
}

// Whether `out`, if it is written, leaves `other` as the driver needs it.
template <class Other, class Out>
XFM_INLINE bool spares(const Out& out, const Other& other, std::size_t count) noexcept {
    if constexpr (!view_traits<Out>::writes) return true;
    else if constexpr (gathered<Other>)
        return canStream(other.indices, out, count) &&
               (count == 0 ||
                areSeparate(other.table, out.subspan(0, count), other.table.count > count ? other.table.count : count));
    else if constexpr (view_traits<Other>::writes) return areSeparate(other, out, count);
    else return canStream(other, out, count);
}

template <class First, class... Rest>
XFM_INLINE bool canStreamAll(std::size_t count, const First& first, const Rest&... rest) noexcept {
    if (view_traits<First>::writes && count > 1 && cursorOf(first).stride < sizeof(element_of<First>)) return false;
    if constexpr (sizeof...(Rest) == 0) return true;
    else return ((spares(first, rest, count) && spares(rest, first, count)) && ...) && canStreamAll(count, rest...);
}

// For the indices that a filter writes, which do not keep step with what it reads.
template <class View>
XFM_INLINE bool isApartFrom(const View& view, std::span<std::uint32_t> indices, std::size_t count) noexcept {
    const auto written = batch::strided<std::uint32_t>(indices).subspan(0, count);
    if constexpr (gathered<View>) return apart(view.indices, written, count) && apart(view.table, written, SIZE_MAX);
    else return apart(view, written, count);
}

XFM_INLINE block_size blocksFor(bool streams, bool widestPays) noexcept {
    return !streams ? block_size::one : widestPays ? block_size::any : block_size::up_to_256_bits;
}

} // namespace xfm::detail::inline XFM_ISA

// The checks that every kernel makes. They are macros so that each message is one literal, with the arguments' names.
#define XFM_CHECK_ARRAYS(name, in, out) \
    XFM_CHECK((out).count >= (in).count, name ": " #out " is too short; it must have room for every element of " #in)

#define XFM_CHECK_PAIRS(name, a, b, out) \
    XFM_CHECK((a).count == (b).count, name ": " #a " and " #b " must have the same length"); \
    XFM_CHECK_ARRAYS(name, a, out)

#endif
