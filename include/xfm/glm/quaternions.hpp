// GLM's gtc/quaternion.
#ifndef XFM_GLM_QUATERNIONS_HPP
#define XFM_GLM_QUATERNIONS_HPP

#include "constants.hpp"
#include "detail/gimbals.hpp"

namespace glm::inline XFM_GLM_SPACE {

/// The axis is taken as it is, so one of another length gives no rotation.
template <detail::real T, qualifier Q = defaultp>
XFM_FN XFM_INLINE qua<T, Q> angleAxis(const T& angle, const vec<3, T, Q>& axis) noexcept {
    const auto half = detail::sineAndCosine(angle / 2);
    return xfm::detail::asQuat(xfm::vec<T, 4>(detail::own(axis) * half.sin, half.cos));
}

/// Between rotations and matrices. quat_cast checks nothing, and makes the largest component positive.
template <detail::real T, qualifier Q = defaultp>
XFM_FN XFM_INLINE mat<3, 3, T, Q> mat3_cast(const qua<T, Q>& q) noexcept {
    return detail::matrixOfUnit<3>(detail::own(q));
}

template <detail::real T, qualifier Q = defaultp>
XFM_FN XFM_INLINE mat<4, 4, T, Q> mat4_cast(const qua<T, Q>& q) noexcept {
    return detail::matrixOfUnit<4>(detail::own(q));
}

template <detail::real T, qualifier Q = defaultp, detail::extent N>
    requires(N > 2)
XFM_FN qua<T, Q> quat_cast(const mat<N, N, T, Q>& m) noexcept {
    return detail::quatFrom(xfm::mat<T, 3, 3>(detail::own(m)), detail::pivot::largest);
}

/// The arc from a to b as they are, which may be the longer way. `lerp` is the chord, and is not normalised.
template <detail::real T, qualifier Q = defaultp>
[[nodiscard]] XFM_DEVICE qua<T, Q> mix(const qua<T, Q>& a, const qua<T, Q>& b, detail::type_identity_t<T> t) noexcept {
    const T cosine = glm::dot(a, b);
    if (cosine > 1 - glm::epsilon<T>()) return a * (1 - t) + b * t;
    const T arc = std::acos(cosine);
    return (a * std::sin((1 - t) * arc) + b * std::sin(t * arc)) / std::sin(arc);
}

template <detail::real T, qualifier Q = defaultp>
XFM_FN qua<T, Q> lerp(const qua<T, Q>& a, const qua<T, Q>& b, detail::type_identity_t<T> t) noexcept {
    return a * (1 - t) + b * t;
}

/// Products: of two rotations, of q and a turn about an axis of any length, and of q and a vector.
template <detail::real T, qualifier Q = defaultp>
XFM_FN XFM_INLINE qua<T, Q> cross(const qua<T, Q>& a, const qua<T, Q>& b) noexcept {
    return a * b;
}

template <detail::real T, qualifier Q = defaultp>
XFM_FN qua<T, Q> rotate(const qua<T, Q>& q, const detail::type_identity_t<T>& angle,
                        const vec<3, T, Q>& axis) noexcept {
    const bool nearlyUnit = xfm::abs(glm::length(axis) - 1) <= T(0.001); // which GLM takes as it is
    return q * (nearlyUnit ? glm::angleAxis(angle, axis) : qua<T, Q>(xfm::angleAxis(angle, detail::own(axis))));
}

template <detail::real T, qualifier Q = defaultp, detail::extent N>
    requires(N > 2)
XFM_FN XFM_INLINE vec<N, T, Q> rotate(const qua<T, Q>& q, const vec<N, T, Q>& v) noexcept {
    return detail::withXyz(detail::own(v), detail::turnedByUnit(detail::own(q), detail::own(v).xyz()));
}

template <detail::real T, qualifier Q = defaultp>
XFM_FN XFM_INLINE vec<4, T, Q> operator*(const qua<T, Q>& q, const vec<4, T, Q>& v) noexcept {
    return glm::rotate(q, v);
}

template <detail::real T, qualifier Q = defaultp, detail::extent N>
    requires(N > 2)
XFM_FN XFM_INLINE vec<N, T, Q> operator*(const vec<N, T, Q>& v, const qua<T, Q>& q) noexcept {
    return glm::rotate(glm::inverse(q), v);
}

/// The orientation of a camera that looks along the unit `direction`. Along `up`, as in GLM, the result is not a unit
/// quaternion.
template <detail::real T, qualifier Q = defaultp>
XFM_FN qua<T, Q> quatLookAtRH(const vec<3, T, Q>& direction, const vec<3, T, Q>& up) noexcept {
    const vec<3, T, Q> side = glm::cross(direction, up);
    const vec<3, T, Q> right = side / xfm::sqrt((xfm::max)(glm::dot(side, side), T(1e-5)));
    return glm::quat_cast(mat<3, 3, T, Q>(right, glm::cross(right, direction), -direction));
}

template <detail::real T, qualifier Q = defaultp>
XFM_FN qua<T, Q> quatLookAtLH(const vec<3, T, Q>& direction, const vec<3, T, Q>& up) noexcept {
    return glm::quatLookAtRH(-direction, up);
}

template <detail::real T, qualifier Q = defaultp>
XFM_FN qua<T, Q> quatLookAt(const vec<3, T, Q>& direction, const vec<3, T, Q>& up) noexcept {
    return glm::quatLookAtRH(detail::configured.isLeftHanded ? -direction : direction, up);
}

/// The turns about x, y and z of q = Rz Ry Rx. At gimbal lock the pitch takes the whole turn.
template <detail::real T, qualifier Q = defaultp>
[[nodiscard]] XFM_DEVICE T pitch(const qua<T, Q>& q) noexcept {
    const xfm::vec<T, 2> p(q.w * q.w - q.x * q.x - q.y * q.y + q.z * q.z, 2 * (q.y * q.z + q.w * q.x));
    return detail::hasNoAngle(p) ? 2 * xfm::atan(q.x, q.w) : xfm::atan(p.y, p.x);
}

template <detail::real T, qualifier Q = defaultp>
[[nodiscard]] XFM_DEVICE T yaw(const qua<T, Q>& q) noexcept {
    return xfm::asin(xfm::clamp<T>(2 * (q.w * q.y - q.x * q.z), -1, 1));
}

template <detail::real T, qualifier Q = defaultp>
[[nodiscard]] XFM_DEVICE T roll(const qua<T, Q>& q) noexcept {
    const xfm::vec<T, 2> p(q.w * q.w + q.x * q.x - q.y * q.y - q.z * q.z, 2 * (q.x * q.y + q.w * q.z));
    return detail::hasNoAngle(p) ? 0 : xfm::atan(p.y, p.x);
}

template <detail::real T, qualifier Q = defaultp>
[[nodiscard]] XFM_DEVICE vec<3, T, Q> eulerAngles(const qua<T, Q>& q) noexcept {
    return {glm::pitch(q), glm::yaw(q), glm::roll(q)};
}

} // namespace glm::inline XFM_GLM_SPACE

#endif
