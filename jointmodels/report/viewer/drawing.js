// The outlines of a deformed structure. Places are east, north and up, and rotations are small.
const TILT = 0.35, UP = 2, SEGMENTS = 8;
const plus = (a, b, times = 1) => a.map((value, axis) => value + times * (b[axis] ?? 0));
const scaled = (a, times) => a.map(value => value * times);
const unit = axis => [0, 1, 2].map(each => +(each === axis));
// By an anticlockwise angle in the upright plane of each direction.
const turned = ([x, y, z], [east, north = 0]) => [x - east * z, y - north * z, z + east * x + north * y];

// `project` gives the page's right and down, and the depth. `right` is level, and faces the eye.
function camera({ solid }, degrees) {
  const angle = solid ? (degrees * Math.PI) / 180 : 0, tilt = solid ? TILT : 0;
  const [cos, sin] = [Math.cos(angle), Math.sin(angle)];
  const project = ([x, y, z]) => {
    const depth = y * cos - x * sin;
    return [x * cos + y * sin, -z * Math.cos(tilt) - depth * Math.sin(tilt), depth];
  };
  const halfOf = ([depth, width]) => scaled([cos, sin, 0], (depth * Math.abs(cos) + width * Math.abs(sin)) / 2);
  return { project, halfOf };
}

// Each point's place, and the rotations of its column and of its beams.
function pose({ structure, run }, sample, factor) {
  const read = each => (each ?? []).map(series => factor * valueAt(series, sample));
  const points = structure.points.map((point, at) => {
    const column = read(run.turns[at]);
    return { place: plus(point, read(run.moves[at])), column, beam: plus(column, read(run.strains[at])) };
  });
  return { points, read };
}

// At each point: the plan of its largest column, and the depth of its deepest beam.
function blocks({ points, members }) {
  const found = points.map(() => ({ plan: [0, 0], height: 0 }));
  for (const { kind, ends, size } of members)
    for (const block of ends.map(point => found[point]))
      if (kind === "beam") block.height = Math.max(block.height, size[0]);
      else if (kind === "column") block.plan = block.plan.map((side, way) => Math.max(side, size[way]));
  return found;
}

// A member's axis and its slopes, at a share of the way between its two faces. It is the cubic that
// has the faces' places and rotations. A panel's face turns with one node, and is carried by the other.
function bent({ kind, ends, rigid }, own, axis, length, { points, read }) {
  const isBeam = kind === "beam";
  const [a, b] = ends.map((point, at) => {
    const { place, column, beam } = points[point], sign = at ? -1 : 1;
    const [opening = 0, sliding = 0, kink = 0] = read(own.hinges?.[at]);
    const arm = turned(scaled(unit(axis), sign * (rigid?.[at] ?? 0)), isBeam ? column : beam);
    const shift = plus(scaled(unit(axis), opening), unit(UP), sliding);
    return { place: plus(plus(place, arm), shift, sign), turn: (isBeam ? beam : column).map(t => t + sign * kink) };
  });
  const span = plus(b.place, a.place, -1);
  return share => {
    const place = plus(a.place, span, share), turn = [0, 0], rest = 1 - share;
    for (const way of own.ways) {
      const [across, sign] = isBeam ? [UP, 1] : [way, -1], chord = (sign * span[across]) / length;
      const [p, q] = [a, b].map(end => (rigid ? end.turn[way] - chord : 0));
      // A wall shears too, so its sections turn evenly from its foot to its head.
      const doubled = kind === "wall" ? 0 : (p + q) / 2;
      place[across] += sign * length * share * rest * ((p - q) / 2 + doubled * (rest - share));
      turn[way] = chord + p * rest + q * share - 6 * doubled * share * rest;
    }
    return { place, turn };
  };
}

