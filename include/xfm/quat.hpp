// Quaternions. Functions that treat one as a rotation expect unit length, as `normalize` gives it.
#ifndef XFM_QUAT_HPP
#define XFM_QUAT_HPP

#include "detail/careful/rotations.hpp"
#include "mat.hpp"

namespace xfm {

/// Stored as x, y, z, w. Libraries disagree on the order of the arguments, so constructors name it.
template <class T>
struct basic_quat {
    static_assert(detail::real<T>, "a quaternion holds float or double");
    using value_type = T;

    T x, y, z, w;

    basic_quat() = default;

    template <detail::number A, detail::number B, detail::number C, detail::number D>
    basic_quat(A useXyzw, B orWxyz, C toName, D theOrder) = delete;

    template <class U>
    XFM_MEMBER explicit(!detail::lossless<U, T>) basic_quat(const basic_quat<U>& q) noexcept
        : basic_quat(xyzw(q.x, q.y, q.z, q.w)) {}

    template <detail::number X, detail::number Y, detail::number Z, detail::number W>
    [[nodiscard]] XFM_MEMBER static basic_quat xyzw(X qx, Y qy, Z qz, W qw) noexcept {
        basic_quat q;
        q.x = static_cast<T>(qx);
        q.y = static_cast<T>(qy);
        q.z = static_cast<T>(qz);
        q.w = static_cast<T>(qw);
        return q;
    }

    template <detail::number W, detail::number X, detail::number Y, detail::number Z>
    [[nodiscard]] XFM_MEMBER static basic_quat wxyz(W qw, X qx, Y qy, Z qz) noexcept {
        return xyzw(qx, qy, qz, qw);
    }

    [[nodiscard]] XFM_MEMBER static basic_quat identity() noexcept { return xyzw(0, 0, 0, 1); }

    /// The vector part.
    [[nodiscard]] XFM_MEMBER vec<T, 3> xyz() const noexcept { return {x, y, z}; }

    /// x, y, z and w, in that order.
    [[nodiscard]] XFM_MEMBER const T* data() const noexcept {
        return XFM_CONSTANT() ? &x : reinterpret_cast<const T*>(this);
    }
    [[nodiscard]] XFM_MEMBER T* data() noexcept { return XFM_CONSTANT() ? &x : reinterpret_cast<T*>(this); }
};

} // namespace xfm

namespace xfm::inline XFM_ISA {

/// Arithmetic and comparison by component. q and -q are the same rotation, but are not equal.
template <class T>
XFM_HOT basic_quat<T> operator-(const basic_quat<T>& q) noexcept {
    return detail::asQuat(-detail::asVector(q));
}

template <class T>
XFM_HOT basic_quat<T> operator+(const basic_quat<T>& a, const basic_quat<T>& b) noexcept {
    return detail::asQuat(detail::asVector(a) + detail::asVector(b));
}

template <class T>
XFM_HOT basic_quat<T> operator-(const basic_quat<T>& a, const basic_quat<T>& b) noexcept {
    return detail::asQuat(detail::asVector(a) - detail::asVector(b));
}

template <class T, detail::number S>
XFM_HOT basic_quat<T> operator*(const basic_quat<T>& q, S s) noexcept {
    return detail::asQuat(detail::asVector(q) * s);
}

template <class T, detail::number S>
XFM_HOT basic_quat<T> operator*(S s, const basic_quat<T>& q) noexcept {
    return q * s;
}

template <class T, detail::number S>
XFM_HOT basic_quat<T> operator/(const basic_quat<T>& q, S s) noexcept {
    return detail::asQuat(detail::asVector(q) / s);
}

template <class T>
XFM_FN bool operator==(const basic_quat<T>& a, const basic_quat<T>& b) noexcept {
    return detail::asVector(a) == detail::asVector(b);
}

template <class T, detail::number S>
XFM_FN bool approxEqual(const basic_quat<T>& a, const basic_quat<T>& b, S tolerance) noexcept {
    return approxEqual(detail::asVector(a), detail::asVector(b), tolerance);
}

/// The rotation that applies b, then a.
template <class T>
XFM_HOT basic_quat<T> operator*(const basic_quat<T>& a, const basic_quat<T>& b) noexcept {
    XFM_RETURN_ON_LANES(T, timesQuat, a, b);
}

#define XFM_ASSIGNING(op) \
    template <class T, class B> \
        requires requires(basic_quat<T> a, B b) { a = a op b; } \
    XFM_INLINE XFM_DEVICE constexpr basic_quat<T>& operator op##=(basic_quat<T>& a, const B & b) noexcept { \
        return a = a op b; \
    }
