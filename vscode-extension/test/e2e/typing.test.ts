import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { PYTHON, REPOSITORY } from "../../scripts/project";
import { folderWith } from "../support/files";
import { record } from "../support/records";
import { scenario } from "../support/scenario";
import { SUGGESTION, Workbench } from "../support/workbench";

const GENERAL = String.raw`=008  250314s2025\\\\stka\\\\\b\\\\001\0\eng\d`;
const COUNTRY = 22;
const LANGUAGE = 42;

function typedLines(...flags: string[]): string[] {
  const options = { cwd: REPOSITORY, encoding: "utf8" } as const;
  return execFileSync(PYTHON, ["-m", "tests.typed_lines", ...flags], options).split("\n");
}

async function openChecked(code: Workbench, name: string): Promise<void> {
  await code.edit(name);
  await code.status("record 1 of");
}

const start = () =>
  Workbench.start(
    folderWith({
      "fixed.mrk": record().replaceAll("\n", "\r\n"),
      "form.mrk": record(),
      "lines.mrk": record(),
      "listed.mrk": record(),
      "lists.mrk": record(),
      "pasted.mrk": record(),
      "template.mrk": "",
    }),
    { hasPython: true },
  );

scenario("typing", start, (step) => {
  step("overwrites in a fixed field, however fast the keys come", async (code) => {
    await openChecked(code, "fixed.mrk");
    await code.goTo(3, 13);
    await code.type("t19992001nyu");
    const typed = GENERAL.replace(String.raw`s2025\\\\stk`, "t19992001nyu");
    await code.seeLine(typed);
    await code.press("Backspace", "Backspace", "Backspace");
    await code.type("cc");
    await code.seeLine(typed.replace("nyu", "cc\\"));
    await code.press("ArrowRight", "Delete");
    await code.seeLine(typed.replace("nyua", "cc\\\\"));
    await code.goTo(3, GENERAL.length + 1);
    await code.press("Backspace");
    await code.seeLine(typed.replace("nyua", "cc\\\\").replace(/d$/, "\\"));
    await code.type("c");
    const wanted = typed.replace("nyua", "cc\\\\").replace(/d$/, "c");
    const saved = await code.save("fixed.mrk");
    assert.equal(saved, record().replace(GENERAL, wanted).replaceAll("\n", "\r\n"));
  });

  step("overwrites with a paste, pads a selection, and undoes each in one step", async (code) => {
    await openChecked(code, "pasted.mrk");
    await code.goTo(3, LANGUAGE);
    await code.press("Shift+ArrowRight", "Shift+ArrowRight", "Shift+ArrowRight", "Control+c");
    await code.type("x");
    await code.seeLine(GENERAL.replace("eng", "x\\\\"));
    await code.press("Control+z");
    await code.seeLine(GENERAL);
    await code.goTo(3, COUNTRY);
    await code.press("Control+v");
    await code.seeLine(GENERAL.replace("stk", "eng"));
    await code.press("Control+z");
    await code.seeLine(GENERAL);
    await code.press("Control+y");
    await code.seeLine(GENERAL.replace("stk", "eng"));
  });

  step("overwrites a code from its list, which a key closes", async (code) => {
    await openChecked(code, "listed.mrk");
    await code.goTo(3, COUNTRY);
    const openList = () =>
      code.persistently(async () => {
        await code.press("Control+Space");
        await code.see(SUGGESTION, "England");
      });
    await openList();
    await code.type("e");
    await code.seeLine(GENERAL.replace("stk", "etk"));
    await code.page.locator(".suggest-widget.visible").waitFor({ state: "detached" });
    await openList();
    await code.choose("England");
    assert.equal(await code.save("listed.mrk"), record().replace("stk", "enk"));
  });

  step("sets fixed fields in the form, by code and by name", async (code) => {
    await openChecked(code, "form.mrk");
    await code.command("MARC: Edit Fixed Fields");
    await code.inWebview('[aria-label^="008/15-17"]').fill("cc");
    await code.press("Tab");
    await code.inWebview('[aria-label="Illustrations, by name"]').selectOption("ab\\\\");
    await code.inWebview('[aria-label="Encoding level, by name"]').selectOption("7");
    await code.inWebview('select[title="Minimal level"]').waitFor();
    await code.command("View: Toggle Panel Visibility");
    const wanted = record().replace("stka\\", "cc\\ab").replace("00000\\i", "000007i");
    assert.equal(await code.save("form.mrk"), wanted);
  });

  step("pads what is typed into a template, where Enter breaks no field", async (code) => {
    await code.edit("template.mrk");
    await code.type("=new");
    await code.choose("New record: book");
    await code.see(".view-line", "=245");
    await code.type("1999\tcc\tchi\tXxDemo\n=020");
    const lines = (await code.save("template.mrk")).split("\n");
    assert.equal(lines[1]?.slice(12), String.raw`s1999\\\\cc\\\\\\\\\\\\000\0\chi\d`);
    assert.match(lines.join("\n"), /\$cXxDemo\n=020\n[^]*\$c1999\.\n/);
  });

  step("leads from list to list, and strands nothing", async (code) => {
    await openChecked(code, "lists.mrk");
    await code.press("Control+End");
    await code.type("=020");
    await code.choose("International Standard Book Number");
    await code.type("9781914627309\n=041");
    await code.choose("Language Code");
    await code.choose(/not a translation/i);
    await code.choose(/MARC language code/i);
    await code.see(SUGGESTION, "English");
    await code.type("engl");
    await code.see(`${SUGGESTION}[data-index="1"]`, /English, (Old|Middle)/);
    await code.press("ArrowDown", "Enter");
    const wanted = "=020  \\\\$a9781914627309\n=041  0\\$aeng";
    assert.equal(await code.save("lists.mrk"), record() + wanted);
  });

  step("takes lines as they are typed, whatever list is open", async (code) => {
    const [withListOpen, others] = [typedLines("--with-list-open"), typedLines()];
    await openChecked(code, "lines.mrk");
    await code.press("Control+End");
    for (const line of withListOpen) {
      await code.type(line);
      await code.see(SUGGESTION);
      await code.press("Enter");
    }
    for (const line of others) {
      await code.type(`${line}\n`);
    }
    const wanted = `${record()}${[...withListOpen, ...others].join("\n")}\n`;
    assert.deepEqual((await code.save("lines.mrk")).split("\n"), wanted.split("\n"));
  });
});
