// Arrays of real GLM's and Eigen's types through the kernels, with no copy.

#include "../support/catch.hpp"

#include <Eigen/Geometry>
#include <glm/gtc/matrix_transform.hpp>
#include <glm/gtc/quaternion.hpp>
#include <xfm/wide.hpp>

#include <vector>

using xfm::batch::as;

TEST_CASE("GLM's arrays") {
    struct vertex {
        glm::vec2 uv;
        glm::vec3 position;
    };
    std::vector<vertex> vertices(11, {{}, {1, 2, 3}});
    std::vector<glm::mat4> models(11, glm::rotate(glm::translate(glm::mat4(1), {4, 5, 6}), 1.F, {1, 2, 3}));
    const std::vector<glm::quat> turns(11, glm::angleAxis(1.F, glm::vec3(0, 1, 0)));
    const glm::vec3 expected = turns[0] * glm::vec3(glm::inverse(models[0]) * glm::vec4(1, 2, 3, 1));
    xfm::batch::inverse(as<xfm::mat4>(models), as<xfm::mat4>(models));
    xfm::batch::forEach(as<xfm::mat4>(models), as<xfm::quat>(turns),
                        xfm::batch::writable(as<xfm::vec3>(vertices, &vertex::position)),
                        [](const auto& m, const auto& q, auto& p) { p = q * transformPoint(m, p); });
    CHECK(glm::distance(vertices[10].position, expected) < 1e-5);
    STATIC_REQUIRE((xfm::detail::shows_other_order<glm::mat3x4, xfm::mat4x3> &&
                    xfm::detail::shows_other_scalar<glm::ivec3, xfm::vec3>));
}

TEST_CASE("Eigen's arrays") {
    const Eigen::Affine3f place = Eigen::Translation3f(4, 5, 6) * Eigen::AngleAxisf(1, Eigen::Vector3f::UnitY());
    const std::vector<Eigen::Matrix4f> models(11, place.matrix());
    const std::vector<Eigen::Quaternionf> turns(11, Eigen::Quaternionf(place.rotation()));
    std::vector<Eigen::Vector3f> points(11, {1, 2, 3});
    xfm::batch::transformPoints(xfm::scale(xfm::vec3(2)), as<xfm::vec3>(points), as<xfm::vec3>(points));
    xfm::batch::forEach(as<xfm::mat4>(models), as<xfm::quat>(turns), xfm::batch::writable(as<xfm::vec3>(points)),
                        [](const auto& m, const auto& q, auto& p) { p = q * transformPoint(m, p); });
    CHECK((points[10] - turns[0] * (place * Eigen::Vector3f(2, 4, 6))).norm() < 1e-5);
    STATIC_REQUIRE((xfm::detail::shows_other_order<Eigen::Matrix<float, 4, 4, Eigen::RowMajor>, xfm::mat4> &&
                    xfm::detail::shows_other_scalar<Eigen::Vector2d, xfm::vec4>));
}
