// GLM's dual_quaternion.
#ifndef XFM_GLM_DROPIN_GTX_DUAL_QUATERNION_HPP
#define XFM_GLM_DROPIN_GTX_DUAL_QUATERNION_HPP

#include "../../dual_quat.hpp"
#include "../../gpu.hpp"
#include "extensions_3d.hpp"

namespace glm {

template <class T, qualifier Q = defaultp>
struct tdualquat {
    using value_type = T;
    using part_type = qua<T, Q>;
    using length_type = length_t;

    qua<T, Q> real, dual;

    [[nodiscard]] XFM_MEMBER static length_type length() noexcept { return 2; }

    XFM_STARTS_AS(tdualquat, quat_identity<T, Q>())

    XFM_MEMBER tdualquat(const qua<T, Q>& turn) noexcept : real(turn), dual(T(0), vec<3, T, Q>(0)) {}
    XFM_MEMBER tdualquat(const qua<T, Q>& turn, const vec<3, T, Q>& translation) noexcept
        : real(turn), dual(qua<T, Q>(T(0), translation / T(2)) * turn) {}
    XFM_MEMBER tdualquat(const qua<T, Q>& realPart, const qua<T, Q>& dualPart) noexcept
        : real(realPart), dual(dualPart) {}

    template <class U, qualifier P>
    XFM_MEMBER tdualquat(const tdualquat<U, P>& d) noexcept : real(d.real), dual(d.dual) {}

    /// From its two parts as columns, and from the three rows of its matrix as columns.
    XFM_MEMBER tdualquat(const mat<2, 4, T, Q>& m) noexcept
        : real(m[0].w, vec<3, T, Q>(m[0])), dual(m[1].w, vec<3, T, Q>(m[1])) {}
    XFM_MEMBER tdualquat(const mat<3, 4, T, Q>& m) noexcept
        : tdualquat(detail::quatFrom(detail::own(glm::transpose(mat<3, 3, T, Q>(m))), detail::pivot::w_or_last),
                    glm::row(m, 3)) {}

    [[nodiscard]] XFM_MEMBER part_type& operator[](length_type i) noexcept { return i == 0 ? real : dual; }
    [[nodiscard]] XFM_MEMBER const part_type& operator[](length_type i) const noexcept { return i == 0 ? real : dual; }

    template <class S>
    XFM_MEMBER tdualquat& operator*=(S s) noexcept {
        return *this = *this * static_cast<T>(s);
    }
    template <class S>
    XFM_MEMBER tdualquat& operator/=(S s) noexcept {
        return *this = *this / static_cast<T>(s);
    }
};

#define XFM_NAMES(name, T) \
    using name = tdualquat<T, highp>; \
    using highp_##name = tdualquat<T, highp>; \
    using mediump_##name = tdualquat<T, mediump>; \
    using lowp_##name = tdualquat<T, lowp>
XFM_NAMES(dualquat, float);
XFM_NAMES(fdualquat, float);
XFM_NAMES(ddualquat, double);
#undef XFM_NAMES

inline namespace XFM_GLM_SPACE {

#define XFM_OF_SCREWS(name, parameters, ...) \
    template <class T, qualifier Q> \
    XFM_FN XFM_INLINE auto name parameters noexcept { \
        return __VA_ARGS__; \
    }
XFM_OF_SCREWS(operator+, (const tdualquat<T, Q>& d), d)
XFM_OF_SCREWS(operator-, (const tdualquat<T, Q>& d), tdualquat<T, Q>(-d.real, -d.dual))
XFM_OF_SCREWS(operator+, (const tdualquat<T, Q>& a, const tdualquat<T, Q>& b),
              tdualquat<T, Q>(a.real + b.real, a.dual + b.dual))
XFM_OF_SCREWS(operator*, (const tdualquat<T, Q>& a, const tdualquat<T, Q>& b),
              tdualquat<T, Q>(a.real* b.real, a.real* b.dual + a.dual * b.real))
XFM_OF_SCREWS(operator*, (const tdualquat<T, Q>& d, const T& s), tdualquat<T, Q>(d.real* s, d.dual* s))
XFM_OF_SCREWS(operator*, (const T& s, const tdualquat<T, Q>& d), d* s)
XFM_OF_SCREWS(operator/, (const tdualquat<T, Q>& d, const T& s), tdualquat<T, Q>(d.real / s, d.dual / s))
XFM_OF_SCREWS(normalize, (const tdualquat<T, Q>& d), d / glm::length(d.real))
XFM_OF_SCREWS(inverse, (const tdualquat<T, Q>& d),
              tdualquat<T, Q>(glm::conjugate(d.real), glm::conjugate(d.dual - d.real * (2 * glm::dot(d.real, d.dual)))))
XFM_OF_SCREWS(operator*, (const tdualquat<T, Q>& d, const vec<3, T, Q>& p),
              d.real* p + vec<3, T, Q>(detail::own(d.dual * glm::conjugate(d.real)).xyz() * 2))
XFM_OF_SCREWS(operator*, (const tdualquat<T, Q>& d, const vec<4, T, Q>& p), vec<4, T, Q>(d* vec<3, T, Q>(p), p.w))
XFM_OF_SCREWS(operator*, (const vec<3, T, Q>& p, const tdualquat<T, Q>& d), glm::inverse(d) * p)
XFM_OF_SCREWS(operator*, (const vec<4, T, Q>& p, const tdualquat<T, Q>& d), glm::inverse(d) * p)
XFM_OF_SCREWS(lerp, (const tdualquat<T, Q>& a, const tdualquat<T, Q>& b, const T& t),
              a * (1 - t) + b * (glm::dot(a.real, b.real) < 0 ? -t : t))
XFM_OF_SCREWS(mat2x4_cast, (const tdualquat<T, Q>& d),
              mat<2, 4, T, Q>(d.real.x, d.real.y, d.real.z, d.real.w, d.dual.x, d.dual.y, d.dual.z, d.dual.w))
XFM_OF_SCREWS(mat3x4_cast, (const tdualquat<T, Q>& d),
              mat<3, 4, T, Q>(xfm::rowMajor3x4(xfm::toMat4(xfm::normalize(xfm::basic_dual_quat<T>{d.real, d.dual})))))
XFM_OF_SCREWS(dualquat_cast, (const mat<2, 4, T, Q>& m), tdualquat<T, Q>(m))
XFM_OF_SCREWS(dualquat_cast, (const mat<3, 4, T, Q>& m), tdualquat<T, Q>(m))
#undef XFM_OF_SCREWS

template <class T, qualifier Q>
XFM_FN bool operator==(const tdualquat<T, Q>& a, const tdualquat<T, Q>& b) noexcept {
    return a.real == b.real && a.dual == b.dual;
}

template <class T = float, qualifier Q = defaultp>
XFM_FN tdualquat<T, Q> dual_quat_identity() noexcept {
    return glm::quat_identity<T, Q>();
}

} // namespace XFM_GLM_SPACE
} // namespace glm

#endif
