// Normals through a matrix that is known to carry them, for the kernels that meet many with one matrix or a blend.
#ifndef XFM_BATCH_DETAIL_NORMALS_HPP
#define XFM_BATCH_DETAIL_NORMALS_HPP

#include "../../affine.hpp"
#include "../../transform.hpp"
#include "elements.hpp"

namespace xfm::detail::inline XFM_ISA {

// A positive multiple of m's normal matrix that is neither tiny nor huge.
template <real T>
mat<T, 3, 3> carrierOfNormals(const mat<T, 3, 3>& m) noexcept {
    return cofactor_guard<T>::isOrdinary(m) ? normalMatrix(m) : normalDirections(m);
}

// Of m * n, m and n.
template <class T>
struct unit_product_guard {
    using M = mat<T, 3, 3>;
    using V = vec<T, 3>;

    XFM_FN static bool_for<T> isOrdinary(const V& product, const M& /*m*/, const V& /*n*/) noexcept {
        return inSafeRange(dot(product, product));
    }
    XFM_FN static bool_for<T> isDegenerate(const V& /*product*/, const M& m, const V& n) noexcept {
        return isZero(n) || isZero(m);
    }
    XFM_FN static V degenerate(const V& product, const M& /*m*/, const V& /*n*/) noexcept { return product; }

    XFM_FN static V careful(V /*product*/, M m, V n) noexcept {
        const T scale = unitScale(largestMagnitude(m));
        return normalize(M(roundedTo<T>(m[0] * scale), roundedTo<T>(m[1] * scale), roundedTo<T>(m[2] * scale)) *
                         rescaled(n));
    }
};

// m * n at unit length, however tiny or huge the two are. Zero stays zero.
template <floating T>
XFM_FN XFM_INLINE vec<T, 3> unitProduct(const mat<T, 3, 3>& m, const vec<T, 3>& n) noexcept {
    const auto formula = [](const vec<T, 3>& v, const auto&... /*factors*/) { return v * (1 / sqrt(dot(v, v))); };
    return guarded<unit_product_guard<T>>(formula, m * n, m, n);
}

// Whether m is so far from flat that its cofactors cancel no more than isTrusted allows. That takes half of the work,
// and most blends of joints are near a rotation.
template <floating T>
XFM_FN XFM_INLINE bool_for<T> isSolid(const mat<T, 3, 3>& m, const T& det) noexcept {
    const auto& [a, b, c] = m.columns;
    const T size = dot(a, a) + dot(b, b) + dot(c, c);
    return size * size * size < det * det * (27 * trustRatio * trustRatio);
}

template <class L>
XFM_INLINE mat<L, 3, 3> linearPartAt(const basic_affine<L>* blend) noexcept {
    return loadParts<mat<L, 3, 3>>(hiddenBits(blend));
}

// These two leave the blend in memory, where a guard would keep a copy of it in registers for its careful path.
// This is transformNormal, with no division of a matrix that carries just this one normal. A blend of dual quaternions
// is a rotation, and so its own normal matrix.
template <class Joint, class L>
XFM_INLINE vec<L, 3> skinnedNormal(const basic_affine<L>* blend, const vec<L, 3>& n) noexcept {
    const mat<L, 3, 3> m = linearPartAt(blend);
    if constexpr (same_as<Joint, dual_quat>) {
        return unitProduct(m, n);
    } else {
        const auto& [a, b, c] = m.columns;
        const L det = determinantByCofactors(m);
        const vec<L, 3> carried = cross(b * n.x - a * n.y, c) + cross(a, b) * n.z;
        const auto plain = isSolid(m, det) && inSafeRange(dot(carried, carried));
        const vec<L, 3> unit = carried * (timesSign(L(1), det) / sqrt(orOne(plain, dot(carried, carried))));
        if (detail::all(plain)) [[likely]]
            return unit;
        return detail::select(plain, unit, transformNormal(linearPartAt(blend), n));
    }
}

template <class L>
XFM_INLINE vec<L, 4> skinnedTangent(const basic_affine<L>* blend, const vec<L, 4>& t) noexcept {
    const mat<L, 3, 3> m = linearPartAt(blend);
    const L det = determinantByCofactors(m);
    const vec<L, 3> carried = m * t.xyz();
    const auto plain = isSolid(m, det) && inSafeRange(dot(carried, carried));
    const vec<L, 4> unit(carried * (1 / sqrt(orOne(plain, dot(carried, carried)))), timesSign(t.w, det));
    if (detail::all(plain)) [[likely]]
        return unit;
    return detail::select(plain, unit, transformTangent(linearPartAt(blend), t));
}

} // namespace xfm::detail::inline XFM_ISA

#endif
