// What a careful path costs: each row is one call on hard input, beside the same call on ordinary input.

#include "harness.hpp"

#include <xfm/batch.hpp>

namespace bench {
namespace {

using namespace xfm;

template <class X, class Harden, class Call>
void addRow(const std::string& row, const array<X>& ordinary, Harden harden, Call call) {
    for (const bool hard : {true, false}) {
        const auto in = std::make_shared<array<X>>(ordinary);
        const auto out = std::make_shared<array<decltype(call(X()))>>(in->size());
        if (hard) std::transform(in->begin(), in->end(), in->begin(), harden);
        entries().push_back({"careful: " + row,
                             hard ? "xfm" : "ordinary",
                             in->size(),
                             [=] { std::transform(in->begin(), in->end(), out->begin(), call); },
                             {}});
    }
}

void addHiddenNodes(const inputs& d) {
    for (const bool hard : {true, false}) {
        const auto models = std::make_shared<array<mat4>>(d.models);
        const auto out = std::make_shared<array<sphere>>(models->size());
        for (std::size_t i = 0; hard && i < models->size(); i += 2) (*models)[i] = scale((*models)[i], vec3(0));
        entries().push_back({"careful: transformSpheres, half of them hidden",
                             hard ? "xfm" : "ordinary",
                             models->size(),
                             [=, &d] { batch::transformSpheres(*models, d.balls, *out); },
                             {}});
    }
}

const bool added = later("xfm", [](const library& /*lib*/) {
    const inputs& d = data();
    const auto flat = [](const mat4& m) { return scale(m, {1, 0, 1}); };
    const auto invert = [](const mat4& m) { return inverse(m); };
    addRow(
        "normalize of zero", d.eyes, [](const vec3&) { return vec3(0); }, [](const vec3& v) { return normalize(v); });
    addRow(
        "lookAt along up", d.eyes, [](const vec3& v) { return vec3(0, v.y, 0); },
        [](const vec3& eye) { return lookAt(eye, {}, {0, 1, 0}); });
    addRow("normalMatrix of a zero scale", d.models, flat, [](const mat4& m) { return normalMatrix(m); });
    addRow("inverse of a scale by 1e-10", d.models, [](const mat4& m) { return scale(m, vec3(1e-10F)); }, invert);
    addRow(
        "inverse, nearly singular", d.denseA, [](const mat4& m) { return mat4(m[0], m[1], m[2], m[0] + m[3] * 1e-5F); },
        invert);
    addRow(
        "rotateY by a million radians", d.angles, [](float angle) { return angle + 1e6F; },
        [](float angle) { return rotateY(angle); });
    addRow(
        "slerp beyond its ends", d.fractions, [](float t) { return t + 1; },
        [&d](float t) { return slerp(d.rotations[0], d.rotations[1], t); });
    const auto toMatrix = [](const quat& q) { return toMat4(q); };
    addRow("toMat4 of a quaternion of length 2", d.rotations, [](const quat& q) { return q * 2.F; }, toMatrix);
    addRow(
        "toQuat of a scaled rotation", d.turns, [](const mat4& m) { return scale(m, vec3(2)); },
        [](const mat4& m) { return toQuat(m); });
    addHiddenNodes(d);
});

} // namespace
} // namespace bench
