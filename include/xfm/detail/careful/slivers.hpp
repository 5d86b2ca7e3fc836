// Triangles with no area.
#ifndef XFM_DETAIL_CAREFUL_SLIVERS_HPP
#define XFM_DETAIL_CAREFUL_SLIVERS_HPP

#include "../numbers/ranges.hpp"

namespace xfm::detail::inline XFM_ISA {

template <real T>
XFM_RARE vec<T, 3> carefulBarycentric(vec<T, 3> p, vec<T, 3> a, vec<T, 3> b, vec<T, 3> c) noexcept {
    if (!(allFinite(p) && allFinite(a) && allFinite(b) && allFinite(c))) return vec<T, 3>(notANumber<T>());
    const as_dvec<T> corners[] = {a, b, c, a};
    int longest = 0;
    for (int i = 1; i < 3; ++i) {
        if (distance(corners[i], corners[i + 1]) > distance(corners[longest], corners[longest + 1])) longest = i;
    }
    const as_dvec<T> edge = corners[longest + 1] - corners[longest];
    const double size = length(edge);
    const double along =
        clamp(dot(as_dvec<T>(p) - corners[longest], normalize(edge)), 0., size) / orOne(size != 0, size);
    vec<T, 3> weights{};
    weights[(longest + 1) % 3] = static_cast<T>(along);
    weights[longest] = 1 - static_cast<T>(along);
    return weights;
}

} // namespace xfm::detail::inline XFM_ISA

#endif
