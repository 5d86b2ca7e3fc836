"""The Conan 2 recipe: conan create cmake/conan"""

import re
from pathlib import Path

from conan import ConanFile
from conan.tools.cmake import CMake, CMakeToolchain, cmake_layout
from conan.tools.files import copy


class Xfm(ConanFile):
    name = "xfm"
    description = "Header-only C++20 math for graphics transforms"
    license = "MIT"
    package_type = "header-library"
    settings = "os", "arch", "compiler", "build_type"

    def set_version(self):
        header = Path(self.recipe_folder, "../../include/xfm/detail/base/version.hpp").read_text()
        self.version = ".".join(re.findall(r"#define XFM_VERSION_\w+ (\d+)", header))

    def export_sources(self):
        for pattern in ("CMakeLists.txt", "LICENSE", "cmake/*", "include/*"):
            copy(self, pattern, Path(self.recipe_folder).parents[1], self.export_sources_folder)

    def layout(self):
        cmake_layout(self)

    def package_id(self):
        self.info.clear()

    def generate(self):
        CMakeToolchain(self).generate()

    def build(self):
        CMake(self).configure({f"XFM_BUILD_{part}": "OFF" for part in ("TESTS", "BENCH", "EXAMPLES")})

    def package(self):
        CMake(self).install()
        copy(self, "LICENSE", self.source_folder, Path(self.package_folder, "licenses"))

    def package_info(self):
        # CMake users get xfm's own package, which has xfm::dropin, xfm::glm and xfm::module too, and asks for C++20.
        self.cpp_info.set_property("cmake_find_mode", "none")
        self.cpp_info.builddirs = ["share/cmake/xfm"]
        self.cpp_info.bindirs = []
        self.cpp_info.libdirs = []
