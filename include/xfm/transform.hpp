// Model matrices, and applying them to points, vectors and normals.
// Angles are in radians, by the right-hand rule. Axes and normals may have any length.
#ifndef XFM_TRANSFORM_HPP
#define XFM_TRANSFORM_HPP

#include "mat.hpp"
#include "transform/detail/builders.hpp"
#include "transform/detail/normal_matrix.hpp"

namespace xfm::inline XFM_ISA {

/// The matrix that takes the unit axes to x, y and z, and zero to `origin`.
template <detail::floating T = float>
XFM_FN XFM_INLINE mat<T, 4, 4> fromBasis(const vec<T, 3>& x, const vec<T, 3>& y, const vec<T, 3>& z,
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
XFM_FN XFM_INLINE mat<T, 4, 4> translate(const vec<T, 3>& t) noexcept {
    // clang-format off
    return detail::byRows<T>(1, 0, 0, t.x,
                             0, 1, 0, t.y,
                             0, 0, 1, t.z,
                             0, 0, 0, 1);
    // clang-format on
}

/// Multiplies each coordinate by its own factor.
template <detail::floating T = float>
XFM_FN XFM_INLINE mat<T, 4, 4> scale(const vec<T, 3>& k) noexcept {
    // clang-format off
    return detail::byRows<T>(k.x, 0,   0,   0,
                             0,   k.y, 0,   0,
                             0,   0,   k.z, 0,
                             0,   0,   0,   1);
    // clang-format on
}

/// Turns by `angle` about `axis`. The identity for a zero axis.
template <detail::floating T = float, detail::fits<T> A>
XFM_FN XFM_INLINE mat<T, 4, 4> rotate(A angle, const vec<T, 3>& axis) noexcept {
    // Rodrigues' formula: cos I + (1 - cos) u u^T / |u|^2 + sin cross(u, .) / |u|. The axis is never normalised,
    // because its rounding would count twice in each product.
    const auto formula = [](const vec<T, 3>& u, const T& along, const T& across, const T& cos) {
        const vec<T, 3> d = detail::rotationDiagonal(u, along, cos);
        const vec<T, 3> k = u * along;
        const vec<T, 3> s = u * across;
        // clang-format off
        return detail::byRows<T>(d.x,             k.x * u.y - s.z, k.z * u.x + s.y, 0,
                                 k.x * u.y + s.z, d.y,             k.y * u.z - s.x, 0,
                                 k.z * u.x - s.y, k.y * u.z + s.x, d.z,             0,
                                 0,               0,               0,               1);
        // clang-format on
    };
    const auto [u, squaredLength, turn] = detail::axisInRange(axis, static_cast<T>(angle));
    const auto [sin, cos, versine] = detail::sinCosVersine(turn);
    return detail::guarded<detail::rotate_form<T>>(formula, u, versine / squaredLength, sin / sqrt(squaredLength), cos);
}

/// Turns by `angle` about the line through `pivot` along `axis`. The identity for a zero axis.
template <detail::floating T = float, detail::fits<T> A>
XFM_FN XFM_INLINE mat<T, 4, 4> rotateAround(const vec<T, 3>& pivot, A angle, const vec<T, 3>& axis) noexcept {
    mat<T, 4, 4> m = rotate(angle, axis);
    m.columns[3] = vec<T, 4>(pivot, 1) - m * vec<T, 4>(pivot, 0);
    return m;
}

/// Turns +y towards +z.
template <detail::floating_or_deduced T = void, detail::arithmetic A, class S = detail::result_of<T, A>>
XFM_FN XFM_INLINE mat<S, 4, 4> rotateX(A angle) noexcept {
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
XFM_FN XFM_INLINE mat<S, 4, 4> rotateY(A angle) noexcept {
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
XFM_FN XFM_INLINE mat<S, 4, 4> rotateZ(A angle) noexcept {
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
XFM_FN XFM_INLINE mat<S, 4, 4> shear(A xy, B xz, C yx, D yz, E zx, F zy) noexcept {
    // clang-format off
    return detail::byRows<S>(1,     S(xy), S(xz), 0,
                             S(yx), 1,     S(yz), 0,
                             S(zx), S(zy), 1,     0,
                             0,     0,     0,     1);
    // clang-format on
}

/// In 2D, as mat3: the same as their 3D namesakes, with `rotate` turning +x towards +y.
template <detail::floating T = float>
XFM_FN XFM_INLINE mat<T, 3, 3> translate(const vec<T, 2>& t) noexcept {
    return {{1, 0, 0}, {0, 1, 0}, {t.x, t.y, 1}};
}

template <detail::floating T = float>
XFM_FN XFM_INLINE mat<T, 3, 3> scale(const vec<T, 2>& k) noexcept {
    return {{k.x, 0, 0}, {0, k.y, 0}, {0, 0, 1}};
}

template <detail::floating_or_deduced T = void, detail::arithmetic A, class S = detail::result_of<T, A>>
XFM_FN XFM_INLINE mat<S, 3, 3> rotate(A angle) noexcept {
    const auto a = detail::sinCos<S>(static_cast<S>(angle));
    return {{a.cos, a.sin, 0}, {-a.sin, a.cos, 0}, {0, 0, 1}};
}

template <detail::real T = float>
XFM_FN mat<T, 3, 3> mirror(const vec<T, 2>& normal, const vec<T, 2>& pointOnLine = {}) noexcept {
    return detail::reflection(normal, pointOnLine);
}

template <detail::floating_or_deduced T = void, detail::arithmetic A, detail::arithmetic B,
          class S = detail::result_of<T, A, B>>
XFM_FN XFM_INLINE mat<S, 3, 3> shear(A xy, B yx) noexcept {
    return {{1, yx, 0}, {xy, 1, 0}, {0, 0, 1}};
}

/// f(m, ...) is m * f(...), for a mat4 or a 2D mat3: the new step applies before m.
template <detail::floating T, int N>
XFM_FN XFM_INLINE mat<T, N, N> translate(const mat<T, N, N>& m, const vec<T, N - 1>& t) noexcept {
    mat<T, N, N> moved =
        detail::byColumn<mat<T, N, N>>([](const vec<T, N>& column) XFM_INLINE_LAMBDA { return column * 1; }, m);
    moved.columns[N - 1] = m * vec<T, N>(t, 1);
    return moved;
}

template <detail::floating T, int N>
XFM_FN XFM_INLINE mat<T, N, N> scale(const mat<T, N, N>& m, const vec<T, N - 1>& k) noexcept {
    const auto& c = m.columns;
    if constexpr (N == 3) return {c[0] * k.x, c[1] * k.y, c[2]};
    else return {c[0] * k.x, c[1] * k.y, c[2] * k.z, c[3]};
}

template <detail::real T, int N>
XFM_FN XFM_INLINE mat<T, N, N> mirror(const mat<T, N, N>& m, const vec<T, N - 1>& normal,
                                      const vec<T, N - 1>& pointOnPlane = {}) noexcept {
    return m * mirror(normal, pointOnPlane);
}

template <detail::floating T, detail::fits<T> A>
XFM_FN XFM_INLINE mat<T, 4, 4> rotate(const mat<T, 4, 4>& m, A angle, const vec<T, 3>& axis) noexcept {
    const mat<T, 3, 3> turn = detail::linearPart(rotate(angle, axis));
    const mat<T, 3, 4> axes(m.columns[0], m.columns[1], m.columns[2]);
    return {axes * turn.columns[0], axes * turn.columns[1], axes * turn.columns[2], m.columns[3]};
}

template <detail::floating T, detail::fits<T> A>
XFM_FN XFM_INLINE mat<T, 4, 4> rotateAround(const mat<T, 4, 4>& m, const vec<T, 3>& pivot, A angle,
                                            const vec<T, 3>& axis) noexcept {
    return m * rotateAround(pivot, angle, axis);
}

template <detail::floating T, detail::fits<T> A>
XFM_FN XFM_INLINE mat<T, 3, 3> rotate(const mat<T, 3, 3>& m, A angle) noexcept {
    const mat<T, 2, 2> turn(rotate<T>(angle));
    const mat<T, 2, 3> axes(m.columns[0], m.columns[1]);
    return {axes * turn.columns[0], axes * turn.columns[1], m.columns[2]};
}

template <detail::floating T, detail::fits<T> A>
XFM_FN XFM_INLINE mat<T, 4, 4> rotateX(const mat<T, 4, 4>& m, A angle) noexcept {
    const auto a = detail::sinCos<T>(static_cast<T>(angle));
    const auto& [x, y, z, w] = m.columns;
    return {x, y * a.cos + z * a.sin, z * a.cos - y * a.sin, w};
}

template <detail::floating T, detail::fits<T> A>
XFM_FN XFM_INLINE mat<T, 4, 4> rotateY(const mat<T, 4, 4>& m, A angle) noexcept {
    const auto a = detail::sinCos<T>(static_cast<T>(angle));
    const auto& [x, y, z, w] = m.columns;
    return {x * a.cos - z * a.sin, y, z * a.cos + x * a.sin, w};
}

template <detail::floating T, detail::fits<T> A>
XFM_FN XFM_INLINE mat<T, 4, 4> rotateZ(const mat<T, 4, 4>& m, A angle) noexcept {
    const auto a = detail::sinCos<T>(static_cast<T>(angle));
    const auto& [x, y, z, w] = m.columns;
    return {x * a.cos + y * a.sin, y * a.cos - x * a.sin, z, w};
}

template <detail::floating T, int N, detail::fits<T>... S>
    requires(N > 2 && sizeof...(S) == (N - 1) * (N - 2))
XFM_FN XFM_INLINE mat<T, N, N> shear(const mat<T, N, N>& m, S... factors) noexcept {
    return m * shear<T>(factors...);
}

/// The point p (w = 1) through a mat4 or a 2D mat3, with no division.
template <detail::floating T, int N>
XFM_FN XFM_INLINE vec<T, N - 1> transformPoint(const mat<T, N, N>& m, const vec<T, N - 1>& p) noexcept {
    return vec<T, N - 1>(m * vec<T, N>(p, 1));
}

/// The vector v (w = 0) through a mat4 or a 2D mat3, which ignores the translation.
template <detail::floating T, int N>
XFM_FN XFM_INLINE vec<T, N - 1> transformVector(const mat<T, N, N>& m, const vec<T, N - 1>& v) noexcept {
    return vec<T, N - 1>(mat<T, N - 1, N>(m) * v);
}

/// Clip space to NDC: xyz / w. Not finite for w = 0.
template <detail::floating T = float>
XFM_FN XFM_INLINE vec<T, 3> perspectiveDivide(const vec<T, 4>& v) noexcept {
    return (v / v.w).xyz();
}

/// The point p through m, divided by w.
template <detail::floating T>
XFM_FN XFM_INLINE vec<T, 3> projectPoint(const mat<T, 4, 4>& m, const vec<T, 3>& p) noexcept {
    return perspectiveDivide(m * vec<T, 4>(p, 1));
}

/// The inverse transpose of m's upper left 3x3, which carries normals. Where that is singular it is the
/// cofactor matrix, so a flattened object keeps its normal.
template <detail::floating T, int N>
    requires(N > 2)
XFM_FN XFM_INLINE mat<T, 3, 3> normalMatrix(const mat<T, N, N>& m) noexcept {
    const auto formula = [](const mat<T, 3, 3>& linear) {
        const auto& [a, b, c] = linear.columns;
        return mat<T, 3, 3>(cross(b, c), cross(c, a), cross(a, b)) * (1 / dot(cross(a, b), c));
    };
    return detail::guarded<detail::normal_matrix_guard<T>>(formula, m);
}

/// The unit normal of a surface after m. Zero if n is zero or m leaves that surface no area.
template <detail::floating T, int N>
    requires(N > 2)
XFM_FN XFM_INLINE vec<T, 3> transformNormal(const mat<T, N, N>& m, const vec<T, 3>& n) noexcept {
    const auto formula = [](const mat<T, N, N>& by, const vec<T, 3>& v) {
        return detail::multiplied(normalMatrix(by), v);
    };
    return normalize(detail::guarded<detail::transform_normal_guard<T>>(formula, m, n));
}

/// A tangent after m: xyz at unit length, or zero if m flattens it, and w, the bitangent's sign, flipped by a mirror.
template <detail::floating T, int N>
    requires(N > 2)
XFM_FN XFM_INLINE vec<T, 4> transformTangent(const mat<T, N, N>& m, const vec<T, 4>& tangent) noexcept {
    const auto formula = [](const mat<T, 3, 3>& linear, const vec<T, 4>& t) {
        const vec<T, 3> carried = linear * t.xyz();
        return vec<T, 4>(carried * (1 / sqrt(dot(carried, carried))),
                         detail::timesSign(t.w, detail::determinantByCofactors(linear)));
    };
    return detail::guarded<detail::transform_tangent_guard<T>>(formula, detail::linearPart(m), tangent);
}

} // namespace xfm::inline XFM_ISA

#endif
