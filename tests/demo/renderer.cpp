#include "../support/check.hpp"

#include <renderer/render.hpp>

#include <numeric>

using namespace example;

namespace {

constexpr ivec2 size(96, 54);

camera cameraFor(const scene& s, const lens_settings& lens) { return frame(s, worldBounds(s), lens); }

} // namespace

TEST_CASE("the picture is the same in every API, hand and depth mode") {
    const scene s = frozen(builtInScene());
    for (const bool orthographic : {false, true}) {
        const auto picture = [&](clip_space clip) {
            return render(s, cameraFor(s, {size, clip, orthographic, {}})).picture.cells;
        };
        const std::vector<pixel> expected = picture({});
        CHECK(std::count_if(expected.begin(), expected.end(), [](pixel p) { return p.x > 2 * p.z; }) > 50);
        for (const int i : {1, 2, 3, 4, 8, 10, 15}) {
            CAPTURE(orthographic, test::convention(i));
            const std::vector<pixel> got = picture(test::convention(i));
            // Where two surfaces cross, the rounding of depth may decide one sample of a pixel.
            CHECK(std::inner_product(got.begin(), got.end(), expected.begin(), 0, std::plus<>(),
                                     [](pixel a, pixel b) { return approxEqual(a, b, 1) ? 0 : 1; }) <= 3);
        }
    }
}

TEST_CASE("picking names what was drawn, and normals face the camera on mirrored nodes too") {
    const scene s = frozen(builtInScene());
    for (const clip_space clip : {clip_space::opengl(), clip_space::vulkan().reversedZ().leftHanded()}) {
        const camera c = cameraFor(s, {size, clip, false, {}});
        const visibility seen = drawSurfaces(s, c, 0, size.y);
        CHECK(seen.culled > 0);
        for (int i = 0; i < size.x * size.y; i += 101) {
            const ivec2 at(i % size.x, i / size.x);
            const instance* const item = seen.surfaces[at].item;
            CHECK(pick(s, c, vec2(at) + 0.5).value_or(SIZE_MAX) == (item == nullptr ? SIZE_MAX : item->node));
        }
        // Smooth normals lean past the silhouette by half a facet.
        const vec3 eye = affineInverse(c.view.value)[3].xyz();
        CHECK(std::all_of(seen.surfaces.cells.begin(), seen.surfaces.cells.end(),
                          [&](const surface& at) { return dot(at.normal, normalize(eye - at.position)) > -0.2F; }));
    }
}

TEST_CASE("triangles that cross the eye's plane cover each pixel once") {
    eachConvention([](clip_space clip) {
        const mat4 mvp = infinitePerspective(1, 1, 0.1F, clip) * lookAt({0.3, 1, 0.2}, {1, -1, 0.5}, {0, 1, 0}, clip);
        const vec4 rim[] = {{-90, 0, -80, 1}, {70, 0, -90, 1}, {90, 0, 60, 1}, {-80, 0, 90, 1}};
        grid<int> covered({32, 32}, 0);
        for (int i = 0; i < 4; ++i)
            rasterise(mvp * vec4(0.7, 0, 0.3, 1), mvp * rim[i], mvp * rim[(i + 1) % 4], clip, covered.size,
                      {0, 0, 32, 32}, [&](const fragment& f) { ++covered[f.at]; });
        CHECK(covered.cells == std::vector(covered.cells.size(), 1));
    });
}

TEST_CASE("keyframes follow glTF's three curves and hold their ends") {
    using enum channel::property;
    using enum channel::curve;
    scene s;
    s.nodes.resize(1);
    s.channels = {{0, rotation, linear, {1, 3}, {{0, 0, 0, 1}, {0, 0, -1, -1}}},
                  {0, scale, step, {1, 3}, {vec4(2), vec4(5)}},
                  {0, translation, cubic, {1, 3}, {vec4(9), vec4(0), vec4(4), vec4(-8), vec4(16), vec4(9)}}};
    CHECK(duration(s) == 3);
    const dtrs& pose = s.nodes[0].pose;
    poseAt(s, 1.5);
    CHECK(off(quat(pose.rotation), ref::turn(ref::pi / 8, {0, 0, 1})) <= 4);
    CHECK(vec2(pose.scale.x, pose.translation.x) == vec2(2, 0.140625 * 2 * 4 + 0.15625 * 16 - 0.046875 * 2 * -8));
    poseAt(s, 0);
    CHECK(vec2(pose.scale.x, pose.translation.x) == vec2(2, 0));
    poseAt(s, 7);
    CHECK(vec2(pose.scale.x, pose.translation.x) == vec2(5, 16));
}

TEST_CASE("a band of rows is that part of the whole picture") {
    const scene s = frozen(builtInScene());
    const camera c = cameraFor(s, {size, {}, false, {}});
    const grid<surface> whole = drawSurfaces(s, c, 0, size.y).surfaces;
    const grid<surface> band = drawSurfaces(s, c, 20, 9).surfaces;
    CHECK(std::equal(band.cells.begin(), band.cells.end(), &whole[{0, 20}],
                     [](const surface& a, const surface& b) { return a.depth == b.depth && a.item == b.item; }));
}
