// Transforms without perspective: as 48 bytes, as translation, rotation and scale, and back again.
#ifndef XFM_AFFINE_HPP
#define XFM_AFFINE_HPP

#include "affine/conversions.hpp"
#include "affine/decomposition.hpp"
#include "affine/matrix.hpp"
#include "affine/trs.hpp"
#include "affine/two_d.hpp"

#endif
