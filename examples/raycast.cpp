// A ray caster that is written once. It runs on lanes and on plain values, and prints both times.

#include "renderer/options.hpp"
#include "timing.hpp"

#include <xfm/wide.hpp>

namespace {

using namespace xfm;
using namespace example;

struct ball {
    sphere shape;
    vec3 colour;
};

// On a spiral, each a little smaller than the one before.
std::vector<ball> balls() {
    std::vector<ball> all(24);
    for (std::size_t i = 0; i < all.size(); ++i) {
        const auto k = static_cast<float>(i);
        const float radius = 1 / (1 + k / 9);
        const vec3 place = angleAxis(2.4F * k, {0, 1, 0}) * vec3(1.25F * xfm::sqrt(k), radius, 0);
        all[i] = {{place, radius}, 0.5F + 0.4F * xfm::cos(vec3(0, 2, 4) + k)};
    }
    return all;
}

void raycastPicture(arguments& line) {
    const std::string output = line.text("--output", "raycast.png");
    line.rest(0);
    const vec3 eye(0, 4.5F, 11);
    const vec3 toSun = normalize(vec3(-1, 1.4F, 0.7F));
    const std::vector<ball> scene = balls();

    // `direction` is one vec3, or as many as the CPU's registers hold. Nothing here knows which.
    const auto shade = [&](const auto& direction, auto& colour) {
        constexpr float nowhere = 1000;
        const basic_ray sight{eye, direction};
        auto nearest = raycast(sight, plane{{0, 1, 0}, 0}).valueOr(nowhere);
        auto normal = direction * 0 + vec3(0, 1, 0);
        const auto tile = xfm::floor(pointAt(sight, nearest));
        auto albedo = select(mod(tile.x + tile.z, 2.F) < 1, vec3(0.8F), vec3(0.5F));
        for (const ball& b : scene) {
            const auto t = raycast(sight, b.shape).valueOr(nowhere);
            const auto closer = t < nearest;
            nearest = select(closer, t, nearest);
            normal = select(closer, (pointAt(sight, t) - b.shape.center) / b.shape.radius, normal);
            albedo = select(closer, b.colour, albedo);
        }
        const basic_ray shadow{pointAt(sight, nearest) + normal * 0.001F, toSun};
        auto light = (xfm::max)(dot(normal, toSun), 0.F);
        for (const ball& b : scene) light = select(raycast(shadow, b.shape).present, 0.F, light);
        colour = mix(albedo * (light * 0.8F + 0.2F), vec3(0.55F, 0.7F, 0.9F), smoothstep(12.F, 45.F, nearest));
    };

    grid<pixel> picture({960, 540}, {});
    const quat facing = lookRotation(vec3(0, 0.3F, 0) - eye, {0, 1, 0});
    std::vector<vec3> directions(picture.cells.size());
    for (int i = 0; i < picture.size.x * picture.size.y; ++i) {
        const vec2 at = vec2(i % picture.size.x, i / picture.size.x) + 0.5F - vec2(picture.size) / 2;
        directions[static_cast<std::size_t>(i)] = facing * normalize(vec3(at.x, -at.y, -850));
    }

    std::vector<vec3> colours(directions.size());
    const double plain = timed([&] {
        for (std::size_t i = 0; i < directions.size(); ++i) shade(directions[i], colours[i]);
    });
    const double onLanes = timed([&] { batch::forEach(directions, batch::writable(colours), shade); });

    for (std::size_t i = 0; i < colours.size(); ++i) picture.cells[i] = pixel(xfm::sqrt(colours[i]) * 255);
    writePng(output, picture);
    printTimes(plain, onLanes);
    std::cout << "wrote " << output << '\n';
}

} // namespace

int main(int argc, char** argv) {
    return run("raycast", argc, argv, "  --output FILE      default raycast.png\n", raycastPicture);
}
