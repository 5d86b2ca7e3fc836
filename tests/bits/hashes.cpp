// Prints a hash of every function's results, which must be the same from every build with -ffp-contract=off.
// What can be compared within one build, constant evaluation and the array kernels, is compared here.

#include "../accuracy/cases.hpp"
#include "../unit/everywhere.hpp"
#include "kernels.hpp"

#include <array>

using namespace bits;

namespace {

template <class T>
digest digestOf(const test::results<T>& r, int i, digest d = {}) {
    for (int k = i == 0 ? 0 : r.ends[i - 1]; k < r.ends[i]; ++k) d.add(vec<T, 2>(r.scalars[k]));
    return d;
}

template <class T>
void everyFunction(const char* type) {
    static constexpr T inputs[] = {T(0.7), T(1.3)};
    static constexpr test::results<T> early[] = {test::callEverything(inputs[0]), test::callEverything(inputs[1])};
    std::vector<digest> all(static_cast<std::size_t>(early[0].count));
    test::random<T> r;
    for (int n = 0; n < 300; ++n) {
        const volatile T s = n < 2 ? inputs[n] : r.between(0.2, 1.5);
        const test::results<T> late = test::callEverything<T>(s);
        int i = 0;
        for (digest& d : all) {
            if (n < 2) expectSame(late.calls[i], n, digestOf(early[n], i), digestOf(late, i));
            d = digestOf(late, i++, d);
        }
    }
    for (std::size_t i = 0; i < all.size(); ++i) std::printf("%s %s: %016llx\n", type, early[0].calls[i], all[i].value);

    // The accuracy sweep's inputs reach the careful paths.
    accuracy::allCases<T>([type]<class Make, class Run>(const char* name, int, Make make, Run run, auto) {
        digest d;
        // By number: GCC 12 for ARM64 never fills a braced list of the three kinds here.
        for (int which = 0; which < 3; ++which) {
            accuracy::source<T> from(static_cast<accuracy::kind>(which), 7);
            for (int i = 0; i < 500; ++i) d.add(run(make(from)));
        }
        std::printf("%s %s: %016llx\n", type, name, d.value);
    });
}

// A world's coordinates may be millions, and its scales thousands.
template <class T>
constexpr std::array<mat<T, 4, 4>, 8> largeResults(T size) {
    const vec<T, 3> p = vec<T, 3>(0.3, -0.7, 1.1) * size;
    const vec<T, 3> q = vec<T, 3>(-0.9, 0.2, 0.6) * size;
    const mat<T, 4, 4> model = translate(p) * rotate(T(0.7), q) * scale(vec<T, 3>(1.3, 0.7, 2.9) * xfm::sqrt(size));
    const basic_ray<T> sight{p, q / 3 - p};
    return {inverse(model),
            lookAt(p, q, {0.1, 1, 0}),
            mat<T, 4, 4>(normalMatrix(model)) * determinant(model),
            mat<T, 4, 4>(inverse(mat<T, 3, 3>(model))),
            mat<T, 4, 4>(orthonormalize(mat<T, 3, 3>(model))),
            compose(transformNormal(model, q), rotationBetween(p, q), decompose(model).scale),
            translate(planeFromPoints(p, q, cross(p, q) / size).normal * angle(p, q)),
            scale(vec<T, 3>(*raycast(sight, basic_aabb<T>{-abs(q) / 2, abs(q) / 2}),
                            *raycast(sight, q, cross(p, q) / size, cross(q, p) / size), length(p)))};
}

template <class T, int Size>
void largeConstants() {
    static constexpr auto early = largeResults<T>(Size);
    const volatile T hidden = Size;
    const auto late = largeResults<T>(hidden);
    for (std::size_t i = 0; i < late.size(); ++i)
        expectSame("a large constant", static_cast<int>(i), digest().add(early[i]), digest().add(late[i]));
}

} // namespace

int main() {
    largeConstants<float, 10'000>();
    largeConstants<float, 7'000'000>();
    largeConstants<double, 2'000'000'000>();
    everyFunction<float>("float");
    everyFunction<double>("double");
    std::printf("arrays: %016llx\n", onEachPath("path", everyKernel).value);
    std::printf("motion: %016llx\n", onEachPath("motion on path", everyMotionKernel).value);
    return failures == 0 ? 0 : 1;
}
