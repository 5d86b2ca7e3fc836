// Loops as users write them. Each body is one source: xfm runs it through wide.hpp, and GLM in a plain loop with every
// call inlined. With PLAIN_LOOPS, xfm runs it in that plain loop too.

#include "loops.hpp"
#include "dialect.hpp"

#if !defined(WITH_GLM)
#include "paths.hpp"

#include <xfm/wide.hpp>
#endif

#include <algorithm>
#include <limits>
#include <span>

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
#define PLAIN_LOOPS
#endif

// EACH((ranges), (their elements i)) runs `body` on `count` elements.
#if defined(PLAIN_LOOPS)
#define LOOP [[gnu::flatten]] void
#define EACH_OF(count, ranges, elements) \
    for (size_t i = 0; i < (count); ++i) body elements
#else
using batch::addTo, batch::indexed, batch::output, batch::strided, batch::writable;
#define LOOP void
#define EXPAND(...) __VA_ARGS__
#define EACH_OF(count, ranges, elements) batch::forEach(EXPAND ranges, body)
#endif
#define EACH(ranges, elements) EACH_OF(w.count, ranges, elements)

constexpr float dt = timeStep;

const auto fly = [](auto& p, auto& v) {
    v += normalize(vec3(1, 2, 3) - p) * dt;
    p += v * dt;
    v.y = select(p.y < 0.F, abs(v.y), v.y);
};

// Light bodies, where the moves are most of the work.
[[gnu::noinline]] LOOP drift(std::span<vec3> positions, std::span<const vec3> velocities) {
    const auto body = [](auto& p, const auto& v) { p += v * dt; };
    EACH_OF(positions.size(), (writable(positions), velocities), (positions[i], velocities[i]));
}

[[gnu::noinline]] LOOP settle(std::span<float> heights, std::span<const float> goals) {
    const auto body = [](auto& height, const auto& goal) { height += min(goal - height, 1.F) * dt; };
    EACH_OF(heights.size(), (writable(heights), goals), (heights[i], goals[i]));
}

template <auto Loop, auto Written, auto Read>
void onWhole(world& w) {
    Loop(w.*Written, w.*Read);
}

template <auto Loop, auto Written, auto Read>
void onShortParts(world& w) {
    for (size_t i = 0; i + w.few <= w.count; i += w.few) Loop({&(w.*Written)[i], w.few}, {&(w.*Read)[i], w.few});
}

LOOP fourFields(world& w) {
    using particle [[maybe_unused]] = world::particle;
    const auto body = [](auto& p, auto& age, auto& v, const auto& drag) {
        v += (vec3(1, -9.8F, 2) - v * drag) * dt;
        p += v * dt;
        age += dt;
    };
    EACH((writable(strided(w.particles, &particle::position)), writable(strided(w.particles, &particle::age)),
          writable(strided(w.particles, &particle::velocity)), strided(w.particles, &particle::drag)),
         (w.particles[i].position, w.particles[i].age, w.particles[i].velocity, w.particles[i].drag));
}

LOOP fiveFields(world& w) {
    using mote [[maybe_unused]] = world::mote;
    const auto body = [](auto& p, auto& v, const auto& force, const auto& mass, auto& age) {
        v = v * 0.99F + force * (dt / mass);
        p += v * dt;
        age += dt;
    };
    EACH((writable(strided(w.motes, &mote::position)), writable(strided(w.motes, &mote::velocity)),
          strided(w.motes, &mote::force), strided(w.motes, &mote::mass), writable(strided(w.motes, &mote::age))),
         (w.motes[i].position, w.motes[i].velocity, w.motes[i].force, w.motes[i].mass, w.motes[i].age));
}

LOOP waves(world& w) {
    const auto body = [](const auto& p, const auto& size, auto& out) {
        namespace own = math::library;
        const auto height = own::exp(-size) * own::pow(size, 2.2F);
        out = p;
        out.x += height * own::cos(p.z);
        out.y += height * own::sin(p.x);
    };
    EACH((w.positions, w.sizes, writable(w.out)), (w.positions[i], w.sizes[i], w.out[i]));
}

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

