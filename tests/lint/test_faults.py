"""One fault, one finding, on the marked span, with the right fix."""

import pytest

from marc_ls.lint.fixes import fix_record, is_fixable
from tests.records import BOOK, CHECKER, book, findings_in

# The line, with the span between ⟦ and ⟧; the rule; and the line as fixed, if there is a fix.
FAULTS = r"""
=050  \4$a⟦551.46⟧$bS53 | number-in-wrong-field | =082  04$a551.46$bS53
=050  \4$a⟦WM 270⟧ | number-in-wrong-field | =060  \4$aWM 270
=082  04$a⟦EP 1.23:600⟧$223 | number-in-wrong-field | =086  0\$aEP 1.23:600
=084  \\$a⟦551.46⟧$2ddc/23 | number-in-wrong-field | =082  04$a551.46$223
=084  \\$a⟦QA76.73.P98⟧ | number-in-wrong-field | =050  \4$aQA76.73.P98
=086  0\$a⟦0575-A-02⟧ | number-in-wrong-field | =074  \\$a0575-A-02
=086  ⟦\⟧\$aEP 1.23:600 | missing-source | =086  0\$aEP 1.23:600
=086  0\$aA 1.1:⟦$2⟧sudocs | unexpected-source | =086  0\$aA 1.1:
=086  ⟦0⟧\$aEn40-123/2019E-PDF | malformed-document-number | =086  1\$aEn40-123/2019E-PDF
=050  \4$a⟦PS35O7⟧ | malformed-lc-number | =050  \4$aPS3507
=082  04$a⟦81354⟧$223 | malformed-dewey-number | =082  04$a813.54$223
=082  04$a813.54$2⟦23rd ed.⟧ | malformed-dewey-edition | =082  04$a813.54$223
=082  04$a813.54$2⟦29⟧ | malformed-dewey-edition
=082  04$a⟦821.111(73)-31⟧ | number-in-wrong-field | =080  \\$a821.111(73)-31
=084  \\$aST 250$2⟦rkv⟧ | unknown-source-code | =084  \\$aST 250$2rvk
=043  \\$a⟦e-de---⟧ | unknown-code
=300  \\$a80 pages ;⟦$e⟧24 cm | isbd-punctuation
=245  00$aTide tables.⟦$c⟧Ada Fern. | isbd-punctuation | =245  00$aTide tables /$cAda Fern.
=052  ⟦7⟧\$aXY | missing-source
=055  00$aJK609$bM2⟦$2⟧kfmod | unexpected-source
=083  ⟦7⟧\$a839.82 | missing-source
=⟦338⟧  \\$avolume$bnc | missing-source | =338  \\$avolume$bnc$2rdacarrier
=650  \0$aTides.⟦$2⟧lcsh | unexpected-source | =650  \0$aTides.
=650  \7$aTides.$2⟦FAST.⟧ | unknown-source-code | =650  \7$aTides.$2fast
=072  \7$aRBKC$2⟦themma⟧ | unknown-source-code | =072  \7$aRBKC$2thema
=082  04$a⟦551,46⟧$223 | malformed-dewey-number | =082  04$a551.46$223
=082  04$a891.853⟦$a⟧R458s$223 | malformed-dewey-number | =082  04$a891.853$bR458s$223
=082  00$a⟦920.073s⟧$223 | call-number-spacing | =082  00$a920.073 s$223
=060  \4$a⟦WM270⟧ | call-number-spacing | =060  \4$aWM 270
=086  1\$a⟦CS 13-211⟧ | call-number-spacing | =086  1\$aCS13-211
=050  \4$a⟦QA76$b.73.P98 L88⟧ | item-number-split | =050  \4$aQA76.73.P98$bL88
=050  \4$aQA76$b⟦P98⟧ | call-number-period | =050  \4$aQA76$b.P98
=052  \\$a4034$b⟦.R4⟧ | call-number-period | =052  \\$a4034$bR4
=050  14$a⟦[QA76.73]⟧ | display-constant | =050  14$aQA76.73
=074  \\$a⟦GPO Item No.: 1002-A⟧ | display-constant | =074  \\$a1002-A
=020  \\$a⟦306406152⟧ | invalid-isbn | =020  \\$a0306406152
=020  \\$a⟦9780306406158⟧ (pbk.) | invalid-isbn | =020  \\$z9780306406158 (pbk.)
=776  08$tTides$z⟦0306406153⟧ | invalid-isbn
=024  ⟦1⟧\$a4006381333931 | invalid-identifier | =024  3\$a4006381333931
=010  \\$a⟦1080-9864⟧ | malformed-lccn
=024  2\$a⟦9790230671188⟧ | invalid-identifier | =024  2\$z9790230671188
=780  00$w⟦(DLC)85-2⟧$tTides | malformed-lccn | =780  00$w(DLC)   85000002 $tTides
=040  \\$aWaU$b⟦fra⟧ | unknown-code | =040  \\$aWaU$bfre
=040  \\$aWaU$e⟦RDA⟧ | unknown-code | =040  \\$aWaU$erda
=041  0\$a⟦engfre⟧ | obsolete-code | =041  0\$aeng$afre
=043  \\$a⟦n-us⟧ | unknown-code | =043  \\$an-us---
=700  1\$aFern, Ada.$4⟦editor⟧ | unknown-code | =700  1\$aFern, Ada.$4edt
=337  \\$acomputer$bc$2⟦rdacontent⟧ | rda-type-mismatch | =337  \\$acomputer$bc$2rdamedia
=008  240102s2024\\\\⟦us\⟧\\\\\\\\\\\000\0\eng\d | obsolete-code | =008  240102s2024\\\\xxu\\\\\\\\\\\000\0\eng\d
=008  ⟦230229⟧s2024\\\\nyu\\\\\\\\\\\000\0\eng\d | malformed-date
=490  0\$aOccasional papers,$x⟦1863-602 0⟧ ;$vno. 33 | invalid-issn | =490  0\$aOccasional papers,$x1863-6020 ;$vno. 33
=008  240102s2024\\\\nyu\\\\\\\\\\\⟦\000\0\eng\⟧ | undefined-fixed-code
=008  ⟦240102s2024\\\\nyu\\\\\\\\\\\000\0\eng⟧ | fixed-field-length | =008  240102s2024\\\\nyu\\\\\\\\\\\000\0\eng\\
=008  ⟦240102s2024\\\\nyu\\\\\\\\\\000\0\eng\d⟧ | fixed-field-length
=006  m\\\\\o\\⟦x⟧\\\\\\\\ | undefined-fixed-code
=007  ⟦x⟧r\una | undefined-fixed-code
=007  ⟦sd\fsngnn⟧ | fixed-field-length
=LDR  00000nam a2200000⟦x⟧i 4500 | undefined-fixed-code
=LDR  00000nam⟦#a2200000#i#⟧4500 | misspelt-blank | =LDR  00000nam\a2200000\i\4500
=650  ⟦0⟧$aTides. | indicator-count | =650  \0$aTides.
=500  \\⟦aA note.⟧ | missing-subfield-code | =500  \\$aA note.
=500  \\⟦$T⟧ides. | invalid-subfield-code | =500  \\$aTides.
=500  \\$aCosts ⟦$5⟧ or so. | bare-dollar-sign | =500  \\$aCosts {dollar}5 or so.
=020  \\$z123$c⟦$8.95⟧ | bare-dollar-sign | =020  \\$z123$c{dollar}8.95
=880  \\$6500-00/⟦$1⟧$a潮汐表. | bare-dollar-sign | =880  \\$6500-00/{dollar}1$a潮汐表.
=066  \\$c⟦$1⟧ | bare-dollar-sign | =066  \\$c{dollar}1
=084  \\⟦$x⟧AFH$2thema | undefined-subfield
=650  \7$aTides.⟦$f⟧ast | undefined-subfield
=880  ⟦5⟧\$6500-00/(N$aПримечание. | undefined-indicator | =880  \\$6500-00/(N$aПримечание.
=880  \\$6⟦500-0٣⟧$aПримечание. | malformed-linkage
=880  \\$6⟦248-00⟧$aПримечание. | malformed-linkage
=500  \\$aIt⟦â€™⟧s. | garbled-encoding | =500  \\$aIt’s.
=856  40$u⟦http:/example.org⟧ | malformed-uri | =856  40$uhttp://example.org
=650  \0$aTides.$1⟦Q23384⟧ | malformed-uri
=740  ⟦0⟧\$aThe ebb. | nonfiling-count | =740  4\$aThe ebb.
=245  0⟦4⟧$aFor whom. | nonfiling-count | =245  00$aFor whom.
=300  \\$a96 pages;⟦$c⟧24 cm | isbd-punctuation | =300  \\$a96 pages ;$c24 cm
"""


