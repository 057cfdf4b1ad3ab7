import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type Browser, chromium, type Locator, type Page } from "playwright-core";
import { CACHE } from "../../scripts/project";
import { type CodeServer, type CodeServerOptions, startCodeServer } from "./code-server";

export const SUGGESTION = ".suggest-widget.visible .monaco-list-row";

const PATIENCE_MILLISECONDS = 90_000;
const GESTURE_MILLISECONDS = 10_000;
const OFFLINE = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
  "--no-proxy-server",
  "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
];

/** VS Code as a user meets it: keys and clicks in, what is on the screen out. */
export class Workbench {
  private constructor(
    readonly folder: string,
    readonly page: Page,
    readonly server: CodeServer,
    private readonly browser: Browser,
  ) {}

  static async start(folder: string, options: CodeServerOptions): Promise<Workbench> {
    const server = await startCodeServer(options);
    const executablePath = execFileSync("sh", ["-c", "command -v chromium"]).toString().trim();
    const browser = await chromium.launch({ executablePath, args: OFFLINE });
    const page = await browser.newPage({ viewport: { width: 1200, height: 760 } });
    page.setDefaultTimeout(PATIENCE_MILLISECONDS);
    await page.goto(`${server.origin}/?folder=${encodeURIComponent(folder)}`);
    await page.locator(".explorer-item").first().waitFor();
    return new Workbench(folder, page, server, browser);
  }

  async stop(): Promise<void> {
    await this.browser.close();
    await this.server.stop();
  }

  /** Runs a test's steps, and keeps a picture of the screen if they fail. */
  async attempt(name: string, steps: () => Promise<void>): Promise<void> {
    try {
      await steps();
    } catch (error) {
      await this.picture("failures", name);
      await this.press("Escape", "Escape");
      throw error;
    }
  }

  async picture(folder: string, name: string): Promise<void> {
    const file = path.join(CACHE, folder, `${name.replace(/\W+/g, "-")}.png`);
    await this.page.screenshot({ path: file });
  }

  async open(name: string): Promise<void> {
    await this.command("Notifications: Clear All Notifications");
    // A file that arrives in the list late would move the row from under the pointer.
    await this.command("Refresh Explorer");
    const rows = this.page.locator(".explorer-item");
    await eventually(async () => (await rows.count()) === fs.readdirSync(this.folder).length);
    await rows.getByText(name, { exact: true }).dblclick();
    await this.see(".tab.active", name);
  }

  /** Opens a text file, and waits until keys would go into it. */
  async edit(name: string): Promise<void> {
    await this.open(name);
    await this.see(`.monaco-editor.focused[data-uri$="/${name}"]`);
  }

  async command(title: string): Promise<void> {
    await this.persistently(async () => {
      await this.press("F1");
      await this.quickInput.fill(`>${title}`);
      await this.pick(title);
    });
  }

  /** Repeats a gesture, since VS Code closes a menu when a late view or request takes over. */
  async persistently(gesture: () => Promise<unknown>): Promise<void> {
    const deadline = Date.now() + PATIENCE_MILLISECONDS;
    this.page.setDefaultTimeout(GESTURE_MILLISECONDS);
    try {
      for (;;) {
        try {
          await gesture();
          return;
        } catch (error) {
          if (Date.now() > deadline) {
            throw error;
          }
        }
      }
    } finally {
      this.page.setDefaultTimeout(PATIENCE_MILLISECONDS);
    }
  }

  async pick(label: string | RegExp): Promise<void> {
    await (await this.see(".quick-input-list .monaco-list-row", label)).click();
  }

  async goTo(line: number, column: number): Promise<void> {
    await this.persistently(async () => {
      await this.press("Control+g");
      await this.quickInput.fill(`:${line}:${column}`);
      await this.see(".quick-input-list .monaco-list-row", `line ${line}`);
    });
    await this.press("Enter");
  }

  /** Accepts the name that the save dialog offers, which must be this one. */
  async saveAs(name: string): Promise<void> {
    await eventually(async () => (await this.quickInput.inputValue()) === this.pathOf(name));
    await this.see(".quick-input-list .monaco-list-row", "..");
    await this.press("Enter");
  }

  async answer(question: string | RegExp, button: string): Promise<void> {
    const dialog = await this.see(".monaco-dialog-box", question);
    await dialog.getByRole("button", { name: button, exact: true }).click();
  }

  async press(...keys: string[]): Promise<void> {
    for (const key of keys) {
      await this.page.keyboard.press(key);
    }
  }

  /** Key by key, as fast as the browser takes them. */
  async type(text: string): Promise<void> {
    for (const key of text) {
      await (key === "\t" ? this.press("Tab") : this.page.keyboard.type(key));
    }
  }

  /** Accepts an item of the open list of suggestions. */
  async choose(suggestion: string | RegExp): Promise<void> {
    await (await this.see(SUGGESTION, suggestion)).click();
  }

  /** Waits until a line on the screen reads so, leaving out its hints. */
  async seeLine(text: string): Promise<void> {
    await eventually(async () => {
      const rows = await this.page.locator(".editor-instance .view-line").evaluateAll((elements) =>
        elements
          .sort((one, other) => one.getBoundingClientRect().y - other.getBoundingClientRect().y)
          .flatMap((row) => [...row.querySelectorAll('span > span:not([class*="dyn-rule"])')])
          .map((piece) => piece.textContent),
      );
      return `${rows.join("").replace(/\s/g, "")}=`.includes(`${text.replace(/\s/g, "")}=`);
    });
  }

  async see(selector: string, hasText?: string | RegExp): Promise<Locator> {
    const found = this.page.locator(selector).filter({ hasText, visible: true }).first();
    await found.waitFor();
    return found;
  }

  notification(text: string | RegExp): Promise<Locator> {
    return this.see(".notification-toast", text);
  }

  status(text: string | RegExp): Promise<Locator> {
    return this.see(".statusbar-item", text);
  }

  async problem(text: string | RegExp): Promise<void> {
    await this.command("Problems: Focus on Problems View");
    await this.see(".markers-panel .monaco-list-row", text);
  }

  async runsOn(runtime: RegExp): Promise<void> {
    await this.persistently(async () => {
      await this.page.locator('[id="status.languageStatus"]').click();
      await this.see(".hover-language-status", runtime);
    });
    await this.press("Escape");
  }

  inWebview(selector: string): Locator {
    return this.page
      .frameLocator("iframe.webview:visible")
      .frameLocator("#active-frame")
      .locator(selector);
  }

  get quickInput(): Locator {
    return this.page.locator(".quick-input-widget .quick-input-box input");
  }

  pathOf(name: string): string {
    return path.join(this.folder, name);
  }

  read(name: string): string {
    return fs.readFileSync(this.pathOf(name), "utf8");
  }

  /** Saves the active editor, and gives the text of its file. */
  async save(name: string): Promise<string> {
    await this.see(".tab.active.dirty", name);
    await this.press("Control+s");
    await this.see(".tab.active:not(.dirty)", name);
    return this.read(name);
  }
}

export async function eventually(isSo: () => boolean | Promise<boolean>): Promise<void> {
  const deadline = Date.now() + PATIENCE_MILLISECONDS;
  while (!(await isSo())) {
    if (Date.now() > deadline) {
      throw new Error(`This never became true: ${isSo.toString()}`);
    }
    await sleep(100);
  }
}
