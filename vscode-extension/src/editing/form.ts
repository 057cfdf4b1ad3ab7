import * as vscode from "vscode";
import { cursorOf } from "../server/documents";
import type { Server } from "../server/server";
import { followCursor } from "../views/cursor";
import { messageOf, withoutLinks } from "../wording";
import { formPage } from "./form-page";
import {
  type ElementValue,
  type FixedFields,
  fixedFieldsRequest,
  setFixedElementRequest,
} from "./requests";

const VIEW = "marc-ls.fixedFieldsForm";

/** The fixed fields of the record under the cursor as a grid, in the panel below the text. */
export function offerFixedFieldsForm(server: Server): vscode.Disposable {
  return vscode.Disposable.from(
    vscode.window.registerWebviewViewProvider(VIEW, {
      resolveWebviewView: (view) => runForm(server, view),
    }),
    vscode.commands.registerCommand("marc-ls.fixedFields", () =>
      vscode.commands.executeCommand(`${VIEW}.focus`),
    ),
  );
}

function runForm(server: Server, view: vscode.WebviewView): void {
  let shown: { document: vscode.TextDocument; form: FixedFields | null } | undefined;
  // One at a time, since each edit is worked out from the text that the last one left.
  let edits = Promise.resolve();

  function show(): void {
    view.description = shown?.form ? `record ${shown.form.record}` : "";
    void view.webview.postMessage(shown?.form?.fields ?? []);
  }

  const follow = () =>
    followCursor(
      server,
      async (editor) => ({
        document: editor.document,
        form: await server.request(fixedFieldsRequest, cursorOf(editor)),
      }),
      (answer) => {
        shown = answer;
        show();
      },
    );
  let follower = follow();
  view.onDidChangeVisibility(() => {
    follower.dispose();
    if (view.visible) {
      follower = follow();
    }
  });
  view.webview.onDidReceiveMessage((message: ElementValue | "ready") => {
    const document = shown?.document;
    if (message === "ready" || !document) {
      show();
      return;
    }
    edits = edits
      .then(() => setElement(server, document, message))
      .catch((error: unknown) => {
        void vscode.window.showErrorMessage(withoutLinks(messageOf(error)));
        show();
      });
  });
  view.onDidDispose(() => void follower.dispose());
  view.webview.options = { enableScripts: true, localResourceRoots: [] };
  view.webview.html = formPage();
}

async function setElement(
  server: Server,
  document: vscode.TextDocument,
  value: ElementValue,
): Promise<void> {
  const { uri, version } = document;
  const textDocument = { uri: uri.toString() };
  const answer = await server.request(setFixedElementRequest, { textDocument, ...value });
  if (!answer || document.version !== version) {
    throw new Error(`The text changed before ${value.place} could be set. Try again.`);
  }
  const { start, end } = answer.range;
  const range = new vscode.Range(start.line, start.character, end.line, end.character);
  const edit = new vscode.WorkspaceEdit();
  edit.replace(uri, range, answer.newText);
  await vscode.workspace.applyEdit(edit);
}
