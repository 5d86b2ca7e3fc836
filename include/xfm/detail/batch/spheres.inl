// The kernel that carries bounding spheres.

template <class L>
struct kernel<L, spheres_job> : kernel_defaults {
    static constexpr std::size_t width = sizeof(L) / 4;

    XFM_FORCED explicit kernel(spheres_job /*job*/) noexcept {}

    XFM_FORCED static L rootOfStretch(const quad<L>& a, const quad<L>& b, const quad<L>& c) noexcept {
        const L squared = squaredStretch(a, b, c);
        if (allInSafeRange(squared)) [[likely]]
            return root(squared);
        // Tiny and huge matrices are scaled by powers of two. A hidden node's is right as it is.
        const L size = sumOfMagnitudes(a) + sumOfMagnitudes(b) + sumOfMagnitudes(c);
        const L k = whereLess(L{}, size, rescue<float>(squared), L{} + 1.F);
        if (allOnes(k)) return root(squared);
        const L rescued = over(root(squaredStretch(timesEach(a, k), timesEach(b, k), timesEach(c, k))), k);
        return whereEqual(k, L{} + 1.F, root(squared), rescued);
    }

    XFM_FORCED void operator()(const source& ms, const source& spheres, const target& out) const noexcept {
        const quad<L> a = readQuads<L>(ms, 0);
        const quad<L> b = readQuads<L>(ms, 16);
        const quad<L> c = readQuads<L>(ms, 32);
        const L stretch = rootOfStretch(a, b, c);
        const quad<L> t = readQuads<L>(ms, 48);
        const quad<L> s = readQuads<L>(spheres);
        writeQuads<L>(out, {combinePoint(quad<L>{a.x, b.x, c.x, t.x}, s), combinePoint(quad<L>{a.y, b.y, c.y, t.y}, s),
                            combinePoint(quad<L>{a.z, b.z, c.z, t.z}, s), stretched<float>(s.w, stretch)});
    }
};
