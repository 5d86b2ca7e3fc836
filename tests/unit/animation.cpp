#include "../support/check.hpp"

#include <xfm/animation.hpp>

#include <memory>

namespace {

template <class Make>
auto several(std::size_t count, const Make& make) {
    std::vector<decltype(make())> all;
    all.reserve(count);
    while (all.size() < count) all.push_back(make());
    return all;
}

double offPose(const trs& got, const ref::vector& translation, const ref::vector& rotation, const ref::vector& scale) {
    return std::max({off(got.translation, translation, 10), off(got.rotation, rotation), off(got.scale, scale)});
}

struct mesh_vertex {
    vec3 position, normal;
    vec4 tangent;
    u8vec4 joints;
    u16vec4 moreJoints, weights;
    vec4 moreWeights;
};

template <class Palette>
std::size_t skinInPlace(const Palette& palette, std::vector<mesh_vertex>& v) {
    using V = mesh_vertex;
    return batch::skinMesh(palette,
                           {{v, &V::joints},
                            {v, &V::weights},
                            {v, &V::moreJoints},
                            {v, &V::moreWeights},
                            {v, &V::position},
                            {v, &V::normal},
                            {v, &V::tangent}},
                           {{v, &V::position}, {v, &V::normal}, {v, &V::tangent}});
}

} // namespace

REAL_TEST("addPose undoes poseDelta, and takes a share of it") {
    using T = TestType;
    test::random<T> r;
    for (int i = 0; i < 200; ++i) {
        const basic_trs<T> pose = r.pose();
        const basic_trs<T> reference = r.pose();
        const basic_trs<T> delta = poseDelta(pose, reference);
        REQUIRE(off(toMat4(addPose(reference, delta, 1)), toMat4(pose), 10) <= 4);
        REQUIRE(off(addPose(reference, delta, 0.25).rotation, ref::slerp(reference.rotation, pose.rotation, 0.25)) <=
                4);
        REQUIRE(addPose(reference, delta, 0) == reference);
        const T weight = r.between(0, 1);
        REQUIRE(off(toMat4(addPose(addPose(reference, delta, weight), delta, -weight)), toMat4(reference), 10) <= 4);
    }
    STATIC_REQUIRE(addPose(basic_trs<T>{}, {.scale = {2, 0, 1}}, -1).scale == v3<T>(0.5, 1, 1));
    STATIC_REQUIRE(poseDelta(basic_trs<T>{}, {.scale = {0, 2, 1}}).scale == v3<T>(1, 0.5, 1));
}

REAL_TEST("toTrsNear keeps a key's mirrors and the sign of its quaternion") {
    using T = TestType;
    test::random<T> r;
    for (int i = 0; i < 200; ++i) {
        basic_trs<T> key = r.pose();
        key.scale *= i == 0 ? v3<T>(1, -1, 1) : sign(r.vector());
        const basic_trs<T> halfway = mix(key, toTrsNear(toMat4(key), key), 0.5);
        REQUIRE(
            (off(halfway.scale, key.scale) <= 4 && dot(toTrsNear(toAffine(key), key).rotation, key.rotation) > 0.999));
        // Where one mirror has come, it takes that which needs no half turn.
        const basic_trs<T> before{{}, key.rotation, key.scale * v3<T>(1, 1, -1)};
        REQUIRE(off(toTrsNear(toMat4(key), before).scale, key.scale) <= 4);
    }
}

TEST_CASE("blend sums its layers, fills up with the rest pose, and then adds") {
    test::random<float> r;
    for (const std::size_t count : {0U, 1U, 7U, 37U}) {
        const auto poses = [&] { return several(count, [&] { return r.pose(); }); };
        const auto rest = poses();
        const auto legs = poses();
        auto arms = poses();
        const auto breath = poses();
        const auto mask = several(count, [&] { return r.below(3) == 0 ? 0 : r.between(0, 2); });
        for (std::size_t i = 0; i < count; ++i) arms[i].scale.x = mask[i] == 0 ? test::nan<float> : arms[i].scale.x;

        std::vector<trs> out = rest;
        REQUIRE(batch::blend({{breath, 0.25F, {}, true}, {legs, 0.5F}, {.weight = 0}, {arms, 0.75F, mask}}, out, out) ==
                count);
        for (std::size_t i = 0; i < count; ++i) {
            const ref::real weights[] = {0.5, mask[i] * 0.75, std::max(0., 0.5 - mask[i] * 0.75)};
            const trs parts[] = {legs[i], mask[i] == 0 ? trs{} : arms[i], rest[i]};
            const quat heaviest = parts[std::max_element(weights, weights + 3) - weights].rotation;
            ref::vector sums[3];
            for (int k = 0; k < 3; ++k) {
                const ref::real share = weights[k] / (weights[0] + weights[1] + weights[2]);
                sums[0] = sums[0] + ref::vector(parts[k].translation) * share;
                sums[1] =
                    sums[1] + ref::vector(parts[k].rotation) * (dot(heaviest, parts[k].rotation) < 0 ? -share : share);
                sums[2] = sums[2] + ref::vector(parts[k].scale) * share;
            }
            for (int k = 0; k < 3; ++k) sums[2][k] *= 0.75 + breath[i].scale[k] * 0.25;
            REQUIRE(offPose(out[i], sums[0] + ref::vector(breath[i].translation) * 0.25,
                            ref::hamilton(unit(sums[1]), ref::slerp({0, 0, 0, 1}, breath[i].rotation, 0.25)),
                            sums[2]) <= 6);
        }
        CHECK((batch::blend({}, rest, out) == count && out == rest));
        CHECK((batch::blend(std::vector<batch::layer>{{legs}}, rest, out) == count && out == legs));
    }
}

