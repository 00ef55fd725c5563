// Plane geometry on [x, y] points.
import { tidy } from "../core/figures.js";

export const isPoint = (point) =>
  Array.isArray(point) && Number.isFinite(point[0]) && Number.isFinite(point[1]);
export const distance = (a, b) => Math.hypot(b[0] - a[0], b[1] - a[1]);
export const between = (a, b, share) => [
  a[0] + (b[0] - a[0]) * share,
  a[1] + (b[1] - a[1]) * share,
];
export const minus = (a, b) => [a[0] - b[0], a[1] - b[1]];
export const plus = (a, b) => [tidy(a[0] + b[0]), tidy(a[1] + b[1])];

/** How far along a line, from its start, a point lies. */
export function along({ start, end }, point) {
  const [[dx, dy], [px, py]] = [minus(end, start), minus(point, start)];
  return (dx * px + dy * py) / distance(start, end);
}

/** The points that give an element its place. They are the element's own, not copies. */
export const pointsOf = (element) =>
  [element?.start, element?.end, element?.at, ...[element?.outline ?? []].flat()].filter(isPoint);

export function bounds(points) {
  const [xs, ys] = [0, 1].map((axis) => points.map((point) => point[axis]));
  const [low, high] = [Math.min, Math.max].map((pick) =>
    [xs, ys].map((all) => all.reduce((a, b) => pick(a, b))),
  );
  return { low, high, middle: between(low, high, 0.5), size: minus(high, low) };
}

/** Each coordinate goes to one that the plan already uses, if it is near, and else to the grid. */
export function snap(point, { others, reach, grid }) {
  return point.map((value, axis) => {
    const near = others
      .map((other) => other[axis])
      .filter((other) => Math.abs(other - value) < reach);
    near.sort((a, b) => Math.abs(a - value) - Math.abs(b - value));
    return near[0] ?? tidy(Math.round(value / grid) * grid);
  });
}
