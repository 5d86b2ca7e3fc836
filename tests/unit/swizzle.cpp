#include "../support/check.hpp"

TEST_CASE("a swizzle reads components by any of GLSL's letters") {
    constexpr ivec4 v(1, 2, 3, 4);
    STATIC_REQUIRE(swizzle<"wzyx">(v) == ivec4(4, 3, 2, 1) && swizzle<"bgr">(v) == ivec3(3, 2, 1));
    STATIC_REQUIRE(swizzle<"qs">(v) == ivec2(4, 1) && swizzle<"a">(v) == 4 &&
                   swizzle<"yyxy">(v.xy()) == ivec4(2, 2, 1, 2));
}

TEST_CASE("setSwizzle writes only what it names, from the vector itself too") {
    vec3 v(1, 2, 3);
    setSwizzle<"zx">(v, {8, 9});
    CHECK(v == vec3(9, 2, 8));
    setSwizzle<"yzx">(v, v);
    setSwizzle<"g">(v, 0);
    CHECK(v == vec3(8, 0, 2));
}

TEST_CASE("a vector is built from any mix of vectors and scalars that fills it") {
    constexpr vec2 a(1, 2);
    STATIC_REQUIRE(vec3(0, a) == vec3(0, 1, 2) && vec4(0, vec3(a, 3)) == vec4(0, 1, 2, 3) &&
                   vec4(0, a, 3) == vec4(0, 1, 2, 3));
    STATIC_REQUIRE(vec4(7, 8., a) == vec4(7, 8, 1, 2) && dvec4(ivec2(5, 6), a) == dvec4(5, 6, 1, 2) &&
                   ivec4(a, 3, 4) == ivec4(1, 2, 3, 4));
    STATIC_REQUIRE(!std::is_constructible_v<vec4, float, vec2> && !std::is_constructible_v<vec4, vec2, vec3>);
}

TEST_CASE("a quaternion becomes a matrix only when asked") {
    constexpr quat q = angleAxis(1, {1, 2, 3});
    STATIC_REQUIRE(!std::is_convertible_v<quat, mat4> && !std::is_constructible_v<mat2, quat>);
    CHECK(off(mat4(q), ref::rotation(1, {1, 2, 3})) <= 4);
    CHECK(off(mat3(dquat(q)), linear(ref::rotation(1, {1, 2, 3}))) <= 4);
}