@pytest.mark.parametrize("case", FAULTS.strip().split("\n"))
def test_fault(case):
    marked, rule, *fixed = case.split(" | ")
    text = book(marked.replace("⟦", "").replace("⟧", ""))
    findings = findings_in(text)
    assert [(each.rule, each.start, each.end) for each in findings] == [
        (rule, marked.index("⟦"), marked.index("⟧") - 1)
    ]
    mended, _ = fix_record(CHECKER, text, True, is_fixable)
    assert mended == (book(*fixed) if fixed else text)


def test_a_blank_line_before_the_title_is_one_fault():
    assert [each.rule for each in findings_in(BOOK.replace("=245", "\n=245"))] == [
        "stray-blank-line"
    ]


def test_a_mistyped_245_is_not_also_a_missing_one():
    assert [each.rule for each in findings_in(BOOK.replace("=245", "=24"))] == ["malformed-tag"]


def test_a_wrong_link_number_is_blamed_on_the_end_that_is_out_of_sequence():
    [finding] = findings_in(book(r"=500  \\$6880-07$aOne.", r"=880  \\$6500-01$aОдин."))
    assert (finding.line, finding.related, finding.fix.text) == (10, 11, "880-01")


def test_equal_wrapped_lines_each_join_their_own_field():
    text = book("=500  \\\\$aShort\n more.\n=520  \\\\$aA longer one\n more.")
    assert fix_record(CHECKER, text, True, is_fixable)[0] == book(
        "=500  \\\\$aShort more.\n=520  \\\\$aA longer one more."
    )


