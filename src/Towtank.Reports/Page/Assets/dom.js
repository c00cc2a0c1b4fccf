// Elements are built from attributes and text, never from strings of markup, so that users' text stays text.
function fill(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === null || value === undefined || value === false) continue;
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else element.setAttribute(name, value === true ? "" : value);
  }
  element.append(...children.flat(Infinity).filter((child) => child || child === 0));
  return element;
}

function html(name, attributes = {}, ...children) {
  return fill(document.createElement(name), attributes, children);
}

function svg(name, attributes = {}, ...children) {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", name), attributes, children);
}

/** A number as a program reads it, to so many significant digits. */
function plainNumber(value, digits) {
  if (Number.isNaN(value)) return "";
  if (!Number.isFinite(value)) return value > 0 ? "inf" : "-inf";
  return String(Number(value.toPrecision(digits)));
}

/** A number as a person reads it. */
function showNumber(value, digits = 4) {
  const isTiny = value !== 0 && Math.abs(value) < 1e-4;
  const text = isTiny ? Number(value.toPrecision(digits)).toExponential() : plainNumber(value, digits);
  return text.replace("inf", "∞").replaceAll("-", "−");
}

function count(number, noun) {
  return `${number.toLocaleString("en")} ${noun}${number === 1 ? "" : "s"}`;
}

/** Puts a value between a label's symbol and its unit: "U = 1.2 m/s". */
function withUnit(label, value) {
  const [, symbol, unit] = label.match(/^(.*) \(([^()]*)\)$/) ?? [null, label, ""];
  return `${symbol}\u00a0=\u00a0${value}${unit === "" || unit === "°" ? "" : "\u00a0"}${unit}`;
}

/** Up to `max` items, evenly spread, with the first and the last. */
function spread(items, max) {
  if (items.length <= max) return items;
  return d3.range(max).map((i) => items[Math.round((i * (items.length - 1)) / (max - 1))]);
}
