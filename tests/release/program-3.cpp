// A program written against release 1.2 (commit 42c8054). It uses every name that release added, with the braced and
// mixed-type calls that a new overload could make ambiguous, beside names of its own that later headers have. THIS FILE
// CHANGES ONLY WHERE THE CHANGELOG LISTS A CORRECTED RESULT: if it stops building or passing anywhere else, the library
// has broken its promise.

#include <xfm/animation.hpp>
#include <xfm/bounds.hpp>
#include <xfm/packing.hpp>
#include <xfm/smoothing.hpp>
#include <xfm/spaces.hpp>
#include <xfm/wide.hpp>

#include <cstdio>
#include <vector>

using namespace xfm;

inline float sum(const vec3& v) { return v.x + v.y + v.z; }
inline int maximum() { return 3; }
struct output {
    float lookup;
};

namespace {

int passed = 0;
int failed = 0;

void expect(bool holds, int line) {
    ++(holds ? passed : failed);
    if (!holds) std::printf("line %d fails\n", line);
}

// The result must have exactly the type X.
template <class X, class Got>
bool is(const Got& got, const X& wanted, double tolerance = 1e-4) {
    static_assert(std::is_same_v<X, Got>);
    return approxEqual(got, wanted, tolerance);
}

#define EXPECT(...) expect((__VA_ARGS__), __LINE__)

constexpr clip_space gl;
constexpr float quarter = pi<float> / 2;
constexpr quat turned = angleAxis(quarter, {0, 0, 1});
constexpr trs pose{{1, 2, 3}, turned, {2, 2, 2}};
constexpr mat4 lens = perspective(quarter, 1, 1, 9);

void ownNames() { EXPECT(sum(vec3(1)) == static_cast<float>(maximum()) * output{1}.lookup); }

void conversions() {
    EXPECT(is(mat4(pose), toMat4(pose)) && is(mat3(affine(turned)), toMat3(turned)));
    EXPECT(is(toQuat(toAffine(turned)), turned) && is(toTrs(turned).rotation, turned));
    EXPECT(contains(viewVolume(affine::identity(), lens, gl), {0, 0, -2}));
}

void loops() {
    struct Vec3 {
        float x, y, z;
    };
    struct enemy {
        Vec3 position;
        float health;
    };
    std::vector<enemy> all(9, {{3, -4, 0}, 1});
    all[4].health = 0;
    std::vector<vec3> velocities(9, vec3(0, -1, 0));
    const auto positions = batch::as<vec3>(all, &enemy::position);
    const auto body = [dt = 0.5F](auto&& p, auto& v) {
        p += v * dt;
        v.y = select(p.y < 0.F && p.x != 0, abs(v.y), v.y);
    };
    EXPECT(batch::forEach(batch::writable(positions), batch::writable(velocities), body) == 9);
    EXPECT(all[8].position.y == -4.5F && velocities[8].y == 1);

    std::uint32_t found[9];
    EXPECT(batch::filter(batch::strided(all, &enemy::health), found, [](auto health) { return !(health > 0); }) == 1 &&
           found[0] == 4);
    const float costs[] = {3, 1, 2};
    const std::uint16_t order[] = {2, 0, 1};
    const maybe<batch::indexed_value<float>> least =
        batch::minimum(batch::indexed(costs, order), [](const auto& cost) { return cost; });
    EXPECT(least && least->index == 2 && least->value == 1);

    // A range that is only read may be the same elements as one that is written, and keeps its value.
    vec2 pairs[] = {{1, 2}};
    batch::forEach(pairs, batch::writable(pairs), [](const auto& in, auto& out) {
        out.x = in.y;
        out.y = in.x;
    });
    EXPECT(pairs[0] == vec2(2, 1));
}

void packets() {
    using four = wide<float, 4>;
    const vec<four, 3> p = vec(four(0, 3, 6, 9), 4, 0.F);
    const wide_mask<float, 4> distant = lengthSquared(p) > 30;
    EXPECT(any(distant) && !all(distant) && distant[2] && four::size() == 4 && select(distant, 1, 0)[3] == 1);
    EXPECT(lengthUnchecked(p)[1] == 5 && is(normalizeUnchecked(vec2(3, 4)), vec2(0.6, 0.8)));
    EXPECT(raycast(ray{{0, 0, 0}, {0, 1, 0}}, basic_sphere{p, 1.F}).valueOr(-1)[0] == 3);
    EXPECT(is(select(true, 1.F, 0), 1.F) && select(false, vec3(1), vec3(2)) == vec3(2));
}

void characters() {
    const trs delta = poseDelta(pose, {});
    EXPECT(is(toMat4(addPose(trs{}, delta)), toMat4(pose)) && is(addPose(trs{}, delta, 0.5).scale, vec3(1.5)));
    EXPECT(is(toTrsNear(toMat4(pose), pose).rotation, turned) && is(toTrsNear(toAffine(pose), pose).scale, vec3(2)));
    const std::vector<trs> rest(2);
    const std::vector moved(2, pose);
    const float mask[] = {1, 0};
    std::vector<trs> out(2);
    const batch::layer added{.poses = moved, .weight = 1, .jointWeights = mask, .additive = true};
    EXPECT(batch::blend({{moved, 0.5F}, added}, rest, out) == 2 && is(out[0].translation, vec3(1.5, 3, 4.5)) &&
           is(out[1].scale, vec3(1.5)));

    const affine palette[] = {toAffine(pose)};
    const u8vec4 joints[1]{};
    const u16vec4 weights[] = {{65535, 0, 0, 0}};
    vec3 positions[] = {{1, 0, 0}};
    vec4 tangents[] = {{1, 0, 0, -1}};
    const batch::skinned_mesh mesh{.joints = joints, .weights = weights, .positions = positions, .tangents = tangents};
    EXPECT(batch::skinMesh(palette, mesh, batch::posed_mesh{.positions = positions, .tangents = tangents}) == 1 &&
           is(positions[0], vec3(1, 4, 3)) && is(tangents[0], vec4(0, 1, 0, -1)));
    const vec3 smile[] = {{2, 0, 0}};
    EXPECT(batch::morph(positions, {smile}, {0.5F}, positions) == 1 && is(positions[0], vec3(2, 4, 3)));
}

void packing() {
    EXPECT(is(unpackOctahedral(packOctahedral({0, -2, 0})), vec3(0, -1, 0)));
    EXPECT(is(unpackRotation(packRotation(turned)), turned, 0.01) && unpackRotation<double>(3U << 30).w == 1);
    const packed_tangent_frame bits = packTangentFrame({0, 0, 1}, {1, 0, 0, -1});
    EXPECT(unpackTangentFrame(bits) == tangent_frame{{0, 0, 1}, {1, 0, 0, -1}} &&
           dtangent_frame(unpackTangentFrame(bits)).tangent.w == -1);
    EXPECT(unpackSnorm3x10_1x2(packSnorm3x10_1x2({1, 0, -1, -1})) == vec4(1, 0, -1, -1) &&
           unpackUnorm3x10_1x2(packUnorm3x10_1x2(vec4(1))) == unpackHalf4x16(packHalf4x16(vec4(1))));
}

void boundsAndSmoothing() {
    const aabb box{{-1, -2, -1}, {1, 2, 1}};
    const oriented_box placed = orientedBox(pose, box);
    EXPECT(contains(placed, {4, 2, 3}) && !contains(placed, {1, 5, 3}) && is(boundsOf(placed).upper, vec3(5, 4, 5)));
    EXPECT(intersects(placed, transform(pose, placed)) && intersects(box, placed) && intersects(placed, box) &&
           !intersects(viewVolume(lens, gl), placed) && doriented_box(placed).center.z == 3);
    EXPECT(is(raycast({{1, 2, 9}, {0, 0, -1}}, placed).valueOr(0), 4.F) && cornersOf(box)[7] == box.upper &&
           is(cornersOf(placed)[0], vec3(5, 0, 1)));
    const vec4 rect(0, 0, 8, 8);
    EXPECT(screenBounds(sphere{{0, 0, -4}, 1}, mat4(1), lens, rect, gl) &&
           !screenBounds(placed, mat4(1), lens, rect, gl) && screenBounds(box, translate({0, 0, -4}), lens, rect, gl));
    EXPECT(is(pixelSizeAt(4, lens, rect), 1.F) && is(framingDistance(1, lens), xfm::sqrt(2.F)));
    EXPECT(is(barycentric({1, 0, 0}, {0, 0, 0}, {2, 0, 0}, {0, 2, 0}), vec3(0.5, 0.5, 0)));

    EXPECT(is(moveTowards(1.F, 5.0, 3), 4.F) && is(moveTowards(vec2(0), {0, 5}, 2), vec2(0, 2)) &&
           moveTowards(quat::identity(), turned, 2) == turned);
    float speed = 0;
    vec3 velocity{};
    EXPECT(is(smoothDamp(1, 0, speed, 2, 1), 0.7358F) && smoothDamp(vec3(1), {0, 0, 0}, velocity, 0, 0.5) == vec3(0) &&
           smoothDamp(quat::identity(), turned, velocity, 0, 1) == turned);
    EXPECT(is(wrapAngle(3 * quarter), -quarter) && is(toEulerNear(turned, euler_order::xyz, {0, 0, 7}).z, 5 * quarter));
}

void spaces() {
    using namespace space;
    const mapping<object, world, trs> model(pose);
    const point_in<world> p = model * point_in<object>(1, 0, 0);
    const vector_in<world> v = model * vector_in<object>(1, 0, 0);
    const normal_in<world> n = model * normal_in<object>(1, 0, 0);
    EXPECT(is((p + v - v * 2).value, vec3(1, 2, 3)) && is(dot(v, n), 2.F) && is(length(cross(v, n)), 0.F));
    EXPECT(is(reflect(normalize(v), n).value, vec3(0, -1, 0)) && is(distance(p, mix(p, p + v, 0.5)), 1.F));
    EXPECT(is((inverse(model) * p).value, vec3(1, 0, 0)));

    const mapping<world, eye> view = lookAt(p + vector_in<world>(0, 0, 2), p, v);
    const mapping<eye, clip> proj(lens);
    const vec4 rect(0, 0, 8, 8);
    const point_in<window> pixel = project(p, view, proj, rect, gl);
    const point_in<ndc> flat = perspectiveDivide(proj * view * p);
    EXPECT(is(pixel.value.xy(), vec2(4)) && is(unproject(pixel, view, proj, rect, gl).value, p.value) &&
           is(flat.value.xy(), vec2(0)));
    const ray_in<world> sight = pickRay({4, 4}, view, proj, rect, gl);
    const view_volume_in<world> seen = viewVolume(view, proj, gl);
    EXPECT(contains(seen, pointAt(sight, 1)) && contains(viewVolume(proj * view, gl), p));
}

} // namespace

int main() {
    for (const auto part : {ownNames, conversions, loops, packets, characters, packing, boundsAndSmoothing, spaces})
        part();
    std::printf("%d passed, %d failed\n", passed, failed);
    return failed == 0 ? 0 : 1;
}
