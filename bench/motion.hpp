// The inputs of the rows for skinning, blending and doubles, and of the crowd.
#pragma once

#include "harness.hpp"

namespace bench {

// Of an interleaved buffer, before and after skinning.
struct skinned_vertex {
    xfm::vec3 position, normal;
    xfm::u8vec4 joints;
    xfm::vec4 weights;
};

struct posed_vertex {
    xfm::vec3 position, normal;
};

// The same with a tangent.
struct full_vertex {
    xfm::vec3 position, normal;
    xfm::vec4 tangent;
};

inline constexpr std::size_t jointCount = 60;
inline constexpr std::size_t vertexCount = 3000;
inline constexpr std::size_t keyCount = 16;
inline constexpr std::size_t crowdSizes[] = {1000, 10000};
inline constexpr const char* crowdRows[] = {"whole crowd of 1,000", "whole crowd of 10,000"};
inline constexpr const char* fewerJointRows[] = {"array: skin, one joint", "array: skin, two joints"};
inline constexpr xfm::dvec3 farOrigin(4.5e5, 100, 5.4e6);

struct character {
    xfm::mat4 place;
    float time;  // in keys
    float blend; // from the first clip to the second
};

struct motion_inputs {
    array<xfm::mat4> palette, inverseBinds;
    array<xfm::dual_quat> screws;
    array<std::int32_t> parents;
    array<skinned_vertex> mesh, patch; // the character, and a part of it that stays in the L1 cache
    array<skinned_vertex> patches[2];  // that part with one joint to a vertex, and with two
    array<xfm::trs> clips[2];          // every joint of one key, then of the next
    array<xfm::trs> otherPoses;
    array<character> crowd;
    array<xfm::dvec3> farPoints;
    array<xfm::dmat4> farModels, turns;
};

const motion_inputs& motionData();

// frame(count, boxes, characters) poses, skins, bounds and culls each character, and keeps the boxes of those in view.
template <class Box, class Frame>
void addCrowds(const library& lib, const Frame& frame) {
    for (std::size_t k = 0; k < std::size(crowdSizes); ++k) {
        const array<character> crowd(motionData().crowd.data(), motionData().crowd.data() + crowdSizes[k]);
        lib.whole<Box, character>(crowdRows[k], asParts, frame, crowd);
    }
}

} // namespace bench
