"""A total that the field's own counts do not come to."""

from marc_ls.lint.rule import Faults, Reads, rule
from marc_ls.lint.scopes import defined, shaped
from marc_ls.lint.spans import on_value
from marc_ls.standard.model import FieldDefinition
from marc_ls.syntax.field import Field
from marc_ls.syntax.patterns import pattern

# Each medium has its count. A doubling or an alternative adds no performer.
_ALL_COUNTED = pattern(r"(?:[ab]n(?:[dp]n?)*)+s")


def _counts_everyone(field: Field, _: FieldDefinition) -> bool:
    codes = "".join(code for code in field.codes if code in "abdenps")
    return field.head.indicators[0] in "02" and bool(_ALL_COUNTED.fullmatch(codes))


@rule("warning", Reads.FIELD, defined(lambda each: each.tag == "382") & shaped(_counts_everyone))
def wrong_performer_total(field: Field, definition: FieldDefinition) -> Faults:
    r"""The total of performers in 382 $s is not the sum of the counts in $n.

    Only a whole medium of performance is checked, in which each part has its count.

    Faulty:
        =382  01$aviolin$n2$apiano$n1$s2$2lcmpt
    Mended:
        =382  01$aviolin$n2$apiano$n1$s3$2lcmpt
    """
    parts, total = field.each("abdpn"), field.each("s")[0]
    counts = [parts[n + 1].value for n, each in enumerate(parts) if each.code in "ab"]
    if all(each.isdecimal() and len(each) < 6 for each in (*counts, total.value)):
        performers = sum(map(int, counts))
        if performers != int(total.value):
            found = (
                f"382 $s gives {total.value} performers, but the counts in $n come to {performers}"
            )
            yield on_value(total, f"{found}: mend the one that is wrong")
