"""MARC-in-JSON as mnemonic text: an array of records, or one record after another."""

import json
import re
from collections import Counter
from collections.abc import Iterator
from contextlib import suppress
from typing import BinaryIO

from marc_ls.convert.compiling import revised_parts
from marc_ls.convert.encodings import Encoding
from marc_ls.convert.entries import ConversionError, Entry, damaged
from marc_ls.convert.marcjson_writing import member
from marc_ls.convert.mnemonic import (
    Line,
    control_line,
    data_line,
    entry_of,
    in_text_order,
    leader_line,
)
from marc_ls.convert.window import Window, refuse_if_vast
from marc_ls.syntax.head import LEADER

_VALUE_START = re.compile(r"[^\s,\[\]\x1a\ufeff]")
_RECORD_START = re.compile(r'\{\s*"(?:leader|fields)"\s*:')
_RECORD_KEYS = (re.compile(r'"leader"\s*:'), re.compile(r'"fields"\s*:'))
_CONTROL_NUMBER = re.compile(r'"001"\s*:\s*"([^"]*)"')


class _Repeated:
    """Stands for an object that has a key twice, where a dict would keep only the last."""

    def __init__(self, key: str) -> None:
        self.key = key


def _object(pairs: list[tuple[str, object]]) -> dict[str, object] | _Repeated:
    members = dict(pairs)
    if len(members) == len(pairs):
        return members
    return _Repeated(Counter(key for key, _ in pairs).most_common(1)[0][0])


# Some programs write an indicator or a control number as a number.
_DECODER = json.JSONDecoder(strict=False, object_pairs_hook=_object, parse_int=str, parse_float=str)


def read(file: BinaryIO, encoding: Encoding) -> Iterator[Entry | bytes]:
    window, open_arrays = Window(encoding.chunks(file)), 0
    yield encoding.mark
    while True:
        first = window.search(_VALUE_START, window.start)
        gap = window.take(first.start() if first else len(window.text))
        open_arrays = max(0, open_arrays + gap.count("[") - gap.count("]"))
        yield encoding.encode(gap)
        if not first:
            break
        value, end, fault = _next_value(window)
        text = window.take(end)
        if not fault:
            yield _entry(value, text, encoding.encode(text))
            continue
        yield damaged(f"the JSON is damaged: {fault}", encoding.encode(text))
        # A record whose own start is damaged was passed over with this one.
        for _ in range(max(len(key.findall(text)) for key in _RECORD_KEYS) - 1):
            yield damaged("the JSON is damaged at or before its start")
        if window.start == len(window.text):
            return
    if open_arrays:
        yield damaged("the JSON is cut short: its array has no closing ]")


def _next_value(window: Window) -> tuple[object, int, str]:
    """The value, where it ends, and why it cannot be read."""
    with suppress(ValueError, RecursionError):
        return *_DECODER.raw_decode(window.text, window.start), ""
    # It is damaged, or only longer than what has been read.
    following = window.search(_RECORD_START, window.start + 1)
    text = window.text[window.start : following.start() if following else None]
    try:
        refuse_if_vast(text, "{")
        value, length = _DECODER.raw_decode(text)
    except (ValueError, RecursionError) as error:
        fault = "it is nested too deeply" if isinstance(error, RecursionError) else str(error)
        end = window.start + len(text.rstrip(" \t\r\n,[]") if following else text)
        return None, end, getattr(error, "msg", fault)
    return value, window.start + length, ""


def revise(entry: Entry, text: str, encoding: Encoding) -> bytes:
    """The record's other members stay, and so does its indentation."""
    old = encoding.decode(entry.original)
    value = json.loads(old, strict=False)
    members = [{LEADER: value["leader"]}] if "leader" in value else []
    parts = in_text_order(_lines(_DECODER.decode(old)), members + value["fields"])
    fields = revised_parts(parts, text, member)
    if fields and LEADER in fields[0]:
        value["leader"] = fields.pop(0)[LEADER]
    value["fields"] = fields
    is_ascii = not encoding.can_encode(text) or (old.isascii() and "\\u" in old)
    margin = re.search(r"(\r?\n[ \t]*)\}\Z", old)
    inner = re.match(r"\{\s*\n([ \t]*)", old)
    if not (margin and inner):
        separators = (", ", ": ") if '": ' in old else (",", ":")
        return encoding.encode(json.dumps(value, ensure_ascii=is_ascii, separators=separators))
    indent = inner[1].removeprefix(margin[1].lstrip("\r\n"))
    new = json.dumps(value, ensure_ascii=is_ascii, indent=indent)
    return encoding.encode(new.replace("\n", margin[1]))


def _entry(value: object, text: str, original: bytes) -> Entry:
    try:
        return entry_of(_lines(value), original)
    except ConversionError as error:
        number = _CONTROL_NUMBER.search(text)
        return damaged(str(error), original, number[1] if number else None)


def _lines(value: object) -> list[Line]:
    _refuse_repeated(value, "it")
    match value:
        case {"leader": str(leader), "fields": list(members)}:
            return [leader_line(leader), *map(_line, members)]
        case {"fields": [_, *_] as members, **others} if "leader" not in others:
            return list(map(_line, members))
    raise ConversionError('it is not a MARC-in-JSON object, with "leader" and "fields"')


def _line(field: object) -> Line:
    tag, content = _only_item(field, "a field")
    _refuse_repeated(content, tag[:20])
    match content:
        case str() | None:
            return control_line(tag, content or "")
        case {"subfields": list(subfields), **others}:
            indicators = [others.pop(key, None) or " " for key in ("ind1", "ind2")]
            if others:
                raise ConversionError(
                    f'{tag[:20]} has "{next(iter(others))!s:.20}", which is not MARC-in-JSON'
                )
            items = [_only_item(subfield, f"a subfield of {tag[:20]}") for subfield in subfields]
            if all(isinstance(each, str | None) for each in [*indicators, *(v for _, v in items)]):
                pairs = [(code, str(value or "")) for code, value in items]
                return data_line(tag, "".join(map(str, indicators)), pairs)
    raise ConversionError(f'{tag[:20]} is neither text nor "ind1", "ind2" and "subfields" of text')


def _only_item(value: object, what: str) -> tuple[str, object]:
    _refuse_repeated(value, what)
    if not isinstance(value, dict) or len(value) != 1:
        raise ConversionError(f"{what} is not an object with one member")
    return next(iter(value.items()))


def _refuse_repeated(value: object, what: str) -> None:
    if isinstance(value, _Repeated):
        raise ConversionError(f'{what} has the key "{value.key[:20]}" more than once')
