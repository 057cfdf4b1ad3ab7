import json
import os
import shutil
import subprocess
import sysconfig
from pathlib import Path

import pytest

from tests.records import book


# A large file's diagnostics take a way of their own into Neovim.
@pytest.mark.parametrize("before", ["", "# A comment\n" * 10_001], ids=["small", "large"])
def test_an_editing_session_in_real_neovim(tmp_path, request, before):
    path = os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]])
    homes = {f"XDG_{name}_HOME": str(tmp_path) for name in ("CONFIG", "DATA", "STATE", "CACHE")}
    init, records = tmp_path / "init.lua", tmp_path / "récords 1.MRK"
    runtime = (request.config.rootpath / "neovim").as_posix()
    init.write_text(f"vim.opt.runtimepath:append([[{runtime}]])\nvim.lsp.enable('marc_ls')\n")
    records.write_text(
        before + book("=500 \\\\$a𠮷野家 سالم", "=084  \\\\$a𠮷野 سالم$2themma"), encoding="utf-8"
    )
    command = [
        shutil.which("nvim", path=path),
        "--headless",
        "-n",
        "-i",
        "NONE",
        "-u",
        init,
        "-l",
        Path(__file__).with_name("session.lua"),
        records,
    ]
    done = subprocess.run(
        command,
        capture_output=True,
        encoding="utf-8",
        env=os.environ | homes | {"PATH": path},
        timeout=180,
    )
    assert done.returncode == 0, done.stderr
    seen = json.loads(done.stdout)
    assert (seen["filetype"], seen["syntax"]) == ("mrk", "mrkCode")
    assert seen["opened"] == [["unknown-source-code", "themma"]]
    assert "Source of number" in seen["hover"]
    assert seen["typed"] == [["undefined-subfield", "$x"]]
    assert seen["completion"] == ["$a", "$b", "$q", "$0", "$1", "$6", "$7", "$8"]
    assert records.read_text(encoding="utf-8") == before + book(
        "=500  \\\\$a𠮷野家 سالم", "=084  \\\\$a𠮷野 سالم$2thema$b野"
    )
    assert seen["chosen"] == [
        r"=008  240102s2024\\\\nyu\\\\\\\\\\\000\0\fre\d",
        r"=336  \\$astill image$bsti$2rdacontent",
        "=245  14$aThe tides$b$c",
    ]
    assert "OK marc-ls" in seen["health"]
    assert "ERROR" not in seen["health"]
