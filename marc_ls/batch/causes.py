"""A cause is what many findings share: the rule, the place, and the wrong value or its remedy."""

from collections.abc import Iterable
from functools import cache, lru_cache
from typing import NamedTuple

from marc_ls.lint.finding import RANK, Finding
from marc_ls.lint.rules import RULES
from marc_ls.standard.formats import Standard
from marc_ls.standard.wording import ORDINALS, quote
from marc_ls.syntax.cursor import Part, target_at
from marc_ls.syntax.field import Field
from marc_ls.syntax.head import LEADER
from marc_ls.syntax.patterns import pattern
from marc_ls.syntax.places import Place
from marc_ls.syntax.splitting import find_leader, split_lines

_LONGEST_SENTENCE = 100
_FEWEST_WORDS = 4
_LONGEST_CODE = 30
_MOST_AFTER = 200  # Of an example's line, after the fault.
_MOST_CAUSES = 10_000
# What a message has taken from one record: quoted text, a date, or a number of any other kind.
_PARTICULAR = pattern(
    r'"[^"]*\w[^"]*"|\d{4}|\d[.,]\d|[^\W\d]\d|\d[^\W\d]|\b(?:record|line|byte) \d|[^\x00-\x7f]'
)
_LENGTH = pattern("[0-9]{5}")
# The words of the standard that look so.
_GENERAL = pattern(r'\b\dXX\b|U\+[0-9A-F]+|\$\w|\b4500\b|"\W*"')


class Example(NamedTuple):
    path: str
    record: int
    line: str
    finding: Finding


class Cause:
    # No dataclass: every check loads this module, and that one is slow to import.
    def __init__(self, sentence: str, example: Example) -> None:
        self.sentence = sentence
        self.example = example
        self.rule = example.finding.rule
        self.severity = example.finding.severity
        self.findings = self.records = self.fixable = 0


class Causes:
    def __init__(self) -> None:
        self._causes: dict[tuple[str, str], Cause] = {}

    def add(self, text: str, findings: Iterable[Finding], number: int, path: str = "") -> list[str]:
        """Count the findings of a record, and give the cause of each."""
        sentences, seen = [], set()
        for finding in findings:
            sentences.append(sentence := cause_of(text, finding))
            key = finding.rule, sentence
            if key not in self._causes and len(self._causes) >= _MOST_CAUSES:
                key = finding.rule, RULES[finding.rule].summary.rstrip(".")
            if not (cause := self._causes.get(key)):
                example = Example(
                    path, number, _line_of(text, finding)[: finding.end + _MOST_AFTER], finding
                )
                cause = self._causes[key] = Cause(key[1], example)
            cause.findings += 1
            cause.records += key not in seen
            cause.fixable += finding.fix is not None
            seen.add(key)
        return sentences

    def commonest(self) -> list[Cause]:
        return sorted(
            self._causes.values(),
            key=lambda each: (-each.findings, RANK[each.severity], each.sentence),
        )


def cause_of(text: str, finding: Finding) -> str:
    """A short sentence, the same for every finding with this cause. `text` is its record's.

    It is the message, as far as that says nothing of one record alone; or else the rule's summary.
    A wrong code counts as no particular, since it is what a habit repeats.
    """
    tag = finding.tag or ""
    sentence = _general_message(finding.message, tag, "")
    if sentence and '"' not in finding.message:
        return sentence
    place, code = _place_and_code(text, finding)
    if sentence := _general_message(finding.message, tag, code):
        return sentence
    summary = RULES[finding.rule].summary.rstrip(".")
    found = f" {quote(code)}" if code else ""
    return f"{_name_of(place)}{found}: {summary}" if place else summary


def _name_of(place: Place) -> str:
    if place.indicator is not None:
        return f"{place.tag} {ORDINALS[place.indicator]} indicator"
    return str(place).replace("$", " $", 1).replace(LEADER, "Leader")


@lru_cache(maxsize=4096)
def _general_message(message: str, tag: str, code: str) -> str | None:
    fault = message.partition(": ")[0]
    for sentence in (message, fault, fault.partition(", and ")[0]):
        bare = (sentence.replace(quote(code), "") if code else sentence).removeprefix(tag)
        is_short = len(sentence) <= _LONGEST_SENTENCE
        is_clear = len(sentence.split()) >= _FEWEST_WORDS
        if is_short and is_clear and not _PARTICULAR.search(_GENERAL.sub(" ", bare)):
            return sentence if tag in sentence or tag == LEADER else f"{tag}: {sentence}"
    return None


def _place_and_code(text: str, finding: Finding) -> tuple[Place | None, str]:
    """Where a finding is, and its value there if the place holds one of a list of codes."""
    field = Field(_line_of(text, finding))
    target = target_at(field, finding.start)
    if not target or target.part is Part.TAG:
        return Place(field.tag) if field.tag not in ("", LEADER) else None, ""
    if target.part is Part.INDICATOR:
        return Place(field.tag, indicator=target.offset), ""
    leader = Field(find_leader(text) or "").fixed_data
    marc_format = _standard().format_for(leader)
    found = field.text[finding.start : finding.end]
    if subfield := target.subfield:
        definition = marc_format.definition_of(field).subfields.get(subfield.code)
        is_coded = definition and (definition.lists or definition.values)
        is_code = is_coded and found == subfield.value and len(found) <= _LONGEST_CODE
        return Place(field.tag, subfield.code), found if is_code else ""
    layout = marc_format.layout(field.tag, field.fixed_data, leader)
    position = layout.at(target.offset) if layout and target.part is Part.POSITION else None
    if not position or target.offset + len(found) > position.end:
        # All of a leader is codes, but for its two lengths.
        is_code = field.tag == LEADER and not _LENGTH.search(found)
        return Place(field.tag), found.replace("\\", " ") if is_code else ""
    place = Place(field.tag, positions=range(position.start, position.end))
    return place, found.replace("\\", " ") if position.codes or position.lists else ""


def _line_of(text: str, finding: Finding) -> str:
    lines = split_lines(text, finding.line + 1)
    return lines[finding.line] if finding.line < len(lines) else ""


_standard = cache(Standard)
