"""Builds and runs the benchmark, and prints the fastest peer's time over xfm's for each row."""

import argparse
import json
import os
import re
import shutil
import statistics
import subprocess
import sys
from pathlib import Path

import chart
import swap
import tables

ROOT = Path(__file__).resolve().parent.parent
NEWEST = ROOT / "build" / "compilers" / "bin"
COMPILERS = {"gcc": os.environ.get("CXX", "g++"), "clang": shutil.which("clang++-19") or "clang++",
             "newest-gcc": NEWEST / "system-g++", "newest-clang": NEWEST / "system-clang++"}
FLAGS = {"O2": "-O2", "v3": "-O2 -march=x86-64-v3", "O3": "-O3 -march=x86-64-v3 -fno-math-errno", "native": "-O3 -march=native", "O0": "-O0", "Og": "-Og"}
RELEASE_ROWS = r"^(?!whole crowd of 10,)"  # that one takes minutes: ask for it with --rows
DEBUG_ROWS = r"^(?!array: \d+ million|whole |long loop)"


def progress(text):
    print(text, file=sys.stderr, flush=True)


def build(config, peers):
    compiler, flags = config.rsplit("-", 1)
    progress(f"{config}: building")
    folder = ROOT / "build" / "bench" / (config + ("-peers" if peers else ""))
    subprocess.run(
        ["cmake", "-S", ROOT, "-B", folder, "-DCMAKE_BUILD_TYPE=None", "-DXFM_BUILD_TESTS=OFF", "-DXFM_BUILD_EXAMPLES=OFF",
         f"-DCMAKE_CXX_COMPILER={COMPILERS[compiler]}", f"-DCMAKE_CXX_FLAGS={FLAGS[flags]} -DNDEBUG",
         f"-DCMAKE_PREFIX_PATH={peers or ''}"], check=True, stdout=subprocess.DEVNULL)
    subprocess.run(["cmake", "--build", folder, "--target", "xfm_bench", "-j", str(os.cpu_count())], check=True, stdout=sys.stderr)
    return folder / "bench" / "xfm_bench"


def run(program, *options):
    result = subprocess.run([program, *options], capture_output=True, text=True)
    if result.returncode != 0 or not result.stdout:
        sys.exit(result.stderr)
    return result.stdout


def measure(config, program, pattern, rounds):
    """Returns {row: {library: [nanoseconds per item in each round]}}. A round times a row's libraries back to back."""
    names = (name.split("|")[0] for name in run(program, "--benchmark_list_tests").splitlines())
    rows = {name: {} for name in names if re.search(pattern, name)}
    if not rows.keys() - {"cycle"}:
        sys.exit(f"no row matches {pattern}")
    wanted = "|".join(re.sub(r"[*()]", ".", name) for name in rows)
    progress(f"{config}: timing {len(rows)} rows {rounds} times")
    for seed in range(1, rounds + 1):
        timed = run(program, str(seed), f"--benchmark_filter=^({wanted})\\|", "--benchmark_min_time=0.0005", "--benchmark_format=json")
        for one in json.loads(timed)["benchmarks"]:
            row, library = one["name"].split("|")
            if row in rows:
                rows[row].setdefault(library, []).append(one["cpu_time"] / one["items"])
    return rows


def summarise(times):
    """One row's times, each library's over xfm's, the fastest peer, and the interquartile range of its ratio."""
    # A shared machine is slow for seconds at a time, which a ratio within one round does not see.
    ratios = {library: [theirs / ours for theirs, ours in zip(runs, times["xfm"])] for library, runs in times.items()}
    over = {library: statistics.median(rounds) for library, rounds in ratios.items()}
    peer = min([library for library in times if not re.match("xfm|loop|memcpy|path |vectorised|drop-in|ISPC", library)] or ["memcpy" if "memcpy" in times else "xfm"], key=over.get)
    low, middle, high = statistics.quantiles(ratios[peer], n=4)
    return {"ns": {library: min(runs) for library, runs in times.items()}, "over": over, "peer": peer, "ratio": over[peer], "spread": (high - low) / middle}


