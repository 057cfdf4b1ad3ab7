import * as vscode from "vscode";
import { nameOf } from "../files/choosing";
import { isServed } from "../server/documents";
import type { Server } from "../server/server";
import { counted, messageOf } from "../wording";
import { BatchFile } from "./requests";
import { type Row, rowsOf } from "./rows";

const PAUSE_MILLISECONDS = 400;

/** Lists the causes, fields and tasks of the file of records that was last in front. */
export class BatchView implements vscode.TreeDataProvider<Row>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly tree: vscode.TreeView<Row>;
  private readonly listeners: vscode.Disposable;
  private document: vscode.TextDocument | undefined;
  private rows: Row[] = [];
  private timer: NodeJS.Timeout | undefined;
  private round = 0;

  constructor(private readonly server: Server) {
    this.tree = vscode.window.createTreeView("marc-ls.batch", { treeDataProvider: this });
    const settings = vscode.workspace.createFileSystemWatcher("**/{marc-ls,pyproject}.toml");
    this.listeners = vscode.Disposable.from(
      settings,
      settings.onDidChange(() => this.refresh()),
      settings.onDidCreate(() => this.refresh()),
      settings.onDidDelete(() => this.refresh()),
      server.onDidChangeState(() => this.refresh()),
      this.tree.onDidChangeVisibility(() => this.refresh()),
      vscode.window.onDidChangeActiveTextEditor(() => this.follow()),
      vscode.workspace.onDidOpenTextDocument(() => this.follow()),
      vscode.workspace.onDidCloseTextDocument(() => this.follow()),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (document === this.document && contentChanges.length > 0) {
          this.refresh();
        }
      }),
    );
    this.follow();
  }

  /** The file that the rows are about. */
  get file(): BatchFile {
    if (!this.document) {
      throw new Error("This works in an open .mrk file of up to 50 MB.");
    }
    return new BatchFile(this.server, this.document);
  }

  getChildren(row?: Row): Row[] {
    return row ? (row.children ?? []) : this.rows;
  }

  getTreeItem(row: Row): vscode.TreeItem {
    return Object.assign(new vscode.TreeItem(""), row);
  }

  /** Once typing has paused, and only if the view can be seen: counting takes the whole file. */
  refresh(): void {
    clearTimeout(this.timer);
    const round = ++this.round;
    if (this.tree.visible && this.document) {
      this.timer = setTimeout(() => {
        const location = { viewId: "marc-ls.batch" };
        void vscode.window.withProgress({ location }, () => this.count(round));
      }, PAUSE_MILLISECONDS);
    }
  }

  dispose(): void {
    clearTimeout(this.timer);
    vscode.Disposable.from(this.listeners, this.tree, this.changed).dispose();
  }

  private follow(): void {
    const candidates = [vscode.window.activeTextEditor?.document, this.document];
    const document = candidates.find((each) => each && !each.isClosed && isServed(each));
    if (document !== this.document) {
      this.document = document;
      this.show([], document && `Counting ${nameOf(document.uri)}…`);
      this.refresh();
    }
  }

  private async count(round: number): Promise<void> {
    try {
      const { file } = this;
      const batch = await file.overview();
      if (round !== this.round) {
        return;
      }
      if (batch) {
        const { uri } = file.document;
        const clean = batch.causes.length > 0 ? "" : ", no findings";
        this.show(
          rowsOf(batch, uri),
          `${nameOf(uri)}: ${counted(batch.records, "record")}${clean}`,
        );
      } else {
        // The server has yet to hear of the file.
        this.refresh();
      }
    } catch (error) {
      // A count that an edit has overtaken fails, and the next is on its way.
      if (round === this.round) {
        this.show([], messageOf(error));
      }
    }
  }

  private show(rows: Row[], message: string | undefined): void {
    this.rows = rows;
    this.tree.message = message;
    this.changed.fire();
  }
}
