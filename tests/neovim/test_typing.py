import json
import re

import pytest

from tests.records import book
from tests.typed_lines import WITH_LIST_OPEN, typed_lines

LIST_IS_OPEN = ("wait", "vim.fn.pumvisible() == 1")
STOP_IS_SELECTED = ("wait", "vim.fn.mode() == 's'")


@pytest.fixture
def after(neovim, tmp_path, request):
    """The lines after these steps, with completion set up as the manual says."""
    manual = (request.config.rootpath / "docs/editors.md").read_text(encoding="utf-8")
    documented = re.search(r"```lua\n([^`]*completion\.enable[^`]*)```", manual)[1]

    def run(*steps, text="", settings=""):
        records, script = tmp_path / "typed.mrk", tmp_path / "steps.json"
        records.write_text(text, encoding="utf-8")
        script.write_text(json.dumps(steps), encoding="utf-8")
        return json.loads(neovim("typist.lua", records, script, settings=documented + settings))

    return run


def test_lines_arrive_as_they_were_typed(after):
    lines, enter = typed_lines(), ("press", "<CR>")
    steps = [step for line in WITH_LIST_OPEN for step in (("type", line), LIST_IS_OPEN, enter)]
    steps += [step for line in lines for step in (("type", line), enter)]
    assert after(("press", "i"), *steps) == [*WITH_LIST_OPEN, *lines, ""]


def test_each_choice_leads_to_the_next_and_enter_strands_nothing(after):
    assert after(
        ("type", "i=245"),
        ("choose", "245"),
        ("choose", "1 Added entry"),
        ("choose", "4 Number of nonfiling"),
        ("wait", "vim.fn.getline('.') == '=245  14$a'"),
        ("type", "The tides\r=020"),
        ("choose", "020"),
        ("wait", "vim.fn.col('$') == 11"),
        ("type", "9781914627309\r"),
    ) == ["=245  14$aThe tides", r"=020  \\$a9781914627309", ""]


def test_a_template_pads_its_008_and_enter_breaks_no_field(after):
    lines = after(
        ("type", "i=new"),
        ("choose", "New record: book"),
        STOP_IS_SELECTED,
        ("press", "1999"),
        ("wait", "vim.endswith(vim.fn.getline(6), '$c1999.')"),
        ("press", "<Tab>"),
        STOP_IS_SELECTED,
        ("press", "cc<Tab>"),
        STOP_IS_SELECTED,
        ("press", "chi<CR>=020"),
    )
    assert [lines[1][12:], lines[2]] == [r"s1999\\\\cc\\\\\\\\\\\\000\0\chi\d", "=020"]
    assert lines[6].endswith("$c1999.")


def test_the_form_sets_elements_by_name(after):
    answering = """
    answers = { 'Ctry', 'China', 'Ills', 'Maps', 'Date1', 'ELvl', 'Minimal level' }
    vim.ui.select = function(items, options, choose)
      local wanted = table.remove(answers, 1)
      is_closed = not wanted
      choose(wanted and vim.iter(items):find(function(item)
        return options.format_item(item):find(wanted, 1, true)
      end))
    end
    vim.ui.input = function(_, use) use('1999') end
    """
    steps = ("press", "G:MarcFixedFields<CR>"), ("wait", "is_closed")
    assert (
        after(*steps, text=book(), settings=answering)
        == book(
            "=LDR  00000nam a22000007i 4500", r"=008  240102s1999\\\\cc\b\\\\\\\\\\000\0\eng\d"
        ).splitlines()
    )
