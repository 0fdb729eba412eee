// Shows EBCDIC source, and any file of unbroken 80-byte records, as read-only text.

import * as vscode from "vscode";

import { DECODED, LANGUAGE, LANGUAGES, fileName, isMisread } from "../documents";
import type { Subscriptions } from "../feature";
import type { Server } from "../server";

export function register(server: Server): Subscriptions {
  const { commands, window, workspace } = vscode;
  const changes = new vscode.EventEmitter<vscode.Uri>();
  const watchers = new Map<string, vscode.Disposable>();

  async function provideTextDocumentContent(uri: vscode.Uri): Promise<string> {
    const { text } = await server.ask("cbl/decodedText", uri);
    if (!watchers.has(uri.toString())) {
      const folder = vscode.Uri.joinPath(uri.with({ scheme: "file" }), "..");
      const watcher = workspace.createFileSystemWatcher(new vscode.RelativePattern(folder, "*"));
      const reload = (file: vscode.Uri) => {
        if (file.path === uri.path || fileName(file) === "cbl.toml") changes.fire(uri);
      };
      watcher.onDidChange(reload);
      watcher.onDidCreate(reload);
      watchers.set(uri.toString(), watcher);
    }
    return text;
  }

  void replaceMisread(window.activeTextEditor);
  return [
    changes,
    { dispose: () => watchers.forEach((watcher) => void watcher.dispose()) },
    commands.registerCommand("cbl.viewDecoded", (file?: vscode.Uri) => view(file ?? activeFile())),
    workspace.registerTextDocumentContentProvider(DECODED, {
      onDidChange: changes.event,
      provideTextDocumentContent,
    }),
    window.onDidChangeActiveTextEditor(replaceMisread),
    workspace.onDidChangeConfiguration((event) => {
      if (!event.affectsConfiguration("cbl.encoding")) return;
      // The server hears of the setting in this same turn, and must hear of it first.
      setImmediate(() => watchers.forEach((_, uri) => changes.fire(vscode.Uri.parse(uri))));
    }),
    workspace.onDidCloseTextDocument(({ uri, isClosed }) => {
      if (!isClosed) return;
      watchers.get(uri.toString())?.dispose();
      watchers.delete(uri.toString());
    }),
  ];
}

/** A file that VS Code takes for binary has a tab, but no editor. */
function activeFile(): vscode.Uri | undefined {
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  return input instanceof vscode.TabInputText ? input.uri : undefined;
}

async function view(file: vscode.Uri | undefined): Promise<void> {
  if (file?.scheme !== "file" && file?.scheme !== DECODED) {
    throw new Error("Choose a saved file to decode.");
  }
  const uri = file.with({ scheme: DECODED });
  await vscode.languages.setTextDocumentLanguage(
    await vscode.workspace.openTextDocument(uri),
    LANGUAGE,
  );
  await vscode.window.showTextDocument(uri, { preview: false });
  // The server holds one text for a file, and a save of misread text would ruin the file.
  const tabs = vscode.window.tabGroups.all.flatMap((group) => group.tabs);
  const raw = uri.with({ scheme: "file" }).toString();
  await vscode.window.tabGroups.close(
    tabs.filter(
      ({ input, isDirty }) =>
        input instanceof vscode.TabInputText && input.uri.toString() === raw && !isDirty,
    ),
  );
}

async function replaceMisread(editor: vscode.TextEditor | undefined): Promise<void> {
  if (editor && LANGUAGES.includes(editor.document.languageId) && isMisread(editor.document)) {
    await view(editor.document.uri);
  }
}
