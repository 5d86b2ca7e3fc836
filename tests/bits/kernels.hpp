// Hashes of results, and those of the array kernels on each path, which are compared with the single calls on the way.
#pragma once

#include "../support/random.hpp"

#include <xfm/batch.hpp>

#include <cmath>
#include <cstdio>
#include <vector>

namespace bits {

using namespace xfm;

inline int failures = 0;

struct digest {
    unsigned long long value = 0;

    template <class X>
    digest& add(const X& x) {
        using T = typename X::value_type;
        T scalars[sizeof(X) / sizeof(T)];
        store(x, scalars);
        for (const T scalar : scalars) {
            const double wide = std::isnan(scalar) ? 12345 : scalar; // payloads may differ
            value = (value ^ value >> 29 ^ __builtin_bit_cast(unsigned long long, wide)) * 0x9E3779B97F4A7C15U + 1;
        }
        return *this;
    }

    template <class X>
    digest& addAll(const std::vector<X>& all) {
        for (const X& x : all) add(x);
        return *this;
    }
};

inline void expectSame(const char* what, int index, const digest& a, const digest& b) {
    if (a.value == b.value) return;
    std::fprintf(stderr, "%s %d differs within this build\n", what, index);
    ++failures;
}

template <class Make>
auto many(Make make) {
    std::vector<decltype(make())> all(203);
    for (auto& x : all) x = make();
    return all;
}

template <class In, class F>
digest oneByOne(const std::vector<In>& in, F f) {
    digest d;
    for (const In& x : in) d.add(f(x));
    return d;
}

// All kernels on the active path.
inline digest everyKernel() {
    test::random<float> r;
    const mat4 m = perspective(1, 1.5F, 1, 9) * r.model();
    const auto size = [&r] { return r.below(8) != 0 ? 1 : r.below(2) == 0 ? 0 : r.power(-100, 100); };
    const auto sized = [&] {
        const vec3 v = r.vector(9);
        return v * size();
    };
    const auto points = many(sized);
    const auto matrices = many([&] { return r.matrix(); });
    const auto poses = many([&] { return r.pose(); });
    const auto parents = many([&, node = 0]() mutable { return std::int32_t{r.below(++node) - 1}; });
    const auto models = many([&] { return toMat4(trs{r.vector(), r.rotation(), sized()}); });
    auto spheres = many([&] { return sphere{r.vector(9), r.between(0, 2)}; });
    const auto boxes = many([&] { return aabb{r.vector(9), r.vector(9) + 6}; });
    std::vector<vec3> out(points.size());
    std::vector<vec4> clip(points.size());
    std::vector<mat4> products(points.size());
    const int path = static_cast<int>(batch::activePath());
    const auto same = [path](const char* name, const auto& got, const digest& single) {
        expectSame(name, path, digest().addAll(got), single);
    };

    batch::transformPoints(m, points, out);
    same("transformPoints on path", out, oneByOne(points, [&](vec3 p) { return transformPoint(m, p); }));
    batch::transformVectors(m, points, out);
    same("transformVectors on path", out, oneByOne(points, [&](vec3 v) { return transformVector(m, v); }));
    batch::projectPoints(m, points, out);
    same("projectPoints on path", out, oneByOne(points, [&](vec3 p) { return projectPoint(m, p); }));
    batch::toClip(m, points, clip);
    same("toClip on path", clip, oneByOne(points, [&](vec3 p) { return m * vec4(p, 1); }));
    batch::multiply(m, matrices, products);
    same("multiply on path", products, oneByOne(matrices, [&](const mat4& b) { return m * b; }));
    batch::multiply(matrices, matrices, products);
    same("multiply of pairs on path", products, oneByOne(matrices, [&](const mat4& b) { return b * b; }));
    batch::compose(poses, products);
    same("compose on path", products, oneByOne(poses, [](const trs& pose) { return toMat4(pose); }));
    batch::propagate(parents, matrices, products);
    std::vector<mat4> worlds = matrices;
    for (std::size_t i = 0; i < worlds.size(); ++i) {
        if (parents[i] >= 0) worlds[i] = worlds[static_cast<std::size_t>(parents[i])] * matrices[i];
    }
    same("propagate on path", products, digest().addAll(worlds));

    digest d;
    std::vector<std::uint32_t> visible(points.size());
    const view_volume volume = viewVolume(m, {});
    const auto addVisible = [&](std::size_t count) {
        for (std::size_t i = 0; i < count; ++i) d.add(vec2(visible[i]));
    };
    addVisible(batch::cull(volume, spheres, visible));
    addVisible(batch::cull(volume, boxes, visible));
    batch::transformNormals(m, points, out);
    batch::transformSpheres(models, spheres, spheres);
    return d.addAll(out).addAll(spheres).addAll(products).addAll(clip).add(batch::bounds(points));
}

// The kernels of a character's frame.
inline digest everyMotionKernel() {
    test::random<float> r;
    const auto from = many([&] { return r.pose(); });
    const auto to = many([&] { return r.pose(); });
    const auto parents = many([&, node = 0]() mutable { return std::int32_t{r.below(++node) - 1}; });
    const auto joints = many([&] { return u8vec4{r.below(203), r.below(203), r.below(203), r.below(203)}; });
    const auto weights = many([&] { return max(r.vector4(), 0); });
    const auto screws = many([&] {
        const trs pose = r.pose();
        return toDualQuat(pose.rotation, pose.translation);
    });
    auto matrices = many([&] { return r.model(); });
    auto boxes = many([&] { return aabb{r.vector(9), r.vector(9) + 6}; });
    auto points = many([&] { return r.vector(9); });
    auto normals = many([&] { return r.direction(); });
    auto distant = many([&] { return dvec3(r.vector(9)) / 3; });
    std::vector<trs> poses(from.size());
    std::vector<affine> palette(from.size());
    std::vector<mat3> cofactors(from.size());
    const auto same = [path = static_cast<int>(batch::activePath())](const char* name, const auto& got, auto single) {
        digest d;
        for (std::size_t i = 0; i < got.size(); ++i) d.add(single(i));
        expectSame(name, path, digest().addAll(got), d);
    };

    batch::mix(from, to, 0.3F, poses);
    same("mix on path", poses, [&](std::size_t i) { return mix(from[i], to[i], 0.3F); });
    batch::composeAffine(poses, palette);
    batch::propagateAffine(parents, palette, palette);
    same("composeAffine and propagateAffine on path", palette, [&](std::size_t i) {
        return parents[i] < 0 ? toAffine(poses[i]) : palette[static_cast<std::size_t>(parents[i])] * poses[i];
    });
    const dmat4 m = dmat4(matrices[0]) / 3;
    const std::vector<dvec3> before = distant;
    batch::transformPointsDouble(m, distant, distant);
    same("transformPointsDouble on path", distant, [&](std::size_t i) { return transformPoint(m, before[i]); });

    batch::skin(palette, joints, weights, points, normals, points, normals);
    batch::skin(screws, joints, weights, points, points);
    batch::transformBoxes(matrices, boxes, boxes);
    batch::normalMatrices(matrices, cofactors);
    batch::inverse(matrices, matrices);
    return digest().addAll(points).addAll(normals).addAll(boxes).addAll(cofactors).addAll(matrices);
}

// What hashOf() gives, which must be the same on each path.
template <class F>
digest onEachPath(const char* what, F hashOf) {
    const digest first = hashOf();
    using enum batch::path;
    for (const batch::path p : {scalar, sse2, avx2, avx512, neon, wasm}) {
        if (batch::usePath(p)) expectSame(what, static_cast<int>(p), hashOf(), first);
    }
    return first;
}

} // namespace bits
