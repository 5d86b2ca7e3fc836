// Skinning, with one vertex to a lane.
#ifndef XFM_DETAIL_BATCH_SKINNING_HPP
#define XFM_DETAIL_BATCH_SKINNING_HPP

#include "../../affine.hpp"
#include "../../dual_quat.hpp"
#include "driver.hpp"
#include "normals.hpp"

namespace xfm::detail::inline XFM_ISA {

// Four joint indices are read as the 32-bit words that they fill.
template <class Index>
using joint_words = either<sizeof(Index) == 1, std::uint32_t, vec<std::uint32_t, 2>>;

template <class Index>
batch::strided<const joint_words<Index>> asWords(const batch::strided<const vec<Index, 4>>& joints) noexcept {
    return {joints.first, joints.count, joints.stride};
}

// How far up in its word a byte lies in memory.
inline constexpr auto byteShifts = __builtin_bit_cast(vec<std::uint8_t, 4>, std::uint32_t{0x18100800});

template <in_lanes U>
XFM_HOT vec<U, 4> jointsIn(const U& word) noexcept {
    return {word >> +byteShifts.x & 255, word >> +byteShifts.y & 255, word >> +byteShifts.z & 255,
            word >> +byteShifts.w & 255};
}

template <in_lanes U>
XFM_HOT vec<U, 4> jointsIn(const vec<U, 2>& words) noexcept {
    constexpr int first = byteShifts.x & 16;
    return {words.x >> first & 65535, words.x >> (16 - first) & 65535, words.y >> first & 65535,
            words.y >> (16 - first) & 65535};
}

template <class L>
XFM_HOT bool_for<L> isWeightless(const L& weight) noexcept {
    return magnitudeBits(weight) == 0U;
}

// A joint of weight 0 may hold any index, and its entry may be NaN. So it gives way to the first that has a weight.
template <class U, class L>
XFM_HOT vec<U, 4> jointsThatCount(const vec<U, 4>& joints, const vec<L, 4>& weights) noexcept {
    const U first =
        detail::select(isWeightless(weights.x),
                       detail::select(isWeightless(weights.y),
                                      detail::select(isWeightless(weights.z),
                                                     detail::select(isWeightless(weights.w), U(0), joints.w), joints.z),
                                      joints.y),
                       joints.x);
    return {first, detail::select(isWeightless(weights.y), first, joints.y),
            detail::select(isWeightless(weights.z), first, joints.z),
            detail::select(isWeightless(weights.w), first, joints.w)};
}

// One vertex's weighted sum of four matrices, from byte At on, in pieces as large as the registers of L allow.
template <class L, class Joint, std::size_t At = 0>
XFM_INLINE void sumOfMatrices(const fast::columns<const std::byte*>& joints, const fast::columns<float>& weights,
                              std::byte* out) noexcept {
    using piece = resized<L, (At + sizeof(L) <= sizeof(Joint) && widthOf<L> > 4 ? widthOf<L> : 4)>;
    storeAt(out + At, (loadAt<piece>(joints.x + At) * weights.x + loadAt<piece>(joints.y + At) * weights.y) +
                          (loadAt<piece>(joints.z + At) * weights.z + loadAt<piece>(joints.w + At) * weights.w));
    if constexpr (At + sizeof(piece) < sizeof(Joint)) sumOfMatrices<L, Joint, At + sizeof(piece)>(joints, weights, out);
}

// Matrices are summed before they come into lanes, which takes a quarter of the shuffles: see the row "array: skin".
template <class Joint, class U, class L>
XFM_INLINE basic_affine<L> blendOf(const batch::strided<const Joint>& palette, const vec<U, 4>& joints,
                                   const vec<L, 4>& weights) noexcept {
    alignas(sizeof(L)) std::byte sums[widthOf<L> * sizeof(Joint)];
    // Through hidden pointers, so that each number is read from memory and not shuffled out of its register.
    const vec<U, 4> storedJoints = joints;
    const vec<L, 4> storedWeights = weights;
    const vec<U, 4>& j = *hiddenBits(&storedJoints);
    const vec<L, 4>& w = *hiddenBits(&storedWeights);
    for (std::size_t i = 0; i < widthOf<L>; ++i) {
        sumOfMatrices<L, Joint>(
            {palette.at(j.x.lanes[i]), palette.at(j.y.lanes[i]), palette.at(j.z.lanes[i]), palette.at(j.w.lanes[i])},
            {w.x.lanes[i], w.y.lanes[i], w.z.lanes[i], w.w.lanes[i]}, hiddenBits(+sums) + i * sizeof(Joint));
    }
    return topRows(readLanes<L>(batch::strided<const Joint>(sums, widthOf<L>, sizeof(Joint))));
}

template <class U, class L>
XFM_INLINE basic_affine<L> blendOf(const batch::strided<const dual_quat>& palette, const vec<U, 4>& joints,
                                   const vec<L, 4>& weights) noexcept {
    const auto at = [&](const U& joint) XFM_LAMBDA {
        return readLanes<L>(indexed_view<dual_quat, std::uint32_t>{palette, {joint.lanes, widthOf<L>}});
    };
    const basic_dual_quat<L> first = at(joints.x);
    basic_dual_quat<L> sum{first.real * weights.x, first.dual * weights.x};
    const auto add = [&](const basic_dual_quat<L>& d, const L& weight) XFM_LAMBDA {
        const L nearer = timesSign(weight, dot(d.real, first.real) + 0);
        sum = {sum.real + d.real * nearer, sum.dual + d.dual * nearer};
    };
    add(at(joints.y), weights.y);
    add(at(joints.z), weights.z);
    add(at(joints.w), weights.w);

    // To unit length from any size. Zero stays zero, which moves nothing.
    const L scale = unitScale(largestMagnitude(asVector(sum.real)));
    const basic_quat<L> real = asQuat(roundedTo<L>(asVector(sum.real) * scale));
    const L k = 1 / sqrt(maxUnchecked(L(1 / safeLimit<L>), dot(real, real)));
    return topRows(toMat4(basic_dual_quat<L>{real * k, asQuat(roundedTo<L>(asVector(sum.dual) * scale)) * k}));
}

template <class Joint>
struct skin_body {
    batch::strided<const Joint> palette;

