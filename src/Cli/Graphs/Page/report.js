// The data of the page, as PageData.cs writes it. A fact is a number in `texts`, and a step a number in `steps`.

/** @typedef {"holds" | "violated" | "unknown"} Verdict */
/** @typedef {"running" | "quiescent" | "final" | "stuck" | "unexplored"} Kind */
/** @typedef {[number, number]} Point */
/** @typedef {{ path: string, end: Point, before: Point, label: Point, anchor?: string }} Route */
/** @typedef {{ fact: string, rule: string | null, lacks: string[] }} Miss */
/** @typedef {{ number: number, state: number, step: number | null, facts: number[] }} Frame */
/** @typedef {{ loop: number | null, frames: Frame[] }} Run */
/** @typedef {{ facts: number[], state: number | null }} Outcome */

/**
 * @typedef {object} Step
 * @property {string} rule
 * @property {string} [fault] Why it leads to no state.
 * @property {string} [place]
 * @property {string} [source]
 * @property {number[]} takes
 * @property {number[]} keeps
 * @property {number[]} gives
 */

/**
 * @typedef {object} State
 * @property {number} id
 * @property {number[]} facts
 * @property {Kind} kind
 * @property {boolean} initial
 * @property {string[]} violates
 * @property {number} successors How many it has, in this file or not.
 * @property {number[]} deadEnds
 * @property {Miss[]} misses
 * @property {string[]} lines
 * @property {number} width
 * @property {number} height
 * @property {boolean} laidOut Whether it is drawn from the start. If not, it gets its place when it is asked for.
 * @property {number} x
 * @property {number} y
 */

/**
 * @typedef {object} Edge
 * @property {number} from
 * @property {number} to
 * @property {string} text
 * @property {number[]} steps
 * @property {number} [skipped] For a stretch of a long run that is left out, its length.
 * @property {Route} [route]
 */

/**
 * @typedef {object} Property
 * @property {string} name
 * @property {Verdict} verdict
 * @property {string | null} reason
 * @property {string[]} parameters
 * @property {string[]} values
 * @property {number | null} partAfter
 * @property {Miss[]} misses
 * @property {number[]} choices
 * @property {Run[]} runs
 */

/**
 * @typedef {object} System
 * @property {string} name
 * @property {Verdict} verdict
 * @property {string[]} size
 * @property {number} stateCount
 * @property {number} outcomeCount
 * @property {string | null} stopped
 * @property {string[]} notes
 * @property {string[]} pictureNotes
 * @property {boolean} labelled
 * @property {State[]} states
 * @property {Edge[]} edges
 * @property {Property[]} properties
 * @property {Outcome[]} outcomes
 */

/**
 * Of many traces, or of many steps, the first `skipped` are left out.
 * @typedef {{ initial: number[], skipped: number, steps: number[], final: number[], loop: number | null }} Trace
 * @typedef {{ proves: boolean, skipped: number, traces: Trace[] }} QueryRun
 */

/**
 * @typedef {object} Query
 * @property {string} name
 * @property {Verdict} verdict
 * @property {string} answer
 * @property {string[]} parameters
 * @property {string[][]} solutions
 * @property {QueryRun[]} runs
 */

/**
 * @typedef {object} PageData
 * @property {string} file
 * @property {Verdict} verdict
 * @property {string[]} warnings
 * @property {Query[]} queries
 * @property {System[]} systems
 * @property {Step[]} steps
 * @property {string[]} texts
 */

/** @type {PageData} */
const report = JSON.parse(byId("data").textContent);

/** @type {System} What stands in for one where there are only queries. */
const NO_SYSTEM = {
  name: "", verdict: "holds", size: [], stateCount: 0, outcomeCount: 0, stopped: null, labelled: true,
  notes: [], pictureNotes: [], states: [], edges: [], properties: [], outcomes: [],
};

/** @param {number[]} facts */
const texts = (facts) => facts.map((id) => report.texts[id]);

/**
 * A fact without the count that stands after equal ones.
 * @param {string} text
 */
const uncounted = (text) => text.replace(/ ×[\d,]+$/, "");
