// GLM's Euler angles. Near gimbal lock, rounding and the signs of zeros decide how a turn is split between two of them.
// So each step rounds as GLM's does, and a program gets back the angles that it got before.
#ifndef XFM_GLM_DETAIL_GIMBALS_HPP
#define XFM_GLM_DETAIL_GIMBALS_HPP

#include "formulas.hpp"

namespace glm::inline XFM_GLM_SPACE::detail {

// The C library's, where xfm's may differ in the last bit.
template <real T>
XFM_FN XFM_INLINE xfm::detail::sines<T> sineAndCosine(T x) noexcept {
    if (XFM_CONSTANT()) return {xfm::sin(x), xfm::cos(x)};
    return {std::sin(x), std::cos(x)};
}

// Rz Ry Rx.
template <real T>
XFM_FN XFM_INLINE xfm::basic_quat<T> quatOfAngles(const xfm::vec<T, 3>& angles) noexcept {
    const auto [sx, cx] = sineAndCosine(angles.x / 2);
    const auto [sy, cy] = sineAndCosine(angles.y / 2);
    const auto [sz, cz] = sineAndCosine(angles.z / 2);
    return xfm::basic_quat<T>::xyzw(sx * cy * cz - cx * sy * sz, cx * sy * cz + sx * cy * sz,
                                    cx * cy * sz - sx * sy * cz, cx * cy * cz + sx * sy * sz);
}

// Written for xyz and xyx. Other orders permute the axes, and an odd one turns each angle round.
template <real T>
XFM_FN XFM_INLINE xfm::mat<T, 4, 4> matrixOfAngles(const xfm::vec<T, 3>& angles, xfm::euler_order order) noexcept {
    const xfm::detail::euler_axes axes = xfm::detail::axesOf(static_cast<int>(order));
    const T way = static_cast<T>(axes.parity);
    const auto [sa, ca] = sineAndCosine(angles.x * way);
    const auto [sb, cb] = sineAndCosine(angles.y * way);
    const auto [sc, cc] = sineAndCosine(angles.z * way);
    xfm::mat<T, 4, 4> m(1);
    const auto setRow = [&](int r, T first, T second, T other) XFM_INLINE_LAMBDA {
        m[axes.first][r] = first;
        m[axes.second][r] = second;
        m[axes.other][r] = other;
    };
    if (axes.repeats) {
        setRow(axes.first, cb, sb * sc, sb * cc);
        setRow(axes.second, sa * sb, ca * cc - sa * cb * sc, -ca * sc - sa * cb * cc);
        setRow(axes.other, -ca * sb, sa * cc + ca * cb * sc, ca * cb * cc - sa * sc);
    } else {
        setRow(axes.first, cb * cc, -cb * sc, sb);
        setRow(axes.second, ca * sc + sa * sb * cc, ca * cc - sa * sb * sc, -sa * cb);
        setRow(axes.other, sa * sc - ca * sb * cc, sa * cc + ca * sb * sc, ca * cb);
    }
    return m;
}

template <real T>
XFM_FN XFM_FORCE_INLINE bool hasNoAngle(const xfm::vec<T, 2>& p) noexcept {
    return (xfm::max)(xfm::abs(p.x), xfm::abs(p.y)) <= xfm::detail::epsilon<T>;
}

// The first angle comes from the column that the last turn leaves alone, the second from the row that the first leaves
// alone, and the third from what remains. So at gimbal lock the third takes the whole turn, where toEuler's first does.
template <real T>
XFM_DEVICE xfm::vec<T, 3> anglesOf(const xfm::mat<T, 4, 4>& m, xfm::euler_order order) noexcept {
    const xfm::detail::euler_axes axes = xfm::detail::axesOf(static_cast<int>(order));
    const int i = axes.first;
    const int j = axes.second;
    const int k = axes.other;
    const T s = static_cast<T>(axes.parity);
    const T first = axes.repeats ? std::atan2(m[i][j], -s * m[i][k]) : std::atan2(-s * m[k][j], m[k][k]);
    const auto [sine, cosine] = sineAndCosine(first);
    const T across = cosine * m[j][j] + s * sine * m[j][k];
    if (axes.repeats) {
        return {first, std::atan2(length(xfm::vec<T, 2>(m[j][i], m[k][i])), m[i][i]),
                std::atan2(-s * cosine * m[k][j] - sine * m[k][k], across)};
    }
    const T way = order == xfm::euler_order::xyz ? -1 : 1; // decides only the sign of an exact half turn
    return {first, std::atan2(s * m[k][i], length(xfm::vec<T, 2>(m[i][i], m[j][i]))),
            way * std::atan2(way * s * cosine * m[i][j] + way * sine * m[i][k], across)};
}

} // namespace glm::inline XFM_GLM_SPACE::detail

#endif
