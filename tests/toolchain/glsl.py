"""glsl.hpp against the list of the specification's names, beside other headers, and against the CPU's own halves."""

import re
from pathlib import Path

from common import ROOT, STRICT, Case, compile_source, compilers, main, run

# Sections 8.1 to 8.8 of GLSL 4.60, without ftransform, which reads fixed-function state. Each group has its arguments:
# f, i, u and b are scalars or vectors of any one size, and a capital is written to.
NAMES = {
    "f": """radians degrees sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh exp log exp2 log2 sqrt inversesqrt abs sign floor
        trunc round roundEven ceil fract isnan isinf floatBitsToInt floatBitsToUint length normalize""",
    "f, f": "atan pow mod min max step distance dot reflect", "f, f, f": "clamp mix smoothstep fma faceforward", "f, F": "modf",
    "f, I": "frexp", "f, i": "ldexp", "f, f, 0.5f": "refract", "f, f, b": "mix",
    "i": "abs sign intBitsToFloat bitfieldReverse bitCount findLSB findMSB", "u": "uintBitsToFloat bitfieldReverse bitCount findLSB findMSB",
    "i, i": "min max", "u, u, u": "clamp", "i, 1, 2": "bitfieldExtract", "u, u, 1, 2": "bitfieldInsert",
    "u, u, U": "uaddCarry usubBorrow", "u, u, U, U": "umulExtended", "i, i, I, I": "imulExtended",
    "vec2()": "packUnorm2x16 packSnorm2x16 packHalf2x16", "vec4()": "packUnorm4x8 packSnorm4x8", "uvec2()": "packDouble2x32",
    "1u": "unpackUnorm2x16 unpackSnorm2x16 unpackUnorm4x8 unpackSnorm4x8 unpackHalf2x16", "1.0": "unpackDouble2x32",
    "vec3(), vec3()": "cross outerProduct lessThan lessThanEqual greaterThan greaterThanEqual equal notEqual",
    "mat2x3(), mat2x3()": "matrixCompMult", "mat3()": "transpose determinant inverse", "bvec3()": "any all not_",
}
CALLS = "".join(f"(void){name}({arguments});\n" for arguments, names in NAMES.items() for name in names.split())
USE = f"""template <class Tf, class Ti, class Tu, class Tb> void use(Tf f, Tf F, Ti i, Ti I, Tu u, Tu U, Tb b) {{ {CALLS} }}
    void use() {{
        use<float, int, uint, bool>({{}}, {{}}, {{}}, {{}}, {{}}, {{}}, {{}});
        use<vec3, ivec3, uvec3, bvec3>({{}}, {{}}, {{}}, {{}}, {{}}, {{}}, {{}});
    }}
    static_assert(sizeof(sin(1.f)) == 4 && sizeof(pow(1.f, 1.f)) == 4 && sizeof(sin(1)) == 8 && sizeof(pow(1.f, 2)) == 8);"""


class Glsl(Case):
    def test_each_name_takes_scalars_and_vectors_beside_the_c_and_cpp_libraries(self):
        for compiler in compilers():
            for before in ("", "#include <math.h>\n#include <algorithm>\nusing namespace std;\n"):
                compile_source(f"{before}#include <xfm/glsl.hpp>\nusing namespace xfm;\n{USE}", "-fsyntax-only", *STRICT, compiler=compiler)

    def test_each_name_is_judged_on_mesa(self):
        judged = set(re.findall(r"(\w+)\(", (ROOT / "tests/drivers/glsl.cpp").read_text()))
        self.assertEqual({name for names in NAMES.values() for name in names.split()} - judged, set())

    def test_halves_are_the_cpus_own(self):
        if "f16c" not in Path("/proc/cpuinfo").read_text().split():
            self.skipTest("this CPU has no F16C")
        source = """#include <immintrin.h>
            #include <xfm/glsl.hpp>
            int main() {
                unsigned wrong = 0;
                for (unsigned h = 0; h < 65536; ++h) {
                    const unsigned bits = xfm::floatBitsToUint(_cvtsh_ss(h));
                    wrong += xfm::floatBitsToUint(xfm::unpackHalf2x16(h).x) != bits;
                    for (unsigned near : {bits, bits + 0xFFF, bits + 0x1000, bits + 0x1001, h * 65537, h << 16}) {
                        const float x = xfm::uintBitsToFloat(near);
                        wrong += xfm::packHalf2x16({x, 0}) != _cvtss_sh(x, _MM_FROUND_TO_NEAREST_INT);
                    }
                }
                printf("%u", wrong);
            }"""
        for flags in ([], ["-ffast-math"]):
            self.assertEqual(run(self.program("#include <initializer_list>\n" + source, "-O2", "-mf16c", *flags)).stdout, "0")


main()
