// GLM's matrix_transform and transform.
#ifndef XFM_GLM_DROPIN_GTC_MATRIX_TRANSFORM_HPP
#define XFM_GLM_DROPIN_GTC_MATRIX_TRANSFORM_HPP

#include "glsl_core.hpp"

#include "../cameras.hpp"
#include "../constants.hpp"

namespace glm::inline XFM_GLM_SPACE {

template <class T, qualifier Q>
XFM_FN XFM_INLINE mat<4, 4, T, Q> translate(const mat<4, 4, T, Q>& m, const vec<3, T, Q>& t) noexcept {
    return xfm::translate(detail::own(m), detail::own(t));
}

template <class T, qualifier Q>
XFM_FN XFM_INLINE mat<4, 4, T, Q> scale(const mat<4, 4, T, Q>& m, const vec<3, T, Q>& k) noexcept {
    return xfm::scale(detail::own(m), detail::own(k));
}

template <class T, qualifier Q>
XFM_FN XFM_INLINE mat<4, 4, T, Q> rotate(const mat<4, 4, T, Q>& m, detail::type_identity_t<T> turn,
                                         const vec<3, T, Q>& about) noexcept {
    return xfm::rotate(detail::own(m), turn, detail::own(about));
}

template <class T, qualifier Q>
XFM_FN XFM_INLINE mat<4, 4, T, Q> translate(const vec<3, T, Q>& t) noexcept {
    return xfm::translate(detail::own(t));
}

template <class T, qualifier Q>
XFM_FN XFM_INLINE mat<4, 4, T, Q> scale(const vec<3, T, Q>& k) noexcept {
    return xfm::scale(detail::own(k));
}

template <class T, qualifier Q>
XFM_FN XFM_INLINE mat<4, 4, T, Q> rotate(detail::type_identity_t<T> turn, const vec<3, T, Q>& about) noexcept {
    return xfm::rotate(turn, detail::own(about));
}

/// m times a shear about the point p. Each of the three gives how much of the other two axes goes into its own.
template <class T, qualifier Q>
XFM_FN mat<4, 4, T, Q> shear(const mat<4, 4, T, Q>& m, const vec<3, T, Q>& p, const vec<2, T, Q>& intoX,
                             const vec<2, T, Q>& intoY, const vec<2, T, Q>& intoZ) noexcept {
    const vec<3, T, Q> sums(intoX.x + intoX.y, intoY.x + intoY.y, intoZ.x + intoZ.y);
    return m * mat<4, 4, T, Q>({1, intoY.x, intoZ.x, 0}, {intoX.x, 1, intoZ.y, 0}, {intoX.y, intoY.y, 1, 0},
                               {-sums * p, 1});
}

/// Right-handed with depth from -1 to 1, whatever the macros, and with infinity a little short of 1.
template <detail::real T>
XFM_FN mat<4, 4, T> tweakedInfinitePerspective(T fovy, T aspect, T zNear, T gap) noexcept {
    mat<4, 4, T> m = glm::infinitePerspectiveRH_NO(fovy, aspect, zNear);
    m[2].z += gap;
    m[3].z += gap * zNear;
    return m;
}

template <detail::real T>
XFM_FN mat<4, 4, T> tweakedInfinitePerspective(T fovy, T aspect, T zNear) noexcept {
    return glm::tweakedInfinitePerspective(fovy, aspect, zNear, glm::epsilon<T>());
}

/// GLM's other names for three of these.
#define XFM_SLOW(name, parameters, ...) \
    template <class T, qualifier Q> \
    XFM_FN mat<4, 4, T, Q> name##_slow parameters noexcept { \
        return glm::name(m, __VA_ARGS__); \
    }
XFM_SLOW(rotate, (const mat<4, 4, T, Q>& m, T turn, const vec<3, T, Q>& about), turn, about)
XFM_SLOW(scale, (const mat<4, 4, T, Q>& m, const vec<3, T, Q>& k), k)
XFM_SLOW(shear,
         (const mat<4, 4, T, Q>& m, const vec<3, T, Q>& p, const vec<2, T, Q>& x, const vec<2, T, Q>& y,
          const vec<2, T, Q>& z),
         p, x, y, z)
#undef XFM_SLOW

} // namespace glm::inline XFM_GLM_SPACE

#endif
