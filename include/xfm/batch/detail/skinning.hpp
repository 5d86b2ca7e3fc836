// The body and the checks of batch::skin.
#ifndef XFM_BATCH_DETAIL_SKINNING_HPP
#define XFM_BATCH_DETAIL_SKINNING_HPP

#include "joints.hpp"

namespace xfm::detail::inline XFM_ISA {

template <class Joint>
struct skin_body {
    batch::strided<const Joint> palette;

    // Without normals, `rest` is the position to fill. With them it is the normal, and the position and normal to fill.
    template <class Words, class L, class... Rest>
    XFM_INLINE refusal operator()(const Words& words, const vec<L, 4>& weights, const vec<L, 3>& position,
                                  Rest&... rest) const noexcept {
        const auto given = jointsIn(words);
        decltype(given.x + 0U) first = 0;
        bool_for<L> weightless = true;
        const auto consider = [&](const auto& joint, const L& weight) XFM_INLINE_LAMBDA {
            first = detail::select(isWeightless(weight), first, joint);
            weightless = weightless && isWeightless(weight);
        };
        consider(given.w, weights.w);
        consider(given.z, weights.z);
        consider(given.y, weights.y);
        consider(given.x, weights.x);
        const auto joints = jointsThatCount(given, weights, first);
        if (const unsigned bad = badJoints(joints, palette.count, weightless); bad != 0) [[unlikely]]
            return {bad};
        basic_affine<L> blend = transformOf(sumOfJoints(neverEmpty(palette), joints, weights, first));
        if (detail::any(weightless)) [[unlikely]]
            blend = detail::select(weightless,
                                   same_as<Joint, dual_quat> ? basic_affine<L>::identity() : basic_affine<L>{}, blend);
        carry(blend, position, rest...);
        return {0};
    }

    // Adding 0 makes the sign of a zero independent of the joints that have no weight.
    template <class L>
    XFM_INLINE static void carry(const basic_affine<L>& blend, const vec<L, 3>& position, vec<L, 3>& moved) noexcept {
        moved = transformPoint(blend, position) + 0;
    }

    template <class L>
    XFM_INLINE static void carry(const basic_affine<L>& blend, const vec<L, 3>& position, const vec<L, 3>& normal,
                                 vec<L, 3>& moved, vec<L, 3>& turned) noexcept {
        carry(blend, position, moved);
        turned = skinnedNormal<Joint>(linearPart(blend), normal);
    }
};

template <class Joint, class Index>
std::size_t skinAll(batch::strided<const Joint> palette, batch::strided<const vec<Index, 4>> joints,
                    batch::strided<const vec4> weights, batch::strided<const vec3> positions,
                    batch::strided<vec3> outPositions) noexcept {
    XFM_CHECK_PAIRS("batch::skin", joints, positions, outPositions);
    XFM_CHECK_PAIRS("batch::skin", weights, positions, outPositions);
    return runKernel(skin_body<Joint>{palette}, asWords(joints), weights, positions, outPositions);
}

template <class Joint, class Index>
std::size_t skinAll(batch::strided<const Joint> palette, batch::strided<const vec<Index, 4>> joints,
                    batch::strided<const vec4> weights, batch::strided<const vec3> positions,
                    batch::strided<const vec3> normals, batch::strided<vec3> outPositions,
                    batch::strided<vec3> outNormals) noexcept {
    if (normals.count == 0 || outNormals.count == 0) return skinAll(palette, joints, weights, positions, outPositions);
    XFM_CHECK_PAIRS("batch::skin", joints, positions, outPositions);
    XFM_CHECK(weights.count == positions.count && normals.count == positions.count,
              "batch::skin: weights, normals and positions must have the same length");
    XFM_CHECK_ARRAYS("batch::skin", normals, outNormals);
    return runKernel(skin_body<Joint>{palette}, asWords(joints), weights, positions, normals, outPositions, outNormals);
}

} // namespace xfm::detail::inline XFM_ISA

#endif
