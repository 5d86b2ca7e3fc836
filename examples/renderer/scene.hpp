// A hierarchy of nodes, the meshes that hang on them, and the keyframes that move them.
#pragma once

#include <xfm/batch.hpp>

#include <optional>
#include <set>
#include <string>
#include <vector>

namespace example {

struct vertex {
    xfm::vec3 position;
    xfm::vec3 normal; // zero for a flat face
};

struct influence {
    xfm::u16vec4 joints;
    xfm::vec4 weights;
};

struct mesh {
    std::vector<vertex> vertices;
    std::vector<std::uint32_t> indices;               // three to a triangle
    std::vector<std::vector<influence>> influences{}; // sets of four joints. A vertex's weights sum to 1 over all sets
    std::vector<std::vector<vertex>> targets{};       // what each morph target adds to each vertex
};

struct skin {
    std::vector<std::size_t> joints; // nodes
    std::vector<xfm::dmat4> inverseBinds;
};

// In double, because a node may be millions of metres from the origin.
struct node {
    std::string name;
    std::int32_t parent; // -1, or an earlier node
    xfm::dtrs pose;
    std::optional<xfm::dmat4> matrix; // in place of the pose
    std::vector<float> weights{};     // of its mesh's morph targets
};

struct instance {
    std::size_t node, mesh;
    xfm::vec3 colour;
    std::optional<std::size_t> skin{};
};

// One property of one node over time, as glTF defines it. A rotation's values are x, y, z, w.
struct channel {
    enum class property { translation, rotation, scale, weight };
    enum class curve { step, linear, cubic };

    std::size_t node;
    property moves;
    curve follows;
    std::vector<float> times;
    std::vector<xfm::vec4> values; // a cubic has three to a key: in-tangent, value, out-tangent
    std::size_t target = 0;        // which weight
};

struct viewpoint {
    xfm::dvec3 eye, target;
};

// A camera that looks down its node's -z.
struct mounted_camera {
    std::size_t node;
    bool orthographic;
    double opening; // the vertical field of view, or half of the height
    double zNear, zFar;
    std::optional<double> aspect{}; // without one, that of the picture
};

struct scene {
    std::vector<node> nodes;
    std::vector<mesh> meshes;
    std::vector<skin> skins;
    std::vector<instance> instances;
    std::vector<channel> channels;
    std::set<std::string> notDrawn; // what the file has, and the renderer leaves out
    std::optional<mounted_camera> mounted;
    std::optional<viewpoint> shot; // without either, the camera frames everything
};

struct totals {
    std::size_t vertices = 0, triangles = 0;
};

scene builtInScene();
scene builtInRig();
scene builtInLimb();

// Throws std::runtime_error, with one line, for a file that is missing, broken or unsupported.
scene loadGltf(const std::string& path, std::optional<int> animation = {}, std::optional<int> camera = {});

std::vector<xfm::dmat4> worldMatrices(const scene& s);

// The same in float, for a world whose zero has moved to `origin`.
std::vector<xfm::mat4> worldMatricesFrom(const scene& s, const xfm::dvec3& origin);

// Of the meshes as they are, without those that are scaled to a point or a line.
xfm::daabb worldBounds(const scene& s);
totals countGeometry(const scene& s);

// One line that names what is not drawn, or nothing.
std::string omissions(const scene& s);

// The time of the last key, in seconds. An animation starts at 0.
float duration(const scene& s);
void poseAt(scene& s, float time);

enum class skinning { linear, dual };

// The scene in its present pose, as rigid meshes: morphed, then skinned. Instances keep their order.
scene frozen(const scene& s, skinning method = skinning::linear);

} // namespace example
