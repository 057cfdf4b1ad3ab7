import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { folderWith } from "../support/files";
import { record } from "../support/records";
import { scenario } from "../support/scenario";
import { SUGGESTION, Workbench } from "../support/workbench";

const folder = folderWith({ "book.mrk": record() + String.raw`=084  \\` });
// Outside the workspace, so that Pyodide must reach it by its absolute path.
const copy = path.join(
  folderWith({ "shore.csv": "code,caption\nWMP,Kitchen plots\nRBKC,Ebb and flow\n" }),
  "shore.csv",
);

scenario(
  "a classification scheme on Pyodide",
  () => Workbench.start(folder, { hasPython: false }),
  (step) => {
    step("is added by a command, and its captions show", async (code) => {
      await code.open("book.mrk");
      await code.status("record 1 of");
      await code.command("MARC: Add Classification Scheme");
      await code.pick("thema");
      await code.see(".quick-input-title", "Your copy of thema");
      await code.page.locator(".quick-input-box input").fill(copy);
      await code.pick("shore.csv");
      await code.notification("marc-ls.toml now names shore.csv");
      const settings = fs.readFileSync(path.join(folder, "marc-ls.toml"), "utf8");
      assert.equal(settings.trim(), `[schemes]\nthema = "${copy}"`);
      await code.see(".view-line", /Kitchen\splots/);
    });

    step("completes a class from words, with its $2", async (code) => {
      await code.goTo(17, 9);
      await code.type("$a");
      await code.see(SUGGESTION, "WMP");
      await code.type("ebb");
      await code.choose("RBKC");
      await code.see(".view-line", /\$aRBKC.*\$2thema/);
    });
  },
);
