"""The debugger visualisers. Visual Studio cannot run here, so its file is checked through a compiler."""

import re
from xml.etree import ElementTree

from common import ROOT, Case, compile_source, main, run, setting

FOLDER = ROOT / "cmake" / "debuggers"


class Debuggers(Case):
    def test_gdb_prints_vectors_flat_and_matrices_by_rows(self):
        program = self.program("""#include <xfm/xfm.hpp>
            using namespace xfm;
            mat3x2 m = mat3x2::fromRows({1, 0.1, 3}, {4, 5, 6});
            constinit affine a({1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 2, 3});
            trs pose;
            maybe<ivec2> some = ivec2(1, 2), none{};
            std140::vec3 padded(7, 8, 9);
            int main() {}""", "-g", "-O2")
        shown = run(setting("GDB"), "-nx", "-batch", "-x", FOLDER / "xfm_gdb.py", *(f"-ex=p {name}" for name in "m a pose some none padded".split()), program).stdout
        self.assertEqual(re.findall(r"\$\d = (.*)", shown), [
            "rows [(1, 0.1, 3), (4, 5, 6)]", "rows [(1, 0, 0, 1), (0, 1, 0, 2), (0, 0, 1, 3)]",
            "{translation = (0, 0, 0), rotation = xyzw(0, 0, 0, 1), scale = (1, 1, 1)}", "(1, 2)", "empty", "(7, 8, 9)"])

    def test_gdb_prints_lanes_spaces_and_the_drop_ins_types(self):
        program = self.program("""#include <xfm/glm/dropin/gtc_quaternion.hpp>
            #include <xfm/spaces.hpp>
            #include <xfm/wide.hpp>
            using namespace xfm;
            using pair = wide<float, 2>;
            union { vec4 bytes{1, 2, 3, 4.5}; vec<pair, 2> v; } a;
            union { ivec2 bytes{0, -1}; decltype(a.v.x > 1) large; } b;
            union { ivec4 bytes{0, 0x3F000000, 0, -1}; maybe<pair> hit; } c;
            point_in<space::world> place(1, 2, 3);
            normal_in<struct bone, double> facing(0, 0, 1);
            glm::mat3x2 m(1, 2, 3, 4, 5, 6);
            glm::quat q(1, 2, 3, 4);
            int main() {}""", "-g", "-O2")
        names = "a.v b.large c.hit place facing m q".split()
        shown = run(setting("GDB"), "-nx", "-batch", "-x", FOLDER / "xfm_gdb.py", *(f"-ex=p {name}" for name in names), program).stdout
        self.assertEqual(re.findall(r"\$\d = (.*)", shown), [
            "(<1, 2>, <3, 4.5>)", "<false, true>", "<0, 0.5> where <false, true>",
            "point in world (1, 2, 3)", "normal in bone (0, 0, 1)", "rows [(1, 3, 5), (2, 4, 6)]", "xyzw(2, 3, 4, 1)"])

    def test_each_natvis_expression_names_real_members(self):
        source = "#include <xfm/spaces.hpp>\n"
        for i, entry in enumerate(ElementTree.parse(FOLDER / "xfm.natvis").getroot()):
            name = entry.get("Name").replace("_in<*,*", "_in<int,float").replace("*", "float", 1).replace("*", "4")
            expressions = [node.get("Condition") for node in entry.iter() if node.get("Condition")]
            for node in entry.iter():
                tag = node.tag.split("}")[1]
                expressions += re.findall(r"{(.*?)(?:,g)?}", node.text) if tag == "DisplayString" else [node.text] if tag in ("Item", "Size", "ValuePointer", "ExpandedItem") else []
            self.assertTrue(expressions, name)
            source += f"struct probe{i} : {name} {{ void f() {{ {''.join(f'(void)({e});' for e in expressions)} }} }};\n"
        compile_source(source, "-fsyntax-only")


main()
