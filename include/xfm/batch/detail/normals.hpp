// Normals through a matrix that is known to carry them, for the kernels that meet many with one matrix or a blend.
#ifndef XFM_BATCH_DETAIL_NORMALS_HPP
#define XFM_BATCH_DETAIL_NORMALS_HPP

#include "../../transform.hpp"

namespace xfm::detail::inline XFM_ISA {

// A positive multiple of m's normal matrix that is neither tiny nor huge.
template <floating T>
XFM_HOT mat<T, 3, 3> carrierOfNormals(const mat<T, 3, 3>& m) noexcept {
    const auto& [a, b, c] = m.columns;
    const T det = dot(cross(a, b), c);
    const auto ordinary = isTrusted(m, det);
    return orCareful(orZero(ordinary, m),
                     mat<T, 3, 3>(cross(b, c), cross(c, a), cross(a, b)) * (1 / orOne(ordinary, det)), normalDirections,
                     m);
}

// m * n at unit length, however tiny or huge the two are. Zero stays zero.
template <floating T>
XFM_HOT vec<T, 3> unitProduct(const mat<T, 3, 3>& m, const vec<T, 3>& n) noexcept {
    const vec<T, 3> carried = m * n;
    const T squared = dot(carried, carried);
    const auto ordinary = inSafeRange(squared);
    return orCareful(orZero(orZero(ordinary, n), m), carried * (1 / sqrt(orOne(ordinary, squared))), carefulUnitProduct,
                     m, n);
}

} // namespace xfm::detail::inline XFM_ISA

#endif
