// Built with no flag but -O2, every path must give the bits of a plain loop, in a user's loops and in the kernels.

#include "kernels.hpp"

#include <xfm/animation.hpp>
#include <xfm/wide.hpp>

using namespace bits;

namespace {

template <class Body>
void likePlainLoop(const char* what, const std::vector<vec3>& before, const Body& body) {
    std::vector<vec3> expected = before;
    for (vec3& p : expected) body(p);
    const digest got = onEachPath(what, [&] {
        std::vector<vec3> points = before;
        batch::forEach(batch::writable(points), body);
        return digest().addAll(points);
    });
    expectSame(what, -1, got, digest().addAll(expected));
}

void usersLoops() {
    test::random<float> r;
    const auto points = many([&] { return r.vector(9); });
    const volatile float unknown = 0.3F;
    const float dt = unknown;
    const quat q = r.rotation() * dt;
    likePlainLoop("a product and a sum", points, [](auto& p) { p = p * 1.01F + 0.3F; });
    likePlainLoop("the cross product of equal vectors", points, [](auto& p) { p = normalize(cross(p, p)); });
    likePlainLoop("plain numbers in the body", points,
                  [=](auto& p) { p = q * q * p * (1 - dt * 3.3F) + xfm::sin(p.x * dt); });
    onEachPath("filter and minimum", [&] {
        std::vector<std::uint32_t> found(points.size());
        const std::size_t count = batch::filter(points, found, [](auto& p) { return cross(p, p).x != 0; });
        const auto least = batch::minimum(points, [=](auto& p) { return dot(p, p) * (dt * dt + 0.1F); });
        return digest().add(vec2(count, least->value));
    });
}

// Clang's moves of whole AVX-512 registers are portable code, so any CPU can check them.
template <class X>
void wholeRegisters() {
#if defined(__clang__)
    using T = typename X::value_type;
    using L = detail::wide<T, 64 / sizeof(T), 64>;
    X elements[L::size()];
    X back[L::size()];
    test::random<T> r;
    for (X& x : elements) x = X(r.vector4());
    const auto lanes =
        detail::readLanes<L>(detail::dense_view<const X>(std::as_bytes(std::span(elements)).data(), L::size()));
    detail::writeLanes(detail::dense_view<X>(std::as_writable_bytes(std::span(back)).data(), L::size()), lanes);
    for (int i = 0; i < L::size(); ++i)
        expectSame("a whole register", i, digest().add(detail::laneOf(lanes, i)).add(back[i]),
                   digest().add(elements[i]).add(elements[i]));
#endif
}

digest everyCharactersKernel() {
    test::random<float> r;
    const auto poses = [&] { return many([&] { return r.pose(); }); };
    const auto walk = poses();
    auto out = poses();
    const auto joints = many([&] { return u8vec4{r.below(203), r.below(203), r.below(203), r.below(203)}; });
    const auto weights = many([&] { return abs(r.vector4()); });
    const auto palette = many([&] { return r.model(); });
    const auto smile = many([&] { return r.vector(); });
    auto points = many([&] { return r.vector(9); });
    auto tangents = many([&] { return r.vector4(); });
    batch::blend({{walk, 0.3F}, {walk, -0.6F, {}, true}, {walk, 0.7F, {}, false, true}}, out, out);
    batch::morph(points, {smile}, {0.3F}, points);
    batch::skinMesh(palette, {.joints = joints, .weights = weights, .positions = points, .tangents = tangents},
                    {.positions = points, .tangents = tangents});
    return digest().addAll(out).addAll(points).addAll(tangents);
}

} // namespace

int main() {
    usersLoops();
    wholeRegisters<vec2>();
    wholeRegisters<vec3>();
    wholeRegisters<vec4>();
    wholeRegisters<dvec3>();
    onEachPath("path", everyKernel);
    onEachPath("motion on path", everyMotionKernel);
    onEachPath("character on path", everyCharactersKernel);
    return failures == 0 ? 0 : 1;
}
