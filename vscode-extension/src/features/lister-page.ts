// The Lister's listing as a web page.

import { type ExtensionContext, commands } from "vscode";

import { requireSource, stepAtCursor } from "../documents";
import type { Subscriptions } from "../feature";
import { listerPage } from "../pages/lister";
import { showPanel } from "../panel";
import type { Server } from "../server";

export function register(server: Server, context: ExtensionContext): Subscriptions {
  const show = () => {
    const source = requireSource();
    const step = stepAtCursor(source);
    const render = async () =>
      listerPage(await server.ask("cbl/listerPage", source.document.uri, step));
    return showPanel(server, context, { id: "cbl.lister", title: "Lister", source, render });
  };
  return [commands.registerCommand("cbl.showListerPage", show)];
}