/// `a *= b` is `a = a * b`, for a quaternion or a scalar, and so on.
XFM_ASSIGNING(+)
XFM_ASSIGNING(-)
XFM_ASSIGNING(*)
XFM_ASSIGNING(/)
#undef XFM_ASSIGNING

/// v turned by q.
template <class T>
XFM_HOT vec<T, 3> operator*(const basic_quat<T>& q, const vec<T, 3>& v) noexcept {
    if constexpr (detail::same<T, float> && !detail::is_plain<detail::lanes<T>>)
        if (!XFM_CONSTANT()) return detail::turnedInLanes<detail::lanes<T>>(q, v);
    const vec<T, 3> t = cross(q.xyz(), v);
    return v + (t * q.w + cross(q.xyz(), t)) * 2;
}

/// The cosine of half the angle between two rotations, up to its sign.
template <class T>
XFM_FN T dot(const basic_quat<T>& a, const basic_quat<T>& b) noexcept {
    return dot(detail::asVector(a), detail::asVector(b));
}

/// The length of (x, y, z, w).
template <class T>
XFM_FN T length(const basic_quat<T>& q) noexcept {
    return length(detail::asVector(q));
}

/// The opposite rotation.
template <class T>
XFM_HOT basic_quat<T> conjugate(const basic_quat<T>& q) noexcept {
    return basic_quat<T>::xyzw(-q.x, -q.y, -q.z, q.w);
}

/// q at unit length, however long or short it is. The identity for zero.
template <class T>
XFM_HOT basic_quat<T> normalize(const basic_quat<T>& q) noexcept {
    basic_quat<T> result;
    if (!XFM_ON_LANES(T, normalizeFour, q, result)) result = detail::carefulNormalize(q);
    return result;
}

/// The quaternion that multiplies q to the identity, at any length. NaN for zero.
template <class T>
XFM_HOT basic_quat<T> inverse(const basic_quat<T>& q) noexcept {
    basic_quat<T> result;
    if (!XFM_ON_LANES(T, invertQuat, q, result)) result = detail::carefulInverse(q);
    return result;
}

/// The turn by `angle` radians about `axis`, which may have any length. The identity for a zero axis.
template <detail::real T = float, detail::number A>
XFM_HOT basic_quat<T> angleAxis(A angle, const vec<T, 3>& axis) noexcept {
    const detail::axis_angle<T> turn(static_cast<T>(angle), axis);
    const detail::sines half = detail::sinCos<T>(turn.angle * 0.5);
    return detail::asQuat(vec<T, 4>(turn.axis / detail::root(turn.squared) * half.sin, half.cos));
}

/// The angle by which q turns about axis(q), from 0 to 2 pi.
template <class T>
XFM_HOT T angle(const basic_quat<T>& q) noexcept {
    return static_cast<T>(2 * detail::arcTangent<T>(length(q.xyz()), q.w));
}

/// The unit axis about which q turns; +z if it does not turn.
template <class T>
XFM_HOT vec<T, 3> axis(const basic_quat<T>& q) noexcept {
    return detail::isZero(q.xyz()) ? vec<T, 3>(0, 0, 1) : normalize(q.xyz());
}

/// The matrix of the rotation q.
template <class T>
XFM_HOT mat<T, 3, 3> toMat3(const basic_quat<T>& q) noexcept {
    const detail::third<T> x = detail::quaternionThird<T>(q.x, q.y, q.z, q.w, 1);
    const detail::third<T> y = detail::quaternionThird<T>(q.y, q.z, q.x, q.w, 1);
    const detail::third<T> z = detail::quaternionThird<T>(q.z, q.x, q.y, q.w, 1);
    return {x.diagonal, x.plus, z.minus, x.minus, y.diagonal, y.plus, z.plus, y.minus, z.diagonal};
}

