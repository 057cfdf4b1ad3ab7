import { existsSync } from "node:fs";
import fs from "node:fs/promises";
import path from "node:path";
import * as vscode from "vscode";
import { chooseDestination, nameOf, withExtension } from "../files/choosing";
import { openDocument, type Records, recordsAt } from "../files/records";
import { inScratchFolder } from "../files/writing";
import { isServed } from "../server/documents";
import { codingsRequest, totalsRequest } from "../server/protocol";
import type { Server } from "../server/server";
import { counted } from "../wording";
import { checkOnDisk } from "./check-from-disk";
import { convert } from "./conversion";

const MARC = {
  label: "MARC",
  extension: ".mrc",
  description: ".mrc, for loading into a catalogue",
};
const MARC_IN_UNICODE = {
  label: "MARC in Unicode",
  extension: ".mrc",
  description: ".mrc, with MARC-8 records converted to UTF-8",
};
const MARCXML = { label: "MARCXML", extension: ".xml", description: ".xml" };

/** The files that compiling has written, which it may propose again. */
const compiled = new Set<string>();

export async function compile(server: Server, clicked?: vscode.Uri): Promise<void> {
  const records = await recordsAt(clicked);
  const { errors, mayHoldMarc8 } = await survey(server, records);
  const remaining = `${counted(errors, "error")} ${errors === 1 ? "remains" : "remain"}`;
  const format = await vscode.window.showQuickPick(
    mayHoldMarc8 ? [MARC, MARC_IN_UNICODE, MARCXML] : [MARC, MARCXML],
    { title: `Compile ${nameOf(records.uri)} (${errors > 0 ? remaining : "no errors"}) to` },
  );
  const destination =
    format && (await chooseDestination(proposal(records.uri, format.extension), format));
  if (!destination) {
    return;
  }
  const options = {
    toUnicode: format === MARC_IN_UNICODE,
    warning: errors > 0 ? `${remaining} in ${nameOf(records.uri)}.` : undefined,
  };
  if (await onDisk(records, (file) => convert(server, file, destination, options))) {
    compiled.add(destination.fsPath);
  }
}

async function survey(
  server: Server,
  { uri }: Records,
): Promise<{ errors: number; mayHoldMarc8: boolean }> {
  const document = openDocument(uri);
  if (!document || !isServed(document)) {
    const { summary } = await checkOnDisk(server, uri);
    return { errors: summary.errors, mayHoldMarc8: true };
  }
  const params = { textDocument: { uri: uri.toString() } };
  const progress = { location: vscode.ProgressLocation.Window, title: "Counting errors" };
  const totals = await vscode.window.withProgress(progress, () =>
    server.request(totalsRequest, params),
  );
  const codings = await server.request(codingsRequest, params);
  return { errors: totals?.errors ?? 0, mayHoldMarc8: codings?.marc8 !== 0 };
}

/** A file with the same name is probably the original that the text was made from. */
function proposal(source: vscode.Uri, extension: string): vscode.Uri {
  const namesake = withExtension(source, extension);
  return existsSync(namesake.fsPath) && !compiled.has(namesake.fsPath)
    ? withExtension(source, `-edited${extension}`)
    : namesake;
}

/** In a copy, so that what is on the screen is compiled without the user's file being saved. */
function onDisk<Result>(
  { uri, text }: Records,
  work: (file: string) => Promise<Result>,
): Promise<Result> {
  if (text === undefined) {
    return work(uri.fsPath);
  }
  return inScratchFolder(async (scratch) => {
    const copy = path.join(scratch, `${path.parse(nameOf(uri)).name}.mrk`);
    await fs.writeFile(copy, text);
    return work(copy);
  });
}
