#include "../support/check.hpp"

#include <xfm/bounds.hpp>

namespace {

// Solid, sheared, flat, a segment or a point.
template <class T>
basic_oriented_box<T> someBox(test::random<T>& r, T size) {
    m3<T> axes = r.below(2) == 0 ? m3<T>(r.matrix()) : toMat3(r.rotation());
    for (int k = r.below(6); k < 3; ++k) axes[k] = {};
    return {r.vector() * size, axes * size};
}

template <class T>
v3<T> pointIn(const basic_oriented_box<T>& box, const v3<T>& p) {
    return rounded<T>(ref::vector(box.center) + apply(ref::matrix(box.halfAxes), p));
}

struct gap_range {
    double least, most;
};

// The distance between two boxes, by walking down each of the six coordinates in turn. It is at most as far as the two
// points that this finds, and at least as far as the boxes are apart along the line between those.
template <class T>
gap_range gapBetween(const basic_oriented_box<T>& a, const basic_oriented_box<T>& b, double size) {
    dvec3 gap = (dvec3(a.center) - dvec3(b.center)) / size;
    double at[6] = {};
    for (int i = 0; i < 600; ++i) {
        const dvec3 axis = dvec3((i % 6 < 3 ? a : b).halfAxes[i % 3]) / size;
        if (axis == dvec3{}) continue;
        const double next = std::clamp(at[i % 6] - dot(gap, axis) / dot(axis, axis), -1., 1.);
        gap += axis * (next - at[i % 6]);
        at[i % 6] = next;
    }
    double least = dot(normalize(gap), (dvec3(a.center) - dvec3(b.center)) / size);
    for (int i = 0; i < 6; ++i) least -= std::abs(dot(normalize(gap), dvec3((i < 3 ? a : b).halfAxes[i % 3]) / size));
    return {least, length(gap)};
}

// The rectangle around those of the points that are beyond the near plane at 0.5, cut by `rect`.
template <class T>
struct sampled {
    m4<T> view, proj;
    v4<T> rect;
    clip_space clip;
    dvec2 low{1e9}, high{-1e9};

    [[nodiscard]] double depthOf(const dvec3& p) const {
        return transformPoint(dmat4(view), p).z * clip.forwardZ() - 0.5;
    }

    // A short piece of the surface.
    void add(dvec3 from, const dvec3& to) {
        if (depthOf(to) < 0 && depthOf(from) < 0) return;
        if (depthOf(to) * depthOf(from) < 0) from = mix(from, to, depthOf(from) / (depthOf(from) - depthOf(to)));
        const dvec2 pixel = project(from, dmat4(view), dmat4(proj), dvec4(rect), clip).xy();
        low = (xfm::min)(low, pixel);
        high = (xfm::max)(high, pixel);
    }

    void check(const maybe<v4<T>>& got, double tolerance) const {
        const dvec2 from = (xfm::max)(low, dvec2(rect.xy()));
        const dvec2 size = (xfm::min)(high, dvec2(rect.x + rect.z, rect.y + rect.w)) - from;
        CAPTURE(got, from, size);
        if (std::min(size.x, size.y) > tolerance)
            REQUIRE((got && approxEqual(dvec4(*got), dvec4(from, size), tolerance)));
        if (std::min(size.x, size.y) < -tolerance) REQUIRE_FALSE(got);
    }
};

} // namespace

REAL_TEST("an oriented box is the image of an aabb, corner by corner") {
    using T = TestType;
    test::random<T> r;
    for (int i = 0; i < 100; ++i) {
        const basic_aabb<T> local{r.vector() - 1, r.vector() + 1};
        const basic_trs<T> pose = r.pose();
        const m4<T> m = r.model();
        const basic_oriented_box<T> box = transform(m, orientedBox(pose, local));
        const basic_aabb<T> around = boundsOf(box);
        basic_aabb<T> tight = basic_aabb<T>::empty();
        for (int k = 0; k < 8; ++k) {
            REQUIRE(off(cornersOf(box)[k], moved(times(ref::matrix(m), toMat4(pose)), cornersOf(local)[k]), 100) <= 4);
            tight = merge(tight, cornersOf(box)[k]);
        }
        REQUIRE(around == tight);
    }
    STATIC_REQUIRE(cornersOf(aabb{{1, 2, 3}, {4, 5, 6}})[5] == vec3(4, 2, 6));
}

