"""`marc-ls convert` and its peers, as whole processes."""

import shutil
import sys
from collections.abc import Sequence
from pathlib import Path

from benchmarks.batch import MARC_LS, Figures, peak_memory, race
from benchmarks.inputs import Inputs

_ROUNDS = 5
_PYMARC = "pymarc, reading and writing binary"
_COPY = """
import sys, pymarc
with open(sys.argv[1], "rb") as source, open(sys.argv[2], "wb") as copy:
    for record in pymarc.MARCReader(source):
        if record:
            copy.write(record.as_marc())
"""
_DAMAGED_RECORD = (
    '<record><leader>00000nam a2200000 i 4500</leader><datafield tag="245" ind1="0" ind2="0">'
    '<subfield code="a">{}</subfield></datafield></record>'
)


def measure(inputs: Inputs) -> Figures:
    yield from _against_peers(inputs)
    yield from _memory(inputs)


def _against_peers(inputs: Inputs) -> Figures:
    binary, text = inputs.binary, inputs.text_file(len(inputs.texts))
    out = binary.with_name("converted")
    one_space = binary.with_name("one-space.mrk")
    lines = text.read_bytes().splitlines(keepends=True)
    one_space.write_bytes(b"".join(line[:4] + line[4:].replace(b"  ", b" ", 1) for line in lines))
    convert = [MARC_LS, "convert"]
    commands: dict[str, Sequence[str | Path]] = {
        _PYMARC: [sys.executable, "-c", _COPY, binary, out],
        ".mrc to .mrk": [*convert, binary, f"{out}.mrk"],
        ".mrk to .mrc": [*convert, text, f"{out}.mrc"],
        "The same, with one space after each tag": [*convert, one_space, f"{out}.mrc"],
        ".mrc to MARCXML": [*convert, binary, f"{out}.xml"],
        "MARCXML to .mrk": [*convert, f"{out}.xml", f"{out}.mrk"],
    }
    if shutil.which("yaz-marcdump"):
        commands["`yaz-marcdump`, binary to lines"] = ["yaz-marcdump", binary]
        commands["`yaz-marcdump`, binary to MARCXML"] = ["yaz-marcdump", "-o", "marcxml", binary]
    costs = race(commands, _ROUNDS)
    for name, cost in costs.items():
        ratio = costs[_PYMARC].cpu / cost.cpu
        yield f"{name}: CPU time", f"{cost.cpu:.2f} s, {ratio:.1f} times pymarc's speed"


def _memory(inputs: Inputs) -> Figures:
    out = inputs.binary.with_name("converted")
    damaged = out.with_name("damaged.xml")
    records = _DAMAGED_RECORD.format("A & B") + _DAMAGED_RECORD.format("<i>A")
    damaged.write_text(f"<collection>{records * 50_000}</collection>", encoding="utf-8")
    jobs: dict[str, list[str | Path]] = {
        "100,000 records, .mrk to MARCXML": [inputs.text_file(100_000), f"{out}.xml"],
        "100,000 records, MARCXML to .mrc": [f"{out}.xml", f"{out}.mrc"],
        "100,000 records of damaged XML": [damaged, f"{out}.mrk"],
    }
    for name, files in jobs.items():
        yield f"Peak memory, {name}", peak_memory([MARC_LS, "convert", *files])
