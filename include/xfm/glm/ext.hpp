// What <glm/ext.hpp> leads to. GLM's own turns a few calls on integers from double into integer functions. Those are
// refused here, since either result would be wrong for someone.
#ifndef XFM_GLM_EXT_HPP
#define XFM_GLM_EXT_HPP

#include "../glm.hpp"

namespace glm::inline XFM_GLM_SPACE {

/// Convert to floating point, and round the result as you need it.
int sqrt(int) = delete;
uint sqrt(uint) = delete;
int log2(int) = delete;
uint log2(uint) = delete;
int pow(int, uint) = delete;
uint pow(uint, uint) = delete;

} // namespace glm::inline XFM_GLM_SPACE

#endif
