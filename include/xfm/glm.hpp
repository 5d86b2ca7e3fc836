// `namespace glm` on xfm's types, for a file that does not include GLM itself. What compiles gives GLM's result on
// ordinary input, and obeys GLM_FORCE_DEPTH_ZERO_TO_ONE and GLM_FORCE_LEFT_HANDED. Calls of xfm:: stay as they are.
#ifndef XFM_GLM_HPP
#define XFM_GLM_HPP

#include "glm/everyday.hpp"
#include "glm/strings.hpp"
#include "hash.hpp"

namespace xfm {
using glm::to_string; // so that an unqualified call finds it, as in GLM
} // namespace xfm

#endif
