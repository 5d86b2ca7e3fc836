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

// `plain` is the view of Y that has the same density.
template <class View>
struct view_traits {};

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

// A view of X that a user means to be written.
template <class View>
struct output_view : View {};

// Element i is i.
struct counting_view {
    std::size_t count;

    [[nodiscard]] XFM_INLINE std::size_t size() const noexcept { return count; }
};

// Element i is table[indices[i]].
template <class Table, class Indices>
struct indexed_view {
    Table table;
    Indices indices;

    [[nodiscard]] XFM_INLINE std::size_t size() const noexcept { return indices.count; }

    // An index is good if it is below the limit. A negative one counts as too large.
    [[nodiscard]] XFM_INLINE std::uint32_t index(std::size_t i) const noexcept {
        return static_cast<std::uint32_t>(loadAt<typename view_traits<Indices>::element>(indices.at(i)));
    }
    [[nodiscard]] XFM_INLINE std::uint32_t limit() const noexcept {
        return static_cast<std::uint32_t>(table.count < INT32_MAX ? table.count : INT32_MAX);
    }
};

// An indexed_view that does not go through the stage. Its bad indices show only once a block has been read.
template <class Source>
struct unstaged_view {
    Source source;

    [[nodiscard]] XFM_INLINE std::size_t size() const noexcept { return source.size(); }
};

// Element i starts as zero, and is then added to element i of the target, which is an indexed_view.
template <class Target>
struct adding_view {
    Target target;

    [[nodiscard]] XFM_INLINE std::size_t size() const noexcept { return target.size(); }
};

// A block of an indexed_view, whose indices are all inside the table.
template <class Table>
struct indexed_block {
    Table table;
    const std::uint32_t* indices;

    [[nodiscard]] XFM_INLINE const std::byte* at(std::size_t i) const noexcept { return table.at(indices[i]); }
};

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
template <class View>
struct view_traits<output_view<View>> : view_traits<View> {};
template <>
struct view_traits<counting_view> : view_traits<dense_view<const std::uint32_t>> {};
template <class Target>
struct view_traits<adding_view<Target>> : view_traits<batch::strided<typename view_traits<Target>::element>> {};
template <class Table, class Indices>
struct view_traits<indexed_view<Table, Indices>>
    : view_traits<batch::strided<const typename view_traits<Table>::element>> {};
template <class Source>
struct view_traits<unstaged_view<Source>> : view_traits<Source> {};
template <class Table>
struct view_traits<indexed_block<Table>> : view_traits<indexed_view<Table, void>> {};

template <class View>
using element_of = typename view_traits<View>::element;

template <class View, class Y>
using plain_view = typename view_traits<View>::template plain<Y>;

// What a body gets of a view.
template <class View, class L, class X = lanes_of<element_of<View>, L>>
using parameter_for = conditional_t<view_traits<View>::writes, X&, const X&>;

// The elements of a view are gathered, scattered, counted, or else they lie in a row.
template <class View>
concept gathered = requires(View view) { view.indices; };
template <class View>
concept scattered = requires(View view) { view.target; };
template <class View>
concept in_a_row = requires(View view) { view.first; };

template <class View>
XFM_INLINE bool isDense([[maybe_unused]] const View& view) noexcept {
    if constexpr (!in_a_row<View>) return false;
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
