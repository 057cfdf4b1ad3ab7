"""How often the place of a slip in a fixed field is named, and how often its fix is right.

Usage: python -m benchmarks.planted_slips CORPUS [SEED]
"""

import random
import re
import string
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path

from benchmarks.corpus import distinct_records
from marc_ls.lint.slips import find_slip
from marc_ls.standard.formats import FIXED_TAGS, Standard
from marc_ls.standard.model import FieldDefinition, Layout
from marc_ls.syntax.record import Record

TRIALS = 500
Fixed = tuple[FieldDefinition, Layout, str]
Planter = Callable[[random.Random, str, int], str]


def lost_character(chance: random.Random, data: str, at: int) -> str:
    return data[:at] + data[at + 1 :]


def doubled_character(chance: random.Random, data: str, at: int) -> str:
    return data[: at + 1] + data[at:]


def stray_key(chance: random.Random, data: str, at: int) -> str:
    return data[:at] + chance.choice(f" {string.ascii_lowercase}{string.digits}") + data[at:]


def miscounted_blanks(chance: random.Random, data: str, at: int) -> str:
    run = re.compile(" +").search(data, at)
    if not run:
        return data
    count = max(0, len(run[0]) + chance.choice((-3, -2, -1, 1, 2, 3)))
    return data[: run.start()] + " " * count + data[run.end() :]


def collapsed_blanks(chance: random.Random, data: str, at: int) -> str:
    return re.sub(" +", " ", data).rstrip()


PLANTERS = (lost_character, doubled_character, stray_key, miscounted_blanks, collapsed_blanks)


def fixed_fields(corpus: Path) -> Iterator[Fixed]:
    standard = Standard()
    for _, text in distinct_records(corpus):
        record = Record(text)
        marc_format = standard.format_for(record.leader)
        for field in record.each(*FIXED_TAGS):
            layout = marc_format.layout(field.tag, field.fixed_data, record.leader)
            if layout and layout.is_complete and len(field.data) == layout.length:
                yield marc_format.field(field.tag), layout, field.fixed_data


def trial(chance: random.Random, planter: Planter, fixed: Fixed) -> Iterator[str]:
    definition, layout, data = fixed
    at = chance.randrange(definition.tag in ("006", "007"), len(data))
    planted = planter(chance, data, at)
    if layout.shortest <= len(planted) <= layout.length:
        return
    yield "planted"
    slip = find_slip(definition, layout, planted)
    if slip and slip.mended:
        yield "fixed"
        kept = [slice(each.start, each.end) for each in layout.positions if not each.computed]
        if all(slip.mended[each].rstrip() == data[each].rstrip() for each in kept):
            yield "fixed rightly"
    if slip and planter in (lost_character, doubled_character, stray_key):
        yield "placed"
        if slip.first - 1 <= at <= slip.last + 1:
            yield "placed rightly"


def main(corpus: Path, seed: int) -> None:
    chance, fields = random.Random(seed), list(fixed_fields(corpus))
    by_tag = [[each for each in fields if each[0].tag == tag] for tag in FIXED_TAGS]
    for planter in PLANTERS:
        chosen = [each for own in by_tag if own for each in chance.choices(own, k=TRIALS)]
        counts = Counter(name for each in chosen for name in trial(chance, planter, each))
        print(
            f"{planter.__name__}:", ", ".join(f"{n} {name}" for name, n in sorted(counts.items()))
        )


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]) if sys.argv[2:] else 1)
