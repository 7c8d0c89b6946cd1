"""Prints the card of a public shallow water code."""

import argparse
import os
import sys
from collections.abc import Callable
from pathlib import Path
from typing import Any

import stepwell
from stepwell.adapters import Anuga, Landlab

_OF_PROBE = ("max_cells", "only", "skip", "seed", "effort", "expect_order")


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser("python -m stepwell.adapters", description=__doc__)
    codes = parser.add_subparsers(required=True, metavar="CODE")

    def add_code(name: str, adapter: type, title: str) -> Callable[..., object]:
        code = codes.add_parser(name, help=title, argument_default=argparse.SUPPRESS)
        code.set_defaults(adapter=adapter)
        add = code.add_argument
        add("--max-cells", type=int, metavar="N", help="no run has more cells than this")
        add("--only", metavar="CHECKS", help="make only these checks, such as mass,mirror")
        add("--skip", metavar="CHECKS", help="leave these checks out")
        add("--seed", type=int, metavar="N", help="of the random problems")
        add("--effort", type=int, metavar="N", help="multiplies the number of problems")
        add("--expect-order", type=float, metavar="P", help="the order that it must show")
        add("--report", type=Path, metavar="FILE", help="also write the card as HTML")
        add("--json", action="store_true", help="print JSON")
        return code.add_argument_group(f"options of {title}, by default its own").add_argument

    add = add_code("anuga", Anuga, "ANUGA")
    add("--algorithm", metavar="NAME", help="the flow algorithm, such as DE0 or DE1")
    add("--cfl", type=float, help="the Courant number")
    add = add_code("landlab", Landlab, "Landlab's OverlandFlow")
    add("--theta", type=float, help="the weight of a link's own discharge; 1 for no diffusion")
    add("--alpha", type=float, help="the Courant number")
    add("--h-init", type=float, metavar="H", help="the film on dry land")
    add("--steep-slopes", action="store_true", help="limit the discharge, for stability")
    return parser


def _write(path: Path, text: str) -> None:
    draft = path.with_name(f".{path.name}.{os.getpid()}")
    try:
        draft.write_text(text, encoding="utf-8")
        draft.replace(path)
    finally:
        draft.unlink(missing_ok=True)


def main() -> int:
    """0 if the card passes, 1 if it fails, and 2 for bad input."""
    options = vars(_parser().parse_args())
    report, as_json = options.pop("report", None), options.pop("json", False)
    plan: dict[str, Any] = {key: options.pop(key) for key in _OF_PROBE if key in options}
    try:
        if report and (report.suffix not in (".html", ".htm") or not report.parent.is_dir()):
            raise ValueError(f"--report: {report} must be an .html file in a folder that exists")
        solver = options.pop("adapter")(**options)
        plan |= solver.declarations | {"dimensions": 2}
        plan["progress"] = lambda line: print(line, file=sys.stderr, flush=True)
        try:
            card = stepwell.probe(solver, **plan)
        except KeyboardInterrupt as interrupt:
            if vars(interrupt).get("card") is None:
                raise
            card = vars(interrupt)["card"]
        print(card.to_json() if as_json else card)
        if report:
            _write(report, card.to_html())
    except (ImportError, OSError, ValueError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 2
    return 0 if card.passed else 1


if __name__ == "__main__":
    sys.exit(main())
