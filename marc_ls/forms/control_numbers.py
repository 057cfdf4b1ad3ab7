"""What the forms of numbers that follow their source in parentheses share: (OCoLC)12345678."""

from marc_ls.forms import name_identifiers
from marc_ls.forms.form import Flaw, Part, Reading, Value
from marc_ls.syntax.patterns import pattern

RULE = "malformed-control-number"
# Numbers whose source says nothing of their shape, or that have the right one.
USUAL = r"\(OCoLC\)(?:fst\d{8}|(?:oc[mn]|on)?\d{1,10})|\((?:DE-\d+|AT-OBV|CaQQLa|DNLM)\)\w[\w-]*"

_NUMBER = pattern(r"\(([^()]+)\)(.*)")
_OCLC = pattern(
    r"(?i)[(\[{]*(?:OCoLC|OCLC|OCcLC|OCLoC|OColLC|O[Cc]0LC|0CoLC)(?![a-z-]{4}|-)[)\]}]* *"
)
_CODE_LEFT_OPEN = pattern(r"\((DLC|DNLM|AT-OBV|[A-Z]{2}-\d{3}(?=[A-Z ])|[A-Za-z]+(?=\d+$))")
_CODE_NOT_OPENED = pattern(r"[A-Za-z][\w-]*\)")
# Systems add their own suffixes.
_OCLC_NUMBER = pattern(r"(?:oc[amn]|on|ocl7)? ?0*\d{1,11}(?:\D\D.*|\W.*|[a-z])?")
_FAST_NUMBER = pattern(r"fst\d{8}\W*")


def read_control_number(value: Value) -> Reading:
    """Nothing is said of a number that has no sign of a source."""
    text = value.text.strip()
    if oclc := _OCLC.match(text):
        yield from _oclc(value, oclc[0], text[oclc.end() :])
    elif match := _NUMBER.fullmatch(text):
        source, number = match.groups()
        yield Part(source, "Whose number it is")
        yield Part(number.strip(), "The number")
        if source.lower() in ("isni", "orcid"):
            yield from name_identifiers.read_number(value, source.upper(), number.strip())
        elif not number and value.code != "a":  # In 035 some systems put a bare mark so.
            why = "has no control number: add it after its source, or move or remove the subfield"
            yield value.flaw(why, rule=RULE)
    elif text.startswith("(") and ")" not in text:
        code = _CODE_LEFT_OPEN.match(text)
        meant = code and f"{code[0]}){text[code.end() :]}"
        yield value.flaw("leaves its parenthesis open: close it after the source", meant, RULE)
    elif _CODE_NOT_OPENED.match(text):
        yield value.flaw("lacks its first parenthesis: put it before the source", f"({text}", RULE)


def lacks_source(value: Value) -> Flaw | None:
    text = value.text.lstrip()
    if not text or text.startswith("(") or ":" in text or ")" in text or _OCLC.match(text):
        return None
    why = "does not say whose number it is: put the source before it in parentheses"
    is_oclc = _FAST_NUMBER.fullmatch(text) or (
        text.startswith(("ocm", "ocn")) and _OCLC_NUMBER.fullmatch(text)
    )
    meant = f"(OCoLC){text}" if is_oclc else None
    return value._replace(text=text).flaw(why, meant, "identifier-without-source")


def _oclc(value: Value, prefix: str, number: str) -> Reading:
    is_fast = number[:1] in ("f", "F")
    is_whole = (_FAST_NUMBER if is_fast else _OCLC_NUMBER).fullmatch(number)
    if prefix.lower().rstrip() != "(ocolc)":
        # A bare OCLC in 035 is a library's own prefix.
        if is_whole and (prefix.strip().lower() not in ("oclc", "ocolc") or value.code != "a"):
            meant = f"(OCoLC){number}"
            yield value.flaw(f"has OCLC's prefix mistyped: write {meant}", meant, RULE)
    elif not is_whole:
        # In $0 OCLC's code also stands before numbers from its other files, such as VIAF.
        if is_fast or value.code != "0":
            yield _damaged(value, number, is_fast)
    elif prefix != "(OCoLC)":
        why = "systems match on (OCoLC), spelt so and with no space after it"
        yield from value.restyled(why, f"(OCoLC){number}", "standard-number-form")
    else:
        yield Part(number, "FAST heading number" if is_fast else "OCLC record number")


def _damaged(value: Value, number: str, is_fast: bool) -> Flaw:
    tidy = number.removeprefix("(OCoLC)").replace("O", "0").lower().replace("fts", "fst")
    is_mended = (_FAST_NUMBER if is_fast else _OCLC_NUMBER).fullmatch(tidy)
    meant = f"(OCoLC){tidy}" if is_mended and not number.startswith(("OC", "ON")) else None
    what = "a FAST number, which is fst and eight digits" if is_fast else "an OCLC number in digits"
    advice = f"write {meant}" if meant else "copy it again from its record"
    return value.flaw(f"is not {what}: {advice}", meant, RULE)
