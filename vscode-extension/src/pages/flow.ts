// Draws the procedures in source order. Control falls straight down, GO TO runs on the left and
// PERFORM on the right. All arrows of one kind to one procedure share a track.

import type { Edge, Flow, Procedure } from "../protocol";
import { type Markup, html } from "./html";
import { Links, type Page } from "./page";

/** In pixels. */
const [ROW, BOX, CHARACTER, TRACK, CLEARANCE, BEND] = [40, 26, 7.3, 13, 24, 5];

const WAYS = {
  fallThrough: "falls through",
  goTo: "GO TO",
  altered: "after ALTER",
  perform: "PERFORM or SORT",
};

/** A track for each span of rows, such that spans on one track share no row. Short ones lie inside. */
export function tracksFor(spans: [number, number][]): number[] {
  const tracks = Array<number>(spans.length).fill(0);
  const taken: Uint8Array[] = [];
  const rows = spans.reduce((most, [, last]) => Math.max(most, last + 1), 0);
  const shortFirst = [...spans.entries()].sort(([, a], [, b]) => a[1] - a[0] - (b[1] - b[0]));
  for (const [index, [first, last]] of shortFirst) {
    let track = taken.findIndex((used) => !used.subarray(first, last + 1).includes(1));
    if (track < 0) track = taken.push(new Uint8Array(rows)) - 1;
    taken[track]?.fill(1, first, last + 1);
    tracks[index] = track;
  }
  return tracks;
}

/** How far from the boxes each edge runs. */
function distances(edges: Edge[]): Map<Edge, number> {
  const bundles = new Map<string, { edges: Edge[]; span: [number, number] }>();
  for (const edge of edges) {
    const key = `${edge.kind} ${edge.to}`;
    const bundle = bundles.get(key) ?? { edges: [], span: [edge.to, edge.to] };
    bundle.edges.push(edge);
    bundle.span = [Math.min(bundle.span[0], edge.from), Math.max(bundle.span[1], edge.from)];
    bundles.set(key, bundle);
  }
  const tracks = tracksFor([...bundles.values()].map(({ span }) => span));
  return new Map(
    [...bundles.values()].flatMap((bundle, index) =>
      bundle.edges.map((edge) => [edge, CLEARANCE + (tracks[index] ?? 0) * TRACK] as const),
    ),
  );
}

function labelOf({ name, kind }: Procedure): string {
  if (name === "") return "(opening statements)";
  return kind === "section" ? `${name} SECTION` : name;
}

export function flowPage({ procedures, edges }: Flow): Page {
  if (procedures.length === 0)
    return { body: html`<p>There is no procedure to show.</p>`, links: {} };
  const links = new Links();
  const key = Object.entries(WAYS)
    .filter(([kind]) => edges.some((edge) => edge.kind === kind))
    .map(([kind, meaning]) => html`<span class="way ${kind}">${meaning}</span>`);
  if (procedures.some((it) => it.leavesProgram)) key.push(html`<span>■ leaves the program</span>`);
  if (procedures.some((it) => !it.reached))
    key.push(html`<span class="unreached">never reached</span>`);
  const tips = Object.keys(WAYS).map(
    (
      kind,
    ) => html`<marker id="${kind}" class="${kind}" viewBox="0 0 7 7" refX="7" refY="3.5" markerWidth="7"
      markerHeight="7" markerUnits="userSpaceOnUse" orient="auto"><path d="M0 0L7 3.5L0 7z"/></marker>`,
  );
  // No edge leads from one program to another, so each is drawn alone.
  const starts = procedures.flatMap((it, at) =>
    it.program === procedures[at - 1]?.program ? [] : [at],
  );
  const drawings = starts.map((start, index) => {
    const own = procedures.slice(start, starts[index + 1]);
    const within = edges
      .filter(({ from }) => from >= start && from < start + own.length)
      .map((edge) => ({
        ...edge,
        from: edge.from - start,
        to: edge.to - start,
        thru: edge.thru === null ? null : edge.thru - start,
      }));
    return html`<h1>${own[0]?.program ?? ""}</h1><section>${drawing(own, within, links)}</section>`;
  });
  const body = html`<p class="key">${key}</p><svg class="shapes">${tips}</svg>${drawings}`;
  return { body, links: links.all };
}

function drawing(procedures: Procedure[], edges: Edge[], links: Links): Markup {
  const labels = procedures.map(labelOf);
  const jumps = distances(edges.filter(({ kind }) => kind === "goTo" || kind === "altered"));
  const performs = distances(edges.filter(({ kind }) => kind === "perform"));
  const most = (numbers: Iterable<number>) => [...numbers].reduce((a, b) => Math.max(a, b), 0);
  const left = most(jumps.values()) + 4;
  const right = left + Math.ceil(most(labels.map((label) => label.length)) * CHARACTER) + 44;
  const middle = (row: number) => row * ROW + BOX / 2 + 1;

  function course(edge: Edge): string {
    if (edge.kind === "fallThrough" && edge.to === edge.from + 1) {
      return `M${(left + right) / 2} ${middle(edge.from) + BOX / 2}V${middle(edge.to) - BOX / 2}`;
    }
    // An arrow leaves low and arrives high, so that the two never share a line.
    const [start, end] = [middle(edge.from) + 6, middle(edge.to) - 5];
    const [side, out] = edge.kind === "perform" ? [right, 1] : [left, -1];
    const track = side + out * (performs.get(edge) ?? jumps.get(edge) ?? 4);
    const [near, down] = [track - out * BEND, Math.sign(end - start) * BEND];
    return `M${side} ${start}H${near}Q${track} ${start} ${track} ${start + down}V${end - down}Q${track} ${end} ${near} ${end}H${side}`;
  }

  const arrows = edges.map((edge) => {
    const range = [edge.to, edge.thru].flatMap((at) => (at === null ? [] : [labels[at] ?? ""]));
    const keys = [edge.from, edge.to, edge.thru ?? edge.to].map((at) => `p${at}`).join(" ");
    const path = course(edge);
    return html`<g class="edge ${edge.kind}" data-keys="${keys}"${links.to(edge.location)}>
      <title>${labels[edge.from] ?? ""}: ${WAYS[edge.kind]} ${range.join(" THRU ")}</title>
      <path class="reach" d="${path}"/><path d="${path}" marker-end="url(#${edge.kind})"/></g>`;
  });
  const boxes = procedures.map(
    (procedure, at) => html`<g class="box ${procedure.kind}${procedure.reached ? "" : " unreached"}"
      data-keys="p${at}"${links.to(procedure.location)}>
      <rect x="${left}" y="${middle(at) - BOX / 2}" width="${right - left}" height="${BOX}" rx="5"/>
      <text x="${(left + right) / 2}" y="${middle(at)}">${labels[at] ?? ""}</text>
      ${procedure.leavesProgram ? html`<text x="${right - 11}" y="${middle(at)}">■</text>` : ""}</g>`,
  );
  const [width, height] = [right + most(performs.values()) + 4, procedures.length * ROW];
  return html`<svg class="flow" width="${width}" height="${height}">${arrows}${boxes}</svg>`;
}
