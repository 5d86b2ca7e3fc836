// A program written against release 1.0 (commit f17e440). It uses every public name of that release, with the braced
// and mixed-type calls that a new overload could make ambiguous. THIS FILE CHANGES ONLY WHERE THE CHANGELOG LISTS A
// CORRECTED RESULT: if it stops building or passing anywhere else, the library has broken its promise.

#include <xfm/affine.hpp>
#include <xfm/batch.hpp>
#include <xfm/camera.hpp>
#include <xfm/clip_space.hpp>
#include <xfm/clipping.hpp>
#include <xfm/culling.hpp>
#include <xfm/euler.hpp>
#include <xfm/fwd.hpp>
#include <xfm/gpu.hpp>
#include <xfm/hash.hpp>
#include <xfm/interop.hpp>
#include <xfm/io.hpp>
#include <xfm/mat.hpp>
#include <xfm/maybe.hpp>
#include <xfm/projection.hpp>
#include <xfm/quat.hpp>
#include <xfm/scalar.hpp>
#include <xfm/shapes.hpp>
#include <xfm/strided.hpp>
#include <xfm/transform.hpp>
#include <xfm/vec.hpp>
#include <xfm/view.hpp>
#include <xfm/xfm.hpp>

#include <algorithm>
#include <array>
#include <cstdio>
#include <sstream>
#include <string>
#include <type_traits>
#include <vector>

using namespace xfm;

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

#define EXPECT(...) expect((__VA_ARGS__), __LINE__)

// NOLINTBEGIN(misc-redundant-expression)
template <class... X>
constexpr bool plainData = ((std::is_trivially_copyable_v<X> && std::is_standard_layout_v<X>) && ...);

static_assert(XFM_VERSION_MAJOR >= 1 && XFM_VERSION_MINOR >= 0 && XFM_VERSION_PATCH >= 0);
// NOLINTEND(misc-redundant-expression)
static_assert(
    plainData<vec2, vec3, vec4, dvec2, dvec3, dvec4, ivec2, ivec3, ivec4, uvec2, uvec3, uvec4, vec<short, 2>>);
static_assert(plainData<mat2, mat3, mat4, mat2x2, mat2x3, mat2x4, mat3x2, mat3x3, mat3x4, mat4x2, mat4x3, mat4x4>);
static_assert(plainData<dmat2, dmat3, dmat4, dmat2x2, dmat2x3, dmat2x4, dmat3x2, dmat3x3, dmat3x4, dmat4x2, dmat4x3,
                        dmat4x4, mat<float, 2, 2>>);
static_assert(plainData<quat, affine, trs, decomposition, plane, ray, sphere, aabb, corners, view_volume, clipped_line,
                        clipped_vertex, clipped_polygon, clip_space, maybe<vec3>>);
static_assert(plainData<dquat, daffine, dtrs, ddecomposition, dplane, dray, dsphere, daabb, dcorners, dview_volume,
                        dclipped_line, dclipped_vertex, dclipped_polygon>);
static_assert(
    plainData<basic_quat<float>, basic_affine<float>, basic_trs<float>, basic_decomposition<float>, basic_plane<float>,
              basic_ray<float>, basic_sphere<float>, basic_aabb<float>, basic_corners<float>, basic_view_volume<float>,
              basic_clipped_line<float>, basic_clipped_vertex<float>, basic_clipped_polygon<float>>);
static_assert(std::is_aggregate_v<trs> && std::is_aggregate_v<decomposition> && std::is_aggregate_v<plane> &&
              std::is_aggregate_v<ray> && std::is_aggregate_v<sphere> && std::is_aggregate_v<aabb> &&
              std::is_aggregate_v<clip_space> && std::is_aggregate_v<corners> && std::is_aggregate_v<view_volume>);
static_assert(std::is_same_v<vec3::value_type, float> && std::is_same_v<dmat4x3::column_type, dvec3> &&
              std::is_same_v<batch::strided<const vec3>::byte_type, const std::byte>);

