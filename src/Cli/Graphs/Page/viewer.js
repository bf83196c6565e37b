/**
 * What a click can choose.
 * @typedef {object} Choices
 * @property {(system: System) => void} system
 * @property {(property: Property) => void} property
 * @property {(query: Query) => void} query
 * @property {(state: State) => void} state
 * @property {(edge: Edge) => void} edge
 * @property {(state: State) => void} expand
 */

/** @typedef {Partial<Record<string, () => void>>} Keys */

// The page as a whole: what is chosen, and the keys and buttons that change it.
class Viewer {
  static MATCHES_LISTED = 50;
  static ZOOM = 1.3;

  searchBox = /** @type {HTMLInputElement} */ (byId("search"));
  world = byId("graph").appendChild(svg("g"));
  camera = new Camera(byId("graph"), this.world);

  /** @type {Map<System, Drawing>} */
  drawings = new Map();

  /** @type {Playback | undefined} The evidence that is lit. */
  playback;

  // Whether the panel shows that evidence, and not something that was clicked since.
  playing = false;

  /** @type {State[]} */
  matches = [];
  matchAt = -1;

  /** @type {Choices} */
  choose = {
    system: (system) => this.openSystem(system),
    property: (property) => this.play(property === this.playback?.property && this.playing ? undefined : property),
    query: (query) => this.inspect([], [], queryDetails(query)),
    state: (state) => this.showState(state),
    edge: (edge) => this.inspect([edge], [], edgeDetails(edge)),
    expand: (state) => {
      this.camera.gather([state, ...this.drawing.expand(state)]);
      this.showState(state);
    },
  };

  drawing = this.drawingOf(report.systems.find((system) => system.verdict === "violated") ?? report.systems.at(0) ?? NO_SYSTEM);

  start() {
    document.title = `${report.file} · ssos`;
    byId("file").textContent = report.file;
    fill(byId("verdict"), verdictLabel(report.verdict));
    document.body.classList.toggle("no-graph", report.systems.length === 0);
    byId("theme").onclick = () => this.switchTheme();
    byId("zoom-in").onclick = () => this.camera.zoom(Viewer.ZOOM);
    byId("zoom-out").onclick = () => this.camera.zoom(1 / Viewer.ZOOM);
    byId("zoom-fit").onclick = () => this.camera.fit();
    this.searchBox.oninput = () => this.search();
    addEventListener("keydown", (event) => this.onKey(event));
    this.openSystem(this.drawing.system);
    const query = report.queries.find(({ verdict }) => verdict === report.verdict);
    if (query && (this.drawing.system === NO_SYSTEM || this.drawing.system.verdict !== report.verdict)) this.choose.query(query);
  }

  /**
   * @param {System} system
   * @returns {Drawing}
   */
  drawingOf(system) {
    const drawing = this.drawings.get(system) ?? new Drawing(system, this.choose);
    this.drawings.set(system, drawing);
    return drawing;
  }

  /** @param {System} system */
  openSystem(system) {
    this.drawing = this.drawingOf(system);
    fill(this.world, this.drawing.root);
    fill(byId("legend"), legend(this.drawing));
    this.searchBox.value = "";
    this.findMatches();
    this.camera.fit(Camera.READABLE);
    this.camera.gather(system.states.filter((state) => state.initial && state.laidOut));
    this.play(system.properties.find((property) => property.verdict === "violated" && property.runs.length > 0));
  }

  /** @param {Property | undefined} property */
  play(property) {
    const kept = this.playback && this.playback.property === property ? this.playback.at : 0;
    this.playback = property && new Playback(property, this.drawing, this.camera);
    this.playing = Boolean(property);
    for (const name of ["lit", "second", "current", "selected", "near"]) this.drawing.mark(name, []);
    byId("graph").classList.toggle("dimmed", this.playing);
    fill(byId("verdicts"), verdictList(this.drawing.system, property, this.choose));
    fill(byId("panel"), this.playback?.view ?? welcome());
    this.playback?.light();
    this.playback?.go(kept);
  }

