// Curves and loops, each with a marker that follows the slider.
const DASHES = { "-": "", "--": "6 3", "-.": "8 2 2 2", ":": "2 2" };

function strokeOf(label) {
  const { color, linestyle } = data.lines[label];
  return { stroke: color, "stroke-dasharray": DASHES[linestyle] };
}

// A variant's name, after a piece of its line.
function addLabel(parent, label) {
  const name = add(parent, "b", { class: "variant" });
  add(add(name, "svg", { width: 28, height: 8 }), "path", { d: "M0 4H24", "stroke-width": 2, ...strokeOf(label) });
  name.append(label);
}

function ticks([low, high]) {
  const rough = (high - low) / 6, power = 10 ** Math.floor(Math.log10(rough));
  const step = power * [1, 2, 5, 10].find(each => each * power >= rough), first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
}

// Numbers too long for an axis give a power of ten to its title.
function factored(range, title) {
  const power = 3 * Math.floor(Math.log10(Math.max(...range.map(Math.abs))) / 3);
  const isLong = ticks(range).some(v => short(Math.abs(v)).length > 5);
  return isLong && power ? [10 ** power, title.replace("(", `(1e${power} `)] : [1, title];
}

// Plots lines of {x, y, label}, and returns what moves their markers to each label's sample.
function plot(parent, { across, up }, title, lines, backbones = []) {
  const svg = add(parent, "svg", { viewBox: "0 0 420 290", class: "plot", role: "img" });
  add(svg, "title", {}, `${up} against ${across}`);
  const [least, most] = extent(lines.flatMap(line => line.y)), reverses = least < -0.05 * most;
  const [xs, ys] = ["x", "y"].map(key => {
    const peaks = key === "y" ? backbones.flatMap(each => each.y).filter(v => v > 0 || reverses) : [];
    const [low, high] = extent([0, ...peaks, ...lines.flatMap(line => line[key])]);
    const margin = 0.04 * (high - low) || 1;
    return [low && low - margin, high + margin];
  });
  const x = v => 62 + (344 * (v - xs[0])) / (xs[1] - xs[0]);
  const y = v => 250 - (228 * (v - ys[0])) / (ys[1] - ys[0]);
  const [[xPower, xTitle], [yPower, yTitle]] = [factored(xs, across), factored(ys, up)];
  for (const v of ticks(xs)) {
    add(svg, "path", { d: `M${x(v)} 22V250`, class: v ? "grid" : "zero" });
    add(svg, "text", { x: x(v), y: 265, "text-anchor": "middle" }, short(v / xPower));
  }
  for (const v of ticks(ys)) {
    add(svg, "path", { d: `M62 ${y(v)}H406`, class: v ? "grid" : "zero" });
    add(svg, "text", { x: 57, y: y(v) + 4, "text-anchor": "end" }, short(v / yPower));
  }
  add(svg, "text", { x: 62, y: 14 }, title);
  add(svg, "text", { x: 234, y: 284, "text-anchor": "middle" }, xTitle);
  add(svg, "text", { transform: "translate(12 136) rotate(-90)", "text-anchor": "middle" }, yTitle);
  const inside = add(svg, "svg", { x: 62, y: 22, width: 344, height: 228, viewBox: "62 22 344 228" });
  const path = line => line.x.map((v, i) => `${x(v).toFixed(1)},${y(line.y[i]).toFixed(1)}`).join(" ");
  for (const line of backbones) add(inside, "polyline", { points: path(line), class: "backbone" });
  const markers = lines.map(line => {
    add(inside, "polyline", { points: path(line), ...strokeOf(line.label) });
    return add(svg, "circle", { r: 5, fill: strokeOf(line.label).stroke, class: "marker" });
  });
  return samples => lines.forEach((line, i) => {
    markers[i].setAttribute("cx", x(line.x[samples.get(line.label)]));
    markers[i].setAttribute("cy", y(line.y[samples.get(line.label)]));
  });
}