TEST_CASE("blend does not depend on the order of its ordinary layers") {
    const auto yawed = [](double degrees) { return std::vector(5, trs{{}, angleAxis(radians(degrees), {0, 1, 0})}); };
    const auto rest = yawed(0);
    const std::vector<trs> clips[] = {yawed(100), yawed(-100), yawed(20)};
    std::vector<trs> out(5);
    batch::blend({{clips[0], 0.25F}, {clips[1], 0.25F}}, rest, out);
    CHECK(off(out[4].rotation, {0, 0, 0, 1}) <= 1);
    std::size_t order[] = {0, 1, 2};
    const ref::vector up(0, 1, 0);
    const ref::vector sum =
        ref::turn(ref::pi * 5 / 9, up) + ref::turn(ref::pi * -5 / 9, up) + ref::turn(ref::pi / 9, up);
    do {
        batch::blend({{clips[order[0]]}, {clips[order[1]]}, {clips[order[2]]}}, rest, out);
        CHECK(off(out[4].rotation, unit(sum)) <= 4);
    } while (std::next_permutation(order, order + 3));
}

TEST_CASE("a layer that overrides follows the ordinary ones, in order with the additive ones") {
    test::random<float> r;
    const auto poses = [&] { return several(5, [&] { return r.pose(); }); };
    const auto rest = poses();
    const auto walk = poses();
    const auto recoil = poses();
    auto wave = poses();
    wave[0].scale.x = wave[4].scale.x = test::nan<float>;
    const float upperBody[] = {0, 0.25F, 1, 3, -1};
    const batch::layer arms{.poses = wave, .jointWeights = upperBody, .overrides = true};
    const batch::layer kick{.poses = recoil, .additive = true};
    std::vector<trs> out(5);
    REQUIRE(batch::blend({arms, {walk}, {.weight = 0.5F}}, rest, out) == 5);
    CHECK((out[0] == walk[0] && out[2] == wave[2] && out[3] == wave[3] && out[4] == walk[4]));
    CHECK(offPose(out[1], mix(walk[1].translation, wave[1].translation, 0.25),
                  ref::slerp(walk[1].rotation, wave[1].rotation, 0.25), mix(walk[1].scale, wave[1].scale, 0.25)) <= 4);
    batch::blend({kick, arms, {walk}}, rest, out);
    CHECK(out[2] == wave[2]);
    batch::blend({arms, kick, {walk}}, rest, out);
    CHECK(off(toMat4(out[2]), toMat4(addPose(wave[2], recoil[2])), 20) <= 4);
}

TEST_CASE("skin and skinMesh keep a normal perpendicular under a stretch, and skip what the mesh lacks") {
    const mat4 palette[] = {scale({4, 1, 1}), scale({0, 0, 0})};
    const u8vec4 joints[] = {{0, 0, 0, 0}, {1, 0, 0, 0}};
    const std::vector weights(2, vec4(0.5, 0, 0, 0));
    const std::vector in(2, vec3(1, 1, 0));
    const std::vector<vec3> none;
    std::vector<vec3> positions(2);
    std::vector<vec3> normals(2);
    CHECK(batch::skin(palette, joints, weights, in, in, positions, normals) == 2);
    CHECK(
        (positions[0] == vec3(2, 0.5, 0) && off(normals[0], unit(ref::vector(1, 4, 0))) <= 4 && normals[1] == vec3(0)));

    normals.assign(2, vec3(7));
    CHECK(batch::skinMesh(palette, {.joints = joints, .positions = in}, {positions, normals}) == 2);
    CHECK((positions[0] == vec3(4, 1, 0) && normals[0] == vec3(7)));
    CHECK(batch::skin(palette, joints, weights, in, none, positions, normals) == 2);
    CHECK((positions[0] == vec3(2, 0.5, 0) && normals[0] == vec3(7)));
}

