import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { createOnigScanner, createOnigString, loadWASM } from "vscode-oniguruma";
import { INITIAL, Registry, parseRawGrammar } from "vscode-textmate";

import { type Grammar, fragmentGrammar, listingGrammar, sourceGrammar } from "../grammars/cobol";
import { markFragments } from "../src/fragments";

const engine = loadWASM(readFileSync(require.resolve("vscode-oniguruma/release/onig.wasm")));

/** For each line, each token that has a scope, as `text=scope`. */
async function tokens(grammar: Grammar, lines: string[]): Promise<string[][]> {
  const registry = new Registry({
    onigLib: engine.then(() => ({ createOnigScanner, createOnigString })),
    loadGrammar: () => Promise.resolve(parseRawGrammar(JSON.stringify(grammar), "grammar.json")),
  });
  const loaded = (await registry.loadGrammar(grammar.scopeName)) ?? assert.fail();
  let state = INITIAL;
  return lines.map((line) => {
    const result = loaded.tokenizeLine(line, state);
    state = result.ruleStack;
    return result.tokens.flatMap(({ startIndex, endIndex, scopes }) => {
      const [text, scope] = [line.slice(startIndex, endIndex).trim(), scopes.slice(1).at(-1)];
      return text && scope
        ? [
            `${text}=${
              scope
                .replace(/\.cobol$/, "")
                .split(".")
                .at(-1) ?? ""
            }`,
          ]
        : [];
    });
  });
}

function check(title: string, grammar: Grammar, cases: [string, string][]): void {
  test(title, async () => {
    const found = await tokens(
      grammar,
      cases.map(([line]) => line),
    );
    assert.deepEqual(
      found.map((line) => line.join(" ")),
      cases.map(([, expected]) => expected),
    );
  });
}

const punched = (text: string, identification: string) => text.padEnd(72) + identification;

check("the margins are never code", sourceGrammar, [
  [
    punched("MOVE'1     EXIT.", "MOVE 'A"),
    "MOVE'1=sequence-area EXIT=verb MOVE 'A=identification-area",
  ],
  [`${" ".repeat(68)}MOVEMENT`, "MOVE=verb MENT=identification-area"],
  [punched("           'OPEN", "ID'"), "'OPEN=single ID'=identification-area"],
  ["      -    'REST' ZERO.", "-=indicator 'REST'=single ZERO=language"],
  [punched("000100* MOVE", "ID"), "000100=sequence-area *=line MOVE=line ID=identification-area"],
  ["      D    GOBACK.", "D=indicator GOBACK=verb"],
  ["      X    GOBACK.", "X=indicator GOBACK=verb"],
  ["\tGOBACK.", "GOBACK=verb"],
  ["0001", "0001=sequence-area"],
  ["000100", "000100=sequence-area"],
]);

check("a book's entries need no division", sourceGrammar, [
  ["       01  PAY-DATE.", "01=numeric PAY-DATE=other"],
  [
    "           05 A pic is $$9.99- comp-3.",
    "05=numeric A=other pic is=other $$9.99-=picture comp-3=type",
  ],
  [
    "           05 B PIC X(3), VALUE 'A''B'.",
    "05=numeric B=other PIC=other X(3)=picture VALUE=other 'A''B'=single",
  ],
  ["           VALUE -1.5.", "VALUE=other -1.5=numeric"],
  ["       01  C COPY PAY.", "01=numeric C=other COPY=directive PAY=book"],
]);

check("procedures are known by their area and their verbs", sourceGrammar, [
  ["       PROCEDURE DIVISION.", "PROCEDURE DIVISION=header"],
  ["       MAIN SECTION 50.", "MAIN=function SECTION=header 50=numeric"],
  ["       100. GO TO 200.", "100=function GO TO=verb 200=function"],
  ["           END-OF-JOB.", "END-OF-JOB=other"],
  ["           PERFORM A-1 THRU A-2.", "PERFORM=verb A-1=function THRU=other A-2=function"],
  ["           PERFORM 3 TIMES", "PERFORM=verb 3=numeric TIMES=other"],
  [
    "           PERFORM UNTIL TALLY > 1",
    "PERFORM=verb UNTIL=other TALLY=language >=operator 1=numeric",
  ],
  ["           GO TO.", "GO=verb TO=other"],
]);

