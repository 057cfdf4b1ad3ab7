from pathlib import Path

import pytest

from marc_ls.api import check_text
from marc_ls.project.files.host_paths import from_host, to_host
from marc_ls.project.settings.editing import add_scheme
from marc_ls.project.settings.loading import load_config
from tests.records import book
from tests.schemes.copies import TABLE, TURTLE


@pytest.fixture
def name_schemes(tmp_path):
    (tmp_path / "lists").mkdir()
    (tmp_path / "lists" / "shore.csv").write_text(TABLE, encoding="utf-8")
    (tmp_path / "lists" / "shore.ttl").write_text(TURTLE, encoding="utf-8")

    def name_schemes(*lines):
        path = tmp_path / "marc-ls.toml"
        path.write_text("\n".join(["[schemes]", *lines]), encoding="utf-8")
        return str(path)

    return name_schemes


def test_explain_gives_a_class_with_its_path_and_note(run, name_schemes):
    name_schemes(r"ours = 'lists\shore.csv'")
    out = run("explain", "ours", "ST").out
    assert out.split("\n\n") == ["ST Tides", "Seashore > Tides", "Not storm surges\n"]


def test_explain_says_when_it_gives_only_the_nearest_class(run, name_schemes):
    name_schemes('ours = "lists/shore.csv"')
    assert "STM Moon and tides (the nearest class to STM4)" in run("explain", "ours", "STM4").out


def test_explain_finds_classes_by_words_in_the_language_of_the_settings(run, name_schemes):
    name_schemes('ours = { path = "lists/shore.ttl", language = "sv" }')
    assert run("explain", "ours/2", "Månen").out.split()[0] == "STM"
    status, _, err = run("explain", "ours", "Sand")
    assert status == 2
    assert 'no class with the number or the words "Sand"' in err


def test_only_schemes_that_list_every_number_are_complete_by_default(name_schemes):
    lines = ('thema = "a"', '"msc/2020" = "b"', 'ykl = "c"', 'bkl = {path = "d", complete = false}')
    files = load_config(name_schemes(*lines)).schemes
    assert [file.is_complete for file in files] == [True, True, False, False]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("ours = 3", "schemes.ours must be text in quotes"),
        ('ours = { language = "sv" }', 'schemes.ours needs "path"'),
        ('ours = { path = "a", compleet = true }', 'did you mean "complete"'),
    ],
)
def test_a_mistake_in_the_setting_is_named(run, name_schemes, line, message):
    name_schemes(line)
    assert message in run("explain", "084").err


def test_check_goes_on_without_a_scheme_that_is_missing(run, name_schemes):
    name_schemes('thema = "gone.json"')
    status, out, err = run("check", "-", stdin="=084  1\\$aAFH$2thema\n")
    assert (status, "084" in out) == (1, True)
    assert "The scheme thema is left out" in err
    assert "gone.json cannot be read" in err


def test_adding_a_scheme_keeps_what_the_settings_say(tmp_path, name_schemes):
    path = name_schemes('ours = { path = "old.csv", language = "sv" }  # From Ada')
    records = str(tmp_path / "records.mrk")
    add_scheme(records, str(tmp_path), "ours", str(tmp_path / "lists" / "shore.ttl"))
    add_scheme(records, str(tmp_path), "njb/9", str(tmp_path.parent / "ndc.ttl"))
    ours, ndc = load_config(path).schemes
    assert (ours.language, Path(ndc.path)) == ("sv", tmp_path.parent / "ndc.ttl")
    text = Path(path).read_text(encoding="utf-8")
    assert 'path = "lists/shore.ttl", language = "sv" }  # From Ada' in text


@pytest.mark.parametrize(
    ("own", "mounted"),
    [("d:/lists/a.csv", "/host/d:/lists/a.csv"), ("/srv/a.csv", "/host/srv/a.csv")],
)
def test_an_absolute_path_is_reached_from_pyodide(own, mounted):
    assert from_host(own.capitalize(), "/host") == mounted
    assert to_host(mounted, "/host") == own
    assert from_host("lists/a.csv", "/host") == "lists/a.csv"


def test_a_scheme_of_the_librarys_own_is_a_known_source_and_can_be_complete(name_schemes):
    settings = name_schemes('ours = { path = "lists/shore.csv", complete = true }')
    findings = check_text(book(r"=084  \\$aST$aSX$2ours"), settings)
    assert [each.rule for each in findings] == ["unknown-class"]
