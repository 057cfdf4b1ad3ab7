import re
from datetime import date

import pytest
from hypothesis import given, settings

from marc_ls.api import check_text
from marc_ls.ide import hints, reshaping
from marc_ls.ide.choices import without_stops
from marc_ls.ide.completion import TRIGGERS, complete
from marc_ls.ide.context import Context
from marc_ls.ide.hover import hover
from marc_ls.ide.navigation import related_numbers, web_links
from marc_ls.ide.outline import label_of
from marc_ls.ide.preview import preview
from marc_ls.ide.signature import signature
from marc_ls.ide.templates import record_templates
from marc_ls.ide.tokens import line_tokens
from marc_ls.standard.code_lists import code_list
from marc_ls.standard.templates import templates
from marc_ls.syntax.edits import apply_edits
from marc_ls.syntax.record import Record
from tests.records import CHECKER, book, without_cursor
from tests.strategies import mistyped_records
from tests.typed_lines import typed_lines

TODAY = date(2025, 3, 4)


def outcomes(marked, is_just_typed=False, can_lead_on=False):
    """What the line would become, by each choice's label."""
    text, line, column = without_cursor(book(marked))
    results = {}
    context = Context.of(text, CHECKER.standard)
    for choice in complete(context, line, column, TODAY, is_just_typed, can_lead_on):
        result = text.split("\n")[line]
        for start, end, new in sorted([choice.edit, *choice.other_edits], reverse=True):
            result = result[:start] + new + result[end:]
        results[choice.label] = result
    return results


@pytest.mark.parametrize(
    ("marked", "label", "result"),
    [
        ("=08‸", "084", r"=084  \\$a"),
        ("65‸", "650", r"=650  \0$a"),
        ("=isbn‸", "020", r"=020  \\$a"),
        ("=carrier ty‸", "338", r"=338  \\$a"),
        (r"=65‸  \0$aTides.", "651", r"=651  \0$aTides."),
        ("=082  ‸", "7", "=082  7"),
        ("=650  \\‸$aTides.", "0", r"=650  \0$aTides."),
        (r"=650  \‸0$aTides.", "7", r"=650  \7$aTides."),
        (r"=084  \\‸", "$a", r"=084  \\$a"),
        (r"=650  \0$aTides$‸Maine.", "$z", r"=650  \0$aTides$zMaine."),
        (r"=650  \0$aTides$‸xMaine.", "$z", r"=650  \0$aTides$zMaine."),
        (r"=700  1\$aFern,$‸author.", "$e", r"=700  1\$aFern,$eauthor."),
        (r"=084  \\$aAFH$2regensb‸$qDE-101", "rvk", r"=084  \\$aAFH$2rvk$qDE-101"),
        (r"=041  0\$adeu‸", "ger", r"=041  0\$ager"),
        (r"=043  \\$amaine‸", "n-us-me", r"=043  \\$an-us-me"),
        (r"=700  1\$aFern,$eillus‸.", "illustrator", r"=700  1\$aFern,$eillustrator."),
        (r"=336  \\$astill‸", "still image", r"=336  \\$astill image$bsti$2rdacontent"),
        (r"=336  \\$astill‸$btxt", "still image", r"=336  \\$astill image$bsti$2rdacontent"),
        (r"=650  \7$aTides.$2‸Maine", "fast", r"=650  \7$aTides.$2fastMaine"),
        (r"=084  \\$aAFH$2them‸ma", "thema", r"=084  \\$aAFH$2thema"),
        (r"=700  1\$aFern,$e‸1962", "author", r"=700  1\$aFern,$eauthor1962"),
        (r"=336  \\$atexte$b‸$2rdacontent", "txt", r"=336  \\$atexte$btxt$2rdacontent"),
        (r"=020  \\$‸20.00", "$c", r"=020  \\$c20.00"),
        (r"=650  \7$aTides.$‸2020", "$y", r"=650  \7$aTides.$y2020"),
        ("=‸Some text", "500", "=500Some text"),
        ("=500  ‸", "\\", "=500  \\"),
        (r"=041  0\$aeng‸fre", "eng", r"=041  0\$aengfre"),
        (r"=650  \7$aTides.$2fa‸st", "fast", r"=650  \7$aTides.$2fast"),
        (r"=650  \7$aTides.$2‸Some text", "fast", r"=650  \7$aTides.$2fastSome text"),
        *(
            (
                rf"=008  240102s2024\\\\nyu\\\\\\\\\\\000\0\{typed}‸\d",
                "fre",
                r"=008  240102s2024\\\\nyu\\\\\\\\\\\000\0\fre\d",
            )
            for typed in ("", "f", "fr")
        ),
        (
            r"=008  240102s2024\\\\nyu\\\\\\\\\\\000\0\‸eng\d  ",
            "fre",
            r"=008  240102s2024\\\\nyu\\\\\\\\\\\000\0\fre\d  ",
        ),
        (r"=337  \\$b‸$2rdamedia", "c", r"=337  \\$acomputer$bc$2rdamedia"),
        (r"=500  \\$aCaf{ac‸e", "{acute}", r"=500  \\$aCaf{acute}e"),
        (r"=500  \\$a{‸}5", "{dollar}", r"=500  \\$a{dollar}5"),
        ("=LDR  00000‸nam a2200000 i 4500", "c", "=LDR  00000cam a2200000 i 4500"),
        (
            r"=008  240102s2024\\\\nyua‸\\\\\\\\\\000\0\eng\d",
            "b",
            r"=008  240102s2024\\\\nyuab\\\\\\\\\000\0\eng\d",
        ),
        (
            r"=008  240102s2024\\\\n‸yu\\\\\\\\\\\000\0\eng\d",
            "fr",
            r"=008  240102s2024\\\\fr\\\\\\\\\\\\000\0\eng\d",
        ),
        (
            r"=008  240102s2024\\\\nyu\\\\\\\\\\\000\0\welsh‸eng\d",
            "wel",
            r"=008  240102s2024\\\\nyu\\\\\\\\\\\000\0\wel\d",
        ),
        (
            r"=008  240102s2024\\\\nyu\\\\\\\\\\\000\‸\eng\d",
            "1",
            r"=008  240102s2024\\\\nyu\\\\\\\\\\\000\1\eng\d",
        ),
        (
            r"=008  240102s2024\\\\nyu‸\\\\\\\\\\\000\0\eng\ ".rstrip(),
            "a",
            r"=008  240102s2024\\\\nyua\\\\\\\\\\000\0\eng\ ".rstrip(),
        ),
    ],
)
def test_choosing(marked, label, result):
    assert outcomes(marked)[label] == result


