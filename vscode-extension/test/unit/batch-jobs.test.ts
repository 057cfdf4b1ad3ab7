import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { it } from "node:test";
import { BUILD } from "../../scripts/project";
import { type Argument, runCommandLine } from "../../src/runtime/command-line";
import { findRuntimes } from "../../src/runtime/discovery";
import { folderWith } from "../support/files";
import { record } from "../support/records";

it("runs a task, selects and learns settings on Pyodide", async () => {
  const found = await findRuntimes({
    platform: process.platform,
    env: { PATH: "" },
    workspaceFolders: [],
    command: [],
    isTrusted: true,
    bundle: BUILD,
    log: () => undefined,
  }).next();
  assert.ok(!found.done && found.value.kind === "pyodide");
  const runtime = found.value;
  const local = (id: string) => record(id).replace("=504", "=248");
  const folder = folderWith({
    "a.mrk": local("one") + local("two") + local("two"),
    "marc-ls.toml": '[[tasks.notes]]\nretag = "248"\nto = "504"\nwhere = ["001 is two"]\n',
  });
  const at = (name: string) => ({ file: path.join(folder, name) });
  const jobs: Argument[][] = [
    ["edit", at("a.mrk"), "--task", "notes", "--output", at("b.mrc")],
    ["select", at("b.mrc"), "--where=not finding error", "--unique=001", "--output", at("c.mrk")],
    ["init", at("a.mrk"), "--output", at("learnt.toml")],
  ];
  for (const args of jobs) {
    const { status, messages } = await runCommandLine(runtime, { args });
    assert.equal(status, 0, messages.join("\n"));
  }
  const read = (name: string) => fs.readFileSync(at(name).file, "utf8");
  assert.deepEqual(read("c.mrk").match(/^=(001|504)/gm), ["=001", "=504"]);
  assert.match(read("learnt.toml"), /\[fields\.248\]/);
});
