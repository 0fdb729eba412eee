// Finds the references to data on a card, each with its qualifiers and subscripts.

import { margins } from "./card";

export interface Operand {
  /** Offsets in the line. */
  start: number;
  end: number;
  text: string;
}

const NAME = String.raw`[0-9-]*[A-Z][A-Z0-9-]*`;
const QUALIFIED = String.raw`${NAME}(?:\s+(?:OF|IN)\s+${NAME})*`;
const LITERAL = String.raw`'[^']*'?|"[^"]*"?`;

/** The subscripts or the reference modifier that follow a name. */
const PARENTHESES = /^(?:\s*\([\w\s,:+-]*\)){1,2}/;

/** Reserved words are among them: only the debugger knows which words are names. */
export function operands(line: string, tabWidth: number): Operand[] {
  const [indicator, identification] = margins(line, tabWidth);
  const hasIndicator = !line.slice(0, indicator).includes("\t");
  if (hasIndicator && /[*/]/.test(line.charAt(indicator))) return [];
  const first = hasIndicator ? indicator + 1 : indicator;
  const code = " ".repeat(first) + line.slice(first, identification);
  const found = [...code.matchAll(new RegExp(`${LITERAL}|(${QUALIFIED})`, "gi"))];
  return found.flatMap(({ 1: name, index: start }) => {
    if (name === undefined) return [];
    const text = name + (PARENTHESES.exec(code.slice(start + name.length))?.[0] ?? "");
    return [{ start, end: start + text.length, text }];
  });
}

/** The innermost at an offset, so that a subscript is found before the element that it picks. */
export function operandAt(line: string, offset: number, tabWidth: number): Operand | undefined {
  return operands(line, tabWidth).findLast(({ start, end }) => start <= offset && offset < end);
}
