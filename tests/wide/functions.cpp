// Every function that takes lanes gives each lane the bits of the plain call, on ordinary and degenerate input.
// It is compiled with contraction off.

#include "../support/check.hpp"
#include "../support/lanes.hpp"
#include "../support/paths.hpp"

#include <xfm/animation.hpp>
#include <xfm/packing.hpp>
#include <xfm/smoothing.hpp>

namespace {

constexpr int width = 4;

// The arguments of every call. `k` is plain in both runs, so that plain operands mix in.
template <class T>
struct inputs {
    T s, t;
    vec<T, 3> a, b, c;
    basic_quat<T> p, q;
    mat<T, 4, 4> m, rigid, any;
    basic_trs<T> pose;
    basic_aabb<T> box;
};

template <class T>
std::vector<inputs<T>> samples() {
    test::random<T> r;
    const T odd[] = {0, -T(0), 1, -1, T(1e-30), T(1e30), T(1e-42), T(5000), test::infinity<T>, test::nan<T>};
    std::vector<inputs<T>> all(400);
    for (std::size_t i = 0; i < all.size(); ++i) {
        const bool hard = i % 3 == 0;
        const auto number = [&] { return hard && r.below(4) == 0 ? odd[r.below(10)] : r.between(-2, 2); };
        const auto point = [&] {
            const v3<T> v{number(), number(), number()};
            return hard && r.below(3) == 0 ? v * odd[r.below(6)] : v;
        };
        const auto turn = [&] {
            return angleAxis(r.below(5) == 0 ? pi<T> / 2 : r.between(-4, 4),
                             v3<T>{r.between(-1, 1), r.between(-1, 1), 1});
        };
        inputs<T>& x = all[i];
        x = {number(), number(), point(), point(), point(), turn(), turn(), {}, {}, {}, {}, {}};
        if (hard && r.below(4) == 0) x.b = x.a * odd[r.below(4)];
        if (hard && r.below(4) == 0) x.q = -x.p;
        x.pose = {point(), turn(), point()};
        x.m = fromBasis(point(), point(), point(), point());
        x.rigid = compose(v3<T>{r.between(-1, 1), 2, 3}, turn(), v3<T>(1));
        x.any = {{point(), number()}, {point(), number()}, {point(), number()}, {point(), number()}};
        x.box = hard && r.below(4) == 0 ? basic_aabb<T>::empty() : basic_aabb<T>{point() - 1, point() + 2};
    }
    return all;
}

template <class T>
const std::vector<inputs<T>> plainInputs = samples<T>();

template <class T, class Call>
void check(const char* text, const Call& call) {
    for (std::size_t first = 0; first < plainInputs<T>.size(); first += width) {
        inputs<wide<T, width>> lanes;
        for (int i = 0; i < width; ++i) detail::setLane(lanes, i, plainInputs<T>[first + static_cast<std::size_t>(i)]);
        const inputs<T>& k = plainInputs<T>[first + 1];
        const auto got = call(lanes, k);
        for (int i = 0; i < width; ++i) {
            const std::size_t at = first + static_cast<std::size_t>(i);
            if (!test::sameBits(detail::laneOf(got, i), call(plainInputs<T>[at], k)))
                FAIL_CHECK(text << " differs for sample " << at);
        }
    }
    SUCCEED();
}

#define SAME(...) \
    check<TestType>(#__VA_ARGS__, \
                    []([[maybe_unused]] const auto& x, [[maybe_unused]] const auto& k) { return __VA_ARGS__; })

} // namespace

TEMPLATE_TEST_CASE("functions of numbers give lanes the same bits", "", float, double) {
    SAME(vec(abs(x.s), sign(x.s), (xfm::min)(x.s, k.t), (xfm::max)(0, x.t)));
    SAME(vec(clamp(x.s, 0, 1), xfm::sqrt(x.s), xfm::floor(x.s * 9), xfm::ceil(x.s * 9)));
    SAME(vec(xfm::round(x.s * 9), fract(x.s), mod(x.s * 9, x.t), mix(k.s, x.s, x.t)));
    SAME(vec(step(k.s, x.s), smoothstep(x.t, k.s, x.s), radians(x.s), degrees(x.s)));
    SAME(vec(xfm::trunc(x.s * 9), roundEven(x.s * 9), inversesqrt(x.s), x.s * 0.1 + 2 / x.t));
    SAME(vec(xfm::sin(x.s * 9), xfm::cos(x.s * 9), xfm::atan(x.s), xfm::atan(x.s, x.t)));
    SAME(select(x.s < k.t && !(x.t > 1), x.s, 0));
    SAME(select(x.a == k.a || x.b != x.c, x.s >= 0, x.t <= 0));
}

