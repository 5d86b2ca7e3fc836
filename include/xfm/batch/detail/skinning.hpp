// The job behind batch::skin and batch::skinMesh, and the checks of the first.
#ifndef XFM_BATCH_DETAIL_SKINNING_HPP
#define XFM_BATCH_DETAIL_SKINNING_HPP

#include "joints.hpp"
#include "normals.hpp"

namespace xfm::detail::inline XFM_ISA {

// `skin` has one set of joints, whose weights count as given. A mesh's are divided by their sum.
enum class skinning { positions, normals, mesh };

// An attribute whose output is empty is skipped.
template <class Joint, skinning What>
struct skinning_job {
    static constexpr bool isMesh = What == skinning::mesh;
    static constexpr unsigned mostSets = isMesh ? 2 : 1;

    batch::strided<const Joint> palette;
    joint_set sets[mostSets];
    batch::strided<const vec3> positions, normals;
    batch::strided<vec3> outPositions, outNormals;
    batch::strided<const vec4> tangents{};
    batch::strided<vec4> outTangents{};

    template <class L>
    XFM_INLINE_LAMBDA std::size_t operator()(type_tag<L>, std::size_t begin, std::size_t end) const noexcept {
        const joint_set& a = sets[0];
        const joint_set& b = sets[mostSets - 1];
        // The stage knows them by their numbers: 0 to 3 are the attributes, and each set has four from there on.
        if constexpr (isMesh)
            return run<L>(begin, end, positions, normals, outPositions, outNormals, a.joints.low, a.joints.high,
                          a.wholeWeights.low, a.wholeWeights.high, b.joints.low, b.joints.high, b.wholeWeights.low,
                          b.wholeWeights.high);
        else return run<L>(begin, end, positions, normals, outPositions, outNormals, a.joints.low, a.joints.high);
    }

  private:
    // A round takes three loops, each so short that the CPU overlaps its blocks.
    template <class L, class... View>
    XFM_INLINE_LAMBDA std::size_t run(std::size_t begin, std::size_t end, const View&... views) const noexcept {
        stage_room<L, staging::where_gapped, View...> room;
        stage<L, staging::where_gapped, View...> fields(room, end - begin, views...);
        alignas(64) influences<L, 4 * mostSets> joints[decltype(room)::elements / widthOf<L>];
        alignas(64) basic_affine<L> blends[decltype(room)::elements / widthOf<L>];
        const batch::strided<const Joint> table = neverEmpty(palette);
        const basic_affine<float> idle = isMesh || same_as<Joint, dual_quat> ? affine::identity() : affine{};
        const auto round = [&](std::size_t start, std::size_t stop) XFM_INLINE_LAMBDA {
            stop = eachBlock<L>(start, stop, [&](block<L>& next) XFM_INLINE_LAMBDA {
                findJoints(fields, next, joints[next.before / widthOf<L>]);
            });
            for (std::size_t k = 0; k * widthOf<L> < stop - start; ++k) {
                blendJoints(table, joints[k], blends[k]);
                if (const auto none = bool_for<L>::fromBits(loadAt<decltype(bool_for<L>::bits)>(&joints[k].none));
                    detail::any(none)) [[unlikely]]
                    storeParts(&blends[k],
                               detail::select(none, inLanes(idle, L{}), loadParts<basic_affine<L>>(&blends[k])));
            }
            return eachBlock<L>(start, stop, [&](const block<L>& next) XFM_INLINE_LAMBDA {
                carry(fields, next, blends + next.before / widthOf<L>);
            });
        };
        return fields.template eachRound<false>(begin, end, round, views...);
    }

    template <class Stage, class L>
    XFM_INLINE static vec<L, 4> weightsOf(const joint_set& set, [[maybe_unused]] const Stage& fields,
                                          [[maybe_unused]] int k, const block<L>& from) noexcept {
        if constexpr (isMesh) {
            if (set.wholeWeights.low.count != 0)
                return vec<L, 4>(vec<rebind<int, L>, 4>(set.wholeWeights.read(fields, k, from))) * set.unit;
            if (set.weights.count == 0) return {1, 0, 0, 0};
        }
        return from.read(set.weights);
    }

