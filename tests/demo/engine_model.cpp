// A real model, from Debian's assimp-testmodels.

#include "../support/check.hpp"

#include <renderer/render.hpp>

using namespace example;

TEST_CASE("the engine model has its known size, and each node matrix survives decompose") {
    const scene s = loadGltf(XFM_ENGINE_MODEL);
    const std::vector<dmat4> worlds = worldMatrices(s);
    CHECK(ivec3(s.nodes.size(), countGeometry(s).vertices, countGeometry(s).triangles) == ivec3(82, 84657, 121496));
    CHECK(approxEqual(worldBounds(s).lower, {-371.6923, -180.9716, -140.0000}, 2e-4));
    CHECK(approxEqual(worldBounds(s).upper, {371.6922, 92.0416, 128.0000}, 2e-4));
    for (std::size_t i = 0; i < worlds.size(); ++i) {
        for (const mat4& m : {mat4(s.nodes[i].matrix.value_or(toMat4(s.nodes[i].pose))), mat4(worlds[i])}) {
            for (int c = 0; c < 4; ++c) REQUIRE(off(compose(decompose(m))[c], m[c], length(m[c])) <= 4);
        }
    }
}
