"""Checks, hover, completion and hints with a library's own copy of a scheme."""

from datetime import date

import pytest

from marc_ls.ide.classes import class_hints
from marc_ls.ide.completion import complete
from marc_ls.ide.context import Context
from marc_ls.ide.hover import hover
from marc_ls.lint.engine import Checker
from marc_ls.lint.settings import Settings
from marc_ls.project.schemes.cache import SchemeFile, open_scheme
from marc_ls.standard.profile import Profile
from tests.records import book, findings_in, without_cursor
from tests.schemes.copies import THEMA

COPIES = {
    "thema": THEMA.replace('"CodeNotes": ""', '"CodeNotes": "DO NOT USE: S itself"', 1),
    "lcc": "notation\tdepth\tcaption\n\t0\tThe sea\nGC301\t1\tEbb and flow\n"
    "GC305.A-Z\t1\tBy coast\nGC305.N6\t2\tNorth Sea\nG3810\t0\tA shore\n",
    "nlm": "notation,caption\nWG210,Hearts\n",
    "ddc": "notation,caption\n551.46,The [sea](https://example.org) <b>\nT2--94,Down under\n",
    "bisacsh": "Code,Literal\nNAT025000,NATURE / Shores\n",
}


@pytest.fixture(scope="module")
def checker(tmp_path_factory):
    folder, schemes = tmp_path_factory.mktemp("copies"), []
    for code, text in COPIES.items():
        (folder / code).write_text(text, encoding="utf-8")
        is_complete = code in ("thema", "bisacsh")
        schemes.append(open_scheme(SchemeFile(code, str(folder / code), "", is_complete)))
    absent = (("rvk", "Its file is being indexed."),)
    return Checker(Settings(Profile(schemes=tuple(schemes), absent_schemes=absent)))


@pytest.fixture
def at(checker):
    def at(marked, leader="=LDR  00000nam a2200000 i 4500"):
        text, line, column = without_cursor(book(leader, marked))
        return Context(*checker.check(text)[:2]), line, column

    return at


@pytest.mark.parametrize(
    ("line", "messages"),
    [
        (r"=084  \\$aSTM$2thema", []),
        (r"=072  \7$aNAT$x025000$2bisacsh", []),
        (r"=050  \4$aGC999$b.T53", []),
        (r"=084  \\$aSTX$2thema", ['is not in your copy of thema: the nearest is ST "Tides"']),
        (r"=084  \\$aS$2thema/1.6", ['must not be used itself: the nearest is ST "Tides"']),
        (r"=852  7\$hNAT025001$2bisacsh", ['the nearest is NAT025000 "NATURE / Shores"']),
        (r"=084  \\$aST", ["looks like $2thema: add its scheme"]),
    ],
)
def test_only_a_complete_scheme_calls_a_number_unknown(checker, line, messages):
    found = [each.message for each in findings_in(book(line), checker)]
    assert len(found) == len(messages)
    assert all(map(str.endswith, found, messages))


@pytest.mark.parametrize(
    ("line", "words"),
    [
        (r"=084  \\$aS‸T$2thema", "ST Tides\n\nSeashore > Tides\n\nNot storm surges"),
        (r"=0‸84  \\$aSTM$2thema", "Seashore > Tides > Moon and tides"),
        (r"=084  \\$aSTM$aS‸TX$2thema", "STX is not in thema. The nearest class is:\n\nST Tides"),
        (r"=050  \4$aGC301$b.T5‸3 2024", "GC301 Ebb and flow\n\nThe sea > Ebb and flow"),
        (r"=050  \4$aGC3‸05$b.N6", "GC305.N6 North Sea\n"),
        (r"=050  \4$aGC3‸05.B3", "By coast (the nearest class to GC305.B3)"),
        (r"=052  \\$a38‸10", "G3810 A shore"),
        (r"=060  \4$aWG 2‸10", "WG210 Hearts"),
        (r"=060  \4$aGC 3‸01", "GC301 Ebb and flow"),
        (r"=090  \\$aGC3‸01", "GC301 Ebb and flow"),
        (r"=852  0\$aWaU$hGC3‸01$i.T53", "GC301 Ebb and flow"),
        (r"=082  04$a551.4‸6/09$223", "(the nearest class to 551.46/09)"),
        (r"=084  \\$aST 2‸50$2rvk", "There is no caption from rvk. Its file is being indexed."),
        (r"=084  \\$a54.7‸2$2bkl", "54  Main class: Computing"),
        (r"=084  \\$a54.7‸2$2bkl", 'write bkl = "FILE"'),
        (r"=084  \\$a1D‸DF$2thema", "1  Kind: Qualifier of place"),
        (r"=050  \4$aFC30‸99", "Subclass: History of Canada"),
        (r"=050  \4$aHK12‸34", "HK  No subclass"),
        (r"=086  \\$aHEU/‸G74$2ordocs", "Oregon state agencies: HEU/G74"),
        (r"=086  0‸4$aA 1.1:", "4 DSS cat. no."),
        (r"=0‸55  \5$aHT154*", "Input conventions: An incomplete class number"),
    ],
)
def test_hover_says_what_a_number_means(at, line, words):
    assert words in hover(*at(line), markdown=False).text


