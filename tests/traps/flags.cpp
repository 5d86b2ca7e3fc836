// Engines run with floating-point traps on. Ordinary input, degenerate input and the sentinels raise none.

#include "../support/check.hpp"
#include "../unit/everywhere.hpp"

#include <xfm/batch.hpp>
#include <xfm/glsl.hpp>

#include <cfenv>

#if defined(FE_INVALID) // WebAssembly has no flags

namespace {

const void* volatile escaped = nullptr;

// The flags that f(inputs...) raises. Its inputs and its result go through memory, so that it runs in between.
template <int Flags = FE_INVALID | FE_OVERFLOW | FE_DIVBYZERO, class F, class... Input>
int flagsOf(F f, Input... inputs) {
    static_cast<void>(((escaped = &inputs), ...));
    std::feclearexcept(FE_ALL_EXCEPT);
    const auto result = f(inputs...);
    escaped = &result;
    const int raised = std::fetestexcept(Flags);
    escaped = nullptr;
    return raised;
}

#define CHECK_QUIET(input, ...) CHECK(flagsOf([&](const auto& x) { return __VA_ARGS__; }, input) == 0)

} // namespace

TEST_CASE("the flags show what a call raises") {
    CHECK(flagsOf([](const vec4& v) { return perspectiveDivide(v); }, vec4(1, 1, 1, 0)) != 0);
}

REAL_TEST("ordinary and degenerate input raises no flag") {
    using T = TestType;
    using V = v3<T>;
    CHECK_QUIET(T(1.125), test::callEverything(x));
    CHECK_QUIET(V(0),
                std::tuple(normalize(x), normalize(v4<T>(x, 0)), length(x), angle(x, V(1)), rotate(1, x), mirror(x)));
    CHECK_QUIET(V(0), std::tuple(angleAxis(1, x), rotationBetween(x, V(1)), lookAt(x, x, x), smoothstep(x, x, x)));
    CHECK_QUIET(V(0, 1, 0), std::tuple(lookTo(x, x, x), lookRotation(-x, x), rotationBetween(x, -x), angle(x, x)));
    CHECK_QUIET(basic_quat<T>::identity(),
                std::tuple(slerp(x, -x, 0.3), axis(x), normalize(x * 0), toEuler(x, euler_order::zyz)));
    for (const V& k : {V(0), V(1, 0, 2)}) {
        CHECK_QUIET(scale(k),
                    std::tuple(tryInverse(x), determinant(x), normalMatrix(x), transformNormal(x, V(1)), decompose(x),
                               orthonormalize(m3<T>(x)), transform(x, basic_sphere<T>{V(1), 1})));
    }
    CHECK_QUIET(T(0), std::tuple(perspective(1, x, 1, 9), ortho(x, x, x, x), frustum(x, x, x, x, 1, 9)));
    CHECK_QUIET(infinitePerspective<T>(1, 1, 1), std::tuple(unproject({1, 1, 1}, m4<T>(1), x, {0, 0, 8, 8}, {}),
                                                            linearDepth(1, x, {}), viewVolume(x, {})));
    CHECK_QUIET((basic_ray<T>{V(5), {0, 1, 0}}),
                std::tuple(raycast(x, basic_aabb<T>{}), raycast(x, basic_plane<T>{{1, 0, 0}, 0}),
                           raycast(x, V(0), V(0), V(0))));
}

// A subnormal number costs some CPUs a hundred cycles.
TEST_CASE("right angles and the usual scales of an import make no subnormal number") {
    for (const float size : {0.001F, 0.01F, 0.0254F, 1.F, 100.F}) {
        for (const mat4& turn : {rotateX(radians(-90.F)), rotateY(radians(180.F)), rotate(radians(90.F), {0, 0, 1}),
                                 rotateX(radians(-90.F)) * rotateZ(radians(90.F))}) {
            CAPTURE(size, turn);
            const mat4 model = translate({1, 2, 3}) * turn * scale(vec3(size));
            const auto underflows = [&model](auto f) { return flagsOf<FE_UNDERFLOW>(f, model) != 0; };
            CHECK_FALSE(underflows([](const mat4& m) { return normalMatrix(m); }));
            CHECK_FALSE(underflows(
                [](const mat4& m) { return std::tuple(affineInverse(m), inverse(affine(m)), inverse(mat3(m))); }));
            CHECK_FALSE(underflows([](const mat4& m) { return transformNormal(m, {0, 1, 0}); }));
            CHECK_FALSE(underflows([](const mat4& m) { return std::tuple(inverse(m), determinant(m)); }));
            CHECK_FALSE(
                underflows([](const mat4& m) { return std::tuple(transform(m, sphere{vec3(1), 1}), decompose(m)); }));
            CHECK_FALSE(underflows([](const mat4& m) {
                std::vector ms(19, m);
                std::vector<mat3> normals(19);
                std::vector ns(19, vec3(0, 1, 0));
                return batch::normalMatrices(ms, normals) + batch::transformNormals(m, ns, ns) + batch::inverse(ms, ms);
            }));
        }
    }
}

