// The building on the screen: its model, its design, and the way back through its edits.
import { abandoned, latest, post } from "../core/api.js";
import { recall, remember, settings } from "../core/settings.js";

const KEPT_EDITS = 100;

export const KINDS = ["walls", "decks", "beams", "posts"];

export const state = {
  model: null,
  project: null,
  saved: null,
  ...recall("building"),
  design: null,
  error: null,
  busy: false,
  imported: null,
  fromExample: false,
  lastRun: null,
  opened: 0,
  level: 0,
  selected: null,
  tool: "select",
  panel: "results",
};

const [past, future] = [[], []];
let text = JSON.stringify(state.model);
let [designedFor, lastCause, timer, traced] = [];
let listener = () => {};

/** `listen` is told what changed: "model", "typing", "design" or "view". */
export const watch = (listen) => (listener = listen);

export function view(changes) {
  Object.assign(state, changes);
  listener("view");
}

export const storeys = () => (Array.isArray(state.model?.storeys) ? state.model.storeys : []);
export const storey = () => storeys()[state.level];
export const elementsOf = (owner, kind) => (Array.isArray(owner?.[kind]) ? owner[kind] : []);
export const selectedElement = () =>
  state.selected && elementsOf(storey(), state.selected.kind)[state.selected.index];

export const storeyDesign = (id = storey()?.id, design = state.design) =>
  design?.storeys?.find((result) => result.id === id);

export const resultsOf = (result) =>
  result ? [...result.walls, ...result.decks, ...result.members] : [];

/** The joints, anchors and footings of the storey on the screen. */
export const partsOf = (design) =>
  [...(design?.joints ?? []), ...(design?.foundations ?? [])].filter(
    (part) => part.storey === storey().id,
  );

/** The joint or footing that one of the building's checks comes from. */
export function partWith({ id, storey, element, verdict, utilization }) {
  const { joints = [], foundations = [] } = state.design;
  const holds = (prefix) => (part) =>
    part.storey === storey &&
    part.element === element &&
    part.checks.some(
      (own) => prefix + own.id === id && own.verdict === verdict && own.utilization === utilization,
    );
  return joints.find(holds("joint_")) ?? foundations.find(holds("foundation_"));
}

export const unsaved = () => state.saved !== text;
export const canUndo = () => past.length > 0;
export const canRedo = () => future.length > 0;

/** Opening a model is an edit like any other, so that the one before it can be had back. */
export function open(model, { project = null, imported = null, fromExample = false } = {}) {
  record();
  const saved = project && JSON.stringify(model);
  state.opened += 1;
  Object.assign(state, {
    model,
    project,
    saved,
    imported,
    fromExample,
    tool: "select",
    design: null,
    error: null,
    level: 0,
    selected: null,
  });
  settle("model", 0);
}

export function markSaved(project, model) {
  Object.assign(state, { project, saved: JSON.stringify(model) });
  keep();
  listener("design");
}

export function markRun({ id }) {
  state.lastRun = id;
  listener("design");
}

/** Say that the model was changed in place. Changes with one `cause` are undone together. */
export function edited({ cause, typing = false } = {}) {
  if (JSON.stringify(state.model) === text) return;
  if (!cause || cause !== lastCause) record();
  lastCause = cause;
  settle(typing ? "typing" : "model", typing ? 450 : cause ? 150 : 0);
}

const snapshot = () => ({ text, project: state.project, saved: state.saved });

function record() {
  if (text !== "null") past.push(snapshot());
  past.splice(0, past.length - KEPT_EDITS);
  future.length = 0;
  lastCause = undefined;
}

function travel(from, to) {
  if (!from.length) return;
  to.push(snapshot());
  const then = from.pop();
  if (then.project?.id !== state.project?.id)
    Object.assign(state, { project: then.project, saved: then.saved });
  Object.assign(state, { model: JSON.parse(then.text), selected: null });
  lastCause = undefined;
  settle("model", 0);
}

export const undo = () => travel(past, future);
export const redo = () => travel(future, past);

const keep = () =>
  remember("building", { model: state.model, project: state.project, saved: state.saved });

function settle(change, wait) {
  text = JSON.stringify(state.model);
  state.level = Math.max(0, Math.min(state.level, storeys().length - 1));
  keep();
  schedule(wait);
  listener(change);
}

const request = () => `${settings.units} ${settings.lang} ${text}`;

function schedule(wait) {
  clearTimeout(timer);
  Object.assign(state, { busy: true });
  traced = undefined;
  timer = setTimeout(redesign, wait);
}

/** Design again if the units or the language have changed, or if the last try came to nothing. */
export function refresh() {
  if (state.model && designedFor !== request()) schedule(0);
  listener("design");
}

const redesign = latest(async (signal) => {
  const asked = request();
  let outcome;
  try {
    outcome = {
      design: await post("/v1/projects/design", state.model, {}, { signal }),
      error: null,
    };
  } catch (error) {
    if (abandoned(error)) return;
    // The last design is of another model, and must not pass for this one's.
    outcome = { design: null, error };
  }
  if (asked !== request()) return;
  designedFor = outcome.design && asked;
  Object.assign(state, outcome, { busy: false });
  listener("design");
});

/** The design with its steps, which is asked for only when a formula is wanted. */
export function tracedDesign() {
  traced ??= post("/v1/projects/design", state.model, { trace: true }).catch((error) => {
    traced = undefined;
    throw error;
  });
  return traced;
}
