// The vertex pipeline: cull, transform, clip, rasterise and test depth.

#include "render.hpp"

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

void drawInstance(const instance& item, const mesh& m, const mat4& model, const camera& c, int top,
                  grid<surface>& target) {
    std::vector<vec3> world(m.vertices.size());
    std::vector<vec3> normals(m.vertices.size());
    std::vector<vec4> clip(m.vertices.size());
    batch::transformPoints(model, batch::strided(m.vertices, &vertex::position), world);
    batch::transformNormals(model, batch::strided(m.vertices, &vertex::normal), normals);
    batch::toClip(c.proj * c.view, world, clip);
    const bool mirrored = determinant(dmat3(model)) < 0;

    for (std::size_t i = 0; i < m.indices.size(); i += 3) {
        const uvec3 k = load<uvec3>(&m.indices[i]);
        rasterise(clip[k.x], clip[k.y], clip[k.z], c.clip, c.size, {0, top, target.size.x, target.size.y},
                  [&](const fragment& f) {
                      surface& seen = target[{f.at.x, f.at.y - top}];
                      if (c.clip.isReversedZ ? f.depth <= seen.depth + depthTie : f.depth >= seen.depth - depthTie)
                          return;
                      vec3 normal = normalize(mat3(normals[k.x], normals[k.y], normals[k.z]) * f.weights);
                      if (normal == vec3(0)) {
                          const plane face = planeFromPoints(m.vertices[k.x].position, m.vertices[k.y].position,
                                                             m.vertices[k.z].position);
                          normal = transformNormal(model, face.normal);
                      }
                      // Front faces run anticlockwise unless the model matrix mirrors them. Backs are lit too.
                      seen = {f.depth, mat3(world[k.x], world[k.y], world[k.z]) * f.weights,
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
        drawInstance(item, s.meshes[item.mesh], worlds[item.node], c, top, result.surfaces);
    }
    return result;
}

} // namespace example
