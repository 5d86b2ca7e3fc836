// GLM's matrix_inverse, euler_angles, rotate_vector and matrix_decompose extensions, and gtx/quaternion.
#ifndef XFM_GLM_TRANSFORMS_HPP
#define XFM_GLM_TRANSFORMS_HPP

#include "../affine.hpp"
#include "quaternions.hpp"

namespace glm::inline XFM_GLM_SPACE {

/// GLM forgets the transpose at this one size.
template <detail::real T, qualifier Q = defaultp>
XFM_FN XFM_INLINE mat<2, 2, T, Q> inverseTranspose(const mat<2, 2, T, Q>& m) noexcept {
    return glm::inverse(m);
}

/// It takes m's last row for (0, ..., 0, 1), whatever it is.
template <detail::real T, qualifier Q = defaultp>
XFM_FN XFM_INLINE mat<3, 3, T, Q> affineInverse(const mat<3, 3, T, Q>& m) noexcept {
    return xfm::affineInverse(xfm::mat<T, 3, 3>(xfm::mat<T, 3, 2>(detail::own(m))));
}

template <detail::real T, qualifier Q = defaultp>
XFM_FN XFM_INLINE mat<4, 4, T, Q> affineInverse(const mat<4, 4, T, Q>& m) noexcept {
    return xfm::affineInverse(xfm::toMat4(xfm::detail::topRows(detail::own(m))));
}

#define XFM_ABOUT(A) \
    template <detail::real T> \
    XFM_FN XFM_INLINE mat<4, 4, T> eulerAngle##A(const T& angle) noexcept { \
        return xfm::rotate##A(angle); \
    } \
    template <detail::real T, qualifier Q = defaultp, detail::extent N> \
        requires(N > 2) \
    XFM_FN XFM_INLINE vec<N, T, Q> rotate##A(const vec<N, T, Q>& v, \
                                             const detail::type_identity_t<T>& angle) noexcept { \
        return detail::withXyz(detail::own(v), transformVector(xfm::rotate##A(angle), detail::own(v).xyz())); \
    }
#define XFM_ABOUT_TWO(A, B) \
    template <detail::real T> \
    XFM_FN mat<4, 4, T> eulerAngle##A##B(const T& first, const T& second) noexcept { \
        return xfm::rotate##B(xfm::rotate##A(first), second); \
    }
#define XFM_ABOUT_THREE(name, order) \
    template <detail::real T> \
    XFM_FN mat<4, 4, T> eulerAngle##name(const T& first, const T& second, const T& third) noexcept { \
        return detail::matrixOfAngles(xfm::vec<T, 3>(first, second, third), xfm::euler_order::order); \
    } \
    template <detail::real T> \
    XFM_DEVICE void extractEulerAngle##name(const mat<4, 4, T>& m, T& first, T& second, T& third) noexcept { \
        const xfm::vec<T, 3> angles = detail::anglesOf(detail::own(m), xfm::euler_order::order); \
        first = angles.x; \
        second = angles.y; \
        third = angles.z; \
    }

/// The product of the turns about the named axes, in that order, and its angles; and a vector turned about one axis.
XFM_ABOUT(X)
XFM_ABOUT(Y)
XFM_ABOUT(Z)
XFM_ABOUT_TWO(X, Y)
XFM_ABOUT_TWO(X, Z)
XFM_ABOUT_TWO(Y, X)
XFM_ABOUT_TWO(Y, Z)
XFM_ABOUT_TWO(Z, X)
XFM_ABOUT_TWO(Z, Y)
XFM_ABOUT_THREE(XYZ, xyz)
XFM_ABOUT_THREE(XZY, xzy)
XFM_ABOUT_THREE(YXZ, yxz)
XFM_ABOUT_THREE(YZX, yzx)
XFM_ABOUT_THREE(ZXY, zxy)
XFM_ABOUT_THREE(ZYX, zyx)
XFM_ABOUT_THREE(XYX, xyx)
XFM_ABOUT_THREE(XZX, xzx)
XFM_ABOUT_THREE(YXY, yxy)
XFM_ABOUT_THREE(YZY, yzy)
XFM_ABOUT_THREE(ZXZ, zxz)
XFM_ABOUT_THREE(ZYZ, zyz)

#undef XFM_ABOUT
#undef XFM_ABOUT_TWO
#undef XFM_ABOUT_THREE

template <detail::real T>
XFM_FN mat<4, 4, T> yawPitchRoll(const T& aboutY, const T& aboutX, const T& aboutZ) noexcept {
    return glm::eulerAngleYXZ(aboutY, aboutX, aboutZ);
}

template <detail::real T, qualifier Q = defaultp>
XFM_FN mat<4, 4, T, Q> orientate4(const vec<3, T, Q>& angles) noexcept {
    return glm::yawPitchRoll(angles.z, angles.x, angles.y);
}

template <detail::real T, qualifier Q = defaultp>
XFM_FN mat<3, 3, T, Q> orientate3(const vec<3, T, Q>& angles) noexcept {
    return mat<3, 3, T, Q>(glm::orientate4(angles));
}

