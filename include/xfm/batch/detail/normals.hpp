// Normals through a matrix that is known to carry them, for the kernels that meet many with one matrix or a blend.
#ifndef XFM_BATCH_DETAIL_NORMALS_HPP
#define XFM_BATCH_DETAIL_NORMALS_HPP

#include "../../transform.hpp"

namespace xfm::detail::inline XFM_ISA {

template <class T>
struct carrier_guard : cofactor_guard<T> {
    XFM_FN static mat<T, 3, 3> careful(mat<T, 3, 3> m) noexcept { return normalDirections(m); }
};

// A positive multiple of m's normal matrix that is neither tiny nor huge.
template <floating T>
XFM_FN XFM_INLINE mat<T, 3, 3> carrierOfNormals(const mat<T, 3, 3>& m) noexcept {
    const auto formula = [](const mat<T, 3, 3>& a) { return transpose(adjugate(a)) * (1 / determinantByCofactors(a)); };
    return guarded<carrier_guard<T>>(formula, m);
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

} // namespace xfm::detail::inline XFM_ISA

#endif
