// Small fields, and elements by index, go through a stage: code that all loops share puts some blocks of them into
// lanes there, and takes them back. That is compiled once, and the CPU overlaps the blocks of short loops better than
// of one long one.
#ifndef XFM_BATCH_DETAIL_STAGE_HPP
#define XFM_BATCH_DETAIL_STAGE_HPP

#include "fields.hpp"
#include "gathering.hpp"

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
concept small_field = !gathered<View> && !view_traits<View>::dense && small_element<element_of<View>>;

template <class... View>
inline constexpr int smallMoves =
    ((small_field<View> ? int{view_traits<View>::reads} + view_traits<View>::writes : 0) + ...);

template <class View, class L, staging When>
concept stageable = When != staging::never && widthOf<L> != 1 && small_field<View>;

// The memory of a stage. It stands apart so that the stage itself can stay in registers.
template <class L, staging When, class... View>
struct stage_room {
    static constexpr std::size_t fieldsSize = ((stageable<View, L, When> ? roomFor<element_of<View>> : 0) + ...);
    static constexpr std::size_t size = fieldsSize + ((gathered<View> ? roomFor<element_of<View>> : 0) + ...);
    static constexpr std::size_t elements = size <= 48 ? 128 : size <= 128 ? 64 : 16; // in a round

    alignas(64) std::byte lanes[elements * size];
    unsigned bad[elements / widthOf<L>];
    field_run reads[sizeof...(View)], writes[sizeof...(View)];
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
                (When == staging::where_it_pays && count < 64);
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
            if constexpr (size != 0 && hasBelow<false, 16>)
                for (int k = 0; k < writeCount && done > start; ++k) move<false>(room.writes[k], start, done);
            if (atOnce || done < stop || done == end) return done;
        }
    }

    // Bit i is set where element i of the block has an index outside its table.
    [[nodiscard]] XFM_INLINE unsigned badIndices(const block<L>& of) const noexcept {
        return room.bad[of.before / widthOf<L>];
    }

    template <class One, class X = element_of<One>>
    [[nodiscard]] XFM_INLINE_LAMBDA lanes_of<X, L> read([[maybe_unused]] int k, const block<L>& from,
                                                        const One& view) const noexcept {
        if constexpr (!view_traits<One>::reads) {
            return zeroed<lanes_of<X, L>>();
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
        if constexpr (!view_traits<One>::writes) return;
        else if constexpr (!stageable<One, L, When>) to.write(view, x);
        else if (direct) to.write(directly(view), x);
        else storeParts(lanesOf[k] + to.before * size, x);
    }

  private:
    static constexpr std::size_t size = room_type::size;

    room_type& room;
    std::byte* lanesOf[sizeof...(View)]{}; // in the first block
    int readCount = 0, writeCount = 0;
    bool direct = true; // whether the fields go straight into lanes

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
                field* sorted[sizeof...(View)];
                const int count = placeFields(fields, sizeof...(View), sorted);
                readCount = joinFields(sorted, count, true, room.lanes, size, widthOf<L>, room.reads);
                if constexpr (hasBelow<false, 16>)
                    writeCount = joinFields(sorted, count, false, room.lanes, size, widthOf<L>, room.writes);
                ((lanesOf[K] = room.lanes + fields[K].place * widthOf<L>), ...);
                constexpr int written = (int{small_field<View> && view_traits<View>::writes} + ...);
                if (When == staging::where_it_pays && written < 2 &&
                    2 * (readCount + writeCount) > smallMoves<View...>) {
                    direct = true;
                    readCount = writeCount = 0;
                }
            }
        }
        std::size_t place = room_type::fieldsSize;
        ((gathered<View> ? (lanesOf[K] = room.lanes + place * widthOf<L>, place += roomFor<element_of<View>>) : 0),
         ...);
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
        if constexpr (hasBelow<true, 16>)
            for (int k = 0; k < readCount; ++k) move<true>(room.reads[k], start, stop);
        if constexpr ((gathered<View> || ...)) {
            for (unsigned& bad : room.bad) bad = 0;
            (gather(views, lanesOf[K], start, stop), ...);
        }
    }

    template <class One>
    XFM_INLINE_LAMBDA void gather([[maybe_unused]] const One& view, [[maybe_unused]] std::byte* lanes,
                                  [[maybe_unused]] std::size_t start, [[maybe_unused]] std::size_t stop) noexcept {
        if constexpr (gathered<One>) {
            using Job = gather_job<decltype(view.table), decltype(view.indices)>;
            const Job job{view, lanes, size, room.bad};
            compiledFor<rebind<float, L>, Job>()(&job, start, stop);
        }
    }

    // No run is shorter than the shortest field, so a file compiles only the moves that it can meet.
    template <bool Reads, std::size_t Bytes>
    static constexpr bool hasBelow = ((stageable<View, L, When> && sizeof(element_of<View>) < Bytes &&
                                       (Reads ? view_traits<View>::reads : view_traits<View>::writes)) ||
                                      ...);

    template <bool Reads>
    XFM_INLINE static void move(const field_run& run, std::size_t begin, std::size_t end) noexcept {
        if constexpr (hasBelow<Reads, 12>)
            if (run.size < 12) return run.moveSingly<Reads>(begin, end, widthOf<L>);
        (run.size == 12 ? compiledFor<rebind<float, L>, field_run, move_kind<3, Reads>>()
                        : compiledFor<rebind<float, L>, field_run, move_kind<4, Reads>>())(&run, begin, end);
    }
};

} // namespace xfm::detail::inline XFM_ISA

#endif
