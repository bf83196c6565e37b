// Every text from the specification enters the page through these, as a text node and never as markup.

/** @typedef {Node | string | false | 0 | null | undefined} Child Whatever is falsy stands for nothing. */
/** @typedef {Child | Content[]} Content */
/** @typedef {Record<string, string | number | boolean | ((event: Event) => unknown)>} Attributes `onclick` and its kin add listeners. */

/** @param {string} id */
function byId(id) {
  const element = document.getElementById(id);
  if (!element) throw new Error(`The page has no #${id}.`);
  return element;
}

/** @param {number} n */
const number = (n) => n.toLocaleString("en-US");

/** @type {(n: number, noun: string) => string} */
const count = (n, noun) => `${number(n)} ${noun}${n === 1 ? "" : "s"}`;

/**
 * @param {Element} element
 * @param {Content} content
 */
function append(element, content) {
  if (Array.isArray(content)) content.forEach((part) => append(element, part));
  else if (content) element.append(content);
}

/**
 * @param {Element} element
 * @param {Content} content
 */
function fill(element, content) {
  element.replaceChildren();
  append(element, content);
}

/**
 * @template {Element} T
 * @param {T} element
 * @param {Attributes} attributes
 * @param {Content} content
 */
function build(element, attributes, content) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") element.addEventListener(name.slice("on".length), value);
    else element.setAttribute(name, String(value));
  }
  append(element, content);
  return element;
}

/** @type {(tag: string, attributes?: Attributes, ...content: Content[]) => HTMLElement} */
const html = (tag, attributes = {}, ...content) => build(document.createElement(tag), attributes, content);

/** @type {(tag: string, attributes?: Attributes, ...content: Content[]) => SVGGraphicsElement} */
const svg = (tag, attributes = {}, ...content) =>
  build(/** @type {SVGGraphicsElement} */ (document.createElementNS(byId("graph").namespaceURI, tag)), attributes, content);

/** @type {(attributes: Attributes, ...content: Content[]) => HTMLElement} */
const button = (attributes, ...content) => html("button", { type: "button", ...attributes }, content);

/**
 * A line of a list, which is a button if there is something to click for.
 * @type {(attributes: Attributes, ...content: Content[]) => HTMLElement}
 */
const row = (attributes, ...content) => html(attributes.onclick ? "button" : "div", { class: "row", ...attributes }, content);

/** @param {string} text */
const faint = (text) => html("p", { class: "faint" }, text);

/**
 * Items between commas, with lines broken between them where that is possible.
 * @param {string[]} items
 */
const listed = (items) => items.map((item, i) => html("span", { class: "item" }, i + 1 < items.length ? `${item}, ` : item));
