/** Takes the pictures in images/ from the built .vsix. `npm run screenshot -- THEME FOLDER` varies it. */
import path from "node:path";
import { folderWith } from "../test/support/files";
import { MISSPELT_SOURCE } from "../test/support/records";
import { SUGGESTION, Workbench } from "../test/support/workbench";
import { EXTENSION, runScript } from "./project";

const [theme = "Light Modern", images = path.join(EXTENSION, "images")] = process.argv.slice(2);

/** About as wide as the walkthrough shows a picture, so that its text is not shrunk. */
const WINDOW = { width: 680, height: 500 };

async function addLine(code: Workbench, after: number, text: string): Promise<void> {
  await code.goTo(after, 99);
  // Until the box has closed, it would take the Enter for itself.
  await code.quickInput.waitFor({ state: "hidden" });
  await code.type(`\n${text}`);
}

const SCENES: Record<string, (code: Workbench) => Promise<unknown>> = {
  open: (code) => code.status("record 1 of 1"),
  async screenshot(code) {
    await code.goTo(6, 17);
    await code.persistently(async () => {
      await code.command("Show or Focus Hover");
      await code.see(".monaco-hover", "Quick Fix");
    });
  },
  async fix(code) {
    await code.goTo(6, 17);
    await code.persistently(async () => {
      await code.press("Control+.");
      await code.see(".action-widget .monaco-list-row.focused", /thema\b/);
    });
  },
  async type(code) {
    await addLine(code, 6, "=650  \\0$aKale$");
    await code.persistently(async () => {
      await code.press("Escape", "Control+Space");
      await code.see(SUGGESTION, /subdivision/i);
    });
  },
  async compile(code) {
    await code.command("File: Revert File");
    await code.command("MARC: Compile to MARC");
    await code.see(".quick-input-title", "Compile");
  },
  async "class-number"(code) {
    await addLine(code, 4, "=050  \\4$aSB454.3.S4$bS54 2025");
    await code.goTo(5, 12);
    await code.persistently(async () => {
      await code.command("Show or Focus Hover");
      await code.see(".monaco-hover", "454.3");
    });
  },
  async "fixed-fields"(code) {
    await code.command("MARC: Edit Fixed Fields");
    await code.command("View: Toggle Maximized Panel");
    await code.inWebview("body").getByText("Ctry").first().waitFor();
  },
};

runScript(async () => {
  const folder = folderWith({ "new-books/march.mrk": MISSPELT_SOURCE });
  const code = await Workbench.start(path.join(folder, "new-books"), {
    hasPython: true,
    settings: {
      "workbench.colorTheme": theme,
      "workbench.activityBar.location": "hidden",
      "editor.hover.above": false,
      "breadcrumbs.enabled": false,
      "editor.scrollBeyondLastLine": false,
      "marc-ls.inlayHints.fixedFields": false,
    },
  });
  try {
    await code.open("march.mrk");
    await code.press("Control+b");
    await code.page.setViewportSize(WINDOW);
    await code.see(".squiggly-warning");
    for (const [name, arrange] of Object.entries(SCENES)) {
      await arrange(code);
      await code.page.mouse.move(0, 0);
      // Nothing says when the colours and the light bulb have been drawn.
      await code.page.waitForTimeout(1500);
      await code.page.screenshot({
        path: path.join(images, `${name}.png`),
        animations: "disabled",
      });
      await code.press("Escape", "Escape");
    }
  } finally {
    await code.stop();
  }
});