REAL_TEST("boxes of any shape and size intersect where the distance between them is zero") {
    using T = TestType;
    test::random<T> r;
    for (const T size : extremes<T>()) {
        for (int i = 0; i < 150; ++i) {
            const auto a = someBox(r, size);
            auto b = someBox(r, size);
            // Edges that are parallel, and flat boxes in one plane.
            if (i % 3 == 0)
                b = {pointIn(a, r.vector(3)), a.halfAxes * m3<T>(rotateZ(i % 2 == 0 ? r.between(0, 3) : 0))};
            const gap_range gap = gapBetween(a, b, size);
            CAPTURE(a, b);
            if (gap.least > 1e-3) REQUIRE_FALSE(intersects(a, b));
            if (gap.most < 1e-15) REQUIRE(intersects(a, b));

            const v3<T> inside = pointIn(a, i % 2 == 0 ? r.vector() : sign(r.vector()));
            const v3<T> elsewhere = pointIn(a, r.vector(2));
            REQUIRE((contains(a, inside) && intersects(a, basic_oriented_box<T>{inside, b.halfAxes})));
            REQUIRE(intersects(a, basic_aabb<T>{inside, v3<T>(test::infinity<T>)}));
            if (gapBetween(a, {elsewhere, {}}, size).least > 1e-3)
                REQUIRE_FALSE((contains(a, elsewhere) || intersects(basic_aabb<T>{elsewhere, elsewhere}, a)));
            REQUIRE_FALSE(intersects(a, basic_aabb<T>::empty()));
        }
    }
}

REAL_TEST("a ray hits a box of any shape where it first touches it") {
    using T = TestType;
    test::random<T> r;
    for (const T size : extremes<T>()) {
        for (int i = 0; i < 100; ++i) {
            const auto box = someBox(r, size);
            const v3<T> origin = r.vector(4) * size;
            const basic_ray<T> sight{origin, pointIn(box, r.vector(i % 2 == 0 ? 0.9 : 2)) - origin};
            const maybe<T> t = raycast(sight, box);
            CAPTURE(box, sight, t);
            const auto until = [&](T end) {
                return basic_oriented_box<T>{pointAt(sight, end / 2), {sight.direction * end / 2, {}, {}}};
            };
            if (i % 2 == 0 && box.halfAxes[1] != v3<T>{}) REQUIRE((t && *t <= 1.001));
            if (!t) REQUIRE(gapBetween(box, until(9), size).most > 0);
            if (t) REQUIRE(gapBetween(box, {pointAt(sight, *t), {}}, size).least < 1e-4);
            if (t && *t > 0.1) REQUIRE(gapBetween(box, until(*t * T(0.9)), size).most > 1e-9);
        }
    }
    const auto quad = orientedBox(scale(v3<T>(1, 1, 0)), basic_aabb<T>{v3<T>(-1), v3<T>(1)});
    CHECK(*raycast(basic_ray<T>{{0.5, 0, 4}, {0, 0, -2}}, quad) == 2);
    CHECK(*raycast(basic_ray<T>{{-3, 0, 0}, {1, 0, 0}}, quad) == 2);
    CHECK(*raycast(basic_ray<T>{}, quad) == 0);
    CHECK_FALSE(raycast(basic_ray<T>{{-3, 2, 0}, {1, 0, 0}}, quad));
}

