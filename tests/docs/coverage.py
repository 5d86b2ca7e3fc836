"""Each public function is where it must be: in the calls of unit/everywhere.hpp, and in the benchmark."""

import re

from common import ROOT, Case, main


def public_functions(end="\0"):
    """From the reference, which is itself checked against the headers."""
    code = "".join(re.findall(r"```c\+\+\n(.*?)```", (ROOT / "docs" / "reference.md").read_text(encoding="utf-8").split(end)[0], re.S))
    return set(re.findall(r"(?m)^\S[^(\n]* (?!operator)([a-z]\w*)(?:<\w+>)?\(", code))


def called_in(*paths):
    code = "".join((ROOT / path).read_text() for path in paths)
    return set(re.findall(r"(\w+)\)?(?:<[\w:<>, ]*>)?\(", re.sub(r'"[^"\n]*"|//.*', "", code)) + re.findall(r"ONE\((\w+)", code))


class Coverage(Case):
    def test_each_function_of_the_main_header_is_called_everywhere(self):
        functions = public_functions("\n## strided.hpp")
        self.assertGreater(len(functions), 100)
        self.assertEqual(functions - called_in("tests/unit/everywhere.hpp"), {"layoutCast"})  # which is not constexpr

    def test_each_function_has_a_row_in_the_benchmark_or_a_reason(self):
        called = called_in(*(f"bench/{name}.cpp" for name in ("calls", "shader_calls", "with_xfm", "motion_xfm", "programs")))
        excused = [line.split(": ") for line in (ROOT / "bench" / "unmeasured.txt").read_text().splitlines() if line and line[0] != "#"]
        self.assertEqual(sorted(public_functions() - called), sorted(name for _, names in excused for name in names.split()))


main()
