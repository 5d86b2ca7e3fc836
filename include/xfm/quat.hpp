// Quaternions. One of any length stands for the same rotation as it does at unit length, and zero for none.
#ifndef XFM_QUAT_HPP
#define XFM_QUAT_HPP

#include "detail/careful/gram_schmidt.hpp"
#include "detail/careful/lengths.hpp"
#include "detail/fast/builders.hpp"
#include "mat.hpp"

namespace xfm {

/// Stored as x, y, z, w. Libraries disagree on the order of the arguments, so constructors name it.
template <class T>
struct basic_quat {
    static_assert(detail::floating<T>, "a quaternion holds float or double");
    using value_type = T;

    T x, y, z, w;

    basic_quat() = default;

    template <detail::number A, detail::number B, detail::number C, detail::number D>
    basic_quat(A useXyzw, B orWxyz, C toName, D theOrder) = delete;
    template <detail::misuse M = detail::misuse::read_only>
        requires detail::in_lanes<T>
    void operator=(const basic_quat&) const {
        static_cast<void>(detail::refusal_of<M>::value);
    }

    template <detail::fits<T> U>
    XFM_MEMBER explicit(!detail::lossless<U, T>) basic_quat(const basic_quat<U>& q) noexcept
        : basic_quat(xyzw(q.x, q.y, q.z, q.w)) {}

    template <detail::fits<T> X, detail::fits<T> Y, detail::fits<T> Z, detail::fits<T> W>
    [[nodiscard]] XFM_MEMBER static basic_quat xyzw(X qx, Y qy, Z qz, W qw) noexcept {
        basic_quat q;
        q.x = static_cast<T>(qx);
        q.y = static_cast<T>(qy);
        q.z = static_cast<T>(qz);
        q.w = static_cast<T>(qw);
        return q;
    }

