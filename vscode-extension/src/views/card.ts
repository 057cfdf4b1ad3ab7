import { grouped } from "../wording";
import { escapeHtml, page } from "./html";

/** A record as a catalogue entry, all in plain text. */
export interface Card {
  record: number;
  callNumber: string;
  heading: string;
  paragraphs: string[];
  notes: string[];
  numbers: string[];
  subjects: string[];
  addedEntries: string[];
}

const STYLE = `
body { padding: 1em; }
article {
  display: flex; flex-wrap: wrap; gap: 0.5em 1.5em; max-width: 42em; padding: 1.5em;
  font: 1.15em/1.5 Georgia, serif; overflow-wrap: anywhere;
  color: var(--vscode-editor-foreground); background: var(--vscode-editorWidget-background);
  border: 1px solid var(--vscode-editorWidget-border, currentColor); border-radius: 4px;
}
.call-number { flex: none; max-width: 100%; }
.entry { flex: 1 1 16em; }
p { margin: 0; }
.heading { font-weight: bold; }
section { margin: 0 0 0.8em 1.5em; }
section p { text-indent: 1.5em; }
footer { margin-top: 0.8em; color: var(--vscode-descriptionForeground); }`;

export function cardPage(card: Card | null): string {
  if (!card) {
    return page(STYLE, "<p>Put the cursor in a record to see it as a catalogue entry.</p>");
  }
  const tracings = [
    ...card.subjects.map((subject, index) => `${index + 1}. ${subject}`),
    ...card.addedEntries.map((entry, index) => `${roman(index + 1)}. ${entry}`),
  ];
  const sections = [card.paragraphs, card.notes, card.numbers, tracings]
    .filter((lines) => lines.length > 0)
    .map((lines) => `<section>${lines.map(paragraph).join("")}</section>`);
  const callNumber =
    card.callNumber && `<div class="call-number">${paragraph(spine(card.callNumber))}</div>`;
  return page(
    STYLE,
    `<article>${callNumber}<div class="entry">
<div class="heading">${paragraph(card.heading)}</div>${sections.join("")}
</div></article><footer>Record ${grouped(card.record)}</footer>`,
  );
}

/** A line for each part, as on a label: at each space, and before the period of a Cutter. */
function spine(callNumber: string): string {
  return callNumber.replace(/\s+|(?<=\d)(?=\.[A-Z]\d)/g, "\n");
}

/** The same text in another script follows a line feed, and takes its own direction. */
function paragraph(text: string): string {
  return text
    .split("\n")
    .map((line) => `<p dir="auto">${escapeHtml(line)}</p>`)
    .join("");
}

const NUMERALS = { C: 100, XC: 90, L: 50, XL: 40, X: 10, IX: 9, V: 5, IV: 4, I: 1 };

function roman(number: number): string {
  const [letters, value] = Object.entries(NUMERALS).find(([, each]) => each <= number) ?? [];
  return letters && value ? letters + roman(number - value) : "";
}
