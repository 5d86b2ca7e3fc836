#include "../support/check.hpp"

namespace {

constexpr ivec4 rect(10, 20, 640, 480);

template <class T>
m4<T> someView(clip_space clip) {
    return lookAt<T>({3, 2, 1}, {-1, 0, 4}, {0, 1, 0}, clip);
}

// It crosses the view volume about 3 in front of the camera, and faces away from it.
template <class T>
basic_plane<T> tiltedPlane(clip_space clip) {
    return {normalize(v3<T>(0.2, -0.1, clip.forwardZ())), -3};
}

} // namespace

REAL_TEST("inverseProjection inverts every kind of projection, jittered and oblique too") {
    using T = TestType;
    eachLens<T>([](clip_space clip, test::lens<T> lens) {
        const m4<T> plain = lens.matrix(clip);
        const m4<T> shifted = jitter(plain, {0.125, -0.25});
        for (const m4<T>& proj :
             {plain, shifted, obliqueNearPlane(shifted, tiltedPlane<T>(clip), clip), plain * rotateZ(T(1))}) {
            CHECK(off(inverseProjection(proj), inverted(ref::matrix(proj))) <= 4);
        }
    });
}

REAL_TEST("jitter moves every point by the same offset in NDC") {
    using T = TestType;
    eachLens<T>([](clip_space clip, test::lens<T> lens) {
        for (const ref::real distance : {1, 30}) {
            const ref::vector p = lens.at(0.25, 0.5, distance, clip);
            CHECK(off(projectPoint(jitter(lens.matrix(clip), {0.125, -0.25}), rounded<T>(p)),
                      moved(lens.matrix(clip), p) + ref::vector(0.125, -0.25), 1) <= 4);
        }
    });
}

REAL_TEST("convertProjection gives what the builder gives, between any two conventions") {
    using T = TestType;
    eachLens<T>([](clip_space from, test::lens<T> lens) {
        for (int i = 0; i < test::conventionCount; ++i) {
            const clip_space to = test::convention(i);
            REQUIRE(off(convertProjection(lens.matrix(from), from, to), lens.matrix(to)) <= 4);
        }
    });
}

REAL_TEST("an oblique near plane lies on the given plane, and keeps all that is beyond it") {
    using T = TestType;
    eachLens<T>([](clip_space clip, test::lens<T> lens) {
        const basic_plane<T> cut = tiltedPlane<T>(clip);
        const m4<T> proj = obliqueNearPlane(lens.matrix(clip), cut, clip);
        const ref::convention c(clip);
        ref::real deepest = 0;
        for (int i = 0; i < 4; ++i) {
            const ref::vector a = lens.at(i & 1, i >> 1, lens.n, clip);
            const ref::vector b = lens.at(i & 1, i >> 1, lens.form == lens.infinite ? 1e18 : lens.f, clip);
            const ref::vector onPlane = a - (b - a) * ((dot(a, cut.normal) + cut.d) / dot(b - a, cut.normal));
            const ref::vector before = moved(lens.matrix(clip), onPlane);
            CHECK(off(projectPoint(proj, rounded<T>(onPlane)), {before[0], before[1], c.p}, 1) <= 8);
            CHECK_FALSE(insideClipVolume(proj * v4<T>(rounded<T>(lens.at(0.5, 0.5, 2, clip)), 1), clip));
            deepest = std::max(deepest, (moved(proj, b)[2] - c.p) / (c.q - c.p));
        }
        CHECK(off(static_cast<T>(deepest), 1) <= 8);
    });
}