REAL_TEST("an oriented box is culled only if all its corners are outside one plane") {
    using T = TestType;
    test::random<T> r;
    eachLens<T>([&](clip_space clip, test::lens<T> lens) {
        const auto volume = viewVolume(r.rigid(1), lens.matrix(clip), clip);
        for (int i = 0; i < 30; ++i) {
            const auto box = someBox(r, T(1));
            T height = 9;
            for (const basic_plane<T>& side : volume.planes) {
                T highest = -9;
                for (const v3<T>& corner : cornersOf(box)) highest = std::max(highest, signedDistance(side, corner));
                height = std::min(height, highest);
            }
            if (height >= 0 || height < -1e-4) REQUIRE(intersects(volume, box) == (height >= 0));
        }
    });
}

REAL_TEST("barycentric weights rebuild the point, in slivers too, and always sum to 1") {
    using T = TestType;
    STATIC_REQUIRE(barycentric<T>({1, 1, 7}, {0, 0, 0}, {4, 0, 0}, {0, 2, 0}) == v3<T>(0.25, 0.25, 0.5));
    for (const T size : extremes<T>()) {
        const v3<T> a = v3<T>(1, 2, 3) * size;
        CHECK(off(barycentric(a * T(1.5), a, a * 2, a), {0.5, 0.5, 0}) <= 4);
        CHECK(barycentric(-a, a, a, a) == v3<T>(1, 0, 0));
        CHECK(off(barycentric<T>({size, size * T(0x1p-22), 0}, {}, {2 * size, 0, 0}, {size, size * T(0x1p-20), 0}),
                  {0.375, 0.375, 0.25}) <= 4);
    }
}

REAL_TEST("screenBounds is the rectangle around the projected points of the shape") {
    using T = TestType;
    test::random<T> r;
    eachLens<T>([&](clip_space clip, test::lens<T> lens) {
        for (int i = 0; i < 2; ++i) {
            // The second crosses the near plane, and may hold the eye.
            const m4<T> view = scale(r.rigid(), i == 0 ? v3<T>(1) : r.scales());
            const v3<T> center = transformPoint(
                inverse(view), rounded<T>(lens.at(r.between(0, 1), r.between(0, 1), i == 0 ? 3 : 0.4, clip)));
            const sampled<T> empty{view, lens.matrix(clip), {10, 20, 80, 60}, clip};

            const basic_sphere<T> ball{center, r.between(0.1, 0.5)};
            sampled<T> round = empty;
            const auto on = [&](int u, int v) {
                return dvec3(ball.center) + dvec3(std::cos(u * pi<double> / 20) * std::sin(v * pi<double> / 20),
                                                  std::sin(u * pi<double> / 20) * std::sin(v * pi<double> / 20),
                                                  std::cos(v * pi<double> / 20)) *
                                                ball.radius;
            };
            for (int k = 0; k < 40 * 21; ++k) {
                round.add(on(k % 40, k / 40), on(k % 40 + 1, k / 40));
                round.add(on(k % 40, k / 40), on(k % 40, k / 40 + 1));
            }
            round.check(screenBounds(ball, view, empty.proj, empty.rect, clip), 1);

            const basic_oriented_box<T> box{center, m3<T>(r.matrix()) / 4};
            sampled<T> square = empty;
            sampled<T> upright = empty;
            for (int k = 0; k < 8 * 4; ++k) {
                square.add(cornersOf(box)[k / 4], cornersOf(box)[k / 4 ^ (1 << k % 4) % 8]);
                upright.add(cornersOf(boundsOf(box))[k / 4], cornersOf(boundsOf(box))[k / 4 ^ (1 << k % 4) % 8]);
            }
            square.check(screenBounds(box, view, empty.proj, empty.rect, clip), 1e-3);
            upright.check(screenBounds(boundsOf(box), view, empty.proj, empty.rect, clip), 1e-3);
        }
    });
}

