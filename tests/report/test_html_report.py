"""The HTML page: its data, and what a browser draws from it where Chromium is installed."""

import gzip
import json
import re
import shutil
import subprocess
from base64 import b64decode

import pytest

from marc_ls.lint.finding import Finding
from marc_ls.project.running.results import RecordResult
from tests.report.reporting import report

MARKUP = "</script><!--<script><img src=x onerror=alert(1)> $script \x00\ud800\u202e"
CHROMIUM_FLAGS = (
    "--headless --no-sandbox --disable-gpu --disable-quic --no-first-run"
    " --disable-background-networking --disable-component-update --disable-sync --dump-dom"
)


def result(text="=245  00$aCats$!x", start=14, end=16, message="Wrong", path="a.mrk", number=1):
    finding = Finding(0, start, end, "undefined-subfield", "error", message, "245")
    return RecordResult(path, number, 0, path, text, [finding])


def page(results, failures=()):
    return report("html", results, failures, clean_records=1)


def records_in(html):
    batches = re.findall(r'<script class="records" type="application/(\w+)">([^<]*)</script>', html)
    texts = [gzip.decompress(b64decode(text)) if kind == "gzip" else text for kind, text in batches]
    return [record for text in texts for record in json.loads(text)]


@pytest.fixture
def drawn(tmp_path):
    chromium = shutil.which("chromium")
    if not chromium:
        pytest.skip("Chromium is not installed")

    def draw(html):
        path = tmp_path / "report.html"
        path.write_bytes(html.encode())
        profile = f"--user-data-dir={tmp_path / 'profile'}"
        command = [chromium, *CHROMIUM_FLAGS.split(), profile, path.as_uri()]
        document = subprocess.run(command, capture_output=True, check=True).stdout.decode()
        return document.partition("<body>")[2].partition('<pre id="plain-summary"')[0]

    return draw


def test_the_page_names_nothing_outside_itself():
    html = page([result()])
    assert "default-src 'none'" in html
    assert not re.search(r"https?:|\b(src|href)=|url\(|@import", html)


def test_record_text_stays_data():
    html = page([result(MARKUP, message=MARKUP, path=MARKUP)], [MARKUP])
    assert "<img" not in html
    assert html.count("<script") == html.count("</script>") == 3
    (record,) = records_in(html)
    assert record["text"] == record["findings"][0]["message"] == MARKUP


def test_a_large_report_is_compressed_and_whole():
    text = "=245  00$a" + "Cats é " * 300
    html = page([result(text, number=number) for number in range(2_600)])
    assert [record["number"] for record in records_in(html)] == list(range(2_600))
    assert len(html) < 2_600 * len(text) / 3


def test_totals_and_failures_show_without_script():
    plain = re.search('<pre id="plain-summary">(.*?)</pre>', page([result()], ["No b.mrk"]), re.S)
    for words in ("1 error", "1 file could not be checked", "No b.mrk", "undefined-subfield"):
        assert words in plain[1]


def test_a_browser_draws_one_page_of_marked_findings(drawn):
    astral = result("=245  00$a𠀀𠀀 cats", 13, 17)
    markup = result(MARKUP, 0, 9, MARKUP, MARKUP)
    body = drawn(page([astral, markup, *[result()] * 98]))
    assert '<mark class="error">cats</mark>' in body
    assert '<mark class="error">&lt;/script&gt;</mark>' in body
    assert "&lt;U+202E&gt;" in body
    assert "1–50 of 100 findings" in body
    assert body.count("<article") == 50
    assert 'id="rule-is-undefined-subfield"' in body
    assert 'id="tag-is-245"' in body


def test_a_browser_does_not_call_an_unchecked_file_clean(drawn):
    assert '<p id="verdict" class="panel">No findings.' in drawn(page([]))
    body = drawn(page([], ["No b.mrk"]))
    assert '<section id="failures" role="alert"><h2>1 file could not be checked' in body
    assert '<p id="verdict" class="panel" hidden' in body
