// Model matrices, and applying them to points, vectors and normals.
// Angles are in radians, by the right-hand rule. Axes and normals may have any length.
#ifndef XFM_TRANSFORM_HPP
#define XFM_TRANSFORM_HPP

#include "detail/careful/turns.hpp"
#include "detail/fast/builders.hpp"
#include "detail/steps/reflection.hpp"
#include "mat.hpp"

namespace xfm::inline XFM_ISA {

/// The matrix that takes the unit axes to x, y and z, and zero to `origin`.
template <detail::floating T = float>
XFM_HOT mat<T, 4, 4> fromBasis(const vec<T, 3>& x, const vec<T, 3>& y, const vec<T, 3>& z,
                               const vec<T, 3>& origin) noexcept {
    // clang-format off
    return detail::byRows<T>(x.x, y.x, z.x, origin.x,
                             x.y, y.y, z.y, origin.y,
                             x.z, y.z, z.z, origin.z,
                             0,   0,   0,   1);
    // clang-format on
}

/// Moves points by t, and leaves vectors alone.
template <detail::floating T = float>
XFM_HOT mat<T, 4, 4> translate(const vec<T, 3>& t) noexcept {
    // clang-format off
    return detail::byRows<T>(1, 0, 0, t.x,
                             0, 1, 0, t.y,
                             0, 0, 1, t.z,
                             0, 0, 0, 1);
    // clang-format on
}

/// Multiplies each coordinate by its own factor.
template <detail::floating T = float>
XFM_HOT mat<T, 4, 4> scale(const vec<T, 3>& k) noexcept {
    // clang-format off
    return detail::byRows<T>(k.x, 0,   0,   0,
                             0,   k.y, 0,   0,
                             0,   0,   k.z, 0,
                             0,   0,   0,   1);
    // clang-format on
}

/// Turns by `angle` about `axis`. The identity for a zero axis.
template <detail::floating T = float, detail::fits<T> A>
XFM_HOT mat<T, 4, 4> rotate(A angle, const vec<T, 3>& axis) noexcept {
    // Rodrigues' formula. The axis is never normalised: its rounding would count twice in each product.
    const detail::axis_angle<T> turn = detail::usableTurn(axis, static_cast<T>(angle));
    const auto [sin, cos, versine] = detail::sinCosVersine(turn.angle);
    const T along = versine / turn.squared;
    const T across = sin / sqrt(turn.squared);
    if constexpr (detail::fast::suitsThree<T>)
        if (!XFM_CONSTANT()) return detail::fast::rodrigues(turn.axis, along, across, cos);
    const auto& [x, y, z] = turn.axis;
    const vec<T, 3> k = turn.axis * along;
    const vec<T, 3> s = turn.axis * across;
    vec<T, 3> diagonal = k * turn.axis + cos;
    if constexpr (!detail::of_floats<T>) {
        // Of two equal forms, a double needs the one with the smaller product.
        const auto better = [&](const T& own, const T& others, const T& first)
                                XFM_LAMBDA { return detail::select(own < others, first, 1 - others * along); };
        const auto [xx, yy, zz] = turn.axis * turn.axis;
        diagonal = {better(xx, yy + zz, diagonal.x), better(yy, zz + xx, diagonal.y), better(zz, xx + yy, diagonal.z)};
    }
    // clang-format off
    return detail::byRows<T>(diagonal.x,    k.x * y - s.z, k.z * x + s.y, 0,
                             k.x * y + s.z, diagonal.y,    k.y * z - s.x, 0,
                             k.z * x - s.y, k.y * z + s.x, diagonal.z,    0,
                             0,             0,             0,             1);
    // clang-format on
}

/// Turns by `angle` about the line through `pivot` along `axis`. The identity for a zero axis.
template <detail::floating T = float, detail::fits<T> A>
XFM_HOT mat<T, 4, 4> rotateAround(const vec<T, 3>& pivot, A angle, const vec<T, 3>& axis) noexcept {
    mat<T, 4, 4> m = rotate(angle, axis);
    m.columns[3] = vec<T, 4>(pivot, 1) - m * vec<T, 4>(pivot, 0);
    return m;
}

/// Turns +y towards +z.
template <detail::floating_or_deduced T = void, detail::arithmetic A, class S = detail::result_of<T, A>>
XFM_HOT mat<S, 4, 4> rotateX(A angle) noexcept {
    const auto a = detail::sinCos<S>(static_cast<S>(angle));
    // clang-format off
    return detail::byRows<S>(1, 0,        0,         0,
                             0, S(a.cos), S(-a.sin), 0,
                             0, S(a.sin), S(a.cos),  0,
                             0, 0,        0,         1);
    // clang-format on
}

/// Turns +z towards +x.
template <detail::floating_or_deduced T = void, detail::arithmetic A, class S = detail::result_of<T, A>>
XFM_HOT mat<S, 4, 4> rotateY(A angle) noexcept {
    const auto a = detail::sinCos<S>(static_cast<S>(angle));
    // clang-format off
    return detail::byRows<S>(S(a.cos),  0, S(a.sin), 0,
                             0,         1, 0,        0,
                             S(-a.sin), 0, S(a.cos), 0,
                             0,         0, 0,        1);
    // clang-format on
}

/// Turns +x towards +y.
template <detail::floating_or_deduced T = void, detail::arithmetic A, class S = detail::result_of<T, A>>
XFM_HOT mat<S, 4, 4> rotateZ(A angle) noexcept {
    const auto a = detail::sinCos<S>(static_cast<S>(angle));
    // clang-format off
    return detail::byRows<S>(S(a.cos), S(-a.sin), 0, 0,
                             S(a.sin), S(a.cos),  0, 0,
                             0,        0,         1, 0,
                             0,        0,         0, 1);
    // clang-format on
}

/// Reflects in the plane with this normal through `pointOnPlane`. The identity for a zero normal.
template <detail::real T = float>
XFM_FN mat<T, 4, 4> mirror(const vec<T, 3>& normal, const vec<T, 3>& pointOnPlane = {}) noexcept {
    return detail::reflection(normal, pointOnPlane);
}

/// Adds xy times y and xz times z to x, and so on.
template <detail::floating_or_deduced T = void, detail::arithmetic A, detail::arithmetic B, detail::arithmetic C,
          detail::arithmetic D, detail::arithmetic E, detail::arithmetic F,
          class S = detail::result_of<T, A, B, C, D, E, F>>
XFM_HOT mat<S, 4, 4> shear(A xy, B xz, C yx, D yz, E zx, F zy) noexcept {
    // clang-format off
    return detail::byRows<S>(1,     S(xy), S(xz), 0,
                             S(yx), 1,     S(yz), 0,
                             S(zx), S(zy), 1,     0,
                             0,     0,     0,     1);
    // clang-format on
}

/// In 2D, as mat3: the same as their 3D namesakes, with `rotate` turning +x towards +y.
template <detail::floating T = float>
XFM_HOT mat<T, 3, 3> translate(const vec<T, 2>& t) noexcept {
    return {{1, 0, 0}, {0, 1, 0}, {t.x, t.y, 1}};
}

template <detail::floating T = float>
XFM_HOT mat<T, 3, 3> scale(const vec<T, 2>& k) noexcept {
    return {{k.x, 0, 0}, {0, k.y, 0}, {0, 0, 1}};
}

template <detail::floating_or_deduced T = void, detail::arithmetic A, class S = detail::result_of<T, A>>
XFM_HOT mat<S, 3, 3> rotate(A angle) noexcept {
    const auto a = detail::sinCos<S>(static_cast<S>(angle));
    return {{a.cos, a.sin, 0}, {-a.sin, a.cos, 0}, {0, 0, 1}};
}

template <detail::real T = float>
XFM_FN mat<T, 3, 3> mirror(const vec<T, 2>& normal, const vec<T, 2>& pointOnLine = {}) noexcept {
    return detail::reflection(normal, pointOnLine);
}

template <detail::floating_or_deduced T = void, detail::arithmetic A, detail::arithmetic B,
          class S = detail::result_of<T, A, B>>
XFM_HOT mat<S, 3, 3> shear(A xy, B yx) noexcept {
    return {{1, yx, 0}, {xy, 1, 0}, {0, 0, 1}};
}

/// f(m, ...) is m * f(...), for a mat4 or a 2D mat3: the new step applies before m.
template <detail::floating T, int N>
XFM_HOT mat<T, N, N> translate(const mat<T, N, N>& m, const vec<T, N - 1>& t) noexcept {
    mat<T, N, N> moved =
        detail::byColumn<mat<T, N, N>>([](const vec<T, N>& column) XFM_LAMBDA { return column * 1; }, m);
    moved.columns[N - 1] = m * vec<T, N>(t, 1);
    return moved;
}

template <detail::floating T, int N>
XFM_HOT mat<T, N, N> scale(const mat<T, N, N>& m, const vec<T, N - 1>& k) noexcept {
    const auto& c = m.columns;
    if constexpr (N == 3) return {c[0] * k.x, c[1] * k.y, c[2]};
    else return {c[0] * k.x, c[1] * k.y, c[2] * k.z, c[3]};
}

template <detail::real T, int N>
XFM_HOT mat<T, N, N> mirror(const mat<T, N, N>& m, const vec<T, N - 1>& normal,
                            const vec<T, N - 1>& pointOnPlane = {}) noexcept {
    return m * mirror(normal, pointOnPlane);
}

template <detail::floating T, detail::fits<T> A>
XFM_HOT mat<T, 4, 4> rotate(const mat<T, 4, 4>& m, A angle, const vec<T, 3>& axis) noexcept {
    const mat<T, 3, 3> turn = detail::linearPart(rotate(angle, axis));
    const mat<T, 3, 4> axes(m.columns[0], m.columns[1], m.columns[2]);
    return {axes * turn.columns[0], axes * turn.columns[1], axes * turn.columns[2], m.columns[3]};
}

template <detail::floating T, detail::fits<T> A>
XFM_HOT mat<T, 4, 4> rotateAround(const mat<T, 4, 4>& m, const vec<T, 3>& pivot, A angle,
                                  const vec<T, 3>& axis) noexcept {
    return m * rotateAround(pivot, angle, axis);
}

template <detail::floating T, detail::fits<T> A>
XFM_HOT mat<T, 3, 3> rotate(const mat<T, 3, 3>& m, A angle) noexcept {
    const mat<T, 2, 2> turn(rotate<T>(angle));
    const mat<T, 2, 3> axes(m.columns[0], m.columns[1]);
    return {axes * turn.columns[0], axes * turn.columns[1], m.columns[2]};
}

template <detail::floating T, detail::fits<T> A>
XFM_HOT mat<T, 4, 4> rotateX(const mat<T, 4, 4>& m, A angle) noexcept {
    const auto a = detail::sinCos<T>(static_cast<T>(angle));
    const auto& [x, y, z, w] = m.columns;
    return {x, y * a.cos + z * a.sin, z * a.cos - y * a.sin, w};
}

template <detail::floating T, detail::fits<T> A>
XFM_HOT mat<T, 4, 4> rotateY(const mat<T, 4, 4>& m, A angle) noexcept {
    const auto a = detail::sinCos<T>(static_cast<T>(angle));
    const auto& [x, y, z, w] = m.columns;
    return {x * a.cos - z * a.sin, y, z * a.cos + x * a.sin, w};
}

template <detail::floating T, detail::fits<T> A>
XFM_HOT mat<T, 4, 4> rotateZ(const mat<T, 4, 4>& m, A angle) noexcept {
    const auto a = detail::sinCos<T>(static_cast<T>(angle));
    const auto& [x, y, z, w] = m.columns;
    return {x * a.cos + y * a.sin, y * a.cos - x * a.sin, z, w};
}

template <detail::floating T, int N, detail::fits<T>... S>
    requires(N > 2 && sizeof...(S) == (N - 1) * (N - 2))
XFM_HOT mat<T, N, N> shear(const mat<T, N, N>& m, S... factors) noexcept {
    return m * shear<T>(factors...);
}

/// The point p (w = 1) through a mat4 or a 2D mat3, with no division.
template <detail::floating T, int N>
XFM_HOT vec<T, N - 1> transformPoint(const mat<T, N, N>& m, const vec<T, N - 1>& p) noexcept {
    return vec<T, N - 1>(m * vec<T, N>(p, 1));
}

/// The vector v (w = 0) through a mat4 or a 2D mat3, which ignores the translation.
template <detail::floating T, int N>
XFM_HOT vec<T, N - 1> transformVector(const mat<T, N, N>& m, const vec<T, N - 1>& v) noexcept {
    return vec<T, N - 1>(mat<T, N - 1, N>(m) * v);
}

/// Clip space to NDC: xyz / w. Not finite for w = 0.
template <detail::floating T = float>
XFM_HOT vec<T, 3> perspectiveDivide(const vec<T, 4>& v) noexcept {
    return (v / v.w).xyz();
}

/// The point p through m, divided by w.
template <detail::floating T>
XFM_HOT vec<T, 3> projectPoint(const mat<T, 4, 4>& m, const vec<T, 3>& p) noexcept {
    return perspectiveDivide(m * vec<T, 4>(p, 1));
}

/// The inverse transpose of m's upper left 3x3, which carries normals. Where that is singular it is the
/// cofactor matrix, so a flattened object keeps its normal.
template <detail::floating T, int N>
    requires(N > 2)
XFM_HOT mat<T, 3, 3> normalMatrix(const mat<T, N, N>& m) noexcept {
    if constexpr (detail::fast::suitsThree<T>)
        if (!XFM_CONSTANT()) return detail::fast::normalMatrixOf(m);
    const mat<T, 3, 3> linear = detail::zeroIfOverflowing<3>(detail::linearPart(m));
    const auto& [a, b, c] = linear.columns;
    const T det = dot(cross(a, b), c);
    const auto ordinary = detail::isTrusted(linear, det);
    const mat<T, 3, 3> cofactors(cross(b, c), cross(c, a), cross(a, b));
    return detail::orCareful(detail::orZero(ordinary, detail::linearPart(m)),
                             cofactors * (1 / detail::orOne(ordinary, det)), detail::carefulNormalMatrix,
                             detail::linearPart(m));
}

/// The unit normal of a surface after m. Zero if n is zero or m leaves that surface no area.
template <detail::floating T, int N>
    requires(N > 2)
XFM_HOT vec<T, 3> transformNormal(const mat<T, N, N>& m, const vec<T, 3>& n) noexcept {
    const vec<T, 3> carried = detail::zeroIfOverflowing<4>(normalMatrix(m)) * detail::zeroIfOverflowing<4>(n);
    const T squared = dot(carried, carried);
    const auto ordinary = detail::inSafeRange(squared);
    const vec<T, 3> unit = carried * (1 / sqrt(detail::orOne(ordinary, squared)));
    return detail::orCareful(detail::orZero(ordinary, detail::linearPart(m)), unit, detail::carefulTransformNormal,
                             detail::linearPart(m), n);
}

/// A tangent after m: xyz at unit length, or zero if m flattens it, and w, the bitangent's sign, flipped by a mirror.
template <detail::floating T, int N>
    requires(N > 2)
XFM_HOT vec<T, 4> transformTangent(const mat<T, N, N>& m, const vec<T, 4>& tangent) noexcept {
    const mat<T, 3, 3> linear = detail::zeroIfOverflowing<4>(detail::linearPart(m));
    const T det = dot(cross(linear.columns[0], linear.columns[1]), linear.columns[2]);
    const vec<T, 3> carried = linear * detail::zeroIfOverflowing<4>(tangent.xyz());
    const T squared = dot(carried, carried);
    const auto ordinary = detail::isTrusted(linear, det) && detail::inSafeRange(squared);
    const vec<T, 4> unit(carried * (1 / sqrt(detail::orOne(ordinary, squared))), detail::timesSign(tangent.w, det + 0));
    return detail::orCareful(detail::orZero(ordinary, detail::linearPart(m)), unit, detail::carefulTransformTangent,
                             detail::linearPart(m), tangent);
}

} // namespace xfm::inline XFM_ISA

#endif
