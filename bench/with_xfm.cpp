// The arrays and the whole frame. calls.cpp has the single calls.

#include "harness.hpp"
#include "paths.hpp"

#include <xfm/batch.hpp>

namespace bench {
namespace {

using namespace xfm;
using std::size_t;

void addArrays(const library& lib, const inputs& d) {
    const mat4 m = d.model;
    const mat4 mvp = d.viewProj;
    const view_volume volume = d.volume;
    lib.whole<vec3, vec3>(
        "array: points", asVec3,
        [m](size_t n, vec3* out, vec3* in) { return batch::transformPoints(m, {in, n}, {out, n}); }, d.eyes);
    lib.whole<vec3, vec3>(
        "array: normals", asVec3,
        [m](size_t n, vec3* out, vec3* in) { return batch::transformNormals(m, {in, n}, {out, n}); }, d.directions);
    lib.whole<vec3, vec3>(
        "array: projected", asVec3,
        [mvp](size_t n, vec3* out, vec3* in) { return batch::projectPoints(mvp, {in, n}, {out, n}); }, d.eyes);
    const auto field = [](vertex* all, size_t n, vec3 vertex::* member) {
        return batch::strided<vec3>(&(all->*member), n, sizeof(vertex));
    };
    lib.whole<vertex, vertex>(
        "array: points, interleaved", asVec3,
        [m, field](size_t n, vertex* out, vertex* in) {
            return batch::transformPoints(m, field(in, n, &vertex::position), field(out, n, &vertex::position));
        },
        d.vertices);
    lib.whole<vertex, vertex>(
        "array: normals, interleaved", asParts,
        [m, field](size_t n, vertex* out, vertex* in) {
            return batch::transformNormals(m, field(in, n, &vertex::normal), field(out, n, &vertex::normal));
        },
        d.vertices);
    lib.whole<vec3, vec3>(
        "array: points, 8 at a time", asVec3,
        [&d](size_t n, vec3* out, vec3* in) {
            for (size_t i = 0; i < n; i += 8) batch::transformPoints(d.models[i / 8], {in + i, 8}, {out + i, 8});
            return n;
        },
        d.eyes);
    lib.whole<mat4, mat4>(
        "array: a * bs, 8 at a time", asMat4,
        [&d](size_t n, mat4* out, mat4* in) {
            for (size_t i = 0; i < n; i += 8) batch::multiply(d.models[i / 8], {in + i, 8}, {out + i, 8});
            return n;
        },
        d.denseA);
    lib.whole<vec3, vec3>(
        "array: vectors", asVec3,
        [m](size_t n, vec3* out, vec3* in) { return batch::transformVectors(m, {in, n}, {out, n}); }, d.eyes);
    lib.whole<sphere, mat4, sphere>(
        "array: spheres", asVec4,
        [](size_t n, sphere* out, mat4* ms, sphere* in) { return batch::transformSpheres({ms, n}, {in, n}, {out, n}); },
        d.models, d.balls);
    lib.whole<vec4, vec3>(
        "array: toClip", asVec4, [mvp](size_t n, vec4* out, vec3* in) { return batch::toClip(mvp, {in, n}, {out, n}); },
        d.eyes);
    lib.whole<mat4, mat4>(
        "array: a * bs", asMat4, [m](size_t n, mat4* out, mat4* in) { return batch::multiply(m, {in, n}, {out, n}); },
        d.denseA);
    lib.whole<mat4, mat4, mat4>(
        "array: as * bs", asMat4,
        [](size_t n, mat4* out, mat4* a, mat4* b) { return batch::multiply(std::span(a, n), {b, n}, {out, n}); },
        d.denseA, d.denseB);
    lib.whole<mat4, trs>(
        "array: compose", asMat4, [](size_t n, mat4* out, trs* in) { return batch::compose({in, n}, {out, n}); },
        d.poses);
    lib.whole<mat4, std::int32_t, mat4>(
        "array: propagate", asMat4,
        [](size_t n, mat4* out, std::int32_t* p, mat4* in) { return batch::propagate({p, n}, {in, n}, {out, n}); },
        d.parents, d.turns);
    lib.whole<aabb, vec3>(
        "array: bounds", {2, 3},
        [](size_t n, aabb* out, vec3* in) {
            *out = batch::bounds({in, n});
            return size_t{1};
        },
        d.eyes);
    const auto cull = [volume](size_t n, std::uint32_t* out, auto* in) {
        return batch::cull(volume, std::span(in, n), {out, n});
    };
    lib.whole<std::uint32_t, sphere>("array: cull spheres", asIndex, cull, d.spheres);
    lib.whole<std::uint32_t, aabb>("array: cull boxes", asIndex, cull, d.boxes);
}

// Out of cache, where copying the same bytes is the limit.
void addLarge(const char* row, size_t count, const mat4& m) {
    const auto in = std::make_shared<array<vec3>>(count, vec3(1, 2, 3));
    const auto out = std::make_shared<array<vec3>>(count);
    entries().push_back({row, "xfm", count, [=] { batch::transformPoints(m, *in, *out); }, {}});
    entries().push_back(
        {row, "memcpy", count, [=] { std::memcpy(out->data(), in->data(), count * sizeof(vec3)); }, {}});
}

void addFrame(const library& lib, const inputs& d) {
    const size_t nodes = d.nodePoses.size();
    const auto worlds = std::make_shared<array<mat4>>(nodes);
    const auto frame = [&d, worlds](size_t n, draw<mat4, mat3>* out, trs* poses, std::int32_t* parents,
                                    sphere* bounds) {
        // In runs that stay in the L1 cache from one step to the next.
        constexpr size_t run = 128;
        sphere placed[run];
        std::uint32_t visible[run];
        size_t drawn = 0;
        for (size_t first = 0; first < n; first += run) {
            const size_t count = std::min(run, n - first);
            const std::span<mat4> these(worlds->data() + first, count);
            const std::span<mat4> soFar(worlds->data(), first + count);
            batch::compose({poses + first, count}, these);
            batch::propagate({parents, soFar.size()}, soFar, soFar, first);
            batch::transformSpheres(these, {bounds + first, count}, placed);
            const size_t seen = batch::cull(d.volume, std::span(placed, count), visible);
            for (size_t k = 0; k < seen; ++k)
                out[drawn++] = {d.viewProj * these[visible[k]], normalMatrix(these[visible[k]])};
        }
        return drawn;
    };
    lib.whole<draw<mat4, mat3>, trs, std::int32_t, sphere>("whole frame", asDraw, frame, d.nodePoses, d.nodeParents,
                                                           d.nodeBounds);
}

const bool added = later("xfm", [](const library& lib) {
    const inputs& d = data();
    addArrays(lib, d);
    addOnNarrowerPaths([](const library& narrower) { addArrays(narrower, data()); });
    const auto visible = [volume = d.volume](const auto& shape) { return intersects(volume, shape); };
    lib.culling<sphere>("intersects a sphere", visible, d.spheres);
    lib.culling<aabb>("intersects a box", visible, d.boxes);
    addLarge("array: 1 million points", 1000000, d.model);
    addLarge("array: 16 million points", 16000000, d.model);
    addFrame(lib, d);
});

} // namespace
} // namespace bench
