// The single calls of the opt-in headers. No peer has them, so each stands beside what a program would write by hand,
// which has no care for hard input. The others have a time alone.

#include "harness.hpp"

#include <xfm/animation.hpp>
#include <xfm/bounds.hpp>
#include <xfm/packing.hpp>
#include <xfm/smoothing.hpp>
#include <xfm/spaces.hpp>
#include <xfm/wide.hpp>

#include <cmath>

namespace bench {
namespace {

using namespace xfm;

// op(in...) gives a few floats.
template <class Op, class... In>
void row(const library& lib, const std::string& name, const Op& op, const array<In>&... in) {
    using Out = decltype(op(in[0]...));
    lib.each<Out, In...>(("opt-in: " + name).c_str(), {1, sizeof(Out) / 4},
                         [op](Out& out, const In&... each) { out = op(each...); }, in...);
}

void addBesideHandWritten(const library& lib, const inputs& d) {
    const library usual{"hand-written"};
    const mapping<space::world, space::clip> viewProj(d.viewProj);
    using placed = mapping<space::object, space::world>;
    row(
        lib, "a typed pipeline",
        [viewProj](const mat4& m, const vec3& p) {
            return perspectiveDivide(viewProj * placed(m) * point_in<space::object>(p)).value;
        },
        d.models, d.eyes);
    row(
        usual, "a typed pipeline",
        [plain = d.viewProj](const mat4& m, const vec3& p) { return perspectiveDivide(plain * m * vec4(p, 1)); },
        d.models, d.eyes);
    row(
        lib, "normalizeUnchecked",
        [](const vec3& v) { return normalizeUnchecked(v) * lengthUnchecked(v) / lengthSquared(v); }, d.eyes);
    row(
        usual, "normalizeUnchecked",
        [](const vec3& v) { return v * (1 / std::sqrt(dot(v, v))) * std::sqrt(dot(v, v)) / dot(v, v); }, d.eyes);
    row(lib, "wrapAngle", [](float a) { return wrapAngle(a * 3); }, d.angles);
    row(usual, "wrapAngle", [](float a) { return std::remainder(a * 3, 2 * pi<float>); }, d.angles);
    row(lib, "moveTowards", [](const vec3& a, const vec3& b) { return moveTowards(a, b, 3); }, d.eyes, d.targets);
    row(
        usual, "moveTowards",
        [](const vec3& a, const vec3& b) { return a + (b - a) * std::min(1.F, 3 / lengthUnchecked(b - a)); }, d.eyes,
        d.targets);
    row(
        lib, "smoothDamp",
        [](const vec3& a, const vec3& b, vec3 velocity, float dt) { return smoothDamp(a, b, velocity, 0.5F, dt); },
        d.eyes, d.targets, d.directions, d.fractions);
    row(
        usual, "smoothDamp",
        [](const vec3& a, const vec3& b, const vec3& velocity, float dt) {
            return b + ((a - b) * (1 + 4 * dt) + velocity * dt) * std::exp(-4 * dt);
        },
        d.eyes, d.targets, d.directions, d.fractions);
    row(
        lib, "barycentric", [](const vec3& p, const mat3& t) { return barycentric(p, t[0], t[1], t[2]); }, d.directions,
        d.linears);
    row(
        usual, "barycentric",
        [](const vec3& p, const mat3& t) {
            const vec3 n = cross(t[1] - t[0], t[2] - t[0]);
            const vec2 w = vec2(dot(cross(p - t[0], t[2] - t[0]), n), dot(cross(t[1] - t[0], p - t[0]), n)) / dot(n, n);
            return vec3(1 - w.x - w.y, w);
        },
        d.directions, d.linears);
}

void addAlone(const library& lib, const inputs& d) {
    array<oriented_box> boxes;
    for (std::size_t i = 0; i < d.turns.size(); ++i) boxes.push_back(orientedBox(d.turns[i], d.nearBoxes[i]));
    const mat4 proj = perspective(1, 1, 0.1F, 100);
    const vec4 rect(0, 0, 800, 600);
    const auto count = [](bool holds) { return holds ? 1.F : 2.F; };
    row(
        lib, "orientedBox, boundsOf", [](const mat4& m, const aabb& box) { return boundsOf(orientedBox(m, box)); },
        d.models, d.nearBoxes);
    row(lib, "cornersOf", [](const oriented_box& box) { return cornersOf(box); }, boxes);
    row(
        lib, "contains, oriented",
        [=](const oriented_box& box, const vec3& p) { return count(contains(box, box.center + p)); }, boxes,
        d.directions);
    row(
        lib, "intersects, oriented",
        [=](const oriented_box& box, const mat3& axes, const vec3& p) {
            return count(intersects(box, oriented_box{box.center + p * 3, axes}));
        },
        boxes, d.linears, d.directions);
    row(
        lib, "raycast, oriented", [](const ray& r, const oriented_box& box) { return raycast(r, box).valueOr(-1); },
        d.rays, boxes);
    row(
        lib, "screenBounds of a sphere",
        [=](const vec3& p) { return screenBounds(sphere{p - vec3(0, 0, 5), 1}, mat4(1), proj, rect, {}).valueOr({}); },
        d.directions);
    row(
        lib, "screenBounds of a box",
        [=](const oriented_box& box) { return screenBounds(box, translate({0, 0, -20}), proj, rect, {}).valueOr({}); },
        boxes);
    row(
        lib, "pixelSizeAt, framingDistance",
        [=](const mat4& lens, float size) { return pixelSizeAt(framingDistance(size, lens), lens, rect); }, d.lenses,
        d.aspects);
    row(
        lib, "toEulerNear", [](const quat& q, const vec3& before) { return toEulerNear(q, euler_order::yxz, before); },
        d.rotations, d.angles3);
    row(
        lib, "poseDelta, addPose", [&d](const trs& pose) { return addPose(pose, poseDelta(pose, d.poses[0]), 0.5F); },
        d.poses);
    row(lib, "toTrsNear", [](const mat4& m, const trs& before) { return toTrsNear(m, before); }, d.models, d.poses);
    row(
        lib, "packOctahedral and back", [](const vec3& n) { return unpackOctahedral(packOctahedral(n)); },
        d.directions);
    row(lib, "packRotation and back", [](const quat& q) { return unpackRotation(packRotation(q)); }, d.rotations);
    row(
        lib, "packTangentFrame and back",
        [](const vec3& n, const vec4& t) { return unpackTangentFrame(packTangentFrame(n, t)); }, d.directions,
        d.vectors);
    row(
        lib, "pack 3x10_1x2 and back",
        [](const vec4& v) {
            return unpackSnorm3x10_1x2(packSnorm3x10_1x2(v)) + unpackUnorm3x10_1x2(packUnorm3x10_1x2(v));
        },
        d.vectors);
    row(lib, "packHalf4x16 and back", [](const vec4& v) { return unpackHalf4x16(packHalf4x16(v)); }, d.vectors);
}

const bool added = later("xfm", [](const library& lib) {
    addBesideHandWritten(lib, data());
    addAlone(lib, data());
});

} // namespace
} // namespace bench
