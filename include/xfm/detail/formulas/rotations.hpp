// Rotations as quaternions and about an axis.
#ifndef XFM_DETAIL_FORMULAS_ROTATIONS_HPP
#define XFM_DETAIL_FORMULAS_ROTATIONS_HPP

#include "columns.hpp"
#include "trigonometry.hpp"
#include "vectors.hpp"

namespace xfm::detail::inline XFM_ISA {

template <real T>
XFM_LEAF vec<T, 4> asVector(const basic_quat<T>& q) noexcept {
    return {q.x, q.y, q.z, q.w};
}

template <real T>
XFM_LEAF basic_quat<T> asQuat(const vec<T, 4>& v) noexcept {
    return basic_quat<T>::xyzw(v.x, v.y, v.z, v.w);
}

// As i = j k, the product is (w b + z k b) + j (y b + x k b).
template <class L, class T>
XFM_LEAF basic_quat<T> timesQuat(const basic_quat<T>& a, const basic_quat<T>& right) noexcept {
    const L b = load<L>(right);
    const L kb = timesSign(permute<1, 0, 3, 2>(b), L{-1, 1, 1, -1});
    return fromLanes<basic_quat<T>>(permute<2, 3, 0, 1>(b * a.y + kb * a.x) * L{1, 1, -1, -1} + (b * a.w + kb * a.z));
}

// The formula of `quat * vec3` with a vector across a register, which halves its time for floats. The same bits.
template <class L, class T>
XFM_LEAF vec<T, 3> turnedInLanes(const basic_quat<T>& rotation, const vec<T, 3>& vector) noexcept {
    const L q = load<L>(rotation);
    const L v{vector.x, vector.y, vector.z, 0};
    const L tZxy = q * yzx(v) - yzx(q) * v;
    const L half = yzx(tZxy) * permute<3, 3, 3, 3>(q) + (yzx(q) * tZxy - zxy(q) * zxy(tZxy));
    return xyzOf<T>(v + half * T(2));
}

template <class L, class T>
XFM_LEAF bool invertQuat(const basic_quat<T>& rotation, basic_quat<T>& result) noexcept {
    if (XFM_CONSTANT() && mayOverflow<2>(rotation)) return false;
    const L q = load<L>(rotation);
    const L squared = sum4(q * q);
    if (!inSafeRange(squared[0])) [[unlikely]]
        return false;
    store(result, q * L{-1, -1, -1, 1} / squared);
    return true;
}

template <class L, class T>
XFM_LEAF mat<T, 4, 4> trsMatrix(const vec<T, 3>& t, const basic_quat<T>& q, const vec<T, 3>& scale) noexcept {
    return fromColumns<mat<T, 4, 4>>(trsColumns(L{t.x, t.y, t.z, 1}, load<L>(q), scale, L{1, 1, 1, 0}));
}

// A multiple of the quaternion of the rotation with the columns x, y and z. It starts from the largest
// of the four components (Shepperd's method), so half turns are as accurate as any other.
template <class W>
XFM_LEAF vec<W, 4> unscaledQuat(const vec<W, 3>& x, const vec<W, 3>& y, const vec<W, 3>& z) noexcept {
    using T = either<real<W>, W, double>;
    const W one = 1;
    if (static_cast<T>(z.z) < 0) {
        if (static_cast<T>(x.x - y.y) > 0) return {(one - z.z) + (x.x - y.y), x.y + y.x, z.x + x.z, y.z - z.y};
        return {x.y + y.x, (one - z.z) - (x.x - y.y), y.z + z.y, z.x - x.z};
    }
    if (static_cast<T>(x.x + y.y) < 0) return {z.x + x.z, y.z + z.y, (one + z.z) - (x.x + y.y), x.y - y.x};
    return {y.z - z.y, z.x - x.z, x.y - y.x, (one + z.z) + (x.x + y.y)};
}

// On the straight line from a to whichever of b and -b is nearer.
template <class L, class T>
XFM_INLINE XFM_DEVICE constexpr void chordPoint(const basic_quat<T>& from, const basic_quat<T>& to, T t,
                                                basic_quat<T>& result) noexcept {
    const L a = load<L>(from);
    const L b = load<L>(to);
    store(result, a * (1 - t) + timesSign(b * t, sum4(a * b)));
}

// For t in [0, 1]. The three sines share a register.
template <class L, class T>
XFM_LEAF basic_quat<T> fittedSlerp(const basic_quat<T>& from, const basic_quat<T>& to, T t) noexcept {
    const L a = load<L>(from);
    const L b = load<L>(to);
    const L cosine = sum4(a * b);
    const L sines = sineOverAngle(L{-1, 1, 0, 0} * t + L{1, 0, 1, 1}, squaredAngle(1 - magnitude(cosine[0])));
    const L weights = sines / permute<2, 2, 2, 2>(sines);
    return fromLanes<basic_quat<T>>(a * permute<0, 0, 0, 0>(weights) +
                                    timesSign(b, cosine) * permute<1, 1, 1, 1>(weights));
}

// Rodrigues' formula, for an axis in the safe range. That is never normalised: its rounding would count twice in
// each product. `turn` is (sin, cos, 1 - cos).
template <class L, class T>
XFM_LEAF mat<T, 4, 4> axisRotation(const vec<T, 3>& axis, T squared, const vec<T, 3>& turn) noexcept {
    const auto [sin, cos, versine] = turn;
    const L a{axis.x, axis.y, axis.z, 0};
    const L xyz{1, 1, 1, 0};
    const L k = a / squared * versine;
    const L s = zxy(a) / root(squared) * sin;
    L diagonal = k * a + xyz * cos;
    if constexpr (same<T, double>) {
        // Of two equal forms, the one with the smaller product.
        const L others = yzx(a) * yzx(a) + zxy(a) * zxy(a);
        diagonal = whereLess(a * a, others, diagonal, xyz - others / squared * versine);
    }
    return fromColumns<mat<T, 4, 4>>(columnsOf<L>({diagonal, k * yzx(a) + s, k * yzx(a) - s}, L{0, 0, 0, 1}));
}

} // namespace xfm::detail::inline XFM_ISA

#endif
