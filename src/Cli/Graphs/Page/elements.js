// Every text from the specification enters the page through these, as a text node and never as markup.

const report = JSON.parse(document.getElementById("data").textContent);

const byId = (id) => document.getElementById(id);
const number = (n) => n.toLocaleString("en-US");
const count = (n, noun) => `${number(n)} ${noun}${n === 1 ? "" : "s"}`;
const texts = (ids) => ids.map((id) => report.texts[id]);

// Children may be nested lists; false, null and undefined stand for nothing.
function fill(element, ...children) {
  element.replaceChildren();
  for (const child of children.flat(Infinity)) {
    if (child) element.append(child);
  }
  return element;
}

function build(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else element.setAttribute(name, value);
  }
  return fill(element, children);
}

const html = (tag, attributes = {}, ...children) => build(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) => build(document.createElementNS(byId("graph").namespaceURI, tag), attributes, children);
const button = (attributes, ...children) => html("button", { type: "button", ...attributes }, children);
const faint = (text) => html("p", { class: "faint" }, text);

function verdictLabel(verdict) {
  const sign = { holds: "✓", violated: "✗", unknown: "?" }[verdict];
  return html("span", { class: verdict }, `${sign} ${verdict}`);
}

function factList(facts, fresh = []) {
  const items = facts.map((id) => html("li", fresh.includes(id) ? { class: "new" } : {}, report.texts[id]));
  return items.length ? html("ul", { class: "facts" }, items) : faint("no facts");
}

// The first lines of some facts, broken between facts where that is possible.
function factSummary(facts) {
  const items = texts(facts).map((fact, i) => html("span", {}, i + 1 < facts.length ? `${fact}, ` : fact));
  return html("span", { class: "clamped" }, items.length ? items : "nothing");
}

function changeList(step) {
  const rows = (verb) =>
    step[verb].length > 0 && [html("dt", {}, verb), texts(step[verb]).map((fact) => html("dd", { class: verb }, fact))];
  const noResult = step.fault ?? (step.gives.length === 0 && "nothing");
  return html("dl", { class: "change" },
    ["takes", "keeps", "gives"].map(rows), noResult && [html("dt", {}, "gives"), html("dd", {}, noResult)]);
}
