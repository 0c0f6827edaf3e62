const TRIES = 12;
const MOST_LINKS_TO_UNTANGLE = 150;

/**
 * Gives each router a place. Routers that had one start there, so that a change does not shuffle
 * the picture; a new small network gets the least tangled of several layouts.
 */
export function layOut(names, pairs, earlier) {
  const known = names.filter((name) => earlier.has(name)).length;
  if (known > names.length * 0.8) {
    return simulate(names.map((name) => ({ name, ...earlier.get(name) })), pairs, known === names.length ? 0.02 : 0.5);
  }
  const random = d3.randomUniform.source(d3.randomLcg(1))(-200, 200);
  const tries = d3.range(pairs.length > MOST_LINKS_TO_UNTANGLE ? 1 : TRIES)
    .map(() => simulate(names.map((name) => ({ name, x: random(), y: random() })), pairs, 1));
  return tries.length === 1 ? tries[0] : d3.least(tries, (places) => tangle(places, pairs));
}

function simulate(nodes, pairs, heat) {
  const links = pairs.map(([source, target]) => ({ source, target }));
  d3.forceSimulation(nodes).stop().alpha(heat)
    .force("link", d3.forceLink(links).id((node) => node.name).distance(50).strength(0.7))
    .force("charge", d3.forceManyBody().strength(-400))
    .force("x", d3.forceX().strength(0.02))
    .force("y", d3.forceY().strength(0.06))
    .tick(300);
  return new Map(nodes.map(({ name, x, y }) => [name, { x, y }]));
}

/** Crossings count most; between equals, shorter links win. */
function tangle(places, pairs) {
  const lines = pairs.map((pair) => pair.map((name) => places.get(name)));
  const side = ([a, b], point) => (b.x - a.x) * (point.y - a.y) - (b.y - a.y) * (point.x - a.x);
  const splits = (line, [from, to]) => side(line, from) * side(line, to) < 0;
  const crossings = d3.cross(lines, lines).filter(([one, other]) => splits(one, other) && splits(other, one)).length;
  return crossings * 1e6 + d3.sum(lines, ([a, b]) => Math.hypot(a.x - b.x, a.y - b.y));
}
