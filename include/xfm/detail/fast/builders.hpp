// Views and rotations, with an axis to a register. See registers.hpp.
#ifndef XFM_DETAIL_FAST_BUILDERS_HPP
#define XFM_DETAIL_FAST_BUILDERS_HPP

#include "../careful/lengths.hpp"
#include "../numbers/conditioning.hpp"
#include "registers.hpp"

namespace xfm::detail::inline XFM_ISA::fast {

// The row "lookAt".
template <class T>
XFM_WHOLE mat<T, 4, 4> view(const vec<T, 3>& eye, const vec<T, 3>& target, const vec<T, 3>& upward,
                            T forwardZ) noexcept {
    using L = four<T>;
    const L d(target.x - eye.x, target.y - eye.y, target.z - eye.z, 0);
    const L up(upward.x, upward.y, upward.z, 0);
    const L sideZxy = d * yzx(up) - yzx(d) * up;
    const L topZxy = yzx(sideZxy) * yzx(d) - zxy(sideZxy) * d;

    // Transposed, the three axes are the matrix's columns, and one root and one division serve them all.
    const L zx = zip<0>(sideZxy, topZxy);
    const L xy = zip<0>(d, abs(up));
    const L x = shuffle<2, 3, 0, 1>(zx, xy);
    const L y = shuffle<0, 1, 2, 3>(zip<2>(sideZxy, topZxy), xy);
    const L z = shuffle<0, 1, 0, 1>(zx, zip<2>(d, abs(up)));
    const L squares = x * x + y * y + z * z; // side, top, d, up

    // The four tests of `isTrustedFrame`, one to a lane.
    const L low = shuffle<0, 1, 0, 0>(permute<2, 1, 2, 3>(squares) * spread<3>(squares), L(0x1p-40F));
    if (!detail::all(low < squares * L(frameRatio, 0, 1, 1) + L(0, 0x1p126F, 0, 0))) [[unlikely]]
        return copied(carefulView(eye, target, upward, forwardZ));

    const L scale = L(-forwardZ, 1, forwardZ, 0) / sqrt(squares);
    const L first = x * scale;
    const L second = y * scale;
    const L third = z * scale;
    return toMatrix<mat<T, 4, 4>>(first, second, third,
                                  L(0, 0, 0, 1) - (first * eye.x + second * eye.y + third * eye.z));
}

// A rotation's matrix from its diagonal, and from the elements after and before each place of it, all in their columns'
// lanes. Its columns are then multiplied by k.
template <int N = 4, class T, class L = four<T>>
XFM_INLINE mat<T, N, N> aroundDiagonal(const L& diagonal, const L& plus, const L& minus, const vec<T, 3>& k,
                                       const L& origin) noexcept {
    return toMatrix<mat<T, N, N>>(withLast(shuffle<0, 1, 2, 3>(zip<0>(diagonal, plus), minus), 0) * k.x,
                                  withLast(shuffle<0, 3, 1, 3>(zip<0>(minus, diagonal), plus), 0) * k.y,
                                  withLast(shuffle<0, 2, 2, 3>(shuffle<2, 2, 1, 1>(plus, minus), diagonal), 0) * k.z,
                                  origin);
}

// v turned by q, where s is 2 over its squared length.
template <class T>
XFM_INLINE vec<T, 3> turnedBy(const four<T>& q, const four<T>& s, const vec<T, 3>& vector) noexcept {
    const four<T> v(vector.x, vector.y, vector.z, 0);
    const four<T> tZxy = q * yzx(v) - yzx(q) * v;
    return toVector(v + (yzx(tZxy) * spread<3>(q) + (yzx(q) * tZxy - zxy(q) * zxy(tZxy))) * s).xyz();
}

// The row "quat * vector".
template <class T>
XFM_WHOLE vec<T, 3> turned(const basic_quat<T>& rotation, const vec<T, 3>& vector) noexcept {
    const T squared = dot(rotation, rotation);
    if (!isModerate(squared)) [[unlikely]]
        return copied(carefulTurned(rotation, vector));
    return turnedBy<T>(toLanes(rotation), twoOver(squared), vector);
}

// The matrix of q, with s as above, between a scale and a translation.
template <class T, int N = 4>
XFM_INLINE mat<T, N, N> composedOf(const vec<T, 3>& t, const four<T>& q, const four<T>& s,
                                   const vec<T, 3>& k) noexcept {
    const four<T> ys = yzx(q) * s;
    const four<T> zs = zxy(q) * s;
    return aroundDiagonal<N>(1 - (ys * yzx(q) + zs * zxy(q)), q * ys + zs * spread<3>(q), q * ys - zs * spread<3>(q), k,
                             four<T>(t.x, t.y, t.z, 1));
}

// The row "compose".
template <class T>
XFM_WHOLE mat<T, 4, 4> composed(const vec<T, 3>& t, const basic_quat<T>& rotation, const vec<T, 3>& k) noexcept {
    const T squared = dot(rotation, rotation);
    if (!isModerate(squared)) [[unlikely]]
        return copied(carefulComposed(t, rotation, k));
    return composedOf<T>(t, toLanes(rotation), twoOver(squared), k);
}

// The row "toMat3".
template <class T>
XFM_WHOLE mat<T, 3, 3> matrixOf(const basic_quat<T>& rotation) noexcept {
    const T squared = dot(rotation, rotation);
    if (!isModerate(squared)) [[unlikely]]
        return copied(carefulMatrixOf(rotation));
    return composedOf<T, 3>({}, toLanes(rotation), twoOver(squared), vec<T, 3>(1));
}

// The row "rotate".
template <class T>
XFM_WHOLE mat<T, 4, 4> rodrigues(const vec<T, 3>& direction, T along, T across, T cos) noexcept {
    const four<T> axis(direction.x, direction.y, direction.z, 0);
    const four<T> k = axis * along;
    const four<T> s = zxy(axis) * across;
    return aroundDiagonal(k * axis + cos, k * yzx(axis) + s, k * yzx(axis) - s, vec<T, 3>(1), four<T>(0, 0, 0, 1));
}

// slerp of unit quaternions, for t in [0, 1]. The three sines share a register.
template <class T>
XFM_INLINE four<T> unitArc(const four<T>& a, const four<T>& b, T t) noexcept {
    const four<T> cosine = sumOf(a * b);
    const four<T> sines =
        sineOverAngle(four<T>(-1, 1, 0, 0) * t + four<T>(1, -0.F, 1, 1), squaredAngle(1 - abs(cosine)));
    const four<T> weights = sines / spread<2>(sines);
    return a * spread<0>(weights) + b * timesSign(spread<1>(weights), cosine);
}

template <class T>
XFM_RARE basic_quat<T> carefulArc(const basic_quat<T>& from, const basic_quat<T>& to, T t) noexcept {
    const basic_quat<T> a = atUnitLength(from);
    const basic_quat<T> b = atUnitLength(to);
    return t >= 0 && t <= 1 ? asQuat(toVector(unitArc(toLanes(a), toLanes(b), t))) : carefulSlerp(a, b, t);
}

// The row "slerp", for floats. Both lengths share a register.
template <class T>
XFM_WHOLE basic_quat<T> arc(const basic_quat<T>& from, const basic_quat<T>& to, T t) noexcept {
    const auto a = loadAt<four<T>>(&from);
    const auto b = loadAt<four<T>>(&to);
    const four<T> pairs = shuffle<0, 1, 0, 1>(a * a, b * b) + shuffle<2, 3, 2, 3>(a * a, b * b);
    const bool between = bitCast<bits_of<T>>(t) <= bitCast<bits_of<T>>(T(1));
    const bool ordinary = between && detail::all(isUnit(pairs + permute<1, 0, 3, 2>(pairs)));
    return asQuat(toVector(ordinary ? unitArc(a, b, t) : toLanes(carefulArc(from, to, t))));
}

} // namespace xfm::detail::inline XFM_ISA::fast

#endif
