// Dims the sequence and identification areas of the cards in view.

import * as vscode from "vscode";

import { margins, startsEarly } from "../card";
import { LANGUAGES, isCobolCard } from "../documents";
import type { Subscriptions } from "../feature";
import { tabWidthOf } from "./card-keys";

/** Lines beyond those in view, so that scrolling shows none undimmed. */
const AHEAD = 200;

const settings = () => vscode.workspace.getConfiguration("cbl");

export function register(): Subscriptions {
  const { commands, window, workspace } = vscode;
  const dim = window.createTextEditorDecorationType({
    opacity: "0.65",
    rangeBehavior: vscode.DecorationRangeBehavior.ClosedClosed,
  });
  const paint = (editor: vscode.TextEditor) => {
    const isOn = LANGUAGES.includes(editor.document.languageId) && settings().get("dimMargins");
    const margins = isOn ? marginsInView(editor) : [];
    editor.setDecorations(
      dim,
      margins.filter(({ start }) => isCobolCard(editor.document, start.line)),
    );
  };
  const paintAll = () => window.visibleTextEditors.forEach(paint);
  paintAll();
  return [
    dim,
    commands.registerCommand("cbl.toggleDimming", toggle),
    window.onDidChangeVisibleTextEditors(paintAll),
    window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => paint(textEditor)),
    // This also tells of a change of language.
    workspace.onDidOpenTextDocument(paintAll),
    workspace.onDidChangeTextDocument(({ document }) => {
      if (LANGUAGES.includes(document.languageId)) paintAll();
    }),
    workspace.onDidChangeConfiguration((event) => {
      if (event.affectsConfiguration("cbl.dimMargins")) paintAll();
    }),
  ];
}

function toggle(): Thenable<void> {
  const isForUser = settings().inspect("dimMargins")?.workspaceValue === undefined;
  return settings().update("dimMargins", !settings().get("dimMargins"), isForUser);
}

function marginsInView(editor: vscode.TextEditor): vscode.Range[] {
  const ranges: vscode.Range[] = [];
  let line = 0;
  for (const { start, end } of editor.visibleRanges) {
    const last = Math.min(end.line + AHEAD, editor.document.lineCount - 1);
    for (line = Math.max(line, start.line - AHEAD); line <= last; line++) {
      const { text } = editor.document.lineAt(line);
      const [indicator, identification] = margins(text, tabWidthOf(editor));
      if (!startsEarly(text)) ranges.push(new vscode.Range(line, 0, line, indicator));
      ranges.push(new vscode.Range(line, identification, line, text.length));
    }
  }
  return ranges.filter((range) => !range.isEmpty);
}
