import { byId } from "./dom.js";
import { shortener } from "./format.js";
import { layOut } from "./layout.js";

const PADDING = { x: 48, y: 30 };
const MOST_LABELS = 40;
const STEP = 40;
const ARROWS = { ArrowLeft: [STEP, 0], ArrowRight: [-STEP, 0], ArrowUp: [0, STEP], ArrowDown: [0, -STEP] };

const svg = d3.select("#map");
const [linkLayer, routerLayer] = [svg.append("g"), svg.append("g")];
// The plain wheel and one finger scroll the page.
const zoom = d3.zoom().scaleExtent([1, 20]).on("zoom", draw)
  .filter((event) => (event.type === "wheel" ? event.ctrlKey : !event.button && event.touches?.length !== 1));

let network = { routers: [], links: [] };
let choice = { origins: [], nextHops: [] };
let places = new Map();
let shape = "";
let onRouter;

export let label = (name) => name;

export function showMap(newNetwork, newChoice, routerChosen) {
  [network, choice, onRouter] = [newNetwork, newChoice, routerChosen];
  const names = network.routers.toSorted();
  const pairs = network.links.map((link) => [link.from, link.to].sort()).sort();
  if (shape !== JSON.stringify([names, pairs])) {
    shape = JSON.stringify([names, pairs]);
    label = shortener(names);
    places = layOut(names, pairs, places);
  }
  draw();
}

function draw() {
  const { width, height } = svg.node().getBoundingClientRect();
  const view = d3.zoomTransform(svg.node());
  const axis = (side, size) => d3.scaleLinear(d3.extent(places.values(), (place) => place[side]), [PADDING[side], size - PADDING[side]]);
  const [x, y] = [axis("x", width), axis("y", height)];
  const at = (name) => view.apply([x(places.get(name).x), y(places.get(name).y)]);
  const roomy = network.routers.length <= MOST_LABELS * view.k ** 2;
  const ranks = new Map(choice.nextHops.toReversed().map((hop) => [hop.neighbour, hop.rank]));
  drawLinks(at, roomy, (link) => link.from === network.self && ranks.get(link.to));
  drawRouters(at, roomy, ranks);
}

const group = (...parts) => (enter) => enter.append("g").call((each) => parts.forEach((part) => each.append(part)));

function drawLinks(at, roomy, rankOf) {
  linkLayer.selectAll("g").data(network.links).join(group("line", "circle", "text")).each(function (link) {
    const [[x1, y1], [x2, y2]] = [at(link.from), at(link.to)];
    const [x, y] = [(x1 + x2) / 2, (y1 + y2) / 2];
    const rank = rankOf(link);
    const node = d3.select(this).attr("class", "link").classed("down", !link.up).classed("hop", rank > 0).classed("best", rank === 1);
    node.select("line").attr("x1", x1).attr("y1", y1).attr("x2", x2).attr("y2", y2);
    node.select("circle").attr("cx", x).attr("cy", y).attr("r", rank ? 10 : 0);
    node.select("text").attr("x", x).attr("y", y + 4).text(rank || (roomy ? link.cost : ""));
  });
}

function drawRouters(at, roomy, ranks) {
  const origins = new Set(choice.origins);
  routerLayer.selectAll("g").data(network.routers).join(group("circle", "text", "title"))
    .on("click", (event, name) => onRouter(name))
    .each(function (name) {
      const marked = name === network.self || origins.has(name);
      const radius = marked ? 10 : roomy ? 7 : 4;
      const node = d3.select(this).attr("class", "router").attr("transform", `translate(${at(name)})`)
        .classed("self", name === network.self).classed("origin", origins.has(name));
      node.select("circle").attr("r", radius);
      node.select("text").attr("y", -radius - 5).text(roomy || marked || ranks.has(name) ? label(name) : "");
      node.select("title").text(name);
    });
}

svg.call(zoom).style("touch-action", "pan-y").on("keydown", (event) => {
  if (!ARROWS[event.key]) return;
  event.preventDefault();
  svg.call(zoom.translateBy, ...ARROWS[event.key].map((pixels) => pixels / d3.zoomTransform(svg.node()).k));
});
byId("zoom-in").addEventListener("click", () => svg.call(zoom.scaleBy, 1.5));
byId("zoom-out").addEventListener("click", () =>
  d3.zoomTransform(svg.node()).k <= 1.5 ? svg.call(zoom.transform, d3.zoomIdentity) : svg.call(zoom.scaleBy, 1 / 1.5));
