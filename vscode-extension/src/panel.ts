// A webview that follows its source, and whose elements lead back to it.

import { randomBytes } from "node:crypto";

import * as vscode from "vscode";

import { fileName } from "./documents";
import { html } from "./pages/html";
import { type Page, pageDocument } from "./pages/page";
import { type Server, asLocation, reasonOf } from "./server";

export interface View {
  /** The webview's type. A source has one panel of each. */
  id: string;
  title: string;
  source: vscode.TextEditor;
  render(): Promise<Page>;
}

const panels = new Map<string, Panel>();

export async function showPanel(server: Server, context: vscode.ExtensionContext, view: View) {
  const key = `${view.id} ${view.source.document.uri.toString()}`;
  const page = await view.render();
  const panel =
    panels.get(key) ?? new Panel(server, context.extensionUri, view, () => panels.delete(key));
  panels.set(key, panel);
  panel.present(view, page);
}

class Panel {
  private readonly panel: vscode.WebviewPanel;
  private readonly nonce = randomBytes(18).toString("base64url");
  private links: Page["links"] = {};
  /** Counts renderings, so that a slow one does not replace a later one. */
  private latest = 0;
  private isStale = false;

  constructor(
    server: Server,
    private readonly home: vscode.Uri,
    private view: View,
    onClose: () => void,
  ) {
    const localResourceRoots = ["dist", "media"].map((name) => vscode.Uri.joinPath(home, name));
    this.panel = vscode.window.createWebviewPanel(
      view.id,
      `${fileName(view.source.document.uri)} (${view.title})`,
      vscode.ViewColumn.Beside,
      { enableScripts: true, enableForms: false, enableFindWidget: true, localResourceRoots },
    );
    const listeners = vscode.Disposable.from(
      server.onDidChange(() => {
        this.isStale = true;
        void this.refresh();
      }),
      this.panel.onDidChangeViewState(() => this.refresh()),
      this.panel.webview.onDidReceiveMessage((link: unknown) => this.follow(link)),
    );
    this.panel.onDidDispose(() => {
      this.latest++;
      listeners.dispose();
      onClose();
    });
  }

  present(view: View, page: Page): void {
    this.latest++;
    this.view = view;
    this.fill(page);
    this.panel.reveal();
  }

  private async refresh(): Promise<void> {
    if (!this.isStale || !this.panel.visible) return;
    this.isStale = false;
    const number = ++this.latest;
    const page = await this.view
      .render()
      .catch((error: unknown): Page => ({ body: html`<p>${reasonOf(error)}</p>`, links: {} }));
    if (number === this.latest) this.fill(page);
  }

  private fill(page: Page): void {
    const { webview } = this.panel;
    const address = (path: string) =>
      webview.asWebviewUri(vscode.Uri.joinPath(this.home, path)).toString();
    this.links = page.links;
    // The same text again causes no reload.
    webview.html = pageDocument(page, {
      nonce: this.nonce,
      script: address("dist/page.js"),
      style: address(page.kind === "lister" ? "media/lister.css" : "media/page.css"),
    });
  }

  /** The page sends only the name of a link, so it can open nothing but what the server named. */
  private async follow(link: unknown): Promise<void> {
    const target = typeof link === "string" && Object.hasOwn(this.links, link) && this.links[link];
    if (!target) return;
    const { uri, range } = asLocation(target);
    const own = this.panel.viewColumn;
    const shown = vscode.window.visibleTextEditors.find(
      (it) => it.document.uri.toString() === uri.toString(),
    );
    const column = shown?.viewColumn ?? this.view.source.viewColumn ?? vscode.ViewColumn.One;
    const viewColumn = column === own ? vscode.ViewColumn.Beside : column;
    await vscode.window.showTextDocument(uri, { viewColumn, selection: range });
  }
}
