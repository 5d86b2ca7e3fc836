// Planes, rays, spheres and boxes, how a matrix moves them, and where they meet.
#ifndef XFM_SHAPES_HPP
#define XFM_SHAPES_HPP

#include "shapes/moving.hpp"
#include "shapes/nearness.hpp"
#include "shapes/primitives.hpp"
#include "shapes/raycast.hpp"

#endif
