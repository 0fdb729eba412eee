// The command behind the server's code lenses.

import * as vscode from "vscode";
import type { Location, Position } from "vscode-languageclient";

import { fromServer } from "../documents";
import type { Subscriptions } from "../feature";
import { asLocation } from "../server";

export function register(): Subscriptions {
  const show = (uri: string, { line, character }: Position, locations: Location[]) =>
    vscode.commands.executeCommand(
      "editor.action.showReferences",
      fromServer(uri),
      new vscode.Position(line, character),
      locations.map(asLocation),
    );
  return [vscode.commands.registerCommand("cbl.showReferences", show)];
}
