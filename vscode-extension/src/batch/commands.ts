import * as vscode from "vscode";
import { registerCommand } from "../commands/register";
import type { Server } from "../server/server";
import { withoutLinks } from "../wording";
import { Comparison } from "./comparison";
import { guidedEdit, waiting } from "./guided-edit";
import { choose } from "./prompts";
import type { BatchFile } from "./requests";
import type { Row } from "./rows";
import { BatchView } from "./view";

const WITH_ERRORS = { where: ["finding error"] };

/** The Batch view, the buttons of its rows, and the commands that work on a whole file. */
export function offerBatchWork(server: Server): vscode.Disposable {
  const view = new BatchView(server);
  const comparison = new Comparison();
  const commands: Record<string, (file: BatchFile, row: Row) => Thenable<void>> = {
    editBatch: (file) => guidedEdit(server, file, comparison),
    deletePlace: (file, { place = "" }) => guidedEdit(server, file, comparison, { delete: place }),
    runTask: async (file, row) => {
      const task = row.task ?? (await chooseTask(file));
      await waiting("Running the task", () => file.edit({ task }));
    },
    setAside: (file) =>
      waiting("Setting records aside", () =>
        file.extract("errors", { ...WITH_ERRORS, remove: true }),
      ),
    fixCause: (file, { cause }) =>
      waiting("Fixing", async () => cause && file.edit({ rule: cause.rule, cause: cause.cause })),
    ignoreCause: ignore,
    extract: (file, row) => waiting("Extracting records", () => extract(file, row)),
  };
  return vscode.Disposable.from(
    view,
    comparison,
    registerCommand(server, "showBatch", async () => {
      await vscode.commands.executeCommand("marc-ls.batch.focus");
    }),
    ...Object.entries(commands).map(([name, run]) =>
      registerCommand(server, name, async (row) => {
        await run(view.file, row ?? {});
        view.refresh();
      }),
    ),
  );
}

async function chooseTask(file: BatchFile): Promise<string> {
  const tasks = (await waiting("Finding the tasks", () => file.overview()))?.tasks ?? [];
  if (tasks.length === 0) {
    throw new Error('There is no saved task. Make one with "MARC: Edit Every Record".');
  }
  return (
    await choose(
      "Run a task",
      tasks.map((label) => ({ label })),
    )
  ).label;
}

async function ignore(file: BatchFile, { cause }: Row): Promise<void> {
  if (cause?.tag) {
    await file.ignore(cause.rule, cause.tag);
    const message = `marc-ls.toml ignores ${cause.rule} for ${cause.tag}.`;
    void vscode.window.showInformationMessage(withoutLinks(message));
  }
}

function extract(file: BatchFile, { cause, place }: Row): Promise<void> {
  if (cause) {
    return file.extract(cause.rule, { rule: cause.rule, cause: cause.cause });
  }
  return place
    ? file.extract(place, { where: [`has ${place}`] })
    : file.extract("errors", WITH_ERRORS);
}
