// Draws a twisted limb under linear and under dual-quaternion skinning, side by side.

#include "renderer/options.hpp"

namespace {

using namespace xfm;
using namespace example;

void twist(arguments& line) {
    const std::string output = line.text("--output", "twist.png");
    const lens_settings lens{{400, 200}, line.convention(), false, {}};
    line.rest(0);
    scene limb = builtInLimb();
    poseAt(limb, 1);
    grid<pixel> both(lens.size * ivec2(2, 1), {});
    for (const skinning method : {skinning::linear, skinning::dual}) {
        const scene still = frozen(limb, method);
        paste(render(still, frame(still, worldBounds(still), lens)).picture, method == skinning::dual ? lens.size.x : 0,
              both);
    }
    writePng(output, both);
}

} // namespace

int main(int argc, char** argv) { return run("twist", argc, argv, "  --output FILE      default twist.png\n", twist); }
