import { existsSync } from "node:fs";
import * as vscode from "vscode";
import { activeFile, chooseDestination, nameOf, withExtension } from "../files/choosing";
import { requireSaved } from "../files/records";
import type { Server } from "../server/server";
import { convert } from "./conversion";

const MNEMONIC_TEXT = { label: "mnemonic text", extension: ".mrk" };
const OPEN_EXISTING = "Open It";

export async function openAsText(server: Server, clicked?: vscode.Uri): Promise<void> {
  const source = clicked ?? (await chooseSource());
  const copy = source && (await mnemonicCopy(server, source));
  if (copy) {
    // showTextDocument refuses a file over 50 MB.
    await vscode.commands.executeCommand("vscode.open", copy, { preview: false });
  }
}

async function chooseSource(): Promise<vscode.Uri | undefined> {
  const active = activeFile();
  if (active && /\.(mrc|marc|xml|gz|seq|alephseq)$/i.test(active.path)) {
    return active;
  }
  const chosen = await vscode.window.showOpenDialog({
    title: "Open as mnemonic text",
    filters: {
      "MARC records": ["mrc", "marc", "xml", "json", "gz", "seq", "alephseq"],
      "All files": ["*"],
    },
  });
  return chosen?.[0];
}

async function mnemonicCopy(server: Server, source: vscode.Uri): Promise<vscode.Uri | undefined> {
  requireSaved(source);
  const earlier = withExtension(source, MNEMONIC_TEXT.extension);
  if (existsSync(earlier.fsPath)) {
    const choice = await vscode.window.showInformationMessage(
      `There is already a file named ${nameOf(earlier)}.`,
      { modal: true, detail: `It may hold your edits, or be older than ${nameOf(source)}.` },
      OPEN_EXISTING,
      "Make a New Copy…",
    );
    if (!choice || choice === OPEN_EXISTING) {
      return choice && earlier;
    }
  }
  const destination = await chooseDestination(source, MNEMONIC_TEXT);
  if (!destination) {
    return undefined;
  }
  // Its editor would go on showing the old text.
  requireSaved(destination);
  return (await convert(server, source.fsPath, destination)) ? destination : undefined;
}
