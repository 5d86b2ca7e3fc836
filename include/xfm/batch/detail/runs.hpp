// Small fields of structs into lanes and back. Neighbours make a run, which moves 16 bytes at a time, and only the run
// time knows which those are.
#ifndef XFM_BATCH_DETAIL_RUNS_HPP
#define XFM_BATCH_DETAIL_RUNS_HPP

#include "block.hpp"

namespace xfm::detail::inline XFM_ISA {

// `size` bytes of each element, and their `place` in a struct that is made up of just such fields.
struct field {
    std::uintptr_t first;
    std::size_t stride, size;
    bool reads, writes;
    std::size_t place = 0;
};

// Lists the fields that have a size by their addresses, and gives them places that touch or overlap where they do.
// Returns how many there are.
XFM_NOINLINE inline int placeFields(field* given, int all, field** fields) noexcept {
    int count = 0;
    for (field* next = given; next != given + all; ++next) {
        if (next->size == 0) continue;
        int k = count++;
        for (; k > 0 && (fields[k - 1]->stride != next->stride ? fields[k - 1]->stride > next->stride
                                                               : fields[k - 1]->first > next->first);
             --k)
            fields[k] = fields[k - 1];
        fields[k] = next;
    }
    std::size_t end = 0;
    for (int i = 0; i < count; ++i) {
        field& next = *fields[i];
        next.place = (end + 7) / 8 * 8;
        if (const field& last = *fields[i == 0 ? 0 : i - 1]; i > 0 && last.stride == next.stride) {
            const std::size_t apart = next.first - last.first;
            if (apart <= end - last.place && apart % 4 == 0) next.place = last.place + apart;
        }
        if (next.place + next.size > end) end = next.place + next.size;
    }
    return count;
}

// The most bytes that a field takes among those places.
template <class X>
inline constexpr std::size_t roomFor = (sizeof(seen_as<X>) + 7) / 8 * 8;

template <int Numbers, bool Reads>
struct move_kind {};

// The job that moves neighbouring fields. Each block has `pitch` bytes of the stage, and theirs start at `lanes`.
struct field_run {
    std::byte* first;
    std::size_t stride, size;
    std::byte* lanes;
    std::size_t pitch;

    // Four numbers stand for any more. The last column ends with the run, and may repeat a few.
    template <class L, int Numbers, bool Reads>
    XFM_INLINE_LAMBDA std::size_t operator()(type_tag<L>, std::size_t begin, std::size_t end,
                                             move_kind<Numbers, Reads>) const noexcept {
        for (std::size_t next = 0; next < (Numbers < 4 ? 1 : size); next += 16) {
            const std::size_t offset = Numbers < 4 || next + 16 <= size ? next : size - 16;
            moveColumn<L, Numbers, Reads>({first + begin * stride + offset, end - begin, stride},
                                          lanes + offset * widthOf<L>, pitch, next % 64 == 0);
        }
        return end;
    }

    template <class L, int Numbers, bool Reads, class X = vec<float, Numbers>>
    XFM_INLINE_LAMBDA static void moveColumn(batch::strided<vec<float, Numbers>> column, std::byte* lanes,
                                             std::size_t pitch, bool startsLine) noexcept {
        std::byte padded[widthOf<L> * sizeof(X)];
        const batch::strided<X> last = column.subspan(column.count / widthOf<L> * widthOf<L>);
        if (Reads && last.count != 0)
            copyElements<sizeof(X)>(padded, sizeof(X), widthOf<L>, last.first, last.stride, last.count);
        for (std::size_t left = column.count;;
             left -= widthOf<L>, lanes += pitch, column.first += widthOf<L> * column.stride) {
            if (left < widthOf<L>) [[unlikely]]
                column = {padded, widthOf<L>, sizeof(X)};
            if ((Reads || widthOf<L> == 16) && startsLine) fetchAhead<widthOf<L>>(column);
            if constexpr (Reads) storeParts(lanes, readLanes<L>(column));
            else writeLanes(column, loadParts<vec<L, Numbers>>(lanes));
            if (left <= widthOf<L>) break;
        }
        if (!Reads && last.count != 0)
            copyElements<sizeof(X)>(last.first, last.stride, last.count, padded, sizeof(X), last.count);
    }

