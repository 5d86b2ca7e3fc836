// The types and the core that the shared functions stand on: the drop-in's, if it came first, or else xfm's under other
// names.
#ifndef XFM_GLM_DETAIL_CHOSEN_HPP
#define XFM_GLM_DETAIL_CHOSEN_HPP

#if !defined(XFM_DROPIN)
#include "../core.hpp"
#endif

#endif
