// What GLM's loops over arrays share. They are built twice: plain, and with intrinsics on aligned types.
#pragma once

#include "dialect.hpp"

namespace bench {
namespace { // NOLINT(cert-dcl59-cpp): the two builds must not share these

using math::layout;
using std::size_t;
using packed3 = glm::vec<3, float, glm::packed_highp>;
using vec3 = glm::vec<3, float, layout>;
using vec4 = glm::vec<4, float, layout>;
using mat3 = glm::mat<3, 3, float, layout>;
using mat4 = glm::mat<4, 4, float, layout>;
using quat = glm::qua<float, layout>;

struct pose {
    packed3 translation;
    glm::qua<float, glm::packed_highp> rotation;
    packed3 scale;
};

struct box {
    packed3 lower, upper;
};

struct planes {
    vec4 at[6];

    // Without an early exit, which mispredicts.
    bool see(const vec3& center, float radius) const {
        bool visible = true;
        for (const vec4& p : at) visible &= glm::dot(vec3(p), center) + p.w >= -radius;
        return visible;
    }

    bool see(const box& b) const {
        const vec3 center = (b.lower + b.upper) * 0.5F;
        const vec3 half = (b.upper - b.lower) * 0.5F;
        bool visible = true;
        for (const vec4& p : at) visible &= glm::dot(vec3(p), center) + p.w >= -glm::dot(glm::abs(vec3(p)), half);
        return visible;
    }
};

inline mat4 composed(const pose& p) { return math::composed(p.translation, quat(p.rotation), p.scale); }

} // namespace
} // namespace bench
