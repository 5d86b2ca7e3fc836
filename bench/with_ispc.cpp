// The rows of loops.ispc, at each width that this CPU can run.

#include "loops.hpp"

namespace bench {
namespace {

using world = loop_data<xfm::vec3, xfm::quat>;

// As in loops.ispc.
struct arrays {
    void *positions, *velocities, *normals, *out, *sizes, *heights, *particles, *motes, *bodies, *triangles, *springs,
        *passed;
    int count, few;
};

// In the order of the cases there.
const char* const rows[] = {"loop: floats",
                            "loop: drifting points",
                            "loop: 20 floats",
                            "loop: 20 drifting points",
                            "loop: four fields of 32 bytes",
                            "loop: five fields of 48 bytes",
                            "loop: waves, with sin, cos, exp and pow",
                            "loop: particles",
                            "loop: particles in structs",
                            "loop: steering in structs",
                            "loop: spinning in structs",
                            "loop: lighting",
                            "loop: shading, a long body",
                            "loop: smooth normals",
                            "loop: springs, with their forces applied",
                            "loop: cone culling",
                            "loop: nearest hit",
                            "loop: nearest float",
                            "loop: centroid",
                            "loop: colours, packed",
                            "loop: halves, packed"};

} // namespace

extern "C" {
using ispc_loop = void(int row, const void* data);
ispc_loop ispc_avx2_i32x8, ispc_avx2_i32x16, ispc_avx512skx_i32x8, ispc_avx512skx_i32x16;
}

namespace {

void addWidth(const char* name, ispc_loop* loop) {
    for (int row = 0; row < static_cast<int>(std::size(rows)); ++row) {
        addLoop<world>(name, rows[row], [loop, row](world& w) {
            const arrays all{w.positions.data(),
                             w.velocities.data(),
                             w.normals.data(),
                             w.out.data(),
                             w.sizes.data(),
                             w.heights.data(),
                             w.particles.data(),
                             w.motes.data(),
                             w.bodies.data(),
                             w.triangles.data(),
                             w.springs.data(),
                             w.passed.data(),
                             static_cast<int>(w.count),
                             static_cast<int>(w.few)};
            loop(row, &all);
        });
    }
}

const bool added = later("ISPC", [](const library& /*lib*/) {
    if (!__builtin_cpu_supports("avx2") || !__builtin_cpu_supports("fma")) return;
    addWidth("ISPC, AVX2 x8", ispc_avx2_i32x8);
    addWidth("ISPC, AVX2 x16", ispc_avx2_i32x16);
    if (!__builtin_cpu_supports("avx512vl")) return;
    addWidth("ISPC, AVX-512 x8", ispc_avx512skx_i32x8);
    addWidth("ISPC, AVX-512 x16", ispc_avx512skx_i32x16);
});

} // namespace
} // namespace bench
