// A careful path takes ten to fifty times as long as its formula, so each guard must pass nearly all ordinary input.

#include "../support/check.hpp"

namespace {

// Of a thousand tries.
template <class Passes>
int failures(const Passes& passes) {
    int count = 0;
    for (int i = 0; i < 1000; ++i) count += passes() ? 0 : 1;
    return count;
}

} // namespace

REAL_TEST("the guards of matrices pass nearly all ordinary input") {
    using T = TestType;
    test::random<T> r;
    const auto keeps = [](const auto& m) { return detail::determinant_guard<T>::isCertain(determinant(m), m); };
    CHECK(failures([&] { return keeps(r.matrix()); }) <= 20);
    CHECK(failures([&] { return keeps(m3<T>(r.matrix())); }) <= 10);
    CHECK(failures([&] { return keeps(toMat4(r.pose(1e5))); }) == 0);
    CHECK(failures([&] { return keeps(rotate(translate(r.vector(1e4).xy()), 1)); }) == 0);
    CHECK(failures([&] { return detail::affine_inverse_guard<T>::isOrdinary(scale(r.model(), {1, 1, 1e-3})); }) == 0);
}

TEST_CASE("so do those of shapes and rotations") {
    test::random<double> r;
    CHECK(failures([&] { return detail::center_guard<double>::isOrdinary({r.vector() - 2, r.vector(1e9) + 1e9}); }) ==
          0);
    CHECK(failures([&] {
              return detail::triangle_normal_guard<double>::isOrdinary(r.vector(), r.vector(), r.vector());
          }) <= 90);
    CHECK(failures([&] { return detail::rotation_between_guard<double>::isOrdinary(r.vector(), r.vector()); }) <= 20);
    CHECK(failures([&] {
              const dray sight{r.vector(100), r.vector()};
              const dplane flat{r.direction(), r.between(-100, 100)};
              const dvec2 found(signedDistance(flat, sight.origin), dot(flat.normal, sight.direction));
              return detail::raycast_plane_guard<double>::isCertain(found, sight, flat);
          }) == 0);
    // Hits from ten radii away, anywhere on the disc.
    CHECK(failures([&] {
              const double half = xfm::sqrt(r.between(0, 1));
              const dray sight{{xfm::sqrt(1 - half * half), 0, -10}, {0, 0, 1}};
              return detail::raycast_sphere_guard<double>::isCertain({10 - half, 10 + half}, sight, {{}, 1});
          }) <= 20);
}
