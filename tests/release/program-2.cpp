// A program written against release 1.1 (commit 022d27d). It uses every name that release added, with the braced and
// mixed-type calls that a new overload could make ambiguous, beside names of its own that later headers have. THIS FILE
// NEVER CHANGES: if it stops building or passing, the library has broken its promise.

#include <xfm/axes.hpp>
#include <xfm/batch.hpp>
#include <xfm/curves.hpp>
#include <xfm/dual_quat.hpp>
#include <xfm/glm.hpp>
#include <xfm/glsl.hpp>
#include <xfm/rotations.hpp>
#include <xfm/swizzle.hpp>

#include <algorithm>
#include <cstdio>
#include <unordered_set>
#include <vector>

using namespace xfm;

struct wide {
    int lanes;
};
inline vec3 select(bool first, const vec3& a, const vec3& b) { return first ? a : b; }
template <class V>
float lengthSquared(const V& v) {
    return dot(v, v);
}
inline float wrapAngle(float turn) { return mod(turn, 2 * pi<float>); }

namespace {

int passed = 0;
int failed = 0;

void expect(bool holds, int line) {
    ++(holds ? passed : failed);
    if (!holds) std::printf("line %d fails\n", line);
}

// The result must have exactly the type X.
template <class X, class Got>
bool is(const Got& got, const X& wanted) {
    static_assert(std::is_same_v<X, Got>);
    return approxEqual(got, wanted, 1e-4);
}

// As a job system takes a function.
template <class F, class... Argument>
auto job(F f, Argument&&... arguments) {
    return f(arguments...);
}

#define EXPECT(...) expect((__VA_ARGS__), __LINE__)

constexpr clip_space gl;
constexpr float quarter = pi<float> / 2;
constexpr quat still = quat::identity();
constexpr quat turned = angleAxis(quarter, {0, 0, 1});
constexpr trs pose{{1, 2, 3}, turned, {2, 2, 2}};
constexpr aabb box{{-1, 0, 1}, {3, 2, 1}};

void ownNames() {
    EXPECT(select(wide{4}.lanes == 4, vec3(1), vec3(2)) == vec3(1) && lengthSquared(vec2(3, 4)) == 25 &&
           wrapAngle(1) == 1);
}

void vectors() {
    vec4 v(1, vec2(2, 3), 4);
    setSwizzle<"xw">(v, {5, 6});
    EXPECT(swizzle<"wzx">(v) == vec3(6, 3, 5) && swizzle<"g">(v) == 2 && vec4(0, v.xyz()).w == 3);
    EXPECT(cross(vec2(1, 0), {0, 2}) == 2 && is(signedAngle({1, 0}, {0, 1}), quarter));
    EXPECT(is(signedAngle({1, 0, 0}, {0, 1, 0}, {0, 0, -1}), -quarter) && orthonormalBasis({0, 0, 2}) == mat3(1));
    EXPECT(hermite(0, 1, 1, 1, 0.5) == 0.5 && is(hermite({0, 0, 0}, {}, {2, 2, 2}, {}, 0.5), vec3(1)));
}

void rotations() {
    EXPECT(is(angle(still, turned), quarter) && rotateTowards(still, turned, 2) == turned);
    const swing_twist parts = swingTwist(turned, {0, 0, 1});
    EXPECT(is(parts.twist, turned) && is(parts.swing, still) && is(hermite(still, {}, turned, {}, 1), turned));
    EXPECT(is(rotationVector(turned), vec3(0, 0, quarter)) && is(fromRotationVector({0, 0, quarter}), turned));
    EXPECT(is(mat3(turned), toMat3(turned)) && is(mat4(turned), rotateZ(quarter)) &&
           is(job(toMat3<float>, still), mat3(1)));
    dual_quat d = toDualQuat(turned, {1, 2, 3});
    EXPECT(is(transformPoint(d, {1, 0, 0}), vec3(1, 3, 3)) && is(transformVector(d, {1, 0, 0}), vec3(0, 1, 0)));
    EXPECT(is(translationOf(mix(d, normalize(d), 0.5)), vec3(1, 2, 3)) && is(toMat4(d)[3], vec4(1, 2, 3, 1)));
    EXPECT(is(d *= inverse(d), dual_quat::identity()) && ddual_quat(dual_quat::identity()) == ddual_quat::identity());
}

void transforms() {
    const mat4 m = toMat4(pose);
    const affine a = job(toAffine<float>, pose);
    EXPECT(is(toMat4(pose * pose), m * m) && is(m * a, a * m) && is(m * pose, pose * m) && is(a * pose, pose * a));
    EXPECT(is(inverse(pose) * a, affine::identity()) && tryInverse(pose) && tryInverse(a) &&
           is(determinant(pose), 8.F));
    EXPECT(is(toMat4(relativeTo(pose, pose)), mat4(1)) && is(toMat4(toTrs(m)), m) &&
           is(toTrs(a).scale, toTrs(decompose(a)).scale));
    EXPECT(is(transformPoint(pose, {1, 0, 0}), vec3(1, 4, 3)) &&
           is(inverseTransformPoint(pose, {1, 4, 3}), vec3(1, 0, 0)));
    EXPECT(is(inverseTransformVector(pose, transformVector(pose, {1, 0, 0})), vec3(1, 0, 0)));
    EXPECT(is(transformNormal(pose, {1, 0, 0}), vec3(0, 1, 0)) && is(normalMatrix(pose), normalMatrix(m)));
    EXPECT(is(transformTangent(scale({-1, 1, 1}), {1, 0, 0, 1}), vec4(-1, 0, 0, -1)) &&
           is(transformTangent(a, vec4(1)), transformTangent(pose, vec4(1))));
    EXPECT(is(rotateAround({1, 0, 0}, quarter, {0, 0, 1})[3], vec4(1, -1, 0, 1)) && is(rotateAround(m, {}, 0, {}), m));
    const mat3 flat = compose({1, 2}, quarter, {2, 3});
    const decomposition2d parts = decompose2d(flat);
    EXPECT(is(parts.angle, quarter) && is(compose(parts), flat) && embed2d(flat)[3] == vec4(1, 2, 0, 1));
    mat4 all[1];
    std::transform(&pose, &pose + 1, all, static_cast<mat4 (*)(const trs&)>(toMat4));
    EXPECT(is(all[0], m) && dtrs(pose).scale.x == 2);

    const axis_system from = axis_system::blender();
    const axis_system own{axis_direction::negative_x, axis_direction::positive_y, axis_direction::positive_z};
    EXPECT(own == axis_system::gltf() && convertAxes({1, 2, 3}, from, own) == vec3(1, 3, -2) &&
           axesMatrix(own, {}) == mat4(1));
    EXPECT(flipsWinding(axis_system::unity(), axis_system::ros()) &&
           !flipsWinding(axis_system::opengl(), axis_system::opencv()));
    EXPECT(is(toMat4(convertAxes(pose, from, axis_system::unreal())), convertAxes(m, from, axis_system::unreal())));
}

void shapes() {
    const sphere ball{{0, 0, 0}, 1};
    const ray sight{{0, 0, 5}, {0, 0, -1}};
    EXPECT(job(&centerOf<float>, box) == vec3(1) && halfSizeOf(box) == vec3(2, 1, 0) &&
           pointAt(sight, 2) == vec3(0, 0, 3));
    EXPECT(planeFromPoints({0, 0, 0}, {1, 0, 0}, {0, 1, 0}) == planeFromNormal({0, 0, 2}, {}) &&
           normalize(plane{{0, 2, 0}, 4}).d == 2);
    EXPECT(closestPoint(box, {9, 1, 0}) == vec3(3, 1, 1) && closestPoint(ball, {0, 2, 0}) == vec3(0, 1, 0));
    EXPECT(closestPoint(sight, {1, 1, 1}) == vec3(0, 0, 1) &&
           closestPoint(plane{{0, 1, 0}, 0}, vec3(1)) == vec3(1, 0, 1));
    EXPECT(contains(box, {0, 0, 1}) && contains(ball, {0, 1, 0}) && intersects(box, ball) && intersects(ball, ball) &&
           intersects(box, box));
    EXPECT(is(merge(ball, {{4, 0, 0}, 1}).radius, 3.F) && is(transform(pose, ball).radius, 2.F) &&
           dsphere(ball).radius == 1);
    EXPECT(closestOnLine({{}, {1, 0, 0}}, {{2, 0, 5}, {0, 0, -1}}).valueOr(0) == 2);

    const mat4 lens = perspective(quarter, 1, 1, 9);
    EXPECT(is(subProjection(lens, {0, 0, 4, 4}, {0, 0, 8, 8}, gl)[0].x, 2.F) &&
           tryObliqueNearPlane(lens, {{0, 0, -1}, -2}, gl));
    EXPECT(stableOrtho(mat4(1), sliceSphere(mat4(1), lens, 1, 2, gl), 64, gl)[3].w == 1);
}

void shaders() {
    EXPECT(is(sin(vec2(0, quarter)), vec2(0, 1)) && is(xfm::cos(0.F), 1.F) && is(xfm::tan(0.), 0.) &&
           is(atan(vec2(1), vec2(0)), vec2(quarter)));
    EXPECT(is(asin(vec2(1)) + acos(vec2(1)) + atan(vec2(0)) + sinh(vec2(0)) + tanh(vec2(0)), vec2(quarter)) &&
           is(xfm::atan(1, 0), quarter));
    EXPECT(is(cosh(vec2(0)) + asinh(vec2(0)) + acosh(vec2(1)) + atanh(vec2(0)) + exp(vec2(0)) + log(vec2(1)), vec2(2)));
    EXPECT(is(pow(exp2(vec2(1)), log2(vec2(8))) * inversesqrt(vec2(4)), vec2(4)) &&
           fma(vec2(2), vec2(3), vec2(1)) == vec2(7));
    vec2 whole;
    ivec2 exponent;
    EXPECT(modf(vec2(2.5), whole) == vec2(0.5) && trunc(vec2(-1.5)) == vec2(-1) && roundEven(vec2(2.5)) == whole);
    EXPECT(frexp(vec2(12), exponent) == vec2(0.75) && ldexp(vec2(1), exponent) == vec2(16));
    const bvec2 first = lessThan(vec2(0, 2), vec2(1));
    EXPECT(any(first) && !all(first) && not_(first) == greaterThan(vec2(0, 2), vec2(1)) &&
           mix(vec2(0), vec2(1), first) == vec2(1, 0));
    EXPECT(equal(whole, whole) == lessThanEqual(whole, whole) && notEqual(whole, whole) == isnan(whole) &&
           greaterThanEqual(whole, whole) != isinf(whole));
    EXPECT(intBitsToFloat(floatBitsToInt(2.F)) == uintBitsToFloat(floatBitsToUint(2.F)) &&
           packDouble2x32(unpackDouble2x32(3)) == 3);
    EXPECT(unpackUnorm2x16(packUnorm2x16({0, 1})) == vec2(0, 1) &&
           unpackSnorm2x16(packSnorm2x16({-1, 1})) == vec2(-1, 1));
    EXPECT(unpackUnorm4x8(packUnorm4x8(vec4(1))) == unpackSnorm4x8(packSnorm4x8(vec4(1))) &&
           unpackHalf2x16(packHalf2x16(whole)) == whole);
    EXPECT(xfm::length(-2.F) == 2 && xfm::normalize(3.) == 1 && faceforward(whole, whole, whole) == -whole);
    EXPECT(matrixCompMult(mat2(2), outerProduct(whole, whole)) == mat2(8));
    uint carry = 0;
    uint low = 0;
    int high = 0;
    int rest = 0;
    EXPECT(uaddCarry(~0U, 1U, carry) == 0 && xfm::usubBorrow(0U, carry, low) == ~0U);
    umulExtended(1U << 31, 4U, carry, low);
    imulExtended(-1, 1, high, rest);
    EXPECT(carry == 2 && high == -1 && bitfieldExtract(bitfieldInsert(0U, 3U, 4, 2), 4, 2) == 3 &&
           bitfieldReverse(1U) == 1U << 31);
    EXPECT(bitCount(7) == 3 && findMSB(12U) == 3 && findLSB(12) == 2);
}

void underGlmsNames() {
    const glm::mat4 view = glm::lookAt(glm::vec3(0, 0, 5), glm::vec3(0), glm::vec3(0, 1, 0));
    EXPECT(is(glm::perspective(glm::half_pi<float>(), 1.F, 1.F, 9.F) * view,
              perspective(quarter, 1, 1, 9) * translate({0, 0, -5})));
    EXPECT(is(glm::quat_cast(glm::mat4_cast(turned)), turned) && is(glm::eulerAngles(turned).z, quarter) &&
           glm::value_ptr(view)[14] == -5);
    EXPECT(glm::to_string(glm::ivec2(1, 2)) == "ivec2(1, 2)" && glm::equal(1.F, 1.5F, 0.5F) &&
           glm::length2(glm::vec2(3, 4)) == 25);
    EXPECT(std::unordered_set{dual_quat::identity()}.size() == std::unordered_set{axis_system()}.size());
}

void arrays() {
    std::vector poses(3, pose);
    std::vector<affine> palette(3);
    const std::int32_t parents[] = {-1, -1, 1};
    EXPECT(job(batch::mix, poses, poses, 0.5F, poses) == 3 && job(batch::composeAffine, poses, palette) == 3);
    EXPECT(batch::propagateAffine(parents, palette, palette) == 3 && is(palette[2], toAffine(pose * pose)));
    EXPECT(batch::multiplyAffine(inverse(pose), palette, palette) == 3 &&
           batch::multiplyAffine(palette, palette, palette) == 3);
    std::vector points(2, vec3(1, 0, 0));
    std::vector normals = points;
    const std::vector weights(2, vec4(1, 0, 0, 0));
    EXPECT(batch::skin(palette, std::vector<u8vec4>(2), weights, points, points) == 2 && is(points[1], vec3(1, 0, 0)));
    EXPECT(batch::skin(std::vector{toDualQuat(turned, {})}, std::vector<u16vec4>(2), weights, points, normals, points,
                       normals) == 2);
    std::vector turns(2, turned);
    EXPECT(is(normals[1], vec3(0, 1, 0)) && job(batch::slerp, turns, turns, 0.5F, turns) == 2 && is(turns[1], turned));

    std::vector ms(2, scale(vec3(2)));
    std::vector<mat3> cofactors(2);
    std::vector boxes(2, box);
    EXPECT(job(batch::inverse, ms, ms) == 2 && job(batch::normalMatrices, ms, cofactors) == 2 &&
           cofactors[1] == mat3(2));
    EXPECT(job(batch::transformBoxes, ms, boxes, boxes) == 2 && boxes[1].upper == box.upper / 2);
    std::vector distant(2, dvec3(1e9));
    std::vector worlds(2, translate(dvec3(1e9)));
    EXPECT(job(batch::transformPointsDouble, worlds[0], distant, distant) == 2 &&
           batch::propagateDouble({parents, 2}, worlds, worlds) == 2);
    EXPECT(batch::rebase(dvec3(2e9), distant, points) == 2 && points[1] == vec3(0));
    EXPECT(batch::rebase(dvec3(1e9), {worlds.data(), 2}, ms) == 2 && ms[1] == mat4(1));
}

} // namespace

int main() {
    for (const auto part : {ownNames, vectors, rotations, transforms, shapes, shaders, underGlmsNames, arrays}) part();
    std::printf("%d passed, %d failed\n", passed, failed);
    return failed == 0 ? 0 : 1;
}
