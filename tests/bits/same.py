"""hashes.cpp must print the same from every compiler, set of flags and target, and paths.cpp must pass with no flag.

Each class is a test in CTest.
"""

import re
from pathlib import Path

from common import ROOT, Case, main, newest, run, sample, setting

SOURCE = Path(__file__).with_name("hashes.cpp")


class Bits(Case):
    def hashes(self, compiler, *flags, start=(), suffix=""):
        program = self.folder / f"hashes{suffix}"
        steps = ["-fconstexpr-steps=100000000"] if "clang" in compiler or "em++" in compiler else []
        run(compiler, "-std=c++20", f"-I{ROOT / 'include'}", "-ffp-contract=off", *steps, *flags, SOURCE, "-o", program)
        return run(*start, program).stdout.splitlines()

    def check(self, *how, **options):
        expected = run(setting("HASHES")).stdout.splitlines()
        self.assertGreater(len(set(line.split(": ")[-1] for line in expected)), 200)
        got = self.hashes(*how, **options)
        self.assertEqual(([line for line in got if line not in expected], len(got)), ([], len(expected)), how)


class Gcc(Bits):
    def test_each_level(self):
        # GCC 12's vectoriser fuses alternating sums whatever -ffp-contract says. docs/same-bits.md has the flag.
        for flags in sample(["-O2 -DNDEBUG"], ["-march=native", "-O3 -march=native -DNDEBUG -fno-tree-slp-vectorize"]):
            self.check(setting("CXX"), *flags.split())


class Clang(Bits):
    def test_each_back_end(self):
        for flags in sample(["-DXFM_BACKEND=plain", "-DXFM_BACKEND=intrinsics"], ["-O2 -march=native -DNDEBUG"]):
            self.check(setting("CLANG"), *flags.split())

    def test_the_hashes_notice_fusing(self):
        if "fma" not in Path("/proc/cpuinfo").read_text().split():
            self.skipTest("this CPU has no FMA")
        with self.assertRaisesRegex(AssertionError, "differ"):
            self.check(setting("CLANG"), "-mfma", "-ffp-contract=on", "-DNDEBUG")


class NoFlag(Case):
    def check(self, compiler, may_fuse, *flags):
        """The assembly shows what the AVX-512 path does, also on a CPU that cannot run it."""
        run(compiler, "-std=c++20", f"-I{ROOT / 'include'}", "-O2", *flags, "-S", SOURCE.with_name("paths.cpp"), "-o", self.folder / "paths.s")
        functions = re.findall(r"(?ms)^(_Z[\w.]+):(.*?)\.cfi_endproc", (self.folder / "paths.s").read_text())
        self.assertGreater(sum("zmm" in body for _, body in functions), 20)
        self.assertEqual([name for name, body in functions if re.search(r"\tvfn?m", body) and not re.search(may_fuse, name)], [])
        run(compiler, self.folder / "paths.s", "-o", self.folder / "paths")
        run(self.folder / "paths")

    def test_gcc(self):
        self.check(setting("CXX"), "^$")

    def test_clang(self):
        # Its AVX-512 code for a user's body does fuse, and the probe that finds that out keeps it from running.
        self.check(setting("CLANG"), "avx512RoundsAlikeILb1|usersLoops", "-DXFM_MAX_LANES=16")


class Fused(Case):
    def test_a_hard_element_changes_no_bit_of_its_neighbours(self):
        if "fma" not in Path("/proc/cpuinfo").read_text().split():
            self.skipTest("this CPU has no FMA")
        for compiler in (setting("CXX"), setting("CLANG")):
            run(self.program(f'#include "{SOURCE.with_name("neighbours.cpp")}"', "-O2", "-march=native", "-DNDEBUG", compiler=compiler))


class Newest(Bits):
    def test_for_this_cpu(self):
        for compiler in sample(newest()[1:], newest()[:1]):
            self.check(compiler, "-O3", "-march=native", "-DNDEBUG")


class Arm64(Bits):
    def test_both_back_ends(self):
        for flags in sample([[], ["-DXFM_BACKEND=intrinsics"]], [["-O2"]]):
            self.check(setting("ARM64"), "-static", "-DNDEBUG", *flags, start=[setting("QEMU_ARM64")])


class Wasm(Bits):
    def test_with_simd(self):
        self.check(setting("EMSCRIPTEN"), "-O1", "-msimd128", "-DNDEBUG", "-sSINGLE_FILE", "-sEXIT_RUNTIME", start=[setting("NODE")], suffix=".js")


main()
