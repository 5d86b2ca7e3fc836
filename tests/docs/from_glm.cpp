// Every row of docs/from-glm.md, against GLM.

#include "../support/check.hpp"
#include "glm_macro.hpp"

#include <map>

#define GLM_ENABLE_EXPERIMENTAL
#include <glm/ext.hpp>
#include <glm/gtx/matrix_decompose.hpp>

// The tables' variables in one library's types.
#define VARIABLES \
    inline const vec3 a(0.3F, -1.2F, 2.4F), b(-0.7F, 0.4F, 1.1F), c(0.36F, 0.8F, 0.48F); \
    inline const float t = 0.7F; \
    inline const float f[16] = {1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15, 16}; \
    inline const vec4 rect(1, 2, 8, 6); \
    inline const mat4 m(2, 0.5F, 0, 0, -1, 1, 0.25F, 0, 0.5F, 0, 3, 0, 1, 2, 3, 1), \
        view = lookAt(b * 4.F, a, c), proj = perspective(1.F, 2.F, 1.F, 9.F); \
    inline const quat p = angleAxis(1.F, c), q = angleAxis(2.F, normalize(b));

namespace {

// A mistake is no constant expression.
template <int Fovy>
concept takes_fovy = requires { typename std::bool_constant<perspective(Fovy, 1, 1, 9)[1].y != 0>; };

struct result {
    const char* call;
    std::vector<float> scalars;

    template <class X>
    result(const char* text, const X& x) : call(text), scalars((sizeof x + 3) / 4) {
        if constexpr (std::is_arithmetic_v<X>) scalars[0] = static_cast<float>(x);
        else std::memcpy(scalars.data(), static_cast<const void*>(&x), sizeof x);
        if constexpr (std::is_same_v<X, quat> || std::is_same_v<X, glm::quat>) {
            for (float& s : scalars) s *= sign(x.w);
        }
    }
};

} // namespace

namespace glm::tables {
VARIABLES
#define ROW(theirs, ours) {#theirs, theirs},
const result results[] = {
#include <glm_rows.inc>
};
#undef ROW
} // namespace glm::tables

namespace xfm::tables {
VARIABLES
#define ROW(theirs, ours) {#ours, ours},
const result results[] = {
#include <glm_rows.inc>
};
#undef ROW
} // namespace xfm::tables

TEST_CASE("each pair of calls gives the same numbers") {
    CHECK(std::size(tables::results) > 80);
    for (std::size_t i = 0; i < std::size(tables::results); ++i) {
        const result& ours = tables::results[i];
        const result& theirs = glm::tables::results[i];
        CAPTURE(ours.call, theirs.call, ours.scalars, theirs.scalars);
        CHECK(std::equal(ours.scalars.begin(), ours.scalars.end(), theirs.scalars.begin(), theirs.scalars.end(),
                         [](float x, float y) { return approxEqual(x, y, 1e-5); }));
    }
}

