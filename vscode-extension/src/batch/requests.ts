/** What the Batch view and the guided edit ask of the server, which does all the work. */
import type * as vscode from "vscode";
import { RequestType, type TextDocumentIdentifier } from "vscode-languageclient/node";
import type { Server } from "../server/server";

export interface Cause {
  cause: string;
  rule: string;
  severity: "error" | "warning" | "info";
  tag: string | null;
  findings: number;
  records: number;
  fixable: number;
  line: number;
}

/** Of a tag, or of a subfield such as 650$a. */
export interface FieldCount {
  key: string;
  name: string;
  occurrences: number;
  records: number;
}

export interface Batch {
  records: number;
  recordsWithErrors: number;
  causes: Cause[];
  fields: FieldCount[];
  tasks: string[];
}

/** A table of a task in marc-ls.toml. */
export type Step = Record<string, string | boolean | string[]>;

export interface Preview {
  records: number;
  changed: number;
  fields: number;
  warnings: string[];
  before: string[];
  after: string[];
}

const batchRequest = new RequestType<{ textDocument: TextDocumentIdentifier }, Batch | null, void>(
  "marc-ls/batch",
);
const commandRequest = new RequestType<{ command: string; arguments: unknown[] }, unknown, void>(
  "workspace/executeCommand",
);

/** One open file of records. */
export class BatchFile {
  constructor(
    private readonly server: Server,
    readonly document: vscode.TextDocument,
  ) {}

  overview(): Promise<Batch | null> {
    return this.server.request(batchRequest, { textDocument: { uri: this.uri } });
  }

  async edit(job: { steps: Step[] } | { task: string } | Pick<Cause, "rule" | "cause">) {
    await this.run("editRecords", job);
  }

  async preview(step: Step): Promise<Preview | { problem: string }> {
    return (await this.run("previewEdit", { steps: [step] })) as Preview | { problem: string };
  }

  async extract(
    label: string,
    choice: { where: string[]; remove?: boolean } | Pick<Cause, "rule" | "cause">,
  ) {
    await this.run("extractRecords", { ...choice, label });
  }

  async ignore(rule: string, tag: string) {
    await this.run("ignoreRule", rule, tag);
  }

  async saveStep(task: string, step: Step) {
    await this.run("saveStep", task, step);
  }

  get uri(): string {
    return this.document.uri.toString();
  }

  private run(name: string, ...rest: unknown[]): Promise<unknown> {
    const command = `marc-ls.${name}`;
    return this.server.request(commandRequest, { command, arguments: [this.uri, ...rest] });
  }
}
