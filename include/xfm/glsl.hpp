// Every function of sections 8.1 to 8.8 of GLSL 4.60 that xfm.hpp lacks, for scalars and vectors, so that a shader's
// mathematics compiles as C++.
#ifndef XFM_GLSL_HPP
#define XFM_GLSL_HPP

#include "glsl/angles.hpp"
#include "glsl/common.hpp"
#include "glsl/elementary.hpp"
#include "glsl/geometric.hpp"
#include "glsl/integer.hpp"
#include "glsl/pack.hpp"
#include "glsl/powers.hpp"
#include "glsl/relational.hpp"
#include "xfm.hpp"

#undef XFM_ALSO_OF_VECTORS

#endif