constexpr clip_space gl = clip_space::opengl();
constexpr float quarter = pi<float> / 2;
constexpr mat4 moved = translate({1, 2, 3});
constexpr mat4 lens = perspective(quarter, 1, 1, 3);
constexpr quat turn = angleAxis(quarter, {0, 0, 1});

void scalars() {
    EXPECT(is(radians(180), pi<float>) && is(degrees(pi<double>), 180.) && is(radians<double>(90), pi<double> / 2));
    EXPECT(is(xfm::abs(-2), 2) && is(sign(-2.F), -1.F) && is(xfm::sqrt(4.), 2.) && is(fract(1.25F), 0.25F));
    EXPECT(is(xfm::floor(1.5F), 1.F) && is(xfm::ceil(1.5), 2.) && is(xfm::round(2.5F), 3.F));
    EXPECT(is(mod(7, 4), 3.F) && is(mod(-1., 4), 3.) && is(mod(7.F, 4.), 3.F));
    EXPECT(is(min(1, 2), 1) && is(min(1, 0.5), 0.5) && is(max(1., 2.F), 2.) && is(clamp(5.F, 0, 1), 1.F));
    EXPECT(is(mix(0, 4, 0.25), 1.) && is(mix(0.F, 4.F, true), 4.F) && is(step(1, 2), 1.F));
    EXPECT(is(smoothstep(0, 2, 1.F), 0.5F) && approxEqual(1, 1.1F, 0.2));
    const maybe<float> some = 2.F;
    EXPECT(some && *some == 2 && some.value == 2 && some.present == 1 && maybe<float>{}.valueOr(3) == 3);
}

void vectors() {
    vec4 v{1, 2., 3U, 4.F};
    const auto [x, y, z, w] = v;
    EXPECT(vec4(x, y, z, w) == v && vec4(v.xyz(), 4) == v && vec4(v.xy(), 3, 4) == v && vec4({1, 2, 3}, 4) == v);
    EXPECT(vec4(vec2(1, 2), vec2(3, 4)) == v && vec4({1, 2}, 3, 4) == v && vec3({1, 2}, 3) == vec3(v));
    EXPECT(v.data()[1] == v[1U] && v.w == 4 && vec2(2) == vec2(2, 2) && ivec4(v) != ivec4{});
    v += {1, 1, 1, 1};
    v = {v.x, 0, 0, 0};
    const dvec4 wide = ((v *= 3) -= 1) /= 2;
    EXPECT(is(wide, dvec4(2.5, -0.5, -0.5, -0.5)) && is(1 / -vec2(2, 4) * 2. + +vec2(1), vec2(0, 0.5)));
    EXPECT(((((ivec2(7, 9) % 4 | 4) & 6) ^ 1) << 1 >> 1) == ivec2(7, 5) && ~uvec2(0) == uvec2(~0U));
    const vec2 u(-1.5, 4);
    EXPECT(is(abs(u), vec2(1.5, 4)) && is(sign(u), vec2(-1, 1)) && is(sqrt(vec2(4)), vec2(2)));
    EXPECT(is(floor(u) + ceil(u) + round(u) + fract(u), vec2(-4.5, 12)) && is(degrees(radians(u)), u));
    EXPECT(is(min(u, 0), vec2(-1.5, 0)) && is(max(u, {0, 5}), vec2(0, 5)) && is(min(u, u), u));
    EXPECT(is(clamp(u, 0, 1.), vec2(0, 1)) && is(clamp(u, {0, 0}, {1, 2}), vec2(0, 2)));
    EXPECT(is(mod(u, 3), vec2(1.5, 1)) && is(mod(u, {2, 3}), vec2(0.5, 1)) && is(mix(u, {0.5, 0}, 0.5), vec2(-0.5, 2)));
    EXPECT(is(mix(u, u * 2, {0, 1}), vec2(-1.5, 8)) && is(step(0, u), vec2(0, 1)) && is(step({-2, 5}, u), vec2(1, 0)));
    EXPECT(is(smoothstep(0, 8., u), vec2(0, 0.5)) && approxEqual(u, {-1.5, 4}, 0));
    EXPECT(is(dot({1, 2, 3}, {4, 5, 6}), 32.F) && is(dot(dvec2(1, 2), {3, 4}), 11.));
    EXPECT(is(cross({1, 0, 0}, {0, 1, 0}), vec3(0, 0, 1)) && is(cross(dvec3(1, 0, 0), {0, 1, 0}), dvec3(0, 0, 1)));
    EXPECT(is(length({3, 4, 0}), 5.F) && is(distance({1, 1, 1}, {1, 4, 5}), 5.F) && is(length(u * 0), 0.F));
    EXPECT(is(normalize({0, 3, 4}), vec3(0, 0.6, 0.8)) && is(normalize(dvec4(2)), dvec4(0.5)));
    EXPECT(is(angle({1, 0, 0}, {0, 2, 0}), quarter) && is(angle(vec2(1, 0), {-1, 0}), pi<float>));
    EXPECT(is(angle({}, vec3(1)), 0.F) && is(normalize({}), vec3(0)) && is(cross({}, {}), vec3(0)));
    EXPECT(is(reflect({1, -1, 0}, {0, 1, 0}), vec3(1, 1, 0)) &&
           is(refract({0, -1, 0}, {0, 1, 0}, 0.5), vec3(0, -1, 0)));
}

