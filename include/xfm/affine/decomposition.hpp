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
template <class T>
XFM_FN mat<T, 3, 3> orthonormalize(const mat<T, 3, 3>& m) noexcept {
    mat<T, 3, 3> axes;
    if (detail::frameOf(m.columns[0], m.columns[1], axes)) [[likely]] {
        const T side = dot(axes.columns[2], m.columns[2]);
        const T size = XFM_CONSTANT() && detail::mayOverflow<3>(m.columns[2]) ? 0 : dot(m.columns[2], m.columns[2]);
        if (detail::inSafeRange(size) && size < side * side * detail::trustRatio) [[likely]]
            return {axes.columns[0], axes.columns[1], axes.columns[2] * detail::withSign(T(1), side)};
    }
    const auto g = detail::carefulGramSchmidt(m);
    return {vec<T, 3>(g.axes[0]), vec<T, 3>(g.axes[1]), vec<T, 3>(g.axes[2])};
}

/// The parts from which `compose` rebuilds m, at any scale. The rotation is always a unit quaternion.
/// A mirror shows as a negative scale.x, and a zero column as a zero scale. A column that depends on the
/// earlier ones has no exact answer: it gets a scale below its own rounding and the large shear that rebuilds it.
template <class T>
XFM_FN basic_decomposition<T> decompose(const mat<T, 4, 4>& m) noexcept {
    XFM_CHECK(detail::isAffine(m), "decompose: m has perspective; its last row must be (0, 0, 0, 1)");
    detail::gram_schmidt<detail::as_double<T>> g;
    if (detail::gramSchmidt(mat<T, 3, 3>(m), g)) [[likely]]
        return detail::partsOf(g, m.columns[3].xyz());
    return detail::partsOf(detail::carefulGramSchmidt(mat<T, 3, 3>(m)), m.columns[3].xyz());
}

template <class T>
XFM_FN basic_decomposition<T> decompose(const basic_affine<T>& a) noexcept {
    return decompose(toMat4(a));
}

/// The matrix with these parts.
template <class T>
XFM_FN mat<T, 4, 4> compose(const basic_decomposition<T>& parts) noexcept {
    XFM_CHECK(detail::isRotation(parts.rotation) || detail::isZero(parts.scale),
              "compose: rotation is not a unit quaternion, and would shear; normalize it");
    const detail::as_dmat<T, 3> r = toMat3(basic_quat<detail::as_double<T>>(parts.rotation));
    const detail::as_dvec<T> k = parts.scale;
    const detail::as_dvec<T> h = parts.shear;
    return mat<T, 4, 4>(fromBasis<detail::as_double<T>>(r[0] * k.x, (r[0] * h.x + r[1]) * k.y,
                                                        (r[0] * h.y + r[1] * h.z + r[2]) * k.z, parts.translation));
}

} // namespace XFM_ISA
} // namespace xfm

#endif
