// The checks of batch::skinMesh, and the body of batch::morph.
#ifndef XFM_ANIMATION_DETAIL_MESH_BODIES_HPP
#define XFM_ANIMATION_DETAIL_MESH_BODIES_HPP

#include "../../batch/detail/skinning.hpp"
#include "lists.hpp"

namespace xfm::detail::inline XFM_ISA {

XFM_INLINE joint_set jointSet(const any_fours<false>& joints, const any_fours<true>& weights) noexcept {
    const auto integers = [](const auto& fours) {
        return four_integers(fours.bytes.first, fours.bytes.count, fours.bytes.stride, fours.size);
    };
    return {integers(joints), weights.as<vec4>(), integers(weights), weights.unit()};
}

template <class Joint, class In, class Out>
std::size_t skinWholeMesh(const batch::strided<const Joint>& palette, const In& in, Out out) noexcept {
    const std::size_t vertices = in.joints.bytes.count;
    std::size_t count = vertices;
    const auto take = [&](std::size_t length, bool needed) {
        XFM_CHECK(length == vertices || (length == 0 && !needed),
                  "batch::skinMesh: the arrays of the mesh must have the same length");
        if (length != 0 || needed) count = (min)(count, length);
    };
    take(in.weights.bytes.count, in.moreJoints.bytes.count != 0);
    take(in.moreJoints.bytes.count, in.moreWeights.bytes.count != 0);
    take(in.moreWeights.bytes.count, in.moreJoints.bytes.count != 0);

    // In a block, an output may only stand in for its own input.
    bool streams = true;
    const auto fit = [&](auto& to, const auto& own, const auto&... others) {
        take(own.count, false);
        if (own.count == 0) to.count = 0;
        if (to.count == 0) return;
        XFM_CHECK(to.count >= vertices, "batch::skinMesh: an output is too short; it must have room for every vertex");
        count = (min)(count, to.count);
        streams = streams && canStream(own, to, count) && (areSeparate(others, to, count) && ...) &&
                  in.joints.canStreamTo(to, count) && in.weights.canStreamTo(to, count) &&
                  in.moreJoints.canStreamTo(to, count) && in.moreWeights.canStreamTo(to, count);
    };
    fit(out.tangents, in.tangents, in.positions, in.normals);
    fit(out.normals, in.normals, in.positions, in.tangents, out.tangents);
    fit(out.positions, in.positions, in.normals, in.tangents, out.normals, out.tangents);
    const skinning_job<Joint, skinning::mesh> job{
        palette,       {jointSet(in.joints, in.weights), jointSet(in.moreJoints, in.moreWeights)},
        in.positions,  in.normals,
        out.positions, out.normals,
        in.tangents,   out.tangents};
    return drive<float>(job, count, streams);
}

struct morph_body {
    batch::strided<const vec3> base;
    batch::strided<vec3> out;
    batch::strided<const vec3> targets[8]{};
    float weights[8]{};
    std::size_t used = 0;

    template <class L>
    XFM_INLINE void operator()(const block<L>& next) const noexcept {
        vec<L, 3> sum = next.read(base);
        for (std::size_t k = 0; k < used; ++k) sum += next.read(targets[k]) * weights[k];
        next.write(out, sum);
    }
};

} // namespace xfm::detail::inline XFM_ISA

#endif
