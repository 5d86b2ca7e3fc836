// The kernel that skins. It blends each vertex's joints across whole registers, and then moves one vertex to a lane.

// The weighted sum of four joints, from byte At on.
template <class L, class Joint, std::size_t At = 0, class W>
XFM_FORCED void sumOfJoints(const quad<const std::byte*>& joints, const W& weights, std::byte* out) noexcept {
    using part = either<At + sizeof(L) <= sizeof(Joint) && !same<Joint, dual_quat>, L, group_of<L>>;
    storeAt(out + At, own::combine(quad<part>{loadAt<part>(joints.x + At), loadAt<part>(joints.y + At),
                                              loadAt<part>(joints.z + At), loadAt<part>(joints.w + At)},
                                   weights));
    if constexpr (At + sizeof(part) < sizeof(Joint)) sumOfJoints<L, Joint, At + sizeof(part)>(joints, weights, out);
}

// Dual quaternions take the sign that is nearer to `pivot`.
template <class L, class Joint>
XFM_FORCED void blendJoints(const quad<const std::byte*>& joints, const std::byte* pivot, const std::byte* weights,
                            std::byte* out) noexcept {
    if constexpr (same<Joint, dual_quat>) {
        using G = group_of<L>;
        const G p = loadAt<G>(pivot);
        const quad<G> terms = own::transposed<G>(
            {loadAt<G>(joints.x) * p, loadAt<G>(joints.y) * p, loadAt<G>(joints.z) * p, loadAt<G>(joints.w) * p});
        const G cosines = (terms.x + terms.y) + (terms.z + terms.w) + 0.F;
        sumOfJoints<L, Joint>(joints, own::spread(timesSign(loadAt<G>(weights), cosines)), out);
    } else {
        sumOfJoints<L, Joint>(joints,
                              quad<float>{readAs<float>(weights), readAs<float>(weights + 4),
                                          readAs<float>(weights + 8), readAs<float>(weights + 12)},
                              out);
    }
}

// The rows of the matrices of dual quaternions of any length. Those of the identity for zero.
template <class L>
XFM_FORCED quad<quad<L>> screwRows(const quad<L>& real, const quad<L>& dual) noexcept {
    const L scale = rescue<float>(combine(real, real));
    const quad<L> r{real.x * scale, real.y * scale, real.z * scale, real.w * scale};
    const L k = over(L{} + 1.F, root(greater(L{} + 1 / safeLimit<float>, combine(r, r))));
    const quad<L> q{r.x * k, r.y * k, r.z * k, r.w * k};
    const quad<L> turn = crossEach(q, dual);
    const quad<L> along = weighted(dual, q.w, q, 0.F - dual.w);
    const quad<L> t = timesEach(timesEach<L>({along.x + turn.x, along.y + turn.y, along.z + turn.z, k}, scale), k + k);
    const third<L> x = quaternionThird<L>(q.x, q.y, q.z, q.w, L{} + 1.F);
    const third<L> y = quaternionThird<L>(q.y, q.z, q.x, q.w, L{} + 1.F);
    const third<L> z = quaternionThird<L>(q.z, q.x, q.y, q.w, L{} + 1.F);
    return {
        {x.diagonal, x.minus, z.plus, t.x}, {x.plus, y.diagonal, y.minus, t.y}, {z.minus, y.plus, z.diagonal, t.z}, q};
}

// The first three rows of each joint's matrix.
template <class L, class Joint>
XFM_FORCED quad<quad<L>> rowsOfJoints(const source& joints) noexcept {
    const quad<L> a = readQuads<L>(joints, 0);
    const quad<L> b = readQuads<L>(joints, 16);
    if constexpr (same<Joint, dual_quat>) {
        return screwRows(a, b);
    } else if constexpr (same<Joint, affine>) {
        const quad<L> c = readQuads<L>(joints, 32);
        return {{a.x, a.w, b.z, c.y}, {a.y, b.x, b.w, c.z}, {a.z, b.y, c.x, c.w}, a};
    } else {
        const quad<L> c = readQuads<L>(joints, 32);
        const quad<L> d = readQuads<L>(joints, 48);
        return {{a.x, b.x, c.x, d.x}, {a.y, b.y, c.y, d.y}, {a.z, b.z, c.z, d.z}, a};
    }
}

template <class L, class Joint, class Index>
struct kernel<L, skin_job<Joint, Index>> : kernel_defaults {
    static constexpr std::size_t width = sizeof(L) / 4;
    batch::strided<const Joint> palette;
    std::size_t good = width; // the vertices of the last block before one with a bad joint

