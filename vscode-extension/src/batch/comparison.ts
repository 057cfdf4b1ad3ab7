import * as vscode from "vscode";
import { counted } from "../wording";
import type { Preview } from "./requests";

const SCHEME = "marc-ls-preview";

/** Shows the first records that an edit would change, as they are and as they would be. */
export class Comparison implements vscode.Disposable {
  private readonly texts = new Map<string, string>();
  private readonly provider = vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
    provideTextDocumentContent: ({ path }) => this.texts.get(path),
  });
  private shown = 0;

  async show({ before, after, changed }: Preview): Promise<void> {
    await this.close();
    if (changed === 0) {
      return;
    }
    // VS Code keeps the text of a name that it has seen.
    const folder = ++this.shown;
    const sides = Object.entries({ before, after }).map(([name, records]) => {
      const path = `/${folder}/${name}.mrk`;
      this.texts.set(path, records.join(""));
      return vscode.Uri.from({ scheme: SCHEME, path });
    });
    const which = before.length < changed ? `first ${before.length} of ` : "";
    const title = `Preview: ${which}${counted(changed, "record")}`;
    const options = { preserveFocus: true, preview: false };
    await vscode.commands.executeCommand("vscode.diff", ...sides, title, options);
  }

  async close(): Promise<void> {
    const tabs = vscode.window.tabGroups.all
      .flatMap((group) => group.tabs)
      .filter(
        ({ input }) => input instanceof vscode.TabInputTextDiff && input.modified.scheme === SCHEME,
      );
    await vscode.window.tabGroups.close(tabs, true);
    this.texts.clear();
  }

  dispose(): void {
    this.provider.dispose();
  }
}
