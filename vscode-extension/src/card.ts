// What the keys do to a card. Positions count from 0, so column 7 is position 6.
//
// No function moves code past column 72, or moves the text that stands from column 73 on.

const INDICATOR = 6;
const AREA_A = 7;
const AREA_B = 11;
const IDENTIFICATION = 72;
const STEP = 4;

/** New text for a line, which may be two lines, and the cursor's offset in that text. */
export interface Change {
  text: string;
  cursor: number;
}

/** A line with one element for each column. */
function columns(line: string, tabWidth: number): string[] {
  const all: string[] = [];
  for (const character of line) {
    if (character === "\t") all.push(...blanks(tabWidth - (all.length % tabWidth)));
    else all.push(character);
  }
  return all;
}

const blanks = (count: number) => Array<string>(Math.max(count, 0)).fill(" ");
const padded = (card: string[], width: number) => [...card, ...blanks(width - card.length)];
const isBlank = (part: string[]) => part.every((character) => character === " ");
const trimmed = (part: string[]) => part.slice(0, part.findLastIndex((it) => it !== " ") + 1);

/** Where the code starts, if there is any. */
function indentOf(card: string[]): number | undefined {
  const at = card.slice(AREA_A, IDENTIFICATION).findIndex((character) => character !== " ");
  return at < 0 ? undefined : AREA_A + at;
}

/** The card with other text in its first 72 columns, or nothing if that does not fit. */
function refilled(card: string[], body: string[]): string[] | undefined {
  if (trimmed(body).length > IDENTIFICATION) return undefined;
  const [kept, identification] = [body.slice(0, IDENTIFICATION), card.slice(IDENTIFICATION)];
  return isBlank(identification) ? kept : [...padded(kept, IDENTIFICATION), ...identification];
}

function change(card: string[], at: number): Change {
  const all = padded(card, at);
  return { text: all.join(""), cursor: all.slice(0, at).join("").length };
}

function nextStop(at: number): number {
  const area = [INDICATOR, AREA_A, AREA_B].find((stop) => stop > at);
  return area ?? Math.min(at + STEP - ((at - AREA_B) % STEP), IDENTIFICATION);
}

function previousStop(at: number): number {
  if (at <= AREA_B) return [AREA_A, INDICATOR].find((stop) => stop < at) ?? 0;
  return at - 1 - ((at - 1 - AREA_B) % STEP);
}

/** Moves to the next stop. From area A on, the code after the cursor moves along. */
export function tab(line: string, cursor: number, tabWidth: number): Change {
  const card = columns(line, tabWidth);
  const at = columns(line.slice(0, cursor), tabWidth).length;
  if (at >= IDENTIFICATION) return { text: line, cursor };
  const stop = nextStop(at);
  if (at < AREA_A) return change(card, stop);
  const moved = refilled(card, [
    ...card.slice(0, at),
    ...blanks(stop - at),
    ...card.slice(at, IDENTIFICATION),
  ]);
  return moved ? change(moved, stop) : { text: line, cursor };
}

/** Moves the card's code to the stop before it. On a card with no code, the cursor goes back. */
export function outdent(line: string, cursor: number, tabWidth: number): Change {
  const card = columns(line, tabWidth);
  const at = columns(line.slice(0, cursor), tabWidth).length;
  const indent = indentOf(card);
  if (indent === undefined || at <= AREA_A) {
    const stop = previousStop(at);
    return change(isBlank(card.slice(stop)) ? card.slice(0, stop) : card, stop);
  }
  const stop = Math.max(previousStop(indent), AREA_A);
  const moved = refilled(card, [...card.slice(0, stop), ...card.slice(indent, IDENTIFICATION)]);
  const after = at > IDENTIFICATION ? at : Math.max(at - (indent - stop), Math.min(at, stop));
  return change(moved ?? card, after);
}

/** Moves the code of each card by the same distance, or of none if one would leave columns 8 to 72. */
export function shift(lines: string[], way: "left" | "right", tabWidth: number): string[] {
  const cards = lines.map((line) => columns(line, tabWidth));
  // Moving a continued literal would change its value.
  if (cards.some((card) => card[INDICATOR] === "-")) return lines;
  const indents = cards.map((card) => (isComment(card) ? undefined : indentOf(card)));
  const least = indents.reduce<number>((a, b) => Math.min(a, b ?? a), IDENTIFICATION);
  const stop = way === "right" ? nextStop(least) : Math.max(previousStop(least), AREA_A);
  const moved = cards.map((card, index) => {
    if (indents[index] === undefined) return lines[index];
    const start = padded(card.slice(0, Math.min(least, stop)), stop);
    return refilled(card, [...start, ...card.slice(least, IDENTIFICATION)])?.join("");
  });
  return moved.every((line) => line !== undefined) ? moved : lines;
}

