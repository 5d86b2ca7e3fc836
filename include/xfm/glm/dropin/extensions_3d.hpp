// The smaller extensions for matrices and quaternions, which come together: access, inverses, norms, Euler angles and
// the rest of gtx/quaternion.
#ifndef XFM_GLM_DROPIN_EXTENSIONS_3D_HPP
#define XFM_GLM_DROPIN_EXTENSIONS_3D_HPP

#include "gtc_type_ptr.hpp"
#include "gtx_component_wise.hpp"

#include "../access.hpp"
#include "../norms.hpp"
#include "../transforms.hpp"

namespace glm::inline XFM_GLM_SPACE {

template <length_t C, length_t R, class T, qualifier Q>
XFM_FN XFM_INLINE vec<C, T, Q> row(const mat<C, R, T, Q>& m, detail::type_identity_t<length_t> i) noexcept {
    return detail::rowOf(m, i);
}

template <class T, qualifier Q>
XFM_FN XFM_INLINE mat<3, 3, T, Q> toMat3(const qua<T, Q>& q) noexcept {
    return glm::mat3_cast(q);
}

template <class T, qualifier Q>
XFM_FN XFM_INLINE mat<4, 4, T, Q> toMat4(const qua<T, Q>& q) noexcept {
    return glm::mat4_cast(q);
}

template <class T, qualifier Q>
XFM_FN XFM_INLINE mat<3, 3, T, Q> orthonormalize(const mat<3, 3, T, Q>& m) noexcept {
    return xfm::orthonormalize(detail::own(m));
}

/// The direction of the part of v that is across the unit vector n.
template <class T, qualifier Q>
XFM_FN vec<3, T, Q> orthonormalize(const vec<3, T, Q>& v, const vec<3, T, Q>& n) noexcept {
    return glm::normalize(v - n * glm::dot(n, v));
}

template <class T, qualifier Q>
XFM_FN XFM_INLINE mat<3, 3, T, Q> inverseTranspose(const mat<3, 3, T, Q>& m) noexcept {
    return xfm::inverseTranspose(detail::own(m));
}

template <class T, qualifier Q>
XFM_FN XFM_INLINE mat<4, 4, T, Q> inverseTranspose(const mat<4, 4, T, Q>& m) noexcept {
    return xfm::inverseTranspose(detail::own(m));
}

/// Column by column. The tolerance is a number or a count of units in the last place, or a vector of one for each
/// column.
template <length_t C, length_t R, class T, qualifier Q, class... Tolerance>
XFM_FN vec<C, bool, Q> equal(const mat<C, R, T, Q>& a, const mat<C, R, T, Q>& b, Tolerance... tolerance) noexcept {
    [[maybe_unused]] const auto at = [](auto given, length_t c) {
        if constexpr (detail::number<decltype(given)>) return given;
        else return given[c];
    };
    vec<C, bool, Q> holds(false);
    for (length_t c = 0; c < C; ++c) holds[c] = glm::all(glm::equal(a[c], b[c], at(tolerance, c)...));
    return holds;
}

template <length_t C, length_t R, class T, qualifier Q, class... Tolerance>
XFM_FN vec<C, bool, Q> notEqual(const mat<C, R, T, Q>& a, const mat<C, R, T, Q>& b, Tolerance... tolerance) noexcept {
    return glm::not_(glm::equal(a, b, tolerance...));
}

namespace detail {

// Steps of GLM's decompose, which programs call from their own versions of it.
template <class T, qualifier Q>
XFM_FN vec<3, T, Q> scale(const vec<3, T, Q>& v, T wantedLength) noexcept {
    return v * wantedLength / glm::length(v);
}

template <class T, qualifier Q>
XFM_FN vec<3, T, Q> combine(const vec<3, T, Q>& a, const vec<3, T, Q>& b, T ofA, T ofB) noexcept {
    return a * ofA + b * ofB;
}

} // namespace detail

/// What `decompose` took apart.
template <class T, qualifier Q>
XFM_FN mat<4, 4, T, Q> recompose(const vec<3, T, Q>& scales, const qua<T, Q>& turn, const vec<3, T, Q>& translation,
                                 const vec<3, T, Q>& skew, const vec<4, T, Q>& lastRow) noexcept {
    const mat<3, 3, T, Q> sheared({1, 0, 0}, {skew.z, 1, 0}, {skew.y, skew.x, 1});
    return glm::scale(glm::translate(glm::row(mat<4, 4, T, Q>(1), 3, lastRow), translation) * glm::mat4_cast(turn) *
                          mat<4, 4, T, Q>(sheared),
                      scales);
}

template <detail::real T>
XFM_FN mat<3, 3, T> orientate3(const T& turn) noexcept {
    return mat<3, 3, T>(glm::eulerAngleZ(turn));
}

template <detail::real T>
XFM_FN mat<2, 2, T> orientate2(const T& turn) noexcept {
    return mat<2, 2, T>(glm::eulerAngleZ(turn));
}

// How fast the matrix of a turn changes: a quarter turn further, without the axis.
#define XFM_DERIVED(A, k) \
    template <detail::real T> \
    XFM_FN mat<4, 4, T> derivedEulerAngle##A(const T& turn, const T& speed) noexcept { \
        mat<4, 4, T> m = glm::eulerAngle##A(turn + xfm::pi<T> / 2) * speed; \
        m[k][k] = m[3].w = 0; \
        return m; \
    }
