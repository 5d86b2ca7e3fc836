// The kernels for affines, doubles, inverses and boxes. Each of these runs once for each path.

#include "../accuracy/cases.hpp"
#include "../support/arrays.hpp"

TEST_CASE("affine kernels equal the formula at any length, stride and alignment") {
    test::random<float> r;
    const affine a(r.model());
    const auto any = [&] { return affine(r.model()); };
    const auto product = [](const affine& x, const affine& y, const affine& got) {
        const ref::matrix left = toMat4(x);
        const ref::matrix right = toMat4(y);
        return off(toMat4(got), times(left, right), largest(times(magnitudes(left), magnitudes(right))));
    };
    checkKernel<affine>(
        any, [&](auto& in, auto& out) { return batch::multiplyAffine(a, in, out); },
        [&](const affine& b, const affine& got) { return product(a, b, got); });
    checkKernel<affine>(
        any, [&](auto& in, auto& out) { return batch::multiplyAffine(in, std::vector(in.size(), a), out); },
        [&](const affine& b, const affine& got) { return product(b, a, got); });
    checkKernel<affine>(
        [&] { return r.pose(1); }, [](auto& in, auto& out) { return batch::composeAffine(in, out); },
        [](const trs& p, const affine& got) {
            return off(toMat4(got),
                       times(ref::translation(p.translation), times(ref::rotation(p.rotation), ref::scaling(p.scale))),
                       2);
        });
}

TEST_CASE("affines and doubles propagate as the single products do, in place and in runs") {
    test::random<double> r;
    const auto check = [&]<class M>(M /*type*/, auto kernel, double tolerance) {
        eachLayout([&](std::size_t count, placement where) {
            const auto parents = many(count, [&, node = 0]() mutable { return std::int32_t{r.below(++node) - 1}; });
            auto expected = many(count, [&] { return M(r.rigid(1)); });
            const buffer worlds(expected, where);
            const buffer links(parents, where);
            const std::size_t half = count / 2;
            REQUIRE(kernel(links.subspan(0, half), worlds.subspan(0, half), worlds, 0) == half);
            REQUIRE(kernel(links, worlds, worlds, half) == count - half);
            bool equal = worlds.gapsAreUntouched();
            for (std::size_t i = 0; i < count; ++i) {
                if (parents[i] >= 0) expected[i] = worlds[static_cast<std::size_t>(parents[i])] * expected[i];
                equal = equal && approxEqual(worlds[i], expected[i], tolerance);
            }
            REQUIRE(equal);
        });
    };
    check(affine(), batch::propagateAffine, 16 * test::eps<float>);
    check(dmat4(), batch::propagateDouble, 16 * test::eps<double>);
}

TEST_CASE("points in double equal the formula, and a rebased millimetre survives a billion metres") {
    test::random<double> r;
    const dmat4 m = toMat4(r.pose(1));
    checkKernel<dvec3>([&] { return r.vector(); },
                       [&](auto& in, auto& out) { return batch::transformPointsDouble(m, in, out); },
                       [&](const dvec3& p, const dvec3& got) { return off(got, moved(m, p), 3); });
    const dvec3 origin(1e9, -2e9, 3e8);
    checkKernel<vec3>([&] { return origin + r.vector(0.001); },
                      [&](auto& in, auto& out) { return batch::rebase(origin, in, out); },
                      [&](const dvec3& p, const vec3& got) { return off(got, ref::vector(p) - ref::vector(origin)); });
    checkKernel<mat4>(
        [&] { return translate(origin) * r.model(); },
        [&](auto& in, auto& out) {
            return batch::rebase(origin, {reinterpret_cast<const dmat4*>(in.first), in.count, in.stride}, out);
        },
        [&](const dmat4& x, const mat4& got) { return off(got, times(ref::translation(-origin), ref::matrix(x))); });
}

namespace {

// Dense, a camera or a model, and now and then tiny or huge.
mat4 invertible(test::random<float>& r) {
    const int form = r.below(8);
    if (form == 0) return r.matrix();
    if (form == 1) return perspective(1, 1.5F, 0.1F, 1000) * r.rigid(50);
    const mat4 m = r.model();
    return form == 2 ? scale(m, vec3(r.power(-60, 60))) : m;
}

aabb anyBox(test::random<float>& r) {
    const vec3 lower = r.vector(9);
    const vec3 upper = lower + r.scales();
    const int form = r.below(12);
    if (form == 0) return aabb::empty();
    if (form == 1) return {lower, {upper.x, test::infinity<float>, upper.z}};
    return form == 2 ? aabb{upper, lower} : aabb{lower, upper};
}

} // namespace

