// The kernels whose formula declines a hard element, as the single call's does, and leaves it to the same careful path.

// Where a block's results go. If any element is declined they wait here, since the output may be the input.
template <class Out, std::size_t Width>
struct guarded_output {
    std::byte waiting[Width * sizeof(Out)];

    XFM_FORCED target place(const target& out, unsigned declined) noexcept {
        return {declined == 0 ? out.first : waiting, declined == 0 ? out.stride : sizeof(Out), out.count, out.whole,
                false};
    }

    // `declined` has Bits bits for each element.
    template <auto Careful, unsigned Bits, class... In, class... Source>
    XFM_FORCED void mend(const target& out, unsigned declined, const Source&... in) const noexcept {
        for (std::size_t i = 0; i < out.count; ++i, declined >>= Bits) {
            writeTo(out.at(i), declined % (1U << Bits) != 0 ? Careful(readAs<In>(in.at(i))...)
                                                            : readAs<Out>(waiting + i * sizeof(Out)));
        }
    }
};

// One matrix to a lane, which needs a third of the single call's shuffles. With the last row (x, y, z, w) apart, the
// twelve 2x2 minors are two cross products and two differences of the columns a, b, c and d.
template <class L>
struct kernel<L, inverse_job> : kernel_defaults {
    static constexpr std::size_t width = sizeof(L) / 4;

    XFM_FORCED explicit kernel(inverse_job /*job*/) noexcept {}

    // p cross q + r k, and then `last`.
    XFM_FORCED static quad<L> cofactors(const quad<L>& p, const quad<L>& q, const quad<L>& r, const L& k,
                                        const L& last) noexcept {
        const quad<L> n = crossEach(p, q);
        return {n.x + r.x * k, n.y + r.y * k, n.z + r.z * k, last};
    }

    XFM_FORCED void operator()(const source& in, const target& out) const noexcept {
        const quad<L> a = readQuads<L>(in, 0);
        const quad<L> b = readQuads<L>(in, 16);
        const quad<L> c = readQuads<L>(in, 32);
        const quad<L> d = readQuads<L>(in, 48);
        const quad<L> s = crossEach(a, b);
        const quad<L> t = crossEach(c, d);
        const quad<L> u = weighted(a, b.w, b, 0.F - a.w);
        const quad<L> v = weighted(c, d.w, d, 0.F - c.w);
        const quad<L> x = cofactors(b, v, t, b.w, 0.F - combineVector(b, t));
        const quad<L> y = cofactors(v, a, t, 0.F - a.w, combineVector(a, t));
        const quad<L> z = cofactors(d, u, s, d.w, 0.F - combineVector(d, s));
        const quad<L> w = cofactors(u, c, s, 0.F - c.w, combineVector(c, s));
        const L det = combine(quad<L>{a.w, b.w, c.w, d.w}, quad<L>{x.w, y.w, z.w, w.w});

        // The two tests of `invert`, on the sum of its four spans.
        const quad<L> n{combineVector(a, a), combineVector(b, b), combineVector(c, c), combineVector(d, d)};
        const L span =
            (a.w * a.w * n.y + b.w * b.w * n.x) * (n.z * n.w) + (c.w * c.w * n.w + d.w * d.w * n.z) * (n.x * n.y);
        L limit = det * det * trustRatio;
        if (lessBits(span, limit) != everyLane<L>) [[unlikely]] {
            const L sizes = (combine(x, x) + combine(y, y)) + (combine(z, z) + combine(w, w));
            limit = whereLess(span, ((n.x + n.y) + (n.z + n.w)) * sizes, limit * trustRatio, limit);
        }
        const unsigned declined =
            everyLane<L> & ~(lessBits(span, limit) & lessBits(L{} + 1 / safeLimit<float>, det * det) &
                             lessBits(det * det, L{} + safeLimit<float>));
        const L k = over(L{} + 1.F, whereLess(span, limit, det, L{} + 1.F));

        guarded_output<mat4, width> results;
        const target to = results.place(out, declined);
        writeQuads<L>(to, {x.x * k, y.x * k, z.x * k, w.x * k}, 0);
        writeQuads<L>(to, {x.y * k, y.y * k, z.y * k, w.y * k}, 16);
        writeQuads<L>(to, {x.z * k, y.z * k, z.z * k, w.z * k}, 32);
        writeQuads<L>(to, {x.w * k, y.w * k, z.w * k, whereEqual(w.w, det, L{} + 1.F, w.w * k)}, 48);
        if (declined != 0) [[unlikely]]
            results.template mend<singleInverse<mat4>, 1, mat4>(out, declined, in);
    }
};

