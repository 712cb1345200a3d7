#!/usr/bin/env python3
"""Times kinreal as a whole process, and prints the tables of docs/performance.md.

usage: bench/run.py BINARY
"""
import json
import math
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from models import model

DETAILED = ("--property", "detailed-balanced")
MOST = ("--objective", "max-l1", "--complexes", "monomials")
MONOMIALS = ("--complexes", "monomials")

# Family, size, spoiled, options.
Row = tuple[str, int, bool, tuple[str, ...]]
BESIDE_BASELINE: list[Row] = [
    ("modules", 60, False, MONOMIALS),
    ("modules", 60, False, MOST),
    ("sites", 5, False, DETAILED + MONOMIALS),
    ("grid", 6, False, MONOMIALS),
]
ALONE: list[Row] = [
    ("modules", 1_000, False, ()),
    ("modules", 10_000, False, ()),
    ("modules", 100_000, False, ()),
    ("modules", 10_000, True, ()),
    ("modules", 10_000, False, ("--property", "weakly-reversible")),
    ("sites", 12, False, DETAILED),
    ("grid", 9, False, ()),
    ("grid", 9, False, MOST),
    ("grid", 9, False, DETAILED),
]
SIX_COMPLEXES = {"odes": {"x": "3 - x + x*y - 2*x^2 + y^2", "y": "2 + x - y - x*y + x^2 - 2*y^2"}}
GRAPHS = 4000


def timed(command: list[str]) -> float:
    """The median of three runs, or a single run if it is long."""
    seconds: list[float] = []
    while len(seconds) < 3 and sum(seconds) < 1:
        start = time.perf_counter()
        run = subprocess.run(command, stdout=subprocess.DEVNULL)
        seconds.append(time.perf_counter() - start)
        if run.returncode not in (0, 1) or (run.returncode == 1 and command[1] != "find"):
            sys.exit(f"exit status {run.returncode} from {' '.join(command)}")
    return statistics.median(seconds)


def measure(binary: str, folder: Path, row: Row, with_baseline: bool) -> str:
    family, size, spoiled, options = row
    source, saved = folder / f"{family}-{size}-{spoiled}.json", folder / "result.json"
    if not source.exists():
        source.write_text(model(family, size, spoiled))
    find = [binary, "find", str(source), "--json", "-o", str(saved), *options]
    seconds = timed(find)
    result = json.loads(saved.read_text())
    name = f"{family} {size:,}{', one rate 1 % off' if spoiled else ''}"
    cells = [name, " ".join(options), f"{result['status']}, {result['evidence']}", f"{seconds:.3f} s"]
    if with_baseline:
        baseline = timed([*find, "--no-presolve"])
        if not math.isclose(json.loads(saved.read_text())["objective_value"], result["objective_value"]):
            sys.exit(f"the optima differ for {name}")
        cells.append(f"{baseline:.2f} s")
    else:
        cells.append(f"{timed([binary, 'verify', str(source), str(saved)]):.3f} s")
    return f"| {' | '.join(cells)} |"


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    binary = sys.argv[1]
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for rows, last in ((ALONE, "`verify`"), (BESIDE_BASELINE, "`--no-presolve`")):
            print(f"| model | options | answer | `find` | {last} |\n|---|---|---|---|---|")
            for row in rows:
                print(measure(binary, folder, row, rows is BESIDE_BASELINE), flush=True)
            print()
        source, lines = folder / "six.json", folder / "graphs.jsonl"
        source.write_text(json.dumps(SIX_COMPLEXES))
        print("| `enumerate --json`, six complexes | graphs | graphs a second |\n|---|---|---|")
        for kind in ("any", "weakly-reversible", "complex-balanced"):
            seconds = timed([binary, "enumerate", str(source), "--property", kind, *MONOMIALS, "--json",
                             "--limit", str(GRAPHS), "-o", str(lines)])
            count = len(lines.read_text().splitlines())
            print(f"| {kind} | {count:,} | {count / seconds:,.0f} |", flush=True)


if __name__ == "__main__":
    main()
