/** What a fixed field's line should be after some typing. No VS Code API. */

/** Columns count from the start of the line. */
export interface Change {
  start: number;
  end: number;
  text: string;
}

/** The lengths that are right for a field's data. */
export interface Lengths {
  least: number;
  most: number;
}

export const DATA_START = "=008  ".length;
export const FIXED_FIELD = /^=(LDR|00[678]) {2}/;

/**
 * The edits, in order of place, that make it as if these changes had overwritten.
 * Typing over a selection starts a new run: a template's stops move with the text, and not by column.
 */
export function mendings(before: string, changes: Change[], lengths: Lengths): Change[] {
  const next = changes.findIndex(({ start, end, text }, index) => index && end > start && text);
  const run = next < 0 ? changes : changes.slice(0, next);
  const later = changes.slice(run.length);
  const last = run.at(-1);
  if (!last) {
    return [];
  }
  const [line, wanted] = [applied(before, run), overwritten(before, run, lengths)];
  const surplus = line.length - wanted.length;
  const rest = mendings(line, later, {
    least: lengths.least + surplus,
    most: lengths.most + surplus,
  });
  const own = later.reduce(
    movedBy,
    line === wanted ? undefined : difference(line, wanted, last.start + last.text.length),
  );
  const isApart = own && rest.every(({ start, end }) => end < own.start || start > own.end);
  return (isApart ? [own, ...rest] : rest).sort((one, other) => one.start - other.start);
}

export function applied(before: string, changes: Change[]): string {
  return changes.reduce(
    (line, { start, end, text }) => line.slice(0, start) + text + line.slice(end),
    before,
  );
}

/** The cursor is at the same column whether keys insert or overwrite, so they can be replayed. */
function overwritten(before: string, changes: Change[], lengths: Lengths): string {
  const isRight = ({ length }: string) =>
    lengths.least <= length - DATA_START && length - DATA_START <= lengths.most;
  return changes.reduce((line, { start, end, text }) => {
    const inserted = line.slice(0, start) + text + line.slice(end);
    const reachesEnd = end >= line.length;
    const startsAfresh = start === DATA_START && reachesEnd;
    const fits = start + text.length <= line.length;
    if (!isRight(line) || startsAfresh || !fits || (reachesEnd && isRight(inserted))) {
      return inserted;
    }
    const padded = text.padEnd(Math.min(end, line.length) - start, blankOf(line));
    return line.slice(0, start) + padded + line.slice(start + padded.length);
  }, before);
}

/** The line before a change, with blanks for what that removed, which VS Code does not tell. */
export function lineBefore(line: string, { start, end, text }: Change): string {
  return line.slice(0, start) + blankOf(line).repeat(end - start) + line.slice(start + text.length);
}

/** The least change that starts no later than the cursor, so that a snippet's stops stay whole. */
function difference(line: string, wanted: string, cursor: number): Change {
  const shorter = Math.min(line.length, wanted.length);
  let start = 0;
  while (start < Math.min(cursor, shorter) && line[start] === wanted[start]) {
    start++;
  }
  let kept = 0;
  while (start + kept < shorter && line.at(-1 - kept) === wanted.at(-1 - kept)) {
    kept++;
  }
  return { start, end: line.length - kept, text: wanted.slice(start, wanted.length - kept) };
}

/** Where an edit belongs after a later change, or nowhere if that has typed over its place. */
function movedBy(edit: Change | undefined, { start, end, text }: Change): Change | undefined {
  if (!edit || start >= edit.end) {
    return edit;
  }
  const shift = text.length - (end - start);
  return end <= edit.start
    ? { ...edit, start: edit.start + shift, end: edit.end + shift }
    : undefined;
}

function blankOf(line: string): string {
  return line.startsWith("=LDR") && !line.includes("\\") ? " " : "\\";
}
