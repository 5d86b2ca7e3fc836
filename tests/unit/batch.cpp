// Each of these runs once for each path.

#include "../support/arrays.hpp"

namespace {

template <class Make>
void checkCull(const view_volume& volume, Make make) {
    eachLayout([&](size_t count, placement where) {
        const auto shapes = many(count, make);
        std::vector<std::uint32_t> expected;
        for (std::uint32_t i = 0; i < count; ++i) {
            if (intersects(volume, shapes[i])) expected.push_back(i);
        }
        const buffer out(std::vector<std::uint32_t>(count), {0, where.atEnd});
        auto* const indices = reinterpret_cast<std::uint32_t*>(out.first);
        const size_t seen = batch::cull(volume, buffer(shapes, where), {indices, count});
        REQUIRE(std::vector(indices, indices + seen) == expected);
    });
}

} // namespace

TEST_CASE("points, vectors and normals equal the formula at any length, stride and alignment") {
    test::random<float> r;
    const mat4 m = scale(toMat4(r.pose(1)), {-1, 1, 1});
    const mat4 mvp = perspective(1, 1.5F, 1, 9) * translate({0, 0, -5});
    const ref::matrix normals = transposed(linear(inverted(ref::matrix(m))));
    const auto any = [&] { return r.vector(); };
    checkKernel<vec3>(
        any, [&](auto& in, auto& out) { return batch::transformPoints(m, in, out); },
        [&](vec3 p, vec3 got) { return off(got, moved(m, p), 3); });
    checkKernel<vec3>(
        any, [&](auto& in, auto& out) { return batch::transformVectors(m, in, out); },
        [&](vec3 v, vec3 got) { return off(got, apply(ref::matrix(m), v), 2); });
    checkKernel<vec3>(
        any, [&](auto& in, auto& out) { return batch::projectPoints(mvp, in, out); },
        [&](vec3 p, vec3 got) { return off(got, moved(mvp, p), 1); });
    checkKernel<vec4>(
        any, [&](auto& in, auto& out) { return batch::toClip(mvp, in, out); },
        [&](vec3 p, vec4 got) { return off(got, apply(ref::matrix(mvp), vec4(p, 1))); });
    // A few normals are zero, tiny or huge.
    const auto awkward = [&] {
        return r.direction() * (r.below(20) != 0 ? 1 : r.below(3) == 0 ? 0 : r.power(-120, 120));
    };
    checkKernel<vec3>(
        awkward, [&](auto& in, auto& out) { return batch::transformNormals(m, in, out); },
        [&](vec3 n, vec3 got) { return off(got, unit(apply(normals, n)), 1); });
}

TEST_CASE("normals survive a flattened, tiny or huge model") {
    for (const float k : extremes<float>()) {
        std::vector normals(40, vec3(0, 0.6, 0.8));
        batch::transformNormals(scale(vec3(2, 3, 0) * k), normals, normals);
        for (const vec3& n : normals) REQUIRE(off(n, {0, 0, 1}) <= 2);
    }
}

TEST_CASE("matrices and spheres equal the formula at any length, stride and alignment") {
    test::random<float> r;
    const mat4 a = r.matrix();
    const auto any = [&] { return r.matrix(); };
    checkKernel<mat4>(
        any, [&](auto& in, auto& out) { return batch::multiply(a, in, out); },
        [&](const mat4& b, const mat4& got) { return off(got, times(a, ref::matrix(b)), 2); });
    checkKernel<mat4>(
        any, [&](auto& in, auto& out) { return batch::multiply(in, std::vector(in.size(), a), out); },
        [&](const mat4& b, const mat4& got) { return off(got, times(b, ref::matrix(a)), 2); });
    checkKernel<mat4>(
        any, [&](auto& in, auto& out) { return batch::multiply(in, in, out); },
        [&](const mat4& b, const mat4& got) { return off(got, times(b, ref::matrix(b)), 2); });
    checkKernel<mat4>(
        [&] { return r.pose(1); }, [](auto& in, auto& out) { return batch::compose(in, out); },
        [](const trs& p, const mat4& got) {
            return off(got,
                       times(ref::translation(p.translation), times(ref::rotation(p.rotation), ref::scaling(p.scale))),
                       2);
        });
    const sphere ball{{1, 2, 3}, 0.5};
    checkKernel<sphere>(
        [&] { return scale(r.model(), vec3(r.below(30) == 0 ? 1e25 : 1)); },
        [&](auto& in, auto& out) { return batch::transformSpheres(in, std::vector(in.size(), ball), out); },
        [&](const mat4& m, const sphere& got) {
            return std::max(off(got.center, moved(m, ball.center), 10 * norm(ref::matrix(m))),
                            off(got.radius, transform(m, ball).radius));
        });
}

TEST_CASE("the shared factor of a product may be one of its results") {
    std::vector all(9, scale({2, 2, 2}));
    batch::multiply(all[0], all, all);
    CHECK(all == std::vector(9, scale({4, 4, 4})));
}

TEST_CASE("propagate multiplies each node by its parent's world matrix, at once or in runs") {
    test::random<float> r;
    eachLayout([&](size_t count, placement where) {
        const auto parents = many(count, [&, node = 0]() mutable { return std::int32_t{r.below(++node) - 1}; });
        const auto locals = many(count, [&] { return r.rigid(1); });
        const buffer apart(std::vector<mat4>(count), where);
        const buffer inPlace(locals, where);
        const buffer links(parents, where);
        const size_t half = count / 2;
        REQUIRE(batch::propagate(links, inPlace, apart) == count);
        REQUIRE(batch::propagate(links.subspan(0, half), inPlace.subspan(0, half), inPlace) == half);
        REQUIRE(batch::propagate(links, inPlace, inPlace, half) == count - half);
        double worst = 0;
        for (size_t i = 0; i < count; ++i) {
            const ref::matrix expected = parents[i] < 0
                                             ? ref::matrix(locals[i])
                                             : times(apart[static_cast<size_t>(parents[i])], ref::matrix(locals[i]));
            worst = std::max({worst, off(apart[i], expected), off(inPlace[i], expected)});
        }
        REQUIRE(worst <= 4);
        REQUIRE((apart.gapsAreUntouched() && inPlace.gapsAreUntouched()));
    });
}

