"""known.cpp under each fast-math flag and pragma. Each class is a test of its own in CTest."""

import platform
from pathlib import Path

from common import MSVC_PATH, Case, compile_source, main, newest, run, sample, setting

SOURCE = f'#include "{Path(__file__).with_name("known.cpp")}"\n'
X64 = platform.machine() == "x86_64"
REORDER = "-fassociative-math -fno-signed-zeros -fno-trapping-math"
USUAL = ["-O3 -ffast-math -march=native", "-ffast-math -fno-finite-math-only"]
OTHERS = ["-ffast-math", "-ffinite-math-only", "-funsafe-math-optimizations", REORDER, "-freciprocal-math -ffp-contract=fast -march=native"]
GCC_PRAGMA, CLANG_PRAGMA = '#pragma GCC optimize("fast-math")', "#pragma float_control(precise, off)"
GCC = sample([*USUAL, GCC_PRAGMA], [*OTHERS, *(["-mfpmath=387"] if X64 else [])])
CLANG = sample([*USUAL, CLANG_PRAGMA],
               [*OTHERS, "-ffp-model=fast -march=native", "-fno-honor-nans -fapprox-func", "#pragma clang fp reassociate(on) contract(fast)"])


class Modes(Case):
    def check(self, compiler, modes, *flags):
        for mode in modes:
            with self.subTest(compiler=compiler, mode=mode):
                pragma, options = (mode + "\n", []) if mode.startswith("#") else ("", mode.split())
                self.assertIn(" passed, 0 failed", run(self.program(pragma + SOURCE, "-O2", "-DNDEBUG", *flags, *options, compiler=compiler)).stdout)


class Gcc(Modes):
    def test_each_mode(self):
        self.check(setting("CXX"), GCC)


class Clang(Modes):
    def test_each_mode(self):
        self.check(setting("CLANG"), CLANG)

    def test_the_path_of_clang_cl(self):
        self.check(setting("CLANG"), ["-ffast-math"], *MSVC_PATH)

    def test_the_path_of_msvc_with_fast_math(self):
        if "avx2" not in Path("/proc/cpuinfo").read_text().split():
            self.skipTest("this CPU has no AVX2")
        as_msvc = [*MSVC_PATH, "-DXFM_AS_MSVC", "-mavx2", "-mxsave", "-I", self.write("intrin.h", "").parent]
        self.check(setting("CLANG"), ["-ffast-math"], *as_msvc)
        # Its debug builds inline nothing, so the forms on registers would be slower there.
        product = "xfm::mat4 f(const xfm::mat4& m) { return m * m; }"
        uses_registers = lambda *flags: "multiplyInto" in compile_source(product, *as_msvc, *flags, "-S", "-o", "-", compiler=setting("CLANG")).stdout
        self.assertEqual([uses_registers(), uses_registers("-D_DEBUG")], [True, False])


class Newest(Modes):
    def test_the_modes_that_allow_the_most(self):
        gcc, clang = newest()
        self.check(gcc, sample(USUAL[:1], [USUAL[1], GCC_PRAGMA]))
        self.check(clang, sample(USUAL[:1], [USUAL[1], CLANG_PRAGMA]))


main()
