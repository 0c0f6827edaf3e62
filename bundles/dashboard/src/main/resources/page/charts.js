import { byId, element, setText } from "./dom.js";
import { allDrops, brief, bytes, duration, whole } from "./format.js";

const SHORTEST_SPAN = 60e3;
const MOST_SAMPLES = 300;
const TONES = ["good", "second", "bad"];
const MARGIN = { top: 6, right: 4, bottom: 18, left: 36 };

/** The readings of the chosen router since the page was opened. */
let samples = [];

const TILES = [
  ["Faces", (status) => whole(status.faces)],
  ["FIB prefixes", (status) => whole(status.fibEntries)],
  ["Pending Interests", (status) => whole(status.pitEntries)],
  ["Cached packets", (status) => whole(status.cache.entries)],
  ["Cache size", (status) => bytes(status.cache.bytes)],
  ["Uptime", (status) => duration(status.uptimeMs)],
].map(([title, value]) => {
  const figure = element("dd", {}, "–");
  byId("tiles").append(element("div", { className: "card" }, element("dt", {}, title), figure));
  return (status) => setText(figure, value(status));
});

const CHARTS = [
  chart("Packets received per second", () => [
    ["Interests", (status) => status.traffic.inInterests],
    ["Data", (status) => status.traffic.inData],
    ["Nacks", (status) => status.traffic.inNacks],
  ]),
  chart("Bits per second", () => [
    ["in", (status) => 8 * status.traffic.inBytes],
    ["out", (status) => 8 * status.traffic.outBytes],
  ]),
  chart("Cache lookups per second", () => [
    ["hits", (status) => status.cache.hits],
    ["misses", (status) => status.cache.misses],
  ]),
  chart("Drops per second", () => [["all", (status) => allDrops(status.traffic), "bad"], ...commonestDrop()]),
];

function commonestDrop() {
  const count = (status, reason) => status.traffic.drops[reason] ?? 0;
  const recent = (reason) => count(samples.at(-1), reason) - count(samples[0], reason);
  const reason = d3.greatest(Object.keys(samples.at(-1).traffic.drops).filter((each) => recent(each) > 0), recent);
  return reason ? [[reason, (status) => count(status, reason), "warn"]] : [];
}

/** Rates go by the router's clock, which in a lab may be a virtual one. */
function rates(counter) {
  return d3.pairs(samples, (before, after) => [
    after.nowMs - samples.at(-1).nowMs,
    (1000 * Math.max(0, counter(after) - counter(before))) / (after.nowMs - before.nowMs),
  ]);
}

function chart(title, counters) {
  const card = d3.select("#charts").append("figure").attr("class", "card");
  card.append("h2").text(title);
  const legend = card.append("ul").attr("class", "legend");
  const svg = card.append("svg").attr("aria-hidden", true);
  const [values, times, plot] = [svg.append("g"), svg.append("g"), svg.append("g")];

  return () => {
    const series = counters().map(([label, counter, tone], i) => ({ label, tone: tone ?? TONES[i], points: rates(counter) }));
    const { width, height } = svg.node().getBoundingClientRect();
    const span = Math.max(SHORTEST_SPAN, -(series[0].points[0]?.[0] ?? 0));
    const peak = Math.max(1, ...series.flatMap((each) => each.points).map(([, rate]) => rate));
    const x = d3.scaleLinear([-span, 0], [MARGIN.left, width - MARGIN.right]);
    const y = d3.scaleLinear([0, peak], [height - MARGIN.bottom, MARGIN.top]).nice(3);
    const scaled = ({ points }) => points.map(([time, rate]) => [x(time), y(rate)]);

    values.attr("transform", `translate(${MARGIN.left})`)
      .call(d3.axisLeft(y).ticks(3).tickFormat(brief).tickSize(MARGIN.left + MARGIN.right - width));
    times.attr("transform", `translate(0,${height - MARGIN.bottom})`)
      .call(d3.axisBottom(x).tickValues([-span, 0]).tickSize(0).tickPadding(6)
        .tickFormat((time) => (time ? `${Math.round(-time / 1000)} s ago` : "now")))
      .selectAll("text").attr("text-anchor", (time) => (time ? "start" : "end"));
    for (const [shape, path] of [["area", d3.area().x(([left]) => left).y0(y(0))], ["line", d3.line()]]) {
      plot.selectAll(`.${shape}`).data(series).join("path")
        .attr("class", ({ tone }) => `${shape} ${tone}`).attr("d", (each) => path(scaled(each)));
    }
    legend.selectAll("li").data(series).join("li").attr("class", ({ tone }) => tone).text(({ label }) => `${label} `)
      .append("b").text(({ points }) => (points.length ? brief(points.at(-1)[1]) : "–"));
  };
}

export function record(status) {
  const last = samples.at(-1);
  if (last && (status.router !== last.router || status.uptimeMs < last.uptimeMs)) samples = [];
  // Readings in quick succession, as after a click, would give ragged rates.
  if (!samples.length || status.nowMs - last.nowMs >= 500) samples = [...samples, status].slice(-MOST_SAMPLES);
  TILES.forEach((show) => show(status));
}

export function drawCharts() {
  if (samples.length) CHARTS.forEach((draw) => draw());
}
