// Ranges that overlap give the result of a plain loop in ascending order, in a user's loop and in each kind of kernel.
// It is compiled with contraction off.

#include "../support/check.hpp"
#include "../support/paths.hpp"

#include <xfm/animation.hpp>
#include <xfm/wide.hpp>

#include <numeric>

using test::onEveryPath;

namespace {

constexpr std::size_t extent = 37;

// kernel(in, out) on two arrays that are a few numbers apart in one block, against one(in[i]) for each in turn.
template <class In, class Out, class Kernel, class One>
void checkShifted(const Kernel& kernel, const One& one) {
    using T = typename In::value_type;
    constexpr std::size_t start = 3 * sizeof(In);
    test::random<T> r;
    std::vector<T> before((2 * start + extent * std::max(sizeof(In), sizeof(Out))) / sizeof(T));
    for (T& x : before) x = r.between(0.25, 0.5);
    for (const std::size_t to : {start - sizeof(In), start + sizeof(T), start + sizeof(In), 2 * start}) {
        CAPTURE(to);
        std::vector<T> expected = before;
        for (std::size_t i = 0; i < extent; ++i) {
            const Out result = one(load<In>(&expected[(start + i * sizeof(In)) / sizeof(T)]));
            std::memcpy(reinterpret_cast<char*>(expected.data()) + to + i * sizeof(Out), &result, sizeof result);
        }
        onEveryPath([&] {
            std::vector<T> got = before;
            char* const bytes = reinterpret_cast<char*>(got.data());
            REQUIRE(kernel(batch::strided<const In>(bytes + start, extent, sizeof(In)),
                           batch::strided<Out>(bytes + to, extent, sizeof(Out))) == extent);
            REQUIRE(std::memcmp(got.data(), expected.data(), got.size() * sizeof(T)) == 0);
        });
    }
}

// body(a[i], b[i]) with references, as a plain loop has them.
template <class A, class B, class Body>
void plainLoop(const batch::strided<A>& a, const batch::strided<B>& b, const Body& body) {
    for (std::size_t i = 0; i < a.size(); ++i) body(*reinterpret_cast<A*>(a.at(i)), *reinterpret_cast<B*>(b.at(i)));
}

} // namespace

TEST_CASE("forEach on ranges that overlap") {
    checkShifted<vec3, vec3>(
        [](auto in, auto out) {
            return batch::forEach(in, batch::writable(out), [](auto& p, auto& q) { q = p * 0.5F + p.y; });
        },
        [](const vec3& p) { return p * 0.5F + p.y; });

    const auto both = [](auto& p, auto& y) {
        y += 1;
        p.x += p.y;
    };
    const auto gather = [](auto& from, auto& to) { to += from; };
    onEveryPath([&] {
        std::vector<vec3> got(extent, {1, 2, 3});
        std::vector<vec3> expected = got;
        batch::forEach(batch::writable(got), batch::writable(batch::strided(got, &vec3::y)), both);
        plainLoop(batch::strided<vec3>(expected), batch::strided(expected, &vec3::y), both);
        CHECK(got == expected);

        // A rope's links, whose ends are neighbours; and one array twice.
        const auto pull = [](auto& p, auto& q) {
            p += (q - p) * 0.25F;
            q += p * 0.5F;
        };
        for (const std::size_t step : {0U, 1U}) {
            const auto ends = [step](std::vector<vec3>& all) {
                return std::pair(std::span(all).first(extent - 1), std::span(all).subspan(step, extent - 1));
            };
            batch::forEach(batch::writable(ends(got).first), batch::writable(ends(got).second), pull);
            plainLoop(batch::strided<vec3>(ends(expected).first), batch::strided<vec3>(ends(expected).second), pull);
            CHECK(got == expected);
        }

        // Each node adds its parent's depth, from the table that is being written.
        std::vector<int> depths(extent, 1);
        std::vector<int> parents(extent);
        std::iota(parents.begin() + 1, parents.end(), 0);
        CHECK(batch::forEach(batch::indexed(depths, parents), batch::writable(depths), gather) == extent);
        CHECK(depths.back() == static_cast<int>(extent) + 1);

        // Each field is read before the element behind it is written.
        const auto ys = batch::strided(got, &vec3::y);
        batch::forEach(ys.subspan(1), batch::writable(ys.subspan(0, extent - 1)), gather);
        for (std::size_t i = 0; i + 1 < extent; ++i) expected[i].y += expected[i + 1].y;
        CHECK(got == expected);

        int total = 0;
        batch::forEach(parents, batch::writable(batch::strided<int>(&total, extent, 0)), gather);
        CHECK(total == 35 * 36 / 2);
    });
}

TEST_CASE("filter may write its indices over the list that it reads") {
    onEveryPath([] {
        std::vector<std::uint32_t> list(150);
        std::iota(list.begin(), list.end(), 1U);
        list.resize(batch::filter(list, list, [](auto& n) { return n % 50U == 0U; }));
        CHECK(list == std::vector<std::uint32_t>{49, 99, 149});
    });
}

TEST_CASE("kernels on arrays that overlap") {
    const mat4 m = rotate(translate({0.1, 0.2, 0.3}), 0.5F, {1, 2, 3}) * 0.5F;
    checkShifted<vec3, vec3>([&](auto in, auto out) { return batch::transformPoints(m, in, out); },
                             [&](const vec3& p) { return transformPoint(m, p); });
    checkShifted<vec3, vec4>([&](auto in, auto out) { return batch::toClip(m, in, out); },
                             [&](const vec3& p) { return m * vec4(p, 1); });
    checkShifted<mat4, mat4>([&](auto in, auto out) { return batch::multiply(m, in, out); },
                             [&](const mat4& b) { return m * b; });
    checkShifted<dvec3, vec3>([](auto in, auto out) { return batch::rebase(dvec3(1), in, out); },
                              [](const dvec3& p) { return vec3(p - 1); });
    const std::vector<std::int32_t> roots(extent, -1);
    checkShifted<mat4, mat4>([&](auto in, auto out) { return batch::propagate(roots, in, out); },
                             [](const mat4& local) { return local; });
}

TEST_CASE("a character's kernels on arrays that overlap") {
    const std::vector<vec3> zeros(extent);
    checkShifted<vec3, vec3>(
        [&](auto in, auto out) { return batch::morph(zeros, std::vector(10, in), std::vector(10, 0.125F), out); },
        [](const vec3& offset) {
            vec3 sum{};
            for (int k = 0; k < 10; ++k) sum += offset * 0.125F;
            return sum;
        });
    const affine palette[] = {affine(translate({1, 2, 3}))};
    const std::vector<u8vec4> joints(extent);
    checkShifted<vec3, vec3>(
        [&](auto in, auto out) { return batch::skinMesh(palette, {.joints = joints, .positions = in}, {out}); },
        [](const vec3& p) { return p + vec3(1, 2, 3); });

    onEveryPath([] {
        std::vector<trs> poses(extent + 1);
        poses[0].translation.x = 5;
        const std::span all(poses);
        CHECK(batch::blend({{all.first(extent)}}, all.first(extent), all.last(extent)) == extent);
        CHECK(poses.back().translation.x == 5);
    });
}
