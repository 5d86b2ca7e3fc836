"""The demo draws the engine model on the SIMD path when the newest compilers build it, with -ffast-math too."""

import re
from pathlib import Path

from common import ROOT, Case, compile_source, main, newest, run, sample, setting


class Newest(Case):
    def draw(self, demo):
        report = run(demo, setting("ENGINE_MODEL"), "--size", "160,120", "--pick", "80,60", "--output", self.folder / "out.png").stdout
        self.assertGreater((self.folder / "out.png").stat().st_size, 10000)
        return report

    def test_the_engine_model(self):
        def gist(report):
            return re.findall(r"\d+ triangles|pick \(80, 60\): .*", report)

        expected = gist(self.draw(setting("DEMO")))
        self.assertEqual(len(expected), 2)
        for compiler in sample(newest()[1:], newest()[:1]):
            compile_source("#include <xfm/xfm.hpp>\nstatic_assert(XFM_LANES == 1);", "-fsyntax-only", "-ffast-math", compiler=compiler)
            # ./dev writes these wrappers, which link the system's libraries.
            wrapper = Path(compiler).with_name("system-" + Path(compiler).name.split("-")[-1])
            build = self.folder / wrapper.name
            run(setting("CMAKE"), "-S", ROOT, "-B", build, f"-DCMAKE_CXX_COMPILER={wrapper}", "-DCMAKE_CXX_FLAGS=-O2 -ffast-math",
                "-DCMAKE_BUILD_TYPE=None", "-DXFM_BUILD_TESTS=OFF", "-DXFM_BUILD_BENCH=OFF")
            run(setting("CMAKE"), "--build", build, "--target", "xfm_demo", "-j", 2)
            self.assertEqual(gist(self.draw(build / "examples" / "xfm_demo")), expected)


main()
