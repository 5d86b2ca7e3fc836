// The calls that depend on GLM's macros. It is built once for each setting of them, into one program.

#include "show.hpp"

void CAMERAS() {
    const glm::vec3 eye(1, 2, 3);
    const glm::vec3 target(-1, 0.5F, 0);
    const glm::vec3 up(0, 1, 0);
    const glm::ivec4 rect(10, 20, 640, 480);
    const glm::mat4 view = glm::lookAt(eye, target, up);
    const glm::mat4 proj = glm::perspective(1.F, 1.5F, 0.5F, 20.F);
    SHOW(view, lookAt(eye, target, up), lookAt(glm::dvec3(eye), glm::dvec3(target), glm::dvec3(up)),
         glm::lookAt<float>(eye, target, up));
    SHOW(lookAtLH(eye, target, up), glm::lookAtRH(eye, target, up), quatLookAt(normalize(eye), up),
         glm::quatLookAtLH(normalize(target), up));
    SHOW(proj, glm::perspective(-1.F, 1.5F, 0.5F, 20.F), glm::perspective(45.F, 1.5F, 9.F, 1.F),
         glm::perspective(1., -2., 1., 9.));
    SHOW(glm::perspective<float>(1, 2, 1, 9), glm::perspectiveFov(1.F, 8.F, 6.F, 1.F, 9.F),
         glm::perspectiveLH(1.F, 2.F, 1.F, 9.F));
    SHOW(glm::perspectiveRH(1.F, 2.F, 1.F, 9.F), glm::perspectiveZO(1.F, 2.F, 1.F, 9.F),
         glm::perspectiveNO(1.F, 2.F, 1.F, 9.F));
    SHOW(glm::perspectiveLH_ZO(1.F, 2.F, 1.F, 9.F), glm::perspectiveRH_NO(1.F, 2.F, 1.F, 9.F),
         glm::frustumRH(-1.F, 2.F, 3.F, -1.F, 1.F, 9.F));
    SHOW(glm::ortho(-1.F, 2.F, 3.F, -1.F), glm::ortho(-1.F, 2.F, 3.F, -1.F, 0.F, 9.F),
         glm::orthoLH_NO(-1., 2., -3., 1., 9., -2.));
    SHOW(glm::frustum(-2.F, 2.F, -1.F, 1.F, 1.F, 9.F), glm::orthoZO(0.F, 8.F, 0.F, 6.F, -1.F, 1.F));
    SHOW(project(target, view * 2.F, proj, rect), glm::projectZO(target, view, proj, glm::vec4(rect)),
         glm::projectNO(target, view, proj, rect));
    SHOW(unProject(glm::vec3(100, 200, 0.5F), view, proj, rect),
         glm::unProjectZO(glm::vec3(9, 9, 0.25F), view, proj, rect));
    SHOW(glm::pickMatrix(glm::vec2(50, 60), glm::vec2(8, 4), rect));
    // Before 1.0, GLM's left-handed frustum shifted the wrong way, and its endless perspective ignored the depth macro.
    show("since 1.0", glm::frustum(-1.F, 2.F, -3.F, 1.F, 1.F, 9.F), glm::infinitePerspective(1.F, 2.F, 0.5F));
    {
        using namespace glm;
        SHOW(perspective(1.F, 2.F, 1.F, 9.F), lookAt(eye, target, up), ortho(0.F, 1.F, 0.F, 1.F, 2.F, 3.F));
    }
}