    // Without normals, `rest` is the position to fill. With them it is the normal, and the position and normal to fill.
    template <class Words, class L, class... Rest>
    XFM_INLINE refusal operator()(const Words& words, const vec<L, 4>& weights, const vec<L, 3>& position,
                                  Rest&... rest) const noexcept {
        static constexpr Joint none{};
        const auto joints = jointsThatCount(jointsIn(words), weights);
        const auto weightless =
            isWeightless(weights.x) && isWeightless(weights.y) && isWeightless(weights.z) && isWeightless(weights.w);
        const auto highest = maxUnchecked(maxUnchecked(joints.x, joints.y), maxUnchecked(joints.z, joints.w));
        const unsigned bad =
            setLanes(highest >= static_cast<std::uint32_t>(palette.count < 65536 ? palette.count : 65536)) &
            ~setLanes(weightless);
        if (bad != 0) [[unlikely]]
            return {bad};
        basic_affine<L> blend =
            blendOf(palette.count != 0 ? palette : batch::strided<const Joint>(&none, 1), joints, weights);
        if (detail::any(weightless)) [[unlikely]]
            blend = detail::select(weightless, same<Joint, dual_quat> ? basic_affine<L>::identity() : basic_affine<L>{},
                                   blend);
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
        turned = unitProduct(linearPart(blend), normal) + 0;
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
    XFM_CHECK_PAIRS("batch::skin", joints, positions, outPositions);
    XFM_CHECK(weights.count == positions.count && normals.count == positions.count,
              "batch::skin: weights, normals and positions must have the same length");
    XFM_CHECK_PAIRS("batch::skin", weights, normals, outPositions);
    XFM_CHECK_PAIRS("batch::skin", normals, positions, outNormals);
    XFM_CHECK_PAIRS("batch::skin", joints, weights, outNormals);
    XFM_CHECK(areSeparate(outPositions, outNormals, shortestOf(positions, outPositions, outNormals)),
              "batch::skin: outPositions and outNormals overlap; they must be apart");
    return runKernel(skin_body<Joint>{palette}, asWords(joints), weights, positions, normals, outPositions, outNormals);
}

} // namespace xfm::detail::inline XFM_ISA

#endif
