"""Every rule is held to its own manual."""

import pytest

from marc_ls.api import check_text
from marc_ls.ide.manuals import read_manual
from marc_ls.lint.rules import RULES
from tests.records import book
from tools.generate import generated_files

# Too long to print, or not a matter of text. Each has a test of its own.
WITHOUT_SAMPLES = {
    "field-too-long",
    "record-too-long",
    "fragments",
    "guessed-encoding",
    "damaged-record",
    "unknown-class",
    "wrong-length",
    "wrong-encoding",
    "second-leader",
}


def as_file(lines):
    is_whole = lines[0].startswith("=LDR") and any(
        line.startswith(("=008", "=001")) for line in lines
    )
    return "\n".join(lines) + "\n" if is_whole else book(*lines)


@pytest.mark.parametrize("name", sorted(RULES.keys() - WITHOUT_SAMPLES))
def test_the_faulty_sample_draws_the_rule_and_the_mended_one_nothing(name, tmp_path):
    samples = read_manual(RULES[name]).samples
    config = tmp_path / "marc-ls.toml"
    config.write_text("\n".join([f'extend-select = ["{name}"]', *samples.get("Settings", [])]))
    faulty = check_text(as_file(samples["Faulty"]), config)
    assert [each.rule for each in faulty if each.rule == name or each.severity != "info"] == [name]
    assert [
        each.message
        for each in check_text(as_file(samples["Mended"]), config)
        if each.rule == name or each.severity != "info"
    ] == []


def test_generated_files_are_up_to_date():
    assert [
        path.name
        for path, text in generated_files().items()
        if path.read_text(encoding="utf-8") != text
    ] == []
