import { change } from "./api.js";
import { byId, element, onSubmit, setOptions } from "./dom.js";
import { allDrops, brief, duration, shortStrategy } from "./format.js";
import { action, name, number, pagedTable, state, text } from "./table.js";

const ORIGINS = ["static", "nlsr", "app", "client", "autoreg", "autoconf", "prefixann"];

let earlier = { items: [] };

/** Gives each face the one before it, as read at least half a second ago. */
function pairWithEarlier(page) {
  const router = byId("router").value;
  const seconds = router === earlier.router ? (page.nowMs - earlier.nowMs) / 1000 : NaN;
  const fresh = !(seconds >= 0 && seconds < 0.5);
  for (const face of page.items) {
    const before = earlier.items.find(({ id }) => id === face.id);
    face.since = fresh ? seconds > 0 && before && { seconds, traffic: before.traffic } : before?.since;
    if (!fresh && before) face.traffic = before.traffic;
  }
  if (fresh) earlier = { ...page, router };
}

const rate = (title, counter) =>
  number(title, ({ traffic, since }) => since && brief(Math.max(0, counter(traffic) - counter(since.traffic)) / since.seconds));

export const loadFaces = pagedTable(byId("face-table"), {
  title: "Faces",
  path: "faces",
  hint: "Filter by id or URI",
  empty: "No face matches.",
  key: (face) => face.id,
  prepare: pairWithEarlier,
  columns: [
    text("Id", (face) => String(face.id)),
    name("Remote", (face) => face.remote),
    name("Local", (face) => face.local),
    state("State", (face) => (face.up ? "up" : "down")),
    text("Kind", (face) => (face.scope === "local" ? "local" : face.persistency)),
    rate("Interests/s in", (traffic) => traffic.inInterests),
    rate("Interests/s out", (traffic) => traffic.outInterests),
    rate("Data/s in", (traffic) => traffic.inData),
    rate("Data/s out", (traffic) => traffic.outData),
    rate("bit/s in", (traffic) => 8 * traffic.inBytes),
    rate("bit/s out", (traffic) => 8 * traffic.outBytes),
    number("Drops", (face) => allDrops(face.traffic)),
  ],
});

const origin = element("select", { name: "origin", ariaLabel: "Origin" });

/** Offers the origins of the installed protocols beside the usual ones. */
export function offerOrigins(protocols) {
  const origins = new Map(ORIGINS.map((each) => [each, each]));
  protocols.forEach((protocol) => origins.set(protocol.origin, origins.get(protocol.origin) ?? `${protocol.origin} (${protocol.name})`));
  setOptions(origin, [["", "Any origin"], ...origins]);
}

export const loadRoutes = pagedTable(byId("route-table"), {
  title: "Routes",
  path: "routes",
  hint: "Filter by prefix",
  empty: "No route matches.",
  filters: [origin],
  key: (route) => `${route.prefix} via ${route.nexthop}, ${route.origin}`,
  columns: [
    name("Prefix", (route) => route.prefix),
    text("Face", (route) => String(route.nexthop)),
    name("Remote", (route) => route.remote),
    text("Origin", (route) => route.origin),
    number("Cost", (route) => route.cost),
    text("Flags", (route) => [route.childInherit && "inherit", route.capture && "capture"].filter(Boolean).join(", ")),
    number("Expires", (route) => route.expiresMs !== null && duration(route.expiresMs)),
    action((route) => route.origin === "static" && "Remove", ({ prefix, nexthop }) => change("route-remove", { prefix, nexthop })),
  ],
});

const unversioned = (strategy) => strategy.replace(/\/v=\d+$/, "");

export const loadStrategies = pagedTable(byId("strategy-table"), {
  title: "Strategy choices",
  path: "strategies",
  hint: "Filter by prefix or strategy",
  empty: "No choice matches.",
  key: (choice) => choice.prefix,
  prepare: ({ installed }) =>
    setOptions(byId("strategy-set").elements.strategy, d3.sort(installed).map((each) => [each, shortStrategy(unversioned(each))])),
  columns: [
    name("Prefix", (choice) => choice.prefix),
    name("Strategy", (choice) => shortStrategy(choice.strategy)),
    state("State", (choice) => choice.state),
    action((choice) => choice.prefix !== "/" && "Unset", ({ prefix }) => change("strategy-unset", { prefix })),
  ],
});

export const loadPlugins = pagedTable(byId("plugin-table"), {
  title: "Plugins",
  path: "plugins",
  hint: "Filter by kind or name",
  empty: "No plugin matches.",
  key: (plugin) => `${plugin.kind} ${plugin.name} ${plugin.state}`,
  columns: [
    text("Kind", (plugin) => plugin.kind),
    name("Name", (plugin) => shortStrategy(plugin.name)),
    state("State", (plugin) => plugin.state),
    name("In use", (plugin) => plugin.inUse.join(", ")),
    number("Errors", (plugin) => plugin.errors),
    text("Last error", (plugin) => plugin.lastError),
  ],
});

onSubmit(byId("route-add"), (fields) => change("route-add", fields));
// Without a version a choice follows upgrades, but parameters need one before them.
onSubmit(byId("strategy-set"), ({ prefix, strategy, parameters }) =>
  change("strategy-set", { prefix, strategy: parameters ? `${strategy}/${parameters.split(/[\s/]+/).join("/")}` : unversioned(strategy) }));
