from lsprotocol import types
from pygls.uris import from_fs_path

from tests.records import book
from tests.server.editor import editor_for

OLD_SERIES = book(r"=440‸  \0$aGuides")


async def test_each_folder_has_its_own_settings_and_untitled_takes_the_first(tmp_path):
    lenient, strict = tmp_path / "lenient é", tmp_path / "strict"
    lenient.mkdir(), strict.mkdir()
    (lenient / "marc-ls.toml").write_text('ignore = ["obsolete-field"]')
    async with editor_for(folders=[lenient, strict]) as editor:
        for uri, rules in [
            ((lenient / "a.mrk").as_uri(), []),
            ((strict / "a.mrk").as_uri(), ["obsolete-field"]),
            ("untitled:1", []),
        ]:
            editor.open(OLD_SERIES, uri)
            assert await editor.rules() == rules


async def test_settings_are_reloaded_and_a_mistake_keeps_the_last_good_ones(editor, tmp_path):
    settings = tmp_path / "marc-ls.toml"
    editor.open(OLD_SERIES, (tmp_path / "a.mrk").as_uri())
    assert await editor.rules() == ["obsolete-field"]
    settings.write_text('[severity]\nobsolete-field = "error"')
    await editor.diagnostics(lambda found: found[0].severity == 1)
    settings.write_text('\nignor = ["obsolete-field"]')
    await editor.until(lambda: from_fs_path(str(settings)) in editor.published)
    [mistake] = editor.published[from_fs_path(str(settings))].diagnostics
    assert (mistake.range.start.line, 'did you mean "ignore"' in mistake.message) == (1, True)
    assert (await editor.diagnostics())[0].severity == 1
    settings.unlink()
    await editor.diagnostics(lambda found: found[0].severity == 2)
    await editor.until(lambda: not editor.published[from_fs_path(str(settings))].diagnostics)


async def test_ignoring_a_rule_for_a_tag_keeps_the_rest_of_the_settings_file(editor, tmp_path):
    settings = tmp_path / "marc-ls.toml"
    before = b'\xef\xbb\xbf# Ours\r\nignore = ["fragments"]  # too noisy\r\n'
    settings.write_bytes(before)
    editor.open(OLD_SERIES, (tmp_path / "a.mrk").as_uri())
    await editor.perform("Ignore obsolete-field for 440 (in marc-ls.toml)")
    assert settings.read_bytes() == before + b'\r\n[ignore-by-tag]\r\n440 = ["obsolete-field"]\r\n'
    await editor.diagnostics(lambda found: not found)


async def test_ignoring_makes_a_settings_file_in_the_workspace_folder(tmp_path):
    (tmp_path / "batch").mkdir()
    async with editor_for(folders=[tmp_path]) as editor:
        editor.open(OLD_SERIES, (tmp_path / "batch" / "a.mrk").as_uri())
        await editor.perform("Ignore obsolete-field for 440 (in marc-ls.toml)")
        assert "obsolete-field" in (tmp_path / "marc-ls.toml").read_text()


async def test_a_local_field_gets_hover_and_completion(editor, tmp_path):
    (tmp_path / "marc-ls.toml").write_text(
        '[fields.949]\nname = "Item"\nsubfields.i = { name = "Barcode" }'
    )
    editor.open(book("=949  \\1$‸"), (tmp_path / "a.mrk").as_uri())
    items = (await editor.at_cursor(types.TEXT_DOCUMENT_COMPLETION)).items
    assert [(item.label, item.detail) for item in items] == [("$i", "Barcode (R)")]
    found = await editor.ask(types.TEXT_DOCUMENT_HOVER, position=types.Position(10, 2))
    assert "949 Item" in found.contents.value


async def test_windows_files_are_found_under_a_mount_point(tmp_path):
    (tmp_path / "c:" / "My Records").mkdir(parents=True)
    (tmp_path / "c:" / "marc-ls.toml").write_text('ignore = ["obsolete-field"]')
    async with editor_for(options={"fileSystemRoot": str(tmp_path)}) as editor:
        editor.open(OLD_SERIES, "file:///C%3A/My%20Records/a.mrk")
        assert await editor.rules() == []
