// Known results from inputs that the compiler cannot see, to be built in every floating-point mode. modes.py puts a
// pragma in front of it. The expected values were worked out in long double or by hand.

#include <xfm/batch.hpp>

#include <cstdio>

using namespace xfm;

namespace {

int passed = 0;
int failed = 0;

template <class T>
T hidden(double x) {
    const volatile T value = static_cast<T>(x);
    return value;
}

// By bits and through memory, because the mode may assume that there is no NaN.
bool isFinite(double x) {
    const volatile unsigned long long bits = __builtin_bit_cast(unsigned long long, x);
    return (bits >> 52 & 0x7FF) != 0x7FF;
}

void expect(bool holds, int line, double got = 0) {
    ++(holds ? passed : failed);
    if (!holds) std::printf("line %d gives %.17g\n", line, got);
}

template <class T>
void expectNear(T got, double wanted, int line) {
    const double tolerance = sizeof(T) == 4 ? 8 * 0x1p-23 : 8 * 0x1p-52;
    expect(isFinite(got) && xfm::abs(got - wanted) <= tolerance * (wanted == 0 ? 1 : xfm::abs(wanted)), line, got);
}

#define EXPECT(...) expect((__VA_ARGS__), __LINE__)
#define NEAR(wanted, ...) expectNear((__VA_ARGS__), wanted, __LINE__)

template <class T>
void known() {
    using V = vec<T, 3>;
    using M = mat<T, 4, 4>;
    const T one = hidden<T>(1);
    const T zero = hidden<T>(0);
    const T small = hidden<T>(0x1p-20);
    const T huge = hidden<T>(sizeof(T) == 4 ? 0x1p90 : 0x1p800);
    const T tiny = hidden<T>(sizeof(T) == 4 ? 0x1p-90 : 0x1p-800);

    // Angles, whose reduction depends on the order of its sums.
    NEAR(0.54030230586813972, rotateZ(one)[0].x);
    NEAR(-0.50636564110975879, rotateZ(100 * one)[0].y);
    NEAR(-0.30561438888825214, rotateZ(hidden<T>(10000))[0].y);
    NEAR(0.33049314002173469, rotateZ(hidden<T>(0x1p20))[0].y);
    NEAR(0x1p-20 - 0x1p-60 / 6, rotateZ(small)[0].y);
    NEAR(0.31532236239526867, angleAxis(hidden<T>(2.5), V(0, 0, 1)).w);
    NEAR(1, (basic_quat<T>::xyzw(0, 0, tiny, tiny) * V(one, 0, 0)).y);
    NEAR(0.47942553860420301, toQuat(rotateZ(one) * small).z);
    NEAR(0.84147098480789651, rotate(one, V(zero, zero, 3))[0].y);
    NEAR(0.47942553860420301, fromEuler(V(one, zero, zero), euler_order::zyx).z);
    NEAR(1, toEuler(angleAxis(one, V(0, 0, huge)), euler_order::zyx).x);
    NEAR(0x1p-20 - 0x1p-60 / 3, angle(V(one, 0, 0), V(1, small, 0)));
    NEAR(0.24740395925452294, slerp(basic_quat<T>::identity(), angleAxis(2 * one, V(1, 0, 0)), 0.25).x);

    // Projections, some of which stand for infinity.
    NEAR(1.8304877217124519, perspective(one, 1.5F * one, 1, 9)[1].y);
    NEAR(-0.25, infinitePerspective(one, 1.5F * one, one / 8)[3].z);
    NEAR(-1, infinitePerspective(one, one, one / 8)[2].z);
    const clip_space reversed = clip_space::vulkan().reversedZ();
    const M endless = infinitePerspective(one, one, one / 8, reversed);
    NEAR(4, linearDepth(one / 32, endless, reversed));
    const V distant = unproject(V(4, 4, zero), M(one), endless, {0, 0, 8, 8}, reversed);
    EXPECT(isFinite(distant.z) && distant.z < -1e9);
    EXPECT(contains(viewVolume(endless, reversed), V(0, 0, -1e9 * one)));
    EXPECT(!intersects(viewVolume(endless, reversed), basic_aabb<T>::empty()));

    // Sums that cancel.
    NEAR(0x1p-21 * (1 - 0x1p-43 * 3), rotationBetween(V(one, 0, 0), V(-1, small, 0)).w);
    NEAR(1, length(rotationBetween(V(one, 2, 3), V(-one, -2, -3)).xyz()));
    NEAR(0.38268343236508977, rotationBetween(V(one, 0, 0), V(3, 3 * one, 0)).z);
    NEAR(0x1p-40, determinant(mat<T, 2, 2>(one, 1 + small, 1 - small, one)));
    NEAR(1, lookTo(V(0), V(one, 3, 5), V(one, 3 + small, 5))[2].x * lookTo(V(0), V(one, 3, 5), V(0, 1, 0))[2].x * 26);
    NEAR(-10, transformPoint(lookAt(V(0, 10 * one, 0), V(0), V(0, one, 0)), V(0)).z);
    NEAR(1, mod(hidden<T>(0x1p70), 3 * one));
    EXPECT(mod(6 * one, hidden<T>(3)) == 0 && mod(hidden<T>(49 * 5), hidden<T>(49)) == 0 && mod(-one, 3 * one) == 2);
    EXPECT(xfm::round(one / 2) == 1 && xfm::round(-2.25F * one) == -2 && xfm::floor(-one / 2) == -1);

    // Numbers whose squares are out of range.
    NEAR(5 * double{huge}, length(V(3 * huge, 4 * huge, 0)));
    NEAR(0.6, normalize(V(3 * tiny, 4 * tiny, 0)).x);
    NEAR(double{huge}, inverse(scale(V(tiny)))[1].y);
    NEAR(1, transformNormal(scale(V(huge, huge, zero)), V(0, 0, tiny)).z);
    NEAR(3 * double{tiny}, decompose(scale(rotateX(one), V(1, 3 * tiny, 1))).scale.y);

    // No answer, and exact ones.
    const M flat = scale(V(one, zero, 2));
    EXPECT(!tryInverse(flat) && determinant(flat) == 0 && normalize(V(zero)) == V(0));
    NEAR(2, normalMatrix(flat)[1].y);
    for (int i = 0; i < 50; ++i) EXPECT(inverse(scale(translate(V(one, 2, 3)), V(T(2.9) + one * T(i))))[3].w == 1);
    const basic_ray<T> sight{{one, 1, 9}, {zero, zero, -2}};
    NEAR(4, raycast(sight, basic_aabb<T>{V(-2), V(2, 2, 1)}).valueOr(-1));
    NEAR(4, raycast(sight, basic_sphere<T>{{1, 4, -3}, 5}).valueOr(-1));
    NEAR(4, raycast(sight, V(0, 0, one), V(2, 0, 1), V(0, 2, 1)).valueOr(-1));
    EXPECT(!raycast(sight, basic_plane<T>{{one, 0, 0}, 0}));
}

template <class T>
void engines() {
    using V = vec<T, 3>;
    const T one = hidden<T>(1);
    const T tiny = hidden<T>(sizeof(T) == 4 ? 1e-25 : 1e-200);
    const T most = hidden<T>(sizeof(T) == 4 ? 0x1.fffffep127 : 0x1.fffffffffffffp1023);
    const basic_trs<T> flat{.scale = {2 * one, one - 1, one}};
    NEAR(0, inverseTransformPoint(flat, V(3)).y);
    NEAR(1.5, relativeTo(basic_trs<T>{.translation = V(3)}, flat).translation.x);
    EXPECT(!tryInverse(flat));
    NEAR(-1, transformTangent(scale(V(-tiny, tiny, tiny)), {1, 0, 0, 1}).w);
    NEAR(0.78539816339744831, signedAngle(V(tiny, 0, tiny), V(tiny, tiny, 0), V(0, 0, tiny)));
    NEAR(1, swingTwist(basic_quat<T>::xyzw(one, 0, 0, 0), V(0, one, 0)).twist.w);
    NEAR(2 * tiny, rotationVector(basic_quat<T>::xyzw(tiny, 0, 0, 1)).x);
    NEAR(tiny, fromRotationVector(V(2 * tiny, 0, 0)).x);
    NEAR(-1, orthonormalBasis(V(0, 0, -tiny))[2].z);
    NEAR(5, decompose2d(compose(vec<T, 2>(0), one, {0, 5})).scale.y);
    NEAR(1, planeFromPoints(V(0), V(tiny, 0, 0), V(0, tiny, 0)).normal.z);
    NEAR(0, planeFromPoints(V(0), V(one), V(2 * one)).normal.z);
    NEAR(most, halfSizeOf(basic_aabb<T>{V(-most), V(most)}).x);
    NEAR(5, merge(basic_sphere<T>{V(0), one}, basic_sphere<T>{V(6, 0, 0), 3}).radius);
    NEAR(3, closestOnLine<T>({V(0), {tiny, 0, 0}}, {V(3 * tiny, tiny, 0), {0, 0, tiny}}).valueOr(0));
    EXPECT(!closestOnLine<T>({V(0), V(one)}, {V(1, 0, 0), V(2 * one)}));
}

void arrays() {
    vec3 normals[19];
    sphere spheres[19];
    mat4 models[19];
    aabb boxes[19];
    std::uint32_t visible[19];
    for (int i = 0; i < 19; ++i) {
        const auto size = hidden<float>(i % 3 == 0 ? 0 : i % 3 == 1 ? 1 : 0x1p-90);
        normals[i] = {0, 3 * size, 4 * size};
        models[i] = scale(vec3(size));
        spheres[i] = {vec3(0), 2};
        boxes[i] = i == 7 ? aabb{vec3(-3), vec3(1)} : aabb::empty();
    }
    batch::transformNormals(scale(vec3(hidden<float>(2))), normals, normals);
    batch::transformSpheres(models, spheres, spheres);
    for (int i = 0; i < 19; ++i) {
        NEAR(i % 3 == 0 ? 0 : 0.8, normals[i].z);
        NEAR(2 * models[i][0].x, spheres[i].radius);
    }
    EXPECT(batch::cull(viewVolume(infinitePerspective(1, 1, 1), {}), boxes, visible) == 1 && visible[0] == 7);
}

} // namespace

int main() {
    known<float>();
    known<double>();
    engines<float>();
    engines<double>();
    using enum batch::path;
    for (const batch::path p : {scalar, sse2, avx2, avx512, neon}) {
        if (batch::usePath(p)) arrays();
    }
    std::printf("%d passed, %d failed\n", passed, failed);
    return failed == 0 ? 0 : 1;
}
