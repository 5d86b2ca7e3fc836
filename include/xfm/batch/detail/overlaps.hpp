// Whether two arrays get in each other's way, so that their elements must go one by one.
#ifndef XFM_BATCH_DETAIL_OVERLAPS_HPP
#define XFM_BATCH_DETAIL_OVERLAPS_HPP

#include "views.hpp"

namespace xfm::detail::inline XFM_ISA {

// A view without its type, so that the rules below are compiled once.
struct extent {
    std::uintptr_t first;
    std::size_t count, stride, size;

    template <class X>
    XFM_INLINE extent(const batch::strided<X>& view) noexcept
        : first(reinterpret_cast<std::uintptr_t>(view.first)), count(view.count), stride(view.stride), size(sizeof(X)) {
    }

    // Where its first `most` elements end.
    [[nodiscard]] XFM_INLINE std::uintptr_t end(std::size_t most) const noexcept {
        return first + ((most < count ? most : count) - 1) * stride + size;
    }
};

// Whether the first `count` elements of one view lie wholly before or after those of the other.
XFM_INLINE bool apart(const extent& a, const extent& b, std::size_t count) noexcept {
    return count == 0 || a.count == 0 || b.count == 0 || a.end(count) <= b.first || b.end(count) <= a.first;
}

// Whether writing the first `count` elements of `out` leaves alone each element of `in` that is still to be
// read: they are apart, the same elements, or different fields of the same vertices.
XFM_NOINLINE inline bool canStream(const extent& in, const extent& out, std::size_t count) noexcept {
    if (count > 1 && out.stride < out.size) return false;
    if (apart(in, out, count)) return true;
    if (in.first == out.first && count == 1) return true;
    if (in.stride != out.stride || in.stride < in.size) return false;
    if (in.first == out.first) return true;
    std::size_t gap = in.first < out.first ? out.first - in.first : in.first - out.first;
    if (gap >= in.stride) gap %= in.stride;
    if (in.first > out.first) gap = in.stride - gap;
    return gap >= in.size && gap + out.size <= in.stride;
}

// Whether the two share no byte: they are apart, or different fields of the same vertices.
XFM_INLINE bool areSeparate(const extent& a, const extent& out, std::size_t count) noexcept {
    return a.count == 0 || count == 0 || (a.first != out.first && canStream(a, out, count));
}

// Whether each element of `in` lies beyond that of `out`, as in x[i] = x[i + 1], so that it is read before it is
// written.
XFM_INLINE bool isAhead(const extent& in, const extent& out) noexcept {
    return in.stride >= out.stride && in.first >= out.first + out.size;
}

// Whether no element of `whole` is one that a view reaches. Additions keep their order, and so may share a table.
template <class Whole, class View>
XFM_INLINE bool leavesAlone(const Whole& whole, const View& view, std::size_t count) noexcept {
    if constexpr (scattered<View>) return leavesAlone(whole, view.target.indices, count);
    else if constexpr (gathered<View>)
        return leavesAlone(whole, view.indices, count) && leavesAlone(whole, view.table, SIZE_MAX);
    else return areSeparate(view.subspan(0, count), whole, SIZE_MAX);
}

// Whether `out`, if it is written, leaves `other` as the driver needs it. The count is that of the shortest view.
template <class Other, class Out>
XFM_INLINE bool spares(const Out& out, const Other& other, std::size_t count) noexcept {
    if constexpr (!view_traits<Out>::writes || same_as<Other, counting_view>) {
        return true;
    } else if constexpr (scattered<Out>) {
        if constexpr (scattered<Other>)
            return leavesAlone(out.target.table, other, count) && leavesAlone(other.target.table, out, count);
        else
            return leavesAlone(out.target.table, other, count) &&
                   (!view_traits<Other>::writes || leavesAlone(out.target.indices, other, count));
    } else if constexpr (scattered<Other>) {
        return spares(other, out, count);
    } else if constexpr (gathered<Other>) {
        return spares(out, other.indices, count) &&
               (count == 0 ||
                areSeparate(other.table, out.subspan(0, count), other.table.count > count ? other.table.count : count));
    } else {
        // A short array would feel a call. For two fields of one struct, the compiler can tell the answer.
        const auto from = reinterpret_cast<std::uintptr_t>(other.first);
        const auto to = reinterpret_cast<std::uintptr_t>(out.first);
        const auto fit = [&](std::uintptr_t gap, std::size_t earlier, std::size_t later) XFM_INLINE_LAMBDA {
            return gap >= earlier && gap <= out.stride && gap + later <= out.stride;
        };
        if constexpr (!view_traits<Out>::dense && !view_traits<Other>::dense)
            if (other.stride == out.stride && (fit(from - to, sizeof(element_of<Out>), sizeof(element_of<Other>)) ||
                                               fit(to - from, sizeof(element_of<Other>), sizeof(element_of<Out>))))
                return true;
        if (to + (count - 1) * out.stride + sizeof(element_of<Out>) <= from ||
            from + (count - 1) * other.stride + sizeof(element_of<Other>) <= to) [[likely]]
            return true;
        if constexpr (view_traits<Other>::writes) return areSeparate(other, out, count);
        else return isAhead(other, out) || canStream(other, out, count);
    }
}

template <class First, class... Rest>
XFM_INLINE bool canStreamAll(std::size_t count, const First& first, const Rest&... rest) noexcept {
    if constexpr (scattered<First>) {
        if (!leavesAlone(first.target.table, first, count)) return false;
    } else if constexpr (view_traits<First>::writes) {
        if (count > 1 && first.stride < sizeof(element_of<First>)) return false;
    }
    if constexpr (sizeof...(Rest) == 0) return true;
    else
        return ((view_traits<First>::writes ? spares(first, rest, count) : spares(rest, first, count)) && ...) &&
               canStreamAll(count, rest...);
}

// For the indices that a filter writes, which do not keep step with what it reads.
template <class View>
XFM_INLINE bool isApartFrom(const View& view, std::span<std::uint32_t> indices, std::size_t count) noexcept {
    const auto written = batch::strided<std::uint32_t>(indices).subspan(0, count);
    if constexpr (gathered<View>) return apart(view.indices, written, count) && apart(view.table, written, SIZE_MAX);
    else if constexpr (in_a_row<View>) return apart(view, written, count);
    else return true;
}

} // namespace xfm::detail::inline XFM_ISA

#endif
