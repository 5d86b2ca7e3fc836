"""The benchmark's results as Markdown tables. `results` is {configuration: {row: what run.py's summarise gives}}."""

from statistics import geometric_mean


def group_of(row):
    if row.startswith("program"):
        return "programs"
    if row.startswith(("array", "whole ")):
        return "arrays"
    if "loop: " in row:
        return "loops" if row.startswith("loop") else "long loops"
    if row.startswith("opt-in"):
        return "opt-in"
    if row.startswith("careful"):
        return "careful"
    if row.startswith("GLSL"):
        return "glsl.hpp"
    return "calls, double" if row.endswith("double") else "calls, float"


def is_uninlined(config, row, result):
    """GCC 12 leaves GLM's operators as calls in some programs. That says little about either library."""
    return config.startswith("gcc") and config[-2:] not in ("O0", "Og") and group_of(row) == "programs" and result["ratio"] > 3


def table(heads, lines):
    return "\n".join(["| " + " | ".join(heads) + " |", "|---|" + "--:|" * (len(heads) - 1), *("| " + " | ".join(line) + " |" for line in lines)])


def best(result, prefix):
    """The ratio of the fastest library whose name starts so, in a list that is empty if there is none."""
    return sorted(ratio for library, ratio in result["over"].items() if library.startswith(prefix))[:1]


def detail(rows):
    def over(r, prefix):
        return "".join(f"{ratio:.2f}" for ratio in best(r, prefix))

    return table(["row", "xfm, ns", "fastest peer", "its ns", "ratio", "spread", "plain loop", "narrower path", "vectorised GLM", "ISPC", "drop-in"],
                 [[f"{row:36}", f"{r['ns']['xfm']:7.2f}", f"{r['peer']:8}", f"{r['ns'][r['peer']]:7.2f}", f"{r['ratio']:5.2f}",
                   f"{r['spread']:4.0%}", over(r, "loop"), over(r, "path "), over(r, "vectorised"), over(r, "ISPC"), over(r, "drop-in")] for row, r in rows.items()])


def ratios(results):
    return table(["row", *results], [[row, *(f"{rows[row]['ratio']:.2f}" + "†" * is_uninlined(config, row, rows[row]) for config, rows in results.items())]
                                     for row in next(iter(results.values()))])


def means(results):
    """For each group of rows: the geometric mean, and in brackets the worst row."""
    def cell(config, group):
        rows = {row: r for row, r in results[config].items() if r["peer"] != "memcpy" and not is_uninlined(config, row, r)}
        if group.startswith("loops, "):
            found = [ratio for row, r in rows.items() if group_of(row) == "loops" for ratio in best(r, group.split(", ")[1])]
        elif group == "drop-in":
            found = [r["over"]["GLM"] / r["over"]["drop-in"] for r in rows.values() if "drop-in" in r["over"]]
        else:
            found = [r["ratio"] for row, r in rows.items() if group_of(row) == group]
        return f"{geometric_mean(found):.2f} ({min(found):.2f})" if found else ""

    groups = ["loops", "loops, vectorised", "loops, ISPC", "arrays", "programs", "drop-in", "calls, float", "calls, double", "glsl.hpp"]
    return table(["mean (worst)", *groups], [[config, *(cell(config, group) for group in groups)] for config in results])
