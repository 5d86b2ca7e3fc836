"""Turns the docs into code for the tests: extract.py OUTPUT_FOLDER"""

import re
import sys
from pathlib import Path

DOCS = Path(__file__).resolve().parents[2] / "docs"
out = Path(sys.argv[1])

blocks = []
for page in sorted(DOCS.glob("*.md")):
    code = "".join(re.findall(r"```cpp\n(.*?)```", page.read_text(encoding="utf-8"), re.S))
    blocks.append(f"namespace {page.stem.replace('-', '_')} {{\n{code}}}\n")
(out / "snippets.inc").write_text("".join(blocks), encoding="utf-8")


def rows(heading):
    section = (DOCS / "from-glm.md").read_text(encoding="utf-8").split(f"### {heading}\n")[1].split("\n##")[0]
    return [line for line in section.splitlines() if line.startswith("|")][2:]


pairs = [(call, call) for row in rows("The same name and result") for call in re.findall("`(.*?)`", row)]
pairs += [re.findall("`(.*?)`", row) for row in rows("Another name")]
(out / "glm_rows.inc").write_text("".join(f"ROW(({theirs}), ({ours}))\n" for theirs, ours in pairs))
cases = [row.split("|")[1].strip(" `") for row in rows("Macros") + rows("Where behaviour differs")]
(out / "glm_cases.inc").write_text("".join(f'"{case}",\n' for case in cases))
