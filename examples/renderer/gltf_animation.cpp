// An animation's channels from tinygltf's model.

#include "gltf.hpp"

#include <algorithm>

namespace example {

using namespace xfm;

void readAnimation(const tinygltf::Model& model, int index, const node_places& places, scene& s) {
    using enum channel::property;
    using enum channel::curve;
    const std::map<std::string, channel::property> paths = {
        {"translation", translation}, {"rotation", rotation}, {"scale", scale}, {"weights", weight}};
    const std::map<std::string, channel::curve> curves = {{"STEP", step}, {"LINEAR", linear}, {"CUBICSPLINE", cubic}};
    const tinygltf::Animation& animation = lookUp(model.animations, index, "animation");
    for (const tinygltf::AnimationChannel& from : animation.channels) {
        if (!places.contains(from.target_node) || !paths.contains(from.target_path)) continue;
        const tinygltf::AnimationSampler& sampler = lookUp(animation.samplers, from.sampler, "sampler");
        channel c{places.at(from.target_node),
                  paths.at(from.target_path),
                  curves.contains(sampler.interpolation) ? curves.at(sampler.interpolation) : linear,
                  {},
                  {}};
        node& n = s.nodes[c.node];
        // Each morph target's weight gets a channel of its own.
        const std::size_t parts = c.moves == weight ? n.weights.size() : 1;
        if (parts == 0) continue;
        for (const dvec4& time : readAccessor(model, sampler.input, 1)) c.times.push_back(static_cast<float>(time.x));
        const std::vector<dvec4> values = readAccessor(model, sampler.output,
                                                       c.moves == weight     ? 1
                                                       : c.moves == rotation ? 4
                                                                             : 3);
        require(!c.times.empty() && std::is_sorted(c.times.begin(), c.times.end()),
                "an animation's times are missing or out of order");
        require(values.size() == c.times.size() * parts * (c.follows == cubic ? 3 : 1),
                "an animation has different numbers of times and values");
        // glTF forbids moving a node that has a matrix, but exporters do it.
        if (n.matrix && c.moves != weight) {
            n.pose = toTrs(*n.matrix);
            n.matrix.reset();
        }
        for (; c.target < parts; ++c.target) {
            c.values.clear();
            for (std::size_t i = c.target; i < values.size(); i += parts) c.values.emplace_back(values[i]);
            s.channels.push_back(c);
        }
    }
    require(!s.channels.empty(), s.notDrawn.contains("KHR_animation_pointer")
                                     ? "the animation uses KHR_animation_pointer, which is not supported"
                                     : "the animation moves no node of the scene");
}

} // namespace example
