"""How many realistic cataloguing mistakes draw a finding.

Usage: python -m benchmarks.realistic_mistakes FILE [COMMAND]

In FILE, a line `record NAME` starts a good record. Each `mistake WHAT` after it is that record
without the lines marked `-` and with those marked `+`. A mistake is found if it draws a finding
that the good record does not. COMMAND is another marc-ls to measure, such as an earlier release.
"""

import json
import subprocess
import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from pathlib import Path
from typing import NamedTuple


class Mistake(NamedTuple):
    what: str
    good: str
    faulty: str


def main(path: Path, command: list[str]) -> None:
    mistakes = list(read_mistakes(path))
    texts = list(dict.fromkeys(text for each in mistakes for text in (each.good, each.faulty)))
    messages = dict(zip(texts, _messages(texts, command), strict=True))
    found = 0
    for mistake in mistakes:
        new = sorted(messages[mistake.faulty] - messages[mistake.good])
        found += bool(new)
        print("found" if new else "MISSED", mistake.what, *new, sep="\t")
    for good in dict.fromkeys(mistake.good for mistake in mistakes):
        for message in sorted(messages[good]):
            print("ON A GOOD RECORD", good.split("\n")[1], message, sep="\t")
    print(f"{found} of {len(mistakes)} found ({found / len(mistakes):.1%})")


def read_mistakes(path: Path) -> Iterator[Mistake]:
    good: list[str] = []
    for block in path.read_text(encoding="utf-8").strip().split("\n\n"):
        title, *lines = block.strip("\n").split("\n")
        if title.startswith("record "):
            good = lines
        else:
            faulty = _changed(good, lines, title)
            yield Mistake(title.removeprefix("mistake "), "\n".join(good), "\n".join(faulty))


def _changed(good: list[str], changes: list[str], title: str) -> list[str]:
    """A new line takes the place of the one removed before it, or else goes in tag order."""
    lines = list(good)
    place = None
    for change in changes:
        line = change[2:]
        if change.startswith("- ") and line in lines:
            place = lines.index(line)
            del lines[place]
        elif change.startswith("+ "):
            if place is None:
                place = 1 + sum(other[:4] <= line[:4] for other in lines[1:])
            lines.insert(place, line)
            place = None
        else:
            raise SystemExit(f"{title}: the record has no such line: {change}")
    return lines


def _messages(texts: list[str], command: list[str]) -> list[set[str]]:
    with tempfile.TemporaryDirectory() as folder:
        for number, text in enumerate(texts):
            Path(folder, f"{number}.mrk").write_text(text + "\n", encoding="utf-8")
        flags = ["check", "--isolated", "--output-format", "json", folder]
        report = subprocess.run([*command, *flags], capture_output=True, check=False).stdout
    messages: defaultdict[int, set[str]] = defaultdict(set)
    for each in json.loads(report)["findings"]:
        messages[int(Path(each["path"]).stem)].add(f"{each['rule']}: {each['message']}")
    return [messages[number] for number in range(len(texts))]


if __name__ == "__main__":
    main(Path(sys.argv[1]), sys.argv[2:] or [sys.executable, "-m", "marc_ls"])
