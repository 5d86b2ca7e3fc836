// xfm or GLM under the same names, for the sources that are built with each. WITH_GLM chooses GLM, and
// GLM_FORCE_INTRINSICS its aligned types.
#pragma once

#if defined(WITH_GLM)

#define GLM_ENABLE_EXPERIMENTAL
#include <glm/glm.hpp>
#include <glm/gtc/matrix_inverse.hpp>
#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/quaternion.hpp>
#include <glm/gtx/dual_quaternion.hpp>
#include <glm/gtx/euler_angles.hpp>
#include <glm/gtx/matrix_decompose.hpp>
#include <glm/gtx/quaternion.hpp>
#include <glm/gtx/transform.hpp>
#include <glm/gtx/vector_angle.hpp>
#if !defined(XFM_DROPIN)
#include <glm/gtx/intersect.hpp>
#include <glm/gtx/orthonormalize.hpp>
#include <glm/gtx/spline.hpp>
#endif

#define EITHER(ours, theirs) theirs

namespace math {
namespace library = glm;

#if defined(GLM_FORCE_INTRINSICS)
constexpr glm::qualifier layout = glm::aligned_highp;
constexpr const char* name = "GLM SIMD";
#else
constexpr glm::qualifier layout = glm::packed_highp;
#if defined(XFM_DROPIN)
constexpr const char* name = "drop-in";
#else
constexpr const char* name = "GLM";
#endif
#endif

template <class T, int N>
using vector = glm::vec<N, T, layout>;
template <class T, int N>
using matrix = glm::mat<N, N, T, layout>;
template <class T>
using quaternion = glm::qua<T, layout>;
template <class T>
using screw = glm::tdualquat<T, layout>;
template <class T, int N>
using packed = glm::vec<N, T, glm::packed_highp>;
template <class T, int N>
using packed_matrix = glm::mat<N, N, T, glm::packed_highp>;
template <class T>
using packed_quaternion = glm::qua<T, glm::packed_highp>;

// Much faster than the usual translate * mat4_cast * scale.
template <class V, class T, glm::qualifier Q>
inline glm::mat<4, 4, T, Q> composed(const V& t, const glm::qua<T, Q>& q, const V& k) {
    const auto r = glm::mat4_cast(q);
    return {r[0] * k.x, r[1] * k.y, r[2] * k.z, glm::vec<4, T, Q>(t, 1)};
}

} // namespace math

#else

#include <xfm/xfm.hpp>

#define EITHER(ours, theirs) ours

namespace math {
namespace library = xfm;

constexpr const char* name = "xfm";

template <class T, int N>
using vector = xfm::vec<T, N>;
template <class T, int N>
using matrix = xfm::mat<T, N, N>;
template <class T>
using quaternion = xfm::basic_quat<T>;
template <class T, int N>
using packed = vector<T, N>;
template <class T, int N>
using packed_matrix = matrix<T, N>;
template <class T>
using packed_quaternion = quaternion<T>;

} // namespace math

#endif
