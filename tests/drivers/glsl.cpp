// Each function of glsl.hpp against Mesa: the same expression, as C++ and in a compute shader.

#include "../../examples/shading/compute.hpp"
#include "../support/check.hpp"

#include <xfm/glsl.hpp>

namespace {

// a is from -4 to 4, b from -1 to 1, p positive, h in quarters, n any bits, and the rest as their names say.
// clang-format off
#define OPERANDS \
    dvec4 da, db, dh; \
    vec4 a, b, p, h, n, unit, across, halves; \
    ivec4 i, j, field; \
    uvec4 u, v, unused;

struct operands { OPERANDS };

// What has an `out` parameter, as functions in both languages.
#define WRAPPERS \
    vec4 modfOf(vec4 x, bool second) { vec4 w; vec4 f = modf(x, w); return second ? w : f; } \
    dvec4 modfOf(dvec4 x, bool second) { dvec4 w; dvec4 f = modf(x, w); return second ? w : f; } \
    vec4 frexpOf(vec4 x, bool second) { ivec4 e; vec4 f = frexp(x, e); return second ? vec4(e) : f; } \
    uvec4 carried(uvec4 x, uvec4 y, bool second) { uvec4 c; uvec4 s = uaddCarry(x, y, c); return second ? c : s; } \
    uvec4 borrowed(uvec4 x, uvec4 y, bool second) { uvec4 c; uvec4 s = usubBorrow(x, y, c); return second ? c : s; } \
    uvec4 extended(uvec4 x, uvec4 y, bool second) { uvec4 m; uvec4 l; umulExtended(x, y, m, l); return second ? m : l; } \
    ivec4 extended(ivec4 x, ivec4 y, bool second) { ivec4 m; ivec4 l; imulExtended(x, y, m, l); return second ? m : l; }
WRAPPERS
// clang-format on

#define TEXT_OF(...) #__VA_ARGS__
#define TEXT(...) TEXT_OF(__VA_ARGS__)

// The error may be `absolute` plus `relative` times the result.
struct expression {
    const char* text;
    double relative, absolute;
    dvec4 value;
};

constexpr double ulp = 0x1p-23;

#define EXACT(...) {#__VA_ARGS__, 0, 0, dvec4(__VA_ARGS__)}
#define WITHIN(relative, absolute, ...) {#__VA_ARGS__, relative, absolute, dvec4(__VA_ARGS__)}

// The precisions are GLSL's, and Vulkan's where GLSL states none. An inherited one is worked out for these operands.
struct expressions : operands {
    std::vector<expression> results() const {
        // clang-format off
        return {
            WITHIN(3 * ulp, 0, radians(a)), WITHIN(3 * ulp, 0, degrees(a)),
            WITHIN(0, 0x1p-11, sin(b * 3.F)), WITHIN(0, 0x1p-11, cos(b * 3.F)), WITHIN(0x1p-10, 0x1p-10, tan(b)),
            WITHIN(4096 * ulp, 0, atan(a)), WITHIN(4096 * ulp, 0, atan(a, b)),
            WITHIN(0, 4096 * ulp, asin(b)), WITHIN(0, 4096 * ulp, acos(b)),
            WITHIN(12 * ulp, 12 * ulp, sinh(a)), WITHIN(12 * ulp, 0, cosh(a)), WITHIN(0, 24 * ulp, tanh(a)),
            WITHIN(3 * ulp, 0x1p-20, asinh(a)), WITHIN(3 * ulp, 0x1p-20, acosh(p + 1.25F)), WITHIN(3 * ulp, 0x1p-20, atanh(b * 0.9F)),
            WITHIN(32 * ulp, 0, pow(p, b)), WITHIN(11 * ulp, 0, exp(a)), WITHIN(11 * ulp, 0, exp2(a)),
            WITHIN(3 * ulp, 0x1p-21, log(p)), WITHIN(3 * ulp, 0x1p-21, log2(p)),
            WITHIN(4.5 * ulp, 0, sqrt(p)), WITHIN(2 * ulp, 0, inversesqrt(p)), WITHIN(2 * ulp, 0, inversesqrt(abs(da))),

            EXACT(abs(a)), EXACT(abs(j)), EXACT(sign(h)), EXACT(sign(j)), EXACT(floor(h)), EXACT(ceil(h)), EXACT(trunc(h)),
            EXACT(round(a)), EXACT(roundEven(h)), EXACT(roundEven(a * 4e6F)), EXACT(fract(h)), EXACT(mod(h, 2.F)),
            EXACT(trunc(dh)), EXACT(roundEven(dh)), EXACT(floor(da)),
            EXACT(modfOf(a, false)), EXACT(modfOf(a, true)), EXACT(modfOf(da, false)),
            EXACT(min(a, b)), EXACT(max(a, 0.5F)), EXACT(min(i, j)), EXACT(max(u, v)), EXACT(clamp(a, -1.F, 2.F)), EXACT(clamp(j, -2, 5)),
            WITHIN(0, 16 * ulp, mix(a, h, abs(b))), EXACT(mix(a, n, lessThan(n, b))), EXACT(mix(i, j, lessThan(a, b))),
            EXACT(mix(lessThan(a, h), lessThan(u, v), lessThan(a, b))), EXACT(step(b, a)), WITHIN(0, 8 * ulp, smoothstep(-2.F, 3.F, a)),
            EXACT(isnan(n)), EXACT(isinf(n)), EXACT(floatBitsToInt(a)), EXACT(floatBitsToUint(a)),
            EXACT(intBitsToFloat((i & 0x3FFFFFFF) | 0x10000000)), EXACT(uintBitsToFloat(u >> 3U | 0xA0000000U)),
            WITHIN(0, 8 * ulp, fma(a, b, h)), EXACT(frexpOf(h, false)), EXACT(frexpOf(p, true)), EXACT(ldexp(a, j)),

            EXACT(packUnorm2x16(vec2(b)), packSnorm2x16(vec2(h)), packUnorm4x8(b), packSnorm4x8(b * 1.5F)),
            WITHIN(2.5 * ulp, 0, unpackUnorm2x16(u.x), unpackSnorm2x16(u.y)),
            WITHIN(2.5 * ulp, 0, unpackUnorm4x8(u.x)), WITHIN(2.5 * ulp, 0, unpackSnorm4x8(u.x)),
            EXACT(packHalf2x16(vec2(halves)), packHalf2x16(vec2(h)), unpackHalf2x16((u.x & 0xBFFFBFFFU) | 0x04000400U)),
            EXACT(unpackDouble2x32(da.x), packDouble2x32(uvec2(u.x, u.y >> 3U | 0x20000000U)), 0),

            WITHIN(0, 64 * ulp, length(a), distance(a, b), dot(a, b), length(a.x)), WITHIN(0, 8 * ulp, cross(vec3(a), vec3(b)), dot(a.x, b.x)),
            WITHIN(0, 8 * ulp, normalize(a)), EXACT(faceforward(a, h, vec4(j))), WITHIN(0, 64 * ulp, reflect(a, unit)),
            WITHIN(0, 16 * ulp, refract(across, unit, 0.7F)),
            WITHIN(0, 8 * ulp, normalize(a.x), distance(a.x, b.x), reflect(a.x, sign(b.x)), faceforward(a.x, b.x, b.y)),
            EXACT(matrixCompMult(mat4(a, b, p, h), mat4(h, a, b, p))[2]), EXACT(outerProduct(a, vec3(b))[2]),
            EXACT(transpose(mat4(a, b, p, h))[1]), EXACT(vec4(determinant(mat4(h, vec4(j), vec4(field), vec4(1, 2, 3, 4))))),
            WITHIN(0, 16 * ulp, inverse(mat4(b, unit, across, b * b) + mat4(5))[1]),

            EXACT(lessThan(h, vec4(j))), EXACT(lessThanEqual(h, floor(h))), EXACT(greaterThan(u, v)), EXACT(greaterThanEqual(j, field)),
            EXACT(equal(h, floor(h))), EXACT(notEqual(lessThan(a, b), lessThan(i, j))), EXACT(not_(lessThan(da, db))),
            EXACT(any(lessThan(a, b)), all(lessThan(a, b)), any(lessThan(vec2(a), vec2(b))), all(lessThan(vec3(a), vec3(p)))),

            EXACT(carried(u, v, false)), EXACT(carried(u, v, true)), EXACT(borrowed(u, v, false)), EXACT(borrowed(u, v, true)),
            EXACT(extended(u, v, false)), EXACT(extended(u, v, true)), EXACT(extended(i, ivec4(v), false)), EXACT(extended(i, ivec4(v), true)),
            EXACT(bitfieldExtract(i, field.x, field.y)), EXACT(bitfieldExtract(u, field.x, field.y)), EXACT(bitfieldInsert(u, v, field.x, field.y)),
            EXACT(bitfieldReverse(i)), EXACT(bitCount(u)), EXACT(findLSB(j)), EXACT(findLSB(v)), EXACT(findMSB(j)), EXACT(findMSB(i)), EXACT(findMSB(v)),
            EXACT(vec4(a.x, vec3(j))), EXACT(vec4(u.x >> 9U, vec2(a), true)),
        };
        // clang-format on
    }
};

expressions someOperands(test::random<float>& r) {
    const auto four = [](auto make) { return vec<decltype(make()), 4>{make(), make(), make(), make()}; };
    const auto bits = [&] { return static_cast<unsigned>(r.bits()); };
    expressions x{};
    x.a = r.vector4(4);
    x.b = r.vector4();
    x.p = four([&] { return r.power(-6, 6); });
    x.h = round(r.vector4(16)) / 4;
    x.n = uintBitsToFloat(four([&] {
        return (r.below(2) == 0 ? bits() : bits() & 0x80000000U) | (r.below(2) == 0 ? 0x7F800000U : 0x10000000U);
    }));
    x.unit = normalize(r.vector4());
    x.across = normalize(r.vector4());
    x.halves = {unpackHalf2x16((bits() & 0xBFFFBFFFU) | 0x04000400U), 0, 0}; // GLSL leaves the rounding of others open
    x.i = ivec4(four(bits));
    x.j = four([&] { return r.below(17) - 8; });
    x.u = four(bits);
    x.v = four(bits);
    x.v >>= four([&] { return bits() % 32; });
    x.field.x = r.below(33);
    x.field.y = r.below(33 - x.field.x);
    x.da = dvec4(x.a) / 3;
    x.db = x.b;
    x.dh = x.h;
    return x;
}

} // namespace

