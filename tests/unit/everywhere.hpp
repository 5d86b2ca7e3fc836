// A call of each function on one input, for the tests of constant evaluation, NaN, CUDA and mixed flags.
// A test in tests/docs fails if a function of xfm.hpp is missing here.
#pragma once

#include <xfm/xfm.hpp>

namespace test {

template <class T>
struct results {
    static constexpr int capacity = 2560;
    T scalars[capacity];
    int ends[capacity / 8]; // where each result stops
    const char* calls[capacity / 8];
    int count;
    int firstAnswer;

    XFM_DEVICE constexpr void add(const char* call, T x) { add(call, xfm::vec<T, 2>(x)); }

    template <class X>
    XFM_DEVICE constexpr void add(const char* call, const X& x) {
        calls[count] = call;
        const int start = count == 0 ? 0 : ends[count - 1];
        xfm::store(x, scalars + start);
        ends[count++] = start + static_cast<int>(sizeof(X) / sizeof(T));
    }
};

#define CALL(...) r.add(#__VA_ARGS__, __VA_ARGS__)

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
    CALL(radians(s));
    CALL(degrees(s));
    CALL(xfm::sqrt(2 * s));
    CALL(xfm::mod(a, 0.75));
    CALL(floor(b));
    CALL(ceil(b));
    CALL(round(b));
    CALL(fract(b));
    CALL(smoothstep(0, 3, a));
    CALL(mix(a, b, 0.25));
    CALL(abs(b));
    CALL(sign(b));
    CALL((xfm::min)(a, b));
    CALL((xfm::max)(a, 2));
    CALL(clamp(b, -1, 1));
    CALL(step(0, b));
    CALL(dot(a, b));
    CALL(conjugate(p));
    CALL(toMat3(p));
    CALL(fromBasis(a, b, a, b));
    CALL(perspectiveDivide(vec<T, 4>(a, 3)));
    CALL(orthoOntoPlane(s));
    CALL(perspectiveOntoPlane(s));
    CALL(rotate(m, s, a));
    CALL(rotateX(m, s));
    CALL(rotateY(m, s));
    CALL(rotateZ(m, s));
    CALL(mat<T, 3, 3>(m) * mat<T, 3, 3>(view));
    CALL(inverse(mat<T, 2, 2>(m)));
    CALL(affineInverse(rotate(translate(a.xy()), s)));
    CALL(transformPoint(rigid, b));
    CALL(normalize(a.xy()));
    CALL(normalize(p + q));
    CALL(length(a));
    CALL(distance(a, b));
    CALL(normalize(a));
    CALL(normalize(vec<T, 4>(a, 1)));
    CALL(angle(a, b));
    CALL(cross(a, b));
    CALL(reflect(a, normalize(b)));
    CALL(refract(normalize(a), normalize(b), 0.5));
    CALL(m);
    CALL(m * view);
    CALL(proj * vec<T, 4>(a, 1));
    CALL(transpose(m));
    CALL(determinant(m));
    CALL(inverse(m));
    CALL(inverse(proj * view));
    CALL(affineInverse(m));
    CALL(rigidInverse(view));
    CALL(inverseTranspose(mat<T, 3, 3>(m)));
    CALL(translate(m, a));
    CALL(scale(m, a));
    CALL(rotate(s, a));
    CALL(rotateX(s));
    CALL(rotateY(1000 * s));
    CALL(rotateZ(1e10F * s));
    CALL(mirror(a, b));
    CALL(shear(m, 1, 2, 0, 1, 0, 0));
    CALL(rotate(s));
    CALL(transformPoint(m, a));
    CALL(transformVector(m, a));
    CALL(projectPoint(proj, a));
    CALL(normalMatrix(m));
    CALL(transformNormal(m, a));
    CALL(p);
    CALL(q);
    CALL(p * q);
    CALL(p * b);
    CALL(inverse(p));
    CALL(angle(q));
    CALL(axis(q));
    CALL(toMat4(q));
    CALL(toQuat(view));
    CALL(slerp(p, q, 0.25));
    CALL(nlerp(p, q, 0.25));
    CALL(rotationBetween(a, b));
    CALL(toEuler(p, euler_order::yxz));
    CALL(rigid * basic_affine<T>(m));
    CALL(inverse(rigid));
    CALL(normalMatrix(rigid));
    CALL(decompose(m));
    CALL(compose(decompose(m)));
    CALL(orthonormalize(mat<T, 3, 3>(m)));
    CALL(mix(basic_trs<T>{a, p, a}, basic_trs<T>{}, 0.5));
    CALL(view);
    CALL(lookTo(a, b, b));
    CALL(lookRotation(a, b));
    CALL(proj);
    CALL(infinitePerspective(s, 1, 1, clip));
    CALL(frustum(-s, 2, -1, 3, 1, 9));
    CALL(ortho(-s, 2, -1, 3));
    CALL(orthoCentered(s, 2, 0, 9));
    CALL(viewport(0, 0, s, 2));
    CALL(frustumFromAngles(-s, 0.5F * s, -s, s, 1, 9));
    CALL(frustumFromIntrinsics(s, 2, 1, 1, 4, 3, 1, 9));
    CALL(inverseProjection(proj));
    CALL(jitter(proj, b.xy()));
    CALL(convertProjection(proj, clip, {}));
    CALL(tryObliqueNearPlane(proj, {{0, 0, -1}, -s}, clip).valueOr({}));
    CALL(obliqueNearPlane(proj, {{0, 0, -1}, -s}, clip));
    CALL(linearDepth(0.5, proj, clip));
    CALL(project(b, view, proj, rect, clip));
    CALL(unproject(a / 4, view, proj, rect, clip));
    CALL(pickRay(a.xy(), view, proj, rect, clip));
    CALL(fitOrtho(view, sliceCorners(view, proj, 1, 2, clip), clip));
    CALL(cubeFaceView(cube_face::negative_y, a, clip));
    CALL(viewVolume(view, proj, clip).planes[1]);
    CALL(rowMajor3x4(m));
    CALL(transform(m, sight));
    CALL(transform(m, basic_plane<T>{a, s}));
    CALL(transform(m, basic_sphere<T>{a, s}));
    CALL(transform(m, basic_aabb<T>{b, a}));
    const basic_view_volume<T> volume = viewVolume(proj * view, clip);
    const basic_clipped_polygon<T> polygon = clipTriangle<T>({a, 1}, {b, 1}, {0, 0, 0.5, 1}, clip);
    CALL(merge(basic_aabb<T>{b, a}, a * 2));
    CALL(signedDistance(basic_plane<T>{a, 1}, b));

