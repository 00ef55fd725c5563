// Finds a clear place for each label of the plan. All is in the picture's own pixels.
import { between, bounds, distance } from "./geometry.js";

const [LETTER, HALF_HEIGHT, GAP] = [7, 7, 14];
const CROWDED = 200; // Beyond this many lines no place is clear, and the search would be slow.

const boxAround = (points, margin) => {
  const { low, high } = bounds(points);
  return [low[0] - margin, low[1] - margin, high[0] + margin, high[1] + margin];
};

const overlap = (a, b) =>
  Math.max(0, Math.min(a[2], b[2]) - Math.max(a[0], b[0])) *
  Math.max(0, Math.min(a[3], b[3]) - Math.max(a[1], b[1]));

function spotsFor(points) {
  if (points.length !== 2) {
    const [x, y] = bounds(points).middle;
    return {
      angle: 0,
      spots: [0, 50, -50].flatMap((dx) => [18, -18, 40, -40].map((dy) => [x + dx, y + dy])),
    };
  }
  const [start, end] = points;
  const turn = Math.atan2(end[1] - start[1], end[0] - start[0]);
  const angle = ((turn + 2.5 * Math.PI) % Math.PI) - Math.PI / 2;
  const beside = ([x, y]) =>
    [GAP, -GAP].map((gap) => [x + gap * Math.sin(angle), y - gap * Math.cos(angle)]);
  return {
    angle,
    spots: [0.5, 0.35, 0.65, 0.2, 0.8].flatMap((share) => beside(between(start, end, share))),
  };
}

/** Gives `place(words, points)`, whose answers avoid `lines`, `marks` and one another. */
export function labeller(lines, marks) {
  const square = ([start, end]) =>
    Math.max(...[0, 1].map((axis) => Math.abs(end[axis] - start[axis]))) >
    0.99 * distance(start, end);
  const taken = [
    ...lines.filter(square).map((line) => boxAround(line, 4)),
    ...marks.map((mark) => boxAround([mark], 11)),
  ];
  return (words, points) => {
    const { angle, spots } = spotsFor(points);
    const [dx, dy] = [Math.cos(angle), Math.sin(angle)].map(
      (share) => (share * words.length * LETTER) / 2,
    );
    const boxes = spots.slice(0, lines.length > CROWDED ? 1 : undefined).map(([x, y]) =>
      boxAround(
        [
          [x - dx, y - dy],
          [x + dx, y + dy],
        ],
        HALF_HEIGHT,
      ),
    );
    const costs =
      boxes.length > 1
        ? boxes.map((box) => taken.reduce((sum, other) => sum + overlap(box, other), 0))
        : [0];
    const best = costs.indexOf(Math.min(...costs));
    taken.push(boxes[best]);
    return `translate(${spots[best]}) rotate(${(angle * 180) / Math.PI})`;
  };
}
