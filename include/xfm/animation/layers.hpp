// Blending any number of poses.
#ifndef XFM_ANIMATION_LAYERS_HPP
#define XFM_ANIMATION_LAYERS_HPP

#include "../detail/batch/lists.hpp"
#include "poses.hpp"

namespace xfm::batch {

/// One pose of every joint, and how much of it counts: `weight` times the joint's own weight, which is 1 if there are
/// none. An additive layer holds the results of poseDelta.
struct layer {
    strided<const trs> poses{};
    float weight = 1;
    strided<const float> jointWeights{};
    bool additive = false;
};

inline namespace XFM_ISA {

/// out[i] is the weighted sum of the ordinary layers, with the rotations taken the shorter way and normalised. Where
/// the weights sum to less than 1, `rest` fills up; above 1 they are divided by their sum. Additive layers then follow
/// in order, through addPose. A pose of weight 0 is never used, nor is an ordinary one of negative weight.
template <detail::deduced..., class Layer = layer>
std::size_t blend(detail::list_of<layer> layers, strided<const trs> rest, strided<trs> out) noexcept {
    XFM_CHECK_ARRAYS("batch::blend", rest, out);
    std::size_t count = detail::usableCount(rest, out);
    for (const Layer& one : layers) {
        if (one.weight == 0) continue;
        const strided<const trs>& poses = one.poses;
        const strided<const float>& jointWeights = one.jointWeights;
        XFM_CHECK_PAIRS("batch::blend", poses, rest, out);
        count = (xfm::min)(count, detail::usableCount(poses, out));
        if (jointWeights.count == 0) continue;
        XFM_CHECK_PAIRS("batch::blend", jointWeights, rest, out);
        count = (xfm::min)(count, detail::usableCount(jointWeights, out));
    }
    return detail::runOnBlocks(count, [=]<class L>(const detail::open_block<L>& joints) XFM_LAMBDA {
        const auto weightOf = [&](const Layer& one) XFM_LAMBDA {
            return one.jointWeights.count == 0 ? L(one.weight) : joints.read(one.jointWeights) * one.weight;
        };

        basic_trs<L> pose{{}, {}, {}};
        L total = 0;
        // The rest pose is one more layer, after the others.
        for (std::size_t k = 0; k <= layers.size(); ++k) {
            const bool last = k == layers.size();
            if (!last && (layers[k].additive || layers[k].weight == 0)) continue;
            const L weight = detail::maxUnchecked(L(0), last ? 1 - total : weightOf(layers[k]));
            if (detail::all(weight == 0)) continue;
            basic_trs<L> next = joints.read(last ? rest : layers[k].poses);
            if (detail::any(weight == 0)) next = detail::select(weight == 0, basic_trs<L>{}, next);
            const L nearer = detail::timesSign(weight, dot(pose.rotation, next.rotation) + 0);
            pose = {pose.translation + next.translation * weight, pose.rotation + next.rotation * nearer,
                    pose.scale + next.scale * weight};
            total += weight;
        }
        // A rotation that is as near to unit length as rounding allows stays as it is, so that one layer passes through
        // unchanged.
        const L squared = dot(pose.rotation, pose.rotation);
        const L shrink = detail::select(abs(squared - 1) < 4 * detail::epsilon<L>, L(1),
                                        1 / sqrt(detail::maxUnchecked(L(1 / detail::safeLimit<L>), squared)));
        pose = {pose.translation * (1 / total), pose.rotation * shrink, pose.scale * (1 / total)};

        for (const Layer& one : layers) {
            if (!one.additive || one.weight == 0) continue;
            pose = addPose(pose, joints.read(one.poses), weightOf(one));
        }
        joints.write(out, pose);
    });
}

} // namespace XFM_ISA
} // namespace xfm::batch

#endif
