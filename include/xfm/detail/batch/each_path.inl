// All that is compiled once for each path, on the `floats` that are in scope.

using widest = floats;

// The four-lane paths have these already.
#if defined(XFM_GROUPS)
using detail::loadAt, detail::storeAt, detail::lesser;
#if XFM_GROUPS == 2
using detail::permute, detail::shuffle, detail::timesSign, detail::zipHigh, detail::zipLow;
#endif

#include "../formulas/sums.inl"

#include "../formulas/arcs.inl"
#include "../formulas/bounding.inl"
#include "../formulas/quaternion_matrix.inl"
#endif

#include "access.inl"
#include "driver.inl"
#include "numbers.inl"

#include "points.inl"
#include "products.inl"
#include "queries.inl"
#include "spheres.inl"

#if !defined(XFM_GROUPS) || XFM_GROUPS == 2
// On one group or on doubles, argument-dependent lookup could find the four-lane copy of a formula beside this path's.
#if defined(XFM_GROUPS)
namespace own = x8;
#else
namespace own = XFM_ISA;
#endif

#include "affines.inl"
#include "doubles.inl"
#include "guarded.inl"
#include "poses.inl"
#include "skins.inl"
#endif
