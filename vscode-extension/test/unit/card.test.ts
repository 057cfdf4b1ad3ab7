import assert from "node:assert/strict";
import { it } from "node:test";
import { type Card, cardPage } from "../../src/views/card";

function cardOf(text: string, count: number): Card {
  const lines = Array<string>(count).fill(text);
  const lists = { paragraphs: lines, notes: lines, numbers: lines };
  return {
    record: 1,
    callNumber: text,
    heading: text,
    ...lists,
    subjects: lines,
    addedEntries: lines,
  };
}

it("keeps every part of a record as text", () => {
  const html = cardPage(cardOf("<i>A&B</i>", 1));
  assert.ok(!html.includes("<i>"));
  assert.equal(html.split("&#60;i&#62;A&#38;B").length - 1, 7);
});

it("numbers subjects in arabic and added entries in roman", () => {
  assert.match(cardPage(cardOf("x", 14)), />14\. x<.*>I\. x<.*>IV\. x<.*>IX\. x<.*>XIV\. x</);
});

it("breaks a call number only between its parts", () => {
  const html = cardPage({ ...cardOf("x", 0), callNumber: "QA76.73.P98 L88 2024" });
  assert.match(html, />QA76\.73<.*>\.P98<.*>L88<.*>2024</);
});

it("gives the text of an 880 its own direction", () => {
  const html = cardPage({ ...cardOf("x", 0), subjects: ["Peace\nשלום"] });
  assert.ok(html.includes('<p dir="auto">1. Peace</p><p dir="auto">שלום</p>'));
});
