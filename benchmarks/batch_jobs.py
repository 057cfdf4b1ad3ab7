"""select, count, edit and init, beside check on the same file."""

from collections.abc import Sequence
from pathlib import Path

from benchmarks.batch import CHECK, MARC_LS, Figures, peak_memory, race
from benchmarks.inputs import Inputs

_ROUNDS = 3
_STEPS = ("--delete", "9XX", "--prefix", "856u", "https://proxy.example.org/login?url=")


def measure(inputs: Inputs) -> Figures:
    for name, path in (("text", inputs.text_file(len(inputs.texts))), ("binary", inputs.binary)):
        costs = race({"check": [*CHECK, "--jobs", "1", path], **_jobs(path)}, _ROUNDS)
        check = costs.pop("check").cpu
        yield f"`check --jobs 1` on {name}: CPU time", f"{check:.2f} s"
        for job, cost in costs.items():
            yield f"{job} on {name}: CPU time", f"{cost.cpu / check:.2f} times `check`'s"
    for job, command in _jobs(inputs.text_file(100_000)).items():
        yield f"Peak memory on 100,000 records, {job}", peak_memory(command)


def _jobs(path: Path) -> dict[str, Sequence[str | Path]]:
    output = ("--output", path.with_stem("output"))
    select = (MARC_LS, "select", "--isolated", path, *output)
    edit = (MARC_LS, "edit", "--isolated", path, *output)
    return {
        "`select`, by content": [*select, "--where", "has 650", "--unique", "001"],
        "`select`, by finding": [*select, "--where", "not finding error"],
        "`edit`, two steps": [*edit, *_STEPS],
        "`edit`, of one record in a hundred": [*edit, *_STEPS, "--where", "001 matches 00$"],
        "`count`": [MARC_LS, "count", "--isolated", path],
        "`count --by 245`": [MARC_LS, "count", "--isolated", path, "--by", "245"],
        "`init`": [MARC_LS, "init", path, "--output", "-"],
    }
