// The kernels that ask about a whole array: what is visible, and what box holds it.

// In runs, so that the loop over the visible shapes mispredicts once a run.
template <class L, class Shape>
struct kernel<L, cull_job<Shape>> : kernel_defaults {
    static constexpr std::size_t step = sizeof(L) / 4;
    static constexpr std::size_t width = step < 8 ? 32 : 64;
    using mask = unsigned long long;
    view_volume volume;
    quad<L> planes[6];
    std::span<std::uint32_t> visible;
    std::size_t seen = 0;
    std::size_t written = 0;

    XFM_FORCED explicit kernel(const cull_job<Shape>& job) noexcept
        : volume(job.volume), planes{planeAt(0), planeAt(1), planeAt(2), planeAt(3), planeAt(4), planeAt(5)},
          visible(job.visible) {}

    XFM_FORCED quad<L> planeAt(int i) const noexcept {
        const plane& p = volume.planes[i];
        return acrossLanes<L>({p.normal, same<Shape, aabb> ? lesser(2 * vast<float>, p.d) : p.d});
    }

    XFM_FORCED mask spheresOutside(const source& spheres) const noexcept {
        mask outside = 0;
        for (std::size_t i = 0; i < spheres.count; i += step) {
            const quad<L> s = readQuads<L>(spheres.from(i));
            const L sides = lesser(lesser(height(planes[0], s), height(planes[1], s)),
                                   lesser(height(planes[2], s), height(planes[3], s)));
            const L lowest = lesser(sides, lesser(height(planes[4], s), height(planes[5], s)));
            outside |= mask{lessBits(lowest, lowestVisible<float>(s)) | lessBits(s.w, L{})} << i;
        }
        return outside;
    }

    // The sides wait in memory, where each plane finds the corner that is farthest along its normal.
    XFM_FORCED mask boxesOutside(const source& boxes) const noexcept {
        quad<L> sides[width / step][2];
        mask outside = 0;
        for (std::size_t i = 0; i < boxes.count; i += step) {
            const quad<L> front = readQuads<L>(boxes.from(i)); // lower, and upper.x
            const L first = gather<L, 4, true>(boxes.from(i), 0, 16);
            const L second = gather<L, 4, true>(boxes.from(i), 2, 16);
            const L lower[3] = {bounded<float>(front.x), bounded<float>(front.y), bounded<float>(front.z)};
            const L upper[3] = {bounded<float>(front.w), bounded<float>(shuffle<0, 2, 0, 2>(first, second)),
                                bounded<float>(shuffle<1, 3, 1, 3>(first, second))};
            quad<L>(&both)[2] = sides[i / step];
            both[0].x = loosened<float, -1>(lower[0]);
            both[0].y = loosened<float, -1>(lower[1]);
            both[0].z = loosened<float, -1>(lower[2]);
            both[1].x = loosened<float, 1>(upper[0]);
            both[1].y = loosened<float, 1>(upper[1]);
            both[1].z = loosened<float, 1>(upper[2]);
            // The lowest height so far, which starts negative for an empty box.
            both[0].w = lesser(upper[0] - lower[0], lesser(upper[1] - lower[1], lesser(upper[2] - lower[2], L{})));
        }
        for (int p = 0; p < 6; p += 2) {
            const ivec3 ends[2] = {endsOf(volume.planes[p].normal), endsOf(volume.planes[p + 1].normal)};
            for (std::size_t k = 0; k * step < boxes.count; ++k) {
                L& lowest = sides[k][0].w;
                lowest = lesser(cornerHeight(planes[p + 1], ends[1], sides[k]),
                                lesser(cornerHeight(planes[p], ends[0], sides[k]), lowest));
            }
        }
        for (std::size_t i = 0; i < boxes.count; i += step) outside |= mask{lessBits(sides[i / step][0].w, L{})} << i;
        return outside;
    }

    XFM_FORCED static ivec3 endsOf(const vec3& n) noexcept { return {int{n.x > 0}, int{n.y > 0}, int{n.z > 0}}; }

    XFM_FORCED static L cornerHeight(const quad<L>& plane, const ivec3& end, const quad<L> (&sides)[2]) noexcept {
        return height(plane, quad<L>{sides[end.x].x, sides[end.y].y, sides[end.z].z, plane.w});
    }

    XFM_FORCED void operator()(const source& shapes) noexcept {
        mask left = ~(~mask{1} << (shapes.count - 1));
        if constexpr (same<Shape, aabb>) left &= ~boxesOutside(shapes);
        else left &= ~spheresOutside(shapes);
        std::uint32_t* next = visible.data() + written;
        for (std::uint32_t* const end = visible.data() + visible.size(); left != 0 && next != end; left &= left - 1)
            *next++ = static_cast<std::uint32_t>(seen + lowestBit(left));
        written = static_cast<std::size_t>(next - visible.data());
        seen += width;
    }

    XFM_FORCED std::size_t finish(std::size_t /*done*/) const noexcept { return written; }
};

template <class L>
struct kernel<L, bounds_job> : kernel_defaults {
    static constexpr std::size_t width = sizeof(L) / 4;
    static constexpr bool likesDense = true;

    struct range {
        quad<L> low, high;

        XFM_FORCED range(const L& most, const L& least) noexcept
            : low{most, most, most, most}, high{least, least, least, least} {}

        XFM_FORCED void take(const quad<L>& lower, const quad<L>& upper) noexcept {
            low = {lesser(low.x, lower.x), lesser(low.y, lower.y), lesser(low.z, lower.z), low.w};
            high = {greater(high.x, upper.x), greater(high.y, upper.y), greater(high.z, upper.z), high.w};
        }
    };
    // Three registers hold a whole number of packed points, so each lane keeps to one axis and nothing is shuffled.
    range asPacked, byAxis;
    L sum;
    aabb& around;

    XFM_FORCED explicit kernel(const bounds_job& job) noexcept
        : asPacked(L{} + largest<float>, L{} - largest<float>), byAxis(asPacked), sum(), around(job.box) {}

    XFM_FORCED void operator()(const source& in) noexcept {
        const std::byte* const p = in.first;
        const quad<L> v = in.dense ? quad<L>{loadAt<L>(p), loadAt<L>(p + sizeof(L)), loadAt<L>(p + 2 * sizeof(L)), sum}
                                   : readTriples<L>(in);
        (in.dense ? asPacked : byAxis).take(v, v);
        sum = sum + (v.x + v.y + v.z);
    }

    XFM_FORCED std::size_t finish(std::size_t done) noexcept {
        if (lessBits(magnitude(sum), L{} + largest<float>) != (1U << width) - 1) return 0;
        byAxis.take(unpackTriples(asPacked.low.x, asPacked.low.y, asPacked.low.z),
                    unpackTriples(asPacked.high.x, asPacked.high.y, asPacked.high.z));
        const quad<L> low = transposed(byAxis.low);
        const quad<L> high = transposed(byAxis.high);
        float sides[2][width];
        // Adding 0 makes -0 and 0 one, whichever came first.
        storeAt(sides[0], lesser(lesser(low.x, low.y), lesser(low.z, low.w)) + 0.F);
        storeAt(sides[1], greater(greater(high.x, high.y), greater(high.z, high.w)) + 0.F);
        for (std::size_t g = 0; g < width; g += 4)
            around = grownTo(around, xfm::load<vec3>(sides[0] + g), xfm::load<vec3>(sides[1] + g));
        return done;
    }
};