REAL_TEST("project, unproject, linearDepth and pickRay agree about each point") {
    using T = TestType;
    eachLens<T>([](clip_space clip, test::lens<T> lens) {
        const m4<T> view = someView<T>(clip);
        const m4<T> proj = lens.matrix(clip);
        const auto toWorld = [&](ref::real distance) {
            return moved(inverted(ref::matrix(view)), lens.at(0.25, 0.875, distance, clip));
        };
        const v3<T> window = project(rounded<T>(toWorld(3)), view, proj, v4<T>(rect), clip);
        CHECK(off(window.xy(), {10 + 160, clip.isTopLeft ? 20. + 60 : 20. + 420}, 640) <= 8);
        CHECK(off(window.z, moved(times(ref::viewport(rect, 0, 1, clip), proj), lens.at(0, 0, 3, clip))[2], 1) <= 4);
        // A step of depth near 1 is worth up to 20 steps of this distance.
        CHECK(off(unproject(window, view, proj, v4<T>(rect), clip), toWorld(3), 3) <= 20);
        CHECK(off(linearDepth(window.z, proj, clip), 3) <= 20);

        const basic_ray<T> sight = pickRay(vec<T, 2>(170, clip.isTopLeft ? 80 : 440), view, proj, v4<T>(rect), clip);
        CHECK(off(sight.origin, toWorld(lens.n)) <= 8);
        CHECK(off(sight.direction, unit(toWorld(3) - toWorld(1))) <= 4);
    });
}

TEST_CASE("the pick ray through (75, 50) leans right by 1 in 2, with or without a far plane") {
    eachConvention([](clip_space clip) {
        for (const mat4& proj :
             {perspective(radians(90), 1, 0.1F, 100, clip), infinitePerspective(radians(90), 1, 0.1F, clip)}) {
            CHECK(off(pickRay({75, 50}, mat4(1), proj, {0, 0, 100, 100}, clip).direction,
                      unit(ref::vector(1, 0, 2 * clip.forwardZ()))) <= 4);
        }
        CHECK(linearDepth(clip.isReversedZ ? 0 : 1, infinitePerspective(1, 1, 0.1F, clip), clip) ==
              test::infinity<float>);
    });
}

REAL_TEST("with reversed depth a point 1e4 away survives project and unproject") {
    using T = TestType;
    test::random<T> r;
    const clip_space clip = clip_space::vulkan().reversedZ();
    const m4<T> view = someView<T>(clip);
    for (const m4<T>& proj : {infinitePerspective<T>(1, 1.5, 0.01, clip), perspective<T>(1, 1.5, 0.01, 1e5, clip)}) {
        for (int i = 0; i < 100; ++i) {
            const v3<T> p = transformPoint(rigidInverse(view), v3<T>(r.vector(4000).xy(), -1e4));
            REQUIRE(off(unproject(project(p, view, proj, v4<T>(rect), clip), view, proj, v4<T>(rect), clip), p) <= 5);
        }
    }
}

REAL_TEST("sliceCorners numbers the corners by right, top and far, and fitOrtho touches them on every side") {
    using T = TestType;
    eachLens<T>([](clip_space clip, test::lens<T> lens) {
        const m4<T> view = someView<T>(clip);
        const basic_corners<T> slice = sliceCorners(view, lens.matrix(clip), 2, 10, clip);
        for (int i = 0; i < 8; ++i)
            CHECK(off(slice[i], moved(inverted(ref::matrix(view)), lens.at(i & 1, i >> 1 & 1, i < 4 ? 2 : 10, clip)),
                      10) <= 4);

        const m4<T> light = lookTo<T>({0, 0, 0}, {1, -2, 1}, {0, 1, 0}, clip);
        const m4<T> fit = fitOrtho(light, slice, clip);
        auto box = basic_aabb<T>::empty();
        for (const v3<T>& corner : slice) box = merge(box, rounded<T>(moved(times(fit, ref::matrix(light)), corner)));
        CHECK(off(box.lower, ref::vector(-1, -1, clip.isZeroToOne ? 0 : -1)) <= 8);
        CHECK(off(box.upper, {1, 1, 1}) <= 8);
        CHECK(fit[2].z * lens.matrix(clip)[0].x * T(clip.forwardZ() * (clip.farDepth() - clip.nearDepth())) > 0);
    });
}

