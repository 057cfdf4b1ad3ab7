import * as vscode from "vscode";
import type { Server } from "../server/server";
import { recordEditor } from "./editor";

export async function fixAll(server: Server): Promise<void> {
  const { document } = recordEditor();
  const { uri, version } = document;
  const progress = { location: vscode.ProgressLocation.Notification, title: "Finding safe fixes" };
  const edit = await vscode.window.withProgress(progress, async () => {
    // Until it has started, it would seem that there is nothing to fix.
    await server.runtime();
    return safeFixes(uri);
  });
  if (document.version !== version) {
    throw new Error("Nothing was fixed, because the text changed meanwhile. Try again.");
  }
  if (!edit?.get(uri).length) {
    void pointToBatchView();
  } else if (await vscode.workspace.applyEdit(edit)) {
    void vscode.window.showInformationMessage("Made the safe fixes. Undo takes them all back.");
  } else {
    throw new Error("Nothing was fixed, because the text could not be changed.");
  }
}

async function pointToBatchView(): Promise<void> {
  const message =
    "There is no safe fix to make. The Batch view has the other fixes, with Fix All for each cause.";
  if (await vscode.window.showInformationMessage(message, "Show Batch View")) {
    await vscode.commands.executeCommand("marc-ls.showBatch");
  }
}

async function safeFixes(uri: vscode.Uri): Promise<vscode.WorkspaceEdit | undefined> {
  const actionsToResolve = 1;
  const actions = await vscode.commands.executeCommand<vscode.CodeAction[]>(
    "vscode.executeCodeActionProvider",
    uri,
    new vscode.Range(0, 0, 0, 0),
    "source.fixAll.marc-ls",
    actionsToResolve,
  );
  return actions[0]?.edit;
}
