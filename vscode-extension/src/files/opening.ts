import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import * as vscode from "vscode";

/** Opens a file in the program that the computer has for its kind. */
export async function openOutside(file: vscode.Uri): Promise<void> {
  // openExternal hands Windows a percent-encoded address, in which it cannot find "José".
  if (process.platform !== "win32" || /^[ -~]*$/.test(file.fsPath)) {
    await vscode.env.openExternal(file);
    return;
  }
  const explorer = path.join(process.env.SystemRoot ?? "C:\\Windows", "explorer.exe");
  // Always in quotes, as Explorer splits its arguments at commas. No Windows path holds a quote.
  const child = spawn(explorer, [`"${file.fsPath}"`], {
    windowsVerbatimArguments: true,
    detached: true,
    stdio: "ignore",
  });
  child.unref();
  await once(child, "spawn");
}
