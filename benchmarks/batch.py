"""`marc-ls check` and its peers, as whole processes."""

import os
import shutil
import subprocess
import sys
import sysconfig
import time
from collections.abc import Iterator, Sequence
from pathlib import Path
from statistics import median
from typing import NamedTuple

from benchmarks.inputs import Inputs

Figures = Iterator[tuple[str, str]]
MARC_LS = os.path.join(sysconfig.get_path("scripts"), "marc-ls")
CHECK = [MARC_LS, "check", "--isolated", "--fail-on", "never"]
_PARSE = "import sys, pymarc; sum(1 for _ in pymarc.MARCReader(open(sys.argv[1], 'rb')))"
_ROUNDS = 5


class Cost(NamedTuple):
    cpu: float
    wall: float


def measure(inputs: Inputs) -> Figures:
    yield from _against_peers(inputs)
    yield from _on_two_cores(inputs.text_file(100_000))
    yield from memory(inputs, 100_000)
    [small] = race({"one": [*CHECK, inputs.text_file(1)]}, rounds=21).values()
    yield "One record, whole process", f"{small.wall * 1000:.0f} ms"


def _against_peers(inputs: Inputs) -> Figures:
    ours: list[str | Path] = [*CHECK, "--jobs", "1", inputs.text_file(len(inputs.texts))]
    commands: dict[str, Sequence[str | Path]] = {
        "`marclint`": ["marclint", inputs.binary],
        "`marcvalidate`": ["marcvalidate", inputs.binary],
        "pymarc, merely parsing": [sys.executable, "-c", _PARSE, inputs.binary],
        "`check --jobs 1`": ours,
        "The same, `--output-format concise`": [*ours, "--output-format", "concise"],
        "The same, `--output-format json`": [*ours, "--output-format", "json"],
        "The same, on the binary file": [*ours[:-1], inputs.binary],
    }
    for name in [name for name, command in commands.items() if not shutil.which(command[0])]:
        del commands[name]
        yield name, "not installed"
    costs = race(commands, _ROUNDS)
    for name, cost in costs.items():
        ratio = (
            f", {costs['`marclint`'].cpu / cost.cpu:.1f} times `marclint`'s speed"
            if "`marclint`" in costs
            else ""
        )
        yield f"{name}: CPU time", f"{cost.cpu:.2f} s{ratio}"


def _on_two_cores(large: Path) -> Figures:
    commands: dict[str, Sequence[str | Path]] = {
        jobs: [*CHECK, "--jobs", jobs, large] for jobs in "12"
    }
    commands["twice"] = ["sh", "-c", '"$@" & "$@"; wait', "sh", *commands["1"]]
    one, two, twice = race(commands, _ROUNDS).values()
    yield (
        "`--jobs 2` on 100,000 records",
        f"{one.wall / two.wall:.2f} times `--jobs 1` ({two.wall:.1f} s, {one.wall:.1f} s)",
    )
    # Virtual cores may slow each other down.
    yield "Two separate runs side by side", f"{2 * one.wall / twice.wall:.2f} times one"


def memory(inputs: Inputs, count: int) -> Figures:
    for name in ("full", "json"):
        command = [*CHECK, "--jobs", "1", "--output-format", name, str(inputs.text_file(count))]
        yield f"Peak memory on {count:,} records, `{name}`", peak_memory(command)


def peak_memory(command: Sequence[str | Path]) -> str:
    # GNU time, because a child of this large process would start with our own peak.
    done = subprocess.run(
        ["time", "-f", "%M", *command], stdout=subprocess.DEVNULL, stderr=subprocess.PIPE
    )
    if done.returncode not in (0, 1):
        raise SystemExit(f"{command} failed with {done.returncode}, so its memory means nothing")
    return f"{int(done.stderr.split()[-1]) / 1000:.0f} MB"


def race(commands: dict[str, Sequence[str | Path]], rounds: int) -> dict[str, Cost]:
    """Medians, with the commands taking turns so that each meets the same noise."""
    costs: dict[str, list[Cost]] = {name: [] for name in commands}
    for _ in range(rounds):
        for name, command in commands.items():
            start = time.perf_counter()
            process = subprocess.Popen(
                command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL
            )
            _, status, usage = os.wait4(process.pid, 0)
            process.returncode = os.waitstatus_to_exitcode(status)
            if process.returncode not in (0, 1):
                raise SystemExit(
                    f"{name} failed with {process.returncode}, so its time means nothing"
                )
            costs[name].append(Cost(usage.ru_utime + usage.ru_stime, time.perf_counter() - start))
    return {
        name: Cost(median(each.cpu for each in runs), median(each.wall for each in runs))
        for name, runs in costs.items()
    }
