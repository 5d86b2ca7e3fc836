"""The released programs and bytes, and every function passed by name, at each level of optimisation.

Each class is a test of its own in CTest.
"""

import re
import runpy
from pathlib import Path

from common import ROOT, Case, compile_source, main, newest, run, sample, setting

HERE = Path(__file__).parent
LEVELS = ["-O0", "-Og", "-O1", "-O2", "-Os"]
STAND_INS = {"X": "vec3", "M": "mat4", "To": "quat", "From": "vec4", "Shape": "sphere", "Points": "corners", "View": "affine", "FloatOrVec": "float"}
NO_ADDRESS = r"(min|max|clamp)\(float "  # these are for mixed types only
START = """#include <xfm/batch.hpp>
#include <xfm/bounds.hpp>
#include <xfm/glsl.hpp>
#include <xfm/packing.hpp>
#include <xfm/smoothing.hpp>
using namespace xfm;
using namespace xfm::batch;
using std::size_t, std::int32_t, std::uint32_t, xfm::detail::view_of;
template <class F, class... A> decltype(auto) through(F f, A&... a) { return f(a...); }
"""


def calls_by_name():
    """For each free function of the reference: one that takes its address, and calls through that."""
    tool = runpy.run_path(ROOT / "tools" / "reference.py")
    tool["SPELLINGS"][:] = [rule for rule in tool["SPELLINGS"] if not rule[0].startswith(("^const", "view_of"))]
    lines = {line for header, entries in tool["read"]().entries.items() if header not in ("io", "hash", "wide", "animation", "spaces") for entry in entries for line in entry.lines}
    for i, line in enumerate(sorted(lines)):
        found = re.fullmatch(r"(\w[\w:<>, ]*[&*]?) ([\w+*/%&|^~=!<>-]+)\((.*)\);(?: //.*)?", line)
        if not found or "..." in line or re.search("<[A-Z]|[sS]wizzle", found[2]):
            continue  # these have an address only once their template arguments are chosen
        stand_ins = {**STAND_INS, "X": "dual_quat" if found[2] != "toMat4" else "mat3"} if found[2].startswith("to") else STAND_INS
        text = re.sub(r" = [\w:.{}()]+", "", f"{found[1]}@{found[3]}").replace("X::value_type", "float").replace("M::value_type", "float")
        text = re.sub(r"\b[A-Z]\w*", lambda word: stand_ins.get(word[0], word[0]), text).replace("vec(N-1)", "vec3")
        result, parameters = re.sub(r"(vec|mat)[NCRK](x[NCRK])?\b", r"\g<1>4", text).split("@")
        if re.search(r"\b[A-Z]", result + parameters):
            continue  # any type that the operator takes
        if re.match(NO_ADDRESS, f"{found[2]}({parameters}"):
            continue
        arguments = "".join(", " + name for name in re.findall(r"(\w+)(?:, (?![^<]*>)|$)", parameters))
        yield f"{result} call{i}({parameters}) {{ return through(static_cast<{result} (*)({parameters})>({found[2]}){arguments}); }}\n"


class Levels(Case):
    def check_releases(self, compiler, levels):
        for level in levels:
            for version, suffix in ((1, ""), (2, "-2"), (3, "-3")):
                with self.subTest(level=level, version=version):
                    self.assertIn(" 0 failed", run(self.program(f'#include "{HERE}/program{suffix}.cpp"', level, compiler=compiler)).stdout)
                    self.assertIn(" 0 failed", run(self.program(f'#include "{HERE}/bytes{suffix}.cpp"', level, compiler=compiler), HERE / f"bytes-{version}.txt").stdout)

    def check_addresses(self, compiler, levels):
        calls = list(calls_by_name())
        self.assertGreater(len(calls), 400)
        for level in levels:
            with self.subTest(level=level):
                compile_source(START + "".join(calls), level, "-DNDEBUG", "-S", "-o", self.folder / "calls.s", compiler=compiler)


class Gcc(Levels):
    def test_the_releases(self):
        self.check_releases(setting("CXX"), LEVELS)


class Clang(Levels):
    def test_the_releases(self):
        self.check_releases(setting("CLANG"), LEVELS)


class ByName(Levels):
    def test_each_function_can_be_called_through_its_address(self):
        self.check_addresses(setting("CXX"), sample(["-Og", "-O1"], ["-O0", "-O2", "-Os"]))
        for compiler in sample([], [setting("CLANG"), *newest()]):
            self.check_addresses(compiler, LEVELS)

    def test_a_function_with_a_target_of_its_own_can_call_xfm(self):
        source = START + """#ifdef __x86_64__
            __attribute__((target("arch=haswell")))
            #endif
            vec4 f(const mat4& m, vec3 v, strided<vec3> all) {
                transformPoints(m, all, all);
                trs made;
                v += normalize(v) * xfm::abs(v[1]) + rotateY(radians(v.x))[0].xyz();
                return inverse(m) * lookAt(v, {}, {0, 1, 0}, clip_space::vulkan()) * vec4(*maybe<vec3>(v), made.scale.x);
            }"""
        for compiler in (setting("CXX"), setting("CLANG")):
            for level in ("-O0", "-Og", "-O2"):
                compile_source(source, level, "-S", "-o", self.folder / "f.s", compiler=compiler)


main()