TEMPLATE_TEST_CASE("functions of vectors give lanes the same bits", "", float, double) {
    SAME(k.a * x.s + x.b / k.c - (k.s - x.c) * -x.a);
    SAME(vec(dot(x.a, k.b), length(x.a), distance(k.a, x.b), angle(x.a, x.b)));
    SAME(vec(lengthSquared(x.a), lengthUnchecked(x.a), dot(vec(x.a, x.s), vec(x.b, 1)), cross(x.a.xy(), k.b.xy())));
    SAME(cross(x.a, k.b) + normalize(x.a));
    SAME(normalize(vec(x.a, x.s)) + vec(normalize(x.b.xy()), 0, 0));
    SAME(normalizeUnchecked(x.a));
    SAME(reflect(x.a, k.b) + faceforward(x.a, x.b, k.c));
    SAME(refract(normalize(x.a), normalize(x.b), x.s));
    SAME(clamp(x.a, k.b, x.c) + mix(k.a, k.b, x.t) + xfm::sin(x.a) + swizzle<"zxy">(x.b));
    SAME(select(x.s < 0, k.a, x.b));
}

TEMPLATE_TEST_CASE("functions of matrices give lanes the same bits", "", float, double) {
    SAME(k.any * x.m + transpose(x.any) * x.s);
    SAME(k.any * vec(x.a, 1) + vec(x.b, 0) * x.any + row(x.any, 2));
    SAME(vec(determinant(x.any), determinant(toMat3(x.any)), determinant(x.m)));
    SAME(inverse(x.any));
    SAME(inverseTranspose(toMat3(x.any)));
    SAME(tryInverse(x.m));
    SAME(affineInverse(x.m));
    SAME(rigidInverse(x.rigid));
    SAME(matrixCompMult(outerProduct(x.a, k.b), toMat3(x.m)));
    SAME(normalMatrix(x.m));
    SAME(transformPoint(k.m, x.a) + transformVector(x.m, k.b) + projectPoint(x.any, x.c) +
         perspectiveDivide(vec(x.a, x.s)));
    SAME(transformNormal(x.m, x.a));
    SAME(transformTangent(k.m, vec(x.a, 1)));
    SAME(select(x.s < 0, k.m, x.any));
}

TEMPLATE_TEST_CASE("the builders give lanes the same bits", "", float, double) {
    SAME(fromBasis(x.a, k.b, x.c, k.a) + translate(x.a) + scale(x.b) + shear(x.s, 0, 0, x.t, k.s, 1));
    SAME(scale(translate(k.m, x.a), x.b));
    SAME(rotate(x.s, x.a));
    SAME(rotate(x.m, x.s, k.a));
    SAME(rotateAround(x.a, k.s, x.b));
    SAME(rotateX(x.s) + rotateY(x.t) + rotateZ(x.s * 9));
    SAME(lookAt(x.a, x.b, x.c));
    SAME(lookAt(x.a, k.b, {0, 1, 0}));
    SAME(lookTo(x.a, x.b, k.c));
    SAME(lookRotation(x.a, x.b));
    SAME(embed2d(compose(x.a.xy(), x.s, k.b.xy())));
}

TEMPLATE_TEST_CASE("functions of rotations and poses give lanes the same bits", "", float, double) {
    SAME(k.p * conjugate(x.q) * inverse(x.p * x.s) + normalize(x.q * x.t));
    SAME(x.p * k.a + k.q * x.b + axis(x.p) * angle(x.q));
    SAME(angleAxis(x.s, x.a));
    SAME(toQuat(x.rigid));
    SAME(toMat4(x.p));
    SAME(slerp(x.p, x.q, x.t));
    SAME(nlerp(k.p, x.q, x.t));
    SAME(rotationBetween(x.a, x.b));
    SAME(fromEuler(x.a, euler_order::zxy));
    SAME(fromRotationVector(x.a));
    SAME(rotationVector(x.p));
    SAME(orthonormalBasis(x.p * v3<TestType>(0, 0, 1)));
    SAME(translationOf(mix(toDualQuat(x.p, x.a), toDualQuat(k.q, k.b), x.t)));
    SAME(hermite(x.a, k.b, x.c, k.a, x.t));
    SAME(toMat4(x.pose));
    SAME(mix(x.pose, k.pose, x.t) * basic_trs{x.a, k.p, k.b});
    SAME(relativeTo(x.pose, k.pose));
    SAME(inverse(toAffine(x.pose) * toAffine(k.m)));
    SAME(inverseTransformPoint(x.pose, x.a) + inverseTransformVector(k.pose, x.b) + transformPoint(toAffine(x.m), k.c));
}