void matrices() {
    mat2 m(1, 2, 3, 4);
    EXPECT(m == mat2({1, 2}, {3, 4}) && m == mat2::fromRows({1, 3}, {2, 4}) && mat2(mat4(m)) == m);
    EXPECT(m[1][0] == 3 && m.columns[1].y == 4 && m.data()[1] == 2 && is(row(m, 1), vec2(2, 4)));
    EXPECT(is(m * vec2(1, 1), vec2(4, 6)) && is(vec2(1, 1) * m, vec2(3, 7)) && is(mat2x3(1) * m, mat2x3(m)));
    EXPECT(is(-m + m * 2 - mat2::identity(), mat2(0, 2, 3, 3)) && is(2 * m / 2., m) &&
           is(transpose(m), mat2(1, 3, 2, 4)));
    EXPECT(is(determinant(m), -2.F) && is(inverse(m) * m, mat2(1)) && is(inverseTranspose(mat3(2)), mat3(0.5)));
    EXPECT(is(*tryInverse(moved), inverse(moved)) && !tryInverse(dmat4{}) && tryInverse(m)->columns[0].x == -2);
    EXPECT(is(affineInverse(moved), translate({-1, -2, -3})) &&
           is(rigidInverse(translate({1, 2})), translate({-1, -2})));
    const dmat2 wide = (m *= m) += 1;
    EXPECT(is(wide, dmat2(8, 11, 16, 23)));

    const float scalars[] = {1, 2, 3, 4};
    float out[4] = {};
    EXPECT(load<mat2>(scalars) == transpose(loadRowMajor<mat2>(scalars)) && load<quat>(scalars).w == 4);
    store(vec4(5), out);
    storeRowMajor(load<mat2>(scalars), out);
    EXPECT(out[1] == 3 && layoutCast<std::array<float, 3>>(vec3(1, 2, 3))[2] == 3);
}