function* memberPieces(structure, index, own, sizes) {
  const member = structure.members[index], { kind, ends, size } = member, rigid = member.rigid ?? [0, 0];
  const span = plus(...[1, 0].map(at => structure.points[ends[at]]), -1), whole = Math.hypot(...span);
  const axis = span.indexOf(Math.max(...span)), length = whole - rigid[0] - rigid[1];
  const [start, end] = ends.map((point, at) => {
    const face = { beam: sizes[point].plan[axis], column: sizes[point].height, wall: 0 }[kind] / 2;
    return Math.max(face - rigid[at], 0) / length;
  });
  const strip = (from, to) => (state, { halfOf }) => {
    const at = bent(member, own, axis, length, state), count = Math.ceil(SEGMENTS * (to - from)) + 1;
    const half = kind === "column" ? halfOf(size) : scaled(unit(kind === "beam" ? UP : own.ways[0]), size[0] / 2);
    const cuts = Array.from({ length: count + 1 }, (_, i) => at(from + ((to - from) * i) / count));
    const side = sign => cuts.map(({ place, turn }) => plus(place, turned(half, turn), sign));
    return [...side(-1), ...side(1).reverse()];
  };
  const common = { part: ["members", index], points: ends };
  const broken = sample => own.broken !== null && sample >= own.broken;
  yield { ...common, style: `member ${kind}`, look: sample => 4 * broken(sample), outline: strip(start, 1 - end) };
  const hinge = Math.min((0.6 * size[0]) / length, (1 - start - end) / 3);
  for (const [at, from] of [start, 1 - end - hinge].entries())
    if (own.damage[at].length)
      yield {
        ...common, style: "end", outline: strip(from, from + hinge),
        look: sample => (broken(sample) ? 0 : stateAt(own.damage[at], sample)[1]),
      };
}

// A fixed end is a block across its member. Any other support is a wedge that points at it.
function supportPiece({ structure, run }, point, kind, sizes) {
  const index = structure.members.findIndex(({ ends }) => ends.includes(point));
  const member = structure.members[index], isBeam = member.kind === "beam";
  const outline = ({ points }, { halfOf }) => {
    const isWall = member.kind === "wall", size = isWall ? 2 * member.size[1] : member.size[0], { place } = points[point];
    const level = isWall ? scaled(unit(run.members[index].ways[0]), member.size[0] / 2) : scaled(halfOf([size, size]), 1.6);
    const up = scaled(unit(UP), 0.8 * size);
    const corner = (right, above, from = place) => plus(plus(from, level, right), up, above);
    const [across, away] = isBeam ? [[0, 1], [-0.5, 0]] : [[1, 0], [0, -0.5]];
    if (kind === "fixed") return [across, plus(across, away), plus(away, across, -1), scaled(across, -1)].map(c => corner(...c));
    if (kind === "held-x") return [[0, 0], [-0.8, 0.4], [-0.8, -0.4]].map(c => corner(...c, plus(place, halfOf(sizes[point].plan), -1)));
    return [[0, 0], [0.6, -0.7], [-0.6, -0.7]].map(c => corner(...c, plus(place, unit(UP), (-isBeam * size) / 2)));
  };
  return { points: [point], lift: -1, style: "support", look: () => 0, outline };
}

// Every piece has the points that it lies between, a look and an outline, and most have a part.
function* pieces({ structure, run }) {
  const sizes = blocks(structure);
  for (const [point, kind] of structure.supports)
    if (kind !== "guided" && structure.members.some(({ ends }) => ends.includes(point)))
      yield supportPiece({ structure, run }, point, kind, sizes);
  for (const [index, { corners }] of structure.infills.entries())
    yield {
      part: ["infills", index], points: corners, style: "infill",
      look: sample => stateAt(run.infills[index]?.damage[0], sample)[1],
      outline: ({ points }) => corners.map(point => points[point].place),
    };
  for (const [index, own] of run.members.entries()) yield* memberPieces(structure, index, own, sizes);
  for (const [index, { point }] of structure.joints.entries())
    yield {
      part: ["joints", index], points: [point], lift: 1,
      style: run.joints[index]?.loops.length ? "joint" : "member",
      look: sample => stateAt(run.joints[index]?.damage[0], sample)[1],
      outline: ({ points }, { halfOf }) => {
        const { place, column, beam } = points[point], { plan, height } = sizes[point];
        const [level, up] = [turned(halfOf(plan), column), turned([0, 0, height / 2], beam)];
        return [[-1, 1], [1, 1], [1, -1], [-1, -1]].map(([right, above]) => plus(plus(place, level, right), up, above));
      },
    };
}
