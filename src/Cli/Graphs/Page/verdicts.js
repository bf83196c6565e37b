// The list on the left: systems with their properties and outcomes, then queries and warnings.

function verdictRow({ name, verdict }, detail, attributes) {
  return html(attributes.onclick ? "button" : "div", { class: "row", ...attributes },
    html("span", { class: "head" }, html("span", {}, name), verdictLabel(verdict)),
    detail && html("span", { class: "faint" }, detail));
}

function systemSection(system, open, chosen, choose) {
  const property = (item) => verdictRow(item, item.verdict === "unknown" && item.reason, {
    "data-property": item.name,
    ...(item.runs.length > 0 && { "aria-current": item === chosen, onclick: () => choose.property(item) }),
  });
  const outcome = ({ facts, state }) => html(state === null ? "div" : "button",
    { class: "row outcome", ...(state !== null && { onclick: () => choose.state(system.states[state]) }) },
    factSummary(facts));
  const unlisted = system.outcomeCount - system.outcomes.length;
  return html("section", {},
    verdictRow(system, system.size, { class: "row system", "data-system": system.name, onclick: () => choose.system(system) }),
    open && [
      system.notes.map(faint),
      system.properties.length > 0 && [html("h3", {}, "Properties"), system.properties.map(property)],
      system.outcomes.length > 0 && [html("h3", {}, "Outcomes"), system.outcomes.map(outcome)],
      unlisted > 0 && faint(`and ${count(unlisted, "more outcome")}`),
    ]);
}

function verdictList(openSystem, chosenProperty, choose) {
  return [
    report.systems.map((system) => systemSection(system, system === openSystem, chosenProperty, choose)),
    report.queries.length > 0 && html("section", {},
      html("h3", {}, "Queries"), report.queries.map((query) => verdictRow(query, query.answer, {}))),
    report.warnings.length > 0 && html("section", {}, html("h3", {}, "Warnings"), report.warnings.map(faint)),
  ];
}
