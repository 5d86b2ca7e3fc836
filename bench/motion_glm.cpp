// GLM's loops for a character's frame, and the crowd.

#include "glm_types.hpp"
#include "motion.hpp"

namespace bench {
namespace {

using dmat4 = glm::mat<4, 4, double, layout>;
using dvec4 = glm::vec<4, double, layout>;
using dvec3 = glm::vec<3, double, glm::packed_highp>;

struct corner {
    packed3 position, normal;
};

struct weighted_corner {
    packed3 position, normal;
    std::uint8_t joints[4];
    float weights[4];
};

// Through the cofactors, which are the cheapest way that is right under a stretch. No joint here mirrors.
inline packed3 posedNormal(const packed3& x, const packed3& y, const packed3& z, const packed3& n) {
    return glm::normalize(glm::cross(y, z) * n.x + glm::cross(z, x) * n.y + glm::cross(x, y) * n.z);
}

// It knows how many joints the mesh has to a vertex.
template <int Joints = 4>
inline void skinOne(corner& out, const mat4* palette, const weighted_corner& v) {
    vec4 c[4];
    for (int k = 0; k < 4; ++k) {
        c[k] = palette[v.joints[0]][k] * v.weights[0];
        if (Joints > 1) c[k] += palette[v.joints[1]][k] * v.weights[1];
        if (Joints > 2) c[k] = c[k] + palette[v.joints[2]][k] * v.weights[2] + palette[v.joints[3]][k] * v.weights[3];
    }
    out.position = c[0] * v.position.x + c[1] * v.position.y + c[2] * v.position.z + c[3];
    out.normal = posedNormal(c[0], c[1], c[2], v.normal);
}

// As a shader has it. GCC leaves GLM's operators on whole matrices as calls.
inline void skinOneAsInShaders(corner& out, const mat4* palette, const weighted_corner& v) {
    const mat4 m = palette[v.joints[0]] * v.weights[0] + palette[v.joints[1]] * v.weights[1] +
                   palette[v.joints[2]] * v.weights[2] + palette[v.joints[3]] * v.weights[3];
    out = {m * vec4(v.position, 1), posedNormal(m[0], m[1], m[2], v.normal)};
}

inline pose mixed(const pose& a, const pose& b, float t) {
    return {glm::mix(a.translation, b.translation, t), glm::slerp(a.rotation, b.rotation, t),
            glm::mix(a.scale, b.scale, t)};
}

void addSkins(const library& lib, const motion_inputs& m) {
    const auto palette = copyAs<mat4>(m.palette);
    const auto byMatrices = [&]<int Joints>(const char* row, const array<skinned_vertex>& mesh) {
        lib.each<corner, weighted_corner>(
            row, asParts,
            [palette](corner& out, const weighted_corner& v) { skinOne<Joints>(out, palette->data(), v); }, mesh);
    };
    for (const char* const row : {"array: skin", "array: skin by affines"}) byMatrices.operator()<4>(row, m.patch);
    byMatrices.operator()<1>(fewerJointRows[0], m.patches[0]);
    byMatrices.operator()<2>(fewerJointRows[1], m.patches[1]);
    library{"loop " + lib.name}.each<corner, weighted_corner>(
        "array: skin", asParts,
        [palette](corner& out, const weighted_corner& v) { skinOneAsInShaders(out, palette->data(), v); }, m.patch);
    using screw = glm::tdualquat<float, layout>;
    lib.each<corner, weighted_corner>(
        "array: skin by dual quaternions", asParts,
        [screws = copyAs<screw>(m.screws)](corner& out, const weighted_corner& v) {
            const screw& first = (*screws)[v.joints[0]];
            screw sum = first * v.weights[0];
            for (int k = 1; k < 4; ++k) {
                const screw& next = (*screws)[v.joints[k]];
                sum = sum + next * std::copysign(v.weights[k], glm::dot(first.real, next.real));
            }
            sum = glm::normalize(sum);
            out = {sum * vec3(v.position), sum.real * vec3(v.normal)};
        },
        m.patch);
}

void addKernels(const library& lib, const inputs& d, const motion_inputs& m) {
    lib.each<quat, quat, quat>(
        "array: slerp", asRotation, [](quat& out, const quat& a, const quat& b) { out = glm::slerp(a, b, 0.3F); },
        d.rotations, d.otherRotations);
    lib.each<pose, pose, pose>(
        "array: mix of poses", {1, 10}, [](pose& out, const pose& a, const pose& b) { out = mixed(a, b, 0.3F); },
        d.poses, m.otherPoses);
    lib.each<mat4, mat4>("array: inverse", asMat4, [](mat4& out, const mat4& a) { out = glm::inverse(a); }, d.models);
    lib.each<mat3, mat4>(
        "array: normalMatrices", asMat3, [](mat3& out, const mat4& a) { out = glm::inverseTranspose(mat3(a)); },
        d.models);
    lib.each<box, mat4, box>(
        "array: boxes", asParts,
        [](box& out, const mat4& a, const box& b) {
            const vec4 middle = a * vec4((b.lower + b.upper) / 2.F, 1);
            const packed3 half = (b.upper - b.lower) / 2.F;
            const vec4 reach = glm::abs(a[0]) * half.x + glm::abs(a[1]) * half.y + glm::abs(a[2]) * half.z;
            out = {middle - reach, middle + reach};
        },
        d.models, d.nearBoxes);

    // GLM has no affine type, and its best way is a whole mat4.
    const auto product = [](auto& out, const auto& a, const auto& b) { out = a * b; };
    lib.each<mat4, mat4, mat4>("array: as * bs, affine", asAffine, product, d.models, d.otherModels);
    lib.each<mat4, pose>(
        "array: compose, affine", asAffine, [](mat4& out, const pose& p) { out = composed(p); }, d.poses);
    lib.hierarchy<mat4>(product, "array: propagate, affine", asAffine);

    lib.each<dvec3, dvec3>(
        "array: points, double", asDvec3,
        [a = convert<dmat4>(m.turns[0])](dvec3& out, const dvec3& p) {
            const dvec4 moved = a * dvec4(p.x, p.y, p.z, 1); // by component: GLM 1.0's SIMD conversions overrun a dvec3
            out = {moved.x, moved.y, moved.z};
        },
        m.farPoints);
    lib.hierarchy<dmat4>(product, "array: propagate, double", asDmat4, m.turns);
    const auto origin = convert<dvec3>(farOrigin);
    lib.each<packed3, dvec3>(
        "array: rebase points", asVec3, [origin](packed3& out, const dvec3& p) { out = p - origin; }, m.farPoints);
    lib.each<mat4, dmat4>(
        "array: rebase matrices", asMat4,
        [origin](mat4& out, const dmat4& a) { out = mat4(a[0], a[1], a[2], a[3] - dvec4(origin, 0)); }, m.farModels);
}

struct full_corner {
    packed3 position, normal;
    glm::vec<4, float, glm::packed_highp> tangent;
};

void addCharacters(const library& lib, const inputs& d, const motion_inputs& m) {
    lib.each<full_corner, weighted_corner>(
        "array: skinMesh", {1, 10},
        [joints = copyAs<mat4>(m.palette)](full_corner& out, const weighted_corner& v) {
            const mat4* const palette = joints->data();
            const vec4 w = vec4(v.weights[0], v.weights[1], v.weights[2], v.weights[3]) /
                           (v.weights[0] + v.weights[1] + v.weights[2] + v.weights[3]);
            vec4 c[4];
            for (int k = 0; k < 4; ++k)
                c[k] = palette[v.joints[0]][k] * w.x + palette[v.joints[1]][k] * w.y + palette[v.joints[2]][k] * w.z +
                       palette[v.joints[3]][k] * w.w;
            const vec3 across = glm::cross(vec3(c[0]), vec3(c[1]));
            const float side = std::copysign(1.F, glm::dot(across, vec3(c[2])));
            out.position = c[0] * v.position.x + c[1] * v.position.y + c[2] * v.position.z + c[3];
            out.normal = glm::normalize(glm::cross(vec3(c[1]), vec3(c[2])) * v.normal.x +
                                        glm::cross(vec3(c[2]), vec3(c[0])) * v.normal.y + across * v.normal.z) *
                         side;
            out.tangent = {glm::normalize(packed3(c[0] * v.weights[0] + c[1] * v.weights[1] + c[2] * v.weights[2])),
                           v.weights[3] * side};
        },
        m.patch);
    lib.each<pose, pose, pose>(
        "array: blend of two layers", {1, 10},
        [](pose& out, const pose& a, const pose& b) {
            out = {
                glm::mix(a.translation, b.translation, 0.3F),
                glm::normalize(a.rotation * 0.7F + b.rotation * std::copysign(0.3F, glm::dot(a.rotation, b.rotation))),
                glm::mix(a.scale, b.scale, 0.3F)};
        },
        d.poses, m.otherPoses);
    lib.each<packed3, packed3, packed3, packed3>(
        "array: morph by two targets", asVec3,
        [](packed3& out, const packed3& base, const packed3& a, const packed3& b) { out = base + a * 0.7F + b * 0.3F; },
        d.eyes, d.targets, d.directions);
}

// Each joint and each vertex in one pass.
template <auto Skin>
void addCrowd(const library& lib, const motion_inputs& m) {
    const auto walk = copyAs<pose>(m.clips[0]);
    const auto run = copyAs<pose>(m.clips[1]);
    const auto binds = copyAs<mat4>(m.inverseBinds);
    const auto mesh = copyAs<weighted_corner>(m.mesh);
    const auto posed = std::make_shared<array<corner>>(vertexCount);
    addCrowds<box>(lib, [=, parents = m.parents.data()](size_t n, box* out, const character* crowd) {
        const auto volume = convert<planes>(data().volume);
        mat4 worlds[jointCount];
        mat4 palette[jointCount];
        size_t seen = 0;
        for (size_t c = 0; c < n; ++c) {
            const float t = glm::fract(crowd[c].time);
            for (size_t j = 0, at = static_cast<size_t>(crowd[c].time) * jointCount; j < jointCount; ++j, ++at) {
                const pose local = mixed(mixed((*walk)[at], (*walk)[at + jointCount], t),
                                         mixed((*run)[at], (*run)[at + jointCount], t), crowd[c].blend);
                worlds[j] = (j == 0 ? convert<mat4>(crowd[c].place) : worlds[parents[j]]) * composed(local);
                palette[j] = worlds[j] * (*binds)[j];
            }
            box b{packed3(1e30F), packed3(-1e30F)};
            const weighted_corner* in = mesh->data();
            for (corner& v : *posed) {
                Skin(v, palette, *in++);
                b = {glm::min(b.lower, v.position), glm::max(b.upper, v.position)};
            }
            out[seen] = b;
            seen += volume.see(b) ? 1U : 0U;
        }
        return seen;
    });
}

const bool added = later(math::name, [](const library& lib) {
    addSkins(lib, motionData());
    addKernels(lib, data(), motionData());
    addCharacters(lib, data(), motionData());
    addCrowd<skinOne<4>>(lib, motionData());
    addCrowd<skinOneAsInShaders>({"loop " + lib.name}, motionData());
});

} // namespace
} // namespace bench
