// Tasks that check whole folders, and put the messages in the Problems panel.

import * as vscode from "vscode";

import { type Check, type EditorSettings, checkArguments } from "../command-line";
import type { Subscriptions } from "../feature";
import type { Server } from "../server";

const MATCHERS = ["$cbl", "$cbl-warnings", "$cbl-advice"];

export function register(server: Server): Subscriptions {
  const { workspace } = vscode;

  function task(definition: vscode.TaskDefinition, folder: vscode.WorkspaceFolder): vscode.Task {
    const check = definition as vscode.TaskDefinition & Check;
    const settings = workspace.getConfiguration().get<EditorSettings>("cbl", {});
    const first = workspace.workspaceFolders?.[0] ?? folder;
    const execution = new vscode.ProcessExecution(
      server.program,
      checkArguments(check, settings, first.uri.fsPath),
      { cwd: folder.uri.fsPath },
    );
    const made = new vscode.Task(definition, folder, check.command, "cbl", execution, MATCHERS);
    if (check.command === "check") made.group = vscode.TaskGroup.Build;
    return made;
  }

  const folders = () => (workspace.isTrusted ? (workspace.workspaceFolders ?? []) : []);
  return [
    vscode.tasks.registerTaskProvider("cbl", {
      provideTasks: () =>
        folders().flatMap((folder) =>
          ["check", "fips"].map((command) => task({ type: "cbl", command }, folder)),
        ),
      resolveTask: ({ definition, scope }) => {
        const folder = typeof scope === "object" && workspace.isTrusted ? scope : folders()[0];
        return folder && task(definition, folder);
      },
    }),
  ];
}
