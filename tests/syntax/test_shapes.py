"""What is told of a line without parsing it must be what the parser says."""

from hypothesis import given, settings
from hypothesis import strategies as st

from marc_ls.syntax.field import Field, tag_of
from marc_ls.syntax.linkage import linkage_of
from marc_ls.syntax.shapes import is_whole_shape, shapes_of
from marc_ls.syntax.splitting import split_lines
from tests.strategies import any_text

STARTS = ["=245  10$a", "=880  10$6", "=880  10$6245-0", "=008  ", "=245  1", "=245  10", ""]
STARTS += ["=245 10$a", "=245 10", "=008 ", "=008 a"]
PIECES = [*"$$$$a 6245-{é£\t", "dollar", "$a", "$d", "$6100-0"]
# So few pieces that many different lines have the same shape.
alike_lines = st.lists(
    st.builds(
        lambda start, pieces: start + "".join(pieces),
        st.sampled_from(STARTS),
        st.lists(st.sampled_from(PIECES), max_size=4),
    ),
    min_size=30,
)


def test_a_shape_is_a_line_without_its_values():
    lines = ["=245  10$aTides /$cFern.", "=008  240102", "=880  00$6245-01$a{esc}£"]
    assert shapes_of(lines) == ["=245  10$ac", "=008  ", "=880  00$6245-a\n{?"]


@settings(max_examples=200)
@given(alike_lines)
def test_lines_with_the_same_whole_shape_are_parsed_alike(lines):
    seen = {}
    for line, shape in zip(lines, shapes_of(lines), strict=True):
        field = Field(line)
        if shape in seen or is_whole_shape(shape, field.head):
            linkage = linkage_of(field)
            parts = (field.head, field.codes, field.oddities, linkage and linkage.tag)
            assert seen.setdefault(shape, parts) == parts


@given(any_text)
def test_a_tag_is_that_of_the_parsed_line(text):
    lines = split_lines(text)
    assert [Field(line).tag for line in lines] == list(map(tag_of, lines))
