"""Each public function is called by the benchmark, or bench/unmeasured.txt says why not."""

import re

from common import ROOT, Case, main


class Rows(Case):
    def test_each_function_has_a_row_or_a_reason(self):
        # The reference is itself checked against the headers.
        code = "".join(re.findall(r"```c\+\+\n(.*?)```", (ROOT / "docs" / "reference.md").read_text(encoding="utf-8"), re.S))
        functions = set(re.findall(r"(?m)^\S[^(\n]* (?!operator)([a-z]\w*)(?:<\w+>)?\(", code))
        code = "".join((ROOT / "bench" / name).read_text() for name in ("calls.cpp", "shader_calls.cpp", "with_xfm.cpp", "motion_xfm.cpp", "programs.cpp"))
        called = set(re.findall(r"(\w+)(?:<[\w:]*>)?\(", re.sub(r'"[^"\n]*"|//.*', "", code)) + re.findall(r"ONE\((\w+)", code))
        excused = [line.split(": ") for line in (ROOT / "bench" / "unmeasured.txt").read_text().splitlines() if line and line[0] != "#"]
        self.assertGreater(len(functions), 100)
        self.assertEqual(sorted(functions - called), sorted(name for _, names in excused for name in names.split()))


main()