TEST_CASE("inverses and normal matrices are as exact as their condition allows, at any scale") {
    test::random<float> r;
    checkKernel<mat4>([&] { return invertible(r); }, [](auto& in, auto& out) { return batch::inverse(in, out); },
                      [](const mat4& m, const mat4& got) {
                          const ref::matrix exact = inverted(ref::matrix(m));
                          if (row(m, 3) != vec4(0, 0, 0, 1))
                              return off(got, exact) / static_cast<double>(norm(ref::matrix(m)) * norm(exact));
                          if (row(got, 3) != vec4(0, 0, 0, 1)) return test::infinity<double>;
                          const auto condition =
                              static_cast<double>(norm(linear(ref::matrix(m))) * norm(linear(exact)));
                          return std::max(off(mat3(got), linear(exact)),
                                          off(got[3].xyz(), exact.column(3).withW(0), 10 * norm(linear(exact)))) /
                                 condition;
                      });
    checkKernel<mat3>([&] { return invertible(r); }, [](auto& in, auto& out) { return batch::normalMatrices(in, out); },
                      [](const mat4& m, const mat3& got) {
                          const ref::matrix exact = linear(inverted(embedded(ref::matrix(m))));
                          return off(got, transposed(exact)) /
                                 static_cast<double>(norm(linear(ref::matrix(m))) * norm(exact));
                      });
}

TEST_CASE("inverses and normal matrices keep the single calls' bound on nearly singular and stretched input") {
    accuracy::source<float> from(accuracy::kind::hard, 5);
    const auto ms = many(600, [&] { return from.matrices().m; });
    const auto models = many(600, [&] { return from.models(false).m; });
    std::vector<mat4> inverses(ms.size());
    std::vector<mat3> normals(ms.size());
    batch::inverse(ms, inverses);
    batch::normalMatrices(models, normals);
    double worst = 0;
    for (std::size_t i = 0; i < ms.size(); ++i) {
        worst = std::max(worst, test::inEps<float>(accuracy::conditioned(inverses[i], ms[i])));
        const ref::matrix exact = transposed(linear(inverted(ref::matrix(models[i]))));
        for (int c = 0; c < 3;
             ++c) // a column against its own size, over the condition of the matrix without its scales
            worst = std::max(worst, off(normals[i][c], exact.column(c)) /
                                        static_cast<double>(length(exact.column(c)) * length(models[i][c])));
    }
    CHECK(worst <= 4);
}

TEST_CASE("a singular matrix has an inverse of NaN, keeps its normals, and spoils no neighbour") {
    std::vector ms(21, scale({2, 4, 8}));
    ms[3] = ms[20] = scale({2, 4, 0});
    std::vector<mat3> normals(ms.size());
    batch::normalMatrices(ms, normals);
    batch::inverse(ms, ms);
    for (std::size_t i = 0; i < ms.size(); ++i) {
        if (i == 3 || i == 20) CHECK((hasNan(ms[i]) && normals[i] == mat3(scale({0, 0, 8}))));
        else CHECK((ms[i] == scale({0.5, 0.25, 0.125}) && normals[i] == mat3(ms[i])));
    }
}

TEST_CASE("boxes hold the images of their corners, and empty and endless ones stay so") {
    test::random<float> r;
    const mat4 m = r.model();
    checkKernel<aabb>([&] { return anyBox(r); },
                      [&](auto& in, auto& out) { return batch::transformBoxes(std::vector(in.size(), m), in, out); },
                      [&](const aabb& box, const aabb& got) {
                          if (isEmpty(box) || !allFinite(box))
                              return got == transform(m, box) ? 0 : test::infinity<double>;
                          ref::vector lower = moved(m, box.lower);
                          ref::vector upper = lower;
                          for (int i = 0; i < 24; ++i) {
                              const ref::real x =
                                  moved(m, mix(box.lower, box.upper, vec3(i / 3 & 1, i / 6 & 1, i / 12)))[i % 3];
                              lower[i % 3] = std::min(lower[i % 3], x);
                              upper[i % 3] = std::max(upper[i % 3], x);
                          }
                          return std::max(off(got.lower, lower, 10 * norm(ref::matrix(m))),
                                          off(got.upper, upper, 10 * norm(ref::matrix(m))));
                      });
}

TEST_CASE("a matrix's or a box's bits do not depend on its place, nor on a hard neighbour") {
    test::random<float> r;
    const auto ms = many(131, [&] { return invertible(r); });
    const mat4 m = r.model();
    checkPlaceless<mat4>(ms, batch::inverse);
    checkPlaceless<mat3>(ms, batch::normalMatrices);
    checkPlaceless<affine>(many(131, [&] { return r.pose(); }), batch::composeAffine);
    checkPlaceless<affine>(many(131, [&] { return affine(r.model()); }),
                           [](auto in, auto out) { batch::multiplyAffine(in, in, out); });
    checkPlaceless<aabb>(many(131, [&] { return anyBox(r); }),
                         [&](auto in, auto out) { batch::transformBoxes(std::vector(in.size(), m), in, out); });
}
