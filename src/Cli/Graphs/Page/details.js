// What the panel says about a state, an edge, or nothing yet.

const KIND_TEXT = {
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

function missList(misses) {
  return misses.length > 0 && [html("h3", {}, "Why no rule fires"), misses.map(({ fact, rule, lacks }) => html("p", {},
    html("code", {}, fact), html("br"),
    html("span", { class: "faint" }, rule === null ? "no rule takes it" : [
      "nearest is ", html("span", { class: "rule-name" }, rule),
      lacks.length > 0 && [", which lacks ", html("code", { class: "violated" }, lacks.join(", "))],
    ])))];
}

function stepRow(step, target, attributes) {
  const head = html("span", { class: "head" }, html("span", { class: "rule-name" }, step.rule), html("span", { class: "faint" }, target));
  return html(attributes.onclick ? "button" : "div", { class: "row", ...attributes }, head, changeList(step));
}

function stateDetails(state, drawing, choose) {
  const undrawn = drawing.undrawnSuccessors(state).length;
  const absent = drawing.absentSuccessors(state);
  const rows = state.outgoing.flatMap((edge) => edge.steps.map((id) =>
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

function edgeDetails(edge) {
  const steps = edge.steps.map((id) => report.steps[id]).map((step) => [
    html("h3", {}, "Rule ", html("span", { class: "rule-name" }, step.rule), step.place && `, ${step.place}`),
    step.source && html("pre", {}, step.source),
    html("p"), changeList(step),
  ]);
  return html("div", {},
    html("h2", {}, `From state ${edge.from} to state ${edge.to}`),
    edge.skipped && html("p", {}, `A run of ${count(edge.skipped, "step")}, which this file leaves out.`),
    steps);
}
