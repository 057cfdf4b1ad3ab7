"""What LSP 3.17 asks of any server."""

import json
import re
import subprocess
import sys

import pytest

from tests.server.test_pygls_traps import INITIALIZE, framed, start_server

TEMPLATES = {"method": "marc-ls/templates", "params": {}}


def answers_to(*messages):
    out, _ = start_server().communicate(framed(*messages), timeout=60)
    sent = map(json.loads, re.split(rb"Content-Length: .*?\r\n\r\n", out, flags=re.DOTALL)[1:])
    return {each.get("id", each.get("method")): each for each in sent}


def initializing(capabilities, **others):
    return INITIALIZE | {"params": {"processId": None, "capabilities": capabilities, **others}}


def test_requests_out_of_their_time_are_refused():
    document = {"uri": "untitled:1", "languageId": "mrk", "version": 1, "text": "=245  00$aTides."}
    answers = answers_to(
        {"id": "early"} | TEMPLATES,
        {"method": "textDocument/didOpen", "params": {"textDocument": document}},
        INITIALIZE,
        INITIALIZE | {"id": "again"},
        {
            "id": "unopened",
            "method": "marc-ls/recordStart",
            "params": {"textDocument": document, "record": 1},
        },
        {"id": 2, "method": "shutdown"},
        {"id": "late"} | TEMPLATES,
    )
    codes = {name: each["error"]["code"] for name, each in answers.items() if "error" in each}
    assert codes == {"early": -32002, "again": -32600, "late": -32600}
    assert answers["unopened"]["result"] is None


def test_values_from_a_later_protocol_are_passed_over():
    capabilities = {
        "textDocument": {
            "hover": {"contentFormat": ["asciidoc", "markdown"]},
            "completion": {"completionItemKind": {"valueSet": [1, 99]}, "insertTextMode": 7},
            "publishDiagnostics": {"tagSupport": {"valueSet": [1, 2, 3]}},
            "documentSymbol": {"symbolKind": {"valueSet": [27]}},
        },
        "workspace": {"workspaceEdit": {"resourceOperations": ["copy"], "failureHandling": "new"}},
        "general": {"positionEncodings": ["utf-7", "utf-8"]},
    }
    answer = answers_to(initializing(capabilities, trace="compact"))[1]
    assert answer["result"]["capabilities"]["positionEncoding"] == "utf-8"


@pytest.mark.parametrize(("name", "pulls"), [("Neovim", False), ("Visual Studio Code", True)])
def test_neovim_is_sent_diagnostics_although_it_could_pull(name, pulls):
    capabilities = {
        "textDocument": {"diagnostic": {}},
        "workspace": {"diagnostics": {"refreshSupport": True}},
    }
    answer = answers_to(initializing(capabilities, clientInfo={"name": name}))[1]
    assert ("diagnosticProvider" in answer["result"]["capabilities"]) == pulls


@pytest.mark.skipif(sys.platform == "win32", reason="there, only the end of input is watched")
def test_the_server_ends_with_the_process_named_on_its_command_line():
    with (
        subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as client,
        start_server(f"--clientProcessId={client.pid}") as server,
    ):
        server.stdin.write(framed(INITIALIZE))
        server.stdin.flush()
        assert server.stdout.readline().startswith(b"Content-Length")
        client.communicate(b"\n")
        assert server.wait(timeout=60) == 1
