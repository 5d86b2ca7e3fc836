// From tinygltf's model to a scene.

#include "gltf.hpp"

#include <algorithm>
#include <limits>

namespace example {

using namespace xfm;

namespace {

// An absent property keeps its default.
template <class X>
X readProperty(const std::vector<double>& numbers, const X& fallback, const std::string& what) {
    if (numbers.empty()) return fallback;
    require(numbers.size() * sizeof(typename X::value_type) == sizeof(X), what + " has the wrong number of elements");
    for (const double x : numbers) require(std::abs(x) < 1e30, what + " is too large");
    return load<X>(numbers.data());
}

node readNode(const tinygltf::Node& from, int index, std::int32_t parent) {
    const std::string label = "node " + std::to_string(index);
    node n{from.name.empty() ? label : from.name, parent, {}, {}};
    n.pose.translation = readProperty(from.translation, dvec3(0), "the translation of " + label);
    n.pose.rotation = normalize(readProperty(from.rotation, dquat::identity(), "the rotation of " + label));
    n.pose.scale = readProperty(from.scale, dvec3(1), "the scale of " + label);
    if (!from.matrix.empty()) {
        const dmat4 m = readProperty(from.matrix, dmat4(1), "the matrix of " + label);
        require(approxEqual(row(m, 3), {0, 0, 0, 1}, 1e-5), "the matrix of " + label + " has perspective");
        n.matrix = dmat4(dmat4x3(m));
    }
    return n;
}

// The roots of all trees, after checking that the nodes form a forest.
std::vector<int> rootsOf(const tinygltf::Model& model) {
    std::vector<int> parents(model.nodes.size(), -1);
    for (std::size_t i = 0; i < parents.size(); ++i) {
        for (const int child : model.nodes[i].children) {
            require(lookUp(parents, child, "node") == -1,
                    "node " + std::to_string(child) + " has two parents, or is part of a cycle");
            parents[static_cast<std::size_t>(child)] = static_cast<int>(i);
        }
    }
    std::vector<int> roots;
    for (std::size_t i = 0; i < parents.size(); ++i) {
        if (parents[i] == -1) roots.push_back(static_cast<int>(i));
    }
    std::vector<int> reached = roots;
    for (std::size_t i = 0; i < reached.size(); ++i) {
        const std::vector<int>& children = lookUp(model.nodes, reached[i], "node").children;
        reached.insert(reached.end(), children.begin(), children.end());
    }
    require(reached.size() == parents.size(), "the nodes form a cycle");
    return roots;
}

// Adds each root's tree, parents first.
void addTrees(const tinygltf::Model& model, const std::vector<int>& roots, node_places& places, scene& s) {
    std::vector<std::pair<int, std::int32_t>> queue(roots.size()); // a node of the file, and its parent in the scene
    std::transform(roots.begin(), roots.end(), queue.begin(), [](int root) { return std::pair(root, -1); });
    for (std::size_t i = 0; i < queue.size(); ++i) {
        const auto [index, parent] = queue[i];
        const tinygltf::Node& from = lookUp(model.nodes, index, "node");
        require(places.emplace(index, s.nodes.size()).second,
                "the scene lists node " + std::to_string(index) + " twice, or as both a root and a child");
        for (const int child : from.children) queue.emplace_back(child, static_cast<std::int32_t>(s.nodes.size()));
        s.nodes.push_back(readNode(from, index, parent));
    }
}

vec3 colourOf(const tinygltf::Model& model, const tinygltf::Primitive& primitive) {
    if (primitive.material < 0) return vec3(0.7F);
    const std::vector<double>& factor =
        lookUp(model.materials, primitive.material, "material").pbrMetallicRoughness.baseColorFactor;
    return clamp(readProperty(factor, vec4(1), "a base colour").xyz(), 0.02F, 0.9F);
}

std::vector<float> morphWeights(const tinygltf::Node& from, const tinygltf::Mesh& shape) {
    std::size_t count = 0;
    for (const tinygltf::Primitive& primitive : shape.primitives) count = std::max(count, primitive.targets.size());
    const std::vector<double>& given = from.weights.empty() ? shape.weights : from.weights;
    require(count == 0 || given.empty() || given.size() == count,
            "a mesh has " + std::to_string(count) + " morph targets, but " + std::to_string(given.size()) + " weights");
    std::vector<float> weights(count);
    for (std::size_t k = 0; k < std::min(count, given.size()); ++k)
        weights[k] = static_cast<float>(clamp(given[k], -1e30, 1e30));
    return weights;
}

// `drawn` has the file's index of each node that belongs to the scene.
void addMeshes(const tinygltf::Model& model, const std::vector<int>& drawn, const node_places& places, scene& s) {
    std::map<std::pair<const tinygltf::Primitive*, bool>, std::size_t> meshes;
    for (std::size_t i = 0; i < drawn.size(); ++i) {
        const tinygltf::Node& from = lookUp(model.nodes, drawn[i], "node");
        if (from.mesh == -1) continue;
        const tinygltf::Mesh& shape = lookUp(model.meshes, from.mesh, "mesh");
        s.nodes[i].weights = morphWeights(from, shape);
        const bool skinned = from.skin != -1;
        if (skinned) s.skins.push_back(readSkin(model, from.skin, places));
        for (const tinygltf::Primitive& primitive : shape.primitives) {
            require(primitive.mode >= 0 && primitive.mode <= TINYGLTF_MODE_TRIANGLE_FAN,
                    "a primitive has an unknown mode");
            if (primitive.mode < TINYGLTF_MODE_TRIANGLES) s.notDrawn.insert("points and lines");
            if (primitive.attributes.contains("COLOR_0")) s.notDrawn.insert("vertex colours (COLOR_0)");
            if (primitive.mode < TINYGLTF_MODE_TRIANGLES || !primitive.attributes.contains("POSITION")) continue;
            const auto [entry, isNew] = meshes.try_emplace({&primitive, skinned}, s.meshes.size());
            if (isNew) s.meshes.push_back(readMesh(model, primitive, skinned));
            s.instances.push_back({i, entry->second, colourOf(model, primitive)});
            const mesh& m = s.meshes[entry->second];
            if (m.influences.empty() || m.vertices.empty()) continue;
            checkJoints(m, s.skins.back());
            s.instances.back().skin = s.skins.size() - 1;
        }
    }
}

// On the first node that has it.
mounted_camera readCamera(const tinygltf::Model& model, int index, const node_places& places) {
    const tinygltf::Camera& from = lookUp(model.cameras, index, "camera");
    const std::string name = "camera " + std::to_string(index);
    mounted_camera c{SIZE_MAX, true, std::abs(from.orthographic.ymag), from.orthographic.znear, from.orthographic.zfar};
    if (from.type == "perspective") {
        const tinygltf::PerspectiveCamera& p = from.perspective;
        c = {SIZE_MAX, false, p.yfov, p.znear, p.zfar == 0 ? std::numeric_limits<double>::max() : p.zfar};
    }
    require(c.opening > 1e-30 && c.opening < (c.orthographic ? 1e30 : 3.14), name + " has no valid yfov or ymag");
    const double aspect = c.orthographic ? std::abs(from.orthographic.xmag) / c.opening : from.perspective.aspectRatio;
    if (c.orthographic || aspect != 0) c.aspect = aspect;
    require(!c.aspect || (aspect > 1e-6 && aspect < 1e6), name + " has no valid aspectRatio or xmag");
    require(c.zNear >= (c.orthographic ? 0 : 1e-30) && c.zNear < 1e30 && c.zFar > c.zNear * 1.00001,
            name + " has no valid znear and zfar");
    for (const auto& [file, place] : places) {
        if (lookUp(model.nodes, file, "node").camera == index) c.node = std::min(c.node, place);
    }
    require(c.node != SIZE_MAX, name + " is on no node");
    return c;
}

scene readScene(const tinygltf::Model& model, std::optional<int> animation, std::optional<int> camera) {
    scene s;
    s.notDrawn = ignoredExtensions(model);
    if (!model.textures.empty()) s.notDrawn.insert("textures");
    node_places places;
    std::vector<int> roots = rootsOf(model);
    const std::vector<int> listed =
        model.scenes.empty() ? roots : lookUp(model.scenes, std::max(model.defaultScene, 0), "scene").nodes;
    addTrees(model, listed, places, s);
    for (const int root : listed)
        require(std::binary_search(roots.begin(), roots.end(), root),
                "node " + std::to_string(root) + " is both a root and a child");
    std::vector<int> drawn(places.size());
    for (const auto& [file, place] : places) drawn[place] = file;
    // Some exporters leave joints and cameras out of the scene.
    std::erase_if(roots, [&](int root) { return places.contains(root); });
    if (!model.skins.empty() || camera) addTrees(model, roots, places, s);

    addMeshes(model, drawn, places, s);
    require(countGeometry(s).triangles > 0, "the scene has no triangles");
    if (animation) readAnimation(model, *animation, places, s);
    if (camera) s.mounted = readCamera(model, *camera, places);
    return s;
}

} // namespace

scene loadGltf(const std::string& path, std::optional<int> animation, std::optional<int> camera) {
    try {
        return readScene(parseGltf(path), animation, camera);
    } catch (const std::exception& failure) {
        std::string line = path + ": " + failure.what();
        std::replace_if(line.begin(), line.end(), [](unsigned char c) { return c < ' '; }, ' ');
        throw std::runtime_error(line);
    }
}

} // namespace example
