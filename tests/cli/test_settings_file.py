import json
import tomllib
from pathlib import Path

import jsonschema
import pytest

from marc_ls.project.settings.schema import SCHEMA
from tests.records import book, numbered_books

OLD = book(r"=440  \0$aGuides", r"=084  \\$aAFH$2ours")
LOCAL_FIELD = """
[fields.949]
name = "Item"
repeatable = false
indicator2.values = { "1" = "Load" }
subfields.i = { name = "Barcode", required = true, repeatable = false }
subfields.t = { name = "Loan type", values = { REF = "Reference", LOAN = "Lending" } }
"""


def rules(run, settings, text, *flags, name="sub/a.mrk"):
    Path("marc-ls.toml").write_text(settings, encoding="utf-8")
    Path(name).parent.mkdir(parents=True, exist_ok=True)
    Path(name).write_text(text, encoding="utf-8")
    found = json.loads(run("check", "--output-format", "json", *flags, name).out)["findings"]
    jsonschema.validate(tomllib.loads(settings), SCHEMA)
    return [each["rule"] for each in found]


@pytest.mark.parametrize(
    ("settings", "flags", "expected"),
    [
        ('ignore = ["obsolete-field"]', [], ["unknown-source-code"]),
        ('ignore = ["obsolete-field"]', ["--isolated"], ["obsolete-field", "unknown-source-code"]),
        ('ignore = ["obsolete-field"]', ["--select", "obsolete-field"], ["obsolete-field"]),
        ('select = ["obsolete-field"]', [], ["obsolete-field"]),
        ('source-codes = ["ours"]', [], ["obsolete-field"]),
        ('ignore-by-tag.4XX = ["ALL"]', [], ["unknown-source-code"]),
        ('ignore-by-tag.084 = ["obsolete-field"]', [], ["obsolete-field", "unknown-source-code"]),
        ('ignore-by-path."sub/*.MRK" = ["obsolete-field"]', [], ["unknown-source-code"]),
        ('ignore-by-path."other/**" = ["ALL"]', [], ["obsolete-field", "unknown-source-code"]),
        ('exclude = ["sub"]', [], []),
        ('min-severity = "error"\nseverity.obsolete-field = "error"', [], ["obsolete-field"]),
        (
            'select = ["unmet-requirement"]\nrequire = [{ tag = "084", subfield = "2", '
            'value = "ours" }, { tag = "6XX" }]',
            [],
            ["unmet-requirement"],
        ),
    ],
)
def test_choosing_rules(run, settings, flags, expected):
    assert rules(run, settings, OLD, *flags) == expected


@pytest.mark.parametrize(
    ("lines", "expected"),
    [
        (["=949  x1$iB1$tREF"], []),
        (["=949  \\2$iB1"], ["undefined-indicator"]),
        (["=949  \\1$tREF"], ["missing-subfield"]),
        (
            ["=949  \\1$iB1$iB2$tloan$zx"],
            ["repeated-subfield", "undefined-value", "undefined-subfield"],
        ),
        (["=949  \\1$iB1", "=949  \\1$iB2"], ["repeated-field"]),
    ],
)
def test_a_local_field_is_checked_like_any_other(run, lines, expected):
    assert rules(run, LOCAL_FIELD, book(*lines)) == expected


def test_a_standard_field_can_be_amended(run):
    settings = (
        '[fields.650]\nindicator2.values.8 = "Sears"\n[fields.035]\nindicator1.values.0 = '
        '"Ours"\nsubfields.b.name = "Old key"'
    )
    lines = [
        r"=650  \8$aTides.",
        r"=650  \0$aEbb.",
        r"=035  \\$a(X)1$bold",
        r"=035  0\$a(X)2",
        r"=035  \\$a(X)3$cx",
    ]
    assert rules(run, settings, book(*lines)) == ["undefined-subfield"]


