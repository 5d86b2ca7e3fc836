// The kernels that carry points, vectors and normals through one matrix. Like every kernel, each is written for any
// lane type L, and reads its block, applies a formula and writes.

template <class L, carry Kind>
struct kernel<L, carry_job<Kind>> : kernel_defaults {
    static constexpr std::size_t width = sizeof(L) / 4;
    static constexpr bool likesDense = true;
    quad<quad<L>> rows;

    XFM_FORCED explicit kernel(const carry_job<Kind>& job) noexcept
        : rows{acrossLanes<L>(row(job.m, 0)), acrossLanes<L>(row(job.m, 1)), acrossLanes<L>(row(job.m, 2)),
               acrossLanes<L>(row(job.m, 3))} {}

    XFM_FORCED void operator()(const source& in, const target& out) const noexcept {
        const quad<L> v = readTriples<L>(in);
        if constexpr (Kind == carry::vector) {
            writeTriples(out, ofVectors(rows, v));
        } else if constexpr (Kind == carry::normal) {
            writeTriples(out, ofNormals(rows, v));
        } else {
            const quad<L> p{combinePoint(rows.x, v), combinePoint(rows.y, v), combinePoint(rows.z, v),
                            combinePoint(rows.w, v)};
            if constexpr (Kind == carry::point) writeTriples(out, p);
            else writeTriples(out, quad<L>{over(p.x, p.w), over(p.y, p.w), over(p.z, p.w), p.w});
        }
    }
};

// A vec4 fills a group, so here each point keeps to one.
template <class L>
struct kernel<L, clip_job> : kernel_defaults {
    static constexpr std::size_t width = 2 * groupsIn<L>;
    static constexpr bool likesDense = true;
    static constexpr std::size_t reach = 1;
    quad<L> columns;

    XFM_FORCED explicit kernel(const clip_job& job) noexcept : columns(leftFactor<L>(&job.m)) {}

    XFM_FORCED L of(const source& in, std::size_t i) const noexcept {
        const quad<L> v = spread(in.dense ? gather<L, 1>(in, i, 0) : gather<L, 1, true, 0, 4>(in, i, 0));
        return combinePoint(columns, quad<L>{v.x, v.y, in.dense ? v.z : v.w, v.w});
    }

    XFM_FORCED void operator()(const source& in, const target& out) const noexcept {
        const L first = of(in, 0);
        const L second = of(in, groupsIn<L>);
        if (out.dense) {
            storeAt(out.first, first);
            storeAt(out.first + sizeof(L), second);
        } else {
            scatter<1>(out, 0, 0, first);
            scatter<1>(out, groupsIn<L>, 0, second);
        }
    }
};