void transforms() {
    const vec3 x(1, 0, 0);
    const vec3 y(0, 1, 0);
    EXPECT(is(translate(dvec3(1, 2, 3)), dmat4(moved)) && is(translate({1, 2}), mat3(1, 0, 0, 0, 1, 0, 1, 2, 1)));
    EXPECT(is(fromBasis({1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 2, 3}), moved) && is(scale({2, 2, 2}), mat4(mat3(2))));
    EXPECT(is(rotate(quarter, {0, 0, 5}), rotateZ(quarter)) && is(rotate(1., {1, 0, 0}), rotateX(1)));
    EXPECT(is(rotate(1, dvec3(0, 1, 0)), rotateY(1.)) && is(rotate(1), mat3(rotateZ<float>(1.))));
    EXPECT(is(mirror({1, 0, 0}), scale({-1, 1, 1})) && is(mirror({1, 0}, {0, 5}), scale({-1, 1})));
    EXPECT(is(transformPoint(mirror(x, {1, 0, 0}), {0, 0, 0}), x * 2) && is(shear(2, 0.)[1].x, 2.));
    EXPECT(is(transformVector(shear(2, 0, 0, 0, 0, 0), {0, 1, 0}), vec3(2, 1, 0)));
    EXPECT(is(translate(moved, {-1, -2, -3}), mat4(1)) && is(scale(moved, {2, 2, 2}), moved * scale(vec3(2))));
    EXPECT(is(rotate(moved, 1, {1, 0, 0}), rotateX(moved, 1.)) && is(rotateY(moved, 1), moved * rotateY(1)));
    EXPECT(is(rotateZ(mat4(1), 1), mat4(rotate(mat3(1), 1))) && is(mirror(moved, {1, 0, 0}), moved * mirror(x)));
    EXPECT(is(shear(mat3(1), 1, 2), shear(1, 2)) && is(shear(mat4(1), 1, 2, 3, 4, 5, 6), shear(1, 2, 3, 4, 5, 6)));
    EXPECT(is(transformPoint(scale(translate(mat3(1), {1, 2}), {2, 2}), {1, 1}), vec2(3, 4)));
    EXPECT(is(projectPoint(lens, {1, 1, -1}), vec3(1, 1, -1)) && is(perspectiveDivide({2, 0, 0, 2}), x));
    EXPECT(is(normalMatrix(scale({2, 2, 2})), mat3(0.5)) && is(transformNormal(mat3(2), {0, 3, 0}), y));
}

void rotations() {
    quat q = quat::wxyz(1, 0, 0., 0.F);
    EXPECT(q == quat::xyzw(0, 0, 0, 1) && q == quat::identity() && q.data()[3] == q.w &&
           q.xyz() == vec3(q.x, q.y, q.z));
    EXPECT(is(turn * vec3(1, 0, 0), vec3(0, 1, 0)) && is(turn * conjugate(turn), q) &&
           is(inverse(turn), conjugate(turn)));
    EXPECT(is(angle(turn), quarter) && is(axis(turn), vec3(0, 0, 1)) && is(length(turn), 1.F) && is(dot(q, q), 1.F));
    EXPECT(is(toMat4(turn), rotateZ(quarter)) && is(toQuat(toMat3(turn)), turn) && is(normalize(2 * turn), turn));
    EXPECT(is(slerp(q, turn, 0.5), nlerp(q, turn, 0.5F)) && is(rotationBetween({1, 0, 0}, {0, 2, 0}), turn));
    EXPECT(is(angleAxis(1., dvec3(0, 0, 1)), dquat(angleAxis(1, {0, 0, 1}))) && is(-(q - q * 3) / 2, q + quat{}));
    EXPECT(is(q *= turn, turn) && is(fromEuler({quarter, 0, 0}, euler_order::zyx), turn));
    using enum euler_order;
    for (const euler_order order : {xyz, xzy, yxz, yzx, zxy, zyx, xyx, xzx, yxy, yzy, zxz, zyz})
        EXPECT(is(toEuler(fromEuler({0.1, 0.2, 0.3}, order), order), vec3(0.1, 0.2, 0.3)));
}

