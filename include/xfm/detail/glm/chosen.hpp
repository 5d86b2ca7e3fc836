// The types and the core that the shared functions stand on: the drop-in's, if it came first, or else xfm's under other
// names.
#ifndef XFM_DETAIL_GLM_CHOSEN_HPP
#define XFM_DETAIL_GLM_CHOSEN_HPP

#if !defined(XFM_DROPIN)
#include "../../glm/core.hpp"
#endif

#endif
