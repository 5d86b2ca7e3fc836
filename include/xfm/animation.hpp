// Whole characters: layered poses, every vertex attribute, and morph targets. The kernels are in the namespace `batch`,
// and follow the rules of batch.hpp for lengths and overlaps.
#ifndef XFM_ANIMATION_HPP
#define XFM_ANIMATION_HPP

#include "batch.hpp"

#include "animation/layers.hpp"
#include "animation/meshes.hpp"
#include "animation/poses.hpp"

#endif
