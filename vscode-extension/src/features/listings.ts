// The expanded source, the compiler's listing and the SXREF, as read-only documents that follow
// their source. Go to Definition leads back to it.

import * as vscode from "vscode";

import { LANGUAGE, fileName, requireSource, stepAtCursor } from "../documents";
import type { Subscriptions } from "../feature";
import type { Choice, LinkedText } from "../protocol";
import { type Server, asLocation, asRange, reasonOf } from "../server";

const VIEWS = [
  {
    command: "showExpandedSource",
    method: "cbl/expandedSource",
    title: "expanded",
    language: LANGUAGE,
  },
  { command: "showListing", method: "cbl/listing", title: "listing", language: "cobol-listing" },
  {
    command: "showCrossReference",
    method: "cbl/crossReference",
    title: "SXREF",
    language: "cobol-listing",
  },
] as const;

export function register(server: Server): Subscriptions {
  return VIEWS.flatMap((view) => registerView(server, view));
}

function registerView(server: Server, view: (typeof VIEWS)[number]): Subscriptions {
  const { commands, languages, window, workspace } = vscode;
  const scheme = `cbl-${view.title.toLowerCase()}`;
  const links = new Map<string, LinkedText["links"]>();
  const steps = new Map<string, Choice>();
  const changes = new vscode.EventEmitter<vscode.Uri>();
  /** Those that are up to date. The others are made again when they come into view. */
  const fresh = new Set<string>();
  const refreshVisible = () => {
    for (const { uri } of window.visibleTextEditors.map(({ document }) => document)) {
      if (uri.scheme === scheme && !fresh.has(uri.toString())) changes.fire(uri);
    }
  };

  async function provideTextDocumentContent(uri: vscode.Uri): Promise<string> {
    fresh.add(uri.toString());
    try {
      const answer = await server.ask(
        view.method,
        vscode.Uri.parse(uri.query),
        steps.get(uri.toString()),
      );
      links.set(uri.toString(), answer.links);
      return answer.text;
    } catch (error) {
      links.delete(uri.toString());
      return `      * ${reasonOf(error)}\n`;
    }
  }

  function provideDefinition({ uri }: vscode.TextDocument, at: vscode.Position) {
    const onLine = links
      .get(uri.toString())
      ?.filter(({ range }) => range.start.line <= at.line && at.line <= range.end.line);
    const link =
      onLine?.find(({ range }) => at.isBeforeOrEqual(asRange(range).end)) ?? onLine?.at(-1);
    if (!link) return undefined;
    const target = asLocation(link.target);
    const originSelectionRange = asRange(link.range);
    return [{ originSelectionRange, targetUri: target.uri, targetRange: target.range }];
  }

  async function show(): Promise<void> {
    const editor = requireSource();
    const source = editor.document.uri;
    const path = `/${fileName(source)} (${view.title})`;
    const uri = vscode.Uri.from({ scheme, path, query: source.toString() });
    if (steps.has(uri.toString())) changes.fire(uri);
    steps.set(uri.toString(), stepAtCursor(editor));
    const document = await workspace.openTextDocument(uri);
    await languages.setTextDocumentLanguage(document, view.language);
    await window.showTextDocument(uri, { viewColumn: vscode.ViewColumn.Beside, preview: false });
  }

  return [
    changes,
    commands.registerCommand(`cbl.${view.command}`, show),
    workspace.registerTextDocumentContentProvider(scheme, {
      onDidChange: changes.event,
      provideTextDocumentContent,
    }),
    languages.registerDefinitionProvider({ scheme }, { provideDefinition }),
    server.onDidChange(() => {
      fresh.clear();
      refreshVisible();
    }),
    window.onDidChangeVisibleTextEditors(refreshVisible),
    workspace.onDidCloseTextDocument((document) => {
      if (document.isClosed) links.delete(document.uri.toString());
    }),
  ];
}