@pytest.mark.parametrize(
    ("marked", "first"),
    [
        (r"=700  1\$aFern,$eaut‸.", "author"),
        (r"=700  1\$aFern.$4‸", "aut"),
        (r"=041  0\$a‸", "eng"),
        (r"=041  0\$aengl‸", "eng"),
        (r"=041  0\$afr‸", "fre"),
        (r"=041  0\$aenm‸", "enm"),
        (r"=041  0\$agreek‸", "gre"),
        (r"=650  \7$aTides.$2‸", "fast"),
        (r"=655  \7$aAtlases.$2‸", "lcgft"),
        (r"=264  \1$aLeeds :$‸", "$b"),
        ("=new‸", "New record: book"),
        ("=new ser‸", "New record: serial"),
    ],
)
def test_the_likeliest_comes_first_in_a_list_that_opens_by_itself(marked, first):
    assert marked[marked.index("‸") - 1] in TRIGGERS
    assert next(iter(outcomes(marked, is_just_typed=True))) == first


@pytest.mark.parametrize(
    "marked",
    [
        "=082  04$a769.951$218‸",
        r"=041  0\$a1100‸",
        r"=500  \\$aA note‸",
        r"=500  \\$a{acute}‸",
        "=245  10‸",
        "=245  1‸0$aTides",
        "=LDR ‸",
        "=008  240102s‸",
        "title‸",
    ],
)
def test_no_list_opens_by_itself_on_data(marked):
    assert outcomes(marked, is_just_typed=True) == {}


