#include "../support/check.hpp"

#include <xfm/hash.hpp>
#include <xfm/spaces.hpp>

namespace {

using in_world = point_in<space::world>;
using step_in_world = vector_in<space::world>;
struct hand; // a program's own space

} // namespace

TEST_CASE("typed values are their plain bytes, and do arithmetic within a space") {
    STATIC_REQUIRE(
        (sizeof(in_world) == 12 && sizeof(point_in<space::clip>) == 16 && sizeof(mapping<hand, hand, dtrs>) == 80));
    STATIC_REQUIRE((std::is_trivially_copyable_v<in_world> && !std::is_convertible_v<vec3, in_world> &&
                    !std::is_convertible_v<in_world, vec3>));
    constexpr in_world a(vec3(1, 2, 3));
    constexpr in_world b(4, 6, 3);
    constexpr normal_in<space::world> up(0, 1, 0);
    STATIC_REQUIRE(
        (b - a == step_in_world(3, 4, 0) && a + (b - a) == b && (b - a) + a == b && b - (b - a) == a && a != b));
    STATIC_REQUIRE((length(b - a) == 5 && distance(a, b) == 5 && dot(b - a, up) == 4 &&
                    cross(b - a, up) == step_in_world(0, 0, 3)));
    STATIC_REQUIRE((mix(a, b, 0.5) == a + (b - a) / 2 && reflect(b - a, -up) == step_in_world(3, -4, 0) &&
                    normalize(up + up) == up));
    in_world p = a;
    p += 2 * up;
    std::ostringstream text;
    text << point_in<space::world, double>(p);
    CHECK(text.str() == "(1, 4, 3)");
    CHECK(std::hash<in_world>()(p) == std::hash<vec3>()(p.value));
}

REAL_TEST("a mapping carries each kind in its own way") {
    using T = TestType;
    const basic_trs<T> pose{{1, 2, 3}, angleAxis(T(1), v3<T>(1, 2, 3)), {1, -2, 4}};
    const ref::matrix exact = toMat4(pose);
    const auto check = [&](const auto& m) {
        const v3<T> v(1, 1, 1);
        CHECK(off((m * point_in<hand, T>(v)).value, moved(exact, v)) <= 8);
        CHECK(off((m * vector_in<hand, T>(v)).value, apply(exact, v)) <= 8);
        CHECK(off((m * normal_in<hand, T>(v)).value, unit(apply(transposed(inverted(embedded(exact))), v))) <= 8);
        CHECK(off((inverse(m) * m * point_in<hand, T>(v)).value, v) <= 16);
    };
    check(mapping<hand, space::world, basic_trs<T>>(pose));
    check(mapping<hand, space::world, basic_affine<T>>(toAffine(pose)));
    check(mapping<hand, space::world, m4<T>>(mapping<hand, space::world, basic_trs<T>>(pose)));
}

TEST_CASE("the typed pipeline gives what the plain one does") {
    eachConvention([](clip_space clip) {
        const vec4 screenRect(0, 0, 8, 6);
        const in_world p(0.5, 0.25, 0);
        const mapping<space::world, space::eye> view =
            lookAt(in_world(1, 2, 5), in_world(0, 0, 0), step_in_world(0, 1, 0), clip);
        const mapping<space::eye, space::clip> proj(perspective(1, 1, 1, 9, clip));
        const mapping<space::ndc, space::window> screen(viewport(0, 0, 8, 6, clip));
        const point_in<space::clip> clipped = proj * view * p;
        const point_in<space::window> pixel = project(p, view, proj, screenRect, clip);
        CHECK(pixel.value == project(p.value, view.value, proj.value, screenRect, clip));
        CHECK(distance(screen * perspectiveDivide(clipped), pixel) < 1e-5);
        CHECK(distance(unproject(pixel, view, proj, screenRect, clip), p) < 1e-4);
        CHECK(distance(inverse(proj * view) * clipped, p) < 1e-4);
        CHECK(distance(mapping<space::world, space::ndc>((proj * view).value) * p, perspectiveDivide(clipped)) < 1e-5);
        const ray_in<space::world> sight = pickRay(pixel.value.xy(), view, proj, screenRect, clip);
        CHECK(distance(pointAt(sight, *raycast(sight, plane{{0, 0, 1}, 0})), p) < 1e-4);
        CHECK(
            (contains(viewVolume(view, proj, clip), p) && !contains(viewVolume(proj * view, clip), in_world(9, 9, 9))));
    });
}

