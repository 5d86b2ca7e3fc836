// Moving numbers between memory and lanes, and between lanes. Addresses may have any alignment.
#ifndef XFM_DETAIL_LANES_MEMORY_HPP
#define XFM_DETAIL_LANES_MEMORY_HPP

#include "many_numbers.hpp"

namespace xfm::detail::inline XFM_ISA {

// Whether an X has default members whose constructor stays a call. Files with different flags share that one.
template <class X>
#if defined(__OPTIMIZE__)
inline constexpr bool hasSharedConstructor = false;
#else
inline constexpr bool hasSharedConstructor = !__is_trivially_constructible(X);
#endif

template <class X>
XFM_FORCE_INLINE XFM_DEVICE X loadAt(const void* p) noexcept {
    X x;
    if constexpr (requires { inRegister(op::load{}, x, p); }) {
        inRegister(op::load{}, x, p);
    } else if constexpr (in_lanes<X> && sizeof(X) % 32 == 0) {
        detail::run(op::bit_cast{}, halfIn<0>(x), loadAt<half_of<X>>(p));
        detail::run(op::bit_cast{}, halfIn<1>(x), loadAt<half_of<X>>(static_cast<const char*>(p) + sizeof(X) / 2));
    } else {
        XFM_BUILTIN(memcpy)(static_cast<void*>(&x), p, sizeof x);
    }
    return x;
}

template <class X>
    requires hasSharedConstructor<X>
XFM_FORCE_INLINE X loadAt(const void* p) noexcept {
    unsigned char bytes[sizeof(X)];
    XFM_BUILTIN(memcpy)(bytes, p, sizeof bytes);
    return __builtin_bit_cast(X, bytes);
}

template <class X>
XFM_FORCE_INLINE void storeAt(void* p, const X& x) noexcept {
    if constexpr (requires { inRegister(op::store{}, p, x); }) {
        inRegister(op::store{}, p, x);
    } else if constexpr (in_lanes<X> && sizeof(X) % 32 == 0) {
        storeAt(p, halfIn<0>(x));
        storeAt(static_cast<char*>(p) + sizeof(X) / 2, halfIn<1>(x));
    } else {
        XFM_BUILTIN(memcpy)(p, static_cast<const void*>(&x), sizeof x);
    }
}

template <int K, class L>
XFM_FORCE_INLINE half_of<L> halfOf(const L& x) noexcept {
    if constexpr (requires(half_of<L> r) { inRegister(op::half<K>{}, r, x); })
        return computed<half_of<L>>(op::half<K>{}, x);
    else return loadAt<half_of<L>>(&halfIn<K>(x));
}

template <class Half, class L = resized<Half, 2 * widthOf<Half>>>
XFM_FORCE_INLINE L joined(const Half& a, const Half& b) noexcept {
    L r;
    if constexpr (requires { inRegister(op::join{}, r, a, b); }) {
        inRegister(op::join{}, r, a, b);
    } else {
        storeAt(&halfIn<0>(r), a);
        storeAt(&halfIn<1>(r), b);
    }
    return r;
}

// Copies of x, until they fill an L.
template <class L, class Part>
XFM_FORCE_INLINE L repeated(const Part& x) noexcept {
    if constexpr (sizeof(Part) == sizeof(L)) return x;
    else return repeated<L>(joined(x, x));
}

// The same bytes as lanes of another size.
template <class To, class L>
XFM_FORCE_INLINE To reinterpreted(const L& x) noexcept {
    if constexpr (requires(To r) { inRegister(op::bit_cast{}, r, x); }) return bitCast<To>(x);
    else return loadAt<To>(&x);
}

// The same lanes, for reading one by one.
template <class L>
XFM_FORCE_INLINE L takenApart(const L& x) noexcept {
    return computed<L>(op::take_apart{}, x);
}

// Within each two lanes: (a[A], b[B]).
template <int A, int B, class L>
XFM_FORCE_INLINE L pairOf(const L& a, const L& b) noexcept {
    return computed<L>(op::pair<A, B>{}, a, b);
}

// Within each four lanes: (a[A], a[B], b[C], b[D]).
template <int A, int B, int C, int D, class L>
XFM_FORCE_INLINE L shuffle(const L& a, const L& b) noexcept {
    if constexpr (of_floats<L> || widthOf<L> > 4 || requires(L r) { inRegister(op::shuffle<A, B, C, D>{}, r, a, b); })
        return computed<L>(op::shuffle<A, B, C, D>{}, a, b);
    else
        return joined(pairOf<A % 2, B % 2>(halfOf<A / 2>(a), halfOf<B / 2>(a)),
                      pairOf<C % 2, D % 2>(halfOf<C / 2>(b), halfOf<D / 2>(b)));
}

template <int A, int B, int C, int D, class L>
XFM_FORCE_INLINE L permute(const L& a) noexcept {
    return shuffle<A, B, C, D>(a, a);
}

// Within each four lanes: lane K in all of them.
template <int K, class L>
XFM_FORCE_INLINE L spread(const L& a) noexcept {
    return shuffle<K, K, K, K>(a, a);
}

// Within each four lanes: (a[K], b[K], a[K + 1], b[K + 1]), for K = 0 or 2.
template <int K, class L>
XFM_FORCE_INLINE L zip(const L& a, const L& b) noexcept {
    if constexpr (of_floats<L> || widthOf<L> > 4 || requires(L r) { inRegister(op::zip<K>{}, r, a, b); })
        return computed<L>(op::zip<K>{}, a, b);
    else
        return joined(pairOf<0, 0>(halfOf<K / 2>(a), halfOf<K / 2>(b)),
                      pairOf<1, 1>(halfOf<K / 2>(a), halfOf<K / 2>(b)));
}

// Transposes each 4x4 block that the four hold.
template <class L>
XFM_INLINE void transposeFours(L& a, L& b, L& c, L& d) noexcept {
    const L lowAb = zip<0>(a, b);
    const L lowCd = zip<0>(c, d);
    const L highAb = zip<2>(a, b);
    const L highCd = zip<2>(c, d);
    a = shuffle<0, 1, 0, 1>(lowAb, lowCd);
    b = shuffle<2, 3, 2, 3>(lowAb, lowCd);
    c = shuffle<0, 1, 0, 1>(highAb, highCd);
    d = shuffle<2, 3, 2, 3>(highAb, highCd);
}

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

// Handed the address of a variable, a function that is not inlined makes the compiler keep that variable in memory on
// every path. So such a function gets a copy, and its result is copied.
template <class X>
XFM_FN XFM_FORCE_INLINE X copied(const X& x) noexcept {
    return x;
}

// GCC keeps a large struct in memory if a rare path copies it as a whole.
template <class X>
XFM_INLINE X copiedByParts(const X& x) noexcept {
    if constexpr (in_lanes<number_in<X>> && (sizeof(X) > 4 * sizeof(number_in<X>)))
        return [&x]<int... K>(index_sequence<K...>) XFM_INLINE_LAMBDA {
            X r;
            (detail::run(op::bit_cast{}, partOf<K>(r), partOf<K>(x)), ...);
            return r;
        }(indicesBelow<partsIn<X>>);
    else return x;
}

// Lane i of x, in every lane.
template <class X>
XFM_INLINE X laneInAll(const X& given, unsigned i) noexcept {
    const X x = copiedByParts(given);
    const auto* const numbers = numbersIn(partOf<0>(x)) + i;
    return [numbers]<int... K>(index_sequence<K...>) XFM_INLINE_LAMBDA {
        X r;
        (detail::run(op::fill{}, partOf<K>(r), numbers[K * widthOf<number_in<X>>]), ...);
        return r;
    }(indicesBelow<partsIn<X>>);
}

} // namespace xfm::detail::inline XFM_ISA

#endif
