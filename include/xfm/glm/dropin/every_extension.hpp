// What <glm/ext.hpp> leads to under xfm::dropin.
#ifndef XFM_GLM_DROPIN_EVERY_EXTENSION_HPP
#define XFM_GLM_DROPIN_EVERY_EXTENSION_HPP

#include "ext_integers.hpp"
#include "ext_numbers.hpp"
#include "extensions_3d.hpp"
#include "gtc_bitfield.hpp"
#include "gtc_color_space.hpp"
#include "gtc_noise.hpp"
#include "gtc_packing.hpp"
#include "gtc_random.hpp"
#include "gtc_type_aligned.hpp"

#if defined(GLM_ENABLE_EXPERIMENTAL)
#include "gtx_color_space.hpp"
#include "gtx_compatibility.hpp"
#include "gtx_geometry.hpp"
#include "gtx_hash.hpp"
#include "gtx_integer.hpp"
#include "gtx_intersect.hpp"
#include "gtx_io.hpp"
#include "gtx_matrices.hpp"
#include "gtx_matrix_interpolation.hpp"
#include "gtx_scalar_multiplication.hpp"
#include "gtx_spline.hpp"
#include "gtx_string_cast.hpp"
#include "gtx_transform2.hpp"
#endif

#endif
