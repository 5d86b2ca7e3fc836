"""Every function that GLM 1.0 defines in a header which the drop-in has, called in each way that a program can call it."""

import itertools
import math
import re
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

from common import ROOT, Case, compile_source, main, run, setting

sys.path.append("/usr/lib/python3/dist-packages")  # Debian's python3-clang, for any Python
from clang import cindex  # noqa: E402

Kind = cindex.CursorKind
GLM = Path(setting("NEWEST_GLM")) / "glm"
OURS = Path(setting("DROPIN_HEADERS")) / "glm"
FLAGS = ["-DGLM_ENABLE_EXPERIMENTAL", f"-I{ROOT}/tests/glm", "-w", "-ferror-limit=0", "-ftemplate-backtrace-limit=0"]
START = '#include "declared.hpp"\nusing namespace glm;\nusing namespace declared;\n'

# The manual lists these: random numbers, and what GLM leaves uninitialised;
DIFFERENT = r".*Rand|scaleBias"
# where GLM goes wrong for negative integers;
POSITIVE = r"bitfieldReverse|findNSB|roundPowerOfTwo"
# and where GLM's result is its own rounding, magnified, for a few arguments.
UNSTABLE = r"(operator/<\w+, defaultp>\(.*mat<2|affineInverse|inverse|lookAt|operator\*.*tdualquat).*"
# Overloads that the drop-in has under another signature. A call finds them, but an address does not.
OTHER_SIGNATURE = r"(equal|notEqual)<.*, (float|int)\)|pack[SU]norm1x.*|outerProduct.*|mix<\d.*&\)|.*<vec3>.*"
# Constructors, and Euler angles there and back, which show any change of rounding at gimbal lock.
OTHER_CALLS = [("vec3, vec3", "quat(a...)"), ("dvec3, dvec3", "dquat(a...)"), ("vec3", "quat(a...)"), ("mat4", "quat(a...)"),
               ("float, float, float", "eulerAngles(quat(vec3(a...)))"), ("double, double, double", "eulerAngles(dquat(dvec3(a...)))"),
               ("float, vec3", "eulerAngles(angleAxis(a...))"), ("quat", "EXTRACTED(YXZ, mat4_cast(a...))"),
               *((kind, f"std::hash<{kind}>()(a...)") for kind in ("vec1", "ivec3", "dvec4", "mat3x2", "quat", "dualquat")),
               *((f"{T}, {T}, {T}", f"EXTRACTED({order}, eulerAngle{order}(a...))") for T in ("float", "double")
                 for order in "XYZ XZY YXZ YZX ZXY ZYX XYX XZX YXY YZY ZXZ ZYZ".split())]
# Integers that count bits or steps, or are indices, by the name of their parameter.
SMALL = {r"[iI]ndex": 1, r"Offset|Bits|Shift|FirstBit|BitCount|.*ULPs|Depth|significantBitCount|k": 4}
# Where GLM's headers mean integers.
OF_INTEGERS = r".*(integer|bitfield|round|component_wise|func_common|relational|type_ptr)"


@dataclass
class Call:
    name: str
    arguments: list  # of the template
    result: str
    parameters: list  # (type, name)

    def __str__(self):
        return f"{self.name}<{', '.join(self.arguments)}>({', '.join(kind for kind, _ in self.parameters)})"

    def plain_types(self):
        return [f"std::remove_cvref_t<{kind}>" for kind, _ in self.parameters]

    def spelled(self, count):
        return f"glm::{self.name}" + (f"<{', '.join(self.arguments[:count])}>" if count else "")

    def with_variables(self, count):
        variables = [f"a{i}" for i in range(len(self.parameters))]
        return f"[]({', '.join(map(' '.join, zip(self.plain_types(), variables)))}) {{ return {self.spelled(count)}({', '.join(variables)}); }}"


def claimed():
    return [path.relative_to(OURS) for path in sorted(OURS.rglob("*.hpp")) if "#error" not in path.read_text() and (GLM / path.relative_to(OURS)).exists()]


def brought_by(header, seen):
    if header.exists() and header not in seen:
        seen.add(header)
        for name in re.findall(r'^\s*#\s*include "(.*?)"', header.read_text(errors="replace"), re.M):
            brought_by((header.parent / name).resolve(), seen)
    return seen


def definitions():
    """GLM's functions and names of types, each with the file that defines it."""
    includes = run(setting("CLANG"), "-print-resource-dir").stdout.strip() + "/include"
    unit = cindex.Index.create().parse("all.cpp", ["-std=c++20", f"-I{GLM.parent}", "-isystem", includes, *FLAGS], [("all.cpp", START)])
    files = set().union(*(brought_by((GLM / name).resolve(), set()) for name in claimed() if name.stem != "ext"))
    for space in unit.cursor.get_children():
        for cursor in space.get_children() if space.kind == Kind.NAMESPACE and space.spelling == "glm" else []:
            is_free = cursor.kind in (Kind.FUNCTION_DECL, Kind.FUNCTION_TEMPLATE, Kind.TYPEDEF_DECL) and cursor.semantic_parent.kind == Kind.NAMESPACE
            # A program gets != from ==, and never names it.
            if is_free and cursor.spelling != "operator!=" and cursor.is_definition() and (file := Path(cursor.location.file.name).resolve()) in files:
                yield file, cursor


