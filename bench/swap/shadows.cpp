#include "viewer.hpp"

#include <glm/gtc/matrix_transform.hpp>

glm::mat4 cascade(const camera& c, float from, float to) {
    const glm::mat4 toWorld = glm::inverse(c.proj * c.view);
    glm::vec3 corners[8];
    glm::vec3 center(0);
    for (int i = 0; i < 8; ++i) {
        const glm::vec2 side(i % 2 * 2 - 1, i / 2 % 2 * 2 - 1);
        const glm::vec4 front = toWorld * glm::vec4(side, 0, 1);
        const glm::vec4 back = toWorld * glm::vec4(side, 1, 1);
        corners[i] = glm::mix(glm::vec3(front / front.w), glm::vec3(back / back.w), i < 4 ? from : to);
        center += corners[i] / 8.F;
    }
    float radius = 0;
    for (const glm::vec3& corner : corners) radius = glm::max(radius, glm::distance(corner, center));
    const glm::vec3 sun = glm::normalize(glm::vec3(1, -2, 1));
    return glm::ortho(-radius, radius, -radius, radius, 0.F, 2 * radius) *
           glm::lookAt(center - sun * radius, center, glm::vec3(0, 1, 0));
}