// Each face adds to the normals of its corners, by its area.
LOOP smoothNormals(world& w) {
    using triangle [[maybe_unused]] = world::triangle;
    std::fill(w.out.begin(), w.out.end(), vec3(0));
    const auto face = [](const auto& a, const auto& b, const auto& c) { return cross(b - a, c - a); };
#if defined(PLAIN_LOOPS)
    for (const auto [a, b, c] : w.triangles) {
        const vec3 n = face(w.positions[a], w.positions[b], w.positions[c]);
        w.out[a] += n;
        w.out[b] += n;
        w.out[c] += n;
    }
#else
    const auto a = strided(w.triangles, &triangle::a);
    const auto b = strided(w.triangles, &triangle::b);
    const auto c = strided(w.triangles, &triangle::c);
    batch::forEach(indexed(w.positions, a), indexed(w.positions, b), indexed(w.positions, c), addTo(w.out, a),
                   addTo(w.out, b), addTo(w.out, c), [=](auto& p, auto& q, auto& r, auto& atP, auto& atQ, auto& atR) {
                       atP = atQ = atR = face(p, q, r);
                   });
#endif
    const auto body = [](auto& n) { n = normalize(n); };
    EACH((writable(w.out)), (w.out[i]));
}

LOOP springs(world& w) {
    const auto pull = [](const auto& p, const auto& q, const auto& rest) {
        return (q - p) * (1 - rest / distance(p, q));
    };
#if defined(PLAIN_LOOPS)
    for (size_t i = 0; i < w.count; ++i) {
        const auto [a, b] = w.springs[i];
        const vec3 force = pull(w.positions[a], w.positions[b], w.sizes[i]);
        w.out[a] += force;
        w.out[b] -= force;
    }
#else
    const auto a = strided(w.springs, &world::spring::a);
    const auto b = strided(w.springs, &world::spring::b);
    batch::forEach(indexed(w.positions, a), indexed(w.positions, b), w.sizes, addTo(w.out, a), addTo(w.out, b),
                   [=](auto& p, auto& q, auto& rest, auto& onP, auto& onQ) {
                       onP = pull(p, q, rest);
                       onQ = -onP;
                   });
#endif
}

LOOP centroid(world& w) {
#if defined(PLAIN_LOOPS)
    vec3 sum(0);
    for (const vec3& p : w.positions) sum += p;
#else
    const vec3 sum = batch::sum(w.positions, [](auto& p) { return p; });
#endif
    w.out[0] = sum / static_cast<float>(w.count);
}

LOOP colours(world& w) {
    const auto body = [](const auto& rgb, const auto& alpha, auto& bits) {
        bits = packUnorm4x8(EITHER(vec(rgb, alpha), vec4(rgb, alpha)));
    };
    EACH((w.normals, w.sizes, output(w.passed)), (w.normals[i], w.sizes[i], w.passed[i]));
}

LOOP halves(world& w) {
    const auto body = [](const auto& u, const auto& v, auto& bits) {
        bits = packHalf2x16(EITHER(vec(u, v), vec2(u, v)));
    };
    EACH((w.heights, w.sizes, output(w.passed)), (w.heights[i], w.sizes[i], w.passed[i]));
}

// The spheres that a spotlight's cone reaches.
LOOP coneCulling(world& w) {
    const auto test = [tip = w.positions[5], axis = w.normals[5]](const auto& centre, const auto& radius) {
        const auto along = dot(centre - tip, axis);
        const auto across = length(centre - tip - axis * along);
        return across * 0.8F - along * 0.6F < radius && along > -radius && along < 20.F + radius;
    };
#if defined(PLAIN_LOOPS)
    size_t count = 0;
    for (size_t i = 0; i < w.count; ++i) {
        if (test(w.positions[i], w.sizes[i])) w.passed[count++] = static_cast<std::uint32_t>(i);
    }
#else
    batch::filter(w.positions, w.sizes, w.passed, test);
#endif
}

