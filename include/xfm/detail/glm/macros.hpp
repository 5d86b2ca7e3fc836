// GLM's configuration macros: those that glm.hpp obeys, and those that it refuses.
#ifndef XFM_DETAIL_GLM_MACROS_HPP
#define XFM_DETAIL_GLM_MACROS_HPP

#include "../../clip_space.hpp"

#if defined(GLM_SETUP_INCLUDED)
#error \
    "<xfm/glm.hpp> stands in for GLM, which this file includes already. Include <xfm/xfm.hpp>, and convert with layoutCast."
#endif
#if defined(GLM_FORCE_CTOR_INIT)
#error \
    "xfm cannot obey GLM_FORCE_CTOR_INIT. Remove it, and initialise each variable: vec3 v(0), mat4 m(1), quat::identity()."
#endif
#if defined(GLM_FORCE_DEFAULT_ALIGNED_GENTYPES)
#error \
    "xfm cannot obey GLM_FORCE_DEFAULT_ALIGNED_GENTYPES. Remove it, and use alignas or xfm::std140's types in shader blocks."
#endif
#if defined(GLM_FORCE_QUAT_DATA_WXYZ)
#error "xfm cannot obey GLM_FORCE_QUAT_DATA_WXYZ: it stores x, y, z, w. Remove it, and read such data with quat::wxyz."
#endif
#if defined(GLM_FORCE_UNRESTRICTED_GENTYPE) || defined(GLM_FORCE_UNRESTRICTED_FLOAT)
#error \
    "xfm cannot obey GLM_FORCE_UNRESTRICTED_GENTYPE or GLM_FORCE_UNRESTRICTED_FLOAT. Remove it, and pass floats or doubles."
#endif

#include "configuration.hpp"

// What depends on a macro lives in a namespace named for it, so that files which differ can share a program.
#if defined(GLM_FORCE_LEFT_HANDED)
#define XFM_GLM_HAND lh
#else
#define XFM_GLM_HAND rh
#endif
#if defined(GLM_FORCE_DEPTH_ZERO_TO_ONE)
#define XFM_GLM_DEPTH zo
#else
#define XFM_GLM_DEPTH no
#endif
#define XFM_GLM_SPACE XFM_JOIN(XFM_GLM_HAND, XFM_GLM_DEPTH, XFM_ISA)

namespace glm::inline XFM_GLM_SPACE {

#if defined(GLM_FORCE_SIZE_T_LENGTH)
using length_t = decltype(sizeof(int));
#else
using length_t = int;
#endif

namespace detail {

inline constexpr xfm::clip_space configured = xfm::clip_space::opengl()
#if defined(GLM_FORCE_LEFT_HANDED)
                                                  .leftHanded()
#endif
#if defined(GLM_FORCE_DEPTH_ZERO_TO_ONE)
                                                  .zeroToOne()
#endif
    ;

} // namespace detail
} // namespace glm::inline XFM_GLM_SPACE

#endif
