// Runs one piece of shading as C++ and, compiled by glslang, on Mesa, and writes the two pictures side by side.
// It fails unless they agree.

#include "shading/compute.hpp"

#include <xfm/glsl.hpp>

#include <stb_image_write.h>

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <vector>

namespace {

using namespace xfm;

#include "shading/ball.glsl"

#include <ball.comp.h>

int compare(const char* output) {
    std::vector<uint> theirs(std::size_t{side} * side);
    const example::compute mesa;
    mesa.loadSpirv(std::as_bytes(std::span(ballSpirv)));
    mesa.run(side, std::as_writable_bytes(std::span(theirs)));

    std::vector<uint> both;
    float worst = 0;
    for (int y = 0; y < side; ++y) {
        const uint* const row = theirs.data() + y * side;
        for (int x = 0; x < side; ++x) {
            both.push_back(shadePixel({x, y}));
            const vec4 steps = round(255 * abs(unpackUnorm4x8(both.back()) - unpackUnorm4x8(row[x])));
            worst = std::max({worst, steps.x, steps.y, steps.z, steps.w});
        }
        both.insert(both.end(), row, row + side);
    }
    if (stbi_write_png(output, 2 * side, side, 4, both.data(), 0) == 0)
        throw std::runtime_error("cannot write the picture");
    std::printf("wrote %s: C++ on the left, Mesa on the right. They differ by at most %g of 255.\n", output, worst);
    return worst <= 1 ? 0 : 1;
}

} // namespace

int main(int argc, char** argv) try {
    return compare(argc > 1 ? argv[1] : "shading.png");
} catch (const std::exception& failure) {
    std::fprintf(stderr, "shading: %s\n", failure.what());
    return 1;
}
