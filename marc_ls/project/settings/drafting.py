"""The text of a first marc-ls.toml, from a library's practice and its marcrules.txt."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping

import tomlkit

from marc_ls.batch.marcrules import FieldTable
from marc_ls.batch.practice import FIXED_FIELDS, Habit
from marc_ls.standard.formats import BIBLIOGRAPHIC
from marc_ls.standard.wording import counted
from marc_ls.syntax.head import LEADER

_OPENING = """\
# Settings for marc-ls, which `marc-ls init` drew from {sources}.
# They accept local practice, and no fault of content. Remove any line that is not your practice,
# and give your own names to fields and subfields, which hover and completion then show.
"""
_BLANKS = """\
# Your system writes # for a blank. Others take it literally, so mend records that you send out:
# marc-ls edit FILE --isolated --fix misspelt-blank --output NEW-FILE"""


def draft_settings(
    habits: Mapping[Habit, int], records: int, marcrules: Mapping[str, FieldTable]
) -> str:
    sources = [counted(records, "record")] * bool(records) + ["marcrules.txt"] * bool(marcrules)
    by_tag: dict[str, dict[Habit, int]] = defaultdict(dict)
    for habit, count in habits.items():
        if habit.kind not in ("source", "blanks"):
            by_tag[habit.tag][habit] = count
    blocks = [
        _OPENING.format(sources=" and ".join(sources) or "no record"),
        *_source_codes(habits),
        *_blanks(habits),
        *(
            _defined_field(tag, marcrules[tag])
            if tag in marcrules
            else _used_field(tag, by_tag[tag])
            for tag in sorted({*by_tag, *marcrules})
        ),
    ]
    return "\n".join(blocks if blocks[1:] else [*blocks, "# They need no local settings.\n"])


def _source_codes(habits: Mapping[Habit, int]) -> Iterator[str]:
    counts: Counter[str] = Counter()
    for habit, count in habits.items():
        if habit.kind == "source":
            counts[habit.value] += count
    if counts:
        lines = [f"    {_toml(code)},{_seen(count)}" for code, count in sorted(counts.items())]
        yield "\n".join(["# Codes that the MARC lists lack.", "source-codes = [", *lines, "]", ""])


def _blanks(habits: Mapping[Habit, int]) -> Iterator[str]:
    counts: Counter[str] = Counter()
    for habit, count in habits.items():
        if habit.kind == "blanks":
            for tag in (LEADER, FIXED_FIELDS) if habit.tag == FIXED_FIELDS else (habit.tag,):
                counts[tag] += count
    if counts:
        lines = [
            f'{tag} = ["misspelt-blank"]{_seen(count)}' for tag, count in sorted(counts.items())
        ]
        yield "\n".join([_BLANKS, "[ignore-by-tag]", *lines, ""])


def _used_field(tag: str, habits: dict[Habit, int]) -> str:
    """A table is for one format, so the one with the commonest habit has it."""
    marc_format = max(habits, key=habits.__getitem__).format
    lines = [f"[fields.{tag}]"] + [f'format = "{marc_format}"'] * (marc_format != BIBLIOGRAPHIC)
    for habit, count in habits.items():
        if habit.format == marc_format:
            lines.append(_setting(habit) + _seen(count))
        else:
            lines.append(f"# Not set, as it is for {habit.format} records: {_setting(habit)}")
    return "\n".join([*lines, ""])


def _setting(habit: Habit) -> str:
    match habit.kind:
        case "subfield":
            return f'subfields.{_key(habit.value)}.name = "Local subfield"'
        case "indicator":
            value = _key(habit.value.replace(" ", "#"))
            return f'indicator{habit.indicator + 1}.values.{value} = "Local value"'
        case "repeats":
            return "repeatable = true"
    return 'name = "Local field"'


def _defined_field(tag: str, field: FieldTable) -> str:
    settings = {_key(key): value for key, value in field.items() if key != "subfields"}
    settings |= {
        f"subfields.{_key(code)}": each for code, each in field.get("subfields", {}).items()
    }
    lines = (f"{key} = {_toml(value)}" for key, value in settings.items())
    return "\n".join([f"[fields.{tag}]  # From marcrules.txt", *lines, ""])


def _seen(count: int) -> str:
    return f"  # In {counted(count, 'record')}"


def _key(name: str) -> str:
    return tomlkit.key(name).as_string()


def _toml(value: str | bool | FieldTable) -> str:
    if isinstance(value, dict):
        pairs = ", ".join(f"{_key(key)} = {_toml(each)}" for key, each in value.items())
        return f"{{ {pairs} }}" if pairs else "{}"
    return tomlkit.item(value).as_string()
