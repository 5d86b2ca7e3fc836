// The sine and the cosine of an angle of any size.
#ifndef XFM_DETAIL_CAREFUL_LARGE_ANGLES_HPP
#define XFM_DETAIL_CAREFUL_LARGE_ANGLES_HPP

#include "../numbers/polynomials.hpp"

namespace xfm::detail::inline XFM_ISA {

// Payne and Hanek's reduction: the mantissa times only those bits of 2/pi that matter modulo 4.
template <same_as<double> T>
XFM_RARE sines<T> carefulSinCos(T angle) noexcept {
    using bits = bits_of<T>;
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
    return afterQuarterTurns(smallSinCos<T>(angle < 0 ? -rest : rest),
                             static_cast<bits>(angle < 0 ? -quarters : quarters));
}

template <bool Sine, real T>
XFM_RARE T carefulSineOrCosine(T angle) noexcept {
    const sines<as_double<T>> both = carefulSinCos(as_double<T>{angle});
    return static_cast<T>(Sine ? both.sin : both.cos);
}

} // namespace xfm::detail::inline XFM_ISA

#endif
