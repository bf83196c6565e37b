/** @param {string} text */
const runMark = (text) => html("p", { class: "mark" }, text);

/** @param {Frame} frame */
const stepInto = (frame) => (frame.step === null ? undefined : report.steps[frame.step]);

// A property's evidence, stepped through. Two runs move together, and stand side by side once they have parted.
class Playback {
  /** @type {Map<Frame, HTMLElement>} */
  rows = new Map();

  // Its place among the stops.
  at = 0;

  position = html("span", { id: "position", "aria-live": "polite" });
  now = html("div", { class: "now" });
  back = button({ id: "back", onclick: () => this.move(-1) }, "← Back");
  next = button({ id: "next", onclick: () => this.move(1) }, "Next →");

  /**
   * @param {Property} property
   * @param {Drawing} drawing
   * @param {Camera} camera
   */
  constructor(property, drawing, camera) {
    this.property = property;
    this.runs = property.runs;
    this.drawing = drawing;
    this.camera = camera;

    // A long run has frames for some of its steps only.
    this.stops = [...new Set(this.runs.flatMap((run) => run.frames.map((frame) => frame.number)))].sort((a, b) => a - b);
    this.shared = Playback.lastSharedStep(property);
    this.view = [this.heading(), html("div", { class: "steps" }, this.stepLists()), this.now];
  }

  /** @param {Property} property */
  static lastSharedStep({ runs, partAfter }) {
    if (runs.length < 2) return Infinity;
    return runs[0].frames[0].state === runs[1].frames[0].state ? partAfter ?? 0 : -1;
  }

  // Where a lone run's loop starts; null if there is none.
  get loop() {
    return this.runs.length === 1 ? this.runs[0].loop : null;
  }

  heading() {
    const { name, verdict, reason, values, parameters } = this.property;
    return html("div", {},
      html("h2", {}, `${verdict === "holds" ? "Witness for" : "Counterexample to"} ${name}`),
      reason && faint(reason),
      parameters.length > 0 && html("p", {}, "With ", html("code", {}, parameters.join(", "))),
      values.length > 0 && html("p", {}, "For ", html("code", {}, values.join(", "))),
      html("div", { class: "actions" }, this.back, this.next, this.position));
  }

  stepLists() {
    const common = this.stepList(this.runs[0], (frame) => frame.number <= this.shared);
    if (this.runs.length < 2) return common;
    const columns = this.runs.map((run, i) =>
      html("div", {}, html("h3", {}, `Run ${"AB"[i]}`), this.stepList(run, (frame) => frame.number > this.shared)));
    return [common, runMark("The runs part here."), html("div", { class: "pair" }, columns)];
  }

  /**
   * @param {Run} run
   * @param {(frame: Frame) => boolean} wanted
   * @returns {Content[]}
   */
  stepList(run, wanted) {
    return run.frames.map((frame, i) => {
      const skipped = i > 0 ? frame.number - run.frames[i - 1].number - 1 : 0;
      return wanted(frame) && [
        skipped > 0 && runMark(`⋮ ${count(skipped, "step")} left out`),
        this.frameRow(frame),
        frame.number === run.loop && runMark("↻ The loop begins here."),
        run.loop !== null && i === run.frames.length - 1 && runMark(`↻ Back to step ${number(run.loop + 1)}, for ever.`),
      ];
    });
  }

  /** @param {Frame} frame */
  frameRow(frame) {
    const step = stepInto(frame);
    const element = row({ onclick: () => this.go(this.stops.indexOf(frame.number)) },
      html("span", { class: "number" }, number(frame.number)),
      step ? [ruleName(step.rule), changeList(step)] : "start");
    this.rows.set(frame, element);
    return element;
  }

  /**
   * A frame's state, and the edge by which the run comes to it.
   * @param {Run} run
   * @param {Frame} frame
   * @returns {(State | Edge)[]}
   */
  partsOf(run, frame) {
    const earlier = run.frames[run.frames.indexOf(frame) - 1];
    const edge = earlier && this.drawing.edgeBetween(earlier.state, frame.state);
    return [this.drawing.states[frame.state], ...(edge ? [edge] : [])];
  }

  light() {
    const [first, second = []] = this.runs.map((run) => run.frames.flatMap((frame) => this.partsOf(run, frame)));
    this.drawing.mark("lit", [...first, ...second]);
    this.drawing.mark("second", second.filter((part) => !first.includes(part)));
    this.camera.gather(this.runs.flatMap((run) => run.frames.map((frame) => this.drawing.states[frame.state])));
  }

  /** @param {1 | -1} by */
  move(by) {
    // Going on from the end of a lone loop goes round it again.
    if (by === 1 && this.at === this.stops.length - 1 && this.loop !== null) this.go(this.stops.indexOf(this.loop) + 1);
    else this.go(this.at + by);
  }

  /** @param {number} index */
  go(index) {
    const last = this.stops.length - 1;
    this.at = Math.min(Math.max(index, 0), last);
    const stop = this.stops[this.at];
    this.position.textContent = `Step ${number(stop)} of ${number(this.stops[last])}`;
    this.back.toggleAttribute("disabled", this.at === 0);
    this.next.toggleAttribute("disabled", this.at === last && this.loop === null);

    const runs = stop <= this.shared ? this.runs.slice(0, 1) : this.runs;
    const frames = runs.map((run) => run.frames.findLast((frame) => frame.number <= stop) ?? run.frames[0]);
    const states = frames.map((frame, i) => this.frameDetails(runs[i], frame, runs.length > 1 ? `Run ${"AB"[i]}: state` : "State"));
    fill(this.now, runs.length > 1 ? html("div", { class: "pair" }, states) : states);

    for (const [frame, element] of this.rows) element.setAttribute("aria-current", String(frames.includes(frame)));

    // Where one run has ended or skips this step, it is the other that moves, and has to be in view.
    const byRecency = frames.toSorted((a, b) => b.number - a.number);
    this.rows.get(byRecency[0])?.scrollIntoView({ block: "nearest" });
    this.drawing.mark("current", frames.flatMap((frame, i) => this.partsOf(runs[i], frame)));
    this.camera.reveal(byRecency.map((frame) => this.drawing.states[frame.state]));
  }

  /**
   * @param {Run} run
   * @param {Frame} frame
   * @param {string} title
   */
  frameDetails(run, frame, title) {
    const ended = frame === run.frames.at(-1);
    const { kind } = this.drawing.states[frame.state];
    const { misses, choices } = this.property;
    return html("div", {},
      html("h3", {}, `${title} ${frame.state}${kind === "running" ? "" : `, ${kind}`}`),
      factList(frame.facts, stepInto(frame)?.gives),
      ended && missList(misses),
      ended && choices.length > 0 && [html("h3", {}, "Steps from here"), choices.map((id) => stepRow(report.steps[id], "", {}))]);
  }
}
