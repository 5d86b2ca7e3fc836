// What <glm/ext.hpp> leads to under xfm::dropin.
#ifndef XFM_GLM_DROPIN_EVERY_EXTENSION_HPP
#define XFM_GLM_DROPIN_EVERY_EXTENSION_HPP

#include "ext_integers.hpp"
#include "ext_numbers.hpp"
#include "extensions_3d.hpp"
#include "gtc_packing.hpp"
#include "gtc_random.hpp"

#if defined(GLM_ENABLE_EXPERIMENTAL)
#include "gtx_compatibility.hpp"
#include "gtx_geometry.hpp"
#include "gtx_hash.hpp"
#include "gtx_io.hpp"
#include "gtx_string_cast.hpp"

// GLM's gtx/integer comes with this header, and turns these calls from double into integer functions.
namespace glm::inline XFM_GLM_SPACE {

XFM_DEVICE inline int sqrt(int x) noexcept { return x < 2 ? x : static_cast<int>(xfm::sqrt<double>(x)); }
XFM_DEVICE inline uint sqrt(uint x) noexcept { return static_cast<uint>(xfm::sqrt<double>(x)); }

XFM_FN uint pow(uint x, uint y) noexcept { return y == 0 ? 1 : glm::pow(x * x, y / 2) * (y % 2 == 0 ? 1 : x); }
XFM_FN int pow(int x, uint y) noexcept {
    return y == 0 && x < 0 ? -1 : static_cast<int>(glm::pow(static_cast<uint>(x), y));
}

XFM_FN int mod(int x, int y) noexcept { return (x % y + y) % y; }
XFM_FN uint mod(uint x, uint y) noexcept { return x % y; }

} // namespace glm::inline XFM_GLM_SPACE
#endif

#endif
