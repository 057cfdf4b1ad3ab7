"""The code of a scheme or vocabulary, perhaps with /edition: the form of a $2 with a `list`."""

from marc_ls.forms.form import Reading, Value, form
from marc_ls.standard.code_lists import code_list, look_up
from marc_ls.standard.slips import likely_meant


@form()
def read(value: Value) -> Reading:
    # A local indicator makes the source a local matter too.
    if value.is_repeat or look_up(value.lists, value.text) or _has_local_indicator(value):
        return
    own_codes = ("local", *value.definition.format.profile.source_codes)
    code, slash, edition = value.text.partition("/")
    if code in own_codes or value.text in own_codes or code.startswith("local"):
        return
    tidy, known = code.lower().strip(" ."), code_list(value.lists[0])
    likely = likely_meant(value.lists, code)
    if likely and code == likely.attributes.get("also"):
        return
    meant = tidy if tidy in own_codes else likely and likely.code
    if meant or known.is_complete:
        advice = f"did you mean {meant}?" if meant else "check it, or use local"
        why = f"is not a known {known.title} code: {advice}"
        yield value.flaw(why, meant and meant + slash + edition, "unknown-source-code")


def _has_local_indicator(value: Value) -> bool:
    index = value.indicators.find("9")
    return index >= 0 and value.definition.indicator_value(index, value.indicators) is None
