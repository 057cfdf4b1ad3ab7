import assert from "node:assert/strict";
import { describe, it } from "node:test";
import { applied, type Change, lineBefore, mendings } from "../../src/editing/overwriting";

const SIX = { least: 6, most: 6 };
const LINE = "=008  abcdef";
const at = (position: number, removed: number, text: string) => ({
  start: 6 + position,
  end: 6 + position + removed,
  text,
});

function overwritten(before: string, changes: Change[], lengths: typeof SIX): string {
  return applied(applied(before, changes), mendings(before, changes, lengths).reverse());
}

describe("overwriting", () => {
  for (const [name, changes, wanted] of [
    ["a key overwrites", [at(1, 0, "x")], "axcdef"],
    ["keys typed ahead overwrite in turn", [at(1, 0, "x"), at(2, 0, "y"), at(4, 0, "z")], "axydzf"],
    ["Backspace and Delete blank", [at(5, 1, ""), at(0, 1, "")], "\\bcde\\"],
    ["a selection is padded", [at(1, 3, "x"), at(2, 0, "y")], "axy\\ef"],
    ["the next stop is found where it moved to", [at(0, 2, "x"), at(3, 2, "y")], "x\\cdy\\"],
    ["so is the stop before", [at(4, 2, "y"), at(0, 2, "x")], "x\\cdy\\"],
    ["a paste overwrites", [at(2, 1, "xyz")], "abxyzf"],
    ["a paste that does not fit removes nothing", [at(4, 0, "xyz")], "abcdxyzef"],
    ["a key at the end is added", [at(6, 0, "x")], "abcdefx"],
    ["replacing everything starts afresh", [at(0, 6, "x"), at(1, 0, "y")], "xy"],
  ] as const) {
    it(name, () => assert.equal(overwritten(LINE, [...changes], SIX), `=008  ${wanted}`));
  }

  it("lets a field of the wrong length be mended, and then guards it", () => {
    assert.equal(overwritten("=008  abdef", [at(2, 0, "c"), at(3, 0, "x")], SIX), "=008  abcxef");
  });

  it("lets a 007 drop optional positions from its end", () => {
    assert.equal(overwritten(LINE, [at(4, 2, "")], { least: 4, most: 6 }), "=008  abcd");
  });

  it("blanks a leader in its own way", () => {
    assert.equal(overwritten("=LDR  abc ef", [at(0, 1, "")], SIX), "=LDR   bc ef");
    assert.equal(overwritten("=LDR  abc\\ef", [at(0, 1, "")], SIX), "=LDR  \\bc\\ef");
  });

  it("works out the length of the line before a change", () => {
    assert.equal(lineBefore("=008  axef", at(1, 3, "x")), "=008  a\\\\\\ef");
  });

  it("mends at the cursor, even in a run of equal characters", () => {
    assert.deepEqual(mendings("=008  aaaaaa", [at(1, 0, "a")], SIX), [at(2, 1, "")]);
  });
});
