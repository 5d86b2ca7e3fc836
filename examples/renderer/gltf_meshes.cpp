// Meshes, morph targets and skins from tinygltf's model.

#include "gltf.hpp"

#include <numeric>

namespace example {

using namespace xfm;

namespace {

using attributes = std::map<std::string, int>;

std::vector<std::uint32_t> triangulate(const std::vector<std::uint32_t>& corners, int mode) {
    if (mode == TINYGLTF_MODE_TRIANGLES) {
        require(corners.size() % 3 == 0,
                "a triangle list has " + std::to_string(corners.size()) + " corners, which is no multiple of 3");
        return corners;
    }
    std::vector<std::uint32_t> indices;
    for (std::size_t i = 0; i + 2 < corners.size(); ++i) {
        if (mode == TINYGLTF_MODE_TRIANGLE_FAN)
            indices.insert(indices.end(), {corners[i + 1], corners[i + 2], corners[0]});
        else indices.insert(indices.end(), {corners[i], corners[i + 1 + i % 2], corners[i + 2 - i % 2]});
    }
    return indices;
}

// Zeros if it is absent.
std::vector<dvec4> readAttribute(const tinygltf::Model& model, const attributes& all, const std::string& name,
                                 int components, std::size_t count) {
    std::vector<dvec4> values =
        all.contains(name) ? readAccessor(model, all.at(name), components) : std::vector(count, dvec4(0));
    require(values.size() == count, "a mesh of " + std::to_string(count) + " vertices has a " + name + " accessor of " +
                                        std::to_string(values.size()));
    return values;
}

std::vector<vertex> readVertices(const tinygltf::Model& model, const attributes& all, std::size_t count) {
    const std::vector<dvec4> positions = readAttribute(model, all, "POSITION", 3, count);
    const std::vector<dvec4> normals = readAttribute(model, all, "NORMAL", 3, count);
    std::vector<vertex> vertices(count);
    for (std::size_t i = 0; i < count; ++i) vertices[i] = {vec3(positions[i]), vec3(normals[i])};
    return vertices;
}

std::vector<std::vector<influence>> readInfluences(const tinygltf::Model& model, const attributes& all,
                                                   std::size_t count) {
    std::vector<std::vector<influence>> sets;
    std::vector<double> sums(count);
    for (std::string n = "0"; all.contains("JOINTS_" + n) || all.contains("WEIGHTS_" + n);
         n = std::to_string(sets.size())) {
        require(all.contains("JOINTS_" + n) && all.contains("WEIGHTS_" + n),
                "a mesh has only one of its joints and weights of set " + n);
        const std::vector<dvec4> joints = readAttribute(model, all, "JOINTS_" + n, 4, count);
        const std::vector<dvec4> weights = readAttribute(model, all, "WEIGHTS_" + n, 4, count);
        std::vector<influence>& set = sets.emplace_back(count);
        for (std::size_t i = 0; i < count; ++i) {
            if (joints[i] != clamp(floor(joints[i]), 0, UINT16_MAX))
                throw std::runtime_error("vertex " + std::to_string(i) +
                                         " has a joint index that is no 16-bit integer");
            set[i] = {u16vec4(joints[i]), vec4(weights[i])};
            sums[i] += dot(weights[i], dvec4(1));
        }
    }
    // Exporters round their weights, and leave some vertices with none. Those follow their first joint.
    for (std::size_t i = 0; i < count && !sets.empty(); ++i) {
        for (std::vector<influence>& set : sets)
            set[i].weights = sums[i] > 0 ? vec4(dvec4(set[i].weights) / sums[i]) : vec4(0);
        if (!(sums[i] > 0)) sets[0][i].weights.x = 1;
    }
    return sets;
}

} // namespace

mesh readMesh(const tinygltf::Model& model, const tinygltf::Primitive& primitive, bool skinned) {
    mesh m;
    m.vertices.resize(readAccessor(model, primitive.attributes.at("POSITION"), 3).size());
    m.vertices = readVertices(model, primitive.attributes, m.vertices.size());
    for (attributes target : primitive.targets) {
        if (!primitive.attributes.contains("NORMAL")) target.erase("NORMAL"); // faces stay flat
        m.targets.push_back(readVertices(model, target, m.vertices.size()));
    }
    if (skinned) m.influences = readInfluences(model, primitive.attributes, m.vertices.size());
    std::vector<std::uint32_t> corners(primitive.indices == -1 ? m.vertices.size() : 0);
    std::iota(corners.begin(), corners.end(), 0U);
    if (primitive.indices != -1) {
        for (const dvec4& index : readAccessor(model, primitive.indices, 1)) {
            if (index.x < 0 || index.x >= static_cast<double>(m.vertices.size())) {
                throw std::runtime_error("a vertex index is out of range in a mesh of " +
                                         std::to_string(m.vertices.size()) + " vertices");
            }
            corners.push_back(static_cast<std::uint32_t>(index.x));
        }
    }
    m.indices = triangulate(corners, primitive.mode);
    return m;
}

skin readSkin(const tinygltf::Model& model, int index, const node_places& places) {
    const tinygltf::Skin& from = lookUp(model.skins, index, "skin");
    const std::string name = "skin " + std::to_string(index);
    skin bones{{}, std::vector(from.joints.size(), dmat4(1))};
    for (const int joint : from.joints) {
        require(places.contains(joint),
                "the joint of " + name + " at node " + std::to_string(joint) + " does not exist");
        bones.joints.push_back(places.at(joint));
    }
    if (from.inverseBindMatrices == -1) return bones;
    const std::vector<dvec4> c = readAccessor(model, from.inverseBindMatrices, 16);
    require(c.size() / 4 >= bones.joints.size(), name + " has " + std::to_string(bones.joints.size()) +
                                                     " joints, but only " + std::to_string(c.size() / 4) +
                                                     " inverse bind matrices");
    for (std::size_t j = 0; j < bones.joints.size(); ++j)
        bones.inverseBinds[j] = fromBasis(c[4 * j].xyz(), c[4 * j + 1].xyz(), c[4 * j + 2].xyz(), c[4 * j + 3].xyz());
    return bones;
}

void checkJoints(const mesh& m, const skin& bones) {
    for (const std::vector<influence>& set : m.influences) {
        for (std::size_t k = 0; k < 4 * set.size(); ++k) {
            const std::size_t joint = set[k / 4].joints[k % 4];
            if (set[k / 4].weights[k % 4] == 0 || joint < bones.joints.size()) continue;
            throw std::runtime_error("vertex " + std::to_string(k / 4) + " has the joint index " +
                                     std::to_string(joint) + ", but its skin has " +
                                     std::to_string(bones.joints.size()) + " joints");
        }
    }
}

} // namespace example
