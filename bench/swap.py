"""Builds and runs the project in swap/ with glm::glm and with xfm::dropin."""

import re
import shutil
import subprocess
import time
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent


def timed(*command):
    start = time.perf_counter()
    output = subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True).stdout
    return time.perf_counter() - start, output


def install(folder):
    timed("cmake", "-S", ROOT, "-B", folder / "xfm", *(f"-DXFM_BUILD_{part}=OFF" for part in ("TESTS", "BENCH", "EXAMPLES")))
    timed("cmake", "--install", folder / "xfm", "--prefix", folder / "prefix")


def configure(folder, target, *options, peers=None):
    """The build folder of a copy of the project that links `target`."""
    source = folder / target.replace("::", "_")
    shutil.rmtree(source, ignore_errors=True)
    shutil.copytree(ROOT / "bench" / "swap", source)
    lists = source / "CMakeLists.txt"
    lists.write_text(lists.read_text().replace("glm::glm", target))
    timed("cmake", "-S", source, "-B", source / "build", f"-DCMAKE_PREFIX_PATH={folder / 'prefix'};{peers or ''}", *options)
    return source / "build"


def numbers(output):
    return [float(x) for x in re.findall(r"-?\d+\.\d+", output)]


def agree(ours, theirs):
    return len(numbers(ours)) == 6 and all(abs(a - b) <= 1e-4 * max(1, abs(b)) for a, b in zip(numbers(ours), numbers(theirs)))


def report(compilers, peers):
    """The least of three builds on one core, and of seven runs, taken in turns."""
    folder = ROOT / "build" / "swap"
    install(folder)
    print("\n| build type | build, s: GLM | xfm | run, ms: GLM | xfm |\n|---|--:|--:|--:|--:|")
    for name, compiler in compilers.items():
        for kind, frames in (("Debug", "100"), ("Release", "3000")):
            builds = [configure(folder, target, f"-DCMAKE_CXX_COMPILER={compiler}", f"-DCMAKE_BUILD_TYPE={kind}", peers=peers) for target in ("glm::glm", "xfm::dropin")]
            building = zip(*([timed("cmake", "--build", build, "--clean-first", "-j1")[0] for build in builds] for _ in range(3)))
            runs = [min(side) for side in zip(*([timed(build / "viewer", frames) for build in builds] for _ in range(7)))]
            if not agree(runs[1][1], runs[0][1]):
                raise SystemExit(f"the two builds disagree: {runs}")
            print(f"| {name}, {kind} | " + " | ".join([*(f"{min(side):.1f}" for side in building), *(f"{1000 * run[0]:.0f}" for run in runs)]) + " |", flush=True)