void poses() {
    affine a({1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 2, 3});
    EXPECT(a == affine(moved) && is(toMat4(a), moved) && a[3] == a.columns[3] && a.data()[9] == 1);
    EXPECT(is(a * inverse(a), affine::identity()) && is(*tryInverse(a), inverse(a)) && is(determinant(a), 1.F));
    EXPECT(is(transformPoint(a, {0, 0, 0}), projectPoint(a, {})) && is(transformVector(a, {1, 0, 0}), vec3(1, 0, 0)));
    EXPECT(is(transformNormal(a, {2, 0, 0}), normalMatrix(a)[0]) && is(daffine(a *= a)[3], dvec3(2, 4, 6)));
    const trs pose{.translation = {1, 2, 3}, .rotation = turn, .scale = {2, 2, 2}};
    EXPECT(is(toMat4(pose), compose({1, 2, 3}, turn, {2, 2, 2})) && mix(trs{}, pose, 0) == trs());
    EXPECT(is(toMat4(mix(pose, {}, 1.)), mat4(1)) && is(compose({1, 2, 3}, quat::identity(), vec3(1)), moved));
    const auto [translation, rotation, size, skew] = decompose(toMat4(pose));
    EXPECT(is(translation, pose.translation) && is(rotation, pose.rotation) && is(size, pose.scale) &&
           is(skew, vec3(0)));
    EXPECT(is(compose(decompose(a)), toMat4(a)) && is(decompose(a).shear, vec3(0)) &&
           is(orthonormalize(mat3(2)), mat3(1)));
}

void cameras() {
    EXPECT(gl == clip_space{} && clip_space::metal() == clip_space::webgpu() && gl.zeroToOne().isZeroToOne);
    const clip_space other = clip_space::vulkan().leftHanded().reversedZ();
    EXPECT(other.isReversedZ && other.isLeftHanded && other.isYDown && clip_space::direct3d().isTopLeft);
    EXPECT(ivec4(other.nearDepth(), other.farDepth(), other.forwardZ(), other.topY()) == ivec4(1, 0, 1, -1));
    EXPECT(is(lookAt({-1, -2, -3}, {-1, -2, -9}, {0, 1, 0}), moved) &&
           is(lookTo({}, {0, 0, 1}, {0, 1, 0}, other), mat4(1)));
    EXPECT(is(lookRotation({0, 0, -1}, {-1, 0, 0}), turn) && is(lookAt(dvec3(0), {0, 0, -1}, {0, 1, 0}, {}), dmat4(1)));
    EXPECT(is(frustum(-1, 1, -1, 1, 1, 3), lens) && is(frustumFromIntrinsics(1, 1, 1, 1, 2, 2, 1, 3, {}), lens));
    EXPECT(is(frustumFromAngles(-quarter / 2, quarter / 2, -quarter / 2, quarter / 2, 1, 3., gl), lens));
    EXPECT(is(perspective<double>(quarter, 1, 1, 3), dmat4(lens)) && is(infinitePerspective(1., 1, 1)[3].z, -2.));
    EXPECT(is(ortho(-1, 1, -1, 1), scale({1, 1, -1})) &&
           is(ortho(-1, 1, -1, 1, -1, 1, {}), orthoCentered(2, 2, -1, 1)));
    EXPECT(is(ortho(-1, 1, -1, 1, gl)[0].x, 1.F) && is(orthoOntoPlane(2)[3].z, -2.F) &&
           is(perspectiveOntoPlane(2.)[2].w, -0.5));
    EXPECT(is(viewport(0, 0, 2, 2), viewport(0, 0, 2, 2, 0, 1, gl)) && is(viewport(0, 0, 2., 2, {})[3].x, 1.));

    EXPECT(is(project({0, 0, -1}, mat4(1), lens, {0, 0, 8, 8}, {}), vec3(4, 4, 0)) &&
           is(linearDepth(1, lens, gl), 3.F));
    EXPECT(is(unproject({4, 4, 1}, mat4(1), lens, {0, 0, 8, 8}, gl), vec3(0, 0, -3)));
    EXPECT(is(pickRay({4, 4}, mat4(1), lens, {0, 0, 8, 8}, gl).origin, vec3(0, 0, -1)));
    EXPECT(is(inverseProjection(lens), inverse(lens)) && is(jitter(lens, {1, 0}), translate({1, 0, 0}) * lens));
    EXPECT(is(convertProjection(lens, {}, other), perspective(quarter, 1, 1, 3, other)));
    EXPECT(is(obliqueNearPlane(lens, {{0, 0, -1}, -2}, gl), perspective(quarter, 1, 2, 3)));
    const corners slice = sliceCorners(mat4(1), lens, 1, 2., gl);
    EXPECT(is(slice[7], vec3(2, 2, -2)) && slice.end() - slice.begin() == 8 && is(slice.points[0].x, -1.F));
    EXPECT(is(fitOrtho(mat4(1), slice, gl), ortho(-2, 2, -2, 2, 1, 2)));
    using enum cube_face;
    for (const cube_face face : {positive_x, negative_x, positive_y, negative_y, positive_z, negative_z})
        EXPECT(is(determinant(cubeFaceView(face, {1, 2, 3}, gl)), 1.F));
}

