#!/usr/bin/env python3
"""Times `kinreal batch` on folders of small models, and prints the rows of a Markdown table.

usage: bench/batch.py BINARY
"""
import json
import random
import subprocess
import sys
import tempfile
from collections import Counter
from pathlib import Path

SIZES = (1_000, 10_000)


def small_model(seed: int) -> str:
    """A cycle through six complexes in four species, with two more reactions and random rates."""
    chance = random.Random(seed)
    species = "ABCD"
    pairs = [f"{a} + {b}" for a in species for b in species if a <= b]
    complexes = chance.sample(["0", *species, *pairs], 6)
    edges = [(i, (i + 1) % 6) for i in range(6 - seed % 2)] + [(2, 0), (4, 1)]
    reactions = [
        {"equation": f"{complexes[i]} -> {complexes[j]}", "rate": chance.randint(1, 9)} for i, j in edges
    ]
    return json.dumps({"reactions": reactions})


def row(binary: str, count: int) -> str:
    with tempfile.TemporaryDirectory() as scratch:
        models, results, usage = (Path(scratch, name) for name in ("models", "results.jsonl", "usage"))
        models.mkdir()
        for seed in range(count):
            (models / f"model-{seed:05}.json").write_text(small_model(seed))
        # A child of Python would start out with Python's peak memory, so GNU time measures it.
        timed = ["time", "--quiet", "--format=%e %M", f"--output={usage}"]
        command = [*timed, binary, "batch", str(models), "--jobs", "2", "-o", str(results)]
        run = subprocess.run(command, capture_output=True)
        if run.returncode not in (0, 3):
            sys.exit(run.stderr.decode())
        seconds, kilobytes = usage.read_text().split()
        with results.open() as lines:
            statuses = Counter(json.loads(line)["status"] for line in lines)
    answers = ", ".join(f"{number:,} {status}" for status, number in sorted(statuses.items()))
    return f"| `batch`, {count:,} small models | {answers} | {seconds} s | {int(kilobytes) / 1024:.1f} MB |"


def main() -> None:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    print("| run | answers | time | peak memory of a process |\n|---|---|---|---|")
    for count in SIZES:
        print(row(sys.argv[1], count), flush=True)


if __name__ == "__main__":
    main()
