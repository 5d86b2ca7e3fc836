"""The structure of include/."""

import re
import runpy

from common import ROOT, STRICT, Case, compile_source, compilers, main, run, sample, setting

# A file includes only its own row, which is a folder or a header and its parts, and the rows above it.
LAYERS = ["fwd", "detail/", "clip_space maybe strided", "detail/lanes", "detail/formulas", "detail/careful", "detail/text.hpp", "scalar", "vec", "swizzle mat",
          "quat transform interop", "euler rotations curves dual_quat affine view projection", "shapes gpu", "axes camera culling clipping", "xfm", "detail/batch", "batch io hash glsl",
          "detail/glm", "glm module"]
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
            for compiler in sample(compilers()[:1], compilers()[1:]) if header.name != "halves.hpp" else []:
                compile_source(f'#include "{header}"\n' * 2, "-fsyntax-only", *STRICT, compiler=compiler)

    def test_each_includes_only_lower_layers(self):
        for path in FOLDER.rglob("*.*"):
            for name in re.findall(r'#include "(.*?)"', path.read_text()):
                own, other = unit_of(path), unit_of(path.parent / name)
                self.assertTrue(own == other or LAYER[other] < LAYER[own], f"{path} includes {name}")

    def test_only_the_lowest_layers_know_about_compilers_and_instruction_sets(self):
        for path in FOLDER.rglob("*.*"):
            if unit_of(path) not in ("detail/", "detail/lanes") and path.name not in ("paths.hpp", "each_path.inl", "macros.hpp", "configuration.hpp"):
                self.assertEqual(re.findall(r"^#if(?!ndef XFM_\w+_HPP| defined\(__cpp_lib_format\)).*|_mm_\w+|__builtin_ia32|__asm__", path.read_text(), re.M), [], path)

    def test_a_public_header_has_no_block_of_detail(self):
        for path in FOLDER.rglob("*.hpp"):
            if not unit_of(path).startswith("detail"):
                self.assertNotRegex(path.read_text(), r"(?m)^namespace xfm::detail(?!::storage \{\nusing)", path)

    def test_the_fitted_constants_are_those_of_the_script(self):
        fit = runpy.run_path(ROOT / "tools" / "fit.py")
        for name, (header, *_) in fit["FITS"].items():
            for coefficient in fit["coefficients"](name):
                self.assertIn(coefficient.lstrip("-"), (FOLDER / "detail" / "formulas" / header).read_text(), name)

    def test_the_main_headers_include_no_standard_header_in_a_release_build(self):
        for header in (FOLDER / "xfm.hpp", ROOT / "single_include" / "xfm.hpp"):
            listing = compile_source(f'#include "{header}"', "-DNDEBUG", "-fsyntax-only", "-H").stderr
            self.assertEqual([line for line in listing.splitlines() if line.startswith(".") and str(ROOT) not in line], [])

    def test_the_single_header_is_current(self):
        run(setting("CMAKE"), "-DCHECK=ON", f"-DOUTPUT={ROOT}/single_include/xfm.hpp", "-P", ROOT / "cmake" / "SingleHeader.cmake")


main()
