"""References, rename and the actions on a whole batch."""

import tomllib

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.uris import from_fs_path

from tests.records import CURSOR, book, numbered_books
from tests.server.editor import FULL, editor_for

SHOWING = FULL | {"window": {"showDocument": {"support": True}}}


def batch(*records):
    return "\n".join(book(f"=001  b{n}", *lines) for n, lines in enumerate(records, 1))


async def rename(editor, name):
    editor.apply(
        await editor.ask(types.TEXT_DOCUMENT_RENAME, position=editor.cursor, new_name=name)
    )


async def command(editor, name, *arguments):
    params = types.ExecuteCommandParams(f"marc-ls.{name}", [editor.uri, *arguments])
    return await editor.client.workspace_execute_command_async(params)


async def perform(editor, title):
    """It must be one step to undo."""
    editor.applied.clear()
    await editor.perform(title)
    [edit] = editor.applied
    editor.apply(edit)


@pytest.mark.parametrize(
    ("before", "used", "name", "after"),
    [
        (
            [[r"=9‸49  \\$aA"], [r"=949  \\$aB", r"=500  \\$a949"]],
            ["949", "949"],
            "959",
            [[r"=959  \\$aA"], [r"=959  \\$aB", r"=500  \\$a949"]],
        ),
        (
            [["=856  40$‸zA"], ["=856  40$u𠮷$zB", r"=650  \0$aA$zB"]],
            ["$z", "$z"],
            "y",
            [["=856  40$yA"], ["=856  40$u𠮷$yB", r"=650  \0$aA$zB"]],
        ),
        (
            [[r"=650  \0$a‸Cats."], [r"=650  \0$aCats$zMaine.", r"=650  \0$aCats in art."]],
            ["Cats", "Cats"],
            "$ cats",
            [
                [r"=650  \0$a{dollar} cats."],
                [r"=650  \0$a{dollar} cats$zMaine.", r"=650  \0$aCats in art."],
            ],
        ),
        (
            [
                [r"=100  1\$aD‸ay, A.,$d1900-"],
                ["=600  10$aDay, A.,$d1900-", r"=700  1\$aDay, A.,$d1950-"],
            ],
            ["Day, A.", "Day, A."],
            "Day, Ann,",
            [
                [r"=100  1\$aDay, Ann,$d1900-"],
                ["=600  10$aDay, Ann,$d1900-", r"=700  1\$aDay, A.,$d1950-"],
            ],
        ),
    ],
)
async def test_every_use_is_found_and_renamed(editor, before, used, name, after):
    editor.open(batch(*before))
    context = types.ReferenceContext(include_declaration=True)
    found = await editor.ask(
        types.TEXT_DOCUMENT_REFERENCES, position=editor.cursor, context=context
    )
    assert [editor.covered(each.range) for each in found] == used
    assert (await editor.at_cursor(types.TEXT_DOCUMENT_PREPARE_RENAME)).placeholder == used[0]
    await rename(editor, name)
    assert editor.text == batch(*after)


async def test_a_wrong_new_name_is_refused(editor):
    editor.open(book(r"=9‸49  \\$aA"))
    with pytest.raises(JsonRpcException, match="three characters"):
        await rename(editor, "95")


async def test_a_field_is_added_to_and_deleted_in_every_record(editor):
    gift, other = r"=590  \\$aGift.", r"=590  \\$aOther."
    editor.open(batch([CURSOR + gift], [other]).replace("\n", "\r\n"))
    await perform(editor, "Add this 590 to every record")
    assert editor.text == batch([gift], [other, gift]).replace("\n", "\r\n")
    await perform(editor, "Delete only each 590 that reads like this")
    assert editor.text == batch([], [other]).replace("\n", "\r\n")
    editor.open(batch([CURSOR + gift], [other]))
    await perform(editor, "Delete 590 in every record")
    assert editor.text == batch([], [])


async def test_a_large_batch_changes_in_one_edit(editor):
    editor.open(numbered_books(600, r"=949  \\$aA"))
    editor.applied.clear()
    await command(editor, "editRecords", {"steps": [{"delete": "9XX"}]})
    [edit] = editor.applied[0].document_changes[0].edits
    editor.apply([edit])
    assert editor.text == numbered_books(600)


async def test_one_cause_is_listed_and_fixed_without_the_others_of_its_rule(editor):
    added, subject = r"=700  2\$aDay Lewis, C.", "=600  20$aDay Lewis, C."
    editor.open(batch([added, subject], [added]))
    view = await editor.client.protocol.send_request_async(
        "marc-ls/batch", {"textDocument": {"uri": editor.uri}}
    )
    assert [(each.tag, each.findings, each.line) for each in view.causes] == [
        ("700", 2, 10),
        ("600", 1, 11),
    ]
    assert [each.records for each in view.fields if each.key == "700$a"] == [2]
    editor.applied.clear()
    await command(
        editor, "editRecords", {"rule": view.causes[0].rule, "cause": view.causes[0].cause}
    )
    editor.apply(editor.applied[0])
    mended = added.replace("2", "1")
    assert editor.text == batch([mended, subject], [mended])


async def test_records_are_opened_as_a_new_file_and_set_aside(tmp_path):
    good, faulty = book("=001  b1"), book("=001  b2", r"=248  \\$aA")
    (tmp_path / "a-248.mrk").write_text("Mine")
    async with editor_for(SHOWING, folders=[tmp_path]) as editor:
        editor.open(f"{good}\n{faulty.replace('=248', '=2‸48')}", (tmp_path / "a.mrk").as_uri())
        await editor.perform("Open the records that have 248 as a new file")
        await editor.perform(
            "Open the records that have this finding (undefined-field) as a new file"
        )
        assert editor.client.shown_documents[0].uri == from_fs_path(str(tmp_path / "a-248-2.mrk"))
        await perform(editor, "Set aside the records with errors, in a new file")
        assert editor.text == good + "\n"
    for name in ("a-248-2.mrk", "a-undefined-field.mrk", "a-errors.mrk"):
        assert (tmp_path / name).read_text() == faulty + "\n"
    assert (tmp_path / "a-248.mrk").read_text() == "Mine"


async def test_steps_are_previewed_saved_to_a_task_and_run(tmp_path):
    steps = [{"delete": "9XX"}, {"prefix": "856$u", "text": "p\\?", "where": ["has 245"]}]
    async with editor_for(folders=[tmp_path]) as editor:
        editor.open(batch([r"=949  \\$aA"], ["=856  40$ux"]), (tmp_path / "a.mrk").as_uri())
        preview = await command(editor, "previewEdit", {"steps": steps[:1]})
        assert (preview["changed"], preview["after"]) == (1, [batch([]) + "\n"])
        assert (
            "9XX"
            in (await command(editor, "previewEdit", {"steps": [{"delete": "9*"}]}))["problem"]
        )
        for step in steps:
            await command(editor, "saveStep", "e-books 1", step)
        await perform(editor, "Run the task e-books 1")
        assert editor.text == batch([], ["=856  40$up\\?x"])
    saved = (tmp_path / "marc-ls.toml").read_text()
    assert tomllib.loads(saved) == {"tasks": {"e-books 1": steps}} and "[[tasks." in saved
