// The byte map of the record at the cursor, or else of every record.

import { type ExtensionContext, commands } from "vscode";

import { requireSource, stepAtCursor } from "../documents";
import type { Subscriptions } from "../feature";
import { byteMapPage } from "../pages/byte-map";
import { showPanel } from "../panel";
import type { Server } from "../server";

export function register(server: Server, context: ExtensionContext): Subscriptions {
  async function show(): Promise<void> {
    const source = requireSource();
    const [{ uri }, { line, character }] = [source.document, source.selection.active];
    const { records } = await server.ask("cbl/byteMap", uri, { position: { line, character } });
    // Edits move a record, so from now on it is known by its name.
    const names = records.length > 0 ? { names: records.map(({ item }) => item.name) } : {};
    const choice = { ...stepAtCursor(source), ...names };
    const render = async () => byteMapPage(await server.ask("cbl/byteMap", uri, choice));
    await showPanel(server, context, { id: "cbl.byteMap", title: "byte map", source, render });
  }
  return [commands.registerCommand("cbl.showByteMap", show)];
}
