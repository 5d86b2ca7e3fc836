// The decoders of docs/packing.md on Mesa, against the CPU's.

#include "../../examples/shading/compute.hpp"
#include "../support/check.hpp"

#include <xfm/packing.hpp>

#include <bit>
#include <fstream>

TEST_CASE("the manual's GLSL unpacks what the CPU does") {
    std::ostringstream page;
    page << std::ifstream(XFM_PACKING_PAGE).rdbuf();
    std::string decoders;
    for (std::size_t at = 0; (at = page.str().find("```glsl\n", at)) != std::string::npos;) {
        at += 8;
        decoders += page.str().substr(at, page.str().find("```", at) - at);
    }

    struct item {
        uvec4 bits;
        vec4 results[7];
    };
    test::random<float> r;
    std::vector<item> items(2000);
    for (item& one : items) {
        const auto frame = std::bit_cast<uvec2>(packTangentFrame(r.direction(), {r.direction(), r.sign()}));
        one.bits = {frame, packRotation(r.rotation()), static_cast<unsigned>(r.bits())};
    }
    const example::compute gpu;
    gpu.loadGlsl("#version 450\nlayout(local_size_x = 1) in;\n" + decoders + R"(
        struct item { uvec4 bits; vec4 results[7]; };
        layout(std430, binding = 0) buffer all_items { item items[]; };
        void main() {
            uvec4 bits = items[gl_GlobalInvocationID.x].bits;
            vec3 normal;
            vec4 tangent;
            unpackTangentFrame(bits.xy, normal, tangent);
            items[gl_GlobalInvocationID.x].results = vec4[](vec4(normal, 0), tangent, unpackRotation(bits.z), vec4(unpackOctahedral(bits.w), 0),
                unpackSnorm3x10_1x2(bits.w), unpackUnorm3x10_1x2(bits.w), unpackHalf4x16(bits.zw & 0xBBFFBBFFu | 0x04000400u));
        })");
    gpu.run(static_cast<unsigned>(items.size()), std::as_writable_bytes(std::span(items)));

    for (const auto& [bits, got] : items) {
        const tangent_frame frame = unpackTangentFrame(std::bit_cast<packed_tangent_frame>(bits.xy()));
        const vec4 expected[] = {
            {frame.normal, 0},
            frame.tangent,
            layoutCast<vec4>(unpackRotation(bits.z)),
            {unpackOctahedral(bits.w), 0},
            unpackSnorm3x10_1x2(bits.w),
            unpackUnorm3x10_1x2(bits.w),
            unpackHalf4x16(std::bit_cast<std::uint64_t>((uvec2(bits.z, bits.w) & 0xBBFFBBFFU) | 0x04000400U))};
        for (int k = 0; k < 7; ++k) REQUIRE(off(got[k], expected[k]) <= 8);
    }
}
