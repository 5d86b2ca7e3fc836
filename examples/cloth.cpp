// A cloth that hangs in the wind. Each body is written once, and runs on lanes and in a plain loop.

#include "renderer/options.hpp"
#include "timing.hpp"

#include <xfm/wide.hpp>

namespace {

using namespace xfm;
using namespace example;

constexpr unsigned columns = 61;
constexpr unsigned rows = 41;
constexpr float spacing = 0.05F; // metres
constexpr float dt = 1.F / 1000;

struct cloth {
    std::vector<vec3> points, velocities, forces, normals; // forces are per unit of mass
    std::vector<uvec2> springs;
    std::vector<float> lengths;
    std::vector<uvec3> faces;
};

cloth woven() {
    cloth c;
    for (unsigned i = 0; i < columns * rows; ++i) {
        const uvec2 at(i % columns, i / columns);
        // The pegs are closer together than the cloth is wide, so it starts in folds.
        c.points.push_back(vec3(0.85F * vec2(at).x, 50 - vec2(at).y, xfm::sin(vec2(at).x * 0.42F)) * spacing);
        for (const uvec2 step : {uvec2(1, 0), uvec2(0, 1), uvec2(1, 1), uvec2(-1, 1), uvec2(2, 0), uvec2(0, 2)}) {
            if (at.x + step.x >= columns || at.y + step.y >= rows) continue;
            c.springs.emplace_back(i, i + step.x + step.y * columns);
            c.lengths.push_back(length(vec2(ivec2(step))) * spacing);
        }
        if (at.x + 1 == columns || at.y + 1 == rows) continue;
        c.faces.emplace_back(i, i + columns, i + 1);
        c.faces.emplace_back(i + 1, i + columns, i + columns + 1);
    }
    c.velocities = c.forces = c.normals = std::vector<vec3>(c.points.size());
    return c;
}

const auto pull = [](const auto& p, const auto& q, const auto& rest, auto& onP, auto& onQ) {
    onP = (q - p) * (60000 * (1 - rest / distance(p, q)));
    onQ = -onP;
};

const auto face = [](const auto& p, const auto& q, const auto& r, auto& atP, auto& atQ, auto& atR) {
    atP = atQ = atR = cross(q - p, r - p);
};

auto mover(float time) {
    return [time](const auto& i, auto& p, auto& v, auto& force, auto& normal) {
        const auto gust = 1 + 0.6F * xfm::sin(p.x * 2.5F + p.y * 1.5F - time * 5);
        const auto air = vec3(2.5F, 0, 2) * gust - v;
        const auto n = normalize(normal);
        const auto pegged = i < columns && i % 15 == 0;
        v += (force + vec3(0, -9.8F, 0) + n * (2 * dot(n, air)) + air * 0.8F) * dt;
        v = select(pegged, vec3(0), v);
        p += v * dt;
        force = normal = vec3(0);
    };
}

void addNormals(cloth& c) {
    using batch::addTo, batch::indexed, batch::strided;
    const auto x = strided(c.faces, &uvec3::x);
    const auto y = strided(c.faces, &uvec3::y);
    const auto z = strided(c.faces, &uvec3::z);
    batch::forEach(indexed(c.points, x), indexed(c.points, y), indexed(c.points, z), addTo(c.normals, x),
                   addTo(c.normals, y), addTo(c.normals, z), face);
}

void stepOnLanes(cloth& c, float time) {
    using batch::addTo, batch::indexed, batch::strided, batch::writable;
    const auto a = strided(c.springs, &uvec2::x);
    const auto b = strided(c.springs, &uvec2::y);
    batch::forEach(indexed(c.points, a), indexed(c.points, b), c.lengths, addTo(c.forces, a), addTo(c.forces, b), pull);
    addNormals(c);
    batch::forEach(batch::iota(c.points.size()), writable(c.points), writable(c.velocities), writable(c.forces),
                   writable(c.normals), mover(time));
}

void stepPlainly(cloth& c, float time) {
    vec3 parts[3];
    for (std::size_t i = 0; i < c.springs.size(); ++i) {
        const auto [a, b] = c.springs[i];
        pull(c.points[a], c.points[b], c.lengths[i], parts[0], parts[1]);
        c.forces[a] += parts[0];
        c.forces[b] += parts[1];
    }
    for (const auto [x, y, z] : c.faces) {
        face(c.points[x], c.points[y], c.points[z], parts[0], parts[1], parts[2]);
        c.normals[x] += parts[0];
        c.normals[y] += parts[1];
        c.normals[z] += parts[2];
    }
    const auto body = mover(time);
    for (unsigned i = 0; i < c.points.size(); ++i) body(i, c.points[i], c.velocities[i], c.forces[i], c.normals[i]);
}

// Stripes of cloth, with both sides, above a floor.
scene staged(cloth& c) {
    addNormals(c);
    scene s;
    s.nodes.push_back({"cloth", -1, {}, {}});
    s.meshes.resize(2);
    for (mesh& m : s.meshes)
        for (const float side : {1.F, -1.F})
            for (std::size_t i = 0; i < c.points.size(); ++i)
                m.vertices.push_back({c.points[i], normalize(c.normals[i]) * side});
    for (const uvec3& f : c.faces) {
        std::vector<std::uint32_t>& stripe = s.meshes[f.y % columns / 6 % 2].indices;
        const uvec3 back = f + columns * rows;
        stripe.insert(stripe.end(), {f.x, f.y, f.z, back.z, back.y, back.x});
    }
    const vec3 up(0, 1, 0);
    s.meshes.push_back({{{{-2, 0, -2}, up}, {{-2, 0, 3}, up}, {{5, 0, 3}, up}, {{5, 0, -2}, up}}, {0, 1, 2, 0, 2, 3}});
    s.instances = {{0, 0, {0.8F, 0.12F, 0.1F}}, {0, 1, {0.9F, 0.86F, 0.78F}}, {0, 2, {0.3F, 0.4F, 0.25F}}};
    const dvec3 centre = batch::sum(c.points, [](auto& p) { return p; }) / static_cast<float>(c.points.size());
    s.shot = {centre + dvec3(-1.6, 0.7, 4), centre - dvec3(0, 0.2, 0)};
    return s;
}

void hang(arguments& line) {
    const std::string output = line.text("--output", "cloth.png");
    const std::vector<float> asked = line.numbers("--steps", 1);
    const int steps = asked.empty() ? 2500 : wholeNumber(asked[0], "--steps", 1, 1'000'000);
    line.rest(0);

    cloth c;
    const auto simulated = [&](void (*step)(cloth&, float)) {
        return timed([&] {
            c = woven();
            for (int i = 0; i < steps; ++i) step(c, static_cast<float>(i) * dt);
        });
    };
    const double plain = simulated(stepPlainly);
    const std::vector<vec3> expected = c.points;
    printTimes(plain, simulated(stepOnLanes));

    const std::size_t moved =
        batch::count(c.points, expected, [](auto& p, auto& q) { return distance(p, q) > 0.001F; });
    const scene s = staged(c);
    writePng(output, render(s, frame(s, worldBounds(s), {{800, 500}, {}, false, {}})).picture);
    std::cout << moved << " of " << c.points.size() << " points differ by a millimetre or more\nwrote " << output
              << '\n';
}

} // namespace

int main(int argc, char** argv) {
    return run("cloth", argc, argv,
               "  --output FILE      default cloth.png\n"
               "  --steps N          of a millisecond each; default 2500\n",
               hang);
}
