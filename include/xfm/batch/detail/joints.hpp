// The blend of the joints of a vertex, with one vertex to a lane. `skin` and `skinMesh` share it.
#ifndef XFM_BATCH_DETAIL_JOINTS_HPP
#define XFM_BATCH_DETAIL_JOINTS_HPP

#include "../../affine.hpp"
#include "../../dual_quat.hpp"
#include "driver.hpp"
#include "normals.hpp"

namespace xfm::detail::inline XFM_ISA {

// Four joint indices are read as the 32-bit words that they fill.
template <class Index>
using joint_words = conditional_t<sizeof(Index) == 1, std::uint32_t, vec<std::uint32_t, 2>>;

template <class Index>
batch::strided<const joint_words<Index>> asWords(const batch::strided<const vec<Index, 4>>& joints) noexcept {
    return {joints.first, joints.count, joints.stride};
}

// How far up in its word a byte lies in memory.
inline constexpr auto byteShifts = __builtin_bit_cast(vec<std::uint8_t, 4>, std::uint32_t{0x18100800});

template <in_lanes U>
XFM_FN XFM_INLINE vec<U, 4> jointsIn(const U& word) noexcept {
    return {word >> +byteShifts.x & 255, word >> +byteShifts.y & 255, word >> +byteShifts.z & 255,
            word >> +byteShifts.w & 255};
}

template <in_lanes U>
XFM_FN XFM_INLINE vec<U, 4> jointsIn(const vec<U, 2>& words) noexcept {
    constexpr int first = byteShifts.x & 16;
    return {words.x >> first & 65535, words.x >> (16 - first) & 65535, words.y >> first & 65535,
            words.y >> (16 - first) & 65535};
}

template <class L>
XFM_FN XFM_INLINE bool_for<L> isWeightless(const L& weight) noexcept {
    return magnitudeBits(weight) == 0U;
}

// A joint of weight 0 may hold any index, and its entry may be NaN. So it gives way to the pivot, a joint that has a
// weight.
template <class U, class L>
XFM_FN XFM_INLINE vec<U, 4> jointsThatCount(const vec<U, 4>& joints, const vec<L, 4>& weights,
                                            const U& pivot) noexcept {
    return byComponent([&pivot](const U& joint, const L& weight)
                           XFM_INLINE_LAMBDA { return detail::select(isWeightless(weight), pivot, joint); },
                       joints, weights);
}

// Bit i is set where vertex i names a joint outside the palette. Joint 0 of an empty one stands for none.
template <class U, class Weightless>
XFM_INLINE unsigned badJoints(const vec<U, 4>& joints, std::size_t count, const Weightless& weightless) noexcept {
    const U highest = maxUnchecked(maxUnchecked(joints.x, joints.y), maxUnchecked(joints.z, joints.w));
    return setLanes(highest >= static_cast<std::uint32_t>(count < 65536 ? count : 65536)) & ~setLanes(weightless);
}

// Not inline, or GCC would make it a unique symbol, which keeps a library from being unloaded.
constexpr std::byte noJoint[sizeof(mat4)]{};

// A palette that has a joint 0.
template <class Joint>
XFM_INLINE batch::strided<const Joint> neverEmpty(const batch::strided<const Joint>& palette) noexcept {
    return palette.count != 0 ? palette : batch::strided<const Joint>(noJoint, 1, sizeof(Joint));
}

template <class L>
XFM_FN XFM_INLINE basic_dual_quat<L> plus(const basic_dual_quat<L>& a, const basic_dual_quat<L>& b) noexcept {
    return {a.real + b.real, a.dual + b.dual};
}

template <class L>
XFM_FN XFM_INLINE basic_affine<L> plus(const basic_affine<L>& a, const basic_affine<L>& b) noexcept {
    return byColumn<basic_affine<L>>([](const vec<L, 3>& u, const vec<L, 3>& v) XFM_INLINE_LAMBDA { return u + v; }, a,
                                     b);
}

// One vertex's weighted sum of four matrices, from byte At on, in pieces as large as the registers of L allow.
template <class L, class Joint, std::size_t At = 0>
XFM_INLINE void sumOfMatrices(const four_columns<const std::byte*>& joints, const four_columns<float>& weights,
                              std::byte* out) noexcept {
    using piece = resized<L, (At + sizeof(L) <= sizeof(Joint) && widthOf<L> > 4 ? widthOf<L> : 4)>;
    storeAt(out + At, (loadAt<piece>(joints.x + At) * weights.x + loadAt<piece>(joints.y + At) * weights.y) +
                          (loadAt<piece>(joints.z + At) * weights.z + loadAt<piece>(joints.w + At) * weights.w));
    if constexpr (At + sizeof(piece) < sizeof(Joint)) sumOfMatrices<L, Joint, At + sizeof(piece)>(joints, weights, out);
}

// Matrices are summed before they come into lanes, which takes a quarter of the shuffles.
template <class Joint, class U, class L>
XFM_INLINE basic_affine<L> sumOfJoints(const batch::strided<const Joint>& palette, const vec<U, 4>& joints,
                                       const vec<L, 4>& weights, const U& /*pivot*/) noexcept {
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

// Each takes the sign that is nearer to the pivot's.
template <class U, class L>
XFM_INLINE basic_dual_quat<L> sumOfJoints(const batch::strided<const dual_quat>& palette, const vec<U, 4>& joints,
                                          const vec<L, 4>& weights, const U& pivot) noexcept {
    const auto at = [&](const U& joint)
                        XFM_INLINE_LAMBDA { return readLanes<L>(indexed_block<dual_quat, U>{palette, joint}); };
    const basic_quat<L> nearTo = at(pivot).real;
    const auto term = [&](const U& joint, const L& weight) XFM_INLINE_LAMBDA {
        const basic_dual_quat<L> d = at(joint);
        const L nearer = timesSign(weight, dot(d.real, nearTo) + 0);
        return basic_dual_quat<L>{d.real * nearer, d.dual * nearer};
    };
    return plus(plus(plus(term(joints.x, weights.x), term(joints.y, weights.y)), term(joints.z, weights.z)),
                term(joints.w, weights.w));
}

template <class L>
XFM_FN XFM_INLINE basic_affine<L> transformOf(const basic_affine<L>& sum) noexcept {
    return sum;
}

template <class L>
XFM_FN XFM_INLINE basic_affine<L> transformOf(const basic_dual_quat<L>& sum) noexcept {
    return topRows(toMat4(sum));
}

// A blend of dual quaternions is a rotation, and so its own normal matrix. Adding 0 makes the sign of a zero
// independent of the joints that have no weight.
template <class Joint, class L>
XFM_FN XFM_INLINE vec<L, 3> skinnedNormal(const mat<L, 3, 3>& blend, const vec<L, 3>& normal) noexcept {
    if constexpr (same_as<Joint, dual_quat>) return unitProduct(blend, normal) + 0;
    else return unitProduct(carrierOfNormals(blend), normal) + 0;
}

} // namespace xfm::detail::inline XFM_ISA

#endif
