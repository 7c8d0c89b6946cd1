#!/usr/bin/python3
"""Redraws docs/staircase.svg, and prints the table of docs/cure.md. Give it the program."""

import json
import math
import subprocess
import sys
from pathlib import Path
from typing import Any

NORMALS = [(1, 0), (4, 1), (2, 1), (1, 1), (1, 2), (1, 4), (0, 1)]
# On flat beds `cwblxf` and `chr` are `clxf`. The script checks that.
SAME_AS_CLXF = ("cwblxf", "chr")
COLOURS = {
    "lxf": "#7f7f7f",
    "hllc": "#b5b5b5",
    "xs": "#8c564b",
    "hr": "#e377c2",
    "wblxf": "#9467bd",
    "hr-audusse": "#d62728",
    "clxf": "#1f77b4",
    "clxf-both": "#17becf",
    "cxs": "#bcbd22",
    "step-godunov": "#2ca02c",
}
Studies = dict[tuple[str, float, tuple[int, int]], dict[str, Any]]


def study(program: str, scheme: str, v: float, normal: tuple[int, int]) -> dict[str, Any]:
    """Judge the dam break onto a step. `xs` and `cxs` are held to their own gamma."""
    command = [program, "converge", "--scheme", scheme, "--cells", "400,800,1600,3200", "--json"]
    command += ["--left", f"h=1,v={v}", "--right", f"h=0.1,b=0.7,v={v}"]
    command += ["--normal", f"{normal[0]},{normal[1]}"]
    command += ["--gamma", "0"] if scheme.endswith("xs") else []
    found: dict[str, Any] = json.loads(subprocess.check_output(command))
    return found


def error(found: dict[str, Any]) -> float:
    """Give that of the limit's discharge, in per cent."""
    evidence = found["evidence"]
    return float(100 * (evidence["m"]["value"] / evidence["left"]["exact"]["m"] - 1))


def height(per_cent: float) -> float:
    """Place an error on a scale that is linear near 0 and logarithmic far from it."""
    return 195 - 35 * math.asinh(per_cent / 4)


def panel(studies: Studies, v: float, left: int) -> list[str]:
    """Draw the error of each scheme against the angle."""
    title = f"with v = {v} along the step" if v else "with no flow along the step"
    parts = [f'<g transform="translate({left} 0)"><text y="22" font-weight="bold">{title}</text>']
    for tick in (-20, -5, 0, 5, 20, 50, 150):
        y = height(tick)
        parts.append(f'<path d="M0 {y:.1f}h270" stroke="#e4e4e4"/>')
        parts.append(f'<text x="-6" y="{y + 4:.1f}" text-anchor="end">{tick}%</text>')
    for angle in range(0, 91, 15):
        parts.append(f'<text x="{3 * angle}" y="305" text-anchor="middle">{angle}°</text>')
    for scheme, colour in COLOURS.items():
        angles = (math.degrees(math.atan2(q, p)) for p, q in NORMALS)
        heights = (height(error(studies[scheme, v, normal])) for normal in NORMALS)
        points = " ".join(f"{3 * x:.1f},{y:.1f}" for x, y in zip(angles, heights, strict=True))
        parts.append(
            f'<polyline points="{points}" fill="none" stroke="{colour}" stroke-width="2"/>'
        )
    return [*parts, "</g>"]


def picture(studies: Studies) -> str:
    """Draw both panels and their key."""
    caption = "The error of the limit's discharge, against the angle of the step's normal"
    parts = [
        '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 820 340" font-family="sans-serif"'
        ' font-size="13">',
        f'<title>{caption}</title><rect width="820" height="340" fill="white"/>',
        *panel(studies, 0, 55),
        *panel(studies, 0.5, 395),
        f'<text x="55" y="330">{caption}</text>',
    ]
    for row, (scheme, colour) in enumerate(COLOURS.items()):
        y = 50 + 24 * row
        parts.append(f'<path d="M688 {y}h18" stroke="{colour}" stroke-width="3"/>')
        parts.append(f'<text x="712" y="{y + 4}">{scheme}</text>')
    return "\n".join([*parts, "</svg>\n"])


def table_row(studies: Studies, scheme: str) -> str:
    """Give the errors on the axis and off it, and then the spike and v where there is a stream."""
    places = [(0, (1, 0)), (0, (2, 1)), (0, (1, 1)), (0.5, (2, 1))]
    cells = [f"{round(error(studies[scheme, *place]), 1) + 0:+.1f}%" for place in places]
    evidence = studies[scheme, 0.5, (2, 1)]["evidence"]
    along = evidence["right"]["v"]
    cells.append(f"{round(evidence['spike']['value'], 3) + 0:.3f}")
    cells.append(f"{along['value']:.2f}")
    return f"| `{scheme}` | {' | '.join(cells)} |"


def main(program: str) -> None:
    """Run every study."""
    studies = {
        (scheme, v, normal): study(program, scheme, v, normal)
        for scheme in (*COLOURS, *SAME_AS_CLXF)
        for v in (0, 0.5)
        for normal in NORMALS
    }
    for (scheme, v, normal), found in studies.items():
        if scheme in SAME_AS_CLXF and abs(error(found) - error(studies["clxf", v, normal])) > 1e-3:
            sys.exit(f"{scheme} is no longer clxf on this problem; give it a colour")
    (Path(__file__).parents[1] / "docs/staircase.svg").write_text(picture(studies), "utf-8")
    for scheme in COLOURS:
        print(table_row(studies, scheme))
    for scheme in COLOURS:
        for v in (0, 0.5):
            verdicts = (studies[scheme, v, normal]["verdict"] for normal in NORMALS)
            print(scheme, f"v={v}:", *verdicts)


if __name__ == "__main__":
    main(sys.argv[1])
