// Cutting an edge at a side of the clip volume.
#ifndef XFM_DETAIL_STEPS_CLIP_SIDE_HPP
#define XFM_DETAIL_STEPS_CLIP_SIDE_HPP

#include "../../clip_space.hpp"
#include "../numerics/ranges.hpp"

namespace xfm::detail::inline XFM_ISA {

// The six sides in the order in which they cut: depth first, which removes what is behind the eye.
// A side is where v[axis] = bound * w.
struct clip_side {
    int axis;
    double bound, inward;

    XFM_DEVICE constexpr clip_side(int side, clip_space clip) noexcept
        : axis(2 - side / 2), bound(side % 2 == 1                   ? 1
                                    : side == 0 && clip.isZeroToOne ? 0
                                                                    : -1),
          inward(side % 2 == 1 ? -1 : 1) {}

    template <class D>
    XFM_FN double height(const vec<D, 4>& v) const noexcept {
        return inward * (v[axis] - bound * v.w);
    }
};

// Always from the inside end to the outside one, and never inlined, so that two triangles that share an
// edge get the same bits.
template <class Vertex>
XFM_RARE Vertex crossing(const Vertex& in, const Vertex& out, const clip_side& side) noexcept {
    const double above = side.height(in.position);
    const double below = side.height(out.position);
    const double fromIn = below / (below - above);
    const double fromOut = above / (above - below);
    Vertex v{in.position * fromIn + out.position * fromOut, in.weights * fromIn + out.weights * fromOut};
    v.position[side.axis] = side.bound * v.position.w;
    return v;
}

// Rounded to T, and exactly inside the volume.
template <real T>
XFM_FN vec<T, 4> roundedInside(const as_dvec<T, 4>& v, clip_space clip) noexcept {
    const T w = (max)(static_cast<T>(v.w), T(0));
    return {clamp(vec<T, 3>(v), vec<T, 3>(-w, -w, clip.isZeroToOne ? 0 : -w), vec<T, 3>(w)), w};
}

} // namespace xfm::detail::inline XFM_ISA

#endif
