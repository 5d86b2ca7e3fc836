// The scenes that need no file.

#include "scene.hpp"

#include <cmath>

namespace example {

using namespace xfm;

namespace {

enum shape : std::uint8_t { cube, ball, drum, ring, sleeve };

constexpr vec3 orange{0.95F, 0.33F, 0.05F};
constexpr vec3 teal{0.03F, 0.48F, 0.55F};
constexpr vec3 steel{0.13F, 0.14F, 0.17F};
constexpr vec3 chalk{0.82F, 0.81F, 0.78F};

// Turns a profile in the xy plane about the y axis.
mesh lathe(const std::vector<vertex>& profile) {
    constexpr std::uint32_t steps = 48;
    mesh m;
    for (const vertex& v : profile) {
        const auto row = static_cast<std::uint32_t>(m.vertices.size());
        for (std::uint32_t i = 0; i < steps; ++i) {
            const mat3 turn(rotateY(2 * pi<float> * static_cast<float>(i) / steps));
            m.vertices.push_back({turn * v.position, turn * v.normal});
            const std::uint32_t here = row + i;
            const std::uint32_t next = row + (i + 1) % steps;
            if (row > 0)
                m.indices.insert(m.indices.end(), {here - steps, next - steps, next, here - steps, next, here});
        }
    }
    return m;
}

std::vector<vertex> arc(float offset, float radius, float sweep) {
    std::vector<vertex> profile;
    for (int i = 0; i <= 24; ++i) {
        const vec3 normal = transformVector(rotateZ(sweep * static_cast<float>(i) / 24), {0, -1, 0});
        profile.push_back({vec3(offset, 0, 0) + normal * radius, normal});
    }
    return profile;
}

// A fluted tube from y = 0 to 1.5, which passes from its first joint to its second.
mesh flutedSleeve() {
    std::vector<vertex> profile{{{0, 0, 0}, {}}};
    for (int i = 0; i <= 32; ++i) profile.push_back({{0.19F, 1.5 * i / 32, 0}, {1, 0, 0}});
    profile.push_back({{0, 1.5F, 0}, {}});
    mesh m = lathe(profile);
    std::vector<influence>& influences = m.influences.emplace_back();
    for (vertex& v : m.vertices) {
        const float around = 6 * std::atan2(v.position.z, v.position.x);
        const float swell = 1 + 0.12F * std::cos(around);
        v.position *= vec3(swell, 1, swell);
        v.normal = normalize(v.normal * swell + cross(v.normal, {0, 0.72F, 0}) * std::sin(around));
        const float weight = smoothstep(0.15F, 1.35F, v.position.y);
        influences.push_back({{0, 1, 0, 0}, {1 - weight, weight, 0, 0}});
    }
    return m;
}

// The rigid ones reach from -1 to 1.
scene withShapes() {
    mesh box{{}, {0, 2, 1, 1, 2, 3, 4, 5, 6, 5, 7, 6, 0, 1, 4, 1, 5, 4,
                  2, 6, 3, 3, 6, 7, 0, 4, 2, 2, 4, 6, 1, 3, 5, 3, 7, 5}};
    for (int i = 0; i < 8; ++i) box.vertices.push_back({vec3(i & 1, i >> 1 & 1, i >> 2) * 2 - 1, {}});
    const mesh cylinder = lathe({{{0, -1, 0}, {0, -1, 0}},
                                 {{1, -1, 0}, {0, -1, 0}},
                                 {{1, -1, 0}, {1, 0, 0}},
                                 {{1, 1, 0}, {1, 0, 0}},
                                 {{1, 1, 0}, {0, 1, 0}},
                                 {{0, 1, 0}, {0, 1, 0}}});
    scene s;
    s.meshes = {box, lathe(arc(0, 1, pi<float>)), cylinder, lathe(arc(0.94F, 0.06F, 2 * pi<float>)), flutedSleeve()};
    return s;
}

quat turned(float aboutY, float aboutZ, float aboutX = 0) {
    return fromEuler(radians(vec3(aboutY, aboutZ, aboutX)), euler_order::yzx);
}

std::int32_t joint(scene& s, const std::string& name, std::int32_t parent, const trs& pose) {
    s.nodes.push_back({name, parent, dtrs(pose), {}});
    return static_cast<std::int32_t>(s.nodes.size() - 1);
}

void part(scene& s, const std::string& name, std::int32_t parent, shape form, const vec3& colour, const vec3& at,
          const vec3& size, const quat& turn = quat::identity()) {
    s.instances.push_back({static_cast<std::size_t>(joint(s, name, parent, {at, turn, size})), form, colour});
}

// A joint that rests at its first key and passes one key a second.
std::int32_t hinge(scene& s, const std::string& name, std::int32_t parent, const vec3& at,
                   const std::vector<quat>& keys) {
    channel c{s.nodes.size(), channel::property::rotation, channel::curve::linear, {}, {}};
    for (const quat& key : keys) {
        c.times.push_back(static_cast<float>(c.times.size()));
        c.values.push_back(layoutCast<vec4>(key));
    }
    s.channels.push_back(c);
    return joint(s, name, parent, {.translation = at, .rotation = keys[0]});
}

// `to` is a child of `from`, 1.5 above it.
void addSleeve(scene& s, const std::string& name, std::int32_t from, std::int32_t to, const vec3& colour) {
    part(s, name, from, sleeve, colour, {0, 0, 0}, vec3(1));
    s.instances.back().skin = s.skins.size();
    s.skins.push_back(
        {{static_cast<std::size_t>(from), static_cast<std::size_t>(to)}, {dmat4(1), translate(dvec3(0, -1.5, 0))}});
}

void addArm(scene& s, const std::string& name, const trs& place, const vec3& colour) {
    const std::int32_t root = joint(s, name, -1, place);
    part(s, name + " base", root, drum, steel, {0, 0.1F, 0}, {0.75F, 0.1F, 0.75F});
    part(s, name + " turret", root, drum, colour, {0, 0.4F, 0}, {0.48F, 0.2F, 0.48F});
    const std::int32_t shoulder =
        hinge(s, name + " shoulder", root, {0, 0.75F, 0}, {turned(0, 18), turned(-50, -25), turned(-140, 5)});
    part(s, name + " shoulder cap", shoulder, drum, steel, {0, 0, 0}, {0.33F, 0.3F, 0.33F}, turned(0, 0, 90));
    part(s, name + " upper arm", shoulder, cube, colour, {0, 0.9F, 0}, {0.17F, 0.9F, 0.2F});
    const std::int32_t elbow =
        hinge(s, name + " elbow", shoulder, {0, 1.8F, 0}, {turned(0, -92), turned(0, -85), turned(0, -20)});
    part(s, name + " elbow cap", elbow, drum, steel, {0, 0, 0}, {0.28F, 0.26F, 0.28F}, turned(0, 0, 90));
    const std::int32_t wrist =
        hinge(s, name + " wrist", elbow, {0, 1.5F, 0}, {turned(0, -45), turned(60, -45), turned(140, 30)});
    addSleeve(s, name + " forearm", elbow, wrist, colour);
    part(s, name + " wrist ball", wrist, ball, steel, {0, 0, 0}, vec3(0.23F));
    part(s, name + " palm", wrist, cube, chalk, {0, 0.24F, 0}, {0.25F, 0.05F, 0.12F});
    part(s, name + " thumb", wrist, cube, chalk, {-0.24F, 0.41F, 0}, {0.035F, 0.15F, 0.1F}, turned(0, 10));
    part(s, name + " finger", wrist, cube, chalk, {0.24F, 0.49F, 0}, {0.035F, 0.23F, 0.1F}, turned(0, -10));
}

} // namespace

scene builtInRig() {
    scene s = withShapes();
    part(s, "floor", -1, drum, chalk, {0, -0.05F, 0}, {1.7F, 0.05F, 1.7F});
    addArm(s, "arm", {}, orange);
    s.shot = {{2.5F, 4.4F, 9}, {0.4F, 2.05F, 0}};
    return s;
}

scene builtInLimb() {
    scene s = withShapes();
    const std::int32_t elbow = joint(s, "elbow", -1, {.translation = {-0.75F, 0, 0}, .rotation = turned(0, -90)});
    const std::int32_t wrist = hinge(s, "wrist", elbow, {0, 1.5F, 0}, {turned(0, 0), turned(160, 0)});
    addSleeve(s, "limb", elbow, wrist, orange);
    s.shot = {{0, 0.5F, 1.5F}, {0, 0, 0}};
    return s;
}

scene builtInScene() {
    scene s = withShapes();
    for (int i = 0; i < 81; ++i) {
        part(s, "floor tile", -1, cube, chalk * (i % 2 == 0 ? 0.85F : 0.62F), vec3(i % 9 - 4, -0.05F, i / 9 - 4) * 2,
             {1, 0.1F, 1});
    }
    part(s, "pedestal", -1, drum, steel, {0, 0.2F, 0}, {0.55F, 0.2F, 0.55F});
    part(s, "egg", -1, ball, {0.9F, 0.62F, 0.1F}, {0, 1.25F, 0}, {0.5F, 0.85F, 0.5F});
    part(s, "ring", -1, ring, chalk, {0, 1.25F, 0}, vec3(1), turned(0, 14, 16));
    addArm(s, "arm", {.translation = {-2.5F, 0, 0}}, orange);
    addArm(s, "mirrored arm", {.translation = {2.5F, 0, 0}, .scale = {-1, 1, 1}}, teal);
    s.shot = {{2, 3.6F, 7.2F}, {0.15F, 1.3F, 0}};
    return s;
}

} // namespace example
