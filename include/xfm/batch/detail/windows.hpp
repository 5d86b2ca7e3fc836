// Small fields of structs into lanes and back with AVX-512, which moves any of eight numbers in a row at once, and
// leaves the others alone. So fields move together also where there are gaps between them.
#ifndef XFM_BATCH_DETAIL_WINDOWS_HPP
#define XFM_BATCH_DETAIL_WINDOWS_HPP

#include "runs.hpp"

namespace xfm::detail::inline XFM_ISA {

inline constexpr std::size_t windowSize = 32;

// Groups A and B of one register, and then, or in turn with them, those of another.
template <int A, int B, bool InTurn>
struct two_groups_of_each {
    static constexpr int group = 1;
    static constexpr int source(int i, int w) noexcept {
        return (i / (InTurn ? 4 : 8) % 2) * w + (i / (InTurn ? 8 : 4) % 2 == 0 ? A : B) * 4 + i % 4;
    }
};

// Moves 16 elements at a time, which are one block of this width or two.
template <int Width, bool Reads>
struct window_move {};

// The job that moves one window. Each block has `pitch` bytes of the stage, and its eight registers start at `lanes`.
struct field_window {
    std::uintptr_t first;
    std::size_t stride;
    unsigned short read, written; // a bit for each number
    std::byte* lanes;
    std::size_t pitch;

    // Adds a field, if the window can slide to where it holds that one too.
    XFM_INLINE bool takes(const field& next) noexcept {
        const std::uintptr_t start = first < next.first ? first : next.first;
        const std::size_t slide = first - start;
        const std::size_t offset = next.first - start;
        if (stride != next.stride || ((slide | offset) & ~(windowSize - 4)) != 0) return false;
        const unsigned own = ((1U << next.size / 4) - 1) << offset / 4;
        const unsigned nowRead = unsigned{read} << slide / 4 | (next.reads ? own : 0);
        const unsigned nowWritten = unsigned{written} << slide / 4 | (next.writes ? own : 0);
        if ((nowRead | nowWritten) > 0xFF) return false;
        first = start;
        read = static_cast<unsigned short>(nowRead);
        written = static_cast<unsigned short>(nowWritten);
        return true;
    }

    template <class L, int Width, bool Reads>
    XFM_INLINE_LAMBDA std::size_t operator()(type_tag<L>, std::size_t begin, std::size_t end,
                                             window_move<Width, Reads>) const noexcept {
        field_window own = *this;
        // NOLINTNEXTLINE(performance-no-int-to-ptr)
        batch::strided<float> left(reinterpret_cast<std::byte*>(first + begin * stride), end - begin, stride);
        const auto sixteen = [&](const auto& at) XFM_INLINE_LAMBDA {
            if (Reads || own.read == 0) fetchAhead<16>(left);
            if constexpr (Reads) own.bringIn<L, Width>(at, indicesBelow<4>);
            else own.takeBack<L, Width>(at, indicesBelow<4>);
        };
        for (; left.count >= 16; left.count -= 16, left.first += 16 * left.stride, own.lanes += 16 / Width * own.pitch)
            sixteen([&](std::size_t i) XFM_INLINE_LAMBDA { return addresses<batch::strided<float>>{left}.at(i); });
        std::byte spare[windowSize]; // for the lanes beyond the last element
        if (left.count != 0)
            sixteen([&](std::size_t i) XFM_INLINE_LAMBDA {
                return i < left.count ? left.at(i) : Reads ? left.at(left.count - 1) : spare;
            });
        return end;
    }

