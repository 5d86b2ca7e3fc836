// The bodies and the checks of batch::skinMesh and batch::morph.
#ifndef XFM_ANIMATION_DETAIL_MESH_BODIES_HPP
#define XFM_ANIMATION_DETAIL_MESH_BODIES_HPP

#include "lists.hpp"

namespace xfm::detail::inline XFM_ISA {

template <class Joint, class In, class Out>
struct skin_mesh_body {
    batch::strided<const Joint> palette;
    In in;
    Out out;

    // The blend of each vertex's joints. It cuts the block short at a bad one.
    template <class L, class U = rebind<std::uint32_t, L>>
    XFM_INLINE basic_affine<L> blendAt(open_block<L>& block) const noexcept {
        const int sets = in.moreJoints.bytes.count == 0 ? 1 : 2;
        vec<U, 4> joints[2];
        vec<L, 4> weights[2];
        U heaviest = 0;
        L most = 0;
        L total = 0;
        const auto consider = [&](const U& joint, const L& weight) XFM_INLINE_LAMBDA {
            heaviest = detail::select(abs(weight) <= most || isWeightless(weight), heaviest, joint);
            most = maxUnchecked(abs(weight), most);
            total += weight;
        };
        for (int k = 0; k < sets; ++k) {
            const auto& given = k == 0 ? in.weights : in.moreWeights;
            joints[k] = (k == 0 ? in.joints : in.moreJoints).integersAt(block);
            weights[k] = given.weightsAt(block) * given.unit();
            consider(joints[k].x, weights[k].x);
            consider(joints[k].y, weights[k].y);
            consider(joints[k].z, weights[k].z);
            consider(joints[k].w, weights[k].w);
        }

        unsigned bad = 0;
        for (int k = 0; k < sets; ++k) {
            joints[k] = jointsThatCount(joints[k], weights[k], heaviest);
            bad |= badJoints(joints[k], palette.count, most == 0 && total == 0);
        }
        if (bad != 0) [[unlikely]] {
            block.count = lowestBit(bad);
            const auto inside = [this](const U& joint)
                                    XFM_INLINE_LAMBDA { return minUnchecked(joint, neverEmpty(palette).count - 1); };
            heaviest = inside(heaviest);
            for (int k = 0; k < sets; ++k) joints[k] = byComponent(inside, joints[k]);
        }

        const L divisor = orOne(total != 0, total);
        decltype(sumOfJoints(palette, joints[0], weights[0], heaviest)) sum;
        int k = 0;
        do {
            const auto part = sumOfJoints(neverEmpty(palette), joints[k], weights[k] / divisor, heaviest);
            sum = k == 0 ? part : plus(sum, part);
        } while (++k < sets);
        if (detail::any(total == 0)) [[unlikely]]
            return detail::select(total == 0, basic_affine<L>::identity(), transformOf(sum));
        return transformOf(sum);
    }

    // Adding 0 makes the sign of a zero independent of the joints that have no weight.
    template <class L>
    XFM_INLINE void operator()(open_block<L>& block) const noexcept {
        const basic_affine<L> blend = blendAt(block);
        if (block.count == 0) return;
        const mat<L, 3, 3> linear = linearPart(blend);
        if (out.positions.count != 0) block.write(out.positions, transformPoint(blend, block.read(in.positions)) + 0);
        if (out.normals.count != 0) block.write(out.normals, skinnedNormal<Joint>(linear, block.read(in.normals)));
        if (out.tangents.count != 0) block.write(out.tangents, transformTangent(linear, block.read(in.tangents)) + 0);
    }
};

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

    // Each attribute is written before the next is read, so in a block an output may only stand in for its own input.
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
    return runOnBlocks(count, streams, skin_mesh_body<Joint, In, Out>{palette, in, out});
}

struct morph_body {
    batch::strided<const vec3> base;
    batch::strided<vec3> out;
    batch::strided<const vec3> targets[8]{};
    float weights[8]{};
    std::size_t used = 0;

    template <class L>
    XFM_INLINE void operator()(const open_block<L>& block) const noexcept {
        vec<L, 3> sum = block.read(base);
        for (std::size_t k = 0; k < used; ++k) sum += block.read(targets[k]) * weights[k];
        block.write(out, sum);
    }
};

} // namespace xfm::detail::inline XFM_ISA

#endif
