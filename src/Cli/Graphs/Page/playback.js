// A property's evidence, stepped through. Two runs move together, and stand side by side once they have parted.
class Playback {
  constructor(property, drawing, camera) {
    Object.assign(this, { property, drawing, camera, runs: property.runs, at: 0 });
    // A long run has frames for some of its steps only.
    this.stops = [...new Set(this.runs.flatMap((run) => run.frames.map((frame) => frame.number)))].sort((a, b) => a - b);
    const sameStart = this.runs.every((run) => run.frames[0].state === this.runs[0].frames[0].state);
    this.shared = this.runs.length < 2 ? Infinity : sameStart ? property.partAfter ?? 0 : -1;
    this.rows = new Map();
    this.position = html("span", { id: "position", "aria-live": "polite" });
    this.now = html("div", { class: "now" });
    this.back = button({ id: "back", onclick: () => this.move(-1) }, "← Back");
    this.next = button({ id: "next", onclick: () => this.move(1) }, "Next →");
    this.view = [this.heading(), html("div", { class: "steps" }, this.stepLists()), this.now];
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
    const column = (run, i) => html("div", {}, html("h3", {}, `Run ${"AB"[i]}`), this.stepList(run, (frame) => frame.number > this.shared));
    return [common, html("p", { class: "mark" }, "The runs part here."), html("div", { class: "pair" }, this.runs.map(column))];
  }

  stepList(run, wanted) {
    const mark = (text) => html("p", { class: "mark" }, text);
    return run.frames.map((frame, i) => {
      if (!wanted(frame)) return null;
      const skipped = i > 0 ? frame.number - run.frames[i - 1].number - 1 : 0;
      const step = report.steps[frame.step];
      const row = button({ class: "row", onclick: () => this.go(this.stops.indexOf(frame.number)) },
        html("span", { class: "number" }, number(frame.number)),
        step ? [html("span", { class: "rule-name" }, step.rule), changeList(step)] : "start");
      this.rows.set(frame, row);
      return [
        skipped > 0 && mark(`⋮ ${count(skipped, "step")} left out`),
        row,
        frame.number === run.loop && mark("↻ The loop begins here."),
        run.loop !== null && i === run.frames.length - 1 && mark(`↻ Back to step ${number(run.loop + 1)}, for ever.`),
      ];
    });
  }

  edgeInto(run, frame) {
    const earlier = run.frames[run.frames.indexOf(frame) - 1];
    return earlier && this.drawing.edgeBetween(earlier.state, frame.state);
  }

  // The states and edges of some frames of a run.
  partsOf(run, frames) {
    return frames.flatMap((frame) => [this.drawing.states[frame.state], this.edgeInto(run, frame)]);
  }

  light() {
    const [first, second = []] = this.runs.map((run) => this.partsOf(run, run.frames));
    this.drawing.mark("lit", [...first, ...second]);
    this.drawing.mark("second", second.filter((part) => !first.includes(part)));
  }

  move(by) {
    // Going on from the end of a lone loop goes round it again.
    const [run] = this.runs;
    const wraps = by === 1 && this.at === this.stops.length - 1 && this.loops();
    this.go(wraps ? this.stops.indexOf(run.loop) + 1 : this.at + by);
  }

  loops() {
    return this.runs.length === 1 && this.runs[0].loop !== null;
  }

  go(index) {
    const last = this.stops.length - 1;
    this.at = Math.min(Math.max(index, 0), last);
    const stop = this.stops[this.at];
    const runs = stop <= this.shared ? this.runs.slice(0, 1) : this.runs;
    const frames = runs.map((run) => run.frames.findLast((frame) => frame.number <= stop));

    this.position.textContent = `Step ${number(stop)} of ${number(this.stops[last])}`;
    this.back.disabled = this.at === 0;
    this.next.disabled = this.at === last && !this.loops();
    const states = frames.map((frame, i) => this.frameDetails(runs[i], frame, runs.length > 1 ? `Run ${"AB"[i]}: state` : "State"));
    fill(this.now, runs.length > 1 ? html("div", { class: "pair" }, states) : states);

    for (const [frame, row] of this.rows) row.setAttribute("aria-current", frames.includes(frame));
    this.rows.get(frames.find((frame) => frame.number === stop))?.scrollIntoView({ block: "nearest" });
    this.drawing.mark("current", frames.flatMap((frame, i) => this.partsOf(runs[i], [frame])));
    this.camera.reveal(frames.map((frame) => this.drawing.states[frame.state]));
  }

  frameDetails(run, frame, title) {
    const ended = frame === run.frames.at(-1);
    const { kind } = this.drawing.states[frame.state];
    const { misses, choices } = this.property;
    return html("div", {},
      html("h3", {}, `${title} ${frame.state}${kind === "running" ? "" : `, ${kind}`}`),
      factList(frame.facts, report.steps[frame.step]?.gives),
      ended && missList(misses),
      ended && choices.length > 0 && [html("h3", {}, "Steps from here"), choices.map((id) => stepRow(report.steps[id], "", {}))]);
  }
}
