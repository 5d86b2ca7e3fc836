// The cubic between two keys of an animation.
#ifndef XFM_CURVES_HPP
#define XFM_CURVES_HPP

#include "detail/steps/layering.hpp"
#include "quat.hpp"

namespace xfm::inline XFM_ISA {

/// The cubic that is exactly p0 at t = 0 and p1 at t = 1, with the slopes m0 and m1 there. Slopes are per unit of t,
/// so multiply glTF's tangents by the time between the two keys.
template <detail::floating_or_deduced T = void, detail::arithmetic A, detail::arithmetic B, detail::arithmetic C,
          detail::arithmetic D, detail::arithmetic E,
          class S = detail::result_of<detail::no_narrower<T, A, C>, A, B, C, D, E>>
XFM_LEAF S hermite(A p0, B m0, C p1, D m1, E t) noexcept {
    return detail::hermiteSum<S, S>(S(p0), S(m0), S(p1), S(m1), S(t));
}

template <detail::floating T = float, int N = 3, detail::fits<T> S>
XFM_HOT vec<T, N> hermite(const vec<T, N>& p0, const vec<T, N>& m0, const vec<T, N>& p1, const vec<T, N>& m1,
                          S t) noexcept {
    return detail::hermiteSum(p0, m0, p1, m1, static_cast<T>(t));
}

/// The same by component, and then at unit length. As in glTF, p1 keeps its sign. Where the cubic is zero, as
/// halfway from q to -q, it is the nearer key.
template <detail::floating T, detail::fits<T> S>
XFM_HOT basic_quat<T> hermite(const basic_quat<T>& p0, const basic_quat<T>& m0, const basic_quat<T>& p1,
                              const basic_quat<T>& m1, S t) noexcept {
    const auto at = static_cast<T>(t);
    const basic_quat<T> sum = detail::hermiteSum(p0, m0, p1, m1, at);
    const auto ordinary = !(dot(abs(detail::asVector(sum)), vec<T, 4>(1)) < 0.5F);
    return normalize(detail::orCareful(ordinary, sum, detail::carefulHermite, p0, m0, p1, m1, at));
}

} // namespace xfm::inline XFM_ISA

#endif
