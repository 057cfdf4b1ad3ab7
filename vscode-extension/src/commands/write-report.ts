import path from "node:path";
import * as vscode from "vscode";
import { chooseDestination, nameOf } from "../files/choosing";
import { openOutside } from "../files/opening";
import { type Records, recordsAt } from "../files/records";
import { deliver, inScratchFolder } from "../files/writing";
import type { Argument } from "../runtime/command-line";
import type { Server } from "../server/server";
import { withoutLinks } from "../wording";
import { runJob } from "./jobs";

export async function writeReport(server: Server, clicked?: vscode.Uri): Promise<void> {
  const records = await recordsAt(clicked);
  const destination = await chooseDestination(records.uri, { label: "HTML", extension: ".html" });
  if (!destination) {
    return;
  }
  await inScratchFolder(async (scratch) => {
    const file = path.join(scratch, "report.html");
    await runJob(server, `Checking ${nameOf(records.uri)}`, {
      args: ["check", ...inputOf(records), "--output-format", "html", "--output-file", { file }],
      input: records.text,
    });
    await deliver(file, destination.fsPath);
  });
  void offerToOpen(destination);
}

function inputOf({ uri, text }: Records): Argument[] {
  if (text === undefined) {
    return [{ file: uri.fsPath }];
  }
  const name = uri.scheme === "file" ? { file: uri.fsPath } : nameOf(uri);
  return ["-", "--stdin-filename", name, "--encoding", "utf-8"];
}

async function offerToOpen(report: vscode.Uri): Promise<void> {
  // The browser cannot reach a file on a remote computer.
  const choices = vscode.env.remoteName ? [] : ["Open in Browser"];
  const message = withoutLinks(`Wrote the report to ${nameOf(report)}.`);
  if (await vscode.window.showInformationMessage(message, ...choices)) {
    await openOutside(report);
  }
}
