"""Up to 20 random findings of each rule that gives errors or warnings, to be judged.

Usage: python -m benchmarks.sample_findings CORPUS [SEED]. Each line printed is a JSON object.
"""

import json
import random
import sys
from collections import defaultdict
from pathlib import Path

from marc_ls.lint.engine import Checker
from marc_ls.lint.finding import Finding
from marc_ls.project.files.batches import read_batches
from marc_ls.project.files.sources import open_source
from marc_ls.project.running.checking import check_batch, check_file
from marc_ls.project.running.results import RecordResult, Summary
from marc_ls.syntax.splitting import split_lines

SAMPLE = 20


def main(corpus: Path, seed: int) -> None:
    checker = Checker()
    by_rule: defaultdict[str, list[tuple[RecordResult, Finding]]] = defaultdict(list)
    for path in sorted(corpus.glob("*/*")):
        with open_source(str(path), path.relative_to(corpus).as_posix()) as source:
            checked = ((batch, check_batch(checker, batch)) for batch in read_batches(source))
            for result in check_file(source, checker, checked, Summary()):
                for finding in result.findings:
                    if finding.severity != "info":
                        by_rule[finding.rule].append((result, finding))
    chance = random.Random(seed)
    for rule, found in sorted(by_rule.items()):
        for result, finding in chance.sample(found, min(SAMPLE, len(found))):
            line = split_lines(result.text)[finding.line]
            row = {
                "rule": rule,
                "file": result.path,
                "record": result.number,
                "message": finding.message,
            }
            print(json.dumps(row | {"line": line, "text": result.text}))


if __name__ == "__main__":
    main(Path(sys.argv[1]), int(sys.argv[2]) if sys.argv[2:] else 1)
