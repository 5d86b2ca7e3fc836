// The kernels that multiply affines, one product to a group.

// Reading the pieces that were stored lets a child follow its parent without waiting for them.
template <class L>
XFM_FORCED quad<L> affineColumns(const source& in) noexcept {
    const L a = gather<L, 1>(in, 0, 0);
    const L b = gather<L, 1>(in, 0, 16);
    const L c = gather<L, 1>(in, 0, 32);
    return {a, shuffle<0, 2, 1, 1>(shuffle<3, 3, 0, 0>(a, b), b), shuffle<2, 3, 0, 0>(b, c), permute<1, 2, 3, 3>(c)};
}

template <class L>
XFM_FORCED void multiplyAffines(const quad<L>& left, const source& right, const target& out) noexcept {
    const quad<L> a = own::spread(gather<L, 1>(right, 0, 0));
    const quad<L> b = own::spread(gather<L, 1>(right, 0, 16));
    const quad<L> c = own::spread(gather<L, 1>(right, 0, 32));
    writeColumns<affine, L>(out, {own::combineVector(left, a), own::combineVector(left, quad<L>{a.w, b.x, b.y, b.y}),
                                  own::combineVector(left, quad<L>{b.z, b.w, c.x, c.x}),
                                  own::combineVector(left, quad<L>{c.y, c.z, c.w, c.w}) + left.w});
}

template <class L>
struct kernel<L, shared_product_job<affine>> : kernel_defaults {
    static constexpr std::size_t width = groupsIn<L>;
    quad<L> left;

    XFM_FORCED explicit kernel(const shared_product_job<affine>& job) noexcept
        : left(affineColumns<L>({reinterpret_cast<const std::byte*>(&job.left), 0, width, true, false})) {}
    XFM_FORCED void operator()(const source& bs, const target& out) const noexcept { multiplyAffines(left, bs, out); }
};

template <class L>
struct kernel<L, product_job<affine>> : kernel_defaults {
    static constexpr std::size_t width = groupsIn<L>;

    XFM_FORCED explicit kernel(product_job<affine> /*job*/) noexcept {}
    XFM_FORCED void operator()(const source& as, const source& bs, const target& out) const noexcept {
        multiplyAffines(affineColumns<L>(as), bs, out);
    }
};

template <class L>
struct product_of<L, affine> {
    XFM_FORCED static void into(const std::byte* left, const std::byte* right, std::byte* out) noexcept {
        multiplyAffines(affineColumns<group_of<L>>({left, 0, 1, true, false}), {right, 0, 1, true, false},
                        {out, 0, 1, true, false});
    }

    XFM_FORCED static void copy(const std::byte* from, std::byte* to) noexcept {
        for (std::size_t at = 0; at < sizeof(affine); at += 16) storeAt(to + at, loadAt<group_of<L>>(from + at));
    }
};
