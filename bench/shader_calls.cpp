// The rows of glsl.hpp, in float. Like calls.cpp, it is built for xfm and for both forms of GLM.

#include "calls.hpp"
#include "dialect.hpp"

#include <xfm/glsl.hpp>

namespace bench {
namespace {

using namespace math::library;

void addShaderCalls(const library& lib) {
    using V = math::vector<float, 4>;
    using V2 = math::packed<float, 2>;
    using I = math::vector<int, 4>;
    using U = math::packed<unsigned, 4>;     // GLM's aligned one has no bitCount that compiles
    using M = math::packed_matrix<float, 4>; // nor, in 0.9.9, a matrixCompMult
    // Numbers from -1 to 1, their bits as integers, and positive ones.
    const struct {
        input<V> any, positives;
        input<U> words, otherWords;
        input<I> ints;
        input<M> dense;
        output<V> vec4{asVec4};
        output<M> mat4{asMat4};
        output<U> uvec4{{4, 1, shape::indices}};
        output<unsigned> word{asIndex};
    } o{{&inputs::rotations},      {&inputs::positives}, {&inputs::rotations},
        {&inputs::otherRotations}, {&inputs::rotations}, {&inputs::denseA}};
    using T = float;
#define ONE(name, in) ROW1("GLSL " #name, vec4, in, out = name(a))
    ONE(sin, any);
    ONE(cos, any);
    ONE(tan, any);
    ONE(asin, any);
    ONE(acos, any);
    ONE(atan, any);
    ONE(sinh, any);
    ONE(cosh, any);
    ONE(tanh, any);
    ONE(asinh, any);
    ONE(atanh, any);
    ONE(exp, any);
    ONE(exp2, any);
    ONE(log, positives);
    ONE(log2, positives);
    ONE(inversesqrt, positives);
#undef ONE
    ROW1("GLSL acosh", vec4, positives, out = acosh(a + 1.F));
    ROW2("GLSL atan of two", vec4, any, positives, out = atan(a, b));
    ROW2("GLSL pow", vec4, positives, any, out = pow(a, b));
    ROW1("GLSL trunc", vec4, any, out = trunc(a * 9.F));
    ROW1("GLSL roundEven", vec4, any, out = roundEven(a * 9.F));
    ROW1("GLSL modf", vec4, any, V whole; out = modf(a * 9.F, whole); out += whole * 2.F);
    ROW1("GLSL frexp", vec4, any, I exponent; out = frexp(a, exponent); out += V(exponent));
    ROW2("GLSL ldexp", vec4, any, ints, out = ldexp(a, b & 7));
    ROW2("GLSL fma", vec4, any, positives, out = EITHER(fma(a, b, a), a * b + a));
    ROW1("GLSL isnan, isinf", word, any, out = any(isnan(a)) || !any(isinf(a)));
    ROW2("GLSL lessThan, mix", vec4, any, positives, out = mix(a, b, lessThan(a, b)));
    ROW2("GLSL other comparisons", word, any, positives,
         out = any(lessThanEqual(a, b)) + 2U * any(greaterThan(a, b)) + 4U * all(greaterThanEqual(b, a)) +
               8U * all(notEqual(a, b)));
    ROW2("GLSL equal, all", word, any, positives, out = all(not_(equal(a, b))));
    ROW1("GLSL floatBitsToUint", uvec4, any, out = U(floatBitsToUint(a)));
    ROW1("GLSL uintBitsToFloat", vec4, words, out = V(uintBitsToFloat(a)));
    ROW1("GLSL packUnorm4x8", word, any, out = packUnorm4x8(a));
    ROW1("GLSL packSnorm4x8", word, any, out = packSnorm4x8(a));
    ROW1("GLSL packUnorm2x16", word, any, out = packUnorm2x16(V2(a)));
    ROW1("GLSL packSnorm2x16", word, any, out = packSnorm2x16(V2(a)));
    ROW1("GLSL packHalf2x16", word, any, out = packHalf2x16(V2(a)));
    ROW1("GLSL unpackUnorm4x8", vec4, words, out = unpackUnorm4x8(a.x));
    ROW1("GLSL unpackSnorm4x8", vec4, words, out = unpackSnorm4x8(a.x));
    ROW1("GLSL unpack 2x16", vec4, words, out = V(unpackUnorm2x16(a.x), unpackSnorm2x16(a.y)));
    ROW1("GLSL unpackHalf2x16", vec4, words, out = V(unpackHalf2x16(a.x & 0xBFFFBFFFU), 0, 0));
    ROW2("GLSL faceforward", vec4, any, positives, out = faceforward(b, a, b));
    ROW2("GLSL matrixCompMult", mat4, dense, dense, out = matrixCompMult(a, b));
    ROW2("GLSL outerProduct", mat4, any, positives, out = M(outerProduct(a, b)));
    ROW2("GLSL uaddCarry", uvec4, words, otherWords, U carry; out = uaddCarry(a, b, carry); out = out ^ carry);
    ROW2("GLSL umulExtended", uvec4, words, otherWords, U low; umulExtended(a, b, out, low); out = out ^ low);
    ROW2("GLSL imulExtended", uvec4, ints, ints, I high; I low; imulExtended(a, b, high, low); out = U(high ^ low));
    ROW1("GLSL bitfieldExtract", uvec4, words, out = bitfieldExtract(a, 5, 9));
    ROW2("GLSL bitfieldInsert", uvec4, words, otherWords, out = bitfieldInsert(a, b, 5, 9));
    ROW1("GLSL bitfieldReverse", uvec4, words, out = bitfieldReverse(a));
    ROW1("GLSL bitCount", uvec4, words, out = U(bitCount(a)));
    ROW1("GLSL findLSB", uvec4, words, out = U(findLSB(a)));
    ROW1("GLSL findMSB", uvec4, words, out = U(findMSB(a)));
    ROW1("GLSL swizzle", vec4, any, out = EITHER(swizzle<"wzxy">(a), V(a.w, a.z, a.x, a.y)));
}

const bool added = later(math::name, addShaderCalls);

} // namespace
} // namespace bench
