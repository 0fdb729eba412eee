// Gives a job deck its own colours, even if its name says that it is a program.

import { languages } from "vscode";

import { DECK_LANGUAGE, LANGUAGE, activeSource } from "../documents";
import type { Subscriptions } from "../feature";
import type { Server } from "../server";

export function register(server: Server): Subscriptions {
  /** Once each, so that the user's own choice afterwards stands. */
  const changed = new Set<string>();
  async function look(): Promise<void> {
    const document = activeSource()?.document;
    if (document?.languageId !== LANGUAGE || changed.has(document.uri.toString())) return;
    const settings = await server.ask("cbl/settings", document.uri).catch(() => undefined);
    if (!settings?.kind.endsWith("Deck")) return;
    changed.add(document.uri.toString());
    await languages.setTextDocumentLanguage(document, DECK_LANGUAGE);
  }
  return [server.onDidChange(look)];
}