    // A register takes the windows of elements i and i + 4, so that transposing within groups leaves only whole groups
    // to sort.
    template <class L, int Width, int... K>
    XFM_INLINE_LAMBDA void bringIn(const auto& at, index_sequence<K...>) const noexcept {
        const auto two = [&](std::size_t i) XFM_INLINE_LAMBDA {
            return joined(computed<half_of<L>>(op::load_some{}, at(i), read),
                          computed<half_of<L>>(op::load_some{}, at(i + 4), read));
        };
        const auto store = [&](std::size_t number, const L& x) XFM_INLINE_LAMBDA {
            if constexpr (Width == 16) {
                storeAt(lanes + 64 * number, x);
            } else {
                storeAt(lanes + 32 * number, halfOf<0>(x));
                storeAt(lanes + 32 * number + pitch, halfOf<1>(x));
            }
        };
        L early[] = {two(K)...};
        L late[] = {two(K + 8)...};
        transposeFours(early[K]...);
        transposeFours(late[K]...);
        (store(K, fromAnyLanes<two_groups_of_each<0, 2, false>>(early[K], late[K])), ...);
        (store(K + 4, fromAnyLanes<two_groups_of_each<1, 3, false>>(early[K], late[K])), ...);
    }

    template <class L, int Width, int... K>
    XFM_INLINE_LAMBDA void takeBack(const auto& at, index_sequence<K...>) const noexcept {
        const auto load = [&](std::size_t number) XFM_INLINE_LAMBDA {
            if constexpr (Width == 16) return loadAt<L>(lanes + 64 * number);
            else
                return joined(loadAt<half_of<L>>(lanes + 32 * number), loadAt<half_of<L>>(lanes + 32 * number + pitch));
        };
        const auto two = [&](std::size_t i, const L& x) XFM_INLINE_LAMBDA {
            inRegister(op::store_some{}, at(i), halfOf<0>(x), written);
            inRegister(op::store_some{}, at(i + 4), halfOf<1>(x), written);
        };
        L early[] = {fromAnyLanes<two_groups_of_each<0, 1, true>>(load(K), load(K + 4))...};
        L late[] = {fromAnyLanes<two_groups_of_each<2, 3, true>>(load(K), load(K + 4))...};
        transposeFours(early[K]...);
        transposeFours(late[K]...);
        (two(K, early[K]), ...);
        (two(K + 8, late[K]), ...);
    }
};

// Puts each field that has a size into the first window that takes it, and gives it its place there.
// Returns how many windows it used, or 0 if that would be more than `most`.
XFM_NOINLINE inline int placeInWindows(field* fields, int count, field_window* windows, int most) noexcept {
    int used = 0;
    for (field* next = fields; next != fields + count; ++next) {
        if (next->size == 0) continue;
        for (int k = 0;; ++k) {
            if (k == most) return 0;
            if (k == used) windows[used++] = {next->first, next->stride, 0, 0, nullptr, 0};
            next->place = static_cast<std::size_t>(k);
            if (windows[k].takes(*next)) break;
        }
    }
    for (field* next = fields; next != fields + count; ++next)
        if (next->size != 0) next->place = next->place * windowSize + (next->first - windows[next->place].first);
    return used;
}

// The windows of a job that has `Count` views, in lanes L.
template <class L, unsigned Count>
struct field_windows {
    field_window each[Count];
    int count = 0;

    // Gives the fields their places, on a stage that has `size` bytes for each element. False if they need more than
    // `most` windows.
    XFM_INLINE_LAMBDA bool plan(field* fields, int most, std::byte* stage, std::size_t size) noexcept {
        count = placeInWindows(fields, int{Count}, each, most);
        for (int k = 0; k < count; ++k, stage += windowSize * widthOf<L>) {
            each[k].lanes = stage;
            each[k].pitch = size * widthOf<L>;
        }
        return count != 0;
    }

    template <bool Reads>
    XFM_INLINE_LAMBDA void moveAll(std::size_t begin, std::size_t end) const noexcept {
        const compiled_job run = compiledFor<path_lanes<float, 64>, field_window, window_move<widthOf<L>, Reads>>();
        for (int k = 0; k < count; ++k)
            if ((Reads ? each[k].read : each[k].written) != 0) run(each + k, begin, end);
    }
};

} // namespace xfm::detail::inline XFM_ISA

#endif
