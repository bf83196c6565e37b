// One system's graph. It starts with the states that came laid out, and finds room for others as they are asked for.
class Drawing {
  static ROW = 78;
  static GAP = 22;
  static DRAWN_AT_ONCE = 12;

  /** @type {Map<State, SVGGraphicsElement>} */
  drawnStates = new Map();

  /** @type {Map<Edge, SVGGraphicsElement>} */
  drawnEdges = new Map();

  edgeLayer = svg("g");
  stateLayer = svg("g");

  /**
   * @param {System} system
   * @param {Choices} choose
   */
  constructor(system, choose) {
    this.system = system;
    this.states = system.states;
    this.choose = choose;

    /** @type {Edge[][]} For each state. */
    this.outgoing = this.states.map(() => []);
    /** @type {Edge[][]} */
    this.incoming = this.states.map(() => []);
    for (const edge of system.edges) {
      this.outgoing[edge.from].push(edge);
      this.incoming[edge.to].push(edge);
    }

    this.root = svg("g", { class: system.labelled ? "" : "dense" }, this.edgeLayer, this.stateLayer);
    this.draw(this.states.filter((state) => state.laidOut));
  }

  /**
   * @param {number} from
   * @param {number} to
   */
  edgeBetween(from, to) {
    return this.outgoing[from].find((edge) => edge.to === to);
  }

  /** @param {State} state */
  heldSuccessors(state) {
    return this.outgoing[state.id].filter((edge) => !edge.skipped).map((edge) => this.states[edge.to]);
  }

  /** @param {State} state */
  undrawnSuccessors(state) {
    return this.heldSuccessors(state).filter((next) => !this.drawnStates.has(next));
  }

  /**
   * How many of a state's successors are not in this file at all.
   * @param {State} state
   */
  absentSuccessors(state) {
    return Math.max(0, state.successors - this.heldSuccessors(state).length);
  }

  /**
   * Draws some more of a state's successors, and gives them.
   * @param {State} state
   */
  expand(state) {
    const added = this.undrawnSuccessors(state).slice(0, Drawing.DRAWN_AT_ONCE);
    for (const next of added) this.place(next, state);
    return added;
  }

  /**
   * Draws a state, together with a shortest way to it from what is drawn.
   * @param {State} state
   */
  include(state) {
    /** @type {Map<State, State[]>} For each state that leads there, the way from it. */
    const ways = new Map([[state, [state]]]);
    for (const [first, way] of ways) {
      if (this.drawnStates.has(first)) {
        way.slice(1).forEach((next, i) => this.place(next, way[i]));
        return;
      }
      for (const earlier of this.incoming[first.id].map((edge) => this.states[edge.from])) {
        if (!ways.has(earlier)) ways.set(earlier, [earlier, ...way]);
      }
    }

    // One of many initial states has no way to it.
    this.place(state, this.states[0]);
  }

  /**
   * Puts a state in the row below its parent, in the nearest free place.
   * @param {State} state
   * @param {State} parent
   */
  place(state, parent) {
    const drawn = [...this.drawnStates.keys()];
    const least = parent.y + (parent.height + state.height) / 2 + Drawing.GAP;
    const nextRow = drawn.reduce((nearest, other) => (other.y >= least ? Math.min(nearest, other.y) : nearest), Infinity);
    state.y = nextRow < least + Drawing.ROW ? nextRow : least + Drawing.GAP;

    const neighbours = drawn.filter((other) => Math.abs(other.y - state.y) < (other.height + state.height) / 2 + 8);
    /** @param {State} other */
    const clearance = (other) => (other.width + state.width) / 2 + Drawing.GAP;
    const places = [parent.x, ...neighbours.flatMap((other) => [other.x - clearance(other), other.x + clearance(other)])];
    const free = places.filter((x) => neighbours.every((other) => Math.abs(other.x - x) >= clearance(other) - 0.5));
    [state.x] = free.sort((a, b) => Math.abs(a - parent.x) - Math.abs(b - parent.x));
    this.draw([state]);
  }

  /** @param {State[]} states */
  draw(states) {
    states.forEach((state) => this.drawState(state));
    const edges = states.flatMap((state) => [...this.outgoing[state.id], ...this.incoming[state.id]]);
    edges.forEach((edge) => this.drawEdge(edge));
    for (const state of new Set([...states, ...edges.map((edge) => this.states[edge.from])])) this.markHidden(state);
  }

  /** @param {State} state */
  drawState(state) {
    /** @type {Attributes} */
    const attributes = {
      "data-state": state.id, transform: `translate(${state.x} ${state.y})`, tabindex: 0, role: "button", "aria-label": `State ${state.id}`,
      onclick: () => this.choose.state(state),
      ondblclick: () => this.choose.expand(state),
      onkeydown: (event) => event instanceof KeyboardEvent && event.key === "Enter" && this.choose.state(state),
    };
    const tip = svg("title", {}, texts(state.facts).slice(0, 30).join("\n"));
    this.drawnStates.set(state, this.stateLayer.appendChild(build(stateShape(state), attributes, [stateText(state), tip])));
  }

  /** @param {Edge} edge */
  drawEdge(edge) {
    const [from, to] = [this.states[edge.from], this.states[edge.to]];
    if (this.drawnEdges.has(edge) || !this.drawnStates.has(from) || !this.drawnStates.has(to)) return;
    const shape = edgeShape(edge.text, edge.route ?? plainRoute(from, to));
    shape.dataset.edge = `${edge.from}-${edge.to}`;
    shape.classList.toggle("skip", Boolean(edge.skipped));
    shape.classList.toggle("unlabelled", !edge.skipped && !(this.system.labelled && (edge.route || from === to)));
    shape.classList.toggle("aside", !edge.route && to.y <= from.y);
    shape.addEventListener("click", () => this.choose.edge(edge));
    this.drawnEdges.set(edge, this.edgeLayer.appendChild(shape));
  }

  /** @param {State} state */
  markHidden(state) {
    const shape = this.drawnStates.get(state);
    shape?.querySelector(".more")?.remove();
    const hidden = this.undrawnSuccessors(state).length + this.absentSuccessors(state);
    if (!shape || hidden === 0) return;
    const mark = shape.appendChild(moreMark(state, hidden));
    mark.addEventListener("click", () => this.choose.expand(state));
  }

  /**
   * Gives a class to just these states and edges.
   * @param {string} name
   * @param {(State | Edge)[]} parts
   */
  mark(name, parts) {
    for (const shape of this.root.querySelectorAll(`.${name}`)) shape.classList.remove(name);
    for (const part of parts) ("id" in part ? this.drawnStates.get(part) : this.drawnEdges.get(part))?.classList.add(name);
  }
}