void shapes() {
    const plane ground{.normal = {0, 1, 0}, .d = 0};
    const ray down{.origin = {0, 5, 0}, .direction = {0, -1, 0}};
    const sphere ball{.center = {0, 0, 0}, .radius = 2};
    const aabb box{.lower = {-1, -1, -1}, .upper = {1, 1, 1}};
    EXPECT(is(signedDistance(ground, {0, 2, 0}), 2.F) && isEmpty(aabb::empty()) && merge(aabb::empty(), box) == box);
    EXPECT(merge(box, vec3(2)).upper.x == 2 && merge(box, {{0, 0, 0}, {3, 3, 3}}).upper.x == 3);
    EXPECT(transform(moved, ground) == plane{{0, 1, 0}, -2} && transform(affine(moved), ball) == sphere{{1, 2, 3}, 2});
    EXPECT(transform(moved, down) == ray{{1, 7, 3}, {0, -1, 0}} && transform(moved, box).lower == vec3(0, 1, 2));
    EXPECT(is(vec3(*raycast(down, ground), *raycast(down, ball), *raycast(down, box)), vec3(5, 3, 4)));
    EXPECT(is(*raycast(down, {-1, 0, -1}, {1, 0, -1}, {0, 0, 1}), 5.F));
    const view_volume volume = viewVolume(lens, gl);
    EXPECT(is(viewVolume(mat4(1), lens, {}).planes[4].d, -1.F) && contains(volume, {0, 0, -2}) &&
           !contains(volume, {}));
    EXPECT(intersects(volume, ball) && !intersects(volume, transform(moved, box)));

    EXPECT(insideClipVolume({0, 0, 0, 1}, gl));
    const clipped_line line = *clipLine({0, 0, 0, 1}, {2, 0, 0, 1}, gl);
    EXPECT(is(vec4(line.start.x, line.end.x, line.startWeight, line.endWeight), vec4(0, 1, 0, 0.5)));
    const clipped_polygon polygon = clipTriangle({0, 0, 0, 1}, {2, 0, 0, 1}, {0, 1, 0, 1}, {});
    const clipped_vertex corner = polygon[0];
    EXPECT(polygon.size() == 4 && polygon.count == polygon.end() - polygon.begin());
    EXPECT(corner.position == polygon.vertices[0].position && is(dot(corner.weights, vec3(1)), 1.F));
}

void blocks() {
    const std140::mat3 padded = mat3(2);
    const std430::array<vec3, 2> points{vec3(1), vec3(2)};
    std140::array<float, 4> weights = std::vector<float>{1, 2};
    weights[3] = 4;
    const std430::vec3 v(1, 2, 3);
    EXPECT(mat3(padded) == mat3(2) && points[1] == vec3(2) && weights.size() == 4 && weights[1] == 2 &&
           weights[2] == 0);
    EXPECT(is(dot(v, v), 14.F) && is(rowMajor3x4(moved), rowMajor3x4(affine(moved))) && rowMajor3x4(moved)[1][3] == 2);

    std::ostringstream text;
    text << vec2(1, 2) << quat::identity() << mat2(1) << euler_order::zyx << sphere{} << v << maybe<float>{};
    EXPECT(text.str() == "(1, 2)xyzw(0, 0, 0, 1)[1  0]\n[0  1]zyxsphere{center: (0, 0, 0), radius: 0}(1, 2, 3)empty");
    const auto hashes = [](const auto&... x) { return ((std::hash<std::decay_t<decltype(x)>>{}(x) != 1) && ...); };
    EXPECT(hashes(vec3(1), moved, turn, affine(moved), trs{}, plane{}, ray{}, sphere{}, aabb{}, gl));
}

