#include "../support/check.hpp"

#include <xfm/hash.hpp>
#include <xfm/packing.hpp>

namespace {

double degreesBetween(const ref::vector& a, const ref::vector& b) {
    return static_cast<double>(ref::atan2(length(cross(a, b)), dot(a.withW(0), b.withW(0))) * 180 / ref::pi);
}

constexpr vec3 axes[] = {{1, 0, 0}, {-1, 0, 0}, {0, 1, 0}, {0, -1, 0}, {0, 0, 1}, {0, 0, -1}};

} // namespace

REAL_TEST("a packed normal is within 0.005 degrees, at any length") {
    test::random<TestType> r;
    for (int i = 0; i < 20000; ++i) {
        const v3<TestType> n = r.direction();
        const v3<TestType> back = unpackOctahedral<TestType>(packOctahedral(n * r.power(-100, 100)));
        REQUIRE((degreesBetween(n, back) <= 0.005 && off(length(back), 1) <= 2));
    }
}

REAL_TEST("a packed rotation is within 0.3 degrees") {
    test::random<TestType> r;
    for (int i = 0; i < 20000; ++i) {
        // The worst are those with four equal components.
        const auto q = i % 2 == 0 ? r.rotation() : test::unitQuat<TestType>(r.vector4(0.01) + r.sign());
        const ref::vector turn = ref::hamilton(conjugate(q), unpackRotation<TestType>(packRotation(q)));
        REQUIRE(length(turn.withW(0)) * 2 * 180 / ref::pi <= 0.3);
        REQUIRE(packRotation(-q) == packRotation(q));
    }
}

REAL_TEST("a packed tangent frame is within 0.02 degrees, and keeps its sign") {
    test::random<TestType> r;
    for (int i = 0; i < 5000; ++i) {
        const m3<TestType> m = toMat3(i % 4 == 0 ? angleAxis(pi<TestType>, r.direction()) : r.rotation());
        const TestType side = r.sign();
        const auto [normal, tangent] = unpackTangentFrame<TestType>(packTangentFrame(m[2] * 3, {m[0] + m[2], side}));
        REQUIRE((degreesBetween(normal, m[2]) <= 0.02 && degreesBetween(tangent, m[0]) <= 0.02 && tangent.w == side));
    }
}

TEST_CASE("the axes and the identity are exact") {
    STATIC_REQUIRE(unpackRotation(packRotation(quat::identity())) == quat::identity());
    for (const vec3& n : axes) {
        CHECK(unpackOctahedral(packOctahedral(n)) == n);
        for (const vec3& t : axes) {
            for (const float side : {-1.F, 1.F}) {
                if (dot(n, t) == 0)
                    CHECK(unpackTangentFrame(packTangentFrame(n, {t, side})) == tangent_frame{n, {t, side}});
            }
        }
    }
}

TEST_CASE("what has no direction packs to something defined, and any bits unpack to a valid value") {
    for (const float bad : {0.F, test::nan<float>, test::infinity<float>}) {
        CHECK(packOctahedral(vec3(bad)) == packOctahedral({0, 0, 1}));
        CHECK(packRotation(quat::xyzw(bad, 0, 0, bad)) == packRotation(quat::identity()));
        CHECK(unpackTangentFrame(packTangentFrame(vec3(bad), vec4(bad))) == tangent_frame{{0, 0, 1}, {1, 0, 0, 1}});
        CHECK(unpackTangentFrame(packTangentFrame({0, 1, 0}, {0, 1, bad, -1})).normal == vec3(0, 1, 0));
    }
    test::random<float> r;
    for (int i = 0; i < 2000; ++i) {
        const auto bits = i == 0 ? 0 : r.bits();
        const tangent_frame frame = unpackTangentFrame(__builtin_bit_cast(packed_tangent_frame, bits));
        const vec4 lengths(length(unpackOctahedral(static_cast<std::uint32_t>(bits))),
                           length(unpackRotation(static_cast<std::uint32_t>(bits))), length(frame.normal),
                           length(cross(frame.normal, frame.tangent.xyz())));
        REQUIRE(off(lengths, {1, 1, 1, 1}) <= 2);
    }
}

// Worked out by hand from docs/packing.md. They are a stored format, and must never change.
TEST_CASE("the bits are those of the documented formats") {
    CHECK(packOctahedral({1, -1, 2}) == 0xE000'2000);
    CHECK(packOctahedral({1, -1, -2}) == 0xA001'5FFF);
    CHECK(packRotation(quat::identity()) == 0xC000'0000);
    CHECK(packRotation(quat::xyzw(0, -0.8, 0.6, 0)) == 0x4000'024E);
    CHECK(packTangentFrame({0, 0, 1}, {1, 0, 0, -1}) == packed_tangent_frame(0, 0, 0, -32767));
    CHECK(packTangentFrame({1, 0, 0}, {0, 1, 0, 1}) == packed_tangent_frame(16383, 16383, 16383, 16384));
    CHECK(packSnorm3x10_1x2({1, -1, 0, -5}) == 0xC008'05FF);
    CHECK(packUnorm3x10_1x2({1, test::nan<float>, 0.25, 0.7}) == 0x9000'03FF);
    CHECK(packHalf4x16({1, -2, 65504, 0x1p-24}) == 0x0001'7BFF'C000'3C00);
    CHECK(unpackSnorm3x10_1x2(0x8008'01FF) == vec4(1, -1, 0, -1));
    CHECK(unpackUnorm3x10_1x2(0x4000'03FF) == vec4(1, 0, 0, 1.F / 3));
    CHECK(unpackHalf4x16(0x0001'7BFF'C000'3C00) == vec4(1, -2, 65504, 0x1p-24));
}

TEST_CASE("a tangent frame prints, hashes and converts") {
    const tangent_frame frame{{0, 0, 1}, {1, 0, 0, -1}};
    std::ostringstream text;
    text << dtangent_frame(frame);
    CHECK(text.str() == "tangent_frame{normal: (0, 0, 1), tangent: (1, 0, 0, -1)}");
    CHECK(std::hash<tangent_frame>()(frame) != std::hash<tangent_frame>()({}));
}
