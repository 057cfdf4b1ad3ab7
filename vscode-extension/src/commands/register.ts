import { inspect } from "node:util";
import * as vscode from "vscode";
import type { LargeFiles } from "../guards/large-files";
import type { Server } from "../server/server";
import type { Preview } from "../views/preview";
import { messageOf, withoutLinks } from "../wording";
import { addScheme } from "./add-scheme";
import { checkFromDisk } from "./check-from-disk";
import { compile } from "./compile";
import { fixAll } from "./fix-all";
import { goToRecord } from "./go-to-record";
import { newRecord } from "./new-record";
import { openAsText } from "./open-as-text";
import { toUnicode } from "./to-unicode";
import { writeReport } from "./write-report";

export function registerCommands(
  server: Server,
  preview: Preview,
  largeFiles: LargeFiles,
): vscode.Disposable[] {
  const commands: Record<string, (clicked?: vscode.Uri) => Promise<void> | void> = {
    newRecord: () => newRecord(server),
    goToRecord: () => goToRecord(server),
    fixAll: () => fixAll(server),
    preview: () => preview.open(),
    compile: (clicked) => compile(server, clicked),
    openAsText: (clicked) => openAsText(server, clicked),
    toUnicode: (clicked) => toUnicode(server, clicked),
    writeReport: (clicked) => writeReport(server, clicked),
    checkFromDisk: (clicked) => checkFromDisk(server, largeFiles, clicked),
    addScheme: () => addScheme(server),
    restart: () => server.restart(),
    showLog: () => server.log.show(),
  };
  return Object.entries(commands).map(([name, run]) =>
    registerCommand(server, name, (argument) =>
      run(argument instanceof vscode.Uri ? argument : undefined),
    ),
  );
}

/** A failure is shown and logged, but for the user's own cancelling. */
export function registerCommand(
  server: Server,
  name: string,
  run: (argument?: object) => Promise<void> | void,
): vscode.Disposable {
  return vscode.commands.registerCommand(`marc-ls.${name}`, async (argument?: object) => {
    try {
      await run(argument);
    } catch (error) {
      if (!(error instanceof vscode.CancellationError)) {
        server.log.error(inspect(error));
        void vscode.window.showErrorMessage(withoutLinks(messageOf(error)));
      }
    }
  });
}
