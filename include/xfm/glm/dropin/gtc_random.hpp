// GLM's gtc/random. As there, std::srand seeds it, and it is not for cryptography or statistics.
#ifndef XFM_GLM_DROPIN_GTC_RANDOM_HPP
#define XFM_GLM_DROPIN_GTC_RANDOM_HPP

#include "glsl_core.hpp"

#include "../constants.hpp"

#include <cstdlib>
#include <ctime> // as GLM does, for seeding

namespace glm::inline XFM_GLM_SPACE {

/// Evenly from low to high, both included.
template <detail::number T>
[[nodiscard]] T linearRand(T low, T high) noexcept {
    uint64 bits = 0;
    for (int i = 0; i < 8; ++i)
        bits = bits << 8 |
               static_cast<uint64>(std::rand() >> 4 & 255); // NOLINT(cert-msc30-c,cert-msc50-cpp,concurrency-mt-unsafe)
    if constexpr (detail::integer<T>) {
        const uint64 choices = static_cast<uint64>(high) - static_cast<uint64>(low) + 1;
        return static_cast<T>(static_cast<uint64>(low) + (choices == 0 ? bits : bits % choices));
    } else {
        return low + static_cast<T>(static_cast<double>(bits) * 0x1p-64) * (high - low);
    }
}
XFM_EACH(linearRand, (XFM_V a, XFM_V b), a, b)
XFM_OF_NAMED_VECTOR(linearRand)

/// On a circle or a sphere of this radius, or inside it.
template <detail::real T>
[[nodiscard]] vec<2, T> circularRand(T radius) noexcept {
    const T turn = glm::linearRand(T(0), glm::two_pi<T>());
    return vec<2, T>(std::cos(turn), std::sin(turn)) * radius;
}

template <detail::real T>
[[nodiscard]] vec<3, T> sphericalRand(T radius) noexcept {
    const T z = glm::linearRand(T(-1), T(1));
    return vec<3, T>(glm::circularRand(std::sqrt(1 - z * z)), z) * radius;
}

template <detail::real T>
[[nodiscard]] vec<2, T> diskRand(T radius) noexcept {
    return glm::circularRand(radius * std::sqrt(glm::linearRand(T(0), T(1))));
}

template <detail::real T>
[[nodiscard]] vec<3, T> ballRand(T radius) noexcept {
    return glm::sphericalRand(radius * std::cbrt(glm::linearRand(T(0), T(1))));
}

/// As in GLM, the standard deviation is the square of `deviation`.
template <detail::real T>
[[nodiscard]] T gaussRand(T mean, T deviation) noexcept {
    return mean +
           glm::circularRand(deviation * deviation * std::sqrt(-2 * std::log(glm::linearRand(T(1e-30), T(1))))).x;
}
XFM_EACH(gaussRand, (XFM_V a, XFM_V b), a, b)

} // namespace glm::inline XFM_GLM_SPACE

#endif
