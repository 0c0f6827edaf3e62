import { events, get, keepToken } from "./api.js";
import { drawCharts, record } from "./charts.js";
import { byId, setOptions, setText } from "./dom.js";
import { loadNetwork } from "./network.js";
import { loadRouting } from "./routing.js";
import { loadFaces, loadPlugins, loadRoutes, loadStrategies, offerOrigins } from "./tables.js";

const PERIOD = 1000;
// A view that is slow to load, as with very many routes, rests this many times as long.
const REST = 10;
const VIEWS = new Map(Object.entries({
  overview: loadNetwork,
  faces: loadFaces,
  routes: () => Promise.all([loadRoutes(), get("protocols").then(({ items }) => offerOrigins(items))]),
  strategies: loadStrategies,
  routing: loadRouting,
  plugins: loadPlugins,
}));

let view = "overview";
let viewDue = 0;
let paused = false;
let busy = false;
let again = false;

function showHealth(word, tone, problems) {
  setText(byId("health"), word);
  byId("health").className = `badge ${tone}`;
  setText(byId("problems"), problems.join("; "));
  byId("problems").hidden = !problems.length;
  document.body.classList.toggle("stale", tone === "bad");
}

async function load() {
  const { routers } = await get("routers");
  setOptions(byId("router"), routers.map((name) => [name, name]));
  byId("chooser").hidden = routers.length < 2;
  const status = await get("status");
  record(status);
  byId("health").title = status.version;
  if (view === "overview") drawCharts();
  if (performance.now() >= viewDue) {
    const began = performance.now();
    await VIEWS.get(view)();
    viewDue = began + REST * (performance.now() - began);
  }
  if (paused) showHealth("paused", "", status.problems);
  else showHealth(...(status.problems.length ? ["degraded", "warn"] : ["live", "good"]), status.problems);
}

/** One load at a time; a wish for another is kept until that has ended. */
async function update() {
  if (busy) return;
  busy = true;
  do {
    if (again) viewDue = 0;
    again = false;
    await load().catch((error) => showHealth("offline", "bad", [error.status ? error.message : `The router does not answer (${error.message}).`]));
  } while (again);
  busy = false;
}

function updateAll() {
  again = true;
  update();
}

function navigate() {
  const target = location.hash.slice(1);
  if (target.startsWith("token=")) {
    keepToken(target.slice("token=".length));
    history.replaceState(null, "", location.pathname);
  }
  view = VIEWS.has(target) ? target : "overview";
  for (const section of document.querySelectorAll("section")) section.hidden = section.dataset.view !== view;
  for (const link of document.querySelectorAll("nav a")) link.ariaCurrent = link.hash === `#${view}` ? "page" : null;
  updateAll();
}

byId("pause").addEventListener("click", () => {
  paused = !paused;
  setText(byId("pause"), paused ? "Resume" : "Pause");
  updateAll();
});
byId("router").addEventListener("change", updateAll);
events.addEventListener("refresh", updateAll);
addEventListener("resize", updateAll);
addEventListener("hashchange", navigate);
setInterval(() => paused || document.hidden || update(), PERIOD);
navigate();
