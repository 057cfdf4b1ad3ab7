"""What holds for any text: `check` foretells `convert`, and mending notation changes no data."""

import re
from io import BytesIO

from hypothesis import example, given, settings
from hypothesis import strategies as st

from marc_ls.convert import aleph, iso2709, marcjson, marcxml
from marc_ls.convert.entries import ConversionError, Entry
from marc_ls.lint.fixes import fix_record, is_safe
from marc_ls.project.files.exporting import RecordWriter
from marc_ls.syntax.edits import apply_edits
from marc_ls.syntax.formatting import formatting_edits
from marc_ls.syntax.record import Record
from marc_ls.syntax.splitting import split_records
from tests.convert.reading import ALEPH, entries
from tests.records import BOOK, CHECKER, book
from tests.strategies import mistyped_lines

READERS = {"mrc": iso2709, "xml": marcxml, "json": marcjson}
# The rules whose every error is in notation that does not compile.
NOTATION_RULES = {
    "control-character",
    "encoding-mismatch",
    "foreign-indicator",
    "garbled-encoding",
    "leader-entry-map",
    "missing-equals-sign",
    "wrapped-line",
}
SLIPS = [
    *'\x1d\x1e\x1f\x1a\ufeff\udce9é$\\{"\n 5\t<&',
    *("{1D}", "{rs}", "{1F}", "{uml}", "{E8}", "{esc}", "{dollar}", "${code:AB}", "\n\n", ""),
]
LINES = [
    *BOOK.splitlines(),
    r"=949  \\$aMain",
    "=FMT  BK",
    r"=CAT  \\$aX",
    "=005  20240102120000.0",
]


@st.composite
def slipped_records(draw):
    """A good record with slips anywhere, the leader and local fields included."""
    lines = [LINES[0].replace("m a", draw(st.sampled_from(["m a", "m  "]))), *LINES[1:]]
    lines += draw(st.lists(mistyped_lines(), max_size=1))
    for _ in range(draw(st.integers(0, 2))):
        index = draw(st.sampled_from([0, 0, 1, 2, 4, 10, 10, 11, 12, 13]))
        line, at = lines[index], draw(st.integers(1, min(len(lines[index]), 30)))
        lines[index] = (
            line[:at] + draw(st.sampled_from(SLIPS)) + line[at + draw(st.integers(0, 1)) :]
        )
    return "\n".join(lines) + "\n"


def written(texts, kind):
    out = BytesIO()
    writer = RecordWriter(out, kind)
    for text in texts:
        writer.write(Entry(text, b""))
    writer.finish()
    return out.getvalue()


def refusal(text, kind="mrc"):
    try:
        written([text], kind)
    except ConversionError as error:
        return str(error)
    return None


@settings(max_examples=1500)
@given(slipped_records())
@example(book("=FMT"))
@example(book("=CAT  \\\\é$aX"))
@example(BOOK.replace("4500", "450é"))
@example(book("=949  \\\\$a{E8}Mé").replace("m a", "m  "))
def test_what_will_not_compile_is_an_error_and_an_error_of_notation_will_not_compile(text):
    for record in split_records(text, True):
        errors = {each.rule for each in CHECKER.check(record).findings if each.severity == "error"}
        if reason := refusal(record):
            assert errors or Record(record).is_empty, reason
        else:
            assert not errors & NOTATION_RULES


@settings(max_examples=400)
@given(slipped_records(), st.sampled_from(sorted(READERS)))
@example(BOOK.replace("nam", "n\x1dm"), "json")
def test_what_is_written_is_read_back_and_written_the_same(text, kind):
    if not refusal(text, kind):
        data = written([text], kind)
        [entry] = entries(READERS[kind], data)
        assert written([entry.text], kind) == data


@settings(max_examples=400)
@given(
    st.sampled_from([*sorted(READERS), "seq"]),
    st.lists(
        st.tuples(
            st.floats(0, 1),
            st.integers(0, 3),
            st.sampled_from(
                [
                    b"",
                    b"\xff",
                    b"<record>",
                    b"=LDR",
                    *(bytes([n]) for n in b'\x1d\x1e\x1f\n<>&"{],0 '),
                ]
            ),
        ),
        max_size=3,
    ),
)
def test_any_damage_leaves_each_record_one_record_of_text(kind, damage):
    data = ALEPH.encode() * 2 if kind == "seq" else written([BOOK] * 3, kind)
    for where, length, new in damage:
        at = int(where * len(data))
        data = data[:at] + new + data[at + length :]
    for entry in entries(READERS.get(kind, aleph), data):
        assert entry.damage or len(split_records(entry.text, True)) == 1


VALUES = [
    "Learning C# in a week",
    "Song #1 -- #2",
    "x^2 a_b",
    "C:\\maps  ",
    "1\xa0km",
    '"So," I said',
]


@st.composite
def mangled_records(draw):
    """Lines joined, split or quoted as programs and people do it, and the data that is in them."""
    values = [
        f"[{each}]" for each in draw(st.lists(st.sampled_from(VALUES), min_size=1, max_size=3))
    ]
    fields = [draw(st.sampled_from(["=500  ##$a", "=505 0\\$a"])) + each for each in values]
    lines = BOOK.replace("nyu\\", draw(st.sampled_from(["nyu#", "nyu "]))).splitlines()[:3]
    at = draw(st.integers(1, 3))
    lines[at:at] = fields
    for _ in range(draw(st.integers(1, 3))):
        index = draw(st.integers(0, len(lines) - 1))
        how = draw(st.sampled_from(["", " ", "\v", "\t", "\u2028", "split", "quote"]))
        line = lines[index]
        if how == "split":
            cut = draw(st.integers(1, len(line)))
            lines[index : index + 1] = filter(None, [line[:cut], line[cut:]])
        elif how == "quote":
            lines[index] = '"' + line.replace('"', '""') + '"'
        else:
            lines[index : index + 2] = [how.join(lines[index : index + 2])]
    return "\n".join(lines) + "\n"


def data_in(text):
    return re.findall(r"\[[^\]]*\]", text)


@settings(max_examples=1000)
@given(mangled_records())
def test_safe_fixes_and_formatting_change_no_character_of_data(text):
    records = split_records(text, True)
    fixed = "".join(fix_record(CHECKER, each, True, is_safe)[0] for each in records)
    formatted = "".join(apply_edits(each, formatting_edits(Record(each), True)) for each in records)
    assert data_in(fixed) == data_in(formatted) == data_in(text)


def test_a_number_sign_past_a_fixed_field_is_data():
    text = book().replace("eng\\d\n=040", "eng\\d=245  00$aLearning C# in a week.\n=040")
    assert fix_record(CHECKER, text, True, is_safe) == (text, 0)
    assert [each.rule for each in CHECKER.check(text).findings] == ["field-in-mid-line"]
