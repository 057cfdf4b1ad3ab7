"""What goes wrong with pygls as it comes, and how the process ends."""

import asyncio
import json
import subprocess
import sys

import pytest
from lsprotocol import types
from pygls.exceptions import JsonRpcException

from marc_ls.server import building
from tests.records import book, numbered_books

INITIALIZE = {"id": 1, "method": "initialize", "params": {"capabilities": {}, "processId": None}}


def framed(*messages):
    bodies = (json.dumps({"jsonrpc": "2.0", **each}).encode() for each in messages)
    return b"".join(b"Content-Length: %d\r\n\r\n%b" % (len(body), body) for body in bodies)


def start_server(*flags):
    return subprocess.Popen(
        [sys.executable, "-m", "marc_ls", "server", "--stdio", *flags],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
    )


async def test_marc_terminators_do_not_end_a_line(editor):
    editor.open(book("=500  \\\\$aOne\x1d\x85\u2028two.", r"=084  ‸7\$aAFH$2thema"))
    editor.edit(types.Range(editor.cursor, types.Position(11, 7)), "\\")
    assert "undefined-indicator" not in await editor.rules()


async def test_a_failing_handler_does_not_stop_the_server(editor):
    editor.open(book())
    with pytest.raises(JsonRpcException):
        await editor.client.protocol.send_request_async("marc-ls/place", {"nonsense": 1})
    assert await editor.at_cursor(types.TEXT_DOCUMENT_HOVER)


async def test_slow_requests_give_way_to_cancelling_and_to_edits(editor):
    editor.open(numbered_books(20_000))
    send, params = (
        editor.client.protocol.send_request_async,
        types.DocumentSymbolParams(editor.document),
    )
    cancelled = asyncio.ensure_future(send(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL, params, "slow"))
    await asyncio.sleep(0)
    editor.client.cancel_request(types.CancelParams("slow"))
    with pytest.raises(JsonRpcException, match="canceled"):
        await cancelled
    overtaken = asyncio.ensure_future(send(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL, params))
    await asyncio.sleep(0)
    editor.edit(types.Range(editor.cursor, editor.cursor), "\n")
    with pytest.raises(JsonRpcException, match="has changed"):
        await overtaken
    editor.close()


async def test_edits_leave_no_futures_behind(monkeypatch):
    session = building.build_session()
    monkeypatch.setattr(building, "build_session", lambda: session)
    document = {"uri": "untitled:1", "languageId": "mrk", "version": 1, "text": ""}
    change = {
        "method": "textDocument/didChange",
        "params": {"textDocument": document, "contentChanges": [{"text": book()}]},
    }
    reader = asyncio.StreamReader()
    reader.feed_data(
        framed(
            INITIALIZE,
            {"method": "textDocument/didOpen", "params": {"textDocument": document}},
            *[change] * 50,
        )
    )
    reader.feed_eof()
    await building.serve(reader, type("Discard", (), {"write": lambda self, data: None})())
    assert session.buffers["untitled:1"].document.text == book()
    assert len(session.protocol._request_futures) < 5


@pytest.mark.parametrize(
    ("messages", "status"),
    [
        ([{"id": 2, "method": "shutdown"}, {"method": "exit"}], 0),
        ([{"method": "exit"}], 1),
        ([], 1),
    ],
)
def test_the_server_ends_with_its_input(messages, status):
    server = start_server()
    unreadable = {"id": "bad", "method": "textDocument/hover", "params": {}}
    out, _ = server.communicate(framed(INITIALIZE, unreadable, *messages), timeout=60)
    assert server.returncode == status
    assert b'"id": "bad"' in out


@pytest.mark.skipif(sys.platform == "win32", reason="there, only the end of input is watched")
def test_the_server_ends_when_its_client_dies_with_the_pipe_still_open():
    with (
        subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as client,
        start_server() as server,
    ):
        server.stdin.write(
            framed(INITIALIZE | {"params": {"capabilities": {}, "processId": client.pid}})
        )
        server.stdin.flush()
        assert server.stdout.readline().startswith(b"Content-Length")
        client.communicate(b"\n")
        assert server.wait(timeout=60) == 1
