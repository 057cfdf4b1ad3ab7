/** Questions that stay open when the focus moves, and cancel the command if they are dismissed. */
import * as vscode from "vscode";

export interface Choice extends vscode.QuickPickItem {
  value: string;
}

export async function choose<Item extends vscode.QuickPickItem>(
  title: string,
  items: Item[],
  placeHolder?: string,
): Promise<Item> {
  const options = { title, placeHolder, ignoreFocusOut: true, matchOnDescription: true };
  return answered(await vscode.window.showQuickPick(items, options));
}

/** What is typed is offered too, after whatever it matches. */
export function chooseOrType(title: string, choices: Choice[], hint: string): Promise<string> {
  const picker = Object.assign(vscode.window.createQuickPick<Choice>(), {
    title,
    items: choices,
    placeholder: hint,
    ignoreFocusOut: true,
    matchOnDescription: true,
  });
  picker.onDidChangeValue((typed) => {
    const value = typed.trim();
    const isListed = choices.some(({ label, description = "" }) =>
      `${label} ${description}`.toLowerCase().includes(value.toLowerCase()),
    );
    const isExact = choices.some((choice) => choice.value === value);
    const isWanted = !isListed || (!isExact && /^\d\w\w/.test(value));
    picker.items = isWanted
      ? [{ label: value, description: "as typed", value }, ...choices]
      : choices;
  });
  return new Promise<string>((resolve, reject) => {
    picker.onDidAccept(() => {
      if (picker.selectedItems[0]) {
        resolve(picker.selectedItems[0].value);
      }
    });
    picker.onDidHide(() => reject(new vscode.CancellationError()));
    picker.show();
  }).finally(() => picker.dispose());
}

export async function ask(
  title: string,
  prompt: string,
  wanted: { pattern: RegExp; advice: string } = { pattern: /./, advice: "Type some text." },
): Promise<string> {
  const validateInput = (text: string) => (wanted.pattern.test(text) ? undefined : wanted.advice);
  return answered(
    await vscode.window.showInputBox({ title, prompt, validateInput, ignoreFocusOut: true }),
  );
}

export const ANY_TEXT = { pattern: /^/, advice: "" };

function answered<Answer>(answer: Answer | undefined): Answer {
  if (answer === undefined) {
    throw new vscode.CancellationError();
  }
  return answer;
}