def choices(parameter, file, name):
    """What to try for a template parameter. GLM refuses what does not fit."""
    if parameter.kind == Kind.TEMPLATE_NON_TYPE_PARAMETER:
        return ["defaultp"] if "qualifier" in parameter.type.spelling else ["4"] if name.startswith("operator") else ["3", "4"]
    integers = ["int", "uint"] if re.match(OF_INTEGERS, file.stem) and not name.startswith("fcomp") else []
    if parameter.spelling in ("S", "uintType", "intType"):
        return {"S": ["int"], "uintType": ["uint16"], "intType": ["int16"]}[parameter.spelling]
    if parameter.spelling in ("U", "genTypeU"):
        return ["float", "double", "bool" if name == "mix" else "int"]
    return ["float", "double", *integers, *(["vec3", "mat4", "quat"] if name == "identity" else ["vec3"] if parameter.spelling == "genType" else [])]


def calls_of(file, cursor):
    children = list(cursor.get_children())
    template = [child for child in children if child.kind in (Kind.TEMPLATE_TYPE_PARAMETER, Kind.TEMPLATE_NON_TYPE_PARAMETER)]
    for arguments in itertools.product(*(choices(parameter, file, cursor.spelling) for parameter in template)):
        given = {parameter.spelling: argument for parameter, argument in zip(template, arguments)}

        def filled(kind):
            return re.sub(r"\w+", lambda word: given.get(word[0], word[0]), kind.spelling)

        parameters = [(filled(child.type), child.spelling) for child in children if child.kind == Kind.PARM_DECL]
        yield Call(cursor.spelling, list(arguments), filled(cursor.result_type), parameters)


def refused(lines, headers):
    """Those of the lines that do not compile, with their first errors. A template's own error shows only at its first use."""
    errors = {}
    while True:
        source = START + "".join("\n" if i in errors else f"{line}\n" for i, line in enumerate(lines))
        output = compile_source(source, "-fsyntax-only", f"-I{headers.parent}", *FLAGS, compiler=setting("CLANG"), status=None).stderr
        found = {int(number) - START.count("\n") - 1: message.splitlines()[0]
                 for message in re.split(r"^(?=\S+ (?:fatal )?error:)", output, flags=re.M)
                 for number in re.findall(r"^<stdin>:(\d+):", message, re.M)[:1]}
        assert found or not output, output
        if not found:
            return errors
        errors |= found


def accepted(items, statement):
    """Those whose statements GLM compiles."""
    errors = refused([f"void f{i}() {{ {statement(item)}; }}" for i, item in enumerate(items)], GLM)
    return [item for i, item in enumerate(items) if i not in errors]


def differs(ours, theirs):
    """Where GLM's numbers are all finite: by more than rounding, beside the largest of them."""
    words = list(zip(ours.split("=>")[1].split(), theirs.split("=>")[1].split(), strict=True))
    numbers = [float(b[1:]) for _, b in words if b[0] in "fd"]
    if not all(map(math.isfinite, numbers)):
        return False
    size = max([1, *map(abs, numbers)])
    return any(a != b and not (a[0] == b[0] in "fd" and abs(float(a[1:]) - float(b[1:])) <= size * {"f": 2e-5, "d": 1e-12}[a[0]]) for a, b in words)


