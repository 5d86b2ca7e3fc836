#include "../support/check.hpp"

namespace {

template <class X>
float floatAt(const X& object, std::size_t offset) {
    float x = 0;
    std::memcpy(&x, reinterpret_cast<const char*>(&object) + offset, sizeof x);
    return x;
}

} // namespace

TEST_CASE("twins convert from and to the plain types, and put each column on its stride") {
    const mat3 m(1, 2, 3, 4, 5, 6, 7, 8, 9);
    const std140::mat3 padded = m;
    CHECK(vec3(floatAt(padded, 8), floatAt(padded, 16), floatAt(padded, 40)) == vec3(3, 4, 9));
    CHECK(floatAt(std140::mat2(mat2(m)), 16) == 4);
    CHECK(floatAt(std430::mat2(mat2(m)), 8) == 4);
    const mat3 back = padded;
    CHECK(back == m);

    const std140::vec3 v = m[1];
    CHECK(dot(v, m[0]) == 32);
    const std140::array<float, 3> weights{1, 2, 3};
    CHECK(floatAt(weights, 32) == 3);
    const std430::array<vec3, 3> points = std::vector{m[0], m[1]};
    CHECK(floatAt(points, 16) == 4);
    CHECK(points[2] == vec3(0));
    std140::array<mat3, 2> bones{};
    bones[1] = m;
    CHECK(floatAt(bones, 48 + 32) == 7);
}

TEST_CASE("rowMajor3x4 has the bytes of an instance transform") {
    const mat4 m = fromBasis({1, 2, 3}, {4, 5, 6}, {7, 8, 9}, {10, 11, 12});
    const mat3x4 rows = rowMajor3x4(m);
    CHECK(std::vector(rows.data(), rows.data() + 12) == std::vector<float>{1, 4, 7, 10, 2, 5, 8, 11, 3, 6, 9, 12});
    CHECK(rowMajor3x4(affine(m)) == rows);
}

TEST_CASE("an affine converts to and from the twin mat4x3") {
    const affine a({1, 2, 3}, {4, 5, 6}, {7, 8, 9}, {10, 11, 12});
    const std140::array<mat4x3, 2> palette = std::vector{affine::identity(), a};
    const std430::mat4x3 one = a;
    CHECK((sizeof palette == 128 && floatAt(palette, 64 + 48) == 10 && floatAt(one, 16) == 4));
    const affine back = palette[1];
    CHECK((back == a && affine(one) == a));
}

TEMPLATE_TEST_CASE("an array of types of four numbers is aligned as one of vec4", "", quat, plane, sphere, dual_quat,
                   dquat) {
    struct block {
        float before;
        std430::array<TestType, 2> all;
    };
    constexpr std::size_t four = 4 * sizeof(typename TestType::value_type);
    STATIC_REQUIRE((offsetof(block, all) == four && sizeof(block) == four + 2 * sizeof(TestType)));
}
