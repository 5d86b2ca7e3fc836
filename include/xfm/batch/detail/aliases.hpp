// Two writable parameters of a body may be the same bytes, and then a change to one must show in the other at once.
#ifndef XFM_BATCH_DETAIL_ALIASES_HPP
#define XFM_BATCH_DETAIL_ALIASES_HPP

#include "runs.hpp"

namespace xfm::detail::inline XFM_ISA {

template <class View>
concept changed_in_place = view_traits<View>::reads && view_traits<View>::writes;

// Strides do not matter to one element, but only numbers that are stored alike can share lanes.
template <class View, class X = element_of<View>>
XFM_INLINE field changedAt([[maybe_unused]] const View& view, [[maybe_unused]] std::size_t i) noexcept {
    constexpr std::size_t growth = narrow<X> ? 4 / sizeof(number_in<X>) : 1;
    constexpr std::size_t kind = sizeof(X) > sizeof(seen_as<X>) ? sizeof(X) : sizeof(number_in<X>);
    if constexpr (changed_in_place<View>)
        return {reinterpret_cast<std::uintptr_t>(view.at(i)) * growth, kind, sizeof(seen_as<X>), true, true};
    else return {};
}

// Where element i is. Null for a bad index, and for a number that is only counted.
template <class View>
XFM_INLINE const std::byte* elementAt([[maybe_unused]] const View& view, [[maybe_unused]] std::size_t i) noexcept {
    if constexpr (scattered<View>) return elementAt(view.target, i);
    else if constexpr (gathered<View>) return view.index(i) < view.limit() ? view.table.at(view.index(i)) : nullptr;
    else if constexpr (in_a_row<View>) return view.at(i);
    else return nullptr;
}

template <class View, class X = element_of<View>>
XFM_INLINE seen_as<X> startOf([[maybe_unused]] const std::byte* element, [[maybe_unused]] std::size_t i) noexcept {
    if constexpr (same_as<View, counting_view>) return static_cast<X>(i);
    else if constexpr (view_traits<View>::reads) return loadSeen<X>(element);
    else return laneOf(zeroed<lanes_of<X, wide<float, 1>>>(), 0);
}

// What a plain loop would change in place comes first, and then what it would store or add after the body.
template <bool InPlace, class View, class Lanes, class X = element_of<View>>
XFM_INLINE void finish([[maybe_unused]] const std::byte* element, [[maybe_unused]] const Lanes& x) noexcept {
    if constexpr (!view_traits<View>::writes || changed_in_place<View> != InPlace) return;
    else if constexpr (scattered<View>) addLane<X>(const_cast<std::byte*>(element), x, 0);
    else storeSeen<X>(const_cast<std::byte*>(element), laneOf(x, 0));
}

// body(lanes...) on one element after the other, in every lane. Writable parameters that share bytes share their lanes.
// Returns how many it did.
template <class L, class Body, class... View, int... K>
XFM_NOINLINE std::size_t runWithAliases(const Body& body, std::size_t count, index_sequence<K...>,
                                        const View... views) {
    constexpr std::size_t size = (roomFor<element_of<View>> + ...);
    alignas(sizeof(L) < 8 ? 8 : sizeof(L)) std::byte lanes[size * widthOf<L>];
    for (std::size_t i = 0; i < count; ++i) {
        const std::byte* const elements[] = {elementAt(views, i)...};
        if ((((gathered<View> || scattered<View>) && elements[K] == nullptr) || ...)) return i;
        field fields[] = {changedAt(views, i)...};
        field* sorted[sizeof...(View)];
        placeFields(fields, sizeof...(View), sorted);
        std::size_t end = size; // the others have places of their own, from the other end
        ((fields[K].place = changed_in_place<View> ? fields[K].place : end -= roomFor<element_of<View>>), ...);
        [&](lanes_of<element_of<View>, L>*... each) {
            (storeParts(each, inLanes(startOf<View>(elements[K], i), L{})), ...);
            body(static_cast<parameter_for<View, L>>(*each)...);
            (finish<true, View>(elements[K], *each), ...);
            (finish<false, View>(elements[K], *each), ...);
        }(reinterpret_cast<lanes_of<element_of<View>, L>*>(lanes + fields[K].place * widthOf<L>)...);
    }
    return count;
}

} // namespace xfm::detail::inline XFM_ISA

#endif
