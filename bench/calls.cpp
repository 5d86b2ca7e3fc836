// The single calls of xfm and of GLM, from one source. It is built for xfm, for GLM, and for GLM with intrinsics on
// aligned types. EITHER(xfm's, GLM's) marks where they differ.

#include "calls.hpp"
#include "dialect.hpp"

namespace bench {
namespace {

template <class T>
struct types {
    using scalar = T;
    using vec2 = math::packed<T, 2>;
    using vec3 = math::vector<T, 3>;
    using vec4 = math::vector<T, 4>;
    using mat2 = math::packed_matrix<T, 2>;
    using mat3 = math::packed_matrix<T, 3>;
    using mat4 = math::matrix<T, 4>;
    using quat = math::quaternion<T>;
    using packed3 = math::packed<T, 3>;

    struct triangle {
        packed3 a, b, c;
    };
#if defined(WITH_GLM)
    struct ray {
        packed3 origin, direction;
    };
    struct sphere {
        packed3 center;
        T radius;
    };
    struct box {
        packed3 lower, upper;
    };
    struct pose {
        packed3 translation;
        math::packed_quaternion<T> rotation;
        packed3 scale;
    };
    using affine = mat4;
#else
    using ray = xfm::basic_ray<T>;
    using sphere = xfm::basic_sphere<T>;
    using box = xfm::basic_aabb<T>;
    using pose = xfm::basic_trs<T>;
    using affine = xfm::basic_affine<T>;
#endif
};

using namespace math::library;

template <class T>
void addVectors(const library& lib, const operands<types<T>>& o) {
    using V = typename types<T>::vec3;
    ROW1("radians", scalar, angles, out = radians(a));
    ROW1("degrees", scalar, angles, out = degrees(a));
    ROW1("abs", vec3, eyes, out = abs(a));
    ROW1("sign", vec3, eyes, out = sign(a));
    ROW1("sqrt", vec3, scales, out = sqrt(a));
    ROW1("floor", vec3, eyes, out = floor(a));
    ROW1("ceil", vec3, eyes, out = ceil(a));
    ROW1("round", vec3, eyes, out = round(a));
    ROW1("fract", vec3, eyes, out = fract(a));
    ROW2("mod", vec3, eyes, aspects, out = mod(a, b));
    ROW2("min", vec3, eyes, targets, out = min(a, b));
    ROW2("max", vec3, eyes, targets, out = max(a, b));
    ROW3("clamp", vec3, eyes, fractions, aspects, out = clamp(a, -b, c));
    ROW3("mix", vec3, eyes, targets, fractions, out = mix(a, b, c));
    ROW2("step", vec3, angles, eyes, out = step(a, b));
    ROW3("smoothstep", vec3, eyes, fractions, aspects, out = smoothstep(-b, c, a));
    ROW4("vector arithmetic", vec3, eyes, targets, fractions, aspects, out = a + (b - a * c) / d);
    ROW3("approxEqual", scalar, ups, directions, aspects,
         out = EITHER(approxEqual(a, b, c), all(lessThanEqual(abs(a - b), V(c)))));
    ROW2("dot", scalar, eyes, targets, out = dot(a, b));
    ROW2("cross", vec3, eyes, targets, out = cross(a, b));
    ROW1("length", scalar, eyes, out = length(a));
    ROW2("distance", scalar, eyes, targets, out = distance(a, b));
    ROW1("normalize", vec3, eyes, out = normalize(a));
    ROW1("normalize vec2", vec2, flats, out = normalize(a));
    ROW1("normalize vec4", vec4, vectors, out = normalize(a));
    CHAIN("normalize", vec3, ups, eyes, out = normalize(V(a + b)));
    ROW2("angle", scalar, eyes, targets, out = EITHER(angle(a, b), angle(normalize(a), normalize(b))));
    ROW2("reflect", vec3, eyes, directions, out = reflect(a, b));
    ROW3("refract", vec3, ups, directions, aspects, out = refract(a, b, c));
}

template <class T>
void addMatrices(const library& lib, const operands<types<T>>& o) {
    using V = typename types<T>::vec3;
    using P = typename types<T>::packed3;
    using V4 [[maybe_unused]] = typename types<T>::vec4;
    using M3 [[maybe_unused]] = typename types<T>::mat3;
    using M4 [[maybe_unused]] = typename types<T>::mat4;
    ROW2("multiply", mat4, dense, otherDense, out = a * b);
    CHAIN("multiply", mat4, turns, turns, out = a * b);
    ROW2("multiply mat3", mat3, linears, otherLinears, out = a * b);
    ROW2("matrix * vector", vec4, dense, vectors, out = a * b);
    CHAIN("matrix * vector", vec4, vectors, turns, out = b * a);
    ROW2("vector * matrix", vec4, vectors, dense, out = a * b);
    ROW2("mat3 * vector", vec3, linears, eyes, out = V(a * P(b)));
    ROW3("matrix arithmetic", mat4, dense, otherDense, fractions, out = a * c + b);
    ROW1("transpose", mat4, dense, out = transpose(a));
    ROW1("determinant", scalar, dense, out = determinant(a));
    ROW1("determinant mat3", scalar, linears, out = determinant(a));
    ROW1("inverse", mat4, models, out = inverse(a));
    ROW1("inverse, dense", mat4, dense, out = inverse(a));
    ROW1("inverse, view-projection", mat4, cameras, out = inverse(a));
    CHAIN("inverse", mat4, turns, turns, out = inverse(a));
    ROW1("inverse mat3", mat3, linears, out = inverse(a));
    ROW1("inverse mat2", mat2, squares, out = inverse(a));
    ROW1("inverseTranspose", mat4, models, out = inverseTranspose(a));
    ROW1("affineInverse", mat4, models, out = affineInverse(a));
    ROW1("rigidInverse", mat4, turns, out = EITHER(rigidInverse(a), affineInverse(a)));
    ROW1("normal matrix", mat3, models, out = EITHER(normalMatrix(a), transpose(inverse(M3(a)))));
    ROW1("normal matrix of a mat3", mat3, linears, out = EITHER(normalMatrix(a), transpose(inverse(a))));
    ROW1("orthonormalize", mat3, linears, out = orthonormalize(a));

    ROW1("translate", mat4, eyes, out = translate(a));
    ROW1("scale", mat4, scales, out = scale(a));
    ROW2("rotate", mat4, angles, eyes, out = rotate(a, b));
    ROW1("rotateX", mat4, angles, out = EITHER(rotateX(a), eulerAngleX(a)));
    ROW1("rotateY", mat4, angles, out = EITHER(rotateY(a), eulerAngleY(a)));
    ROW1("rotateZ", mat4, angles, out = EITHER(rotateZ(a), eulerAngleZ(a)));
    ROW2("translate(m, t)", mat4, models, eyes, out = translate(a, b));
    ROW2("scale(m, k)", mat4, models, scales, out = scale(a, b));
    ROW3("rotate(m, angle, axis)", mat4, models, angles, eyes, out = rotate(a, b, c));
    ROW2("rotateY(m, angle)", mat4, models, angles, out = EITHER(rotateY(a, b), a * M4(eulerAngleY(b))));
    ROW2("transformPoint", vec3, models, eyes, out = EITHER(transformPoint(a, b), V(a * V4(b, 1))));
    CHAIN("transformPoint", vec3, eyes, turns, out = EITHER(transformPoint(b, a), V(b * V4(a, 1))));
    ROW2("transformVector", vec3, models, eyes, out = EITHER(transformVector(a, b), V(a * V4(b, 0))));
    ROW2("projectPoint", vec3, lenses, ahead,
         EITHER(out = projectPoint(a, b), const V4 p = a * V4(b, 1); out = V(p / p.w)));
    ROW2("transformNormal", vec3, models, directions,
         out = EITHER(transformNormal(a, b), V(normalize(P(b) * inverse(M3(a))))));

    using A = typename types<T>::affine;
    const input<A> as{EITHER(&inputs::affines, &inputs::models)};
    const input<A> bs{EITHER(&inputs::otherAffines, &inputs::otherModels)};
    call<T>(lib, "affine product", [](A& out, A& a, A& b) { out = a * b; }, output<A>{asAffine}, as, bs);
    call<T>(
        lib, "affine inverse", [](A& out, A& a) { out = EITHER(inverse(a), affineInverse(a)); }, output<A>{asAffine},
        as);
}

template <class T>
void addRotations(const library& lib, const operands<types<T>>& o) {
    using V = typename types<T>::vec3;
    using Q [[maybe_unused]] = typename types<T>::quat;
    ROW2("quat * quat", quat, rotations, otherRotations, out = a * b);
    CHAIN("quat * quat", quat, rotations, otherRotations, out = a * b);
    ROW2("quat * vector", vec3, rotations, eyes, out = a * b);
    CHAIN("quat * vector", vec3, eyes, rotations, out = b * a);
    ROW1("conjugate", quat, rotations, out = conjugate(a));
    ROW1("normalize quat", quat, rotations, out = normalize(a));
    ROW1("inverse quat", quat, rotations, out = inverse(a));
    ROW2("angleAxis", quat, angles, eyes, out = EITHER(angleAxis(a, b), angleAxis(a, normalize(b))));
    ROW1("angle of a quat", scalar, rotations, out = angle(a));
    ROW1("axis", vec3, rotations, out = axis(a));
    ROW1("toMat3", mat3, rotations, out = toMat3(a));
    ROW1("toMat4", mat4, rotations, out = toMat4(a));
    ROW1("toQuat", rotation, turns, out = toQuat(a));
    ROW3("slerp", rotation, rotations, otherRotations, fractions, out = slerp(a, b, c));
    ROW3("nlerp", rotation, rotations, otherRotations, fractions,
         out = EITHER(nlerp(a, b, c), normalize(a * (1 - c) + b * (dot(a, b) < 0 ? -c : c))));
    ROW2("rotationBetween", rotation, eyes, targets, out = EITHER(rotationBetween(a, b), Q(a, b)));
    ROW2("lookRotation", rotation, eyes, ups, out = EITHER(lookRotation(a, b), quatLookAt(normalize(a), b)));
    ROW1("fromEuler", rotation, angles3, out = EITHER(fromEuler(V(a.z, a.y, a.x), xfm::euler_order::zyx), Q(a)));
    ROW1("toEuler", vec3, rotations, out = EITHER(toEuler(a, xfm::euler_order::zyx), V(roll(a), yaw(a), pitch(a))));
    ROW3("compose", mat4, eyes, rotations, scales, out = EITHER(compose(a, b, c), math::composed(a, b, c)));

    using P = typename types<T>::packed3;
    struct parts {
        P scale, translation;
        math::packed_quaternion<T> rotation;
    };
    const auto takeApart = [](parts& out, math::packed_matrix<T, 4>& m) {
#if defined(WITH_GLM)
        P skew;
        math::packed<T, 4> perspective;
        decompose(m, out.scale, out.rotation, out.translation, skew, perspective);
#else
        const auto found = decompose(m);
        out = {found.scale, found.translation, found.rotation};
#endif
    };
    call<T>(lib, "decompose", takeApart, output<parts>{asParts}, input<math::packed_matrix<T, 4>>{&inputs::models});
}

template <class T>
void addCameras(const library& lib, const operands<types<T>>& o) {
    using V4 [[maybe_unused]] = typename types<T>::vec4;
    ROW3("lookAt", mat4, eyes, targets, ups, out = lookAt(a, b, c));
    ROW3("lookTo", mat4, eyes, targets, ups, out = EITHER(lookTo(a, b, c), lookAt(a, a + b, c)));
    ROW2("perspective", mat4, fractions, aspects, out = perspective(2 * a, b, a, 100 * b));
    ROW2("infinitePerspective", mat4, fractions, aspects, out = infinitePerspective(2 * a, b, a));
    ROW3("frustum", mat4, scales, fractions, aspects, out = frustum(-a.x, a.y, -a.z, c, b, 100 * c));
    ROW3("ortho", mat4, scales, fractions, aspects, out = ortho(-a.x, a.y, -a.z, c, b, 100 * c));
    ROW4("project", vec3, ahead, turns, lenses, rects, out = EITHER(project(a, b, c, d, {}), project(a, b, c, d)));
    ROW4("unproject", vec3, pixels, turns, lenses, rects,
         out = EITHER(unproject(a, b, c, d, {}), unProject(a, b, c, d)));
    ROW4("subProjection", mat4, lenses, pixels, rects, aspects, using V2 = typename types<T>::vec2;
         EITHER(out = subProjection(a, V4(V2(b) - d * 32, V2(d * 64)), c, {}),
                out = typename types<T>::mat4(pickMatrix(V2(b), V2(d * 64), math::packed<T, 4>(c))) * a));
    ROW1("perspectiveDivide", vec3, vectors, out = EITHER(perspectiveDivide(a), typename types<T>::vec3(a / a.w)));
    ROW1("inverseProjection", mat4, lenses, out = EITHER(inverseProjection(a), inverse(a)));
}

// Where GLM has no such function, its side is what its users write.
template <class T>
void addPoses(const library& lib, const operands<types<T>>& o) {
    using V [[maybe_unused]] = typename types<T>::vec3;
    using P [[maybe_unused]] = typename types<T>::packed3;
    using pose = typename types<T>::pose;
    const input<pose> as{&inputs::poses};
    const output<pose> to{asParts};
    call<T>(
        lib, "trs * trs",
        [](pose& out, pose& a, pose& b) {
            EITHER(out = a * b, out.translation = a.translation + a.rotation * (a.scale * b.translation);
                   out.rotation = a.rotation * b.rotation; const auto axes = mat3_cast(b.rotation);
                   out.scale = a.scale * matrixCompMult(axes, axes) * b.scale);
        },
        to, as, as);
    call<T>(
        lib, "transformPoint by a trs",
        [](P& out, pose& a, P& p) { out = EITHER(transformPoint(a, p), a.translation + a.rotation * (a.scale * p)); },
        output<P>{asVec3}, as, input<P>{&inputs::eyes});
    call<T>(
        lib, "inverseTransformPoint",
        [](P& out, pose& a, P& p) {
            out = EITHER(inverseTransformPoint(a, p), conjugate(a.rotation) * (p - a.translation) / a.scale);
        },
        output<P>{asVec3}, as, input<P>{&inputs::eyes});
    ROW3("rotateAround", mat4, targets, angles, eyes,
         out = EITHER(rotateAround(a, b, c), translate(rotate(translate(a), b, c), -a)));
    ROW2("signedAngle", scalar, flats, vectors,
         out = EITHER(signedAngle(a, b.xy()), orientedAngle(normalize(a), normalize(typename types<T>::vec2(b)))));
    ROW2("angle of two quats", scalar, rotations, otherRotations,
         out = EITHER(angle(a, b), 2 * std::acos(std::min(T(1), std::abs(dot(a, b))))));
    ROW1("rotationVector", vec3, rotations,
         EITHER(out = rotationVector(a), const auto q = a.w < 0 ? -a : a; out = axis(q) * angle(q)));
    ROW1("fromRotationVector", quat, eyes, out = EITHER(fromRotationVector(a), angleAxis(length(a), normalize(a))));
    ROW1("centerOf", vec3, boxes, out = EITHER(centerOf(a), V((a.lower + a.upper) / T(2))));
    ROW1("halfSizeOf", vec3, boxes, out = EITHER(halfSizeOf(a), V((a.upper - a.lower) / T(2))));
    ROW2("pointAt", vec3, rays, angles, out = EITHER(pointAt(a, b), V(a.origin + a.direction * b)));
    ROW1("planeFromPoints", vec3, triangles,
         out = EITHER(planeFromPoints(a.a, a.b, a.c).normal, V(normalize(cross(a.b - a.a, a.c - a.a)))));
    ROW2("contains a point", scalar, boxes, eyes,
         out = EITHER(contains(a, b), all(lessThanEqual(a.lower, P(b))) && all(lessThanEqual(P(b), a.upper))));
    ROW2("intersects, boxes", scalar, boxes, otherBoxes,
         out = EITHER(intersects(a, b), all(lessThanEqual(a.lower, b.upper)) && all(lessThanEqual(b.lower, a.upper))));
    ROW2("intersects, box and sphere", scalar, boxes, balls,
         out = EITHER(intersects(a, b), distance(clamp(b.center, a.lower, a.upper), b.center) <= b.radius));
    ROW2("closestPoint", vec3, boxes, eyes, out = EITHER(closestPoint(a, b), V(clamp(P(b), a.lower, a.upper))));
}

// A dual quaternion is made within each row, from a rotation and a translation.
template <class T>
void addMotion(const library& lib, const operands<types<T>>& o) {
#define SCREW(rotation, translation) EITHER(toDualQuat(rotation, translation), math::screw<T>(rotation, translation))
    ROW3("hermite", vec3, eyes, targets, fractions, out = hermite(a, b, b, a, c));
    ROW2("toDualQuat", quat, rotations, eyes, out = SCREW(a, b).dual);
    ROW3("dual quaternion product", quat, rotations, otherRotations, eyes, out = (SCREW(a, c) * SCREW(b, c)).dual);
    ROW3("transformPoint by a dual quaternion", vec3, rotations, eyes, targets,
         out = EITHER(transformPoint(toDualQuat(a, b), c), SCREW(a, b) * c));
    ROW4("mix of dual quaternions", quat, rotations, otherRotations, eyes, fractions,
         const auto both = EITHER(mix(SCREW(a, c), SCREW(b, c), d), normalize(lerp(SCREW(a, c), SCREW(b, c), d)));
         out = both.real + both.dual);
#undef SCREW
}

#if defined(WITH_GLM)
// GLM has no boxes. These are what its users write.
template <class T>
void addShapes(const library& lib, const operands<types<T>>& o) {
    using P = typename types<T>::packed3;
    ROW2("merge", box, boxes, otherBoxes, out = {min(a.lower, b.lower), max(a.upper, b.upper)});
    CHAIN("merge a point", box, boxes, eyes, out = {min(a.lower, P(b)), max(a.upper, P(b))});
    ROW2("transform a box", box, models, boxes, using V4 = typename types<T>::vec4;
         const V4 middle = a * V4((b.lower + b.upper) / T(2), 1); const P half = (b.upper - b.lower) / T(2);
         const V4 reach = abs(a[0]) * half.x + abs(a[1]) * half.y + abs(a[2]) * half.z;
         out = {P(middle - reach), P(middle + reach)});
    ROW2("transform a sphere", sphere, models, balls, using V4 = typename types<T>::vec4;
         const T squared = std::max({dot(a[0], a[0]), dot(a[1], a[1]), dot(a[2], a[2])});
         out = {P(a * V4(b.center, 1)), b.radius * std::sqrt(squared)});
    ROW2("raycast a plane", scalar, rays, planes, T t = 0;
         out = intersectRayPlane(a.origin, a.direction, b.center * -b.radius, b.center, t) ? t : -1);
    ROW2("raycast a sphere", scalar, rays, balls, T t = 0;
         out = intersectRaySphere(a.origin, a.direction, b.center, b.radius * b.radius, t) ? t : -1);
    ROW2("raycast a box", scalar, rays, boxes, const P below = (b.lower - a.origin) / a.direction;
         const P above = (b.upper - a.origin) / a.direction; const P enter = min(below, above);
         const P leave = max(below, above); const T t = max(max(enter.x, enter.y), max(enter.z, T(0)));
         out = t <= min(min(leave.x, leave.y), leave.z) ? t : -1);
    ROW2("raycast a triangle", scalar, rays, triangles, T t = 0; typename types<T>::vec2 weights;
         out = intersectRayTriangle(a.origin, a.direction, b.a, b.b, b.c, weights, t) && t >= 0 ? t : -1);
}
#else
template <class T>
void addShapes(const library& lib, const operands<types<T>>& o) {
    ROW2("merge", box, boxes, otherBoxes, out = merge(a, b));
    CHAIN("merge a point", box, boxes, eyes, out = merge(a, b));
    ROW2("transform a box", box, models, boxes, out = transform(a, b));
    ROW2("transform a sphere", sphere, models, balls, out = transform(a, b));
    ROW2("raycast a plane", scalar, rays, planes,
         out = raycast(a, xfm::basic_plane<T>{b.center, b.radius}).valueOr(-1));
    ROW2("raycast a sphere", scalar, rays, balls, out = raycast(a, b).valueOr(-1));
    ROW2("raycast a box", scalar, rays, boxes, out = raycast(a, b).valueOr(-1));
    ROW2("raycast a triangle", scalar, rays, triangles, out = raycast(a, b.a, b.b, b.c).valueOr(-1));
}
#endif

template <class T>
void addAll(const library& lib) {
    const operands<types<T>> o;
    addVectors<T>(lib, o);
    addMatrices<T>(lib, o);
    addRotations<T>(lib, o);
    addCameras<T>(lib, o);
    addShapes<T>(lib, o);
    addPoses<T>(lib, o);
    addMotion<T>(lib, o);
}

const bool added = later(math::name, [](const library& lib) {
    addAll<float>(lib);
    addAll<double>(lib);
});

} // namespace
} // namespace bench
