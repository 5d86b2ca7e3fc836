// Carries a scene from model space to pixels on the CPU.

#include "renderer/options.hpp"

#include <xfm/io.hpp>

#include <iomanip>
#include <iostream>

namespace {

using namespace xfm;
using namespace example;

const char* const help =
    "usage: ./dev demo [options] [MODEL.glb | MODEL.gltf]\n"
    "Draws the triangles of a glTF scene, or a built-in scene, to a PNG, with its skins and morph\n"
    "targets and without its textures. The picture is the same in every convention: a left-handed one\n"
    "mirrors the scene's z, as an importer would.\n\n"
    "  --output FILE      default demo.png\n"
    "  --size W,H         default 960,540\n"
    "  --animation N      pose the scene by one of the file's animations; default 0 with --time\n"
    "  --time SECONDS     the moment of that animation; default 0\n"
    "  --skinning NAME    linear (the default), or dual for dual quaternions\n"
    "  --camera N         look through one of the file's cameras; without --size, the picture takes its shape\n"
    "  --eye X,Y,Z        the camera's position in the scene; by default it frames the scene\n"
    "  --ortho            an orthographic camera\n"
    "  --pick X,Y         name the node under this pixel, counted from the picture's top left\n";

// The first vertex that is on the screen, starting from the scene's last and so most deeply placed mesh.
void traceVertex(const scene& s, const camera& c) {
    const std::vector<mat4> worlds = worldMatricesFrom(s, c.origin);
    for (auto item = s.instances.rbegin(); item != s.instances.rend(); ++item) {
        for (const vertex& v : s.meshes[item->mesh].vertices) {
            const vec4 fromEye = worlds[item->node] * vec4(v.position, 1);
            const vec4 eye = c.view.value * fromEye;
            const vec4 clip = c.proj.value * eye;
            if (!insideClipVolume(clip, c.clip)) continue;
            const vec3 ndc = perspectiveDivide(clip);
            std::cout << "a vertex of '" << s.nodes[item->node].name << "' in each space:"
                      << "\n  model   " << v.position << "\n  world   "
                      << transformPoint(worldMatrices(s)[item->node], dvec3(v.position)) << "\n  eye     " << eye.xyz()
                      << "\n  clip    " << clip << "\n  NDC     " << ndc << "\n  window  "
                      << transformPoint(viewport(0, 0, c.size.x, c.size.y, c.clip), ndc) << '\n';
            return;
        }
    }
}

void demo(arguments& line) {
    const std::vector<float> pixel = line.numbers("--pick", 2);
    const std::vector<float> time = line.numbers("--time", 1);
    options asked = readOptions(line, "demo.png", {960, 540});
    if (!time.empty()) asked.animation = asked.animation.value_or(0);
    scene loaded = asked.model.empty() ? builtInScene() : loadGltf(asked.model, asked.animation, asked.camera);
    asked.fitTo(loaded);
    const vec2 picked = pixel.empty() ? vec2(0) : floor(vec2(pixel[0], pixel[1]));
    if (picked != clamp(picked, vec2(0), vec2(asked.lens.size - 1)))
        throw std::invalid_argument("--pick is outside the picture");

    if (asked.animation) poseAt(loaded, time.empty() ? 0 : time[0]);
    const scene s = frozen(loaded, asked.method);
    const daabb box = worldBounds(s);
    const camera c = frame(s, box, asked.lens);
    const rendering result = render(s, c);
    writePng(asked.output, result.picture);

    const totals all = countGeometry(s);
    std::cout << std::fixed << std::setprecision(4) << loaded.nodes.size() << " nodes, " << all.vertices
              << " vertices, " << all.triangles << " triangles\nworld bounds " << box.lower << " to " << box.upper
              << "\nconvention: " << c.clip << "\nculled " << result.culled << " of " << s.instances.size()
              << " meshes\n"
              << omissions(loaded);
    traceVertex(s, c);
    if (!pixel.empty()) {
        const std::optional<std::size_t> hit = pick(s, c, picked + 0.5F);
        std::cout << "pick " << ivec2(picked) << ": " << (hit ? s.nodes[*hit].name : "nothing") << '\n';
    }
    std::cout << "wrote " << asked.output << '\n';
}

} // namespace

int main(int argc, char** argv) { return run("demo", argc, argv, help, demo); }
