"""MARCXML as mnemonic text, also inside a harvest or a search response.

Each record is found in the text and parsed on its own, so damage costs that record at most.
pymarc's reader would hold the whole file, and lose it to one bare ampersand. A document type is
refused, so no entity is ever expanded or fetched.
"""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import BinaryIO

from marc_ls.convert.compiling import revised_parts
from marc_ls.convert.encodings import Encoding
from marc_ls.convert.entries import ConversionError, Entry, damaged
from marc_ls.convert.marcxml_writing import elements
from marc_ls.convert.mnemonic import entry_of, in_text_order
from marc_ls.convert.window import AHEAD, Window
from marc_ls.convert.xml_elements import read_record

_PREFIX = r"(?:[\w.-]{1,40}:)?"
_END_OF_NAME = r"(?![\w.:-])"
_COMMENT = rf"!--(?:(?!<!--)[\s\S]){{0,{AHEAD}}}?-->"
_CDATA = r"!\[CDATA\[[\s\S]{0,20000}?\]\]>"
_RECORD_TAG = rf"(?P<end>/)?{_PREFIX}(?P<record>record){_END_OF_NAME}[^<>]*>?"
_PART = rf"{_PREFIX}(?P<part>leader|controlfield|datafield|subfield){_END_OF_NAME}"
_OUTSIDE = re.compile(rf"<(?:{_COMMENT}|(?P<doctype>!DOCTYPE)|{_RECORD_TAG}|{_PART})")
_INSIDE = re.compile(rf"<(?:{_COMMENT}|{_CDATA}|{_RECORD_TAG})")
_INSIDE_ORPHAN = re.compile(
    rf"<(?:{_COMMENT}|{_RECORD_TAG}|{_PREFIX}leader{_END_OF_NAME}|/{_PREFIX}collection)"
)
_CONTROL_NUMBER = re.compile(r"""tag=["']001["'][^<>]*>([^<>]*)""")
# A leader or field, with the space and comments before it.
_CHILD = re.compile(
    rf"(\s*)(?:<{_COMMENT}\s*)*<({_PREFIX})(leader|controlfield|datafield){_END_OF_NAME}"
    r"(?:[^<>]*/>|[\s\S]*?</\2\3\s*>)"
)


def read(file: BinaryIO, encoding: Encoding) -> Iterator[Entry | bytes]:
    window, root = Window(encoding.chunks(file)), _Root()
    yield encoding.mark
    is_cut = False
    while span := _next_record(window, root):
        start, end, is_orphan = span
        gap = window.take(start)
        root.pass_over(gap)
        yield encoding.encode(gap)
        line = window.line
        text = window.take(window.start + end - start)
        entry = _entry(text, encoding.encode(text), line, is_orphan)
        is_cut = bool(entry.damage) and window.start == len(window.text)
        yield entry
    rest = window.take(len(window.text))
    root.pass_over(rest)
    yield encoding.encode(rest)
    if root.is_open and not is_cut:
        yield damaged(f"the XML is cut short: it has no </{root.name}>")


def revise(entry: Entry, text: str, encoding: Encoding) -> bytes:
    """Only the elements that changed are written, in the manner of the others."""
    old = encoding.decode(entry.original)
    lines, _ = read_record(old, 1)
    children = list(_CHILD.finditer(old))
    if len(children) != len(lines) or any(a.end() < b.start() for a, b in pairwise(children)):
        raise ConversionError("its XML is laid out in a way that marc-ls cannot keep")
    parts = in_text_order(lines, [child[0] for child in children])
    space, prefix = children[-1][1], children[-1][2]
    inner = re.search(rf"(\s*)<{_PREFIX}subfield", old)

    def write(tag: str, content: str) -> str:
        [written] = elements([tag], [content])
        if inner and inner[1]:
            written = written.replace("<subfield", inner[1] + "<subfield")
            written = written.replace("</datafield", space + "</datafield")
        return space + re.sub("(</?)", rf"\g<1>{prefix}", written)

    new = "".join(revised_parts(parts, text, write))
    whole = old[: children[0].start()] + new + old[children[-1].end() :]
    if not encoding.can_encode(whole):
        whole = "".join(each if encoding.can_encode(each) else f"&#{ord(each)};" for each in whole)
    return encoding.encode(whole)


class _Root:
    """The element round the records. If it never ends, the file was cut short."""

    def __init__(self) -> None:
        self.name: str | None = None
        self._depth = 0

    @property
    def is_open(self) -> bool:
        return self._depth > 0

    def pass_over(self, gap: str) -> None:
        if "<" not in gap:
            return
        gap = re.sub(f"<{_COMMENT}", "", gap)
        if not self.name and (first := re.search(r"<([\w.:-]+)", gap)):
            self.name = first[1]
        if self.name and self.name in gap:
            tags = re.findall(rf"<(/?){re.escape(self.name)}(?:\s[^<>]*)?(?<!/)>", gap)
            self._depth += len(tags) - 2 * tags.count("/")


def _next_record(window: Window, root: _Root) -> tuple[int, int, bool] | None:
    """Where it starts and ends, and whether it lacks a start tag.

    The records of OAI-PMH and SRU wrap MARC's and have the same name, so a record is MARC's only
    when a leader or field comes next. A wrapper may hold none, as when it tells of a deletion.
    """
    at, start = window.start, None
    while mark := window.search(_OUTSIDE, at):
        at = mark.end()
        if mark["doctype"]:
            raise ConversionError(
                "it has a DOCTYPE, which MARCXML does not need and marc-ls does not read: "
                "remove that line"
            )
        if mark["part"]:
            is_orphan = start is None
            end = _end_of_record(window, at, _INSIDE_ORPHAN if is_orphan else _INSIDE)
            return mark.start() if start is None else start, end, is_orphan
        if mark["record"] and not mark["end"]:
            start = mark.start()
        if mark["end"] or mark[0].endswith("/>"):
            # A collection has no wrappers.
            if start is not None and _is_in_collection(window, start, root):
                return start, at, False
            start = None
    return None


def _is_in_collection(window: Window, start: int, root: _Root) -> bool:
    before = root.name or window.text[window.start : start]
    return re.search(rf"(?:^|<){_PREFIX}collection{_END_OF_NAME}", before) is not None


def _end_of_record(window: Window, at: int, marks: re.Pattern[str]) -> int:
    while mark := window.search(marks, at):
        if mark["end"]:
            return mark.end()
        if not mark[0].startswith("<!"):
            return mark.start()
        at = mark.end()
    return len(window.text)


def _entry(text: str, original: bytes, line: int, is_orphan: bool) -> Entry:
    try:
        if is_orphan:
            raise ConversionError(f"its fields, at line {line}, are outside any MARC <record>")
        lines, notes = read_record(text, line)
    except ConversionError as error:
        number = _CONTROL_NUMBER.search(text)
        return damaged(str(error), original, number[1] if number else None)
    return entry_of(lines, original, notes)
