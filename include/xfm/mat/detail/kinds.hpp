// What kind of matrix this is, for the checks of a caller's mistakes. Each passes drift, a blend, a file's few
// digits and NaN, and fails only on what is plainly another kind, in any lane.
#ifndef XFM_MAT_DETAIL_KINDS_HPP
#define XFM_MAT_DETAIL_KINDS_HPP

#include "../../clip_space.hpp"
#include "columns.hpp"

namespace xfm::detail::inline XFM_ISA {

inline constexpr float plainlyOff = 0.03F;

// Whether x is more than drift beside numbers of this size. Beside nothing, as in a hidden node, it has a floor.
template <floating T>
XFM_FN bool_for<T> standsOut(const T& x, const T& size) noexcept {
    return abs(x) > size * (plainlyOff / 3) + 1e-5F;
}

// The last row is (0, ..., 0, 1).
template <floating T, int N>
XFM_FN bool isAffine(const mat<T, N, N>& m) noexcept {
    for (int c = 0; c < N - 1; ++c) {
        if (detail::any(standsOut(m[c][N - 1], largestMagnitude(m[c])))) return false;
    }
    return !detail::any(abs(m[N - 1][N - 1] - 1) > plainlyOff);
}

template <floating T, int N>
XFM_FN bool isOrthonormal(const mat<T, N, N>& m) noexcept {
    for (int i = 0; i < N; ++i) {
        for (int j = 0; j <= i; ++j) {
            if (detail::any(abs(dot(m[i], m[j]) - (i == j ? 1.F : 0.F)) > 2 * plainlyOff)) return false;
        }
    }
    return true;
}

// w depends on z alone, in the way that the convention's hand says, or on nothing: a projection with no view in it.
template <floating T>
XFM_FN bool looksAlong(const mat<T, 4, 4>& proj, clip_space clip) noexcept {
    const vec<T, 4> w = row(proj, 3);
    const T size = largestMagnitude(w);
    return !detail::any(standsOut(w.x, size) || standsOut(w.y, size) ||
                        (standsOut(w.z, size) && (w.z * T(clip.forwardZ()) < 0 || standsOut(w.w, size))));
}

// Depth depends on x or y.
template <floating T>
XFM_FN bool isOblique(const mat<T, 4, 4>& proj) noexcept {
    const T size = (max)(abs(proj[2].z), abs(proj[2].w));
    return detail::any(standsOut(proj[0].z, size) || standsOut(proj[1].z, size));
}

} // namespace xfm::detail::inline XFM_ISA

#endif
