// The guards of mod and smoothstep.
#ifndef XFM_SCALAR_DETAIL_GUARDS_HPP
#define XFM_SCALAR_DETAIL_GUARDS_HPP

#include "../../detail/numbers/precise.hpp"

namespace xfm::detail::inline XFM_ISA {

// x - y * turns, exactly, for |turns| < 2^26 and x that far from 0.
template <floating T, class D>
XFM_FN XFM_INLINE D afterTurns(const T& x, const T& y, const D& turns) noexcept {
    if constexpr (of_floats<T>) {
        return x - y * turns;
    } else {
        const D high = upperHalf(y);
        return opaque(x - high * turns) - opaque(y - high) * turns;
    }
}

template <class T>
struct mod_guard {
    XFM_FN static bool_for<T> isOrdinary(const T& x, const T& y) noexcept {
        return abs(x) * 0x1p-22F < abs(y) && abs(y) < quarterOfRange<T>;
    }

    // Long division on the bits, which is exact.
    XFM_FN static T careful(T x, T y) noexcept {
        using bits = bits_of<T>;
        constexpr bits hidden = bits{1} << mantissaBits<T>;
        const bits a = magnitudeBits(x);
        const bits b = magnitudeBits(y);
        if (!isFinite(x) || b == 0 || b > hiddenBits(infinityBits<T>)) return notANumber<T>();
        T rest = abs(x);
        if (a >= b) {
            // Each as mantissa * 2^exponent, counted from the smallest subnormal number.
            const auto exponent = [](bits n) { return n < hidden ? 0 : static_cast<int>(n / hidden) - 1; };
            const auto mantissa = [](bits n) { return n < hidden ? n : (n % hidden) | hidden; };
            bits left = mantissa(a) % mantissa(b);
            for (int i = exponent(a) - exponent(b); i > 0; --i)
                left = 2 * left - (2 * left < mantissa(b) ? 0 : mantissa(b));
            int scale = exponent(b);
            for (; left != 0 && left < hidden && scale > 0; --scale) left *= 2;
            rest = left == 0 ? 0 : __builtin_bit_cast(T, left + hidden * static_cast<bits>(scale));
        }
        return copysign(rest == 0 || (x < 0) == (y < 0) ? rest : abs(y) - rest, y);
    }
};

template <class T>
struct smoothstep_guard {
    XFM_FN static bool_for<T> isOrdinary(const T& from, const T& to, const T& /*x*/) noexcept { return to - from != 0; }

    XFM_FN static T careful(T from, T /*to*/, T x) noexcept { return x >= from ? 1 : x < from ? 0 : notANumber<T>(); }
};

} // namespace xfm::detail::inline XFM_ISA

#endif
