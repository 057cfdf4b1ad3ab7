"""What pairs a field with its 880 in $6: the other's tag and an occurrence number, as in 880-01."""

import re

from marc_ls.forms.form import Flaw, Part, Reading, Value, form
from marc_ls.standard.wording import quote
from marc_ls.syntax.linkage import UNLINKED, linkage_in
from marc_ls.syntax.mnemonics import to_unicode
from marc_ls.syntax.patterns import pattern

_LINKAGE = pattern(r"[^\w$]*[0-9]{3}-[0-9]{2,3}(?:/.*|\W*)")
_SCRIPTS = {
    "(B": "Latin",
    "(N": "Cyrillic",
    "(Q": "Extended Cyrillic",
    "(S": "Greek",
    "(2": "Hebrew",
    "(3": "Arabic",
    "(4": "Extended Arabic",
    "$1": "Chinese, Japanese or Korean",
}
# With no script, r may come straight after the number. ISO 15924 has four letters or three digits.
_SCRIPT = pattern(r"(?:[()$,-]!?[0-9A-Z])*|r|[A-Za-z]{4}|[0-9]{3}")
_SLASH_LOST = pattern(r"(\d{3}-\d{2,3}) ?(?=\(\w|\{dollar\})")


@form()
def read(value: Value) -> Reading:
    if value.is_repeat:
        return
    linkage = linkage_in(f"$6{value.text}")
    if slip := _SLASH_LOST.match(value.text):
        meant = f"{slip[1]}/{value.text[slip.end() :]}"
        yield _flaw(value, f"has no / before its script code: write {quote(meant)}", meant)
    elif not linkage or not _LINKAGE.fullmatch(value.text):
        hyphenated = re.sub(r"^(\d{3})[ _]?(?=\d\d)", r"\1-", value.text)
        meant = re.sub(r"^(\d{3})[ _]?-?(\d)(?!\d)", r"\1-0\2", hyphenated)
        why = "is not a link: write a tag, a hyphen and two digits"
        yield _flaw(value, why, meant if _LINKAGE.fullmatch(meant) else None)
    elif value.tag != "880" and linkage.tag != "880":
        why = f"must name the 880: write 880-{linkage.occurrence:02}"
        yield _flaw(value, why, value.text.replace(linkage.tag, "880", 1))
    elif value.definition.tag == "880":
        why = f"names {linkage.tag}, which is no data field that an 880 can stand for"
        yield _flaw(value, f"{why}: give its partner's tag")
    else:
        yield Part(linkage.tag, "The partner's tag")
        is_alone = linkage.occurrence == UNLINKED
        yield Part(f"{linkage.occurrence:02}", "No partner" if is_alone else "The pair's number")
        yield from _script(value)


def _script(value: Value) -> Reading:
    visible = "".join(filter(str.isprintable, to_unicode(value.text))).rstrip(" .")
    _, script, direction, *_ = (*visible.split("/"), "", "")
    if not _SCRIPT.fullmatch(script):
        whole = f"({script.upper().lstrip('(')}"
        meant = value.text.replace(f"/{script}", f"/{whole}", 1) if whole in _SCRIPTS else None
        wanted = whole if meant else "one such as (N for Cyrillic, or ISO 15924's, such as Cyrl"
        yield _flaw(value, f"has {quote(script)}, which is no script code: write {wanted}", meant)
    elif direction not in ("", "r"):
        yield _flaw(value, f"ends in {quote(direction)}: write r for right to left, or nothing")
    else:
        yield Part(script, "Right to left" if script == "r" else _SCRIPTS.get(script, "Script"))
        yield Part(direction, "Right to left")


def _flaw(value: Value, why: str, meant: str | None = None) -> Flaw:
    return value._replace(place=f"{value.tag} $6").flaw(why, meant, "malformed-linkage")
