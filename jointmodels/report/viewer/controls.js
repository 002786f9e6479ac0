// Ties the controls to the picture.
const [slider, play, choice, turn, magnify, parts, line] =
  ["slider", "play", "analysis", "turn", "magnify", "part", "line"].map(byId);
const KINDS = ["joints", "members", "infills"];
const PLAY_MS = 12000;
let views, curve, loops = [], chosen = null, playing = null;

const reading = (title, value) => title.replace(/\((.*)\)$/, (_, unit) => `${short(value)}\u00a0${unit}`);

// Fits every variant to one scale, and puts what is far behind what is near.
function fit() {
  const seen = views.flatMap(view => {
    const eye = camera(view.structure, turn.value), { points } = view.structure;
    const depth = piece =>
      piece.points.reduce((sum, at) => sum + eye.project(points[at])[2], 0) / piece.points.length - (piece.lift ?? 0);
    const [way, name] = JSON.parse(line.value), isShown = at => !name || view.structure.lines[at][way] === name;
    view.shown = view.pieces.filter(piece => piece.points.every(isShown));
    if (view.structure.solid) view.shown.sort((a, b) => depth(b) - depth(a));
    view.svg.replaceChildren(...view.shown.map(piece => piece.shape));
    const rest = pose(view, 0, 0), outlines = view.shown.flatMap(piece => piece.outline(rest, eye));
    const moved = view.peaks.flatMap(sample =>
      pose(view, sample, +magnify.value).points.filter((_, at) => isShown(at)).map(point => point.place));
    const edge = extent(view.structure.members.map(({ kind, size }) => (kind === "wall" ? 0 : size[0])))[1] * 0.6;
    const around = moved.map(eye.project).flatMap(([x, y]) => [[x - edge, y - edge], [x + edge, y + edge]]);
    return [...outlines.map(eye.project), ...around];
  });
  const [[left, right], [top, foot]] = [0, 1].map(axis => extent(seen.map(place => place[axis])));
  const edge = 0.01 * (right - left), box = [left - edge, top - edge, right - left + 2 * edge, foot - top + 2 * edge];
  for (const view of views) view.svg.setAttribute("viewBox", box.join(" "));
  // A long, low structure is larger in a stack than in a row.
  const isLow = box[2] > 1.8 * box[3];
  byId("views").style.setProperty("--columns", isLow ? 1 + (views.length > 2) : views.length === 4 ? 2 : Math.min(views.length, 3));
  byId("views").classList.toggle("low", isLow || views.length === 1);
}

function draw() {
  const [first, last] = extent(views.flatMap(({ run }) => [run.clock[0], run.clock.at(-1)]));
  const now = +slider.value === +slider.max ? last : first + ((last - first) * slider.value) / slider.max;
  const samples = new Map(views.map(({ run }) => [run.label, Math.max(run.clock.findLastIndex(at => at <= now), 0)]));
  for (const view of views) {
    const { label, curve, ending, clock } = view.run, sample = samples.get(label);
    const state = pose(view, sample, +magnify.value), eye = camera(view.structure, turn.value);
    for (const { shape, outline, look, style, part, name } of view.shown) {
      const corners = outline(state, eye).map(eye.project).map(([x, y]) => `${x.toFixed(0)},${y.toFixed(0)}`);
      const picked = part && chosen?.[0] === part[0] && chosen[1] === name;
      shape.setAttribute("points", corners.join(" "));
      shape.setAttribute("class", `${style} look${look(sample)}${picked ? " chosen" : ""}`);
    }
    const stopped = ending && sample === clock.length - 1 ? `; ${ending}` : "";
    view.reading.textContent =
      `${reading(curve.across, curve.x[sample])}; ${reading(curve.up, curve.y[sample])}${stopped}`;
  }
  slider.setAttribute("aria-valuetext", views[0].reading.textContent);
  const size = +magnify.value === 1 ? "at their real size" : `${magnify.value} times their size`;
  byId("scale").textContent = `${choice.selectedOptions[0].text}, with displacements ${size}.`;
  for (const update of [curve, ...loops]) update(samples);
}

function choose(part) {
  chosen = part;
  parts.value = JSON.stringify(part);
  byId("detail").replaceChildren();
  loops = part ? describe(byId("detail"), views, part) : [];
  draw();
}

