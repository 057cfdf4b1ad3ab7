import assert from "node:assert/strict";
import fs from "node:fs";
import { output, PYTHON, BUILD } from "../../scripts/project";
import { folderWith } from "../support/files";
import { MISSPELT_SOURCE, record } from "../support/records";
import { scenario } from "../support/scenario";
import { SUGGESTION, Workbench } from "../support/workbench";

const BATCH = record("one") + record("two", "The <b>bold</b> gardener") + record("three");
const UNTIDY = record().replace("=504  ", "=504 ").replace("index.", "index.  ");

function compiled(text: string): Buffer {
  const folder = folderWith({ "a.mrk": text });
  output(PYTHON, [`${BUILD}/python/launch.py`, "convert", `${folder}/a.mrk`, `${folder}/a.mrc`]);
  return fs.readFileSync(`${folder}/a.mrc`);
}

for (const hasPython of [true, false]) {
  const runtime = hasPython ? /Python 3\.\d+/ : /Pyodide/;
  const start = () =>
    Workbench.start(
      folderWith({
        "faulty.mrk": MISSPELT_SOURCE,
        "typing.mrk": record(),
        "batch.mrk": BATCH,
        "untidy.mrk": UNTIDY,
        "Zoë's #1.mrk": MISSPELT_SOURCE,
        "vendor.mrc": compiled(record()),
      }),
      { hasPython, settings: { "files.trimTrailingWhitespace": true } },
    );

  scenario(hasPython ? "with Python" : "with no Python", start, (step) => {
    step("underlines a fault, and says what is running", async (code) => {
      await code.open("faulty.mrk");
      await code.see(".squiggly-warning");
      await code.runsOn(runtime);
    });

    step("explains a tag on hover", async (code) => {
      await code.open("faulty.mrk");
      await code.persistently(async () => {
        await code.page.mouse.move(0, 0);
        await (await code.see(".view-line", "=084")).hover({ position: { x: 20, y: 8 } });
        await code.see(".monaco-hover", /Other Classification Number/i);
      });
    });

    step("applies a quick fix", async (code) => {
      await code.open("faulty.mrk");
      await code.goTo(6, 19);
      await code.see(
        ".lightBulbWidget, .codicon-gutter-lightbulb, .codicon-gutter-lightbulb-auto-fix",
      );
      await code.persistently(async () => {
        await code.press("Control+.");
        await code.see(".action-widget .monaco-list-row.focused", /thema\b/);
      });
      await code.press("Enter");
      assert.equal(await code.save("faulty.mrk"), record());
      await code.page.locator(".squiggly-warning").waitFor({ state: "detached" });
    });

    step("completes tags, indicators and subfields", async (code) => {
      await code.open("typing.mrk");
      await code.status("record 1 of 1");
      await code.goTo(16, 1);
      await code.press("=");
      await code.see(SUGGESTION);
      await code.press("Escape");
      await code.page.keyboard.insertText("651  \\");
      await code.press("Control+Space");
      await (await code.see(SUGGESTION, "Library of Congress Subject Headings")).click();
      await code.press("Escape");
      await code.page.keyboard.insertText("Orkney");
      await code.press("$");
      await (await code.see(SUGGESTION, /General subdivision/i)).click();
      assert.match(await code.save("typing.mrk"), /^=651 {2}\\0\$aOrkney\$x$/m);
    });

    step("makes the safe fixes, and keeps trailing spaces", async (code) => {
      await code.open("untidy.mrk");
      await code.command("MARC: Fix All");
      await code.notification("Made the safe fixes");
      assert.equal(await code.save("untidy.mrk"), UNTIDY.replace("=504 ", "=504  "));
    });

    step("goes to a record, and shows the place and the catalogue entry", async (code) => {
      await code.open("batch.mrk");
      await code.goTo(3, 43);
      await code.status(/record 1 of 3 · 008\/35-37/);
      await code.command("MARC: Preview Record");
      await code.inWebview("article").getByText("Tide tables for gardeners").first().waitFor();
      await code.command("MARC: Go to Record");
      await code.see(".quick-input-message", "from 1 to 3");
      await code.quickInput.fill("2");
      await code.press("Enter");
      await code.status("record 2 of 3");
      await code.inWebview("article").getByText("The <b>bold</b> gardener").first().waitFor();
      await code.command("View: Close Editors in Other Groups");
    });

    step("adds a record after the one under the cursor", async (code) => {
      await code.open("batch.mrk");
      await code.goTo(5, 9);
      await code.command("MARC: New Record");
      await code.see(".quick-input-title", "New record");
      await code.pick(/book/i);
      await code.status("record 2 of 4");
      const records = (await code.save("batch.mrk")).split(/(?=^=LDR)/m);
      assert.match(records.splice(1, 1).join(), /^=LDR {2}.{24}\n(=.*\n)+\n$/);
      assert.equal(records.join(""), BATCH);
    });

    step("writes the HTML report", async (code) => {
      await code.open("Zoë's #1.mrk");
      await code.command("MARC: Write HTML Report");
      await code.saveAs("Zoë's #1.html");
      await code.notification("Wrote the report");
      assert.match(code.read("Zoë's #1.html"), /themma/);
      assert.doesNotMatch(code.read("Zoë's #1.html"), /\/host\//);
    });

    step("follows marc-ls.toml as it changes", async (code) => {
      await code.open("Zoë's #1.mrk");
      await code.see(".squiggly-warning");
      fs.writeFileSync(code.pathOf("marc-ls.toml"), '[severity]\nunknown-source-code = "error"\n');
      await code.see(".squiggly-error");
      fs.rmSync(code.pathOf("marc-ls.toml"));
      await code.see(".squiggly-warning");
    });

    step("opens a .mrc, and compiles an edit beside it", async (code) => {
      await code.open("vendor.mrc");
      await code.inWebview("a").getByText("Open as mnemonic text").click();
      await code.saveAs("vendor.mrk");
      await code.see(".tab.active", "vendor.mrk");
      await code.status("record 1 of 1");
      await code.goTo(8, 11);
      await code.page.keyboard.insertText("Spring ");
      await code.command("MARC: Compile to MARC");
      await code.pick(".mrc, for loading");
      await code.saveAs("vendor-edited.mrc");
      await code.notification("Wrote 1 record to vendor-edited.mrc");
      assert.equal(code.read("vendor.mrc"), compiled(record()).toString());
      const edited = record().replace("Tide", "Spring Tide");
      assert.deepEqual(fs.readFileSync(code.pathOf("vendor-edited.mrc")), compiled(edited));
      assert.doesNotMatch(code.read("vendor.mrk"), /Spring/, "compiling must not save the text");
    });

    step("compiles to MARCXML", async (code) => {
      await code.open("faulty.mrk");
      await code.command("MARC: Compile to MARC");
      await code.pick("MARCXML");
      await code.saveAs("faulty.xml");
      await code.notification("Wrote 1 record to faulty.xml");
      assert.match(code.read("faulty.xml"), /<subfield code="a">Skene, Zoë,/);
    });
  });
}
