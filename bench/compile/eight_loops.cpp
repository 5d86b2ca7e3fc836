// A file of eight loops, for its compile time. GLM's side has them as plain loops.
#if defined(WITH_GLM)
#include <glm/glm.hpp>
#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/quaternion.hpp>
using namespace glm;
#define EACH(ranges, elements) \
    for (std::size_t i = 0; i < n; ++i) body elements
#else
#include <xfm/wide.hpp>
using namespace xfm;
using batch::indexed, batch::strided, batch::writable;
#define EACH(ranges, elements) batch::forEach ranges
#endif

#include <cstdint>
#include <span>

struct particle {
    vec3 position;
    float age;
    vec3 velocity;
};

struct scene {
    std::size_t n;
    std::span<vec3> positions, velocities, normals, out;
    std::span<float> sizes;
    std::span<quat> rotations;
    std::span<particle> particles;
    std::span<std::uint32_t> from, to;

    void drift(float dt), steer(vec3 goal, float dt), age(float dt), shrink(float by), light(vec3 lamp), turn(),
        place(const mat4& m), stretch();
};

void scene::drift(float dt) {
    const auto body = [dt](auto& p, const auto& v) { p += v * dt; };
    EACH((writable(positions), velocities, body), (positions[i], velocities[i]));
}

void scene::steer(vec3 goal, float dt) {
    const auto body = [=](auto& p, auto& v) {
        v += normalize(goal - p) * dt;
        p += v * dt;
    };
    EACH((writable(positions), writable(velocities), body), (positions[i], velocities[i]));
}

void scene::age(float dt) {
    const auto body = [dt](auto& p, const auto& v, auto& years) {
        p += v * dt;
        years += dt;
    };
    EACH((writable(strided(particles, &particle::position)), strided(particles, &particle::velocity),
          writable(strided(particles, &particle::age)), body),
         (particles[i].position, particles[i].velocity, particles[i].age));
}

void scene::shrink(float by) {
    const auto body = [by](auto& size) { size = max(size - by, 0.F); };
    EACH((writable(sizes), body), (sizes[i]));
}

void scene::light(vec3 lamp) {
    const auto body = [lamp](const auto& p, const auto& normal, auto& lit) {
        lit = max(dot(normal, normalize(lamp - p)), 0.F);
    };
    EACH((positions, normals, writable(sizes), body), (positions[i], normals[i], sizes[i]));
}

void scene::turn() {
    const auto body = [](const auto& q, auto& v) { v = q * v; };
    EACH((rotations, writable(normals), body), (rotations[i], normals[i]));
}

void scene::place(const mat4& m) {
    const auto body = [&m](const auto& p, auto& moved) { moved = mat3(m) * p + vec3(m[3]); };
    EACH((positions, writable(out), body), (positions[i], out[i]));
}

void scene::stretch() {
    const auto body = [](const auto& a, const auto& b, auto& size) { size = distance(a, b); };
    EACH((indexed(positions, from), indexed(positions, to), writable(sizes), body),
         (positions[from[i]], positions[to[i]], sizes[i]));
}
