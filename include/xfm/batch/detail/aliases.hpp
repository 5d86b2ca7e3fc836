// Two writable parameters of a body may be the same bytes, and then a change to one must show in the other at once.
#ifndef XFM_BATCH_DETAIL_ALIASES_HPP
#define XFM_BATCH_DETAIL_ALIASES_HPP

#include "runs.hpp"

namespace xfm::detail::inline XFM_ISA {

// Strides do not matter to one element, but only numbers of one size can share lanes.
template <class View, class X = element_of<View>>
XFM_INLINE field writtenAt([[maybe_unused]] const View& view, [[maybe_unused]] std::size_t i) noexcept {
    if constexpr (view_traits<View>::writes)
        return {reinterpret_cast<std::uintptr_t>(view.at(i)), sizeof(number_in<X>), sizeof(X), true, true};
    else return {};
}

// Where element i is, or null for a bad index.
template <class View>
XFM_INLINE const std::byte* elementAt(const View& view, std::size_t i) noexcept {
    if constexpr (gathered<View>) {
        const auto index = static_cast<std::uint32_t>(loadAt<element_of<decltype(view.indices)>>(view.indices.at(i)));
        return index < view.table.count && index < INT32_MAX ? view.table.at(index) : nullptr;
    } else {
        return view.at(i);
    }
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
        if (((gathered<View> && elements[K] == nullptr) || ...)) return i;
        field fields[] = {writtenAt(views, i)...};
        field* sorted[sizeof...(View)];
        placeFields(fields, sizeof...(View), sorted);
        std::size_t end = size; // those that are only read have places of their own, from the other end
        ((fields[K].place = view_traits<View>::writes ? fields[K].place : end -= roomFor<element_of<View>>), ...);
        [&](lanes_of<element_of<View>, L>*... each) {
            (storeParts(each, inLanes(loadAt<element_of<View>>(elements[K]), L{})), ...);
            body(static_cast<parameter_for<View, L>>(*each)...);
            ((view_traits<View>::writes ? storeAt(const_cast<std::byte*>(elements[K]), laneOf(*each, 0)) : void()),
             ...);
        }(reinterpret_cast<lanes_of<element_of<View>, L>*>(lanes + fields[K].place * widthOf<L>)...);
    }
    return count;
}

} // namespace xfm::detail::inline XFM_ISA

#endif
