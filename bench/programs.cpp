// Small programs as users write them: one source, built with xfm, with GLM, and with GLM's intrinsics and aligned
// types. Each does one frame, and leaves its results in `out`.

#include "dialect.hpp"
#include "harness.hpp"

namespace bench {
namespace {

using namespace math::library;
using vec2 = math::packed<float, 2>;
using vec3 = math::vector<float, 3>;
using vec4 = math::vector<float, 4>;
using mat3 = math::matrix<float, 3>;
using mat4 = math::matrix<float, 4>;
using quat = math::quaternion<float>;
using std::size_t;

constexpr size_t itemCount = 256;
constexpr float dt = 1.F / 60;

// Values from the shared inputs.
template <class To, class From>
std::vector<To> some(const array<From>& from) {
    std::vector<To> result;
    result.reserve(itemCount);
    for (size_t i = 0; i < itemCount; ++i) result.push_back(convert<To>(from[i % from.size()]));
    return result;
}

struct world {
    std::vector<vec3> positions = some<vec3>(data().eyes), velocities = some<vec3>(data().targets),
                      normals = some<vec3>(data().directions), sizes = some<vec3>(data().scales);
    std::vector<quat> rotations = some<quat>(data().rotations), goals = some<quat>(data().otherRotations);
    std::vector<mat4> models = some<mat4>(data().models);
    std::vector<float> angles = some<float>(data().angles), fractions = some<float>(data().fractions);
    std::vector<std::int32_t> parents = some<std::int32_t>(data().nodeParents);
    mat4 viewProj = convert<mat4>(data().viewProj);

