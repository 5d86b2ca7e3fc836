// A matrix taken apart into translation, rotation, scale and shear, and put together again.
#ifndef XFM_AFFINE_DECOMPOSITION_HPP
#define XFM_AFFINE_DECOMPOSITION_HPP

#include "../detail/careful/gram_schmidt.hpp"
#include "../quat.hpp"
#include "matrix.hpp"

namespace xfm {

/// The parts of T R shear(xy, xz, 0, yz, 0, 0) S, where `shear` is (xy, xz, yz).
template <class T>
struct basic_decomposition {
    using value_type = T;

    vec<T, 3> translation;
    basic_quat<T> rotation;
    vec<T, 3> scale;
    vec<T, 3> shear;
};

inline namespace XFM_ISA {

/// m's columns made perpendicular and of unit length: x keeps its direction, and y its plane with x.
/// A mirror stays a mirror. Zero or dependent columns are completed to a rotation.
template <detail::real T>
XFM_FN mat<T, 3, 3> orthonormalize(const mat<T, 3, 3>& m) noexcept {
    const mat<T, 3, 3> safe = detail::zeroIfOverflowing<8>(m);
    const auto& [a, b, c] = safe.columns;
    const vec<T, 3> z = cross(a, b);
    const vec<T, 3> y = cross(z, a);
    const T volume = dot(z, c);
    const T squares = dot(z, z) * dot(c, c);
    if (detail::isTrustedFrame(dot(a, a), dot(b, b), dot(z, z), dot(y, y)) && detail::inSafeRange(dot(y, y)) &&
        detail::inSafeRange(dot(c, c)) && detail::inSafeRange(squares) &&
        squares < volume * volume * (detail::trustRatio * detail::trustRatio)) [[likely]]
        return {a * (1 / sqrt(dot(a, a))), y * (1 / sqrt(dot(y, y))),
                z * detail::copysign(1 / sqrt(dot(z, z)), volume)};
    const auto g = detail::carefulGramSchmidt(m);
    return {vec<T, 3>(g.axes[0]), vec<T, 3>(g.axes[1]), vec<T, 3>(g.axes[2])};
}

/// The parts from which `compose` rebuilds m, at any scale. The rotation is always a unit quaternion.
/// A mirror shows as a negative scale.x, and a zero column as a zero scale. A column that depends on the
/// earlier ones has no exact answer: it gets a scale below its own rounding and the large shear that rebuilds it.
template <detail::real T>
XFM_FN basic_decomposition<T> decompose(const mat<T, 4, 4>& m) noexcept {
    XFM_CHECK(detail::isAffine(m), "decompose: m has perspective; its last row must be (0, 0, 0, 1)");
    detail::gram_schmidt<detail::as_double<T>> g;
    if (detail::gramSchmidt(mat<T, 3, 3>(m), g)) [[likely]]
        return detail::partsOf(g, m.columns[3].xyz());
    return detail::partsOf(detail::carefulGramSchmidt(mat<T, 3, 3>(m)), m.columns[3].xyz());
}

template <detail::real T>
XFM_FN basic_decomposition<T> decompose(const basic_affine<T>& a) noexcept {
    return decompose(toMat4(a));
}

/// The matrix with these parts.
template <detail::real T>
XFM_FN mat<T, 4, 4> compose(const basic_decomposition<T>& parts) noexcept {
    const detail::as_dmat<T, 3> r = toMat3(basic_quat<detail::as_double<T>>(parts.rotation));
    const detail::as_dvec<T> k = parts.scale;
    const detail::as_dvec<T> h = parts.shear;
    return mat<T, 4, 4>(fromBasis<detail::as_double<T>>(r[0] * k.x, (r[0] * h.x + r[1]) * k.y,
                                                        (r[0] * h.y + r[1] * h.z + r[2]) * k.z, parts.translation));
}

} // namespace XFM_ISA
} // namespace xfm

#endif
