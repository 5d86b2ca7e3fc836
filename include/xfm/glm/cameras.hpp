// The cameras of GLM's matrix_transform extension. Unlike xfm's, they take any argument, such as a negative fovy.
#ifndef XFM_GLM_CAMERAS_HPP
#define XFM_GLM_CAMERAS_HPP

#include "detail/chosen.hpp"

namespace glm::inline XFM_GLM_SPACE {

#define XFM_PROJECTIONS(leftHanded, zeroToOne, ...) \
    template <detail::real T> \
    XFM_FN XFM_INLINE mat<4, 4, T> frustum##__VA_ARGS__(T left, T right, T bottom, T top, T zNear, T zFar) noexcept { \
        const xfm::vec<T, 2> size(right - left, top - bottom); \
        return detail::lens(2 * zNear / size, xfm::vec<T, 2>(right + left, top + bottom) / size, zNear, \
                            zFar / (zFar - zNear), detail::convention(leftHanded, zeroToOne)); \
    } \
    template <detail::real T> \
    XFM_FN XFM_INLINE mat<4, 4, T> perspective##__VA_ARGS__(T fovy, T aspect, T zNear, T zFar) noexcept { \
        return detail::lens(detail::focalLengths(fovy, aspect), {}, zNear, zFar / (zFar - zNear), \
                            detail::convention(leftHanded, zeroToOne)); \
    } \
    template <detail::real T> \
    XFM_FN XFM_INLINE mat<4, 4, T> perspectiveFov##__VA_ARGS__(T fovy, T width, T height, T zNear, T zFar) noexcept { \
        return glm::perspective##__VA_ARGS__(fovy, width / height, zNear, zFar); \
    } \
    template <detail::real T> \
    XFM_FN XFM_INLINE mat<4, 4, T> infinitePerspective##__VA_ARGS__(T fovy, T aspect, T zNear) noexcept { \
        return detail::lens(detail::focalLengths(fovy, aspect), {}, zNear, T(1), \
                            detail::convention(leftHanded, zeroToOne)); \
    } \
    template <detail::real T> \
    XFM_FN XFM_INLINE mat<4, 4, T> ortho##__VA_ARGS__(T left, T right, T bottom, T top, T zNear, T zFar) noexcept { \
        return xfm::ortho<T>(left, right, bottom, top, zNear, zFar, detail::convention(leftHanded, zeroToOne)); \
    }

// The suffix comes last and may be left out, because MSVC warns about an empty argument.
/// What a name's suffix leaves open, the GLM_FORCE_ macros choose.
XFM_PROJECTIONS(detail::configured.isLeftHanded, detail::configured.isZeroToOne)
XFM_PROJECTIONS(true, detail::configured.isZeroToOne, LH)
XFM_PROJECTIONS(false, detail::configured.isZeroToOne, RH)
XFM_PROJECTIONS(detail::configured.isLeftHanded, true, ZO)
XFM_PROJECTIONS(detail::configured.isLeftHanded, false, NO)
XFM_PROJECTIONS(true, true, LH_ZO)
XFM_PROJECTIONS(true, false, LH_NO)
XFM_PROJECTIONS(false, true, RH_ZO)
XFM_PROJECTIONS(false, false, RH_NO)

#undef XFM_PROJECTIONS

/// It negates z, whatever the macros.
template <detail::real T>
XFM_FN XFM_INLINE mat<4, 4, T> ortho(T left, T right, T bottom, T top) noexcept {
    return xfm::ortho<T>(left, right, bottom, top);
}

#define XFM_LOOK_AT(name, Scalar, leftHanded) \
    template <detail::same_as<Scalar> T = Scalar, qualifier Q = defaultp> \
    XFM_FN XFM_INLINE mat<4, 4, T, Q> name(const vec<3, Scalar, Q>& eye, const vec<3, Scalar, Q>& target, \
                                           const vec<3, Scalar, Q>& up) noexcept { \
        return xfm::lookAt<T>(detail::own(eye), detail::own(target), detail::own(up), \
                              detail::convention(leftHanded, false)); \
    }

/// World to eye space. One for each scalar, which is more specialised than xfm's.
XFM_LOOK_AT(lookAt, float, detail::configured.isLeftHanded)
XFM_LOOK_AT(lookAt, double, detail::configured.isLeftHanded)
XFM_LOOK_AT(lookAtLH, float, true)
XFM_LOOK_AT(lookAtLH, double, true)
XFM_LOOK_AT(lookAtRH, float, false)
XFM_LOOK_AT(lookAtRH, double, false)

#undef XFM_LOOK_AT

#define XFM_WINDOWS(zeroToOne, ...) \
    template <detail::real T, class U, qualifier Q = defaultp> \
    XFM_FN vec<3, T, Q> project##__VA_ARGS__(const vec<3, T, Q>& p, const mat<4, 4, T, Q>& model, \
                                             const mat<4, 4, T, Q>& proj, const vec<4, U, Q>& rect) noexcept { \
        const xfm::vec<T, 3> ndc = perspectiveDivide(detail::own(proj * (model * vec<4, T, Q>(p, 1)))); \
        return transformPoint(detail::toWindow<T>(detail::own(rect), zeroToOne), ndc); \
    } \
    template <detail::real T, class U, qualifier Q = defaultp> \
    XFM_FN vec<3, T, Q> unProject##__VA_ARGS__(const vec<3, T, Q>& window, const mat<4, 4, T, Q>& model, \
                                               const mat<4, 4, T, Q>& proj, const vec<4, U, Q>& rect) noexcept { \
        return projectPoint( \
            xfm::inverse(detail::own(proj * model)), \
            transformPoint(xfm::inverse(detail::toWindow<T>(detail::own(rect), zeroToOne)), detail::own(window))); \
    }

/// Object to window space and back, with y from the bottom. Any matrices will do.
XFM_WINDOWS(detail::configured.isZeroToOne)
XFM_WINDOWS(true, ZO)
XFM_WINDOWS(false, NO)

#undef XFM_WINDOWS

/// Goes before a projection, and makes the region of this size around `center` fill the view. The identity for no size.
template <detail::real T, qualifier Q = defaultp, class U>
XFM_FN mat<4, 4, T, Q> pickMatrix(const vec<2, T, Q>& center, const vec<2, T, Q>& size,
                                  const vec<4, U, Q>& rect) noexcept {
    if (!(size.x > 0 && size.y > 0)) return mat<4, 4, T, Q>(1);
    return xfm::inverse(detail::toWindow<T>(detail::own(vec<4, T, Q>(center - size / T(2), size)), true)) *
           detail::toWindow<T>(detail::own(rect), true);
}

} // namespace glm::inline XFM_GLM_SPACE

#endif