    template <detail::fits<T> W, detail::fits<T> X, detail::fits<T> Y, detail::fits<T> Z>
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

template <class T, detail::fits<T> S>
XFM_HOT basic_quat<T> operator*(const basic_quat<T>& q, S s) noexcept {
    return detail::asQuat(detail::asVector(q) * s);
}

template <class T, detail::fits<T> S>
XFM_HOT basic_quat<T> operator*(S s, const basic_quat<T>& q) noexcept {
    return q * s;
}

template <class T, detail::fits<T> S>
XFM_HOT basic_quat<T> operator/(const basic_quat<T>& q, S s) noexcept {
    return detail::asQuat(detail::asVector(q) / s);
}

template <class T>
XFM_HOT detail::bool_for<T> operator==(const basic_quat<T>& a, const basic_quat<T>& b) noexcept {
    return detail::asVector(a) == detail::asVector(b);
}

template <detail::real T, detail::number S>
XFM_FN bool approxEqual(const basic_quat<T>& a, const basic_quat<T>& b, S tolerance) noexcept {
    return approxEqual(detail::asVector(a), detail::asVector(b), tolerance);
}

/// The rotation that applies b, then a.
template <class T>
XFM_HOT basic_quat<T> operator*(const basic_quat<T>& a, const basic_quat<T>& b) noexcept {
    if constexpr (detail::fast::suits<T>)
        if (!XFM_CONSTANT()) return detail::fast::product(a, b);
    return basic_quat<T>::xyzw(
        (a.w * b.x - a.z * b.y) + (a.y * b.z + a.x * b.w), (a.w * b.y + a.z * b.x) + (a.y * b.w - a.x * b.z),
        (a.w * b.z + a.z * b.w) - (a.y * b.x - a.x * b.y), (a.w * b.w - a.z * b.z) - (a.y * b.y + a.x * b.x));
}

#define XFM_OPERATOR(op) \
    template <class T, class B> \
        requires requires(basic_quat<T> a, B b) { a = a op b; } \
    XFM_INLINE XFM_DEVICE constexpr basic_quat<T>& operator op##=(basic_quat<T>& a, const B & b) noexcept { \
        return a = a op b; \
    }
/// `a *= b` is `a = a * b`, for a quaternion or a scalar, and so on.
XFM_OPERATOR(+)
XFM_OPERATOR(-)
XFM_OPERATOR(*)
XFM_OPERATOR(/)
#undef XFM_OPERATOR

/// v turned by q.
template <class T>
XFM_HOT vec<T, 3> operator*(const basic_quat<T>& q, const vec<T, 3>& v) noexcept {
    if constexpr (detail::fast::suits<T>)
        if (!XFM_CONSTANT()) return detail::fast::turned(q, v);
    const basic_quat<T> u = detail::zeroIfOverflowing<2>(q);
    const T squared = dot(u, u);
    const auto ordinary = detail::isModerate(squared);
    const vec<T, 3> t = cross(u.xyz(), v);
    const vec<T, 3> turned = v + (t * u.w + cross(u.xyz(), t)) * detail::twoOver(detail::orOne(ordinary, squared));
    return detail::orCareful(detail::orZeroLanes(ordinary, q), turned, detail::carefulTurned, q, v);
}

/// The sum of the products of the components. At unit length it is the cosine of half the angle between the two
/// rotations, up to its sign.
template <detail::floating T>
XFM_HOT T dot(const basic_quat<T>& a, const basic_quat<T>& b) noexcept {
    return dot(detail::asVector(a), detail::asVector(b));
}

/// The length of (x, y, z, w).
template <detail::floating T>
XFM_HOT T length(const basic_quat<T>& q) noexcept {
    return length(detail::asVector(q));
}

/// The opposite rotation.
template <detail::floating T>
XFM_HOT basic_quat<T> conjugate(const basic_quat<T>& q) noexcept {
    return basic_quat<T>::xyzw(-q.x, -q.y, -q.z, q.w);
}

/// q at unit length, however long or short it is. The identity for zero.
template <detail::floating T>
XFM_HOT basic_quat<T> normalize(const basic_quat<T>& q) noexcept {
    const basic_quat<T> u = detail::zeroIfOverflowing<2>(q);
    const T squared = dot(u, u);
    const auto ordinary = detail::inSafeRange(squared);
    return detail::orCareful(ordinary, u / sqrt(detail::orOne(ordinary, squared)), detail::carefulNormalize, q);
}

/// The quaternion that multiplies q to the identity, at any length. NaN for zero.
template <detail::floating T>
XFM_HOT basic_quat<T> inverse(const basic_quat<T>& q) noexcept {
    const basic_quat<T> u = detail::zeroIfOverflowing<2>(q);
    const T squared = dot(u, u);
    const auto ordinary = detail::inSafeRange(squared);
    return detail::orCareful(ordinary, conjugate(u) / detail::orOne(ordinary, squared), detail::carefulInverse, q);
}

/// The turn by `angle` radians about `axis`, which may have any length. The identity for a zero axis.
template <detail::floating T = float, detail::fits<T> A>
XFM_HOT basic_quat<T> angleAxis(A angle, const vec<T, 3>& axis) noexcept {
    const detail::axis_angle<T> turn = detail::usableTurn(axis, static_cast<T>(angle));
    const auto half = detail::sinCos<T>(turn.angle * 0.5);
    return detail::asQuat(vec<T, 4>(turn.axis / sqrt(turn.squared) * half.sin, half.cos));
}

/// The angle by which q turns about axis(q), from 0 to 2 pi.
template <detail::floating T>
XFM_HOT T angle(const basic_quat<T>& q) noexcept {
    return static_cast<T>(2 * detail::arcTangent<T>(length(q.xyz()), q.w));
}

/// The unit axis about which q turns; +z if it does not turn.
template <detail::floating T>
XFM_HOT vec<T, 3> axis(const basic_quat<T>& q) noexcept {
    return detail::select(detail::isZero(q.xyz()), vec<T, 3>(0, 0, 1), normalize(q.xyz()));
}

/// The matrix of the rotation q.
template <detail::floating T>
XFM_HOT mat<T, 3, 3> toMat3(const basic_quat<T>& q) noexcept {
    if constexpr (detail::fast::suitsThree<T>)
        if (!XFM_CONSTANT()) return detail::fast::matrixOf(q);
    const basic_quat<T> u = detail::zeroIfOverflowing<2>(q);
    const T squared = dot(u, u);
    const auto ordinary = detail::isModerate(squared);
    const auto& [x, y, z, w] = u;
    const auto [xs, ys, zs] = u.xyz() * detail::twoOver(detail::orOne(ordinary, squared));
    // clang-format off
    const auto turn = mat<T, 3, 3>::fromRows({1 - (ys * y + zs * z), x * ys - zs * w,       z * xs + ys * w},
                                             {x * ys + zs * w,       1 - (zs * z + xs * x), y * zs - xs * w},
                                             {z * xs - ys * w,       y * zs + xs * w,       1 - (xs * x + ys * y)});
    // clang-format on
    return detail::orCareful(detail::orZeroLanes(ordinary, q), turn, detail::carefulMatrixOf, q);
}

template <detail::floating T>
XFM_HOT mat<T, 4, 4> toMat4(const basic_quat<T>& q) noexcept {
    if constexpr (detail::fast::suits<T>)
        if (!XFM_CONSTANT()) return detail::fast::composed(vec<T, 3>(0), q, vec<T, 3>(1));
    return mat<T, 4, 4>(toMat3(q));
}

/// The unit quaternion of the rotation in m's upper left 3x3. With scale, shear or a mirror, it is the rotation that
/// `decompose` finds.
template <detail::floating T, int N>
    requires(N > 2)
XFM_HOT basic_quat<T> toQuat(const mat<T, N, N>& m) noexcept {
    const mat<T, 3, 3> linear = detail::zeroIfOverflowing<4>(detail::linearPart(m));
    const auto ordinary = detail::isPureRotation(m);
    return detail::orCareful(ordinary, detail::quatOfRotation(linear), detail::carefulRotationIn,
                             detail::linearPart(m));
}

/// `from` at t = 0 and the rotation `to` at t = 1, the shorter way and at constant speed. t may be outside [0, 1].
/// Between q and either of q and -q it stays that rotation. The result has unit length.
template <detail::floating T, detail::fits<T> S>
XFM_HOT basic_quat<T> slerp(const basic_quat<T>& from, const basic_quat<T>& to, S t) noexcept {
    const auto at = static_cast<T>(t);
    if constexpr (detail::of_floats<T> && detail::fast::suits<T>)
        if (!XFM_CONSTANT()) return detail::fast::arc(from, to, at);
    const basic_quat<T> a = detail::atUnitLength(from);
    const basic_quat<T> b = detail::atUnitLength(to);
    if constexpr (detail::of_floats<T>) {
        // (a sin((1 - t) angle) + b sin(t angle)) / sin(angle), with each sine over the angle.
        const auto between = at >= 0 && at <= 1;
        const T s = detail::orOne(between, at);
        const T cosine = dot(a, b);
        const T squared = detail::squaredAngle(1 - abs(cosine));
        const T whole = detail::sineOverAngle(T(1), squared);
        const T ofA = detail::sineOverAngle(1 - s, squared) / whole;
        const T ofB = detail::sineOverAngle(s, squared) / whole;
        return detail::orCareful(between, a * ofA + b * detail::timesSign(ofB, cosine), detail::carefulSlerp, a, b, at);
    } else {
        // Seen from the middle of the arc, its ends lie at two opposite angles between their sum and their difference.
        // That takes one arc tangent and one sine and cosine, and nothing cancels.
        const basic_quat<T> nearer = b * detail::timesSign(T(1), dot(a, b) + 0);
        const T along = sqrt(dot(nearer + a, nearer + a));
        const T across = sqrt(dot(nearer - a, nearer - a));
        const auto apart = across != 0;
        const auto turn = detail::sinCos<T>((2 * at - 1) * detail::smallAtan<T>(across / detail::orOne(apart, along)));
        const basic_quat<T> onArc = (nearer + a) / detail::orOne(apart, along) * turn.cos +
                                    (nearer - a) / detail::orOne(apart, across) * turn.sin;
        return detail::select(apart, onArc, a * (1 - detail::nanOf(at)));
    }
}

/// The same path as slerp, cheaper and not at constant speed.
template <detail::floating T, detail::fits<T> S>
XFM_HOT basic_quat<T> nlerp(const basic_quat<T>& from, const basic_quat<T>& to, S t) noexcept {
    const basic_quat<T> a = detail::atUnitLength(from);
    const basic_quat<T> b = detail::atUnitLength(to);
    return normalize(a * (1 - static_cast<T>(t)) + b * detail::timesSign(static_cast<T>(t), dot(a, b)));
}

/// The smallest rotation that takes the direction of `from` to that of `to`. A half turn about some
/// perpendicular if they are opposite, and the identity if either is zero.
template <detail::floating T = float>
XFM_HOT basic_quat<T> rotationBetween(const vec<T, 3>& from, const vec<T, 3>& to) noexcept {
    using D = detail::as_double<T>;
    const auto a = detail::zeroIfOverflowing<4>(vec<D, 3>(from));
    const auto b = detail::zeroIfOverflowing<4>(vec<D, 3>(to));
    const D lengths = sqrt(dot(a, a) * dot(b, b));
    const D cosine = dot(a, b);
    const vec<D, 3> axis = cross(a, b);
    D w = lengths + cosine;
    detail::bool_for<D> ordinary;
    if constexpr (detail::of_floats<T>) {
        // In double nothing cancels until the two are within 1e-6 of opposite.
        ordinary = w > lengths * 1e-12 && lengths > 1e-18 && lengths < 1e18;
    } else {
        // Nearer to parallel or opposite, the cross product cancels. Towards a half turn w does, and this form does
        // not.
        ordinary = cosine > -0.96 * lengths && cosine < 0.999 * lengths && detail::inSafeRange(dot(a, a)) &&
                   detail::inSafeRange(dot(b, b)) && detail::inSafeRange(lengths * lengths);
        w = detail::select(cosine < 0, dot(axis, axis) / detail::orOne(ordinary, lengths + abs(cosine)), w);
    }
    const vec<T, 4> halfway(detail::select(ordinary, vec<D, 4>(axis, w), vec<D, 4>(1)));
    return detail::orCareful(ordinary, normalize(detail::asQuat(halfway)), detail::carefulRotationBetween, from, to);
}

} // namespace xfm::inline XFM_ISA

#endif