    const basic_trs<T> pose{a, p, b};
    const basic_trs<T> other{b, q, a};
    CALL(pose * other);
    CALL(relativeTo(other, pose));
    CALL(m * pose);
    CALL(rigid * pose);
    CALL(pose * rigid);
    CALL(inverse(pose));
    CALL(toTrs(m));
    CALL(transformPoint(pose, a));
    CALL(inverseTransformPoint(pose, b));
    CALL(transformNormal(pose, a));
    CALL(transformTangent(pose, vec<T, 4>(a, 1)));
    CALL(rotateAround(b, s, a));
    const mat<T, 3, 3> flat = compose(a.xy(), s, b.xy());
    CALL(cross(a.xy(), b.xy()));
    CALL(signedAngle(a.xy(), b.xy()));
    CALL(embed2d(flat));
    CALL(compose(decompose2d(flat * flat)));
    CALL(angle(p, q));
    CALL(rotateTowards(p, q, 0.25));
    CALL(signedAngle(a, b, {0, 1, 1}));
    CALL(swingTwist(q, a));
    CALL(rotationVector(q));
    CALL(fromRotationVector(b));
    CALL(orthonormalBasis(b));
    CALL(convertAxes(pose, axis_system::blender(), axis_system::unity()));
    CALL(convertAxes(m, axis_system::ros(), axis_system::gltf()));
    const basic_aabb<T> box{b, a};
    const basic_sphere<T> ball{a, s};
    CALL(planeFromPoints(a, b, {}));
    CALL(planeFromNormal(a, b));
    CALL(normalize(basic_plane<T>{a, s}));
    CALL(centerOf(box));
    CALL(halfSizeOf(box));
    CALL(pointAt(sight, 0.3F));
    CALL(merge(ball, {b, 2}));
    CALL(closestPoint(box, -a));
    CALL(closestPoint(ball, b));
    CALL(closestPoint(sight, V(0)));
    CALL(closestPoint(basic_plane<T>{a, s}, b));
    CALL(subProjection(proj, {1, 2, 3, 3}, rect, clip));
    CALL(sliceSphere(view, proj, 1, 5, clip));
    CALL(stableOrtho(view, ball, 1000, clip));
    CALL(swizzle<"zxy">(a));
    CALL(vec<T, 4>(s, b));
    CALL(mat<T, 4, 4>(p));
    const basic_dual_quat<T> screw = toDualQuat(p, a);
    CALL(hermite(s, 1, 2, 3, s / 4));
    CALL(hermite(a, b, b, a, 0.25));
    CALL(hermite(p, q, q, p, 0.25));
    CALL(screw * screw);
    CALL(inverse(screw));
    CALL(mix(screw, toDualQuat(q, b), 0.25));
    CALL(transformPoint(screw, b));
    CALL(transformVector(screw, b));
    CALL(toMat4(screw));
    CALL(row(m, 1));
    CALL(toAffine(pose));
    CALL(toDualQuat(q, b));
    CALL(translationOf(screw));
    CALL(inverseTransformVector(pose, b));
    CALL(decompose2d(flat));
    CALL(axesMatrix<T>(axis_system::ros(), axis_system::gltf()) * s);
    T scalars[16]{};
    storeRowMajor(m, scalars);
    CALL(load<mat<T, 4, 4>>(scalars));
    store(view, scalars);
    CALL(loadRowMajor<mat<T, 4, 4>>(scalars));
    V mixed = b;
    setSwizzle<"zx">(mixed, a.xy());
    CALL(mixed);

