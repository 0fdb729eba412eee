// Runs a program or a job deck from a code lens, and shows its printout with links to the source.

import { spawn } from "node:child_process";
import { createReadStream, statSync } from "node:fs";
import { dirname, resolve } from "node:path";

import * as vscode from "vscode";

import { type EditorSettings, runArguments } from "../command-line";
import { DECODED, LANGUAGES, fileName, fromServer, isSource, requireSource } from "../documents";
import type { Subscriptions } from "../feature";
import { requireTrust } from "../launching";
import * as printout from "../printout";
import type { Server } from "../server";

const SCHEME = "cbl-printout";

/** A run that prints more characters than this is stopped. */
const LIMIT = 8_000_000;

/** How often a printout that still grows is shown again, in milliseconds. */
const PACE = 300;

/** A run that ends sooner, in milliseconds, shows no notification. */
const LONG_RUN = 1000;

interface Run extends printout.Printout {
  source: vscode.Uri;
  stop(): void;
}

export function register(server: Server): Subscriptions {
  const { commands, languages, window, workspace } = vscode;
  const runs = new Map<string, Run>();
  const changes = new vscode.EventEmitter<vscode.Uri>();

  async function run(given: unknown, takesCards: boolean): Promise<void> {
    requireTrust();
    const source = given instanceof vscode.Uri ? given : requireSource().document.uri;
    if (!["file", DECODED].includes(source.scheme)) throw new Error("Save the file first.");
    const { kind } = await server.ask("cbl/settings", source);
    const defaultUri = vscode.Uri.file(dirname(source.fsPath));
    const title = "The cards that the program reads";
    const [cards] = (takesCards && (await window.showOpenDialog({ defaultUri, title }))) || [];
    if (takesCards && !cards) return;
    // The command reads the disk, and any open book may be one that it copies.
    for (const document of workspace.textDocuments.filter((it) => it.isDirty && isSource(it))) {
      if (!document.isUntitled && !(await document.save())) return;
    }
    const path = `/${fileName(source)} (printout)`;
    const uri = vscode.Uri.from({ scheme: SCHEME, path, query: source.toString() });
    runs.get(uri.toString())?.stop();
    const command = kind.endsWith("Deck") ? "job" : "run";
    const started = start(server.program, command, source, cards, () => changes.fire(uri));
    runs.set(uri.toString(), started.run);
    changes.fire(uri);
    const location = vscode.ProgressLocation.Notification;
    const progress = { location, title: `Running ${fileName(source)}`, cancellable: true };
    const offerToStop = setTimeout(() => {
      void window.withProgress(progress, (_, token) => {
        token.onCancellationRequested(() => started.run.stop());
        return started.ended;
      });
    }, LONG_RUN);
    void started.ended.then(() => clearTimeout(offerToStop));
    await languages.setTextDocumentLanguage(await workspace.openTextDocument(uri), "cobol-listing");
    const shown = window.visibleTextEditors.find((it) => it.document.uri.scheme === SCHEME);
    const viewColumn = shown?.viewColumn ?? vscode.ViewColumn.Beside;
    await window.showTextDocument(uri, { viewColumn, preview: false });
  }

  async function provideCodeLenses(document: vscode.TextDocument): Promise<vscode.CodeLens[]> {
    if (!workspace.isTrusted) return [];
    const { kind } = await server.ask("cbl/settings", document.uri).catch(() => ({ kind: "" }));
    const lens = (line: number, title: string, command: string) =>
      new vscode.CodeLens(new vscode.Range(line, 0, line, 0), {
        title,
        command,
        arguments: [document.uri],
      });
    if (kind === "dosDeck") return [lens(0, "$(play) Run deck", "cbl.run")];
    if (kind !== "program") return [];
    const header = /^.{6}[ \t]+(PROGRAM-ID|BASIS)\b/im.exec(document.getText());
    const { line } = document.positionAt(header?.index ?? 0);
    return [
      lens(line, "$(play) Run", "cbl.run"),
      lens(line, "Run with cards…", "cbl.runWithCards"),
    ];
  }

  const links = (document: vscode.TextDocument) => {
    const source = runs.get(document.uri.toString())?.source;
    return source ? linksIn(document, source) : [];
  };
  const selector = LANGUAGES.flatMap((language) =>
    ["file", DECODED].map((scheme) => ({ language, scheme })),
  );
  return [
    changes,
    { dispose: () => runs.forEach((it) => it.stop()) },
    commands.registerCommand("cbl.run", (source: unknown) => run(source, false)),
    commands.registerCommand("cbl.runWithCards", (source: unknown) => run(source, true)),
    languages.registerCodeLensProvider(selector, {
      onDidChangeCodeLenses: server.onDidChange,
      provideCodeLenses,
    }),
    workspace.registerTextDocumentContentProvider(SCHEME, {
      onDidChange: changes.event,
      provideTextDocumentContent(uri) {
        const found = runs.get(uri.toString());
        return found ? printout.printoutText(found) : "==== Run it again to see its printout.\n";
      },
    }),
    languages.registerDocumentLinkProvider(
      { scheme: SCHEME },
      {
        provideDocumentLinks: (document) =>
          links(document).map(([range, { uri, range: target }]) => {
            const fragment = `L${target.start.line + 1},${target.start.character + 1}`;
            return new vscode.DocumentLink(range, uri.with({ fragment }));
          }),
      },
    ),
    languages.registerDefinitionProvider(
      { scheme: SCHEME },
      {
        provideDefinition: (document, at) =>
          links(document).find(([range]) => range.start.line === at.line)?.[1],
      },
    ),
  ];
}

