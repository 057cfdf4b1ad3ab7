"""Files of a given size, made of real records."""

import re
from contextlib import suppress
from itertools import cycle, islice
from pathlib import Path

from benchmarks.corpus import distinct_records
from marc_ls.convert import iso2709_writing
from marc_ls.convert.compiling import compile_record
from marc_ls.convert.entries import ConversionError
from marc_ls.syntax.marc8 import leader_lies
from marc_ls.syntax.record import Record

DISTINCT = 10_000


class Inputs:
    """Bibliographic records only, as the peers check no others."""

    def __init__(self, corpus: Path, folder: Path) -> None:
        self._folder = folder
        self.texts: list[str] = []
        self.binary = folder / "distinct.mrc"
        with self.binary.open("wb") as binary:
            for _, text in distinct_records(corpus):
                record = Record(text)
                if len(self.texts) < DISTINCT and record.leader[6] not in "quvwxyz":
                    with suppress(ConversionError):
                        compiled = compile_record(text)
                        # marclint stops for good at either of these.
                        if not (leader_lies(text) or record.has_unreadable_tag):
                            binary.write(iso2709_writing.write(compiled))
                            self.texts.append(text)

    def text_file(self, count: int) -> Path:
        """Beyond the distinct records they come round again, with new control numbers."""
        path = self._folder / f"{count}.mrk"
        if not path.exists():
            # A smaller file takes its records evenly from the whole.
            texts = self.texts[:: max(1, len(self.texts) // count)]
            with path.open("w", encoding="utf-8", newline="") as file:
                for number, text in enumerate(islice(cycle(texts), count)):
                    turn = number // len(texts)
                    file.write(
                        re.sub("(?m)^=001  ", f"=001  {turn}-", text, count=1) if turn else text
                    )
        return path
