import io

from marc_ls.project.running.results import Summary
from marc_ls.report import open_report


def report(name, results, failures=(), clean_records=0):
    """Through a strict UTF-8 stream, which refuses a lone surrogate."""
    out = io.TextIOWrapper(io.BytesIO(), encoding="utf-8", newline="")
    reporter, summary = open_report(name, out), Summary()
    summary.files, summary.records = 1, len(results) + clean_records
    summary.failures = list(failures)
    for result in results:
        summary.add(result.findings)
        reporter.add(result)
    reporter.finish(summary)
    out.seek(0)
    return out.read()
