// The guards and second forms of what a quaternion does: its product, a turned vector, and its matrix.
#ifndef XFM_QUAT_DETAIL_ROTATING_HPP
#define XFM_QUAT_DETAIL_ROTATING_HPP

#include "any_length.hpp"

namespace xfm::detail::inline XFM_ISA {

template <class T>
struct quat_product_form : short_form {
    // As i = j k, the product is (w b + z k b) + j (y b + x k b).
    XFM_INLINE static basic_quat<T> inRegisters(const basic_quat<T>& a, const basic_quat<T>& right) noexcept {
        const four<T> b = toLanes(right);
        const four<T> kb = timesSign(permute<1, 0, 3, 2>(b), four<T>(-1, 1, 1, -1));
        return asQuat(toVector(permute<2, 3, 0, 1>(b * a.y + kb * a.x) * four<T>(1, 1, -1, -1) + (b * a.w + kb * a.z)));
    }
};

// v turned by q, where s is 2 over its squared length.
template <class T>
XFM_INLINE vec<T, 3> rotateInRegisters(const four<T>& q, const four<T>& s, const vec<T, 3>& vector) noexcept {
    const four<T> v(vector.x, vector.y, vector.z, 0);
    const four<T> tZxy = q * yzx(v) - yzx(q) * v;
    return toVector(v + (yzx(tZxy) * spread<3>(q) + (yzx(q) * tZxy - zxy(q) * zxy(tZxy))) * s).xyz();
}

template <class T>
struct quat_times_vector_guard : moderate_quat_guard<T>, short_form {
    XFM_FN static vec<T, 3> degenerate(const basic_quat<T>& /*q*/, const vec<T, 3>& v) noexcept { return v; }

    XFM_FN static vec<T, 3> careful(basic_quat<T> q, vec<T, 3> v) noexcept {
        if (!allFinite(asVector(q))) return vec<T, 3>(notANumber<T>());
        const basic_quat<T> u = moderated(q);
        const vec<T, 3> t = cross(u.xyz(), v);
        return v + (t * u.w + cross(u.xyz(), t)) * (2 / dot(u, u));
    }

    XFM_INLINE static vec<T, 3> inRegisters(const basic_quat<T>& q, const vec<T, 3>& v) noexcept {
        // Given v itself, Clang would keep it in memory for this call.
        if (!isModerate(dot(q, q))) [[unlikely]]
            return copied(carefully<quat_times_vector_guard>(q, vec<T, 3>(opaque(v.x), opaque(v.y), opaque(v.z))));
        return rotateInRegisters<T>(toLanes(q), twoOver(dot(q, q)), v);
    }
};

// The matrix of q, with s as above, between a scale and a translation.
template <class T, int N = 4>
XFM_INLINE mat<T, N, N> composeInRegisters(const vec<T, 3>& t, const four<T>& q, const four<T>& s,
                                           const vec<T, 3>& k) noexcept {
    const four<T> ys = yzx(q) * s;
    const four<T> zs = zxy(q) * s;
    return aroundDiagonal<N>(1 - (ys * yzx(q) + zs * zxy(q)), q * ys + zs * spread<3>(q), q * ys - zs * spread<3>(q), k,
                             four<T>(t.x, t.y, t.z, 1));
}

template <class T>
struct to_mat3_guard : moderate_quat_guard<T> {
    XFM_FN static mat<T, 3, 3> degenerate(const basic_quat<T>& /*q*/) noexcept { return mat<T, 3, 3>(1); }

    XFM_FN static mat<T, 3, 3> careful(basic_quat<T> q) noexcept {
        const auto turned = [&q](const vec<T, 3>& axis) { return carefully<quat_times_vector_guard<T>>(q, axis); };
        return {turned({1, 0, 0}), turned({0, 1, 0}), turned({0, 0, 1})};
    }

    XFM_INLINE static mat<T, 3, 3> inRegisters(const basic_quat<T>& q) noexcept
        requires of_floats<T>
    {
        if (!isModerate(dot(q, q))) [[unlikely]]
            return reloaded(carefully<to_mat3_guard>(q));
        return composeInRegisters<T, 3>({}, toLanes(q), twoOver(dot(q, q)), vec<T, 3>(1));
    }
};

// Of compose, and of toMat4.
template <class T>
struct compose_form {
    XFM_FN static mat<T, 4, 4> careful(vec<T, 3> t, basic_quat<T> q, vec<T, 3> k) noexcept {
        const mat<T, 4, 4> turn(carefully<to_mat3_guard<T>>(q));
        return {turn.columns[0] * k.x, turn.columns[1] * k.y, turn.columns[2] * k.z, {t, 1}};
    }

    XFM_INLINE static mat<T, 4, 4> inRegisters(const vec<T, 3>& t, const basic_quat<T>& q,
                                               const vec<T, 3>& k) noexcept {
        if (!isModerate(dot(q, q))) [[unlikely]]
            return reloaded(carefully<compose_form>(t, q, k));
        return composeInRegisters<T>(t, toLanes(q), twoOver(dot(q, q)), k);
    }

    XFM_INLINE static mat<T, 4, 4> inRegisters(const basic_quat<T>& q) noexcept {
        return inRegisters(vec<T, 3>(0), q, vec<T, 3>(1));
    }
};

} // namespace xfm::detail::inline XFM_ISA

#endif