TEST_CASE("cull lists what `intersects` accepts, in order, with NaN, empty and endless shapes among them") {
    test::random<float> r;
    const clip_space clip = clip_space::vulkan().reversedZ();
    const auto odd = [&](float usual) {
        return r.below(40) != 0 ? usual : r.below(2) == 0 ? test::nan<float> : test::infinity<float> * r.sign();
    };
    for (const mat4& proj : {perspective(2, 1, 1, 9, clip), infinitePerspective(2, 1, 1, clip)}) {
        const view_volume volume = viewVolume(r.rigid(1), proj, clip);
        checkCull(volume, [&] { return sphere{r.vector(10) + vec3(odd(0), 0, 0), odd(r.between(0, 3))}; });
        checkCull(volume, [&] {
            const vec3 lower = r.vector(10);
            return r.below(20) == 0 ? aabb::empty() : aabb{lower, lower + r.vector(2) + vec3(1.8, odd(1.8F), 1.8)};
        });
    }
}

TEST_CASE("bounds is the least and the greatest of each coordinate") {
    test::random<float> r;
    eachLayout([&](size_t count, placement where) {
        auto points = many(count, [&] { return r.vector(100) + vec3(200, 0, -200); });
        aabb expected = aabb::empty();
        for (const vec3& p : points) expected = {min(expected.lower, p), max(expected.upper, p)};
        REQUIRE(batch::bounds(buffer(points, where)) == expected);
        if (count == 0) return;
        points[count / 2].y = test::nan<float>;
        REQUIRE(hasNan(batch::bounds(buffer(points, where))));
    });
}

TEST_CASE("a view of one field leaves the rest of each vertex alone") {
    struct vertex {
        vec3 position, normal;
        int id;
    };
    std::vector vertices(50, vertex{{1, 2, 3}, {0, 1, 0}, 7});
    const batch::strided positions(vertices, &vertex::position);
    CHECK(batch::transformPoints(translate({1, 1, 1}), positions, positions) == 50);
    CHECK(batch::transformVectors(scale({2, 2, 2}), positions, batch::strided(vertices, &vertex::normal)) == 50);
    for (const vertex& v : vertices) REQUIRE((v.position == vec3(2, 3, 4) && v.normal == vec3(4, 6, 8) && v.id == 7));
    CHECK(positions.subspan(45, 10).size() == 5);
    CHECK(positions.subspan(60).size() == 0);
}

TEST_CASE("an element's bits do not depend on its place, the length or the stride") {
    test::random<float> r;
    const mat4 m = perspective(1, 1.5F, 1, 9) * r.model();
    const auto size = [&r] { return r.below(8) != 0 ? 1 : r.below(2) == 0 ? 0 : r.power(-100, 100); };
    const auto points = many(131, [&] { return r.vector(9) * size(); });
    const auto matrices = many(131, [&] { return scale(r.model(), vec3(size())); });
    for (const auto kernel :
         {batch::transformPoints, batch::transformVectors, batch::transformNormals, batch::projectPoints})
        checkPlaceless<vec3>(points, [&](const auto& in, const auto& out) { kernel(m, in, out); });
    checkPlaceless<vec4>(points, [&](const auto& in, const auto& out) { batch::toClip(m, in, out); });
    checkPlaceless<mat4>(matrices, [&](const auto& in, const auto& out) { batch::multiply(m, in, out); });
    checkPlaceless<mat4>(many(131, [&] { return r.pose(); }),
                         [](const auto& in, const auto& out) { batch::compose(in, out); });
    checkPlaceless<sphere>(matrices, [](const auto& in, const auto& out) {
        batch::transformSpheres(in, std::vector(in.size(), sphere{{1, 2, 3}, 0.7F}), out);
    });
}

TEST_CASE("a hidden, tiny or huge node has the sphere of the single call") {
    test::random<float> r;
    const float sizes[] = {1, 0, 1e-30F, 1e25F};
    const auto ms = many(64, [&, i = 0]() mutable {
        ++i;
        return scale(r.rigid(), {sizes[i % 4], sizes[i / 4 % 4], sizes[i / 16 % 4]});
    });
    std::vector spheres(64, sphere{{}, 2});
    batch::transformSpheres(ms, spheres, spheres);
    for (size_t i = 0; i < 64; ++i) REQUIRE(off(spheres[i].radius, transform(ms[i], sphere{{}, 2}).radius) <= 4);
}

TEST_CASE("empty spheres stay empty in an array, and are culled") {
    std::vector spheres(37, sphere{{}, -1});
    spheres[20].radius = 1;
    std::vector<std::uint32_t> visible(37);
    const view_volume volume = viewVolume(ortho(-9, 9, -9, 9, -9, 9), {});
    CHECK((batch::cull(volume, spheres, visible) == 1 && visible[0] == 20));
    batch::transformSpheres(std::vector(37, scale(vec3(0))), spheres, spheres);
    CHECK((batch::cull(volume, spheres, visible) == 1 && visible[0] == 20));
}
