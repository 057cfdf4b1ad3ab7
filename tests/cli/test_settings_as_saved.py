"""marc-ls.toml as Notepad saves it and as people paste it."""

from pathlib import Path

import pytest

from tests.records import book

SETTINGS = '# Réglages de la bibliothèque\r\nsource-codes = ["bibliothèque"]\r\n'
OURS = book(r"=084  \\$aA1$2bibliothèque")


def check(run, settings):
    Path("marc-ls.toml").write_bytes(settings)
    return run("check", "--fail-on", "warning", "-", stdin=OURS)


@pytest.mark.parametrize("codec", ["utf-8", "utf-8-sig", "utf-16"])
def test_unicode_needs_no_notice(run, codec):
    status, _, err = check(run, SETTINGS.encode(codec))
    assert (status, err) == (0, "")


def test_a_guessed_encoding_is_said_once(run):
    status, _, err = check(run, SETTINGS.encode("cp1252"))
    assert (status, err.count("read as Windows-1252")) == (0, 1)


@pytest.mark.parametrize(
    ("line", "notice"),
    [
        (b'fields.949.name = "Pr\xeat"', "Line 3 has a byte that is not UTF-8"),
        (rb'exclude = ["old", "vendor\new"]', "Line 3 has a \\ between double"),
        (rb"exclude = ['vendor\new']", ""),
        (rb'exclude = ["vendor\\new"]', ""),
        (rb'# exclude = ["vendor\new"]', ""),
        (rb'fields.949.description = "One line.\nAnother line."', ""),
    ],
)
def test_valid_toml_that_was_not_meant_gets_a_notice(run, line, notice):
    status, _, err = check(run, SETTINGS.encode() + line)
    assert (status, notice in err, bool(err)) == (0, True, bool(notice))


@pytest.mark.parametrize(
    ("line", "advice"),
    [
        ("```toml", "Remove the lines of ```"),
        ('fail-on =\u00a0"warning"', "no-break space"),
        (r'baseline = "C:\Users\known.json"', "single quotation marks"),
        ("fail-on = warning", "Put text in quotation marks"),
    ],
)
def test_advice_is_about_the_line_at_fault(run, line, advice):
    status, _, err = check(run, f"# José’s\n{line}\n".encode())
    assert (status, "line 2: " in err, advice in err) == (2, True, True)
