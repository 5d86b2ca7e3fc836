// GLM's gtx/color_space: hue, saturation and value.
#ifndef XFM_GLM_DROPIN_GTX_COLOR_SPACE_HPP
#define XFM_GLM_DROPIN_GTX_COLOR_SPACE_HPP

#include "glsl_core.hpp"

namespace glm::inline XFM_GLM_SPACE {

/// From (hue in degrees, saturation, value) to red, green and blue. As in GLM, the hue does not wrap: one outside
/// [0, 360) lies between red and yellow.
template <class T, qualifier Q>
XFM_FN vec<3, T, Q> rgbColor(const vec<3, T, Q>& hsv) noexcept {
    if (xfm::abs(hsv.y) <= detail::epsilonOf<T>) return vec<3, T, Q>(hsv.z);
    const T sixths = hsv.x * (T(1) / 60);
    const T along = sixths - xfm::floor(sixths);
    const T least = hsv.z * (1 - hsv.y);
    // A channel's value in each sixth of the circle, starting where it is red's.
    const T wave[] = {hsv.z, hsv.z * (1 - hsv.y * along), least, least, hsv.z * (1 - hsv.y * (1 - along)), hsv.z};
    const int sixth = sixths >= 0 && sixths < 6 ? static_cast<int>(sixths) : 0;
    return {wave[sixth], wave[(sixth + 4) % 6], wave[(sixth + 2) % 6]};
}

/// The reverse. A grey has hue 0, where GLM's is NaN.
template <class T, qualifier Q>
XFM_FN vec<3, T, Q> hsvColor(const vec<3, T, Q>& rgb) noexcept {
    const T most = (glm::max)((glm::max)(rgb.x, rgb.y), rgb.z);
    const T range = most - (glm::min)((glm::min)(rgb.x, rgb.y), rgb.z);
    if (xfm::abs(most) <= detail::epsilonOf<T> || range == 0) return {0, 0, most};
    const length_t top = most - rgb.x <= detail::epsilonOf<T> ? 0 : most - rgb.y <= detail::epsilonOf<T> ? 1 : 2;
    const T hue = static_cast<T>(120 * top) + 60 * (rgb[(top + 1) % 3] - rgb[(top + 2) % 3]) / range;
    return {hue < 0 ? hue + 360 : hue, range / most, most};
}

/// The matrix that takes a colour from its Rec. 709 grey, at 0, to itself, at 1; and a colour after it.
template <class T>
XFM_FN mat<4, 4, T> saturation(T amount) noexcept {
    const vec<3, T> weights = vec<3, T>(0.2126, 0.7152, 0.0722) * (1 - amount);
    return mat<4, 4, T>(glm::outerProduct(vec<3, T>(1), weights) + mat<3, 3, T>(amount));
}

template <class T, qualifier Q>
XFM_FN vec<4, T, Q> saturation(T amount, const vec<4, T, Q>& color) noexcept {
    return glm::saturation(amount) * color;
}

template <class T, qualifier Q>
XFM_FN vec<3, T, Q> saturation(T amount, const vec<3, T, Q>& color) noexcept {
    return vec<3, T, Q>(glm::saturation(amount, vec<4, T, Q>(color, 0)));
}

/// With GLM's weights, which add up to 1.03.
template <class T, qualifier Q>
XFM_FN T luminosity(const vec<3, T, Q>& color) noexcept {
    return glm::dot(color, vec<3, T, Q>(0.33, 0.59, 0.11));
}

} // namespace glm::inline XFM_GLM_SPACE

#endif