template <class T>
XFM_HOT mat<T, 4, 4> toMat4(const basic_quat<T>& q) noexcept {
    XFM_RETURN_ON_LANES(T, trsMatrix, vec<T, 3>(0), q, vec<T, 3>(1));
}

/// The unit quaternion of the rotation in m's upper left 3x3. For a matrix with scale, use `decompose`.
template <class T, int N>
    requires(N > 2)
XFM_HOT basic_quat<T> toQuat(const mat<T, N, N>& m) noexcept {
    XFM_CHECK(detail::isRotation(mat<T, 3, 3>(m)),
              "toQuat: m has scale, shear or a mirror; it must be a rotation, or use decompose(m).rotation");
    return normalize(detail::asQuat(detail::unscaledQuat(m.columns[0].xyz(), m.columns[1].xyz(), m.columns[2].xyz())));
}

/// From a at t = 0 to the rotation b at t = 1, the shorter way and at constant speed. t may be outside [0, 1].
/// Between q and either of q and -q it stays that rotation.
template <class T, detail::number S>
XFM_HOT basic_quat<T> slerp(const basic_quat<T>& a, const basic_quat<T>& b, S t) noexcept {
    const auto weight = static_cast<T>(t);
    if constexpr (detail::same<T, double>) return detail::arcSlerp(a, b, weight);
    else if (weight >= 0 && weight <= 1) [[likely]] XFM_RETURN_ON_LANES(T, fittedSlerp, a, b, weight);
    else return detail::carefulSlerp(a, b, weight);
}

/// The same path as slerp, cheaper and not at constant speed.
template <class T, detail::number S>
XFM_HOT basic_quat<T> nlerp(const basic_quat<T>& a, const basic_quat<T>& b, S t) noexcept {
    basic_quat<T> chord;
    XFM_ON_LANES(T, chordPoint, a, b, static_cast<T>(t), chord);
    return normalize(chord);
}

/// The smallest rotation that takes the direction of `from` to that of `to`. A half turn about some
/// perpendicular if they are opposite, and the identity if either is zero.
template <detail::real T = float>
XFM_HOT basic_quat<T> rotationBetween(const vec<T, 3>& from, const vec<T, 3>& to) noexcept {
    if constexpr (detail::same<T, float>) {
        // In double nothing cancels until the two are within 1e-6 of opposite.
        const detail::as_dvec<T> a = from;
        const detail::as_dvec<T> b = to;
        const double lengths = detail::root(dot(a, a) * dot(b, b));
        const double w = lengths + dot(a, b);
        if (w > lengths * 1e-12 && lengths > 1e-18 && lengths < 1e18) [[likely]]
            return normalize(detail::asQuat(vec<T, 4>(detail::as_dvec<T, 4>(cross(a, b), w))));
    } else if (!XFM_CONSTANT() || !detail::mayOverflow<2>(from, to)) {
        const T fromSquared = dot(from, from);
        const T squares = fromSquared * dot(to, to);
        const T lengths = detail::root(squares);
        const T cosine = dot(from, to);
        // Nearer to parallel or opposite, the cross product cancels.
        if (cosine > T(-0.96) * lengths && cosine < T(0.999) * lengths && detail::inSafeRange(fromSquared) &&
            detail::inSafeRange(dot(to, to)) && detail::inSafeRange(squares)) [[likely]] {
            // Two equal forms of w, of which the second does not cancel towards a half turn.
            const vec<T, 3> axis = cross(from, to);
            const T w[2] = {lengths + cosine, dot(axis, axis) / (lengths + detail::magnitude(cosine))};
            return normalize(detail::asQuat(vec<T, 4>(axis, w[cosine < 0 ? 1 : 0])));
        }
    }
    return detail::copied(detail::carefulRotationBetween(from, to));
}

} // namespace xfm::inline XFM_ISA

#endif
