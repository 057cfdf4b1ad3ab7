import * as vscode from "vscode";
import { isServed } from "../server/documents";
import type { Server } from "../server/server";
import { SECTION } from "../server/settings";
import { messageOf } from "../wording";
import {
  applied,
  type Change,
  DATA_START,
  FIXED_FIELD,
  type Lengths,
  lineBefore,
  mendings,
} from "./overwriting";
import { rightLengthsRequest } from "./requests";

/** The typing on one line since it was last as it should be. */
interface Burst {
  line: number;
  before: string;
  changes: Change[];
  /** Our edit that is on its way, which must not be taken for typing. */
  sent?: { version: number; offset: number; text: string };
}

/**
 * Makes keys overwrite in a fixed field of the right length. Each key goes in as usual and the line
 * is mended after it: taking over the keyboard would put letters out of order with other keys.
 */
export function overwriteInFixedFields(server: Server): vscode.Disposable {
  const overwriters = new WeakMap<vscode.TextDocument, Overwriter>();
  return vscode.Disposable.from(
    vscode.workspace.onDidChangeTextDocument((event) => {
      const { document } = event;
      if (isServed(document) && event.contentChanges.length > 0) {
        const overwriter = overwriters.get(document) ?? new Overwriter(server, document);
        overwriters.set(document, overwriter);
        overwriter.follow(event);
      }
    }),
    vscode.workspace.onWillSaveTextDocument((event) => {
      event.waitUntil(overwriters.get(event.document)?.work ?? Promise.resolve());
    }),
  );
}

class Overwriter {
  work = Promise.resolve();
  private readonly bursts = new Set<Burst>();
  /** Lines as they were just before they were mended. */
  private readonly shifted = new Set<string>();

  constructor(
    private readonly server: Server,
    private readonly document: vscode.TextDocument,
  ) {}

  follow(event: vscode.TextDocumentChangeEvent): void {
    const active = vscode.window.activeTextEditor;
    const editor = active?.document === this.document ? active : undefined;
    const mended = [...this.bursts].find((burst) => isMendingOf(burst, event));
    if (mended) {
      this.bursts.delete(mended);
      this.shifted.add(applied(mended.before, mended.changes));
      // An open list was made for the shifted line, and a choice would take the next code with it.
      if (editor?.selection.active.line === mended.line) {
        void vscode.commands.executeCommand("hideSuggestWidget");
      }
    } else if (event.reason !== undefined) {
      this.bursts.clear();
      // A paste closes its step of the history, which leaves the mending a step of its own.
      if (
        editor &&
        event.contentChanges.some(({ range }) => this.shifted.has(this.lineOf(range)))
      ) {
        const isUndo = event.reason === vscode.TextDocumentChangeReason.Undo;
        void vscode.commands.executeCommand(isUndo ? "undo" : "redo");
      }
    } else {
      const typist = editor && isTyping(event, editor) ? editor : undefined;
      event.contentChanges.forEach((change) => this.record(change, typist));
    }
  }

  private record(
    { range, text }: vscode.TextDocumentContentChangeEvent,
    typist: vscode.TextEditor | undefined,
  ): void {
    const { line } = range.start;
    const change = { start: range.start.character, end: range.end.character, text };
    const linesAdded = text.split("\n").length - 1 - (range.end.line - line);
    const isInData = range.isSingleLine && linesAdded === 0 && change.start >= DATA_START;
    for (const burst of this.bursts) {
      burst.line += burst.line > range.end.line ? linesAdded : 0;
    }
    const now = this.lineOf(range);
    if (!typist || !isInData || !FIXED_FIELD.test(now)) {
      return;
    }
    const known = [...this.bursts].find((burst) => burst.line === line);
    const shifts = text.length !== change.end - change.start;
    const appends = change.start === change.end && change.start + text.length === now.length;
    if (known) {
      known.changes.push(change);
    } else if (shifts && !appends) {
      const burst = { line, before: lineBefore(now, change), changes: [change] };
      this.bursts.add(burst);
      this.work = this.work
        .then(() => this.mend(typist, burst))
        .catch((error: unknown) => this.server.log.warn(`Could not overwrite: ${messageOf(error)}`))
        .finally(() => this.bursts.delete(burst));
    }
  }

  /** VS Code refuses an edit that another key has overtaken, and then it is worked out again. */
  private async mend(editor: vscode.TextEditor, burst: Burst): Promise<void> {
    const lengths = await this.server.request(rightLengthsRequest, {
      textDocument: { uri: this.document.uri.toString() },
      line: burst.line,
      text: burst.before,
    });
    while (lengths && this.bursts.has(burst)) {
      const { version } = this.document;
      if ((await sendMending(editor, burst, lengths)) || this.document.version === version) {
        return;
      }
    }
  }

  private lineOf({ start }: vscode.Range): string {
    return this.document.lineAt(this.document.validatePosition(start)).text;
  }
}

/** Gives whether nothing is left to do. */
async function sendMending(
  editor: vscode.TextEditor,
  burst: Burst,
  lengths: Lengths,
): Promise<boolean> {
  const { document } = editor;
  const line = document.lineAt(burst.line);
  // Something other than typing may have changed the line, and then it is left as it is.
  const isAsTyped = line.text === applied(burst.before, burst.changes);
  const changes = isAsTyped ? mendings(burst.before, burst.changes, lengths) : [];
  const edits = changes.map((change) => asEdit(document, line, change));
  const last = edits.at(-1);
  if (!last) {
    return true;
  }
  const offset = document.offsetAt(last.range.start);
  burst.sent = { version: document.version, offset, text: last.newText };
  const isMade = await editor.edit(
    (builder) => edits.forEach(({ range, newText }) => builder.replace(range, newText)),
    { undoStopBefore: false, undoStopAfter: false },
  );
  // At the very end of the file, there was nothing to replace.
  if (isMade && last.range.isEmpty && editor.selection.active.line === burst.line) {
    editor.selection = new vscode.Selection(last.range.start, last.range.start);
  }
  return isMade;
}

/** An insertion would carry the cursor along, so it replaces the next character too. */
function asEdit(
  document: vscode.TextDocument,
  line: vscode.TextLine,
  { start, end, text }: Change,
): vscode.TextEdit {
  const range = new vscode.Range(line.lineNumber, start, line.lineNumber, end);
  if (!range.isEmpty) {
    return new vscode.TextEdit(range, text);
  }
  const next =
    end < line.text.length ? range.end.translate(0, 1) : line.rangeIncludingLineBreak.end;
  const wider = range.with({ end: next });
  return new vscode.TextEdit(wider, text + document.getText(wider));
}

function isMendingOf({ sent }: Burst, event: vscode.TextDocumentChangeEvent): boolean {
  return (
    sent?.version === event.document.version - 1 &&
    event.contentChanges.some(
      ({ rangeOffset, text }) => rangeOffset === sent.offset && text === sent.text,
    )
  );
}

/** Replace All and the server's fixes change more places than there are cursors. */
function isTyping(event: vscode.TextDocumentChangeEvent, editor: vscode.TextEditor): boolean {
  const lines = event.contentChanges.map(({ range }) => range.start.line);
  const isAtCursors =
    lines.length <= editor.selections.length && new Set(lines).size === lines.length;
  const isOn = vscode.workspace
    .getConfiguration(SECTION)
    .get<boolean>("overwriteFixedFields", true);
  return isOn && isAtCursors;
}
