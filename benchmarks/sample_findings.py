"""Up to ten random findings of each rule on the records that were set aside, to be judged.

Usage: python -m benchmarks.sample_findings CORPUS EXPORTS odd|even [SEED]

Each line printed is a JSON object. The records are in two halves, by their place among those set
aside, so that one can be read while rules are mended and the other kept for the figures.
"""

import json
import random
import sys
from collections import defaultdict
from collections.abc import Iterator
from itertools import islice
from pathlib import Path

from benchmarks.corpus import records_of
from marc_ls.lint.engine import Checker
from marc_ls.lint.finding import Finding
from marc_ls.syntax.edits import apply_edits
from marc_ls.syntax.splitting import split_lines

SAMPLE = 10
_CORPUS_ASIDE = (
    *("carpentry-sample", "evergreen-french", "folio-authorities-107", "gpo-databases"),
    *("lc-books-2014", "lcsample-british-library", "lcsample-gwu", "lcsample-nlm"),
    *("lcsample-princeton", "pennstate-holdings", "uva-marc8", "uw-tuatara"),
)


def main(corpus: Path, exports: Path, half: str, seed: int) -> None:
    checker = Checker()
    by_rule: defaultdict[str, list[dict[str, object]]] = defaultdict(list)
    records = list(islice(records_of(files_set_aside(corpus, exports)), half == "even", None, 2))
    for path, text in records:
        record, _, findings = checker.check(text)
        for finding in findings:
            place = {"file": f"{path.parent.name}/{path.name}", "id": record.control_number}
            by_rule[finding.rule].append(place | _described(finding, text))
    print(f"{len(records):,} records", file=sys.stderr)
    chance = random.Random(seed)
    for _, found in sorted(by_rule.items()):
        for row in chance.sample(found, min(SAMPLE, len(found))):
            print(json.dumps(row | {"of": len(found)}))


def files_set_aside(corpus: Path, exports: Path) -> Iterator[Path]:
    """Twelve files of the corpus, and every second file of each library's exports."""
    yield from (path for path in sorted(corpus.glob("*/*")) if path.stem in _CORPUS_ASIDE)
    for library in sorted(exports.iterdir()):
        if library.is_dir() and library.name != "unimarc":
            stems = sorted({path.name.split(".")[0] for path in library.iterdir()})
            yield from (path for stem in stems[::2] for path in sorted(library.glob(f"{stem}.*")))


def _described(finding: Finding, text: str) -> dict[str, object]:
    lines = split_lines(text)
    row: dict[str, object] = {
        "rule": finding.rule,
        "severity": finding.severity,
        "tag": finding.tag,
        "message": finding.message,
        "line": lines[finding.line],
        "text": text,
    }
    if finding.fix and finding.edit:
        mended = [
            line for line in split_lines(apply_edits(text, [finding.edit])) if line not in lines
        ]
        row |= {"fix": finding.fix.title, "safe": finding.fix.safe, "mended": mended}
    return row


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]), sys.argv[3], int(sys.argv[4]) if sys.argv[4:] else 1)
