#include "viewer.hpp"

#include <glm/gtc/matrix_inverse.hpp>
#include <glm/gtc/type_ptr.hpp>

node readNode(int parent, const double* numbers) {
    node n{};
    n.parent = parent;
    n.translation = glm::make_vec3(numbers);
    n.rest = glm::make_quat(numbers + 3);
    n.rest = glm::normalize(n.rest);
    n.raised = n.rest * glm::angleAxis(0.8F, glm::vec3(1, 0, 0));
    n.scale = glm::vec3(1, 1.01F, 1);
    return n;
}

void animate(std::vector<node>& nodes, float time) {
    for (node& n : nodes) {
        const glm::quat rotation = glm::slerp(n.rest, n.raised, glm::fract(time));
        const glm::mat4 local =
            glm::translate(glm::mat4(1), n.translation) * glm::mat4(rotation) * glm::scale(glm::mat4(1), n.scale);
        n.world = n.parent < 0 ? local : nodes[static_cast<std::size_t>(n.parent)].world * local;
        n.normals = glm::inverseTranspose(glm::mat3(n.world));
    }
}
