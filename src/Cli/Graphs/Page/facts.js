// Facts and steps, as the lists on both sides of the page show them.

// In a narrow column, a step with a longer fact has its verbs on lines of their own.
const LONG_FACT = 32;

/**
 * @param {number[]} facts
 * @param {number[]} given Those to mark as new.
 */
function factList(facts, given = []) {
  const fresh = new Set(texts(given).map(uncounted));
  const items = texts(facts).map((fact) => html("li", fresh.has(uncounted(fact)) ? { class: "new" } : {}, fact));
  return items.length ? html("ul", { class: "facts" }, items) : faint("no facts");
}

/**
 * The first lines of some facts.
 * @param {number[]} facts
 */
function factSummary(facts) {
  return html("span", { class: "clamped" }, facts.length ? listed(texts(facts)) : "nothing");
}

/** @param {string} rule */
const ruleName = (rule) => html("span", { class: "rule-name" }, rule);

/** @param {Step} step */
function changeList(step) {
  /** @param {"takes" | "keeps" | "gives"} verb */
  const rows = (verb) =>
    step[verb].length > 0 && [html("dt", {}, verb), texts(step[verb]).map((fact) => html("dd", { class: verb }, fact))];
  const noResult = step.fault ?? (step.gives.length === 0 && "nothing");
  const isLong = texts([...step.takes, ...step.keeps, ...step.gives]).some((fact) => fact.length > LONG_FACT);
  return html("dl", { class: isLong ? "change long" : "change" },
    rows("takes"), rows("keeps"), rows("gives"), noResult && [html("dt", {}, "gives"), html("dd", {}, noResult)]);
}

/**
 * @param {Step} step
 * @param {string} target
 * @param {Attributes} attributes
 */
function stepRow(step, target, attributes) {
  return row(attributes, html("span", { class: "head" }, ruleName(step.rule), html("span", { class: "faint" }, target)), changeList(step));
}

/** @param {Miss[]} misses */
function missList(misses) {
  /** @param {Miss} miss */
  const why = ({ rule, lacks }) => rule === null
    ? "no rule takes it"
    : ["nearest is ", ruleName(rule), lacks.length > 0 && [", which lacks ", html("code", { class: "violated" }, lacks.join(", "))]];
  return misses.length > 0 && [
    html("h3", {}, "Why no rule fires"),
    misses.map((miss) => html("p", {}, html("code", {}, miss.fact), html("span", { class: "faint why" }, why(miss)))),
  ];
}
