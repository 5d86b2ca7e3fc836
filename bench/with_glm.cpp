// GLM's loops for the arrays and the whole frame.

#include "glm_types.hpp"
#include "harness.hpp"

namespace bench {
namespace {

inline float stretchOf(const mat4& m) {
    return std::sqrt(std::max({glm::dot(m[0], m[0]), glm::dot(m[1], m[1]), glm::dot(m[2], m[2])}));
}

void addArrays(const library& lib, const inputs& d) {
    const auto m = convert<mat4>(d.model);
    const auto mvp = convert<mat4>(d.viewProj);
    const mat3 normals = glm::inverseTranspose(mat3(m));
    const auto volume = convert<planes>(d.volume);
    lib.each<packed3, packed3>(
        "array: points", asVec3, [m](packed3& out, const packed3& p) { out = m * vec4(p, 1); }, d.eyes);
    lib.each<packed3, packed3>(
        "array: normals", asVec3,
        [normals](packed3& out, const packed3& n) { out = glm::normalize(normals * vec3(n)); }, d.directions);
    lib.each<packed3, packed3>(
        "array: projected", asVec3,
        [mvp](packed3& out, const packed3& p) {
            const vec4 clip = mvp * vec4(p, 1);
            out = clip / clip.w;
        },
        d.eyes);
    struct corner {
        packed3 position, normal;
        float texture[2];
    };
    lib.each<corner, corner>(
        "array: points, interleaved", asVec3,
        [m](corner& out, const corner& v) { out.position = m * vec4(v.position, 1); }, d.vertices);
    lib.each<corner, corner>(
        "array: normals, interleaved", asParts,
        [normals](corner& out, const corner& v) { out.normal = glm::normalize(normals * vec3(v.normal)); }, d.vertices);
    const auto models = copyAs<mat4>(d.models);
    const auto byEights = [models](auto apply) {
        return [models, apply](size_t n, auto* out, auto* in) {
            for (size_t i = 0; i < n; i += 8) {
                const mat4 model = (*models)[i / 8];
                for (size_t k = i; k < i + 8; ++k) out[k] = apply(model, in[k]);
            }
            return n;
        };
    };
    lib.whole<packed3, packed3>("array: points, 8 at a time", asVec3,
                                byEights([](const mat4& a, const packed3& p) { return a * vec4(p, 1); }), d.eyes);
    lib.whole<mat4, mat4>("array: a * bs, 8 at a time", asMat4,
                          byEights([](const mat4& a, const mat4& b) { return a * b; }), d.denseA);
    lib.each<packed3, packed3>(
        "array: vectors", asVec3, [m](packed3& out, const packed3& v) { out = m * vec4(v, 0); }, d.eyes);
    lib.each<vec4, mat4, vec4>(
        "array: spheres", asVec4,
        [](vec4& out, const mat4& w, const vec4& s) { out = vec4(vec3(w * vec4(vec3(s), 1)), s.w * stretchOf(w)); },
        d.models, d.balls);
    lib.each<vec4, packed3>(
        "array: toClip", asVec4, [mvp](vec4& out, const packed3& p) { out = mvp * vec4(p, 1); }, d.eyes);
    lib.each<mat4, mat4>("array: a * bs", asMat4, [m](mat4& out, const mat4& b) { out = m * b; }, d.denseA);
    lib.each<mat4, mat4, mat4>(
        "array: as * bs", asMat4, [](mat4& out, const mat4& a, const mat4& b) { out = a * b; }, d.denseA, d.denseB);
    lib.each<mat4, pose>("array: compose", asMat4, [](mat4& out, const pose& p) { out = composed(p); }, d.poses);
    lib.hierarchy<mat4>([](mat4& out, const mat4& parent, const mat4& local) { out = parent * local; });
    lib.whole<box, packed3>(
        "array: bounds", {2, 3},
        [](size_t n, box* out, const packed3* in) {
            box b{in[0], in[0]};
            for (size_t i = 0; i < n; ++i) b = {glm::min(b.lower, in[i]), glm::max(b.upper, in[i])};
            *out = b;
            return size_t{1};
        },
        d.eyes);
    lib.cullingBoth<vec4>(
        "array: cull spheres", "intersects a sphere", [volume](const vec4& s) { return volume.see(vec3(s), s.w); },
        d.spheres);
    lib.cullingBoth<box>(
        "array: cull boxes", "intersects a box", [volume](const box& b) { return volume.see(b); }, d.boxes);
}

// One pass over the nodes, so that each matrix is used while it is in registers.
void addFrame(const library& lib, const inputs& d) {
    using output = draw<mat4, glm::mat<3, 3, float, glm::packed_highp>>;
    const auto worlds = std::make_shared<array<mat4>>(d.nodePoses.size());
    const auto frame = [&d, worlds](size_t n, output* out, const pose* poses, const std::int32_t* parents,
                                    const vec4* bounds) {
        const auto viewProj = convert<mat4>(d.viewProj);
        const auto volume = convert<planes>(d.volume);
        mat4* const world = worlds->data();
        size_t drawn = 0;
        for (size_t i = 0; i < n; ++i) {
            const mat4 w = world[i] = parents[i] < 0 ? composed(poses[i]) : world[parents[i]] * composed(poses[i]);
            if (!volume.see(vec3(w * vec4(vec3(bounds[i]), 1)), bounds[i].w * stretchOf(w))) continue;
            out[drawn++] = {viewProj * w, glm::transpose(glm::inverse(mat3(w)))};
        }
        return drawn;
    };
    lib.whole<output, pose, std::int32_t, vec4>("whole frame", asDraw, frame, d.nodePoses, d.nodeParents, d.nodeBounds);
}

const bool added = later(math::name, [](const library& lib) {
    addArrays(lib, data());
    addFrame(lib, data());
});

} // namespace
} // namespace bench