/** No shell is involved, so a file's name is only ever an argument. */
function start(
  program: string,
  command: "run" | "job",
  source: vscode.Uri,
  cards: vscode.Uri | undefined,
  onNews: () => void,
): { run: Run; ended: Promise<void> } {
  const [name, cwd] = [fileName(source), dirname(source.fsPath)];
  const settings = vscode.workspace.getConfiguration().get<EditorSettings>("cbl", {});
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath ?? cwd;
  const child = spawn(program, runArguments(command, name, settings, folder), { cwd });
  const stop = () => void child.kill();
  const run: Run = { source, status: `${name} is running`, console: "", printer: "", stop };
  const isFull = () => run.console.length + run.printer.length > LIMIT;
  let due: NodeJS.Timeout | undefined;
  const add = (part: "console" | "printer") => (text: string) => {
    if (isFull()) stop();
    else run[part] += text;
    due ??= setTimeout(() => {
      due = undefined;
      onNews();
    }, PACE);
  };
  const report = (error: Error) => add("console")(`${error.message}\n`);
  child.stdout.setEncoding("utf8").on("data", add("printer"));
  child.stderr.setEncoding("utf8").on("data", add("console"));
  child.on("error", report);
  // A program need not read all its cards.
  child.stdin.on("error", () => undefined);
  if (cards) {
    const failed = (error: Error) => {
      report(error);
      stop();
    };
    createReadStream(cards.fsPath).on("error", failed).pipe(child.stdin);
  } else child.stdin.end();
  const ended = new Promise<void>((done) =>
    child.on("close", (code) => {
      const cut = isFull() ? `, and only its first ${LIMIT} characters are shown` : "";
      run.status = `${name} ${printout.ending(code)}${cut}`;
      onNews();
      done();
    }),
  );
  return { run, ended };
}

/** A listing names a card, not a line, so its messages are matched with those of the editor. */
function linksIn(
  document: vscode.TextDocument,
  source: vscode.Uri,
): [vscode.Range, vscode.Location][] {
  const lines = document.getText().split("\n");
  const range = ({ line, start, end }: printout.Span) => new vscode.Range(line, start, line, end);
  const full = (path: string) => resolve(dirname(source.fsPath), path);
  const isFile = (path: string) => {
    try {
      return statSync(full(path)).isFile();
    } catch {
      return false;
    }
  };
  const printer = lines.indexOf("==== PRINTER");
  const console = lines.slice(0, Math.min(printer < 0 ? lines.length : printer, 5000));
  const found = printout.mentions(console, isFile).map((it): [vscode.Range, vscode.Location] => {
    const uri = fromServer(vscode.Uri.file(full(it.path)).toString());
    const at = new vscode.Position(Math.max(it.at[0] - 1, 0), Math.max(it.at[1] - 1, 0));
    return [range(it), new vscode.Location(uri, at)];
  });
  const unclaimed = [...vscode.languages.getDiagnostics(source)];
  unclaimed.sort((one, other) => one.range.start.compareTo(other.range.start));
  for (const listed of printout.listedMessages(lines)) {
    const index = unclaimed.findIndex(
      ({ code, message }) => code === listed.code && message.includes(listed.text),
    );
    const [diagnostic] = index < 0 ? [] : unclaimed.splice(index, 1);
    if (diagnostic)
      found.push([range(listed), new vscode.Location(source, diagnostic.range.start)]);
  }
  return found;
}
