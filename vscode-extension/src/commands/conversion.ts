import path from "node:path";
import * as vscode from "vscode";
import { nameOf } from "../files/choosing";
import { deliver, inScratchFolder } from "../files/writing";
import type { Server } from "../server/server";
import { withoutLinks } from "../wording";
import { runJob } from "./jobs";

const MESSAGES_SHOWN = 5;

interface Options {
  readonly toUnicode?: boolean;
  /** Of faults in the records. It is said with the result. */
  readonly warning?: string;
}

/** Whether it was written: a result that lacks records reaches its place only by consent. */
export function convert(
  server: Server,
  input: string,
  destination: vscode.Uri,
  { toUnicode, warning }: Options = {},
): Promise<boolean> {
  return inScratchFolder(async (scratch) => {
    const output = path.join(scratch, nameOf(destination));
    const { status, messages } = await runJob(server, `Converting ${path.basename(input)}`, {
      args: ["convert", { file: input }, { file: output }, ...(toUnicode ? ["--to-utf8"] : [])],
    });
    // The last message is the total.
    const notices = messages.slice(0, -1);
    if (status === 1 && !(await acceptsOmissions(destination, notices))) {
      return false;
    }
    await deliver(output, destination.fsPath);
    if (warning) {
      void offerProblems([...(status === 0 ? messages : messages.slice(-1)), warning].join(" "));
    } else if (status === 0 && notices.length > 0) {
      void vscode.window.showWarningMessage(withoutLinks(messages.join(" ")));
    } else {
      void vscode.window.showInformationMessage(withoutLinks(messages.slice(-1).join()));
    }
    return true;
  });
}

async function offerProblems(message: string): Promise<void> {
  if (await vscode.window.showWarningMessage(withoutLinks(message), "Show Problems")) {
    await vscode.commands.executeCommand("workbench.panel.markers.view.focus");
  }
}

async function acceptsOmissions(destination: vscode.Uri, notices: string[]): Promise<boolean> {
  const more = notices.length > MESSAGES_SHOWN ? ['"MARC: Show Log" lists the rest.'] : [];
  const choice = await vscode.window.showWarningMessage(
    `Some records cannot be converted. Write ${nameOf(destination)} without them?`,
    { modal: true, detail: [...notices.slice(0, MESSAGES_SHOWN), ...more].join("\n\n") },
    { title: "Write Nothing", isCloseAffordance: true },
    { title: "Write Without Them", isCloseAffordance: false },
  );
  return choice?.isCloseAffordance === false;
}
