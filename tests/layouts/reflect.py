"""What docs/shaders.md says of WGSL and HLSL, against Dawn and against the d3dcompiler of Wine. `./dev test layouts` runs it."""

import json
import re

from common import ROOT, Case, main, run, setting

SHAPES = [(c, r) for c in "234" for r in "234"]

# Prints the offset of each variable in the first constant buffer of the shader on its input.
REFLECT = """#include <d3d11shader.h>
    #include <d3dcompiler.h>
    #include <cstdio>
    int main() {
        static char source[1 << 16];
        const size_t size = fread(source, 1, sizeof source, stdin);
        ID3DBlob *code, *errors;
        if (D3DCompile(source, size, "s", 0, 0, "main", "ps_4_0", 0, 0, &code, &errors)) return fputs((char*)errors->GetBufferPointer(), stderr), 1;
        ID3D11ShaderReflection* shader;
        if (D3DReflect(code->GetBufferPointer(), code->GetBufferSize(), IID_ID3D11ShaderReflection, (void**)&shader)) return 2;
        ID3D11ShaderReflectionConstantBuffer* buffer = shader->GetConstantBufferByIndex(0);
        D3D11_SHADER_VARIABLE_DESC v;
        for (unsigned i = 0; buffer->GetVariableByIndex(i)->GetDesc(&v) == 0; ++i) printf("%s %u\\n", v.Name, v.StartOffset);
    }"""


def manual(heading):
    """The spans of code in each row of the table under a heading."""
    section = (ROOT / "docs" / "shaders.md").read_text(encoding="utf-8").split(f"## {heading}\n")[1].split("\n## ")[0]
    return [re.findall("`(.*?)`", row) for row in section.splitlines() if row.startswith("| `")]


class Layouts(Case):
    def numbers(self, declarations, expressions):
        prints = "".join(f'printf("%d ", int({e}));' for e in expressions)
        source = f"#include <xfm/xfm.hpp>\n#include <cstddef>\nusing namespace xfm;\n{declarations}\nint main() {{ {prints} }}"
        return run(self.program(source, "-Wno-invalid-offsetof")).stdout.split()

    def test_wgsl(self):
        pairs = [row[:2] for row in manual("WGSL")]
        self.assertGreater(len(pairs), 5)
        pairs += [(f"m: mat{c}x{r}f", f"std430::mat{c}x{r} m;") for c, r in SHAPES]
        # With a float before the members and up to four after them, equal sizes mean equal alignments and equal ends.
        cases = [(space, f"struct light {{ at: vec2f, power: f32 }} struct S {{ first: f32, {wgsl}, " + "".join(f"t{i}: f32, " for i in range(k)) + "}",
                  f"float first; {cpp} " + "".join(f"float t{i};" for i in range(k)))
                 for wgsl, cpp in pairs for k in range(5) for space in ("storage", "uniform")]
        theirs = run(setting("NODE"), ROOT / "tests/layouts/wgsl.mjs", setting("WEBGPU"), input=json.dumps([case[:2] for case in cases])).stdout.splitlines()
        structs = "struct light { std430::vec2 at; float power; };" + "".join(f"struct S{i} {{ {case[2]} }};" for i, case in enumerate(cases))
        ours = self.numbers(structs, [f"sizeof(S{i})" for i in range(len(cases))])
        self.assertEqual([(case, a, b) for case, a, b in zip(cases, ours, theirs) if a != b], [])
        self.assertEqual(len(theirs), len(ours))

    def test_hlsl(self):
        pairs = [row[:2] for row in manual("HLSL")]
        self.assertGreater(len(pairs), 5)
        pairs += [(f"float{r}x{c} m; float4 v;", f"std140::mat{c}x{r} m; std140::vec4 v;") for c, r in SHAPES]
        tool = self.folder / "reflect.exe"
        run(setting("MINGW"), "-static", "-x", "c++", "-", "-ld3dcompiler", "-ldxguid", "-o", tool, input=REFLECT)
        structs, offsets, theirs = "struct light { vec2 at; float power; };", [], []
        for i, (hlsl, cpp) in enumerate(pairs):
            shader = f"struct light {{ float2 at; float power; }}; cbuffer S {{ float first; {hlsl} }}; float4 main() : SV_Target {{ return first; }}"
            found = dict(map(str.split, run(setting("WINE"), tool, input=shader).stdout.splitlines()))
            self.assertEqual(len(found), hlsl.count(";") + 1)
            structs += f"struct S{i} {{ float first; {cpp} }};"
            offsets += [f"offsetof(S{i}, {name})" for name in found]
            theirs += found.values()
        self.assertEqual(dict(zip(offsets, self.numbers(structs, offsets))), dict(zip(offsets, theirs)))


main()
