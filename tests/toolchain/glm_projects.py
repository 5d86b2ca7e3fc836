"""Projects that get GLM in each of the usual ways, switched to the drop-in with no edit but to what they link."""

import shutil
from pathlib import Path

from common import ROOT, Case, compilers, main, run, setting

# It fails unless both its files have the drop-in, with the project's own setting.
MAIN = """#include <glm/gtc/matrix_transform.hpp>
    bool engineHasXfm();
    int main() { return !engineHasXfm() || xfm::vec3(glm::vec3(2)).x != 2 || glm::ortho(0.f, 1.f, 0.f, 1.f, 0.f, 1.f)[3].z != DEPTH; }"""
ENGINE = '#include "glm/glm.hpp"\nbool engineHasXfm() { return xfm::vec2(glm::vec2(1)).y == 1; }'
APP = "add_library(engine STATIC engine.cpp)\nadd_executable(app main.cpp)\ntarget_link_libraries(app PRIVATE engine)\n"
FETCH = """include(FetchContent)
    FetchContent_Declare(glm GIT_REPOSITORY https://example.invalid/glm.git GIT_TAG 1.0.1)
    FetchContent_MakeAvailable(glm)
"""


class Projects(Case):
    def setUp(self):
        super().setUp()
        self.write("app/main.cpp", MAIN.replace("DEPTH", "-1"))
        self.write("app/engine.cpp", ENGINE)
        self.app = self.folder / "app"

    def vendor(self, place):
        shutil.copytree(Path(setting("GLM_INCLUDE")) / "glm", self.app / place / "glm")

    def installed(self, name="prefix"):
        build = self.folder / "xfm-build"
        run(setting("CMAKE"), "-S", ROOT, "-B", build, *(f"-DXFM_BUILD_{part}=OFF" for part in ("TESTS", "BENCH", "EXAMPLES")))
        run(setting("CMAKE"), "--install", build, "--prefix", self.folder / "first")
        shutil.rmtree(build)
        return (self.folder / "first").rename(self.folder / name)

    def build(self, lists, *options, status=0, compiler=None):
        self.write("app/CMakeLists.txt", f"cmake_minimum_required(VERSION 3.11)\nproject(app CXX)\nset(CMAKE_CXX_STANDARD 14)\n{lists}")
        build = self.folder / "build"
        shutil.rmtree(build, ignore_errors=True)
        run(setting("CMAKE"), "-S", self.app, "-B", build, f"-DCMAKE_CXX_COMPILER={compiler or setting('CXX')}", *options)
        built = run(setting("CMAKE"), "--build", build, status=status)
        if status == 0:
            run(build / "app")
        return built.stdout + built.stderr

    def test_the_drop_in_wins_over_a_vendored_copy(self):
        self.vendor("third_party")
        self.build(f'include_directories(third_party)\nadd_subdirectory("{ROOT}" xfm)\n{APP}target_link_libraries(engine PUBLIC xfm::dropin)')
        self.build(f"""find_package(xfm CONFIG REQUIRED PATHS "{self.installed()}")\n{APP}
            target_include_directories(engine SYSTEM BEFORE PUBLIC third_party)
            target_link_libraries(engine PUBLIC xfm::glm)""")

    def test_a_target_that_does_not_link_it_keeps_its_glm(self):
        self.vendor("third_party")
        self.write("app/main.cpp", "#include <glm/glm.hpp>\nbool engineHasXfm();\nint main() { return !engineHasXfm(); }\n#ifndef GLM_SETUP_INCLUDED\n#error\n#endif")
        self.build(f'include_directories(third_party)\nadd_subdirectory("{ROOT}" xfm)\n{APP}target_link_libraries(engine PRIVATE xfm::dropin)')

    def test_a_copy_beside_the_source_stops_the_build_and_is_named(self):
        self.vendor(".")
        self.write("app/engine.cpp", '#include "glm/glm.hpp"')
        for compiler in compilers():
            output = self.build(f'add_subdirectory("{ROOT}" xfm)\n{APP}target_link_libraries(engine PUBLIC xfm::dropin)', status=None, compiler=compiler)
            (error,) = (line for line in output.splitlines() if "error:" in line)
            self.assertIn("app/glm/", error)
            self.assertIn("remove_this_copy_of_GLM_which_hides_xfm_dropin", output)

    def test_find_package_takes_it_only_by_glm_dir(self):
        prefix = self.installed("moved here")
        asked = f"-Dglm_DIR={prefix}/share/xfm/as_glm"
        self.build(f"find_package(glm 0.9.9 REQUIRED)\nfind_package(glm CONFIG)\n{APP}target_link_libraries(engine PUBLIC glm::glm glm glm::glm-header-only)", asked)
        self.build(f"find_package(glm REQUIRED)\ninclude_directories(${{GLM_INCLUDE_DIRS}})\n{APP}", asked)
        self.write("app/main.cpp", "int main() {}")
        self.build("find_package(glm QUIET)\nif(TARGET xfm::dropin)\nmessage(FATAL_ERROR unasked)\nendif()\nadd_executable(app main.cpp)", f"-DCMAKE_PREFIX_PATH={prefix}")

    def test_fetch_content_and_add_subdirectory(self):
        asked = f"-DFETCHCONTENT_SOURCE_DIR_GLM={ROOT}"
        self.build(f"{FETCH}{APP}target_include_directories(engine PUBLIC ${{glm_SOURCE_DIR}})", asked)
        self.write("app/main.cpp", MAIN.replace("DEPTH", "0"))
        self.build(f"""{FETCH}{APP}target_link_libraries(engine PUBLIC glm::glm)
            target_compile_definitions(glm PUBLIC GLM_FORCE_DEPTH_ZERO_TO_ONE)
            install(TARGETS engine EXPORT engine)
            install(EXPORT engine DESTINATION share/engine)""", asked)
        self.build(f"""add_subdirectory("{ROOT}" glm EXCLUDE_FROM_ALL)\n{APP}target_link_libraries(engine PUBLIC glm)
            target_compile_definitions(glm INTERFACE GLM_FORCE_DEPTH_ZERO_TO_ONE)""", "-DXFM_AS_GLM=ON")

    def test_make_and_meson_take_it_only_by_their_search_path(self):
        prefix = self.installed()
        folder = prefix / "share/xfm/as_glm"
        self.write("app/Makefile", "app: main.cpp engine.cpp\n\t$(CXX) -std=c++11 $(shell $(PKG_CONFIG) --cflags glm) $^ -o $@\n")
        run(setting("MAKE"), "-C", self.app, f"CXX={setting('CXX')}", f"PKG_CONFIG=PKG_CONFIG_PATH='{folder}' {setting('PKG_CONFIG')}")
        run(self.app / "app")
        self.write("app/meson.build", """project('app', 'cpp', default_options: ['cpp_std=c++14'])
            executable('app', 'main.cpp', 'engine.cpp', dependencies: dependency('glm', version: '>=0.9.9'))""")
        run(setting("MESON"), "setup", self.folder / "out", self.app, f"--pkg-config-path={folder}")
        run(setting("MESON"), "compile", "-C", self.folder / "out")
        run(self.folder / "out" / "app")
        self.assertEqual([path.name for path in (prefix / "share/pkgconfig").iterdir()], ["xfm.pc"])


main()
