// A mirror in two dimensions or three.
#ifndef XFM_DETAIL_STEPS_REFLECTION_HPP
#define XFM_DETAIL_STEPS_REFLECTION_HPP

#include "../numbers/ranges.hpp"

namespace xfm::detail::inline XFM_ISA {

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
