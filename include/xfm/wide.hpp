// Your own loops, 4, 8 or 16 elements at a time, on the widest registers that the CPU has. See docs/loops.md.
//
// A `wide` is several numbers, its lanes, and the vectors, matrices, quaternions and shapes take it as their T. Plain
// values mix in anywhere. With contraction off, each lane gets the bits that the same code gives on plain values.
#ifndef XFM_WIDE_HPP
#define XFM_WIDE_HPP

#include "detail/base/check.hpp" // first, so that an error from it has few lines above it

#include "batch.hpp"
#include "bounds.hpp"
#include "glsl.hpp"
#include "wide/arrays.hpp"
#include "wide/converting.hpp"
#include "wide/functions.hpp"
#include "wide/loops.hpp"
#include "wide/values.hpp"

#endif
