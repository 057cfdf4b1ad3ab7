import fs from "node:fs/promises";
import path from "node:path";
import * as vscode from "vscode";
import { activeFile, nameOf } from "../files/choosing";
import { openDocument, requireSaved } from "../files/records";
import { inScratchFolder } from "../files/writing";
import type { LargeFiles } from "../guards/large-files";
import { notice } from "../guards/notice";
import type { Server } from "../server/server";
import { serverSettings } from "../server/settings";
import { counted, grouped, withoutLinks } from "../wording";
import { runJob } from "./jobs";

const SEVERITIES = {
  error: vscode.DiagnosticSeverity.Error,
  warning: vscode.DiagnosticSeverity.Warning,
  info: vscode.DiagnosticSeverity.Information,
};

interface Finding {
  line: number;
  column: number;
  end_line: number;
  end_column: number;
  rule: string;
  severity: keyof typeof SEVERITIES;
  message: string;
}

interface Report {
  findings: Finding[];
  summary: { files: number; records: number; errors: number; warnings: number; infos: number };
}

export async function checkFromDisk(
  server: Server,
  largeFiles: LargeFiles,
  uri = activeFile(),
): Promise<void> {
  if (uri?.scheme !== "file") {
    throw new Error("Open a saved .mrk file first.");
  }
  requireSaved(uri);
  const { findings, summary } = await checkOnDisk(server, uri);
  if (summary.files === 0) {
    throw new Error(`${nameOf(uri)} was not checked, because marc-ls.toml excludes it.`);
  }
  const totals =
    `Checked ${counted(summary.records, "record")} from disk: ${counted(summary.errors, "error")}, ` +
    `${counted(summary.warnings, "warning")}, ${counted(summary.infos, "info")}.`;
  // A file that the server sees has its findings in Problems already.
  if (!openDocument(uri)) {
    const shown = findings
      .sort((one, other) => SEVERITIES[one.severity] - SEVERITIES[other.severity])
      .slice(0, serverSettings().maxDiagnostics);
    const rest = ` The ${grouped(shown.length)} most severe are listed; "MARC: Write HTML Report" covers the whole file.`;
    const overview = notice(totals + (shown.length < findings.length ? rest : ""), SEVERITIES.info);
    largeFiles.show(uri, [overview, ...shown.map(toDiagnostic)]);
  }
  void vscode.window.showInformationMessage(withoutLinks(`${nameOf(uri)}: ${totals}`));
  await vscode.commands.executeCommand("workbench.panel.markers.view.focus");
}

export function checkOnDisk(server: Server, uri: vscode.Uri): Promise<Report> {
  return inScratchFolder(async (scratch) => {
    const file = path.join(scratch, "findings.json");
    await runJob(server, `Checking ${nameOf(uri)}`, {
      args: ["check", { file: uri.fsPath }, "--output-format", "json", "--output-file", { file }],
    });
    return JSON.parse(await fs.readFile(file, "utf8")) as Report;
  });
}

function toDiagnostic(finding: Finding): vscode.Diagnostic {
  const { line, column, end_line, end_column } = finding;
  const range = new vscode.Range(line - 1, column - 1, end_line - 1, end_column - 1);
  const diagnostic = new vscode.Diagnostic(range, finding.message, SEVERITIES[finding.severity]);
  diagnostic.source = "marc-ls";
  diagnostic.code = finding.rule;
  return diagnostic;
}
