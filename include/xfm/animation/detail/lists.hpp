// Arguments that are lists, or that take arrays of several types.
#ifndef XFM_ANIMATION_DETAIL_LISTS_HPP
#define XFM_ANIMATION_DETAIL_LISTS_HPP

#include "../../batch/detail/driver.hpp"

#include <initializer_list>

namespace xfm::detail::inline XFM_ISA {

// A container or a list in braces.
template <class X>
struct list_of : std::span<const X> {
    template <class Range>
        requires std::is_convertible_v<Range, std::span<const X>>
    list_of(Range&& range) noexcept : std::span<const X>(range) {} // NOLINT(bugprone-forwarding-reference-overload)
    list_of(std::initializer_list<X> listed) noexcept : std::span<const X>(listed.begin(), listed.size()) {}
    list_of() = default;
};

} // namespace xfm::detail::inline XFM_ISA

namespace xfm::detail {

// An array of u8vec4 or u16vec4, or with Floats also of vec4. It is a member of a public type, so it is the same type
// under any flags.
template <bool Floats>
struct any_fours {
    batch::strided<const std::byte> bytes;
    std::size_t size = 0; // of an element

    XFM_TAG any_fours() noexcept = default;

    template <class Range,
              class X = conditional_t<
                  std::is_convertible_v<Range, batch::strided<const u8vec4>>, u8vec4,
                  conditional_t<Floats && std::is_convertible_v<Range, batch::strided<const vec4>>, vec4, u16vec4>>>
        requires std::is_convertible_v<Range, batch::strided<const X>>
    XFM_TAG any_fours(Range&& range) noexcept : size(sizeof(X)) { // NOLINT(bugprone-forwarding-reference-overload)
        const batch::strided<const X> view = static_cast<Range&&>(range);
        bytes = {view.first, view.count, view.stride};
    }

    template <class Range, class Field, class Vertex>
    XFM_TAG any_fours(const Range& vertices, Field Vertex::* field) noexcept
        : any_fours(batch::strided(vertices, field)) {}

    template <class X>
    [[nodiscard]] XFM_TAG XFM_INLINE batch::strided<const X> as() const noexcept {
        return {bytes.first, bytes.count, bytes.stride};
    }

    template <class X>
    [[nodiscard]] XFM_TAG bool canStreamTo(const batch::strided<X>& out, std::size_t count) const noexcept {
        return size == 4   ? canStream(as<u8vec4>(), out, count)
               : size == 8 ? canStream(as<u16vec4>(), out, count)
                           : canStream(as<vec4>(), out, count);
    }

    // What an integer weight counts as a fraction.
    [[nodiscard]] XFM_TAG XFM_INLINE float unit() const noexcept {
        return size == 4 ? 1.F / 255 : size == 8 ? 1.F / 65535 : 1.F;
    }
};

} // namespace xfm::detail

#endif
