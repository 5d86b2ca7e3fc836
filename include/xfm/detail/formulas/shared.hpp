// The formulas that single calls share with the array kernels. They are .inl files because a compiler builds a
// function for one instruction set, so batch/paths.hpp includes them again for each wider one.
#ifndef XFM_DETAIL_FORMULAS_SHARED_HPP
#define XFM_DETAIL_FORMULAS_SHARED_HPP

#include "../lanes/lanes.hpp"

namespace xfm::detail::inline XFM_ISA {

#include "sums.inl"

#include "arcs.inl"
#include "bounding.inl"
#include "quaternion_matrix.inl"

} // namespace xfm::detail::inline XFM_ISA

#endif
