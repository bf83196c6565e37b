// The list on the left: systems with their properties and outcomes, then queries and warnings.

/** @param {Verdict} verdict */
function verdictLabel(verdict) {
  const sign = { holds: "✓", violated: "✗", unknown: "?" }[verdict];
  return html("span", { class: verdict }, `${sign} ${verdict}`);
}

/**
 * @param {{ name: string, verdict: Verdict }} judged
 * @param {Content} detail
 * @param {Attributes} attributes
 */
function verdictRow({ name, verdict }, detail, attributes) {
  return row(attributes,
    html("span", { class: "head" }, html("span", {}, name), verdictLabel(verdict)),
    detail && html("span", { class: "faint" }, detail));
}

/**
 * @param {System} system
 * @param {Property | undefined} chosen
 * @param {Choices} choose
 */
function systemContents(system, chosen, choose) {
  const properties = system.properties.map((property) => verdictRow(property, property.verdict === "unknown" && property.reason, {
    "data-property": property.name,
    ...(property.runs.length > 0 && { "aria-current": property === chosen, onclick: () => choose.property(property) }),
  }));
  const outcomes = system.outcomes.map(({ facts, state }) =>
    row({ class: "row outcome", ...(state !== null && { onclick: () => choose.state(system.states[state]) }) }, factSummary(facts)));
  const unlisted = system.outcomeCount - outcomes.length;
  return [
    system.notes.map(faint),
    properties.length > 0 && [html("h3", {}, "Properties"), properties],
    outcomes.length > 0 && [html("h3", {}, "Outcomes"), outcomes],
    unlisted > 0 && faint(`and ${count(unlisted, "more outcome")}`),
  ];
}

/**
 * @param {System} open
 * @param {Property | undefined} chosen
 * @param {Choices} choose
 */
function verdictList(open, chosen, choose) {
  return [
    report.systems.map((system) => html("section", {},
      verdictRow(system, listed(system.size), { class: "row system", "data-system": system.name, onclick: () => choose.system(system) }),
      system === open && systemContents(system, chosen, choose))),
    report.queries.length > 0 && html("section", {},
      html("h3", {}, "Queries"),
      report.queries.map((query) => verdictRow(query, query.answer, { "data-query": query.name, onclick: () => choose.query(query) }))),
    report.warnings.length > 0 && html("section", {}, html("h3", {}, "Warnings"), report.warnings.map(faint)),
  ];
}