def test_the_nearest_settings_win_and_pyproject_counts(run):
    Path("sub").mkdir()
    Path("sub/pyproject.toml").write_text('[tool.marc-ls]\nignore = ["unknown-source-code"]')
    assert rules(run, 'ignore = ["ALL"]', OLD) == ["obsolete-field"]
    assert rules(run, 'ignore = ["ALL"]', OLD, "--config", "marc-ls.toml") == []


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_settings_as_notepad_saves_them(run, encoding):
    Path("marc-ls.toml").write_text(
        '# Bibliothèque\nfail-on = "warning"\n', encoding=encoding, newline="\r\n"
    )
    assert run("check", "-", stdin=OLD).status == 1


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ('\nignor = ["x"]', 'line 2: "ignor" is not a setting: did you mean "ignore"?'),
        (
            'ignore = ["obsolete-feild"]',
            'ignore has "obsolete-feild", which is not known: did you mean "obsolete-field"?',
        ),
        ('ignore = "obsolete-field"', "ignore must be a list in square brackets"),
        (
            '[severity]\nfragments = "warn"',
            'severity.fragments has "warn", which is not known: did you mean "warning"?',
        ),
        (
            "[fields.949]\nrepeatible = true",
            '"fields.949.repeatible" is not a setting: did you mean "repeatable"?',
        ),
        ('[fields.949]\nlevel = "national"', "move it above the first [table]"),
        ("[fields.94]", 'fields has "94", but needs a tag of three characters'),
        ("[[require]]\ntag = 84", "require.tag must be text in quotes"),
        ('[[require]]\ntag = "084"\nvalue = "thema"', 'require needs "subfield"'),
        ("level = “national”", "straight quotation marks"),
        ('encoding = "klingon"', "which is not known"),
        ('baseline = "gone.json"', "gone.json cannot be read"),
    ],
)
def test_a_mistake_is_named_with_its_remedy(run, settings, message):
    Path("marc-ls.toml").write_text(settings, encoding="utf-8")
    status, out, err = run("check", "-", stdin=OLD)
    assert (status, out, message in err) == (2, "", True), err


def test_the_documented_settings_are_valid(run, request):
    page = (request.config.rootpath / "docs" / "settings.md").read_text(encoding="utf-8")
    samples = [block.partition("```")[0] for block in page.split("```toml\n")[1:]]
    assert len(samples) > 2
    for sample in samples:
        assert "unmet-requirement" in rules(run, sample, OLD) or "require" not in tomllib.loads(
            sample
        )


def test_a_baseline_follows_records_wherever_they_move(run):
    legacy = numbered_books(3, r"=248  \\$aOld.").split("\n\n")
    Path("a.mrk").write_text("\n\n".join(legacy))
    assert run("check", "--write-baseline", "known.json", "a.mrk").status == 0
    moved = [
        legacy[2].rstrip(),
        legacy[0].replace("=245", "=100  1\\$aFern, Ada.\n=245").replace("00$aTide", "10$aTide"),
    ]
    assert rules(run, 'baseline = "known.json"', "\n\n".join(moved)) == []
    newcomers = [legacy[0] + "\n=248  \\\\$aAnother.", legacy[1].replace("book2", "book9")]
    assert (
        rules(run, "", "\n\n".join(newcomers), "--baseline", "known.json")
        == ["undefined-field"] * 2
    )


def test_a_version_1_baseline_keeps_working(run):
    known = [
        {"rule": "obsolete-field", "tag": "440", "text": "440", "count": 1},
        {"rule": "unknown-source-code", "tag": "084", "text": "ours", "count": 1},
    ]
    Path("known.json").write_text(json.dumps({"version": 1, "records": {"book1": known}}))
    assert rules(run, "", OLD, "--baseline", "known.json") == []


@pytest.mark.parametrize(
    ("content", "message"),
    [('{"version": 2}', "version 2"), ("{", "damaged at line 1"), ("[]", "not a baseline")],
)
def test_a_faulty_baseline_is_named(run, content, message):
    Path("known.json").write_text(content)
    status, _, err = run("check", "--baseline", "known.json", "-", stdin=OLD)
    assert (status, message in err) == (2, True)
