"""The server under load: every keystroke is followed by all that editors then ask for."""

import random
import time
from statistics import quantiles

from benchmarks.batch import Figures
from benchmarks.inputs import Inputs
from benchmarks.lsp_client import Client, Message

URI = "untitled:batch"
DOCUMENT = {"textDocument": {"uri": URI}}
CAPABILITIES = {
    "textDocument": {
        "publishDiagnostics": {"relatedInformation": True, "codeDescriptionSupport": True},
        "hover": {"contentFormat": ["markdown"]},
        "documentSymbol": {"hierarchicalDocumentSymbolSupport": True},
    },
    "window": {"workDoneProgress": True},
}
KEYSTROKES = 60
# Fast typing, and now and then a pause that lets the outline start.
PAUSES = [0.02] * 3 + [0.1, 0.4]


def measure(inputs: Inputs) -> Figures:
    for count in (1_000, 10_000, 100_000):
        path = inputs.text_file(count)
        text, size = path.read_text(encoding="utf-8"), path.stat().st_size / 1e6
        session = _Session(text)
        at_rest = session.client.megabytes()
        yield f"{count:,} records: first diagnostics", ms(session.open())
        if count > 1_000:
            yield (
                f"{count:,}: hover and completion during the first check",
                p95(session.lookups(15)),
            )
        session.finish_first_check()
        yield f"{count:,}: hover and completion", p95(session.lookups(KEYSTROKES))
        for name, typed in (
            ("keystroke", "x"),
            ("Enter", "\n"),
            ("splitting and joining", "\n\n=LDR  00000nam a2200000 i 4500"),
        ):
            yield (
                f"{count:,}: {name}",
                p95(session.type_and_undo(typed, KEYSTROKES, is_loaded=True)),
            )
        used = session.client.megabytes() - at_rest
        yield (
            f"{count:,}: memory over {at_rest:.0f} MB at rest",
            f"{used:.0f} MB, {used / size:.1f} times the file",
        )
        if count == 10_000:
            session.type_and_undo("x", 5_000, is_loaded=False)
            yield (
                f"{count:,}: growth over 10,000 more edits",
                f"{session.client.megabytes() - at_rest - used:.0f} MB",
            )
        session.client.close()


class _Session:
    def __init__(self, text: str) -> None:
        self.client = Client(CAPABILITIES)
        self._text = text
        self._version = 1
        self._chance = random.Random(1)
        self._titles = [
            (line, len(each.encode("utf-16-le")) // 2)
            for line, each in enumerate(text.split("\n"))
            if each.startswith("=245")
        ]

    def open(self) -> float:
        item = {"uri": URI, "languageId": "mrk", "version": 1, "text": self._text}
        return self._until_published(
            self.client.notify("textDocument/didOpen", {"textDocument": item})
        )

    def finish_first_check(self) -> None:
        if not self.client.has_finished:
            self.client.wait(lambda _: self.client.has_finished)

    def lookups(self, count: int) -> list[float]:
        times = []
        for line, _ in self._chance.sample(self._titles, count):
            for method, column in (("hover", 2), ("completion", 2), ("completion", 9)):
                times.append(
                    self.client.call(
                        f"textDocument/{method}", DOCUMENT | {"position": at(line, column)}
                    )
                )
        return times

    def type_and_undo(self, typed: str, count: int, is_loaded: bool) -> list[float]:
        times = []
        for line, column in self._chance.choices(self._titles, k=count):
            start, tail = at(line, column), typed.rpartition("\n")[2]
            end = at(line + typed.count("\n"), len(tail) + column * (tail == typed))
            for until, text in ((start, typed), (end, "")):
                self._version += 1
                change = {"range": {"start": start, "end": until}, "text": text}
                params = {
                    "textDocument": {"uri": URI, "version": self._version},
                    "contentChanges": [change],
                }
                sent = self.client.notify("textDocument/didChange", params)
                if is_loaded:
                    self._ask_for_everything(line)
                times.append(self._until_published(sent))
                time.sleep(self._chance.choice(PAUSES) * is_loaded)
        return times

    def _ask_for_everything(self, line: int) -> None:
        screen = {"range": {"start": at(max(0, line - 30), 0), "end": at(line + 30, 0)}}
        for method in ("documentSymbol", "foldingRange", "documentLink", "semanticTokens/full"):
            self.client.request(f"textDocument/{method}", DOCUMENT)
        for method in ("inlayHint", "semanticTokens/range"):
            self.client.request(f"textDocument/{method}", DOCUMENT | screen)

    def _until_published(self, sent: float) -> float:
        return (
            self.client.wait(
                lambda message: message.get("params", {}).get("version") == self._version
            )
            - sent
        )


def at(line: int, character: int) -> Message:
    return {"line": line, "character": character}


def p95(times: list[float]) -> str:
    return ms(quantiles(times, n=20)[-1]) + " (95th percentile)"


def ms(seconds: float) -> str:
    return f"{seconds * 1000:.0f} ms"
