// GLM's quaternion, as a type of its own, and its operators.
#ifndef XFM_GLM_DROPIN_QUAT_TYPE_HPP
#define XFM_GLM_DROPIN_QUAT_TYPE_HPP

#include "mat_type.hpp"

#include "../detail/gimbals.hpp"

namespace glm {

template <class T, qualifier Q>
struct qua : xfm::detail::dropin::quat_base<T, Q> {
    using type = qua;
    using value_type = T;
    using length_type = length_t;

    [[nodiscard]] XFM_MEMBER static length_type length() noexcept { return 4; }

    XFM_STARTS_AS(qua, T(1), vec<3, T, Q>(0))

    XFM_MEMBER qua(T scalar, const vec<3, T, Q>& v) noexcept {
        this->x = v.x;
        this->y = v.y;
        this->z = v.z;
        this->w = scalar;
    }

    /// w, x, y, z; or x, y, z, w under GLM_FORCE_QUAT_DATA_XYZW.
    XFM_MEMBER qua(T a, T b, T c, T d) noexcept
        : qua(xfm::detail::dropin::takesWLast ? wxyz(d, a, b, c) : wxyz(a, b, c, d)) {}
    [[nodiscard]] XFM_MEMBER static qua wxyz(T qw, T qx, T qy, T qz) noexcept {
        return qua(qw, vec<3, T, Q>(qx, qy, qz));
    }

    template <class U, qualifier P>
    XFM_MEMBER explicit(xfm::detail::dropin::convertsExplicitly && !xfm::detail::same_as<U, T>)
        qua(const qua<U, P>& q) noexcept
        : qua(static_cast<T>(q.w), vec<3, T, Q>(q.x, q.y, q.z)) {}

    /// The turn from one direction to another. Between opposite ones it is about the perpendicular that GLM picks.
    XFM_MEMBER qua(const vec<3, T, Q>& from, const vec<3, T, Q>& to) noexcept {
        const xfm::vec<T, 3> a = from;
        const xfm::vec<T, 3> b = to;
        const T lengths = xfm::sqrt(xfm::dot(a, a) * xfm::dot(b, b));
        const T sum = lengths + xfm::dot(a, b);
        const xfm::vec<T, 4> halfTurn =
            xfm::abs(a.x) > xfm::abs(a.z) ? xfm::vec<T, 4>(-a.y, a.x, 0, 0) : xfm::vec<T, 4>(0, -a.z, a.y, 0);
        *this = xfm::normalize(
            xfm::detail::asQuat(sum < T(1e-6F) * lengths ? halfTurn : xfm::vec<T, 4>(xfm::cross(a, b), sum)));
    }

    /// From the turns about x, y and z of Rz Ry Rx, and from a rotation's matrix.
    XFM_MEMBER explicit(xfm::detail::dropin::convertsExplicitly) qua(const vec<3, T, Q>& angles) noexcept
        : qua(detail::quatOfAngles<T>(angles)) {}
    XFM_MEMBER explicit(xfm::detail::dropin::convertsExplicitly) qua(const mat<3, 3, T, Q>& m) noexcept
        : qua(detail::quatFrom(detail::own(m), detail::pivot::largest)) {}
    XFM_MEMBER explicit(xfm::detail::dropin::convertsExplicitly) qua(const mat<4, 4, T, Q>& m) noexcept
        : qua(mat<3, 3, T, Q>(m)) {}

    XFM_MEMBER explicit operator mat<3, 3, T, Q>() const noexcept {
        return detail::matrixOfUnit<3>(xfm::basic_quat<T>::xyzw(this->x, this->y, this->z, this->w));
    }
    XFM_MEMBER explicit operator mat<4, 4, T, Q>() const noexcept {
        return detail::matrixOfUnit<4>(xfm::basic_quat<T>::xyzw(this->x, this->y, this->z, this->w));
    }

    /// From and to xfm's quaternion.
    template <xfm::detail::same_as<T> U>
    XFM_MEMBER qua(const xfm::basic_quat<U>& q) noexcept : qua(q.w, vec<3, T, Q>(q.x, q.y, q.z)) {}

    template <xfm::detail::same_as<xfm::basic_quat<T>> Own>
    XFM_MEMBER operator Own() const noexcept {
        return Own::xyzw(this->x, this->y, this->z, this->w);
    }