TEST_CASE("fitOrtho takes any range, even a flat or an empty one") {
    eachConvention([](clip_space clip) {
        const mat4 light = lookTo({5, 5, 5}, {0, -1, 0}, {0, 0, 1}, clip);
        const vec3 floor[] = {{0, 0, 0}, {4, 0, 0}, {0, 0, 4}};
        CHECK(insideClipVolume(fitOrtho(light, floor, clip) * light * vec4(1, 0, 1, 1), clip));
        CHECK(insideClipVolume(fitOrtho(light, std::vector{floor[1]}, clip) * light * vec4(floor[1], 1), clip));
        CHECK(fitOrtho(mat4(1), std::vector<vec3>(), clip) == ortho(-1, 1, -1, 1, clip));
    });
}

REAL_TEST("each cube face puts a direction on the texel that the specifications sample") {
    using T = TestType;
    // With s = 0.5 and t = -0.25, from the table of sc, tc and ma that all the APIs share.
    const v3<T> directions[6] = {{1, 0.25, -0.5}, {-1, 0.25, 0.5}, {0.5, 1, -0.25},
                                 {0.5, -1, 0.25}, {0.5, 0.25, 1},  {-0.5, 0.25, -1}};
    const v3<T> eye(1, 2, 3);
    eachConvention([&](clip_space clip) {
        for (int face = 0; face < 6; ++face) {
            const m4<T> view = cubeFaceView(static_cast<cube_face>(face), eye, clip);
            CHECK(off(project(eye + directions[face], view, perspective<T>(pi<T> / 2, 1, 0.5, 9, clip), {0, 0, 8, 8},
                              clip)
                          .xy(),
                      {6, 3}) <= 4);
            CHECK(determinant(view) == (clip.isTopLeft == clip.isLeftHanded ? 1 : -1));
        }
    });
}

REAL_TEST("where the depth stands for infinity, unproject gives a finite point far along the pixel's ray") {
    using T = TestType;
    eachConvention([](clip_space clip) {
        const m4<T> view = someView<T>(clip);
        const T blurred = 16 / test::eps<T>;
        for (const m4<T>& proj : {infinitePerspective<T>(1, 1.5, 1, clip), perspective<T>(1, 1.5, 1, blurred, clip),
                                  convertProjection(infinitePerspective<T>(1, 1.5, 0.3), {}, clip)}) {
            const v3<T> p = unproject({100, 400, clip.isReversedZ ? 0 : 1}, view, proj, v4<T>(rect), clip);
            const basic_ray<T> sight = pickRay({100, 400}, view, proj, v4<T>(rect), clip);
            CHECK((std::isfinite(dot(p, p)) && length(p) > 1e6));
            CHECK(approxEqual(normalize(p - sight.origin), sight.direction, 1e-5));
        }
    });
}

REAL_TEST("unproject reads an oblique projection and a view that is not affine") {
    using T = TestType;
    eachLens<T>([](clip_space clip, test::lens<T> lens) {
        const m4<T> view = someView<T>(clip);
        const ref::vector p = moved(inverted(ref::matrix(view)), lens.at(0.25, 0.75, 4, clip));
        const m4<T> oblique = obliqueNearPlane(lens.matrix(clip), tiltedPlane<T>(clip), clip);
        for (const auto& [v, proj] : {std::pair(view, oblique), std::pair(view * 2, lens.matrix(clip))}) {
            const v3<T> window =
                rounded<T>(moved(times(ref::viewport(rect, 0, 1, clip), times(proj, ref::matrix(v))), p));
            CHECK(off(unproject(window, v, proj, v4<T>(rect), clip), p, 4) <= 20);
        }
    });
}

REAL_TEST("an empty rect counts as one pixel") {
    using T = TestType;
    const m4<T> proj = perspective<T>(1, 1, 1, 9);
    CHECK(off(unproject({0, 0, 0}, m4<T>(1), proj, {}, {}), {0, 0, -1}) <= 2);
    CHECK(off(pickRay({0, 0}, m4<T>(1), proj, {}, {}).direction, {0, 0, -1}) <= 2);
}

