// `guarded<Guard>(formula, arguments...)` tests the input first, so that the formula sees only ordinary input. It sees
// to hard lanes, to overflow in constant expressions, and to the choice of a second form.
//
// A guard is a class template of the formula's T, with those of these static functions that it needs:
//
//   isOrdinary(a...)         whether the formula can be trusted with this input. False for NaN, as a rule
//   careful(a...)            the result for any other input, of plain numbers
//   isDegenerate(a...)       which of those inputs are common, such as zero, and
//   degenerate(a...)         their result, of lanes too
//   isCertain(result, a...)  whether to keep a result, where only that shows what has cancelled
//   prepared(a)              the argument that all of the above, and the formula, get in place of a
//   inRegisters(a...)        a second form of the whole, with the same bits, for plain numbers at run time
//
// The compiler merges what the test and the formula both compute, unless it goes through `opaque` or `sqrt`.
#ifndef XFM_DETAIL_LANES_GUARDED_HPP
#define XFM_DETAIL_LANES_GUARDED_HPP

#include "four.hpp"

namespace xfm::detail::inline XFM_ISA {

// The base of a guard that tests only its result.
template <class T>
struct result_guard {
    XFM_FN static bool_for<T> isOrdinary(const auto&... /*any*/) noexcept { return true; }
};

// By value, so that the caller's arguments can stay in registers.
template <class Guard, class... A>
#if defined(__GNUC__) || defined(__clang__)
[[gnu::cold, gnu::pure]]
#endif
XFM_FN XFM_NOINLINE auto carefully(A... a) noexcept {
    if constexpr (requires { Guard::isDegenerate(a...); })
        if (Guard::isDegenerate(a...)) return Guard::degenerate(a...);
    return Guard::careful(a...);
}

template <class Guard, class R, class... A>
XFM_NOINLINE void redoLanes(unsigned which, R& result, const A&... a) noexcept {
    for (int i = 0; which != 0; ++i, which >>= 1) {
        if ((which & 1) != 0) setLane(result, i, single_lane<R>(carefully<single_lane<Guard>>(laneOf(a, i)...)));
    }
}

template <class X, int... K>
XFM_INLINE void hideParts(X& x, index_sequence<K...>) noexcept {
    if constexpr (floating<number_in<X>>) (detail::run(op::bit_cast{}, partOf<K>(x), opaque(partOf<K>(x))), ...);
}

// Hard lanes get their results apart. They then take the input of an ordinary lane, and go round again. So the formula
// is compiled once, and a lane's bits do not depend on its neighbours, however the compiler fuses.
template <class Guard, class Formula, class... A>
#if defined(__clang__)
[[gnu::flatten]] // which inlines the formula and the guard's functions
#endif
XFM_INLINE auto
onEachLane(const Formula& formula, const A&... given, A... a) noexcept {
    using R = decltype(formula(a...));
    constexpr unsigned everyLane = ~0U >> (32 - widthOf<number_in<R>>);
    R apart;
    unsigned hard = 0;
#if XFM_MODE % 2 == 1 && defined(__GNUC__) && !defined(__clang__)
    // GCC would take the first round's test from other code, and fuse otherwise in the second.
    (hideParts(a, indicesBelow<partsIn<A>>), ...);
#endif
    for (;;) {
        const auto ordinary = Guard::isOrdinary(a...);
        if ((setLanes(ordinary) | hard) == everyLane) [[likely]]
            break;
        unsigned left = everyLane & ~(setLanes(ordinary) | hard);
        if constexpr (requires { Guard::isDegenerate(a...); }) {
            if (hard == 0) apart = Guard::degenerate(given...);
            left &= ~setLanes(Guard::isDegenerate(given...));
        } else if (hard == 0) {
            apart = R{};
        }
        if (left != 0) redoLanes<Guard>(left, apart, copiedByParts(given)...);
        hard |= everyLane & ~setLanes(ordinary);
        if (hard == everyLane) return copied(apart);
        ((a = detail::select(ordinary, a, laneInAll(a, lowestBit(~hard)))), ...);
    }
    R result = formula(a...);
    if constexpr (requires { Guard::isCertain(result, a...); }) {
        if (const unsigned left = everyLane & ~(setLanes(Guard::isCertain(result, a...)) | hard)) [[unlikely]] {
            if (hard == 0) apart = R{};
            redoLanes<Guard>(left, apart, copiedByParts(given)...);
            hard |= left;
        }
    }
    if (hard != 0) [[unlikely]]
        result = detail::select(maskOf<number_in<R>>(hard, indicesBelow<widthOf<number_in<R>>>), apart, result);
    return result;
}

template <class Guard, class Formula, class... A>
XFM_FN bool passes(const Formula& formula, const A&... a) noexcept {
    if constexpr (requires { Guard::isCertain(formula(a...), a...); })
        return Guard::isOrdinary(a...) && Guard::isCertain(formula(a...), a...);
    else return Guard::isOrdinary(a...);
}

// Overflow is an error in a constant expression, except inside __builtin_constant_p. There it fails the test.
XFM_DEVICE inline bool notAConstant() noexcept { return false; }
#if defined(__NVCC__)
#pragma nv_diagnostic push
#pragma nv_diag_suppress 20011, 20014 // the builtin is for the host, but no device code runs it
#endif
template <class Guard, class Formula, class... A>
XFM_FN bool passesAsConstant(const Formula& formula, const A&... a) noexcept {
#if defined(__GNUC__) || defined(__clang__)
    return __builtin_constant_p(passes<Guard>(formula, a...) || notAConstant());
#else
    return passes<Guard>(formula, a...);
#endif
}
#if defined(__NVCC__)
#pragma nv_diagnostic pop
#endif

template <class Guard, class Formula, class... A>
#if defined(__clang__)
[[gnu::flatten]]
#endif
XFM_FN XFM_FORCE_INLINE auto byFormula(const Formula& formula, const A&... a) noexcept {
    if constexpr (!requires { Guard::isOrdinary(a...); }) {
        return formula(a...);
    } else if constexpr (in_lanes<number_in<Guard>>) {
        return onEachLane<Guard, Formula, A...>(formula, a..., a...);
    } else {
        using R = decltype(formula(a...));
        if (XFM_CONSTANT() ? passesAsConstant<Guard>(formula, a...) : Guard::isOrdinary(a...)) [[likely]] {
            if constexpr (!requires(R result) { Guard::isCertain(result, a...); }) return formula(a...);
            else if (const R result = formula(a...); Guard::isCertain(result, a...)) [[likely]] return result;
        }
        return copied<R>(carefully<Guard>(a...));
    }
}

// The base of a guard whose second form must be inlined early. Optimising it alone, Clang would load each double
// together with its neighbour, and then stall on arguments that it has to keep in memory.
struct short_form {};

// Any other is long, and no kernel calls it. Forced to inline it, Clang would optimise it afresh in each caller.
template <class Guard, class... A>
#if !defined(__clang__)
XFM_INLINE auto bySecondForm(const A&... a) noexcept {
#else
inline auto bySecondForm(const A&... a) noexcept {
#endif
    return Guard::inRegisters(a...);
}

template <class Guard, class Formula, class... A>
XFM_FN XFM_FORCE_INLINE auto guarded(const Formula& formula, const A&... a) noexcept {
    if constexpr (usesRegisters<number_in<Guard>> && requires { Guard::inRegisters(a...); }) {
        if (!XFM_CONSTANT()) {
            if constexpr (__is_base_of(short_form, Guard)) return Guard::inRegisters(a...);
            else return bySecondForm<Guard>(a...);
        }
    }
    if constexpr (requires { (Guard::prepared(a), ...); }) return byFormula<Guard>(formula, Guard::prepared(a)...);
    else return byFormula<Guard>(formula, a...);
}

} // namespace xfm::detail::inline XFM_ISA

#endif
