import * as vscode from "vscode";
import { fixedFieldsRequest } from "../editing/requests";
import type { Server } from "../server/server";
import { counted, grouped } from "../wording";
import type { Comparison } from "./comparison";
import { placesOf } from "./places";
import { choose, chooseOrType } from "./prompts";
import { Questions } from "./questions";
import type { BatchFile, Preview, Step } from "./requests";

const APPLY = { label: "Apply", description: "as one step to undo" };
const NARROW = { label: "Only where…", description: "add a condition" };
const APPLY_AND_SAVE = {
  label: "Apply, and save to a task…",
  description: "for the next delivery",
};
const SAVE = { label: "Only save to a task…" };

/** Makes one step of `marc-ls edit` from answers, and shows what it would do before it does. */
export async function guidedEdit(
  server: Server,
  file: BatchFile,
  comparison: Comparison,
  given?: Step,
): Promise<void> {
  const [batch, fixed] = await waiting("Counting the fields", () =>
    Promise.all([
      file.overview(),
      server.request(fixedFieldsRequest, {
        textDocument: { uri: file.uri },
        position: { line: 0, character: 0 },
      }),
    ]),
  );
  if (!batch) {
    throw new Error("This file is still being opened. Try again.");
  }
  const positions = fixed?.fields.flatMap((field) => field.elements) ?? [];
  const questions = new Questions(batch, placesOf(batch, positions));
  const { step, choice } = await review(file, comparison, questions, given).finally(() =>
    comparison.close(),
  );
  if (choice === SAVE || choice === APPLY_AND_SAVE) {
    const tasks = batch.tasks.map((value) => ({ label: value, value }));
    const hint = "Type a name for a new task, or choose one to add this step to";
    await file.saveStep(await chooseOrType("Save to a task", tasks, hint), step);
  }
  if (choice !== SAVE) {
    await waiting("Editing the records", () => file.edit({ steps: [step] }));
  }
}

export function waiting<Result>(title: string, work: () => Promise<Result>): Thenable<Result> {
  return vscode.window.withProgress({ location: vscode.ProgressLocation.Window, title }, work);
}

async function review(
  file: BatchFile,
  comparison: Comparison,
  questions: Questions,
  given?: Step,
): Promise<{ step: Step; choice: vscode.QuickPickItem }> {
  let step = given ?? (await questions.step());
  const where: string[] = [];
  for (;;) {
    const whole = where.length > 0 ? { ...step, where } : step;
    const preview = await waiting("Trying the edit", () => file.preview(whole));
    if ("problem" in preview) {
      await choose("That cannot be done", [{ label: "Try again", detail: preview.problem }]);
      step = where.pop() === undefined ? await questions.step() : step;
      continue;
    }
    await comparison.show(preview);
    const apply = { ...APPLY, detail: preview.warnings.join(" ") || undefined };
    const choices = preview.changed ? [apply, NARROW, APPLY_AND_SAVE, SAVE] : [SAVE, NARROW];
    const conditions = where.length > 0 ? `Only where ${where.join(", and ")}` : undefined;
    const choice = await choose<vscode.QuickPickItem>(verdict(preview), choices, conditions);
    if (choice !== NARROW) {
      return { step: whole, choice };
    }
    where.push(await questions.condition());
  }
}

function verdict({ changed, records, fields, warnings }: Preview): string {
  if (changed === 0) {
    return "This changes no record in this file";
  }
  const harm = warnings.length > 0 ? ", and causes new errors" : "";
  const share = `${grouped(changed)} of ${counted(records, "record")}`;
  return `This changes ${counted(fields, "field")} in ${share}${harm}`;
}
