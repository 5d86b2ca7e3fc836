// Sixty small functions that each call lookAt, rotate, inverse and slerp, for their compile time.
#if defined(WITH_GLM)
#include <glm/glm.hpp>
#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/quaternion.hpp>
using namespace glm;
#else
#include <xfm/xfm.hpp>
using namespace xfm;
#endif

template <int K>
mat4 place(const vec3& eye, const vec3& axis, quat& q, const quat& goal, float t) {
    q = slerp(q, goal, t * K);
    return inverse(rotate(lookAt(eye, vec3(K, 0, 0), vec3(0, 1, 0)), t + K, axis));
}

#define ONE(k) template mat4 place<k>(const vec3&, const vec3&, quat&, const quat&, float);
#define TEN(k) ONE(k##0) ONE(k##1) ONE(k##2) ONE(k##3) ONE(k##4) ONE(k##5) ONE(k##6) ONE(k##7) ONE(k##8) ONE(k##9)
TEN(1) TEN(2) TEN(3) TEN(4) TEN(5) TEN(6)
