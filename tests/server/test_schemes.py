from lsprotocol import types

from tests.records import book
from tests.schemes.copies import THEMA
from tests.server.editor import editor_for

CLASSED = book(r"=084  \\$aST‸M$aSTX$2thema")


async def test_a_scheme_that_is_added_explains_and_checks_until_its_file_changes(tmp_path):
    copy = tmp_path / "lists é" / "thema.json"
    copy.parent.mkdir()
    copy.write_text(THEMA, encoding="utf-8")
    async with editor_for(folders=[tmp_path]) as editor:
        editor.open(CLASSED, (tmp_path / "a.mrk").as_uri())
        assert await editor.rules() == []
        params = {"textDocument": {"uri": editor.document.uri}, "code": "thema"}
        await editor.client.protocol.send_request_async(
            "marc-ls/addScheme", params | {"file": copy.as_uri()}
        )
        settings = (tmp_path / "marc-ls.toml").read_text(encoding="utf-8")
        assert settings.split() == ["[schemes]", "thema", "=", '"lists', 'é/thema.json"']
        [unknown] = await editor.diagnostics(bool)
        assert editor.covered(unknown.range) == "STX"
        hover = await editor.at_cursor(types.TEXT_DOCUMENT_HOVER)
        assert "STM Moon and tides" in hover.contents.value
        hints = await editor.ask(types.TEXT_DOCUMENT_INLAY_HINT, range=editor.whole)
        assert "Moon and tides" in [hint.label for hint in hints]
        copy.write_text(THEMA.replace("STM", "STX"), encoding="utf-8")
        await editor.diagnostics(lambda found: found and editor.covered(found[0].range) == "STM")


async def test_a_damaged_scheme_is_named_once_and_the_rest_goes_on(tmp_path):
    (tmp_path / "thema.json").write_text(THEMA[:-40], encoding="utf-8")
    (tmp_path / "marc-ls.toml").write_text('[schemes]\nthema = "thema.json"', encoding="utf-8")
    async with editor_for(folders=[tmp_path]) as editor:
        editor.open(CLASSED.replace("=084  \\", "=084  1"), (tmp_path / "a.mrk").as_uri())
        await editor.until(lambda: editor.client.messages)
        assert len(await editor.rules()) == 1
        hover = await editor.at_cursor(types.TEXT_DOCUMENT_HOVER)
        assert "damaged or cut short" in hover.contents.value
        [shown] = editor.client.messages
        assert "The scheme thema is left out" in shown.message
