import json

from tests.records import book


def batch(*lines):
    return book(*lines) + "\n" + book("=001  b") + "\n" + book("=001  c", *lines)


def test_a_batch_is_changed_in_real_neovim(neovim, tmp_path):
    item = r"=949  \\$aA"
    (tmp_path / "a.mrk").write_text(batch(item))
    (tmp_path / "marc-ls.toml").write_text('[[tasks.gifts]]\nset = "949$a"\ntext = "Gift"\n')
    assert json.loads(neovim("batch.lua", tmp_path / "a.mrk")) == {
        "references": 2,
        "renamed": batch(r"=959  \\$aA"),
        "deleted": batch(),
        "task": batch(r"=949  \\$aGift"),
        "extracted": book(item) + "\n" + book("=001  c", item) + "\n",
    }
