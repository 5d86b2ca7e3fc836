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

template <int... Tens>
constexpr auto everyOne = [] {
    struct table {
        decltype(&place<0>) functions[sizeof...(Tens)][10];
    };
    return table{{{place<Tens>, place<Tens + 1>, place<Tens + 2>, place<Tens + 3>, place<Tens + 4>, place<Tens + 5>,
                   place<Tens + 6>, place<Tens + 7>, place<Tens + 8>, place<Tens + 9>}...}};
}();

auto sixty = everyOne<0, 10, 20, 30, 40, 50>;
