/** The rows of the Batch view. Their context values choose the buttons in package.json. */
import * as vscode from "vscode";
import { counted, grouped } from "../wording";
import type { Batch, Cause, FieldCount } from "./requests";

const { Collapsed, Expanded, None } = vscode.TreeItemCollapsibleState;
const COLOURS = {
  error: "problemsErrorIcon.foreground",
  warning: "problemsWarningIcon.foreground",
  info: "problemsInfoIcon.foreground",
};

export interface Row extends Omit<vscode.TreeItem, "resourceUri"> {
  children?: Row[];
  cause?: Cause;
  place?: string;
  task?: string;
}

export function rowsOf(batch: Batch, uri: vscode.Uri): Row[] {
  const tags = batch.fields.filter(({ key }) => !key.includes("$"));
  const causes = batch.causes.map((cause) => causeRow(cause, uri));
  const fields = tags.map((field) => fieldRow(field, batch.fields));
  return [
    ...(batch.recordsWithErrors ? [errorsRow(batch.recordsWithErrors)] : []),
    ...group("Tasks", batch.tasks.map(taskRow)),
    ...group("Causes", causes),
    ...group("Fields", fields),
  ];
}

function group(label: string, children: Row[]): Row[] {
  const description = grouped(children.length);
  const row = { id: label, label, description, children, collapsibleState: Expanded };
  return children.length > 0 ? [row] : [];
}

function errorsRow(records: number): Row {
  const label = `${counted(records, "record")} with errors`;
  return { id: "errors", label, iconPath: icon("error"), contextValue: "errors" };
}

function causeRow(cause: Cause, uri: vscode.Uri): Row {
  const { findings, records, fixable, line } = cause;
  const counts = `${counted(findings, "finding")} in ${counted(records, "record")}`;
  const first = { selection: new vscode.Range(line, 0, line, 0) };
  return {
    id: `${cause.rule} ${cause.cause}`,
    label: `${grouped(findings)} × ${cause.cause}`,
    tooltip: `${cause.cause}\n${counts}, ${grouped(fixable)} with a fix (${cause.rule})`,
    iconPath: icon(cause.severity),
    contextValue: `cause${fixable ? " fixable" : ""}${cause.tag ? " tagged" : ""}`,
    command: { title: "Show the First", command: "vscode.open", arguments: [uri, first] },
    cause,
  };
}

function fieldRow({ key, name, occurrences, records }: FieldCount, all: FieldCount[]): Row {
  const subfields = all.filter((each) => each.key.startsWith(`${key}$`));
  const counts = `${grouped(occurrences)} in ${counted(records, "record")}`;
  return {
    id: `field ${key}`,
    label: key,
    description: `${counts}  ${name}`,
    tooltip: `${key} ${name}\n${counts}`,
    children: subfields.map((subfield) => fieldRow(subfield, [])),
    collapsibleState: subfields.length > 0 ? Collapsed : None,
    contextValue: key === "LDR" ? undefined : "field",
    place: key,
  };
}

function taskRow(task: string): Row {
  const iconPath = new vscode.ThemeIcon("tasklist");
  return { id: `task ${task}`, label: task, iconPath, contextValue: "task", task };
}

function icon(severity: Cause["severity"]): vscode.ThemeIcon {
  return new vscode.ThemeIcon(severity, new vscode.ThemeColor(COLOURS[severity]));
}
