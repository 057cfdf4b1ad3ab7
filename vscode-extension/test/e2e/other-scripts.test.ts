import assert from "node:assert/strict";
import fs from "node:fs";
import { folderWith } from "../support/files";
import { record } from "../support/records";
import { scenario } from "../support/scenario";
import { eventually, Workbench } from "../support/workbench";

const UNICODE =
  record().replaceAll("Zoë", "Zoe").replace("=245  10", "$&$6880-01").trimEnd() +
  "\n=880  10$6245-01/(2/r$aשלום.\n";
const MARC8 = UNICODE.replace("nam\\a", "nam\\\\").replace("שלום", "{esc}(2ylem{esc}(B");
const PASTE = [
  "OCLC 1234567",
  "Books Rec stat n Entered 20250314 Replaced 20250315101500.0",
  "Type a ELvl Srce d Audn Ctrl Lang eng",
  "BLvl m Form Conf 0 Biog MRec Ctry stk",
  "Cont GPub LitF 0 Indx 0",
  "Desc i Ills Fest 0 DtSt s Dates 2025 ,",
  "245 00 Kale in a gale / ǂc by the Wrack Press.",
].join("\n");

const start = () =>
  Workbench.start(
    folderWith({
      "hebrew.mrk": MARC8,
      "vendor.mrk": MARC8.replace("=504  \\\\", "=504  7\\"),
      "vendor.mrc": "the original",
      "arabic.mrk": UNICODE.replace("/(2/r$aשלום.", "/(3/r\u200f$a\u200f\u202bسلام.\u202c"),
      "pasted.mrk": PASTE,
    }),
    { hasPython: true },
  );

scenario("other scripts and other systems", start, (step) => {
  step("offers Unicode on opening, and previews the 880", async (code) => {
    await code.open("hebrew.mrk");
    const offer = await code.notification("1 record with other scripts in MARC-8");
    await offer.getByRole("button", { name: "Convert to Unicode" }).click();
    await code.notification("Converted 1 record");
    assert.equal(await code.save("hebrew.mrk"), UNICODE);
    await code.command("MARC: Preview Record");
    await code.inWebview("article").getByText("שלום").first().waitFor();
    await code.command("View: Close Editors in Other Groups");
  });

  step("compiles to Unicode beside the original, and counts the errors", async (code) => {
    await code.open("vendor.mrk");
    await code.command("MARC: Compile to MARC");
    await code.see(".quick-input-title", "1 error remains");
    await code.pick("MARC in Unicode");
    await code.saveAs("vendor-edited.mrc");
    await code.notification(/Wrote 1 record to vendor-edited.mrc.*1 error remains/);
    assert.match(code.read("vendor-edited.mrc"), /^\d{5}nam a.*שלום/s);
    assert.equal(code.read("vendor.mrc"), "the original");
  });

  step("draws no boxes for direction marks", async (code) => {
    await code.open("arabic.mrk");
    await code.see(".view-line", "سلام");
    assert.equal(await code.page.locator(".view-line .mtkcontrol").count(), 0);
  });

  step("rewrites a record pasted from OCLC in one action", async (code) => {
    await code.open("pasted.mrk");
    await code.see(".squiggly-error");
    await code.goTo(7, 9);
    await code.persistently(async () => {
      await code.press("Escape", "Control+.");
      await code.see(".action-widget .monaco-list-row.focused", "all these pasted lines");
    });
    await code.press("Enter");
    assert.match(await code.save("pasted.mrk"), /^=LDR .*=008 {2}250314s2025\\{4}stk.*=245 /s);
    await code.page.locator(".squiggly-error").first().waitFor({ state: "detached" });
  });

  step("names the file of a new record", async (code) => {
    await code.command("View: Close All Editors");
    await code.command("MARC: New Record");
    await code.pick(/book/i);
    await code.see(".tab.active", /new-records-\d{4}-\d\d-\d\d\.mrk/);
    await code.status("record 1 of 1");
    await code.press("Control+s");
    const saved = () => fs.readdirSync(code.folder).find((name) => name.startsWith("new-records"));
    await eventually(() => code.read(saved() ?? "pasted.mrk").includes("=336"));
  });
});
