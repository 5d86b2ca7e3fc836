// Built with FMA and whatever fusing the compiler likes, a hard element must change no bit in another lane.

#include "kernels.hpp"

#include <xfm/wide.hpp>

using namespace bits;

namespace {

template <class T>
using lanes = wide<T, 32 / sizeof(T)>;

// One copy of the code for both runs.
template <class F, class L>
XFM_NOINLINE auto run(F f, const mat<L, 4, 4>& m) {
    return f(m);
}

// f takes all its arguments from one matrix. Each of the others is hard for some function.
template <class T, class F>
void check(const char* what, F f) {
    using M = mat<T, 4, 4>;
    constexpr int width = lanes<T>::size();
    test::random<T> r;
    const M any(r.vector4(), r.vector4(), r.vector4(), r.vector4());
    const M hard[] = {M(0), any * 1e-30, any * (sizeof(T) == 4 ? 1e30 : 1e300), any * NAN,
                      M(any[0], any[0], any[0], -any[0])};
    for (int round = 0; round < 200; ++round) {
        mat<lanes<T>, 4, 4> m;
        for (int i = 0; i < width; ++i) detail::setLane(m, i, M(r.vector4(), r.vector4(), r.vector4(), r.vector4()));
        const auto before = run(f, m);
        const auto spoilt = static_cast<int>(r.below(width));
        detail::setLane(m, spoilt, hard[round % 5]);
        const auto after = run(f, m);
        for (int i = 0; i < width; ++i) {
            if (i != spoilt)
                expectSame(what, round, digest().add(detail::laneOf(before, i)),
                           digest().add(detail::laneOf(after, i)));
        }
    }
}

#define CHECK(...) \
    check<T>(#__VA_ARGS__, []<class L>(const mat<L, 4, 4>& m) { \
        [[maybe_unused]] const auto [a, b, c, d] = mat<L, 4, 3>(m).columns; \
        [[maybe_unused]] const auto q = detail::asQuat(m[0]); \
        return __VA_ARGS__; \
    })

template <class T>
void everyGuard() {
    CHECK(vec(normalize(a), length(b)));
    CHECK(vec(refract(a, b, c.x), angle(c, d)));
    CHECK(vec(mod(a.x, a.y), smoothstep(b.x, b.y, b.z), xfm::sin(c.x), xfm::atan(d.x, d.y)));
    CHECK(inverse(m) * determinant(m));
    CHECK(inverse(mat<L, 3, 3>(m)) + normalMatrix(m));
    CHECK(vec(transformNormal(m, d), 1) + transformTangent(m, m[3]));
    CHECK(lookAt(a, b, c));
    CHECK(rotate(a.x, b));
    CHECK(toMat3(q) * (q * b));
    CHECK(toMat4(basic_dual_quat<L>{q, detail::asQuat(m[1])}));
    CHECK(slerp(q, detail::asQuat(m[1]), abs(c.x)));
    CHECK(rotationBetween(a, b) + inverse(q));
    CHECK(planeFromPoints(a, b, c));
    CHECK(transform(fromBasis(a, b, c, d), basic_aabb<L>{-abs(a), abs(b)}));
    CHECK(vec(raycast(basic_ray<L>{a, b}, basic_aabb<L>{-abs(c), abs(d)}).value,
              raycast(basic_ray<L>{d, a + b + c - 3 * d}, a, b, c).value));
}

} // namespace

int main() {
    everyGuard<float>();
    everyGuard<double>();
    return failures == 0 ? 0 : 1;
}