constexpr float miss = std::numeric_limits<float>::infinity();

// LEAST((ranges), (their elements i)) notes the element of the least `cost`.
#if defined(PLAIN_LOOPS)
#define LEAST(ranges, elements) \
    float least = miss; \
    for (size_t i = 0; i < w.count; ++i) { \
        if (const float t = cost elements; t < least) { \
            least = t; \
            w.passed[0] = static_cast<std::uint32_t>(i); \
        } \
    }
#else
#define LEAST(ranges, elements) w.passed[0] = static_cast<std::uint32_t>(batch::minimum(EXPAND ranges, cost)->index);
#endif

LOOP nearestHeight(world& w) {
    const auto cost = [](const auto& height) { return abs(height - 0.5F); };
    LEAST((w.heights), (w.heights[i]))
}

LOOP nearestHit(world& w) {
    const auto cost = [origin = w.positions[7] - w.normals[7] * 30.F, direction = w.normals[7]](const auto& centre,
                                                                                                const auto& radius) {
        const auto along = dot(centre - origin, direction);
        const auto beside = centre - origin - direction * along;
        const auto inside = radius * radius - dot(beside, beside);
        return select(inside > 0.F && along > 0.F, along - sqrt(abs(inside)), miss);
    };
    LEAST((w.positions, w.sizes), (w.positions[i], w.sizes[i]))
}

void addLoops(const library& lib) {
    addLoop<world>(lib.name, "loop: floats", onWhole<settle, &world::heights, &world::sizes>);
    addLoop<world>(lib.name, "loop: drifting points", onWhole<drift, &world::positions, &world::velocities>);
    addLoop<world>(lib.name, "loop: 20 floats", onShortParts<settle, &world::heights, &world::sizes>);
    addLoop<world>(lib.name, "loop: 20 drifting points", onShortParts<drift, &world::positions, &world::velocities>);
    addLoop<world>(lib.name, "loop: four fields of 32 bytes", fourFields);
    addLoop<world>(lib.name, "loop: five fields of 48 bytes", fiveFields);
    addLoop<world>(lib.name, "loop: waves, with sin, cos, exp and pow", waves);
    addLoop<world>(lib.name, "loop: particles", particles);
    addLoop<world>(lib.name, "loop: particles in structs", particlesInStructs);
    addLoop<world>(lib.name, "loop: steering in structs", steering);
    addLoop<world>(lib.name, "loop: spinning in structs", spinning);
    addLoop<world>(lib.name, "loop: lighting", lighting);
    addLoop<world>(lib.name, "loop: shading, a long body", shading);
    addLoop<world>(lib.name, "loop: smooth normals", smoothNormals);
    addLoop<world>(lib.name, "loop: springs, with their forces applied", springs);
    addLoop<world>(lib.name, "loop: cone culling", coneCulling);
    addLoop<world>(lib.name, "loop: nearest hit", nearestHit);
    addLoop<world>(lib.name, "loop: nearest float", nearestHeight);
    addLoop<world>(lib.name, "loop: centroid", centroid);
    addLoop<world>(lib.name, "loop: colours, packed", colours);
    addLoop<world>(lib.name, "loop: halves, packed", halves);
}

#if !defined(LOOPS_NAME)
#define LOOPS_NAME math::name
#endif

const bool added = later(LOOPS_NAME, [](const library& lib) {
    addLoops(lib);
#if !defined(PLAIN_LOOPS)
    addOnNarrowerPaths(addLoops);
#endif
    addLoop<world>(lib.name, "long loop: 1 million particles", particles, 1'000'000);
    addLoop<world>(lib.name, "long loop: 10 million particles", particles, 10'000'000);
    addLoop<world>(lib.name, "long loop: 1 million particles in structs", particlesInStructs, 1'000'000);
    addLoop<world>(lib.name, "long loop: 10 million particles in structs", particlesInStructs, 10'000'000);
});

} // namespace
} // namespace bench
