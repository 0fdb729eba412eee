import assert from "node:assert/strict";
import { test } from "node:test";

import * as card from "../src/card";

const punched = (text: string) => `${text}${" ".repeat(72 - Array.from(text).length)}PAYROLL1`;

/** `|` is the cursor, which takes no column. */
function after(key: typeof card.tab, line: string, identified = false): string {
  const text = line.replace("|", "");
  const change = key(identified ? punched(text) : text, line.indexOf("|"), 8);
  if (identified) assert.equal(Array.from(change.text).slice(72, 80).join(""), "PAYROLL1");
  const marked = `${change.text.slice(0, change.cursor)}|${change.text.slice(change.cursor)}`;
  return marked.replace(/ *PAYROLL1/, "");
}

test("Tab stops at the indicator, at both areas, and then every four columns to 73", () => {
  const stops = [];
  for (let change = { text: "", cursor: 0 }; stops.length < 20; stops.push(change.cursor + 1)) {
    change = card.tab(change.text, change.cursor, 8);
  }
  assert.deepEqual([...stops.slice(0, 5), ...stops.slice(-4)], [7, 8, 12, 16, 20, 68, 72, 73, 73]);
});

test("Tab passes over the sequence area, and moves code but not the identification", () => {
  assert.equal(after(card.tab, "00|0100 EXIT.", true), "000100| EXIT.");
  assert.equal(after(card.tab, "000100 |MOVE '😀' TO A.", true), "000100     |MOVE '😀' TO A.");
  assert.equal(after(card.tab, "\t|EXIT."), "           |EXIT.");
});

test("Tab pushes no code past column 72", () => {
  const line = `       |${"A".repeat(62)}`;
  assert.equal(after(card.tab, line), line);
});

test("Shift+Tab brings code back, no further than area A", () => {
  assert.equal(after(card.outdent, "000100       EX|IT.", true), "000100     EX|IT.");
  assert.equal(after(card.outdent, "000100     |EXIT.", true), "000100 |EXIT.");
  assert.equal(after(card.outdent, "000100 EX|IT.", true), "000100 EX|IT.");
  assert.equal(after(card.outdent, "           |"), "       |");
});

test("a block moves as one, or not at all", () => {
  const block = [punched("000100 IF A"), "000200*NOTE", "000300   EXIT."];
  const moved = [punched("000100     IF A"), "000200*NOTE", "000300       EXIT."];
  assert.deepEqual(card.shift(block, "right", 8), moved);
  assert.deepEqual(card.shift(moved, "left", 8), block);
  for (const obstacle of [`       ${"A".repeat(65)}`, "      -    'REST'."]) {
    assert.deepEqual(card.shift([...block, obstacle], "right", 8), [...block, obstacle]);
  }
});

test("Enter keeps the indent, and leaves both margins on their card", () => {
  for (const [line, expected] of [
    ["000100       EXIT.|", "000100       EXIT.\n             |"],
    ["000100     MOVE A| TO B.", "000100     MOVE A\n           |TO B."],
    ["000100 FIRST-STEP.|", "000100 FIRST-STEP.\n           |"],
    ["000100* ONE| TWO", "000100* ONE\n      * |TWO"],
    ["000100* ONE|", "000100* ONE\n        |"],
    ["000100D    EXIT.|", "000100D    EXIT.\n      D    |"],
    ["00|0100     EXIT.", "000100     EXIT.\n           |"],
  ] as const) {
    assert.equal(after(card.enter, line, true), expected);
  }
  assert.equal(after(card.enter, "|000100 EXIT."), "\n|000100 EXIT.");
  assert.equal(after(card.enter, `${punched("000100 A")}|`), "000100 A\n       |");
});

test("only cards with something in a margin need that Enter", () => {
  const lines = ["           EXIT.", "\tEXIT.", "000100", "      *", punched("")];
  assert.deepEqual(
    lines.map((line) => card.hasMargins(line, 8)),
    [false, false, true, true, true],
  );
});

test("a second toggle undoes the first, whatever the indicators are", () => {
  const lines = [punched("000100 A."), "", "      -    'B'.", "      D    EXIT.", "      *WHY"];
  const comments = [punched("000100*A."), "", "      *-   'B'.", "      *D   EXIT.", "      **WHY"];
  assert.deepEqual(card.toggleComment(lines, 8), comments);
  assert.deepEqual(card.toggleComment(comments, 8), lines);
  assert.deepEqual(card.toggleComment([""], 8), ["      *"]);
  assert.deepEqual(card.toggleComment(["\tEXIT."], 8), ["      * EXIT."]);
});

test("margins count characters and tab stops", () => {
  assert.deepEqual(card.margins(punched("000100 '😀'"), 8), [6, 73]);
  assert.deepEqual(card.margins(`\t${"A".repeat(70)}`, 8), [1, 65]);
  assert.deepEqual(card.margins("001", 8), [3, 3]);
});

test("the identification comes back to column 73, but never over code", () => {
  assert.equal(card.identificationOf(punched("000100 A"), 8), "PAYROLL1");
  assert.equal(card.identificationOf(" ".repeat(80), 8), "");
  const mend = (body: string) => card.realigned(`${body}ID`, "ID", 8);
  assert.deepEqual(mend("A".padEnd(70)), { start: 70, end: 70, blanks: "  " });
  assert.deepEqual(mend("A".padEnd(75)), { start: 72, end: 75, blanks: "" });
  assert.equal(mend("A".padEnd(72)), undefined);
  assert.equal(mend("A".repeat(73)), undefined);
});
