// GLM's quaternion extensions.
#ifndef XFM_GLM_QUATERNIONS_HPP
#define XFM_GLM_QUATERNIONS_HPP

#include "constants.hpp"

namespace glm::inline XFM_GLM_SPACE {

using xfm::angle, xfm::axis, xfm::conjugate, xfm::rotate, xfm::slerp, xfm::toMat3, xfm::toMat4;

/// The axis is taken as it is, so one of another length gives no rotation.
template <detail::real T>
XFM_HOT qua<T> angleAxis(T angle, const vec<3, T>& axis) noexcept {
    const auto half = xfm::detail::sinCos<T>(angle * 0.5);
    return xfm::detail::asQuat(vec<4, T>(axis * half.sin, half.cos));
}

/// Between rotations and matrices. quat_cast checks nothing, and makes the largest component positive.
template <class T>
XFM_HOT mat<3, 3, T> mat3_cast(const qua<T>& q) noexcept {
    return xfm::toMat3(q);
}

template <class T>
XFM_HOT mat<4, 4, T> mat4_cast(const qua<T>& q) noexcept {
    return xfm::toMat4(q);
}

template <class T, int N>
    requires(N > 2)
XFM_FN qua<T> quat_cast(const mat<N, N, T>& m) noexcept {
    return detail::quatFrom(mat<3, 3, T>(m), false);
}

template <class T>
XFM_FN qua<T> toQuat(const mat<3, 3, T>& m) noexcept {
    return glm::quat_cast(m);
}

template <class T>
XFM_FN qua<T> toQuat(const mat<4, 4, T>& m) noexcept {
    return glm::quat_cast(m);
}

template <class T = float, qualifier = defaultp>
XFM_FN qua<T> quat_identity() noexcept {
    return qua<T>::identity();
}

/// The arc from a to b as they are, which may be the longer way. `lerp` is the chord, and is not normalised.
template <class T>
[[nodiscard]] qua<T> mix(const qua<T>& a, const qua<T>& b, detail::non_deduced<T> t) noexcept {
    const T cosine = dot(a, b);
    if (cosine > 1 - glm::epsilon<T>()) return a * (1 - t) + b * t;
    const T arc = xfm::acos(cosine);
    return (a * xfm::sin((1 - t) * arc) + b * xfm::sin(t * arc)) / xfm::sin(arc);
}

template <class T>
XFM_FN qua<T> lerp(const qua<T>& a, const qua<T>& b, detail::non_deduced<T> t) noexcept {
    return a * (1 - t) + b * t;
}

/// Products: of two rotations, of q and a turn about an axis of any length, and of q and a vector.
template <class T>
XFM_HOT qua<T> cross(const qua<T>& a, const qua<T>& b) noexcept {
    return a * b;
}

template <class T>
XFM_FN qua<T> rotate(const qua<T>& q, detail::non_deduced<T> angle, const vec<3, T>& axis) noexcept {
    return q * xfm::angleAxis(angle, axis);
}

template <class T, int N>
    requires(N > 2)
XFM_HOT vec<N, T> rotate(const qua<T>& q, const vec<N, T>& v) noexcept {
    return detail::withXyz(v, q * v.xyz());
}

template <class T>
XFM_HOT vec<4, T> operator*(const qua<T>& q, const vec<4, T>& v) noexcept {
    return glm::rotate(q, v);
}

template <class T, int N>
    requires(N > 2)
XFM_HOT vec<N, T> operator*(const vec<N, T>& v, const qua<T>& q) noexcept {
    return glm::rotate(inverse(q), v);
}

/// The smallest rotation between two unit vectors. Between opposite ones it turns about cross(z, from), or cross(x,
/// from).
template <detail::real T>
XFM_FN qua<T> rotation(const vec<3, T>& from, const vec<3, T>& to) noexcept {
    const T cosine = dot(from, to);
    if (cosine >= 1 - glm::epsilon<T>()) return qua<T>::identity();
    if (cosine < glm::epsilon<T>() - 1) {
        const bool alongZ = from.x * from.x + from.y * from.y < glm::epsilon<T>();
        return xfm::angleAxis(xfm::pi<T>, cross(alongZ ? vec<3, T>(1, 0, 0) : vec<3, T>(0, 0, 1), from));
    }
    return xfm::detail::asQuat(vec<4, T>(cross(from, to), 1 + cosine) / xfm::sqrt(2 + 2 * cosine));
}

/// The orientation of a camera that looks along the unit `direction`. Along `up`, as in GLM, the result is not a unit
/// quaternion.
template <detail::real T>
XFM_FN qua<T> quatLookAtRH(const vec<3, T>& direction, const vec<3, T>& up) noexcept {
    const vec<3, T> side = cross(direction, up);
    const vec<3, T> right = side / xfm::sqrt((xfm::max)(dot(side, side), T(1e-5)));
    return glm::quat_cast(mat<3, 3, T>(right, cross(right, direction), -direction));
}

template <detail::real T>
XFM_FN qua<T> quatLookAtLH(const vec<3, T>& direction, const vec<3, T>& up) noexcept {
    return glm::quatLookAtRH(-direction, up);
}

template <detail::real T>
XFM_FN qua<T> quatLookAt(const vec<3, T>& direction, const vec<3, T>& up) noexcept {
    return glm::quatLookAtRH(detail::configured.isLeftHanded ? -direction : direction, up);
}

/// The turns about x, y and z of q = Rz Ry Rx. At gimbal lock the pitch takes the whole turn.
template <class T>
[[nodiscard]] T pitch(const qua<T>& q) noexcept {
    const vec<2, T> p(q.w * q.w - q.x * q.x - q.y * q.y + q.z * q.z, 2 * (q.y * q.z + q.w * q.x));
    return detail::hasNoAngle(p) ? 2 * xfm::atan(q.x, q.w) : xfm::atan(p.y, p.x);
}

template <class T>
[[nodiscard]] T yaw(const qua<T>& q) noexcept {
    return xfm::asin(xfm::clamp<T>(2 * (q.w * q.y - q.x * q.z), -1, 1));
}

template <class T>
[[nodiscard]] T roll(const qua<T>& q) noexcept {
    const vec<2, T> p(q.w * q.w + q.x * q.x - q.y * q.y - q.z * q.z, 2 * (q.x * q.y + q.w * q.z));
    return detail::hasNoAngle(p) ? 0 : xfm::atan(p.y, p.x);
}

template <class T>
[[nodiscard]] vec<3, T> eulerAngles(const qua<T>& q) noexcept {
    return {glm::pitch(q), glm::yaw(q), glm::roll(q)};
}

} // namespace glm::inline XFM_GLM_SPACE

// So that an unqualified call with a vector finds them too, as in GLM.
namespace xfm::detail::storage {
using glm::angleAxis, glm::rotate, glm::operator*, glm::rotation, glm::quatLookAt, glm::quatLookAtLH, glm::quatLookAtRH;
} // namespace xfm::detail::storage

// The same with a matrix or a quaternion. xfm has none of these names, so none of its calls changes.
namespace xfm {
using glm::mat3_cast, glm::mat4_cast, glm::quat_cast, glm::lerp, glm::eulerAngles, glm::pitch, glm::yaw, glm::roll;
} // namespace xfm

#endif
