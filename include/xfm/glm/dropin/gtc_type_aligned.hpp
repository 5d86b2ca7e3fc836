// GLM's gtc/type_aligned. Its names come only from here, since gtx/type_aligned has others that are spelled alike.
#ifndef XFM_GLM_DROPIN_GTC_TYPE_ALIGNED_HPP
#define XFM_GLM_DROPIN_GTC_TYPE_ALIGNED_HPP

#include "gtc_quaternion.hpp"

namespace glm {
using namespace aligned_names;
} // namespace glm

#endif
