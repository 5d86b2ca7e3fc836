// Plays an animation to a strip of frames with the demo's renderer.

#include "renderer/options.hpp"

namespace {

using namespace xfm;
using namespace example;

const char* const help =
    "usage: ./dev animate [options] [MODEL.glb | MODEL.gltf]\n"
    "Draws a glTF animation, or a built-in rig's, as a strip of frames from start to end.\n\n"
    "  --output FILE      default animation.png\n"
    "  --frames N         default 6\n"
    "  --animation N      which of the file's animations; default 0\n"
    "  --size W,H         of one frame; default 240,280\n"
    "  --skinning NAME    linear (the default), or dual for dual quaternions\n"
    "  --camera N         look through one of the file's cameras; the picture's shape sets the width\n"
    "  --eye X,Y,Z        the camera's position; by default it frames the whole motion\n"
    "  --ortho            an orthographic camera\n";

void animate(arguments& line) {
    const int frames = wholeNumber(line.number("--frames", 6), "--frames", 1, 64);
    options asked = readOptions(line, "animation.png", {240, 280});
    scene s = asked.model.empty() ? builtInRig() : loadGltf(asked.model, asked.animation.value_or(0), asked.camera);
    asked.fitTo(s);
    const auto stillAt = [&](int i) {
        poseAt(s, duration(s) * (static_cast<float>(i) / static_cast<float>(std::max(frames - 1, 1))));
        return frozen(s, asked.method);
    };

    daabb box = daabb::empty();
    for (int i = 0; i < frames; ++i) box = merge(box, worldBounds(stillAt(i)));
    grid<pixel> strip(asked.lens.size * ivec2(frames, 1), {});
    for (int i = 0; i < frames; ++i) {
        const scene still = stillAt(i);
        paste(render(still, frame(still, box, asked.lens)).picture, asked.lens.size.x * i, strip);
    }
    writePng(asked.output, strip);
    std::printf("%swrote %s: %d frames from 0 s to %g s\n", omissions(s).c_str(), asked.output.c_str(), frames,
                duration(s));
}

} // namespace

int main(int argc, char** argv) { return run("animate", argc, argv, help, animate); }
