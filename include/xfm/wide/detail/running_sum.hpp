// A sum whose order of adding does not depend on the number of lanes.
//
// Element i belongs to column i % 16. Each column adds up eight terms at a time, and then hands that to its total,
// which has twice the precision. At the end, the columns are added by halves.
#ifndef XFM_WIDE_DETAIL_RUNNING_SUM_HPP
#define XFM_WIDE_DETAIL_RUNNING_SUM_HPP

#include "../../batch/detail/elements.hpp"
#include "../../detail/numbers/precise.hpp"

namespace xfm::detail::inline XFM_ISA {

inline constexpr int sumColumns = 16;
inline constexpr int sumRun = 8 * sumColumns;

// With FMA, a compiler might fuse a term into its sum on one path and not on another.
template <class N>
XFM_INLINE N roundedAlone(const N& x) noexcept {
    if constexpr (floating<N> && XFM_MODE % 2 == 1) return opaque(x);
    else return x;
}

// The total of a column, or of some columns in lanes.
template <class N>
struct column_total {
    conditional_t<of_floats<N>, as_double<N>, N> high;

    XFM_INLINE void add(const N& x) noexcept { high += x; }
};

template <class N>
    requires same_as<scalar_of<N>, double>
struct column_total<N> {
    N high, low;

    // The error of an infinite sum would be NaN.
    XFM_INLINE void add(const N& x) noexcept {
        const double_double<N> sum = double_double<N>(high, low) + double_double<N>(x);
        const auto finite = isFinite(sum.high);
        high = detail::select(finite, sum.high, high + x);
        low = detail::select(finite, sum.low, N(0));
    }
};

template <class N, class T = scalar_of<N>>
XFM_NOINLINE T sumOfColumns(const column_total<N>* totals) noexcept {
    using Total = scalar_of<decltype(totals->high)>;
    conditional_t<real<T>, Total, unsigned_like<T>> columns[sumColumns];
    for (int k = 0; k < sumColumns / widthOf<N>; ++k) storeAt(columns + k * widthOf<N>, totals[k].high);
    for (int half = sumColumns / 2; half != 0; half /= 2)
        for (int k = 0; k < half; ++k) columns[k] += columns[k + half];
    if constexpr (real<T>) return saturated<T>(columns[0]);
    else return static_cast<T>(columns[0]);
}

// X is a term in lanes. The totals stand apart, so that the rest can stay in registers.
template <class X, class N = number_in<X>>
class running_sum {
    static constexpr std::size_t width = widthOf<N>;
    static constexpr std::size_t sets = sumColumns / width; // of lanes, to make up the columns
    static constexpr auto all = indicesBelow<int{sets} * partsIn<X>>;

  public:
    using totals_type = column_total<N>[partsIn<X>][sets];

    XFM_INLINE explicit running_sum(totals_type& zero) noexcept : totals(*hiddenBits(&zero)) {}

    // For the block that starts with element `first`.
    XFM_INLINE_LAMBDA void add(std::size_t first, const X& term) noexcept {
        if (first >= runEnd) [[unlikely]] {
            handOver(all);
            runEnd = first / sumRun * sumRun + sumRun;
        }
        addToSet<0>(first / width % sets, term, indicesBelow<partsIn<X>>);
    }

    [[nodiscard]] XFM_INLINE_LAMBDA single_lane<X> result() noexcept {
        handOver(all);
        scalar_of<N> numbers[partsIn<X>];
        for (int k = 0; k < partsIn<X>; ++k) numbers[k] = sumOfColumns(totals[k]);
        return loadAt<single_lane<X>>(numbers);
    }

  private:
    totals_type& totals;
    N recent[sets][partsIn<X>]{};
    std::size_t runEnd = sumRun;

    // By branches, since an index would put the sets in memory.
    template <std::size_t Set, int... K>
    XFM_INLINE void addToSet(std::size_t set, const X& term, index_sequence<K...> parts) noexcept {
        if (Set + 1 == sets || set == Set) ((recent[Set][K] += roundedAlone(partOf<K>(term))), ...);
        else if constexpr (Set + 1 < sets) addToSet<Set + 1>(set, term, parts);
    }

    template <int... K>
    XFM_INLINE void handOver(index_sequence<K...>) noexcept {
        ((totals[K / sets][K % sets].add(recent[K % sets][K / sets]), recent[K % sets][K / sets] = 0), ...);
    }
};

} // namespace xfm::detail::inline XFM_ISA

#endif