TEMPLATE_TEST_CASE("functions of shapes give lanes the same bits", "", float, double) {
    SAME(planeFromPoints(x.a, x.b, k.c));
    SAME(signedDistance(planeFromNormal(x.a, k.b), pointAt(basic_ray{k.a, x.c}, x.t)));
    SAME(select(isEmpty(x.box), k.a, centerOf(x.box) + halfSizeOf(x.box)));
    SAME(merge(merge(x.box, k.box), x.a));
    SAME(transform(x.m, x.box));
    SAME(transform(x.m, basic_sphere{x.a, x.s}));
    SAME(transform(k.m, basic_plane{x.a, x.s}));
    SAME(transform(x.pose, basic_ray{x.a, k.b}));
    SAME(closestPoint(x.box, k.a) + closestPoint(basic_sphere{x.a, x.s}, x.b) + closestPoint(basic_ray{x.a, x.b}, x.c));
    SAME(closestPoint(basic_plane{x.a, x.s}, x.b));
    SAME(contains(x.box, k.a) != contains(basic_sphere{k.a, k.s}, x.b));
    SAME(intersects(x.box, k.box) != intersects(k.box, basic_sphere{x.a, x.s}));
    SAME(intersects(basic_sphere{k.a, k.t}, basic_sphere{x.a, x.s}));
    SAME(intersects(viewVolume(perspective<TestType>(1, 1, 0.1, 9), clip_space{}), basic_sphere{x.a, x.s}));
    SAME(intersects(viewVolume(perspective<TestType>(1, 1, 0.1, 9), clip_space{}), x.box));
    SAME(raycast(basic_ray{x.a * 3, x.b}, x.box));
    SAME(raycast(basic_ray{k.a, k.b}, basic_sphere{x.a, x.s}));
    SAME(raycast(basic_ray{x.a, k.b}, basic_plane{x.c, x.s}).valueOr(-1));
    SAME(raycast(basic_ray{k.a, x.b}, x.a, x.c, k.c));
}

TEMPLATE_TEST_CASE("functions of the opt-in headers give lanes the same bits", "", float, double) {
    SAME(boundsOf(transform(x.pose, orientedBox(k.m, x.box))));
    SAME(contains(orientedBox(x.m, k.box), x.a) != intersects(orientedBox(x.pose, x.box), orientedBox(k.rigid, k.box)));
    SAME(intersects(orientedBox(x.m, k.box), x.box) !=
         intersects(viewVolume(perspective<TestType>(1, 1, 0.1, 9), clip_space{}), orientedBox(x.m, x.box)));
    SAME(raycast(basic_ray{k.a, x.b}, orientedBox(x.m, x.box)));
    SAME(barycentric(k.a, x.a, x.b, x.c));
    SAME(vec(moveTowards(x.a, k.b, x.s),
             moveTowards(x.s, k.s, 1) + wrapAngle(x.t * 9) + pixelSizeAt(x.s, k.any, {0, 0, 8, 8})));
    SAME(addPose(x.pose, poseDelta(x.pose, k.pose), x.t));
    SAME([&] {
        auto velocity = x.c;
        const auto q = smoothDamp(x.p, k.q, velocity, x.s, k.t);
        return q * smoothDamp(x.a, k.b, velocity, x.s, x.t);
    }());
}

REAL_TEST("powers, logarithms and arcs on lanes") {
    SAME(vec(xfm::tan(x.s), xfm::asin(x.s), xfm::acos(x.s), xfm::pow(x.s, k.t)));
    SAME(vec(xfm::exp(x.a.x), xfm::exp2(x.a.y), xfm::log(x.a.z), xfm::log2(x.s)));
    SAME(xfm::pow(vec(x.a.x, x.s), vec(xfm::floor(x.t * 5), x.b.y)));
}

REAL_TEST("the way to the screen and to the GPU on lanes") {
    using T = TestType;
    SAME(project(x.a, k.rigid, perspective<T>(1, 1, 1, 9), v4<T>(0, 0, 8, 6), clip_space{}));
    SAME(project(k.a, toAffine(x.rigid), k.any, vec(x.b, x.s), clip_space::vulkan()));
    SAME(vec(linearDepth(x.s, perspective<T>(1, 1, 1, 9), clip_space{}),
             linearDepth(x.s, infinitePerspective<T>(1, 1, 1, clip_space::vulkan()), clip_space::vulkan()),
             linearDepth(x.s, select(x.t < 0, ortho<T>(0, 1, 0, 1, 1, 9), perspective<T>(1, 1, 1, 9)), clip_space{})));
    SAME(rowMajor3x4(x.m) + rowMajor3x4(toAffine(x.pose)));
    SAME(vec(packOctahedral(x.a), packRotation(x.p * x.s), packRotation(x.q)));
    SAME(vec(convertTo<int>(xfm::isnan(x.s)), convertTo<int>(xfm::isinf(x.s)), convertTo<int>(any(xfm::isnan(x.a))),
             convertTo<int>(all(xfm::isinf(x.a.xy())))));
}

