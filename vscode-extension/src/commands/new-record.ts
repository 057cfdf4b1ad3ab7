import { existsSync } from "node:fs";
import * as vscode from "vscode";
import { withExtension } from "../files/choosing";
import { openDocument } from "../files/records";
import { cursorOf, isServed } from "../server/documents";
import { placeRequest, recordStartRequest, templatesRequest } from "../server/protocol";
import type { Server } from "../server/server";

/** Adds a record after the one under the cursor, or else in a new file. */
export async function newRecord(server: Server): Promise<void> {
  const choices = server
    .request(templatesRequest, {})
    .then((templates) => templates.map(({ name, snippet }) => ({ label: name, snippet })));
  const template = await vscode.window.showQuickPick(choices, { title: "New record" });
  if (!template) {
    return;
  }
  const editor = await editorToAddTo();
  const position = await startOfNextRecord(server, editor);
  const atEnd = editor.document.lineAt(position.line).range.end.isEqual(position);
  const before = "\n".repeat(lineEndsNeeded(editor.document, position));
  const record = template.snippet.replace(/\n*$/, atEnd ? "\n" : "\n\n");
  await editor.insertSnippet(new vscode.SnippetString(before + record), position);
}

async function editorToAddTo(): Promise<vscode.TextEditor> {
  const editor = vscode.window.activeTextEditor;
  if (editor && isServed(editor.document)) {
    return editor;
  }
  return vscode.window.showTextDocument(await vscode.workspace.openTextDocument(newFile()));
}

/** Left without a name, the file would be named after its first line, which is the leader. */
function newFile(): vscode.Uri {
  const today = new Date().toLocaleDateString("sv"); // As 2025-03-14.
  for (let number = 1; ; number++) {
    const name = `new-records-${today}${number > 1 ? `-${number}` : ""}`;
    const file = withExtension(vscode.Uri.from({ scheme: "untitled", path: name }), ".mrk");
    const unsaved = file.with({ scheme: "untitled" });
    if (!existsSync(file.fsPath) && !openDocument(unsaved)) {
      return unsaved;
    }
  }
}

async function startOfNextRecord(
  server: Server,
  editor: vscode.TextEditor,
): Promise<vscode.Position> {
  const cursor = cursorOf(editor);
  const place = await server.request(placeRequest, cursor);
  const { textDocument } = cursor;
  const next =
    place && (await server.request(recordStartRequest, { textDocument, record: place.record + 1 }));
  const { document } = editor;
  return next
    ? new vscode.Position(next.line, 0)
    : document.lineAt(document.lineCount - 1).range.end;
}

/** How many it takes to leave a blank line after the record before. */
function lineEndsNeeded(document: vscode.TextDocument, position: vscode.Position): number {
  if (position.character > 0) {
    return 2;
  }
  return position.line > 0 && !document.lineAt(position.line - 1).isEmptyOrWhitespace ? 1 : 0;
}
