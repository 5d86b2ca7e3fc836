#include "scene.hpp"

#include <stdexcept>

namespace example {

using namespace xfm;

std::vector<dmat4> worldMatrices(const scene& s) {
    std::vector<dmat4> worlds(s.nodes.size());
    for (std::size_t i = 0; i < worlds.size(); ++i) worlds[i] = s.nodes[i].matrix.value_or(toMat4(s.nodes[i].pose));
    batch::propagateDouble(batch::strided(s.nodes, &node::parent), worlds, worlds);
    return worlds;
}

std::vector<mat4> worldMatricesFrom(const scene& s, const dvec3& origin) {
    std::vector<mat4> worlds(s.nodes.size());
    batch::rebase(origin, worldMatrices(s), worlds);
    return worlds;
}

daabb worldBounds(const scene& s) {
    const std::vector<dmat4> worlds = worldMatrices(s);
    daabb shown = daabb::empty();
    daabb hidden = daabb::empty();
    std::vector<vec3> placed;
    for (const instance& item : s.instances) {
        const dmat4& world = worlds[item.node];
        const std::vector<vertex>& vertices = s.meshes[item.mesh].vertices;
        placed.resize(vertices.size());
        batch::transformVectors(mat4(world), batch::strided(vertices, &vertex::position), placed);
        const daabb around(batch::bounds(placed));
        if (isEmpty(around)) continue;
        daabb& box = around.lower == around.upper || normalMatrix(world) == dmat3(0) ? hidden : shown;
        box = merge(box, transform(translate(world[3].xyz()), around));
    }
    const daabb box = isEmpty(shown) ? hidden : shown;
    if (!(length(box.lower) < 1e30 && length(box.upper) < 1e30))
        throw std::runtime_error("the scene's transforms overflow a float");
    return box;
}

totals countGeometry(const scene& s) {
    totals all;
    for (const instance& item : s.instances) {
        all.vertices += s.meshes[item.mesh].vertices.size();
        all.triangles += s.meshes[item.mesh].indices.size() / 3;
    }
    return all;
}

std::string omissions(const scene& s) {
    std::string line;
    for (const std::string& what : s.notDrawn) line += (line.empty() ? "not drawn: " : ", ") + what;
    return line.empty() ? line : line + '\n';
}

} // namespace example
