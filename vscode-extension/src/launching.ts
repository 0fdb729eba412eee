// What running, debugging and coverage need before a program may start.

import { dirname } from "node:path";

import { type Uri, window, workspace } from "vscode";

import { type EditorSettings, commonArguments } from "./command-line";
import { DECODED } from "./documents";

export function requireTrust(): void {
  if (!workspace.isTrusted) throw new Error("Nothing is run in an untrusted workspace.");
}

/** The path of the active file. */
export function activeFile(): string {
  const uri: Uri | undefined = window.activeTextEditor?.document.uri;
  if (uri?.scheme !== "file" && uri?.scheme !== DECODED) {
    throw new Error("Open a program or a job deck that has been saved.");
  }
  return uri.fsPath;
}

/** The options that make a run read the source as the editor does. */
export function editorArguments(program: string): string[] {
  const settings = workspace.getConfiguration().get<EditorSettings>("cbl", {});
  const folder = workspace.workspaceFolders?.[0]?.uri.fsPath ?? dirname(program);
  return commonArguments({ ...settings, fipsLevel: "" }, folder);
}
