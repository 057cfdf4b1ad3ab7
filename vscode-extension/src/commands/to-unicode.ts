import * as vscode from "vscode";
import { nameOf } from "../files/choosing";
import { isServed } from "../server/documents";
import { codingsRequest } from "../server/protocol";
import type { Server } from "../server/server";
import { counted, messageOf, withoutLinks } from "../wording";
import { recordEditor } from "./editor";

export async function toUnicode(server: Server, uri = recordEditor().document.uri): Promise<void> {
  // The server's own command exists only once it has started.
  await server.runtime();
  const count = await vscode.commands.executeCommand<number>(
    "marc-ls.convertToUnicode",
    uri.toString(),
  );
  void vscode.window.showInformationMessage(
    count > 0
      ? `Converted ${counted(count, "record")} to Unicode. Undo takes that back.`
      : "No record was converted.",
  );
}

/** Hebrew, Arabic, Cyrillic, Greek and East Asian text in MARC-8 cannot be read as it stands. */
export function offerUnicodeOnOpening(server: Server): vscode.Disposable {
  const seen = new WeakSet<vscode.TextDocument>();
  function inspect(editor: vscode.TextEditor | undefined): void {
    if (editor && isServed(editor.document) && !seen.has(editor.document)) {
      seen.add(editor.document);
      offer(server, editor.document.uri).catch((error: unknown) =>
        server.log.warn(messageOf(error)),
      );
    }
  }
  inspect(vscode.window.activeTextEditor);
  return vscode.window.onDidChangeActiveTextEditor(inspect);
}

async function offer(server: Server, uri: vscode.Uri): Promise<void> {
  const codings = await server.request(codingsRequest, { textDocument: { uri: uri.toString() } });
  if (codings?.escaped) {
    const message =
      `${nameOf(uri)} has ${counted(codings.escaped, "record")} with other scripts in MARC-8, ` +
      "which show as {esc} and codes.";
    if (await vscode.window.showInformationMessage(withoutLinks(message), "Convert to Unicode")) {
      await vscode.commands.executeCommand("marc-ls.toUnicode", uri);
    }
  }
}
