#include "viewer.hpp"

// The mean of the light, the shadow map's depth and the height over a skinned mesh.
glm::vec3 shadeSkin(const std::vector<vertex>& mesh, const std::vector<node>& joints, const glm::mat4& toShadow) {
    glm::vec3 sum(0);
    for (const vertex& v : mesh) {
        const glm::mat4 skin = v.weights.x * joints[v.joints.x].world + v.weights.y * joints[v.joints.y].world +
                               v.weights.z * joints[v.joints.z].world + v.weights.w * joints[v.joints.w].world;
        const glm::vec4 position = skin * glm::vec4(v.position, 1);
        const glm::vec3 normal = glm::normalize(joints[v.joints.x].normals * v.normal);
        sum += glm::vec3(glm::clamp(glm::dot(normal, glm::vec3(0, 0.6F, 0.8F)), 0.F, 1.F), (toShadow * position).z,
                         position.y);
    }
    return sum / static_cast<float>(mesh.size());
}