// Through a loop, so that each path has its turn. The words cover every half, and each tie of the 8-bit formats.
TEST_CASE("packing and the bit casts give lanes the same bits") {
    std::vector<unsigned> words(1 << 16);
    for (unsigned i = 0; i < words.size(); ++i) words[i] = i << 16 | (i % 3 == 0 ? i * 40503 & 0xFFFF : i % 8 << 12);
    for (int i = -255; i <= 255; ++i) words.push_back(floatBitsToUint((static_cast<float>(i) + 0.5F) / 255));
    const auto same = [&words](const auto& f) {
        std::vector<decltype(f(0U))> got(words.size());
        test::onEveryPath([&] {
            batch::forEach(words, batch::output(got), [f](auto& word, auto& out) { out = f(word); });
            std::size_t wrong = 0;
            for (std::size_t i = 0; i < words.size(); ++i) wrong += test::sameBits(got[i], f(words[i])) ? 0U : 1U;
            CHECK(wrong == 0);
        });
    };
    const auto spread = [](auto word) { return uintBitsToFloat(vec(word, ~word, word ^ 1U << 31, word - 1)); };
    same([=](auto word) {
        const auto v = spread(word);
        return vec(packUnorm4x8(v) ^ packSnorm4x8(v), packUnorm2x16(v.xy()) ^ packSnorm2x16(v.xy()),
                   packHalf2x16(v.xy()), packUnorm3x10_1x2(v) ^ packSnorm3x10_1x2(v));
    });
    same([](auto word) {
        return floatBitsToInt(unpackHalf2x16(word)) ^ floatBitsToInt(unpackUnorm2x16(word) + unpackSnorm2x16(word));
    });
    same([](auto word) {
        return unpackUnorm4x8(word) + unpackSnorm4x8(word) + unpackUnorm3x10_1x2(word) + unpackSnorm3x10_1x2(word);
    });
    same([](auto word) {
        return unpackRotation(word) * unpackOctahedral(floatBitsToUint(intBitsToFloat(convertTo<int>(word))));
    });
}

TEST_CASE("functions with no formula for lanes run once for each") {
    using TestType = float;
    SAME(xfm::sinh(x.a) + xfm::cosh(x.a) + xfm::tanh(x.a) + xfm::asinh(x.a) + xfm::acosh(x.a * 9) +
         xfm::atanh(x.a / 9));
    SAME(vec(xfm::fma(x.s, x.t, k.s), xfm::ldexp(x.s, 3)));
    SAME(approxEqual(x.a, k.a, 1));
    SAME(vec(bitCount(packHalf2x16(x.c.xy() * 0)), findLSB(packUnorm4x8(vec(x.a, 1))),
             findMSB(packSnorm2x16(x.b.xy()))) *
             0 +
         findLSB(packSnorm4x8(vec(x.a, 1))));
    SAME(
        bitfieldReverse(bitfieldInsert(packUnorm2x16(x.a.xy()), bitfieldExtract(packUnorm2x16(x.b.xy()), 3, 5), 8, 5)));
    SAME(toMat3(mirror(x.a, k.b)) * orthonormalize(toMat3(x.m)));
    SAME(toEuler(rotateTowards(x.p, k.q, 0.5F), euler_order::xyz) * signedAngle(x.a, x.b, k.c) * angle(x.p, x.q));
    SAME(toTrs(x.rigid));
    SAME(closestOnLine(basic_ray{x.a, x.b}, basic_ray{k.a, k.b}));
    SAME(unproject(x.a, k.rigid, perspective(1, 1, 1, 9), vec4(0, 0, 8, 8), clip_space{}));
    SAME(pickRay(x.a.xy(), k.rigid, perspective(1, 1, 1, 9), vec4(0, 0, 8, 8), clip_space{}));
    SAME(insideClipVolume(vec(x.a, 1), clip_space{}));
    SAME(screenBounds(x.box, k.rigid, perspective(1, 1, 1, 9), vec4(0, 0, 8, 8), clip_space{}).valueOr({}) *
         framingDistance(x.s, k.any));
    SAME(convertAxes(x.a, axis_system::gltf(), axis_system::blender()));
}
