// Elements of a block into lanes and back, touching no byte that is not theirs.

template <class L>
inline constexpr std::size_t groupsIn = sizeof(L) / 16;

template <class L>
using group_of = either<groupsIn<L> == 1, L, four_floats>;

// The same four floats in each group.
template <class L>
XFM_FORCED L inEachGroup(const group_of<L>& v) noexcept {
    if constexpr (groupsIn<L> == 1) return v;
    else return repeat(v);
}

template <class L>
XFM_FORCED L over(const L& a, const L& b) noexcept {
    if constexpr (groupsIn<L> == 1) return a / b;
    else return quotient(a, b);
}

// A group from `offset` bytes into element i: four floats, or with Pair two from it and two from element i + Next,
// Shift bytes further in.
template <class L, bool Pair, std::size_t Next, std::size_t Shift>
XFM_FORCED group_of<L> readGroup(const source& in, std::size_t i, std::size_t offset) noexcept {
    if constexpr (Pair) return loadPairs<group_of<L>>(in.at(i) + offset, in.at(i + Next) + offset + Shift);
    else return loadAt<group_of<L>>(in.at(i) + offset);
}

// Group g from element i + g * Step.
template <class L, std::size_t Step, bool Pair = false, std::size_t Next = 1, std::size_t Shift = 0>
XFM_FORCED L gather(const source& in, std::size_t i, std::size_t offset) noexcept {
    const group_of<L> first = readGroup<L, Pair, Next, Shift>(in, i, offset);
    if constexpr (groupsIn<L> == 1) return first;
    else if constexpr (groupsIn<L> == 2) return join(first, readGroup<L, Pair, Next, Shift>(in, i + Step, offset));
    else
        return join(first, readGroup<L, Pair, Next, Shift>(in, i + Step, offset),
                    readGroup<L, Pair, Next, Shift>(in, i + 2 * Step, offset),
                    readGroup<L, Pair, Next, Shift>(in, i + 3 * Step, offset));
}

template <int G, class L>
XFM_FORCED group_of<L> groupAt(const L& v) noexcept {
    if constexpr (groupsIn<L> == 1) return v;
    else return groupOf<G>(v);
}

// Group g to element i + g * Step, or with Pair its halves to that element and the next.
template <std::size_t Step, bool Pair = false, int G = 0, class L>
XFM_FORCED void scatter(const target& out, std::size_t i, std::size_t offset, const L& v) noexcept {
    if constexpr (Pair) storePairs(out.at(i) + offset, out.at(i + 1) + offset, groupAt<G>(v));
    else storeAt(out.at(i) + offset, groupAt<G>(v));
    if constexpr (G + 1 < groupsIn<L>) scatter<Step, Pair, G + 1>(out, i + Step, offset, v);
}

// Four floats of each element as they lie, one element to a group; and back.
template <class L>
XFM_FORCED quad<L> gatherFour(const source& in, std::size_t offset) noexcept {
    return {gather<L, 4>(in, 0, offset), gather<L, 4>(in, 1, offset), gather<L, 4>(in, 2, offset),
            gather<L, 4>(in, 3, offset)};
}

template <class L>
XFM_FORCED void scatterFour(const target& out, std::size_t offset, const quad<L>& v) noexcept {
    scatter<4>(out, 0, offset, v.x);
    scatter<4>(out, 1, offset, v.y);
    scatter<4>(out, 2, offset, v.z);
    scatter<4>(out, 3, offset, v.w);
}

// The same, one element to a lane.
template <class L>
XFM_FORCED quad<L> readQuads(const source& in, std::size_t offset = 0) noexcept {
    return transposed(gatherFour<L>(in, offset));
}

template <class L>
XFM_FORCED void writeQuads(const target& out, const quad<L>& v, std::size_t offset = 0) noexcept {
    scatterFour(out, offset, transposed(v));
}

// The columns of a mat4 or an affine, one matrix to a group.
template <class M, class L>
XFM_FORCED void writeColumns(const target& out, const quad<L>& c) noexcept {
    if constexpr (same<M, mat4>) {
        scatter<1>(out, 0, 0, c.x);
        scatter<1>(out, 0, 16, c.y);
        scatter<1>(out, 0, 32, c.z);
        scatter<1>(out, 0, 48, c.w);
    } else {
        scatter<1>(out, 0, 0, shuffle<0, 1, 0, 2>(c.x, shuffle<2, 2, 0, 0>(c.x, c.y)));
        scatter<1>(out, 0, 16, shuffle<1, 2, 0, 1>(c.y, c.z));
        scatter<1>(out, 0, 32, shuffle<0, 2, 1, 2>(shuffle<2, 2, 0, 0>(c.z, c.w), c.w));
    }
}

// Four vec3s to each group of three registers, one to a lane and in order; and back.
template <class L>
XFM_FORCED quad<L> unpackFour(const L& a, const L& b, const L& c) noexcept {
    const L xy = shuffle<2, 3, 1, 2>(b, c);
    const L yz = shuffle<1, 2, 0, 1>(a, b);
    return {shuffle<0, 3, 0, 2>(a, xy), shuffle<0, 2, 1, 3>(yz, xy), shuffle<1, 3, 0, 3>(yz, c), a};
}

