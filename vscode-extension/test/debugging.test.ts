// The operands that hover and inline values evaluate, and the reading of coverage.

import assert from "node:assert/strict";
import { test } from "node:test";

import { parseLcov } from "../src/lcov";
import { operandAt, operands } from "../src/operands";

const texts = (line: string) => operands(line, 8).map((it) => it.text);

void test("an operand has its qualifiers and subscripts, and no literal or margin is one", () => {
  const card = "AB0010     MOVE 'X Y' TO PAY OF REC (I, 2) 1ST.".padEnd(72) + "PAYROLL";
  assert.deepEqual(texts(card), ["MOVE", "TO", "PAY OF REC (I, 2)", "I", "1ST"]);
  assert.deepEqual(texts("      * MOVE A TO B"), []);
  assert.deepEqual(texts("\tADD A"), ["ADD", "A"]);
});

void test("the pointer on a subscript means the subscript", () => {
  const card = "           ADD PAY (I) TO X.";
  assert.equal(operandAt(card, card.indexOf("PAY"), 8)?.text, "PAY (I)");
  assert.equal(operandAt(card, card.indexOf("I)"), 8)?.text, "I");
  assert.equal(operandAt(card, 2, 8), undefined);
});

void test("the counts of a file that has two records are added", () => {
  const text = "SF:a b.cpy\nFN:1,X\nDA:3,2\nDA:4,0\nend_of_record\r\nSF:a b.cpy\r\nDA:3,5\n";
  assert.deepEqual([...(parseLcov(text).get("a b.cpy") ?? [])].flat(), [3, 7, 4, 0]);
});