    std::vector<mat4> matrices = std::vector<mat4>(itemCount);
    std::vector<vec3> points = std::vector<vec3>(itemCount);
    std::vector<vec4> out = std::vector<vec4>(4 * itemCount, vec4(0));
};

void sprites(world& w) {
    const mat4 screen(ortho(0.F, 1280.F, 720.F, 0.F, -1.F, 1.F));
    const vec2 corners[4] = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
    for (size_t i = 0; i < itemCount; ++i) {
        mat4 model = translate(mat4(1), vec3(w.positions[i].x, w.positions[i].y, 0));
        model = rotate(model, w.angles[i], vec3(0, 0, 1));
        model = scale(model, vec3(w.sizes[i].x, w.sizes[i].y, 1));
        const mat4 mvp = screen * model;
        for (size_t k = 0; k < 4; ++k) w.out[4 * i + k] = mvp * vec4(corners[k] - 0.5F, 0, 1);
    }
}

void sceneGraph(world& w) {
    for (size_t i = 0; i < itemCount; ++i) {
        const mat4 local = translate(mat4(1), w.positions[i]) * toMat4(w.rotations[i]) * scale(mat4(1), w.sizes[i]);
        w.matrices[i] = w.parents[i] < 0 ? local : w.matrices[static_cast<size_t>(w.parents[i])] * local;
        w.out[i] = w.viewProj * w.matrices[i][3];
    }
}

void particles(world& w) {
    const vec3 gravity(0, -9.8F, 0);
    for (size_t i = 0; i < itemCount; ++i) {
        vec3 velocity = w.velocities[i] + gravity * dt;
        velocity -= velocity * (0.02F * length(velocity) * dt);
        vec3 position = w.positions[i] + velocity * dt;
        if (position.y < -8) velocity = reflect(velocity, vec3(0, 1, 0)) * 0.6F;
        position = clamp(position, -9.F, 9.F);
        w.out[2 * i] = vec4(position + velocity, smoothstep(0.F, 1.F, w.fractions[i]));
        w.out[2 * i + 1] = mix(vec4(1, 0.8F, 0.2F, 1), vec4(0.2F, 0.2F, 0.2F, 0), w.fractions[i]);
    }
}

void rigidBodies(world& w) {
    for (size_t i = 0; i < itemCount; ++i) {
        const mat3 turn = toMat3(w.rotations[i]);
        const mat3 inertia(w.sizes[i].x, 0, 0, 0, w.sizes[i].y, 0, 0, 0, w.sizes[i].z);
        const mat3 inverseInertia = turn * inertia * transpose(turn);
        const vec3 torque = cross(w.rotations[i] * w.normals[i], w.velocities[i]);
        const vec3 spin = w.positions[i] + inverseInertia * torque * dt;
        const quat change = EITHER(quat::wxyz, quat)(0.F, spin.x, spin.y, spin.z) * w.rotations[i];
        const quat next = normalize(w.rotations[i] + change * (dt / 2));
        w.out[i] = vec4(next.x, next.y, next.z, next.w);
    }
}

void shading(world& w) {
    const vec3 eye(0, 2, 15);
    for (size_t i = 0; i < itemCount; ++i) {
        const vec3 toEye = normalize(eye - w.positions[i]);
        vec3 colour(0.03F);
        for (size_t light = 0; light < 4; ++light) {
            const vec3 offset = w.velocities[light] - w.positions[i];
            const vec3 toLight = normalize(offset);
            const float diffuse = max(dot(w.normals[i], toLight), 0.F);
            const float shine = clamp(dot(w.normals[i], normalize(toLight + toEye)), 0.F, 1.F);
            colour += (w.sizes[i] * diffuse + vec3(shine * shine)) / (1 + dot(offset, offset));
        }
        w.out[i] = vec4(colour / (colour + 1.F), 1);
    }
}

void picking(world& w) {
    const vec3 origin(0, 2, 15);
    const vec3 direction = normalize(w.positions[0] - origin);
    for (size_t i = 0; i < itemCount; ++i) {
        const mat4 toModel = inverse(w.models[i]);
        const vec3 from(toModel * vec4(origin, 1));
        const vec3 along(toModel * vec4(direction, 0));
        const vec3 below = (-w.sizes[i] - from) / along;
        const vec3 above = (w.sizes[i] - from) / along;
        const vec3 enter = min(below, above);
        const vec3 leave = max(below, above);
        const float t = max(max(enter.x, enter.y), enter.z);
        w.out[i] = vec4(t <= min(min(leave.x, leave.y), leave.z) ? t : -1);
    }
}

void cameras(world& w) {
    for (size_t i = 0; i < itemCount; ++i) {
        const quat facing = angleAxis(w.angles[i], vec3(0, 1, 0)) * angleAxis(w.fractions[i], vec3(1, 0, 0));
        const mat4 view = lookAt(w.positions[i], w.positions[i] + facing * vec3(0, 0, -1), vec3(0, 1, 0));
        const mat4 proj(perspective(radians(60.F) + w.fractions[i], w.sizes[i].x, 0.5F, 50.F));
        const mat4 toWorld = inverse(proj * view);
        for (size_t k = 0; k < 4; ++k) {
            const vec4 corner = toWorld * vec4(k % 2 == 0 ? -1 : 1, k < 2 ? -1 : 1, 0, 1);
            w.out[4 * i + k] = corner / corner.w;
        }
    }
}

void boxCorners(world& w) {
    for (size_t i = 0; i < itemCount; ++i) {
        vec3 lower(1e30F);
        vec3 upper(-1e30F);
        for (int k = 0; k < 8; ++k) {
            const vec3 corner = w.sizes[i] * vec3((k & 1) != 0 ? 1 : -1, (k & 2) != 0 ? 1 : -1, (k & 4) != 0 ? 1 : -1);
            const vec3 placed(w.models[i] * vec4(corner, 1));
            lower = min(lower, placed);
            upper = max(upper, placed);
        }
        w.out[2 * i] = vec4(lower, 0);
        w.out[2 * i + 1] = vec4(upper, 0);
    }
}

void flocking(world& w) {
    for (size_t i = 0; i < itemCount; ++i) {
        vec3 steer(0);
        for (size_t k = 1; k <= 8; ++k) {
            const size_t other = (i + 7 * k) % itemCount;
            const vec3 away = w.positions[i] - w.positions[other];
            const float apart = length(away);
            if (apart < 20) steer += normalize(away) / apart + w.velocities[other] * 0.05F;
        }
        w.out[i] = vec4(normalize(w.velocities[i] + steer) * 4.F, 0);
    }
}

void skinning(world& w) {
    for (size_t i = 0; i < itemCount; ++i) {
        const float t = w.fractions[i];
        const mat4 skin = w.models[i % 31] * (0.6F * t) + w.models[i % 17] * (0.4F * t) + w.models[i % 7] * (1 - t);
        w.out[2 * i] = skin * vec4(w.positions[i], 1);
        w.out[2 * i + 1] = vec4(normalize(mat3(skin) * w.normals[i]), 0);
    }
}

void meshNormals(world& w) {
    std::fill(w.points.begin(), w.points.end(), vec3(0));
    for (size_t i = 0; i < itemCount; ++i) {
        const size_t a = i;
        const size_t b = (i + 1) % itemCount;
        const size_t c = (i + 16) % itemCount;
        const vec3 face = normalize(cross(w.positions[b] - w.positions[a], w.positions[c] - w.positions[a]));
        w.points[a] += face;
        w.points[b] += face;
        w.points[c] += face;
    }
    const mat3 toWorld = transpose(inverse(mat3(w.models[0])));
    for (size_t i = 0; i < itemCount; ++i) w.out[i] = vec4(normalize(toWorld * w.points[i]), 0);
}

void animation(world& w) {
    for (size_t i = 0; i < itemCount; ++i) {
        mat4 pose = toMat4(slerp(w.rotations[i], w.goals[i], w.fractions[i]));
        pose[3] = vec4(mix(w.positions[i], w.velocities[i], w.fractions[i]), 1);
        w.matrices[i] = pose * w.models[i];
        w.out[i] = w.matrices[i][3];
    }
}

void add(const library& lib, const char* name, void (*step)(world&)) {
    const auto w = std::make_shared<world>();
    entries().push_back({std::string("program: ") + name, lib.name, itemCount, [w, step] { step(*w); },
                         [w] { return scalarsOf(w->out.data(), w->out.size(), sizeof(vec4), asVec4); }});
}

const bool added = later(math::name, [](const library& lib) {
    add(lib, "sprites", sprites);
    add(lib, "scene graph", sceneGraph);
    add(lib, "particles", particles);
    add(lib, "rigid bodies", rigidBodies);
    add(lib, "shading", shading);
    add(lib, "picking", picking);
    add(lib, "cameras", cameras);
    add(lib, "box corners", boxCorners);
    add(lib, "flocking", flocking);
    add(lib, "skinning", skinning);
    add(lib, "mesh normals", meshNormals);
    add(lib, "animation", animation);
});

} // namespace
} // namespace bench
