import assert from "node:assert/strict";
import { BUILD, output, PYTHON } from "../../scripts/project";
import { folderWith } from "../support/files";
import { scenario } from "../support/scenario";
import { SUGGESTION, Workbench } from "../support/workbench";

/** Fills in the book template's stops, and leaves the cursor on a new line at the record's end. */
async function fillInBook(code: Workbench, name: string, stops: string[]): Promise<void> {
  await code.edit(name);
  await code.persistently(async () => {
    await code.press("Control+a", "Delete");
    await code.type("=new");
    await code.see(SUGGESTION, "New record: book");
  });
  await code.picture("pictures", "new record");
  await code.press("ArrowDown", "Enter");
  await code.see(".view-line", "=245");
  await code.picture("pictures", "template");
  await code.type(`${stops.join("\t")}\t`);
}

/** Gives the compiled file as text again, which must pass the check. */
async function compile(code: Workbench, name: string): Promise<string> {
  await code.save(`${name}.mrk`);
  await code.picture("pictures", name);
  await code.command("MARC: Compile to MARC");
  await code.pick(".mrc, for loading");
  await code.saveAs(`${name}.mrc`);
  await code.notification("Wrote 1 record");
  const marcLs = (...args: string[]) => output(PYTHON, [`${BUILD}/python/launch.py`, ...args]);
  marcLs("check", "--fail-on=warning", code.pathOf(`${name}.mrc`));
  marcLs("convert", code.pathOf(`${name}.mrc`), code.pathOf(`${name}-again.mrk`));
  return code.read(`${name}-again.mrk`);
}

async function setByName(code: Workbench, element: string, label: string): Promise<void> {
  const list = code.inWebview(`[aria-label^="${element}"][aria-label$="by name"]`);
  await list.selectOption({ label });
  const meaning = label.replace(/ \(\S+\)$/, "");
  await list.and(code.inWebview(`[title*="${meaning}"]`)).waitFor();
}

const start = () =>
  Workbench.start(folderWith({ "book.mrk": "", "hebrew.mrk": "" }), { hasPython: true });

scenario("cataloguing from nothing", start, (step) => {
  step("makes a book", async (code) => {
    const stops = "2021|enk|eng|XxDemo|Skene, Zoë|Salt roads|Zoë Skene|Leeds|Wrack Press|184|22";
    await fillInBook(code, "book.mrk", stops.split("|"));
    await code.type("=subject topical");
    await code.choose("650");
    await code.see(SUGGESTION, "Primary");
    await code.picture("pictures", "indicator");
    await code.choose("No information provided");
    await code.choose("Source specified");
    await code.type("Salt industry and trade.$2");
    await code.see(SUGGESTION, "fast");
    await code.picture("pictures", "code list");
    await code.press("ArrowDown", "Enter");
    await code.command("MARC: Edit Fixed Fields");
    await setByName(code, "Target audience", "General (g)");
    await setByName(code, "Nature of contents", "Bibliographies (b)");
    const text = await compile(code, "book");
    assert.match(text, /^=008 {2}\d{6}s2021\\{4}enk\\{4}g\\b\\{4}000\\0\\eng\\d\r?$/m);
    assert.match(text, /^=650 {2}\\7\$aSalt industry and trade\.\$2fast\r?$/m);
  });

  step("makes a Hebrew record", async (code) => {
    const stops = "1999|is|eng|XxDemo|Levi, Dinah|Shire yam|Dinah Levi|Hefah|Gal|96|21";
    await fillInBook(code, "hebrew.mrk", stops.split("|"));
    await code.goTo(5, 1);
    await code.persistently(async () => {
      await code.press("Control+Shift+r");
      await code.see(".action-widget .monaco-list-row", "880");
    });
    await (await code.see(".action-widget .monaco-list-row", "880")).hover();
    await code.press("Enter");
    await code.see(".view-line", "=880");
    await code.picture("pictures", "linked field");
    await code.goTo(11, 200);
    await code.press(...Array<string>("Shire yam /$cDinah Levi.".length).fill("Backspace"));
    await code.type("שירי ים /$cדינה לוי.");
    await code.command("MARC: Edit Fixed Fields");
    await setByName(code, "Language", "Hebrew (heb)");
    await setByName(code, "Literary form", "Poetry (p)");
    const text = await compile(code, "hebrew");
    assert.match(text, /^=008 {2}\d{6}s1999\\{4}is\\{12}000\\p\\heb\\d\r?$/m);
    assert.match(text, /^=880 {2}10\$6245-01\S*\$aשירי ים \/\$cדינה לוי\.\r?$/m);
  });
});
