import * as vscode from "vscode";
import { offerBatchWork } from "./batch/commands";
import { registerCommands } from "./commands/register";
import { offerUnicodeOnOpening } from "./commands/to-unicode";
import { offerFixedFieldsForm } from "./editing/form";
import { overwriteInFixedFields } from "./editing/overwriter";
import { warnOfMisreadFiles } from "./guards/encoding";
import { LargeFiles } from "./guards/large-files";
import { markWhileStopped } from "./guards/stopped-server";
import { Server } from "./server/server";
import { commandSetting } from "./server/settings";
import { offerBinaryAsText } from "./views/binary-editor";
import { showPlace } from "./views/place-status";
import { Preview } from "./views/preview";
import { showServerStatus } from "./views/server-status";

let stopServer: (() => Promise<void>) | undefined;

export function activate(context: vscode.ExtensionContext): void {
  const log = vscode.window.createOutputChannel("marc-ls", { log: true });
  const server = new Server(context.asAbsolutePath("build"), log);
  const preview = new Preview(server);
  const largeFiles = new LargeFiles();
  context.subscriptions.push(
    log,
    preview,
    largeFiles,
    overwriteInFixedFields(server),
    offerFixedFieldsForm(server),
    offerBatchWork(server),
    showServerStatus(server),
    showPlace(server),
    markWhileStopped(server),
    warnOfMisreadFiles(),
    offerBinaryAsText(),
    ...registerCommands(server, preview, largeFiles),
    vscode.workspace.onDidChangeConfiguration((change) => server.applySettings(change)),
    vscode.workspace.onDidGrantWorkspaceTrust(async () => {
      if (commandSetting().length > 0) {
        await server.restart();
      }
    }),
  );
  stopServer = () => server.stop();
  void server.restart();
  // This asks the server at once about the open file, so the server must be starting.
  context.subscriptions.push(offerUnicodeOnOpening(server));
}

export async function deactivate(): Promise<void> {
  await stopServer?.();
}