    // One or two numbers gain too little from registers to be compiled for each path.
    template <bool Reads>
    XFM_NOINLINE void moveSingly(std::size_t begin, std::size_t end, std::size_t width) const noexcept {
        const field_run own = *this;
        const auto copy = [](std::byte* lane, std::byte* element) XFM_INLINE_LAMBDA {
            storeAt(Reads ? lane : element, hiddenBits(loadAt<std::uint32_t>(Reads ? element : lane)));
        };
        for (std::size_t offset = 0; offset < own.size; offset += 4) {
            std::byte* element = own.first + begin * own.stride + offset;
            std::byte* row = own.lanes + offset * width;
            std::size_t left = end - begin;
            for (; left >= width; left -= width, row += own.pitch) {
                for (std::byte* lane = row; lane != row + 4 * width; lane += 16, element += 4 * own.stride) {
                    copy(lane, element);
                    copy(lane + 4, element + own.stride);
                    copy(lane + 8, element + 2 * own.stride);
                    copy(lane + 12, element + 3 * own.stride);
                }
            }
            for (std::size_t i = 0; left != 0 && i < (Reads ? width : left); ++i)
                copy(row + 4 * i, element + (i < left ? i : left - 1) * own.stride);
        }
    }
};

// Joins the sorted fields that are read, or those that are written, wherever they touch. Returns how many runs there
// are.
XFM_NOINLINE inline int joinFields(field* const* fields, int count, bool reads, std::byte* stage, std::size_t size,
                                   std::size_t width, field_run* runs) noexcept {
    int found = 0;
    for (int i = 0; i < count; ++i) {
        const field& next = *fields[i];
        if (!(reads ? next.reads : next.writes)) continue;
        std::byte* const lanes = stage + next.place * width;
        if (field_run* const last = runs + (found == 0 ? 0 : found - 1); found > 0 && last->stride == next.stride) {
            const std::size_t apart = next.first - reinterpret_cast<std::uintptr_t>(last->first);
            if (apart <= last->size && last->lanes + apart * width == lanes) {
                if (apart + next.size > last->size) last->size = apart + next.size;
                continue;
            }
        }
        // NOLINTNEXTLINE(performance-no-int-to-ptr)
        runs[found++] = {reinterpret_cast<std::byte*>(next.first), next.stride, next.size, lanes, size * width};
    }
    return found;
}

// The runs of a job that has `Count` views, in lanes L.
template <class L, unsigned Count>
struct field_runs {
    field_run reads[Count], writes[Count];
    int readCount = 0, writeCount = 0;

    // Gives the fields their places, on a stage that has `size` bytes for each element.
    XFM_INLINE_LAMBDA void plan(field* fields, std::byte* stage, std::size_t size) noexcept {
        field* sorted[Count];
        const int count = placeFields(fields, int{Count}, sorted);
        readCount = joinFields(sorted, count, true, stage, size, widthOf<L>, reads);
        writeCount = joinFields(sorted, count, false, stage, size, widthOf<L>, writes);
    }

    // No run is shorter than the shortest field, so a file compiles only the moves that it can meet.
    template <bool Reads, bool HasShort>
    XFM_INLINE_LAMBDA void moveAll(std::size_t begin, std::size_t end) const noexcept {
        for (int k = 0; k < (Reads ? readCount : writeCount); ++k) {
            const field_run& run = Reads ? reads[k] : writes[k];
            if constexpr (HasShort) {
                if (run.size < 12) {
                    run.moveSingly<Reads>(begin, end, widthOf<L>);
                    continue;
                }
            }
            (run.size == 12 ? compiledFor<rebind<float, L>, field_run, move_kind<3, Reads>>()
                            : compiledFor<rebind<float, L>, field_run, move_kind<4, Reads>>())(&run, begin, end);
        }
    }
};

} // namespace xfm::detail::inline XFM_ISA

#endif
