// Runs a program with coverage, and marks the lines that ran and those that did not.

import { mkdtemp, readFile, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, dirname, join, resolve } from "node:path";

import * as vscode from "vscode";

import type { Subscriptions } from "../feature";
import { type Coverage, parseLcov } from "../lcov";
import { activeFile, editorArguments, requireTrust } from "../launching";
import type { Server } from "../server";

/** The task's terminal shows the program's output, and takes its input. */
async function runTask(task: vscode.Task): Promise<void> {
  let listener: vscode.Disposable | undefined;
  try {
    await new Promise<void>((ended, failed) => {
      listener = vscode.tasks.onDidEndTask(({ execution }) => {
        if (execution.task.source === task.source && execution.task.name === task.name) ended();
      });
      vscode.tasks.executeTask(task).then(undefined, failed);
    });
  } finally {
    listener?.dispose();
  }
}

async function measure(server: Server, program: string): Promise<Coverage> {
  const [cwd, scratch] = [dirname(program), await mkdtemp(join(tmpdir(), "cbl-coverage-"))];
  try {
    const counts = join(scratch, "lcov.info");
    const command = ["run", `--coverage=${counts}`, ...editorArguments(program), "--", program];
    const execution = new vscode.ProcessExecution(server.program, command, { cwd });
    const [definition, name] = [{ type: "process", program }, `coverage of ${basename(program)}`];
    await runTask(new vscode.Task(definition, vscode.TaskScope.Workspace, name, "cbl", execution));
    const text = await readFile(counts, "utf8").catch(() => {
      throw new Error("The program has not run. The terminal says why.");
    });
    const absolute = (path: string) => vscode.Uri.file(resolve(cwd, path)).fsPath;
    return new Map([...parseLcov(text)].map(([path, lines]) => [absolute(path), lines]));
  } finally {
    await rm(scratch, { recursive: true, force: true });
  }
}

function mark(colour: string): vscode.TextEditorDecorationType {
  return vscode.window.createTextEditorDecorationType({
    isWholeLine: true,
    backgroundColor: new vscode.ThemeColor(colour),
    overviewRulerColor: new vscode.ThemeColor(colour),
    after: { color: new vscode.ThemeColor("editorCodeLens.foreground"), margin: "0 0 0 2em" },
  });
}

export function register(server: Server): Subscriptions {
  const { commands, window, workspace } = vscode;
  const reached = mark("diffEditor.insertedLineBackground");
  const missed = mark("diffEditor.removedLineBackground");
  const status = window.createStatusBarItem("cbl.coverage", vscode.StatusBarAlignment.Left);
  status.name = "COBOL Coverage";
  status.command = "cbl.clearCoverage";
  status.tooltip = "Clear the coverage";
  let coverage: Coverage = new Map();

  function paint(): void {
    for (const editor of window.visibleTextEditors) {
      const lines = [...(coverage.get(editor.document.uri.fsPath) ?? [])];
      const decoration = ([line, count]: [number, number]) => ({
        range: new vscode.Range(line - 1, 0, line - 1, 0),
        renderOptions: { after: { contentText: count === 0 ? "never ran" : `${count}×` } },
      });
      editor.setDecorations(reached, lines.filter(([, count]) => count > 0).map(decoration));
      editor.setDecorations(missed, lines.filter(([, count]) => count === 0).map(decoration));
    }
  }

  function show(measured: Coverage): void {
    coverage = measured;
    const counts = [...coverage.values()].flatMap((lines) => [...lines.values()]);
    status.text = `Coverage: ${counts.filter(Boolean).length} of ${counts.length} lines`;
    if (counts.length > 0) status.show();
    else status.hide();
    paint();
  }

  return [
    reached,
    missed,
    status,
    commands.registerCommand("cbl.runWithCoverage", async () => {
      requireTrust();
      const program = activeFile();
      await workspace.saveAll(false);
      show(await measure(server, program));
    }),
    commands.registerCommand("cbl.clearCoverage", () => show(new Map())),
    window.onDidChangeVisibleTextEditors(paint),
    // After an edit the counts would be those of other lines.
    workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
      if (contentChanges.length > 0 && coverage.has(document.uri.fsPath)) show(new Map());
    }),
  ];
}
