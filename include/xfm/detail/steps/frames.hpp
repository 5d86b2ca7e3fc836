// Perpendicular axes from three columns, and the rotation that they make.
#ifndef XFM_DETAIL_STEPS_FRAMES_HPP
#define XFM_DETAIL_STEPS_FRAMES_HPP

#include "../numbers/precise.hpp"

namespace xfm::detail::inline XFM_ISA {

// A multiple of the quaternion of the rotation with the columns x, y and z. It starts from the largest
// of the four components (Shepperd's method), so half turns are as accurate as any other.
template <class T, class P>
XFM_HOT vec<P, 4> unscaledQuat(const vec<P, 3>& x, const vec<P, 3>& y, const vec<P, 3>& z) noexcept {
    const P one = 1;
    const vec<P, 4> fromX((one - z.z) + (x.x - y.y), x.y + y.x, z.x + x.z, y.z - z.y);
    const vec<P, 4> fromY(x.y + y.x, (one - z.z) - (x.x - y.y), y.z + z.y, z.x - x.z);
    const vec<P, 4> fromZ(z.x + x.z, y.z + z.y, (one + z.z) - (x.x + y.y), x.y - y.x);
    const vec<P, 4> fromW(y.z - z.y, z.x - x.z, x.y - y.x, (one + z.z) + (x.x + y.y));
    return detail::select(static_cast<T>(z.z) < 0, detail::select(static_cast<T>(x.x - y.y) > 0, fromX, fromY),
                          detail::select(static_cast<T>(x.x + y.y) < 0, fromZ, fromW));
}

template <floating T>
XFM_HOT basic_quat<T> quatOfRotation(const mat<T, 3, 3>& m) noexcept {
    const vec<T, 4> q = unscaledQuat<T>(m.columns[0], m.columns[1], m.columns[2]); // at least 1 long
    return asQuat(q / sqrt(dot(q, q)));
}

// To within a few roundings: the rows have unit length and are perpendicular, and z is the cross product of x and y.
// Each test goes by component, so that one register does all three rows.
template <class V, class Next>
XFM_HOT V offRotation(const V& x, const V& y, const V& z, Next next) noexcept {
    return abs(x * x + y * y + z * z - 1) + abs(x * next(x) + y * next(y) + z * next(z)) +
           abs(next(x * next(y) - next(x) * y) - z);
}

template <floating T, int N>
XFM_HOT bool_for<T> isPureRotation(const mat<T, N, N>& m) noexcept {
    if constexpr (fast::suitsThree<T>) {
        if (!XFM_CONSTANT()) {
            const auto [x, y, z, unused] = fast::columnsOf(m);
            const auto off = offRotation(x, y, z, [](const fast::four<T>& v) XFM_LAMBDA { return fast::yzx(v); });
            return (setLanes(off < 12 * epsilon<T>) & 7) == 7;
        }
    }
    const mat<T, 3, 3> linear = zeroIfOverflowing<4>(mat<T, 3, 3>(m));
    const auto off = offRotation(linear.columns[0], linear.columns[1], linear.columns[2],
                                 [](const vec<T, 3>& v) XFM_LAMBDA { return vec<T, 3>(v.y, v.z, v.x); });
    return off.x < 12 * epsilon<T> && off.y < 12 * epsilon<T> && off.z < 12 * epsilon<T>;
}

// Column c of the matrix is (the sum of along[c][i] * axes[i] for i <= c) / unit[c].
template <class P>
struct gram_schmidt {
    vec<P, 3> axes[3];
    as_dvec<P> along[3];
    as_dvec<P> unit;
    bool mirrored;
};

// In double, for columns that are far from dependent and in range. False for the others.
template <real T>
XFM_LEAF bool gramSchmidt(const mat<T, 3, 3>& m, gram_schmidt<as_double<T>>& g) noexcept {
    const as_dmat<T, 3> columns = zeroIfOverflowing<6>(as_dmat<T, 3>(m));
    const auto& [a, b, c] = columns.columns;
    const as_dvec<T> normal = cross(a, b);
    const double aa = dot(a, a);
    const double area = dot(normal, normal);
    const double volume = dot(normal, c);
    // A float leaves a double many digits to lose, and a double none.
    const double ratio = same_as<T, float> ? 0x1p40 : 1.25;
    if (!(aa * dot(b, b) * dot(c, c) < ratio * volume * volume && inSafeRange(aa) && inSafeRange(dot(b, b)) &&
          inSafeRange(area) && inSafeRange(dot(c, c)) && inSafeRange(volume * volume)))
        return false;
    const double first = sqrt(aa);
    const double both = sqrt(area);
    g.axes[0] = a / first;
    g.axes[2] = normal / timesSign(both, volume);
    g.axes[1] = cross(g.axes[2], g.axes[0]) * timesSign(1., volume);
    g.along[0] = {first, 0, 0};
    g.along[1] = {dot(g.axes[0], b), both / first, 0};
    g.along[2] = {dot(g.axes[0], c), dot(g.axes[1], c), abs(volume) / both};
    g.unit = {1, 1, 1};
    g.mirrored = volume < 0;
    return true;
}

// A mirror turns the first axis round.
template <real T, class P>
XFM_LEAF basic_quat<T> rotationOf(const gram_schmidt<P>& g) noexcept {
    using V = vec<precise<T>, 3>;
    const V x(g.axes[0] * P(g.mirrored ? -1. : 1.));
    return asQuat(vec<T, 4>(unitVector(unscaledQuat<double>(x, V(g.axes[1]), V(g.axes[2])))));
}

template <real T, class P>
XFM_LEAF basic_decomposition<T> partsOf(const gram_schmidt<P>& g, const vec<T, 3>& translation) noexcept {
    const double flip = g.mirrored ? -1 : 1;
    const auto shear = [](double across, double own) { return own == 0 ? 0 : across / own; };
    return {translation,
            rotationOf<T>(g),
            vec<T, 3>(as_dvec<T>(g.along[0].x * flip, g.along[1].y, g.along[2].z) / g.unit),
            {shear(g.along[1].x, g.along[1].y) * flip, shear(g.along[2].x, g.along[2].z) * flip,
             shear(g.along[2].y, g.along[2].z)}};
}

} // namespace xfm::detail::inline XFM_ISA

#endif
