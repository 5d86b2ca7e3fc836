// The kernel that blends rotations or whole poses, one to a lane.

template <class L, class X>
struct kernel<L, blend_job<X>> : kernel_defaults {
    static constexpr std::size_t width = sizeof(L) / 4;
    L first, second; // 1 - t and t

    XFM_FORCED explicit kernel(const blend_job<X>& job) noexcept : first((1 - job.t) - L{}), second(job.t - L{}) {}

    XFM_FORCED quad<L> slerpAt(const source& as, const source& bs, std::size_t offset) const noexcept {
        const quad<L> a = readQuads<L>(as, offset);
        const quad<L> b = readQuads<L>(bs, offset);
        const L cosine = (a.x * b.x + a.z * b.z) + (a.y * b.y + a.w * b.w);
        const L squared = squaredAngle(1.F - magnitude(cosine));
        const L whole = sineOverAngle(L{} + 1.F, squared);
        return weighted(a, over(sineOverAngle(first, squared), whole), b,
                        timesSign(over(sineOverAngle(second, squared), whole), cosine));
    }

    // Each element has its own copy of this sum. With the sign apart, a compiler can fuse only the first product in
    // each.
    XFM_FORCED L line(const L& a, const L& b) const noexcept {
        return a * first + timesSign(b * magnitude(second), second);
    }

    XFM_FORCED quad<L> linesAt(const source& as, const source& bs, std::size_t offset) const noexcept {
        const quad<L> a = gatherFour<L>(as, offset);
        const quad<L> b = gatherFour<L>(bs, offset);
        return {line(a.x, b.x), line(a.y, b.y), line(a.z, b.z), line(a.w, b.w)};
    }

    XFM_FORCED void operator()(const source& as, const source& bs, const target& out) const noexcept {
        if constexpr (same<X, quat>) {
            writeQuads(out, slerpAt(as, bs, 0));
        } else {
            // The first and the last four floats hold the translation and the scale. The rotation then covers the rest.
            const quad<L> rotations = slerpAt(as, bs, 12);
            const quad<L> fronts = linesAt(as, bs, 0);
            const quad<L> backs = linesAt(as, bs, 24);
            scatterFour(out, 0, fronts);
            scatterFour(out, 24, backs);
            writeQuads(out, rotations, 12);
        }
    }
};
