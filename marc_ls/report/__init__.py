"""One module for each output format, each with a class named Report."""

from importlib import import_module
from typing import TextIO

from marc_ls.report.reporter import Reporter

OUTPUT_FORMATS = (
    *("full", "concise", "causes"),
    *("json", "sarif", "github", "gitlab", "junit", "csv", "html"),
)


def open_report(name: str, out: TextIO, color: bool = False) -> Reporter:
    report: Reporter = import_module(f"{__name__}.{name}").Report(out, color)
    return report
