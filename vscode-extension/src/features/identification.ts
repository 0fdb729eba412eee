// Keeps the text of columns 73 on in its place while the rest of the card is typed in. Otherwise a
// deletion would pull it into the code.

import * as vscode from "vscode";

import { identificationOf, realigned } from "../card";
import { isCobolCard } from "../documents";
import type { Subscriptions } from "../feature";
import { tabWidthOf } from "./card-keys";

export function register(): Subscriptions {
  const { window, workspace } = vscode;
  /** The cursor's card, as it was when the cursor came to it. */
  let kept: { editor: vscode.TextEditor; line: number; identification: string } | undefined;

  function remember(): void {
    const editor = window.activeTextEditor;
    if (!editor || !isCobolCard(editor.document, editor.selection.active.line)) {
      kept = undefined;
    } else if (kept?.editor !== editor || kept.line !== editor.selection.active.line) {
      const { line } = editor.selection.active;
      const identification = identificationAt(editor, line);
      // On one card alone, such text is more likely code that has grown too long.
      const isShared = [line - 1, line + 1].some((other) => identificationAt(editor, other) !== "");
      kept = identification !== "" && isShared ? { editor, line, identification } : undefined;
    }
  }

  async function realign({ document, contentChanges, reason }: vscode.TextDocumentChangeEvent) {
    if (kept?.editor.document !== document || contentChanges.length === 0) return;
    const { editor, line, identification } = kept;
    const { text } = document.lineAt(Math.min(line, document.lineCount - 1));
    const isInCode = ({ range, text: typed }: vscode.TextDocumentContentChangeEvent) =>
      range.isSingleLine &&
      range.start.line === line &&
      !typed.includes("\n") &&
      range.start.character + typed.length <= text.length - identification.length;
    if (reason !== undefined || !contentChanges.every(isInCode) || !text.endsWith(identification)) {
      kept = undefined;
      return;
    }
    const mend = realigned(text, identification, tabWidthOf(editor));
    if (!mend || !workspace.getConfiguration("cbl").get("keepIdentification")) return;
    // Near column 72 the user is moving the text on purpose, and blanks would carry the cursor along.
    if (contentChanges.some(({ range, text }) => range.start.character + text.length >= mend.start))
      return;
    const gap = new vscode.Range(line, mend.start, line, mend.end);
    // It is refused if the next key came first, and that key's change then tries again.
    await editor.edit((edit) => edit.replace(gap, mend.blanks), {
      undoStopBefore: false,
      undoStopAfter: false,
    });
  }

  remember();
  return [
    window.onDidChangeActiveTextEditor(remember),
    window.onDidChangeTextEditorSelection(remember),
    workspace.onDidChangeTextDocument(realign),
  ];
}

function identificationAt(editor: vscode.TextEditor, line: number): string {
  if (line < 0 || line >= editor.document.lineCount) return "";
  return identificationOf(editor.document.lineAt(line).text, tabWidthOf(editor));
}