    XFM_FORCED explicit kernel(const skin_job<Joint, Index>& job) noexcept : palette(job.palette) {}

    XFM_FORCED bool stopped() const noexcept { return good < width; }
    XFM_FORCED std::size_t usable() const noexcept { return good; }

    XFM_FORCED static std::size_t indexAt(const std::byte* joints, std::size_t k) noexcept {
        return hiddenBits<std::size_t>(readAs<Index>(joints + k * sizeof(Index))); // or GCC compares them in lanes
    }

    XFM_FORCED static bool counts(const std::byte* weights, std::size_t k) noexcept {
        return magnitudeBits(readAs<float>(weights + 4 * k)) != 0;
    }

    // Reads the joints of weight 0 too, which spares it their tests. False if it cannot.
    XFM_FORCED bool blendQuickly(const source& joints, const source& weights, std::byte* out) const noexcept {
        const std::byte* const first = palette.first;
        const std::size_t count = palette.count;
        const std::size_t stride = palette.stride;
        for (std::size_t i = 0; i < width; ++i) {
            const std::byte* const p = joints.at(i);
            const quad<std::size_t> j{indexAt(p, 0), indexAt(p, 1), indexAt(p, 2), indexAt(p, 3)};
            if (j.x >= count || j.y >= count || j.z >= count || j.w >= count ||
                (same<Joint, dual_quat> && !counts(weights.at(i), 0))) [[unlikely]]
                return false;
            blendJoints<L, Joint>(
                {first + j.x * stride, first + j.y * stride, first + j.z * stride, first + j.w * stride},
                first + j.x * stride, weights.at(i), out + i * sizeof(Joint));
        }
        return true;
    }

    // Returns how many vertices it blended. Inlined, so that it fuses the same products as the quick way.
    XFM_FORCED std::size_t blendCarefully(const source& joints, const source& weights, std::byte* out) const noexcept {
        const auto* const none = reinterpret_cast<const std::byte*>(noJoint);
        for (std::size_t i = 0; i < width; ++i) {
            const std::byte* at[4] = {none, none, none, none};
            const std::byte* pivot = none;
            for (std::size_t k = 4; k-- > 0;) {
                if (!counts(weights.at(i), k)) continue;
                if (indexAt(joints.at(i), k) >= palette.count) return i;
                pivot = at[k] = palette.at(indexAt(joints.at(i), k));
            }
            blendJoints<L, Joint>({at[0], at[1], at[2], at[3]}, pivot, weights.at(i), out + i * sizeof(Joint));
        }
        return width;
    }

    // The two ways to blend may differ in the sign of a zero, which adding 0 removes.
    XFM_FORCED static quad<L> settled(const quad<L>& v) noexcept { return {v.x + 0.F, v.y + 0.F, v.z + 0.F, v.w}; }

    // False at a bad joint.
    XFM_FORCED bool pose(const source& joints, const source& weights, const source& positions, quad<quad<L>>& rows,
                         quad<L>& moved) noexcept {
        alignas(L) std::byte blended[width * sizeof(Joint)];
        good = width;
        for (bool quick = blendQuickly(joints, weights, blended);; quick = false) {
            if (!quick) [[unlikely]] {
                good = blendCarefully(joints, weights, blended);
                if (stopped()) return false;
            }
            rows = rowsOfJoints<L, Joint>({blended, sizeof(Joint), width, true, false});
            const quad<L> p = readInOrder<L>(positions);
            moved = settled({combinePoint(rows.x, p), combinePoint(rows.y, p), combinePoint(rows.z, p), p.w});
            // A joint of weight 0 may also name an entry that holds NaN.
            if (!quick || lessBits(sumOfMagnitudes(moved), L{} + largest<float>) == everyLane<L>) [[likely]]
                return true;
        }
    }

    XFM_FORCED void operator()(const source& joints, const source& weights, const source& positions,
                               const target& outPositions) noexcept {
        quad<quad<L>> rows;
        quad<L> moved;
        if (pose(joints, weights, positions, rows, moved)) writeInOrder(outPositions, moved);
    }

    XFM_FORCED void operator()(const source& joints, const source& weights, const source& positions,
                               const source& normals, const target& outPositions, const target& outNormals) noexcept {
        quad<quad<L>> rows;
        quad<L> moved;
        if (!pose(joints, weights, positions, rows, moved)) return;
        const quad<L> n = readInOrder<L>(normals);
        writeInOrder(outPositions, moved);
        writeInOrder(outNormals, settled(ofNormals(rows, n)));
    }
};
