import * as vscode from "vscode";
import { nameOf } from "../files/choosing";
import { addSchemeRequest, schemeCodesRequest } from "../server/protocol";
import type { Server } from "../server/server";
import { withoutLinks } from "../wording";
import { recordEditor } from "./editor";

const ANOTHER = "Another scheme…";

export async function addScheme(server: Server): Promise<void> {
  const textDocument = { uri: recordEditor().document.uri.toString() };
  const code = await chooseCode(server);
  if (!code) {
    return;
  }
  const [file] =
    (await vscode.window.showOpenDialog({
      title: `Your copy of ${code}`,
      openLabel: "Add Scheme",
    })) ?? [];
  if (!file) {
    return;
  }
  const params = { textDocument, code, file: file.toString() };
  const { settings } = await server.request(addSchemeRequest, params);
  void vscode.window.showInformationMessage(
    withoutLinks(`${settings} now names ${nameOf(file)} as your copy of ${code}.`),
  );
}

async function chooseCode(server: Server): Promise<string | undefined> {
  const schemes = await server.request(schemeCodesRequest, {});
  const items = schemes.map(({ code, name }) => ({ label: code, description: name }));
  const title = "Add classification scheme";
  const chosen = await vscode.window.showQuickPick(
    [...items, { label: ANOTHER, alwaysShow: true }],
    { title, placeHolder: "Which scheme do you have a file of?", matchOnDescription: true },
  );
  if (chosen?.label !== ANOTHER) {
    return chosen?.label;
  }
  const prompt = "Type the code that your records give in $2, with no spaces.";
  const typed = await vscode.window.showInputBox({
    title,
    prompt,
    validateInput: (text) => (/^[^\s$]+$/.test(text.trim()) ? null : prompt),
  });
  return typed?.trim();
}
