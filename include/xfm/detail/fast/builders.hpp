// The matrices of views and rotations, with an axis to a register. See registers.hpp.
#ifndef XFM_DETAIL_FAST_BUILDERS_HPP
#define XFM_DETAIL_FAST_BUILDERS_HPP

#include "../careful/directions.hpp"
#include "../numerics/conditioning.hpp"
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
template <class T, class L = four<T>>
XFM_INLINE mat<T, 4, 4> aroundDiagonal(const L& diagonal, const L& plus, const L& minus, const vec<T, 3>& k,
                                       const L& origin) noexcept {
    return toMatrix<mat<T, 4, 4>>(withLast(shuffle<0, 1, 2, 3>(zip<0>(diagonal, plus), minus), 0) * k.x,
                                  withLast(shuffle<0, 3, 1, 3>(zip<0>(minus, diagonal), plus), 0) * k.y,
                                  withLast(shuffle<0, 2, 2, 3>(shuffle<2, 2, 1, 1>(plus, minus), diagonal), 0) * k.z,
                                  origin);
}

// The row "compose".
template <class T>
XFM_WHOLE mat<T, 4, 4> composed(const vec<T, 3>& t, const basic_quat<T>& rotation, const vec<T, 3>& k) noexcept {
    using L = four<T>;
    const L q = toLanes(rotation);
    const L y2 = yzx(q) + yzx(q);
    const L z2 = zxy(q) + zxy(q);
    return aroundDiagonal(1 - (y2 * yzx(q) + z2 * zxy(q)), q * y2 + z2 * spread<3>(q), q * y2 - z2 * spread<3>(q), k,
                          L(t.x, t.y, t.z, 1));
}

// The row "rotate".
template <class T>
XFM_WHOLE mat<T, 4, 4> rodrigues(const vec<T, 3>& direction, T along, T across, T cos) noexcept {
    const four<T> axis(direction.x, direction.y, direction.z, 0);
    const four<T> k = axis * along;
    const four<T> s = zxy(axis) * across;
    return aroundDiagonal(k * axis + cos, k * yzx(axis) + s, k * yzx(axis) - s, vec<T, 3>(1), four<T>(0, 0, 0, 1));
}

// The row "slerp", for floats and t in [0, 1]. The three sines share a register.
template <class T>
XFM_WHOLE basic_quat<T> arc(const basic_quat<T>& from, const basic_quat<T>& to, T t) noexcept {
    const four<T> a = toLanes(from);
    const four<T> b = toLanes(to);
    const four<T> cosine = sumOf(a * b);
    const four<T> sines =
        sineOverAngle(four<T>(-1, 1, 0, 0) * t + four<T>(1, -0.F, 1, 1), squaredAngle(1 - abs(cosine)));
    const four<T> weights = sines / spread<2>(sines);
    return asQuat(toVector(a * spread<0>(weights) + b * timesSign(spread<1>(weights), cosine)));
}

} // namespace xfm::detail::inline XFM_ISA::fast

#endif
