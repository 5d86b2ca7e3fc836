// The steps of rotate and mirror.
#ifndef XFM_TRANSFORM_DETAIL_BUILDERS_HPP
#define XFM_TRANSFORM_DETAIL_BUILDERS_HPP

#include "../../mat.hpp"

namespace xfm::detail::inline XFM_ISA {

// (sin, cos, 1 - cos), the last without cancellation.
template <floating T>
XFM_FN XFM_INLINE vec<T, 3> sinCosVersine(const T& angle) noexcept {
    if constexpr (of_floats<T>) {
        const auto [sin, cos] = sinCos<T>(angle * 0.5);
        return {2 * sin * cos, 1 - 2 * sin * sin, 2 * sin * sin};
    } else {
        const auto [sin, cos] = sinCos<T>(angle);
        const T slight = oneIf<T>(cos > 0.5);
        return {sin, cos, slight * (sin * sin / (1 + abs(cos))) + (1 - slight) * (1 - cos)};
    }
}

// cos + k u u, by component. Of two equal forms, a double needs the one with the smaller product.
template <floating T>
XFM_FN XFM_INLINE vec<T, 3> rotationDiagonal(const vec<T, 3>& u, const T& k, const T& cos) noexcept {
    const vec<T, 3> plain = u * k * u + cos;
    if constexpr (of_floats<T>) return plain;
    const auto [xx, yy, zz] = u * u;
    return {detail::select(xx < yy + zz, plain.x, 1 - (yy + zz) * k),
            detail::select(yy < zz + xx, plain.y, 1 - (zz + xx) * k),
            detail::select(zz < xx + yy, plain.z, 1 - (xx + yy) * k)};
}

template <class T>
struct rotate_form {
    XFM_INLINE static mat<T, 4, 4> inRegisters(const vec<T, 3>& direction, T along, T across, T cos) noexcept
        requires of_floats<T>
    {
        const four<T> axis(direction.x, direction.y, direction.z, 0);
        const four<T> k = axis * along;
        const four<T> s = zxy(axis) * across;
        return aroundDiagonal(k * axis + cos, k * yzx(axis) + s, k * yzx(axis) - s, vec<T, 3>(1), four<T>(0, 0, 0, 1));
    }
};

// I - 2 n n^T, and the translation that keeps `point` in place.
template <real T, int N>
XFM_FN mat<T, N + 1, N + 1> reflection(const vec<T, N>& normal, const vec<T, N>& point) noexcept {
    mat<T, N + 1, N + 1> result(1);
    if (isZero(normal)) return result;
    const vec<double, N> n = rescaled(normal);
    const vec<double, N> twice = n * 2 / dot(n, n);
    for (int c = 0; c < N; ++c) result[c] = vec<T, N + 1>(vec<double, N>(result[c]) - twice * n[c], 0);
    result[N] = vec<T, N + 1>(twice * dot(n, vec<double, N>(point)), 1);
    return result;
}

} // namespace xfm::detail::inline XFM_ISA

#endif
