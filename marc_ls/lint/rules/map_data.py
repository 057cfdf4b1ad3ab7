"""The coded scale and coordinates in 034, held against their statement in 255."""

import re

from marc_ls.forms.coordinate import Angle, degrees
from marc_ls.lint.rule import Faults, Reads, rule
from marc_ls.lint.scopes import NOT_880, has, tagged
from marc_ls.lint.spans import on_value
from marc_ls.standard.model import FieldDefinition
from marc_ls.standard.wording import quote
from marc_ls.syntax.field import Field
from marc_ls.syntax.mnemonics import to_unicode
from marc_ls.syntax.patterns import pattern
from marc_ls.syntax.record import Record

_RATIO = pattern(r"1 ?: ?([0-9]{1,3}(?:[,. '][0-9]{3})+(?![0-9])|[0-9]+)")
_STATED = pattern(
    r"([NSEW]) ?([0-9]{1,3})[°⁰º] ?(?:([0-9]{1,2})['ʹ′’ʼ] ?(?:([0-9]{1,2})(?![.,0-9]))?)?(?![0-9])"
)
_LIMITS = "defg"
# A statement may leave out the seconds.
_MINUTE = 1 / 60


@rule("warning", Reads.CONTEXT, tagged("034") & NOT_880 & has("b"))
def scale_mismatch(field: Field, definition: FieldDefinition, record: Record) -> Faults:
    r"""The scale coded in 034 $b is in no 255.

    Faulty:
        =034  1\$aa$b24000
        =255  \\$aScale 1:240,000.
    Mended:
        =034  1\$aa$b24000
        =255  \\$aScale 1:24,000.
    """
    statements = record.each("255")
    ratios = [ratio for each in statements for ratio in _RATIO.findall(each.text)]
    stated = {re.sub(r"\D", "", ratio) for ratio in ratios}
    if len(ratios) < record.tags.count("034"):
        return
    for scale in field.each("b")[: len(ratios)]:
        if scale.value.isdecimal() and scale.value.lstrip("0") not in stated:
            message = (
                f"034 $b codes the scale as {quote(scale.value)}, but 255 gives "
                f"1:{ratios[0][:20]}: correct the one that is wrong"
            )
            yield on_value(scale, message)._replace(related=statements[0].line)


@rule("warning", Reads.CONTEXT, tagged("034") & NOT_880 & has("d"))
def coordinate_mismatch(field: Field, definition: FieldDefinition, record: Record) -> Faults:
    r"""A coordinate coded in 034 is not the one in 255 $c.

    Only records with one of each field are checked. The two may differ by less than a minute.

    Faulty:
        =034  0\$aa$dW0740000$eW0730000$fN0410000$gN0400000
        =255  \\$aScale not given$c(W 75°--W 73°/N 41°--N 40°).
    Mended:
        =034  0\$aa$dW0750000$eW0730000$fN0410000$gN0400000
        =255  \\$aScale not given$c(W 75°--W 73°/N 41°--N 40°).
    """
    if record.tags.count("034") != 1 or record.tags.count("255") != 1:
        return
    statement = record.field(record.first_line("255"))
    stated = list(_STATED.finditer(to_unicode(statement.value("c"))))
    subfields = field.each(_LIMITS)
    coded = [degrees(each.value) for each in subfields]
    if len(stated) != 4 or "".join(each.code for each in subfields) != _LIMITS or None in coded:
        return
    sizes = [Angle(*match.groups("")).size for match in stated]
    for index, (subfield, size) in enumerate(zip(subfields, coded, strict=True)):
        # Limits in the wrong order are another fault, so either of a pair will do.
        pair = sizes[index], sizes[index ^ 1]
        is_swapped = _is_near(size, pair[1]) and _is_near(coded[index ^ 1], pair[0])
        if not _is_near(size, pair[0]) and not is_swapped:
            message = (
                f"034 ${subfield.code} codes {quote(subfield.value)}, but 255 $c gives "
                f"{quote(stated[index][0].strip())}: correct the one that is wrong"
            )
            yield on_value(subfield, message)._replace(related=statement.line)
            return


def _is_near(coded: float | None, stated: float) -> bool:
    return coded is not None and round(abs(coded - stated) / _MINUTE, 3) < 1
