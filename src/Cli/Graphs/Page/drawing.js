// One system's graph. It starts with the states that came laid out, and finds room for others as they are asked for.
class Drawing {
  static ROW = 78;
  static GAP = 22;

  constructor(system, choose) {
    Object.assign(this, { system, choose, states: system.states, drawnStates: new Map(), drawnEdges: new Map() });
    this.states.forEach((state, id) => Object.assign(state, { id, outgoing: [], incoming: [] }));
    for (const edge of system.edges) {
      this.states[edge.from].outgoing.push(edge);
      this.states[edge.to].incoming.push(edge);
    }
    [this.edgeLayer, this.stateLayer] = [svg("g"), svg("g")];
    this.root = svg("g", { class: system.labelled ? "" : "dense" }, this.edgeLayer, this.stateLayer);
    this.draw(this.states.filter((state) => state.x !== undefined));
  }

  edgeBetween(from, to) {
    return this.states[from].outgoing.find((edge) => edge.to === to);
  }

  undrawnSuccessors(state) {
    return state.outgoing.filter((edge) => !edge.skipped).map((edge) => this.states[edge.to]).filter((next) => !this.drawnStates.has(next));
  }

  // How many of a state's successors are not in this file at all.
  absentSuccessors(state) {
    return Math.max(0, state.successors - state.outgoing.filter((edge) => !edge.skipped).length);
  }

  expand(state) {
    for (const next of this.undrawnSuccessors(state)) this.place(next, state);
  }

  // Draws a state, together with a shortest way to it from what is drawn.
  include(state) {
    const towards = new Map([[state, null]]);
    for (const later of towards.keys()) {
      if (this.drawnStates.has(later)) {
        for (let at = later; towards.get(at); at = towards.get(at)) this.place(towards.get(at), at);
        return;
      }
      for (const { from } of later.incoming) {
        if (!towards.has(this.states[from])) towards.set(this.states[from], later);
      }
    }
    this.place(state, this.drawnStates.keys().next().value);
  }

  // Puts a state in the row below its parent, in the nearest free place.
  place(state, parent) {
    const drawn = [...this.drawnStates.keys()];
    const least = parent.y + (parent.height + state.height) / 2 + Drawing.GAP;
    const row = drawn.reduce((nearest, other) => (other.y >= least ? Math.min(nearest, other.y) : nearest), Infinity);
    state.y = row < least + Drawing.ROW ? row : least + Drawing.GAP;

    const neighbours = drawn.filter((other) => Math.abs(other.y - state.y) < (other.height + state.height) / 2 + 8);
    const clearance = (other) => (other.width + state.width) / 2 + Drawing.GAP;
    const places = [parent.x, ...neighbours.flatMap((other) => [other.x - clearance(other), other.x + clearance(other)])];
    state.x = places
      .sort((a, b) => Math.abs(a - parent.x) - Math.abs(b - parent.x))
      .find((x) => neighbours.every((other) => Math.abs(other.x - x) >= clearance(other) - 0.5));
    this.draw([state]);
  }

  draw(states) {
    states.forEach((state) => this.drawState(state));
    const edges = states.flatMap((state) => [...state.outgoing, ...state.incoming]);
    edges.forEach((edge) => this.drawEdge(edge));
    for (const state of new Set([...states, ...edges.map((edge) => this.states[edge.from])])) this.markHidden(state);
  }

  drawState(state) {
    const shape = stateShape(state);
    const attributes = {
      "data-state": state.id, transform: `translate(${state.x} ${state.y})`, tabindex: 0, role: "button", "aria-label": `State ${state.id}`,
      onclick: () => this.choose.state(state),
      ondblclick: () => this.choose.expand(state),
      onkeydown: (event) => event.key === "Enter" && this.choose.state(state),
    };
    build(shape, attributes, [[...shape.children], stateText(state), svg("title", {}, texts(state.facts).slice(0, 30).join("\n"))]);
    this.drawnStates.set(state, this.stateLayer.appendChild(shape));
  }

  drawEdge(edge) {
    const [from, to] = [this.states[edge.from], this.states[edge.to]];
    if (this.drawnEdges.has(edge) || !this.drawnStates.has(from) || !this.drawnStates.has(to)) return;
    const shape = edgeShape(edge.text, { ...plainRoute(from, to), ...edge.route });
    shape.dataset.edge = `${edge.from}-${edge.to}`;
    shape.classList.toggle("skip", Boolean(edge.skipped));
    shape.classList.toggle("unlabelled", !edge.skipped && !(this.system.labelled && (edge.route || from === to)));
    shape.classList.toggle("aside", !edge.route && to.y <= from.y);
    shape.addEventListener("click", () => this.choose.edge(edge));
    this.drawnEdges.set(edge, this.edgeLayer.appendChild(shape));
  }

  markHidden(state) {
    const shape = this.drawnStates.get(state);
    shape?.querySelector(".more")?.remove();
    const hidden = this.undrawnSuccessors(state).length + this.absentSuccessors(state);
    if (!shape || hidden === 0) return;
    const mark = shape.appendChild(moreMark(state, hidden));
    mark.addEventListener("click", () => this.choose.expand(state));
  }

  // Gives a class to just these states and edges.
  mark(name, things) {
    for (const shape of this.root.querySelectorAll(`.${name}`)) shape.classList.remove(name);
    for (const thing of things) (this.drawnStates.get(thing) ?? this.drawnEdges.get(thing))?.classList.add(name);
  }
}
