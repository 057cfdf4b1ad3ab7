"""What a person or body did, in words: author, illustrator."""

from marc_ls.forms.form import Part, Reading, Value, form
from marc_ls.standard.code_lists import codes_by_term


@form()
def read(value: Value) -> Reading:
    for code in codes_by_term("relators").get(value.text.strip().rstrip(".,"), []):
        yield Part(code.code, "Its code")
