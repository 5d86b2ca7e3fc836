#include "camera.hpp"

#include <xfm/bounds.hpp>

#include <algorithm>
#include <cmath>
#include <limits>

namespace example {

using namespace xfm;

namespace {

constexpr double usualFovy = radians(36.);

// Back along a fixed direction, until each corner is inside the picture.
viewpoint framing(const daabb& box, double radius, double aspect) {
    const dvec3 back = normalize(dvec3(0.55, 0.5, 1));
    const dmat4 facing = lookTo(centerOf(box), -back, {0, 1, 0});
    double away = 1.5 * radius;
    for (const dvec3& corner : cornersOf(orientedBox(facing, box))) {
        away =
            std::max(away, corner.z + 1.05 * std::max(abs(corner.x) / aspect, abs(corner.y)) / std::tan(usualFovy / 2));
    }
    return {centerOf(box) + back * away, centerOf(box)};
}

} // namespace

camera frame(const scene& s, const daabb& box, const lens_settings& lens) {
    const double aspect = static_cast<double>(lens.size.x) / lens.size.y;
    const dvec3 center = centerOf(box);
    const double radius = std::max({length(halfSizeOf(box)), length(center) * 1e-12, 1e-30});
    const viewpoint usual = s.shot.value_or(framing(box, radius, aspect));
    dtrs place{.translation = lens.eye.value_or(usual.eye)};
    place.rotation = lookRotation(usual.target - place.translation, {0, 1, 0});
    if (s.mounted) place = toTrs(worldMatrices(s)[s.mounted->node]);

    const dvec3 eye = place.translation;
    const double nearest = 0.99 * (distance(eye, center) - radius);
    const double farthest = 1.01 * (distance(eye, center) + radius);
    mounted_camera own{0, lens.orthographic, usualFovy, std::max(nearest, farthest / 200), farthest};
    if (own.orthographic) own.opening = std::tan(usualFovy / 2) * std::max(distance(eye, usual.target), own.zNear);
    if (s.mounted) {
        // No deeper than the scene needs, which spares the depth buffer.
        own = *s.mounted;
        own.zFar = std::min(own.zFar, std::max(farthest, 2 * own.zNear));
        const double ahead = dot(center - eye, place.rotation * dvec3(0, 0, -1)) - 1.01 * radius;
        if (ahead < own.zFar * 0.99) own.zNear = std::max(own.zNear, ahead);
    }
    const double shape = own.aspect.value_or(aspect);
    const dmat4 proj = own.orthographic
                           ? orthoCentered(2 * own.opening * shape, 2 * own.opening, own.zNear, own.zFar, lens.clip)
                           : perspective(own.opening, shape, own.zNear, own.zFar, lens.clip);
    // Scenes are right-handed, so a left-handed camera sees them through a mirror.
    const mat4 import = lens.clip.isLeftHanded ? mirror({0, 0, 1}) : mat4(1);
    return {eye, world_to_eye(import * toMat4(quat(conjugate(place.rotation)))), eye_to_clip(mat4(proj)), lens.clip,
            lens.size};
}

std::optional<std::size_t> pick(const scene& s, const camera& c, vec2 point) {
    const std::vector<mat4> worlds = worldMatricesFrom(s, c.origin);
    if (!c.clip.isTopLeft) point.y = static_cast<float>(c.size.y) - point.y;
    const ray sight = pickRay(point, c.view, c.proj, {0, 0, c.size.x, c.size.y}, c.clip);
    std::optional<std::size_t> found;
    float nearest = std::numeric_limits<float>::max();
    // In world space, because a node that is scaled flat has no inverse to carry the ray with.
    std::vector<vec3> placed;
    for (const instance& item : s.instances) {
        const mesh& m = s.meshes[item.mesh];
        placed.resize(m.vertices.size());
        batch::transformPoints(worlds[item.node], batch::strided(m.vertices, &vertex::position), placed);
        if (!raycast(sight, batch::bounds(placed))) continue;
        for (std::size_t i = 0; i < m.indices.size(); i += 3) {
            const maybe<float> t =
                raycast(sight, placed[m.indices[i]], placed[m.indices[i + 1]], placed[m.indices[i + 2]]);
            if (t && *t < nearest) {
                nearest = *t;
                found = item.node;
            }
        }
    }
    return found;
}

} // namespace example
