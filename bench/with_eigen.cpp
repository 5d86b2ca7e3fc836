#include "calls.hpp"
#include "motion.hpp"

#include <Eigen/Geometry>

namespace bench {
namespace {

using std::size_t;
using vec3 = Eigen::Vector3f;
using vec4 = Eigen::Vector4f;
using mat3 = Eigen::Matrix3f;
using mat4 = Eigen::Matrix4f;
using quat = Eigen::Quaternionf;
using affine = Eigen::Affine3f;

// One plane to a row, padded to eight so that it fills whole registers.
using planes = Eigen::Matrix<float, 8, 4>;

template <class M, class V, class Q>
inline void composed(M& out, const V& t, const Q& q, const V& k) {
    out.template topLeftCorner<3, 3>() = q.toRotationMatrix() * k.asDiagonal();
    out.template topRightCorner<3, 1>() = t;
    out.row(3) << 0, 0, 0, 1;
}

const auto product = [](auto& out, const auto& a, const auto& b) { out.noalias() = a * b; };

template <class T>
struct types {
    using scalar = T;
    using vec2 = Eigen::Matrix<T, 2, 1>;
    using vec3 = Eigen::Matrix<T, 3, 1>;
    using vec4 = Eigen::Matrix<T, 4, 1>;
    using mat2 = Eigen::Matrix<T, 2, 2>;
    using mat3 = Eigen::Matrix<T, 3, 3>;
    using mat4 = Eigen::Matrix<T, 4, 4>;
    using quat = Eigen::Quaternion<T>;
    using box = Eigen::AlignedBox<T, 3>;
    using ray = box;
    using sphere = vec4;
    using triangle = mat3;
};

template <class T>
void addSingles(const library& lib) {
    const operands<types<T>> o;
    ROW2("min", vec3, eyes, targets, out = a.cwiseMin(b));
    ROW2("dot", scalar, eyes, targets, out = a.dot(b));
    ROW2("cross", vec3, eyes, targets, out = a.cross(b));
    ROW1("length", scalar, eyes, out = a.norm());
    ROW1("normalize", vec3, eyes, out = a.normalized());
    ROW1("normalize vec4", vec4, vectors, out = a.normalized());
    ROW2("multiply", mat4, dense, otherDense, out.noalias() = a * b);
    CHAIN("multiply", mat4, turns, turns, out = a * b);
    ROW2("multiply mat3", mat3, linears, otherLinears, out.noalias() = a * b);
    ROW2("matrix * vector", vec4, dense, vectors, out.noalias() = a * b);
    CHAIN("matrix * vector", vec4, vectors, turns, out = b * a);
    ROW1("transpose", mat4, dense, out = a.transpose());
    ROW1("determinant", scalar, dense, out = a.determinant());
    ROW1("inverse", mat4, models, out = a.inverse());
    ROW1("inverse, dense", mat4, dense, out = a.inverse());
    ROW1("inverse, view-projection", mat4, cameras, out = a.inverse());
    ROW1("inverse mat3", mat3, linears, out = a.inverse());
    ROW1("affineInverse", mat4, models, out = a.inverse());
    ROW1("normal matrix", mat3, models, out = a.template topLeftCorner<3, 3>().inverse().transpose());
    ROW2("quat * quat", quat, rotations, otherRotations, out = a * b);
    CHAIN("quat * quat", quat, rotations, otherRotations, out = a * b);
    ROW2("quat * vector", vec3, rotations, eyes, out = a * b);
    ROW1("toMat3", mat3, rotations, out = a.toRotationMatrix());
    ROW3("slerp", rotation, rotations, otherRotations, fractions, out = a.slerp(c, b));
    ROW3("compose", mat4, eyes, rotations, scales, composed(out, a, b, c));
    ROW2("merge", box, boxes, otherBoxes, out = a.merged(b));

    using V = typename types<T>::vec3;
    using A = Eigen::Transform<T, 3, Eigen::Affine>;
    const input<A> as{&inputs::models};
    call<T>(
        lib, "rotate", [](A& out, T a, V& v) { out = Eigen::AngleAxis<T>(a, v.normalized()); }, output<A>{asMat4},
        o.angles, o.eyes);
    call<T>(lib, "transformPoint", [](V& out, A& a, V& p) { out = a * p; }, o.vec3, as, o.eyes);
    call<T>(
        lib, "affine product", [](A& out, A& a, A& b) { out = a * b; }, output<A>{asAffine}, as,
        input<A>{&inputs::otherModels});
    call<T>(lib, "affine inverse", [](A& out, A& a) { out = a.inverse(); }, output<A>{asAffine}, as);
}

void addArrays(const library& lib, const inputs& d) {
    const auto m = convert<mat4>(d.model);
    const auto mvp = convert<mat4>(d.viewProj);
    const mat3 normals = m.topLeftCorner<3, 3>().inverse().transpose();
    planes volume;
    for (int i = 0; i < 8; ++i) volume.row(i) = convert<vec4>(d.volume.planes[i % 6]);
    const planes sizes = volume.cwiseAbs();
    lib.each<vec3, vec3>("array: points", asVec3, [a = affine(m)](vec3& out, const vec3& p) { out = a * p; }, d.eyes);
    lib.each<vec3, vec3>(
        "array: normals", asVec3, [normals](vec3& out, const vec3& n) { out = (normals * n).normalized(); },
        d.directions);
    lib.each<vec3, vec3>(
        "array: projected", asVec3, [mvp](vec3& out, const vec3& p) { out = (mvp * p.homogeneous()).hnormalized(); },
        d.eyes);
    lib.each<vec4, vec3>(
        "array: toClip", asVec4, [mvp](vec4& out, const vec3& p) { out = mvp * p.homogeneous(); }, d.eyes);
    lib.each<mat4, mat4>("array: a * bs", asMat4, [m](mat4& out, const mat4& b) { out.noalias() = m * b; }, d.denseA);
    lib.each<mat4, mat4, mat4>("array: as * bs", asMat4, product, d.denseA, d.denseB);
    lib.each<mat4, xfm::trs>(
        "array: compose", asMat4,
        [](mat4& out, const xfm::trs& p) {
            composed(out, vec3(&p.translation.x), Eigen::Map<const quat>(&p.rotation.x), vec3(&p.scale.x));
        },
        d.poses);
    lib.hierarchy<mat4>(product);
    lib.each<quat, quat, quat>(
        "array: slerp", asRotation, [](quat& out, const quat& a, const quat& b) { out = a.slerp(0.3F, b); },
        d.rotations, d.otherRotations);
    lib.each<mat4, mat4>("array: inverse", asMat4, [](mat4& out, const mat4& a) { out = a.inverse(); }, d.models);
    lib.hierarchy<Eigen::Matrix4d>(product, "array: propagate, double", asDmat4, motionData().turns);
    lib.each<Eigen::Vector3d, Eigen::Vector3d>(
        "array: points, double", asDvec3,
        [a = Eigen::Affine3d(convert<Eigen::Matrix4d>(motionData().turns[0]))](auto& out, const auto& p) {
            out = a * p;
        },
        motionData().farPoints);
    const auto heights = [](const planes& p, const vec3& v) {
        return (p.col(0) * v.x() + p.col(1) * v.y() + p.col(2) * v.z()).eval();
    };
    lib.cullingBoth<vec4>(
        "array: cull spheres", "intersects a sphere",
        [=](const vec4& s) { return (heights(volume, s.head<3>()) + volume.col(3)).minCoeff() >= -s.w(); }, d.spheres);
    lib.cullingBoth<Eigen::AlignedBox3f>(
        "array: cull boxes", "intersects a box",
        [=](const Eigen::AlignedBox3f& b) {
            return (heights(volume, b.center()) + volume.col(3) + heights(sizes, b.sizes() / 2)).minCoeff() >= 0;
        },
        d.boxes);
}

const bool added = later("Eigen", [](const library& lib) {
    addSingles<float>(lib);
    addSingles<double>(lib);
    addArrays(lib, data());
});

} // namespace
} // namespace bench
