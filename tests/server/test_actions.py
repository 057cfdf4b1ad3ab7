import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException

from tests.records import book, numbered_books
from tests.server.editor import editor_for

THEMMA = r"=084  \\$aAFH$2themma"


async def test_a_fix_is_offered_anywhere_on_its_line(editor):
    editor.open(book("‸" + THEMMA))
    assert next(iter(await editor.actions())) == "Change to thema"
    await editor.perform("Change to thema")
    assert editor.text == book(r"=084  \\$aAFH$2thema")


async def test_one_rule_is_fixed_throughout_the_file(editor):
    text = numbered_books(3, THEMMA, "=500  ##$aNote.").replace("\n", "\r\n")
    editor.open(text.replace("themma", "‸themma", 1))
    await editor.perform("Fix every unknown-source-code in this file")
    assert editor.text == text.replace("themma", "thema")


async def test_fix_all_takes_only_safe_fixes(editor):
    text = numbered_books(3, THEMMA, "=500  ##$aNote.")
    editor.open(text)
    [action] = (await editor.actions(only=["source.fixAll"])).values()
    assert action.kind == "source.fixAll.marc-ls"
    await editor.perform(action.title)
    assert editor.text == text.replace("##", "\\\\")


async def test_an_action_for_an_older_version_is_refused(editor):
    editor.open(book("=500  ##$aNote."))
    [action] = (await editor.actions(only=["source"])).values()
    editor.edit(types.Range(editor.cursor, editor.cursor), "\n")
    with pytest.raises(JsonRpcException, match="has changed"):
        await editor.client.code_action_resolve_async(action)


async def test_sorting_keeps_the_order_inside_each_block(editor):
    notes = ["# the better note", r"=546  \\$aIn English.", r"=500  \\$aA note."]
    editor.open(book(r"=651  \0$aMaine.", *notes, r"=650  \0$aTides.‸") + "\n" + book("=001  2"))
    await editor.perform("Sort this record's fields")
    assert editor.text == book(*notes, r"=651  \0$aMaine.", r"=650  \0$aTides.") + "\n" + book(
        "=001  2"
    )
    assert "Sort this record's fields" not in await editor.actions()


async def test_a_linked_880_takes_the_next_number(editor):
    linked = ["=500  \\\\$6880-01$aOne.", "=880  \\\\$6500-01$aОдин."]
    editor.open(book("=245  00$aTi‸des.", *linked, "=999  \\\\$aLocal"))
    await editor.perform("Add a linked 880")
    assert editor.text == book(
        "=245  00$6880-02$aTides.", *linked, "=880  00$6245-02$aTides.", "=999  \\\\$aLocal"
    )
    assert await editor.rules() == []


async def test_mnemonics_become_unicode_with_the_leader(editor):
    editor.open(
        book(
            "=LDR  00000nam  2200000 i 4500",
            "=500  \\\\$aBr{uml}ucken‸, {Lstrok}{acute}od{acute}z, {dollar}5",
        )
    )
    await editor.perform("Convert this record's mnemonics to Unicode")
    assert editor.text == book("=500  \\\\$aBrücken, Łódź, {dollar}5")


MARC8 = "=LDR  00000nam  2200000 i 4500"
SHALOM = "=500  \\\\$a{esc}(2ylem{esc}(B."


async def test_other_scripts_become_unicode_in_one_record(editor):
    editor.open(book(MARC8, SHALOM + "‸") + "\n" + book(MARC8, "=001  2", SHALOM))
    await editor.perform("Convert this record's mnemonics to Unicode")
    assert editor.text == book("=500  \\\\$aשלום.") + "\n" + book(MARC8, "=001  2", SHALOM)


async def test_a_file_becomes_unicode_but_for_a_record_that_is_not_marc8(editor):
    broken = book(MARC8, "=001  3", "=500  \\\\$a{esc}(Zylem")
    editor.open("\n".join([book(MARC8, SHALOM + "‸"), book(MARC8, "=001  2"), broken]))
    ask, document = editor.client.protocol.send_request_async, {"textDocument": {"uri": editor.uri}}
    codings = await ask("marc-ls/codings", document)
    assert (codings.marc8, codings.escaped) == (3, 2)
    await editor.perform("Convert every record in this file to Unicode")
    editor.apply(editor.applied.pop())
    assert editor.text == "\n".join([book("=500  \\\\$aשלום."), book("=001  2"), broken])
    assert "Record 3: 500 has an escape" in editor.client.messages[-1].message


async def test_the_totals_wait_for_the_whole_file(editor):
    editor.open(numbered_books(700, "=500  5\\$aNote.", THEMMA))
    document = {"textDocument": {"uri": editor.uri}}
    totals = await editor.client.protocol.send_request_async("marc-ls/totals", document)
    assert (totals.errors, totals.warnings) == (700, 700)


async def test_a_client_that_cannot_resolve_gets_long_work_as_a_command():
    async with editor_for({}) as editor:
        text = numbered_books(100, THEMMA)
        editor.open(text.replace("themma", "‸themma", 1))
        command = (await editor.actions())["Fix every unknown-source-code in this file"]
        assert command.command == "marc-ls.fixFile"
        await editor.execute(command)
        editor.apply(editor.applied.pop())
        assert editor.text == text.replace("themma", "thema")


async def test_typing_an_accent_in_marc8_gets_a_fix_for_the_whole_record(editor):
    editor.open(book(MARC8, "=100  1\\$aFern, Zoë‸.", SHALOM, "=520  \\\\$aCaf{acute}e."))
    assert next(iter(await editor.actions())) == "Convert the whole record to Unicode"
    await editor.perform("Convert the whole record to Unicode")
    assert editor.text == book("=100  1\\$aFern, Zoë.", "=500  \\\\$aשלום.", "=520  \\\\$aCafé.")


async def test_the_help_of_a_missing_field_is_that_fields_page(editor):
    editor.open(book().replace("=245  00$aTide tables.\n", ""))
    [diagnostic] = await editor.diagnostics()
    assert diagnostic.code_description.href.endswith("/bd245.html")


async def test_the_rewrite_of_a_whole_paste_comes_first_and_names_a_finding(editor):
    editor.open("245 00 Ti‸des ǂc Fern.\n650  0 Tides.")
    first = next(iter((await editor.actions()).values()))
    assert "all these pasted lines" in first.title
    assert [each.code for each in first.diagnostics] == ["pasted-field"]
