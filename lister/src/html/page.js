// Definitions on hover, the list of a name's uses, the search for a name, and the choice of theme.
"use strict";

const byId = (id) => document.getElementById(id);
const [source, tip, uses] = ["source", "tip", "uses"].map(byId);
const TIP_ROWS = 8;
const FOUND_NAMES = 200;
const MARGINS = ".marks, .callers, .implied";

function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  for (const child of children) made.append(child);
  return made;
}

const targetOf = (link) => byId(link.getAttribute("href").slice(1));

/** The rows after or before one, across the runs that they are grouped in. */
function* neighbours(row, sibling, edge) {
  for (let at = row; (at = at[sibling] ?? at.parentElement[sibling]?.[edge]); ) {
    if (at.tagName === "P") yield at;
  }
}
const after = (row) => neighbours(row, "nextElementSibling", "firstElementChild");
const before = (row) => neighbours(row, "previousElementSibling", "lastElementChild");

/** The row that begins the statement in which a row stands. */
function firstRow(row) {
  if (row.id) return row;
  for (const earlier of before(row)) if (earlier.id) return earlier;
  return row;
}

/** A row without its anchors and its references. */
function copyOf(row) {
  const copy = row.cloneNode(true);
  copy.querySelectorAll(MARGINS).forEach((it) => it.remove());
  [copy, ...copy.querySelectorAll("[id]")].forEach((it) => it.removeAttribute("id"));
  return copy;
}

/** A statement's rows. A header also brings the first statements under it. */
function excerpt(row) {
  const first = firstRow(row);
  const goesOn = first.querySelector(".callers");
  const rows = [first];
  for (const next of after(first)) {
    if (rows.length === TIP_ROWS || next.matches(".opens, .section, .division")) break;
    if (next.id && !goesOn) break;
    if (!next.matches(".comment, .blank, .copy")) rows.push(next);
  }
  return element("div", { className: "code" }, ...rows.map(copyOf));
}

const factsOf = (name) => element("div", { className: "facts" }, name.dataset.facts);

function showTip(event) {
  const pointed = event.target.closest?.("main a[href], main dfn");
  const target = pointed?.tagName === "DFN" ? pointed : pointed && targetOf(pointed);
  const row = target?.closest("#source p");
  tip.hidden = !row;
  if (!row) return;
  tip.replaceChildren();
  if (target !== pointed) tip.append(excerpt(row));
  if (target.dataset.facts) tip.append(factsOf(target));
  const box = pointed.getBoundingClientRect();
  const fitsBelow = box.bottom + tip.offsetHeight + 12 < innerHeight;
  tip.style.left = "0";
  tip.style.left = `${Math.max(4, Math.min(box.left, innerWidth - tip.offsetWidth - 20))}px`;
  tip.style.top = `${fitsBelow ? box.bottom + 6 : box.top - tip.offsetHeight - 6}px`;
}

function showUses(name) {
  const close = element("button", { ariaLabel: "Close", onclick: () => (uses.hidden = true) }, "✕");
  const list = document.createDocumentFragment();
  const selector = `.division, .section, .opens, p a[href="#${name.id}"][class]`;
  let [heading, count] = [null, 0];
  for (const found of source.querySelectorAll(selector)) {
    if (found.tagName === "P") {
      heading = found;
      continue;
    }
    if (heading) list.append(element("h3", {}, (heading.querySelector("dfn") ?? heading).textContent));
    const row = found.closest("p");
    const { id, dataset } = firstRow(row);
    const letter = element("b", { className: found.className }, found.className);
    const text = element("span", {}, copyOf(row).textContent.trim());
    list.append(element("a", { href: `#${id}` }, element("span", {}, dataset.n), letter, text));
    [heading, count] = [null, count + 1];
  }
  const title = `${name.textContent}: ${count} ${count === 1 ? "use" : "uses"}`;
  uses.replaceChildren(element("h2", {}, title, close), factsOf(name), list);
  uses.hidden = false;
}

function find(text) {
  const wanted = text.trim().toUpperCase();
  const names = wanted ? [...source.querySelectorAll("dfn:not(.filler)")] : [];
  const matches = names.filter((it) => it.textContent.toUpperCase().includes(wanted));
  const link = (it) => element("a", { href: `#${it.id}` }, it.textContent);
  byId("found").replaceChildren(...matches.slice(0, FOUND_NAMES).map(link));
  byId("outline").hidden = Boolean(wanted);
}

function markReached() {
  source.querySelector(".reached")?.classList.remove("reached");
  byId(location.hash.slice(1))?.closest("#source p")?.classList.add("reached");
  tip.hidden = true;
}

function switchTheme() {
  const { style } = document.documentElement;
  const preferred = matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light";
  style.colorScheme = (style.colorScheme || preferred) === "dark" ? "light" : "dark";
}

addEventListener("mouseover", showTip);
addEventListener("focusin", showTip);
addEventListener("wheel", () => (tip.hidden = true), { passive: true });
addEventListener("hashchange", markReached);
addEventListener("keydown", (event) => {
  if (event.key === "Escape") uses.hidden = tip.hidden = true;
});
source.addEventListener("click", ({ target }) => {
  const name = target.closest("dfn") ?? byId(target.dataset.uses);
  if (name) showUses(name);
});
byId("find").addEventListener("input", (event) => find(event.target.value));
byId("find").addEventListener("keydown", (event) => {
  if (event.key === "Enter") byId("found").firstElementChild?.click();
});
byId("theme").addEventListener("click", switchTheme);
markReached();
