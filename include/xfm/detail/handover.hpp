// How a formula hands a hard input over to its careful path, for numbers, lanes and constant expressions alike:
//
//   const auto ordinary = inSafeRange(squared);
//   return orCareful(ordinary, v / sqrt(orOne(ordinary, squared)), carefulNormalize, v);
//
// The formula is worked out in any case, since other lanes need it, so it must raise no trap on the hard input.
#ifndef XFM_DETAIL_HANDOVER_HPP
#define XFM_DETAIL_HANDOVER_HPP

#include "lanes/memory.hpp"

namespace xfm::detail::inline XFM_ISA {

// What lane i of x holds. A plain value is the same in each lane.
template <class X>
auto laneOf(const X& x, int i) noexcept {
    if constexpr (lanes::isMask<X>) {
        return x[i];
    } else if constexpr (in_lanes<number_in<X>>) {
        using T = scalar_of<number_in<X>>;
        T numbers[partsIn<X>];
        for (int k = 0; k < partsIn<X>; ++k)
            numbers[k] = loadAt<T>(reinterpret_cast<const T*>(&x) + k * widthOf<number_in<X>> + i);
        auto one = loadAt<single_lane<X>>(numbers);
        if constexpr (requires { one.present; }) one.present &= 1;
        return one;
    } else {
        return x;
    }
}

template <class X, class One>
void setLane(X& x, int i, One one) noexcept {
    if constexpr (lanes::isMask<X>) {
        x.bits[i] = -int{one};
    } else {
        using T = scalar_of<number_in<X>>;
        if constexpr (requires { one.present; }) one.present = 0 - one.present;
        for (int k = 0; k < partsIn<X>; ++k)
            storeAt(reinterpret_cast<T*>(&x) + k * widthOf<number_in<X>> + i,
                    loadAt<T>(reinterpret_cast<T*>(&one) + k));
    }
}

template <class R, class F, class... A>
XFM_APART void redoLanes(unsigned which, R& result, F f, const A&... arguments) noexcept {
    for (int i = 0; which != 0; ++i, which >>= 1) {
        if ((which & 1) != 0) setLane(result, i, f(laneOf(arguments, i)...));
    }
}

// For returning what a careful path gave. Handed the caller's own result to fill, it would make Clang keep that in
// memory on the ordinary path too.
template <class X>
XFM_LEAF X copied(const X& x) noexcept {
    return x;
}

template <class R, class... A>
using careful_path = type_identity_t<single_lane<R> (*)(single_lane<A>...) noexcept>;

// `result` where the input is ordinary, and elsewhere careful(arguments...). Of lanes, only the others are done again.
// A careful path takes its arguments by value, so that the caller's can stay in registers.
template <class Condition, class R, class... A>
XFM_LEAF R orCareful(const Condition& ordinary, const R& result, careful_path<R, A...> careful,
                     const A&... arguments) noexcept {
    if (detail::all(ordinary)) [[likely]]
        return result;
    if constexpr (same_as<Condition, bool>) {
        return copied(careful(arguments...));
    } else {
        R redone = result;
        redoLanes(setLanes(ordinary) ^ ~0U >> (32 - ordinary.bits.size()), redone, careful, copied(arguments)...);
        return copied(redone);
    }
}

// x where the input is ordinary. Elsewhere 1, which is safe to divide by.
template <class Condition, class T>
XFM_LEAF T orOne(const Condition& ordinary, const T& x) noexcept {
    if (detail::all(ordinary)) [[likely]]
        return x;
    return detail::select(ordinary, x, T(1));
}

// Overflow is an error in a constant expression, so a formula cannot wait to notice it. There this gives zero, which
// is a hard input too, if a product of Degree of x's scalars could overflow or one is NaN. At run time it is x.
template <int Degree, class X>
XFM_LEAF X zeroIfOverflowing(const X& x) noexcept {
    if constexpr (real<number_in<X>>) {
        if (XFM_CONSTANT()) {
            const auto scalars = __builtin_bit_cast(scalars_of<X>, x);
            for (const auto scalar : scalars.at) {
                if (Degree * (exponentOf(scalar) + 1) > exponentBias<number_in<X>> - 2 * Degree - 4) return X{};
            }
        }
    }
    return x;
}

} // namespace xfm::detail::inline XFM_ISA

#endif
