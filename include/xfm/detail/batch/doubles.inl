// The kernels for doubles, with a column or a point across four lanes.

template <class L>
using doubles_of = either<is_plain<L>, plain<double>, doubles>;

// The back end's own loads and stores, except for a 256-bit register, which only this path's functions may hold.
template <class D>
XFM_FORCED D readDoubles(const std::byte* p) noexcept {
    D v;
    if constexpr (__is_class(D)) v = detail::load<D>(readAs<dvec4>(p));
    else XFM_BUILTIN(memcpy)(&v, p, sizeof v);
    return v;
}

template <class D>
XFM_FORCED void writeDoubles(std::byte* p, D v, std::size_t bytes = sizeof(D)) noexcept {
    if constexpr (__is_class(D)) {
        const dvec4 scalars = fromLanes<dvec4>(v);
        XFM_BUILTIN(memcpy)(p, &scalars, bytes);
    } else {
        XFM_BUILTIN(memcpy)(p, &v, bytes);
    }
}

template <class D>
XFM_FORCED quad<D> doubleColumns(const void* m) noexcept {
    const auto* const p = static_cast<const std::byte*>(m);
    return {readDoubles<D>(p), readDoubles<D>(p + 32), readDoubles<D>(p + 64), readDoubles<D>(p + 96)};
}

// One by one, so that each is spread straight from memory.
template <int Count>
XFM_FORCED quad<double> factorsAt(const std::byte* p) noexcept {
    return {readAs<double>(p), readAs<double>(p + 8), readAs<double>(p + 16), Count == 4 ? readAs<double>(p + 24) : 0};
}

template <class L>
struct kernel<L, double_points_job> : kernel_defaults {
    static constexpr std::size_t width = 1;
    quad<doubles_of<L>> columns;

    XFM_FORCED explicit kernel(const double_points_job& job) noexcept : columns(doubleColumns<doubles_of<L>>(&job.m)) {}

    XFM_FORCED void operator()(const source& in, const target& out) const noexcept {
        const doubles_of<L> p = own::combinePoint(columns, factorsAt<3>(in.first));
        writeDoubles(out.first, p, 16);
        writeTo<double>(out.first + 16, p[2]);
    }
};

template <class L>
struct product_of<L, dmat4> {
    using D = doubles_of<L>;

    XFM_FORCED static void into(const std::byte* left, const std::byte* right, std::byte* out) noexcept {
        const quad<D> c = doubleColumns<D>(left);
        writeAll(out, {own::combine(c, factorsAt<4>(right)), own::combine(c, factorsAt<4>(right + 32)),
                       own::combine(c, factorsAt<4>(right + 64)), own::combine(c, factorsAt<4>(right + 96))});
    }

    XFM_FORCED static void copy(const std::byte* from, std::byte* to) noexcept { writeAll(to, doubleColumns<D>(from)); }

    XFM_FORCED static void writeAll(std::byte* out, const quad<D>& c) noexcept {
        writeDoubles(out, c.x);
        writeDoubles(out + 32, c.y);
        writeDoubles(out + 64, c.z);
        writeDoubles(out + 96, c.w);
    }
};

template <class L, class D>
XFM_FORCED group_of<L> narrowedLanes(const D& v) noexcept {
    return group_of<L>{static_cast<float>(v[0]), static_cast<float>(v[1]), static_cast<float>(v[2]),
                       static_cast<float>(v[3])};
}

template <class L>
struct kernel<L, rebase_job<dvec3>> : kernel_defaults {
    using D = doubles_of<L>;
    static constexpr std::size_t width = 4;
    static constexpr bool likesDense = true;
    D first, second, third; // the origin as it repeats through four packed points

    XFM_FORCED explicit kernel(const rebase_job<dvec3>& job) noexcept
        : first{job.origin.x, job.origin.y, job.origin.z, job.origin.x},
          second{job.origin.y, job.origin.z, job.origin.x, job.origin.y},
          third{job.origin.z, job.origin.x, job.origin.y, job.origin.z} {}

    XFM_FORCED void operator()(const source& in, const target& out) const noexcept {
        if (in.dense) {
            storeAt(out.first, narrowedLanes<L>(readDoubles<D>(in.first) - first));
            storeAt(out.first + 16, narrowedLanes<L>(readDoubles<D>(in.first + 32) - second));
            storeAt(out.first + 32, narrowedLanes<L>(readDoubles<D>(in.first + 64) - third));
            return;
        }
        const dvec3 origin(first[0], first[1], first[2]);
        for (std::size_t i = 0; i < in.count; ++i) writeTo(out.at(i), vec3(readAs<dvec3>(in.at(i)) - origin));
    }
};

template <class L>
struct kernel<L, rebase_job<dmat4>> : kernel_defaults {
    using D = doubles_of<L>;
    static constexpr std::size_t width = 1;
    D origin;

    XFM_FORCED explicit kernel(const rebase_job<dmat4>& job) noexcept
        : origin{job.origin.x, job.origin.y, job.origin.z, 0.} {}

    XFM_FORCED void operator()(const source& in, const target& out) const noexcept {
        const quad<D> c = doubleColumns<D>(in.first);
        writeColumns<mat4, group_of<L>>(
            out, {narrowedLanes<L>(c.x), narrowedLanes<L>(c.y), narrowedLanes<L>(c.z), narrowedLanes<L>(c.w - origin)});
    }
};
