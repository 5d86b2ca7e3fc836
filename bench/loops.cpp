// Ten loops as users write them. Each body is one source: xfm runs it through wide.hpp, and GLM in a plain loop with
// every call inlined.

#include "loops.hpp"
#include "dialect.hpp"

#if !defined(WITH_GLM)
#include <xfm/wide.hpp>
#endif

#include <limits>

namespace bench {
namespace {

using namespace math::library;
using vec3 = math::packed<float, 3>;
using world = loop_data<vec3, math::packed_quaternion<float>>;
using std::size_t;

#if defined(WITH_GLM)
template <class X>
X select(bool condition, X a, X b) {
    return condition ? a : b;
}
#define LOOP [[gnu::flatten]] void
#else
using batch::indexed, batch::strided, batch::writable;
#define LOOP void
#endif

// EACH((ranges), (their elements i)) runs `body`.
#define EXPAND(...) __VA_ARGS__
#define EACH(ranges, elements) \
    EITHER(batch::forEach(EXPAND ranges, body), for (size_t i = 0; i < w.count; ++i) body elements)

constexpr float dt = timeStep;

const auto fly = [](auto& p, auto& v) {
    v += normalize(vec3(1, 2, 3) - p) * dt;
    p += v * dt;
    v.y = select(p.y < 0.F, abs(v.y), v.y);
};

LOOP particles(world& w) {
    const auto body = fly;
    EACH((writable(w.positions), writable(w.velocities)), (w.positions[i], w.velocities[i]));
}

LOOP particlesInStructs(world& w) {
    const auto body = fly;
    EACH((writable(strided(w.particles, &world::particle::position)),
          writable(strided(w.particles, &world::particle::velocity))),
         (w.particles[i].position, w.particles[i].velocity));
}

LOOP steering(world& w) {
    const auto body = [goal = w.positions[0], threat = w.positions[1] + 0.5F](const auto& p, const auto& mass,
                                                                              auto& v) {
        const auto away = p - threat;
        const auto force = normalize(goal + 0.5F - p) * 4.F - v + away * (1.F / (dot(away, away) + 1.F));
        v += force * (dt / mass);
        const auto speed = length(v);
        v = select(speed > 3.F, v * (3.F / speed), v);
    };
    EACH((strided(w.bodies, &world::body::position), strided(w.bodies, &world::body::mass),
          writable(strided(w.bodies, &world::body::velocity))),
         (w.bodies[i].position, w.bodies[i].mass, w.bodies[i].velocity));
}

LOOP spinning(world& w) {
    const auto body = [](const auto& spin, auto& q) {
        using quat = std::remove_reference_t<decltype(q)>;
        q = normalize(q + EITHER(quat::xyzw(spin.x, spin.y, spin.z, 0), quat(0, spin)) * q * (dt / 2));
    };
    EACH((strided(w.bodies, &world::body::spin), writable(strided(w.bodies, &world::body::rotation))),
         (w.bodies[i].spin, w.bodies[i].rotation));
}

LOOP lighting(world& w) {
    const auto body = [lamp = w.positions[2] + 1.F, eye = w.velocities[3]](const auto& p, const auto& n, auto& colour) {
        const auto toLamp = normalize(lamp - p);
        auto shine = max(dot(n, normalize(toLamp + normalize(eye - p))), 0.F);
        shine *= shine;
        colour = vec3(0.9F, 0.6F, 0.3F) * max(dot(n, toLamp), 0.F) + shine * shine;
    };
    EACH((w.positions, w.normals, writable(w.out)), (w.positions[i], w.normals[i], w.out[i]));
}

// The long body: four lamps on a rough surface, after Cook and Torrance.
LOOP shading(world& w) {
    const auto body = [&lamps = w.velocities, eye = w.positions[3] + 1.F](const auto& p, const auto& n,
                                                                          const auto& roughness, auto& colour) {
        const vec3 albedo(0.9F, 0.6F, 0.3F);
        const auto toEye = normalize(eye - p);
        const auto facing = max(dot(n, toEye), 0.01F);
        const auto k = roughness * 0.5F;
        auto sum = n * 0.F;
        for (size_t lamp = 0; lamp < 4; ++lamp) {
            const auto offset = lamps[lamp] - p;
            const auto toLamp = normalize(offset);
            const auto between = normalize(toLamp + toEye);
            const auto lit = max(dot(n, toLamp), 0.F);
            const auto aligned = dot(n, between);
            const auto spread = aligned * aligned * (roughness * roughness - 1.F) + 1.F;
            const auto grazing = 1.F - clamp(dot(between, toEye), 0.F, 1.F);
            const auto fresnel = albedo + (1.F - albedo) * (grazing * grazing * grazing * grazing * grazing);
            const auto shadowing = (facing * (1.F - k) + k) * (lit * (1.F - k) + k);
            const auto mirrored = fresnel * (roughness * roughness / (12.566F * spread * spread * shadowing));
            sum += ((1.F - fresnel) * albedo * 0.318F + mirrored) * (100.F * lit / (dot(offset, offset) + 1.F));
        }
        colour = sum / (sum + 1.F);
    };
    EACH((w.positions, w.normals, w.sizes, writable(w.out)), (w.positions[i], w.normals[i], w.sizes[i], w.out[i]));
}

LOOP faceNormals(world& w) {
    const auto body = [](const auto& a, const auto& b, const auto& c, auto& n) { n = normalize(cross(b - a, c - a)); };
    EACH((indexed(w.positions, strided(w.triangles, &world::triangle::a)),
          indexed(w.positions, strided(w.triangles, &world::triangle::b)),
          indexed(w.positions, strided(w.triangles, &world::triangle::c)), writable(w.out)),
         (w.positions[w.triangles[i].a], w.positions[w.triangles[i].b], w.positions[w.triangles[i].c], w.out[i]));
}

LOOP springs(world& w) {
    const auto body = [](const auto& a, const auto& b, const auto& rest, auto& force) {
        const auto size = distance(a, b);
        force = (b - a) * (40.F * (size - rest) / size);
    };
    EACH((indexed(w.positions, w.from), indexed(w.positions, w.to), w.sizes, writable(w.out)),
         (w.positions[w.from[i]], w.positions[w.to[i]], w.sizes[i], w.out[i]));
}

// The spheres that a spotlight's cone reaches.
LOOP coneCulling(world& w) {
    const auto test = [tip = w.positions[5], axis = w.normals[5]](const auto& centre, const auto& radius) {
        const auto along = dot(centre - tip, axis);
        const auto across = length(centre - tip - axis * along);
        return across * 0.8F - along * 0.6F < radius && along > -radius && along < 20.F + radius;
    };
#if defined(WITH_GLM)
    size_t count = 0;
    for (size_t i = 0; i < w.count; ++i) {
        if (test(w.positions[i], w.sizes[i])) w.passed[count++] = static_cast<std::uint32_t>(i);
    }
#else
    batch::filter(w.positions, w.sizes, w.passed, test);
#endif
}

LOOP nearestHit(world& w) {
    constexpr float miss = std::numeric_limits<float>::infinity();
    const auto cost = [origin = w.positions[7] - w.normals[7] * 30.F, direction = w.normals[7]](const auto& centre,
                                                                                                const auto& radius) {
        const auto along = dot(centre - origin, direction);
        const auto beside = centre - origin - direction * along;
        const auto inside = radius * radius - dot(beside, beside);
        return select(inside > 0.F && along > 0.F, along - sqrt(abs(inside)), miss);
    };
#if defined(WITH_GLM)
    float least = miss;
    for (size_t i = 0; i < w.count; ++i) {
        if (const float t = cost(w.positions[i], w.sizes[i]); t < least) {
            least = t;
            w.passed[0] = static_cast<std::uint32_t>(i);
        }
    }
#else
    w.passed[0] = static_cast<std::uint32_t>(batch::minimum(w.positions, w.sizes, cost)->index);
#endif
}

#if !defined(LOOPS_NAME)
#define LOOPS_NAME math::name
#endif

const bool added = later(LOOPS_NAME, [](const library& lib) {
    addLoop(lib.name, "loop: particles", particles);
    addLoop(lib.name, "loop: particles in structs", particlesInStructs);
    addLoop(lib.name, "loop: steering in structs", steering);
    addLoop(lib.name, "loop: spinning in structs", spinning);
    addLoop(lib.name, "loop: lighting", lighting);
    addLoop(lib.name, "loop: shading, a long body", shading);
    addLoop(lib.name, "loop: face normals by index", faceNormals);
    addLoop(lib.name, "loop: springs by index", springs);
    addLoop(lib.name, "loop: cone culling", coneCulling);
    addLoop(lib.name, "loop: nearest hit", nearestHit);
    addLoop(lib.name, "long loop: 1 million particles", particles, 1'000'000);
    addLoop(lib.name, "long loop: 10 million particles", particles, 10'000'000);
});

} // namespace
} // namespace bench
