// Placing a camera, and finding what it sees at a pixel.
#pragma once

#include "scene.hpp"

#include <xfm/spaces.hpp>

namespace example {

using object_to_world = xfm::mapping<xfm::space::object, xfm::space::world>;
using world_to_eye = xfm::mapping<xfm::space::world, xfm::space::eye>;
using eye_to_clip = xfm::mapping<xfm::space::eye, xfm::space::clip>;

struct lens_settings {
    xfm::ivec2 size;
    xfm::clip_space clip;
    bool orthographic;
    std::optional<xfm::dvec3> eye;
};

// `view` starts from a world whose zero has moved to `origin`, so that floats suffice anywhere on a map.
struct camera {
    xfm::dvec3 origin;
    world_to_eye view;
    eye_to_clip proj;
    xfm::clip_space clip;
    xfm::ivec2 size;
};

// A camera whose depth range holds `box`: the scene's own, or else one that has all of the box in the picture.
camera frame(const scene& s, const xfm::daabb& box, const lens_settings& lens);

// The node under a point of the picture, which is measured from its top left.
std::optional<std::size_t> pick(const scene& s, const camera& c, xfm::vec2 point);

} // namespace example
