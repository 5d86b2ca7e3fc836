// Small fields, and elements by index, go through a stage: code that all loops share puts some blocks of them into
// lanes there, and takes them back. That is compiled once, and the CPU overlaps the blocks of short loops better than
// of one long one.
#ifndef XFM_BATCH_DETAIL_STAGE_HPP
#define XFM_BATCH_DETAIL_STAGE_HPP

#include "gathering.hpp"
#include "windows.hpp"

namespace xfm::detail::inline XFM_ISA {

// When small fields go through the stage. Larger elements fill their own 16 bytes, and always go straight into lanes.
enum class staging {
    never,         // for a few moves, the stage costs more than it saves
    where_it_pays, // for enough elements, if neighbours halve the moves, or if many stores would wait on a long body
    where_gapped,  // wherever one has gaps
};

// A view that is not worth code of its own for when it has no gaps.
template <class X>
struct staged_view : batch::strided<X> {};
template <class X>
struct view_traits<staged_view<X>> : view_traits<batch::strided<X>> {};
template <class View>
concept always_staged = same_as<View, staged_view<const element_of<View>>>;

template <class View>
concept small_field = in_a_row<View> && !view_traits<View>::dense && small_element<element_of<View>>;

template <class... View>
inline constexpr int smallMoves =
    ((small_field<View> ? int{view_traits<View>::reads} + view_traits<View>::writes : 0) + ...);

template <class View, class L, staging When>
concept stageable = When != staging::never && widthOf<L> != 1 && small_field<View>;

// Where a user's body must keep to AVX2 on a CPU that has AVX-512, its moves need not.
template <class L, staging When>
inline constexpr bool mayUseWindows =
    When == staging::where_it_pays && widestBytes == 64 && stores_part<wide<float, 4, 64>> &&
    (widthOf<L> == 16 || (widthOf<L> == 8 && avx512MayFuse));

// The memory of a stage. It stands apart so that the stage itself can stay in registers.
template <class L, staging When, class... View>
struct stage_room {
    // A window costs as much as two fields that go straight into lanes.
    static constexpr std::size_t mostWindows =
        mayUseWindows<L, When> ? ((unsigned{small_field<View>} + ...) + 1) / 2 : 0;
    static constexpr std::size_t runsSize = ((stageable<View, L, When> ? roomFor<element_of<View>> : 0) + ...);
    static constexpr std::size_t fieldsSize = runsSize < mostWindows * windowSize ? mostWindows * windowSize : runsSize;
    static constexpr std::size_t size = fieldsSize + ((gathered<View> ? roomFor<element_of<View>> : 0) + ...);
    static constexpr std::size_t elements = size <= 64 ? 128 : size <= 128 ? 64 : 16; // in a round

    alignas(64) std::byte lanes[elements * size];
    unsigned bad[elements / widthOf<L>];
    field_windows<L, sizeof...(View)> windows;
    field_runs<L, sizeof...(View)> runs;
};

template <class L, staging When, class... View>
    requires((!stageable<View, L, When> && !gathered<View>) && ...)
struct stage_room<L, When, View...> {
    static constexpr std::size_t size = 0, elements = 64;
};

// View k of a job is read and written through this, whether it is staged or not.
template <class L, staging When, class... View>
class stage {
  public:
    using room_type = stage_room<L, When, View...>;

    XFM_INLINE_LAMBDA stage(room_type& memory, [[maybe_unused]] std::size_t count,
                            [[maybe_unused]] const View&... views) noexcept
        : room(memory) {
        if constexpr (size != 0) {
            direct =
                ((!stageable<View, L, When> || always_staged<View> || views.size() == 0 || isDense(views)) && ...) ||
                (When == staging::where_it_pays && count < (usesWindows() ? 32 : 64));
            plan(indicesBelow<sizeof...(View)>, views...);
        }
    }

    // round(start, stop) on as many elements as the stage holds, or on AnyNumber if it is not needed. It goes through
    // them with eachBlock, and returns where that ended.
    template <bool AnyNumber, class Round>
    XFM_INLINE_LAMBDA std::size_t eachRound(std::size_t begin, std::size_t end, const Round& round,
                                            [[maybe_unused]] const View&... views) {
        const bool atOnce = AnyNumber && (size == 0 || (direct && (!gathered<View> && ...)));
        for (std::size_t start = begin;; start += room_type::elements) {
            const std::size_t stop = atOnce || end - start < room_type::elements ? end : start + room_type::elements;
            if constexpr (size != 0) bringIn(start, stop, indicesBelow<sizeof...(View)>, views...);
            const std::size_t done = round(start, stop);
            if constexpr (size != 0)
                if (done > start) moveFields<false>(start, done);
            if (atOnce || done < stop || done == end) return done;
        }
    }

    // Bit i is set where element i of the block has an index outside its table.
    [[nodiscard]] XFM_INLINE unsigned badIndices(const block<L>& of) const noexcept {
        return room.bad[of.before / widthOf<L>];
    }

