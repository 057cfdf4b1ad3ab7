import pytest
from lsprotocol import types

from tests.records import book, numbered_books
from tests.server.editor import editor_for

LINKED = ["=500  \\\\$6880-01$aBiblioteka.", "=880  \\\\$6500-01/(N$aБиблиотека 𠮷."]


async def test_hover_is_markdown_over_the_subfield(editor):
    editor.open(book("=500  \\\\$a𠮷野$5W‸aU"))
    found = await editor.at_cursor(types.TEXT_DOCUMENT_HOVER)
    assert found.contents.kind == types.MarkupKind.Markdown
    assert "**500 \\$5 Institution to which field applies**" in found.contents.value
    assert editor.covered(found.range) == "$5WaU"


async def test_a_tag_is_completed_by_name_with_its_usual_indicators_explained(editor):
    editor.open(book("=dewey‸"))
    first = (await editor.at_cursor(types.TEXT_DOCUMENT_COMPLETION)).items[0]
    assert first.filter_text.startswith("dewey")
    assert first.text_edit.new_text == "082  04$a"
    assert "First indicator 0: Full edition" in first.documentation


async def test_an_rda_code_fills_in_its_term(editor):
    editor.open(book(r"=338  \\$avolume$bcr‸$2rdacarrier"))
    item = (await editor.at_cursor(types.TEXT_DOCUMENT_COMPLETION)).items[0]
    editor.apply([item.text_edit, *item.additional_text_edits])
    assert r"=338  \\$aonline resource$bcr$2rdacarrier" in editor.text


async def test_signature_help_marks_the_current_subfield(editor):
    editor.open(book(r"=084  \\$aAFH$2the‸ma"))
    found = await editor.at_cursor(types.TEXT_DOCUMENT_SIGNATURE_HELP)
    assert found.signatures[0].parameters[found.active_parameter].label.startswith("$2 ")
    editor.open(book(r"=084  \\$aAFH$xnot defi‸ned"))
    found = await editor.at_cursor(types.TEXT_DOCUMENT_SIGNATURE_HELP)
    assert found.signatures[0].parameters[found.active_parameter].label == "084"


async def test_hints_name_positions_and_on_request_fields(editor):
    editor.open(book())
    hints = await editor.ask(types.TEXT_DOCUMENT_INLAY_HINT, range=editor.whole)
    assert {hint.position.line for hint in hints} == {0, 2}
    assert [hint.position for hint in hints if hint.label == "Lang:"] == [types.Position(2, 41)]
    settings = {"marc-ls": {"inlayHints": {"fixedFields": False, "fieldNames": True}}}
    editor.client.workspace_did_change_configuration(types.DidChangeConfigurationParams(settings))
    hints = await editor.ask(types.TEXT_DOCUMENT_INLAY_HINT, range=editor.whole)
    assert [hint.label for hint in hints if hint.position.line in (2, 4)] == [
        "Fixed-Length Data Elements",
        "Title Statement",
    ]


async def test_outline_and_folds_go_by_record(editor):
    editor.open(numbered_books(2))
    outline = await editor.ask(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL)
    assert [(each.name, each.detail) for each in outline] == [
        ("Tide tables", "book1"),
        ("Tide tables", "book2"),
    ]
    assert outline[1].children[4].name == "245 Title Statement"
    folds = await editor.ask(types.TEXT_DOCUMENT_FOLDING_RANGE)
    assert [(each.start_line, each.end_line) for each in folds] == [(0, 9), (11, 20)]


@pytest.mark.parametrize("origin", [0, 1])
async def test_a_field_and_its_880_lead_to_each_other(editor, origin):
    editor.open(book(*(line + "‸" * (number == origin) for number, line in enumerate(LINKED))))
    [target] = await editor.at_cursor(types.TEXT_DOCUMENT_DEFINITION)
    assert target.range.start.line == 11 - origin
    highlights = await editor.at_cursor(types.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT)
    assert [editor.covered(each.range) for each in highlights] == ["$6880-01", "$6500-01/(N"]


async def test_a_linking_entry_leads_to_its_record(editor):
    others = [book("=001  ocm00012345", "=003  OCoLC"), book("=001  12345", "=003  DLC")]
    editor.open("\n".join([book("=776  08$tTides$w(OCoLC)123‸45"), *others]))
    [target] = await editor.at_cursor(types.TEXT_DOCUMENT_DEFINITION)
    assert editor.covered(target.range) == "=001  ocm00012345"


