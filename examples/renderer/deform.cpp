// Morphing and skinning, which turn a posed scene into rigid meshes.

#include "scene.hpp"

#include <xfm/animation.hpp>

namespace example {

using namespace xfm;

namespace {

void morph(std::vector<vertex>& vertices, const mesh& m, const std::vector<float>& weights) {
    for (const auto attribute : {&vertex::position, &vertex::normal}) {
        std::vector<batch::strided<const vec3>> offsets;
        offsets.reserve(m.targets.size());
        for (const std::vector<vertex>& target : m.targets) offsets.emplace_back(target, attribute);
        batch::morph({vertices, attribute}, offsets, std::span(weights).first(offsets.size()), {vertices, attribute});
    }
}

void addJoint(mat4& sum, const mat4& joint, float weight, const mat4& /*first*/) { sum += joint * weight; }

void addJoint(dual_quat& sum, const dual_quat& joint, float weight, const dual_quat& first) {
    const float nearer = dot(first.real, joint.real) < 0 ? -weight : weight;
    sum = {sum.real + joint.real * nearer, sum.dual + joint.dual * nearer};
}

// For more joints to a vertex than the kernel's eight.
template <class Joint>
void skinBySum(const std::vector<Joint>& palette, const mesh& m, std::vector<vertex>& vertices) {
    for (std::size_t i = 0; i < vertices.size(); ++i) {
        Joint sum{};
        const Joint* first = nullptr;
        for (std::size_t k = 0; k < 4 * m.influences.size(); ++k) {
            const auto& [joints, weights] = m.influences[k / 4][i];
            if (weights[k % 4] == 0) continue;
            if (first == nullptr) first = &palette[joints[k % 4]];
            addJoint(sum, palette[joints[k % 4]], weights[k % 4], *first);
        }
        if constexpr (std::is_same_v<Joint, dual_quat>) sum = normalize(sum);
        vertices[i] = {transformPoint(sum, vertices[i].position), normalize(transformVector(sum, vertices[i].normal))};
    }
}

template <class Joint>
void skinBy(const std::vector<Joint>& palette, const mesh& m, std::vector<vertex>& vertices) {
    if (m.influences.size() > 2) return skinBySum(palette, m, vertices);
    batch::skinned_mesh in{.joints = {m.influences[0], &influence::joints},
                           .weights = {m.influences[0], &influence::weights},
                           .positions = {vertices, &vertex::position},
                           .normals = {vertices, &vertex::normal}};
    if (m.influences.size() > 1) {
        in.moreJoints = {m.influences[1], &influence::joints};
        in.moreWeights = {m.influences[1], &influence::weights};
    }
    batch::skinMesh(palette, in, {.positions = {vertices, &vertex::position}, .normals = {vertices, &vertex::normal}});
}

// A mirrored joint is a rotation after a mirror in any plane. Beside a joint of the other hand it takes the plane that
// leaves its rotation nearest to that joint's, or a blend of the two would turn where neither does.
quat rotationBeside(const mat4& joint, const mat4& other) {
    if ((determinant(joint) < 0) == (determinant(other) < 0)) return decompose(joint).rotation;
    const quat inverted = decompose(scale(joint, vec3(-1))).rotation;
    return inverted * angleAxis(pi<float>, axis(conjugate(decompose(other).rotation) * inverted));
}

// A dual quaternion holds no scale, so the joints' scales go first, as matrices.
void skinByDualQuats(std::vector<mat4> palette, std::size_t anchor, const mesh& m, std::vector<vertex>& vertices) {
    const mat4 reference = palette[anchor];
    std::vector<dual_quat> rigid;
    for (mat4& joint : palette) {
        const quat rotation = rotationBeside(joint, reference);
        rigid.push_back(toDualQuat(rotation, joint[3].xyz()));
        joint = mat4(toMat3(conjugate(rotation)) * mat3(joint));
    }
    skinBy(palette, m, vertices);
    skinBy(rigid, m, vertices);
}

// Skins a mesh whose vertices count from `center`, and returns where its new ones count from.
dvec3 applySkin(const skin& bones, const std::vector<dmat4>& worlds, skinning method, const mesh& bound,
                const dvec3& center, mesh& posed) {
    std::vector<dmat4> exact(bones.joints.size());
    for (std::size_t j = 0; j < exact.size(); ++j)
        exact[j] = translate(worlds[bones.joints[j]] * bones.inverseBinds[j], center);
    // From a joint that moves this mesh, since others may be far away.
    const influence& some = bound.influences[0][0];
    std::size_t anchor = 0;
    for (int k = 0; k < 4; ++k) anchor = some.weights[k] != 0 ? some.joints[k] : anchor;
    const dvec3 origin = exact[anchor][3].xyz();
    std::vector<mat4> palette(exact.size());
    batch::rebase(origin, exact, palette);
    if (method == skinning::dual) skinByDualQuats(palette, anchor, bound, posed.vertices);
    else skinBy(palette, bound, posed.vertices);
    if (determinant(dmat3(exact[anchor])) < 0) {
        for (std::size_t i = 0; i < posed.indices.size(); i += 3) std::swap(posed.indices[i], posed.indices[i + 1]);
    }
    return origin;
}

// Zero, unless a mesh is so far from its own origin that turning it would cost most of a float's digits.
vec3 farCenter(const mesh& m) {
    const aabb box = batch::bounds(batch::strided(m.vertices, &vertex::position));
    return length(centerOf(box)) > 100 * length(halfSizeOf(box)) ? centerOf(box) : vec3(0);
}

} // namespace

scene frozen(const scene& s, skinning method) {
    const std::vector<dmat4> worlds = worldMatrices(s);
    scene still = s;
    std::vector<vec3> centers;
    for (mesh& m : still.meshes) {
        centers.push_back(farCenter(m));
        for (vertex& v : m.vertices) v.position -= centers.back();
        m.influences.clear();
        m.targets.clear();
    }
    for (instance& item : still.instances) {
        const mesh& bound = s.meshes[item.mesh];
        const dvec3 center = centers[item.mesh];
        dmat4 world = translate(worlds[item.node], center);
        if (item.skin || !bound.targets.empty()) {
            mesh posed = still.meshes[item.mesh];
            morph(posed.vertices, bound, s.nodes[item.node].weights);
            // The joints alone place a skinned mesh: its own node counts for nothing.
            if (item.skin) world = translate(applySkin(s.skins[*item.skin], worlds, method, bound, center, posed));
            item.mesh = still.meshes.size();
            still.meshes.push_back(std::move(posed));
        }
        still.nodes.push_back({s.nodes[item.node].name, -1, {}, world});
        item.node = still.nodes.size() - 1;
        item.skin.reset();
    }
    return still;
}

} // namespace example
