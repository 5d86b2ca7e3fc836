#pragma once

#include <glm/glm.hpp>
#include <glm/gtc/quaternion.hpp>

#include <vector>

struct camera {
    glm::mat4 view, proj;
};

struct node {
    int parent;
    glm::vec3 translation, scale;
    glm::quat rest, raised;
    glm::mat4 world;
    glm::mat3 normals;
};

struct vertex {
    glm::vec3 position, normal;
    glm::uvec4 joints;
    glm::vec4 weights;
};

camera orbit(float time);
glm::vec3 onScreen(const camera& c, const glm::vec3& point);
node readNode(int parent, const double* numbers);
void animate(std::vector<node>& nodes, float time);
glm::mat4 cascade(const camera& c, float from, float to);
glm::vec3 shadeSkin(const std::vector<vertex>& mesh, const std::vector<node>& joints, const glm::mat4& toShadow);