const isComment = (card: string[]) => card[INDICATOR] === "*" || card[INDICATOR] === "/";

/** Whether the editor's own Enter, which copies leading blanks, would do the wrong thing. */
export function hasMargins(line: string, tabWidth: number): boolean {
  const card = columns(line, tabWidth);
  return !isBlank(card.slice(0, AREA_A)) || !isBlank(card.slice(IDENTIFICATION));
}

/** Starts a card with no sequence number, under this one's code or in area B after a paragraph's name. */
export function enter(line: string, cursor: number, tabWidth: number): Change {
  const card = columns(line, tabWidth);
  const at = columns(line.slice(0, cursor), tabWidth).length;
  if (at === 0) return { text: `\n${line}`, cursor: 1 };
  const cut = at < AREA_A ? IDENTIFICATION : Math.min(at, IDENTIFICATION);
  const rest = trimmed(card.slice(cut, IDENTIFICATION));
  const carried = rest.slice(rest.findIndex((character) => character !== " "));
  const first = refilled(card, trimmed(card.slice(0, cut))) ?? card;
  const isName = /^[A-Za-z0-9][\w-]*\. *$/.test(card.slice(AREA_A, cut).join(""));
  const wanted = isName && !isComment(card) ? AREA_B : (indentOf(card) ?? AREA_A);
  const indent = Math.min(wanted, IDENTIFICATION - carried.length);
  const staysComment = isComment(card) && carried.length > 0;
  const indicator = staysComment ? "*" : card[INDICATOR]?.toUpperCase() === "D" ? "D" : " ";
  const before = `${first.join("")}\n${padded([...blanks(INDICATOR), indicator], indent).join("")}`;
  return { text: before + carried.join(""), cursor: before.length };
}

/**
 * Makes the cards comments, or makes them code if all are comments. A card's own indicator waits
 * in column 8 meanwhile, so that the second toggle brings it back.
 */
export function toggleComment(lines: string[], tabWidth: number): string[] {
  const cards = lines.map((line) => columns(line, tabWidth));
  const isEmpty = (card: string[]) => isBlank(card.slice(INDICATOR, IDENTIFICATION));
  const skipsEmpty = !cards.every(isEmpty);
  const uncomments = skipsEmpty && cards.every((card) => isEmpty(card) || isComment(card));
  return lines.map((line, index) => {
    const card = padded(cards[index] ?? [], AREA_A);
    if (skipsEmpty && isEmpty(card)) return line;
    const [sequence, rest] = [card.slice(0, INDICATOR), card.slice(INDICATOR, IDENTIFICATION)];
    if (isComment(uncomments ? card.slice(1) : card)) {
      const body = uncomments ? rest.slice(1) : ["*", ...rest];
      return refilled(card, [...sequence, ...body])?.join("") ?? line;
    }
    const start = padded(card, AREA_B).slice(INDICATOR, AREA_B).join("");
    const indicator = (uncomments ? /^\*([-Dd]) {3}$/ : /^([-Dd]) {4}$/).exec(start)?.[1];
    if (indicator) card.splice(INDICATOR, 2, ...(uncomments ? [indicator, " "] : ["*", indicator]));
    else card[INDICATOR] = uncomments ? " " : "*";
    return card.join("");
  });
}

/** The offsets in a line at which column 7 and column 73 start. */
export function margins(line: string, tabWidth: number): [number, number] {
  const found: [number, number] = [line.length, line.length];
  let [offset, at] = [0, 0];
  for (const character of line) {
    if (at >= INDICATOR) found[0] = Math.min(found[0], offset);
    if (at >= IDENTIFICATION) return [found[0], offset];
    at += character === "\t" ? tabWidth - (at % tabWidth) : 1;
    offset += character.length;
  }
  return found;
}

/** CBL, LST and the control cards of an update deck may start in the sequence area. */
export function startsEarly(line: string): boolean {
  return /^ {0,5}(CBL|LST|PROCESS|BASIS|INSERT|DELETE) /i.test(line);
}

/** The text from column 73 on, if there is any. */
export function identificationOf(line: string, tabWidth: number): string {
  const text = line.slice(margins(line, tabWidth)[1]);
  return text.trim() === "" ? "" : text;
}

/** The change of blanks that brings the end of a line back to column 73, if one is needed and can. */
export function realigned(line: string, identification: string, tabWidth: number) {
  const end = line.length - identification.length;
  const excess = columns(line.slice(0, end), tabWidth).length - IDENTIFICATION;
  const start = end - Math.max(excess, 0);
  if (excess === 0 || start < 0 || !/^ *$/.test(line.slice(start, end))) return undefined;
  return { start, end, blanks: " ".repeat(Math.max(-excess, 0)) };
}
