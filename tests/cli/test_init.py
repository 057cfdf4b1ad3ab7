import json
import tomllib
from pathlib import Path

from tests.records import book, numbered_books

PRACTICE = [
    r"=248  \\$aLocal",
    r"=500  1\$aNote$yLocal.",
    r"=084  \\$aA1$2fernclass",
    r"=100  1\$aDay, A.$BGND-1",
    r"=600  10$aDay, B.$BGND-2",
    r"=700  1\$aDay, C.$BGND-3",
    "=245  10$aTide tables.",
]
MARCRULES = """\
245\t1\tOne 245 field must be present.

245\tR\tTITLE
ind1\t0\tAdded entry

949\tNR\tITEM "A"
ind1\tblank\tUndefined
ind2\tb1\tAction
subfield\tit\tValid Subfields
i\tNR\tBarcode
"""


def findings(run, text):
    Path("other.mrk").write_text(text)
    report = run("check", "other.mrk", "--output-format", "json", "--min-severity", "warning")
    return [(each["rule"], each["tag"]) for each in json.loads(report.out)["findings"]]


def test_what_is_used_throughout_is_accepted_with_its_count(run):
    Path("a.mrk").write_text(numbered_books(5, *PRACTICE))
    assert len(findings(run, book(*PRACTICE))) == 7
    assert run("init", "a.mrk").status == 0
    assert findings(run, book(*PRACTICE, r"=710  2\$aFern Press.$BGND-4")) == []
    assert '[fields.248]\nname = "Local field"  # In 5 records' in Path("marc-ls.toml").read_text()


def test_slips_and_faults_of_content_are_never_accepted(run):
    faults = [r"=020  \\$a9780306406158", r"=084  \\$aAFH$2themma", "=245  0\\$aTide tables."]
    slips = [r"=249  \\$aSlip", r"=300  \\$a96 pages$x24 cm"]
    Path("a.mrk").write_text(numbered_books(30, *faults) + "\n" + book(*slips))
    run("init", "a.mrk")
    assert tomllib.loads(Path("marc-ls.toml").read_text()) == {}


def test_a_folder_of_exports_teaches_blanks_only_for_the_fields_that_have_them(run):
    fixed = "=008  240102s2024####nyu###########000#0#eng#d"
    Path("export").mkdir()
    Path("export/notes.txt").write_text("Sent in May.")
    run("select", "-", "--output", "export/a.xml", stdin=numbered_books(3, fixed))
    run("init", "export")
    assert findings(run, book(fixed, "=007  ta#", "=500  ##$aTyped.")) == [
        ("misspelt-blank", "500")
    ]


def test_no_file_is_replaced(run):
    Path("a.mrk").write_text(book())
    Path("marc-ls.toml").write_text("# Ours")
    assert run("init", "a.mrk").status == 2
    assert run("init", "a.mrk", "--output", "a.mrk").status == 2
    assert (Path("marc-ls.toml").read_text(), Path("a.mrk").read_text()) == ("# Ours", book())


def test_the_local_fields_of_marcrules_are_taken_over(run):
    Path("rules.txt").write_bytes(MARCRULES.replace("\n", "\r\n").encode("utf-16"))
    run("init", "rules.txt")
    assert list(tomllib.loads(Path("marc-ls.toml").read_text())["fields"]) == ["949"]
    assert findings(run, book(r"=949  \1$i1$tA")) == []
    assert findings(run, book(r"=949  \2$i1$i2$xA")) == [
        ("undefined-indicator", "949"),
        ("repeated-subfield", "949"),
        ("undefined-subfield", "949"),
    ]


def test_a_pattern_amends_the_fields_of_its_block_and_defines_no_other(run):
    Path("marc-ls.toml").write_text(
        "[fields.7xx]\nsubfields.B.repeatable = false\n"
        "[fields.710]\nsubfields.B.repeatable = true\n"
        '[fields.9XX]\nsubfields.a.name = "Note"\n'
    )
    lines = [r"=700  1\$aDay, A.$B1$B2", r"=710  2\$aFern.$B1$B2", r"=723  \\$aA", r"=799  \\$aA"]
    assert findings(run, book(*lines, r"=951  \\$aA$bB")) == [
        ("repeated-subfield", "700"),
        ("undefined-field", "723"),
        ("undefined-subfield", "951"),
    ]


def test_half_of_an_export_teaches_the_conventions_of_the_other_half(run, exports):
    files = sorted((exports / "hbz").iterdir())
    run("init", *files[::2])
    flags = ("--config", "marc-ls.toml", "--min-severity", "error", "--output-format", "json")
    errors = json.loads(run("check", *files[1::2], *flags).out)["findings"]
    assert not {"misspelt-blank", "invalid-subfield-code"} & {each["rule"] for each in errors}
    assert len({(each["path"], each["record"]) for each in errors}) < len(files) / 2 / 3
