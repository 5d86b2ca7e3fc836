// All of glm.hpp that needs no heavy standard header. Under xfm::glm, <glm/glm.hpp> and most of its siblings lead here.
#ifndef XFM_GLM_EVERYDAY_HPP
#define XFM_GLM_EVERYDAY_HPP

#include "access.hpp"
#include "cameras.hpp"
#include "norms.hpp"
#include "pointers.hpp"
#include "rounded_packs.hpp"
#include "transforms.hpp"

// So that an unqualified call with a vector finds them too, as in GLM.
namespace xfm::detail::storage {
using glm::epsilonEqual, glm::epsilonNotEqual, glm::equal, glm::notEqual, glm::distance2, glm::l1Norm, glm::l2Norm,
    glm::lMaxNorm, glm::row, glm::packUnorm2x16, glm::packSnorm2x16, glm::packUnorm4x8, glm::packSnorm4x8,
    glm::packHalf2x16, glm::lookAt, glm::lookAtLH, glm::lookAtRH, glm::project, glm::projectZO, glm::projectNO,
    glm::unProject, glm::unProjectZO, glm::unProjectNO, glm::pickMatrix, glm::angleAxis, glm::rotate, glm::operator*,
    glm::rotation, glm::quatLookAt, glm::quatLookAtLH, glm::quatLookAtRH, glm::rotateX, glm::rotateY, glm::rotateZ,
    glm::slerp, glm::orientation, glm::orientate3, glm::orientate4, glm::decompose;
} // namespace xfm::detail::storage

// The same with a matrix or a quaternion. xfm has none of these names, so none of its calls changes.
namespace xfm {
using glm::length2, glm::value_ptr, glm::column, glm::mat3_cast, glm::mat4_cast, glm::quat_cast, glm::lerp,
    glm::eulerAngles, glm::pitch, glm::yaw, glm::roll;
} // namespace xfm

#endif
