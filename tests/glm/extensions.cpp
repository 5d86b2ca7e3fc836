// The drop-in's functions that xfm::glm lacks.

#include "show.hpp"

#include <glm/gtx/io.hpp>
#include <glm/gtx/matrix_transform_2d.hpp>

#include <sstream>

void usualTypes();
void startedAndSwizzled();
void wFirstAndExplicit();
void wLastAndBare();

namespace {

using namespace glm;

const vec3 a(0.3F, -1.2F, 2.4F);
const vec3 c(0.36F, 0.8F, 0.48F);
const vec4 v(0.2F, -0.7F, 0.55F, 1);
const ivec3 n(-7, 12, 0);
const uvec3 u(5, 12, 64);
const mat4 m(2, 0.5F, 0, 0, -1, 1, 0.25F, 0, 0.5F, 0, 3, 0, 1, 2, 3, 1);
const quat p = angleAxis(1.F, c);
const quat q = angleAxis(5.F, normalize(a));
const float unknown = std::numeric_limits<float>::quiet_NaN();

struct factor {
    operator float() const { return 2; }
};

void numbers() {
    SHOW(glm::sqrt(8), glm::sqrt(17U), glm::pow(-3, 3U), glm::pow(5U, 0U), glm::mod(-7, 3), glm::mod(7U, 4U));
#if GLM_VERSION_MAJOR >= 1 && GLM_VERSION_PATCH >= 3
    show("since 1.0.3", glm::log2(9), glm::log2(std::size_t{1} << 40), isfinite(p));
#endif
    SHOW(equal(u, u + 2U, 2U), notEqual(u, u + 3U, 2U), length(vec<2, long double>(3, 4)) == 5, mat4(m) *= factor{},
         quat(p) /= factor{});
    SHOW(isnan(normalize(vec3(0))), isinf(length(vec3(1e30F))), (min)(1.F, unknown), isnan((max)(unknown, 1.F)),
         step(unknown, 1.F), sin(vec1(1)), length(vec1(-2)));
    SHOW((min)(a, c, -a), (max)(a, c, -a, -c), fmin(a, unknown), glm::fmax(unknown, 1.F, 2.F), fmax(a, c, -a),
         fclamp(vec2(unknown, 2), 0.F, 1.F));
    SHOW(sec(a), csc(a), cot(a), asec(1.F / c), acsc(1.F / c), acot(a), sech(a), csch(a), coth(a), asech(c), acsch(a),
         acoth(1.F / c));
    SHOW(clamp(a), repeat(a), mirrorClamp(a), mirrorRepeat(a), iround(c * 9.F), uround(2.5), mix(1., 3., 0.25F),
         mix(u, u * 3U, 0.5), mix(a, c, bvec3(n)));
    SHOW(floatBitsToInt(next_float(a)), floatBitsToInt(prev_float(a, 3)), floatBitsToInt(nextFloat(a, ivec3(u))),
         floatBitsToInt(prevFloat(1.F)), float_distance(1.F, 1.5F), floatDistance(dvec2(1), dvec2(1.001)));
    SHOW(compAdd(a), compMul(n + 1), compMin(a), compMax(u), compNormalize<float>(u8vec3(u)),
         compNormalize<float>(i8vec3(n)), compScale<uint8>(c), compScale<int16>(v));
    SHOW(lerp(1.F, 2.F, 0.3F), lerp(a, c, c), saturate(a), atan2(a, c), isfinite(vec2(unknown, 1)), float3x3(2),
         int2(n), bool4(v));
}

void integers() {
    uvec3 carry;
    ivec3 high;
    ivec3 low;
    const uvec3 difference = usubBorrow(u, uvec3(12), carry);
    imulExtended(n, ivec3(1 << 30), high, low);
    SHOW(abs(ivec3(difference)), carry, high, low, bitCount(i8vec3(n)), findLSB(uint64(1) << 40), findMSB(i16vec3(n)),
         findNSB(u * 7U, ivec3(1, 3, 4)), bitfieldReverse(u64vec2(u)) >> uint64(32), bitfieldExtract(u, 1, 3),
         bitfieldInsert(uvec3(0xFF), uvec3(0), 2, 3), log2(u));
    SHOW(isPowerOfTwo(u), nextPowerOfTwo(u), nextPowerOfTwo(-7), prevPowerOfTwo(12U), ceilPowerOfTwo(n),
         floorPowerOfTwo(13), roundPowerOfTwo(12), roundPowerOfTwo(13U));
    for (const int x : {-8, -7, -1, 1, 7, 8}) {
        const auto f = static_cast<float>(x);
        SHOW(nextMultiple(x, 4), prevMultiple(ivec2(x), 4), ceilMultiple(x, 4), floorMultiple(x, 4),
             roundMultiple(x, 4), ceilMultiple(f, 4.F), floorMultiple(f, 4.F), roundMultiple(f * 1.5F, 4.F));
    }
}

#define BOTH(name, ...) pack##name(__VA_ARGS__), unpack##name(pack##name(__VA_ARGS__))

void packs() {
    SHOW(BOTH(Unorm1x8, v.x), BOTH(Unorm2x8, vec2(v)), BOTH(Snorm1x8, v.y), BOTH(Snorm2x8, vec2(v)),
         BOTH(Unorm1x16, v.x), BOTH(Unorm4x16, v), BOTH(Snorm1x16, v.y), BOTH(Snorm4x16, v));
    SHOW(BOTH(Unorm3x10_1x2, v), BOTH(Snorm3x10_1x2, v), BOTH(Unorm2x4, vec2(v)), BOTH(Unorm4x4, v),
         BOTH(Unorm1x5_1x6_1x5, c), BOTH(Unorm3x5_1x1, v), BOTH(Unorm2x3_1x2, c));
    SHOW(BOTH(Half1x16, a.y), BOTH(Half4x16, v), BOTH(Half, a), BOTH(F2x11_1x10, c * 9.F), BOTH(F3x9_E1x5, c * 9.F),
         packRGBM(c), unpackRGBM(v));
    SHOW(BOTH(I3x10_1x2, ivec4(n, -1)), BOTH(U3x10_1x2, uvec4(u, 2)), BOTH(Int2x8, i8vec2(n)), BOTH(Uint2x8, u8vec2(u)),
         BOTH(Int4x8, i8vec4(n, 1)), BOTH(Uint4x8, u8vec4(u, 1)));
    SHOW(BOTH(Int2x16, i16vec2(n)), BOTH(Uint2x16, u16vec2(u)), BOTH(Int4x16, i16vec4(n, 0)),
         BOTH(Uint4x16, u16vec4(u, 0)), BOTH(Int2x32, ivec2(n)), BOTH(Uint2x32, uvec2(u)));
    SHOW(packUnorm<uint8>(v), packSnorm<int16>(v), unpackUnorm<float>(u8vec3(u)), unpackSnorm<float>(i8vec3(n)));
}

void transforms() {
    SHOW(equal(m, m), notEqual(m, transpose(m)), equal(m, m + 0.1F, 0.2F), equal(m, m + 0.1F, vec4(0.2, 0, 0.2, 0)),
         notEqual(m, m * 1.0000002F, 1), mix(m, m * m, 0.25F));
    SHOW(tweakedInfinitePerspective(1.F, 2.F, 0.5F, 0.01F), orientate2(1.F), orientate3(1.F),
         derivedEulerAngleX(1.F, 2.F), derivedEulerAngleY(1.F, 2.F), derivedEulerAngleZ(1.F, 2.F));
    SHOW(make_vec1(a), make_vec2(vec1(3)), make_vec3(v), make_vec4(vec2(a)), lxNorm(a, 3), lxNorm(a, c, 3));
    SHOW(slerp(p * 0.9F, q, 0.3F), slerp(p, q, 0.3F, 2), shortMix(p, q, 0.3F), fastMix(p, q, 0.3F), exp(p),
         log(q * 2.F), pow(p, 0.3F), pow(-p * 2.F, 0.3F), pow(q, 3.F), sqrt(p));
    SHOW(squad(p, q, q, p, 0.3F), intermediate(p, q, p * p), extractRealComponent(p), cross(p, a), cross(a, p),
         isnan(p), isinf(p), lessThan(p, q), greaterThanEqual(p, q), equal(p, p));
    SHOW(triangleNormal(a, c, vec3(v)), polar(a), euclidean(vec2(a)), angle(c, normalize(a)),
         orientedAngle(vec2(0, 1), vec2(0.6, 0.8)), orientedAngle(c, normalize(a), vec3(v)));
    SHOW(translate(mat3(m), vec2(a)), rotate(mat3(m), 1.F), scale(mat3(m), vec2(a)), shearX(mat3(m), 2.F),
         shearY(mat3(m), 2.F));
    const dualquat d(p, a);
    const dualquat e(q, c);
    const auto parts = [](const dualquat& x) { return mat2x4_cast(x); };
    SHOW(parts(d * e), parts(d + e * 2.F), parts(normalize(d / 3.F)), parts(inverse(d)), parts(lerp(d, e, 0.3F)), d * c,
         c * d, d * v, mat3x4_cast(d), parts(dualquat_cast(mat3x4_cast(e))), parts(dualquat_cast(parts(d))),
         parts(dual_quat_identity<float, defaultp>()), d == e, d[1], to_string(d));
#if GLM_VERSION >= 1000
    show("since 1.0", shear(m, a, vec2(1, 2), vec2(3, 4), vec2(5, 6)), recompose(c, p, a, vec3(v), v), abs(m),
         fcompMin(vec2(unknown, 1)), fcompMax(a), quat::wxyz(1, 2, 3, 4), isMultiple(ivec2(-8, 7), 4));
#else
    show("since 1.0");
#endif
}

// What the calls from GLM's declarations do not reach.
void insides() {
    GLM_ALIGNED_TYPEDEF(vec3, wide_vec3, 32);
    std::size_t seed = 7;
    glm::detail::hash_combine(seed, 1234);
    const glm::detail::float_t<float> bits(-1.5F);
    const mat4 scaled = scaleBias<float, defaultp>(2, 3); // GLM leaves its other elements uninitialised
    SHOW(alignof(wide_vec3), seed, glm::detail::scale(a, 2.F), glm::detail::combine(a, c, 2.F, 3.F),
         glm::detail::toFloat16(a.y), glm::detail::toFloat32(0x3555), bits.negative(), bits.exponent(), bits.mantissa(),
         scaled[1].y, scaled[3]);
    SHOW(a * 2, 2. * a, v / 4U, m * 2, *value_ptr<float>(a), value_ptr<float>(m)[1], inverse<4, 4, float>(m));
    SHOW(perlin(vec2(a)), perlin(a, vec3(4)), perlin(v), simplex(vec2(a)), simplex(a), simplex(v));
    static_assert(all(equal(vec3(1), vec3(1), 0.1F)));
}

void streams() {
    std::ostringstream text;
    text << a << n << p << mat2x3(m) << io::precision(1) << io::width(4) << io::delimeter<char>('(', ')', ';')
         << io::order(io::row_major) << mat2x3(m);
    {
        const io::format_saver saver(text);
        text << io::unformatted << a << mat2x3(m);
    }
    text << a << 0.5 << std::pair<const mat4, const mat4>(m, mat4(1));
    std::string line = text.str();
    for (char& letter : line) letter = letter == '\n' ? '|' : letter == ' ' ? '_' : letter;
    SHOW(line);
}

// The numbers are not GLM's, but their ranges and means are.
void randoms() {
    dvec4 sums(0);
    bvec4 inRange(true);
    for (int i = 0; i < 20000; ++i) {
        const int die = linearRand(1, 6);
        inRange = inRange && bvec4(die >= 1 && die <= 6, epsilonEqual(length(circularRand(2.)), 2., 1e-9),
                                   epsilonEqual(length(sphericalRand(2.)), 2., 1e-9), length(diskRand(2.)) <= 2);
        sums += dvec4(die, linearRand(a, a + 1.F).x - a.x, length(ballRand(2.)), pow(gaussRand(1., 2.) - 1, 2.) / 16) /
                20000.;
    }
    SHOW(inRange, epsilonEqual(sums, dvec4(3.5, 0.5, 1.5, 1), 0.05));
}

} // namespace

int main() {
    usualTypes();
    startedAndSwizzled();
    wFirstAndExplicit();
    wLastAndBare();
    numbers();
    integers();
    packs();
    transforms();
    insides();
    streams();
    randoms();
}
