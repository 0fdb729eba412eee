// Tab, Shift+Tab, Enter and comment toggling, which all know the areas of a card.

import { Range, Selection, type TextEditor, commands, window } from "vscode";

import * as card from "../card";
import { LANGUAGES, isCobolCard } from "../documents";
import type { Subscriptions } from "../feature";

type AtCursor = (line: string, cursor: number, tabWidth: number) => card.Change;
type OnLines = (lines: string[], tabWidth: number) => string[];

export function register(): Subscriptions {
  // Each key must see what the one before it did.
  let last = Promise.resolve();
  const key = (name: string, action: (editor: TextEditor) => Promise<void>) =>
    commands.registerCommand(`cbl.${name}`, () => {
      const editor = window.activeTextEditor;
      const act = () => editor && action(editor);
      return (last = last.then(act, act));
    });
  const tabKey = (alone: AtCursor, way: "left" | "right") => (editor: TextEditor) =>
    editor.selections.every((selection) => selection.isEmpty)
      ? atCursors(editor, alone)
      : onSelectedLines(editor, (lines, width) => card.shift(lines, way, width));
  noteMargins();
  return [
    key("tab", tabKey(card.tab, "right")),
    key("outdent", tabKey(card.outdent, "left")),
    key("enter", (editor) => atCursors(editor, card.enter)),
    key("toggleComment", (editor) => onSelectedLines(editor, card.toggleComment)),
    window.onDidChangeTextEditorSelection(noteMargins),
    window.onDidChangeActiveTextEditor(noteMargins),
  ];
}

export function tabWidthOf({ options }: TextEditor): number {
  return typeof options.tabSize === "number" ? options.tabSize : 8;
}

let wasCobol: boolean | undefined;
let hadMargins: boolean | undefined;

/** On a card with bare margins the editor's own Enter is right, and it is quicker. */
function noteMargins(): void {
  const editor = window.activeTextEditor;
  if (!editor || !LANGUAGES.includes(editor.document.languageId)) return;
  const isCobol = editor.selections.every(({ active }) =>
    isCobolCard(editor.document, active.line),
  );
  if (isCobol !== wasCobol) {
    void commands.executeCommand("setContext", "cbl.onCobolCard", (wasCobol = isCobol));
  }
  const hasMargins = editor.selections.some(({ active }) =>
    card.hasMargins(editor.document.lineAt(active).text, tabWidthOf(editor)),
  );
  if (hasMargins !== hadMargins) {
    void commands.executeCommand("setContext", "cbl.cardHasMargins", (hadMargins = hasMargins));
  }
}

/** One cursor counts on each line. */
async function atCursors(editor: TextEditor, action: AtCursor): Promise<void> {
  const cursors = new Map(editor.selections.map(({ active }) => [active.line, active.character]));
  const changes = [...cursors]
    .sort(([one], [other]) => one - other)
    .map(([line, cursor]) => ({
      line,
      ...action(editor.document.lineAt(line).text, cursor, tabWidthOf(editor)),
    }));
  const { version } = editor.document;
  // The edit is refused if a later key has reached the text first.
  if (!(await replaceLines(editor, changes))) return;
  let added = 0;
  const wanted = changes.map(({ line, text, cursor }) => {
    const before = text.slice(0, cursor).split("\n");
    const [row, column] = [line + added + before.length - 1, before.at(-1)?.length ?? 0];
    added += text.split("\n").length - 1;
    return new Selection(row, column, row, column);
  });
  // Keys typed meanwhile have moved the cursor on, and it must not be pulled back.
  if (editor.document.version > version + 1) return;
  if (!wanted.every((selection, index) => editor.selections[index]?.isEqual(selection))) {
    editor.selections = wanted;
  }
  editor.revealRange(editor.selection);
}

async function onSelectedLines(editor: TextEditor, action: OnLines): Promise<void> {
  const chosen = new Set<number>();
  for (const { start, end } of editor.selections) {
    const last = end.character === 0 && end.line > start.line ? end.line - 1 : end.line;
    for (let line = start.line; line <= last; line++) chosen.add(line);
  }
  const lines = [...chosen];
  const texts = action(
    lines.map((line) => editor.document.lineAt(line).text),
    tabWidthOf(editor),
  );
  await replaceLines(
    editor,
    lines.map((line, index) => ({ line, text: texts[index] ?? "" })),
  );
}

/** Only what differs is replaced, so that selections and markers keep their places. */
function replaceLines(editor: TextEditor, changes: { line: number; text: string }[]) {
  return editor.edit((edit) => {
    for (const { line, text } of changes) {
      const [old, wanted] = [Array.from(editor.document.lineAt(line).text), Array.from(text)];
      let start = 0;
      while (old.length > 0 && old[0] === wanted[0]) {
        start += old.shift()?.length ?? 0;
        wanted.shift();
      }
      while (old.length > 0 && old.at(-1) === wanted.at(-1)) {
        old.pop();
        wanted.pop();
      }
      if (old.length + wanted.length > 0) {
        edit.replace(new Range(line, start, line, start + old.join("").length), wanted.join(""));
      }
    }
  });
}