/// A vector turned in the plane, or about an axis of any length.
template <detail::real T, qualifier Q = defaultp>
XFM_FN XFM_INLINE vec<2, T, Q> rotate(const vec<2, T, Q>& v, const detail::type_identity_t<T>& angle) noexcept {
    return transformVector(xfm::rotate<T>(angle), detail::own(v));
}

template <detail::real T, qualifier Q = defaultp, detail::extent N>
    requires(N > 2)
XFM_FN XFM_INLINE vec<N, T, Q> rotate(const vec<N, T, Q>& v, const detail::type_identity_t<T>& angle,
                                      const vec<3, T, Q>& axis) noexcept {
    return detail::withXyz(detail::own(v),
                           transformVector(xfm::rotate(angle, detail::own(axis)), detail::own(v).xyz()));
}

/// Along the arc between two unit vectors.
template <detail::real T, qualifier Q = defaultp>
[[nodiscard]] XFM_DEVICE vec<3, T, Q> slerp(const vec<3, T, Q>& a, const vec<3, T, Q>& b,
                                            const detail::type_identity_t<T>& t) noexcept {
    if (glm::dot(a, b) >= 1) return a * (1 - t) + b * t; // where GLM's is NaN
    const T arc = std::acos(glm::dot(a, b));
    return a * (std::sin((1 - t) * arc) / std::sin(arc)) + b * (std::sin(t * arc) / std::sin(arc));
}

/// The turn that takes the unit `up` to the unit `normal`.
template <detail::real T, qualifier Q = defaultp>
XFM_FN mat<4, 4, T, Q> orientation(const vec<3, T, Q>& normal, const vec<3, T, Q>& up) noexcept {
    const vec<3, T, Q> about = glm::cross(up, normal);
    if (glm::all(glm::equal(normal, up, glm::epsilon<T>()))) return mat<4, 4, T, Q>(1);
    // GLM's is NaN here.
    if (about == vec<3, T, Q>(0) || xfm::abs(glm::dot(normal, up)) > 1)
        return xfm::toMat4(xfm::rotationBetween(detail::own(up), detail::own(normal)));
    return xfm::rotate(xfm::acos(glm::dot(normal, up)), detail::own(about));
}

/// The parts of m. A mirror negates all three scales, and `skew` is (yz, xz, xy). As in GLM it is false, and sets
/// nothing, where the determinant is below epsilon; xfm::decompose takes any scale.
template <detail::real T, qualifier Q = defaultp>
XFM_DEVICE constexpr bool decompose(const mat<4, 4, T, Q>& m, vec<3, T, Q>& scales, qua<T, Q>& turn,
                                    vec<3, T, Q>& translation, vec<3, T, Q>& skew, vec<4, T, Q>& lastRow) noexcept {
    if (xfm::abs(m[3].w) < glm::epsilon<T>()) return false;
    const xfm::mat<T, 4, 4> whole = detail::own(m) / m[3].w;
    const xfm::mat<T, 4, 4> model{xfm::mat<T, 4, 3>(whole)};
    const T volume = xfm::determinant(model);
    if (xfm::abs(volume) < glm::epsilon<T>()) return false;
    const xfm::basic_decomposition<T> parts = xfm::decompose(xfm::scale(model, xfm::vec<T, 3>(xfm::sign(volume))));
    scales = parts.scale * xfm::sign(volume);
    turn = detail::quatFrom(xfm::toMat3(parts.rotation), detail::pivot::w_or_first);
    translation = parts.translation;
    skew = {parts.shear.z, parts.shear.y, parts.shear.x};
    lastRow = xfm::row(whole, 3) * xfm::inverse(model);
    return true;
}

/// Another name for quat_cast.
template <detail::real T, qualifier Q = defaultp>
XFM_FN qua<T, Q> toQuat(const mat<3, 3, T, Q>& m) noexcept {
    return glm::quat_cast(m);
}

template <detail::real T, qualifier Q = defaultp>
XFM_FN qua<T, Q> toQuat(const mat<4, 4, T, Q>& m) noexcept {
    return glm::quat_cast(m);
}

template <class T = float, qualifier Q = defaultp>
XFM_FN qua<T, Q> quat_identity() noexcept {
    return qua<T, Q>::wxyz(1, 0, 0, 0);
}

/// The smallest rotation between two unit vectors. Between opposite ones it turns about cross(z, from), or cross(x,
/// from).
template <detail::real T, qualifier Q = defaultp>
XFM_FN qua<T, Q> rotation(const vec<3, T, Q>& from, const vec<3, T, Q>& to) noexcept {
    const T cosine = glm::dot(from, to);
    if (cosine >= 1 - glm::epsilon<T>()) return glm::quat_identity<T, Q>();
    if (cosine < glm::epsilon<T>() - 1) {
        const bool alongZ = from.x * from.x + from.y * from.y < glm::epsilon<T>();
        return xfm::angleAxis(xfm::pi<T>,
                              detail::own(glm::cross(alongZ ? vec<3, T, Q>(1, 0, 0) : vec<3, T, Q>(0, 0, 1), from)));
    }
    return xfm::detail::asQuat(detail::own(vec<4, T, Q>(glm::cross(from, to), 1 + cosine)) / xfm::sqrt(2 + 2 * cosine));
}

} // namespace glm::inline XFM_GLM_SPACE

#endif
