// What the panel says about a state, an edge, a query, or nothing yet.

/** @type {Record<Kind, string>} */
const KIND_TEXT = {
  running: "",
  final: "Final: no rule can fire, and stopping here is right.",
  stuck: "Stuck: no rule can fire, and the state is not final.",
  quiescent: "Quiescent: no rule can fire.",
  unexplored: "Its steps were not worked out.",
};

function welcome() {
  return html("div", {},
    html("h2", {}, "Nothing chosen"),
    html("p", {}, "Click a state to see its facts, or an edge to see its rule."),
    html("p", {}, "Choose a violated property to step through its counterexample."),
    faint("Drag to move the graph, and scroll to zoom."));
}

/**
 * @param {State} state
 * @param {Drawing} drawing
 * @param {Choices} choose
 */
function stateDetails(state, drawing, choose) {
  const undrawn = Math.min(drawing.undrawnSuccessors(state).length, Drawing.DRAWN_AT_ONCE);
  const absent = drawing.absentSuccessors(state);
  const rows = drawing.outgoing[state.id].flatMap((edge) => edge.steps.map((id) =>
    stepRow(report.steps[id], `to state ${edge.to}`, { onclick: () => choose.state(drawing.states[edge.to]) })));
  rows.push(...state.deadEnds.map((id) => stepRow(report.steps[id], "to no state", {})));
  return html("div", {},
    html("h2", {}, `State ${state.id}`),
    state.initial && html("p", {}, "Initial."),
    KIND_TEXT[state.kind] && html("p", {}, KIND_TEXT[state.kind]),
    state.violates.length > 0 && html("p", { class: "violated" }, `Violates ${state.violates.join(", ")}.`),
    html("h3", {}, "Facts"), factList(state.facts),
    missList(state.misses),
    (rows.length > 0 || absent > 0) && html("h3", {}, "Steps"),
    undrawn > 0 && button({ id: "expand", onclick: () => choose.expand(state) }, `Draw ${count(undrawn, "more successor")}`),
    absent > 0 && faint(`This file leaves out ${count(absent, "successor")}; ssos graph --hold N puts more states in it.`),
    rows);
}

/** @param {Edge} edge */
function edgeDetails(edge) {
  const steps = edge.steps.map((id) => report.steps[id]).map((step) => [
    html("h3", {}, "Rule ", ruleName(step.rule), step.place && `, ${step.place}`),
    step.source && html("pre", {}, step.source),
    changeList(step),
  ]);
  return html("div", {},
    html("h2", {}, `From state ${edge.from} to state ${edge.to}`),
    edge.skipped && html("p", {}, `A run of ${count(edge.skipped, "step")}, which this file leaves out.`),
    steps);
}

/** @param {Trace} trace */
function traceDetails({ initial, skipped, steps, final, loop }) {
  return [
    html("h3", {}, "From"), factList(initial),
    skipped > 0 && faint(`⋮ ${count(skipped, "step")} left out`),
    steps.map((id, i) => stepRow(report.steps[id], `step ${number(skipped + i + 1)}`, {})),
    loop === null ? [html("h3", {}, "To"), factList(final)] : faint(`↻ Back to step ${number(loop + 1)}, for ever.`),
  ];
}

/** @param {Query} query */
function queryDetails({ name, answer, parameters, solutions, runs }) {
  const solutionRows = solutions.map((values) => html("p", {}, html("code", {}, listed(values))));
  return html("div", {},
    html("h2", {}, `Query ${name}`),
    faint(answer),
    parameters.length > 0 && html("p", {}, "With ", html("code", {}, parameters.join(", "))),
    solutions.length > 0 && [html("h3", {}, "Solutions"), solutionRows],
    runs.map(({ proves, skipped, traces }) => [
      html("p", { class: "mark" }, `A run that leads to ${proves ? "a" : "no"} proof`),
      skipped > 0 && faint(`⋮ ${count(skipped, "earlier trace")} left out`),
      traces.map(traceDetails),
    ]));
}
