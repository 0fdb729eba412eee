// The TextMate grammar of job decks, for DOS and MVS. It hands their COBOL to that grammar.

import type { Grammar, Rule } from "./cobol";

const raw = String.raw;
const scope = (name: string): Rule => ({ name: `${name}.deck` });
const token = (name: string, match: string): Rule => ({ ...scope(name), match });
const numbered = (rules: Rule[]) => Object.fromEntries(rules.map((rule, at) => [at + 1, rule]));
const parts = (match: string, ...rules: Rule[]): Rule => ({ match, captures: numbered(rules) });

const MARK = scope("keyword.control.mark");
const OPERATION = scope("keyword.control.operation");
const COMMENT = scope("comment.line");
const OPERANDS: Rule = {
  patterns: [
    token("constant.numeric.address", raw`\bX'\h+'`),
    token("string.quoted.single", raw`'[^']*'?`),
    token("variable.language.unit", raw`\bSYS(?:\d{3}|[A-Z]{2,3})\b(?!=)`),
    token("support.constant.keyword", raw`[A-Za-z][\w.]*(?==)`),
    token("constant.numeric", raw`\b\d+\b`),
    token("variable.other", raw`[\w$#@&.]+`),
  ],
};
const STATEMENT: Rule = { patterns: [{ include: "#statement" }] };

/** The operands, which the first blank outside apostrophes ends, and the comment after them. */
const REST = raw`(?:\s+((?:'[^']*'?|[^\s'])+))?(.*)$`;
const COMMANDS = "ASSGN|CLOSE|MTC|RESET|LISTIO|LOG|NOLOG|SET|PHASE|INCLUDE|ENTRY|ACTION";
const LIBRARIAN = "BKEND|CATAL[SRP]|DELET[SRPC]|RENAM[SRPC]|UPDATE|DSPLY|DSPCH|PUNCH";
const CONTROL = raw`//|/[*&+]`;

const power = parts(raw`^(\* \$\$) *(\w+)${REST}`, MARK, OPERATION, OPERANDS, COMMENT);
const command = (words: string) =>
  parts(raw`^\s*(${words})(?=\s|$)${REST}`, OPERATION, OPERANDS, COMMENT);

/** `while` ends it even within a comment entry, which `end` would not. */
function cobol(begin: string, ends: string, ...own: Rule[]): Rule {
  return {
    begin,
    beginCaptures: { 0: STATEMENT },
    while: `^(?!${ends})`,
    contentName: "meta.embedded.block.cobol",
    patterns: [power, ...own, { include: "source.cobol" }],
  };
}

export const deckGrammar: Grammar = {
  scopeName: "source.cobol-deck",
  patterns: [
    cobol(raw`^// +EXEC +(?:PGM=)?FCOB.*$`, CONTROL),
    cobol(raw`^//COB\w*\.SYSIN +DD +\*.*$`, CONTROL),
    cobol(raw`^\s+(?:CATALS|BKEND) +C\..*$`, raw`${CONTROL}|\s+CATAL[SRP] `, command("BKEND")),
    cobol(raw`^(?=[^/*].{5} +(?i:ID|IDENTIFICATION) +(?i:DIVISION))`, CONTROL),
    { include: "#statement" },
  ],
  repository: {
    statement: {
      patterns: [
        power,
        token("comment.line", raw`^(?://)?\*.*$`),
        parts(raw`^(/[*&+])(.*)$`, MARK, COMMENT),
        parts(raw`^(//) +(PAUSE)\b(.*)$`, MARK, OPERATION, COMMENT),
        parts(
          raw`^(//)(\S*) +([A-Za-z]+)(?=\s|$)${REST}`,
          MARK,
          scope("entity.name.function"),
          OPERATION,
          OPERANDS,
          COMMENT,
        ),
        parts(`^(//)${REST}`, MARK, OPERANDS, COMMENT),
        command(`${COMMANDS}|${LIBRARIAN}`),
      ],
    },
  },
};
