// GLM's matrix_interpolation.
#ifndef XFM_GLM_DROPIN_GTX_MATRIX_INTERPOLATION_HPP
#define XFM_GLM_DROPIN_GTX_MATRIX_INTERPOLATION_HPP

#include "glsl_core.hpp"

#include "../constants.hpp"

namespace glm::inline XFM_GLM_SPACE {

/// The axis and the angle, from 0 to pi, of the rotation m. The axis of no turn is x.
template <class T, qualifier Q>
XFM_DEVICE void axisAngle(const mat<4, 4, T, Q>& m, vec<3, T, Q>& about, T& turn) noexcept {
    using V = vec<3, T, Q>;
    constexpr T margin = 100 * detail::epsilonOf<T>;
    const auto isSmall = [](const V& v) { return glm::all(glm::lessThan(glm::abs(v), V(T{margin}))); };
    const V upper(m[1].z, m[2].x, m[0].y);
    const V lower(m[2].y, m[0].z, m[1].x);
    const T trace = m[0].x + m[1].y + m[2].z;
    if (!isSmall(upper - lower)) {
        about = glm::normalize(upper - lower);
        turn = std::acos(glm::clamp((trace - 1) / 2, T(-1), T(1)));
    } else if (isSmall(upper + lower) && xfm::abs(trace - 3) < margin) {
        about = {1, 0, 0};
        turn = 0;
    } else {
        // For a half turn, (m + 1) / 2 is the outer product of the axis with itself.
        const V squares = (V(m[0].x, m[1].y, m[2].z) + T(1)) / T(2);
        const V products = (upper + lower) / T(4);
        const length_t i = squares.x > squares.y && squares.x > squares.z ? 0 : squares.y > squares.z ? 1 : 2;
        const bool hasAxis = squares[i] >= margin;
        about = V(T(0.7071));
        about[i] = hasAxis ? std::sqrt(squares[i]) : 0;
        if (hasAxis) about[(i + 1) % 3] = products[(i + 2) % 3] / about[i];
        if (hasAxis) about[(i + 2) % 3] = products[(i + 1) % 3] / about[i];
        turn = glm::pi<T>();
    }
}

/// The rotation about an axis of any length.
template <class T, qualifier Q>
XFM_FN mat<4, 4, T, Q> axisAngleMatrix(const vec<3, T, Q>& about, T turn) noexcept {
    return xfm::rotate(turn, detail::own(about));
}

/// m's upper left 3x3, in a mat4.
template <class T, qualifier Q>
XFM_FN mat<4, 4, T, Q> extractMatrixRotation(const mat<4, 4, T, Q>& m) noexcept {
    return mat<4, 4, T, Q>(mat<3, 3, T, Q>(m));
}

/// From the rigid transform a at t = 0 to b at t = 1: the rotation about one axis, and the translation in a line.
template <class T, qualifier Q>
[[nodiscard]] XFM_DEVICE mat<4, 4, T, Q> interpolate(const mat<4, 4, T, Q>& a, const mat<4, 4, T, Q>& b, T t) noexcept {
    const mat<4, 4, T, Q> start = glm::extractMatrixRotation(a);
    vec<3, T, Q> about;
    T turn;
    glm::axisAngle(b * glm::transpose(start), about, turn);
    mat<4, 4, T, Q> m = glm::axisAngleMatrix(about, turn * t) * start;
    m[3] = {vec<3, T, Q>(a[3] + (b[3] - a[3]) * t), 1};
    return m;
}

} // namespace glm::inline XFM_GLM_SPACE

#endif
