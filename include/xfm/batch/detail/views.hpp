// Where the elements of an array are, and what a job may do with them.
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

// Elements whose type says that there are no gaps between them.
template <class X>
struct dense_view : batch::strided<X> {
    using bytes = typename batch::strided<X>::byte_type;
    static constexpr std::size_t stride = sizeof(X);

    XFM_INLINE dense_view(bytes* start, std::size_t elements, std::size_t /*stride*/ = stride) noexcept
        : batch::strided<X>(start, elements, stride) {}
    [[nodiscard]] XFM_INLINE bytes* at(std::size_t i) const noexcept { return this->first + i * stride; }
};

// The driver reads a view of const X, writes a view of X, and reads and then writes one of these.
template <class View>
struct writable_view : View {};

// Element i is table[indices[i]].
template <class Table, class Indices>
struct indexed_view {
    Table table;
    Indices indices;

    [[nodiscard]] XFM_INLINE std::size_t size() const noexcept { return indices.count; }
};

// A block of those, whose indices are all inside the table.
template <class Table>
struct indexed_block {
    Table table;
    const std::uint32_t* indices;

    [[nodiscard]] XFM_INLINE const std::byte* at(std::size_t i) const noexcept { return table.at(indices[i]); }
};

// `plain` is the view of Y that has the same density.
template <class View>
struct view_traits {};
template <class X>
struct view_traits<batch::strided<X>> {
    using element = std::remove_const_t<X>;
    static constexpr bool reads = std::is_const_v<X>, writes = !reads, dense = false;
    template <class Y>
    using plain = batch::strided<Y>;
};
template <class X>
struct view_traits<dense_view<X>> : view_traits<batch::strided<X>> {
    static constexpr bool dense = true;
    template <class Y>
    using plain = dense_view<Y>;
};
template <class View>
struct view_traits<writable_view<View>> : view_traits<View> {
    static constexpr bool reads = true;
};
template <class Table, class Indices>
struct view_traits<indexed_view<Table, Indices>>
    : view_traits<batch::strided<const typename view_traits<Table>::element>> {};

template <class Table>
struct view_traits<indexed_block<Table>> : view_traits<indexed_view<Table, void>> {};

template <class View>
using element_of = typename view_traits<View>::element;

template <class View, class Y>
using plain_view = typename view_traits<View>::template plain<Y>;

// What a body gets of a view.
template <class View, class L, class X = lanes_of<element_of<View>, L>>
using parameter_for = conditional_t<view_traits<View>::writes, X&, const X&>;

template <class View>
concept gathered = requires(View view) { view.indices; };

template <class View>
XFM_INLINE bool isDense([[maybe_unused]] const View& view) noexcept {
    if constexpr (gathered<View>) return false;
    else return view.stride == sizeof(element_of<View>);
}

template <class... View>
XFM_INLINE std::size_t shortestOf(const View&... views) noexcept {
    std::size_t count = SIZE_MAX;
    ((count = views.size() < count ? views.size() : count), ...);
    return count;
}

} // namespace xfm::detail::inline XFM_ISA

// The checks that every kernel makes. They are macros so that each message is one literal, with the arguments' names.
#define XFM_CHECK_ARRAYS(name, in, out) \
    XFM_CHECK((out).count >= (in).count, name ": " #out " is too short; it must have room for every element of " #in)

#define XFM_CHECK_PAIRS(name, a, b, out) \
    XFM_CHECK((a).count == (b).count, name ": " #a " and " #b " must have the same length"); \
    XFM_CHECK_ARRAYS(name, a, out)

#endif
