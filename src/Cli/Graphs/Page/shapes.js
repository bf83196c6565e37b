// How states and edges are drawn. Each kind of state has its own outline, so colour is never the only sign.

/** @typedef {Pick<State, "kind" | "initial" | "violates" | "width" | "height">} Look */

const LINE_HEIGHT = 15;
const TIP_LENGTH = 10;

/**
 * @param {number} width
 * @param {number} height
 * @param {number} grow
 * @param {Attributes} attributes
 */
function box(width, height, grow, attributes) {
  const [w, h] = [width + 2 * grow, height + 2 * grow];
  return svg("rect", { x: -w / 2, y: -h / 2, width: w, height: h, rx: 7 + grow, ...attributes });
}

/**
 * @param {number} width
 * @param {number} height
 */
function octagon(width, height) {
  const [x, y, cut] = [width / 2, height / 2, Math.min(9, height / 3)];
  const corners = [[cut - x, -y], [x - cut, -y], [x, cut - y], [x, y - cut], [x - cut, y], [cut - x, y], [-x, y - cut], [-x, cut - y]];
  return svg("polygon", { class: "shape", points: corners.join(" ") });
}

/**
 * A state's outline and marks, around the origin.
 * @param {Look} look
 */
function stateShape({ kind, initial, violates, width, height }) {
  const [right, top] = [width / 2, -height / 2];
  return svg("g", { class: `state ${kind}${violates.length ? " violating" : ""}` },
    box(width, height, 3, { class: "halo" }),
    kind === "stuck" ? octagon(width, height) : box(width, height, 0, { class: "shape" }),
    (kind === "final" || kind === "quiescent") && box(width, height, -3, { class: "inner" }),
    initial && svg("path", { class: "entry", d: `M${-right} 0 l-10 -6 v12 z` }),
    violates.length > 0 && svg("g", { class: "alarm", transform: `translate(${right - 2} ${top + 1})` },
      svg("circle", { r: 7 }), svg("text", { "text-anchor": "middle", y: 4 }, "!")));
}

/** @param {State} state */
function stateText({ lines, width }) {
  const top = 4 - ((lines.length - 1) * LINE_HEIGHT) / 2;
  if (lines.length === 1) return svg("text", { y: top, "text-anchor": "middle" }, lines[0]);
  return lines.map((line, i) => svg("text", { class: i ? "" : "caption", x: 10 - width / 2, y: top + i * LINE_HEIGHT }, line));
}

/**
 * The mark on a state whose successors are not all drawn.
 * @param {Look} look
 * @param {number} hidden
 */
function moreMark({ width, height }, hidden) {
  const label = `+${hidden}`;
  const w = 8 + 6 * label.length;
  return svg("g", { class: "more", transform: `translate(${width / 2 - 4} ${height / 2 + 2})` },
    svg("rect", { x: -w / 2, y: -7, width: w, height: 14, rx: 7 }), svg("text", { "text-anchor": "middle", y: 3.5 }, label));
}

/**
 * The point where a line from a state's centre towards a point leaves its box.
 * @param {State} state
 * @param {Point} towards
 * @returns {Point}
 */
function boundary(state, [x, y]) {
  const [dx, dy] = [x - state.x, y - state.y];
  const share = 1 / Math.max(Math.abs(dx) / (state.width / 2), Math.abs(dy) / (state.height / 2), 1e-9);
  return [state.x + dx * share, state.y + dy * share];
}

/**
 * @param {State} state
 * @returns {Route}
 */
function selfLoop(state) {
  const [x, y] = [state.x + state.width / 2, state.y];
  /** @type {Point[]} */
  const [end, before] = [[x, y + 5], [x + 30, y + 22]];
  return { path: `M${x} ${y - 5} C${x + 30} ${y - 22} ${before} ${end}`, end, before, label: [x + 27, y], anchor: "start" };
}

/**
 * From the bottom of one state to the top of a lower one, so that it passes behind none of their neighbours.
 * @param {State} from
 * @param {State} to
 * @returns {Route}
 */
function descent(from, to) {
  /** @type {(state: State, other: State) => number} */
  const towards = (state, other) => state.x + (Math.tanh((other.x - state.x) / 300) * state.width) / 2.5;
  /** @type {Point[]} */
  const [start, end] = [[towards(from, to), from.y + from.height / 2], [towards(to, from), to.y - to.height / 2]];
  return { path: `M${start} L${end}`, end, before: start, label: [(start[0] + end[0]) / 2, (start[1] + end[1]) / 2] };
}

/**
 * The route of an edge that the layout did not place. One that does not go down bows out, clear of those that do.
 * @param {State} from
 * @param {State} to
 * @returns {Route}
 */
function plainRoute(from, to) {
  if (from === to) return selfLoop(from);
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  if (dy > (from.height + to.height) / 2) return descent(from, to);
  const length = Math.hypot(dx, dy) || 1;
  const bow = Math.min(40 + length / 5, 260) / length;
  /** @type {Point} */
  const control = [from.x + dx / 2 - dy * bow, from.y + dy / 2 + dx * bow];
  const [start, end] = [boundary(from, control), boundary(to, control)];
  const [x, y] = [0, 1].map((i) => (start[i] + 2 * control[i] + end[i]) / 4);
  return { path: `M${start} Q${control} ${end}`, end, before: control, label: [x, y] };
}

/**
 * @param {string} text
 * @param {Route} route
 */
function edgeShape(text, { path, end, before, label, anchor }) {
  const degrees = (Math.atan2(end[1] - before[1], end[0] - before[0]) * 180) / Math.PI;
  return svg("g", { class: "edge" },
    svg("path", { class: "reach", d: path }),
    svg("path", { class: "line", d: path }),
    svg("path", { class: "tip", d: `M1 0 l${-TIP_LENGTH - 1} -5 v10 z`, transform: `translate(${end}) rotate(${degrees})` }),
    svg("text", { x: label[0], y: label[1] + 4, "text-anchor": anchor ?? "middle" }, text));
}

/**
 * The signs that occur in a system's drawing.
 * @param {Drawing} drawing
 */
function legend(drawing) {
  const { states } = drawing;
  /** @type {(name: string, look: Partial<Look>, hidden?: number) => Content} */
  const entry = (name, look, hidden = 0) => {
    /** @type {Look} */
    const state = { kind: "running", initial: false, violates: [], width: 22, height: 16, ...look };
    const shape = build(stateShape(state), {}, hidden > 0 && moreMark(state, hidden));
    return html("li", {}, svg("svg", { width: 42, height: 36, viewBox: "-22 -17 42 36", "aria-hidden": true }, shape), name);
  };
  /** @param {Kind} kind */
  const ofKind = (kind) => states.some((state) => state.kind === kind) && entry(kind, { kind });
  return [
    entry("initial", { initial: true }), ofKind("final"), ofKind("quiescent"), ofKind("stuck"),
    states.some((state) => state.violates.length > 0) && entry("violating", { violates: [""] }),
    states.some((state) => !state.laidOut || drawing.absentSuccessors(state) > 0) && entry("not drawn", {}, 2),
  ];
}