  /**
   * Puts something else in the panel. A counterexample stays lit, and can be gone back to.
   * @param {(State | Edge)[]} selected
   * @param {Edge[]} near
   * @param {HTMLElement} details
   */
  inspect(selected, near, details) {
    this.playing = false;
    this.drawing.mark("selected", selected);
    this.drawing.mark("near", near);
    const property = this.playback?.property;
    if (property) details.prepend(button({ class: "return", onclick: () => this.play(property) }, `← Back to ${property.name}`));
    fill(byId("panel"), details);
    byId("panel").scrollTop = 0;
  }

  /** @param {State} state */
  showState(state) {
    this.drawing.include(state);
    this.findMatches();
    this.inspect([state], this.drawing.outgoing[state.id], stateDetails(state, this.drawing, this.choose));
    this.camera.reveal([state]);
  }

  // A state matches if it has, for each of the texts between commas, a fact that contains it.
  findMatches() {
    const wanted = this.searchBox.value.split(",").map((text) => text.trim().replace(/\s+/g, " ")).filter(Boolean);
    /** @type {(state: State, text: string) => boolean} */
    const has = (state, text) => state.facts.some((id) => report.texts[id].includes(text));
    const { states, system } = this.drawing;
    this.matches = wanted.length ? states.filter((state) => wanted.every((text) => has(state, text))) : [];
    this.drawing.mark("match", this.matches);
    const among = states.length < system.stateCount ? ` of the ${number(states.length)} in this file` : "";
    byId("found").textContent = wanted.length ? count(this.matches.length, "state") + among : "";
    this.sayCoverage();
    return wanted.length > 0;
  }

  search() {
    this.matchAt = -1;
    if (!this.findMatches()) {
      this.play(this.playback?.property);
      return;
    }
    const rows = this.matches.slice(0, Viewer.MATCHES_LISTED).map((state) =>
      row({ class: "row match", onclick: () => this.showState(state) }, `State ${state.id}`, factSummary(state.facts)));
    const unlisted = this.matches.length - rows.length;
    this.inspect([], [], html("div", {},
      html("h2", {}, `${count(this.matches.length, "state")} found`),
      faint("Enter goes to the next one. Put commas between several facts."),
      rows,
      unlisted > 0 && faint(`and ${count(unlisted, "more state")}`)));
  }

  sayCoverage() {
    const { system, states, drawnStates } = this.drawing;
    const total = Math.max(system.stateCount, states.length);
    const [undrawn, absent] = [states.length - drawnStates.size, total - states.length];
    const sentences = [
      drawnStates.size < total && `Drawn: ${number(drawnStates.size)} of ${count(total, "state")}.`,
      undrawn > 0 && `Click a + to draw more of the ${number(states.length)} in this file.`,
      absent > 0 && `Left out: ${number(absent)}.`,
      system.stopped && `The search was cut short: ${system.stopped}.`,
      ...system.pictureNotes,
    ].filter(Boolean);
    byId("coverage").textContent = sentences.join(" ");
    byId("coverage").hidden = sentences.length === 0;
  }

  switchTheme() {
    const root = document.documentElement.dataset;
    const dark = root.theme ? root.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
    root.theme = dark ? "light" : "dark";
  }

  /** @returns {Keys} */
  searchKeys() {
    return {
      Enter: () => this.matches.length > 0 && this.showState(this.matches[++this.matchAt % this.matches.length]),
      Escape: () => {
        this.searchBox.value = "";
        this.searchBox.blur();
        this.search();
      },
    };
  }

  /** @returns {Keys} */
  pageKeys() {
    /** @type {(act: (playback: Playback) => void) => () => void} */
    const step = (act) => () => {
      if (!this.playing) this.play(this.playback?.property);
      if (this.playback) act(this.playback);
    };
    return {
      "/": () => this.searchBox.focus(),
      "+": () => this.camera.zoom(Viewer.ZOOM),
      "-": () => this.camera.zoom(1 / Viewer.ZOOM),
      0: () => this.camera.fit(),
      Escape: () => this.play(this.playing ? undefined : this.playback?.property),
      ...(this.playback && {
        ArrowRight: step((playback) => playback.move(1)),
        ArrowLeft: step((playback) => playback.move(-1)),
        Home: step((playback) => playback.go(0)),
        End: step((playback) => playback.go(Infinity)),
      }),
    };
  }

  /** @param {KeyboardEvent} event */
  onKey(event) {
    const action = (event.target === this.searchBox ? this.searchKeys() : this.pageKeys())[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }
}

new Viewer().start();
