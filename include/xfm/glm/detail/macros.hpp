// GLM's configuration macros: those that are obeyed, and those that glm.hpp refuses.
// XFM_DROPIN is defined where the types are the drop-in's own, and not xfm's.
#ifndef XFM_GLM_DETAIL_MACROS_HPP
#define XFM_GLM_DETAIL_MACROS_HPP

#include "../../clip_space.hpp"

#if defined(GLM_SETUP_INCLUDED)
#error \
    "<xfm/glm.hpp> stands in for GLM, which this file includes already. Include <xfm/xfm.hpp>, and convert with layoutCast."
#endif
#if !defined(XFM_DROPIN)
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
#if defined(XFM_DROPIN)
#define XFM_GLM_SPACE XFM_JOIN(XFM_GLM_HAND, XFM_GLM_DEPTH, XFM_JOIN(own, types, XFM_ISA))
#else
#define XFM_GLM_SPACE XFM_JOIN(XFM_GLM_HAND, XFM_GLM_DEPTH, XFM_ISA)
#endif

namespace glm {

#if defined(GLM_FORCE_SIZE_T_LENGTH)
using length_t = decltype(sizeof(int));
#else
using length_t = int;
#endif

/// The precision changes nothing. An aligned vector of the drop-in starts at a multiple of its size, rounded up.
enum qualifier { // NOLINT(readability-enum-initial-value): the last ones are other names
    packed_highp,
    packed_mediump,
    packed_lowp,
#if GLM_CONFIG_ALIGNED_GENTYPES == GLM_ENABLE
    aligned_highp,
    aligned_mediump,
    aligned_lowp,
    aligned = aligned_highp,
#endif
    highp = packed_highp,
    mediump = packed_mediump,
    lowp = packed_lowp,
    packed = packed_highp,
#if GLM_CONFIG_ALIGNED_GENTYPES == GLM_ENABLE && defined(GLM_FORCE_DEFAULT_ALIGNED_GENTYPES)
    defaultp = aligned_highp
#else
    defaultp = highp
#endif
};
using precision = qualifier;

inline namespace XFM_GLM_SPACE {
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
} // namespace XFM_GLM_SPACE
} // namespace glm

#endif
