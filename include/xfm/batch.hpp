// Whole arrays at once, on the widest instruction set that the CPU has. For float, unless a name says double.
//
// All is in the namespace `batch`. Each function returns the number of elements written. The output must have room for
// the whole input: a debug build asserts that, and a release build does what fits. It may be the input itself. Arrays
// that overlap in another way give the result of a plain loop in ascending order, and may go one by one. Nothing here
// allocates, starts a thread or touches a byte outside its views, so threads may work on separate ranges at once. An
// element's result depends on that element alone.
#ifndef XFM_BATCH_HPP
#define XFM_BATCH_HPP

#include "xfm.hpp"

#include "batch/matrices.hpp"
#include "batch/motion.hpp"
#include "batch/path.hpp"
#include "batch/points.hpp"
#include "batch/volumes.hpp"
#include "strided.hpp"

#endif
