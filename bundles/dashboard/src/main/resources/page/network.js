import { get, refresh } from "./api.js";
import { byId, onSubmit, onTyped, setOptions, setText } from "./dom.js";
import { shortStrategy, whole } from "./format.js";
import { label, showMap } from "./map.js";
import { number, table, text } from "./table.js";

const MOST_PREFIXES = 200;
const NO_CHOICE = { origins: [], nextHops: [] };
const search = byId("find-prefix").elements.name;
const list = byId("prefixes");
let chosen = "";

const showHops = table(byId("hops"), {
  title: "Next hops",
  key: (hop) => hop.face,
  empty: "None",
  columns: [
    text("Rank", (hop) => hop.rank),
    text("Through", (hop) => (hop.neighbour ? label(hop.neighbour) : hop.remote) + (hop.up ? "" : " (down)")),
    number("Face", (hop) => String(hop.face)),
    number("Cost", (hop) => hop.cost),
  ],
});

function choose(name) {
  chosen = name;
  list.value = name;
  refresh();
}

async function lookUp(name) {
  if (!name) return { ...NO_CHOICE, note: "Choose a prefix, or a router on the map." };
  try {
    const found = await get("nexthops", { name });
    const note = found.prefix ? `${found.prefix} uses ${shortStrategy(found.strategy)}.` : `No route covers ${name}.`;
    return { ...found, note };
  } catch (error) {
    if (error.status !== 400) throw error;
    return { ...NO_CHOICE, note: error.message };
  }
}

function describe({ protocol, routers, links, total }) {
  if (!protocol) return "No routing protocol has a map. NLSR gives one.";
  const some = total > routers.length ? `the nearest ${routers.length} of ` : "";
  return `From ${protocol}: ${some}${whole(total)} router${total === 1 ? "" : "s"}, ${whole(links.length)} link${links.length === 1 ? "" : "s"}`;
}

export async function loadNetwork() {
  const [network, prefixes, choice] = await Promise.all([
    get("map"),
    get("prefixes", { q: search.value.trim(), limit: MOST_PREFIXES }),
    lookUp(chosen),
  ]);
  showMap(network, choice, choose);
  setText(byId("map-note"), describe(network));
  setOptions(list, prefixes.items.map(({ prefix }) => [prefix, prefix]));
  setText(byId("prefix-note"), prefixes.total > MOST_PREFIXES ? `The first ${MOST_PREFIXES} of ${whole(prefixes.total)}` : "");
  showHops(choice.nextHops);
  setText(byId("hops-note"), choice.note);
}

onTyped(search, refresh);
onSubmit(byId("find-prefix"), ({ name }) => choose(name.startsWith("/") ? name : (list.options[0]?.value ?? name)));
list.addEventListener("change", () => choose(list.value));
