// From a user's ranges to the driver's views.
#ifndef XFM_WIDE_DETAIL_VIEWING_HPP
#define XFM_WIDE_DETAIL_VIEWING_HPP

#include "../../batch/detail/stored.hpp"
#include "../../gpu/detail/padded.hpp"

namespace xfm::detail::inline XFM_ISA {

template <class R>
concept strided_range = requires(R& range) {
    range.stride;
    range.at(0);
};

// The `array` of std140 or std430.
template <class R>
concept block_array = requires(R& range) { range.elements[0].value; };

template <class R>
concept array_like = strided_range<R> || block_array<R> || requires(R& range) { std::span(range); };

// A container, a span or a view, as a strided that may write if it may. That of a container or a span is dense.
template <array_like R>
XFM_INLINE auto toStrided(R&& range) noexcept {
    if constexpr (strided_range<R>) {
        return []<class X>(const batch::strided<X>& view) { return view; }(range);
    } else if constexpr (block_array<R>) {
        static_assert(std::is_lvalue_reference_v<R>, "a temporary array cannot be written");
        return batch::strided(&range.elements[0].value, std::size(range.elements), sizeof range.elements[0]);
    } else {
        using X = typename decltype(std::span(static_cast<R&&>(range)))::element_type;
        return dense_view<X>(batch::strided<X>(std::data(range), std::size(range)).first, std::size(range));
    }
}

// The part of a twin that lanes take. A vector's padding is left alone.
template <class X>
struct unpadded {
    using type = X;
};
template <class T, int N>
struct unpadded<storage::padded_vec<T, N>> : unpadded<vec<T, N>> {};
template <class T, int Cols, int Rows, unsigned Least>
struct unpadded<storage::padded_mat<T, Cols, Rows, Least>> {
    static constexpr int pitch = sizeof(storage::padded_mat<T, Cols, Rows, Least>) / sizeof(T[Cols]);
    using type = conditional_t<pitch == Rows, mat<T, Cols, Rows>, gapped_mat<T, Cols, Rows, pitch>>;
};

// The view that the driver gets.
template <bool Writes, class View>
XFM_INLINE auto forDriver(const View& view) noexcept {
    using Plain = typename unpadded<element_of<View>>::type;
    using X = conditional_t<Writes, Plain, const Plain>;
    using Result = conditional_t<sizeof(X) == sizeof(element_of<View>), plain_view<View, X>, batch::strided<X>>;
    return Result(const_cast<std::byte*>(view.first), view.count, view.stride);
}

template <class R>
XFM_INLINE auto toReadOnly(const R& range) noexcept {
    return forDriver<false>(toStrided(range));
}

template <class R>
XFM_INLINE auto toWritten(R&& range) noexcept {
    return forDriver<true>(toStrided(static_cast<R&&>(range)));
}

template <class R>
concept can_be_written = view_traits<decltype(toStrided(std::declval<R>()))>::writes;

template <class Table, class Range, class Indices = decltype(toReadOnly(std::declval<Range>()))>
XFM_INLINE indexed_view<Table, Indices> byIndex(const Table& table, const Range& indices) noexcept {
    using Index = element_of<Indices>;
    static_assert(integer<Index> && sizeof(Index) <= 4, "the indices must be integers of 8, 16 or 32 bits");
    return {table, toReadOnly(indices)};
}

// A range is read-only, unless a function of arrays.hpp has made a view of it.
template <class R>
XFM_INLINE auto toView(const R& range) noexcept {
    if constexpr (requires {
                      requires !same_as<R, batch::strided<element_of<R>>> &&
                                   !same_as<R, batch::strided<const element_of<R>>>;
                  })
        return range;
    else return toReadOnly(range);
}

template <class First, class... Rest>
inline constexpr bool startsWithRange =
    array_like<First> || requires { view_traits<std::remove_cvref_t<First>>::reads; };

// Argument K.
template <int K, class First, class... Rest>
XFM_INLINE auto& nth(First& first, Rest&... rest) noexcept {
    if constexpr (K == 0) return first;
    else return nth<K - 1>(rest...);
}

// A range that is written in a row may be longer than the others.
template <class View>
concept may_be_longer = view_traits<View>::writes && !scattered<View>;

template <class... View>
XFM_INLINE bool haveOneLength(const View&... views) noexcept {
    constexpr bool allMay = (may_be_longer<View> && ...);
    const std::size_t count = shortestOf(views...);
    return ((views.size() == count || (may_be_longer<View> && !allMay)) && ...);
}

} // namespace xfm::detail::inline XFM_ISA

#endif
