// Draws records: each lane as rows of bytes, and under them a table of its fields.

import type { ByteMap, Field, Item, Lane } from "../protocol";
import { type Markup, html } from "./html";
import { Links, type Page } from "./page";

const BYTES_IN_ROW = 20;

/** In pixels. */
const [BYTE, ROW, LEFT, TOP, CHARACTER] = [28, 28, 52, 18, 6.7];

const CONTENTS = {
  text: "characters",
  zoned: "zoned decimal",
  packed: "packed decimal",
  binary: "binary or floating point",
  group: "table of groups",
  filler: "FILLER",
  slack: "slack",
};

/** The bytes of a field within one row. */
export interface Run {
  field: Field;
  row: number;
  offset: number;
  length: number;
}

/** Of the rows that one field fills, only the first and last are drawn. `starts` has each row's offset. */
export function rowsOf(fields: Field[]): { starts: number[]; runs: Run[] } {
  const [starts, runs]: [number[], Run[]] = [[], []];
  for (const field of fields) {
    const end = field.offset + field.length;
    // Past this limit, adding a row's length may not change a number.
    if (end > Number.MAX_SAFE_INTEGER) break;
    for (let offset = field.offset; offset < end;) {
      const start = offset - (offset % BYTES_IN_ROW);
      if (starts.at(-1) !== start) starts.push(start);
      const length = Math.min(end, start + BYTES_IN_ROW) - offset;
      runs.push({ field, row: starts.length - 1, offset, length });
      const lastFull = end - (end % BYTES_IN_ROW) - BYTES_IN_ROW;
      offset = Math.max(offset + length, length === BYTES_IN_ROW ? lastFull : 0);
    }
  }
  return { starts, runs };
}

export function byteMapPage({ records }: ByteMap): Page {
  const links = new Links();
  const lanes = records.flatMap((record) => record.lanes);
  const used = new Set<string>(lanes.flatMap((lane) => lane.fields.map((field) => field.content)));
  const key = Object.entries(CONTENTS)
    .filter(([content]) => used.has(content))
    .map(([content, meaning]) => html`<span class="swatch ${content}">${meaning}</span>`);
  const sections = records.map((record) =>
    record.lanes.map((lane, index) => {
      const name = html`<span${links.to(lane.item.location)}>${lane.item.name}</span>`;
      const heading = html`${name} <small>${summary(lane.item)}</small>`;
      return html`${index === 0 ? html`<h1>${heading}</h1>` : html`<h2>${heading}</h2>`}
        <section>${grid(lane, links)}${table(lane, links)}</section>`;
    }),
  );
  const body =
    records.length > 0
      ? html`<p class="key">${key}</p>${sections}`
      : html`<p>There is no record to show.</p>`;
  return { body, links: links.all };
}

function summary({ size, variable, occurs, redefines }: Item): string {
  return [
    `${variable ? "at most " : ""}${size} ${size === 1 ? "byte" : "bytes"}`,
    ...(occurs === null ? [] : [`the first of ${occurs}`]),
    ...(redefines === null ? [] : [`redefines ${redefines}`]),
  ].join(", ");
}

const nameOf = (field: Field) => field.item?.name ?? "slack";

/** Names in a record tend to share their first part, so parts are dropped from the front. */
function shortened(name: string, room: number): string {
  if (name.length <= room) return name;
  if (name.includes("-")) return shortened(name.slice(name.indexOf("-") + 1), room);
  return room > 4 ? `${name.slice(0, room - 1)}…` : "";
}

function grid({ fields }: Lane, links: Links): Markup {
  const { starts, runs } = rowsOf(fields);
  const [width, height] = [LEFT + BYTES_IN_ROW * BYTE, TOP + starts.length * ROW];
  const scale = Array.from(
    { length: BYTES_IN_ROW },
    (_, at) => html`<text class="scale" x="${LEFT + (at + 0.5) * BYTE}" y="8">${at}</text>`,
  );
  const offsets = starts.map((start, row) => {
    const isFolded = (starts[row + 1] ?? 0) > start + BYTES_IN_ROW;
    const y = TOP + (row + 0.5) * ROW;
    return html`<text class="offset" x="${LEFT - 8}" y="${y}">${start}${isFolded ? "…" : ""}</text>`;
  });
  const boxes = runs.map(({ field, row, offset, length }) => {
    const [x, y, name] = [LEFT + (offset % BYTES_IN_ROW) * BYTE, TOP + row * ROW, nameOf(field)];
    const room = Math.floor((length * BYTE - 4) / CHARACTER);
    return html`<g class="box ${field.content}" data-keys="f${field.offset}"${links.to(field.item?.location)}>
      <title>${name}: offset ${field.offset}, length ${field.length}</title>
      <rect x="${x + 1}" y="${y + 2}" width="${length * BYTE - 2}" height="${ROW - 4}" rx="3"/>
      <text x="${x + (length * BYTE) / 2}" y="${y + ROW / 2}">${shortened(name, room)}</text></g>`;
  });
  return html`<svg class="bytes" width="${width}" viewBox="0 0 ${width} ${height}">${scale}${offsets}${boxes}</svg>`;
}

function table(lane: Lane, links: Links): Markup {
  const rows = lane.fields.map((field) => {
    const { offset, length, item } = field;
    const times = item?.occurs && length !== item.size ? ` × ${item.occurs}` : "";
    return html`<tr class="${field.content}" data-keys="f${offset}"${links.to(item?.location)}>
      <td class="swatch">${nameOf(field)}${times}</td>
      <td>${item?.picture ?? ""}</td><td>${item?.usage ?? ""}</td>
      <td class="number">${offset}</td>
      <td class="number">${offset.toString(16).toUpperCase().padStart(4, "0")}</td>
      <td class="number">${length}</td>
      <td class="number">${offset + 1}${length > 1 ? `–${offset + length}` : ""}</td></tr>`;
  });
  const figures = ["offset", "hex", "length", "positions"].map(
    (it) => html`<th class="number">${it}</th>`,
  );
  return html`<table><tr><th>name</th><th>picture</th><th>usage</th>${figures}</tr>${rows}</table>`;
}
