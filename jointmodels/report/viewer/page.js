// What the other scripts share. Text enters the page only as text.
"use strict";
const byId = id => document.getElementById(id);
const data = JSON.parse(byId("motion").textContent);

function add(parent, tag, attributes = {}, text = "") {
  const drawn = tag === "svg" || parent instanceof SVGElement;
  const space = drawn ? "http://www.w3.org/2000/svg" : "http://www.w3.org/1999/xhtml";
  const made = parent.appendChild(document.createElementNS(space, tag));
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.textContent = text;
  return made;
}

// A packed series at one sample. One that is missing is zero throughout.
function valueAt(series, sample) {
  if (!series) return 0;
  series.bytes ??= atob(series.data);
  const { bytes, size, scale } = series, high = (bytes.charCodeAt(size * sample) << 24) >> 24;
  return scale * (size === 1 ? high / 127 : (256 * high + bytes.charCodeAt(2 * sample + 1)) / 32767);
}

const extent = values =>
  values.reduce(([low, high], v) => [Math.min(low, v), Math.max(high, v)], [Infinity, -Infinity]);
const short = value => String(Number(value.toPrecision(3)));
const stateAt = (changes, sample) => changes?.findLast(([at]) => at <= sample) ?? [0, 0, ""];

// The entries by their keys, in the order in which those first come.
function grouped(entries, keyOf) {
  const groups = new Map();
  for (const each of entries) groups.set(keyOf(each), [...(groups.get(keyOf(each)) ?? []), each]);
  return [...groups.values()];
}