def print_compile_times(compilers, peers):
    """Whole compiler runs, start-up included, interleaved. The least of many is the least disturbed."""
    dropin = ROOT / "build" / "bench" / "dropin"
    subprocess.run(["cmake", f"-DOUTPUT={dropin}", "-P", ROOT / "cmake" / "GlmHeaders.cmake"], check=True)
    # (row, xfm's file, its flags, the file beside it, the flags of both)
    files = [("the include alone", "include_xfm", [], "include_glm", ["-O2"]),
             ("a typical camera file", "camera_xfm", [], "camera_glm", ["-O2"]),
             ("GLM's camera file on the drop-in", "camera_glm", [f"-I{dropin}"], "camera_glm", ["-O2"]),
             ("60 functions of four calls", "many", [], "many", ["-O2"]),
             ("the same with -g", "many", [], "many", ["-O2", "-g"]),
             ("including batch.hpp", "kernel", ["-DINCLUDE_ONLY"], "include_glm", ["-O2"]),
             ("one forEach, beside its include alone", "loop", [], "loop", ["-O2"]),
             ("eight loops", "eight_loops", [], "eight_loops", ["-O2"]),
             ("the same with XFM_MAX_LANES=8", "eight_loops", ["-DXFM_MAX_LANES=8"], "eight_loops", ["-O2"]),
             ("one kernel under sanitizers, beside its include alone", "kernel", [], "kernel", ["-g", "-fsanitize=address,undefined"])]
    print("\n| file | " + " | ".join(compilers) + " |\n|---|" + "--:|" * len(compilers))
    for row, ours, flags, theirs, shared in files:
        sides = [(ours, flags), (theirs, ["-DWITH_GLM", "-DINCLUDE_ONLY", *([f"-I{peers}/include"] if peers else [])])]
        cells = []
        for compiler in compilers:
            times = [[1000 * swap.timed(COMPILERS[compiler], "-std=c++20", "-DNDEBUG", *shared, *own, f"-I{ROOT / 'include'}", "-c", "-o", os.devnull,
                                        ROOT / "bench" / "compile" / f"{name}.cpp")[0] for name, own in sides] for _ in range(5)]
            first, second = map(min, zip(*times))
            cells.append(f"{first:.0f} / {second:.0f} = {first / second:.2f}")
        print(f"| {row} | {' | '.join(cells)} |", flush=True)


def print_module_times():
    """The camera file with `import xfm;` in place of its include, under the newest compilers."""
    folder = ROOT / "build" / "bench" / "module"
    folder.mkdir(parents=True, exist_ok=True)
    header = ROOT / "bench" / "compile" / "camera_xfm.cpp"
    (folder / "camera.cpp").write_text(header.read_text().replace("#include <xfm/xfm.hpp>", "import xfm;"))
    module = ROOT / "include" / "xfm" / "xfm.cppm"
    ways = {"newest-gcc": (["-fmodules", "-x", "c++", module], ["-fmodules"]),
            "newest-clang": (["-fmodule-output=xfm.pcm", module], ["-fmodule-file=xfm=xfm.pcm"])}
    print("\n| compiler | the module, once, ms | import, ms | include, ms |\n|---|--:|--:|--:|")
    for name, (build_module, use) in ways.items():
        def least(count, *words):
            return min(swap.timed("env", "-C", folder, COMPILERS[name], "-std=c++20", "-O2", f"-I{ROOT / 'include'}", "-c", "-o", "out.o", *words)[0] for _ in range(count))

        if shutil.which(COMPILERS[name]):
            print(f"| {name} | {1000 * least(3, *build_module):.0f} | {1000 * least(5, *use, 'camera.cpp'):.0f} | {1000 * least(5, header):.0f} |")


def main():
    every = [f"{compiler}-{flags}" for compiler in COMPILERS for flags in FLAGS if shutil.which(COMPILERS[compiler]) and ("newest" not in compiler or flags[:2] not in ("O0", "Og"))]
    default = ["gcc-O2", "gcc-v3"] if os.uname().machine == "x86_64" else ["gcc-O2"]
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("configs", nargs="*", metavar="CONFIG", help=f"all, compile, swap, or any of: {' '.join(every)}")
    parser.add_argument("--rows", help="a regular expression for the rows to run")
    parser.add_argument("--repetitions", type=int, default=11, help="rounds for each row")
    parser.add_argument("--peers", default=os.environ.get("CONDA_PREFIX"),
                        help="a prefix with newer GLM and Eigen under include/; by default the active conda environment")
    parser.add_argument("--json", type=Path, help="also write every time to this file")
    parser.add_argument("--chart", type=Path, default=ROOT / "build" / "performance.svg")
    args = parser.parse_args()
    configs = every + ["compile", "swap"] if args.configs == ["all"] else args.configs or default + ["compile"]
    if set(configs) - {*every, "compile", "swap"} or args.repetitions < 2:
        parser.error("unknown configuration, or fewer than 2 repetitions")

    programs = {config: build(config, args.peers) for config in configs if config in every}
    release, debug = {}, {}
    for config, program in programs.items():
        unoptimised = re.search("O[0g]", config)
        rows = measure(config, program, args.rows or (DEBUG_ROWS if unoptimised else RELEASE_ROWS), args.repetitions)
        cycle = min(rows.pop("cycle", {}).get("clock", [0]))
        (debug if unoptimised else release)[config] = summary = {row: summarise(times) for row, times in rows.items()}
        print(f"\n{config}\n\n{tables.detail(summary)}", flush=True)
        if cycle:
            print(f"\nOne cycle takes {cycle:.3f} ns.")
    for results in filter(None, (release, debug)):
        print(f"\n{tables.ratios(results)}\n\n{tables.means(results)}")
    if args.json:
        args.json.write_text(json.dumps(release | debug))
    if release:
        args.chart.write_text(chart.draw(release))
        print(f"\nChart: {args.chart}")
    usual = {name: command for name, command in COMPILERS.items() if shutil.which(command) and "newest" not in name}
    if "compile" in configs:
        print_compile_times(usual, args.peers)
        print_module_times()
    if "swap" in configs:
        swap.report(usual, args.peers)


if __name__ == "__main__":
    main()