// The samples at which the structure reaches furthest: the ends, and the peaks of its busiest points.
function peaksOf({ moves, clock }) {
  const busiest = moves.flat().filter(Boolean).sort((a, b) => b.scale - a.scale).slice(0, 8);
  const peaks = busiest.flatMap(series => {
    const values = clock.map((_, sample) => valueAt(series, sample));
    return extent(values).map(value => values.indexOf(value));
  });
  return [...new Set([0, clock.length - 1, ...peaks])];
}

function addView(run) {
  const cell = add(byId("views"), "div"), view = { run, structure: data.structures[run.label], peaks: peaksOf(run) };
  addLabel(add(cell, "div"), run.label);
  view.svg = add(cell, "svg", { class: "structure", role: "img", "aria-label": run.label });
  view.reading = add(cell, "div", { class: "quiet reading" });
  view.pieces = [...pieces(view)];
  for (const piece of view.pieces) {
    piece.shape = add(view.svg, "polygon");
    if (!piece.part) continue;
    piece.name = view.structure[piece.part[0]][piece.part[1]].name;
    add(piece.shape, "title", {}, piece.name);
    piece.shape.onclick = () => {
      choose([piece.part[0], piece.name]);
      byId("detail").firstChild.scrollIntoView({ block: "nearest" });
    };
  }
  return view;
}

// The most that keeps displacements within a tenth of the structure, and rotations small.
function fittingFactor() {
  const greatest = key => extent([0, ...views.flatMap(({ run }) => run[key].flat().map(series => series?.scale ?? 0))])[1];
  const { points } = views[0].structure;
  const size = extent(points.map(point => point[UP]))[1] || extent(points.map(point => point[0]))[1];
  const most = Math.min((0.13 * size) / greatest("moves"), 0.3 / Math.max(greatest("turns"), greatest("strains")));
  return [...magnify.options].map(option => +option.value).findLast(factor => factor <= most) ?? 1;
}

function show() {
  const { runs } = data.analyses[choice.value];
  for (const id of ["views", "curve"]) byId(id).replaceChildren();
  views = runs.map(addView);
  curve = plot(byId("curve"), runs[0].curve, "", runs.map(({ curve, label }) => ({ ...curve, label })));
  magnify.value = fittingFactor();
  slider.value = slider.max;
  fit();
  choose(chosen);
}

function stop() {
  cancelAnimationFrame(playing);
  playing = null;
  play.textContent = "Play";
}

play.onclick = () => {
  if (playing !== null) return stop();
  const from = (slider.value / slider.max) % 1, started = performance.now();
  const advance = () => {
    const share = Math.min(from + (performance.now() - started) / PLAY_MS, 1);
    slider.value = share * slider.max;
    draw();
    if (share < 1) playing = requestAnimationFrame(advance);
    else stop();
  };
  play.textContent = "Pause";
  advance();
};
slider.oninput = () => { stop(); draw(); };
choice.onchange = () => { stop(); show(); };
turn.oninput = magnify.onchange = () => { fit(); draw(); };
line.onchange = () => {
  const [way, name] = JSON.parse(line.value);
  turn.value = name ? 90 * way : turn.defaultValue;
  turn.oninput();
};
parts.onchange = () => choose(JSON.parse(parts.value));

const structures = Object.values(data.structures);
data.analyses.forEach(({ title }, value) => add(choice, "option", { value }, title));
for (const kind of KINDS) {
  const names = new Set(structures.flatMap(each => each[kind].map(part => part.name)));
  const group = names.size && add(parts, "optgroup", { label: capital(kind) });
  for (const name of names) add(group, "option", { value: JSON.stringify([kind, name]) }, name);
  byId(`${kind}-key`).hidden = !names.size;
}
choice.hidden = data.analyses.length === 1;
for (const way of [0, 1])
  for (const name of new Set(structures[0].lines.map(each => each[way]).filter(Boolean)))
    add(line, "option", { value: JSON.stringify([way, name]) }, name);
line.parentElement.hidden = line.options.length === 1;
turn.parentElement.hidden = !structures[0].solid;
byId("viewer").hidden = false;
show();
