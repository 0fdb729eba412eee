// The editor knows the areas of a card, and reads EBCDIC.

import assert from "node:assert/strict";

import { eventually } from "../editor";
import { type Scenario, program } from "../scenario";

const card = (text: string) => `${text.padEnd(72)}DECK`;

/** Code page 037, for the characters that the test needs. */
function ebcdicRecords(...lines: string[]): Uint8Array {
  const runs = {
    " ": 0x40,
    ".": 0x4b,
    ABCDEFGHI: 0xc1,
    JKLMNOPQR: 0xd1,
    STUVWXYZ: 0xe2,
    "0123456789": 0xf0,
  };
  const codes = new Map(
    Object.entries(runs).flatMap(([run, first]) =>
      Array.from(run, (it, at) => [it, first + at] as const),
    ),
  );
  return Uint8Array.from(
    lines.map((line) => line.padEnd(80)).join(""),
    (it) => codes.get(it) ?? 0x6f,
  );
}

export const scenario: Scenario = {
  opens: "PAYROLL.cbl",
  files: {
    "KEYS.cpy": `${card("000100 FIRST-STEP.")}\n${card("000200 EXIT.")}\n       LAST-STEP.`,
    "TYPED.cpy": `${card("000100 FIRST-STEP.")}\n${card("000200     EXIT.")}\n`,
    "HOST.cbl": program(["    COPY MASTER."], ["    MOVE 1 TO BALANCE."]),
    "books/MASTER.cpy": ebcdicRecords("000100 01  ACCOUNT.", "000200     05  BALANCE PIC 999."),
  },
  steps: {
    async "each kind of word has its colour, and the margins are dimmed"(editor) {
      await editor.goToWords("PAYROLL.cbl", "MOVE 'WEEKLY");
      await eventually(async () => {
        const colours = await editor.colours("MOVE 'WEEKLY");
        const kinds = ["013200", "MOVE", "'WEEKLY PAYROLL REGISTER'", "TO", "REGISTER-TITLE"];
        const of = (word: string) =>
          colours.get(word.replaceAll(" ", "\u00a0")) ?? assert.fail(word);
        assert.equal(new Set(kinds.map(of)).size, kinds.length);
        assert.equal(of("PAYROLL"), of("013200"));
      });
      const opacity = () =>
        editor
          .line("MOVE 'WEEKLY")
          .getByText("013200")
          .evaluate((it) => getComputedStyle(it).opacity);
      await eventually(async () => assert.equal(await opacity(), "0.65"));
      assert.equal(await editor.group.locator(".view-ruler").count(), 4);
      await editor.screenshot("colours");
      await editor.command("COBOL: Toggle Dimming");
      await eventually(async () => assert.equal(await opacity(), "1"));
    },

    async "a hyphenated word is selected whole"(editor) {
      await editor.goToWords("PAYROLL.cbl", "REGISTER-TITLE.");
      await editor.press("Control+D");
      await editor.statusBar.getByText("(14 selected)").waitFor();
    },

    async "Tab, Enter and comments keep the margins in place"(editor) {
      await editor.open("KEYS.cpy");
      await editor.goTo(3, 18);
      await editor.press("Enter");
      await editor.isAt(4, 12);
      await editor.press("Shift+Tab");
      await editor.isAt(4, 8);
      await editor.goTo(2, 8);
      await editor.press("Tab");
      await editor.isAt(2, 12);
      await editor.press("Control+/");
      await editor.line("000200*").waitFor();
      await editor.goTo(1, 19);
      await editor.press("Enter");
      await editor.isAt(2, 12);
      await editor.type("GOBACK.");
      const lines = [card("000100 FIRST-STEP."), "           GOBACK.", card("000200*    EXIT.")];
      await editor.saves("KEYS.cpy", (text) =>
        assert.deepEqual(text.split("\n").slice(0, 3), lines),
      );
    },

    async "typing leaves the identification in column 73"(editor) {
      await editor.open("TYPED.cpy");
      await editor.goTo(1, 13);
      await editor.press("Backspace", "Backspace", "Backspace", "Backspace", "Backspace");
      await editor.type("1ST");
      await editor.saves("TYPED.cpy", (text) =>
        assert.equal(text.split("\n")[0], card("000100 1ST-STEP.")),
      );
    },

    async "the status bar chooses the dialect and the FIPS level"(editor) {
      await editor.open("PAYROLL.cbl");
      for (const [shown, choice, chosen] of [
        ["FIPS: off", "A: low", "FIPS: A"],
        ["FIPS: A", "As the project says", "FIPS: off"],
        ["DOS/VS COBOL", "COBOL 85", "COBOL 85"],
        ["COBOL 85", "As the project says", "DOS/VS COBOL"],
      ] as const) {
        await editor.statusBar.getByText(shown).click();
        await editor.pick(choice);
        await editor.statusBar.getByText(chosen).waitFor();
      }
    },

    async "an EBCDIC book opens decoded, by F12 or by itself"(editor) {
      await editor.open("HOST.cbl");
      await editor.goToWords("HOST.cbl", "BALANCE");
      await editor.press("F12");
      await editor.line("05  BALANCE PIC 999.").waitFor();
      await editor.isAt(2, 16);
      await editor.command("View: Close All Editors");
      await editor.page.locator(".tab").first().waitFor({ state: "detached" });
      await editor.open("books/MASTER.cpy");
      await editor.line("01  ACCOUNT.").waitFor();
      await eventually(async () => assert.equal(await editor.page.locator(".tab").count(), 1));
      await editor.screenshot("ebcdic");
    },
  },
};
