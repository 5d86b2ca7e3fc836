"""xfm::glm and xfm::dropin against GLM: the same types and numbers, or else no program."""

import math
import re
from pathlib import Path

from common import ROOT, STRICT, USE_CORE, Case, compile_source, compilers, main, run, setting

START = "#include <xfm/glm.hpp>\n"


def agree(ours, theirs):
    """Word by word. A word such as real4 names the type of the numbers that follow."""
    tolerance = 0
    for a, b in zip(ours.split(), theirs.split()):
        tolerance = {"real4": 1e-5, "real8": 1e-14}.get(a, 0 if a.startswith("whole") else tolerance)
        if a != b and not (re.fullmatch(r"[-\d.e+]+", a + b) and math.isclose(float(a), float(b), rel_tol=tolerance, abs_tol=tolerance)):
            return False
    return len(ours.split()) == len(theirs.split())


class Compare(Case):
    def test_the_comparison_notices_a_type_and_a_number(self):
        self.assertEqual([agree("real4 1", other) for other in ("real4 1.000001", "real8 1", "real4 1.001", "real4 nan")], [True, False, False, False])

    def check_alike(self, program, real, least):
        version = re.findall(r"define GLM_VERSION_(?:MAJOR|MINOR|PATCH)\s+(\d+)", (Path(setting("GLM_INCLUDE")) / "glm/detail/setup.hpp").read_text())
        old = [int(number) for number in version] < [1, 0, 3]
        ours, theirs = ([line for line in run(setting(side)).stdout.splitlines() if not (old and line.startswith("since"))] for side in (program, real))
        self.assertEqual(len(ours), len(theirs))
        self.assertGreater(len(ours), least)
        self.assertEqual([(a, b.split("=>")[1]) for a, b in zip(ours, theirs) if not agree(a, b)], [])

    def test_each_call_gives_glms_result_under_each_macro(self):
        self.check_alike("OURS", "REAL", 120)
        self.check_alike("DROPIN", "REAL", 120)
        self.check_alike("DROPIN_EXTENSIONS", "REAL_EXTENSIONS", 60)

    def test_the_drop_in_meets_xfm_and_works_through_a_plain_include_path(self):
        run(setting("CMAKE"), f"-DOUTPUT={self.folder}/headers", "-P", ROOT / "cmake" / "GlmHeaders.cmake")
        source = """#include <glm/gtc/matrix_transform.hpp>
            #include <xfm/wide.hpp>
            static_assert(sizeof(glm::vec3) == SIZE && xfm::vec3(glm::vec3(xfm::vec3(1, 2, 3))).z == 3);
            constexpr xfm::mat4 model = glm::translate(glm::mat4(1), {1, 2, 3});
            int main() {
                glm::vec4 points[] = {{1, 1, 1, 1}};
                xfm::batch::forEach(xfm::batch::writable(xfm::batch::as<xfm::vec4>(points)), [](auto& p) { p = model * p; });
                return points[0] != glm::mat4(model) * glm::vec4(1);
            }"""
        for compiler, flags in zip(compilers(), (["-DSIZE=12"], ["-DSIZE=16", "-DGLM_FORCE_INTRINSICS", "-DGLM_FORCE_DEFAULT_ALIGNED_GENTYPES"])):
            run(self.program(source, f"-I{self.folder}/headers", *STRICT, *flags, compiler=compiler))

    def test_a_header_brings_the_names_that_glms_brings_and_leaves_the_others_to_the_program(self):
        # Each is a header, a call that needs it, and the names of the later ones.
        steps = [("glm", "normalize(vec3(1))", "pi, e, scale, perspective, epsilon"),
                 ("gtc/matrix_transform", "rotate(mat4(1), pi<float>(), vec3(1))", "yaw, pitch, roll, angle, axis, lerp"),
                 ("gtc/quaternion", "yaw(slerp(quat(), quat(), 0.F))", "value_ptr"),
                 ("gtc/type_ptr", "value_ptr(mat4_cast(quat()))", "rotation, orientation, row, column, length2, sec, repeat")]
        for i, (header, call, _) in enumerate(steps):
            own = ", ".join(names for _, _, names in steps[i:])
            source = f"#include <glm/glm.hpp>\n#include <glm/{header}.hpp>\nusing namespace glm;\nint {own};\nauto x = {call}; int all[] = {{{own}}};"
            for headers in ("GLM_INCLUDE", "DROPIN_HEADERS"):
                compile_source(source, "-fsyntax-only", f"-I{setting(headers)}")

    def test_glm_hpp_alone_brings_std_hash(self):
        source = "#include <glm/glm.hpp>\ntemplate <> struct std::hash<glm::ivec2> { auto operator()(glm::ivec2 v) const { return std::hash<int>()(v.x); } };"
        compile_source(source, "-fsyntax-only", f"-I{setting('DROPIN_HEADERS')}")

    def test_noise_has_glms_very_bits(self):
        source = """#include <glm/gtc/noise.hpp>
            #include <cstdio>
            template <int N, class T> void sample() {
                unsigned seed = 1;
                const auto next = [&seed] { return (seed = seed * 1664525 + 1013904223) >> 8; };
                for (int i = 0; i < 3000; ++i) {
                    glm::vec<N, T> p, period;
                    for (int k = 0; k < N; ++k) {
                        const T x = T(next()) / (1 << 24) - T(0.5);
                        const T kinds[] = {x * 20, x * 3000, x * T(1e8), T(int(x * 40)) / 4, k == 0 ? x * 20 : p.x};
                        p[k] = kinds[i % 5];
                        period[k] = T(1 + next() % 9000) / (i % 2 == 0 ? 1 : 100);
                    }
                    std::printf("%a %a %a\\n", perlin(p) + 0., perlin(p, period) + 0., simplex(p) + 0.);
                }
            }
            int main() { sample<2, float>(), sample<3, float>(), sample<4, float>(), sample<2, double>(), sample<3, double>(), sample<4, double>(); }"""
        ours, theirs = (run(self.program(source, "-O1", "-ffp-contract=off", f"-I{setting(headers)}")).stdout.splitlines() for headers in ("DROPIN_HEADERS", "GLM_INCLUDE"))
        self.assertEqual([pair for pair in zip(ours, theirs, strict=True) if pair[0] != pair[1]][:3], [])

    def test_the_drop_in_takes_integers_when_unrestricted(self):
        source = """#include <glm/glm.hpp>
            #if GLM_CONFIG_UNRESTRICTED_GENTYPE != GLM_ENABLE || GLM_PLATFORM == GLM_PLATFORM_ANDROID || GLM_COMPILER & GLM_COMPILER_VC
            #error
            #endif
            using namespace glm;
            int main() { return dot(ivec2(1, 2), ivec2(3, 4)) != 11 || mix(2, 5, 2) != 8 || cross(ivec3(1, 0, 0), ivec3(0, 2, 0)).z != 2; }"""
        run(self.program(source, "-DGLM_FORCE_UNRESTRICTED_GENTYPE", "-Werror=undef", f"-I{setting('DROPIN_HEADERS')}"))

    def test_xfms_own_calls_do_not_change(self):
        source = USE_CORE + """int main() {
            const auto r = test::callEverything(0.7f);
            for (int i = 0; i < r.ends[r.count - 1]; ++i) printf("%a ", r.scalars[i]);
            printf("%a %a", xfm::mod(xfm::dvec2(1), 0.1).x, double(xfm::mix(1, 10, 0.75f)));
        }"""
        plain = run(self.program(source)).stdout
        self.assertEqual(run(self.program(START + source, "-DGLM_FORCE_LEFT_HANDED", "-DGLM_FORCE_DEPTH_ZERO_TO_ONE")).stdout, plain)

    def test_a_macro_that_cannot_be_obeyed_is_named(self):
        for name in ("CTOR_INIT", "DEFAULT_ALIGNED_GENTYPES", "QUAT_DATA_WXYZ", "UNRESTRICTED_GENTYPE", "UNRESTRICTED_FLOAT"):
            self.assertRegex(compile_source(START, f"-DGLM_FORCE_{name}", "-E", status=1).stderr, f"cannot obey.*GLM_FORCE_{name}.*Remove it")
        self.assertIn("stands in for GLM", compile_source("#include <glm/glm.hpp>\n" + START, "-E", f"-I{setting('GLM_INCLUDE')}", status=1).stderr)

    def test_a_program_can_ask_for_the_version_and_the_convention(self):
        questions = ["GLM_VERSION >= 990", "GLM_CONFIG_CLIP_CONTROL & GLM_CLIP_CONTROL_ZO_BIT", "GLM_CONFIG_CLIP_CONTROL & GLM_CLIP_CONTROL_RH_BIT",
                     "GLM_CONFIG_CLIP_CONTROL == GLM_CLIP_CONTROL_LH_NO", "GLM_CONFIG_LENGTH_TYPE == GLM_LENGTH_SIZE_T",
                     "GLM_CONFIG_SWIZZLE == GLM_SWIZZLE_DISABLED", "GLM_CONFIG_CTOR_INIT == GLM_CTOR_INIT_DISABLE", "GLM_CONFIG_SIMD == GLM_ENABLE"]
        source = "".join(f"#if {question}\nanswer{i}\n#endif\n" for i, question in enumerate(questions))
        for macros in ([], ["-DGLM_FORCE_DEPTH_ZERO_TO_ONE"], ["-DGLM_FORCE_LEFT_HANDED", "-DGLM_FORCE_SIZE_T_LENGTH"]):
            ours, theirs = (re.findall(r"answer\d", compile_source(start + source, "-E", "-Wundef", "-Werror", "-idirafter", setting("GLM_INCLUDE"), *macros).stdout)
                            for start in (START, "#include <glm/glm.hpp>\n"))
            self.assertEqual(ours, theirs)

    def test_no_header_falls_through_to_an_installed_glm(self):
        for headers in ("GLM_HEADERS", "DROPIN_HEADERS"):
            self.check_headers(Path(setting("GLM_INCLUDE")), Path(setting(headers)))

    def check_headers(self, real, ours):
        names = [path.relative_to(real) for path in (real / "glm").rglob("*.h*") ]
        self.assertGreater(len(names), 250)
        self.assertEqual([name for name in names if not (ours / name).exists()], [])
        parts = {part for name in names for part in re.findall(r"#include <(.*)>", (ours / name).read_text())}
        self.assertEqual([part for part in parts if not (ROOT / "include" / part).exists()], [])
        errors = compile_source("#include <glm/glm.hpp>\n#include <glm/gtx/pca.hpp>", "-fsyntax-only", f"-I{ours}", status=1).stderr
        self.assertRegex(errors, "has no <glm/gtx/pca.hpp>")
        self.assertLess(errors.count("\n"), 6)

    def test_each_edit_in_the_manual_is_needed_and_is_enough(self):
        section = (ROOT / "docs" / "from-glm.md").read_text(encoding="utf-8").split("### What needs an edit")[1].split("\n#")[0]
        edits = re.findall(r"^\| `(.*?)` \| `(.*?)`", section, re.M)
        self.assertGreater(len(edits), 8)

        def functions(side):
            return "".join(f"void f{i}(vec3 v, vec4 v4, dvec3 d, quat q, mat4 m, uvec2 u) {{ {edit[side]}; }}\n" for i, edit in enumerate(edits))

        compile_source("#include <glm/ext.hpp>\nusing namespace glm;\n" + functions(0), "-fsyntax-only", "-DGLM_ENABLE_EXPERIMENTAL", f"-I{setting('GLM_INCLUDE')}")
        compile_source(START + "using namespace glm;\n" + functions(1), "-fsyntax-only")
        errors = compile_source(START + "using namespace glm;\n" + functions(0), "-fsyntax-only", status=1).stderr
        self.assertEqual({int(line) for line in re.findall(r"<stdin>:(\d+):\d+: error", errors)}, set(range(3, 3 + len(edits))))

    def test_it_is_in_the_single_header_and_compiles_beside_the_other_namespaces(self):
        source = f"""#define XFM_WITH_GLM
            #include "{ROOT}/single_include/xfm.hpp"
            #include <math.h>
            using namespace std; using namespace glm; using namespace xfm;
            static_assert(lookAt(vec3(0), vec3(0, 0, 1), vec3(0, 1, 0))[2].z == 1 && perspective(1.f, 1.f, 1.f, 2.f)[2].w == 1);
            float f(float x) {{ return sin(x) + pow(x, x) + floor(x) + mod(x, x) + mix(x, x, x) + abs(x); }}"""
        for compiler in compilers():
            compile_source(source, "-DGLM_FORCE_LEFT_HANDED", "-fsyntax-only", *STRICT, compiler=compiler)


main()