// A job system takes a kernel by name, which an overload would break.
template <class Kernel, class... Argument>
std::size_t job(Kernel kernel, const Argument&... arguments) {
    return kernel(arguments...);
}

void arrays() {
    struct vertex {
        vec3 position, normal;
    };
    std::vector<vertex> vertices(5, {{0, 0, -2}, {0, 0, 2}});
    vec3 out[5];
    vec4 clip[5];
    const batch::strided positions(vertices, &vertex::position);
    const batch::strided<vec3> all(out);
    EXPECT(positions.first == positions.at(0) && positions.count == 5 && positions.stride == 24);
    EXPECT(positions.subspan(1, 2).size() == 2 && batch::strided(out + 0, 5, 12).size() == 5);
    EXPECT(batch::transformPoints(moved, {vertices.data(), 5, sizeof(vertex)}, {out, 5}) == 5 &&
           out[4] == vec3(1, 2, 1));
    EXPECT(job(batch::transformPoints, moved, positions, all) == 5 &&
           job(batch::transformVectors, moved, positions, all) == 5);
    EXPECT(job(batch::transformNormals, moved, positions, all) == 5 && is(out[4], vec3(0, 0, -1)));
    EXPECT(job(batch::projectPoints, lens, positions, all) == 5 && is(out[4], vec3(0, 0, 0.5)));
    EXPECT(job(batch::toClip, lens, positions, std::span(clip)) == 5 && is(clip[4].w, 2.F));
    const auto around = batch::bounds;
    EXPECT(around(positions) == aabb{{0, 0, -2}, {0, 0, -2}});

    std::vector<mat4> ms(2);
    const std::vector<trs> poses(2, {.translation = {0, 0, -1}});
    const std::int32_t parents[] = {-1, 0};
    EXPECT(job(batch::compose, poses, std::span(ms)) == 2 && batch::propagate(parents, ms, ms) == 2 &&
           ms[1][3].z == -2);
    EXPECT(job(batch::propagate, std::span(parents), ms, std::span(ms), std::size_t{2}) == 0);
    EXPECT(batch::multiply(mat4(1), ms, ms) == 2 && batch::multiply(std::vector(2, mat4(1)), {ms.data(), 2}, ms) == 2);
    sphere spheres[2] = {{{0, 0, 5}, 1}, {{0, 0, 0}, 0.5}};
    std::uint32_t visible[2] = {};
    EXPECT(job(batch::transformSpheres, ms, std::span(spheres), std::span(spheres)) == 2);
    EXPECT(batch::cull(viewVolume(lens, gl), spheres, visible) == 1 && visible[0] == 1);
    EXPECT(batch::cull(viewVolume(lens, gl), std::vector(2, aabb::empty()), {visible, 2}) == 0);
    batch::transformPoints(moved, out, out); // a count may be ignored

    using enum batch::path;
    std::string names;
    for (const batch::path p : {scalar, sse2, avx2, avx512, neon, wasm}) names += batch::pathName(p);
    EXPECT(names == "scalarsse2avx2avx512neonwasm" && batch::supports(batch::activePath()) && batch::usePath(scalar));
}

} // namespace

int main() {
    for (const auto part : {scalars, vectors, matrices, transforms, rotations, poses, cameras, shapes, blocks, arrays})
        part();
    std::printf("%d passed, %d failed\n", passed, failed);
    return failed == 0 ? 0 : 1;
}