    template <class One, class X = element_of<One>>
    [[nodiscard]] XFM_INLINE_LAMBDA lanes_of<X, L> read([[maybe_unused]] int k, auto& from,
                                                        const One& view) const noexcept {
        if constexpr (!view_traits<One>::reads) {
            return zeroed<lanes_of<X, L>>();
        } else if constexpr (requires { view.source; }) {
            return gatherBlock(view.source, from, from.leftOut, indicesBelow<widthOf<L>>);
        } else if constexpr (stageable<One, L, When> || gathered<One>) {
            if constexpr (stageable<One, L, When> && !always_staged<One>)
                if (direct) return from.read(directly(view));
            return loadParts<lanes_of<X, L>>(lanesOf[k] + from.before * size);
        } else {
            return from.read(view);
        }
    }

    template <class One, class X = element_of<One>>
    XFM_INLINE_LAMBDA void write([[maybe_unused]] int k, const block<L>& to, const One& view,
                                 const lanes_of<X, L>& x) const noexcept {
        if constexpr (!view_traits<One>::writes || scattered<One>) return;
        else if constexpr (!stageable<One, L, When>) to.write(view, x);
        else if (direct) to.write(directly(view), x);
        else storeParts(lanesOf[k] + to.before * size, x);
    }

  private:
    static constexpr std::size_t size = room_type::size;

    room_type& room;
    std::byte* lanesOf[sizeof...(View)]{}; // in the first block
    bool direct = true;                    // whether the fields go straight into lanes

    template <class X>
    XFM_INLINE static auto directly(const batch::strided<X>& view) noexcept {
        if constexpr (When == staging::where_gapped) return dense_view<X>(view.first, view.count);
        else return view;
    }

    template <int... K>
    XFM_INLINE_LAMBDA void plan(index_sequence<K...>, const View&... views) noexcept {
        if constexpr (room_type::fieldsSize != 0) {
            if (!direct || (always_staged<View> || ...)) {
                field fields[] = {fieldOf(views)...};
                if (usesWindows()) direct = !room.windows.plan(fields, int{room_type::mostWindows}, room.lanes, size);
                else planRuns(fields);
                ((lanesOf[K] = room.lanes + fields[K].place * widthOf<L>), ...);
            }
        }
        std::size_t place = room_type::fieldsSize;
        ((gathered<View> ? (lanesOf[K] = room.lanes + place * widthOf<L>, place += roomFor<element_of<View>>) : 0),
         ...);
    }

    XFM_INLINE_LAMBDA void planRuns(field* fields) noexcept {
        room.runs.plan(fields, room.lanes, size);
        constexpr int written = (int{small_field<View> && view_traits<View>::writes} + ...);
        if (When == staging::where_it_pays && written < 2)
            direct = 2 * (room.runs.readCount + room.runs.writeCount) > smallMoves<View...>;
    }

    XFM_INLINE static bool usesWindows() noexcept {
        if constexpr (mayUseWindows<L, When> && widthOf<L> == 8) return activePath() == batch::path::avx512;
        else return mayUseWindows<L, When>;
    }

    template <bool Reads>
    XFM_INLINE_LAMBDA void moveFields([[maybe_unused]] std::size_t begin,
                                      [[maybe_unused]] std::size_t end) const noexcept {
        if constexpr (hasBelow<Reads, 16>) {
            if (direct && (!always_staged<View> && ...)) return;
            if constexpr (mayUseWindows<L, When>) room.windows.template moveAll<Reads>(begin, end);
            if constexpr (!mayUseWindows<L, When> || widthOf<L> < 16)
                room.runs.template moveAll<Reads, hasBelow<Reads, 12>>(begin, end);
        }
    }

    template <class One>
    XFM_INLINE field fieldOf([[maybe_unused]] const One& view) const noexcept {
        if constexpr (stageable<One, L, When>) {
            const bool isStaged = view.count != 0 && (always_staged<One> || !direct);
            return {reinterpret_cast<std::uintptr_t>(view.first), view.stride, isStaged ? sizeof(element_of<One>) : 0,
                    view_traits<One>::reads, view_traits<One>::writes};
        } else {
            return {};
        }
    }

    template <int... K>
    XFM_INLINE_LAMBDA void bringIn(std::size_t start, std::size_t stop, index_sequence<K...>,
                                   const View&... views) noexcept {
        moveFields<true>(start, stop);
        if constexpr ((gathered<View> || ...)) {
            for (unsigned& bad : room.bad) bad = 0;
            (gather(views, lanesOf[K], start, stop), ...);
        }
    }

    template <class One>
    XFM_INLINE_LAMBDA void gather([[maybe_unused]] const One& view, [[maybe_unused]] std::byte* lanes,
                                  [[maybe_unused]] std::size_t start, [[maybe_unused]] std::size_t stop) noexcept {
        if constexpr (gathered<One>) {
            using Job = gather_job<One>;
            const Job job{view, lanes, size, room.bad};
            compiledFor<rebind<float, L>, Job>()(&job, start, stop);
        }
    }

    // Whether a field that is read, or one that is written, is so short.
    template <bool Reads, std::size_t Bytes>
    static constexpr bool hasBelow = ((stageable<View, L, When> && sizeof(element_of<View>) < Bytes &&
                                       (Reads ? view_traits<View>::reads : view_traits<View>::writes)) ||
                                      ...);
};

} // namespace xfm::detail::inline XFM_ISA

#endif
