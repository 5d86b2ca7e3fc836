// The kernels for poses and skins. Each of these runs once for each path.

#include "../support/arrays.hpp"

namespace {

template <class Index>
struct skinned_vertex {
    vec3 position;
    vec<Index, 4> joints;
    vec4 weights;
    vec3 normal;
};

struct posed_vertex {
    vec3 position, normal;
};

constexpr int jointCount = 7;

// Entry 0 holds NaN, and only joints of weight 0 name it. Those also name entries that do not exist.
template <class Joint>
std::vector<Joint> somePalette(test::random<float>& r) {
    return many(jointCount, [&, i = 0]() mutable {
        const quat turn = angleAxis(r.between(0, 1.5), r.direction());
        const vec3 shift = i++ == 0 ? vec3(test::nan<float>) : r.vector();
        if constexpr (std::is_same_v<Joint, dual_quat>) return toDualQuat(turn * r.sign(), shift);
        else return Joint(compose(shift, turn, r.scales()));
    });
}

template <class Index>
skinned_vertex<Index> someVertex(test::random<float>& r, int joints = 4) {
    skinned_vertex<Index> v{r.vector(), {}, {}, r.direction()};
    const bool none = r.below(30) == 0;
    for (int k = 0; k < 4; ++k) {
        v.weights[k] = none || k >= joints || r.below(4) == 0 ? 0 : r.between(0.05, 0.5);
        const bool stray = v.weights[k] == 0 && r.below(8) == 0;
        v.joints[k] = static_cast<Index>(!stray ? 1 + r.below(jointCount - 1) : r.below(2) - 1);
    }
    return v;
}

template <class Joint, class Index>
ref::matrix exactBlend(const std::vector<Joint>& palette, const skinned_vertex<Index>& v) {
    ref::matrix sum;
    ref::vector pivot;
    for (int k = 0; k < 4; ++k) {
        if (v.weights[k] == 0) continue;
        const Joint& joint = palette[v.joints[k]];
        ref::matrix term;
        ref::real weight = v.weights[k];
        if constexpr (std::is_same_v<Joint, dual_quat>) {
            if (length(pivot) == 0) pivot = joint.real;
            if (dot(pivot, ref::vector(joint.real)) < 0) weight = -weight;
            term = {joint.real, joint.dual};
        } else {
            term = mat4(1) * joint;
        }
        for (int i = 0; i < 4; ++i) sum[i] = sum[i] + term[i] * weight;
    }
    if constexpr (std::is_same_v<Joint, dual_quat>) return ref::screw(sum[0], sum[1]);
    else return sum;
}

// Of a buffer of whole vertices.
template <class X, class Whole>
batch::strided<X> fieldOf(const batch::strided<Whole>& all, std::size_t offset) {
    return {all.count == 0 ? nullptr : all.first + offset, all.count, all.stride};
}

template <class Joint, class Index>
std::size_t skinInterleaved(const batch::strided<const Joint>& palette,
                            const batch::strided<const skinned_vertex<Index>>& in,
                            const batch::strided<vec3>& positions, const batch::strided<vec3>& normals) {
    using V = skinned_vertex<Index>;
    return batch::skin(palette, fieldOf<const vec<Index, 4>>(in, offsetof(V, joints)),
                       fieldOf<const vec4>(in, offsetof(V, weights)), fieldOf<const vec3>(in, 0),
                       fieldOf<const vec3>(in, offsetof(V, normal)), positions, normals);
}

template <class Joint, class Index>
void checkSkin() {
    using V = skinned_vertex<Index>;
    test::random<float> r;
    const std::vector<Joint> palette = somePalette<Joint>(r);
    eachLayout([&](std::size_t count, placement where) {
        const buffer joints(palette, where);
        auto vertices = many(count, [&, most = 1 + r.below(4)] { return someVertex<Index>(r, most); });
        // Half of the arrays have a vertex with a bad joint, and what follows it must stay as it was.
        const auto stop = std::min(count, static_cast<std::size_t>(r.below(2 * static_cast<int>(count) + 1)));
        if (stop < count) {
            const int k = r.below(4);
            vertices[stop].joints[k] = jointCount;
            vertices[stop].weights[k] = 1e-30F;
        }
        const buffer in(vertices, where);
        const buffer positions(std::vector(count, vec3(7)), where);
        const buffer normals(std::vector(count, vec3(7)), {0, where.atEnd});
        REQUIRE(skinInterleaved<Joint, Index>(joints, in, positions, normals) == stop);
        REQUIRE(skinInterleaved<Joint, Index>(joints, in, fieldOf<vec3>(in, 0),
                                              fieldOf<vec3>(in, offsetof(V, normal))) == stop);
        double worst = 0;
        bool kept = positions.gapsAreUntouched() && in.gapsAreUntouched();
        for (std::size_t i = 0; i < stop; ++i) {
            const ref::matrix m = exactBlend(palette, vertices[i]);
            // As for any inverse, a normal's error grows with the condition of the blend.
            const ref::matrix back = linear(inverted(embedded(m)));
            worst = std::max(
                {worst, off(positions[i], apply(m, vec4(vertices[i].position, 1)).withW(0), 3),
                 off(normals[i], unit(apply(transposed(back), vertices[i].normal)), norm(linear(m)) * norm(back))});
            kept = kept && in[i].position == positions[i] && in[i].normal == normals[i] &&
                   in[i].weights == vertices[i].weights;
        }
        for (std::size_t i = stop; i < count; ++i)
            kept = kept && positions[i] == vec3(7) && normals[i] == vec3(7) && in[i].position == vertices[i].position;
        REQUIRE(worst <= 4);
        REQUIRE(kept);
    });
    checkPlaceless<posed_vertex>(
        many(131, [&, i = 0]() mutable { return someVertex<Index>(r, 1 + i++ / 21 % 4); }), [&](auto in, auto out) {
            skinInterleaved<Joint, Index>(palette, in, fieldOf<vec3>(out, 0), fieldOf<vec3>(out, sizeof(vec3)));
        });
}

} // namespace