@pytest.mark.parametrize(
    ("value", "rules"),
    [("é" * 4997, []), ("é" * 4997 + ".", ["field-too-long"]), ("{dollar}" * 9994, [])],
    ids=["fits", "over", "mnemonics"],
)
def test_a_fields_length_is_counted_in_compiled_bytes(value, rules):
    assert [each.rule for each in findings_in(book(rf"=500  \\$a{value}"))] == rules


def test_a_record_over_99999_bytes():
    notes = [rf"=500  \\$a{number}" + "x" * 9000 for number in range(12)]
    assert [each.rule for each in findings_in(book(*notes[:11]))] == []
    assert [each.rule for each in findings_in(book(*notes))] == ["record-too-long"]


@pytest.mark.parametrize(
    ("leader", "line"),
    [
        ("00000nz  a2200000n  4500", "=245  00$aTides."),
        ("00000ny  a22000004n 4500", r"=650  \0$aTides."),
        ("00000nw  a2200000n  4500", r"=300  \\$a1 v."),
        ("00000nqo a2200000   4500", r"=264  \1$aKiel"),
    ],
)
def test_each_format_has_its_own_fields(leader, line):
    assert "undefined-field" in [each.rule for each in findings_in(f"=LDR  {leader}\n{line}")]
    assert "undefined-field" not in [each.rule for each in findings_in(book(line))]
