// The page as a whole: what is chosen, and the keys and buttons that change it.
class Viewer {
  static MATCHES_LISTED = 50;

  constructor() {
    this.world = byId("graph").appendChild(svg("g"));
    this.camera = new Camera(byId("graph"), this.world);
    this.drawings = new Map();
    this.matches = [];
    this.choose = {
      system: (system) => this.openSystem(system),
      property: (property) => this.play(property === this.playback?.property && this.playing ? null : property),
      state: (state) => this.showState(state),
      edge: (edge) => this.inspect(edge, edgeDetails(edge)),
      expand: (state) => {
        this.drawing.expand(state);
        this.showState(state);
      },
    };
  }

  start() {
    document.title = `${report.file} · ssos`;
    byId("file").textContent = report.file;
    fill(byId("verdict"), verdictLabel(report.verdict));
    drawLegend();
    byId("theme").onclick = () => this.switchTheme();
    byId("zoom-in").onclick = () => this.camera.zoom(1.3);
    byId("zoom-out").onclick = () => this.camera.zoom(1 / 1.3);
    byId("zoom-fit").onclick = () => this.camera.fit();
    byId("search").oninput = () => this.search();
    addEventListener("keydown", (event) => this.onKey(event));
    this.openSystem(report.systems.find((system) => system.verdict === "violated") ?? report.systems[0]);
  }

  openSystem(system) {
    if (!this.drawings.has(system)) this.drawings.set(system, new Drawing(system, this.choose));
    this.drawing = this.drawings.get(system);
    fill(this.world, this.drawing.root);
    byId("search").value = "";
    this.findMatches();
    this.camera.fit(Camera.READABLE);
    this.camera.reveal(system.states.filter((state) => state.initial && this.drawing.drawnStates.has(state)));
    this.play(system.properties.find((property) => property.verdict === "violated" && property.runs.length > 0));
  }

  play(property) {
    const kept = property && property === this.playback?.property ? this.playback.at : 0;
    this.playback = property ? new Playback(property, this.drawing, this.camera) : null;
    this.playing = Boolean(property);
    for (const name of ["lit", "second", "current", "selected", "near"]) this.drawing.mark(name, []);
    byId("graph").classList.toggle("dimmed", this.playing);
    fill(byId("verdicts"), verdictList(this.drawing.system, property, this.choose));
    fill(byId("panel"), this.playback?.view ?? welcome());
    this.playback?.light();
    this.playback?.go(kept);
  }

  // Puts something else in the panel. A counterexample stays lit, and can be gone back to.
  inspect(thing, details) {
    this.playing = false;
    this.drawing.mark("selected", [thing]);
    this.drawing.mark("near", thing?.outgoing ?? []);
    const property = this.playback?.property;
    fill(byId("panel"), details);
    if (property) details.prepend(html("p", {}, button({ onclick: () => this.play(property) }, `← Back to ${property.name}`)), html("h3"));
    byId("panel").scrollTop = 0;
  }

  showState(state) {
    this.drawing.include(state);
    this.findMatches();
    this.inspect(state, stateDetails(state, this.drawing, this.choose));
    this.camera.reveal([state]);
  }

  // A state matches if it has, for each of the texts between commas, a fact that contains it.
  findMatches() {
    const wanted = byId("search").value.split(",").map((text) => text.trim().replace(/\s+/g, " ")).filter(Boolean);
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
    if (!this.findMatches()) return this.play(this.playback?.property);
    const rows = this.matches.slice(0, Viewer.MATCHES_LISTED).map((state) => button(
      { class: "row match", onclick: () => this.showState(state) },
      `State ${state.id}`, factSummary(state.facts)));
    this.inspect(null, html("div", {},
      html("h2", {}, `${count(this.matches.length, "state")} found`),
      faint("Enter goes to the next one. Put commas between several facts."), rows));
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
    Object.assign(byId("coverage"), { textContent: sentences.join(" "), hidden: sentences.length === 0 });
  }

  switchTheme() {
    const root = document.documentElement.dataset;
    const dark = root.theme ? root.theme === "dark" : matchMedia("(prefers-color-scheme: dark)").matches;
    root.theme = dark ? "light" : "dark";
  }

  searchKeys() {
    return {
      Enter: () => this.matches.length > 0 && this.showState(this.matches[++this.matchAt % this.matches.length]),
      Escape: () => {
        Object.assign(byId("search"), { value: "" }).blur();
        this.search();
      },
    };
  }

  pageKeys() {
    const step = (act) => () => {
      if (!this.playing) this.play(this.playback.property);
      act(this.playback);
    };
    return {
      "/": () => byId("search").focus(),
      "+": () => this.camera.zoom(1.3),
      "-": () => this.camera.zoom(1 / 1.3),
      0: () => this.camera.fit(),
      Escape: () => this.play(this.playing ? null : this.playback?.property),
      ...(this.playback && {
        ArrowRight: step((playback) => playback.move(1)),
        ArrowLeft: step((playback) => playback.move(-1)),
        Home: step((playback) => playback.go(0)),
        End: step((playback) => playback.go(Infinity)),
      }),
    };
  }

  onKey(event) {
    const action = (event.target === byId("search") ? this.searchKeys() : this.pageKeys())[event.key];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action();
  }
}

new Viewer().start();
