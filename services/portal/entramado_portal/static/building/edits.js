// The changes that the plan and its buttons make to the model.
import { lengthIn, tidy } from "../core/figures.js";
import { bounds, distance, plus, pointsOf } from "./geometry.js";
import { edited, elementsOf, KINDS, selectedElement, state, storey, storeys } from "./state.js";

const GRID = { mm: 50, cm: 5, m: 0.05, in: 2, ft: 0.25 };
const PREFIX = { walls: "W", decks: "D", beams: "B", posts: "P" };

export const unit = () =>
  Object.hasOwn(GRID, state.model.plan_unit) ? state.model.plan_unit : "m";
export const grid = () => GRID[unit()];
export const asLength = (value) => `${tidy(value)} ${unit()}`;
export const planPoints = (owners = storeys()) =>
  owners.flatMap((owner) => KINDS.flatMap((kind) => elementsOf(owner, kind).flatMap(pointsOf)));

function freshId(prefix, taken) {
  let count = 1;
  while (taken.some((element) => element?.id === `${prefix}${count}`)) count += 1;
  return `${prefix}${count}`;
}

/** A new element is built like the last of its kind. */
function buildOf(kind) {
  const like =
    elementsOf(storey(), kind).at(-1) ??
    storeys()
      .flatMap((owner) => elementsOf(owner, kind))
      .at(-1);
  const { wall_types: walls = {}, deck_types: decks = {} } = state.model;
  if (kind === "walls") return { type: like?.type ?? Object.keys(walls)[0] };
  if (kind === "decks") return { type: like?.type ?? Object.keys(decks)[0], span_direction: "y" };
  return { material: structuredClone(like?.material ?? Object.values(walls)[0]?.studs?.material) };
}

/** Add an element between two points: its ends, or a deck's opposite corners. */
export function add(kind, start, end) {
  const id = freshId(
    PREFIX[kind],
    KINDS.flatMap((each) => elementsOf(storey(), each)),
  );
  const outline = [start, [end[0], start[1]], end, [start[0], end[1]]];
  const place = { decks: { outline }, posts: { at: end } }[kind] ?? { start, end };
  const elements = (storey()[kind] ??= []);
  elements.push({ id, ...buildOf(kind), ...place });
  state.selected = { kind, index: elements.length - 1 };
  edited();
}

/** For the keyboard: an element in the middle of the plan, whose coordinates are then typed. */
export function addInTheMiddle(kind) {
  const points = planPoints();
  const start = (points.length ? bounds(points).middle : [0, 0]).map((value) => Math.round(value));
  add(kind, start, plus(start, [40 * grid(), kind === "decks" ? 40 * grid() : 0]));
}

/** A window around a distance along a wall; with none, in the middle of its longest full part. */
export function addOpening(wall, middle) {
  const length = distance(wall.start, wall.end);
  const edges = elementsOf(wall, "openings")
    .map(({ offset, width }) => [
      lengthIn(offset, unit()),
      lengthIn(offset, unit()) + lengthIn(width, unit()),
    ])
    .sort((a, b) => a[0] - b[0]);
  const parts = [[0, 0], ...edges].map(([, from], index) => [from, edges[index]?.[0] ?? length]);
  const [from, to] = parts.sort((a, b) => b[1] - b[0] - (a[1] - a[0]))[0];
  const imperial = ["in", "ft"].includes(unit());
  const width = Math.min(lengthIn(imperial ? "3 ft" : "1 m", unit()), length / 2);
  const opening = {
    offset: "",
    width: asLength(width),
    sill: imperial ? "3 ft" : "0.9 m",
    height: imperial ? "4 ft" : "1.2 m",
  };
  slide(wall, opening, (middle ?? (from + to) / 2) - width / 2);
  (wall.openings ??= []).push(opening);
  edited();
}

export function slide(wall, opening, offset) {
  const room = distance(wall.start, wall.end) - lengthIn(opening.width, unit());
  opening.offset = asLength(Math.max(0, Math.min(Math.round(offset / grid()) * grid(), room)));
}

export function shift(element, by) {
  const others = [...elementsOf(element, "holes").flat(), ...elementsOf(element, "ridge")];
  for (const point of [...pointsOf(element), ...others]) point.splice(0, 2, ...plus(point, by));
}

export function removeSelected() {
  if (!selectedElement()) return;
  storey()[state.selected.kind].splice(state.selected.index, 1);
  state.selected = null;
  edited();
}

/** A copy of the storey on the screen goes in above it. */
export function repeatStorey() {
  const copy = JSON.parse(
    JSON.stringify(storey(), (key, value) => (key === "ifc_guid" ? undefined : value)),
  );
  storeys().splice(++state.level, 0, { ...copy, id: freshId("", storeys()) });
  edited();
}

export function removeStorey() {
  storeys().splice(state.level, 1);
  edited();
}
