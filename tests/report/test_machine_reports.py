"""The formats that another program reads, each read back as that program would."""

import csv
import io
import json
import os
from pathlib import Path
from urllib.parse import unquote
from xml.etree import ElementTree

import jsonschema
import pytest

from marc_ls.lint.engine import Checker
from marc_ls.lint.finding import Finding, Fix
from marc_ls.lint.rules import RULES
from marc_ls.project.running.results import RecordResult
from marc_ls.report.paths import RepositoryPaths, as_uri
from marc_ls.syntax.splitting import count_line_ends, split_records
from tests.report.reporting import report

FORMATS = ["sarif", "github", "gitlab", "junit", "csv"]
AWKWARD = "\x00\x1b[2J\r\n::stop-commands::x\x85\u2028\u202e\ud800\uffff]]><a b='\"&%0A שלום 𠀀"
FAILURE = "gone.mrk cannot be read"
CHECKER = Checker()


@pytest.fixture(autouse=True)
def _outside_ci(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delenv("GITHUB_WORKSPACE", raising=False)
    monkeypatch.delenv("CI_PROJECT_DIR", raising=False)


def record(number="0012", fields="=650  \\0$aCats.$ x\n"):
    return (
        "=LDR  00000nam a2200000 i 4500\n"
        f"=001  {number}\n"
        "=008  200101s2020\\\\\\\\nyu\\\\\\\\\\\\\\\\\\\\\\000\\0\\eng\\d\n"
        f"=245  00$aCats.\n{fields}\n"
    )


def checked(text, path="a.mrk"):
    results, line = [], 0
    for number, each in enumerate(split_records(text, True), 1):
        parsed, _, findings = CHECKER.check(each)
        results.append(RecordResult(path, number, line, parsed.control_number, each, findings))
        line += count_line_ends(each)
    return [result for result in results if result.findings]


def made_up(message="Wrong", path="a.mrk", number="0012", line="=008  abc", **changes):
    fix = Fix(message, 6, 8, "")
    finding = Finding(0, 6, 8, "undefined-subfield", "error", message, "008", fix)
    return RecordResult(path, 3, 40, number, line, [finding])._replace(**changes)


def sarif_run(results, failures=()):
    return json.loads(report("sarif", results, failures))["runs"][0]


def junit(results, failures=()):
    return ElementTree.fromstring(report("junit", results, failures))


def table(results, failures=()):
    text = report("csv", results, failures).removeprefix("\ufeff")
    return list(csv.DictReader(io.StringIO(text, newline="")))


def fingerprints(results):
    return [entry["fingerprint"] for entry in json.loads(report("gitlab", results))]


@pytest.mark.parametrize("name", FORMATS)
def test_a_huge_line_is_cut_short(name):
    huge = "x" * 1_000_000
    assert len(report(name, [made_up(huge, number=huge, line=f"=500  {huge}")])) < 10_000


@pytest.mark.parametrize(
    ("path", "relative", "uri"),
    [
        ("./new/a.mrk", "new/a.mrk", "new/a.mrk"),
        ("{here}/new/a.mrk", "new/a.mrk", "new/a.mrk"),
        (".\\new\\é 1#%.mrk", "new/é 1#%.mrk", "new/%C3%A9%201%23%25.mrk"),
        ("{here}/../a.mrk", "../a.mrk", "../a.mrk"),
        ("Q:\\My files\\a.mrk", "Q:/My files/a.mrk", "file:///Q:/My%20files/a.mrk"),
        ("caf\udce9.mrk", "caf\udce9.mrk", "caf%E9.mrk"),
        ("-", "stdin", "stdin"),
    ],
)
def test_paths(tmp_path, path, relative, uri):
    assert RepositoryPaths().relative(path.format(here=tmp_path)) == relative
    assert as_uri(relative) == uri


def test_a_share_has_a_file_uri():
    assert as_uri("//server/share/a.mrk") == "file://server/share/a.mrk"


@pytest.mark.parametrize("variable", ["GITHUB_WORKSPACE", "CI_PROJECT_DIR"])
def test_paths_start_at_the_checkout_if_the_command_runs_in_it(tmp_path, monkeypatch, variable):
    (tmp_path / "new").mkdir()
    monkeypatch.chdir(tmp_path / "new")
    monkeypatch.setenv(variable, str(tmp_path))
    assert RepositoryPaths().relative("a.mrk") == "new/a.mrk"
    monkeypatch.setenv(variable, str(tmp_path / "elsewhere"))
    assert RepositoryPaths().relative("a.mrk") == "a.mrk"


def test_fingerprints_survive_moving_and_editing(tmp_path):
    before = fingerprints(checked(record("1") + record("2")))
    edited = record("1", "=500  \\\\$aA note.\n=650  \\0$aCats.$ x\n").replace("\n", "\r\n")
    after = fingerprints(checked(record("0") + record("2") + edited, str(tmp_path / "a.mrk")))
    assert len(before) == 2
    assert after[1:] == before[::-1]


def test_fingerprints_never_change():
    assert fingerprints([made_up()] * 2) == [
        "e90989302a2c746f22f685dd5e2a2a1e",
        "68e78416670f982eabf5483866095d0f",
    ]


def test_alike_findings_have_different_names():
    twins = record(fields="=650  \\0$aCats.$ x\n" * 2) * 2
    results = checked(twins) + checked(twins, "b.mrk") + checked(twins)
    prints = fingerprints(results)
    assert len(set(prints)) == len(prints) >= 12
    assert prints == [
        each["partialFingerprints"]["primaryLocationLineHash"]
        for each in sarif_run(results)["results"]
    ]
    assert len({case.get("name") for case in junit(results).iter("testcase")}) == len(prints)


def test_sarif_is_valid():
    corpus = os.environ.get("MARC_LS_CORPUS")
    if not corpus:
        pytest.skip("MARC_LS_CORPUS is not set")
    schema = json.loads(Path(corpus, "../reference/reports/sarif-schema-2.1.0.json").read_bytes())
    every_rule = [Finding(0, 0, 1, name, RULES[name].severity, "x", None) for name in RULES]
    results = [
        *checked(record()),
        made_up(findings=every_rule),
        made_up(AWKWARD, AWKWARD, AWKWARD, is_mnemonic_file=False),
    ]
    jsonschema.validate(json.loads(report("sarif", results, [AWKWARD])), schema)
    jsonschema.validate(json.loads(report("sarif", [])), schema)


def test_sarif_gives_the_span_and_the_rule():
    run = sarif_run([*checked(record()), made_up(path="é a.mrk")])
    result = run["results"][-1]
    place = result["locations"][0]["physicalLocation"]
    assert run["columnKind"] == "unicodeCodePoints"
    assert unquote(place["artifactLocation"]["uri"]) == "é a.mrk"
    assert place["region"] == {"startLine": 41, "startColumn": 7, "endLine": 41, "endColumn": 9}
    rule = run["tool"]["driver"]["rules"][result["ruleIndex"]]
    assert rule["id"] == result["ruleId"] == "undefined-subfield"
    assert "Faulty" in rule["help"]["text"]
    assert "```" in rule["help"]["markdown"]
    assert run["invocations"][0]["executionSuccessful"]


def test_sarif_messages_hold_no_placeholder_or_link():
    (result,) = sarif_run([made_up("{0} [here](1)")])["results"]
    assert result["message"]["text"] == "{{0}} [here] (1)"


def test_github_annotation():
    assert report("github", [made_up("100%", "a,b.mrk")]).split("\n")[0] == (
        "::error file=a%2Cb.mrk,line=41,endLine=41,col=7,endColumn=9,"
        "title=marc-ls (undefined-subfield)::a,b.mrk:41:7: 100%25"
    )


def test_github_hears_one_command_for_each_finding():
    text = report("github", [made_up(AWKWARD, AWKWARD, AWKWARD)], [AWKWARD])
    commands = [line.split("::")[1] for line in text.splitlines() if "::" in line]
    assert [command.split()[0] for command in commands] == ["error", "error"]
    assert commands[0].endswith("title=marc-ls (undefined-subfield)")
    assert "%0A" not in text


def test_gitlab_entry():
    (entry,) = json.loads(report("gitlab", [made_up(path="./a.mrk")]))
    assert entry.pop("fingerprint")
    assert entry == {
        "description": "Wrong",
        "check_name": "undefined-subfield",
        "severity": "major",
        "location": {"path": "a.mrk", "lines": {"begin": 41}},
    }
    assert json.loads(report("gitlab", [])) == []


def test_junit_totals_agree_with_its_tests():
    root = junit([made_up(), made_up(), made_up(AWKWARD, AWKWARD, AWKWARD, AWKWARD)], [AWKWARD])
    assert [len(suite) for suite in root] == [2, 1, 1]
    for node in [root, *root]:
        for total, name in (("tests", "testcase"), ("failures", "failure"), ("errors", "error")):
            assert int(node.get(total)) == len(list(node.iter(name)))
    assert root.find(".//failure").text.split("\n") == [
        "error: Wrong",
        "a.mrk: line 41, column 7, record 3 (001 0012), field 008",
        "=008  abc",
    ]


def test_junit_too_large_for_memory_is_whole():
    root = junit([made_up("é" * 1_000)] * 1_500 + [made_up(path="b.mrk")])
    assert [len(suite) for suite in root] == [1_500, 1]


def test_a_clean_run_is_one_passed_test():
    root = junit([])
    assert (root.get("tests"), root.get("failures"), root.get("errors")) == ("1", "0", "0")
    assert root.find(".//testcase").get("name") == "no findings"


def test_csv_is_as_excel_wants_it():
    text = report("csv", [made_up(AWKWARD, AWKWARD, AWKWARD, AWKWARD)])
    assert text.startswith("\ufeffpath,")
    assert text.count("\r\n") == len(text.splitlines()) == 2


def test_csv_keeps_leading_zeros_for_people_and_for_programs():
    (row,) = table([made_up('Say "é", twice')])
    assert (row["record_label"], row["tag_label"]) == ("ID 0012", "tag 008")
    assert (row["record_id"], row["tag"]) == ("0012", "008")
    assert (row["message"], row["line"], row["column"]) == ('Say "é", twice', "41", "7")


@pytest.mark.parametrize(
    "text", ["=1+1", "+1", "-1", "@A1", "  =1", "\t=1", "＝1", "a;=1", 'a;"=1']
)
def test_no_csv_cell_is_a_formula(text):
    results = [made_up(text, text, text, text)]
    with_semicolons = csv.reader(report("csv", results).splitlines(), delimiter=";")
    cells = [*table(results)[0].values(), *(cell for row in with_semicolons for cell in row)]
    assert not [cell for cell in cells if cell.lstrip().startswith(tuple("=+-@＝"))]


def test_a_file_with_no_lines_is_placed_by_record_and_field():
    results = [made_up(path="a.mrc", is_mnemonic_file=False)]
    for name in ("sarif", "github", "gitlab", "junit"):
        assert "record 3 (001 0012), field 008: Wrong" in report(name, results)
    region = sarif_run(results)["results"][0]["locations"][0]["physicalLocation"]["region"]
    assert region == {"startLine": 1, "startColumn": 1, "endLine": 1, "endColumn": 1}
    assert "line=" not in report("github", results)
    assert json.loads(report("gitlab", results))[0]["location"]["lines"] == {"begin": 1}
    assert "line 41" not in report("junit", results)
    assert table(results)[0]["line"] == ""


def test_an_unchecked_file_is_not_a_success():
    (invocation,) = sarif_run([], [FAILURE])["invocations"]
    assert not invocation["executionSuccessful"]
    assert invocation["toolExecutionNotifications"][0]["message"]["text"] == FAILURE
    assert [case.findtext("error") for case in junit([], [FAILURE]).iter("testcase")] == [FAILURE]
    assert f"::error title=marc-ls::{FAILURE}\n" in report("github", [], [FAILURE])
    assert [row["message"] for row in table([], [FAILURE])] == [FAILURE]
