// The kernels of a character's frame, and the crowd.

#include "motion.hpp"

#include <xfm/animation.hpp>

namespace bench {
namespace {

using namespace xfm;
using std::size_t;

template <class Palette>
size_t skinAll(const Palette& palette, std::span<const skinned_vertex> in, std::span<posed_vertex> out) {
    return batch::skin(palette, {in, &skinned_vertex::joints}, {in, &skinned_vertex::weights},
                       {in, &skinned_vertex::position}, {in, &skinned_vertex::normal}, {out, &posed_vertex::position},
                       {out, &posed_vertex::normal});
}

void addSkins(const library& lib, const motion_inputs& m) {
    const auto withPalette = [&](const char* name, const auto& palette, const array<skinned_vertex>& mesh) {
        lib.whole<posed_vertex, skinned_vertex>(
            name, asParts,
            [palette](size_t n, posed_vertex* out, skinned_vertex* in) { return skinAll(palette, {in, n}, {out, n}); },
            mesh);
    };
    withPalette("array: skin", m.palette, m.patch);
    for (size_t k = 0; k < 2; ++k) withPalette(fewerJointRows[k], m.palette, m.patches[k]);
    withPalette("array: skin by affines", array<affine>(m.palette.begin(), m.palette.end()), m.patch);
    withPalette("array: skin by dual quaternions", m.screws, m.patch);
}

void addKernels(const library& lib, const inputs& d, const motion_inputs& m) {
    lib.whole<quat, quat, quat>(
        "array: slerp", asRotation,
        [](size_t n, quat* out, quat* a, quat* b) { return batch::slerp({a, n}, {b, n}, 0.3F, {out, n}); }, d.rotations,
        d.otherRotations);
    lib.whole<trs, trs, trs>(
        "array: mix of poses", {1, 10},
        [](size_t n, trs* out, trs* a, trs* b) { return batch::mix({a, n}, {b, n}, 0.3F, {out, n}); }, d.poses,
        m.otherPoses);
    lib.whole<mat4, mat4>(
        "array: inverse", asMat4, [](size_t n, mat4* out, mat4* in) { return batch::inverse({in, n}, {out, n}); },
        d.models);
    lib.whole<mat3, mat4>(
        "array: normalMatrices", asMat3,
        [](size_t n, mat3* out, mat4* in) { return batch::normalMatrices({in, n}, {out, n}); }, d.models);
    lib.whole<aabb, mat4, aabb>(
        "array: boxes", asParts,
        [](size_t n, aabb* out, mat4* ms, aabb* in) { return batch::transformBoxes({ms, n}, {in, n}, {out, n}); },
        d.models, d.nearBoxes);
    lib.whole<affine, affine, affine>(
        "array: as * bs, affine", asAffine,
        [](size_t n, affine* out, affine* a, affine* b) {
            return batch::multiplyAffine(std::span(a, n), {b, n}, {out, n});
        },
        d.affines, d.otherAffines);
    lib.whole<affine, trs>(
        "array: compose, affine", asAffine,
        [](size_t n, affine* out, trs* in) { return batch::composeAffine({in, n}, {out, n}); }, d.poses);
    lib.whole<affine, std::int32_t, affine>(
        "array: propagate, affine", asAffine,
        [](size_t n, affine* out, std::int32_t* p, affine* in) {
            return batch::propagateAffine({p, n}, {in, n}, {out, n});
        },
        d.parents, array<affine>(d.turns.begin(), d.turns.end()));
    lib.whole<dvec3, dvec3>(
        "array: points, double", asDvec3,
        [&m](size_t n, dvec3* out, dvec3* in) { return batch::transformPointsDouble(m.turns[0], {in, n}, {out, n}); },
        m.farPoints);
    lib.whole<dmat4, std::int32_t, dmat4>(
        "array: propagate, double", asDmat4,
        [](size_t n, dmat4* out, std::int32_t* p, dmat4* in) {
            return batch::propagateDouble({p, n}, {in, n}, {out, n});
        },
        d.parents, m.turns);
    const auto rebase = [](size_t n, auto* out, auto* in) { return batch::rebase(farOrigin, {in, n}, {out, n}); };
    lib.whole<vec3, dvec3>("array: rebase points", asVec3, rebase, m.farPoints);
    lib.whole<mat4, dmat4>("array: rebase matrices", asMat4, rebase, m.farModels);
}

void addCharacters(const library& lib, const inputs& d, const motion_inputs& m) {
    // A vertex's weights serve as its tangent.
    lib.whole<full_vertex, skinned_vertex>(
        "array: skinMesh", {1, 10},
        [palette = m.palette](size_t n, full_vertex* posed, skinned_vertex* bound) {
            const std::span in(bound, n);
            const std::span out(posed, n);
            return batch::skinMesh(
                palette,
                {.joints = {in, &skinned_vertex::joints},
                 .weights = {in, &skinned_vertex::weights},
                 .positions = {in, &skinned_vertex::position},
                 .normals = {in, &skinned_vertex::normal},
                 .tangents = {in, &skinned_vertex::weights}},
                {{out, &full_vertex::position}, {out, &full_vertex::normal}, {out, &full_vertex::tangent}});
        },
        m.patch);
    lib.whole<trs, trs, trs>(
        "array: blend of two layers", {1, 10},
        [](size_t n, trs* out, trs* a, trs* b) {
            return batch::blend({{{a, n}, 0.7F}, {{b, n}, 0.3F}}, {a, n}, {out, n});
        },
        d.poses, m.otherPoses);
    lib.whole<vec3, vec3, vec3, vec3>(
        "array: morph by two targets", asVec3,
        [](size_t n, vec3* out, vec3* base, vec3* a, vec3* b) {
            return batch::morph({base, n}, {{a, n}, {b, n}}, {0.7F, 0.3F}, {out, n});
        },
        d.eyes, d.targets, d.directions);
}

// The mesh has an array for each attribute, which suits the kernels best.
void addCrowd(const library& lib, const motion_inputs& m) {
    struct arrays {
        u8vec4 joints[vertexCount];
        vec4 weights[vertexCount];
        vec3 positions[vertexCount], normals[vertexCount], outPositions[vertexCount], outNormals[vertexCount];
    };
    const auto mesh = std::make_shared<arrays>();
    for (size_t i = 0; i < vertexCount; ++i) {
        mesh->joints[i] = m.mesh[i].joints;
        mesh->weights[i] = m.mesh[i].weights;
        mesh->positions[i] = m.mesh[i].position;
        mesh->normals[i] = m.mesh[i].normal;
    }
    addCrowds<aabb>(lib, [&m, mesh](size_t n, aabb* out, const character* crowd) {
        trs poses[2][jointCount];
        mat4 palette[jointCount];
        size_t seen = 0;
        for (const character& c : std::span(crowd, n)) {
            const auto key = static_cast<size_t>(c.time);
            for (int k = 0; k < 2; ++k) {
                const trs* const keys = &m.clips[k][key * jointCount];
                batch::mix({keys, jointCount}, {keys + jointCount, jointCount}, fract(c.time), poses[k]);
            }
            batch::mix(poses[0], poses[1], c.blend, poses[0]);
            batch::compose(poses[0], palette);
            palette[0] = c.place * palette[0];
            batch::propagate(m.parents, palette, palette);
            batch::multiply(palette, m.inverseBinds, palette);
            batch::skin(palette, mesh->joints, mesh->weights, mesh->positions, mesh->normals, mesh->outPositions,
                        mesh->outNormals);
            out[seen] = batch::bounds(mesh->outPositions);
            seen += intersects(data().volume, out[seen]) ? 1U : 0U;
        }
        return seen;
    });
}

const bool added = later("xfm", [](const library& lib) {
    addSkins(lib, motionData());
    addKernels(lib, data(), motionData());
    addCharacters(lib, data(), motionData());
    addCrowd(lib, motionData());
});

} // namespace
} // namespace bench