TEST_CASE("a shape around the camera fills the screen, and one behind it or empty has no bounds") {
    eachConvention([](clip_space clip) {
        const mat4 proj = infinitePerspective(1, 1, 0.1F, clip);
        const vec4 rect(0, 0, 8, 8);
        const float inf = test::infinity<float>;
        CHECK(*screenBounds(sphere{{}, 5}, mat4(1), proj, rect, clip) == rect);
        CHECK(*screenBounds(sphere{{}, inf}, mat4(1), proj, rect, clip) == rect);
        CHECK(screenBounds(aabb{vec3(-inf), {inf, -1, inf}}, mat4(1), proj, rect, clip)->w == 4);
        CHECK_FALSE(screenBounds(sphere{{0, 0, -3 * clip.forwardZ()}, 1}, mat4(1), proj, rect, clip));
        CHECK_FALSE(screenBounds(sphere{{0, 0, 3 * clip.forwardZ()}, -1}, mat4(1), proj, rect, clip));
        CHECK_FALSE(screenBounds(aabb::empty(), mat4(1), proj, rect, clip));
    });
}

REAL_TEST("pixelSizeAt spans one pixel, and a sphere at framingDistance touches one side") {
    using T = TestType;
    eachLens<T>([](clip_space clip, test::lens<T> lens) {
        const m4<T> proj = lens.matrix(clip);
        CHECK(off(pixelSizeAt(7, proj, {0, 0, 80, 60}), (lens.at(0, 1, 7, clip) - lens.at(0, 0, 7, clip))[1] / 60) <=
              4);
        if (lens.form == lens.parallel) return;
        for (const m4<T>& view : {proj, perspective<T>(1, 0.5, 0.5, 40, clip)}) {
            const v3<T> center(0, 0, framingDistance(2, view) * static_cast<T>(clip.forwardZ()));
            T nearest = 9;
            for (int k = 0; k < 4; ++k)
                nearest = std::min(nearest, signedDistance(viewVolume(view, clip).planes[k], center));
            CHECK(off(nearest, 2) <= 8);
        }
    });
    CHECK(framingDistance(2, ortho<T>(0, 1, 0, 1)) == 2);
    CHECK(off(framingDistance(2, frustum<T>(0, 1, -9, 9, 1, 9)), 2 / ref::sin(ref::pi / 8)) <= 4);
}

REAL_TEST("a box with no bound keeps none when it is turned, scaled or converted") {
    using T = TestType;
    constexpr T most = std::numeric_limits<T>::max();
    const basic_aabb<T> all{v3<T>(-most), v3<T>(most)};
    const basic_aabb<T> small{v3<T>(5), v3<T>(6)};
    const auto seen = viewVolume(perspective<T>(1, 1, 1, 9), clip_space());
    test::random<T> r;
    for (const T side : {most, test::infinity<T>}) {
        for (const T size : {T(1), T(1e-6), T(1000)}) {
            const m4<T> place = scale(r.rigid(), v3<T>(size));
            const auto box = transform(r.pose(), orientedBox(place, basic_aabb<T>{v3<T>(-side), v3<T>(side)}));
            CHECK((contains(box, {}) && contains(box, r.vector(1e30)) && contains(box, {most, -most, most})));
            CHECK((intersects(box, box) && intersects(box, small) && intersects(box, all) && intersects(seen, box)));
            CHECK((boundsOf(box) == all && raycast({r.vector(1e6), {1, 0, 0}}, box).valueOr(1) == 0));
            CHECK((contains(oriented_box(box), vec3(1e38F)) && contains(doriented_box(box), dvec3(1e300))));
            CHECK(screenBounds(box, m4<T>(1), perspective<T>(1, 1, 1, 9), {0, 0, 8, 4}, {}).valueOr({}) ==
                  v4<T>(0, 0, 8, 4));
            CHECK_FALSE(contains(box, {test::nan<T>, 0, 0}));
        }
    }
    const auto floor = orientedBox(rotateY<T>(0.5), basic_aabb<T>{{-most, -1, 0}, {most, 1, most}});
    CHECK((contains(floor, {1e20, 1, 1e20}) && !contains(floor, {0, 2, 0})));
    CHECK(boundsOf(floor) == basic_aabb<T>{{-most, -1, -most}, {most, 1, most}});
    CHECK(raycast({{3, 5, 3}, {0, -1, 0}}, floor).valueOr(0) == 4);
}