def test_hover_explains_a_number_in_an_authority_record(at):
    text = hover(*at(r"=065  \\$aS‸TM$2thema", "=LDR  00000nz  a2200000n  4500"), False).text
    assert "Moon and tides" in text
    assert text.count("Section: Sport") == 1


def test_a_caption_is_never_markup(at):
    text = hover(*at(r"=082  04$a551.4‸6$223"), markdown=True).text
    assert r"The \[sea\](https\://example.org) \<b\>" in text


@pytest.mark.parametrize(
    ("line", "completed"),
    [
        (r"=084  \\$amoo‸", r"=084  \\$aSTM$2thema"),
        (r"=084  \\$amoo‸$qWaU", r"=084  \\$aSTM$qWaU$2thema"),
        (r"=084  \\$amoo‸$2", r"=084  \\$aSTM$2thema"),
        (r"=084  \\$aS‸$2thema", r"=084  \\$aST$2thema"),
        (r"=072  \7$ashores‸", r"=072  \7$aNAT025000$2bisacsh"),
        (r"=050  \4$anorth sea‸$b.T53", r"=050  \4$aGC305.N6$b.T53"),
        (r"=050  \4$a‸", r"=050  \4$aA"),
        (r"=050  \4$ano‸", r"=050  \4$aGC305.N6"),
        (r"=050  \4$acoast‸", r"=050  \4$aGC305"),
        (r"=050  \4$aGC305.‸", r"=050  \4$aGC305.N6"),
        (r"=052  \\$a38‸", r"=052  \\$a3810"),
        (r"=060  \4$aheart‸", r"=060  \4$aWG 210"),
        (r"=083  0\$z2$adown‸", r"=083  0\$z2$a94"),
        (r"=082  04$adown‸", None),
        (r"=090  \\$aebb‸", r"=090  \\$aGC301"),
        (r"=082  04$a551.46$2‸", "=082  04$a551.46$223"),
        (r"=082  14$a551.46$2‸", "=082  14$a551.46$215"),
        (r"=082  04$a551.46$218‸", None),
        (r"=050  \4$aGC301.T53‸", None),
        (r"=050  \4$aGC3‸99 1966", None),
        (r"=050  \4$aSEA‸", None),
        (r"=084  \\$amoo‸$2rvk", None),
        (r"=099  \\$amoo‸", None),
    ],
)
def test_completion_finds_a_class_and_takes_no_data(at, line, completed):
    context, number, column = at(line)
    text = context.record.field(number).text
    results = [
        text[: each.edit.start] + each.edit.text + text[each.edit.end :]
        for each in complete(context, number, column, date(2024, 1, 2))
    ]
    assert next(iter(results), None) == completed


@pytest.mark.parametrize(
    ("line", "labels"),
    [
        (r"=084  \\$aST‸$aSTX$2thema", ["Tides"]),
        (r"=050  \4$aGC301‸$b.T53", ["The sea > Ebb and flow"]),
        (r"=050  \4$aGC305.B3‸", ["in The sea > By coast"]),
        (r"=083  0\$z2$a551.46‸$223", []),
        (r"=083  0\$z2$a94‸$223", ["Down under"]),
    ],
)
def test_a_hint_gives_the_caption_after_the_number(at, line, labels):
    context, number, column = at(line)
    hints = [(each.column, each.label) for each in class_hints(context, number)]
    assert hints == [(column, label) for label in labels]


def test_explain_takes_a_number_apart_without_a_copy(run):
    assert "Subclass: Oceanography (GC1-1581)" in run("explain", "lcc", "GC301").out
    assert "Main class: Science" in run("explain", "Dewey", "551.46").out
    assert "www.editeur.org" in run("explain", "thema", "printmaking").err