check("comment entries last until area A, and a NOTE until its period", sourceGrammar, [
  ["       REMARKS. DON'T MOVE.", "REMARKS.=header DON'T MOVE.=line"],
  ["           IF IT'S LATE.", "IF IT'S LATE.=line"],
  ["       DATA DIVISION.", "DATA DIVISION=header"],
  ["           NOTE IT'S 1.5. EXIT.", "NOTE=verb IT'S 1.5.=line EXIT=verb"],
  [punched("           NOTE GO", "A. B"), "NOTE=verb GO=line A. B=identification-area"],
  ["      * NO END.", "*=line NO END.=line"],
  ["           AND ON", "AND ON=line"],
  ["           STOP. EXIT.", "STOP.=line EXIT=verb"],
  ["           GOBACK.", "GOBACK=verb"],
]);

check("control cards may start early", sourceGrammar, [
  [" CBL APOST,LIB", "CBL=directive APOST,LIB=option"],
  [
    punched("000100 LST DECK", "ID"),
    "000100=sequence-area LST=directive DECK=option ID=identification-area",
  ],
  ["BASIS PAYROLL", "BASIS=directive PAYROLL=book"],
  ["INSERT 000100", "INSERT=directive 000100=numeric"],
]);

check("a fragment has no margins", fragmentGrammar, [
  ["05 TX-GROSS PIC 9.", "05=numeric TX-GROSS=other PIC=other 9=picture"],
  ["FIRST-STEP.", "FIRST-STEP=function"],
]);

test("a hover's code is a fragment unless it is on cards", () => {
  assert.equal(
    markFragments("```cobol\n05 ABC PIC 9.\n```\n\nText"),
    "```cobol-fragment\n05 ABC PIC 9.\n```\n\nText",
  );
  const book = "````cobol\n000100 01  A.\n\n      *```\n````";
  assert.equal(markFragments(book), book);
});

check("a listing has cards from column 9, tables and messages", listingGrammar, [
  [
    `00007 C ${punched("000100 A. EXIT.", "ID")}`,
    "00007=card C=copied 000100=sequence-area A=function EXIT=verb ID=identification-area",
  ],
  ["00008          AUTHOR. ONE", "00008=card AUTHOR.=header ONE=line"],
  ["\f     2  PAY  CBL 0.1.0", "2  PAY  CBL 0.1.0=page"],
  ["00009**            TWO", "00009=card **=sequence TWO=line"],
  ["00010          DATA DIVISION.", "00010=card DATA DIVISION=header"],
  [" DATA NAMES      DEFN", "DATA NAMES      DEFN=caption"],
  [" PAY-RATE     000007     000010", "PAY-RATE=other 000007=card 000010=card"],
  [
    "       DNM=1-001     02  RATE    DS 3P",
    "DNM=1-001=internal-name 02=numeric RATE=other DS 3P=type",
  ],
  [" 00011  ILA3001I-E     LOST is 123456", "00011=card ILA3001I-E=message"],
]);

test("each card of the examples keeps its margins", async () => {
  const folder = join(__dirname, "../../examples/payroll");
  const files = readdirSync(folder, { recursive: true, encoding: "utf8" });
  const sources = files.filter((name) => /\.(cbl|cpy)$/.test(name));
  const lines = sources.flatMap((name) => readFileSync(join(folder, name), "utf8").split("\n"));
  const cards = lines.filter((line) => /^\d{6}.{67}/.test(line));
  assert.ok(cards.length > 400);
  (await tokens(sourceGrammar, cards)).forEach((found, at) => {
    const card = cards[at] ?? "";
    const margins = [`${card.slice(0, 6)}=sequence-area`, `${card.slice(72)}=identification-area`];
    assert.deepEqual([found[0], found.at(-1)], margins);
  });
});
