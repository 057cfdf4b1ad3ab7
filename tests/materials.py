"""A small valid record of each material and format, and a short way to change one."""

from marc_ls.syntax.places import parse_place
from tests.records import BOOK, book

_FIXED_DATA = len("=008  ")
MATERIALS = {
    "books": BOOK,
    "continuing": book(
        "=LDR  00000nas a2200000 i 4500",
        r"=008  240102c20019999nyuar\p\\\\\\\0\\\a0eng\d",
        r"=264  \1$aNew York :$bFern Press,$c2001-",
        r"=300  \\$avolumes ;$c24 cm",
    ),
    "maps": book(
        "=LDR  00000nem a2200000 i 4500",
        r"=007  aj\canzn",
        r"=008  240102s2024\\\\nyu\\\\\\\a\\\\\0\\\eng\d",
        r"=034  1\$aa$b24000",
        r"=255  \\$aScale 1:24,000.",
        r"=300  \\$a1 map :$bcolor ;$c60 x 40 cm",
        r"=336  \\$acartographic image$bcri$2rdacontent",
        r"=338  \\$asheet$bnb$2rdacarrier",
    ),
    "music": book(
        "=LDR  00000njm a2200000 i 4500",
        r"=007  sd\fsngnnmmned",
        r"=008  240102s2024\\\\nyusgnn\\\\\\\\\\\n\eng\d",
        r"=300  \\$a1 audio disc ;$c4 3/4 in.",
        r"=336  \\$aperformed music$bprm$2rdacontent",
        r"=337  \\$aaudio$bs$2rdamedia",
        r"=338  \\$aaudio disc$bsd$2rdacarrier",
    ),
    "visual": book(
        "=LDR  00000ngm a2200000 i 4500",
        r"=007  vd\cvaizq",
        r"=008  240102s2024\\\\nyu090\\\\\\\\\\\\vleng\d",
        r"=300  \\$a1 videodisc (90 min.) :$bsound, color ;$c4 3/4 in.",
        r"=336  \\$atwo-dimensional moving image$btdi$2rdacontent",
        r"=337  \\$avideo$bv$2rdamedia",
        r"=338  \\$avideodisc$bvd$2rdacarrier",
    ),
    "computer": book(
        "=LDR  00000nmm a2200000 i 4500",
        r"=007  co\cga",
        r"=008  240102s2024\\\\nyu\\\\\q\\b\\\\\\\\eng\d",
        r"=300  \\$a1 computer disc ;$c4 3/4 in.",
        r"=336  \\$acomputer program$bcop$2rdacontent",
        r"=337  \\$acomputer$bc$2rdamedia",
        r"=338  \\$acomputer disc$bcd$2rdacarrier",
    ),
    "mixed": book(
        "=LDR  00000npcaa2200000 i 4500",
        r"=008  240102i19011950nyu\\\\\\\\\\\\\\\\\eng\d",
        r"=264  \0$c1901-1950.",
        r"=300  \\$a3 linear feet",
    ),
    "authority": r"""=LDR  00000nz  a2200000n  4500
=001  name1
=008  240102n|\azannaabn\\\\\\\\\\|n\aaa\\\\\c
=040  \\$aWaU$beng$erda$cWaU
=100  1\$aMarsh, Ada,$d1950-
=670  \\$aTide tables, 2024:$btitle page (Ada Marsh)
""",
    "classification": r"""=LDR  00000nw  a2200000n  4500
=001  class1
=008  240102aaaaaaaa
=040  \\$aWaU$beng$cWaU
=084  0\$addc$c23
=153  \\$a551.46$hEarth sciences$jOceans
""",
    "holdings": r"""=LDR  00000ny  a22000004n 4500
=001  holdings1
=004  book1
=008  2401024p\\\\8\\\4001aueng0240102
=852  0\$aWaU$bmain$hGC301$i.T53
=853  20$81$av.$i(year)
=863  40$81.1$a1-5$i2001-2005
""",
}


def changed(record, *changes):
    """Each change is a line that replaces its tag's, `no 040`, or new codes such as `008/23 o`."""
    lines = {line[1:4]: line for line in record.splitlines()}
    for change in changes:
        first, _, rest = change.partition(" ")
        if change.startswith("="):
            lines[change[1:4]] = change
        elif first == "no":
            del lines[rest]
        else:
            place = parse_place(first)
            line, start = lines[place.tag], _FIXED_DATA + place.positions.start
            lines[place.tag] = line[:start] + rest + line[start + len(rest) :]
    return "\n".join(lines.values()) + "\n"