    // These have no number to give for NaN. Each is -1 for nothing.
    r.firstAnswer = r.count;
    CALL(raycast(sight, basic_plane<T>{a, 0}).valueOr(-1));
    CALL(raycast(sight, basic_sphere<T>{b, 1}).valueOr(-1));
    CALL(raycast(sight, basic_aabb<T>{b - 1, b + 1}).valueOr(-1));
    CALL(raycast(sight, b + V(0, 1, 0), b - V(0, 1, 1), b + V(0, -1, 1)).valueOr(-1));
    CALL(polygon.size() > 0 ? polygon[1].weights.x : T(-1));
    CALL(clipLine<T>({a, 1}, {0, 0, 0.5, 1}, clip).valueOr({{}, {}, -1, 0}).startWeight);
    CALL(tryInverse(m) ? T(1) : T(-1));
    CALL(intersects(volume, basic_aabb<T>{b, a}) ? T(-1) : T(0));
    CALL(contains(volume, mix(a, b, 0.5)) ? T(-1) : T(0));
    CALL(closestOnLine(sight, {b, {0, 1, 1}}).valueOr(-1));
    CALL(tryInverse(pose) ? T(1) : T(-1));
    CALL(contains(box, a) ? T(1) : T(-1));
    CALL(intersects(box, ball) ? T(1) : T(-1));
    CALL(intersects(ball, ball) ? T(1) : T(-1));
    CALL(intersects(box, box) ? T(1) : T(-1));
    CALL(approxEqual(m, m, 0.5) ? T(1) : T(-1));
    CALL(insideClipVolume<T>({a, 9}, clip) ? T(1) : T(-1));
    CALL(isEmpty(box) || flipsWinding(axis_system::ros(), axis_system::gltf()) ? T(1) : T(-1));
    return r;
}

#undef CALL

} // namespace test
