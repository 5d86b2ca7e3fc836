// Sampling glTF's three kinds of curve.

#include "scene.hpp"

#include <algorithm>

namespace example {

using namespace xfm;

namespace {

vec4 sample(const channel& c, float time) {
    const bool cubic = c.follows == channel::curve::cubic;
    const auto value = [&](std::size_t key) { return c.values[cubic ? 3 * key + 1 : key]; };
    const auto next =
        static_cast<std::size_t>(std::upper_bound(c.times.begin(), c.times.end(), time) - c.times.begin());
    if (next == 0) return value(0);
    const std::size_t key = next - 1;
    if (next == c.times.size() || c.follows == channel::curve::step) return value(key);

    const float span = c.times[next] - c.times[key];
    const float t = (time - c.times[key]) / span;
    if (cubic) return hermite(value(key), c.values[3 * key + 2] * span, value(next), c.values[3 * next] * span, t);
    if (c.moves != channel::property::rotation) return mix(value(key), value(next), t);
    return layoutCast<vec4>(
        slerp(normalize(layoutCast<quat>(value(key))), normalize(layoutCast<quat>(value(next))), t));
}

} // namespace

float duration(const scene& s) {
    float last = 0;
    for (const channel& c : s.channels) last = std::max(last, c.times.back());
    return last;
}

void poseAt(scene& s, float time) {
    for (const channel& c : s.channels) {
        node& n = s.nodes[c.node];
        const vec4 value = sample(c, time);
        switch (c.moves) {
        case channel::property::translation: n.pose.translation = value.xyz(); break;
        case channel::property::rotation: n.pose.rotation = normalize(dquat(layoutCast<quat>(value))); break;
        case channel::property::scale: n.pose.scale = value.xyz(); break;
        case channel::property::weight: n.weights[c.target] = value.x; break;
        }
    }
}

} // namespace example
