"""The benchmark's ratios as an SVG: a line for each loop, program and array kernel, and the single calls together."""

import math
from html import escape

from tables import group_of

COLOURS = {"O2": "#0072b2", "v3": "#e69f00", "O3": "#cc79a7", "native": "#009e73"}
LEFT, RIGHT, TOP, STEP = 270, 770, 104, 17
LOWEST, HIGHEST = 0.0625, 16


def position(ratio):
    clamped = min(max(ratio, LOWEST), HIGHEST)
    return LEFT + (RIGHT - LEFT) * math.log(clamped / LOWEST) / math.log(HIGHEST / LOWEST)


def mark(config, x, y):
    compiler, flags = config.rsplit("-", 1)
    colour = COLOURS[flags]
    paint = f'fill="{colour if compiler.endswith("gcc") else "none"}" stroke="{colour}" opacity="0.7"'
    if compiler.startswith("newest"):
        return f'<rect x="{x - 3:.1f}" y="{y - 3}" width="6" height="6" {paint}/>'
    return f'<circle cx="{x:.1f}" cy="{y}" r="3.5" {paint}/>'


def draw(results):
    """`results` is {configuration: {row: {"ratio": ...}}}."""
    names = list(next(iter(results.values())))
    rows = {row: [(config, found[row]) for config, found in results.items()] for row in names if group_of(row) in ("loops", "programs", "arrays")}
    for group in ("calls, float", "calls, double", "glsl.hpp"):
        for config, found in results.items():
            rows[f"{group}: {config}"] = [(config, found[row]) for row in names if group_of(row) == group]
    bottom = TOP + STEP * len(rows)
    parts = [
        f'<svg xmlns="http://www.w3.org/2000/svg" width="800" height="{bottom + 30}" font-family="sans-serif" font-size="12">',
        '<rect width="100%" height="100%" fill="white"/>',
        '<text x="20" y="26" font-size="15" font-weight="bold">The fastest peer\'s time over xfm\'s: right of 1x, xfm is faster</text>',
        f'<rect x="{LEFT}" y="{TOP - 12}" width="{position(1) - LEFT:.1f}" height="{bottom - TOP + 6}" fill="#fbeeee"/>',
    ]
    for i, config in enumerate(results):
        parts += [mark(config, 26 + 128 * (i % 6), 48 + 18 * (i // 6)), f'<text x="{34 + 128 * (i % 6)}" y="{52 + 18 * (i // 6)}">{config}</text>']
    for exponent in range(-4, 5):
        x = position(2**exponent)
        parts.append(f'<path d="M{x:.1f} {TOP - 12}V{bottom - 6}" stroke="{"#333" if exponent == 0 else "#ddd"}"/>')
        parts.append(f'<text x="{x:.1f}" y="{bottom + 10}" text-anchor="middle">{2**exponent:g}x</text>')
    for i, row in enumerate(rows):
        y = TOP + STEP * i
        parts.append(f'<text x="{LEFT - 10}" y="{y + 4}" text-anchor="end">{escape(row)}</text>')
        parts.append(f'<path d="M{LEFT} {y}H{RIGHT}" stroke="#0001"/>')
        parts += [mark(config, position(result["ratio"]), y) for config, result in rows[row]]
    return "\n".join([*parts, "</svg>\n"])
