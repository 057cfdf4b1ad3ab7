/** For Windows Node: `make test-windows` bundles this and runs it under Wine. */
import assert from "node:assert/strict";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { describe, it } from "node:test";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-jsonrpc/node";
import { deliver, inScratchFolder } from "../../src/files/writing";
import { HOST_ROOT } from "../../src/pyodide/paths";
import { type Argument, runCommandLine } from "../../src/runtime/command-line";
import { findRuntimes } from "../../src/runtime/discovery";
import { launch, type Runtime } from "../../src/runtime/runtime";
import { folderWith } from "../support/files";
import { MISSPELT_SOURCE, record } from "../support/records";

const [bundle = "", pythonFolder = ""] = process.argv.slice(2);
const STRICT = '[severity]\r\nunknown-source-code = "error"\r\n';

for (const [kind, PATH] of Object.entries({ python: pythonFolder, pyodide: "" })) {
  describe(`on Windows, with ${kind}`, () => {
    async function runtime(): Promise<Runtime> {
      const found = await findRuntimes({
        platform: "win32",
        env: { PATH, SystemRoot: process.env.SystemRoot, TEMP: process.env.TEMP },
        workspaceFolders: [],
        command: [],
        isTrusted: true,
        bundle,
        log: () => undefined,
      }).next();
      assert.ok(!found.done);
      assert.equal(found.value.kind, kind);
      return found.value;
    }
    const run = async (args: Argument[], input?: string) =>
      runCommandLine(await runtime(), { args, input });

    it("converts there and back, to text with CRLF", async () => {
      const at = libraryWith({ "Zoë 1.mrk": crlf(record()) });
      await run(["convert", at("Zoë 1.mrk"), at("كتب.mrc")]);
      await run(["convert", at("كتب.mrc"), at("back.mrk")]);
      const fields = (text: string) => text.slice(text.indexOf("=001"));
      assert.equal(fields(fs.readFileSync(at("back.mrk").file, "utf8")), fields(crlf(record())));
    });

    it("writes the HTML report of unsaved text, under its folder's settings", async () => {
      const at = libraryWith({ "marc-ls.toml": STRICT });
      await inScratchFolder(async (scratch) => {
        const file = path.join(scratch, "report.html");
        const input = ["-", "--stdin-filename", at("Zoë 1.mrk"), "--encoding", "utf-8"];
        const output = ["--output-format", "html", "--output-file", { file }];
        const { status } = await run(["check", ...input, ...output], crlf(MISSPELT_SOURCE));
        assert.equal(status, 1);
        await deliver(file, at("report é.html").file);
      });
      assert.match(fs.readFileSync(at("report é.html").file, "utf8"), /themma/);
    });

    it("serves diagnostics under the settings beside a document", async () => {
      const at = libraryWith({ "marc-ls.toml": STRICT });
      const child = launch(await runtime(), ["server"]);
      const server = createMessageConnection(child.stdout, child.stdin);
      const published = new Promise<{ diagnostics: { severity: number }[] }>((resolve) =>
        server.onNotification("textDocument/publishDiagnostics", resolve),
      );
      server.listen();
      try {
        const initializationOptions = kind === "pyodide" ? { fileSystemRoot: HOST_ROOT } : {};
        await server.sendRequest("initialize", { capabilities: {}, initializationOptions });
        await server.sendNotification("initialized", {});
        // VS Code spells a drive so.
        const uri = pathToFileURL(at("a.mrk").file).href.replace("/C:", "/c%3A");
        await server.sendNotification("textDocument/didOpen", {
          textDocument: { uri, languageId: "mrk", version: 1, text: crlf(MISSPELT_SOURCE) },
        });
        const severities = (await published).diagnostics.map((each) => each.severity);
        assert.deepEqual(severities, [1]);
      } finally {
        server.dispose();
        child.kill();
        await once(child, "exit");
      }
    });
  });
}

/** Gives the files of a new folder whose path has a drive letter, a space and accents. */
function libraryWith(files: Record<string, string>): (name: string) => { file: string } {
  const folder = path.join(folderWith(), "Données de José");
  fs.mkdirSync(folder);
  for (const [name, content] of Object.entries(files)) {
    fs.writeFileSync(path.join(folder, name), content);
  }
  return (name) => ({ file: path.join(folder, name) });
}

function crlf(text: string): string {
  return text.replaceAll("\n", "\r\n");
}