    /// In the order of storage.
    [[nodiscard]] XFM_MEMBER const T& operator[](length_type i) const noexcept {
        XFM_CHECK(xfm::detail::isBelow(i, 4),
                  "glm::qua::operator[]: the index is out of range; it must be from 0 to 3");
        const T* const xyzw[] = {&this->x, &this->y, &this->z, &this->w};
        return *xyzw[(i + (xfm::detail::dropin::storesWFirst ? 3 : 0)) % 4];
    }

    [[nodiscard]] XFM_MEMBER T& operator[](length_type i) noexcept {
        return const_cast<T&>(static_cast<const qua&>(*this)[i]);
    }

    template <class U>
    XFM_MEMBER qua& operator=(const qua<U, Q>& q) noexcept {
        return *this = qua(q);
    }

    template <class U>
    XFM_MEMBER qua& operator+=(const qua<U, Q>& q) noexcept {
        return *this = *this + qua(q);
    }
    template <class U>
    XFM_MEMBER qua& operator-=(const qua<U, Q>& q) noexcept {
        return *this = *this - qua(q);
    }
    template <class U>
    XFM_MEMBER qua& operator*=(const qua<U, Q>& q) noexcept {
        return *this = *this * qua(q);
    }
    template <xfm::detail::dropin::scalar_for<T> S>
    XFM_MEMBER qua& operator*=(S s) noexcept {
        return *this = *this * static_cast<T>(s);
    }
    template <xfm::detail::dropin::scalar_for<T> S>
    XFM_MEMBER qua& operator/=(S s) noexcept {
        return *this = *this / static_cast<T>(s);
    }
};

inline namespace XFM_GLM_SPACE {

namespace detail {

template <class T, qualifier Q>
XFM_FN XFM_FORCE_INLINE xfm::basic_quat<T> own(const qua<T, Q>& q) noexcept {
    return q;
}

} // namespace detail

// A function that is xfm's own on xfm's types.
#define XFM_PASS(Result, name, parameters, ...) \
    template <class T, qualifier Q> \
    XFM_FN XFM_INLINE Result name parameters noexcept { \
        using detail::own; \
        return __VA_ARGS__; \
    }
#define XFM_QUAT qua<T, Q>
XFM_PASS(XFM_QUAT, operator+, (const qua<T, Q>& q), own(q))
XFM_PASS(XFM_QUAT, operator-, (const qua<T, Q>& q), -own(q))
XFM_PASS(XFM_QUAT, operator+, (const qua<T, Q>& a, const qua<T, Q>& b), own(a) + own(b))
XFM_PASS(XFM_QUAT, operator-, (const qua<T, Q>& a, const qua<T, Q>& b), own(a) - own(b))
XFM_PASS(XFM_QUAT, operator*, (const qua<T, Q>& a, const qua<T, Q>& b), own(a) * own(b))
XFM_PASS(XFM_QUAT, operator*, (const qua<T, Q>& q, const T& s), own(q) * s)
XFM_PASS(XFM_QUAT, operator*, (const T& s, const qua<T, Q>& q), own(q) * s)
XFM_PASS(XFM_QUAT, operator/, (const qua<T, Q>& q, const T& s), own(q) / s)
XFM_PASS(bool, operator==, (const qua<T, Q>& a, const qua<T, Q>& b), own(a) == own(b))
XFM_PASS(auto, operator*, (const qua<T, Q>& q, const vec<3, T, Q>& v),
         vec<3, T, Q>(detail::turnedByUnit(own(q), own(v))))
XFM_PASS(T, length, (const qua<T, Q>& q), xfm::length(own(q)))
XFM_PASS(XFM_QUAT, normalize, (const qua<T, Q>& q), xfm::normalize(own(q)))
XFM_PASS(XFM_QUAT, conjugate, (const qua<T, Q>& q), xfm::conjugate(own(q)))
XFM_PASS(XFM_QUAT, inverse, (const qua<T, Q>& q), xfm::inverse(own(q)))
#undef XFM_QUAT
#undef XFM_PASS

// In GLM's order of adding, since `mix` and `slerp` branch on its last bit.
template <class T, qualifier Q>
XFM_FN XFM_FORCE_INLINE T dot(const qua<T, Q>& a, const qua<T, Q>& b) noexcept {
    return (a.w * b.w + a.x * b.x) + (a.y * b.y + a.z * b.z);
}

} // namespace XFM_GLM_SPACE
} // namespace glm

#endif