def test_no_list_that_opens_by_itself_can_remove_more_than_its_own_search():
    for line in typed_lines():
        for column in range(len("=245  10"), len(line) + 1):
            search = re.split(r"\$.?|\{", line[:column])[-1]
            for rest in ("", "1999 and on"):
                marked = f"{line[:column]}‸{rest}"
                for result in list(outcomes(marked, is_just_typed=True).values())[:3]:
                    assert result.endswith(rest) or "$2rda" in result, marked
                    if line[1:3] != "33":
                        assert result.startswith(line[: column - len(search)]), marked


@pytest.mark.parametrize(
    ("marked", "label", "result"),
    [
        ("=245‸", "245", "=245  "),
        ("=245  ‸", "1", "=245  1"),
        ("=245  1‸", "4", "=245  14$a"),
        ("=264‸", "264", "=264  "),
        ("=100  ‸", "1", r"=100  1\$a"),
        ("=020‸", "020", r"=020  \\$a"),
        ("=856  4‸", "0", "=856  40$u"),
    ],
)
def test_a_field_is_built_up_to_its_next_choice(marked, label, result):
    assert outcomes(marked, can_lead_on=True)[label] == result


def test_the_commonest_codes_are_in_their_lists():
    for name, row in code_list("commonest").codes.items():
        assert set(row.name.split()) <= code_list(name).codes.keys()


def test_a_new_delimiter_never_eats_the_next_letter():
    assert (
        outcomes(r"=245  00$aTides $‸a guide", is_just_typed=True)["$b"]
        == "=245  00$aTides $ba guide"
    )


def test_obsolete_and_used_up_codes_are_left_out():
    assert list(outcomes(r"=050  \4$aQA76$bP98$‸")) == ["$a", "$0", "$1", "$3", "$6", "$8"]
    assert sorted(outcomes("=050  0‸")) == ["0", "4"]
    assert "440" not in outcomes("=4‸")


def test_a_new_record_is_offered_only_after_the_last_field():
    assert outcomes("=map‸")["New record: map"].startswith("=LDR  00000nem")
    assert "New record: map" not in outcomes("=map‸\n=500  \\\\$aNote.")


@pytest.mark.parametrize("name", record_templates(TODAY))
def test_each_new_record_lacks_only_its_placeholders_and_has_todays_date(name):
    text = without_stops(record_templates(TODAY)[name])
    placeholders = re.findall("<[^>]* [^>]*>", templates()[name])
    assert [each.rule for each in check_text(text)] == ["leftover-placeholder"] * len(placeholders)
    assert "=008  250304" in text


@settings(max_examples=60)
@given(mistyped_records())
def test_every_feature_answers_within_the_line_wherever_the_cursor_is(text):
    context = Context.of(text, CHECKER.standard)
    assert label_of(text).title
    assert isinstance(preview(context).heading, str)
    assert sorted(apply_edits(text, reshaping.sort_fields(context)).split()) == sorted(text.split())
    for line, field in list(enumerate(context.record.fields))[-4:]:
        size = len(field.text)
        spans = [token[:2] for token in line_tokens(context, line)] + [
            link[:2] for link in web_links(field)
        ]
        spans += [(hint.column, hint.column) for hint in hints.position_hints(context, line)]
        for column in range(min(size, 45) + 1):
            found = hover(context, line, column, markdown=True)
            spans += [found.span[1:]] if found else []
            choices = complete(context, line, column, TODAY)
            assert all(each.edit.start <= column <= each.edit.end <= size for each in choices)
            assert isinstance(related_numbers(field, column), list)
            assert (signature(context, line, column) is None) or field.tag
        assert all(0 <= start <= end <= size for start, end in spans)


@pytest.mark.parametrize("text", ["zzqq 1999 xq", "98765"])
def test_no_subfield_offers_to_replace_text_that_matches_nothing(text):
    for marc_format in CHECKER.standard.formats.values():
        for definition in marc_format.fields():
            for code in definition.subfields:
                line = f"={definition.tag}  {definition.example[:2]:2}${code}{text}"
                context = Context(Record(line), marc_format)
                offered = complete(context, 0, len(line), TODAY, is_just_typed=True)
                assert [each.label for each in offered if text not in each.edit.text] == [], line
