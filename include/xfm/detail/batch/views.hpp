// Where the elements of an array are, and whether two arrays get in each other's way.
#ifndef XFM_DETAIL_BATCH_VIEWS_HPP
#define XFM_DETAIL_BATCH_VIEWS_HPP

#include "../../strided.hpp"
#include "../lanes/cpu.hpp"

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

// The elements that a kernel does at once. In the last block of an array those past the end stand for the last one,
// which is then read and written more than once.
template <class Byte>
struct block {
    Byte* first;
    std::size_t stride, count;
    bool whole; // as many as the kernel's width
    bool dense; // whole, and with no gaps

    XFM_FORCED Byte* at(std::size_t i) const noexcept { return first + (whole || i < count ? i : count - 1) * stride; }

    // For a kernel that works through its block in parts.
    XFM_FORCED block from(std::size_t i) const noexcept {
        return {at(i), stride, i < count ? count - i : 1, whole, dense};
    }
};
using source = block<const std::byte>;
using target = block<std::byte>;

// Through memcpy, because a vertex buffer may have any alignment.
template <class T>
XFM_FORCED T readAs(const std::byte* p) noexcept {
    T value;
    XFM_BUILTIN(memcpy)(static_cast<void*>(&value), p, sizeof value);
    return value;
}

template <class T>
XFM_FORCED void writeTo(std::byte* p, const T& value) noexcept {
    XFM_BUILTIN(memcpy)(p, static_cast<const void*>(&value), sizeof value);
}

// Whether the first `count` elements of one view lie wholly before or after those of the other.
template <class A, class B>
XFM_FORCED bool apart(const batch::strided<A>& a, const batch::strided<B>& b, std::size_t count) noexcept {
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
XFM_FORCED bool canStream(const batch::strided<A>& in, const batch::strided<B>& out, std::size_t count) noexcept {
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

} // namespace xfm::detail::inline XFM_ISA

#endif
