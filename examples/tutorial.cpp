// Prints the numbers of docs/tutorial.md, and draws its pictures: tutorial FOLDER

#include "tutorial/sheet.hpp"

#include <xfm/io.hpp>
#include <xfm/spaces.hpp>

#include <cmath>
#include <iostream>
#include <vector>

namespace {

using namespace xfm;
using example::sheet;
using std::filesystem::path;

constexpr vec4 inObject(0, 1.5F, 0.5F, 1); // the front of the roof

constexpr mat4 model = translate({1, 0, -1}) * rotateY(radians(30.F)) * scale({1.5F, 1, 1});
constexpr vec4 inWorld = model * inObject;

constexpr clip_space api = clip_space::direct3d();
constexpr mat4 view = lookAt({-1, 2, 3}, {1, 0.75F, -1}, {0, 1, 0}, api);
constexpr vec4 inEye = view * inWorld;

constexpr mat4 proj = perspective(radians(40.F), 16.F / 9, 2, 7, api);
constexpr vec4 inClip = proj * inEye;

constexpr vec3 inNdc = perspectiveDivide(inClip);

constexpr mat4 toWindow = viewport(0, 0, 480, 270, api);
constexpr vec3 inWindow = transformPoint(toWindow, inNdc);

constexpr mat4 turnThenMove = translate({3, 0, 0}) * rotateY(radians(60.F));
constexpr mat4 moveThenTurn = rotateY(radians(60.F)) * translate({3, 0, 0});

constexpr mat4 stretch = scale({3, 1, 1});
constexpr vec3 roofNormal = normalize(vec3(1, 1, 0));
constexpr vec3 tilted = normalize(transformVector(stretch, roofNormal));
constexpr vec3 upright = normalize(normalMatrix(stretch) * roofNormal);

constexpr mat4 standard = infinitePerspective(radians(40.F), 16.F / 9, 0.1F, api);
constexpr mat4 reversed = infinitePerspective(radians(40.F), 16.F / 9, 0.1F, api.reversedZ());

constexpr mapping<space::object, space::world> toWorld(model);
constexpr mapping<space::world, space::eye> toEye(view);
constexpr mapping<space::eye, space::clip> toClip(proj);
constexpr mapping<space::ndc, space::window> toScreen(toWindow);

constexpr point_in<space::object> roof(0, 1.5F, 0.5F);
constexpr normal_in<space::object> facing(roofNormal);
constexpr vector_in<space::world> toSun(0, 1, 0);

constexpr point_in<space::window> pixel = toScreen * perspectiveDivide(toClip * toEye * toWorld * roof);
constexpr float light = dot(toWorld * facing, toSun);

constexpr const char* ink = "#222";
constexpr const char* faint = "#ccc";
constexpr const char* grey = "#777";
constexpr const char* blue = "#0072b2";
constexpr const char* orange = "#d55e00";
constexpr ivec2 size(480, 270);
constexpr vec2 gable[] = {{-0.5F, 0}, {0.5F, 0}, {0.5F, 1}, {0, 1.5F}, {-0.5F, 1}};

// The house through m, with a dot on the vertex that the tutorial follows.
void drawHouse(sheet& s, const mat4& m, const char* colour = ink) {
    const auto at = [&m](int corner, float z) { return projectPoint(m, {gable[corner % 5], z}); };
    for (int i = 0; i < 5; ++i) {
        s.line(at(i, -0.5F), at(i + 1, -0.5F), colour);
        s.line(at(i, -0.5F), at(i, 0.5F), colour);
        s.line(at(i, 0.5F), at(i + 1, 0.5F), colour, 2);
    }
    s.dot(projectPoint(m, inObject.xyz()), orange);
}

// The box of NDC through m.
void drawVolume(sheet& s, const mat4& m) {
    const auto at = [&m](int i) { return projectPoint(m, vec3(i % 2 * 2 - 1, i / 2 % 2 * 2 - 1, i / 4)); };
    for (int i = 0; i < 8; ++i) {
        for (const int bit : {1, 2, 4}) {
            if ((i & bit) == 0) s.line(at(i), at(i | bit), blue);
        }
    }
}

void drawAxes(sheet& s, const vec3& reach, const char* names = "xyz") {
    for (int k = 0; k < 3; ++k) {
        if (reach[k] == 0) continue;
        const vec3 end = mat3(1)[k] * reach[k];
        s.line(vec3(0), end, grey);
        s.label(end * 1.1F, std::string(1, names[k]), grey);
    }
}

// Looks along `-from` at `center`, and shows `height` units of the space.
mat4 observer(const vec3& from, const vec3& center, float height, const vec3& up = {0, 1, 0}) {
    return toWindow * orthoCentered(height * 16 / 9, height, -1, 1, api) * lookTo(center, -from, up, api);
}

void drawSpaces(const path& folder) {
    sheet object(folder / "object.svg", size);
    object.toPixels = observer({0.5F, 0.4F, 1}, {0.2F, 0.85F, 0}, 2.8F);
    drawAxes(object, {1.4F, 1.9F, 1.4F});
    drawHouse(object, mat4(1));

    sheet world(folder / "world.svg", size);
    world.toPixels = observer({0.5F, 0.6F, 1}, {0.5F, 0.35F, -0.5F}, 4.4F);
    for (int i = -2; i <= 2; ++i) {
        world.line(vec3(i + 1, 0, -3), vec3(i + 1, 0, 1), faint);
        world.line(vec3(-1, 0, i - 1), vec3(3, 0, i - 1), faint);
    }
    drawAxes(world, {3.3F, 2, 1.8F});
    drawHouse(world, model);

    sheet eye(folder / "eye.svg", size);
    eye.toPixels = observer({1, 0.3F, 0.3F}, {0, 0, -4}, 8);
    drawAxes(eye, {3, 1.5F, 1.2F});
    eye.line(vec3(0), {0, 0, -7}, faint);
    drawVolume(eye, inverse(proj));
    drawHouse(eye, view * model);
    eye.dot(vec3(0), blue);

    // Seen from above, with w up the page.
    sheet clip(folder / "clip.svg", size);
    clip.toPixels = observer({0, 0, 1}, {0, 4, 0}, 9.5F);
    constexpr mat4 xw = mat4::fromRows({1, 0, 0, 0}, {0, 0, 0, 1}, {0, 0, 0, 0}, {0, 0, 0, 0});
    constexpr mat4 keepW = mat4::fromRows({}, {}, {}, {0, 0, 0, 1});
    drawAxes(clip, {7, 7.6F, 0}, "xw");
    drawVolume(clip, (xw * proj + keepW) * inverse(proj));
    drawHouse(clip, (xw * proj + keepW) * view * model);
    clip.label({5, 4, 0}, "x = w", blue, {14, 0});
    clip.label({-5, 4, 0}, "x = -w", blue, {-14, 0});

    sheet ndc(folder / "ndc.svg", size);
    ndc.toPixels = observer({1, 0.45F, -1}, {0, 0.15F, 0.5F}, 3.3F);
    drawAxes(ndc, {1.6F, 1.5F, 1.9F});
    drawVolume(ndc, mat4(1));
    drawHouse(ndc, proj * view * model);

    sheet window(folder / "window.svg", size + 60);
    window.toPixels = translate({30, 30, 0});
    drawVolume(window, toWindow);
    drawHouse(window, toWindow * proj * view * model);
    window.label(vec3(0), "(0, 0)", grey, {0, -12});
    window.label(vec3(size, 0), "(480, 270)", grey, {-10, 14});
}

void drawOrder(const path& folder) {
    sheet s(folder / "order.svg", size);
    s.toPixels = observer({0, 1, 0.5F}, {2, 0, -1.5F}, 5, {0, 0, -1});
    drawAxes(s, {4.5F, 0, 0.8F});
    drawHouse(s, mat4(1), faint);
    drawHouse(s, turnThenMove, ink);
    drawHouse(s, moveThenTurn, blue);
    s.label(turnThenMove[3].xyz(), "turn, then move", ink, {95, -40});
    s.label(moveThenTurn[3].xyz(), "move, then turn", blue, {100, -25});
}

void drawNormals(const path& folder) {
    sheet s(folder / "normals.svg", size);
    s.toPixels = observer({0, 0, 1}, {0.6F, 1.15F, 0}, 2.8F);
    for (int i = 0; i < 5; ++i)
        s.line(transformPoint(stretch, {gable[i], 0}), transformPoint(stretch, {gable[(i + 1) % 5], 0}), ink, 2);
    const vec3 foot = transformPoint(stretch, {0.25F, 1.25F, 0});
    s.line(foot, foot + tilted, orange, 2);
    s.label(foot + tilted, "by the model matrix", orange, {64, -6});
    s.line(foot, foot + upright, blue, 2);
    s.label(foot + upright, "by the normal matrix", blue, {0, -12});
}

// How far a surface at this distance must move for its depth to become the next float.
float depthStep(const mat4& lens, clip_space clip, float away) {
    const float depth = projectPoint(lens, {0, 0, -away}).z;
    const double next = std::nextafter(depth, 0.F);
    return static_cast<float>(abs(linearDepth(next, dmat4(lens), clip) - linearDepth(depth, dmat4(lens), clip)));
}

void drawDepth(const path& folder) {
    sheet s(folder / "depth.svg", {480, 320});
    s.toPixels = viewport(70, 15, 380, 255, api) * ortho(0, 4, -8, 2, api); // both axes are powers of ten
    const char* const lengths[] = {"10 nm", "1 µm", "0.1 mm", "1 cm", "1 m", "100 m"};
    const char* const distances[] = {"1 m", "10 m", "100 m", "1 km", "10 km"};
    for (int i = 0; i < 6; ++i) {
        s.line(vec3(0, 2 * i - 8, 0), vec3(4, 2 * i - 8, 0), faint);
        s.label(vec3(0, 2 * i - 8, 0), lengths[i], grey, {-30, 0});
    }
    for (int i = 0; i < 5; ++i) s.label(vec3(i, -8, 0), distances[i], grey, {0, 14});
    s.label({2, -8, 0}, "distance from the camera", grey, {0, 34});
    for (const bool flipped : {false, true}) {
        const auto at = [flipped](int i) {
            const float power = static_cast<float>(i) / 20 + 0.01F;
            return vec3(power,
                        std::log10(depthStep(flipped ? reversed : standard, flipped ? api.reversedZ() : api,
                                             std::pow(10.F, power))),
                        0);
        };
        for (int i = 0; i < 79; ++i) s.line(at(i), at(i + 1), flipped ? blue : orange, 2);
        s.label(at(62), flipped ? "reversed" : "standard", flipped ? blue : orange, {-30, -18});
    }
}

void printNumbers() {
    // Adding 0 prints -0 as 0.
    const auto step = [](const char* name, const mat4& m, const auto& vertex) {
        std::cout << m + 0 << '\n' << name << ' ' << vertex << '\n';
    };
    std::cout << std::fixed << std::setprecision(3) << "object " << inObject << '\n';
    step("world", model, inWorld);
    step("eye", view, inEye);
    step("clip", proj, inClip);
    std::cout << "NDC " << inNdc << '\n';
    step("window", toWindow, inWindow);
    std::cout << "turn, then move " << transformPoint(turnThenMove, vec3(0)) << "\nmove, then turn "
              << transformPoint(moveThenTurn, vec3(0)) << '\n';
    const vec3 slope = normalize(transformVector(stretch, {1, -1, 0}));
    std::cout << "tilted " << tilted << " is " << degrees(angle(tilted, slope)) << " degrees from the roof\n"
              << "upright " << upright << " is " << degrees(angle(upright, slope)) << " degrees from the roof\n";
    std::cout << "at 1 km, in mm: standard " << round(1000 * depthStep(standard, api, 1000)) << ", reversed "
              << 1000 * depthStep(reversed, api.reversedZ(), 1000) << '\n';
    std::cout << "pixel " << pixel << ", light " << light << '\n';
}

} // namespace

int main(int argc, char** argv) try {
    const path folder = argc > 1 ? argv[1] : ".";
    for (const auto draw : {drawSpaces, drawOrder, drawNormals, drawDepth}) draw(folder);
    printNumbers();
    return 0;
} catch (const std::exception& failure) {
    std::cerr << "tutorial: " << failure.what() << '\n';
    return 1;
}
