// Sine, cosine and arc tangent: constexpr, inline, and the same on every system, which the C library's are not.
// They compute in double, to the precision of T.
#ifndef XFM_DETAIL_NUMBERS_TRIGONOMETRY_HPP
#define XFM_DETAIL_NUMBERS_TRIGONOMETRY_HPP

#include "polynomials.hpp"

namespace xfm::detail::inline XFM_ISA {

template <class T>
struct large_angle_guard {
    using D = as_double<T>;

    XFM_FN static bool_for<D> isOrdinary(const D& angle) noexcept { return abs(angle) < (of_floats<T> ? 1024. : 1e5); }

    // Payne and Hanek's reduction: the mantissa times only those bits of 2/pi that matter modulo 4.
    XFM_FN static sines<D> careful(D angle) noexcept {
        using bits = bits_of<D>;
        if (!isFinite(angle)) return {notANumber<double>(), notANumber<double>()};
        if (abs(angle) < 1e5) return fullSinCos(angle);
        const char* const twoOverPi = "A2F9836E4E441529FC2757D1F534DDC0DB6295993C439041FE5163ABDEBBC561B7246E3A424DD2E0"
                                      "06492EEA09D1921CFE1DEB1CB129A73EE88235F52EBB4484E99C7026B45F7E413991D639835339F4"
                                      "9C845F8BBDF9283B1FF897FFDE05980FEF2F118B5A0A6D1F6D367ECF27CB09B74F463F669E5FEA2D"
                                      "7527BAC7EBE5F17B3D0739F78A5292EA6BFB5FB11F8D5D0856033046FC7B";
        const int exponent = exponentOf(angle) - 52;
        const bits mantissa = (magnitudeBits(angle) << 12 >> 12) | 1ULL << 52;

        // Long multiplication from bit exponent + 190 up to bit exponent - 1, one bit of the product a step.
        bits high = 0;
        bits low = 0;
        bits carry = 0;
        for (int i = exponent + 189; i >= exponent - 2; --i) {
            const char letter = i < 0 ? '0' : twoOverPi[i / 4];
            const int digit = letter - (letter > '9' ? 'A' - 10 : '0');
            if ((digit >> (3 - (i & 3)) & 1) != 0) carry += mantissa;
            low = low >> 1 | high << 63;
            high = high >> 1 | carry << 63;
            carry >>= 1;
        }
        const auto quarters = static_cast<int>((high + (1ULL << 61)) >> 62);
        const auto whole = static_cast<double>(static_cast<long long>(high << 2 | low >> 62));
        const double rest = opaque((whole + static_cast<double>(low << 2) * 0x1p-64) * (halfPi * 0x1p-64));
        return afterQuarterTurns(smallSinCos<D>(angle < 0 ? -rest : rest),
                                 static_cast<bits>(angle < 0 ? -quarters : quarters));
    }
};

template <class T>
struct sin_cos_guard : large_angle_guard<T> {
    using D = as_double<T>;

    XFM_INLINE static sines<D> inRegisters(D angle) noexcept
        requires of_floats<T>
    {
        if (!sin_cos_guard::isOrdinary(angle)) [[unlikely]]
            return copied(carefully<large_angle_guard<T>>(angle));
        const wide<D, 2> both = takenApart(sinPi(angle * (0.5 / halfPi) + wide<D, 2>(-0., 0.5)));
        return {both.lanes[0], both.lanes[1]};
    }
};

// For an angle of any size. Floats take both as sines, so that no quadrant needs choosing.
template <floating T, class D = as_double<T>>
XFM_FN XFM_INLINE sines<D> sinCos(const type_identity_t<D>& angle) noexcept {
    const auto formula = [](const D& x) {
        if constexpr (of_floats<T>) {
            const D halfTurns = x * (0.5 / halfPi);
            return sines<D>{sinPi(halfTurns), sinPi(halfTurns + 0.5)};
        } else {
            return fullSinCos(x);
        }
    };
    return guarded<sin_cos_guard<T>>(formula, angle);
}

// The angle of (across, up), neither of which is negative, from 0 to pi / 2; 0 for the origin.
template <floating T, class D = as_double<T>>
XFM_FN XFM_INLINE D acuteAngle(const type_identity_t<D>& up, const type_identity_t<D>& across) noexcept {
    const D longer = maxUnchecked(up, across);
    const D a = smallAtan<T>(minUnchecked(across, up) / orOne(longer != 0, longer));
    return blend(across < up, halfPi + opaque(halfPiRemainder - a), a);
}

// The angle of (x, y), in (-pi, pi]; 0 for the origin.
template <floating T, class D = as_double<T>>
XFM_FN XFM_INLINE D arcTangent(const type_identity_t<D>& y, const type_identity_t<D>& x) noexcept {
    const D across = abs(x);
    const D up = abs(y);
    const D longer = maxUnchecked(up, across);
    const D a = smallAtan<T>(minUnchecked(across, up) / orOne(longer != 0, longer));
    // From the first eighth of the circle to the right one, with no branch.
    const D steep = oneIf<D>(across < up);
    const D behind = oneIf<D>(x < 0);
    const D quarters = steep + 2 * behind * (1 - steep);
    const D angle = quarters * halfPi + ((1 - 2 * steep) * (1 - 2 * behind) * a + quarters * halfPiRemainder);
    return angle * (1 - 2 * oneIf<D>(y < 0));
}

} // namespace xfm::detail::inline XFM_ISA

#endif