XFM_DERIVED(X, 0)
XFM_DERIVED(Y, 1)
XFM_DERIVED(Z, 2)
#undef XFM_DERIVED

template <class T, qualifier Q>
[[nodiscard]] XFM_DEVICE T lxNorm(const vec<3, T, Q>& v, unsigned power) noexcept {
    return std::pow(glm::dot(glm::pow(glm::abs(v), vec<3, T, Q>(static_cast<T>(power))), vec<3, T, Q>(1)),
                    1 / static_cast<T>(power));
}

template <class T, qualifier Q>
[[nodiscard]] XFM_DEVICE T lxNorm(const vec<3, T, Q>& a, const vec<3, T, Q>& b, unsigned power) noexcept {
    return glm::lxNorm(b - a, power);
}

template <class T, qualifier Q>
[[nodiscard]] XFM_DEVICE qua<T, Q> shortMix(const qua<T, Q>& a, const qua<T, Q>& b,
                                            const detail::type_identity_t<T>& t) noexcept {
    return t <= 0 ? a : t >= 1 ? b : glm::slerp(a, b, t);
}

template <class T, qualifier Q>
XFM_FN qua<T, Q> fastMix(const qua<T, Q>& a, const qua<T, Q>& b, const detail::type_identity_t<T>& t) noexcept {
    return glm::normalize(glm::lerp(a, b, t));
}

/// A cubic between two rotations, and a control point for it.
template <class T, qualifier Q>
[[nodiscard]] XFM_DEVICE qua<T, Q> squad(const qua<T, Q>& a, const qua<T, Q>& b, const qua<T, Q>& afterA,
                                         const qua<T, Q>& beforeB, const detail::type_identity_t<T>& t) noexcept {
    return glm::mix(glm::mix(a, b, t), glm::mix(afterA, beforeB, t), 2 * (1 - t) * t);
}

template <class T, qualifier Q>
[[nodiscard]] XFM_DEVICE qua<T, Q> intermediate(const qua<T, Q>& before, const qua<T, Q>& q,
                                                const qua<T, Q>& after) noexcept {
    return glm::exp((glm::log(after * glm::inverse(q)) + glm::log(before * glm::inverse(q))) / T(-4)) * q;
}

/// The negative w that makes q a unit quaternion.
template <class T, qualifier Q>
XFM_FN T extractRealComponent(const qua<T, Q>& q) noexcept {
    return -xfm::sqrt((glm::max)(T(0), 1 - q.x * q.x - q.y * q.y - q.z * q.z));
}

template <class T, qualifier Q>
XFM_FN vec<3, T, Q> cross(const qua<T, Q>& q, const vec<3, T, Q>& v) noexcept {
    return q * v;
}

template <class T, qualifier Q>
XFM_FN vec<3, T, Q> cross(const vec<3, T, Q>& v, const qua<T, Q>& q) noexcept {
    return v * q;
}

} // namespace glm::inline XFM_GLM_SPACE

#endif
