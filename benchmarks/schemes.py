"""The server and `check` with the whole LC Classification as a scheme."""

import json
import os
import random
import re
import tempfile
import time
from pathlib import Path

from benchmarks.batch import MARC_LS, Figures, race
from benchmarks.editor import CAPABILITIES, at, ms, p95
from benchmarks.inputs import Inputs
from benchmarks.lsp_client import Client

_SCHEME = "lcc-2024.tsv.xz"
_SAMPLE = 200
_START = "=050  \\4$a"


def measure(inputs: Inputs) -> Figures:
    if not (schemes := os.environ.get("MARC_LS_SCHEMES")):
        yield "Classification schemes", "MARC_LS_SCHEMES names no folder"
        return
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        os.environ["MARC_LS_CACHE"] = str(folder / "cache")
        records, settings = folder / "records.mrk", folder / "marc-ls.toml"
        records.write_text(_lines_to_ask_about(inputs), encoding="utf-8")
        plain = _Session(records)
        plain.hovers()
        without = plain.client.megabytes()
        plain.client.close()
        path = json.dumps(os.path.abspath(os.path.join(schemes, _SCHEME)))
        settings.write_text(f"[schemes]\nlcc = {path}\n", encoding="utf-8")
        yield from _indexing(records, folder / "cache", without)
        yield from _indexed(records, without)
        check: list[str | Path] = [MARC_LS, "check", "--fail-on", "never", inputs.text_file(1)]
        costs = race({"with": [*check, "--config", settings], "without": check}, rounds=21)
        yield "LCC: `check` on one record, more", ms(costs["with"].wall - costs["without"].wall)


def _indexing(records: Path, cache: Path, without: float) -> Figures:
    start = time.perf_counter()
    session = _Session(records)
    times, peak = [], 0.0
    while not (indexes := list(cache.glob("*.index"))):
        times.append(session.keystroke())
        peak = max(peak, session.client.megabytes())
        time.sleep(0.05)
    size = indexes[0].stat().st_size / 1e6
    yield "LCC: indexing", f"{time.perf_counter() - start:.0f} s, {size:.0f} MB on disk"
    yield "LCC: keystroke during indexing", f"{p95(times)}, at most {ms(max(times))}"
    yield "LCC: more memory during indexing", f"{peak - without:.0f} MB"
    session.client.close()


def _indexed(records: Path, without: float) -> Figures:
    session = _Session(records)
    session.ask("hover", 0)
    yield "LCC: opening to first hover", ms(time.perf_counter() - session.opened)
    yield "LCC: hover", p95(session.hovers())
    yield "LCC: completion", p95([session.ask("completion", n) for n in session.begun])
    yield "LCC: more memory", f"{session.client.megabytes() - without:.0f} MB"
    session.client.close()


def _lines_to_ask_about(inputs: Inputs) -> str:
    """Real class numbers; then the starts of such numbers, and of the words of subjects."""
    chance, text = random.Random(1), "".join(inputs.texts)
    numbers = chance.sample(re.findall(r"(?m)^=050  ..\$a([A-Z]+\d[\w.]*)", text), _SAMPLE)
    subjects = chance.sample(re.findall(r"(?m)^=650  .0\$a([A-Za-z ]+)", text), _SAMPLE)
    begun = [each[: chance.randint(1, len(each))] for each in numbers + subjects]
    return "".join(f"{_START}{each}\n\n" for each in numbers + begun)


class _Session:
    def __init__(self, records: Path) -> None:
        text = records.read_text(encoding="utf-8")
        self._lines = text.splitlines()[::2]  # A blank line ends each record.
        self.begun = range(_SAMPLE, len(self._lines))
        self._uri, self._version = records.as_uri(), 1
        self.client = Client(CAPABILITIES)
        item = {"uri": self._uri, "languageId": "mrk", "version": 1, "text": text}
        self.opened = self.client.notify("textDocument/didOpen", {"textDocument": item})

    def hovers(self) -> list[float]:
        return [self.ask("hover", record) for record in range(_SAMPLE)]

    def ask(self, method: str, record: int) -> float:
        position = at(2 * record, len(self._lines[record]) - (method == "hover"))
        params = {"textDocument": {"uri": self._uri}, "position": position}
        return self.client.call(f"textDocument/{method}", params)

    def keystroke(self) -> float:
        self._version += 1
        place = {"start": at(0, len(_START)), "end": at(0, len(_START) + 1)}
        params = {
            "textDocument": {"uri": self._uri, "version": self._version},
            "contentChanges": [{"range": place, "text": "GH"[self._version % 2]}],
        }
        sent = self.client.notify("textDocument/didChange", params)
        published = self.client.wait(
            lambda message: message.get("params", {}).get("version") == self._version
        )
        return published - sent
