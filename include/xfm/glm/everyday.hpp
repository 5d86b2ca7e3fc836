// All of glm.hpp that needs no heavy standard header. <glm/glm.hpp> and most of its siblings lead here.
#ifndef XFM_GLM_EVERYDAY_HPP
#define XFM_GLM_EVERYDAY_HPP

#include "cameras.hpp"
#include "pointers.hpp"
#include "transforms.hpp"

#endif
