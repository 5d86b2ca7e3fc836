// Points, vectors, normals, shapes and transforms that know their space, so that mixing two up is a compile error.
//
// Each but a shape is built explicitly from the plain type, which is its member `value`, and has the same bytes. So
// `batch::as<vec3>(points)` hands an array of them to a kernel, and `batch::forEach` takes such an array as it is.
#ifndef XFM_SPACES_HPP
#define XFM_SPACES_HPP

#include "spaces/mappings.hpp"
#include "spaces/placed.hpp"

#endif
