"""A mnemonic file in runs of whole records, so that memory stays flat."""

from collections.abc import Iterator

from marc_ls.convert.encodings import CHUNK
from marc_ls.project.errors import JobError
from marc_ls.project.files.sources import Source
from marc_ls.syntax.splitting import count_line_ends, find_leader, split_lines, split_records

LONGEST_LINE = 1 << 20
LONGEST_RECORD = 10 << 20


def numbered_records(source: Source) -> Iterator[tuple[int, str]]:
    """The records of a mnemonic file, each with the line it starts on, from 0."""
    line, is_led = 0, has_leaders(source)
    for run in text_runs(source, is_led):
        for text in split_records(run, is_led):
            yield line, text
            line += count_line_ends(text)


def text_runs(source: Source, has_leaders: bool) -> Iterator[str]:
    text, offset, wanted = "", 0, 0
    for chunk in source.chunks():
        text += chunk
        if len(text) < wanted:
            continue
        cut = _start_of_last_record(text, has_leaders) if len(text) > CHUNK // 8 else 0
        _enforce_limits(source, text, has_leaders, offset)
        if cut:
            yield text[:cut]
            offset += cut
            text = text[cut:]
        # Waiting for a long record to double keeps the time linear.
        wanted = min(2 * len(text), LONGEST_RECORD + 1)
    _enforce_limits(source, text, has_leaders, offset)
    yield text


def has_leaders(source: Source) -> bool:
    """If not, the file is a set of fragments."""
    if source.kind != "mrk":
        return True
    tail = ""
    for chunk in source.chunks():
        if find_leader(tail + chunk):
            return True
        tail = "x" + (tail + chunk)[-40:]
    return False


def _start_of_last_record(text: str, has_leaders: bool) -> int:
    """A place where a record starts whatever comes next, or 0."""
    cut = text.rfind("\n=LDR", CHUNK // 16) + 1 or text.rfind("\r=LDR", CHUNK // 16) + 1
    # The last of these may be cut off in mid-line, so the one before it is kept as well.
    return cut or len(text) - sum(map(len, split_records(text, has_leaders)[-2:]))


def _enforce_limits(source: Source, text: str, has_leaders: bool, offset: int) -> None:
    """`offset` is where the text starts in the file, in characters."""
    if len(text) <= LONGEST_LINE:
        return
    for number, line in enumerate(split_lines(text)):
        if len(line) > LONGEST_LINE:
            raise JobError(
                f"{source.name} line {_line_at(source, offset) + number} is over 1 MB long, "
                "which is more than marc-ls takes."
            )
    for record in split_records(text, has_leaders) if len(text) > LONGEST_RECORD else ():
        if len(record) > LONGEST_RECORD:
            raise JobError(
                f"{source.name} has a record of over 10 MB at line {_line_at(source, offset)}, "
                "which is more than marc-ls takes."
            )
        offset += len(record)


def _line_at(source: Source, offset: int) -> int:
    """From 1. The file is read again, which spares every good file the counting."""
    line, last = 1, ""
    for chunk in source.chunks():
        text = last + chunk[:offset]
        line += count_line_ends(text) - count_line_ends(last)
        offset, last = offset - len(chunk), text[-1:]
        if offset <= 0:
            break
    return line