template <class L>
struct kernel<L, normal_matrices_job> : kernel_defaults {
    static constexpr std::size_t width = sizeof(L) / 4;

    XFM_FORCED explicit kernel(normal_matrices_job /*job*/) noexcept {}

    XFM_FORCED void operator()(const source& in, const target& out) const noexcept {
        const quad<L> a = readQuads<L>(in, 0);
        const quad<L> b = readQuads<L>(in, 16);
        const quad<L> c = readQuads<L>(in, 32);
        const quad<L> ab = crossEach(a, b);
        const L det = combineVector(c, ab);

        // The determinant against what columns of these lengths could span, and against their range.
        const quad<L> n{combineVector(a, a), combineVector(b, b), combineVector(c, c), det};
        const L span = n.x * n.y * n.z + (n.x + n.y + n.z) * 0x1p-60F;
        const L limit = det * det * trustRatio;
        const unsigned declined = everyLane<L> & ~(lessBits(span, limit) & lessBits(limit, L{} + largest<float>));
        const L k = over(L{} + 1.F, whereLess(span, limit, det, L{} + 1.F));
        const quad<L> x = timesEach(crossEach(b, c), k);
        const quad<L> y = timesEach(crossEach(c, a), k);
        const quad<L> z = timesEach(ab, k);

        guarded_output<mat3, width> results;
        const target to = results.place(out, declined);
        writeQuads<L>(to, {x.x, x.y, x.z, y.x}, 0);
        writeQuads<L>(to, {y.y, y.z, z.x, z.y}, 16);
        writeQuads<L>(to, {y.z, z.x, z.y, z.z}, 20);
        if (declined != 0) [[unlikely]]
            results.template mend<singleNormalMatrix<mat4>, 1, mat4>(out, declined, in);
    }
};

// One box to a group.
template <class L>
struct kernel<L, boxes_job> : kernel_defaults {
    static constexpr std::size_t width = groupsIn<L>;

    XFM_FORCED explicit kernel(boxes_job /*job*/) noexcept {}

    XFM_FORCED void operator()(const source& ms, const source& boxes, const target& out) const noexcept {
        L low = gather<L, 1>(boxes, 0, 0);
        L high = permute<1, 2, 3, 1>(gather<L, 1>(boxes, 0, 8)); // both end in upper.x
        const L limit = L{} + largest<float>;
        const unsigned declined =
            everyLane<L> &
            (lessBits(high, low) | ~(lessBits(magnitude(low), limit) & lessBits(magnitude(high), limit)));
        if (declined != 0) [[unlikely]] {
            // An empty or endless box must raise no overflow on its way through.
            low = whereLess(magnitude(low), limit, low, L{});
            high = whereLess(magnitude(high), limit, high, L{});
        }
        const box_sides<L> sides = sidesUnder(
            quad<L>{gather<L, 1>(ms, 0, 0), gather<L, 1>(ms, 0, 16), gather<L, 1>(ms, 0, 32), gather<L, 1>(ms, 0, 48)},
            spread(low), spread(high));

        guarded_output<aabb, width> results;
        const target to = results.place(out, declined);
        scatter<1>(to, 0, 0, sides.lower);
        scatter<1>(to, 0, 8, shuffle<0, 2, 1, 2>(shuffle<2, 2, 0, 0>(sides.lower, sides.upper), sides.upper));
        if (declined != 0) [[unlikely]]
            results.template mend<carefulMovedBox<float>, 4, mat4, aabb>(out, declined, ms, boxes);
    }
};
