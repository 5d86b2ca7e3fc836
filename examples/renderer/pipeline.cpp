// The vertex pipeline: cull, transform, clip, rasterise and test depth.

#include "render.hpp"

#include <xfm/wide.hpp>

namespace example {

using namespace xfm;

namespace {

// Of two surfaces within rounding of one depth the first stays, in every convention.
constexpr float depthTie = 1e-6F;

std::vector<std::uint32_t> visibleInstances(const scene& s, const std::vector<mat4>& worlds, const camera& c) {
    std::vector<aabb> meshBoxes(s.meshes.size());
    for (std::size_t i = 0; i < s.meshes.size(); ++i)
        meshBoxes[i] = batch::bounds(batch::strided(s.meshes[i].vertices, &vertex::position));
    std::vector<aabb> boxes(s.instances.size());
    for (std::size_t i = 0; i < boxes.size(); ++i)
        boxes[i] = transform(worlds[s.instances[i].node], meshBoxes[s.instances[i].mesh]);
    std::vector<std::uint32_t> visible(boxes.size());
    visible.resize(batch::cull(viewVolume(c.view, c.proj, c.clip), boxes, visible));
    return visible;
}

void drawInstance(const instance& item, const mesh& m, const object_to_world& model, const camera& c, int top,
                  grid<surface>& target) {
    // The vertex stage. Each array has its space in its type, so a wrong matrix or a wrong order does not compile.
    std::vector<point_in<space::world>> world(m.vertices.size());
    std::vector<normal_in<space::world>> normals(m.vertices.size());
    std::vector<point_in<space::clip>> clip(m.vertices.size());
    batch::forEach(batch::as<point_in<space::object>>(m.vertices, &vertex::position), batch::writable(world),
                   batch::writable(clip),
                   [model, viewProj = c.proj * c.view](const auto& p, auto& inWorld, auto& inClip) {
                       inWorld = model * p;
                       inClip = viewProj * inWorld;
                   });
    batch::transformNormals(model.value, batch::strided(m.vertices, &vertex::normal), batch::as<vec3>(normals));
    const bool mirrored = determinant(dmat3(model.value)) < 0;

    for (std::size_t i = 0; i < m.indices.size(); i += 3) {
        const uvec3 k = load<uvec3>(&m.indices[i]);
        rasterise(clip[k.x].value, clip[k.y].value, clip[k.z].value, c.clip, c.size,
                  {0, top, target.size.x, target.size.y}, [&](const fragment& f) {
                      surface& seen = target[{f.at.x, f.at.y - top}];
                      if (c.clip.isReversedZ ? f.depth <= seen.depth + depthTie : f.depth >= seen.depth - depthTie)
                          return;
                      vec3 normal = normalize(normals[k.x] * f.weights.x + normals[k.y] * f.weights.y +
                                              normals[k.z] * f.weights.z)
                                        .value;
                      if (normal == vec3(0)) {
                          const plane face = planeFromPoints(m.vertices[k.x].position, m.vertices[k.y].position,
                                                             m.vertices[k.z].position);
                          normal = (model * normal_in<space::object>(face.normal)).value;
                      }
                      // Front faces run anticlockwise unless the model matrix mirrors them. Backs are lit too.
                      seen = {f.depth, mat3(world[k.x].value, world[k.y].value, world[k.z].value) * f.weights,
                              f.clockwise == mirrored ? normal : -normal, &item};
                  });
    }
}

} // namespace

visibility drawSurfaces(const scene& s, const camera& c, int top, int rows) {
    const std::vector<mat4> worlds = worldMatricesFrom(s, c.origin);
    const std::vector<std::uint32_t> visible = visibleInstances(s, worlds, c);
    visibility result{{{c.size.x, rows}, {c.clip.isReversedZ ? -1.F : 2.F, {}, {}, nullptr}},
                      s.instances.size() - visible.size()};
    for (const std::uint32_t index : visible) {
        const instance& item = s.instances[index];
        drawInstance(item, s.meshes[item.mesh], object_to_world(worlds[item.node]), c, top, result.surfaces);
    }
    return result;
}

} // namespace example