TEST_CASE("picking and culling keep their spaces") {
    const mapping<hand, space::world, trs> toWorld({{0, 0, -10}, angleAxis(pi<float> / 2, {0, 0, 1}), {2, 2, 2}});
    const mapping<space::world, space::eye> view(mat4::identity());
    const mapping<space::eye, space::clip> proj(perspective(1, 1, 1, 99));
    const sphere_in<hand> ball{{{0, 0, 1}, 0.5F}};
    const aabb_in<hand> box{{{-1, -3, -1}, {2, 3, 1}}};

    const sphere_in<space::world> ballThere = toWorld * ball;
    const aabb_in<space::world> boxThere = transform(toWorld, box);
    CHECK(off(vec4(ballThere.center, ballThere.radius), {0, 0, -8, 1}) <= 4);
    CHECK((off(boxThere.lower, {-6, -2, -12}) <= 4 && off(boxThere.upper, {6, 4, -8}) <= 4));
    CHECK(distance(centerOf(boxThere), in_world(0, 1, -10)) < 1e-5);
    CHECK(distance(closestPoint(ballThere, in_world(0, 0, 0)), in_world(0, 0, -7)) < 1e-5);

    const ray_in<space::world> sight = pickRay({4, 4}, view, proj, {0, 0, 8, 8}, clip_space{});
    const ray_in<hand> inHand = inverse(toWorld) * sight;
    using in_hand = point_in<hand>;
    CHECK(distance(pointAt(sight, *raycast(inHand, ball)), in_world(0, 0, -7)) < 1e-5);
    CHECK(distance(pointAt(inHand, *raycast(sight, boxThere)), in_hand(0, 0, 1)) < 1e-5);
    CHECK(raycast(inHand, in_hand(-1, -1, 0), in_hand(1, -1, 0), in_hand(0, 1, 0)));

    const view_volume_in<space::world> seen = viewVolume(view, proj, clip_space{});
    CHECK((intersects(seen, ballThere) && intersects(seen, boxThere) && intersects(box, ball)));
    CHECK(!intersects(seen, toWorld * sphere_in<hand>{{{0, 0, 9}, 1}}));
    const aabb_in<hand> grown = merge(merge(box, in_hand(9, 0, 0)), box);
    CHECK((contains(grown, in_hand(8, 0, 0)) && !contains(box, in_hand(8, 0, 0))));
}

TEST_CASE("a mapping that holds a mat4 divides on its way to any space but clip") {
    struct texture;
    const mapping<space::world, space::clip> light(perspective(pi<float> / 2, 1, 1, 3));
    const mapping<space::clip, texture> bias(translate(vec3(0.5)) * scale(vec3(0.5)));
    const point_in<space::world> p(1, -1, -2);
    CHECK(off((bias * light * p).value, {0.75, 0.25, 0.75}) <= 4);
    CHECK(off((bias * (light * p)).value, {0.75, 0.25, 0.75}) <= 4);
    CHECK(off((inverse(bias * light) * point_in<texture>(0.75, 0.25, 0.75)).value, p.value) <= 4);
}

TEST_CASE("typed values lie in a block's array as their plain types do") {
    STATIC_REQUIRE(sizeof(std430::array<point_in<space::world>, 2>) == sizeof(std430::array<vec3, 2>));
    STATIC_REQUIRE(alignof(std430::array<mapping<space::world, space::eye>, 2>) == 16);
}
