"""What a person or body did, in words: author, illustrator."""

from marc_ls.forms.form import Flaw, Part, Reading, Rewrite, Value, form
from marc_ls.standard.code_lists import codes_by_term
from marc_ls.standard.misspellings import relator_misspellings
from marc_ls.standard.wording import quote


@form(usual=r"(?:author|editor|illustrator|translator|publisher|issuing body)[.,]?")
def read(value: Value) -> Reading:
    term = value.text.rstrip(" .,")
    known = codes_by_term("relators").get(term.lstrip(), [])
    for code in known:
        yield Part(code.code, "Its code")
    if not known and (meant := relator_misspellings().get(term)):
        message = f"{value.place} {quote(term)} looks misspelt: did you mean {meant}?"
        span = 0, len(term)
        yield Flaw("misspelt-relator", message, Rewrite(meant, span), span, catalogued_in="eng")