class Declared(Case):
    maxDiff = None

    @classmethod
    def setUpClass(cls):
        cls.defined = list(definitions())
        calls = [call for file, cursor in cls.defined if cursor.kind != Kind.TYPEDEF_DECL for call in calls_of(file, cursor) if not re.search(r"ostream|qua<u?int", call.result + str(call))]
        calls = accepted(calls, lambda call: call.with_variables(len(call.arguments)))
        deduced = {id(call) for call in accepted(calls, lambda call: call.with_variables(0))}
        cls.usual = [(call, 0 if id(call) in deduced else len(call.arguments)) for call in calls]
        cls.sampled = [way for way in cls.usual if not {"double", "uint"} & set(way[0].arguments)]

    def check_compiles(self, items, statement, least):
        items = accepted(items, statement)
        self.assertGreater(len(items), least)
        errors = refused([f"void f{i}() {{ {statement(item)}; }}" for i, item in enumerate(items)], OURS)
        self.assertEqual([f"{items[i][0]} {items[i][1:]}: {error}" for i, error in sorted(errors.items())], [])

    def test_template_arguments_may_be_spelled_out(self):
        ways = [(call, count) for call, _ in self.sampled for count in range(1 + len(call.arguments)) if count == 0 or not call.name.startswith("operator")]
        self.check_compiles(ways, lambda way: way[0].with_variables(way[1]), 2000)

    def test_a_binding_can_take_the_address_of_each_overload(self):
        ways = [way for way in self.sampled if not re.fullmatch(OTHER_SIGNATURE, str(way[0]))]
        self.check_compiles(ways, lambda way: f"(void)static_cast<{way[0].result} (*)({', '.join(kind for kind, _ in way[0].parameters)})>(&{way[0].spelled(way[1])})", 800)

    def test_what_is_constexpr_in_glm_is_here(self):
        def statement(way):
            return f"constexpr auto x = {way[0].spelled(way[1])}({', '.join(f'constant<{kind}>()' for kind in way[0].plain_types())})"

        self.check_compiles(self.sampled, statement, 200)

    def test_each_name_of_a_type_has_glms_type_and_alignment(self):
        types = [(cursor.spelling, cursor.underlying_typedef_type.get_canonical().spelling) for _, cursor in self.defined if cursor.kind == Kind.TYPEDEF_DECL]
        ways = [(name, kind, alignment) for name, kind in sorted(set(types)) for alignment in ((1, 2, 4, 8, 16, 32) if name.startswith("aligned") else ("alignof(" + kind + ")",))]
        self.check_compiles(ways, lambda way: "static_assert(std::is_same_v<glm::{0}, {1}> && alignof(glm::{0}) == {2})".format(*way), 900)

    def test_each_header_brings_what_glms_brings(self):
        names = {}
        for header in claimed():
            files = brought_by((GLM / header).resolve(), set())
            names.setdefault((OURS / header).read_text(), {}).update({cursor.spelling: header for file, cursor in self.defined if file in files})
        missing = []
        for start, wanted in names.items():
            source = start + "".join(f"namespace n{i} {{ using glm::{name}; }}\n" for i, name in enumerate(wanted))
            errors = compile_source(source, "-fsyntax-only", *FLAGS, compiler=setting("CLANG"), status=None).stderr
            missing += [f"{wanted.get(name)}: {name}" for name in re.findall(r"error: no member named '(.*?)'", errors)]
            self.assertEqual(errors.count("error:"), errors.count("error: no member named"), errors)
        self.assertEqual(missing, [])

    def test_the_comparison_notices_a_type_and_a_number_but_not_what_glm_cannot_answer(self):
        self.assertEqual([differs("=> f1", "=> " + other) for other in ("f1.000001", "d1", "f1.001", "fnan")], [False, True, True, False])
        self.assertTrue(differs("=> fnan", "=> f1"))

    def test_a_finite_result_of_glms_is_the_drop_ins(self):
        def drawn(kind, name, call):
            most = next((most for pattern, most in SMALL.items() if re.fullmatch(pattern, name) and re.search(r"\b(u?int|length_t)\b", kind)), None)
            most = 7 if re.fullmatch(r"factorial|mask|operator(<<|>>)", call.name) or call.name == "pow" and "int" in kind else most
            most = 20000 if "int" in kind and (re.fullmatch(POSITIVE, call.name) or name.startswith("Multiple")) and not most else most
            return f"at_most<{kind}, {most}>" if most else kind

        calls = [(str(call), ", ".join(drawn(kind, name, call) for kind, (_, name) in zip(call.plain_types(), call.parameters)), f"{call.spelled(count)}(a...)")
                 for call, count in self.usual if not re.fullmatch(DIFFERENT, call.name)] + [(f"{text} of {kinds}", kinds, text) for kinds, text in OTHER_CALLS]
        source = START + "int main() {\n" + "".join(f"run<{kinds}>({i}, [](auto&... a) {{ return {text}; }});\n" for i, (_, kinds, text) in enumerate(calls)) + "}"

        def results(name, *flags):
            compile_source(source, *FLAGS, *flags, "-o", self.folder / name, compiler=setting("CLANG"))
            return run(self.folder / name).stdout.splitlines()

        with ThreadPoolExecutor() as pool:
            ours, theirs = pool.submit(results, "ours", f"-I{OURS.parent}"), pool.submit(results, "glm", f"-I{GLM.parent}", "-DNDEBUG")
        found = {}
        for a, b in zip(ours.result(), theirs.result(), strict=True):
            call = calls[int(a.split()[0])][0]
            both_miss = re.match(r"intersect\w+Triangle", call) and "=> uint1:0" in a and "=> uint1:0" in b  # GLM then leaves half a result
            if a != b and not both_miss and differs(a, b):
                found.setdefault(call, []).append((a, b))
        found = {call: pairs for call, pairs in found.items() if len(pairs) > (6 if re.fullmatch(UNSTABLE, call) else 0)}
        self.assertGreater(len(calls), 2000)
        self.assertEqual([f"{call}, {len(pairs)} times: {pairs[0][0]} | GLM {pairs[0][1].split('=>')[1]}" for call, pairs in found.items()], [])


main()
