import { change, get } from "./api.js";
import { byId, element, onSubmit } from "./dom.js";
import { action, name, number, pagedTable, state, table, text } from "./table.js";

const isStopped = (protocol) => ["disabled", "failed"].includes(protocol.state);

/** A protocol's details in milliseconds are its timers, which can be changed while it runs. */
const timersOf = (protocol) => Object.entries(protocol.details).filter(([key]) => key.endsWith("_ms"));

const showProtocols = table(byId("protocol-table"), {
  title: "Protocols",
  empty: "No routing protocol is installed.",
  key: (protocol) => protocol.name,
  columns: [
    text("Name", (protocol) => protocol.name),
    state("State", (protocol) => protocol.state),
    text("Origin", (protocol) => protocol.origin),
    number("Routes", (protocol) => protocol.routes),
    number("Stale", (protocol) => protocol.staleRoutes),
    number("Errors", (protocol) => protocol.errors),
    text("Last error", (protocol) => protocol.lastError),
    action(
      (protocol) => (isStopped(protocol) ? "Enable" : "Disable"),
      (protocol) => change(isStopped(protocol) ? "protocol-enable" : "protocol-disable", { name: protocol.name })),
  ],
});

const loadNeighbours = pagedTable(byId("neighbour-table"), {
  title: "Neighbours",
  path: "neighbours",
  hint: "Filter by name or URI",
  empty: "No neighbours.",
  key: (neighbour) => `${neighbour.protocol} ${neighbour.name} ${neighbour.uri}`,
  columns: [
    name("Name", (neighbour) => neighbour.name),
    state("State", (neighbour) => (neighbour.active ? "active" : "inactive")),
    text("Protocol", (neighbour) => neighbour.protocol),
    name("URI", (neighbour) => neighbour.uri),
    number("Face", (neighbour) => neighbour.face && String(neighbour.face)),
    number("Cost", (neighbour) => neighbour.cost),
    text("Problem", (neighbour) => neighbour.problem),
  ],
});

function settingsForm(protocol) {
  const field = ([key]) =>
    element("label", {}, key.replace(/_ms$/, " (ms)").replaceAll("_", " "), element("input", { name: key, required: true, inputMode: "numeric" }));
  const form = element("form", { className: "card fields", autocomplete: "off" },
    element("h2", {}, `Settings of ${protocol.name}`), ...timersOf(protocol).map(field), element("button", { className: "primary" }, "Apply"));
  onSubmit(form, (settings) => change("protocol-tune", { name: protocol.name, settings }));
  return form;
}

export async function loadRouting() {
  const [{ items }] = await Promise.all([get("protocols"), loadNeighbours()]);
  showProtocols(items);
  const router = byId("router").value;
  d3.select("#settings").selectAll("form")
    .data(items.filter((each) => timersOf(each).length).map((each) => ({ ...each, router })), (each) => `${each.router} ${each.name} ${timersOf(each).map(([key]) => key)}`)
    .join((enter) => enter.append(settingsForm))
    .each(function (protocol) {
      for (const [key, value] of timersOf(protocol)) {
        // What the operator has typed stays until the router's own value changes.
        const input = this.elements[key];
        if (input.defaultValue !== value) input.value = input.defaultValue = value;
      }
    });
}
