// The body of batch::blend.
#ifndef XFM_ANIMATION_DETAIL_BLENDING_HPP
#define XFM_ANIMATION_DETAIL_BLENDING_HPP

#include "../../affine/trs.hpp"
#include "lists.hpp"

namespace xfm::detail::inline XFM_ISA {

template <class Layer>
XFM_INLINE bool isIdle(const Layer& one) noexcept {
    return one.weight == 0 || one.poses.count == 0;
}

template <class Layer>
struct blend_body {
    std::span<const Layer> layers;
    batch::strided<const trs> rest;
    batch::strided<trs> out;

    template <class L>
    XFM_INLINE static L weightOf(const Layer& one, const block<L>& joints) noexcept {
        return one.jointWeights.count == 0 ? L(one.weight) : joints.read(one.jointWeights) * one.weight;
    }

    // visit(poses, weight, isRest) for each ordinary layer that counts, and then for the rest pose. Returns the sum of
    // those weights.
    template <class L, class Visit>
    XFM_INLINE L eachOrdinary(const block<L>& joints, const Visit& visit) const noexcept {
        L total = 0;
        for (std::size_t k = 0; k <= layers.size(); ++k) {
            const bool isRest = k == layers.size();
            if (!isRest && (layers[k].additive || layers[k].overrides || isIdle(layers[k]))) continue;
            const L weight = maxUnchecked(L(0), isRest ? 1 - total : weightOf(layers[k], joints));
            if (!detail::all(weight == 0)) visit(isRest ? rest : layers[k].poses, weight, isRest);
            total += weight;
        }
        return total;
    }

    // Of equally heavy ones it is the rest pose's, or else the one that turns least, whatever their order.
    template <class L>
    XFM_INLINE basic_quat<L> heaviestRotation(const block<L>& joints) const noexcept {
        basic_quat<L> heaviest = basic_quat<L>::identity();
        L most = 0;
        eachOrdinary(joints, [&most](const auto& /*poses*/, const L& weight, bool)
                                 XFM_INLINE_LAMBDA { most = maxUnchecked(weight, most); });
        L upright = -1;
        eachOrdinary(
            joints, [&](const batch::strided<const trs>& poses, const L& weight, bool isRest) XFM_INLINE_LAMBDA {
                if (!detail::any(weight == most)) return;
                const basic_quat<L> q =
                    joints.read(batch::strided<const quat>(poses.first + sizeof(vec3), poses.count, poses.stride));
                const auto wins = weight == most && (isRest || abs(q.w) > upright);
                heaviest = detail::select(wins, q, heaviest);
                upright = detail::select(wins, abs(q.w), upright);
            });
        return atUnitLength(heaviest);
    }

    template <class L>
    XFM_INLINE basic_trs<L> weightedSum(const block<L>& joints) const noexcept {
        const basic_quat<L> heaviest = heaviestRotation(joints);
        basic_trs<L> sum{{}, {}, {}};
        const L total =
            eachOrdinary(joints, [&](const batch::strided<const trs>& poses, const L& weight, bool) XFM_INLINE_LAMBDA {
                basic_trs<L> next = joints.read(poses);
                if (detail::any(weight == 0)) next = detail::select(weight == 0, basic_trs<L>{}, next);
                const basic_quat<L> rotation = atUnitLength(next.rotation);
                sum = {sum.translation + next.translation * weight,
                       sum.rotation + rotation * timesSign(weight, dot(heaviest, rotation) + 0),
                       sum.scale + next.scale * weight};
            });
        return {sum.translation * (1 / total), atUnitLength(sum.rotation), sum.scale * (1 / total)};
    }

    template <class L>
    XFM_INLINE void operator()(const block<L>& joints) const noexcept {
        basic_trs<L> pose = weightedSum(joints);
        for (const Layer& one : layers) {
            if (!(one.additive || one.overrides) || isIdle(one)) continue;
            const L weight = weightOf(one, joints);
            const basic_trs<L> own = joints.read(one.poses);
            if (one.additive) {
                pose = addPose(pose, own, weight);
            } else {
                const basic_trs<L> mixed = mix(pose, own, clamp(weight, L(0), L(1)));
                pose = detail::select(weight <= 0, pose, detail::select(weight >= 1, own, mixed));
            }
        }
        joints.write(out, pose);
    }
};

} // namespace xfm::detail::inline XFM_ISA

#endif
