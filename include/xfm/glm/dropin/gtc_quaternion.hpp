// GLM's quaternion, of gtc and of ext.
#ifndef XFM_GLM_DROPIN_GTC_QUATERNION_HPP
#define XFM_GLM_DROPIN_GTC_QUATERNION_HPP

#include "gtc_matrix_transform.hpp"
#include "quat_type.hpp"

#include "../quaternions.hpp"

namespace glm::inline XFM_GLM_SPACE {

/// The angle, from 0 to 2 pi, and the axis of q. As in GLM they take q for a unit quaternion, so the axis of a turn too
/// small to show in w is +z.
template <class T, qualifier Q>
[[nodiscard]] XFM_DEVICE T angle(const qua<T, Q>& q) noexcept {
    if (!(xfm::abs(q.w) > glm::cos_one_over_two<T>())) return 2 * std::acos(q.w);
    const T turn = 2 * std::asin(glm::length(vec<3, T, Q>(q.x, q.y, q.z)));
    return q.w < 0 ? glm::two_pi<T>() - turn : turn;
}

template <class T, qualifier Q>
XFM_FN vec<3, T, Q> axis(const qua<T, Q>& q) noexcept {
    const T squaredSine = 1 - q.w * q.w;
    return squaredSine <= 0 ? vec<3, T, Q>(0, 0, 1) : vec<3, T, Q>(q.x, q.y, q.z) * (1 / xfm::sqrt(squaredSine));
}

/// The shorter way. With `spins` it makes that many whole turns more.
template <class T, qualifier Q>
[[nodiscard]] XFM_INLINE XFM_DEVICE qua<T, Q> slerp(const qua<T, Q>& a, const qua<T, Q>& b,
                                                    detail::type_identity_t<T> t) noexcept {
    // xfm's is for unit quaternions. GLM's formula takes any.
    if (xfm::abs(glm::dot(a, a) - 1) + xfm::abs(glm::dot(b, b) - 1) < 16 * glm::epsilon<T>())
        return xfm::slerp(detail::own(a), detail::own(b), t);
    return glm::mix(a, glm::dot(a, b) < 0 ? -b : b, t);
}

template <class T, detail::number S, qualifier Q>
[[nodiscard]] XFM_DEVICE qua<T, Q> slerp(const qua<T, Q>& a, const qua<T, Q>& b, T t, S spins) noexcept {
    const qua<T, Q> nearer = glm::dot(a, b) < 0 ? -b : b;
    if (glm::dot(a, nearer) > 1 - glm::epsilon<T>()) return glm::lerp(a, nearer, t);
    const T arc = std::acos(glm::dot(a, nearer));
    const T turned = t * (arc + static_cast<T>(spins) * xfm::pi<T>);
    return (a * std::sin(arc - turned) + nearer * std::sin(turned)) / std::sin(arc);
}

/// As in GLM, exp ignores w, and gives zero for no turn.
template <class T, qualifier Q>
[[nodiscard]] XFM_DEVICE qua<T, Q> exp(const qua<T, Q>& q) noexcept {
    const vec<3, T, Q> v(q.x, q.y, q.z);
    const T size = glm::length(v);
    return size < glm::epsilon<T>() ? qua<T, Q>() : qua<T, Q>(std::cos(size), v * (std::sin(size) / size));
}

template <class T, qualifier Q>
[[nodiscard]] XFM_DEVICE qua<T, Q> log(const qua<T, Q>& q) noexcept {
    const vec<3, T, Q> v(q.x, q.y, q.z);
    const T size = glm::length(v);
    if (size >= glm::epsilon<T>()) return qua<T, Q>(std::log(glm::length(q)), v * (std::atan2(size, q.w) / size));
    if (q.w == 0) return qua<T, Q>(xfm::detail::infinityLike<T>(1), vec<3, T, Q>(xfm::detail::infinityLike<T>(1)));
    return qua<T, Q>(std::log(xfm::abs(q.w)), vec<3, T, Q>(q.w < 0 ? xfm::pi<T> : 0, 0, 0));
}

template <class T, qualifier Q>
[[nodiscard]] XFM_DEVICE qua<T, Q> pow(const qua<T, Q>& q, T power) noexcept {
    const vec<3, T, Q> v(q.x, q.y, q.z);
    const T size = glm::length(v);
    if (xfm::abs(power) < glm::epsilon<T>()) return qua<T, Q>::wxyz(1, 0, 0, 0);
    if (size * size < detail::leastOf<T>) return qua<T, Q>(std::pow(q.w, power), vec<3, T, Q>(0));
    // Near -1, GLM measures the turn from there.
    const T turned = power * std::atan2(size, -q.w > glm::length(q) * glm::cos_one_over_two<T>() ? -q.w : q.w);
    return qua<T, Q>(std::cos(turned), v * (std::sin(turned) / size)) * std::pow(glm::length(q), power);
}

template <class T, qualifier Q>
[[nodiscard]] XFM_DEVICE qua<T, Q> sqrt(const qua<T, Q>& q) noexcept {
    return glm::pow(q, T(0.5));
}

template <class T, qualifier Q>
XFM_FN vec<4, bool, Q> isnan(const qua<T, Q>& q) noexcept {
    return glm::isnan(vec<4, T, Q>(q.x, q.y, q.z, q.w));
}

template <class T, qualifier Q>
XFM_FN vec<4, bool, Q> isinf(const qua<T, Q>& q) noexcept {
    return glm::isinf(vec<4, T, Q>(q.x, q.y, q.z, q.w));
}

} // namespace glm::inline XFM_GLM_SPACE

#endif
