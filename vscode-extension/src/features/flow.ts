// The flow diagram.

import { type ExtensionContext, commands } from "vscode";

import { requireSource, stepAtCursor } from "../documents";
import type { Subscriptions } from "../feature";
import { flowPage } from "../pages/flow";
import { showPanel } from "../panel";
import type { Server } from "../server";

export function register(server: Server, context: ExtensionContext): Subscriptions {
  const show = () => {
    const source = requireSource();
    const step = stepAtCursor(source);
    const render = async () => flowPage(await server.ask("cbl/flow", source.document.uri, step));
    return showPanel(server, context, { id: "cbl.flow", title: "flow", source, render });
  };
  return [commands.registerCommand("cbl.showFlow", show)];
}
