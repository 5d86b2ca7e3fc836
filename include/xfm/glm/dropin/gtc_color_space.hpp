// GLM's gtc/color_space: the transfer functions of sRGB.
#ifndef XFM_GLM_DROPIN_GTC_COLOR_SPACE_HPP
#define XFM_GLM_DROPIN_GTC_COLOR_SPACE_HPP

#include "glsl_core.hpp"

namespace glm::inline XFM_GLM_SPACE {

namespace detail {

// f of each component but a fourth, which is alpha.
template <length_t L, class T, qualifier Q, class F>
XFM_FN vec<L, T, Q> ofColors(vec<L, T, Q> color, F f) noexcept {
    for (length_t i = 0; i < L && i < 3; ++i) color[i] = f(color[i]);
    return color;
}

template <length_t L, class T, qualifier Q>
XFM_DEVICE vec<L, T, Q> encodedAsSrgb(const vec<L, T, Q>& linear, T power) noexcept {
    return ofColors(linear, [power](T given) {
        const T c = glm::clamp(given, T(0), T(1));
        return c < T(0.0031308) ? c * T(12.92) : std::pow(c, power) * T(1.055) - T(0.055);
    });
}

} // namespace detail

/// From linear light, clamped to [0, 1], to sRGB; and back. Alpha stays as it is.
template <length_t L, class T, qualifier Q>
[[nodiscard]] XFM_DEVICE vec<L, T, Q> convertLinearToSRGB(const vec<L, T, Q>& linear) noexcept {
    if constexpr (detail::same_as<vec<L, T, Q>, lowp_vec3>) {
        // GLM takes Ian Taylor's fit in square roots for this one type.
        const lowp_vec3 second = glm::sqrt(linear);
        const lowp_vec3 fourth = glm::sqrt(second);
        return second * 0.662002687F + fourth * 0.684122060F - glm::sqrt(fourth) * 0.323583601F -
               linear * 0.0225411470F;
    } else {
        return detail::encodedAsSrgb(linear, T(0.41666)); // GLM's 1 / 2.4
    }
}

template <length_t L, class T, qualifier Q>
[[nodiscard]] XFM_DEVICE vec<L, T, Q> convertLinearToSRGB(const vec<L, T, Q>& linear, T gamma) noexcept {
    return detail::encodedAsSrgb(linear, 1 / gamma);
}

template <length_t L, class T, qualifier Q>
[[nodiscard]] XFM_DEVICE vec<L, T, Q> convertSRGBToLinear(const vec<L, T, Q>& encoded, T gamma) noexcept {
    return detail::ofColors(encoded, [gamma](T c) {
        return c <= T(0.04045) ? c * T(1 / 12.92) : std::pow((c + T(0.055)) * T(1 / 1.055), gamma);
    });
}

template <length_t L, class T, qualifier Q>
[[nodiscard]] XFM_DEVICE vec<L, T, Q> convertSRGBToLinear(const vec<L, T, Q>& encoded) noexcept {
    return glm::convertSRGBToLinear(encoded, T(2.4));
}

} // namespace glm::inline XFM_GLM_SPACE

#endif
