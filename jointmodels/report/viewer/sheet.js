// A chosen part's loops, its detailing, and the equations of its strength.
const { library } = data;
const SIGNS = {
  alpha: "α", beta: "β", gamma: "γ", theta: "θ", kappa: "κ", nu: "ν", rho: "ρ", Omega: "Ω",
  sqrt: "√", "*": "·", "-": "−",
};
const capital = text => text.charAt(0).toUpperCase() + text.slice(1);

function figures(value, unit) {
  const plain = Math.abs(value) < 1e10, rounded = Number(value.toPrecision(4));
  const number = plain ? rounded.toLocaleString("en", { maximumSignificantDigits: 4 }) : value.toExponential(3);
  return `${number}\u00a0${unit.replace(/2$/, "²")}`.trim().replaceAll(" ", "\u00a0");
}

function inUserUnits(value, unit) {
  const [own, factor] = data.units[unit] ?? [unit, 1];
  return figures(value * factor, own);
}

// Sets Python's arithmetic as it would be written by hand.
function typeset(parent, formula) {
  const tokens = /\*\*(?:\(([^()]*)\)|([\d.]+))|([A-Za-z]+)(?:_(\w+))?(\(?)|./g;
  for (const [whole, fraction, power, name, below, opens] of formula.matchAll(tokens)) {
    const sign = Object.hasOwn(SIGNS, name ?? whole) ? SIGNS[name ?? whole] : name ?? whole;
    if (fraction ?? power) add(parent, "sup", {}, fraction ?? power);
    else if (!name || opens) parent.append(sign + (opens ?? ""));
    else add(parent, "var", {}, sign);
    if (below) add(parent, "sub", {}, below);
  }
}

function addStrength(parent, title, index, open) {
  const [source, lines, values] = library[index], last = library[lines.at(-1)];
  const fold = add(parent, "details", open ? { class: "strength", open: "" } : { class: "strength" });
  const summary = add(fold, "summary", {}, `${capital(title)}: `), result = add(summary, "b");
  typeset(result, last[0]);
  result.append(` = ${inUserUnits(values.at(-1), last[2])}`);
  add(fold, "p", { class: "quiet source" }, `${library[source]}.`);
  lines.forEach((line, at) => {
    const [symbol, formula, unit, meaning] = library[line];
    const row = add(fold, "div", { class: formula ? "line step" : "line" }), written = add(row, "span");
    typeset(written, formula ? `${symbol} = ${formula}` : symbol);
    const [ours, theirs] = [figures(values[at], unit), inUserUnits(values[at], unit)];
    written.append(` =\u00a0${ours}${ours === theirs ? "" : ` =\u00a0${theirs}`}`);
    add(row, "span", { class: "quiet" }, meaning);
  });
}

function addDetailing(parent, ways) {
  for (const [along, rows] of ways) {
    if (!library[rows].length) continue;
    const table = add(parent, "table", { class: "detailing" });
    add(table, "caption", {}, `Detailing ${along}`.trim());
    for (const [label, ...words] of library[rows].map(row => library[row])) {
      const line = add(table, "tr");
      add(line, "th", {}, label);
      add(line, "td", {}, words.map(each => (Array.isArray(each) ? inUserUnits(...each) : each)).join(""));
    }
  }
}

// Variants that agree share a card.
function addCards(parent, found, key, fill) {
  for (const alike of grouped(found, ({ part }) => JSON.stringify(part[key]))) {
    if (!alike[0].part[key].length) continue;
    const card = add(parent, "div", { class: "card" });
    if (alike.length < found.length) for (const { run } of alike) addLabel(card, run.label);
    fill(card, alike[0].part[key]);
  }
}

function addEquations(card, strengths) {
  add(card, "h4", {}, "Equations, in N, mm and MPa");
  strengths.forEach(([title, index], count) => addStrength(card, library[title], index, count === 0));
  add(card, "p", { class: "quiet" }, "The Assumptions below say which sources are second-hand or from memory.");
}

// Fills the panel, and returns what moves the markers on its loops.
function describe(panel, views, [kind, name]) {
  const found = views.flatMap(({ structure, run }) => {
    const at = structure[kind].findIndex(part => part.name === name);
    return at < 0 ? [] : [{ run, part: structure[kind][at], own: run[kind][at] }];
  });
  add(panel, "h3", {}, kind === "joints" && name !== "joint" ? `Joint ${name}` : name);
  for (const { run, part, own } of found) {
    const ends = kind !== "members" ? [""] : part.kind === "beam" ? [" at the left", " at the right"] : [" at the foot", " at the head"];
    const said = ([, look, state]) => (kind === "members" && look === 4 ? `failed (${state})` : state);
    const states = (own?.damage ?? []).flatMap((changes, at) => (changes.length ? said(changes.at(-1)) + ends[at] : []));
    const line = add(panel, "p");
    addLabel(line, run.label);
    line.append(` ${library[part.about]}${states.length ? ` Damage in this run: ${states.join("; ")}.` : ""}`);
  }
  const sheet = add(panel, "div", { class: "sheet" }), [left, right] = [0, 1].map(() => add(sheet, "div"));
  const loops = found.flatMap(({ run, own }) => (own?.loops ?? []).map(loop => ({ ...loop, run })));
  const plots = add(left, "div", { class: "plots" });
  const markers = grouped(loops, loop => loop.title).map(each => plot(
    plots, each[0], capital(each[0].title),
    each.map(({ x, y, run }) => ({
      label: run.label, x: run.clock.map((_, i) => valueAt(x, i)), y: run.clock.map((_, i) => valueAt(y, i)),
    })),
    each.filter(loop => loop.backbone).map(({ backbone: [x, y] }) => ({ x, y })),
  ));
  addCards(right, found, "strengths", addEquations);
  addCards(left.offsetHeight > right.offsetHeight ? right : left, found, "detailing", addDetailing);
  return markers;
}
