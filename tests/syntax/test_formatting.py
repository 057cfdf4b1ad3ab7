from hypothesis import given, settings

from marc_ls.convert.compiling import compile_record
from marc_ls.convert.entries import ConversionError
from marc_ls.syntax.edits import apply_edits
from marc_ls.syntax.formatting import formatting_edits
from marc_ls.syntax.record import Record
from marc_ls.syntax.splitting import find_leader, split_records
from tests.records import BOOK
from tests.strategies import mistyped_files


def records_of(text):
    return [Record(each) for each in split_records(text, find_leader(text) is not None)]


def formatted(text):
    records = records_of(text)
    return "".join(
        apply_edits(each.text, formatting_edits(each, each is records[-1])) for each in records
    )


def compiled(text):
    results = []
    for record in records_of(text):
        try:
            results.append(compile_record(record.text))
        except ConversionError:
            results.append(None)
    return results


@settings(max_examples=400)
@given(mistyped_files)
def test_formatting_is_idempotent_and_leaves_the_compiled_record_alone(text):
    once = formatted(text)
    assert formatted(once) == once
    assert compiled(once) == compiled(text)


def test_notation_is_normalised():
    messy = (
        BOOK.replace("=LDR  00000nam a", "=000 00000nam\\a")
        .replace("\\", " ")
        .replace("=245  ", "=245\t")
    )
    assert formatted("\n\n" + messy + messy + "\n \n\n" + messy.rstrip()) == "\n".join([BOOK] * 3)


def test_data_comments_and_number_signs_are_left():
    text = (
        BOOK + "=010  \\\\$a   85000002 \n=500  ##$aC:\\maps  \n\n# about the next\n" + BOOK + "\n"
    )
    assert formatted(text) == text
