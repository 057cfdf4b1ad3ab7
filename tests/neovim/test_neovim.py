import json

import pytest

from tests.records import book


# A large file's diagnostics take a way of their own into Neovim.
@pytest.mark.parametrize("before", ["", "# A comment\n" * 10_001], ids=["small", "large"])
def test_an_editing_session_in_real_neovim(neovim, tmp_path, before):
    records = tmp_path / "récords 1.MRK"
    records.write_text(
        before + book("=500 \\\\$a𠮷野家 سالم", "=084  \\\\$a𠮷野 سالم$2moyss"), encoding="utf-8"
    )
    seen = json.loads(neovim("session.lua", records))
    assert (seen["filetype"], seen["syntax"]) == ("mrk", "mrkCode")
    assert seen["opened"] == [["unknown-source-code", "moyss"]]
    assert "Source of number" in seen["hover"]
    assert seen["typed"] == [["undefined-subfield", "$x"]]
    assert seen["completion"] == ["$a", "$b", "$q", "$0", "$1", "$6", "$7", "$8"]
    assert records.read_text(encoding="utf-8") == before + book(
        "=500  \\\\$a𠮷野家 سالم", "=084  \\\\$a𠮷野 سالم$2moys$b野"
    )
    assert seen["chosen"] == [
        r"=008  240102s2024\\\\nyu\\\\\\\\\\\000\0\fre\d",
        r"=336  \\$astill image$bsti$2rdacontent",
    ]
    assert "OK marc-ls" in seen["health"]
    assert "ERROR" not in seen["health"]