TEST_CASE("each GLSL function gives Mesa's result: exactly where GLSL defines it, and otherwise within its precision") {
    constexpr std::size_t samples = 512;
    constexpr std::size_t most = 128;
    struct record {
        operands in;
        dvec4 out[most];
    };
    STATIC_REQUIRE(sizeof(operands) % 32 == 0);
    test::random<float> r;
    std::vector<record> records(samples);
    std::vector<std::vector<expression>> ours;
    for (record& each : records) {
        const expressions x = someOperands(r);
        each.in = x;
        ours.push_back(x.results());
    }
    REQUIRE(ours[0].size() <= most);

    std::string source =
        "#version 450\n#define not_ not\nlayout(local_size_x = 64) in;\n"
        "struct record { " TEXT(
            OPERANDS) " dvec4 results[128]; };\n"
                      "layout(std430, binding = 0) buffer block { record records[]; };\n" TEXT(
                          OPERANDS WRAPPERS) "\n#define self records[gl_GlobalInvocationID.x]\nvoid main() {\n";
    for (const char* const name :
         {"da", "db", "dh", "a", "b", "p", "h", "n", "unit", "across", "halves", "i", "j", "field", "u", "v"})
        source.append(name).append(" = self.").append(name).append(";\n");
    for (std::size_t k = 0; k < ours[0].size(); ++k)
        source.append("self.results[")
            .append(std::to_string(k))
            .append("] = dvec4(")
            .append(ours[0][k].text)
            .append(");\n");
    const example::compute mesa;
    mesa.loadGlsl(source + "}");
    mesa.run(samples / 64, std::as_writable_bytes(std::span(records)));

    for (std::size_t k = 0; k < ours[0].size(); ++k) {
        std::size_t s = 0;
        const auto agrees = [&] {
            const expression& e = ours[s][k];
            const dvec4& theirs = records[s].out[k];
            return all(mix(lessThanEqual(abs(e.value - theirs), abs(e.value) * e.relative + e.absolute), bvec4(true),
                           equal(e.value, theirs)));
        };
        while (s + 1 < samples && agrees()) ++s;
        CAPTURE(ours[s][k].text, ours[s][k].value, records[s].out[k], ours[s][k].value - records[s].out[k]);
        CHECK(agrees());
    }
}