TEST_CASE("each macro and each difference is as described") {
    const auto viewProj = [](clip_space clip) {
        return perspective(1, 2, 1, 9, clip) * lookAt({1, 2, 3}, {0, 0, 0}, {0, 1, 0}, clip);
    };
    const auto theirScale = [](const vec3& k) {
        glm::vec3 found(0);
        glm::vec3 unused;
        glm::vec4 perspective;
        glm::quat rotation;
        return glm::decompose(layoutCast<glm::mat4>(scale(k)), found, rotation, unused, unused, perspective)
                   ? maybe<vec3>(layoutCast<vec3>(found))
                   : maybe<vec3>{};
    };
    const glm::vec3 zero(0);
    const glm::vec3 up(0, 1, 0);
    const quat yaw = angleAxis(radians(120), {0, 1, 0});
    const std::map<std::string, bool> holds = {
        {"GLM_FORCE_DEPTH_ZERO_TO_ONE",
         approxEqual(withDepthZeroToOne().viewProj, viewProj(clip_space::opengl().zeroToOne()), 1e-5)},
        {"GLM_FORCE_LEFT_HANDED",
         approxEqual(withLeftHanded().viewProj, viewProj(clip_space::opengl().leftHanded()), 1e-5)},
        {"GLM_FORCE_CTOR_INIT", withCtorInit().valueInitialised == mat4(1) && mat4{} == mat4(0)},
        {"GLM_FORCE_INTRINSICS", approxEqual(withIntrinsics().viewProj, viewProj({}), 1e-5)},
        {"GLM_FORCE_DEFAULT_ALIGNED_GENTYPES", withAlignedTypes().vec3Size == sizeof(std140::vec3)},
        {"normalize of zero", std::isnan(glm::normalize(zero).x) && normalize(vec3(0)) == vec3(0)},
        {"length beyond 2e19", std::isinf(glm::length(up * 2e19F)) && length({0, 2e19, 0}) == 2e19F},
        {"rotate about a zero axis", std::isnan(glm::rotate(1.F, zero)[0].x) && rotate(1, vec3(0)) == mat4(1)},
        {"angleAxis with a long axis",
         glm::length(glm::angleAxis(2.F, up * 3.F)) > 2 && approxEqual(length(angleAxis(2, {0, 3, 0})), 1, 1e-6)},
        {"a quaternion of length 2",
         glm::length(glm::quat(1, 1, 1, 1) * up) > 2 && quat::wxyz(1, 1, 1, 1) * vec3(0, 1, 0) == vec3(0, 0, 1)},
        {"the quaternion of a scaled matrix",
         glm::angle(glm::normalize(glm::quat_cast(glm::mat3(glm::rotate(1.F, up)) * 0.01F))) < 0.1F &&
             approxEqual(angle(toQuat(mat3(rotateY(1.F)) * 0.01F)), 1, 1e-6)},
        {"mod(1.0, 0.1)", glm::mod(1., 0.1) == 0 && mod(1., 0.1) == 0.09999999999999995},
        {"mix of integers", glm::mix(1, 10, 0.75F) == 7 && mix(1, 10, 0.75F) == 7.75F},
        {"mix with a bool", glm::mix(test::nan<float>, 2.F, true) == 2 && std::isnan(mix(test::nan<float>, 2.F, true))},
        {"a negative fovy", glm::perspective(-1.F, 1.F, 1.F, 9.F)[1].y < 0 && takes_fovy<1> && !takes_fovy<-1>},
        {"lookAt along up",
         std::isnan(glm::lookAt(up, zero, up)[0].x) && offRotation(lookAt({0, 1, 0}, {0, 0, 0}, {0, 1, 0})) == 0},
        {"inverse of a scale by 1e-13", !std::isfinite(glm::inverse(glm::scale(glm::vec3(1e-13F)))[0].x) &&
                                            off(inverse(scale(vec3(1e-13)))[0].x, 1e13) <= 2},
        {"a tiny angle between vectors",
         glm::angle(up, glm::vec3(1e-4F, 1, 0)) == 0 && off(angle({0, 1, 0}, {1e-4, 1, 0}), 1e-4) <= 2},
        {"max with NaN second", glm::max(1.F, test::nan<float>) == 1 && std::isnan(xfm::max(1.F, test::nan<float>))},
        {"decompose of a zero scale", !theirScale({2, 0, 3}) && decompose(scale({2, 0, 3})).scale == vec3(2, 0, 3)},
        {"decompose of a mirror", theirScale({-2, 3, 4}).valueOr({}) == vec3(-2, -3, -4) &&
                                      decompose(scale({-2, 3, 4})).scale == vec3(-2, 3, 4)},
        {"a yaw of 120 degrees",
         approxEqual(degrees(layoutCast<vec3>(glm::eulerAngles(layoutCast<glm::quat>(yaw)))), {180, 60, 180}, 1e-4) &&
             approxEqual(degrees(toEuler(yaw, euler_order::yxz)), {120, 0, 0}, 1e-4)},
        {"project in a top-left API",
         glm::projectZO(up, glm::mat4(1), glm::mat4(1), glm::vec4(0, 0, 8, 6)).y == 6 &&
             project({0, 1, 0}, mat4(1), mat4(1), {0, 0, 8, 6}, clip_space::direct3d()).y == 0},
        {"dvec3 to vec3", std::is_convertible_v<glm::dvec3, glm::vec3> && !std::is_convertible_v<dvec3, vec3>},
        {"a quaternion from four numbers",
         glm::quat(1, 2, 3, 4).w == 1 && !std::is_constructible_v<quat, float, float, float, float>},
    };
    for (const char* const row : {
#include <glm_cases.inc>
         }) {
        CAPTURE(row);
        CHECK((holds.contains(row) && holds.at(row)));
    }
}
