// The ranges of a loop, in the namespace `batch`. A range is a contiguous container, a span, a `strided`, or one of
// these. None owns or copies its elements.
#ifndef XFM_WIDE_ARRAYS_HPP
#define XFM_WIDE_ARRAYS_HPP

#include "detail/bodies.hpp"
#include "detail/foreign.hpp"

namespace xfm::batch::inline XFM_ISA {

/// The range, for a body to read and then write. Any other range is read-only.
template <detail::array_like Range>
[[nodiscard]] XFM_INLINE auto writable(Range&& range) noexcept {
    using View = decltype(detail::toStrided(static_cast<Range&&>(range)));
    static_assert(detail::view_traits<View>::writes, "batch::writable: the range is const or a temporary");
    const View view = detail::toStrided(static_cast<Range&&>(range));
    return detail::writable_view<detail::plain_view<View, detail::element_of<View>>>{
        {const_cast<std::byte*>(view.first), view.count, view.stride}};
}

/// The read-only range whose element i is range[indices[i]], for 16- and 32-bit indices. At an index that is
/// outside the range, or 2^31 - 1 or more, forEach stops with no assertion. filter and minimum leave that element out.
template <detail::array_like Range, detail::array_like Indices>
[[nodiscard]] XFM_INLINE auto indexed(const Range& range, const Indices& indices) noexcept {
    using Index = detail::element_of<decltype(detail::toStrided(indices))>;
    static_assert(detail::integer<Index> && (sizeof(Index) == 2 || sizeof(Index) == 4),
                  "batch::indexed: the indices must be 16- or 32-bit integers");
    return detail::indexed_view<decltype(detail::toReadOnly(range)), decltype(detail::toReadOnly(indices))>{
        detail::toReadOnly(range), detail::toReadOnly(indices)};
}

/// A range of another library's type or of your own, or one field of it, as a `strided` of xfm's type X. Every kernel
/// takes it. Another size, scalar or order of members is a compile error, wherever the type shows it.
template <class X, detail::array_like Range>
[[nodiscard]] XFM_INLINE auto as(Range&& range) noexcept {
    using View = decltype(detail::toStrided(static_cast<Range&&>(range)));
    using Foreign = detail::element_of<View>;
    using Own = std::remove_const_t<X>;
    static_assert(sizeof(Foreign) == sizeof(Own), "batch::as: the elements have another size; for a field of a struct, "
                                                  "write batch::as<X>(range, &Struct::field)");
    static_assert(sizeof(Foreign) != sizeof(Own) || !detail::shows_other_scalar<Foreign, Own>,
                  "batch::as: the elements have another scalar; name the xfm type that has it, such as dvec3 or ivec3");
    static_assert(!detail::shows_other_order<Foreign, Own>,
                  "batch::as: the elements have another order; xfm needs x, y, z, w, and matrices by columns");
    const View view = detail::toStrided(static_cast<Range&&>(range));
    return strided<detail::conditional_t<detail::view_traits<View>::writes, X, const X>>(view.first, view.count,
                                                                                         view.stride);
}

template <class X, detail::array_like Range, class Field, class Vertex>
[[nodiscard]] XFM_INLINE auto as(Range&& range, Field Vertex::* field) noexcept {
    return as<X>(strided(static_cast<Range&&>(range), field));
}

} // namespace xfm::batch::inline XFM_ISA

#endif