TEST_CASE("matrices skin by the formula, in any layout, and stop at a bad joint") { checkSkin<mat4, std::uint8_t>(); }
TEST_CASE("affines skin by the formula, in any layout, and stop at a bad joint") { checkSkin<affine, std::uint16_t>(); }
TEST_CASE("dual quaternions skin by the formula, in any layout, and stop at a bad joint") {
    checkSkin<dual_quat, std::uint8_t>();
}

TEST_CASE("packed arrays skin too, with or without normals, and an empty palette is never read") {
    const mat4 palette[] = {translate({1, 0, 0}), rotateZ(radians(90))};
    const std::vector joints(19, u8vec4(0, 1, 200, 1));
    const std::vector weights(19, vec4(0.5, 1.5, 0, 0));
    const auto points = many(19, [i = 0]() mutable { return vec3(++i, 0, 1); });
    std::vector<vec3> out(19);
    std::vector normals(19, vec3(1e-30, 0, 0));
    const auto check = [&] {
        for (std::size_t i = 0; i < 19; ++i)
            CHECK(approxEqual(out[i], vec3(0.5, 1.5, 0) * points[i].x + vec3(0.5, 0, 2), 1e-5));
    };
    CHECK(batch::skin({palette, 2}, {joints.data(), 19, sizeof(u8vec4)}, weights, points, out) == 19);
    check();
    out = points;
    CHECK(batch::skin(palette, joints, weights, out, normals, out, normals) == 19);
    check();
    CHECK(off(normals[7], unit(ref::vector(1, 3, 0))) <= 4);
    CHECK(batch::skin(std::span<const mat4>(), joints, weights, points, out) == 0);
    CHECK(batch::skin(std::span<const mat4>(), joints, std::vector(19, vec4(0)), points, out) == 19);
    CHECK(out == std::vector(19, vec3(0)));
}

TEST_CASE("dual quaternions keep a twisted limb's radius, at any size of weights") {
    const dual_quat palette[] = {dual_quat::identity(), toDualQuat(angleAxis(3, {1, 0, 0}), {2, 0, 0})};
    for (const float k : extremes<float>()) {
        const skinned_vertex<std::uint8_t> v{{5, 1, 0}, {0, 1, 0, 0}, {k, k, 0, 0}, {0, 1, 0}};
        posed_vertex out{};
        skinInterleaved<dual_quat, std::uint8_t>(palette, {&v, 1}, {&out.position, 1}, {&out.normal, 1});
        CHECK(off(out.position, {6, ref::cos(1.5), ref::sin(1.5)}) <= 4);
    }
}

TEST_CASE("rotations and poses blend by the formula, between their ends and beyond") {
    test::random<float> r;
    const trs to = r.pose(1);
    const auto any = [&] { return r.below(4) != 0 ? r.pose(1) : trs{.rotation = to.rotation * r.sign()}; };
    for (const float t : {0.F, 0.3F, 1.F, -0.5F}) {
        CAPTURE(t);
        checkKernel<quat>(
            [&] { return any().rotation; },
            [&](auto& in, auto& out) { return batch::slerp(in, std::vector(in.size(), to.rotation), t, out); },
            [&](const quat& q, const quat& got) { return off(got, ref::slerp(q, to.rotation, t)); });
        checkKernel<trs>(
            any, [&](auto& in, auto& out) { return batch::mix(in, std::vector(in.size(), to), t, out); },
            [&](const trs& p, const trs& got) {
                const auto line = [t](const ref::vector& a, const ref::vector& b) { return a + (b - a) * t; };
                return std::max({off(got.rotation, ref::slerp(p.rotation, to.rotation, t)),
                                 off(got.translation, line(p.translation, to.translation), 1),
                                 off(got.scale, line(p.scale, to.scale), 2)});
            });
    }
    checkPlaceless<trs>(many(131, any),
                        [&](auto in, auto out) { batch::mix(in, std::vector(in.size(), to), 0.3F, out); });
}