    // It cuts the block short at a vertex that gives weight to a joint outside the palette.
    template <class Stage, class L, class U = rebind<std::uint32_t, L>>
    XFM_INLINE_LAMBDA void findJoints(const Stage& fields, block<L>& next,
                                      influences<L, 4 * mostSets>& by) const noexcept {
        U joints[4 * mostSets];
        L weights[4 * mostSets];
        unsigned used = 1;
        const auto readSet = [&](unsigned s) XFM_INLINE_LAMBDA {
            const auto k = static_cast<int>(4 + 4 * s);
            const vec<L, 4> w = weightsOf(sets[s], fields, k + 2, next);
            storeParts(joints + 4 * s, sets[s].joints.read(fields, k, next));
            storeParts(weights + 4 * s, w);
            if (!detail::all(isWeightless(w.z) && isWeightless(w.w))) used = 4 * s + 4;
            else if (!detail::all(isWeightless(w.y) && (s == 0 || isWeightless(w.x)))) used = 4 * s + 2;
        };
        readSet(0);
        if (isMesh && sets[mostSets - 1].joints.low.count != 0) readSet(mostSets - 1);

        U pivot = 0;
        L most = 0;
        L total = 0;
        bool_for<L> weightless = true;
        eachSlot<4 * mostSets>(used, [&](unsigned slot) XFM_INLINE_LAMBDA {
            const L weight = loadAt<L>(weights + slot);
            const auto keeps = isMesh && same_as<Joint, dual_quat> ? abs(weight) <= most : !weightless;
            pivot = detail::select(keeps || isWeightless(weight), pivot, loadAt<U>(joints + slot));
            weightless = weightless && isWeightless(weight);
            most = maxUnchecked(abs(weight), most);
            total += weight;
        });

        // A joint of weight 0 may hold any index, and its entry may be NaN. So it gives way to the pivot. A bad one is
        // never used, but must be safe to read. Joint 0 of an empty palette stands for none.
        const auto last = static_cast<std::uint32_t>((min)(neverEmpty(palette).count - 1, std::size_t{65535}));
        const L divisor = isMesh ? orOne(total != 0, total) : L(1);
        U highest = 0;
        eachSlot<4 * mostSets>(used, [&](unsigned slot) XFM_INLINE_LAMBDA {
            const L weight = loadAt<L>(weights + slot);
            const U joint = detail::select(isWeightless(weight), pivot, loadAt<U>(joints + slot));
            highest = maxUnchecked(highest, joint);
            storeAt(&by.joints[slot], minUnchecked(joint, last));
            storeAt(&by.weights[slot], isMesh ? weight / divisor : weight);
        });
        if constexpr (same_as<Joint, dual_quat>) storeAt(&by.pivot, minUnchecked(pivot, last));
        storeAt(&by.none, (isMesh ? total == 0 : weightless).bits);
        by.used = used;
        const unsigned outside =
            palette.count == 0 ? ~0U : setLanes(bitCast<rebind<int, L>>(highest) > static_cast<int>(last));
        if (const unsigned bad = outside & ~setLanes(weightless) & next.present(); bad != 0) [[unlikely]]
            next.count = lowestBit(bad);
    }

    // Adding 0 makes the sign of a zero independent of the joints that have no weight. Each attribute loads the blend
    // anew, which is quicker than keeping twelve registers.
    template <class Stage, class L>
    XFM_INLINE_LAMBDA void carry(const Stage& fields, const block<L>& next, const basic_affine<L>* by) const noexcept {
        vec<L, 3> position{};
        vec<L, 3> normal{};
        vec<L, 4> tangent{};
        if constexpr (What != skinning::positions)
            if (outNormals.count != 0) normal = skinnedNormal<Joint>(by, fields.read(1, next, normals)) + 0;
        if constexpr (isMesh)
            if (outTangents.count != 0) tangent = skinnedTangent(by, next.read(tangents)) + 0;
        if (outPositions.count != 0)
            position = transformPoint(loadParts<basic_affine<L>>(hiddenBits(by)), fields.read(0, next, positions)) + 0;

        if (outPositions.count != 0) fields.write(2, next, outPositions, position);
        if constexpr (What != skinning::positions)
            if (outNormals.count != 0) fields.write(3, next, outNormals, normal);
        if constexpr (isMesh)
            if (outTangents.count != 0) next.write(outTangents, tangent);
    }
};

template <class Joint, class Index>
std::size_t skinAll(batch::strided<const Joint> palette, batch::strided<const vec<Index, 4>> joints,
                    batch::strided<const vec4> weights, batch::strided<const vec3> positions,
                    batch::strided<vec3> outPositions) noexcept {
    XFM_CHECK_PAIRS("batch::skin", joints, positions, outPositions);
    XFM_CHECK_PAIRS("batch::skin", weights, positions, outPositions);
    const joint_set set{{joints.first, joints.count, joints.stride, 4 * sizeof(Index)}, weights};
    const std::size_t count = shortestOf(joints, weights, positions, outPositions);
    return drive<float>(skinning_job<Joint, skinning::positions>{palette, {set}, positions, {}, outPositions, {}},
                        count, canStreamAll(count, joints, weights, positions, outPositions));
}

template <class Joint, class Index>
std::size_t skinAll(batch::strided<const Joint> palette, batch::strided<const vec<Index, 4>> joints,
                    batch::strided<const vec4> weights, batch::strided<const vec3> positions,
                    batch::strided<const vec3> normals, batch::strided<vec3> outPositions,
                    batch::strided<vec3> outNormals) noexcept {
    XFM_CHECK_PAIRS("batch::skin", joints, positions, outPositions);
    XFM_CHECK_PAIRS("batch::skin", weights, positions, outPositions);
    std::size_t count = shortestOf(joints, weights, positions, outPositions);
    if (normals.count == 0 || outNormals.count == 0) {
        normals.count = outNormals.count = 0;
    } else {
        XFM_CHECK(normals.count == positions.count,
                  "batch::skin: weights, normals and positions must have the same length");
        XFM_CHECK_ARRAYS("batch::skin", normals, outNormals);
        count = (min)(count, shortestOf(normals, outNormals));
    }
    const joint_set set{{joints.first, joints.count, joints.stride, 4 * sizeof(Index)}, weights};
    return drive<float>(
        skinning_job<Joint, skinning::normals>{palette, {set}, positions, normals, outPositions, outNormals}, count,
        outNormals.count == 0 ? canStreamAll(count, joints, weights, positions, outPositions)
                              : canStreamAll(count, joints, weights, positions, normals, outPositions, outNormals));
}

} // namespace xfm::detail::inline XFM_ISA

#endif