REAL_TEST("empty and endless shapes raise no flag") {
    using T = TestType;
    using V = v3<T>;
    const m4<T> m = rotate(scale(V(3)), 1, {1, 2, 3});
    const basic_ray<T> sight{V(1), V(0.25)};
    for (const m4<T>& proj : {perspective<T>(1, 1, 1, 9), infinitePerspective<T>(1, 1, 1)}) {
        const basic_view_volume<T> volume = viewVolume(proj, {});
        for (const T most : {std::numeric_limits<T>::max(), test::infinity<T>}) {
            CHECK_QUIET(most, std::tuple(perspective(1, 1, 1, x), perspective(1, 1, x, 1), ortho(0, 1, 0, 1, -x, x)));
            const basic_sphere<T> everything{V(1), most};
            CHECK_QUIET(everything, std::tuple(intersects(volume, x), transform(m, x), raycast(sight, x)));
            for (const basic_aabb<T>& box : {basic_aabb<T>{V(most), V(-most)}, basic_aabb<T>{V(-most), V(most)}}) {
                CHECK_QUIET(box, std::tuple(intersects(volume, x), transform(m, x), raycast(sight, x), merge(x, x)));
                if constexpr (std::is_same_v<T, float>) {
                    std::uint32_t visible[70];
                    CHECK_QUIET(std::vector(70, box), batch::cull(volume, x, visible));
                    CHECK_QUIET(std::vector(70, everything), batch::cull(volume, x, visible));
                }
            }
        }
    }
}

TEST_CASE("packing a number far out of range raises no flag") {
    const float most = std::numeric_limits<float>::max();
    CHECK_QUIET(vec4(most, -most, test::infinity<float>, test::nan<float>),
                std::tuple(packUnorm4x8(x), packSnorm4x8(x), packUnorm2x16(x.xy()), packSnorm2x16(x.xy())));
}

TEST_CASE("powers of zero and of negative numbers, and the ends of the arcs, raise no flag") {
    CHECK_QUIET(vec3(0, -1, 1), std::tuple(pow(x, vec3(3)), asin(x), acos(x), tan(x), exp(x), log(abs(x))));
}

TEST_CASE("zero normals, hidden nodes and the end of an array raise no flag") {
    std::vector<vec3> normals(19);
    std::vector spheres(19, sphere{vec3(1), 1});
    CHECK_QUIET(std::vector(19, vec3(0)), batch::transformNormals(rotateX(1), x, normals));
    CHECK_QUIET(std::vector(19, vec3(1)), batch::transformNormals(scale(vec3(0)), x, normals));
    CHECK_QUIET(std::vector(19, vec3(1)), batch::projectPoints(perspective(1, 1, 1, 9), x, normals));
    CHECK_QUIET(std::vector(19, vec3(1)), batch::bounds(x));
    CHECK_QUIET(std::vector(19, scale(vec3(0))), batch::transformSpheres(x, spheres, spheres));
    std::vector<mat3> cofactors(19);
    std::vector boxes(19, aabb::empty());
    CHECK_QUIET(std::vector(19, scale(vec3(0))), batch::normalMatrices(x, cofactors));
    CHECK_QUIET(std::vector(19, scale(vec3(3))), batch::transformBoxes(x, boxes, boxes));
    CHECK_QUIET(std::vector(19, vec4(0)),
                batch::skin(std::vector(1, dual_quat::identity()), std::vector<u8vec4>(19), x, normals, normals));
}

#else

TEST_CASE("this target has no floating-point flags to raise") { STATIC_REQUIRE(FE_ALL_EXCEPT == 0); }

#endif