async def test_urls_and_known_identifiers_are_links(editor):
    editor.open(
        book(
            r"=650  \7$a𠮷$2fast$0(OCoLC)fst01150797$0(XX)1",
            "=856  40$uhttps://example.org/{dollar}a$zNote",
        )
    )
    links = await editor.ask(types.TEXT_DOCUMENT_DOCUMENT_LINK)
    assert [(editor.covered(each.range), each.target) for each in links] == [
        ("(OCoLC)fst01150797", "https://id.worldcat.org/fast/1150797"),
        ("https://example.org/{dollar}a", "https://example.org/$a"),
    ]


async def test_tokens_mark_what_is_obsolete(editor):
    editor.open("=500  \\\\$a𠮷{acute}e\n=440  \\0$aGuides\n")
    line_one = types.Range(types.Position(1, 0), types.Position(2, 0))
    some = await editor.ask(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_RANGE, range=line_one)
    assert list(some.data) == [1, 1, 3, 0, 1, 0, 5, 1, 1, 0, 0, 1, 1, 1, 0, 0, 1, 2, 2, 0]
    everything = await editor.ask(types.TEXT_DOCUMENT_SEMANTIC_TOKENS_FULL)
    assert list(everything.data[20:]) == [0, 4, 7, 3, 0, *some.data]


async def test_formatting_a_range_and_the_whole(editor):
    editor.open("=500 \\\\$aOne. \r\n=650   0$aTwo.\r\n\r\n\r\n=500 \\\\$aThree.")
    options = types.FormattingOptions(4, True, trim_trailing_whitespace=True)
    first_line = types.Range(types.Position(0, 0), types.Position(1, 0))
    editor.apply(
        await editor.ask(types.TEXT_DOCUMENT_RANGE_FORMATTING, range=first_line, options=options)
    )
    assert editor.text.startswith("=500  \\\\$aOne. \r\n=650   0$aTwo.")
    editor.apply(await editor.ask(types.TEXT_DOCUMENT_FORMATTING, options=options))
    assert editor.text == "=500  \\\\$aOne. \r\n=650  \\0$aTwo.\r\n\r\n=500  \\\\$aThree.\r\n"


async def test_records_are_found_in_open_and_closed_files(tmp_path):
    on_disk = book(
        "=245  00$aBr{uml}ucken.", r"=020  \\$a9780306406157", r"=050  \4$aQA76.73$b.P98"
    )
    (tmp_path / "shelf.mrk").write_text(on_disk)
    async with editor_for(folders=[tmp_path]) as editor:
        editor.open(numbered_books(2))
        for query, uri in [
            ("BOOK2", editor.uri),
            ("brücken", "shelf.mrk"),
            ("978-0-306", "shelf.mrk"),
            ("QA76.73.P98", "shelf.mrk"),
        ]:
            [found] = await editor.client.workspace_symbol_async(types.WorkspaceSymbolParams(query))
            assert found.location.uri.endswith(uri)


async def test_the_extensions_own_requests(editor):
    editor.open(numbered_books(2, r"=650  \0$aTides$zMaine."))
    ask, document = editor.client.protocol.send_request_async, {"uri": editor.uri}
    here = {"textDocument": document, "position": {"line": 14, "character": 42}}
    place = await ask("marc-ls/place", here)
    assert (place.record, place.records, place.position) == (2, 2, "008/35-37 Language")
    assert (await ask("marc-ls/recordStart", {"textDocument": document, "record": 2})).line == 12
    assert await ask("marc-ls/recordStart", {"textDocument": document, "record": 3}) is None
    card = await ask("marc-ls/preview", here)
    assert (card.paragraphs[0], card.subjects) == (
        "Tide tables. — New York : Fern Press, 2024.",
        ["Tides--Maine."],
    )
    assert len(await ask("marc-ls/templates", {})) == 8


async def test_a_client_that_can_do_little_gets_plain_answers():
    async with editor_for({}, options=[]) as editor:
        editor.open(book("=08‸4"))
        assert (await editor.at_cursor(types.TEXT_DOCUMENT_HOVER)).contents.value.startswith(
            "084 Other"
        )
        items = (await editor.at_cursor(types.TEXT_DOCUMENT_COMPLETION)).items
        assert r"084  \\$a" in [item.text_edit.new_text for item in items]
        assert (await editor.ask(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL))[
            1
        ].container_name == "Tide tables (book1)"
        editor.open(book(r"=4‸40  \0$aGuides"))
        [found] = await editor.diagnostics()
        assert (found.tags, found.code_description) == (None, None)
        await editor.execute((await editor.actions())["Change to 490 and 830"])
        editor.apply(editor.applied[0])
        assert editor.text.endswith("=490  1\\$aGuides\n=830  \\0$aGuides\n")
