#include "viewer.hpp"

#include <glm/gtc/constants.hpp>
#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtx/rotate_vector.hpp>

camera orbit(float time) {
    const glm::vec3 eye = glm::rotateY(glm::vec3(0, 3, 12), glm::mod(time, glm::two_pi<float>()));
    camera c{glm::lookAt(eye, glm::vec3(0), glm::vec3(0, 1, 0)),
             glm::perspective(glm::radians(60.F), 1.5F, 0.5F, 48.F)};
    c.proj[1][1] *= -1;
    return c;
}

glm::vec3 onScreen(const camera& c, const glm::vec3& point) {
    return glm::project(point, c.view, c.proj, glm::vec4(0, 0, 1200, 800));
}
