/**
 * `npm run measure -- FILE.mrk [SETTINGS]` times keystroke to squiggle in the middle of a copy of
 * the file. SETTINGS are VS Code's, as JSON.
 */
import fs from "node:fs";
import type { CodeServerOptions } from "../test/support/code-server";
import { folderWith } from "../test/support/files";
import { Workbench } from "../test/support/workbench";
import { runScript } from "./project";

const KEYSTROKES = 20;

runScript(async () => {
  const [file, settings = "{}"] = process.argv.slice(2);
  if (!file) {
    throw new Error("Name a .mrk file.");
  }
  for (const hasPython of [true, false]) {
    await measure(fs.readFileSync(file, "utf8"), {
      hasPython,
      settings: JSON.parse(settings) as Record<string, unknown>,
    });
  }
});

async function measure(text: string, options: CodeServerOptions): Promise<void> {
  const lines = text.split("\n");
  const line = lines.findIndex((each, at) => at >= lines.length / 2 && each.startsWith("=245")) + 1;
  const workbench = await Workbench.start(folderWith({ "batch.mrk": text }), options);
  try {
    const opened = Date.now();
    await workbench.open("batch.mrk");
    await workbench.status(/record 1 of/);
    const ready = Date.now() - opened;
    await workbench.goTo(line, 7);
    const times: number[] = [];
    for (let count = 0; count < KEYSTROKES; count++) {
      times.push(await timeFaultyKeystroke(workbench));
    }
    console.log(`${options.hasPython ? "Python" : "Pyodide"}: answering ${ready} ms after opening`);
    console.log(`  keystroke to squiggle, ms: ${times.join(" ")}`);
    console.log(`  median: ${times.toSorted((one, other) => one - other)[KEYSTROKES / 2] ?? 0}`);
  } finally {
    await workbench.stop();
  }
}

/** Types a third indicator, and takes it out again. */
async function timeFaultyKeystroke(workbench: Workbench): Promise<number> {
  const { page } = workbench;
  const squiggle = ".view-overlays > div:has(.current-line) .squiggly-error";
  // Timed in the page, because Playwright's own waits grow coarser as they go on.
  const timer = await page.evaluateHandle((selector) => {
    const elapsed = new Promise<number>((resolve) => {
      addEventListener(
        "keydown",
        ({ timeStamp }) => {
          new MutationObserver((_, observer) => {
            if (document.querySelector(selector)) {
              observer.disconnect();
              resolve(performance.now() - timeStamp);
            }
          }).observe(document.body, { childList: true, subtree: true });
        },
        { once: true, capture: true },
      );
    });
    return { elapsed };
  }, squiggle);
  await workbench.press("7");
  await workbench.see(squiggle);
  const elapsed = await timer.evaluate((each) => each.elapsed);
  await workbench.press("Backspace");
  await page.locator(squiggle).waitFor({ state: "detached" });
  await page.waitForTimeout(500);
  return Math.round(elapsed);
}
