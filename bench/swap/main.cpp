// Plays some frames of a skinned tree with shadow cascades, and prints their means: viewer FRAMES

#include "viewer.hpp"

#include <glm/gtx/string_cast.hpp>

#include <cstdio>
#include <cstdlib>

int main(int argc, char** argv) {
    std::vector<node> nodes;
    std::vector<vertex> mesh;
    for (int i = 0; i < 1000; ++i) {
        const double numbers[] = {0.1, 0.4, 0, std::sin(i) / 4, std::cos(i) / 4, 0.1, 1};
        nodes.push_back(readNode(i == 0 ? -1 : (i - 1) / 3, numbers));
        const glm::vec3 out = glm::normalize(glm::sin(glm::vec3(1, 2, 3) * static_cast<float>(i + 1)));
        mesh.push_back({out * 0.1F, out, glm::uvec4(i, i / 2, i / 3, i / 9), glm::vec4(0.4F, 0.3F, 0.2F, 0.1F)});
    }
    const int frames = argc > 1 ? std::atoi(argv[1]) : 10;
    glm::dvec3 shade(0);
    glm::dvec3 pixel(0);
    for (int frame = 0; frame < frames; ++frame) {
        const float time = static_cast<float>(frame) / 60;
        const camera c = orbit(time);
        animate(nodes, time);
        shade += glm::dvec3(shadeSkin(mesh, nodes, cascade(c, 0.1F, 0.4F))) / static_cast<double>(frames);
        pixel += glm::dvec3(onScreen(c, glm::vec3(nodes.back().world[3]))) / static_cast<double>(frames);
    }
    std::printf("%s %s\n", glm::to_string(shade).c_str(), glm::to_string(pixel).c_str());
}
