// A 2D transform put together, taken apart, and carried into 3D.
#ifndef XFM_AFFINE_TWO_D_HPP
#define XFM_AFFINE_TWO_D_HPP

#include "../transform.hpp"

namespace xfm {

/// The parts of translate(translation) * rotate(angle) * shear(shear, 0) * scale(scale).
template <class T>
struct basic_decomposition2d {
    using value_type = T;

    vec<T, 2> translation;
    T angle;
    vec<T, 2> scale;
    T shear;
};

inline namespace XFM_ISA {

/// translate(translation) * rotate(angle) * scale(scale), without the products.
template <detail::floating T = float, detail::fits<T> A>
XFM_FN XFM_INLINE mat<T, 3, 3> compose(const vec<T, 2>& translation, A angle, const vec<T, 2>& scale) noexcept {
    const auto a = detail::sinCos<T>(static_cast<T>(angle));
    return {{a.cos * scale.x, a.sin * scale.x, 0}, {-a.sin * scale.y, a.cos * scale.y, 0}, {translation, 1}};
}

/// The matrix with these parts.
template <detail::real T>
XFM_FN mat<T, 3, 3> compose(const basic_decomposition2d<T>& parts) noexcept {
    const auto a = detail::sinCos<T>(parts.angle);
    const detail::as_dvec<T, 2> x(a.cos, a.sin);
    const detail::as_dvec<T, 2> y(-a.sin, a.cos);
    return {{vec<T, 2>(x * parts.scale.x), 0},
            {vec<T, 2>((x * parts.shear + y) * parts.scale.y), 0},
            {parts.translation, 1}};
}

/// The parts from which `compose` rebuilds m, with an angle from -pi to pi. As in `decompose`, a mirror shows as a
/// negative scale.x and a zero column as a zero scale, and a y along x gets a tiny scale and a large shear.
template <detail::real T>
XFM_FN basic_decomposition2d<T> decompose2d(const mat<T, 3, 3>& m) noexcept {
    XFM_CHECK(detail::isAffine(m), "decompose2d: m has perspective; its last row must be (0, 0, 1)");
    const detail::as_dvec<T, 2> x = m.columns[0].xy();
    const detail::as_dvec<T, 2> y = m.columns[1].xy();
    if (detail::isZero(x)) return {m.columns[2].xy(), T(detail::arcTangent<T>(-y.x, y.y)), {0, length(y)}, 0};

    const auto u = detail::preciseDirection(m.columns[0].xy());
    const auto v = detail::preciseDirection(m.columns[1].xy());
    const double sign = static_cast<double>(cross(u, v)) < 0 ? -1 : 1;
    // y in the turned frame, at unit length.
    const auto turned = normalize(detail::as_dvec<T, 2>(dot(u, v), cross(u, v)) * sign);
    const double height = (max)(turned.y, detail::epsilon<T> / 4.);
    const detail::as_dvec<T, 2> axis = detail::rescaled(x) * sign;
    return {m.columns[2].xy(),
            T(detail::arcTangent<T>(axis.y, axis.x)),
            {length(x) * sign, length(y) * height},
            T(turned.x / height)};
}

/// The mat4 that does to x and y what the 2D m does, and leaves z alone.
template <detail::floating T>
XFM_FN XFM_INLINE mat<T, 4, 4> embed2d(const mat<T, 3, 3>& m) noexcept {
    const auto& [x, y, t] = m.columns;
    // clang-format off
    return detail::byRows<T>(x.x, y.x, 0, t.x,
                             x.y, y.y, 0, t.y,
                             0,   0,   1, 0,
                             x.z, y.z, 0, t.z);
    // clang-format on
}

} // namespace XFM_ISA
} // namespace xfm

#endif
