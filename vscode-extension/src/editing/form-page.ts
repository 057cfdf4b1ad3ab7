import { randomUUID } from "node:crypto";
import { drawForm } from "./form-script";

const STYLE = `
body { padding: 4px 16px; }
section { display: flex; gap: 8px; padding: 4px 0; }
section + section { border-top: 1px solid var(--vscode-panel-border); }
h2 { flex: 0 0 5em; margin: 3px 0; font-size: inherit; }
p { margin: 3px 0; }
.grid { flex: 1; display: grid; grid-template-columns: repeat(auto-fill, minmax(12.5em, 1fr)); gap: 3px 4px; }
.element { display: flex; align-items: center; gap: 4px; }
label { flex: 0 0 4.1em; text-align: right; }
input, select { height: 22px; box-sizing: border-box; border-radius: 2px; }
input {
  flex: none; width: calc(var(--width) * 1ch + 10px); padding: 0 3px;
  font-family: var(--vscode-editor-font-family);
  color: var(--vscode-input-foreground); background: var(--vscode-input-background);
  border: 1px solid var(--vscode-settings-textInputBorder, var(--vscode-panel-border));
}
select {
  flex: 1; width: 0; font: inherit; text-overflow: ellipsis;
  color: var(--vscode-dropdown-foreground); background: var(--vscode-dropdown-background);
  border: 1px solid var(--vscode-dropdown-border);
}
.unknown input { border-color: var(--vscode-inputValidation-errorBorder); }
footer {
  position: sticky; bottom: 0; padding: 3px 0;
  color: var(--vscode-descriptionForeground); background: var(--vscode-panel-background);
}
`;

/** A page that runs its one script and loads nothing. Record text reaches it only as messages. */
export function formPage(): string {
  const nonce = randomUUID();
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'">
<style nonce="${nonce}">${STYLE}</style>
</head>
<body><script nonce="${nonce}">(${drawForm.toString()})(acquireVsCodeApi());</script></body>
</html>`;
}
