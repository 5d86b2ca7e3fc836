// GLM's transform, matrix_inverse, euler_angles, rotate_vector and matrix_decompose extensions.
#ifndef XFM_GLM_TRANSFORMS_HPP
#define XFM_GLM_TRANSFORMS_HPP

#include "quaternions.hpp"

namespace glm::inline XFM_GLM_SPACE {

using xfm::inverseTranspose, xfm::orthonormalize, xfm::scale, xfm::translate;

/// GLM forgets the transpose at this one size.
template <detail::real T>
XFM_HOT mat<2, 2, T> inverseTranspose(const mat<2, 2, T>& m) noexcept {
    return inverse(m);
}

/// It takes m's last row for (0, ..., 0, 1), whatever it is.
template <class T>
XFM_HOT mat<3, 3, T> affineInverse(const mat<3, 3, T>& m) noexcept {
    return xfm::affineInverse(mat<3, 3, T>(mat<3, 2, T>(m)));
}

template <class T>
XFM_HOT mat<4, 4, T> affineInverse(const mat<4, 4, T>& m) noexcept {
    return xfm::affineInverse(fromBasis(m[0].xyz(), m[1].xyz(), m[2].xyz(), m[3].xyz()));
}

#define XFM_ABOUT(A) \
    template <detail::real T> \
    XFM_HOT mat<4, 4, T> eulerAngle##A(T angle) noexcept { \
        return xfm::rotate##A(angle); \
    } \
    template <detail::real T, int N> \
        requires(N > 2) \
    XFM_HOT vec<N, T> rotate##A(const vec<N, T>& v, detail::non_deduced<T> angle) noexcept { \
        return detail::withXyz(v, transformVector(xfm::rotate##A(angle), v.xyz())); \
    }
#define XFM_ABOUT_TWO(A, B) \
    template <detail::real T> \
    XFM_FN mat<4, 4, T> eulerAngle##A##B(T first, T second) noexcept { \
        return xfm::rotate##B(xfm::rotate##A(first), second); \
    }
#define XFM_ABOUT_THREE(name, order) \
    template <detail::real T> \
    XFM_FN mat<4, 4, T> eulerAngle##name(T first, T second, T third) noexcept { \
        return xfm::toMat4(xfm::fromEuler(vec<3, T>(first, second, third), xfm::euler_order::order)); \
    } \
    template <detail::real T> \
    void extractEulerAngle##name(const mat<4, 4, T>& m, T& first, T& second, T& third) noexcept { \
        const vec<3, T> angles = detail::anglesOf(m, xfm::euler_order::order); \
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
XFM_FN mat<4, 4, T> yawPitchRoll(T aboutY, T aboutX, T aboutZ) noexcept {
    return glm::eulerAngleYXZ(aboutY, aboutX, aboutZ);
}

template <detail::real T>
XFM_FN mat<4, 4, T> orientate4(const vec<3, T>& angles) noexcept {
    return glm::yawPitchRoll(angles.z, angles.x, angles.y);
}

template <detail::real T>
XFM_FN mat<3, 3, T> orientate3(const vec<3, T>& angles) noexcept {
    return mat<3, 3, T>(glm::orientate4(angles));
}

/// A vector turned in the plane, or about an axis of any length.
template <detail::real T>
XFM_HOT vec<2, T> rotate(const vec<2, T>& v, detail::non_deduced<T> angle) noexcept {
    return transformVector(xfm::rotate<T>(angle), v);
}

template <detail::real T, int N>
    requires(N > 2)
XFM_HOT vec<N, T> rotate(const vec<N, T>& v, detail::non_deduced<T> angle, const vec<3, T>& axis) noexcept {
    return detail::withXyz(v, transformVector(xfm::rotate(angle, axis), v.xyz()));
}

/// Along the arc between two unit vectors.
template <detail::real T>
[[nodiscard]] vec<3, T> slerp(const vec<3, T>& a, const vec<3, T>& b, detail::non_deduced<T> t) noexcept {
    return glm::mix(xfm::detail::asQuat(vec<4, T>(a, 0)), xfm::detail::asQuat(vec<4, T>(b, 0)), t).xyz();
}

/// The turn that takes the unit `up` to the unit `normal`.
template <detail::real T>
XFM_FN mat<4, 4, T> orientation(const vec<3, T>& normal, const vec<3, T>& up) noexcept {
    return xfm::toMat4(xfm::rotationBetween(up, normal));
}

/// The parts of m. A mirror negates all three scales, and `skew` is (yz, xz, xy). As in GLM it is false, and sets
/// nothing, where the determinant is below epsilon; xfm::decompose takes any scale.
template <detail::real T>
XFM_DEVICE constexpr bool decompose(const mat<4, 4, T>& m, vec<3, T>& scales, qua<T>& turn, vec<3, T>& translation,
                                    vec<3, T>& skew, vec<4, T>& lastRow) noexcept {
    if (xfm::abs(m[3].w) < glm::epsilon<T>()) return false;
    const mat<4, 4, T> whole = m / m[3].w;
    const mat<4, 4, T> model{mat<4, 3, T>(whole)};
    const T volume = determinant(model);
    if (xfm::abs(volume) < glm::epsilon<T>()) return false;
    const xfm::basic_decomposition<T> parts = xfm::decompose(xfm::scale(model, vec<3, T>(xfm::sign(volume))));
    scales = parts.scale * xfm::sign(volume);
    turn = detail::quatFrom(xfm::toMat3(parts.rotation), true);
    translation = parts.translation;
    skew = {parts.shear.z, parts.shear.y, parts.shear.x};
    lastRow = xfm::row(whole, 3) * inverse(model);
    return true;
}

} // namespace glm::inline XFM_GLM_SPACE

// So that an unqualified call with a vector finds them too, as in GLM.
namespace xfm::detail::storage {
using glm::rotate, glm::rotateX, glm::rotateY, glm::rotateZ, glm::slerp, glm::orientation, glm::orientate3,
    glm::orientate4, glm::decompose;
} // namespace xfm::detail::storage

#endif
