// Starts `cbl dap` for the active file or a launch configuration, and shows values in the source.

import { basename, isAbsolute, resolve } from "node:path";

import * as vscode from "vscode";

import { LANGUAGES } from "../documents";
import type { Subscriptions } from "../feature";
import { operandAt, operands } from "../operands";
import { activeFile, editorArguments, requireTrust } from "../launching";
import type { Server } from "../server";
import { tabWidthOf } from "./card-keys";

const TYPE = "cbl";

/** Values show on this many lines, up to the one at which the program has stopped. */
const INLINE_LINES = 12;
const LONGEST_INLINE = 40;

const BOOK = /\.(cpy|copy|cpb|cbk)$/i;

/** The settings that a launch configuration can give too, and then outranks. */
const SINGLE_OPTIONS = ["dialect", "encoding"];

export function register(server: Server): Subscriptions {
  const { debug, languages } = vscode;
  /** A stop may have left a book active, and F5 then means the same program again. */
  let lastProgram: string | undefined;

  return [
    debug.registerDebugConfigurationProvider(TYPE, {
      resolveDebugConfiguration(_folder, given) {
        requireTrust();
        if (given.program) return given;
        const active = activeFile();
        const program = BOOK.test(active) ? (lastProgram ?? active) : active;
        const name = given.name || basename(program);
        return { ...given, type: TYPE, request: "launch", name, program };
      },
      resolveDebugConfigurationWithSubstitutedVariables(folder, given) {
        const program = (lastProgram = String(given.program));
        const own = Array.isArray(given.args) ? (given.args as unknown[]).map(String) : [];
        const isGiven = (name: string) =>
          name in given || own.some((it) => it.startsWith(`--${name}`));
        const outranked = SINGLE_OPTIONS.filter(isGiven).map((name) => `--${name}=`);
        const settings = editorArguments(program).filter(
          (it) => !outranked.some((option) => it.startsWith(option)),
        );
        const path = folder && !isAbsolute(program) ? resolve(folder.uri.fsPath, program) : program;
        return { ...given, program: given.cwd ? program : path, args: [...settings, ...own] };
      },
    }),
    debug.registerDebugAdapterDescriptorFactory(TYPE, {
      createDebugAdapterDescriptor() {
        requireTrust();
        return new vscode.DebugAdapterExecutable(server.program, ["dap"]);
      },
    }),
    languages.registerEvaluatableExpressionProvider(LANGUAGES, { provideEvaluatableExpression }),
    languages.registerInlineValuesProvider(LANGUAGES, { provideInlineValues }),
  ];
}

function tabWidth(document: vscode.TextDocument): number {
  const editor = vscode.window.visibleTextEditors.find((it) => it.document === document);
  return editor ? tabWidthOf(editor) : 8;
}

function provideEvaluatableExpression(document: vscode.TextDocument, at: vscode.Position) {
  const found = operandAt(document.lineAt(at).text, at.character, tabWidth(document));
  const range = found && new vscode.Range(at.line, found.start, at.line, found.end);
  return range && new vscode.EvaluatableExpression(range, found.text);
}

async function provideInlineValues(
  document: vscode.TextDocument,
  _view: vscode.Range,
  { frameId, stoppedLocation }: vscode.InlineValueContext,
): Promise<vscode.InlineValue[]> {
  const session = vscode.debug.activeDebugSession;
  if (session?.type !== TYPE) return [];
  const values: Promise<vscode.InlineValue[]>[] = [];
  const seen = new Set<string>();
  const last = stoppedLocation.end.line;
  for (let line = last; line >= 0 && line > last - INLINE_LINES; line--) {
    for (const { start, end, text } of operands(document.lineAt(line).text, tabWidth(document))) {
      if (seen.has(text.toUpperCase())) continue;
      seen.add(text.toUpperCase());
      const range = new vscode.Range(line, start, line, end);
      values.push(inlineValue(session, frameId, text, range));
    }
  }
  return (await Promise.all(values)).flat();
}

/** Nothing for a word that is no item or file. */
async function inlineValue(
  session: vscode.DebugSession,
  frameId: number,
  expression: string,
  range: vscode.Range,
): Promise<vscode.InlineValue[]> {
  try {
    const question = { expression, frameId, context: "hover" };
    const { result, type } = (await session.customRequest("evaluate", question)) as {
      result: string;
      type?: string;
    };
    const shown = result.length > LONGEST_INLINE ? `${result.slice(0, LONGEST_INLINE)}…` : result;
    return type ? [new vscode.InlineValueText(range, `${expression} = ${shown}`)] : [];
  } catch {
    return [];
  }
}