TEST_CASE("skinMesh carries every attribute through eight joints") {
    test::random<float> r;
    // Near to each other, as a limb's are, so that their blend is well conditioned.
    const mat4 place = scale(r.rigid(), {1, -2, 4});
    auto palette = several(
        20, [&] { return place * compose(r.vector(), angleAxis(r.between(0, 0.5), r.direction()), r.scales()); });
    palette[19] = mat4(test::nan<float>);
    const auto before = several(45, [&] {
        const auto joints = [&] { return ivec4{r.below(19), r.below(19), r.below(19), r.below(19)}; };
        mesh_vertex v{r.vector(),       r.direction(),     {r.direction(), r.sign()},
                      u8vec4(joints()), u16vec4(joints()), u16vec4(abs(r.vector4(60000))),
                      abs(r.vector4())};
        v.joints.x = r.below(2) == 0 ? 19 : 255;
        v.weights.x = 0;
        return v;
    });
    auto after = before;
    auto byAffines = before;
    REQUIRE(skinInPlace(palette, after) == 45);
    palette[19] = {};
    REQUIRE(skinInPlace(several(19, [&, k = std::make_shared<std::size_t>()] { return affine(palette[(*k)++]); }),
                        byAffines) == 45);
    for (std::size_t i = 0; i < before.size(); ++i) {
        const mesh_vertex& v = before[i];
        dmat4 sum{};
        for (int k = 0; k < 4; ++k) {
            if (k > 0) sum += dmat4(palette[v.joints[k]]) * (v.weights[k] / 65535.);
            sum += dmat4(palette[v.moreJoints[k]]) * v.moreWeights[k];
        }
        for (const mesh_vertex& got : {after[i], byAffines[i]}) {
            REQUIRE(off(got.position, moved(sum, v.position), 20) <= 4);
            REQUIRE(off(got.normal, unit(apply(transposed(inverted(embedded(ref::matrix(sum)))), v.normal))) <= 16);
            REQUIRE(off(got.tangent, unit(apply(ref::matrix(sum), v.tangent.xyz())).withW(-v.tangent.w)) <= 8);
        }
    }
}

TEST_CASE("skinMesh divides by the sum of the weights, and stops at a bad joint") {
    const std::vector<mat4> palette(2, translate({3000, 0, 0}));
    const std::vector<vec3> positions(21, {0, 1, 0});
    std::vector<u8vec4> joints(21, {0, 1, 9, 9});
    std::vector<vec4> weights(21, {0.49, 0.49, 0, 0});
    weights[3] = {};
    weights[4] *= 1e-40F;
    for (std::size_t bad = 21; bad > 4; --bad) {
        if (bad < 21) joints[bad].y = 2;
        std::vector<vec3> out(21, vec3(7));
        REQUIRE(batch::skinMesh(palette, {.joints = joints, .weights = weights, .positions = positions},
                                {.positions = out}) == bad);
        for (std::size_t i = 0; i < out.size(); ++i)
            REQUIRE(out[i] == (i >= bad ? vec3(7) : vec3(i == 3 ? 0 : 3000, 1, 0)));
    }
    std::vector<vec3> out(21);
    const std::vector<u8vec4> none(21);
    CHECK((batch::skinMesh(palette, {.joints = joints, .positions = positions}, {out}) == 21 && out[20].x == 3000));
    CHECK((batch::skinMesh(std::span<const mat4>(), {.joints = joints, .weights = none, .normals = positions},
                           {.normals = out}) == 21 &&
           out == positions));
}

TEST_CASE("dual quaternions take the sign of the heaviest joint") {
    const auto turned = [](double angle) { return toDualQuat(angleAxis(radians(angle), {0, 0, 1}), {}); };
    const dual_quat palette[] = {turned(0), turned(175), turned(185)};
    const u8vec4 joints[] = {{0, 1, 2, 0}};
    const vec4 weights[] = {{0.002, 0.499, 0.499, 0}};
    vec3 positions[] = {{1, 0, 0}};
    vec3 normals[] = {{0, 2, 0}};
    CHECK(batch::skinMesh(palette, {.joints = joints, .weights = weights, .positions = positions, .normals = normals},
                          {positions, normals}) == 1);
    CHECK((approxEqual(positions[0], {-1, 0, 0}, 0.005) && approxEqual(normals[0], {0, -1, 0}, 0.005)));
}

TEST_CASE("morph adds any number of weighted targets, and skips those that are empty or of weight 0") {
    test::random<float> r;
    const auto offsets = [&] { return several(19, [&] { return r.vector(); }); };
    const auto base = offsets();
    auto targets = several(20, offsets);
    auto weights = several(20, [&] { return r.between(-1, 1); });
    weights[2] = 0;
    targets[2].clear();
    std::vector<vec3> out = base;
    REQUIRE(batch::morph(out, targets, weights, out) == 19);
    for (std::size_t i = 0; i < base.size(); ++i) {
        ref::vector sum = base[i];
        for (std::size_t k = 0; k < targets.size(); ++k)
            sum = k == 2 ? sum : sum + ref::vector(targets[k][i]) * weights[k];
        REQUIRE(off(out[i], sum, 10) <= 4);
    }
    CHECK((batch::morph(base, {targets[2], base}, {0.5, 1}, out) == 19 && out[18] == base[18] * 2));
}
