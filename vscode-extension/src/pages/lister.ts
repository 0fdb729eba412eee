// Takes the server's page apart, so that it can be put in a frame with a stricter policy.

import type { ListerPage } from "../protocol";
import { Markup } from "./html";
import type { Page } from "./page";

export function listerPage({ html, anchors }: ListerPage): Page {
  // The program's text has its angle brackets escaped, so these tags are the server's own.
  const between = (open: string, close: string) => {
    const start = html.indexOf(open);
    const end = html.indexOf(close, start);
    if (start < 0 || end < 0) throw new Error(`The Lister's page has no ${open}.`);
    return html.slice(start + open.length, end);
  };
  return {
    kind: "lister",
    body: new Markup(between("<body>", "<script>")),
    style: between("<style>", "</style>"),
    script: between("<script>", "</script>"),
    links: anchors,
  };
}
