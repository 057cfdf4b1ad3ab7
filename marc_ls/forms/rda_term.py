"""The term for a content, media or carrier type."""

from marc_ls.forms.form import Part, Reading, Value, form
from marc_ls.standard.code_lists import RDA_SOURCES, code_list, codes_by_term, nearest
from marc_ls.standard.wording import quote


@form()
def read(value: Value) -> Reading:
    name = value.lists[0]
    known = codes_by_term(name)
    for code in known.get(value.text.strip().rstrip(".,"), []):
        yield Part(code.code, "Its code")
    if value.text not in known and RDA_SOURCES.get(value.source or "") == name:
        meant = nearest(value.text[:99].lower(), known)
        advice = f"did you mean {meant}?" if meant else "check it against the list"
        field = value.place.rpartition(" ")[0]
        message = f"{field} {quote(value.text)} is not an {code_list(name).title}: {advice}"
        flaw = value.flaw("", meant, "unknown-rda-term")
        yield flaw._replace(message=message, catalogued_in="eng")
