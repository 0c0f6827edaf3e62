import { get } from "./api.js";
import { element, onTyped, setText } from "./dom.js";
import { whole } from "./format.js";

const PAGE = 50;
const TONES = {
  up: "good", active: "good", running: "good", fallback: "warn", left: "warn", standby: "warn",
  down: "bad", inactive: "bad", failed: "bad", missing: "bad",
};

// Kinds of column. An action's value is a button's text, or nothing for no button.
export const text = (title, value) => ({ title, value, kind: "text" });
export const name = (title, value) => ({ title, value, kind: "name" });
export const number = (title, value) => ({ title, value, kind: "number" });
export const state = (title, value) => ({ title, value, kind: "state" });
export const action = (value, run) => ({ title: "Action", value, run, kind: "action" });

/** Returns a function that shows items. Rows are kept by key, so a refresh does not move the focus. */
export function table(parent, { title, columns, key, empty }) {
  const heading = ({ title, kind }) =>
    element("th", { scope: "col", className: kind }, element("span", { className: kind === "action" ? "unseen" : "" }, title));
  const body = element("tbody");
  const grid = element("table", { ariaLabel: title }, element("thead", {}, element("tr", {}, ...columns.map(heading))), body);
  const nothing = element("p", { className: "empty", hidden: true }, empty);
  parent.append(element("div", { className: "scroll", tabIndex: 0, role: "group", ariaLabel: title }, grid), nothing);

  return (items) => {
    nothing.hidden = items.length > 0;
    grid.hidden = items.length === 0;
    d3.select(body).selectAll("tr").data(items, key).join("tr").each(function (item) {
      columns.forEach((column, i) => fill(this.cells[i] ?? newCell(this, column), column, item, key(item)));
    });
  };
}

function newCell(row, column) {
  const content = column.run ? element("button", { type: "button" }) : element("span");
  if (column.run) content.addEventListener("click", () => column.run(d3.select(row).datum()));
  const cell = element("td", { className: column.kind }, content);
  cell.dataset.title = column.title;
  return row.appendChild(cell);
}

function fill(cell, column, item, key) {
  const content = cell.firstChild;
  const value = column.value(item);
  setText(content, typeof value === "number" ? whole(value) : value || "–");
  cell.toggleAttribute("data-blank", !value && value !== 0);
  if (column.kind === "state") content.className = `badge ${TONES[value] ?? ""}`;
  if (column.run) Object.assign(content, { hidden: !value, ariaLabel: `${value} ${key}` });
}

/** A table that the server filters and cuts into pages. Returns a function that loads it anew. */
export function pagedTable(parent, options) {
  const { title, path, hint, filters = [], prepare = () => {} } = options;
  const search = element("input", { type: "search", name: "q", placeholder: hint, ariaLabel: hint, spellcheck: false });
  const range = element("span", { className: "quiet grow range" });
  const previous = element("button", { type: "button", name: "previous" }, "Previous");
  const next = element("button", { type: "button", name: "next" }, "Next");
  parent.append(element("div", { className: "bar" }, element("h2", {}, title), range, search, ...filters, previous, next));
  const show = table(parent, options);
  let offset = 0;
  let latest = 0;

  async function load() {
    const asked = ++latest;
    const chosen = Object.fromEntries([search, ...filters].map((input) => [input.name, input.value.trim()]));
    const page = await get(path, { ...chosen, offset, limit: PAGE });
    if (asked !== latest) return;
    if (offset > 0 && offset >= page.total) {
      offset = Math.max(0, Math.ceil(page.total / PAGE) - 1) * PAGE;
      return load();
    }
    prepare(page);
    show(page.items);
    const last = offset + page.items.length;
    setText(range, page.total > PAGE ? `${whole(offset + 1)}–${whole(last)} of ${whole(page.total)}` : whole(page.total));
    previous.hidden = next.hidden = page.total <= PAGE;
    previous.ariaDisabled = offset === 0;
    next.ariaDisabled = last >= page.total;
  }

  function turnTo(first) {
    offset = Math.max(0, first);
    // The regular refresh reports a router that does not answer.
    load().catch(() => {});
  }

  [search, ...filters].forEach((input) => onTyped(input, () => turnTo(0)));
  previous.addEventListener("click", () => turnTo(offset - PAGE));
  next.addEventListener("click", () => turnTo(offset + PAGE));
  return load;
}
