// The data of the users' loops. Vec3 and Quat are a library's own types.
#pragma once

#include "harness.hpp"

namespace bench {

inline constexpr float timeStep = 1.F / 60;
inline constexpr std::size_t loopLength = 4096;
inline constexpr std::size_t shortLength = 20;

template <class Vec3, class Quat>
struct loop_data {
    struct particle {
        Vec3 position;
        float age;
        Vec3 velocity;
        float drag;
    };
    struct mote {
        Vec3 position;
        float age;
        Vec3 velocity;
        float mass;
        Vec3 force;
        std::uint32_t colour;
    };
    struct body {
        Quat rotation;
        Vec3 spin, position, velocity;
        float mass;
    };
    struct triangle {
        std::uint32_t a, b, c;
    };
    struct spring {
        std::uint32_t a, b;
    };

    std::size_t count, few = shortLength;
    array<Vec3> positions, velocities, normals, out;
    array<float> sizes, heights;
    array<particle> particles;
    array<mote> motes;
    array<body> bodies;
    array<triangle> triangles;
    array<spring> springs;
    array<std::uint32_t> passed;

    // Millions of elements get only the arrays of the particles.
    explicit loop_data(std::size_t n) : count(n), positions(n), velocities(n) {
        const inputs& d = data();
        positions.reserve(n + 1); // ISPC loads 16 bytes of each
        for (std::size_t i = 0; i < n; ++i) {
            positions[i] = convert<Vec3>(d.eyes[i % d.eyes.size()] + d.directions[i / 7 % d.directions.size()]);
            velocities[i] = convert<Vec3>(d.targets[i * 3 % d.targets.size()]);
            const float size = 0.25F + d.fractions[i % d.fractions.size()];
            particles.push_back({positions[i], 0, velocities[i], size});
            if (n > loopLength) continue;
            const auto neighbour = [&](std::size_t step) { return static_cast<std::uint32_t>((i * 5 + step) % n); };
            normals.push_back(convert<Vec3>(xfm::normalize(d.directions[i % d.directions.size()])));
            out.push_back(positions[i]);
            sizes.push_back(size);
            heights.push_back(positions[i].y);
            motes.push_back({positions[i], 0, velocities[i], sizes[i], normals[i], 0});
            bodies.push_back({convert<Quat>(d.rotations[i % d.rotations.size()]), normals[i], positions[i],
                              velocities[i], sizes[i]});
            triangles.push_back({neighbour(0), neighbour(1), neighbour(64)});
            springs.push_back({neighbour(0), neighbour(33)});
            passed.push_back(0);
        }
    }

    // All that a loop may have changed.
    [[nodiscard]] std::vector<float> results() const {
        std::vector<float> all;
        const auto take = [&all](const auto& v) { all.insert(all.end(), {v.x, v.y, v.z, 0}); };
        for (std::size_t i = 0; i < std::min(count, loopLength); ++i) take(positions[i]);
        for (std::size_t i = 0; i < out.size(); ++i) {
            take(out[i]);
            take(particles[i].velocity);
            take(particles[i].position);
            take(motes[i].position);
            take(bodies[i].velocity);
            take(bodies[i].rotation);
            all.insert(all.end(),
                       {static_cast<float>(passed[i]), 0, 0, 0, heights[i], particles[i].age, motes[i].age, 0});
        }
        return all;
    }
};

// A loop changes its data, so the libraries are compared on one run over fresh data.
template <class Data, class Loop>
void addLoop(const std::string& library, const char* row, Loop loop, std::size_t count = loopLength) {
    const auto run = [loop, count, held = std::make_shared<std::unique_ptr<Data>>()] {
        if (!*held) *held = std::make_unique<Data>(count);
        loop(**held);
    };
    const auto results = [loop] {
        Data fresh(loopLength);
        loop(fresh);
        return fresh.results();
    };
    entries().push_back({row, library, count, run, results});
}

} // namespace bench
