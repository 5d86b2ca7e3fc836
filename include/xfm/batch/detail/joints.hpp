// The blend of the joints of a vertex, with one vertex to a lane.
#ifndef XFM_BATCH_DETAIL_JOINTS_HPP
#define XFM_BATCH_DETAIL_JOINTS_HPP

#include "../../affine.hpp"
#include "../../dual_quat.hpp"
#include "driver.hpp"

namespace xfm::detail::inline XFM_ISA {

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

// Four integers of 8 or 16 bits for each vertex, as the one or two words that they fill.
struct four_integers {
    staged_view<const std::uint32_t> low, high;

    four_integers() = default;
    XFM_INLINE four_integers(const std::byte* first, std::size_t count, std::size_t stride, std::size_t size) noexcept
        : low{{first, size <= 8 ? count : 0, stride}},
          high{{size == 8 && count != 0 ? first + 4 : first, size == 8 ? count : 0, stride}} {}

    // `low` is view k of the stage, and `high` the next.
    template <class Stage, class L>
    [[nodiscard]] XFM_INLINE auto read(const Stage& fields, int k, const block<L>& from) const noexcept {
        const auto word = fields.read(k, from, low);
        return high.count == 0 ? jointsIn(word) : jointsIn(vec(word, fields.read(k + 1, from, high)));
    }
};

// Four joints for each vertex. Their weights are floats, or else integers that count in units, or else the first is
// all.
struct joint_set {
    four_integers joints;
    batch::strided<const vec4> weights;
    four_integers wholeWeights{};
    float unit = 1;
};

template <class L>
XFM_FN XFM_INLINE bool_for<L> isWeightless(const L& weight) noexcept {
    return magnitudeBits(weight) == 0U;
}

// Not inline, or GCC would make it a unique symbol, which keeps a library from being unloaded.
constexpr std::byte noJoint[sizeof(mat4)]{};

// A palette that has a joint 0.
template <class Joint>
XFM_INLINE batch::strided<const Joint> neverEmpty(const batch::strided<const Joint>& palette) noexcept {
    return palette.count != 0 ? palette : batch::strided<const Joint>(noJoint, 1, sizeof(Joint));
}

// The joints of each vertex of a block. Only the first `used` have a weight in any of them, and that is 1 or even.
template <class L, unsigned Slots>
struct alignas(sizeof(L)) influences {
    rebind<std::uint32_t, L> joints[Slots];
    L weights[Slots];
    rebind<std::uint32_t, L> pivot; // a joint that has a weight
    bool_for<L> none;               // where the weights come to nothing
    unsigned used;
};

template <unsigned Slots, class Visit>
XFM_INLINE void eachSlot(unsigned used, const Visit& visit) noexcept {
    visit(0U);
    if (used == 1) return;
    visit(1U);
    if (used == 2) return;
    visit(2U);
    visit(3U);
    for (unsigned slot = 4; slot < used && slot < Slots; ++slot) visit(slot);
}

// A matrix in registers, from float At on.
template <class Joint, class L, int At = 0>
struct matrix_pieces {
    static constexpr int left = sizeof(Joint) / sizeof(float) - At;
    static constexpr int width = widthOf<L> <= 4 || left < 8 ? 4 : widthOf<L> <= left ? widthOf<L> : 8;
    static constexpr bool isLast = width == left;

    resized<L, width> piece;
    conditional_t<isLast, bool, matrix_pieces<Joint, L, isLast ? 0 : At + width>> rest;

    XFM_INLINE void add(const std::byte* matrix, float weight, bool isFirst) noexcept {
        const auto term = loadAt<decltype(piece)>(matrix + At * sizeof(float)) * weight;
        piece = isFirst ? term : piece + term;
        if constexpr (!isLast) rest.add(matrix, weight, isFirst);
    }

    // Four of them become four lanes of an affine, which start at `to`.
    XFM_INLINE static void transpose(matrix_pieces& a, matrix_pieces& b, matrix_pieces& c, matrix_pieces& d,
                                     std::byte* to) noexcept {
        transposeFours(a.piece, b.piece, c.piece, d.piece);
        store<At>(a.piece, to);
        store<At + 1>(b.piece, to);
        store<At + 2>(c.piece, to);
        if constexpr (same_as<Joint, affine>) store<At + 3>(d.piece, to);
        if constexpr (!isLast) decltype(rest)::transpose(a.rest, b.rest, c.rest, d.rest, to);
    }

    template <int Float, class Groups>
    XFM_INLINE static void store(const Groups& groups, std::byte* to) noexcept {
        if constexpr (widthOf<Groups> > 4) {
            store<Float>(halfOf<0>(groups), to);
            store<Float + widthOf<Groups> / 2>(halfOf<1>(groups), to);
        } else {
            storeAt(to + (same_as<Joint, affine> ? Float : Float - Float / 4) * sizeof(L), groups);
        }
    }
};

// Matrices are summed before they come into lanes, which takes a quarter of the shuffles.
template <class Joint, class L, unsigned Slots>
XFM_INLINE void blendJoints(const batch::strided<const Joint>& palette, const influences<L, Slots>& by,
                            basic_affine<L>& blend) noexcept {
    const unsigned used = by.used;
    using pieces = matrix_pieces<Joint, L>;
    const auto sumAt = [&](std::size_t i) XFM_INLINE_LAMBDA {
        pieces sum;
        eachSlot<Slots>(used, [&](unsigned slot) XFM_INLINE_LAMBDA {
            sum.add(palette.at(by.joints[slot].lanes[i]), by.weights[slot].lanes[i], slot == 0);
        });
        return sum;
    };
    if constexpr (widthOf<L> == 1) {
        const pieces sum = sumAt(0);
        blend = topRows(loadAt<lanes_of<Joint, L>>(&sum));
    } else {
        for (std::size_t i = 0; i < widthOf<L>; i = hiddenBits(i + 4)) {
            pieces a = sumAt(i);
            pieces b = sumAt(i + 1);
            pieces c = sumAt(i + 2);
            pieces d = sumAt(i + 3);
            pieces::transpose(a, b, c, d, reinterpret_cast<std::byte*>(&blend) + i * sizeof(float));
        }
    }
}

// Each takes the sign that is nearer to the pivot's.
template <class L, unsigned Slots>
XFM_INLINE void blendJoints(const batch::strided<const dual_quat>& palette, const influences<L, Slots>& by,
                            basic_affine<L>& blend) noexcept {
    const auto at = [&](const auto& joints) XFM_INLINE_LAMBDA {
        return readLanes<L>(indexed_block<batch::strided<const dual_quat>>{palette, joints.lanes});
    };
    const basic_quat<L> nearTo = at(by.pivot).real;
    basic_dual_quat<L> sum{{}, {}};
    for (unsigned slot = 0; slot < by.used; ++slot) {
        const basic_dual_quat<L> d = at(by.joints[slot]);
        const L nearer = timesSign(loadAt<L>(&by.weights[slot]), dot(d.real, nearTo) + 0);
        sum = {sum.real + d.real * nearer, sum.dual + d.dual * nearer};
    }
    storeParts(&blend, topRows(toMat4(sum)));
}

} // namespace xfm::detail::inline XFM_ISA

#endif