REAL_TEST("a mirror's projection is finite for every pose, and is empty only where nothing shows in it") {
    using T = TestType;
    eachConvention([](clip_space clip) {
        const m4<T> proj = perspective<T>(radians(60.), 1.5, 0.1, 1000, clip);
        for (const int height : {25, 0, -3}) {
            for (int pitch = -90; pitch <= 90; pitch += 3) {
                CAPTURE(height, pitch);
                const v3<T> ahead(0, std::sin(radians<double>(pitch)), -std::cos(radians<double>(pitch)));
                const m4<T> mirrored = mirror(lookTo<T>({0, height, 0}, ahead, {0, 1, 0}, clip), {0, 1, 0});
                const basic_plane<T> water = transform(mirrored, basic_plane<T>{{0, 1, 0}, 0});
                const m4<T> cut = obliqueNearPlane(proj, water, clip);
                const maybe<m4<T>> tried = tryObliqueNearPlane(proj, water, clip);
                REQUIRE(allFinite(cut));
                // The lowest line of sight is 30 degrees down, and reaches the water within 1000 up to a pitch of 28.8.
                if (height != 0) REQUIRE(static_cast<bool>(tried) == (height > 0 && pitch < 29));
                if (tried) REQUIRE(*tried == cut);
                if (height < 0) REQUIRE(cut == proj);
                if (height > 0 && !tried)
                    REQUIRE_FALSE(insideClipVolume(cut * v4<T>(0, 0, 5 * clip.forwardZ(), 1), clip));
            }
        }
    });
}

REAL_TEST("a depth that rounding has put beyond infinity is infinitely far, and not behind the camera") {
    using T = TestType;
    m4<T> proj = infinitePerspective<T>(1, 1, 0.1);
    proj[2].z += 4 * test::eps<T>;
    CHECK(linearDepth(1, proj, {}) == test::infinity<T>);
}

REAL_TEST("an affine, a trs or a dual quaternion is the same view as its matrix") {
    using T = TestType;
    const clip_space clip = clip_space::vulkan();
    const basic_trs<T> pose{{1, 2, -9}, basic_quat<T>::xyzw(0.5, 0.5, 0.5, 0.5)};
    const m4<T> m = toMat4(pose);
    const m4<T> proj = perspective<T>(1, 2, 1, 50, clip);
    const auto check = [&](const auto& view) {
        CHECK(project({1, 1, 1}, view, proj, {0, 0, 8, 4}, clip) == project({1, 1, 1}, m, proj, {0, 0, 8, 4}, clip));
        CHECK(unproject({1, 1, 0}, view, proj, {0, 0, 8, 4}, clip) ==
              unproject({1, 1, 0}, m, proj, {0, 0, 8, 4}, clip));
        CHECK(pickRay({1, 1}, view, proj, {0, 0, 8, 4}, clip) == pickRay({1, 1}, m, proj, {0, 0, 8, 4}, clip));
        CHECK(viewVolume(view, proj, clip).planes[2] == viewVolume(m, proj, clip).planes[2]);
        CHECK(fitOrtho(view, sliceCorners(view, proj, 1, 2, clip), clip) ==
              fitOrtho(m, sliceCorners(m, proj, 1, 2, clip), clip));
        CHECK(stableOrtho(view, sliceSphere(view, proj, 1, 2, clip), 64, clip) ==
              stableOrtho(m, sliceSphere(m, proj, 1, 2, clip), 64, clip));
    };
    check(pose);
    check(toAffine(pose));
    check(toDualQuat(pose.rotation, pose.translation));
    for (const basic_affine<T>& undo :
         {rigidInverse(toAffine(pose)), rigidInverse(pose), affineInverse(toAffine(pose)), affineInverse(pose)})
        CHECK(undo * m == m4<T>(1));
}
