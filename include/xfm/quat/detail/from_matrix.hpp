// The rotation that three columns make.
#ifndef XFM_QUAT_DETAIL_FROM_MATRIX_HPP
#define XFM_QUAT_DETAIL_FROM_MATRIX_HPP

#include "../../mat/detail/gram_schmidt.hpp"
#include "any_length.hpp"

namespace xfm::detail::inline XFM_ISA {

// a where x is negative, and otherwise b. Which is as good as random, so one vector takes no branch either.
template <class T, class P>
XFM_FN XFM_INLINE vec<P, 4> bySign(const T& x, const vec<P, 4>& a, const vec<P, 4>& b) noexcept {
    if constexpr (usesRegisters<P>)
        if (!XFM_CONSTANT()) return toVector(detail::select(four<P>(x) < 0, toLanes(a), toLanes(b)));
    return detail::select(x < 0, a, b);
}

// A multiple of the quaternion of the rotation with the columns x, y and z. It starts from the largest
// of the four components (Shepperd's method), so half turns are as accurate as any other.
template <class T, class P>
XFM_FN XFM_INLINE vec<P, 4> unscaledQuat(const vec<P, 3>& x, const vec<P, 3>& y, const vec<P, 3>& z) noexcept {
    const P one = 1;
    const vec<P, 4> fromX((one - z.z) + (x.x - y.y), x.y + y.x, z.x + x.z, y.z - z.y);
    const vec<P, 4> fromY(x.y + y.x, (one - z.z) - (x.x - y.y), y.z + z.y, z.x - x.z);
    const vec<P, 4> fromZ(z.x + x.z, y.z + z.y, (one + z.z) - (x.x + y.y), x.y - y.x);
    const vec<P, 4> fromW(y.z - z.y, z.x - x.z, x.y - y.x, (one + z.z) + (x.x + y.y));
    return bySign(static_cast<T>(z.z), bySign(static_cast<T>(y.y - x.x), fromX, fromY),
                  bySign(static_cast<T>(x.x + y.y), fromZ, fromW));
}

template <floating T>
XFM_FN XFM_INLINE basic_quat<T> quatOfRotation(const mat<T, 3, 3>& m) noexcept {
    const vec<T, 4> q = unscaledQuat<T>(m.columns[0], m.columns[1], m.columns[2]); // at least 1 long
    return asQuat(q / sqrt(dot(q, q)));
}

// A mirror turns the first axis round.
template <real T, class P>
XFM_FN XFM_FORCE_INLINE basic_quat<T> rotationOf(const gram_schmidt<P>& g) noexcept {
    const vec<P, 3> x = g.axes[0] * P(g.mirrored ? -1. : 1.);
    vec<T, 4> q(unitVector(unscaledQuat<double>(x, g.axes[1], g.axes[2])));
    if constexpr (same_as<P, T>) {
        // What its length is off by would show twice in its matrix. On a grid of 26 bits, the squares add up exactly.
        const vec<T, 4> coarse = roundedTo<T>(roundedTo<T>(q + 0x1.8p27) - 0x1.8p27);
        q -= q * opaque((opaque(dot(coarse, coarse) - 1) + dot(roundedTo<T>(q - coarse), q + coarse)) / 2);
    }
    return asQuat(q);
}

template <class T>
struct frame_rotation_guard : gram_schmidt_guard<T> {
    XFM_FN static basic_quat<T> careful(mat<T, 3, 3> m) noexcept { return rotationOf<T>(carefulGramSchmidt(m)); }
};

// How far the columns are from a rotation's: whose rows have unit length and are perpendicular, and whose z is the
// cross product of x and y. It goes by component, so that one register does all three rows.
template <class V, class Next>
XFM_FN XFM_INLINE V offRotation(const V& x, const V& y, const V& z, Next next) noexcept {
    return abs(x * x + y * y + z * z - 1) + abs(x * next(x) + y * next(y) + z * next(z)) +
           abs(next(x * next(y) - next(x) * y) - z);
}

template <class T>
struct to_quat_guard {
    XFM_FN XFM_INLINE static mat<T, 3, 3> prepared(const auto& m) noexcept { return linearPart(m); }

    XFM_FN static bool_for<T> isOrdinary(const mat<T, 3, 3>& m) noexcept {
        const auto off = offRotation(m.columns[0], m.columns[1], m.columns[2],
                                     [](const vec<T, 3>& v) XFM_INLINE_LAMBDA { return vec<T, 3>(v.y, v.z, v.x); });
        return off.x < 12 * epsilon<T> && off.y < 12 * epsilon<T> && off.z < 12 * epsilon<T>;
    }

    XFM_FN static basic_quat<T> careful(mat<T, 3, 3> m) noexcept {
        const auto formula = [](const mat<T, 3, 3>& linear) {
            const auto g = gramSchmidt(linear);
            return basic_quat<T>(
                quatOfRotation(as_dmat<T, 3>(g.mirrored ? -g.axes[0] : g.axes[0], g.axes[1], g.axes[2])));
        };
        return guarded<frame_rotation_guard<T>>(formula, m);
    }

    XFM_INLINE static basic_quat<T> inRegisters(const auto& m) noexcept
        requires of_floats<T>
    {
        const auto [x, y, z, unused] = columnsOf(m);
        const auto off = offRotation(x, y, z, [](const four<T>& v) XFM_INLINE_LAMBDA { return yzx(v); });
        if ((setLanes(off < 12 * epsilon<T>) & 7) != 7) [[unlikely]]
            return copied(carefully<to_quat_guard>(linearPart(m)));
        return quatOfRotation(linearPart(m));
    }
};

} // namespace xfm::detail::inline XFM_ISA

#endif
