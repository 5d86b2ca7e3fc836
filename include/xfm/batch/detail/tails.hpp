// The moves of a block that has fewer elements than lanes. All loops share them.
#ifndef XFM_BATCH_DETAIL_TAILS_HPP
#define XFM_BATCH_DETAIL_TAILS_HPP

#include "stored.hpp"

namespace xfm::detail::inline XFM_ISA {

// Fills `count` places from `available` elements, with the last one in those that are left.
template <std::size_t Size>
XFM_NOINLINE void copyElements(std::byte* to, std::size_t toStride, std::size_t count, const std::byte* from,
                               std::size_t fromStride, std::size_t available) noexcept {
    for (std::size_t i = 0; i < count; ++i)
        XFM_BUILTIN(memcpy)(to + i * toStride, from + (i < available ? i : available - 1) * fromStride, Size);
}

// A multiple of four bytes, in pieces that a load can take straight from the stores that made them.
XFM_INLINE void copyUnder32(std::byte* to, const std::byte* from, std::size_t bytes) noexcept {
    if ((bytes & 16) != 0) XFM_BUILTIN(memcpy)(to, from, 16);
    if ((bytes & 8) != 0) XFM_BUILTIN(memcpy)(to + (bytes & 16), from + (bytes & 16), 8);
    if ((bytes & 4) != 0) XFM_BUILTIN(memcpy)(to + (bytes & 24), from + (bytes & 24), 4);
}

XFM_NOINLINE inline void copyShort(std::byte* to, const std::byte* from, std::size_t bytes) noexcept {
    for (; bytes >= 32; bytes -= 16, from += 16, to = hiddenBits(to + 16)) XFM_BUILTIN(memcpy)(to, from, 16);
    copyUnder32(to, from, bytes);
}

// The job that puts the first `count` small elements into lanes, and the last of them into the spare ones.
template <class X>
struct tail_job {
    const std::byte* first;
    std::size_t stride;
    std::byte* lanes;

    template <class L>
    XFM_INLINE_LAMBDA std::size_t operator()(type_tag<L>, std::size_t /*begin*/, std::size_t count) const noexcept {
        [&]<int... Lane>(index_sequence<Lane...>) XFM_INLINE_LAMBDA {
            const auto last = static_cast<std::uint32_t>(count - 1);
            const std::uint32_t indices[] = {(Lane < last ? std::uint32_t{Lane} : last)...};
            storeParts(lanes, readLanes<L>(indexed_block<batch::strided<const X>>{{first, count, stride}, indices}));
        }(indicesBelow<widthOf<L>>);
        return count;
    }
};

// The other way round, for numbers of four bytes.
template <std::size_t Size>
XFM_NOINLINE void writeTail(std::byte* to, std::size_t stride, std::size_t count, const std::byte* lanes,
                            std::size_t width) noexcept {
    for (std::size_t i = 0; i < count; ++i)
        for (std::size_t at = 0; at < Size; at += 4)
            storeAt(to + i * stride + at, hiddenBits(loadAt<std::uint32_t>(lanes + at * width + 4 * i)));
}

// Elements that are smaller than a group, and made of such numbers.
template <class X>
concept small_element = sizeof(X) < 16 && sizeof(number_in<X>) == 4;

} // namespace xfm::detail::inline XFM_ISA

#endif
