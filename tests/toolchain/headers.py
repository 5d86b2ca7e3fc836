"""The structure of include/."""

import re
import runpy

from common import ROOT, STRICT, Case, compile_source, compilers, main, run, sample, setting

# A file includes only its own row, which is a folder or a header and its parts, and the rows above it.
LAYERS = ["fwd", "detail/", "clip_space strided", "detail/lanes", "maybe detail/handover.hpp", "detail/numerics detail/steps detail/fast detail/careful scalar vec",
          "detail/text.hpp swizzle mat", "quat transform interop", "euler rotations curves dual_quat affine view projection", "shapes gpu",
          "axes camera culling clipping", "xfm", "detail/batch detail/bounds", "batch io hash glsl bounds packing smoothing spaces", "detail/wide animation", "wide",
          "detail/glm glm dropin", "module"]
# These work together, and may include each other.
MUTUAL = {LAYERS[5], LAYERS[-2]}
LAYER = {name: layer for layer, names in enumerate(LAYERS) for name in names.split()}
FOLDER = ROOT / "include" / "xfm"


def unit_of(path):
    parts = path.resolve().relative_to(FOLDER).parts
    if parts[0] != "detail":
        return parts[0].split(".")[0] if parts[0] != "xfm.cppm" else "module"
    return "detail/" + (parts[1] if "detail/" + parts[1] in LAYER else "")


class Headers(Case):
    def test_each_compiles_alone_and_twice(self):
        for header in FOLDER.rglob("*.hpp"):
            for compiler in sample(compilers()[:1], compilers()[1:]):
                compile_source(f'#include "{header}"\n' * 2, "-fsyntax-only", *STRICT, compiler=compiler)

    def test_each_includes_only_lower_layers(self):
        for path in FOLDER.rglob("*.*"):
            for name in re.findall(r'#include "(.*?)"', path.read_text()):
                own, other = unit_of(path), unit_of(path.parent / name)
                self.assertTrue(own == other or LAYER[other] < LAYER[own] + (LAYERS[LAYER[own]] in MUTUAL), f"{path} includes {name}")

    def test_only_the_lowest_layers_know_about_compilers_and_instruction_sets(self):
        for path in FOLDER.rglob("*.*"):
            if unit_of(path) not in ("detail/", "detail/lanes", "detail/glm") and path.name not in ("paths.hpp", "registers.hpp"):
                self.assertEqual(re.findall(r"^#if(?!ndef XFM_\w+_HPP| defined\((?:__cpp_lib_format|GLM_ENABLE_EXPERIMENTAL)\)).*|_mm_\w+|__builtin_ia32|__asm__", path.read_text(), re.M), [], path)

    def test_a_public_header_has_no_block_of_detail(self):
        for path in FOLDER.rglob("*.hpp"):
            if not unit_of(path).startswith("detail"):
                self.assertNotRegex(path.read_text(), r"(?m)^namespace xfm::detail(?!::(storage|lanes) \{\nusing)", path)

    def test_the_fitted_constants_are_those_of_the_script(self):
        fit = runpy.run_path(ROOT / "tools" / "fit.py")
        for name in fit["FITS"]:
            for coefficient in fit["coefficients"](name):
                self.assertIn(coefficient.lstrip("-"), (FOLDER / "detail" / "numerics" / "polynomials.hpp").read_text(), name)

    def test_the_main_headers_include_no_standard_header_in_a_release_build(self):
        for header in (FOLDER / "xfm.hpp", ROOT / "single_include" / "xfm.hpp"):
            listing = compile_source(f'#include "{header}"', "-DNDEBUG", "-fsyntax-only", "-H").stderr
            self.assertEqual([line for line in listing.splitlines() if line.startswith(".") and str(ROOT) not in line], [])

    def test_no_file_name_is_used_twice(self):
        names = [path.name for path in FOLDER.rglob("*.*")]
        self.assertEqual({name for name in names if names.count(name) > 1}, set())

    def test_each_part_of_the_single_header_compiles_alone(self):
        for part in "BATCH IO HASH GLSL GLM BOUNDS WIDE ANIMATION PACKING SMOOTHING SPACES".split():
            compile_source(f'#include "{ROOT}/single_include/xfm.hpp"', f"-DXFM_WITH_{part}", "-fsyntax-only", *STRICT)

    def test_the_single_header_is_current(self):
        run(setting("CMAKE"), "-DCHECK=ON", f"-DOUTPUT={ROOT}/single_include/xfm.hpp", "-P", ROOT / "cmake" / "SingleHeader.cmake")


main()
