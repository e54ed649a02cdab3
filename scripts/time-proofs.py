#!/usr/bin/env python3
"""Times the check of an outside solver's proof beside the solver, on files of one query each.

A file's name starts with its logic and a dash. A logic that is not built in has its `.logic` file
beside it. The check's time is all that the command takes but the solver's own run, so it includes
the export. The memory is the command's peak without the solver. Linux only.
"""

import argparse
import json
import shlex
import statistics
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

# A shorter run of the solver counts as this many seconds.
FLOOR = 0.05
# Runs the solver, and notes its start, its end and the size of its proof, which is its last argument.
WRAPPER = 'date +%s.%N >"$0"; "$@"; s=$?; date +%s.%N >>"$0"; for p; do :; done; wc -c <"$p" >>"$0"; exit $s'


@dataclass(frozen=True)
class Run:
    solving: float
    checking: float
    proof_bytes: float
    peak_bytes: int


def peak(pid: int) -> int:
    lines = Path(f"/proc/{pid}/status").read_text().splitlines()
    return sum(int(line.split()[1]) * 1024 for line in lines if line.startswith("VmHWM"))


def run(command: str, solver: str, timeout: str, query: Path) -> Run | str:
    """The times for a valid query, and otherwise what was said."""
    logic = query.name.split("-")[0]
    file = query.with_name(f"{logic}.logic")
    with tempfile.NamedTemporaryFile("r") as notes, tempfile.TemporaryFile() as output:
        wrapped = f"{shlex.join(['sh', '-c', WRAPPER, notes.name])} {solver}"
        arguments = [command, "prove", "--logic", str(file) if file.exists() else logic, "--file", str(query)]
        arguments += ["--format", "json", "--timeout", timeout, "--solver", wrapped]
        start, most = time.perf_counter(), 0
        process = subprocess.Popen(arguments, stdout=output)
        while process.poll() is None:
            most = max(most, peak(process.pid))
            time.sleep(0.005)
        whole = time.perf_counter() - start
        output.seek(0)
        answer = json.load(output)
        if answer["verdict"] != "valid":
            return f"{answer['verdict']} {answer.get('message', '')}"
        began, ended, size = map(float, notes.read().split())
        return Run(ended - began, whole - (ended - began), size, most)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("queries", nargs="+", type=Path)
    parser.add_argument("--command", default="target/release/mvlogic")
    parser.add_argument("--solver", default="cadical -q {} {proof}")
    parser.add_argument("--timeout", default="300")
    options = parser.parse_args()
    ratios: list[float] = []
    for query in options.queries:
        result = run(options.command, options.solver, options.timeout, query)
        if isinstance(result, Run):
            ratios.append(result.checking / max(result.solving, FLOOR))
            result = (
                f"solver {result.solving:6.2f} s, check {result.checking:6.2f} s, {ratios[-1]:5.2f}x, "
                f"proof {result.proof_bytes / 1e6:6.1f} MB, memory {result.peak_bytes / 1e6:4.0f} MB"
            )
        print(f"{query.stem:28} {result}", flush=True)
    print(f"geometric mean {statistics.geometric_mean(ratios):.2f}x, from {min(ratios):.2f}x to {max(ratios):.2f}x")


if __name__ == "__main__":
    main()
