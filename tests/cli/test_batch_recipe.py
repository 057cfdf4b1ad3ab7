"""The recipe in docs/batches.md, as it is written there."""

import re
import shlex
from pathlib import Path

import pytest

from tests.records import book

PROXY = b"https://proxy.example.org/login?url="
LEADER = "=LDR  00000nam a2200000 i 45e0"


@pytest.fixture
def follow_recipe(run, request):
    page = (request.config.rootpath / "docs" / "batches.md").read_text(encoding="utf-8")
    settings, commands = (
        re.search(rf"(?s)```{kind}\n(.*?)```", page)[1] for kind in ("toml", "sh")
    )
    Path("marc-ls.toml").write_text(settings)

    def follow():
        for command in commands.splitlines():
            outcome = run(*shlex.split(command)[1:])
            assert outcome.status == 0, outcome
        load = Path("load.mrc").read_bytes()
        run("edit", "load.mrc", "--task", "ebooks", "--in-place")
        assert Path("load.mrc").read_bytes() == load

    return follow


def test_a_delivery_becomes_a_load_file(run, follow_recipe):
    links = ["=856  40$uhttps://ebrary.example/1", "=856  42$uhttps://covers.example/1"]
    faulty = ["=001  b", r"=248  \\$aTides."]
    Path("vendor.mrk").write_text(
        book(LEADER, *links, r"=949  \\$aA") + "\n" + book(LEADER, *faulty)
    )
    Path("wanted.mrk").write_text(book(links[0].replace("$u", f"$u{PROXY.decode()}"), links[1]))
    run("convert", "vendor.mrk", "vendor.mrc")
    run("convert", "wanted.mrk", "wanted.mrc")
    follow_recipe()
    assert Path("load.mrc").read_bytes() == Path("wanted.mrc").read_bytes()
    assert re.findall("=001.*|=248.*", Path("errors.mrk").read_text()) == faulty


def test_no_record_of_a_real_delivery_is_lost(follow_recipe, corpus):
    delivery = (corpus / "mrc" / "gpo-nbs-report-marc8.mrc").read_bytes()
    Path("vendor.mrc").write_bytes(delivery)
    follow_recipe()
    load, set_aside = Path("load.mrc").read_bytes(), Path("errors.mrk").read_bytes()
    assert load.count(b"\x1d") + set_aside.count(b"=LDR") == delivery.count(b"\x1d")
    assert b"45e0" in delivery and b"45e0" not in load
