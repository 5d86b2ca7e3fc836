// Through cglm's array API, which writes each result in place.

#include "calls.hpp"

#include <cglm/cglm.h>
#include <cglm/types-struct.h>

namespace bench {
namespace {

struct pose {
    vec3s translation;
    float rotation[4];
    vec3s scale;
};

struct box {
    ::vec3 corners[2];
};

struct planes {
    ::vec4 at[6];
};

inline void composed(mat4s& out, vec3s& t, versors& q, vec3s& k) {
    glm_quat_mat4(q.raw, out.raw);
    glm_scale(out.raw, k.raw);
    glm_vec3_copy(t.raw, out.raw[3]);
}

struct types {
    using scalar = float;
    using vec2 = vec2s;
    using vec3 = vec3s;
    using vec4 = vec4s;
    using mat2 = mat2s;
    using mat3 = mat3s;
    using mat4 = mat4s;
    using quat = versors;
    using ray = bench::box;
    using sphere = vec4s;
    using box = bench::box;
    using triangle = mat3s;
};

void addSingles(const library& lib) {
    using T = float;
    const operands<types> o;
    ROW1("abs", vec3, eyes, glm_vec3_abs(a.raw, out.raw));
    ROW1("sign", vec3, eyes, glm_vec3_sign(a.raw, out.raw));
    ROW1("sqrt", vec3, scales, glm_vec3_sqrt(a.raw, out.raw));
    ROW2("min", vec3, eyes, targets, glm_vec3_minv(a.raw, b.raw, out.raw));
    ROW2("max", vec3, eyes, targets, glm_vec3_maxv(a.raw, b.raw, out.raw));
    ROW3("clamp", vec3, eyes, fractions, aspects, out = a; glm_vec3_clamp(out.raw, -b, c));
    ROW3("mix", vec3, eyes, targets, fractions, glm_vec3_lerp(a.raw, b.raw, c, out.raw));
    ROW2("step", vec3, angles, eyes, glm_vec3_step_uni(a, b.raw, out.raw));
    ROW3("smoothstep", vec3, eyes, fractions, aspects, glm_vec3_smoothstep_uni(-b, c, a.raw, out.raw));
    ROW2("dot", scalar, eyes, targets, out = glm_vec3_dot(a.raw, b.raw));
    ROW2("cross", vec3, eyes, targets, glm_vec3_cross(a.raw, b.raw, out.raw));
    ROW1("length", scalar, eyes, out = glm_vec3_norm(a.raw));
    ROW2("distance", scalar, eyes, targets, out = glm_vec3_distance(a.raw, b.raw));
    ROW1("normalize", vec3, eyes, glm_vec3_normalize_to(a.raw, out.raw));
    ROW1("normalize vec2", vec2, flats, glm_vec2_normalize_to(a.raw, out.raw));
    ROW1("normalize vec4", vec4, vectors, glm_vec4_normalize_to(a.raw, out.raw));
    ROW2("angle", scalar, eyes, targets, out = glm_vec3_angle(a.raw, b.raw));

    ROW2("multiply", mat4, dense, otherDense, glm_mat4_mul(a.raw, b.raw, out.raw));
    CHAIN("multiply", mat4, turns, turns, glm_mat4_mul(a.raw, b.raw, out.raw));
    ROW2("multiply mat3", mat3, linears, otherLinears, glm_mat3_mul(a.raw, b.raw, out.raw));
    ROW2("matrix * vector", vec4, dense, vectors, glm_mat4_mulv(a.raw, b.raw, out.raw));
    CHAIN("matrix * vector", vec4, vectors, turns, glm_mat4_mulv(b.raw, a.raw, out.raw));
    ROW2("mat3 * vector", vec3, linears, eyes, glm_mat3_mulv(a.raw, b.raw, out.raw));
    ROW1("transpose", mat4, dense, glm_mat4_transpose_to(a.raw, out.raw));
    ROW1("determinant", scalar, dense, out = glm_mat4_det(a.raw));
    ROW1("determinant mat3", scalar, linears, out = glm_mat3_det(a.raw));
    ROW1("inverse", mat4, models, glm_mat4_inv(a.raw, out.raw));
    ROW1("inverse, dense", mat4, dense, glm_mat4_inv(a.raw, out.raw));
    ROW1("inverse, view-projection", mat4, cameras, glm_mat4_inv(a.raw, out.raw));
    CHAIN("inverse", mat4, turns, turns, glm_mat4_inv(a.raw, out.raw));
    ROW1("inverse mat3", mat3, linears, glm_mat3_inv(a.raw, out.raw));
    ROW1("inverse mat2", mat2, squares, glm_mat2_inv(a.raw, out.raw));
    ROW1("affineInverse", mat4, models, glm_mat4_inv(a.raw, out.raw));
    ROW1("rigidInverse", mat4, turns, out = a; glm_inv_tr(out.raw));
    ROW1("normal matrix", mat3, models, ::mat3 transposed; glm_mat4_pick3t(a.raw, transposed);
         glm_mat3_inv(transposed, out.raw));
    ROW1("translate", mat4, eyes, glm_translate_make(out.raw, a.raw));
    ROW1("scale", mat4, scales, glm_scale_make(out.raw, a.raw));
    ROW2("rotate", mat4, angles, eyes, glm_rotate_make(out.raw, a, b.raw));
    ROW2("translate(m, t)", mat4, models, eyes, glm_translate_to(a.raw, b.raw, out.raw));
    ROW2("scale(m, k)", mat4, models, scales, glm_scale_to(a.raw, b.raw, out.raw));
    ROW3("rotate(m, angle, axis)", mat4, models, angles, eyes, out = a; glm_rotate(out.raw, b, c.raw));
    ROW2("rotateY(m, angle)", mat4, models, angles, glm_rotate_y(a.raw, b, out.raw));
    ROW2("transformPoint", vec3, models, eyes, glm_mat4_mulv3(a.raw, b.raw, 1, out.raw));
    ROW2("transformVector", vec3, models, eyes, glm_mat4_mulv3(a.raw, b.raw, 0, out.raw));
    const output<mat4s> affine{asAffine};
    call<T>(
        lib, "affine product", [](auto& out, auto& a, auto& b) { glm_mul(a.raw, b.raw, out.raw); }, affine, o.models,
        o.otherModels);
    call<T>(lib, "affine inverse", [](auto& out, auto& a) { glm_mat4_inv(a.raw, out.raw); }, affine, o.models);

    ROW2("quat * quat", quat, rotations, otherRotations, glm_quat_mul(a.raw, b.raw, out.raw));
    ROW2("quat * vector", vec3, rotations, eyes, glm_quat_rotatev(a.raw, b.raw, out.raw));
    ROW1("conjugate", quat, rotations, glm_quat_conjugate(a.raw, out.raw));
    ROW1("normalize quat", quat, rotations, glm_quat_normalize_to(a.raw, out.raw));
    ROW1("inverse quat", quat, rotations, glm_quat_inv(a.raw, out.raw));
    ROW2("angleAxis", quat, angles, eyes, glm_quatv(out.raw, a, b.raw));
    ROW1("toMat3", mat3, rotations, glm_quat_mat3(a.raw, out.raw));
    ROW1("toMat4", mat4, rotations, glm_quat_mat4(a.raw, out.raw));
    ROW1("toQuat", rotation, turns, glm_mat4_quat(a.raw, out.raw));
    ROW3("slerp", rotation, rotations, otherRotations, fractions, glm_quat_slerp(a.raw, b.raw, c, out.raw));
    ROW3("nlerp", rotation, rotations, otherRotations, fractions, glm_quat_nlerp(a.raw, b.raw, c, out.raw));
    ROW2("rotationBetween", rotation, eyes, targets, vec3s from; vec3s to; glm_vec3_normalize_to(a.raw, from.raw);
         glm_vec3_normalize_to(b.raw, to.raw); glm_quat_from_vecs(from.raw, to.raw, out.raw));
    ROW2("lookRotation", rotation, eyes, ups, glm_quat_for(a.raw, b.raw, out.raw));
    ROW3("compose", mat4, eyes, rotations, scales, composed(out, a, b, c));

    ROW3("lookAt", mat4, eyes, targets, ups, glm_lookat(a.raw, b.raw, c.raw, out.raw));
    ROW3("lookTo", mat4, eyes, targets, ups, glm_look(a.raw, b.raw, c.raw, out.raw));
    ROW2("perspective", mat4, fractions, aspects, glm_perspective(2 * a, b, a, 100 * b, out.raw));
    ROW3("frustum", mat4, scales, fractions, aspects,
         glm_frustum(-a.raw[0], a.raw[1], -a.raw[2], c, b, 100 * c, out.raw));
    ROW3("ortho", mat4, scales, fractions, aspects, glm_ortho(-a.raw[0], a.raw[1], -a.raw[2], c, b, 100 * c, out.raw));
    ROW4("project", vec3, ahead, turns, lenses, rects, mat4s both; glm_mat4_mul(c.raw, b.raw, both.raw);
         glm_project(a.raw, both.raw, d.raw, out.raw));
    ROW4("unproject", vec3, pixels, turns, lenses, rects, mat4s both; glm_mat4_mul(c.raw, b.raw, both.raw);
         glm_unproject(a.raw, both.raw, d.raw, out.raw));
    ROW1("inverseProjection", mat4, lenses, glm_mat4_inv(a.raw, out.raw));

    ROW2("merge", box, boxes, otherBoxes, glm_aabb_merge(a.corners, b.corners, out.corners));
    ROW2("transform a box", box, models, boxes, glm_aabb_transform(b.corners, a.raw, out.corners));
    ROW2("raycast a triangle", scalar, rays, triangles, float t = 0;
         out = glm_ray_triangle(a.corners[0], a.corners[1], b.raw[0], b.raw[1], b.raw[2], &t) ? t : -1);
}

// The array API takes nothing as const.
template <class T>
T& loose(const T& x) {
    return const_cast<T&>(x);
}

void addArrays(const library& lib, const inputs& d) {
    const auto m = convert<mat4s>(d.model);
    const auto mvp = convert<mat4s>(d.viewProj);
    const auto volume = convert<planes>(d.volume);
    lib.each<vec3s, vec3s>(
        "array: points", asVec3, [m](vec3s& out, vec3s& p) { glm_mat4_mulv3(loose(m).raw, p.raw, 1, out.raw); },
        d.eyes);
    lib.each<vec4s, vec3s>(
        "array: toClip", asVec4,
        [mvp](vec4s& out, vec3s& p) {
            ::vec4 point = {p.raw[0], p.raw[1], p.raw[2], 1};
            glm_mat4_mulv(loose(mvp).raw, point, out.raw);
        },
        d.eyes);
    lib.each<mat4s, mat4s>(
        "array: a * bs", asMat4, [m](mat4s& out, mat4s& b) { glm_mat4_mul(loose(m).raw, b.raw, out.raw); }, d.denseA);
    lib.each<mat4s, mat4s, mat4s>(
        "array: as * bs", asMat4, [](mat4s& out, mat4s& a, mat4s& b) { glm_mat4_mul(a.raw, b.raw, out.raw); }, d.denseA,
        d.denseB);
    lib.each<mat4s, pose>(
        "array: compose", asMat4,
        [](mat4s& out, pose& p) {
            versors q{{p.rotation[0], p.rotation[1], p.rotation[2], p.rotation[3]}};
            composed(out, p.translation, q, p.scale);
        },
        d.poses);
    lib.each<versors, versors, versors>(
        "array: slerp", asRotation,
        [](versors& out, versors& a, versors& b) { glm_quat_slerp(a.raw, b.raw, 0.3F, out.raw); }, d.rotations,
        d.otherRotations);
    lib.each<mat4s, mat4s>(
        "array: inverse", asMat4, [](mat4s& out, mat4s& a) { glm_mat4_inv(a.raw, out.raw); }, d.models);
    lib.each<box, mat4s, box>(
        "array: boxes", asParts, [](box& out, mat4s& a, box& b) { glm_aabb_transform(b.corners, a.raw, out.corners); },
        d.models, d.nearBoxes);
    const auto affineProduct = [](mat4s& out, mat4s& a, mat4s& b) { glm_mul(a.raw, b.raw, out.raw); };
    lib.each<mat4s, mat4s, mat4s>("array: as * bs, affine", asAffine, affineProduct, d.models, d.otherModels);
    lib.hierarchy<mat4s>(affineProduct, "array: propagate, affine", asAffine);
    lib.hierarchy<mat4s>([](mat4s& out, mat4s& parent, mat4s& local) { glm_mat4_mul(parent.raw, local.raw, out.raw); });
    lib.cullingBoth<box>(
        "array: cull boxes", "intersects a box",
        [volume](box& b) { return glm_aabb_frustum(b.corners, loose(volume).at); }, d.boxes);
}

const bool added = later("cglm", [](const library& lib) {
    addSingles(lib);
    addArrays(lib, data());
});

} // namespace
} // namespace bench
