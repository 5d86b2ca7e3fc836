"""Runs clang-tidy, which also gives Clang's warnings, over every source: lint.py BUILD JOBS

It runs GCC's front end too, over the benchmark. Building the tests gives GCC's warnings for the rest.
"""

import json
import shlex
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent

# Sources that cannot share a file with their neighbours, the slowest first; and the names that any of them may reuse.
ALONE = "accuracy_peers with_eigen with_cglm with_loops with_ispc optional loops extensions accuracy tutorial first raycast main session program bytes program-2 bytes-2 program-3 bytes-3".split()
REUSED = ("main", "added", "help")

# Most of clang-tidy's time goes on the same lines of a kernel, once for each instruction set. These call every function
# on every path, so the others are checked on the plain back end, which has one.
ON_EVERY_PATH = ("hashes", "raycast")


def groups(build):
    """The sources of each folder that share their flags. Most of a file's time goes on its headers, so they go as one."""
    found, seen = {}, set()
    for entry in json.loads((build / "compile_commands.json").read_text()):
        source = Path(entry["file"])
        flags = [word for word in shlex.split(entry["command"])[1:-4] if not word.startswith("-fconstexpr")]
        # Of a source's several builds, only these read other lines of it.
        variant = (source, *(flag in flags for flag in ("-DWITH_GLM", "-DXFM_SWEEP_CONSTANTS", "-DTYPES=startedAndSwizzled")), source.parent.name == "glm" and any("dropin" in flag for flag in flags))
        if not source.is_relative_to(build) and variant not in seen:
            seen.add(variant)
            found.setdefault((source if source.stem in ALONE else source.parent, tuple(flags)), []).append(source)
    return sorted(found.items(), key=lambda group: (group[1][0].stem not in ALONE[:2], -len(group[1])))


def joined(sources):
    return "".join("".join(f"#undef {name}\n#define {name} {name}{i}\n" for name in REUSED) +
                   f'#include "{source}" // NOLINT(bugprone-suspicious-include)\n' for i, source in enumerate(sources))


def check(command):
    result = subprocess.run(command, capture_output=True, text=True)
    if result.returncode != 0:
        print(result.stdout + result.stderr, flush=True)
    return result.returncode == 0


def main(build, jobs):
    tidy, gcc = [], []
    for i, ((_, flags), sources) in enumerate(groups(build)):
        file = sources[0]
        if len(sources) > 1:
            file = build / f"group{i}.cpp"
            file.write_text(joined(sources))
        backend = [] if file.stem in ON_EVERY_PATH else ["-DXFM_BACKEND=plain"]
        tidy.append(["clang-tidy-19", "--quiet", f"--config-file={ROOT / '.clang-tidy'}", file, "--", "-fconstexpr-steps=100000000", *backend, *flags])
        if sources[0].parent == ROOT / "bench":
            gcc.append(["g++", "-fsyntax-only", *flags, file])
    with ThreadPoolExecutor(jobs) as pool:
        failures = list(pool.map(check, tidy + gcc)).count(False)
    print(f"lint: {failures} of {len(tidy + gcc)} checks failed")
    return 1 if failures else 0


sys.exit(main(Path(sys.argv[1]).resolve(), int(sys.argv[2])))
