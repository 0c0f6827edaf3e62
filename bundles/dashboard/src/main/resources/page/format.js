export const STRATEGY_HOME = "/localhost/nfd/strategy/";

export const whole = (number) => number.toLocaleString("en");

/** Three digits and an SI prefix. */
export const brief = (number) => d3.format(number < 1 ? ".2~f" : ".3~s")(number);

export const bytes = (number) => brief(number).replace(/[a-zA-Z]?$/, " $&B");

export function duration(millis) {
  const [days, hours, minutes, seconds] = [millis / 864e5, (millis / 36e5) % 24, (millis / 6e4) % 60, (millis / 1e3) % 60].map(Math.floor);
  if (days) return `${days} d ${hours} h`;
  if (hours) return `${hours} h ${minutes} min`;
  return minutes ? `${minutes} min ${seconds} s` : `${seconds} s`;
}

export const shortStrategy = (name) => (name.startsWith(STRATEGY_HOME) ? name.slice(STRATEGY_HOME.length) : name);

export const allDrops = (traffic) => d3.sum(Object.values(traffic.drops));

/** Returns a function that leaves out the components which all these names share at either end. */
export function shortener(names) {
  const parts = names.map((name) => name.split("/").slice(1));
  const fewest = d3.min(parts, (each) => each.length);
  const shared = (index) => parts.every((each) => each.at(index) === parts[0].at(index));
  let [head, tail] = [0, 0];
  while (parts.length > 1 && head < fewest - 1 && shared(head)) head++;
  while (parts.length > 1 && head + tail < fewest - 1 && shared(-1 - tail)) tail++;
  const known = new Set(names);
  return (name) => {
    if (!known.has(name)) return name;
    const label = name.split("/").slice(1 + head, -tail || undefined).filter((part) => part !== "%C1.Router").join("/");
    return label.length > 28 ? `${label.slice(0, 27)}…` : label;
  };
}
