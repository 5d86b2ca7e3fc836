// A call of each function on one input, for the tests of constant evaluation, NaN, CUDA and mixed flags.
#pragma once

#include <xfm/xfm.hpp>

namespace test {

template <class T>
struct results {
    static constexpr int capacity = 2048;
    T scalars[capacity];
    int ends[capacity]; // where each result stops
    int count;
    int firstAnswer;

    template <class... X>
    XFM_DEVICE constexpr void add(const X&... x) {
        (addOne(x), ...);
    }

    XFM_DEVICE constexpr void addOne(T x) { addOne(xfm::vec<T, 2>(x)); }

    template <class X>
    XFM_DEVICE constexpr void addOne(const X& x) {
        const int start = count == 0 ? 0 : ends[count - 1];
        xfm::store(x, scalars + start);
        ends[count++] = start + static_cast<int>(sizeof(X) / sizeof(T));
    }
};

// Every result depends on s, which should be near 1.
template <class T>
XFM_FN results<T> callEverything(T s) {
    using namespace xfm;
    using V = vec<T, 3>;
    const clip_space clip = clip_space::vulkan().reversedZ();
    const V a = V(1, 2, 3) * s;
    const V b = V(-2, 0.5, 1) * s;
    const vec<T, 4> rect(0, 0, 8, 6);
    const basic_quat<T> p = xfm::angleAxis(s, a);
    const basic_quat<T> q = fromEuler(b, euler_order::zyx);
    const mat<T, 4, 4> m = compose(a, p, b);
    const mat<T, 4, 4> view = xfm::lookAt(a, b, {0, 1, 0}, clip);
    const mat<T, 4, 4> proj = perspective(s, 1.5F * s, s / 2, 9, clip);
    const basic_affine<T> rigid(view);
    const basic_ray<T> sight{a, b - a};

    results<T> r{};
    r.add(radians(s), degrees(s), xfm::sqrt(2 * s), xfm::mod(a, 0.75), floor(b), ceil(b), round(b), fract(b),
          smoothstep(0, 3, a), mix(a, b, 0.25));
    r.add(abs(b), sign(b), (xfm::min)(a, b), (xfm::max)(a, 2), clamp(b, -1, 1), step(0, b), dot(a, b), conjugate(p),
          toMat3(p), fromBasis(a, b, a, b), perspectiveDivide(vec<T, 4>(a, 3)), orthoOntoPlane(s),
          perspectiveOntoPlane(s));
    r.add(rotate(m, s, a), rotateX(m, s), rotateY(m, s), rotateZ(m, s), mat<T, 3, 3>(m) * mat<T, 3, 3>(view),
          inverse(mat<T, 2, 2>(m)), affineInverse(rotate(translate(a.xy()), s)), transformPoint(rigid, b),
          normalize(a.xy()), normalize(p + q));
    r.add(length(a), distance(a, b), normalize(a), normalize(vec<T, 4>(a, 1)), angle(a, b), cross(a, b),
          reflect(a, normalize(b)), refract(normalize(a), normalize(b), 0.5));
    r.add(m, m * view, proj * vec<T, 4>(a, 1), transpose(m), determinant(m), inverse(m), inverse(proj * view),
          affineInverse(m), rigidInverse(view), inverseTranspose(mat<T, 3, 3>(m)));
    r.add(translate(m, a), scale(m, a), rotate(s, a), rotateX(s), rotateY(1000 * s), rotateZ(1e10F * s), mirror(a, b),
          shear(m, 1, 2, 0, 1, 0, 0), rotate(s));
    r.add(transformPoint(m, a), transformVector(m, a), projectPoint(proj, a), normalMatrix(m), transformNormal(m, a));
    r.add(p, q, p * q, p * b, inverse(p), angle(q), axis(q), toMat4(q), toQuat(view), slerp(p, q, 0.25),
          nlerp(p, q, 0.25), rotationBetween(a, b), toEuler(p, euler_order::yxz));
    r.add(rigid * basic_affine<T>(m), inverse(rigid), normalMatrix(rigid), decompose(m), compose(decompose(m)),
          orthonormalize(mat<T, 3, 3>(m)), mix(basic_trs<T>{a, p, a}, basic_trs<T>{}, 0.5));
    r.add(view, lookTo(a, b, b), lookRotation(a, b), proj, infinitePerspective(s, 1, 1, clip),
          frustum(-s, 2, -1, 3, 1, 9), ortho(-s, 2, -1, 3), orthoCentered(s, 2, 0, 9), viewport(0, 0, s, 2));
    r.add(frustumFromAngles(-s, 0.5F * s, -s, s, 1, 9), frustumFromIntrinsics(s, 2, 1, 1, 4, 3, 1, 9),
          inverseProjection(proj), jitter(proj, b.xy()), convertProjection(proj, clip, {}));
    r.add(tryObliqueNearPlane(proj, {{0, 0, -1}, -s}, clip).valueOr({}), obliqueNearPlane(proj, {{0, 0, -1}, -s}, clip),
          linearDepth(0.5, proj, clip), project(b, view, proj, rect, clip), unproject(a / 4, view, proj, rect, clip),
          pickRay(a.xy(), view, proj, rect, clip));
    r.add(fitOrtho(view, sliceCorners(view, proj, 1, 2, clip), clip), cubeFaceView(cube_face::negative_y, a, clip),
          viewVolume(view, proj, clip).planes[1], rowMajor3x4(m));
    r.add(transform(m, sight), transform(m, basic_plane<T>{a, s}), transform(m, basic_sphere<T>{a, s}),
          transform(m, basic_aabb<T>{b, a}));
    const basic_view_volume<T> volume = viewVolume(proj * view, clip);
    const basic_clipped_polygon<T> polygon = clipTriangle<T>({a, 1}, {b, 1}, {0, 0, 0.5, 1}, clip);
    r.add(merge(basic_aabb<T>{b, a}, a * 2), signedDistance(basic_plane<T>{a, 1}, b));

    const basic_trs<T> pose{a, p, b};
    const basic_trs<T> other{b, q, a};
    r.add(pose * other, relativeTo(other, pose), m * pose, rigid * pose, pose * rigid, inverse(pose), toTrs(m),
          transformPoint(pose, a), inverseTransformPoint(pose, b), transformNormal(pose, a),
          transformTangent(pose, vec<T, 4>(a, 1)), rotateAround(b, s, a));
    const mat<T, 3, 3> flat = compose(a.xy(), s, b.xy());
    r.add(cross(a.xy(), b.xy()), signedAngle(a.xy(), b.xy()), embed2d(flat), compose(decompose2d(flat * flat)));
    r.add(angle(p, q), rotateTowards(p, q, 0.25), signedAngle(a, b, {0, 1, 1}), swingTwist(q, a), rotationVector(q),
          fromRotationVector(b), orthonormalBasis(b), convertAxes(pose, axis_system::blender(), axis_system::unity()),
          convertAxes(m, axis_system::ros(), axis_system::gltf()));
    const basic_aabb<T> box{b, a};
    const basic_sphere<T> ball{a, s};
    r.add(planeFromPoints(a, b, {}), planeFromNormal(a, b), normalize(basic_plane<T>{a, s}), centerOf(box),
          halfSizeOf(box), pointAt(sight, 0.3F), merge(ball, {b, 2}), closestPoint(box, -a), closestPoint(ball, b),
          closestPoint(sight, V(0)), closestPoint(basic_plane<T>{a, s}, b));
    r.add(subProjection(proj, {1, 2, 3, 3}, rect, clip), sliceSphere(view, proj, 1, 5, clip),
          stableOrtho(view, ball, 1000, clip));
    r.add(swizzle<"zxy">(a), vec<T, 4>(s, b), mat<T, 4, 4>(p));
    const basic_dual_quat<T> screw = toDualQuat(p, a);
    r.add(hermite(s, 1, 2, 3, s / 4), hermite(a, b, b, a, 0.25), hermite(p, q, q, p, 0.25), screw * screw,
          inverse(screw), mix(screw, toDualQuat(q, b), 0.25), transformPoint(screw, b), transformVector(screw, b),
          toMat4(screw));

    // These have no number to give for NaN. Each is -1 for nothing.
    r.firstAnswer = r.count;
    r.add(raycast(sight, basic_plane<T>{a, 0}).valueOr(-1), raycast(sight, basic_sphere<T>{b, 1}).valueOr(-1),
          raycast(sight, basic_aabb<T>{b - 1, b + 1}).valueOr(-1),
          raycast(sight, b + V(0, 1, 0), b - V(0, 1, 1), b + V(0, -1, 1)).valueOr(-1),
          polygon.size() > 0 ? polygon[1].weights.x : T(-1),
          clipLine<T>({a, 1}, {0, 0, 0.5, 1}, clip).valueOr({{}, {}, -1, 0}).startWeight, tryInverse(m) ? T(1) : T(-1),
          intersects(volume, basic_aabb<T>{b, a}) ? T(-1) : T(0), contains(volume, mix(a, b, 0.5)) ? T(-1) : T(0));
    r.add(closestOnLine(sight, {b, {0, 1, 1}}).valueOr(-1), tryInverse(pose) ? T(1) : T(-1),
          contains(box, a) ? T(1) : T(-1), intersects(box, ball) ? T(1) : T(-1), intersects(ball, ball) ? T(1) : T(-1),
          intersects(box, box) ? T(1) : T(-1));
    return r;
}

} // namespace test
