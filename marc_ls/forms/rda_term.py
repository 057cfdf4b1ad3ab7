"""The term for a content, media or carrier type."""

from marc_ls.forms.form import Flaw, Part, Reading, Recode, Rewrite, Value, form
from marc_ls.standard.code_lists import RDA_SOURCES, code_list, codes_by_term, nearest
from marc_ls.standard.wording import quote


@form()
def read(value: Value) -> Reading:
    name = value.lists[0]
    known = codes_by_term(name)
    for code in known.get(value.text.strip().rstrip(".,"), []):
        yield Part(code.code, "Its code")
    if value.text not in known and RDA_SOURCES.get(value.source or "") == name:
        advice, remedy = _advice(value, name)
        field = value.place.rpartition(" ")[0]
        message = f"{field} {quote(value.text)} is not an {code_list(name).title}: {advice}"
        yield Flaw("unknown-rda-term", message, remedy, catalogued_in="eng")


def _advice(value: Value, name: str) -> tuple[str, Rewrite | Recode | None]:
    tidy = value.text[:99].lower().strip(" .,")
    if tidy in code_list(name).codes and "b" not in value.codes:
        return "it is a code, so put it in $b", Recode("b")
    # A term of another list is no misspelling: "video" is not "videodisc" mistyped.
    for other in dict.fromkeys(RDA_SOURCES.values()):
        if other != name and tidy in codes_by_term(other):
            return f"it is an {code_list(other).title}, so check the tag or the term", None
    begun = [term for term in codes_by_term(name) if term.startswith(f"{tidy} ")]
    meant = begun[0] if len(begun) == 1 else nearest(tidy, codes_by_term(name), 0.8)
    return (f"did you mean {meant}?", Rewrite(meant)) if meant else ("choose one that is", None)
