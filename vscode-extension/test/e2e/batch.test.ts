import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { BUILD, CACHE, output, PYTHON } from "../../scripts/project";
import { folderWith } from "../support/files";
import { record } from "../support/records";
import { scenario } from "../support/scenario";
import { eventually, Workbench } from "../support/workbench";

const PROXY = "https://proxy.example.org/login?url=";
const ROW = '[id="workbench.view.extension.marc-ls-batch"] .monaco-list-row';
const CORPUS = process.env.MARC_LS_CORPUS;

interface Finding {
  severity: string;
}

function marcLs(...words: string[]): string {
  return output(PYTHON, [`${BUILD}/python/launch.py`, ...words]);
}

function findingsIn(file: string): Finding[] {
  const report = marcLs("check", file, "--isolated", "--output-format=json", "--fail-on=never");
  return (JSON.parse(report) as { findings: Finding[] }).findings;
}

/** Real records where the corpus is at hand, and always some with each thing to be done. */
function delivery(): Buffer {
  const extra = "=856  40$uhttps://books.example/1\n=949  \\\\$aVendor\n\n";
  const own = ["a", "b", "c"].map((id) => record(id).replace("4500", "45e0").replace(/\n$/, extra));
  const folder = folderWith({ "own.mrk": own.join("") + record("d").replace("=504", "=248") });
  const inputs = [`${folder}/own.mrk`];
  if (CORPUS) {
    const real = path.join(CORPUS, "mrc", "gpo-nbs-report-marc8.mrc");
    marcLs("select", real, "--split=60", `--output=${folder}/real.mrc`);
    inputs.push(`${folder}/real-001.mrc`);
  }
  marcLs("select", ...inputs, `--output=${folder}/vendor.mrc`);
  return fs.readFileSync(`${folder}/vendor.mrc`);
}

async function press(code: Workbench, row: string | RegExp, button: string): Promise<void> {
  await code.persistently(async () => {
    const found = await code.see(ROW, row);
    await found.hover();
    await found.getByRole("button", { name: button }).click();
  });
}

/** Answers the question of the guided edit that has this text in it. */
async function reply(code: Workbench, question: string, answer: string): Promise<void> {
  await code.see(".quick-input-widget", question);
  await code.quickInput.fill(answer);
  await code.press("Enter");
}

async function choosePlace(code: Workbench, typed: string, row: string): Promise<void> {
  await code.page.getByPlaceholder("Where?").fill(typed);
  await code.pick(row);
}

async function picture(code: Workbench, name: string): Promise<void> {
  await code.page.screenshot({ path: path.join(CACHE, "screens", `batch-${name}.png`) });
}

for (const hasPython of [true, false]) {
  const start = () => Workbench.start(folderWith({ "vendor.mrc": delivery() }), { hasPython });

  scenario(`a vendor's batch, with ${hasPython ? "" : "no "}Python`, start, (step) => {
    step("opens the .mrc, and mends its top cause", async (code) => {
      await code.open("vendor.mrc");
      await code.inWebview("a").getByText("Open as mnemonic text").click();
      await code.saveAs("vendor.mrk");
      await code.status(/record 1 of \d+/);
      await code.command("MARC: Show Batch View");
      await (await code.see(ROW, "45e0")).hover();
      await picture(code, "view");
      await press(code, "45e0", "Fix All");
      await code.notification("fix leader-entry-map");
      await eventually(
        async () => (await code.page.locator(ROW, { hasText: "45e0" }).count()) === 0,
      );
    });

    step("deletes its 9XX after a preview", async (code) => {
      await code.command("MARC: Edit Every Record");
      await code.pick("Delete a field");
      await choosePlace(code, "9X", "every field from 900");
      await code.see(".quick-input-title", /This changes \d+ fields in \d+ of \d+ records/);
      await code.see(".tab.active", "Preview");
      await code.see(".monaco-diff-editor .line-delete, .monaco-diff-editor .char-delete");
      await picture(code, "preview");
      await code.pick("as one step to undo");
      await code.notification("delete 9XX");
    });

    step("adds a proxy, and saves that step to a task", async (code) => {
      await code.command("MARC: Edit Every Record");
      await code.pick("such as a proxy");
      await choosePlace(code, "Uniform Resource", "856 $u");
      await reply(code, "The text to put in front", PROXY);
      await code.pick("Apply, and save to a task");
      await code.page.getByPlaceholder("Type a name").fill("ebooks");
      await code.pick("as typed");
      await code.notification("prefix 856$u");
      await code.see(ROW, "ebooks");
      assert.match(code.read("marc-ls.toml"), /^\[\[tasks\.ebooks\]\]\nprefix = "856\$u"/);
    });

    step("sets aside the records with errors, and compiles the rest", async (code) => {
      await press(code, "with errors", "Set Aside");
      await code.notification("to vendor-errors.mrk");
      await picture(code, "set-aside");
      await code.command("MARC: Compile to MARC");
      await code.pick(".mrc, for loading");
      // Not vendor.mrc itself, which is the vendor's original.
      await eventually(async () => /vendor[^/]+\.mrc$/.test(await code.quickInput.inputValue()));
      await code.quickInput.fill(code.pathOf("load.mrc"));
      await code.saveAs("load.mrc");
      await code.notification("to load.mrc");
      const errors = findingsIn(code.pathOf("load.mrc")).filter((f) => f.severity === "error");
      assert.deepEqual(errors, []);
      assert.match(code.read("vendor-errors.mrk"), /^=248/m);
    });

    step("has made what the command line makes", (code) => {
      const [edited, load] = [`${folderWith()}/edited.mrk`, `${folderWith()}/load.mrc`];
      const steps = ["--fix", "leader-entry-map", "--delete", "9XX", "--prefix", "856u", PROXY];
      marcLs("edit", code.pathOf("vendor.mrc"), ...steps, "--output", edited);
      marcLs("select", edited, "--where", "not finding error", "--output", load);
      assert.ok(code.read("load.mrc").includes(`${PROXY}https://books.example/1`));
      assert.deepEqual(fs.readFileSync(code.pathOf("load.mrc")), fs.readFileSync(load));
      return Promise.resolve();
    });

    step("takes each change back with one undo", async (code) => {
      await (await code.see(".view-line", "=001")).click();
      await code.press("Control+z", "Control+z", "Control+z");
      const text = await code.save("vendor.mrk");
      assert.deepEqual(
        ["=248", "=949", PROXY, "45e0"].map((part) => text.includes(part)),
        [true, true, false, false],
      );
    });

    step("extracts and ignores a cause", async (code) => {
      await press(code, "248 is not a field", "Ignore");
      await eventually(() => code.read("marc-ls.toml").includes('248 = ["undefined-field"]'));
      await (await code.see(".view-line", "=001")).click();
      await code.press("Control+z");
      await press(code, "45e0", "Extract");
      await code.see(".tab.active", "vendor-leader-entry-map.mrk");
    });
  });
}
