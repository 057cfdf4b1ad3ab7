"""New records, as snippets."""

import re
from datetime import date
from functools import cache

from marc_ls.ide.choices import snippet_text
from marc_ls.standard.templates import STOP, templates


@cache
def record_templates(today: date) -> dict[str, str]:
    return {name: _as_snippet(text, today) + "\n" for name, text in templates().items()}


def _as_snippet(text: str, today: date) -> str:
    text = text.replace("YYMMDD", f"{today:%y%m%d}").replace("YYYY", f"{today:%Y}")
    stops: dict[str, int] = {}

    def stop(match: re.Match[str]) -> str:
        return f"${{{stops.setdefault(match[1], len(stops) + 1)}:{match[1]}}}"

    return re.sub(STOP, stop, snippet_text(text))
