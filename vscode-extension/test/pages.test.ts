import assert from "node:assert/strict";
import { test } from "node:test";

import { byteMapPage, rowsOf } from "../src/pages/byte-map";
import { flowPage, tracksFor } from "../src/pages/flow";
import { listerPage } from "../src/pages/lister";
import { pageDocument } from "../src/pages/page";
import type { Field, Item, Procedure } from "../src/protocol";

const MARKUP = `"'><img src=x>`;
const start = { line: 3, character: 7 };
const location = { uri: "file:///A.cbl", range: { start, end: start } };
const resources = { nonce: "N", script: "page.js", style: "page.css" };

const item: Item = {
  name: MARKUP,
  offset: 0,
  size: 80,
  variable: false,
  usage: "DISPLAY",
  picture: MARKUP,
  occurs: null,
  redefines: MARKUP,
  location,
};
const field = (offset: number, length: number): Field => ({
  offset,
  length,
  content: "text",
  item,
});
const procedure: Procedure = {
  name: MARKUP,
  program: MARKUP,
  kind: "paragraph",
  reached: true,
  leavesProgram: false,
  location,
};

test("a program's text stays text, and each link has its place", () => {
  for (const page of [
    byteMapPage({ records: [{ item, lanes: [{ item, fields: [field(0, 80)] }] }] }),
    flowPage({
      procedures: [procedure],
      edges: [{ kind: "goTo", from: 0, to: 0, thru: null, location }],
    }),
  ]) {
    const text = pageDocument(page, resources);
    assert.ok(text.includes("&#34;&#39;&#62;&#60;img src=x&#62;"));
    assert.doesNotMatch(text, /<img|unsafe-| style=|NaN/);
    const used = Array.from(text.matchAll(/data-link="(\w+)"/g), ([, name]) => name);
    assert.ok(used.length > 1);
    assert.deepEqual(used.sort(), Object.keys(page.links).sort());
  }
});

test("the Lister's page loses its own policy, and runs only by the nonce", () => {
  const html = `<head><meta content="script-src 'unsafe-inline'"><style>a{}</style></head><body><p>A<script>go()</script></body>`;
  const text = pageDocument(listerPage({ html, anchors: {} }), resources).replaceAll("&#39;", "'");
  assert.match(text, /default-src 'none'; .*script-src 'nonce-N';/);
  assert.doesNotMatch(text, /script-src 'unsafe|<script>|<style>/);
  assert.match(text, /<style nonce="N">a{}<\/style>[^]*<p>A\n<script nonce="N">go\(\)<\/script>/);
  assert.throws(() => listerPage({ html: "", anchors: {} }), /has no <body>/);
});

test("a field is cut at the ends of rows, and a long one is folded", () => {
  const { starts, runs } = rowsOf([
    field(0, 15),
    field(15, 1_000_000_010),
    field(1_000_000_025, 2),
  ]);
  assert.deepEqual(starts, [0, 20, 1_000_000_000, 1_000_000_020]);
  assert.deepEqual(
    runs.map((it) => [it.row, it.length]),
    [
      [0, 15],
      [0, 5],
      [1, 20],
      [2, 20],
      [3, 5],
      [3, 2],
    ],
  );
  assert.deepEqual(rowsOf([field(2 ** 63, 2 ** 20)]).runs, []);
});

test("arrows that share a row never share a track", () => {
  assert.deepEqual(
    tracksFor([
      [0, 9],
      [1, 2],
      [2, 4],
      [5, 5],
    ]),
    [2, 0, 1, 0],
  );
});
