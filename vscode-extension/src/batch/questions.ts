/** A step or a condition, put together from answers. */
import type { PlaceChoice, Part } from "./places";
import { ANY_TEXT, ask, choose, chooseOrType } from "./prompts";
import type { Batch, Step } from "./requests";

const FIELDS: Part[] = ["block", "field", "control"];
const VALUES: Part[] = ["subfield", "control", "indicator", "position"];
const EVERYWHERE: Part[] = [...FIELDS, ...VALUES];
const TAG = { pattern: /^[0-9A-Za-z]{3}$/, advice: "A tag is three digits, such as 590." };
const CODE = { pattern: /^[0-9a-z]$/, advice: "A code is one small letter or digit." };
const INDICATOR = { pattern: /^[0-9 \\#]?$/, advice: "An indicator is one digit, or blank." };
const MNEMONICS: Record<string, string> = { $: "{dollar}", "{": "{lcub}", "}": "{rcub}" };

export class Questions {
  constructor(
    private readonly batch: Batch,
    private readonly places: PlaceChoice[],
  ) {}

  async step(): Promise<Step> {
    const actions: [string, (title: string) => Promise<Step>][] = [
      ["Delete a field or subfield", (title) => this.deletion(title)],
      ["Add a field", async (title) => ({ add: await newField(title) })],
      ["Replace text", (title) => this.replacement(title, "replace", "The text to look for")],
      ["Put text in front, such as a proxy", (title) => this.prefix(title)],
      ["Set a subfield, indicator or position", (title) => this.setting(title)],
      ["Copy a field or value", (title) => this.copy(title)],
      ["Change a tag or subfield code", (title) => this.retag(title)],
      ["Fix findings", (title) => this.fix(title)],
      ["Sort the fields", () => Promise.resolve({ sort: true })],
      [
        "Replace by regular expression",
        (title) => this.replacement(title, "replace-regex", "The regular expression"),
      ],
    ];
    const items = actions.map(([label, build]) => ({ label, build }));
    const { label, build } = await choose("Edit every record", items, "What is to be done?");
    return build(label);
  }

  async condition(): Promise<string> {
    const title = "Only where";
    const withText =
      (verb: string, not = "") =>
      async () =>
        `${not}${await this.place(title, EVERYWHERE)} ${verb} ${await ask(title, "The text")}`;
    const present = (not: string) => async () =>
      `${not}has ${await this.place(title, [...FIELDS, "subfield"])}`;
    const { build } = await choose(title, [
      { label: "A value contains some text", build: withText("contains") },
      { label: "A value does not contain some text", build: withText("contains", "not ") },
      { label: "A value is exactly", build: withText("is") },
      { label: "A value is not", build: withText("is", "not ") },
      { label: "A field or subfield is there", build: present("") },
      { label: "A field or subfield is missing", build: present("not ") },
      { label: "The record has errors", build: () => Promise.resolve("finding error") },
      { label: "The record has no errors", build: () => Promise.resolve("not finding error") },
    ]);
    return build();
  }

  private async deletion(title: string): Promise<Step> {
    return { delete: await this.place(title, [...FIELDS, "subfield"]) };
  }

  private async replacement(title: string, action: string, prompt: string): Promise<Step> {
    return {
      [action]: await this.place(title, EVERYWHERE),
      old: await ask(title, prompt),
      new: await ask(title, "The text to put in its place, or nothing to remove it", ANY_TEXT),
    };
  }

  private async prefix(title: string): Promise<Step> {
    const prefix = await this.place(title, ["subfield", "control"]);
    return { prefix, text: await ask(title, `The text to put in front of ${prefix}`) };
  }

  private async setting(title: string): Promise<Step> {
    const set = await this.place(title, VALUES);
    return { set, text: await ask(title, `The new value of ${set}; for a blank, a space`) };
  }

  private async copy(title: string): Promise<Step> {
    const copy = await this.place(title, ["field", ...VALUES]);
    const tag = await ask(title, `The tag to copy ${copy} to`, TAG);
    const isWholeField = copy.length === 3 && !copy.startsWith("00");
    const hasCode = !isWholeField && !tag.startsWith("00");
    return { copy, to: hasCode ? `${tag}$${await ask(title, "The subfield's code", CODE)}` : tag };
  }

  private async retag(title: string): Promise<Step> {
    const retag = await this.place(title, [...FIELDS, "subfield"]);
    return retag.length > 3
      ? { retag, to: `${retag.slice(0, 3)}$${await ask(title, "The new code", CODE)}` }
      : { retag, to: await ask(title, "The new tag", TAG) };
  }

  private async fix(title: string): Promise<Step> {
    // A rule is described by its commonest cause.
    const fixable = this.batch.causes.filter((cause) => cause.fixable);
    const rules = fixable
      .filter((cause) => fixable.find(({ rule }) => rule === cause.rule) === cause)
      .map(({ rule, cause }) => ({ label: rule, description: cause, rule }));
    const safe = { label: "Every safe fix", description: "", rule: "ALL" };
    return { fix: (await choose(title, [safe, ...rules])).rule };
  }

  private place(title: string, parts: Part[]): Promise<string> {
    const choices = this.places.filter(({ part }) => parts.includes(part));
    return chooseOrType(title, choices, "Where? Type a tag or a name");
  }
}

async function newField(title: string): Promise<string> {
  const tag = await ask(title, "The tag", TAG);
  if (tag.startsWith("00")) {
    return `=${tag}  ${escaped(await ask(title, "The text"))}`;
  }
  let line = `=${tag}  `;
  for (const which of ["first", "second"]) {
    const value = await ask(title, `The ${which} indicator, or nothing for a blank`, INDICATOR);
    line += /\d/.test(value) ? value : "\\";
  }
  let code = await ask(title, "The first subfield's code, such as a", CODE);
  while (code) {
    line += `$${code}${escaped(await ask(title, `The text of $${code}`))}`;
    const codeOrNone = { ...CODE, pattern: /^[0-9a-z]?$/ };
    code = await ask(title, "The next subfield's code, or nothing to finish", codeOrNone);
  }
  return line;
}

function escaped(text: string): string {
  return text.replace(/[${}]/g, (character) => MNEMONICS[character] ?? character);
}
