// The kernels that make and multiply matrices.

template <std::size_t At = 0, class L>
XFM_FORCED void multiplyInto(const quad<L>& left, const std::byte* right, std::byte* out) noexcept {
    storeAt(out + At, combine(left, spread(loadAt<L>(right + At))));
    if constexpr (At + sizeof(L) < 64) multiplyInto<At + sizeof(L)>(left, right, out);
}

template <class L>
struct kernel<L, shared_product_job<mat4>> : kernel_defaults {
    static constexpr std::size_t width = 1;
    quad<L> left;

    XFM_FORCED explicit kernel(const shared_product_job<mat4>& job) noexcept : left(leftFactor<L>(&job.left)) {}
    XFM_FORCED void operator()(const source& bs, const target& out) const noexcept {
        multiplyInto(left, bs.first, out.first);
    }
};

template <class L>
struct kernel<L, product_job<mat4>> : kernel_defaults {
    static constexpr std::size_t width = 1;

    XFM_FORCED explicit kernel(product_job<mat4> /*job*/) noexcept {}
    XFM_FORCED void operator()(const source& as, const source& bs, const target& out) const noexcept {
        multiplyInto(leftFactor<L>(as.first), bs.first, out.first);
    }
};

// One product of matrices of the type M, from memory to memory. `out` may be `right`.
template <class L, class M>
struct product_of;

template <class L>
struct product_of<L, mat4> {
    XFM_FORCED static void into(const std::byte* left, const std::byte* right, std::byte* out) noexcept {
        multiplyInto(leftFactor<L>(left), right, out);
    }

    // In the pieces that a child will read.
    template <std::size_t At = 0>
    XFM_FORCED static void copy(const std::byte* from, std::byte* to) noexcept {
        storeAt(to + At, loadAt<L>(from + At));
        if constexpr (At + sizeof(L) < 64) copy<At + sizeof(L)>(from, to);
    }
};

template <class L, class M>
struct kernel<L, propagate_job<M>> : kernel_defaults {
    static constexpr std::size_t width = 1;
    const std::byte* worlds;
    std::size_t stride, node;
    bool badParent = false;

    XFM_FORCED explicit kernel(const propagate_job<M>& job) noexcept
        : worlds(job.worlds.first), stride(job.worlds.stride), node(job.first) {}

    XFM_FORCED bool stopped() const noexcept { return badParent; }

    XFM_FORCED void operator()(const source& parents, const source& local, const target& world) noexcept {
        const auto parent = readAs<std::int32_t>(parents.first);
        if (static_cast<std::size_t>(parent) < node++)
            product_of<L, M>::into(worlds + static_cast<std::size_t>(parent) * stride, local.first, world.first);
        else if (parent == -1) product_of<L, M>::copy(local.first, world.first);
        else badParent = true;
    }
};

template <class L, class M>
struct kernel<L, compose_job<M>> : kernel_defaults {
    static constexpr std::size_t width = groupsIn<L>;
    L xyz;

    XFM_FORCED explicit kernel(compose_job<M> /*job*/) noexcept : xyz(inEachGroup<L>(group_of<L>{1, 1, 1, 0})) {}

    XFM_FORCED void operator()(const source& trss, const target& out) const noexcept {
        const quad<L> k = spread(gather<L, 1>(trss, 0, 24)); // the scale is the last three
        writeColumns<M>(out, trsColumns(whereLess(L{}, xyz, gather<L, 1>(trss, 0, 0), L{} + 1.F),
                                        gather<L, 1>(trss, 0, 12), quad<L>{k.y, k.z, k.w, k.x}, xyz));
    }
};
