// Users write these bytes to files and GPU buffers. Nothing here may ever change.

#include "../support/check.hpp"

#include <numeric>

namespace {

// An X whose scalars, in memory, count up from 0.
template <class X, class T, std::size_t Count>
X counting() {
    static_assert(sizeof(X) == Count * sizeof(T) && alignof(X) == alignof(T));
    static_assert(std::is_trivially_copyable_v<X> && std::is_standard_layout_v<X>);
    std::array<T, Count> scalars{};
    std::iota(scalars.begin(), scalars.end(), T(0));
    X x;
    std::memcpy(static_cast<void*>(&x), scalars.data(), sizeof x);
    return x;
}

template <class X>
constexpr ivec2 footprint(sizeof(X), alignof(X));

} // namespace

TEMPLATE_TEST_CASE("a vector is x, y, z, w", "", float, double, int, unsigned) {
    using T = TestType;
    const auto v = counting<v4<T>, T, 4>();
    CHECK(std::vector{v.x, v.y, v.z, v.w} == std::vector<T>{0, 1, 2, 3});
    CHECK(counting<v3<T>, T, 3>() == v.xyz());
    CHECK(counting<vec<T, 2>, T, 2>() == v.xy());
    STATIC_REQUIRE(std::is_trivial_v<v3<T>>);
}

REAL_TEST("a matrix is its columns, with no padding") {
    using T = TestType;
    const auto check = []<int C, int R>() {
        const auto m = counting<mat<T, C, R>, T, std::size_t{C} * R>();
        CHECK(v3<T>(m[0][1], m[1][0], m[C - 1][R - 1]) == v3<T>(1, R, C * R - 1));
        STATIC_REQUIRE(std::is_trivial_v<mat<T, C, R>>);
    };
    [&]<int... I>(std::integer_sequence<int, I...>) {
        (check.template operator()<I / 3 + 2, I % 3 + 2>(), ...);
    }(std::make_integer_sequence<int, 9>());
    CHECK(counting<basic_affine<T>, T, 12>() == basic_affine<T>({0, 1, 2}, {3, 4, 5}, {6, 7, 8}, {9, 10, 11}));
}

REAL_TEST("each struct is its members in the documented order") {
    using T = TestType;
    using V = v3<T>;
    const auto q = counting<basic_quat<T>, T, 4>();
    CHECK(v4<T>(q.x, q.y, q.z, q.w) == v4<T>(0, 1, 2, 3));
    const auto pose = counting<basic_trs<T>, T, 10>();
    CHECK(V(pose.translation.x, pose.rotation.x, pose.scale.x) == V(0, 3, 7));
    const auto parts = counting<basic_decomposition<T>, T, 13>();
    CHECK(v4<T>(parts.translation.x, parts.rotation.x, parts.scale.x, parts.shear.x) == v4<T>(0, 3, 7, 10));
    CHECK(counting<basic_plane<T>, T, 4>().d == 3);
    CHECK(counting<basic_sphere<T>, T, 4>().radius == 3);
    CHECK(counting<basic_ray<T>, T, 6>().direction == V(3, 4, 5));
    CHECK(counting<basic_aabb<T>, T, 6>().upper == V(3, 4, 5));
    CHECK(counting<basic_corners<T>, T, 24>()[7] == V(21, 22, 23));
    CHECK(counting<basic_view_volume<T>, T, 24>().planes[5].d == 23);
    const auto line = counting<basic_clipped_line<T>, T, 10>();
    CHECK(v4<T>(line.start.x, line.end.x, line.startWeight, line.endWeight) == v4<T>(0, 4, 8, 9));
    CHECK(counting<basic_clipped_vertex<T>, T, 7>().weights == V(4, 5, 6));
    CHECK(counting<basic_clipped_polygon<T>, T, 64>().vertices[8].position.x == 56);
    CHECK(counting<maybe<m4<T>>, T, 17>().value[0].y == 1);
    CHECK(counting<maybe<T>, T, 2>().value == 0);
}

TEST_CASE("a clip_space is five bytes, and the enumerations keep their values") {
    using bytes = std::array<unsigned char, 5>;
    CHECK(layoutCast<bytes>(clip_space::vulkan()) == bytes{1, 0, 0, 1, 1});
    CHECK(layoutCast<bytes>(clip_space::direct3d().reversedZ()) == bytes{1, 1, 0, 0, 1});
    CHECK(layoutCast<bytes>(clip_space::opengl().leftHanded()) == bytes{0, 0, 1, 0, 0});
    std::vector<int> orders;
    for (const euler_order order : test::eulerOrders) orders.push_back(static_cast<int>(order));
    CHECK(orders == std::vector{0x012, 0x021, 0x102, 0x120, 0x201, 0x210, 0x010, 0x020, 0x101, 0x121, 0x202, 0x212});
    CHECK(static_cast<int>(cube_face::negative_y) == 3);
    CHECK(std::vector{footprint<clip_space>, footprint<euler_order>, footprint<cube_face>} ==
          std::vector<ivec2>{{5, 1}, {4, 4}, {4, 4}});
}

TEST_CASE("the shader twins have the sizes and alignments of their blocks") {
    CHECK(std::vector{footprint<std140::vec2>, footprint<std140::vec3>, footprint<std140::ivec4>,
                      footprint<std430::uvec3>,
                      footprint<std430::dvec3>} == std::vector<ivec2>{{8, 8}, {16, 16}, {16, 16}, {16, 16}, {32, 32}});
    CHECK(std::vector{footprint<std140::mat2>, footprint<std430::mat2>, footprint<std430::mat3>,
                      footprint<std140::mat4>, footprint<std140::mat4x3>} ==
          std::vector<ivec2>{{32, 16}, {16, 8}, {48, 16}, {64, 16}, {64, 16}});
    CHECK(std::vector{footprint<std140::array<float, 3>>, footprint<std430::array<float, 3>>,
                      footprint<std430::array<vec3, 2>>} == std::vector<ivec2>{{48, 16}, {12, 4}, {32, 16}});
}
