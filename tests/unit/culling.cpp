#include "../support/check.hpp"

namespace {

// The least of the six clip-space margins, over w: positive inside.
ref::real margin(const ref::matrix& viewProj, const ref::vector& p, clip_space clip) {
    const auto [x, y, z, w] = apply(viewProj, p.withW(1)).at;
    return std::min({w - ref::abs(x), w - ref::abs(y), w - z, clip.isZeroToOne ? z : w + z}) / ref::abs(w);
}

} // namespace

REAL_TEST("a perspective's planes have the documented inward normals in every convention") {
    using T = TestType;
    eachConvention([](clip_space clip) {
        const ref::real e = 1 / ref::tan(0.5);
        const ref::real z = clip.forwardZ();
        const ref::vector normals[6] = {{e, 0, 2 * z}, {-e, 0, 2 * z}, {0, e, z}, {0, -e, z}, {0, 0, z}, {0, 0, -z}};
        const basic_view_volume<T> volume = viewVolume(perspective<T>(1, 2, 1, 4, clip), clip);
        const basic_view_volume<T> endless = viewVolume(m4<T>(1), infinitePerspective<T>(1, 2, 1, clip), clip);
        for (int i = 0; i < 6; ++i) {
            CHECK(std::max(off(volume.planes[i].normal, unit(normals[i])),
                           off(endless.planes[i].normal, unit(normals[i]))) <= 4);
            CHECK(off(volume.planes[i].d, i < 4 ? 0 : i == 4 ? -1 : 4) <= (i < 5 ? 4 : 32));
        }
        CHECK(endless.planes[5].d == std::numeric_limits<T>::max());
    });
}

TEST_CASE("a far plane 1e7 times as distant as the near one never moves inward") {
    eachConvention([](clip_space clip) {
        const mat4 view = lookAt({3, 2, 1}, {-1, 0, 4}, {0, 1, 0}, clip);
        const mat4 proj = perspective(1, 1.5F, 0.01F, 1e5F, clip);
        const vec3 distant = transformPoint(rigidInverse(view), {100, 100, 99999 * clip.forwardZ()});
        CHECK(contains(viewVolume(view, proj, clip), distant));
        CHECK(contains(viewVolume(proj * view, clip), distant));
        if (clip.isReversedZ && clip.isZeroToOne) CHECK(off(viewVolume(mat4(1), proj, clip).planes[5].d, 1e5) <= 4);
    });
}

REAL_TEST("culling agrees with testing points in clip space") {
    using T = TestType;
    test::random<T> r;
    eachLens<T>([&](clip_space clip, test::lens<T> lens) {
        const m4<T> view = r.rigid();
        const ref::matrix viewProj = times(lens.matrix(clip), ref::matrix(view));
        const ref::matrix toWorld = inverted(ref::matrix(view));
        for (const basic_view_volume<T>& volume :
             {viewVolume(view, lens.matrix(clip), clip), viewVolume(lens.matrix(clip) * view, clip)}) {
            for (int i = 0; i < 30; ++i) {
                const v3<T> u = r.vector();
                const v3<T> p = rounded<T>(moved(toWorld, lens.at(u.x + 0.5, u.y + 0.5, u.z * 30 + 20, clip)));
                const ref::real inside = margin(viewProj, p, clip);
                if (ref::abs(inside) > 1e-4) REQUIRE(contains(volume, p) == (inside > 0));
                // Shapes with p on their surface are visible if it is, and tiny ones around it only then.
                const v3<T> reach = r.direction() * 5;
                const basic_aabb<T> box = merge(basic_aabb<T>{p, p}, p + reach);
                if (inside > 0) REQUIRE((intersects(volume, basic_sphere<T>{p + reach, 5}) && intersects(volume, box)));
                if (inside < -0.01)
                    REQUIRE_FALSE((intersects(volume, basic_sphere<T>{p, T(1e-5)}) ||
                                   intersects(volume, basic_aabb<T>{p, p + 1e-5})));
            }
        }
    });
}

REAL_TEST("a box around or across the volume is visible, and an empty one is not") {
    using T = TestType;
    using box = basic_aabb<T>;
    eachLens<T>([](clip_space clip, test::lens<T> lens) {
        const basic_view_volume<T> volume = viewVolume(lens.matrix(clip), clip);
        for (const T size : {T(1e3), std::numeric_limits<T>::max(), test::infinity<T>})
            CHECK(intersects(volume, box{v3<T>(-size), v3<T>(size)}));
        CHECK(intersects(volume, box{{-1e3, -0.01, 5 * clip.forwardZ()}, {1e3, 0.01, 5 * clip.forwardZ() + 1}}));
        CHECK_FALSE(intersects(volume, box::empty()));
        CHECK(contains(volume, {0, 0, 1e30 * clip.forwardZ()}) == (lens.form == lens.infinite));
    });
}

REAL_TEST("an empty sphere is never visible, wherever a matrix or a conversion takes it") {
    using T = TestType;
    const basic_view_volume<T> volume = viewVolume(ortho<T>(-9, 9, -9, 9, -9, 9), {});
    const basic_sphere<T> point{{1, 1, 1}, 0};
    for (const T radius : {T(-1), -std::numeric_limits<T>::min(), -test::infinity<T>}) {
        for (const T size : {T(1), T(0), T(1e-30), T(-2)}) {
            const basic_sphere<T> none = transform(scale(v3<T>(size)), basic_sphere<T>{{}, radius});
            CHECK((none.radius < 0 && sphere(none).radius < 0));
            CHECK((!intersects(volume, none) && merge(none, point) == point));
        }
    }
    CHECK(intersects(volume, point));
    CHECK(isEmpty(aabb(daabb{dvec3(1 + 1e-12), dvec3(1)})));
}