template <class L>
XFM_FORCED void writeFours(const target& out, const quad<L>& v) noexcept {
    const L xy = shuffle<0, 2, 0, 2>(v.x, v.y);
    const L yz = shuffle<1, 3, 1, 3>(v.y, v.z);
    const L zx = shuffle<0, 2, 1, 3>(v.z, v.x);
    scatter<4>(out, 0, 0, shuffle<0, 2, 0, 2>(xy, zx));
    scatter<4>(out, 0, 16, shuffle<0, 2, 1, 3>(yz, xy));
    scatter<4>(out, 0, 32, shuffle<1, 3, 1, 3>(zx, yz));
}

// Each lane from a, b or c: from the first where its number is Phase modulo 3, and so on as three registers of packed
// vec3s follow each other. Blends cost less than shuffles.
template <std::size_t Phase, class L>
XFM_FORCED L everyThird(const L& a, const L& b, const L& c) noexcept {
    constexpr std::size_t width = sizeof(L) / 4;
    constexpr unsigned thirds = 0x9249;
    return blend<thirds << (Phase + width) % 3>(blend<thirds << (Phase + 2 * width) % 3>(a, b), c);
}

// The vec3s in three registers, one to a lane, in an order that writeTriples undoes.
template <class L>
XFM_FORCED quad<L> unpackTriples(const L& a, const L& b, const L& c) noexcept {
    if constexpr (groupsIn<L> == 1) return unpackFour(a, b, c);
    else return {everyThird<0>(a, b, c), rotated<1>(everyThird<1>(a, b, c)), rotated<2>(everyThird<2>(a, b, c)), a};
}

template <class L>
XFM_FORCED quad<L> readTriples(const source& in) noexcept {
    if (in.dense)
        return unpackTriples(loadAt<L>(in.first), loadAt<L>(in.first + sizeof(L)), loadAt<L>(in.first + 2 * sizeof(L)));
    const L xy[2] = {gather<L, 4, true>(in, 0, 0), gather<L, 4, true>(in, 2, 0)};
    const L yz[2] = {gather<L, 4, true>(in, 0, 4), gather<L, 4, true>(in, 2, 4)};
    return {shuffle<0, 2, 0, 2>(xy[0], xy[1]), shuffle<1, 3, 1, 3>(xy[0], xy[1]), shuffle<1, 3, 1, 3>(yz[0], yz[1]),
            xy[0]};
}

template <class L>
XFM_FORCED void writeTriples(const target& out, const quad<L>& v) noexcept {
    if (!out.dense) {
        scatter<4, true>(out, 0, 0, zipLow(v.x, v.y));
        scatter<4, true>(out, 0, 4, zipLow(v.y, v.z));
        scatter<4, true>(out, 2, 0, zipHigh(v.x, v.y));
        scatter<4, true>(out, 2, 4, zipHigh(v.y, v.z));
    } else if constexpr (groupsIn<L> == 1) {
        writeFours(out, v);
    } else {
        // Each y and z moves to the lane where it lies in memory, one and two after its x.
        constexpr int width = sizeof(L) / 4;
        const L y = rotated<width - 1>(v.y);
        const L z = rotated<width - 2>(v.z);
        const L& second = width % 3 == 2 ? y : z; // what the first register holds where the second has an x
        const L& third = width % 3 == 2 ? z : y;
        storeAt(out.first, everyThird<0>(v.x, second, third));
        storeAt(out.first + sizeof(L), everyThird<0>(third, v.x, second));
        storeAt(out.first + 2 * sizeof(L), everyThird<0>(second, third, v.x));
    }
}

// Element i in lane i, for a kernel that meets them with other arrays and so asks for no dense blocks.
template <class L>
XFM_FORCED quad<L> readInOrder(const source& in) noexcept {
    if (!in.whole || in.stride != sizeof(vec3)) return readTriples<L>(in);
    return unpackFour(gather<L, 4>(in, 0, 0), gather<L, 4>(in, 0, 16), gather<L, 4>(in, 0, 32));
}

template <class L>
XFM_FORCED void writeInOrder(const target& out, const quad<L>& v) noexcept {
    if (!out.whole || out.stride != sizeof(vec3)) writeTriples(out, v);
    else writeFours(out, v);
}

// The left factor of a product: each column in every group.
template <class L>
XFM_FORCED quad<L> leftFactor(const void* m) noexcept {
    const auto* const p = static_cast<const std::byte*>(m);
    return {inEachGroup<L>(loadAt<group_of<L>>(p)), inEachGroup<L>(loadAt<group_of<L>>(p + 16)),
            inEachGroup<L>(loadAt<group_of<L>>(p + 32)), inEachGroup<L>(loadAt<group_of<L>>(p + 48))};
}
